"""The one link of this Blender, and the timer and handlers that feed it."""

import atexit
import os
import sys
import time
import traceback
from typing import Any

import bpy

from . import presence, trust
from .link import Link, LinkError, printable
from .undo import FullUndo

_IDLE_SECONDS = 0.02
_WORK_SECONDS = 0.01
_MAX_WORK_SECONDS = 0.25
_REDRAW_SECONDS = 0.5
_LAST_CHANGES_SECONDS = 2.0
_MAX_LOGIN_BYTES = 31

link: Link | None = None
# Why the last link ended, if that was not the user's wish
failure: Exception | None = None
_shown: object = None
_full_undo = FullUndo()
_left_foreign_changes = False
_next_redraw = _due = 0.0


def connect(context: Any, address: str, user: str, password: str) -> None:
    global link, failure
    disconnect()
    failure = None
    password = password or os.environ.get("VERSE_PASSWORD", "")
    try:
        host = trust.parse(address)
    except ValueError as wrong:
        raise LinkError(str(wrong)) from wrong
    if max(len(user.encode()), len(password.encode())) > _MAX_LOGIN_BYTES:
        raise LinkError(f"a user name or password has at most {_MAX_LOGIN_BYTES} bytes")
    if not host.is_local() and not getattr(bpy.app, "online_access", True):
        raise LinkError("online access is off; allow it under Preferences > System > Network")
    link = Link(host, user, password, context.scene, context.view_layer)
    if bpy.app.background:
        sync()
    else:
        bpy.app.timers.register(_tick)


def connected() -> Link:
    if link is None:
        raise LinkError(f"not connected: {failure}" if failure else "not connected")
    return link


def sync() -> None:
    try:
        connected().sync()
    finally:
        _end_if_failed()


def disconnect() -> None:
    global link, _left_foreign_changes
    if bpy.app.timers.is_registered(_tick):
        bpy.app.timers.unregister(_tick)
    ending, link = link, None
    if ending is not None:
        try:
            ending.step(_LAST_CHANGES_SECONDS)
            ending.merger.write_records()
        finally:
            _left_foreign_changes |= ending.registry.has_foreign_changes
            ending.close(_LAST_CHANGES_SECONDS)


def register() -> None:
    for name, handler in _HANDLERS:
        getattr(bpy.app.handlers, name).append(bpy.app.handlers.persistent(handler))
    atexit.register(_at_exit)


def unregister() -> None:
    disconnect()
    atexit.unregister(_at_exit)
    for name, handler in _HANDLERS:
        getattr(bpy.app.handlers, name).remove(handler)


def _end_if_failed() -> None:
    global failure
    if link is not None and link.failure is not None:
        failure = link.failure
        if not bpy.app.background:
            print(f"verse: not connected: {printable(str(failure))}", file=sys.stderr)
        disconnect()


def _tick() -> float | None:
    global _next_redraw, _due
    current = connected()
    try:
        # Where Blender is slow to draw, small portions of work would each wait for a frame.
        current.work(min(max(_WORK_SECONDS, time.monotonic() - _due), _MAX_WORK_SECONDS))
    except Exception as fault:  # Blender would drop the timer in silence, and the panel would still say connected.
        traceback.print_exc()
        current.failure = LinkError(f"an internal error: {fault!r}")
    _end_if_failed()
    if link is None or time.monotonic() >= _next_redraw:
        _next_redraw = time.monotonic() + _REDRAW_SECONDS
        _redraw(link and (link.status, presence.others(link.session), link.messages[-1:], link.registry.noted))
    pause = 0.001 if current.is_busy() else _IDLE_SECONDS
    _due = time.monotonic() + pause
    return None if link is None else pause


def _redraw(state: object) -> None:
    global _shown
    if state != _shown or state is None:
        _shown = state
        for area in presence.areas("VIEW_3D"):
            for region in area.regions:
                if region.type == "UI":
                    region.tag_redraw()


def _updated(scene: Any, depsgraph: Any = None) -> None:
    # A render has a graph and a thread of its own.
    if link is not None and depsgraph is not None and depsgraph.mode == "VIEWPORT":
        link.updated(depsgraph)


def _undoing(*unused: Any) -> None:
    if link is not None:
        link.data_is_unsettled = True
    if _left_foreign_changes or (link is not None and link.registry.has_foreign_changes):
        _full_undo.begin()


def _undone(*unused: Any, redo: bool = False) -> None:
    global _left_foreign_changes
    _full_undo.end()
    _left_foreign_changes = False
    if link is not None:
        link.registry.has_foreign_changes = False
        link.find_scene()
        link.merger.after_undo(redo)


def _redone(*unused: Any) -> None:
    _undone(redo=True)


def _saving(*unused: Any) -> None:
    if link is not None:
        link.merger.write_records()


def _loading(*unused: Any) -> None:
    disconnect()


def _at_exit() -> None:
    """Blender's data may be gone by now, so only what is queued still leaves."""
    if link is not None:
        link.close(_LAST_CHANGES_SECONDS)


_HANDLERS = (("depsgraph_update_post", _updated), ("frame_change_post", _updated), ("undo_post", _undone),
             ("redo_post", _redone), ("undo_pre", _undoing), ("redo_pre", _undoing), ("save_pre", _saving),
             ("load_pre", _loading))
