"""A scene in Blender 2.5."""
from __future__ import absolute_import, division


class ModernScene(object):
    """A base of Scene."""
