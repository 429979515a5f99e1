"""Mathutils.Matrix. Vectors are rows, so `vector * matrix` transforms, and `a * b` does a first."""
from __future__ import absolute_import, division

from math import atan2, degrees, hypot, sqrt

from _api.vector import NUMBERS, Vector


def identity_rows(size):
    return [[float(row == column) for column in range(size)] for row in range(size)]


class Matrix(object):
    __slots__ = ('_rows', '_changed')

    def __init__(self, *rows):
        rows = rows[0]._rows if len(rows) == 1 and isinstance(rows[0], Matrix) else rows
        try:
            self._rows = [map(float, row) for row in rows] or identity_rows(4)
        except (TypeError, AttributeError):
            raise TypeError('each argument of Matrix is a row of numbers')
        self._changed = None
        if not 2 <= len(self._rows) <= 4 or any(not 2 <= len(row) == self.colSize <= 4 for row in self._rows):
            raise AttributeError('a matrix has 2 to 4 rows, each of the same 2 to 4 numbers')

    @classmethod
    def _of_cells(cls, cells, changed=None):
        matrix = cls(cells[0:4], cells[4:8], cells[8:12], cells[12:16])
        matrix._changed = changed and (lambda: changed(matrix))
        return matrix

    def _cells(self):
        return [cell for row in self.copy().resize4x4()._rows for cell in row]

    def _become(self, rows):
        self._rows = rows
        self._tell()
        return self

    def _tell(self):
        if self._changed is not None:
            self._changed()

    rowSize = property(lambda self: len(self._rows))
    colSize = property(lambda self: len(self._rows[0]))
    wrapped = property(lambda self: self._changed is not None)

    def __len__(self):
        return len(self._rows)

    def __getitem__(self, index):
        if isinstance(index, slice):
            return [self[row] for row in range(len(self))[index]]
        return Vector._of(self._rows[index], self._tell)

    def __setitem__(self, index, row):
        self[index]._become(map(float, row))

    def __eq__(self, other):
        return isinstance(other, Matrix) and list(self) == list(other)

    def __ne__(self, other):
        return not self == other

    __hash__ = object.__hash__

    def __repr__(self):
        return '\n'.join('[%s](matrix [row %d])' % (', '.join('%.6f' % cell for cell in row), index)
                         for index, row in enumerate(self._rows))

    def __add__(self, other):
        return Matrix(*[mine + theirs for mine, theirs in zip(self, other)])

    def __sub__(self, other):
        return self + other * -1

    def __mul__(self, other):
        if isinstance(other, Vector):
            return other * self.copy().transpose()
        if isinstance(other, Matrix):
            if self.colSize != other.rowSize:
                raise AttributeError('the first matrix needs as many columns as the second has rows')
            return Matrix(*[row * other for row in self])
        return self.__rmul__(other)

    def __rmul__(self, other):
        if isinstance(other, NUMBERS):
            return Matrix(*[row * other for row in self])
        if not isinstance(other, Vector):
            return NotImplemented
        values = other[:]
        columns = zip(*self._rows)
        if len(values) == 3 and self.rowSize == 4:
            values.append(1.0)
            del columns[3:]
        if len(values) != self.rowSize:
            raise AttributeError('the vector needs as many numbers as the matrix has rows')
        return Vector._of([sum([a * b for a, b in zip(values, column)]) for column in columns])

    def __invert__(self):
        return self.copy().invert()

    def copy(self):
        return Matrix(*self._rows)

    __copy__ = copy

    def zero(self):
        return self._become([[0.0] * self.colSize for row in self._rows])

    def identity(self):
        return self._become(identity_rows(self.rowSize))

    def transpose(self):
        return self._become(map(list, zip(*self._rows)))

    def resize4x4(self):
        return self._become([mine + usual[len(mine):] for mine, usual in zip(self._rows + [[], []], identity_rows(4))])

    def determinant(self):
        return self._eliminate()[0]

    def invert(self):
        determinant, inverse = self._eliminate()
        if not determinant:
            raise ValueError('matrix does not have an inverse')
        return self._become(inverse)

    def _eliminate(self):
        """The determinant and the inverse, by Gauss and Jordan."""
        size = self.rowSize
        if size != self.colSize:
            raise AttributeError('the matrix is not square')
        rows = [mine + unit for mine, unit in zip(self._rows, identity_rows(size))]
        determinant = 1.0
        for step in range(size):
            best = max(range(step, size), key=lambda row: abs(rows[row][step]))
            rows[step], rows[best] = rows[best], rows[step]
            pivot = rows[step][step]
            determinant *= pivot if best == step else -pivot
            if not pivot:
                return 0.0, None
            unit = [cell / pivot for cell in rows[step]]
            rows = [unit if index == step else [a - row[step] * b for a, b in zip(row, unit)] for index, row in enumerate(rows)]
        return determinant, [row[size:] for row in rows]

    def rotationPart(self):
        return Matrix(*[row[:3] for row in self._rows[:3]])

    def translationPart(self):
        return Vector(self._rows[3][:3])

    def scalePart(self):
        return Vector([row.length for row in self.rotationPart()])

    def _turn(self):
        return [row.normalize()[:] for row in self.rotationPart()]

    def toEuler(self, eul_compat=None):
        from _api.rotation import Euler
        (xx, xy, xz), (_, yy, yz), (_, zy, zz) = self._turn()
        level = hypot(xx, xy)
        if level > 1e-7:
            # Of the two ways to turn there, Blender takes the shorter.
            angles = min([(atan2(side * yz, side * zz), atan2(-xz, side * level), atan2(side * xy, side * xx)) for side in (1, -1)],
                         key=lambda each: sum(map(abs, each)))
        else:
            angles = atan2(-zy, yy), atan2(-xz, level), 0
        euler = Euler(map(degrees, angles))
        return euler if eul_compat is None else euler.makeCompatible(eul_compat)

    def toQuat(self):
        from _api.rotation import Quaternion
        (xx, xy, xz), (yx, yy, yz), (zx, zy, zz) = self._turn()
        # Each row is the quaternion times four of one of its numbers. The largest has the least error.
        rows = [(1 + xx + yy + zz, yz - zy, zx - xz, xy - yx), (yz - zy, 1 + xx - yy - zz, xy + yx, xz + zx),
                (zx - xz, xy + yx, 1 - xx + yy - zz, yz + zy), (xy - yx, xz + zx, yz + zy, 1 - xx - yy + zz)]
        best = max(range(4), key=lambda index: rows[index][index])
        return Quaternion([value / (2 * sqrt(rows[best][best])) for value in rows[best]])
