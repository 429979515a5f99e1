"""Keeps one scene joined to a world: logs in, logs in again, and drives the merging from a timer or a script."""

import sys
import time
from typing import Any

import bpy

from . import control, presence, trust
from .merger import Merger
from .registry import Registry
from .session import Session
from .stream import Refused, Stream

_RETRY_SECONDS = 0.5
_RETRY_REFUSED_SECONDS = 5.0
_ANSWER_SECONDS = 0.02
_IDLE_SECONDS = 0.1
_PATIENCE_SECONDS = 60.0
_STALL_SECONDS = 3.0
_MAX_MESSAGES = 100


class LinkError(Exception):
    """A message for the user."""


def printable(text: str) -> str:
    """Text from the world must not steer a terminal."""
    return "".join(each if each.isprintable() else ascii(each)[1:-1] for each in text)


class Link:
    def __init__(self, address: trust.Address, user: str, password: str, scene: Any, view_layer: Any) -> None:
        self.address, self.user = address, user
        self.status = f"Connecting to {address}"
        self.messages: list[str] = []
        self.failure: Exception | None = None
        self.joined = False
        # In the middle of a merge or an undo, what Blender has is not the user's doing.
        self.data_is_unsettled = False
        self._password = password
        self._errors: list[str] = []
        self._ever_joined = False
        self._dropped = 0
        self._idle_until = 0.0
        self._next_attempt = self._stepped = 0.0
        self._stalled = False
        self._scene = scene.as_pointer(), scene.name, view_layer.name
        trust.forget_names()
        self._introduced = False
        self._dial()
        self.registry = Registry(self.session, self._say, lambda text: print(
            "verse: " + printable(text), file=sys.stderr))
        self.merger = Merger(self.registry, self._record_error)
        self.find_scene()

    def notes(self) -> list[str]:
        lasting = [f"{each.block_name}: {note}" for each in self.registry.bindings.values()
                   for note in each.notes.values()]
        return [*reversed(self.messages), *lasting]

    def find_scene(self) -> None:
        """Undo replaces the scene too."""
        pointer, name, layer = self._scene
        scene = next((each for each in bpy.data.scenes if each.as_pointer() == pointer), bpy.data.scenes.get(name))
        if scene is None:
            self.failure = self.failure or LinkError("the scene that was shared is gone")
            return
        self.registry.scene, self.registry.view_layer = scene, scene.view_layers.get(layer, scene.view_layers[0])
        self._scene = scene.as_pointer(), scene.name, self.registry.view_layer.name

    def step(self, seconds: float) -> None:
        """Works for about so long at most."""
        self.data_is_unsettled = True
        try:
            self._step(seconds)
        finally:
            self.data_is_unsettled = False

    def work(self, seconds: float) -> None:
        """Steps for as long as there is work, and the host answers promptly."""
        now = time.monotonic()
        if self.joined and now < self._idle_until and not self.is_busy() and not self.session.line.wait(0):
            return
        deadline, self._idle_until = now + seconds, now + (0 if self._eye.has_moved() else _IDLE_SECONDS)
        while True:
            self.step(deadline - time.monotonic())
            if time.monotonic() + _ANSWER_SECONDS > deadline or not (self.is_busy() or self.session.is_waiting()):
                return
            if not self.session.line.received and not self.session.line.wait(_ANSWER_SECONDS):
                return

    def updated(self, depsgraph: Any) -> None:
        may_send = self.joined and self.session.may_write and not self.data_is_unsettled
        self.merger.updated(depsgraph, may_send)
        if may_send:
            self._flush(0)

    def _step(self, seconds: float) -> None:
        self.find_scene()
        if self.failure is not None:
            return
        session, now = self.session, time.monotonic()
        self._stalled |= now - self._stepped > _STALL_SECONDS
        self._stepped = now
        if self._next_attempt:
            if now >= self._next_attempt:
                self._dial()
            return
        session.line.pump(now + seconds / 2)
        ended = session.line.failure
        try:
            news = session.receive(time.monotonic() + seconds / 2)
        except ValueError as wrong:
            self.failure = LinkError(f"the link to {self.address} is given up: {wrong}")
            return
        if ended is not None and not session.line.received:
            self._lose(ended)
            return
        if not self._introduced and session.avatar in session.nodes:
            presence.introduce(session, self.user)
            self._introduced, self.status = True, "Receiving the world"
        if not self.joined and session.has_world() and self._turn.take():
            self.registry.session, self.joined, self._ever_joined, self._dropped = session, True, True, 0
            self.status = f"Connected to {self.address}" + ("" if session.may_write else ", read-only")
            self.merger.join()
        if self.joined:
            saves = self.registry.saves_asked
            self.merger.step(now + max(seconds, time.monotonic() - now + seconds / 2), news)
            self._eye.follow(self.registry.scene, self.registry.unit)
            if self.registry.saves_asked != saves:
                self._check()
            if not self.merger.is_uploading():
                self._turn.give_up()
        self._flush(seconds / 2)

    def _flush(self, seconds: float) -> None:
        self.session.flush()
        if self.session.line.is_sending():
            self.session.line.pump(time.monotonic() + seconds)

    def caller(self) -> Session:
        if not (self.joined and self.session.may_write):
            raise LinkError("this user may only read" if self.joined else self.status)
        self.registry.next_save()
        return self.session

    def is_busy(self) -> bool:
        line = self.session.line
        return bool(line.received or line.is_sending() or (self.joined and not self.merger.is_done()))

    def sync(self) -> None:
        """Blocks until both sides have everything, and the host has saved it."""
        self.find_scene()
        self.registry.view_layer.update()
        self.merger.touch_all()
        patience, confirmed = time.monotonic() + _PATIENCE_SECONDS, None
        while True:
            session = self.session
            taken = session.taken
            self.step(0.25)
            if taken != session.taken or (self.joined and not self.merger.is_done()):
                patience = time.monotonic() + _PATIENCE_SECONDS
            if self.failure is not None:
                raise LinkError(str(self.failure))
            if self.registry.pulled:
                self.registry.pulled = False
                self.registry.view_layer.update()
            if self.joined and session.is_quiet() and not self.is_busy():
                if confirmed is session and not self.registry.save_wanted:
                    break
                confirmed = session
                self.merger.ask_saved()
                self._check()
                session.await_uploads()
            elif time.monotonic() > patience:
                raise LinkError(f"nothing has happened for {_PATIENCE_SECONDS:.0f} s; the last state: {self.status}")
            elif not session.line.received:
                session.line.wait(0.002 if self.is_busy() else 0.05)
        errors, self._errors = self._errors, []
        if errors:
            raise LinkError("; ".join(errors[:5]) + (f"; and {len(errors) - 5} more" if errors[5:] else ""))

    def close(self, seconds: float) -> None:
        self.session.flush()
        if not self.session.line.close(seconds):
            self._say("not all changes were sent; they go when you next connect")

    def _dial(self) -> None:
        self.session: Session = Session(Stream(self.address, self.user, self._password), self._fail)
        self._eye, self._turn = presence.Eye(self.session), presence.Turn(self.session)
        self._introduced, self._next_attempt = False, 0.0
        self._stalled, self._stepped = False, time.monotonic()

    def _lose(self, cause: Exception) -> None:
        self.joined = False
        # A host drops a login that is slow, as one is while Blender is busy, so that gets another try.
        if not (self._ever_joined or self._stalled) or isinstance(cause, trust.Unverified):
            self.failure = cause
            return
        self.status = f"Reconnecting: {cause}"
        pause = _RETRY_REFUSED_SECONDS if isinstance(cause, Refused) and not self._stalled else _RETRY_SECONDS
        self._next_attempt = time.monotonic() + pause

    def _check(self) -> None:
        def checked(fields: list[str]) -> None:
            if int(fields[0]) > self._dropped:
                self._fail(f"the host dropped {int(fields[0]) - self._dropped} changes: {fields[1]}")
                self._dropped = int(fields[0])

        self.session.ask(control.CHECK, done=checked)

    def _say(self, text: str) -> None:
        if text not in self.messages:
            self.registry.warn(text)
            self.messages = [*self.messages[1 - _MAX_MESSAGES:], text]

    def _fail(self, text: str) -> None:
        self._say(text)
        self._record_error(text)

    def _record_error(self, text: str) -> None:
        """The next sync ends with it."""
        if text not in self._errors and len(self._errors) < _MAX_MESSAGES:
            self._errors.append(text)
