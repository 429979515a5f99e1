"""This user's avatar, which is where they look from and listen at, and the list of who else is here."""

import time
from typing import Any

import bpy

from . import codec, placement
from .mirror import Node
from .session import Session

GROUP = "verse_avatar"
_LISTENER = "listener"
_JOINING = "joining"
_TURN_SECONDS = 30.0
_BLENDER_ORANGE = (0.91, 0.49, 0.05)


def is_avatar(session: Session, node: Node) -> bool:
    return node.id in session.transient or node.part("tag_group_create", GROUP) is not None


def introduce(session: Session, user: str) -> None:
    avatar = session.nodes[session.avatar]
    session.send("node_name_set", avatar.id, "blender")
    session.set_tag(avatar, GROUP, "user", (codec.TEXT_TAG, user))
    session.set_tag(avatar, GROUP, "color", (codec.VECTOR_TAG, _BLENDER_ORANGE))


def others(session: Session) -> list[str]:
    avatars = [session.nodes[each] for each in sorted(session.transient & session.nodes.keys() - {session.avatar})]
    return [f"{each.tags(GROUP)['user']} ({each.name})" if "user" in each.tags(GROUP) else each.name
            for each in avatars]


class Turn:
    """Blenders join one at a time, or after a restart each would send the same objects to the empty world.

    A tag on the avatar is the flag of the one-bit mutual exclusion in Lamport, "The Mutual Exclusion Problem:
    Part II", JACM 33(2), 1986.
    """

    def __init__(self, session: Session) -> None:
        self._session = session
        self._barrier = 0
        self._limit = time.monotonic() + _TURN_SECONDS

    def take(self) -> bool:
        session = self._session
        rivals = [each for each in session.transient & session.nodes.keys() - {session.avatar}
                  if _JOINING in session.nodes[each].tags(GROUP)]
        if time.monotonic() > self._limit or not session.may_write:
            return True
        if rivals and min(rivals) < session.avatar:
            self.give_up()
        elif not self._barrier:
            session.set_tag(session.nodes[session.avatar], GROUP, _JOINING, (codec.FLAG, True))
            self._barrier = session.barrier()
        return 0 < self._barrier <= session.drained and not rivals

    def give_up(self) -> None:
        if self._barrier:
            self._session.set_tag(self._session.nodes[self._session.avatar], GROUP, _JOINING, None)
            self._barrier = 0


class Eye:
    """Moves the avatar with the viewport or the scene's camera."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self._sent: Any = None
        self._moved = 0.0

    def has_moved(self) -> bool:
        return time.monotonic() < self._moved + 1

    def follow(self, scene: Any, unit: float) -> None:
        session, listener = self._session, scene.verse.listener
        avatar = session.nodes[session.avatar]
        matrix = (scene.camera.matrix_world if scene.camera else None) if listener == "CAMERA" else _viewport()
        state = matrix, unit, listener
        if state == self._sent:
            return
        self._moved = time.monotonic()
        self._sent = matrix and matrix.copy(), unit, listener
        if matrix is not None:
            position, (rotation, _), _ = placement.to_world(
                matrix, placement.axes(None, None), matrix.Identity(4), unit)
            session.send("o_transform_pos_real64", avatar.id, session.host_time(), (position, *[None] * 4))
            session.send("o_transform_rot_real64", avatar.id, session.host_time(), (rotation, *[None] * 4))
        group = avatar.part("tag_group_create", _LISTENER)
        if listener != "NONE" and matrix is not None:
            session.tag_group(avatar, _LISTENER)
        elif group is not None:
            session.send("tag_group_destroy", avatar.id, group)


def areas(kind: str) -> list[Any]:
    return [area for window in bpy.context.window_manager.windows for area in window.screen.areas if area.type == kind]


def _viewport() -> Any:
    """The largest one's."""
    area = max(areas("VIEW_3D"), key=lambda each: int(each.width * each.height), default=None)
    return None if area is None else area.spaces.active.region_3d.view_matrix.inverted_safe()
