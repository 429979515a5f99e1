"""mathutils.Euler and Quaternion. The Euler angles of any order follow Shoemake, Graphics Gems IV (1994)."""
from __future__ import absolute_import, division

from math import acos, atan2, cos, hypot, pi, sin

from _api.modern.matrix import Matrix
from _api.modern.vector import Directed, Numbers, Vector, floats, on_a_copy
from _api.vector import component

ORDERS = ('XYZ', 'XZY', 'YXZ', 'YZX', 'ZXY', 'ZYX')


def as_matrix(rotation):
    if isinstance(rotation, Matrix):
        return rotation.to_3x3().normalized()
    if not isinstance(rotation, (Euler, Quaternion)):
        raise TypeError('expected an Euler, a Quaternion or a Matrix, not %r' % (rotation,))
    return (rotation.normalized() if isinstance(rotation, Quaternion) else rotation).to_matrix()


def _checked(order):
    if order not in ORDERS:
        raise ValueError('an order is one of %s, not %r' % (', '.join(ORDERS), order))
    return order


def _nearest(angles, near):
    return [angle + 2 * pi * round((old - angle) / (2 * pi)) for angle, old in zip(angles, near)]


def euler_of(m, order, near):
    """Of the two sets of angles that give a rotation matrix, the smaller, or the one nearer to another."""
    i, j, k = map('XYZ'.index, _checked(order))
    sign = 1 if (i + 1) % 3 == j else -1
    level = hypot(m[i][i], m[j][i])
    if level > 1e-7:
        both = [(atan2(s * m[k][j], s * m[k][k]), atan2(-m[k][i], s * level), atan2(s * m[j][i], s * m[i][i]))
                for s in (1, -1)]
    else:
        both = [(atan2(-m[j][k], m[j][j]), atan2(-m[k][i], level), 0)]
    both = [[sign * angles[order.index(axis)] for axis in 'XYZ'] for angles in both]
    if near is not None:
        both = [_nearest(angles, near) for angles in both]
    return Euler(min(both, key=lambda angles: sum(abs(a - b) for a, b in zip(angles, near or (0, 0, 0)))), order)


class Euler(Numbers):
    __slots__ = ('_order',)

    def __init__(self, angles=(0, 0, 0), order='XYZ'):
        self._v, self._changed, self._order = floats(angles, 3), None, _checked(order)

    x, y, z = map(component, range(3))

    @property
    def order(self):
        return getattr(self, '_order', 'XYZ')

    @order.setter
    def order(self, order):
        if self.is_wrapped and order != self.order:
            raise ValueError("set the object's rotation_mode instead")
        self._order = _checked(order)

    def copy(self):
        return Euler(self._v, self.order)

    __copy__ = copy

    def __str__(self):
        return '%s, order=%r>' % (self._labelled('xyz'), self.order)

    def __repr__(self):
        return 'Euler(%r, %r)' % (tuple(self._v), self.order)

    def zero(self):
        self._become([0, 0, 0])

    def to_quaternion(self):
        first, second, third = [Quaternion([axis == each for each in 'XYZ'], self['XYZ'.index(axis)], False)
                                for axis in self.order]
        return third * second * first

    def to_matrix(self):
        return self.to_quaternion().to_matrix()

    def make_compatible(self, other):
        self._become(_nearest(self._v, other))

    def rotate(self, rotation):
        self._become((as_matrix(rotation) * self.to_matrix()).to_euler(self.order, self))

    def rotate_axis(self, axis, angle):
        """About its own axis."""
        self._become((self.to_matrix() * Matrix.Rotation(angle, 3, axis)).to_euler(self.order))


class Quaternion(Directed):
    __slots__ = ()

    def __init__(self, values=(1, 0, 0, 0), angle=None, _wrap=True):
        """Takes w, x, y and z; or an axis and an angle; or an axis as long as the angle."""
        self._v, self._changed = floats(values, *((3, 4) if angle is None else (3,))), None
        if len(self._v) == 3:
            axis = Vector(self._v)
            angle = axis.length if angle is None else angle
            half = ((angle + pi) % (2 * pi) - pi if _wrap and abs(angle) > pi else angle) / 2 if axis.length else 0
            self._v = [cos(half)] + list(axis.normalized() * sin(half))

    w, x, y, z = map(component, range(4))

    angle = property(lambda self: 2 * acos(max(-1, min(1, self.normalized().w))),
                     lambda self, angle: self._become(Quaternion(self.axis, angle) * self.magnitude))
    axis = property(lambda self: Vector(self[1:] if any(self[1:]) else (1, 0, 0)).normalized(),
                    lambda self, axis: self._become(Quaternion(axis, self.angle) * self.magnitude))

    def __str__(self):
        return self._labelled('wxyz') + '>'

    def _times(self, other):
        if isinstance(other, Vector):
            return Vector((self * Quaternion([0] + floats(other, 3)) * self.conjugated())[1:])
        return self.cross(other) if isinstance(other, Quaternion) else NotImplemented

    def cross(self, other):
        (a, b, c, d), (w, x, y, z) = self._v, other
        return self._of([a * w - b * x - c * y - d * z, a * x + b * w + c * z - d * y,
                         a * y + c * w + d * x - b * z, a * z + d * w + b * y - c * x])

    def identity(self):
        self._become([1, 0, 0, 0])

    def conjugate(self):
        self._become([self.w, -self.x, -self.y, -self.z])

    conjugated = on_a_copy(conjugate)

    def invert(self):
        self._become(self.conjugated() / (self.dot(self) or 1))

    inverted = on_a_copy(invert)

    def rotate(self, rotation):
        self._become((as_matrix(rotation) * as_matrix(self)).to_quaternion() * self.magnitude)

    def rotation_difference(self, other):
        return self.inverted() * Quaternion(other)

    def slerp(self, other, factor):
        if not 0 <= factor <= 1:
            raise ValueError('the factor is from 0 to 1')
        other = Quaternion(other)
        start = -self if self.dot(other) < 0 else self
        angle = acos(min(1, start.dot(other)))
        if angle < 1e-6:
            return start * (1 - factor) + other * factor
        return (start * sin((1 - factor) * angle) + other * sin(factor * angle)) / sin(angle)

    def to_axis_angle(self):
        return self.axis, self.angle

    def to_matrix(self):
        w, x, y, z = self._v
        return Matrix._of([[1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y)],
                           [2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x)],
                           [2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y)]])

    def to_euler(self, order='XYZ', euler_compat=None):
        return as_matrix(self).to_euler(order, euler_compat)
