"""An object's pose, action and modifiers."""
from __future__ import absolute_import, division


class Rigged(object):
    """A base of Object."""

    action = parentbonename = property(lambda self: None)
    modifiers = property(lambda self: ())
