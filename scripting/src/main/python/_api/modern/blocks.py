"""What every block has in Blender 2.5."""
from __future__ import absolute_import, division


class ModernBlock(object):
    """A base of Block."""
