"""A material in Blender 2.5."""
from __future__ import absolute_import, division


class ModernMaterial(object):
    """A base of Material."""
