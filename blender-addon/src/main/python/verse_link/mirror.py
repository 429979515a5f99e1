"""This side's copy of a node of the world."""

import random
import struct
from typing import Any, Iterator

from . import records
from .codec import ELEMENTS, LAYOUTS, NO_PART, Command

VERTEX_XYZ, VERTEX_UINT32, VERTEX_REAL = range(3)
CORNER_UINT32, CORNER_REAL, FACE_UINT8, FACE_UINT32, FACE_REAL = range(128, 133)
VERTICES, POLYGONS = 0, 1
MAX_ELEMENTS = 1 << 24
# For each type of layer: the code of its command with 32-bit reals, its number, and how many an element has
LAYER_FORMS = {
    VERTEX_XYZ: (0x32, "f", 3), VERTEX_UINT32: (0x34, "I", 1), VERTEX_REAL: (0x36, "f", 1),
    CORNER_UINT32: (0x37, "I", 4), CORNER_REAL: (0x39, "f", 4), FACE_UINT8: (0x3a, "B", 1),
    FACE_UINT32: (0x3b, "I", 1), FACE_REAL: (0x3d, "f", 1)}
# These values delete a vertex or a polygon, so here they stand where there is none.
ABSENT = {VERTICES: b"\x7f\x7f\xff\xff" * 3, POLYGONS: b"\xff" * 16}
_CONTENTS = {"tag_group_create": "tag_create", "o_method_group_create": "o_method_create",
             "b_layer_create": "b_tile_set", "a_buffer_create": "a_block_set"}


class Layer:
    """The values of a geometry layer as the wire has them, by id."""

    def __init__(self, kind: int, default: bytes) -> None:
        self.kind, self.default, self.size = kind, default, len(default)
        self.code, self.number, self.width = LAYER_FORMS[kind]
        self.table = bytearray()

    def set(self, ids: records.Numbers, values: bytes) -> None:
        size = self.size
        for start, first, length in records.runs(ids):
            if first + length > MAX_ELEMENTS:
                raise ValueError(f"the id {first + length - 1} is over the limit")
            self.table += self.default * (first - len(self.table) // size)
            self.table[first * size:(first + length) * size] = values[start * size:(start + length) * size]

    def get(self, stretches: list[tuple[int, int, int]]) -> bytes:
        return records.gather(self.table, self.size, stretches, self.default)

    def values(self, ids: records.Numbers) -> bytes:
        return self.get(list(records.runs(ids)))

    def present(self) -> records.Numbers:
        """The ids that do not have the default."""
        ids = records.ramp(len(self.table) // self.size)
        if self.default not in self.table:
            return ids
        return records.integers(records.differing(self.default * len(ids), bytes(self.table), self.size))

    def copy(self) -> "Layer":
        twin = Layer(self.kind, self.default)
        twin.table = self.table[:]
        return twin


class Node:
    """What was set stands under its command's name and its ids. Geometry layers have their values apart."""

    def __init__(self, node_id: int, kind: int, own: bool) -> None:
        self.id, self.kind, self.own = node_id, kind, own
        self.tables: dict[str, dict[tuple[int, ...], tuple[Any, ...]]] = {}
        self.layers: dict[int, Layer] = {}
        self.revision = 0
        # The session's answers that this node's content waits for
        self.barrier = 0
        self.census = 0
        self.ready = own
        self._last_ids: dict[str, int] = {}
        self._link_set: set[tuple[Any, ...]] | None = None

    @property
    def name(self) -> str:
        return str(self.value("node_name_set", ""))

    def rows(self, command: str) -> dict[tuple[int, ...], tuple[Any, ...]]:
        return self.tables.get(command, {})

    def value(self, command: str, default: Any, index: int = 0) -> Any:
        found = self.rows(command).get(())
        return default if found is None else found[index]

    def part(self, command: str, name: str) -> int | None:
        return next((key[0] for key, values in self.rows(command).items() if values[0] == name), None)

    def tags(self, group: str) -> dict[str, Any]:
        wanted = self.part("tag_group_create", group)
        return {name: tag[1] for key, (name, tag) in self.rows("tag_create").items() if key[0] == wanted}

    def links(self, label: str | None = None) -> list[tuple[int, int, str, int]]:
        """The id, linked node, label and target of each, in the order of their ids."""
        return sorted((key[0], link[0], link[1], link[2])
                      for key, link in self.rows("o_link_set").items() if label in (None, link[1]))

    def has_link(self, linked: int, label: str) -> bool:
        if self._link_set is None:
            self._link_set = {link[:2] for link in self.rows("o_link_set").values()}
        return (linked, label) in self._link_set

    def named_layers(self) -> dict[str, Layer]:
        names = self.rows("g_layer_create")
        return {names[key, ][0]: layer for key, layer in self.layers.items()}

    def new_id(self, command: str) -> int:
        """An id for a new part. In another's node it leaves a gap, since they may be adding one at this moment."""
        used = {key[-1] for key in self.rows(command)}
        last = self._last_ids.get(command, -1 if self.own else random.randrange(64, 2048))
        chosen = max(last, *used, -1) + 1
        if chosen >= NO_PART:
            chosen = min(set(range(NO_PART)) - used)
        self._last_ids[command] = chosen
        return chosen

    def apply(self, command: Command) -> int:
        """Returns by how many bytes the layers have grown."""
        self.revision += 1
        if command.name == ELEMENTS:
            _, layer_id, code, ids, values = command.args
            layer = self.layers.get(layer_id)
            if layer is None or layer.code != code:
                return 0
            before = len(layer.table)
            layer.set(ids, values)
            return len(layer.table) - before
        layout = LAYOUTS[command.name]
        key, values = command.args[1:layout.keys], command.args[layout.keys:]
        if command.name.startswith("o_link"):
            self._link_set = None
        if layout.removes:
            self._remove(layout.removes, key)
            return 0
        if command.name in _CONTENTS or command.name in ("g_layer_create", "tag_create"):
            self._declare(command.name, key, values)
        self.tables.setdefault(command.name, {})[key] = values
        return 0

    def contents(self, *commands: str) -> Iterator[Command]:
        """What would give another node the same, with None for that node's id."""
        for name in commands:
            yield from (Command(name, (None, *key, *values)) for key, values in self.rows(name).items())

    def _declare(self, name: str, key: tuple[int, ...], values: tuple[Any, ...]) -> None:
        # When two clients give one name to two ids, the host keeps the first and ignores ours.
        for other, known in list(self.rows(name).items()):
            if (known[0] == values[0] and other[:-1] == key[:-1] and other != key) or (
                    other == key and name != "tag_create" and known[1:2] != values[1:2]):
                self._remove(name, other)
        if name == "g_layer_create" and key[0] not in self.layers:
            _, kind, integer, real = values
            if kind not in LAYER_FORMS:
                raise ValueError(f"there is no layer of type {kind}")
            _, number, width = LAYER_FORMS[kind]
            default = max(-3.4e38, min(3.4e38, real)) if number == "f" else integer & 0xff if number == "B" else integer
            self.layers[key[0]] = Layer(kind, ABSENT.get(key[0]) or struct.pack(">" + number, default) * width)

    def _remove(self, name: str, key: tuple[int, ...]) -> None:
        self.rows(name).pop(key, None)
        if name == "g_layer_create":
            self.layers.pop(key[0], None)
        elif name in _CONTENTS:
            inside = self.rows(_CONTENTS[name])
            for gone in [each for each in inside if each[0] == key[0]]:
                del inside[gone]
