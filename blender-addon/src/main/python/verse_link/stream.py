"""One connection to a host, with the frames of docs/stream.md. Its thread never touches Blender."""

import select
import socket
import ssl
import struct
import threading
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
# While Blender is busy, this many frames wait here. Beyond that, the host keeps them and merges what it can.
_MAX_WAITING_FRAMES = 4096
_NOT_NOW = (BlockingIOError, ssl.SSLWantReadError, ssl.SSLWantWriteError)


class Refused(OSError):
    """The host did not let this user in."""


def frame(kind: int, payload: bytes = b"") -> bytes:
    return _HEADER.pack(kind, len(payload)) + payload


class Stream:
    """`received` and `failure` are the thread's to write, and the caller's to read."""

    def __init__(self, address: trust.Address, user: str, password: str) -> None:
        self.received: deque[tuple[int, bytes]] = deque()
        self.failure: Exception | None = None
        self.news = threading.Event()
        self._address = address
        self._login = frame(LOGIN, f"{user}\0{password}".encode())
        self._queued: deque[Iterator[bytes]] = deque()
        self._out = bytearray(_GREETING)
        self._in = bytearray()
        self._greeted = self._accepted = self._closing = False
        self._bell, self._ringer = socket.socketpair()
        self._ringer.setblocking(False)
        self._thread = threading.Thread(target=self._run, name="verse-stream", daemon=True)
        self._thread.start()

    def send(self, frames: Iterable[bytes]) -> None:
        """The frames are made on the thread, as the socket has room."""
        self._queued.append(iter(frames))
        try:
            self._ringer.send(b"!")
        except OSError:
            pass  # The thread is awake already, or has ended and said why.

    def close(self) -> None:
        """What is queued still goes."""
        self._closing = True
        self.send([frame(BYE, b"logged out")])

    def wait_closed(self, seconds: float) -> None:
        self._thread.join(seconds)

    def _run(self) -> None:
        try:
            with self._bell, self._ringer, trust.connect(self._address) as line:
                line.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                line.setblocking(False)
                self._pump(line)
        except ConnectionRefusedError:
            self.failure = OSError(f"no Verse host answers at {self._address}; start one with `verse serve`")
        except socket.gaierror:
            self.failure = OSError(f"no machine is called {self._address.machine!r}")
        except Exception as failure:  # The caller must hear of every end.
            self.failure = failure
        self.news.set()

    def _pump(self, line: socket.socket) -> None:
        heard = synced = time.monotonic()
        while self._accepted or not self._closing:
            now = time.monotonic()
            if self._accepted and now - synced > _SYNC_SECONDS:
                self._out += frame(SYNC, bytes(4))
                synced = now
            self._write(line)
            reading = len(self.received) < _MAX_WAITING_FRAMES
            if not reading or self._read(line):
                heard = now
                if reading:
                    continue
            if now - heard > _SILENCE_SECONDS:
                raise OSError(f"no answer for {_SILENCE_SECONDS} s")
            busy = self._out or (self._accepted and self._queued)
            ready = select.select([self._bell] + [line] * reading, [line] * bool(busy), [], 1 if reading else 0.02)
            if self._bell in ready[0]:
                self._bell.recv(4096)

    def _write(self, line: socket.socket) -> None:
        while self._accepted and self._queued and len(self._out) < 4 * MAX_PAYLOAD_BYTES:
            piece = next(self._queued[0], None)
            if piece is None:
                self._queued.popleft()
            else:
                self._out += piece
        try:
            if self._out:
                del self._out[:line.send(self._out)]
        except _NOT_NOW:
            pass

    def _read(self, line: socket.socket) -> bool:
        try:
            data = line.recv(1 << 20)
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
            self.news.set()
