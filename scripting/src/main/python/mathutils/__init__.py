"""The mathematics of Blender 2.5 and later: angles are radians, and a matrix acts on columns."""
from __future__ import absolute_import, division

from _api.modern.matrix import Matrix
from _api.modern.rotation import Euler, Quaternion
from _api.modern.vector import Color, Vector

__all__ = ['Color', 'Euler', 'Matrix', 'Quaternion', 'Vector', 'geometry', 'noise']
