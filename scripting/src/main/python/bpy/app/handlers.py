"""Functions that are called when the frame changes."""
from __future__ import absolute_import, division

from _api import events as _events
from _api.base import warn as _warn
from _api.operators import context as _context


class _Handlers(list):
    def clear(self):
        """Python 2's lists lack this."""
        del self[:]


frame_change_pre, frame_change_post = _Handlers(), _Handlers()


def _find(name):
    """Add-ons often register these on the side."""
    if name.split('_')[0] in ('load', 'save', 'render', 'undo', 'redo'):
        _warn('the handlers %s are never called, since that does not happen here' % name)
        return globals().setdefault(name, _Handlers())


def persistent(function):
    """No file is ever loaded over a session, so every handler stays."""
    return function


def _call(handlers):
    """There is no dependency graph, so a second argument is None."""
    for handler in handlers[:]:
        code = getattr(handler, 'func_code', None)
        wanted = code.co_argcount - hasattr(handler, 'im_self') if code else 1
        handler(*(_context.scene, None)[:max(1, wanted)])


_events.before_frame.append(lambda frame: _call(frame_change_pre))
_events.after_frame.append(lambda frame: _call(frame_change_post))
