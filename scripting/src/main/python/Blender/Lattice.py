"""Lattices, which bend a mesh through its Lattice modifier. Lattices.java describes how one is stored."""
from __future__ import absolute_import, division

import _verse
from _api.base import Block, exported, fixed, getter, instance, not_offered, numbers
from verse.script.data import Lattices

GRID, OUTSIDE = 1, 2
LINEAR, CARDINAL, BSPLINE = range(3)
MAX_POINTS = 4096

_SPLINES = ('linear', 'cardinal', 'bspline')

Get = getter('Lattice')


def New(name='Lattice'):
    return _verse.create('Lattice', name)


class Lattice(Block):
    key = fixed('key', None)
    latSize = property(lambda self: self.width * self.height * self.depth)

    def getPartitions(self):
        return [self.width, self.height, self.depth]

    def setPartitions(self, x, y, z):
        if not all(1 <= instance(count, int) <= 64 for count in (x, y, z)) or x * y * z > MAX_POINTS:
            raise ValueError('a lattice has 1 to 64 points a side, and %d in all' % MAX_POINTS)
        if self._moves() and [x, y, z] != self.getPartitions():
            raise not_offered('Changing the partitions of a lattice whose points have been moved', ValueError)
        self.width, self.height, self.depth = x, y, z

    def getKeyTypes(self):
        return [_SPLINES[spline] for spline in (self.widthSpline, self.heightSpline, self.depthSpline)]

    def setKeyTypes(self, xType, yType, zType):
        if not all(spline in (LINEAR, CARDINAL, BSPLINE) for spline in (xType, yType, zType)):
            raise TypeError('a key type is Lattice.LINEAR, CARDINAL or BSPLINE')
        self.widthSpline, self.heightSpline, self.depthSpline = xType, yType, zType

    def getMode(self):
        return 'Outside' if self.outside else 'Grid'

    def setMode(self, modeType):
        """It says which of the lattice's lines Blender draws. Viewers draw none."""
        if modeType not in (GRID, OUTSIDE):
            raise TypeError('the mode is Lattice.GRID or OUTSIDE')
        self.outside = modeType == OUTSIDE

    mode = property(getMode, setMode)

    def _moves(self):
        """The line of each point that has been moved, by its index."""
        body = self._block.body()
        if self.__dict__.get('_body') != body:
            found = [(Lattices.numbers(line).orElse(None), line) for line in body.split('\n')]
            self._body, self._lines = body, dict((int(values[0]), line) for values, line in found if values)
        return self._lines

    def _rest(self, index):
        if not 0 <= instance(index, int) < self.latSize:
            raise IndexError('the lattice has no point %d' % index)
        steps = index % self.width, index // self.width % self.height, index // self.width // self.height
        return [step - (count - 1) / 2 for step, count in zip(steps, self.getPartitions())]

    def getPoint(self, index):
        move = Lattices.numbers(self._moves().get(index, '0 0 0 0')).get()[1:]
        return [rest + by for rest, by in zip(self._rest(index), move)]

    def setPoint(self, index, position):
        move = [place - rest for place, rest in zip(numbers([position], 3), self._rest(index))]
        if any(by - by != 0 for by in move):
            raise ValueError('a point has three finite numbers')
        lines = self._moves()
        lines[index] = u'%d %r %r %r' % ((index,) + tuple(move))
        self._body = u'\n'.join(lines.values())
        self._block.setBody(self._body)


__all__ = exported(globals(), 'MAX_POINTS')
