"""Finds a host, and verifies it before it is told anything. The known hosts are those of the other tools."""

import contextlib
import hashlib
import ipaddress
import os
import re
import select
import socket
import ssl
import threading
from pathlib import Path
from typing import Any, Generator, Iterator, NamedTuple

_ADDRESS = re.compile(
    r"(?:(tcp|tls)://)?(?:([^\s:\[\]/#]+|\[[^\s\]]+\])(?::(\d{1,9}))?|([0-9a-f]*(?::[0-9a-f.]*){2,8}))/?(?:#(.*))?")
_HEADING = "# Verse known hosts, format 1: HOST:PORT and its certificate's SHA-256. The last line for a host counts."
_looked_up: dict[str, list[Any]] = {}


class Unverified(OSError):
    """`first_seen` has the host's fingerprint, if nothing speaks against it but that it is new."""

    def __init__(self, message: str, first_seen: "Address | None" = None) -> None:
        super().__init__(message)
        self.first_seen = first_seen


class Address(NamedTuple):
    """With no scheme, a host on this machine gets a plain stream, and any other TLS."""

    scheme: str
    machine: str
    port: int
    fingerprint: str

    def __str__(self) -> str:
        return (f"[{self.machine}]" if ":" in self.machine else self.machine) + f":{self.port}"

    def in_full(self) -> str:
        return f"tls://{self}#{self.fingerprint}"

    def is_local(self) -> bool:
        return self.machine == "localhost" or bool(re.fullmatch(r"127(\.\d+){3}|::1", self.machine))


def parse(text: str) -> Address:
    parts = _ADDRESS.fullmatch(text.strip().lower().removeprefix("-ip="))
    if parts is None:
        raise ValueError(f"expected HOST, HOST:PORT or tls://HOST:PORT#FINGERPRINT, not {text!r}")
    scheme, named, port, bare, fingerprint = parts.groups("")
    fingerprint = fingerprint.replace(":", "")
    if "#" in text and (scheme != "tls" or not re.fullmatch("[0-9a-f]{64}", fingerprint)):
        raise ValueError("a fingerprint has 64 hexadecimal digits, and follows a tls:// address")
    if not 0 < int(port or 1) < 65536:
        raise ValueError(f"a port is a number from 1 to 65535, not {port}")
    return Address(scheme, named.strip("[]") or bare, int(port or 4950), fingerprint)


def known_hosts() -> Path:
    return Path(os.environ.get("XDG_STATE_HOME") or Path.home() / ".local" / "state") / "verse" / "known_hosts"


def connect(address: Address) -> Generator[None, None, socket.socket]:
    """Yields whenever it would have to wait, and returns a socket that does not block."""
    family, place = yield from _resolve(address)
    local = ipaddress.ip_address(place[0].partition("%")[0]).is_loopback
    if address.scheme == "tcp" and not local:
        raise Unverified(f"tcp:// is not encrypted, and so is for this machine only; use tls://{address}")
    if address.scheme != "tls" and local:
        return (yield from _open(family, place))
    remembered = _remembered(address)
    if not address.fingerprint and remembered is None:
        try:
            return (yield from _handshake(ssl.create_default_context(), (yield from _open(family, place)), address))
        except ssl.SSLCertVerificationError:
            pass
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
    stream = yield from _handshake(context, (yield from _open(family, place)), address)
    with _closed_on_failure(stream):
        _check(address, hashlib.sha256(stream.getpeercert(True) or b"").hexdigest(), remembered)
    return stream


@contextlib.contextmanager
def _closed_on_failure(line: socket.socket) -> Iterator[None]:
    try:
        yield
    except BaseException:
        line.close()
        raise


def _resolve(address: Address) -> Generator[None, None, tuple[int, Any]]:
    """A name is looked up once, on a thread, because Python has no other way not to block."""
    def look_up(flags: int = 0) -> None:
        try:
            found.extend(socket.getaddrinfo(machine, address.port, type=socket.SOCK_STREAM, flags=flags))
        except (OSError, UnicodeError):
            pass

    machine = "127.0.0.1" if address.machine == "localhost" else address.machine
    found = _looked_up.setdefault(str(address), [])
    if not found:
        look_up(socket.AI_NUMERICHOST)
    if not found:
        thread = threading.Thread(target=look_up, daemon=True)
        thread.start()
        while thread.is_alive():
            yield
    if not found:
        raise OSError(f"no machine is called {address.machine!r}")
    family, _, _, _, place = min(found, key=lambda each: bool(each[0] != socket.AF_INET))
    return family, place


def forget_names() -> None:
    _looked_up.clear()


def _open(family: int, place: Any) -> Generator[None, None, socket.socket]:
    line = socket.socket(family)
    with _closed_on_failure(line):
        line.setblocking(False)
        line.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        with contextlib.suppress(BlockingIOError):
            line.connect(place)
        while not any(select.select([], [line], [line], 0)):
            yield
        error = line.getsockopt(socket.SOL_SOCKET, socket.SO_ERROR)
        if error:
            raise OSError(error, os.strerror(error))
    return line


def _handshake(context: ssl.SSLContext, plain: socket.socket, address: Address) -> Generator[None, None, ssl.SSLSocket]:
    context.minimum_version = ssl.TLSVersion.TLSv1_3
    line = context.wrap_socket(plain, server_hostname=address.machine, do_handshake_on_connect=False)
    with _closed_on_failure(line):
        while True:
            try:
                line.do_handshake()
                return line
            except (ssl.SSLWantReadError, ssl.SSLWantWriteError):
                yield
            except (ssl.SSLEOFError, ssl.SSLZeroReturnError, ConnectionResetError) as refused:
                raise OSError(f"{address} hung up; a Verse host takes TLS when it is started with -tls") from refused


def _check(address: Address, seen: str, remembered: str | None) -> None:
    if address.fingerprint:
        if seen != address.fingerprint:
            raise Unverified(f"{address} has the fingerprint {seen}, not the one in its address")
        if seen != remembered:
            file = known_hosts()
            file.parent.mkdir(parents=True, exist_ok=True)
            with file.open("a", encoding="utf-8") as out:
                out.write(f"{'' if out.tell() else _HEADING}\n{address} {seen}")
    elif remembered is None:
        new = address._replace(fingerprint=seen)
        raise Unverified(
            f"{address} is not known yet; if its owner confirms the fingerprint, use {new.in_full()} once", new)
    elif seen != remembered:
        raise Unverified(f"the fingerprint of {address} has changed to {seen}, so this may be another machine; "
                         f"if its owner confirms the change, remove its lines from {known_hosts()}")


def _remembered(address: Address) -> str | None:
    """A damaged line matches no certificate, so that its host is refused and not trusted anew."""
    try:
        data = known_hosts().read_bytes()
    except FileNotFoundError:
        return None
    text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", "replace").lower()
    lines = [words for words in map(str.split, text.splitlines()) if words and words[0] == str(address)]
    return "".join(lines[-1][1:]).replace(":", "") if lines else None
