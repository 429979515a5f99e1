"""A mesh in Blender 2.5."""
from __future__ import absolute_import, division


class ModernMesh(object):
    """A base of Mesh."""
