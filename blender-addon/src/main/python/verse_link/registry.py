"""Which data-block belongs to which node. Both carry the same random id, so they find each other again."""

import secrets
from collections import defaultdict
from typing import Any, Callable, Iterator, TypeVar

import bpy

from . import codec, control
from .binding import TAG, TAG_GROUP, UID, Binding, NotYet, free_name, uid_of
from .mirror import Node
from .session import Session

B = TypeVar("B", bound=Binding)
_MAX_BURIED = 10_000


class Registry:
    def __init__(self, session: Session, say: Callable[[str], None], warn: Callable[[str], None]) -> None:
        self.session, self.say, self.warn = session, say, warn
        self.scene: Any = None
        self.view_layer: Any = None
        self.unit = 1.0
        self.bindings: dict[tuple[type[Binding], str], Binding] = {}
        self.by_pointer: defaultdict[int, dict[type[Binding], Binding]] = defaultdict(dict)
        self.by_node: defaultdict[int, dict[type[Binding], Binding]] = defaultdict(dict)
        self.dirty: set[Binding] = set()
        # Nodes that this side has removed, so that an undo brings back what Blender does not hold of them
        self.buried: dict[str, tuple[Node, bool]] = {}
        self.former_uids: dict[tuple[type[Binding], str], str] = {}
        self.creating: set[Binding] = set()
        self.pulled = self.has_foreign_changes = False
        self.noted = 0
        self.saved = self.saves_asked = 0
        self.save_wanted = False
        self._nodes: defaultdict[tuple[int, str, str], list[Node]] = defaultdict(list)
        self._blocks: dict[str, defaultdict[Any, list[Any]]] = {}

    def restart(self) -> list[Binding]:
        """Finds the nodes anew after a login. If the world is the same, returns what others have removed meanwhile."""
        self.by_node.clear()
        self.buried.clear()
        self.creating.clear()
        self._nodes.clear()
        for node in self.session.nodes.values():
            self.index(node)
        formers = {binding: binding.node for binding in self.bindings.values()}
        for binding, former in formers.items():
            binding.node = None
            if not binding.is_alive() or binding.state == "arrived":
                self.forget(binding, remove_block=binding.is_alive() and binding.KIND == codec.OBJECT)
            elif binding.state != "removed":
                self._find_node(binding, former and former.id, former.name if former and binding.shared else "")
        # A world never gives an id twice, and an avatar gets the newest.
        known = {binding: former.id for binding, former in formers.items() if former and binding.is_alive()}
        if self.session.avatar <= max(known.values(), default=0) or not any(
                binding.node and binding.node.id == former for binding, former in known.items()):
            return []
        return [binding for binding in known if binding.node is None
                and all(save <= self.saved for save, _ in binding.unsaved.values())]

    def next_save(self) -> int:
        self.save_wanted = True
        return self.saves_asked + 1

    def index(self, node: Node) -> None:
        for key in (node.kind, "uid", uid_of(node)), (node.kind, "name", node.name):
            if key[2] and node not in self._nodes[key][-1:]:
                self._nodes[key].append(node)

    def begin_step(self) -> None:
        self._blocks = {}

    def bound(self, kind: type[B], block: Any) -> B | None:
        binding = self.by_pointer.get(block.as_pointer(), {}).get(kind)
        return binding if isinstance(binding, kind) and binding.is_alive() else None

    def of_node(self, kind: type[B], node: Node) -> B | None:
        binding = self.by_node.get(node.id, {}).get(kind)
        return binding if isinstance(binding, kind) else None

    def node_of(self, kind: type[Binding], uid: str) -> Node | None:
        """None for an empty id."""
        binding = self.bindings.get((kind, uid))
        if binding is not None and binding.node is None:
            binding.state = "new"
            self.dirty.add(binding)
            raise NotYet
        return binding.node if binding else None

    def share(self, kind: type[B], block: Any, uid: str = "") -> B:
        """The binding of a data-block. A new one looks for its node, and has one made if there is none."""
        binding = self.bound(kind, block)
        if binding is None:
            record = kind.record_of(block)
            uid = uid or self._own_uid(kind, block, record.get("name"))
            record = record if uid.startswith(str(block.get(UID))) else {}
            if (kind, uid) in self.bindings:
                self.forget(self.bindings[kind, uid])
            binding = self._add(kind, uid)
            self.attach(binding, block)
            binding.base_local, binding.base_world = record.get("local", {}), record.get("world", {})
            self._find_node(binding, record.get("node"), binding.base_world.get("name") if record.get("shared") else "")
        return binding

    def adopt(self, kind: type[B], node: Node) -> B:
        """The binding of a node. A new one looks for its data-block, and makes one if there is none."""
        if not node.ready:
            raise NotYet
        binding = self.of_node(kind, node)
        if binding is not None and binding.is_alive():
            return binding
        if binding is not None:
            self.forget(binding)
        self.index(node)
        returned = self.bindings.get((kind, uid_of(node)))
        if isinstance(returned, kind) and returned.state == "removed" and returned.is_alive():
            self._find_node(returned, None, "")
            return returned
        for block in self._candidates(kind, node):
            if self.bound(kind, block) is None and self.share(kind, block).node is node:
                return self.share(kind, block)
        uid = uid_of(node)
        binding = self._add(kind, secrets.token_hex(8) if not uid or (kind, uid) in self.bindings else uid)
        binding.state, binding.shared, self.has_foreign_changes = "arrived", True, True
        self.attach(binding, binding.create(node, free_name(getattr(bpy.data, kind.COLLECTION), node.name)))
        self._pair(binding, node)
        return binding

    def attach(self, binding: Binding, block: Any) -> None:
        self._detach(binding)
        binding.block, binding.pointer = block, block.as_pointer()
        binding.note_name()
        self.by_pointer[binding.pointer][type(binding)] = binding
        binding.mark_block()

    def forget(self, binding: Binding, remove_block: bool = False) -> None:
        self._detach(binding)
        self.bindings.pop((type(binding), binding.uid), None)
        self.former_uids.update({(type(binding), name): binding.uid for name in binding.names})
        self.dirty.discard(binding)
        self.unpair(binding)
        if remove_block:
            bpy.data.batch_remove([binding.block])
        binding.block = None

    def unpair(self, binding: Binding) -> None:
        if binding.node is not None:
            self.by_node[binding.node.id].pop(type(binding), None)
        binding.node = None

    def touch(self, binding: Binding) -> None:
        """Blender's side may have changed."""
        binding.local = None
        self.dirty.add(binding)

    def destroy(self, node: Node) -> None:
        bindings = list(self.by_node[node.id].values())
        self.buried[uid_of(node)] = node, any(each.shared for each in bindings)
        if len(self.buried) > _MAX_BURIED:
            del self.buried[next(iter(self.buried))]
        for binding in bindings:
            self.forget(binding)
        self.session.send("node_destroy", node.id)

    def release(self, data: Node, unless_shared: bool = False) -> None:
        """Removes a mesh or a sound if nothing links to it."""
        nodes = self.session.nodes
        linked = any(link[1] == data.id for user in self.session.referrers[data.id] & nodes.keys()
                     for link in nodes[user].links())
        if data.id in nodes and not linked and not (
                unless_shared and any(each.shared for each in self.by_node[data.id].values())):
            self.destroy(data)

    def create_node(self, binding: Binding, upload: int, refused: Callable[[str], None]) -> None:
        def created(fields: list[str]) -> None:
            self.creating.discard(binding)
            node = self.session.nodes[int(fields[0])]
            if binding.block is None:
                self.session.send("node_destroy", node.id)
                return
            binding.state, binding.base_local, binding.base_world, binding.unsaved = "new", {}, {}, {}
            binding.not_before = 0.0
            buried, binding.shared = self.buried.get(binding.uid, (None, False))
            if buried is not None:
                self._revive(buried, node)
            self._pair(binding, node)

        self.creating.add(binding)
        self.session.ask(control.CREATE, control.NODE_TYPES[binding.KIND], binding.block.name, upload,
                         done=created, refused=refused)

    def _revive(self, old: Node, node: Node) -> None:
        parts = ("tag_group_create", "tag_create", "g_layer_create", "g_crease_set_vertex", "g_crease_set_edge",
                 "g_bone_create", "o_link_set", "o_light_set")
        for name, (_, *args) in old.contents(*parts):
            if name != "o_link_set" or args[1] in self.session.nodes:
                self.session.send(name, node.id, *args)
        for layer_id, layer in old.layers.items():
            ids = layer.present()
            self.session.send_elements(node, layer_id, ids, layer.values(ids))

    def _add(self, kind: type[B], uid: str) -> B:
        binding = self.bindings[kind, uid] = kind(self, uid)
        return binding

    def _detach(self, binding: Binding) -> None:
        if self.by_pointer.get(binding.pointer, {}).get(type(binding)) is binding:
            del self.by_pointer[binding.pointer][type(binding)]

    def _pair(self, binding: Binding, node: Node) -> None:
        binding.node = node
        self.by_node[node.id][type(binding)] = binding
        self.dirty.add(binding)
        if uid_of(node) != binding.uid and self.session.may_write:
            self.session.set_tag(node, TAG_GROUP, TAG, (codec.TEXT_TAG, binding.uid))

    def _own_uid(self, kind: type[Binding], block: Any, recorded_name: Any) -> str:
        """A copy of a data-block has the id of its original, and needs one of its own."""
        uid = block.get(UID)
        if not isinstance(uid, str) or not uid.isalnum() or len(uid) > 64:
            return secrets.token_hex(8)
        taken = (kind, uid) in self.bindings and self.bindings[kind, uid].is_alive()
        original = block if recorded_name in (None, block.name) else getattr(bpy.data, kind.COLLECTION).get(
            str(recorded_name), block)
        return secrets.token_hex(8) if taken or (original != block and original.get(UID) == uid) else uid

    def _free_nodes(self, binding: Binding, key: str, value: Any) -> list[Node]:
        return [node for node in self._nodes.get((binding.KIND, key, str(value)), ())
                if self.session.nodes.get(node.id) is node and self.of_node(type(binding), node) is None
                and node.id not in self.session.transient and value == (node.name if key == "name" else uid_of(node))]

    def _find_node(self, binding: Binding, former_id: Any, former_name: Any) -> None:
        """By its id; else an unmarked node by the name that it came under, as in a model that was loaded anew;
        else one that has the same name and content, as when the file was not saved after joining."""
        found = self._free_nodes(binding, "uid", binding.uid) or [
            node for node in self._free_nodes(binding, "name", former_name) if not uid_of(node)]
        node = min(found, key=lambda each: (each.id != former_id, each.id), default=None)
        if node is None:
            node = next((each for each in self._free_nodes(binding, "name", binding.block.name)
                         if self._is_twin(binding, each)), None)
            if node is not None:
                binding.base_local, binding.base_world = {}, {}
        if node is None:
            binding.state = "new"
            self.touch(binding)
            return
        theirs = uid_of(node)
        if theirs and (type(binding), theirs) not in self.bindings:
            del self.bindings[type(binding), binding.uid]
            binding.uid = theirs
            self.bindings[type(binding), theirs] = binding
            binding.mark_block()
        binding.state, binding.shared = "joining", binding.shared or node.id != former_id or not binding.unsaved
        binding.local = None
        binding.rejoin(node.id == former_id)
        self._pair(binding, node)

    @staticmethod
    def _is_twin(binding: Binding, node: Node) -> bool:
        try:
            return binding.is_twin(node)
        except (NotYet, ValueError, OSError):
            return False

    def _candidates(self, kind: type[Binding], node: Node) -> Iterator[Any]:
        """Data-blocks outside the scene that may be the node's, such as a material that nothing here uses."""
        if kind.COLLECTION not in self._blocks:
            self._blocks[kind.COLLECTION] = defaultdict(list)
            for block in getattr(bpy.data, kind.COLLECTION):
                if isinstance(block.get(UID), str) and kind.KIND != codec.OBJECT:
                    self._blocks[kind.COLLECTION][block[UID]].append(block)
        yield from self._blocks[kind.COLLECTION].get(uid_of(node), ())
