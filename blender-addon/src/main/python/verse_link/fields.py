"""The values that Verse's commands are made of, and their bytes."""

import struct
from typing import Any, Callable, NamedTuple


class Field(NamedTuple):
    """`read` takes bytes and an offset, and gives a value and the offset behind it."""

    read: Callable[[bytes, int], tuple[Any, int]]
    write: Callable[[Any], bytes]


def number(code: str) -> Field:
    form = struct.Struct(">" + code)
    return Field(lambda data, at: (form.unpack_from(data, at)[0], at + form.size), form.pack)


U8, U16, U32, REAL32 = map(number, "BHIf")


def _swap_words(eight: bytes) -> bytes:
    """A 64-bit real travels with its low word first."""
    return eight[4:] + eight[:4]


REAL = Field(
    lambda data, at: (struct.unpack(">d", _swap_words(data[at:at + 8]))[0], at + 8),
    lambda value: _swap_words(struct.pack(">d", value)))


def raw(size: int) -> Field:
    def read(data: bytes, at: int) -> tuple[bytes, int]:
        if size < 0 or at + size > len(data):
            raise ValueError("a value is cut short")
        return data[at:at + size], at + size

    def write(value: bytes) -> bytes:
        if len(value) != size:
            raise ValueError(f"expected {size} bytes, not {len(value)}")
        return value

    return Field(read, write)


def sized(extra: int) -> Field:
    """Bytes after a 16-bit size, which counts `extra` more than follow."""
    def read(data: bytes, at: int) -> tuple[Any, int]:
        size, at = U16.read(data, at)
        return raw(size - extra).read(data, at)

    return Field(read, lambda value: b"".join((U16.write(len(value) + extra), value)))


def _read_terminated(data: bytes, at: int) -> tuple[bytes, int]:
    end = data.index(0, at)
    return data[at:end], end + 1


def _write_terminated(value: bytes) -> bytes:
    if 0 in value:
        raise ValueError("a text cannot hold a zero byte")
    return value + b"\0"


TERMINATED = Field(_read_terminated, _write_terminated)


def as_text(data: bytes) -> str:
    """The original programs send Latin-1."""
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("latin-1")


def cut(words: str, limit: int) -> str:
    return words.encode(errors="replace")[:limit].decode(errors="ignore")


def text(limit: int) -> Field:
    def read(data: bytes, at: int) -> tuple[str, int]:
        value, at = _read_terminated(data, at)
        return cut(as_text(value), limit), at

    def write(value: str) -> bytes:
        if len(value.encode()) > limit:
            raise ValueError(f"Verse allows a text of {limit} bytes here")
        return _write_terminated(value.encode())

    return Field(read, write)


def row(*fields: Field) -> Field:
    def read(data: bytes, at: int) -> tuple[tuple[Any, ...], int]:
        values = []
        for field in fields:
            value, at = field.read(data, at)
            values.append(value)
        return tuple(values), at

    def write(values: tuple[Any, ...]) -> bytes:
        if len(values) != len(fields):
            raise ValueError(f"expected {len(fields)} values, not {len(values)}")
        return b"".join([field.write(value) for field, value in zip(fields, values)])

    return Field(read, write)


def vector(item: Field, count: int) -> Field:
    return row(*[item] * count)


def counted(item: Field) -> Field:
    def read(data: bytes, at: int) -> tuple[Any, int]:
        return vector(item, data[at]).read(data, at + 1)

    return Field(read, lambda items: U8.write(len(items)) + vector(item, len(items)).write(items))


def union(*cases: Field) -> Field:
    """A pair: which case it is, and its value."""
    def read(data: bytes, at: int) -> tuple[tuple[int, Any], int]:
        value, end = cases[data[at]].read(data, at + 1)
        return (data[at], value), end

    def write(pair: tuple[int, Any]) -> bytes:
        return U8.write(pair[0]) + cases[pair[0]].write(pair[1])

    return Field(read, write)


def masked(first: Field, *optional: Field) -> Field:
    """A mask, a value, and the further ones that the mask has a bit for. Those that are absent are None."""
    def read(data: bytes, at: int) -> tuple[tuple[Any, ...], int]:
        mask = data[at] << 1 | 1
        at += 1
        values = []
        for bit, field in enumerate((first, *optional)):
            value, at = field.read(data, at) if mask >> bit & 1 else (None, at)
            values.append(value)
        return tuple(values), at

    def write(values: tuple[Any, ...]) -> bytes:
        mask = sum(1 << bit for bit, value in enumerate(values[1:]) if value is not None)
        present = [field.write(value) for field, value in zip((first, *optional), values) if value is not None]
        return bytes([mask]) + b"".join(present)

    return Field(read, write)
