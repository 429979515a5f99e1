"""mathutils.Vector and Color."""
from __future__ import absolute_import, division

from math import acos, atan2, sin, sqrt

from _api.base import warn
from _api.vector import NUMBERS, Row, component
from verse.script.python import Dialect

_NO_FALLBACK = object()


def floats(values, *sizes):
    if isinstance(values, basestring):
        raise TypeError('expected numbers, not %r' % values)
    values = [value + 0.0 for value in values]
    if sizes and len(values) not in sizes:
        raise ValueError('expected %s numbers, not %d' % (' or '.join(map(str, sizes)), len(values)))
    return values


def dot(one, other):
    return sum([a * b for a, b in zip(one, other)])


def on_a_copy(change):
    """Makes normalized() of normalize()."""
    def method(self, *arguments):
        copy = self.copy()
        change(copy, *arguments)
        return copy
    return method


def _frozen():
    raise TypeError('it is frozen')


class Numbers(Row):
    __slots__ = ()

    is_wrapped = property(lambda self: self._changed not in (None, _frozen))
    is_frozen = property(lambda self: self._changed is _frozen)

    def _become(self, values):
        if self._changed is _frozen:
            _frozen()
        return Row._become(self, values)

    def freeze(self):
        if self.is_wrapped:
            raise TypeError('wrapped data cannot be frozen; copy it first')
        self._changed = _frozen
        return self

    def __hash__(self):
        if not self.is_frozen:
            raise TypeError('a %s has a hash only after freeze()' % type(self).__name__)
        return hash(tuple(self._v))

    def __getitem__(self, index):
        return tuple(self._v)[index] if isinstance(index, slice) else self._v[index]

    def __deepcopy__(self, memo):
        return self.copy()

    def __repr__(self):
        return '%s(%r)' % (type(self).__name__, tuple(self._v))

    def _labelled(self, letters):
        return '<%s (%s)' % (type(self).__name__, ', '.join('%s=%.4f' % each for each in zip(letters, self._v)))


class Linear(Numbers):
    __slots__ = ()

    def __add__(self, other):
        return self._of([a + b for a, b in self._pairs(other)])

    def __sub__(self, other):
        return self._of([a - b for a, b in self._pairs(other)])

    def __mul__(self, other):
        return self._of([a * other for a in self._v]) if isinstance(other, NUMBERS) else self._times(other)

    def __rmul__(self, other):
        return self * other if isinstance(other, NUMBERS) else NotImplemented

    def __truediv__(self, other):
        return self._of([a / other for a in self._v])

    def __neg__(self):
        return self * -1

    def __iadd__(self, other):
        return self._become(self + other)

    def __isub__(self, other):
        return self._become(self - other)

    def __imul__(self, other):
        product = self * other
        return self._become(product) if type(product) is type(self) else product

    def __itruediv__(self, other):
        return self._become(self / other)

    __div__, __idiv__, __pos__ = __truediv__, __itruediv__, Row.__dict__['copy']

    def _times(self, other):
        return NotImplemented


class Directed(Linear):
    """What a vector and a quaternion share."""

    __slots__ = ()

    magnitude = property(lambda self: sqrt(dot(self._v, self._v)))

    def dot(self, other):
        return dot(self._v, floats(other, len(self._v)))

    def negate(self):
        self._become(-self)

    def normalize(self):
        self._become(self / (self.magnitude or 1))

    normalized = on_a_copy(normalize)


class Vector(Directed):
    __slots__ = ()

    def __init__(self, values=(0, 0, 0)):
        self._v, self._changed = floats(values), None
        if len(self._v) < 2:
            raise ValueError('a vector has two numbers at least')

    x, y, z, w = map(component, range(4))
    length = property(lambda self: self.magnitude, lambda self, length: self._become(self.normalized() * length))
    length_squared = property(lambda self: dot(self._v, self._v))

    @classmethod
    def Fill(cls, size, fill=0.0):
        return cls([fill] * size)

    def _axes(self, name):
        if not 2 <= len(name) <= 4 or name.strip('xyzw'[:len(self._v)]):
            raise AttributeError('a Vector of %d numbers has no %s' % (len(self._v), name))
        return map('xyzw'.index, name)

    def __getattr__(self, name):
        return self._of([self._v[axis] for axis in self._axes(name)])

    def __setattr__(self, name, value):
        if name[0] == '_' or hasattr(Vector, name):
            return object.__setattr__(self, name, value)
        axes = self._axes(name)
        given = dict(zip(axes, [value] * len(axes) if isinstance(value, NUMBERS) else floats(value, len(axes))))
        self._become([given.get(axis, old) for axis, old in enumerate(self._v)])

    def __str__(self):
        return '<Vector (%s)>' % ', '.join('%.4f' % value for value in self._v)

    def __lt__(self, other):
        return self.length < other.length

    def __le__(self, other):
        return self.length <= other.length

    def _times(self, other):
        if not isinstance(other, Vector):
            return NotImplemented
        if Dialect.ofScript() == Dialect.LATE:
            return self._of([a * b for a, b in self._pairs(other)])
        if Dialect.ofScript() != Dialect.EARLY:
            warn('Vector * Vector is taken as the dot product, as until Blender 2.79; '
                 'with a line "# api: 3" it multiplies each pair of numbers')
        return self.dot(other)

    def zero(self):
        self._become([0] * len(self))

    def resized(self, size):
        return Vector((list(self._v) + [0] * size)[:size])

    def to_2d(self):
        return self.resized(2)

    def to_3d(self):
        return self.resized(3)

    def to_4d(self):
        return Vector(list(self.to_3d()) + [self._v[3] if len(self) > 3 else 1])

    def resize(self, size):
        self._become(self.resized(size))

    def resize_2d(self):
        self.resize(2)

    def resize_3d(self):
        self.resize(3)

    def resize_4d(self):
        self._become(self.to_4d())

    def to_tuple(self, precision=-1):
        return tuple(value if precision < 0 else round(value, precision) for value in self._v)

    def cross(self, other):
        a, b = floats(self._v, 2, 3), floats(other, len(self._v))
        z = a[0] * b[1] - a[1] * b[0]
        return z if len(a) == 2 else self._of([a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], z])

    def angle(self, other, fallback=_NO_FALLBACK):
        lengths = self.length * Vector(other).length
        if not lengths and fallback is _NO_FALLBACK:
            raise ValueError('a vector of no length has no angle')
        return acos(max(-1, min(1, self.dot(other) / lengths))) if lengths else fallback

    def angle_signed(self, other, fallback=_NO_FALLBACK):
        """Clockwise is positive."""
        if not self.length * Vector(other).length:
            return self.angle(other, fallback)
        return atan2(-self.cross(floats(other, 2)), self.dot(other))

    def lerp(self, other, factor):
        return self + (Vector(other) - self) * factor

    def slerp(self, other, factor):
        angle, ends = self.angle(other), (self.normalized(), Vector(other).normalized())
        if sin(angle) < 1e-7:
            if angle > 1:
                raise ValueError('opposite vectors have no arc between them')
            return ends[0]
        return (ends[0] * sin((1 - factor) * angle) + ends[1] * sin(factor * angle)) / sin(angle)

    def project(self, other):
        other = Vector(other)
        return other * (self.dot(other) / other.length_squared)

    def reflect(self, mirror):
        return self - self.project(mirror) * 2

    def orthogonal(self):
        if len(self) == 2:
            return Vector((-self.y, self.x))
        sizes = map(abs, self._v)
        main = 2 - sizes[::-1].index(max(sizes))
        return Vector([self[main] - sum(self._v) if axis == main else self[main] for axis in range(3)])

    def rotate(self, rotation):
        from _api.modern.rotation import as_matrix
        self._become(as_matrix(rotation) * self)

    def rotation_difference(self, other):
        from _api.modern.rotation import Quaternion
        axis, angle = self.cross(other), self.angle(other, 0)
        return Quaternion(axis if axis.length > 1e-12 else self.orthogonal(), angle)

    def to_track_quat(self, track='Z', up='Y'):
        """The rotation that points one axis along this vector, and another as far up as it can."""
        from _api.modern.matrix import Matrix
        if track not in ('X', 'Y', 'Z', '-X', '-Y', '-Z') or up not in ('X', 'Y', 'Z') or track[-1] == up:
            raise ValueError('expected two different axes, not %r and %r' % (track, up))
        along, upper = 'XYZ'.index(track[-1]), 'XYZ'.index(up)
        if not self.length:
            return Matrix.Identity(3).to_quaternion()
        axes = [None] * 3
        axes[along] = self.normalized() * (-1 if track[0] == '-' else 1)
        sky = Vector((0, 0, 1)) - Vector((0, 0, 1)).project(self)
        axes[upper] = sky.normalized() if sky.length > 1e-9 else Vector((0, -1 if self.z > 0 < axes[along].z else 1, 0))
        third = 3 - along - upper
        axes[third] = axes[(third + 1) % 3].cross(axes[(third + 2) % 3])
        return Matrix(zip(*axes)).to_quaternion()


def _of_hsv(index):
    def put(self, value):
        self.hsv = self.hsv[:index] + (value,) + self.hsv[index + 1:]
    return property(lambda self: self.hsv[index], put)


class Color(Linear):
    __slots__ = ()

    def __init__(self, values=(0, 0, 0)):
        self._v, self._changed = floats(values, 3), None

    r, g, b = map(component, range(3))
    h, s, v = map(_of_hsv, range(3))

    @property
    def hsv(self):
        import colorsys
        return colorsys.rgb_to_hsv(*self._v)

    @hsv.setter
    def hsv(self, values):
        import colorsys
        self._become(colorsys.hsv_to_rgb(*[max(0.0, min(1.0, value)) for value in floats(values, 3)]))

    def __str__(self):
        return self._labelled('rgb') + '>'
