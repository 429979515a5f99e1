"""An object in Blender 2.5."""
from __future__ import absolute_import, division


class ModernObject(object):
    """A base of Object."""
