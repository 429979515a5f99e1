"""One data-block of Blender and its node in the world, merged value by value."""

import json
import time
from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any, Callable, ClassVar, TypeVar

import bpy

from . import codec
from .fields import cut
from .mirror import Node
from .session import Session

if TYPE_CHECKING:
    from .registry import Registry

# Custom properties of a data-block, and the tag of its node. docs/blender.md describes them.
UID, RECORD, STAMP = "verse_id", "verse_record", "verse_stamp"
TAG_GROUP, TAG = "verse_link", "id"
_NAME_BYTES = 63
_KEPT_NAMES = 32

Values = dict[str, Any]
T = TypeVar("T")


class NotYet(Exception):
    """Something that is needed has not come from the host yet, or Blender is in the wrong mode."""


def close(a: Any, b: Any) -> bool:
    """Whether two values are the same but for the rounding of 32-bit reals."""
    if isinstance(a, tuple) and isinstance(b, tuple):
        return len(a) == len(b) and all(map(close, a, b))
    if isinstance(a, float) and isinstance(b, float):
        return abs(a - b) <= 1e-5 * max(1, abs(a))
    return bool(a == b)


def uid_of(node: Node) -> str:
    uid = node.tags(TAG_GROUP).get(TAG)
    return uid if isinstance(uid, str) else ""


def free_name(collection: Any, wanted: str, own: Any = None) -> str:
    """Given a name that is taken, Blender may rename the other data-block."""
    name, number = cut(wanted, _NAME_BYTES) or "Unnamed", 0
    while collection.get(name, own) != own:
        number += 1
        name = f"{cut(wanted, _NAME_BYTES - 7)}.{number:03}"
    return name


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value


class Binding(ABC):
    """Each side is compared with what it had at the last merge. So what a conversion rounds is never sent back."""

    KIND: ClassVar[int]
    COLLECTION: ClassVar[str]
    RECORD_KEY: ClassVar[str] = RECORD

    def __init__(self, registry: "Registry", uid: str) -> None:
        self.registry, self.uid = registry, uid
        self.block: Any = None
        self.pointer = 0
        self.block_name = ""
        self.names: list[str] = []
        self.node: Node | None = None
        self.base_local: Values = {}
        self.base_world: Values = {}
        self.local: Values | None = None
        # "new" to the world, "arrived" from it, "joining" after a time apart, "live", or "removed" by others
        self.state = "new"
        # Whether the node may hold the work of others
        self.shared = False
        self.stamp = 0
        self.pulled_at: dict[str, int] = {}
        self.stale: set[str] = set()
        # For each value that the host may yet lose: the save that covers it, and what the world had before
        self.unsaved: dict[str, tuple[int, list[Any]]] = {}
        self.not_before = 0.0
        self.notes: dict[str, str] = {}
        self._converted: Any = None
        self._converted_at: tuple[Node, int] | None = None

    @property
    def session(self) -> Session:
        return self.registry.session

    @abstractmethod
    def read_local(self) -> Values:
        """Blender's values, in the world's terms."""

    @abstractmethod
    def read_world(self, node: Node) -> Values:
        """The same values of the node."""

    @abstractmethod
    def push(self, node: Node, values: Values, changed: set[str]) -> Values:
        """Sends values, and returns what the world will have for those that the mirror does not show at once."""

    @abstractmethod
    def pull(self, node: Node, values: Values, changed: set[str]) -> None:
        """Gives Blender the world's values."""

    @abstractmethod
    def create(self, node: Node, name: str) -> Any:
        """An empty data-block for a node."""

    def is_twin(self, node: Node) -> bool:
        """Whether a data-block and a node of one name, which know nothing of each other, are the same thing."""
        local, world = self.read_local(), self._world(node)
        return all(self.agrees(name, local[name], world[name]) for name in local)

    def agrees(self, name: str, local: Any, world: Any) -> bool:
        return close(local, world)

    def merges_by_element(self, name: str) -> bool:
        return False

    def looks_changed(self) -> bool:
        """A quick test, for changes that Blender does not announce."""
        return bool(self.block.name != self.block_name)

    def may_have_changed(self) -> bool:
        """Whether it is worth reading when everything is compared."""
        return True

    def rejoin(self, same_node: bool) -> None:
        """The node is that of a new login."""

    def check_mode(self, changed: set[str]) -> None:
        """Raises NotYet if Blender cannot take these values now."""

    def note(self, topic: str, text: str = "", when: object = True) -> None:
        """Says what is left out or guessed, for as long as that is so."""
        if not (text and when):
            self.registry.noted += self.notes.pop(topic, None) is not None
        elif self.notes.get(topic) != text:
            self.registry.noted += 1
            self.notes[topic] = text
            self.registry.warn(f"{self.block_name}: {text}")

    def is_alive(self) -> bool:
        try:
            return self.block is not None and self.block.name is not None
        except ReferenceError:
            return False

    def reference(self) -> str:
        """What others call it. One that could not be sent is left out, so that they need not wait for it."""
        return "" if self.node is None and "failure" in self.notes else self.uid

    def mark_block(self) -> None:
        if self.block.get(UID) != self.uid:
            self.block[UID] = self.uid

    def merge(self, node: Node) -> None:
        if self.local is None:
            self.local = {} if self.state == "arrived" else self.read_local()
        local = self.local
        for name in self.stale:
            self.base_local[name] = local.get(name)
            self.base_world.pop(name, None)
        self.stale = set()
        mine = {name for name in local if local[name] != self.base_local.get(name, NotYet)}
        conflicts = self._reconcile(node, local, mine) if self.state == "joining" else set()
        mine -= conflicts
        self.note("read-only", "your change is not sent, because this user may only read",
                  mine and not self.session.may_write)
        if mine and self.session.may_write:
            self.send(node, local, mine)
        world = self._world(node)
        theirs = {name for name in world if world[name] != self.base_world.get(name, NotYet)} | conflicts
        if theirs:
            self.check_mode(theirs)
            if conflicts:
                self._keep_aside(conflicts)
            self._take(node, world, theirs)
        self.base_world, self.state = world, "live"
        self.note_name()

    def note_name(self) -> None:
        if self.block.name != self.block_name:
            self.block_name = self.block.name
            self.names = [*self.names[:1], *self.names[1:][-_KEPT_NAMES:], self.block_name]

    def read_stamp(self) -> int:
        stamp = self.block.get(STAMP, 0)
        return stamp if isinstance(stamp, int) else 0

    def write_stamp(self) -> None:
        self.block[STAMP] = self.stamp

    def after_undo(self) -> None:
        """Undo takes the stamp back with the data, which tells what it has taken away of the work of others."""
        stamp = self.read_stamp()
        self.stale |= {name for name, pulled in self.pulled_at.items() if pulled > stamp}

    def write_record(self) -> None:
        """Leaves out what the host may not have, so that a difference there counts as a change on both sides."""
        doubtful = self.stale | {name for name, (save, _) in self.unsaved.items() if save > self.registry.saved}
        local, world = ({name: value for name, value in base.items() if name not in doubtful}
                        for base in (self.base_local, self.base_world))
        self.block[self.RECORD_KEY] = json.dumps({
            "format": 1, "name": self.block.name, "node": self.node.id if self.node else None,
            "shared": self.shared, "local": local, "world": world})

    @classmethod
    def record_of(cls, block: Any) -> Values:
        try:
            record = json.loads(block.get(cls.RECORD_KEY, "{}"))
            sides = {side: {name: _frozen(value) for name, value in record[side].items()}
                     for side in ("local", "world")}
            return {**record, **sides} if record["format"] == 1 else {}
        except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
            return {}

    def _world(self, node: Node) -> Values:
        return {"name": node.name, **self.read_world(node)}

    def _reconcile(self, node: Node, local: Values, mine: set[str]) -> set[str]:
        """After a time apart, nobody knows which of two changes came later. Returns the values that have two."""
        world, conflicts = self._world(node), set()
        for name, (save, earlier) in self.unsaved.items():
            if save > self.registry.saved and world.get(name) != self.base_world.get(name):
                mine.add(name)
                if world.get(name) in earlier:
                    self.base_world[name] = world[name]
        for name in [name for name in mine if name in world and world[name] != self.base_world.get(name, NotYet)]:
            if self.agrees(name, local[name], world[name]):
                self.base_local[name], self.base_world[name] = local[name], world[name]
                mine.remove(name)
            elif not self.merges_by_element(name):
                conflicts.add(name)
        return conflicts

    def send(self, node: Node, local: Values, mine: set[str]) -> None:
        promised = self.push(node, local, mine - {"name"})
        if "name" in mine:
            self.session.send("node_name_set", node.id, local["name"])
            promised["name"] = local["name"]
        if not mine <= promised.keys():
            promised = {**self.read_world(node), **promised}
        save = self.registry.next_save()
        for name in mine:
            last, earlier = self.unsaved.get(name, (0, []))
            earlier = earlier[-500:] if last > self.registry.saved else []
            self.unsaved[name] = save, [*earlier, self.base_world.get(name)]
            self.base_local[name], self.base_world[name] = local[name], promised.get(name)
        if self.state == "new":
            self.base_world, self.state = promised, "live"

    def _take(self, node: Node, world: Values, theirs: set[str]) -> None:
        started = time.monotonic()
        self.pull(node, world, theirs - {"name"})
        if "name" in theirs:
            self.block.name = free_name(getattr(bpy.data, self.COLLECTION), world["name"], self.block)
        self.stamp = max(self.stamp, self.read_stamp()) + 1
        self.pulled_at.update(dict.fromkeys(theirs, self.stamp))
        self.write_stamp()
        self.shared = True
        self.local = self.read_local()
        self.base_local = dict(self.local)
        self.registry.pulled = self.registry.has_foreign_changes = True
        self.rest_after(started)

    def rest_after(self, started: float) -> None:
        """Leaves Blender's interface at least half the time, however large the data."""
        now = time.monotonic()
        self.not_before = now + (now - started)

    def _keep_aside(self, conflicts: set[str]) -> None:
        copy = self.block.copy()
        for key in UID, RECORD, STAMP:
            copy.pop(key, None)
        copy.name = free_name(getattr(bpy.data, self.COLLECTION), cut(self.block.name, 48) + " (yours)")
        copy.use_fake_user = True
        self.registry.say(f"{self.block.name}: both sides changed its {' and '.join(sorted(conflicts))}. "
                          f"The world's is shown, and this file's is kept as {copy.name!r}.")

    def converted(self, node: Node, convert: Callable[[Node], T]) -> T:
        """A node's bulk content in Blender's terms. It is converted once it is whole, and again when it changes."""
        if not self.session.is_calm(node):
            raise NotYet
        if self._converted_at != (node, node.revision):
            self._converted, self._converted_at = convert(node), (node, node.revision)
        content: T = self._converted
        return content

    def set_link(self, node: Node, label: str, linked: Node | None) -> None:
        """Changes the first link with a label."""
        known = node.links(label)[:1]
        if linked is not None:
            link = known[0][0] if known else node.new_id("o_link_set")
            self.session.send("o_link_set", node.id, link, linked.id, label, 0)
        elif known:
            self.session.send("o_link_destroy", node.id, known[0][0])

    def set_text(self, node: Node, group: str, name: str, text: str) -> None:
        self.session.set_tag(node, group, name, (codec.TEXT_TAG, text) if text else None)
