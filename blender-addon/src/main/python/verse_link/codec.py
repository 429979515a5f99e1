"""The commands of Verse release 6, under the names that its C library gives them."""

import re
import struct
from typing import Any, Iterator, NamedTuple, Sequence

from . import records
from .fields import (REAL, REAL32, TERMINATED, U8, U16, U32, Field, counted, masked, number, raw, row, sized, text,
                     union, vector)

NONE = 0xffffffff
NO_PART = 0xffff
MAX_COMMAND_BYTES = 1496
OBJECT, GEOMETRY, MATERIAL, BITMAP, TEXT, CURVE, AUDIO = range(7)
FLAG, UNSIGNED, REAL_TAG, TEXT_TAG, VECTOR_TAG = range(5)
ELEMENTS = "g_elements"
# The bytes of one vertex's or polygon's value, by the code of its command
ELEMENT_BYTES = dict(zip(range(0x32, 0x3e), (12, 24, 4, 8, 4, 16, 32, 16, 1, 4, 8, 4)))
SAMPLES_IN_BLOCK = (1024, 512, 384, 256, 256, 128)

_NAME, _LONG_TEXT, _VEC3, _TIME = text(15), text(511), vector(REAL, 3), vector(U32, 2)
_LAYERS = (_NAME, _NAME, _NAME)
_NO_REAL = REAL.write(1.7976931348623157e308)
_BLOCKS = [raw(count * size) for count, size in zip(SAMPLES_IN_BLOCK, (1, 2, 3, 4, 4, 8))]
_TAG = union(U8, U32, REAL, text(499), _VEC3, U32, vector(U32, 3), sized(0))
_FRAGMENT = union(
    _VEC3, row(U8, REAL, U32, *_LAYERS), row(REAL), row(REAL, REAL), vector(REAL, 4), row(), row(*_LAYERS),
    row(U32, *_LAYERS, U8, U16), row(U8, U16), row(U8, U16, U16, U16), row(U8, REAL, REAL, REAL, U16),
    row(vector(REAL, 16), U16), row(U8, U8, U16, counted(vector(REAL, 4))), row(_NAME), row(U16, U16),
    row(_NAME, U16, U16))
_TERMS = [vector(REAL, dimensions) for dimensions in range(5)]
_PLAYBACK = union(*(masked(*[term] * 5) for term in _TERMS))
_KEY = union(*(row(term, vector(U32, n), term, REAL, term, vector(U32, n)) for n, term in enumerate(_TERMS)))
_ARGUMENTS = [
    *map(number, "bhiBHI"), REAL32, REAL,
    *(vector(real, cells) for sizes in ((2, 3, 4), (4, 9, 16)) for real in (REAL32, REAL) for cells in sizes),
    text(MAX_COMMAND_BYTES), U32, U16]


class Command(NamedTuple):
    """The arguments start with the node. A run of elements has node, layer, code, ids and the values' bytes."""

    name: str
    args: tuple[Any, ...]


class Layout(NamedTuple):
    """The first `keys` arguments say what is set. A removal shares the code of what it `removes`, and has a `tail`."""

    name: str
    code: int
    keys: int
    body: Field
    tail: bytes = b""
    removes: str = ""


LAYOUTS: dict[str, Layout] = {}


def _add(name: str, code: int, keys: int, *fields: Field, tail: bytes = b"") -> None:
    LAYOUTS[name] = Layout(name, code, keys, row(U32, *fields), tail)


def _thing(name: str, removal: str, tail: bytes, code: int, ids: Sequence[Field], *fields: Field) -> None:
    LAYOUTS[removal] = Layout(removal, code, 1 + len(ids), row(U32, *ids), tail, name)
    _add(name, code, 1 + len(ids), *ids, *fields)


def _part(prefix: str, code: int, tail: bytes, *fields: Field, detail: bool = False) -> None:
    _thing(prefix + "_create", prefix + "_destroy", b"\0" + tail, code, [U16], _NAME, *fields)
    _add(prefix + "_unsubscribe", code + 1, 0, U16, tail=b"\xff" if detail else b"\0")
    _add(prefix + "_subscribe", code + 1, 0, U16, *[U8] * detail, tail=b"" if detail else b"\1")


_add("node_index_subscribe", 0x09, 0)
_thing("node_create", "node_destroy", b"\xff\xff", 0x0a, [], U8, U8)
_add("node_unsubscribe", 0x0b, 0, tail=b"\0")
_add("node_subscribe", 0x0b, 0, tail=b"\1")
_part("tag_group", 0x10, b"")
_thing("tag_create", "tag_destroy", b"\0\xff", 0x12, [U16, U16], _NAME, _TAG)
_add("node_name_set", 0x13, 1, _LONG_TEXT)
for _code, _real, _suffix in (0x20, REAL32, "_real32"), (0x23, REAL, "_real64"):
    _add("o_transform_pos" + _suffix, _code, 1, _TIME, masked(*[vector(_real, 3)] * 4, _real))
    _add("o_transform_rot" + _suffix, _code + 1, 1, _TIME, masked(*[vector(_real, 4)] * 4, _real))
    _add("o_transform_scale" + _suffix, _code + 2, 1, vector(_real, 3))
_add("o_transform_unsubscribe", 0x26, 0, U8, tail=b"\0")
_add("o_transform_subscribe", 0x26, 0, U8, tail=b"\1")
_add("o_light_set", 0x27, 1, _VEC3)
_thing("o_link_set", "o_link_destroy", b"\xff\xff\xff\xff\0\xff\xff\xff\xff\0", 0x28, [U16], U32, _NAME, U32)
LAYOUTS["o_link_set"] = LAYOUTS["o_link_set"]._replace(tail=b"\1")
_part("o_method_group", 0x29, b"")
_thing("o_method_create", "o_method_destroy", b"\0\xff", 0x2b, [U16, U16], _LONG_TEXT, counted(row(U8, _LONG_TEXT)))
_add("o_method_call", 0x2c, 0, U16, U16, U32, sized(2))
_add("o_anim_run", 0x2d, 2, U16, _TIME, _PLAYBACK)
_add("o_hide", 0x2e, 1, U8)
_part("g_layer", 0x30, b"\xff" * 5 + _NO_REAL, U8, U32, REAL, detail=True)
_add("g_crease_set_vertex", 0x3e, 1, _NAME, U32)
_add("g_crease_set_edge", 0x3f, 1, _NAME, U32)
_thing("g_bone_create", "g_bone_destroy", b"\0\0\xff\xff" + _NO_REAL * 3 + b"\0\0\0", 0x40, [U16],
       _NAME, _NAME, U16, _VEC3, *_LAYERS)
_thing("m_fragment_create", "m_fragment_destroy", b"\xff", 0x44, [U16], _FRAGMENT)
_add("b_dimensions_set", 0x50, 1, U16, U16, U16)
_part("b_layer", 0x51, b"\xff", U8, detail=True)
_add("b_tile_set", 0x53, 5, U16, U16, U16, U16, union(*map(raw, (8, 64, 128, 256, 512))))
_add("t_language_set", 0x60, 1, _LONG_TEXT)
_part("t_buffer", 0x61, b"")
_add("t_text_set", 0x63, 0, U16, U32, U32, U16, TERMINATED)
_part("c_curve", 0x80, b"\xff", U8)
_thing("c_key_set", "c_key_destroy", b"\0", 0x82, [U16, U32], _KEY)
_part("a_buffer", 0xa0, b"\xff" + _NO_REAL, U8, REAL)
_thing("a_block_set", "a_block_clear", b"\xff", 0xa2, [U16, U32], union(*_BLOCKS))
_part("a_stream", 0xa3, b"")
_add("a_stream", 0xa5, 0, U16, _TIME, union(*(row(REAL, block) for block in _BLOCKS)))

# Layouts that share a code stand in the order in which they are tried.
_BY_CODE = {code: [each for each in LAYOUTS.values() if each.code == code] for code in range(256)}
# A picture has hundreds of thousands of these, so they take a short way.
_TILE_SET, _BYTE_TILE = "b_tile_set", struct.Struct(">BIHHHHB64s")
_RUNS = {code: re.compile(b"(.{7}).{%d}(?:\\1.{%d})*" % (4 + size, 4 + size), re.DOTALL)
         for code, size in ELEMENT_BYTES.items()}


def encode(command: Command) -> bytes:
    """Raises ValueError for a value that the wire cannot hold."""
    try:
        if command.name == ELEMENTS:
            return _encode_elements(*command.args)
        if command.name == _TILE_SET and command.args[5][0] == 1 and len(command.args[5][1]) == 64:
            return _BYTE_TILE.pack(0x53, *command.args[:5], *command.args[5])
        layout = LAYOUTS[command.name]
        data = bytes([layout.code]) + layout.body.write(command.args) + layout.tail
    except (struct.error, OverflowError) as wrong:
        raise ValueError(f"{command.name}: {wrong}") from wrong
    if len(data) > MAX_COMMAND_BYTES:
        raise ValueError(f"{command.name} has {len(data)} bytes; Verse allows {MAX_COMMAND_BYTES}")
    return data


def decode(data: bytes) -> Iterator[Command]:
    """Raises ValueError at bytes that are no command."""
    at = 0
    while at < len(data):
        try:
            command, at = (_decode_elements if data[at] in ELEMENT_BYTES else _decode)(data, at)
        except (struct.error, IndexError) as wrong:
            raise ValueError(f"command {data[at]} is cut short or has an unknown type") from wrong
        yield command


def pack_arguments(parameters: Sequence[tuple[int, str]], arguments: Sequence[Any]) -> bytes:
    if len(parameters) != len(arguments):
        raise ValueError(f"the method takes {len(parameters)} arguments, not {len(arguments)}")
    packed = b""
    for (kind, name), argument in zip(parameters, arguments):
        try:
            packed += _ARGUMENTS[kind].write(argument)
        except (struct.error, ValueError, TypeError, AttributeError, OverflowError, IndexError) as wrong:
            raise ValueError(f"the argument {name!r} cannot be {argument!r}: {wrong}") from wrong
    return packed


def _decode(data: bytes, at: int) -> tuple[Command, int]:
    if data[at] == 0x53 and data[at + 13] == 1:
        tile = _BYTE_TILE.unpack_from(data, at)
        return Command(_TILE_SET, (*tile[1:6], tile[6:])), at + _BYTE_TILE.size
    for layout in _BY_CODE[data[at]]:
        args, end = layout.body.read(data, at + 1)
        if data.startswith(layout.tail, end):
            return Command(layout.name, args), end + len(layout.tail)
    raise ValueError(f"unknown command {data[at]}")


def _encode_elements(node: int, layer: int, code: int, ids: records.Numbers, values: bytes) -> bytes:
    size = ELEMENT_BYTES[code]
    table = bytearray(struct.pack(">BIH", code, node, layer) + bytes(4 + size)) * len(ids)
    records.set_column(table, 11 + size, 7, 4, records.to_wire(ids))
    records.set_column(table, 11 + size, 11, size, values)
    return bytes(table)


def _decode_elements(data: bytes, at: int) -> tuple[Command, int]:
    code, node, layer = struct.unpack_from(">BIH", data, at)
    size, run = ELEMENT_BYTES[code], _RUNS[code].match(data, at)
    if run is None:
        raise ValueError(f"command {code} is cut short")
    ids = records.from_wire("I", records.column(run[0], 11 + size, 7, 4))
    return Command(ELEMENTS, (node, layer, code, ids, records.column(run[0], 11 + size, 11, size))), run.end()
