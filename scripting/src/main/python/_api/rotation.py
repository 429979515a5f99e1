"""Mathutils.Euler and Mathutils.Quaternion. Their angles are degrees."""
from __future__ import absolute_import, division

from math import acos, cos, degrees, radians, sin

from _api.base import numbers
from _api.matrix import Matrix
from _api.vector import Linear, Row, Vector, component


class Euler(Row):
    """X turns first."""

    __slots__ = ()

    def __init__(self, *angles):
        self._v = numbers(angles or (0, 0, 0), 3)
        self._changed = None

    x, y, z = map(component, range(3))

    def zero(self):
        return self._become([0, 0, 0])

    def unique(self):
        return self._become(self.toMatrix().toEuler())

    def makeCompatible(self, other):
        return self._become([mine - 360 * round((mine - theirs) / 360) for mine, theirs in zip(self, other)])

    def rotate(self, angle, axis):
        turn = Quaternion([axis.lower() == name for name in 'xyz'], angle)
        return self._become(self.toQuat().cross(turn).toEuler())

    def toQuat(self):
        x, y, z = [Quaternion([axis == index for index in range(3)], self[axis]) for axis in range(3)]
        return z.cross(y).cross(x)

    def toMatrix(self):
        return self.toQuat().toMatrix()


class Quaternion(Linear):
    __slots__ = ()

    def __init__(self, *values):
        if len(values) == 2:
            half = radians(numbers([values[1:]], 1)[0]) / 2
            values = [cos(half)] + (Vector(values[0]).normalize() * sin(half))[:]
        self._v = numbers(values or (1, 0, 0, 0), 4)
        self._changed = None

    w, x, y, z = map(component, range(4))
    angle = property(lambda self: degrees(2 * acos(max(-1, min(1, self.w)))))

    @property
    def axis(self):
        axis = Vector(self[1:])
        return axis.normalize() if axis.length else Vector(1, 0, 0)

    def __mul__(self, other):
        """As in Blender 2.4, the product of two quaternions is their dot product."""
        if isinstance(other, Vector):
            return other * self.toMatrix()
        return self.dot(other) if isinstance(other, Quaternion) else self.__rmul__(other)

    def identity(self):
        return self._become([1, 0, 0, 0])

    def conjugate(self):
        return self._become([self.w, -self.x, -self.y, -self.z])

    def inverse(self):
        return self._become(self.copy().conjugate() * (1 / self.dot(self)))

    def cross(self, other):
        mine, theirs = Vector(self[1:]), Vector(other[1:])
        return Quaternion([self.w * other.w - mine.dot(theirs)] + (theirs * self.w + mine * other.w + mine.cross(theirs))[:])

    def toMatrix(self):
        w, x, y, z = self
        return Matrix([1 - 2 * (y * y + z * z), 2 * (x * y + w * z), 2 * (x * z - w * y)],
                      [2 * (x * y - w * z), 1 - 2 * (x * x + z * z), 2 * (y * z + w * x)],
                      [2 * (x * z + w * y), 2 * (y * z - w * x), 1 - 2 * (x * x + y * y)])

    def toEuler(self, eul_compat=None):
        return self.toMatrix().toEuler(eul_compat)
