"""The names that a driver's expression can use."""
from __future__ import absolute_import, division

import math
import sys

import _verse
import Blender
import bpy


def fill(names):
    names.update((name, value) for name, value in vars(math).items() if not name.startswith('_'))
    names.update(bpy=bpy, Blender=Blender, blender=Blender, b=Blender, noise=Blender.Noise, n=Blender.Noise, math=math, m=math,
                 ob=Blender.Object.Get, me=Blender.Mesh.Get, ma=Blender.Material.Get)
    sys.modules.pop('pydrivers', None)
    try:
        import pydrivers
    except ImportError as missing:
        if 'No module named pydrivers' not in str(missing):
            names['pydrivers'] = names['p'] = _Broken(sys.exc_info())
    except Exception:
        names['pydrivers'] = names['p'] = _Broken(sys.exc_info())
    else:
        names['pydrivers'] = names['p'] = pydrivers


class _Broken(object):
    """A pydrivers.py that did not load fails the drivers that use it, and no others."""

    def __init__(self, error):
        self._error = error

    def __getattr__(self, name):
        raise self._error[0], self._error[1], self._error[2]
