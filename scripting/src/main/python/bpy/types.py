"""The classes that scripts derive from."""
from __future__ import absolute_import, division

from _api.operators import Operator, register, unregister


def _find(name):
    """All other types are loaded when they are first named."""
    from _api.modern import types
    return types.find(name)
