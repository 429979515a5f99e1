"""Functions that are called on a change, a frame or a timer."""
from __future__ import absolute_import, division

import _verse
from _api.base import Block, warn
from _api.world.access import find, is_number
from java.lang import System

_LEAST_PERIOD = 0.001
_MOST_SECONDS = 1e9


class Callback(object):
    """A function that has been registered. Calling this calls the function, so it can be used as a decorator."""

    def __init__(self, function, register):
        if not callable(function):
            raise TypeError('a callback is a function, not %r' % (function,))
        self._function = function
        self.__name__ = str(getattr(function, '__name__', type(function).__name__))
        self._entry = register(self.__name__)

    @property
    def active(self):
        return self._entry.isActive()

    def cancel(self):
        self._entry.cancel()

    def __call__(self, *arguments, **named):
        return self._function(*arguments, **named)

    def __repr__(self):
        return '<callback %s%s>' % (self.__name__, '' if self.active else ', ended')


class Change(object):
    """The thing that another program has changed, and a set of words for what of it."""

    def __init__(self, thing, what):
        self.thing, self.what = thing, frozenset(what)

    def __repr__(self):
        return '<change of %r: %s>' % (self.thing, ', '.join(sorted(self.what)))


def _seconds(value, least=0):
    if not is_number(value):
        raise TypeError('expected a number of seconds, not %r' % (value,))
    if not least <= value <= _MOST_SECONDS:
        raise ValueError('the seconds are from %g to %g, not %r' % (least, _MOST_SECONDS, value))
    return float(value)


def on_change(function=None, of=None):
    """Calls function(change) when another program changes anything, or with `of` that thing."""
    if isinstance(function, (basestring, Block)):
        raise TypeError('on_change takes the function first; name the thing as of=%r' % (function,))
    block = None if of is None else find(of)
    if function is None:
        return lambda function: on_change(function, of)
    return Callback(function, lambda name: _verse.callbacks().onChange(
        name, lambda thing, what: function(Change(thing, what)), block))


def on_frame(function):
    """Calls function(frame) after each change of frame, when the drivers have been worked out."""
    from _api import events
    if _frame_changed not in events.after_frame:
        events.after_frame.append(_frame_changed)
    return Callback(function, lambda name: _verse.callbacks().onFrame(name, function))


def _frame_changed(frame):
    _verse.callbacks().frameChanged(frame)


def _timer(seconds, function, repeats):
    if function is None:
        return lambda function: _timer(seconds, function, repeats)
    return Callback(function, lambda name: _verse.callbacks().onTimer(name, function, seconds, repeats))


def every(seconds, function=None):
    """Calls function() again and again, until it is cancelled."""
    return _timer(_seconds(seconds, _LEAST_PERIOD), function, True)


def after(seconds, function=None):
    """Calls function() once."""
    return _timer(_seconds(seconds), function, False)


def wait(seconds=None, until=None):
    """Runs callbacks and operators for some seconds, or until until() is true, and returns whether it is.

    With neither, it waits until no timer and no callback on a change is left.
    """
    callbacks = _verse.callbacks()
    if seconds is None and until is None:
        if callbacks.count() > callbacks.pending() > 0:
            warn('the timeline stands while a script waits; for on_frame, leave out wait() and use -play')
        return wait(until=lambda: not callbacks.pending())
    if until is not None and not callable(until):
        raise TypeError('until is a function, not %r' % (until,))
    end = System.nanoTime() / 1e9 + (_MOST_SECONDS if seconds is None else _seconds(seconds))
    callbacks.step(0)
    while not (until is not None and until()):
        left = end - System.nanoTime() / 1e9
        if left <= 0:
            return False
        callbacks.step(left)
    return True
