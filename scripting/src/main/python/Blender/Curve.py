"""Curves. Their points are stored in the world; Verse has no way to show them."""
from __future__ import absolute_import, division

import _verse
from _api.base import Block, Strict, accessors, getter

Get = getter('Curve')


def New(name='Curve'):
    return _verse.create('Curve', name)


class CurNurb(Strict):
    """One strand, whose points are x, y, z and a weight."""

    def __init__(self, curve, index):
        self._curve, self._index = curve, index

    def __len__(self):
        return len(self._curve._strands()[self._index])

    def __getitem__(self, index):
        return self._curve._strands()[self._index][index]

    def __setitem__(self, index, point):
        self._curve.setControlPoint(self._index, index, point)

    def append(self, point):
        self._curve.appendPoint(self._index, point)

    def isNurb(self):
        return True


def _point(values):
    return (map(float, values) + [1.0])[:4]


class Curve(Block):
    def _strands(self):
        """A line for each strand. A new curve has one, of one point at the origin."""
        lines = (self._block.body() or '0 0 0 1').splitlines()
        return [[map(float, point.split()) for point in line.split(',')] for line in lines]

    def _change(self, edit):
        strands = self._strands()
        edit(strands)
        self._block.setBody('\n'.join(','.join(' '.join(map(repr, point)) for point in strand) for strand in strands))

    def __len__(self):
        return len(self._strands())

    def __getitem__(self, index):
        return CurNurb(self, range(len(self))[index])

    getNumCurves = __len__

    def getNumPoints(self, strand):
        return len(self[strand])

    def getControlPoint(self, strand, index):
        return self[strand][index]

    def setControlPoint(self, strand, index, point):
        self._change(lambda strands: strands[strand].__setitem__(index, _point(point)))

    def appendPoint(self, strand, point):
        self._change(lambda strands: strands[strand].append(_point(point)))

    def appendNurb(self, point):
        """The first strand that a script gives replaces the stand-in."""
        first = 0 if not self._block.body() else len(self)
        self._change(lambda strands: strands.__setitem__(slice(first, None), [[_point(point)]]))
        return self[-1]

    def update(self):
        """Each change is stored as it is made."""


accessors(Curve, 'Flag:flag Resolu:resolu Bevresol:bevresol Width:width Ext1:ext1 Ext2:ext2 PathLen:pathlen')
