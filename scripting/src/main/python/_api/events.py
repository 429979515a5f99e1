"""What is called around a change of frame, on a redraw, and when the program ends."""
from __future__ import absolute_import, division

# The functions for a frame are given its number. The others are given nothing.
before_frame, after_frame, on_redraw, on_end = [], [], [], []
_busy = set()


def fire(callbacks, *arguments):
    """A callback that causes its own event is not called for that."""
    if callbacks and id(callbacks) not in _busy:
        _busy.add(id(callbacks))
        try:
            for callback in callbacks[:]:
                callback(*arguments)
        finally:
            _busy.remove(id(callbacks))
