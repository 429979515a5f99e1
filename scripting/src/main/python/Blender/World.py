"""Blender's sky and mist. A Verse world has neither, so exporters that look for them find none."""
from __future__ import absolute_import, division


def GetCurrent():
    return None


def Get(name=None):
    if name is not None:
        raise NameError('World "%s" not found' % name)
    return []
