"""Finds out what has changed on either side, and has the bindings merge it in the time that there is."""

import time
import traceback
from typing import Any, Callable

import bpy

from . import codec, control, presence, undo
from .binding import UID, Binding, NotYet, uid_of
from .images import ImageBinding
from .materials import MaterialBinding
from .meshes import MeshBinding, ResultBinding
from .objects import ObjectBinding
from .registry import Registry
from .sounds import SoundBinding

_ORDER: tuple[type[Binding], ...] = (
    ImageBinding, SoundBinding, MaterialBinding, MeshBinding, ResultBinding, ObjectBinding)
_SAVE_SECONDS = 1.0
_MOVES_SECONDS = 0.005
_UPLOAD = 1


class Merger:
    def __init__(self, registry: Registry, fail: Callable[[str], None]) -> None:
        self.registry = registry
        self.sweep_wanted = True
        self._fail = fail
        self._waiting: set[Binding] = set()
        self._uploading: set[Binding] = set()
        self._arrivals: set[int] = set()
        self._departed: set[Binding] = set()
        self._removed_by_others: set[str] = set()
        self._revenants: set[str] = set()
        self._deleted: dict[str, int] = {}
        self._undone: set[Binding] = set()
        self._objects: set[int] = set()
        self._next_sweep = self._idle_sweep = self._next_save = 0.0

    def join(self) -> None:
        """Starts on a login whose mirror has the whole world."""
        registry = self.registry
        self._waiting, self._uploading, self._departed, self._objects = set(), set(), set(), set()
        registry.saves_asked += 1
        lost = {uid for uid, save in self._deleted.items() if save > registry.saved}
        lost.update(each.uid for each in registry.bindings.values()
                    if isinstance(each, ObjectBinding) and not each.is_alive() and each not in self._undone)
        for node in list(registry.session.nodes.values()):
            if uid_of(node) in lost and registry.session.may_write:
                registry.session.send("node_destroy", node.id)
        for binding in registry.restart():
            if not isinstance(binding, ObjectBinding) or not binding.is_edited():
                self._removed(binding)
        registry.session.changed.update(registry.session.nodes)
        self.sweep_wanted, self._next_sweep = True, 0.0

    def is_done(self) -> bool:
        """Whether all is merged that can be without news from the host or a change of mode."""
        registry = self.registry
        return not (registry.dirty or registry.creating or registry.session.changed or self._arrivals
                    or self._uploading or self.sweep_wanted)

    def is_uploading(self) -> bool:
        return bool(self._uploading) or any(each.state == "new" for each in self.registry.dirty)

    def touch_all(self) -> None:
        for binding in self.registry.bindings.values():
            if not binding.is_alive() or binding.may_have_changed():
                self.registry.touch(binding)
        self.sweep_wanted, self._next_sweep = True, 0.0

    def updated(self, depsgraph: Any, may_send: bool) -> None:
        deadline = time.monotonic() + _MOVES_SECONDS
        for update in depsgraph.updates:
            block = update.id.original
            for binding in self.registry.by_pointer.get(block.as_pointer(), {}).values():
                if not isinstance(binding, ResultBinding) or update.is_updated_geometry:
                    self.registry.touch(binding)
                if may_send and isinstance(binding, ObjectBinding) and update.is_updated_transform and (
                        binding.is_alive() and time.monotonic() < deadline):
                    binding.send_move()
            if isinstance(block, (bpy.types.Scene, bpy.types.Collection)):
                self.sweep_wanted = True
            elif isinstance(block, (bpy.types.Light, bpy.types.Speaker)):
                for user in bpy.data.user_map(subset=[block], value_types={"OBJECT"})[block]:
                    self._touch_block(user)
            elif isinstance(block, bpy.types.Object) and update.is_updated_geometry and block.mode != "OBJECT":
                self._touch_block(block.data)

    def after_undo(self, redo: bool) -> None:
        registry = self.registry
        for kind in _ORDER:
            if kind is not ResultBinding:
                self._undone.update(each for each in undo.reattach(registry, kind)
                                    if not (redo and each.uid in self._deleted))
        for binding in registry.bindings.values():
            if isinstance(binding, ResultBinding):
                owner = registry.bindings.get((ObjectBinding, binding.uid.removesuffix(ResultBinding.SUFFIX)))
                binding.block = None
                if owner is not None and owner.block is not None:
                    registry.attach(binding, owner.block)
            elif binding.block is not None:
                binding.after_undo()
        self._revenants = self._removed_by_others & {str(block.get(UID)) for block in bpy.data.objects}
        self._objects = set()
        self.touch_all()

    def step(self, deadline: float, news: bool) -> None:
        registry, now = self.registry, time.monotonic()
        registry.begin_step()
        self._dispatch_changes()
        # Blender does not tell of every change, such as a new name, so the cheap values are also polled.
        if now >= self._idle_sweep or (self.sweep_wanted and now >= self._next_sweep):
            self._sweep()
            cost = time.monotonic() - now
            self._next_sweep, self._idle_sweep = now + 5 * cost, now + max(1, 400 * cost)
            news = True
        if news:
            registry.dirty |= self._waiting
            self._waiting = set()
        if not self.sweep_wanted or self._objects:
            self._adopt_arrivals(deadline)
        for binding in sorted(registry.dirty, key=lambda each: _ORDER.index(type(each))):
            if binding.not_before <= now and binding in registry.dirty:
                registry.dirty.remove(binding)
                self._merge(binding)
                if time.monotonic() > deadline:
                    break
        self._finish_upload()
        if registry.save_wanted and now >= self._next_save:
            self.ask_saved()

    def ask_saved(self) -> None:
        def saved(fields: list[str]) -> None:
            registry.saved = serial

        registry = self.registry
        serial = registry.saves_asked = registry.saves_asked + 1
        registry.save_wanted, self._next_save = False, time.monotonic() + _SAVE_SECONDS
        registry.session.ask(control.SAVED, done=saved)

    def write_records(self) -> None:
        for binding in self.registry.bindings.values():
            if binding.is_alive():
                binding.write_record()

    def _touch_block(self, block: Any) -> None:
        for binding in self.registry.by_pointer.get(block.as_pointer(), {}).values() if block else ():
            self.registry.touch(binding)

    def _dispatch_changes(self) -> None:
        registry, session = self.registry, self.registry.session
        changed, session.changed = session.changed, set()
        for node_id in changed:
            node, bindings = session.nodes.get(node_id), list(registry.by_node.get(node_id, {}).values())
            if node is None:
                for binding in bindings:
                    self._removed(binding)
            elif bindings:
                registry.dirty.update(bindings)
            elif node.ready and not node.own:
                registry.index(node)
                if node.kind == codec.OBJECT:
                    self._arrivals.add(node_id)

    def _adopt_arrivals(self, deadline: float) -> None:
        session = self.registry.session
        while self._arrivals and time.monotonic() < deadline:
            node = session.nodes.get(self._arrivals.pop())
            if node is not None and not presence.is_avatar(session, node):
                self._removed_by_others.discard(self.registry.adopt(ObjectBinding, node).uid)

    def _removed(self, binding: Binding) -> None:
        """Somebody else has removed the node. Data stays in the file, and is sent anew if it is used again."""
        self.registry.unpair(binding)
        self.registry.has_foreign_changes = True
        if isinstance(binding, ObjectBinding) and binding.is_alive():
            self._removed_by_others.add(binding.uid)
            self._departed.add(binding)
            self.sweep_wanted, self._next_sweep = True, 0.0
        binding.state = "removed"

    def _sweep(self) -> None:
        registry = self.registry
        self.sweep_wanted = False
        units = registry.scene.unit_settings
        unit = 1.0 if units.system == "NONE" else float(f"{units.scale_length:.7g}")
        if unit != registry.unit:
            registry.unit = unit
            self.touch_all()
        self._departed = {each for each in self._departed if isinstance(each, ObjectBinding) and not each.remove()}
        present = {block.as_pointer(): block for block in registry.scene.objects}
        for binding in list(registry.bindings.values()):
            if isinstance(binding, ObjectBinding) and not (binding.pointer in present and binding.is_alive()):
                self._objects.discard(binding.pointer)
                self._gone(binding)
            elif not binding.is_alive():
                node = binding.node
                registry.forget(binding)
                if isinstance(binding, MeshBinding) and node is not None and not binding.shared:
                    registry.release(node)
            elif binding.looks_changed():
                registry.touch(binding)
        self._undone.clear()
        added = [block for pointer, block in present.items() if pointer not in self._objects]
        self._objects = set(present)
        for block in added:
            if str(block.get(UID)) in self._revenants and registry.bound(ObjectBinding, block) is None:
                bpy.data.objects.remove(block)
            else:
                self._removed_by_others.discard(registry.share(ObjectBinding, block).uid)
        self._revenants.clear()

    def _gone(self, binding: ObjectBinding) -> None:
        registry, node = self.registry, binding.node
        if node is None or node.id not in registry.session.nodes:
            registry.forget(binding)
            return
        data = binding.data_nodes(node)
        others = any(each.shared for part in (node, *data) for each in registry.by_node[part.id].values())
        if not registry.session.may_write or (binding in self._undone and others):
            registry.forget(binding)
            self._arrivals.add(node.id)
            return
        binding.leave_parents(node)
        registry.destroy(node)
        self._deleted[binding.uid] = registry.next_save()
        for part in data:
            registry.release(part)

    def _merge(self, binding: Binding) -> None:
        registry = self.registry
        if not binding.is_alive() or binding.state == "removed" or binding in registry.creating:
            return
        try:
            if binding.node is not None:
                binding.merge(binding.node)
                self._set_failure(binding, "")
            elif registry.session.may_write:
                self._upload(binding)
            else:
                binding.note("read-only", "it is not sent, because this user may only read")
        except NotYet:
            self._waiting.add(binding)
        except Exception as failure:  # One data-block that fails must not stop the others.
            if not isinstance(failure, (ValueError, OSError)):
                traceback.print_exc()
            self._failed(binding, str(failure))

    def _failed(self, binding: Binding, reason: str) -> None:
        self.registry.creating.discard(binding)
        self._uploading.discard(binding)
        self._set_failure(binding, f"it cannot be shared: {reason}")
        self._fail(f"{binding.block_name} cannot be shared: {reason}")

    def _set_failure(self, binding: Binding, text: str) -> None:
        """What refers to it has to look again when it begins or ceases to fail."""
        if bool(text) != ("failure" in binding.notes):
            for each in self.registry.bindings.values():
                if isinstance(each, (ObjectBinding, MaterialBinding)) and each is not binding:
                    self.registry.touch(each)
        binding.note("failure", text)

    def _upload(self, binding: Binding) -> None:
        if not binding.block.users:
            self.registry.forget(binding)
            return
        # Reading first finds what it refers to, so that all nodes are asked for together.
        binding.local = binding.local or binding.read_local()
        self._uploading.add(binding)
        self.registry.create_node(binding, _UPLOAD, lambda reason: self._failed(binding, reason))

    def _finish_upload(self) -> None:
        if self._uploading and not any(
                each.is_alive() and (each in self.registry.creating or each.state == "new")
                for each in self._uploading):
            self._uploading = set()
            self.registry.session.ask(control.KEEP, _UPLOAD)
