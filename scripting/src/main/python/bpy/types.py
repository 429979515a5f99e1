"""The classes that scripts derive from."""
from __future__ import absolute_import, division

from _api.operators import Operator, register, unregister
