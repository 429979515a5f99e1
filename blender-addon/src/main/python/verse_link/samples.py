"""A sound's samples, as the blocks of an audio node and as a WAV file."""

import struct
from array import array
from typing import NamedTuple

from . import codec, records
from .fields import REAL, vector
from .mirror import Node

INT16, REAL32 = 1, 4
BLOCK_BYTES = 1024
MAX_BYTES = 512 << 20
_SAMPLE_BYTES = {INT16: 2, REAL32: 4}


class Clip(NamedTuple):
    """Each channel is big-endian."""

    rate: int
    kind: int
    channels: list[bytes]

    def frames(self) -> int:
        return len(self.channels[0]) // _SAMPLE_BYTES[self.kind]

    def digest(self) -> str:
        return records.digest(repr(self[:2]).encode(), *self.channels)


def of_frames(rate: int, kind: int, channels: int, data: bytes) -> Clip:
    """From interleaved, little-endian samples."""
    size = _SAMPLE_BYTES[kind]
    _check_size(len(data))
    data = _swapped(data[:len(data) - len(data) % (size * channels)], size)
    return Clip(rate, kind, [records.column(data, size * channels, size * each, size) for each in range(channels)])


def of_node(node: Node) -> Clip | None:
    buffers = sorted(node.rows("a_buffer_create").items())
    blocks = node.rows("a_block_set")
    if not buffers or not blocks:
        return None
    _, stored, rate = buffers[0][1]
    if not 1 <= rate <= 1e6 or any(buffer[1:] != (stored, rate) for _, buffer in buffers):
        raise ValueError("its channels in the world differ in type or rate, or have a rate that no sound has")
    kind, length = INT16 if stored == INT16 else REAL32, codec.SAMPLES_IN_BLOCK[stored]
    count, size = max(key[1] for key in blocks) + 1, _SAMPLE_BYTES[kind]
    _check_size(count * length * size * len(buffers))
    frames = node.tags("sound").get("frames")
    end = size * int(frames) if isinstance(frames, (int, float)) and 0 < frames < count * length else None
    return Clip(round(rate), kind, [
        b"".join([_converted(*blocks[key[0], index][0]) if (key[0], index) in blocks else bytes(length * size)
                  for index in range(count)])[:end] for key, _ in buffers])


def to_wav(clip: Clip) -> bytes:
    size, count = _SAMPLE_BYTES[clip.kind], len(clip.channels)
    data = bytearray(len(clip.channels[0]) * count)
    for index, channel in enumerate(clip.channels):
        records.set_column(data, size * count, size * index, size, channel)
    return struct.pack(
        "<4sI8sIHHIIHH4sI", b"RIFF", 36 + len(data), b"WAVEfmt ", 16, 1 if clip.kind == INT16 else 3, count, clip.rate,
        clip.rate * size * count, size * count, 8 * size, b"data", len(data)) + _swapped(data, size)


def _check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise ValueError(f"its samples are over the limit of {MAX_BYTES >> 20} MB")


def _swapped(data: records.Buffer, size: int) -> bytes:
    numbers = array("H" if size == 2 else "I", data)
    numbers.byteswap()
    return numbers.tobytes()


def _converted(kind: int, block: bytes) -> bytes:
    if kind in _SAMPLE_BYTES:
        return block
    size = len(block) // codec.SAMPLES_IN_BLOCK[kind]
    reals = vector(REAL, len(block) // 8).read(block, 0)[0] if size == 8 else [
        int.from_bytes(each, "big", signed=True) / 2 ** (8 * size - 1) for each in records.split(block, size)]
    return records.to_wire(array("f", reals))
