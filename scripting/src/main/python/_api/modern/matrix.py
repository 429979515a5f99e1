"""mathutils.Matrix. It is indexed by rows, and has its translation in the last column."""
from __future__ import absolute_import, division

from math import cos, sin

from _api.modern.vector import Vector, dot, floats, on_a_copy
from _api.vector import NUMBERS


def _identity(size):
    if size not in (2, 3, 4):
        raise ValueError('a matrix has 2 to 4 rows and columns')
    return [[float(row == column) for column in range(size)] for row in range(size)]


def _minor(rows, row, column):
    return [each[:column] + each[column + 1:] for each in rows[:row] + rows[row + 1:]]


def _determinant(rows):
    if len(rows) == 1:
        return rows[0][0]
    return sum((-1) ** at * value * _determinant(_minor(rows, 0, at)) for at, value in enumerate(rows[0]) if value)


class _Columns(object):
    def __init__(self, matrix):
        self._matrix = matrix

    def __len__(self):
        return len(self._matrix._rows[0])

    def __getitem__(self, index):
        values = [row[index] for row in self._matrix._rows]
        return Vector._of(values, lambda: self.__setitem__(index, values))

    def __setitem__(self, index, values):
        for row, value in zip(self._matrix._rows, floats(values, len(self._matrix))):
            row[index] = value
        self._matrix._touch()


class Matrix(object):
    __slots__ = ('_rows', '_changed')

    def __init__(self, rows=None):
        self._rows, self._changed = _identity(4) if rows is None else map(floats, rows), None
        if not (2 <= len(self._rows) <= 4 and set(map(len, self._rows)) in ({2}, {3}, {4})):
            raise ValueError('a matrix has 2 to 4 rows of 2 to 4 numbers each')
        if hasattr(type(rows), '_of_cells') and not isinstance(rows, Matrix):
            # Those of Blender 2.4 act on rows.
            self.transpose()

    @classmethod
    def _of(cls, rows, changed=None):
        matrix = object.__new__(cls)
        matrix._rows, matrix._changed = rows, changed
        return matrix

    @classmethod
    def _of_cells(cls, cells, changed=None):
        return cls._of([list(cells)[row::4] for row in range(4)], changed)

    def _cells(self):
        return [value for column in zip(*self.to_4x4()._rows) for value in column]

    def _touch(self):
        if self._changed is not None:
            self._changed(self)

    def _become(self, rows):
        self._rows = map(list, rows)
        self._touch()

    @classmethod
    def Identity(cls, size):
        return cls._of(_identity(size))

    @classmethod
    def Translation(cls, vector):
        matrix = cls()
        matrix.translation = tuple(vector)[:3]
        return matrix

    @classmethod
    def Diagonal(cls, vector):
        return cls._of([[one * value for one in row] for row, value in zip(_identity(len(vector)), vector)])

    @classmethod
    def Rotation(cls, angle, size, axis=None):
        from _api.modern.rotation import Quaternion
        if size == 2:
            return cls([(cos(angle), -sin(angle)), (sin(angle), cos(angle))])
        if axis is None or (isinstance(axis, basestring) and axis not in ('X', 'Y', 'Z')):
            raise ValueError("the axis is 'X', 'Y', 'Z' or a vector")
        axis = [axis == each for each in 'XYZ'] if isinstance(axis, basestring) else axis
        return Quaternion(axis, angle).to_matrix()._resized(size)

    @classmethod
    def Scale(cls, factor, size, axis=None):
        unit = _identity(min(size, 3))
        along = None if axis is None else Vector(floats(axis, len(unit))).normalized()
        outer = unit if axis is None else [along * value for value in along]
        return (cls(unit) + cls(outer) * (factor - 1))._resized(size)

    @classmethod
    def LocRotScale(cls, location, rotation, scale):
        from _api.modern.rotation import as_matrix
        turn = cls.Identity(3) if rotation is None else as_matrix(rotation)
        return cls.Translation(location or (0, 0, 0)) * (turn * cls.Diagonal(scale or (1, 1, 1))).to_4x4()

    row = property(lambda self: self)
    col = property(_Columns)
    is_negative = property(lambda self: self.to_3x3().determinant() < 0)
    median_scale = property(lambda self: (self.to_3x3() * Vector((1, 1, 1)).normalized()).length)

    @property
    def translation(self):
        values = list(self.to_translation())
        return Vector._of(values, lambda: setattr(self, 'translation', values))

    @translation.setter
    def translation(self, vector):
        self.col[3] = floats(vector, 3) + [self._rows[3][3]]

    def __len__(self):
        return len(self._rows)

    def __getitem__(self, index):
        return tuple(self)[index] if isinstance(index, slice) else Vector._of(self._rows[index], self._touch)

    def __setitem__(self, index, values):
        self[index]._become(floats(values, len(self._rows[0])))

    def __eq__(self, other):
        return isinstance(other, Matrix) and list(self) == list(other)

    def __ne__(self, other):
        return not self == other

    __hash__ = None

    def __repr__(self):
        return 'Matrix((%s))' % ',\n        '.join(repr(tuple(row)) for row in self._rows)

    def __str__(self):
        rows = ['(%s)' % ', '.join('%.4f' % value for value in row) for row in self._rows]
        return '<Matrix %dx%d %s>' % (len(self), len(self.col), '\n            '.join(rows))

    def __add__(self, other):
        if not isinstance(other, Matrix) or len(other) != len(self):
            raise ValueError('only matrices of one size can be added')
        return Matrix([a + b for a, b in zip(self, other)])

    def __sub__(self, other):
        return self + other * -1

    def __mul__(self, other):
        """Python 2 has no @, so this is the matrix product, as until Blender 2.79."""
        if isinstance(other, NUMBERS):
            return Matrix([row * other for row in self])
        width = len(self._rows[0])
        if isinstance(other, Vector):
            point = len(other) == 3 and width == 4
            values = list(other) + [1] if point else floats(other, width)
            return Vector._of([dot(row, values) for row in self._rows[:3 if point else 4]])
        if not isinstance(other, Matrix):
            return NotImplemented
        if len(other) != width:
            raise ValueError('a matrix of %d columns cannot multiply one of %d rows' % (width, len(other)))
        columns = zip(*other._rows)
        return self._of([[dot(row, column) for column in columns] for row in self._rows])

    def __rmul__(self, other):
        if isinstance(other, Vector):
            return self.transposed() * other
        return self * other if isinstance(other, NUMBERS) else NotImplemented

    def copy(self, memo=None):
        return self._of(map(list, self._rows))

    __copy__ = __deepcopy__ = copy

    def identity(self):
        self._become(_identity(len(self)))

    def zero(self):
        self._become(self * 0)

    def transpose(self):
        self._become(zip(*self._rows))

    def normalize(self):
        """Of the first three columns."""
        unit = zip(*[column.normalized() for column in self.to_3x3().col])
        self._become([list(new) + old[3:] for new, old in zip(unit, self._rows)] + self._rows[3:])

    def determinant(self):
        if len(self) != len(self.col):
            raise ValueError('the matrix is not square')
        return _determinant(self._rows) + 0.0

    def invert(self, fallback=None):
        determinant, places = self.determinant(), range(len(self))
        if not determinant and fallback is None:
            raise ValueError('the matrix has no inverse')
        self._become([[(-1) ** (row + column) * _determinant(_minor(self._rows, column, row)) / determinant
                       for column in places] for row in places] if determinant else fallback)

    transposed, normalized, inverted = map(on_a_copy, (transpose, normalize, invert))
    __invert__ = inverted

    def _resized(self, size):
        rows = _identity(size)
        for new, old in zip(rows, self._rows):
            new[:len(old)] = old[:size]
        return self._of(rows)

    def to_2x2(self):
        return self._resized(2)

    def to_3x3(self):
        return self._resized(3)

    def to_4x4(self):
        return self._resized(4)

    def resize_4x4(self):
        self._become(self.to_4x4())

    def to_translation(self):
        if len(self.col) < 4:
            raise ValueError('a matrix needs four columns to have a translation')
        return Vector([row[3] for row in self._rows[:3]])

    def to_scale(self):
        return Vector([column.length for column in self.to_3x3().col]) * (-1 if self.is_negative else 1)

    def to_euler(self, order='XYZ', euler_compat=None):
        from _api.modern.rotation import euler_of
        return euler_of(self.normalized()._rows, order, euler_compat)

    def to_quaternion(self):
        """Shepperd's method (1978), which starts from the largest of the four numbers."""
        from _api.modern.rotation import Quaternion
        (a, b, c), (d, e, f), (g, h, i) = (self.to_3x3().normalized() * (-1 if self.is_negative else 1))._rows
        products = [(1 + a + e + i, h - f, c - g, d - b), (h - f, 1 + a - e - i, b + d, c + g),
                    (c - g, b + d, 1 - a + e - i, f + h), (d - b, c + g, f + h, 1 - a - e + i)]
        turn = Quaternion(products[max(range(4), key=lambda at: products[at][at])]).normalized()
        return -turn if turn.w < 0 else turn

    def decompose(self):
        return self.to_translation(), self.to_quaternion(), self.to_scale()

    def rotate(self, rotation):
        from _api.modern.rotation import as_matrix
        self._become(as_matrix(rotation) * self)
