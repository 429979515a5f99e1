"""Tables of fixed-size records in bytes. Slices do the work, because a Python loop over a mesh is too slow."""

import sys
import zlib
from array import array
from itertools import compress, count, repeat
from operator import itemgetter, ne, sub
from typing import TYPE_CHECKING, Any, Iterable, Iterator, Sequence

if TYPE_CHECKING:
    Numbers = array[Any]
else:
    Numbers = array

Buffer = bytes | bytearray


def integers(values: Iterable[int] = ()) -> Numbers:
    return array("I", values)


_ramp = integers()


def ramp(length: int) -> Numbers:
    """0, 1, 2 and so on. Copying them is many times faster than counting."""
    if len(_ramp) < length:
        _ramp.extend(range(len(_ramp), length))
    return _ramp[:length]


def to_wire(numbers: Numbers) -> bytes:
    swapped = numbers[:]
    if sys.byteorder == "little":
        swapped.byteswap()
    return swapped.tobytes()


def from_wire(code: str, data: Buffer) -> Numbers:
    numbers = array(code, data)
    if sys.byteorder == "little":
        numbers.byteswap()
    return numbers


def digest(*parts: Buffer | Numbers) -> str:
    """Tells changed content from unchanged. It is no defence against forgery, and needs to be none."""
    crc, adler = 0, 1
    for part in parts:
        crc, adler = zlib.crc32(part, crc + len(part)), zlib.adler32(part, adler)
    return f"{crc:08x}{adler:08x}"


def pick(values: Sequence[Any], indices: Sequence[int]) -> Sequence[Any]:
    picked: Sequence[Any] = itemgetter(*indices)(values) if len(indices) > 1 else [values[at] for at in indices]
    return picked


def runs(ids: Sequence[int]) -> Iterator[tuple[int, int, int]]:
    """Each stretch of consecutive ids: its place in the list, its first id and its length."""
    if ids and ids[-1] - ids[0] == len(ids) - 1 and ids == _ramp[ids[0]:ids[-1] + 1]:
        yield 0, ids[0], len(ids)
        return
    starts = [0, *compress(count(1), map(ne, map(sub, ids[1:], ids), repeat(1)))] if ids else []
    for start, end in zip(starts, [*starts[1:], len(ids)]):
        yield start, ids[start], end - start


def gather(table: Buffer, size: int, stretches: Iterable[tuple[int, int, int]], default: bytes = b"") -> bytes:
    """The records of some `runs`. Those beyond the table's end are the default."""
    parts = []
    for _, first, length in stretches:
        part = table[first * size:(first + length) * size]
        parts += [part, default * (length - len(part) // size)]
    return b"".join(parts)


def differing(old: bytes, new: bytes, size: int) -> list[int]:
    """The indices at which two tables of one length differ."""
    step = 64 * size
    return [
        at // size
        for start in (range(0, len(new), step) if old != new else ())
        if old[start:start + step] != new[start:start + step]
        for at in range(start, min(start + step, len(new)), size)
        if old[at:at + size] != new[at:at + size]]


def split(table: bytes, size: int) -> list[bytes]:
    return [table[at:at + size] for at in range(0, len(table), size)]


def column(table: Buffer, size: int, offset: int, width: int) -> bytes:
    """The same few bytes of every record."""
    part = bytearray(len(table) // size * width)
    for byte in range(width):
        part[byte::width] = table[offset + byte::size]
    return bytes(part)


def set_column(table: bytearray, size: int, offset: int, width: int, part: Buffer) -> None:
    for byte in range(width):
        table[offset + byte::size] = part[byte::width]
