"""Curves. The world gets each as a mesh."""
from __future__ import absolute_import, division

import _verse
from _api.base import Block, Strict, accessors, exported, getter, not_offered, set_slots, slots
from Blender.BezTriple import BezTriple, HandleTypes
from java.lang import IllegalArgumentException
from verse.script.data import CurveSurface, Spline

Get = getter('Curve')


def New(name='Curve'):
    return _verse.create('Curve', name)


def _point(values, bezier=None):
    if bezier is not None and bezier != isinstance(values, BezTriple):
        raise TypeError('this strand takes %s, not %r' % ('a BezTriple' if bezier else 'x, y, z and a weight', values))
    numbers = values._numbers() if isinstance(values, BezTriple) else map(float, values)
    if not isinstance(values, BezTriple) and not 3 <= len(numbers) <= 5:
        raise TypeError('a point is x, y, z, a weight and perhaps a tilt, not %r' % (values,))
    if not all(abs(number) < 1e300 for number in numbers):
        raise ValueError('a point needs finite numbers')
    return numbers + [1.0] * (len(numbers) == 3)


def _setting(name, least, most):
    def put(self, value):
        if not least <= value <= most:
            raise ValueError('%s is from %d to %d, not %r' % (name, least, most, value))
        setattr(self._real(), name, int(value))
        self._data.touch()

    return property(lambda self: getattr(self._strand, name), put)


class CurNurb(Strict):
    """One strand. Its points are BezTriples, or else x, y, z, a weight and perhaps a tilt."""

    def __init__(self, curve, strand):
        self._data, self._strand = curve._block.curve(), strand

    def _real(self):
        if self._strand is _STAND_IN:
            self._strand = self._data.add(Spline.NURBS, _STAND_IN.point(0))
        return self._strand

    def __len__(self):
        return self._strand.size()

    def __getitem__(self, index):
        if isinstance(index, slice):
            return list(self)[index]
        index = xrange(len(self))[index]
        numbers = list(self._strand.point(index))
        return BezTriple._of_strand(numbers, (self, index)) if self.type == Spline.BEZIER else numbers

    def __setitem__(self, index, point):
        self._data.put(self._real(), xrange(len(self))[index], _point(point, self.type == Spline.BEZIER))

    def append(self, point):
        self._data.put(self._real(), len(self), _point(point, self.type == Spline.BEZIER))

    def isNurb(self):
        return self.type == Spline.NURBS

    def isCyclic(self):
        return self._strand.isCyclic()

    flagU, smooth, _mat = _setting('flagU', 0, 5), _setting('smooth', 0, 1), _setting('mat', 0, 15)
    orderU = property(lambda self: self._strand.order(), _setting('orderU', 2, 6).fset)
    knotsU = property(lambda self: tuple(self._strand.knots()))
    flagV, knotsV = property(lambda self: 0), property(lambda self: ())

    def getType(self):
        return self._strand.type

    def setType(self, type):
        if type not in (Spline.POLY, Spline.BEZIER, Spline.NURBS):
            raise ValueError('the type is 0 for poly, 1 for Bezier or 4 for NURBS')
        points = [list(self._strand.point(index)) for index in range(len(self))]
        if (self.type, type) == (Spline.NURBS, Spline.BEZIER):
            raise not_offered('Turning a NURBS into a Bezier curve', ValueError)
        if (self.type, type) == (Spline.POLY, Spline.BEZIER):
            points = [point[:3] * 3 + [HandleTypes.VECT] * 2 + [(point + [0])[4], 1, 0] for point in points]
        elif (self.type, type) == (Spline.BEZIER, Spline.POLY):
            points = [point[3:6] + [1] for point in points]
        elif (self.type, type) == (Spline.BEZIER, Spline.NURBS):
            points = [point[at:at + 3] + [1] for point in points for at in (0, 3, 6)]
            self.flagU, self.orderU = 4 | self.isCyclic(), 4
        self._data.replace(self._real(), type, points)

    type = property(getType, setType)

    def switchDirection(self):
        points = [list(self._strand.point(index)) for index in reversed(range(len(self)))]
        if self.type == Spline.BEZIER:
            points = [p[6:9] + p[3:6] + p[:3] + [p[10], p[9], -p[11]] + p[12:] for p in points]
        self._data.replace(self._real(), self.type, points)

    def recalc(self):
        """Handles are worked out whenever they are needed."""


accessors(CurNurb, 'FlagU:flagU FlagV:flagV MatIndex:_mat')

# A new curve seems to have one strand, of one point at the origin.
_STAND_IN = Spline.standIn()


class Curve(Block):
    materials = property(slots, set_slots)
    totcol = property(lambda self: len(self.materials))
    key = taperob = property(lambda self: None)

    @property
    def bevob(self):
        return _verse.wrap(self._block.reference('object0'))

    @bevob.setter
    def bevob(self, ob):
        if ob is not None and (getattr(ob, 'type', None) != 'Curve' or ob.data is self):
            raise TypeError('expected the object of another curve, or None')
        self._block.refer('object0', ob and ob._block)

    def _surface(self):
        try:
            return _verse.wrap(CurveSurface.refresh(_verse.library, self._block))
        except IllegalArgumentException as too_large:
            raise ValueError(_verse.bytes(too_large.getMessage()))

    def __len__(self):
        return max(1, self._block.curve().strands().size())

    def __getitem__(self, index):
        strands = self._block.curve().strands()
        index = xrange(len(self))[index]
        return CurNurb(self, _STAND_IN if strands.isEmpty() else strands.get(index))

    def __delitem__(self, index):
        self._block.curve().remove(self[index]._strand)

    getNumCurves = __len__

    def getNumPoints(self, strand):
        return len(self[strand])

    def getControlPoint(self, strand, index):
        point = self[strand][index]
        return sum(point.vec, []) if isinstance(point, BezTriple) else point

    def setControlPoint(self, strand, index, point):
        self[strand][index] = BezTriple(point) if isinstance(point, (list, tuple)) and len(point) == 9 else point

    def appendPoint(self, strand, point):
        self[strand].append(point)

    def appendNurb(self, point):
        """The first strand that a script gives replaces the stand-in."""
        kind = Spline.BEZIER if isinstance(point, BezTriple) else Spline.NURBS
        return CurNurb(self, self._block.curve().add(kind, _point(point)))

    def isNurb(self, strand=0):
        return self[strand].isNurb()

    def isCyclic(self, strand=0):
        return self[strand].isCyclic()

    def update(self):
        """Each change is stored as it is made."""
        self._block.curve().touch()

    recalc = update


accessors(Curve, 'Materials:materials Totcol:totcol BevOb:bevob TaperOb:taperob Key:key')
accessors(Curve, 'Flag:flag Resolu:resolu Bevresol:bevresol Width:width Ext1:ext1 Ext2:ext2 PathLen:pathlen')


__all__ = exported(globals())
