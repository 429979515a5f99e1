"""Finds a host, and verifies it before it is told anything. The known hosts are those of the other tools."""

import hashlib
import ipaddress
import os
import re
import socket
import ssl
from pathlib import Path
from typing import NamedTuple

_ADDRESS = re.compile(
    r"(?:(tcp|tls)://)?(?:([^\s:\[\]/#]+|\[[^\s\]]+\])(?::(\d{1,9}))?|([0-9a-f]*(?::[0-9a-f.]*){2,8}))/?(?:#(.*))?")
_HEADING = "# Verse known hosts, format 1: HOST:PORT and its certificate's SHA-256. The last line for a host counts."
_CONNECT_SECONDS = 10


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


def connect(address: Address) -> socket.socket:
    """Blocks, and so belongs on the network thread."""
    found = min(socket.getaddrinfo(address.machine, address.port, type=socket.SOCK_STREAM),
                key=lambda each: each[0] != socket.AF_INET)
    place = str(found[4][0]), address.port
    local = ipaddress.ip_address(place[0].partition("%")[0]).is_loopback
    if address.scheme == "tcp" and not local:
        raise Unverified(f"tcp:// is not encrypted, and so is for this machine only; use tls://{address}")
    if address.scheme != "tls" and local:
        return socket.create_connection(place, _CONNECT_SECONDS)
    remembered = _remembered(address)
    if not address.fingerprint and remembered is None:
        try:
            return _handshake(ssl.create_default_context(), place, address)
        except ssl.SSLCertVerificationError:
            pass
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    context.check_hostname, context.verify_mode = False, ssl.CERT_NONE
    stream = _handshake(context, place, address)
    try:
        _check(address, hashlib.sha256(stream.getpeercert(True) or b"").hexdigest(), remembered)
    except OSError:
        stream.close()
        raise
    return stream


def _handshake(context: ssl.SSLContext, place: tuple[str, int], address: Address) -> ssl.SSLSocket:
    context.minimum_version = ssl.TLSVersion.TLSv1_3
    with socket.create_connection(place, _CONNECT_SECONDS) as plain:
        try:
            return context.wrap_socket(plain, server_hostname=address.machine)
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
