"""Meshes, and the results of modifiers. Only the elements that have changed are sent."""

import time
from dataclasses import dataclass, replace
from itertools import chain, count
from typing import TYPE_CHECKING, Any

import bmesh
import bpy

from . import codec, control, mesh_writer, mirror, shape, slots
from .binding import Binding, NotYet, Values
from .mesh_reader import Layout, Reading
from .mirror import Layer, Node
from .shape import Shape

if TYPE_CHECKING:
    from .registry import Registry

_SHAPE = "shape"
# Edit mode has an undo of its own, which takes back a mesh's attributes but not its custom properties.
_STAMP_PREFIX = ".verse_"
_KEPT_FOR_UNDO = 8
_SPARE_IDS = 64


def has_own_result(block: Any) -> bool:
    """Whether what an object shows is other than its mesh."""
    if block.type != "MESH":
        return block.type in ("CURVE", "SURFACE", "FONT", "META")
    return block.data.shape_keys is not None or any(modifier.show_viewport for modifier in block.modifiers)


@dataclass(frozen=True)
class _Agreed:
    """The mesh as it was last merged, with the world's ids, and the layers that the world had after that."""

    local: Shape
    layout: Layout
    layers: dict[str, Layer]


class MeshBinding(Binding):
    KIND = codec.GEOMETRY
    COLLECTION = "meshes"

    def __init__(self, registry: "Registry", uid: str) -> None:
        super().__init__(registry, uid)
        self._reading: Reading | None = None
        self._agreed: _Agreed | None = None
        self._spare: tuple[list[int], list[int]] = [], []
        self._reserving = False
        self._was_edited = False
        self._before_pulls: dict[int, tuple[_Agreed | None, Any, Any]] = {}

    def create(self, node: Node, name: str) -> Any:
        return bpy.data.meshes.new(name)

    def rejoin(self, same_node: bool) -> None:
        self._spare, self._reserving = ([], []), False
        if not same_node or self.unsaved.get(_SHAPE, (0,))[0] > self.registry.saved:
            self._agreed = None

    def read_local(self) -> Values:
        started = time.monotonic()
        self._was_edited |= self.block.is_editmode
        if self.block.is_editmode:
            users = bpy.data.user_map(subset=[self.block], value_types={"OBJECT"})[self.block]
            self._read_evaluated(min(users, key=lambda user: (has_own_result(user), user.mode != "EDIT")))
        else:
            self._read(self.block)
        self.rest_after(started)
        return {"name": self.block.name, _SHAPE: self._current().digest}

    def read_world(self, node: Node) -> Values:
        world, digest = self._world_shape(node)
        self.note("subdivision", "it is a subdivision surface in the world; Blender shows its control mesh",
                  world.polygon_ids and node.rows("g_crease_set_edge").get(()) != ("", codec.NONE))
        if digest == self.base_world.get(_SHAPE) and self._reading and self._reading.digest == self.base_local.get(
                _SHAPE) and not self._has_ids_of(world):
            self._agreed = _Agreed(self._identified(world), self._reading.layout, _layers_of(node))
        return {_SHAPE: digest}

    def is_twin(self, node: Node) -> bool:
        self.read_local()
        return self._same_content(self._world_shape(node)[0])

    def agrees(self, name: str, local: Any, world: Any) -> bool:
        return self._same_content(self._world_shape(self.node)[0]) if name == _SHAPE and self.node else (
            super().agrees(name, local, world))

    def merges_by_element(self, name: str) -> bool:
        return name == _SHAPE and self._agreed is not None

    def check_mode(self, changed: set[str]) -> None:
        active = self.registry.view_layer.objects.active
        busy = self.block.is_editmode or (active is not None and active.mode != "OBJECT" and active.data == self.block)
        self.note("mode", "others have changed it; you see that when you return to object mode", busy)
        if busy:
            raise NotYet

    def push(self, node: Node, values: Values, changed: set[str]) -> Values:
        if _SHAPE not in changed:
            return {}
        session, selector, first = self.session, slots.selector(self.session, node), self.state == "new"
        if first:
            self._agreed, self._spare = None, ([], [])
        blank = first and self.uid not in self.registry.buried
        new = self._current().shape(selector in node.named_layers())
        agreed = self._agreed or self._agreed_with_world(node, new, blank)
        places = shape.match(new, agreed.local)
        if not blank:
            new = shape.with_ids(new, agreed.local, places, self._ids(node, agreed, places))
        else:
            for name in "g_crease_set_edge", "g_crease_set_vertex":
                session.send(name, node.id, "", codec.NONE)
        layers = {name: layer.copy() for name, layer in agreed.layers.items()}
        old_columns = dict(agreed.local.columns)
        for column in [*new.columns, *old_columns.keys() - new.columns.keys()]:
            if self._prepare_layer(node, layers, column, column in new.columns):
                old_columns.pop(column, None)
        for column, ids, data in shape.changes(new, replace(agreed.local, columns=old_columns), places):
            name = selector if column == shape.MATERIAL else shape.layer_for(column, layers)
            layers[name].set(ids, data)
            session.send_elements(node, node.part("g_layer_create", name) or 0, ids, data)
        self._agreed = _Agreed(new, self._current().layout, layers)
        return {_SHAPE: shape.of_layers(layers, selector)[0].digest()}

    def pull(self, node: Node, values: Values, changed: set[str]) -> None:
        if _SHAPE not in changed:
            return
        if self._was_edited:
            self._before_pulls[self.read_stamp()] = (
                self._agreed, self.base_local.get(_SHAPE), self.base_world.get(_SHAPE))
            self._before_pulls = dict(list(self._before_pulls.items())[-_KEPT_FOR_UNDO:])
        self._was_edited = False
        world, known = self._world_shape(node)[0], self._agreed
        if known is None or not self.local or self.local[_SHAPE] != self.base_local.get(_SHAPE):
            self._read(self.block)
            known = _Agreed(self._identified(world), self._current().layout, {})
        ordered, layout = mesh_writer.write(self.block, known.local, known.layout, world, self.registry.unit)
        self._read(self.block, layout)
        local = replace(self._current().shape(shape.MATERIAL in world.columns), vertex_ids=ordered.vertex_ids,
                        polygon_ids=ordered.polygon_ids, corners=ordered.corners)
        self._agreed = _Agreed(local, layout, _layers_of(node))

    def read_stamp(self) -> int:
        names = (bmesh.from_edit_mesh(self.block).verts.layers.int if self.block.is_editmode
                 else self.block.attributes).keys()
        stamps = [name.removeprefix(_STAMP_PREFIX) for name in names if name.startswith(_STAMP_PREFIX)]
        return max((int(stamp) for stamp in stamps if stamp.isdecimal()), default=0)

    def write_stamp(self) -> None:
        attributes = self.block.attributes
        for name in [name for name in attributes.keys() if name.startswith(_STAMP_PREFIX)]:
            attributes.remove(attributes[name])
        attributes.new(f"{_STAMP_PREFIX}{self.stamp}", "INT", "POINT")

    def after_undo(self) -> None:
        """Back in an edit from before a colleague's change, only the difference from that edit's end is sent."""
        stamp = self.read_stamp()
        super().after_undo()
        if _SHAPE not in self.stale:
            return
        self._agreed = None
        if stamp in self._before_pulls and self.block.is_editmode:
            self._agreed, self.base_local[_SHAPE], self.base_world[_SHAPE] = self._before_pulls[stamp]
            self.pulled_at[_SHAPE] = stamp
            self.stale.remove(_SHAPE)
        else:
            self.state = "joining"

    def _current(self) -> Reading:
        if self._reading is None:
            raise NotYet
        return self._reading

    def _read(self, mesh: Any, layout: Layout | None = None) -> None:
        self._reading = Reading(mesh, self.registry.unit, self._reading, layout)
        self.note("edges", "its edges without faces are not sent", self._reading.has_loose_edges)

    def _read_evaluated(self, block: Any) -> None:
        self.registry.view_layer.update()
        evaluated = block.evaluated_get(self.registry.view_layer.depsgraph)
        mesh = evaluated.to_mesh()
        blank = bpy.data.meshes.new("") if mesh is None else None
        try:
            self._read(mesh or blank)
        finally:
            evaluated.to_mesh_clear()
            if blank is not None:
                bpy.data.meshes.remove(blank)

    def _world_shape(self, node: Node) -> tuple[Shape, str]:
        return self.converted(node, self._shape_of)

    def _shape_of(self, node: Node) -> tuple[Shape, str]:
        world, loose = shape.of_layers(node.named_layers(), slots.selector(self.session, node))
        self.note("loose", f"its {loose} points, lines or broken polygons are not shown", loose)
        return world, world.digest()

    def _has_ids_of(self, world: Shape) -> bool:
        if self._agreed is None or self._agreed.layers["vertex"].present() != world.vertex_ids:
            return False
        # With points or lines the layer has more polygons than the shape, and the two cannot be compared.
        polygons = self._agreed.layers["polygon"].present()
        return len(polygons) != len(world.polygon_ids) or polygons == world.polygon_ids

    def _identified(self, world: Shape) -> Shape:
        """What the world does not have gets ids that no element can have."""
        local = self._current().shape(shape.MATERIAL in world.columns)
        unused = count(mirror.MAX_ELEMENTS)
        return shape.with_ids(local, world, shape.match(local, world), (unused, unused))

    def _same_content(self, world: Shape) -> bool:
        local = self._current().shape(shape.MATERIAL in world.columns)
        return shape.is_close(local, world)

    def _agreed_with_world(self, node: Node, new: Shape, blank: bool) -> _Agreed:
        """Without a merge to go by, the world is the old shape. Columns that Blender lacks are left alone."""
        if "polygon" not in node.named_layers():
            raise NotYet
        world = shape.EMPTY if blank else self._world_shape(node)[0]
        columns = {name: values for name, values in world.columns.items() if name in new.columns}
        return _Agreed(replace(world, columns=columns), Layout((), ()), _layers_of(node))

    def _ids(self, node: Node, agreed: _Agreed, places: Any) -> Any:
        """Ids of what is gone are used again. Further ones are reserved, since a colleague may be adding too."""
        def reserved(fields: list[str]) -> None:
            self._spare[layer].extend(range(int(fields[0]), int(fields[0]) + wanted))
            self._reserving = False

        ids = []
        for layer, old in enumerate((agreed.local.vertex_ids, agreed.local.polygon_ids)):
            gone = [each for each in shape.unmatched(places[layer], old) if each < mirror.MAX_ELEMENTS]
            missing = max(0, places[layer].count(shape.NEW) - len(gone))
            if missing > len(self._spare[layer]):
                wanted = missing + _SPARE_IDS
                if not self._reserving:
                    self._reserving = True
                    self.session.ask(control.RESERVE, node.id, layer, wanted, done=reserved)
                raise NotYet
            ids.append((gone, missing))
        fresh = [chain(gone, spare[:missing]) for (gone, missing), spare in zip(ids, self._spare)]
        for (_, missing), spare in zip(ids, self._spare):
            del spare[:missing]
        return fresh

    def _prepare_layer(self, node: Node, layers: dict[str, Layer], column: str, wanted: bool) -> bool:
        """Makes or removes a column's layer. Returns whether all its values have to be sent."""
        name = slots.selector(self.session, node) if column == shape.MATERIAL else shape.layer_for(column, layers)
        kind = mirror.FACE_UINT32 if column == shape.MATERIAL else mirror.CORNER_REAL
        known = node.part("g_layer_create", name)
        if known is not None and wanted and node.layers[known].kind == kind:
            is_new = name not in layers
            layers.setdefault(name, node.layers[known].copy())
            return is_new
        if known is not None:
            self.session.send("g_layer_destroy", node.id, known)
        layers.pop(name, None)
        if wanted:
            layers[name] = node.layers[self.session.add_part(node, "g_layer_create", name, kind, 0, 0.0)].copy()
        return True


class ResultBinding(MeshBinding):
    """What an object shows after its modifiers and shape keys, or as a curve or text. It goes one way only."""

    COLLECTION = "objects"
    RECORD_KEY = "verse_result"
    SUFFIX = "r"

    def read_local(self) -> Values:
        started = time.monotonic()
        depsgraph = self.registry.view_layer.depsgraph
        # Blender does not evaluate what is switched off, which is no reason to send the bare mesh.
        if self._reading is None or self.block.evaluated_get(depsgraph).is_evaluated:
            self._read_evaluated(self.block)
        self.rest_after(started)
        return {_SHAPE: self._current().digest}

    def mark_block(self) -> None:
        """The object's own binding does that."""

    def looks_changed(self) -> bool:
        return False

    def after_undo(self) -> None:
        """Nothing of the world's is in it."""

    def merge(self, node: Node) -> None:
        self.local = self.local or self.read_local()
        if self.state == "joining" and self.agrees(_SHAPE, None, None):
            self.base_local, self.base_world = dict(self.local), {_SHAPE: self._world_shape(node)[1]}
        if self.local != self.base_local and self.session.may_write:
            self.send(node, self.local, {_SHAPE})
        self.state = "live"
        self.note("one way", "others have changed its result in the world; Blender keeps your modifiers",
                  self.read_world(node)[_SHAPE] != self.base_world.get(_SHAPE))


def _layers_of(node: Node) -> dict[str, Layer]:
    return {name: layer.copy() for name, layer in node.named_layers().items()}
