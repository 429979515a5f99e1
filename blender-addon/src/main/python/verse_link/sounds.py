"""Sounds, as audio nodes with a buffer for each channel."""

import contextlib
import os
import tempfile
import wave
from typing import TYPE_CHECKING, Any, Iterator

import bpy

from . import codec, records, samples
from .binding import Binding, Values
from .codec import Command
from .mirror import Node
from .samples import Clip

if TYPE_CHECKING:
    from .registry import Registry

_SAMPLES = "samples"
_SILENCE = Clip(48000, samples.INT16, [bytes(2)])


class SoundBinding(Binding):
    KIND = codec.AUDIO
    COLLECTION = "sounds"

    def __init__(self, registry: "Registry", uid: str) -> None:
        super().__init__(registry, uid)
        self._source: object = None
        self._local = _SILENCE

    def create(self, node: Node, name: str) -> Any:
        with _temporary(samples.to_wav(_SILENCE)) as path:
            sound = bpy.data.sounds.load(path)
            sound.pack()
        sound.name = name
        return sound

    def looks_changed(self) -> bool:
        return super().looks_changed() or self._signature() != self._source

    def read_local(self) -> Values:
        source = self._signature()
        if source != self._source:
            self._source, self._local = source, _SILENCE
            packed = self.block.packed_file
            with _temporary(packed.data) if packed else contextlib.nullcontext(self._path()) as path:
                self._local = _decode(path)
        if self._local is _SILENCE:
            raise ValueError("its file cannot be read")
        return {"name": self.block.name, _SAMPLES: self._local.digest()}

    def read_world(self, node: Node) -> Values:
        self.note("live", "it is a live stream or an address, which Blender does not play",
                  not node.rows("a_buffer_create") and (node.rows("a_stream_create") or node.tags("uvas")))
        return {_SAMPLES: self._world_clip(node).digest()}

    def push(self, node: Node, values: Values, changed: set[str]) -> Values:
        if _SAMPLES not in changed:
            return {}
        session, clip = self.session, self._local
        for key in list(node.rows("a_buffer_create")):
            session.send("a_buffer_destroy", node.id, *key)
        for number, channel in enumerate(clip.channels, 1):
            buffer = session.add_part(node, "a_buffer_create", f"channel{number}", clip.kind, float(clip.rate))
            session.send_bulk(node, _blocks(node.id, buffer, clip.kind, channel))
        session.set_tag(node, "sound", "frames", (codec.UNSIGNED, clip.frames()))
        return {_SAMPLES: values[_SAMPLES]}

    def pull(self, node: Node, values: Values, changed: set[str]) -> None:
        if _SAMPLES in changed:
            sound = self.block
            with _temporary(samples.to_wav(self._world_clip(node))) as path:
                if sound.packed_file:
                    sound.unpack(method="REMOVE")
                sound.filepath = path
                sound.pack()
            self._source = None

    def _path(self) -> str:
        return str(bpy.path.abspath(self.block.filepath, library=self.block.library))

    def _signature(self) -> object:
        if self.block.packed_file:
            return self.block.filepath, self.block.packed_file.size
        path = self._path()
        return (path, os.path.getmtime(path), os.path.getsize(path)) if os.path.isfile(path) else path

    def _world_clip(self, node: Node) -> Clip:
        return self.converted(node, samples.of_node) or _SILENCE


@contextlib.contextmanager
def _temporary(data: bytes) -> Iterator[str]:
    with tempfile.TemporaryDirectory(prefix="verse-") as folder:
        path = os.path.join(folder, "sound.wav")
        with open(path, "wb") as out:
            out.write(data)
        yield path


def _decode(path: str) -> Clip:
    """Blender's own library reads what is not 16-bit WAV."""
    with contextlib.suppress(wave.Error, EOFError), wave.open(path) as plain:
        if plain.getsampwidth() == 2:
            return samples.of_frames(plain.getframerate(), samples.INT16, plain.getnchannels(),
                                     plain.readframes(min(plain.getnframes(), samples.MAX_BYTES)))
    try:
        import aud
    except ImportError as missing:
        raise ValueError("this Blender lacks its audio module, and can share only 16-bit WAV") from missing
    try:
        sound = aud.Sound(path)
        rate, channels = sound.specs
        data = sound.limit(0, samples.MAX_BYTES / 4 / channels / rate + 1).cache().data()
    except aud.error as unreadable:
        raise ValueError(f"Blender cannot read {path}") from unreadable
    return samples.of_frames(round(rate), samples.REAL32, channels, data.astype("<f4").tobytes())


def _blocks(node: int, buffer: int, kind: int, channel: bytes) -> Iterator[Command]:
    for index, block in enumerate(records.split(channel, samples.BLOCK_BYTES)):
        yield Command("a_block_set", (node, buffer, index, (kind, block.ljust(samples.BLOCK_BYTES, b"\0"))))
