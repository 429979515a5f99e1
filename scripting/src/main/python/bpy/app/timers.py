"""Functions that are called after a time. Each returns the seconds until its next call, or None."""
from __future__ import absolute_import, division

import verse_world as _world

_waiting = {}


def register(function, first_interval=0, persistent=False):
    def call():
        try:
            seconds = function()
        finally:
            wanted = _waiting.pop(function, None)
        if wanted is not None and seconds is not None:
            register(function, seconds)

    if is_registered(function):
        unregister(function)
    call.__name__ = getattr(function, '__name__', 'timer')
    _waiting[function] = _world.after(max(0, first_interval), call)


def is_registered(function):
    return function in _waiting and _waiting[function].active


def unregister(function):
    if function not in _waiting:
        raise ValueError('the function is not registered')
    _waiting.pop(function).cancel()
