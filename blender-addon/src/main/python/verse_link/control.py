"""The control messages of docs/protocol.md, which travel as text for no node."""

from typing import Callable

from .codec import NONE, Command

GREETING = 0x56530100
WELCOME, DONE, REFUSED = range(3)
CHECK, SAVED, CREATE, KEEP, AWAIT_UPLOADS, TRANSIENT, RESERVE = range(5, 12)
NODE_TYPES = ("OBJECT", "GEOMETRY", "MATERIAL", "BITMAP", "TEXT", "CURVE", "AUDIO")
_MAX_BYTES = 64 << 20

Answer = Callable[[list[str]], object]


def request(verb: int, serial: int, *fields: object) -> Command:
    escaped = (str(field).replace("%", "%25").replace("\t", "%09").replace("\0", "%00") for field in (serial, *fields))
    body = "\t".join(escaped).encode()
    return Command("t_text_set", (NONE, verb, 0, len(body), 0, body))


class Reader:
    def __init__(self) -> None:
        self._body = bytearray()
        self._size = 0

    def read(self, piece: Command) -> tuple[int, int, list[str]] | None:
        """The verb, serial number and fields of the message that a piece completes."""
        _, verb, position, length, _, data = piece.args
        if position == 0:
            self._body, self._size = bytearray(), length
        if position != len(self._body) or position + len(data) > min(self._size, _MAX_BYTES):
            raise ValueError("a control message is out of order or too long")
        self._body += data
        if len(self._body) < self._size:
            return None
        words = self._body.decode(errors="replace").split("\t")
        fields = [word.replace("%09", "\t").replace("%00", "\0").replace("%25", "%") for word in words[1:]]
        return verb, int(words[0]), fields
