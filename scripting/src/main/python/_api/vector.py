"""Mathutils.Vector, and what it shares with the other rows of numbers."""
from __future__ import absolute_import, division

from math import sqrt

NUMBERS = (int, long, float)


def component(index):
    def put(self, value):
        self[index] = value
    return property(lambda self: self[index], put)


class Row(object):
    """Numbers in _v. Those of a wrapped row are its owner's, who is told of each change."""

    __slots__ = ('_v', '_changed')

    @classmethod
    def _of(cls, values, changed=None):
        row = object.__new__(cls)
        row._v = values
        row._changed = changed
        return row

    def _become(self, values):
        if len(values) == len(self._v):
            for index, value in enumerate(values):
                self._v[index] = float(value)
        elif self._changed is None:
            self._v = list(values)
        else:
            raise TypeError('wrapped data cannot change its size; copy it first')
        if self._changed is not None:
            self._changed()
        return self

    wrapped = property(lambda self: self._changed is not None)

    def copy(self):
        return self._of(list(self._v))

    __copy__ = copy

    def __len__(self):
        return len(self._v)

    def __iter__(self):
        return iter(self._v)

    def __getitem__(self, index):
        return list(self._v)[index] if isinstance(index, slice) else self._v[index]

    def __setitem__(self, index, value):
        values = list(self._v)
        values[index] = value
        if len(values) != len(self._v):
            raise TypeError('the slice and the sequence differ in size')
        self._become(values)

    def __eq__(self, other):
        """Blender's numbers have 32 bits, so scripts take for equal what is that near."""
        return (type(other) is type(self) and len(other) == len(self)
                and all(abs(a - b) <= 2e-7 * max(abs(a), abs(b)) + 1e-12 for a, b in zip(self._v, other._v)))

    def __ne__(self, other):
        return not self == other

    __hash__ = object.__hash__

    def __repr__(self):
        return '[%s](%s)' % (', '.join('%.6f' % value for value in self._v), type(self).__name__.lower())

    def _pairs(self, other):
        if type(other) is not type(self) or len(other._v) != len(self._v):
            raise AttributeError('expected a %s of %d numbers, not %r' % (type(self).__name__, len(self._v), other))
        return zip(self._v, other._v)


class Linear(Row):
    """A row that can be added and scaled."""

    __slots__ = ()

    def __add__(self, other):
        return self._of([a + b for a, b in self._pairs(other)])

    def __sub__(self, other):
        return self._of([a - b for a, b in self._pairs(other)])

    def __neg__(self):
        return self._of([-value for value in self._v])

    def __rmul__(self, factor):
        return self._of([value * factor for value in self._v]) if isinstance(factor, NUMBERS) else NotImplemented

    def dot(self, other):
        return sum([a * b for a, b in self._pairs(other)])

    def negate(self):
        return self._become(-self)

    def normalize(self):
        size = self.magnitude
        return self._become([value / size for value in self._v]) if size else self

    @property
    def magnitude(self):
        return sqrt(sum([value * value for value in self._v]))

    @magnitude.setter
    def magnitude(self, size):
        self._become(size * self.copy().normalize())


class Vector(Linear):
    __slots__ = ()

    def __init__(self, *values):
        try:
            self._v = map(float, values[0] if len(values) == 1 else values or (0, 0, 0))
        except (TypeError, AttributeError):
            raise TypeError('a vector is made of 2 to 4 numbers, not of %r' % (values[0] if len(values) == 1 else values,))
        self._changed = None
        if not 2 <= len(self._v) <= 4:
            raise AttributeError('a vector has 2 to 4 numbers, not %d' % len(self._v))

    x, y, z, w = map(component, range(4))
    length = Linear.magnitude

    def __getattr__(self, name):
        if not 2 <= len(name) <= 4 or name.strip('xyzw'):
            raise AttributeError('Vector.%s is not offered here; docs/scripting-api.md lists what is' % name)
        return Vector([self['xyzw'.index(axis)] for axis in name])

    def __mul__(self, other):
        return self.dot(other) if isinstance(other, Vector) else self.__rmul__(other)

    def __truediv__(self, divisor):
        return self * (1 / divisor)

    def __iadd__(self, other):
        return self._become(self + other)

    def __isub__(self, other):
        return self._become(self - other)

    def __imul__(self, other):
        return self * other if isinstance(other, Vector) else self._become(self * other)

    def __itruediv__(self, divisor):
        return self._become(self / divisor)

    __div__, __idiv__ = __truediv__, __itruediv__

    def __lt__(self, other):
        return self.length < other.length

    def __gt__(self, other):
        return self.length > other.length

    def __le__(self, other):
        return not self > other

    def __ge__(self, other):
        return not self < other

    def zero(self):
        return self._become([0.0] * len(self))

    def resize2D(self):
        return self._become(self[:2])

    def resize3D(self):
        return self._become((self[:3] + [0.0])[:3])

    def resize4D(self):
        return self._become(self[:] + [0.0, 1.0][len(self) - 2:])

    def cross(self, other):
        if len(self._v) != 3:
            raise AttributeError('only vectors of 3 numbers have a cross product')
        (a, d), (b, e), (c, f) = self._pairs(other)
        return Vector._of([b * f - c * e, c * d - a * f, a * e - b * d])

    def reflect(self, mirror):
        normal = mirror.copy().normalize()
        return self - 2 * self.dot(normal) * normal

    def toTrackQuat(self, track='z', up='y'):
        from _api.matrix import Matrix
        ahead, above = 'xyz'.index(track[-1].lower()), 'xyz'.index(up.lower())
        if ahead == above:
            raise ValueError('the track and the up axis have to differ')
        rows = [None] * 3
        rows[ahead] = self.xyz.normalize() * (-1 if track.startswith('-') else 1)
        sky = Vector(0, 0, 1) if rows[ahead].xy.length > 1e-9 else Vector(0, 1, 0)
        rows[above] = (sky - rows[ahead] * sky.dot(rows[ahead])).normalize()
        last = 3 - ahead - above
        rows[last] = rows[(last + 1) % 3].cross(rows[(last + 2) % 3])
        return Matrix(*rows).toQuat()
