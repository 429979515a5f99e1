"""Objects: their place, their parent, and their links to meshes, materials and sounds."""

import contextlib
from typing import Any

import bpy
from mathutils import Matrix

from . import codec, emitters, placement, slots
from .binding import STAMP, UID, Binding, NotYet, Values, close, free_name
from .meshes import MeshBinding, ResultBinding, has_own_result
from .mirror import Node
from .sounds import SoundBinding

_PLACE = {"parent", "position", "orientation", "direction"}
_SHAPED = ("MESH", "CURVE", "SURFACE", "FONT", "META")
_UNSHARED = {"GPENCIL": "grease pencil", "GREASEPENCIL": "grease pencil", "VOLUME": "a volume",
             "POINTCLOUD": "a point cloud", "CURVES": "hair"}
_CHILD, _GEOMETRY, _AUDIO = "child", "geometry", "audio"


class ObjectBinding(Binding):
    KIND = codec.OBJECT
    COLLECTION = "objects"

    def create(self, node: Node, name: str) -> Any:
        block = bpy.data.objects.new(name, self._data(node, name))
        self.registry.scene.collection.objects.link(block)
        return block

    def looks_changed(self) -> bool:
        return super().looks_changed() or self._is_hidden() != self.base_local.get("hidden")

    def read_local(self) -> Values:
        block, registry = self.block, self.registry
        parent = block.parent and registry.bound(ObjectBinding, block.parent)
        if parent is None and block.parent and registry.scene in block.parent.users_scene:
            parent = registry.share(ObjectBinding, block.parent)
        position, orientation, sheared = self._local_place(parent.block if parent else None, parent, self.node)
        values = {"name": block.name, "parent": parent.reference() if parent else "", "position": position,
                  "orientation": orientation, "hidden": self._is_hidden(), "geometry": "", "materials": (), "sound": ""}
        if block.type in _SHAPED:
            values["geometry"] = (registry.share(ResultBinding, block, self.uid + ResultBinding.SUFFIX)
                                  if has_own_result(block) else registry.share(MeshBinding, block.data)).reference()
            values["materials"] = slots.read_local(self)
        elif block.type == "SPEAKER" and block.data.sound:
            values["sound"] = registry.share(SoundBinding, block.data.sound).reference()
        self.note("shear", "its parent shears it, which the world cannot show; apply the parent's scale", sheared)
        self.note("type", f"{_UNSHARED.get(block.type)} is not sent", block.type in _UNSHARED)
        self.note("instances", "its instances are not sent; Object > Apply > Make Instances Real shares them",
                  block.is_instancer)
        return {**values, **emitters.read_local(self)}

    def read_world(self, node: Node) -> Values:
        registry = self.registry
        position, orientation = placement.of_node(node)
        parents, meshes = self._parents(node), self._linked(node, _GEOMETRY, codec.GEOMETRY)
        sounds = self._linked(node, _AUDIO, codec.AUDIO)
        values: Values = {
            "parent": registry.adopt(ObjectBinding, parents[0]).uid if parents else "", "position": position,
            "orientation": orientation, "direction": placement.direction(node), "hidden": bool(node.value("o_hide", 0)),
            "geometry": "", "materials": (), "sound": "", **emitters.read_world(node)}
        if meshes:
            result = registry.of_node(ResultBinding, meshes[0])
            values["geometry"] = (result if result and result.pointer == self.pointer
                                  else registry.adopt(MeshBinding, meshes[0])).uid
            values["materials"] = slots.read_world(self, node, meshes[0])
        elif sounds:
            values["sound"] = registry.adopt(SoundBinding, sounds[0]).uid
        self.note("several", "Blender shows only its first parent and its first mesh, sound or light",
                  len(parents) > 1 or len(meshes) + len(sounds) + any(values["light"]) > 1)
        self.note("motion", "Blender does not play its motion, and shows it where it was put",
                  node.links("animation") or node.rows("o_anim_run") or any(
                      any(term or ()) for name in ("o_transform_pos_real64", "o_transform_rot_real64")
                      for term in node.value(name, (), 1)[1:3]))
        return values

    def is_edited(self) -> bool:
        """Whether the user has changed it or its mesh since the last merge."""
        mesh = self.registry.bound(MeshBinding, self.block.data) if self.block.type == "MESH" else None
        return any(each.read_local() != each.base_local for each in (self, mesh) if each is not None)

    def send_move(self) -> None:
        """Sends a new place at once, so that it does not wait for Blender to draw. All else waits for the merge."""
        above, node = self.block.parent, self.node
        parent = above and self.registry.bound(ObjectBinding, above)
        if node is None or self.state != "live" or self.stale or node.id not in self.session.nodes or (
                self.base_local.get("parent") != (parent.uid if parent else "")):
            return
        with contextlib.suppress(ValueError, NotYet):  # The merge says what is wrong.
            position, orientation, _ = self._local_place(above if parent else None, parent, node)
            values = {**self.base_local, "position": position, "orientation": orientation}
            changed = {name for name in ("position", "orientation") if values[name] != self.base_local.get(name)}
            if changed:
                self.send(node, values, changed)

    def is_twin(self, node: Node) -> bool:
        parents = self._parents(node)
        above = self.block.parent
        position, orientation, _ = self._local_place(above, None, node)
        meshes = self._linked(node, _GEOMETRY, codec.GEOMETRY)
        if bool(parents) != bool(above) or bool(meshes) != (self.block.type in _SHAPED) or not close(
                position, placement.of_node(node)[0]) or not self.agrees(
                "orientation", orientation, placement.of_node(node)[1]):
            return False
        if not meshes:
            return True
        probe = (ResultBinding if has_own_result(self.block) else MeshBinding)(self.registry, "")
        probe.block = self.block if isinstance(probe, ResultBinding) else self.block.data
        return probe.is_twin(meshes[0])

    def agrees(self, name: str, local: Any, world: Any) -> bool:
        return placement.same_orientation(local, world) if name == "orientation" else close(local, world)

    def check_mode(self, changed: set[str]) -> None:
        if self.block.mode != "OBJECT" and changed & {"geometry", "materials"}:
            raise NotYet

    def push(self, node: Node, values: Values, changed: set[str]) -> Values:
        registry, session = self.registry, self.session
        # Every node is looked up before anything is sent, because one may not be there yet.
        parent = registry.node_of(ObjectBinding, values["parent"]) if "parent" in changed else None
        sound = registry.node_of(SoundBinding, values["sound"]) if "sound" in changed else None
        mesh = registry.node_of(ResultBinding if has_own_result(self.block) else MeshBinding,
                                values["geometry"]) if changed & {"materials", "geometry"} else None
        if mesh is not None:
            slots.push(self, node, mesh, values["materials"])
        if "parent" in changed:
            self.leave_parents(node, 1)
            if parent is not None:
                session.send("o_link_set", parent.id, parent.new_id("o_link_set"), node.id, _CHILD, codec.NONE)
        if changed & {"position", "parent"}:
            session.send("o_transform_pos_real64", node.id, session.host_time(), (values["position"], *[None] * 4))
        if changed & {"orientation", "parent"}:
            rotation, scale = values["orientation"]
            session.send("o_transform_rot_real64", node.id, session.host_time(), (rotation, *[None] * 4))
            session.send("o_transform_scale_real64", node.id, scale)
        if "hidden" in changed:
            session.send("o_hide", node.id, values["hidden"])
        for name, label, linked in ("geometry", _GEOMETRY, mesh), ("sound", _AUDIO, sound):
            if name in changed:
                before = self.data_nodes(node)
                self.set_link(node, label, linked)
                for each in before:
                    registry.release(each, unless_shared=True)
        emitters.push(self, node, values, changed)
        return {name: values[name] for name in ("position", "orientation")}

    def pull(self, node: Node, values: Values, changed: set[str]) -> None:
        registry = self.registry
        if self._pull_data(node, values, changed):
            changed = set(values)
        if "direction" in changed:
            self._replace_children()
        if "parent" in changed:
            self._pull_parent(registry.bindings.get((ObjectBinding, values["parent"])))
        block = self.block
        if changed & _PLACE:
            above = block.parent and registry.bound(ObjectBinding, block.parent)
            matrix = placement.to_matrix(tuple(each / registry.unit for each in values["position"]),
                                         values["orientation"])
            placement.place(block, placement.axes(block.parent, above.node if above else None) @ matrix
                            @ placement.axes(block, node).transposed(), changed & _PLACE != {"position"})
        if changed & {"materials", "geometry"} and block.type in _SHAPED and values["geometry"]:
            slots.pull(self, self._linked(node, _GEOMETRY, codec.GEOMETRY)[0], values["materials"])
        emitters.pull(self, values, changed)
        if "hidden" in changed and (values["hidden"] or self.state != "arrived"):
            self._pull_hidden(values["hidden"])

    def remove(self) -> bool:
        """Returns false while the user is editing it."""
        block = self.block
        if self.is_alive():
            if block.mode != "OBJECT":
                self.note("removed", "somebody has removed it; it goes when you return to object mode")
                return False
            self.registry.forget(self)
            _discard(block)
        return True

    def data_nodes(self, node: Node) -> list[Node]:
        return self._linked(node, _GEOMETRY, codec.GEOMETRY) + self._linked(node, _AUDIO, codec.AUDIO)

    def leave_parents(self, node: Node, limit: int | None = None) -> None:
        for parent in self._parents(node)[:limit]:
            for link in parent.links(_CHILD):
                if link[1] == node.id:
                    self.session.send("o_link_destroy", parent.id, link[0])

    def _is_hidden(self) -> bool:
        return not self.block.visible_get(view_layer=self.registry.view_layer)

    def _local_place(self, above: Any, parent: Binding | None, node: Node | None
                     ) -> tuple[placement.Position, placement.Orientation, bool]:
        return placement.to_world(
            placement.local_matrix(self.block, above), placement.axes(above, parent.node if parent else None),
            placement.axes(self.block, node), self.registry.unit)

    def _linked(self, node: Node, label: str, kind: int) -> list[Node]:
        found = (self.session.nodes.get(link[1]) for link in node.links(label))
        return [each for each in found if each is not None and each.kind == kind]

    def _parents(self, node: Node) -> list[Node]:
        session = self.session
        found = (session.nodes.get(each) for each in sorted(session.referrers[node.id] - session.transient))
        return [each for each in found if each is not None and each is not node and each.has_link(node.id, _CHILD)]

    def _pull_parent(self, parent: Binding | None) -> None:
        above = wanted = parent.block if parent else None
        while above is not None and above != self.block:
            above = above.parent
        self.note("cycle", "it is its own ancestor in the world, so here it has no parent", above is not None)
        self.block.parent = wanted if above is None else None
        self.block.matrix_parent_inverse = Matrix.Identity(4)

    def _pull_hidden(self, hidden: bool) -> None:
        view_layer = self.registry.view_layer
        if not hidden:
            self.block.hide_viewport = False
        try:
            self.block.hide_set(hidden, view_layer=view_layer)
        except RuntimeError:
            pass  # Its collection is excluded.
        self.note("hidden", "the world shows it, but here its collection is switched off",
                  self._is_hidden() and not hidden)

    def _type(self, node: Node) -> str:
        if self._linked(node, _GEOMETRY, codec.GEOMETRY):
            return "MESH"
        if self._linked(node, _AUDIO, codec.AUDIO):
            return "SPEAKER"
        return "LIGHT" if any(emitters.read_world(node)["light"]) else "EMPTY"

    def _data(self, node: Node, name: str) -> Any:
        kind = self._type(node)
        if kind == "MESH":
            mesh = self._linked(node, _GEOMETRY, codec.GEOMETRY)[0]
            return self.registry.adopt(MeshBinding, mesh).block if mesh.ready else None
        return None if kind == "EMPTY" else emitters.new_data(kind, name)

    def _pull_data(self, node: Node, values: Values, changed: set[str]) -> bool:
        """Returns whether the object had to be made anew, since Blender cannot change an object's type."""
        block, bindings, wanted = self.block, self.registry.bindings, self._type(node)
        if has_own_result(block) or block.type not in ("MESH", "SPEAKER", "LIGHT", "EMPTY"):
            self.note("data", "somebody has given it other data; Blender keeps yours",
                      any(not close(values[name], self.base_local.get(name)) for name in ("geometry", "sound")))
            return False
        mesh = bindings[MeshBinding, values["geometry"]].block if wanted == "MESH" else None
        replaced = wanted != block.type and (wanted != "EMPTY" or block.type == "MESH")
        if replaced:
            self._replace(self._data(node, block.name))
        elif mesh is not None and block.data != mesh:
            block.data = mesh
        if self.block.type == "SPEAKER" and (replaced or "sound" in changed):
            self.block.data.sound = bindings[SoundBinding, values["sound"]].block if values["sound"] else None
        return replaced

    def _replace(self, data: Any) -> None:
        old, name = self.block, self.block.name
        old.name = free_name(bpy.data.objects, "Replaced")
        new = bpy.data.objects.new(name, data)
        new.parent = old.parent
        if STAMP in old:
            new[STAMP] = old[STAMP]
        old.user_remap(new)
        self.registry.attach(self, new)
        bpy.data.objects.remove(old)
        self._replace_children()

    def _replace_children(self) -> None:
        """Their transforms are in this object's axes."""
        for link in self.node.links(_CHILD) if self.node else ():
            for child in self.registry.by_node[link[1]].values():
                if child.state == "live":
                    child.stale |= {"position", "orientation"}
                    self.registry.touch(child)


def _discard(block: Any) -> None:
    """The user may be dragging a selected object, and Blender crashes if that is freed meanwhile."""
    if bpy.app.background or not any(block in layer.objects.selected.values()
                                     for scene in block.users_scene for layer in scene.view_layers):
        bpy.data.objects.remove(block)
        return
    for collection in block.users_collection:
        collection.objects.unlink(block)
    block.pop(UID, None)
    block.name = free_name(bpy.data.objects, "Removed")
