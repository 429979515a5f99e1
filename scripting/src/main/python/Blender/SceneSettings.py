"""What the world stores of a scene beside its objects. Scripts reach it through the scene."""
from __future__ import absolute_import, division

from _api.base import Block


class SceneSettings(Block):
    """Its layers, the size of its picture, its markers, its properties and its script links."""
