"""The methods of the world's objects, as OBJECT, GROUP and METHOD."""

from typing import Any, Iterator

from . import codec
from .mirror import Node
from .session import Session

Method = tuple[str, str, str]


def find(session: Session) -> Iterator[tuple[Method, Node, tuple[int, ...], tuple[tuple[int, str], ...]]]:
    for node in session.nodes.values():
        groups = node.rows("o_method_group_create")
        for key, (name, parameters) in node.rows("o_method_create").items():
            if key[:1] in groups:
                yield (node.name, groups[key[:1]][0], name), node, key, parameters


def call(session: Session, owner: str | int, group: str, method: str, arguments: tuple[Any, ...]) -> None:
    found = [each for each in find(session) if each[0][1:] == (group, method) and owner in (each[0][0], each[1].id)]
    if len(found) != 1:
        raise LookupError(f"the objects {[each[1].id for each in found]} are all called {owner!r}; give one's id"
                          if found else f"{owner!r} has no method {group}.{method}")
    _, node, key, parameters = found[0]
    session.send("o_method_call", node.id, *key, session.avatar, codec.pack_arguments(parameters, arguments))
    session.flush()
    session.line.pump(0)
