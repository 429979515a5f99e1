"""Turns Blender's pixels, which are reals from the bottom left, into the tiles of a bitmap and back."""

import codecs
import struct
import sys
from array import array
from typing import Iterator

from . import records
from .fields import REAL, vector

TILE = 8
_LEVELS = array("f", [level / 255 for level in range(256)]).tobytes()
_HIGH_HALF = 2 if sys.byteorder == "little" else 0
# The upper 16 bits of a real tell the 256 levels apart, so a text codec can look them up at the speed of C.
_LEVEL_OF = codecs.charmap_build(records.column(_LEVELS, 4, _HIGH_HALF, 2).decode(f"utf-16-{sys.byteorder[0]}e"))


def to_srgb(linear: float) -> float:
    """IEC 61966-2-1"""
    return linear * 12.92 if linear <= 0.0031308 else float(1.055 * linear ** (1 / 2.4) - 0.055)


def to_linear(srgb: float) -> float:
    return srgb / 12.92 if srgb <= 0.04045 else float(((min(srgb, 1e9) + 0.055) / 1.055) ** 2.4)


def plane(reals: records.Numbers, channels: int, channel: int, linear: bool) -> bytes:
    """One channel as bytes."""
    if not linear:
        halves = memoryview(reals).cast("B").cast("H")[2 * channel + _HIGH_HALF // 2::2 * channels].tobytes()
        try:
            return codecs.charmap_encode(halves.decode(f"utf-16-{sys.byteorder[0]}e"), "strict", _LEVEL_OF)[0]
        except UnicodeError:
            pass
    return bytes([_level(to_srgb(value) if linear else value) for value in reals[channel::channels]])


def reals(planes: list[bytes]) -> records.Numbers:
    levels = bytearray(len(planes[0]) * len(planes))
    for channel, each in enumerate(planes):
        levels[channel::len(planes)] = each
    data = bytearray(4 * len(levels))
    for byte in range(4):
        data[byte::4] = levels.translate(_LEVELS[byte::4])
    return array("f", data)


def tiles(levels: bytes, width: int, height: int) -> Iterator[tuple[int, int, bytes]]:
    across = -(-width // TILE)
    for y in range(-(-height // TILE)):
        band = array("Q", bytes(across * TILE * TILE))
        for line in range(min(TILE, height - y * TILE)):
            start = (height - 1 - y * TILE - line) * width
            band[line::TILE] = array("Q", levels[start:start + width].ljust(across * TILE, b"\0"))
        for x, tile in enumerate(records.split(band.tobytes(), TILE * TILE)):
            yield x, y, tile


def from_tiles(stored: dict[tuple[int, ...], tuple[tuple[int, bytes], ...]], layer: int, width: int,
               height: int) -> bytes:
    black, lines = ((1, bytes(TILE * TILE)),), []
    for y in range(-(-height // TILE)):
        found = [stored.get((layer, x, y, 0), black)[0] for x in range(-(-width // TILE))]
        band = array("Q", b"".join([data if kind == 1 else _as_bytes(kind, data) for kind, data in found]))
        lines += [band[line::TILE].tobytes()[:width] for line in range(TILE)]
    return b"".join(reversed(lines[:height]))


def _level(value: float) -> int:
    return round(min(value, 1) * 255) if value > 0 else 0


def _as_bytes(kind: int, tile: bytes) -> bytes:
    if kind == 0:
        return bytes(255 * (row >> 7 - bit & 1) for row in tile for bit in range(TILE))
    if kind == 2:
        return tile[::2]
    return bytes(map(_level, struct.unpack(">64f", tile) if kind == 3 else vector(REAL, 64).read(tile, 0)[0]))
