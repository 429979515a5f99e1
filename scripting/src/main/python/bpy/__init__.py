"""Blender 2.4's bpy.data, and the API of 2.5 and later."""
from __future__ import absolute_import, division

from _api import operators as _operators

ops = _operators.Path()
context = _operators.context
