"""A curve and its splines in Blender 2.5."""
from __future__ import absolute_import, division

from _api.modern import ids
from _api.modern.base import Listed, Struct, alias, one_of, unshown
from _api.modern.vector import Vector, floats
from Blender import Curve as classic
from verse.script.data import Spline as Strand

_TYPES = {'POLY': Strand.POLY, 'BEZIER': Strand.BEZIER, 'NURBS': Strand.NURBS}
_HANDLES = ('FREE', 'AUTO', 'VECTOR', 'ALIGNED')
_IN_3D, _FRONT, _BACK = 1, 2, 4
_FILLS = {'NONE': 0, 'FULL': 0, 'FRONT': _FRONT, 'BACK': _BACK, 'BOTH': _FRONT | _BACK, 'HALF': _FRONT | _BACK}
# Each point's x and y, between those of its handles if these are not automatic
_PRIMITIVES = {'BezierCurve': [(-1.5, -0.5, -1, 0, -0.5, 0.5), (0, 0, 1, 0, 2, 0)],
               'BezierCircle': [(-1, 0), (0, 1), (1, 0), (0, -1)],
               'NurbsCurve': [(-1.5, 0), (-1, 1), (1, 1), (1.5, 0)],
               'NurbsPath': [(x, 0) for x in range(-2, 3)]}


def new(name):
    curve = ids.rename(classic.New(name), name)
    curve.flag, curve.bevresol = 0, 4
    return curve


def primitive(name, radius):
    curve = new(name)
    curve.flag = _IN_3D
    spline = CurveSplines(curve).new('BEZIER' if name.startswith('Bezier') else 'NURBS')
    points = spline.bezier_points or spline.points
    points.add(len(_PRIMITIVES[name]) - 1)
    for point, places in zip(points, _PRIMITIVES[name]):
        places = [(x * radius, y * radius, 0) for x, y in zip(places[::2], places[1::2])]
        if spline.type == 'NURBS':
            point.co = places[0] + (1,)
        elif name == 'BezierCircle':
            point.co, point.handle_left_type, point.handle_right_type = places[0], 'AUTO', 'AUTO'
        else:
            point.handle_left, point.co, point.handle_right = places
            point.handle_left_type = point.handle_right_type = 'ALIGNED'
    spline.use_cyclic_u, spline.use_endpoint_u = name == 'BezierCircle', name == 'NurbsPath'
    if spline.type == 'NURBS':
        spline.order_u = len(points)
    return curve


def _origin(kind):
    """A point's numbers, as the strand has them."""
    return [0.0] * 12 + [1.0, 0.0] if kind == Strand.BEZIER else [0.0, 0.0, 0.0, 1.0]


def _part(start, size):
    def get(self):
        values = self._numbers()[start:start + size]
        return Vector._of(values, lambda: put(self, values))

    def put(self, values):
        self._put(start, floats(values, size))
    return property(get, put)


def _handle(at):
    return property(lambda self: _HANDLES[int(self._numbers()[at])],
                    lambda self, kind: self._put(at, [_HANDLES.index(one_of(kind, _HANDLES))]))


class SplinePoint(Struct):
    co = _part(0, 4)

    def __init__(self, nurb, index):
        self._nurb, self._index = nurb, index

    def _numbers(self):
        return list(self._nurb._strand.point(self._index))

    def _put(self, start, values):
        if not all(abs(value) < 1e300 for value in values):
            raise ValueError('a point needs finite numbers')
        numbers = self._numbers()
        numbers[start:start + len(values)] = values
        self._nurb._data.put(self._nurb._strand, self._index, numbers)


class BezierSplinePoint(SplinePoint):
    handle_left, co, handle_right = _part(0, 3), _part(3, 3), _part(6, 3)
    handle_left_type, handle_right_type = _handle(9), _handle(10)


class SplinePoints(Struct):
    """A spline has points of one kind, and none of the other."""

    def __init__(self, nurb, bezier):
        self._nurb, self._class = nurb, BezierSplinePoint if bezier else SplinePoint
        self._fits = bezier == (nurb.type == Strand.BEZIER)

    def __len__(self):
        return len(self._nurb) * self._fits

    def __getitem__(self, index):
        return list(self)[index] if isinstance(index, slice) else self._class(self._nurb, xrange(len(self))[index])

    def add(self, count=1):
        if not self._fits:
            raise TypeError('a Bezier spline has bezier_points, and any other has points')
        for _ in range(count):
            self._nurb._data.put(self._nurb._strand, len(self), _origin(self._nurb.type))


def _flag(bit):
    return property(lambda self: bool(self._nurb.flagU & bit),
                    lambda self, on: setattr(self._nurb, 'flagU', self._nurb.flagU & ~bit | bit * bool(on)))


def _of_nurb(name):
    return property(lambda self: getattr(self._nurb, name), lambda self, value: setattr(self._nurb, name, value))


class Spline(Struct):
    type = property(lambda self: next(name for name in _TYPES if _TYPES[name] == self._nurb.type))
    points = property(lambda self: SplinePoints(self._nurb, False))
    bezier_points = property(lambda self: SplinePoints(self._nurb, True))
    use_cyclic_u, use_endpoint_u = _flag(1), _flag(2)
    order_u, use_smooth, material_index = map(_of_nurb, ('orderU', 'smooth', '_mat'))

    def __init__(self, curve, strand):
        self._nurb = classic.CurNurb(curve, strand)


class CurveSplines(Listed):
    def __init__(self, curve):
        self._curve = curve

    def _all(self):
        return [Spline(self._curve, strand) for strand in self._curve._block.curve().strands()]

    def new(self, type):
        kind = _TYPES[one_of(type, _TYPES)]
        return Spline(self._curve, self._curve._block.curve().add(kind, _origin(kind)))

    def remove(self, spline):
        self._curve._block.curve().remove(spline._nurb._strand)

    def clear(self):
        map(self.remove, self._all())


class Curve(ids.ID):
    splines = property(CurveSplines)
    bevel_depth, bevel_resolution, bevel_object = alias('ext2'), alias('bevresol'), alias('bevob')
    extrude, resolution_u = alias('ext1'), alias('resolu')
    use_fill_caps = unshown('Curve.use_fill_caps', False)

    @property
    def dimensions(self):
        return '3D' if self.flag & _IN_3D else '2D'

    @dimensions.setter
    def dimensions(self, dimensions):
        self.flag = self.flag & ~_IN_3D | (one_of(dimensions, ('2D', '3D')) == '3D')

    @property
    def fill_mode(self):
        none, both = ('FULL', 'HALF') if self.flag & _IN_3D else ('NONE', 'BOTH')
        return (none, 'FRONT', 'BACK', both)[self.flag >> 1 & 3]

    @fill_mode.setter
    def fill_mode(self, mode):
        self.flag = self.flag & ~(_FRONT | _BACK) | _FILLS[one_of(mode, _FILLS)]

    @property
    def materials(self):
        from _api.modern.material import Materials
        return Materials(self)
