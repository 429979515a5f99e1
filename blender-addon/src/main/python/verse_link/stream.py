"""One connection to a host, with the frames of docs/stream.md."""

import select
import socket
import ssl
import struct
import time
from collections import deque
from typing import Iterable, Iterator

from . import trust
from .fields import as_text

PING, LOGIN, ACCEPT, BYE, COMMANDS, SYNC, SYNCED, DRAIN, DRAINED = range(9)
MAX_PAYLOAD_BYTES = 1 << 16
_GREETING = b"VerseR6\1"
_HEADER = struct.Struct(">BI")
_SILENCE_SECONDS = 30
_SYNC_SECONDS = 2
_OPENING_SECONDS = 0.005
# Beyond this, the host keeps what it has to say, and merges what it can.
_MAX_WAITING_FRAMES = 1024
_NOT_NOW = (BlockingIOError, ssl.SSLWantReadError, ssl.SSLWantWriteError)


class Refused(OSError):
    """The host did not let this user in."""


def frame(kind: int, payload: bytes = b"") -> bytes:
    return _HEADER.pack(kind, len(payload)) + payload


class Stream:
    """Nothing here blocks but `wait`. There is no thread, because Blender can crash while a second one runs Python."""

    def __init__(self, address: trust.Address, user: str, password: str) -> None:
        self.received: deque[tuple[int, bytes]] = deque()
        self.failure: OSError | None = None
        self._address = address
        self._login = frame(LOGIN, f"{user}\0{password}".encode())
        self._opening = trust.connect(address)
        self._line: socket.socket | None = None
        self._queued: deque[Iterator[bytes]] = deque()
        self._out = bytearray(_GREETING)
        self._in = bytearray()
        self._greeted = self._accepted = False
        self._heard = self._synced = time.monotonic()

    def send(self, frames: Iterable[bytes]) -> None:
        """The frames are made as the socket has room."""
        self._queued.append(iter(frames))

    def is_sending(self) -> bool:
        return self.failure is None and self._line is not None and bool(self._out or self._queued)

    def pump(self, deadline: float) -> None:
        """Reads and writes what it can."""
        try:
            while self.failure is None and self._exchange() and time.monotonic() < deadline:
                pass
        except OSError as failure:
            self._end(OSError(f"no Verse host answers at {self._address}; start one with `verse serve`")
                      if isinstance(failure, ConnectionRefusedError) else failure)

    def wait(self, seconds: float) -> bool:
        """Returns early, and true, when there is something to pump."""
        if self._line is None:
            time.sleep(min(seconds, _OPENING_SECONDS))
            return False
        return any(select.select([self._line], [self._line] * self.is_sending(), [], seconds))

    def close(self, seconds: float) -> bool:
        """Returns whether all that was queued has left in that time."""
        limit = time.monotonic() + seconds
        while self._accepted and self.is_sending() and time.monotonic() < limit:
            self.wait(0.05)
            self.pump(limit)
            self.received.clear()
        whole = not self._queued and not (self._accepted and self._out)
        if self._accepted and whole:
            # The host hangs up first. Closing over bytes that are unread would make it drop what it has not read.
            self.send([frame(BYE, b"logged out")])
            while self.failure is None and time.monotonic() < limit:
                self.pump(limit)
                self.received.clear()
                self.wait(0.005)
        self._end(OSError("logged out"))
        return whole

    def _end(self, failure: OSError) -> None:
        self.failure = self.failure or failure
        self._opening.close()
        if self._line is not None:
            self._line.close()
            self._line = None

    def _exchange(self) -> bool:
        now = time.monotonic()
        if self._line is None:
            try:
                next(self._opening)
            except StopIteration as opened:
                self._line = opened.value
        if self._accepted and now - self._synced > _SYNC_SECONDS:
            self._out += frame(SYNC, bytes(4))
            self._synced = now
        full = len(self.received) >= _MAX_WAITING_FRAMES
        read = self._line is not None and not full and self._read(self._line)
        if read or full:
            self._heard = now
        elif now - self._heard > _SILENCE_SECONDS:
            raise OSError(f"no answer from {self._address} for {_SILENCE_SECONDS} s")
        return (self._line is not None and self._write(self._line)) or read

    def _write(self, line: socket.socket) -> bool:
        while self._accepted and self._queued and len(self._out) < 4 * MAX_PAYLOAD_BYTES:
            piece = next(self._queued[0], None)
            if piece is None:
                self._queued.popleft()
            else:
                self._out += piece
        try:
            sent = line.send(self._out) if self._out else 0
        except _NOT_NOW:
            return False
        del self._out[:sent]
        return sent > 0

    def _read(self, line: socket.socket) -> bool:
        try:
            data = line.recv(4 * MAX_PAYLOAD_BYTES)
        except _NOT_NOW:
            return False
        if not data:
            raise OSError("the host has gone" if self._greeted else f"{self._address} hung up; it may be no Verse host")
        self._in += data
        if not self._greeted:
            if not _GREETING.startswith(self._in[:8]):
                raise OSError(f"the program at {self._address} is no Verse host")
            if len(self._in) < 8:
                return True
            del self._in[:8]
            self._greeted = True
            self._out += self._login
        while len(self._in) >= _HEADER.size:
            kind, size = _HEADER.unpack_from(self._in)
            if kind > DRAINED or size > MAX_PAYLOAD_BYTES:
                raise OSError(f"the host sent a frame of type {kind} and {size} bytes, which the protocol has not")
            if len(self._in) < _HEADER.size + size:
                break
            self._take(kind, bytes(self._in[_HEADER.size:_HEADER.size + size]))
            del self._in[:_HEADER.size + size]
        return True

    def _take(self, kind: int, payload: bytes) -> None:
        if kind == BYE:
            reason = as_text(payload[:512])
            raise OSError(reason) if self._accepted else Refused(f"the host refused the login: {reason}")
        if kind == SYNC and len(self._out) < 16 * MAX_PAYLOAD_BYTES:
            self._out += frame(SYNCED, payload[:4])
        elif kind in (ACCEPT, COMMANDS, DRAINED):
            self._accepted |= kind == ACCEPT
            self.received.append((kind, payload))
