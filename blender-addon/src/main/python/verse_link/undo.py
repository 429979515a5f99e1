"""Finds the data-blocks again after Blender's undo, which replaces them and takes back the ids given since."""

from typing import Callable

import bpy

from .binding import UID, Binding
from .registry import Registry


class FullUndo:
    """Blender's quick undo keeps a data-block that is alike in both steps, although a colleague's change may have
    linked it to one that the undo frees. That crashes it, so for such an undo the complete method is switched on."""

    def __init__(self) -> None:
        self._saved: tuple[bool, bool, bool] | None = None

    def begin(self) -> None:
        preferences = bpy.context.preferences
        if self._saved is None and hasattr(preferences.experimental, "use_undo_legacy"):
            self._saved = (preferences.view.show_developer_ui, preferences.experimental.use_undo_legacy,
                           preferences.is_dirty)
            preferences.view.show_developer_ui = preferences.experimental.use_undo_legacy = True

    def end(self) -> None:
        preferences = bpy.context.preferences
        if self._saved is not None:
            (preferences.view.show_developer_ui, preferences.experimental.use_undo_legacy,
             preferences.is_dirty) = self._saved
            self._saved = None


def reattach(registry: Registry, kind: type[Binding]) -> list[Binding]:
    """Returns the bindings whose data-block is gone. A block that is back gets the id that it had."""
    free = {block.as_pointer(): block for block in getattr(bpy.data, kind.COLLECTION)}
    by_name = {block.name: pointer for pointer, block in free.items()}
    by_uid: dict[str, list[int]] = {}
    for pointer, block in free.items():
        by_uid.setdefault(str(block.get(UID)), []).append(pointer)
    left, taken = [each for each in registry.bindings.values() if type(each) is kind], {str(None)}

    def named(names: list[str], fits: Callable[[str], bool]) -> list[int]:
        return [by_name[name] for name in reversed(names)
                if by_name.get(name) in free and fits(str(free[by_name[name]].get(UID)))]

    # A block from before its first merge has no id, or as a copy that of its original.
    rules: tuple[Callable[[Binding], list[int]], ...] = (
        lambda each: named(each.names, each.uid.__eq__), lambda each: named(each.names, taken.__contains__),
        lambda each: by_uid.get(each.uid, []), lambda each: named(each.names, taken.__contains__))
    for rule in rules:
        unmatched = []
        for binding in left:
            block = next((free.pop(pointer) for pointer in rule(binding) if pointer in free), None)
            binding.block = None
            if block is None:
                unmatched.append(binding)
            else:
                taken.add(binding.uid)
                registry.attach(binding, block)
        left = unmatched
    for block in free.values():
        if str(block.get(UID)) in taken and (kind, block.name) in registry.former_uids:
            block[UID] = registry.former_uids[kind, block.name]
    return left
