"""A key with its two handles."""
from __future__ import absolute_import, division

from _api.base import Strict, accessors, numbered

HandleTypes = numbered('FREE AUTO VECT ALIGN')


class BezTriple(Strict):
    def __init__(self, *numbers):
        numbers = map(float, numbers[0] if len(numbers) == 1 else numbers or (0, 0, 0))
        if len(numbers) not in (3, 9):
            raise TypeError('expected 3 or 9 numbers')
        self._free = len(numbers) == 9
        self._points = [(numbers * 3)[at:at + 3] for at in (0, 3, 6)]
        self._curve = self._place = self._types = None
        self._extra = [0.0, 1.0, 0.0]

    @classmethod
    def _of_strand(cls, numbers, place=None):
        point = cls(numbers[:9])
        point._types, point._extra, point._place = map(int, numbers[9:11]), numbers[11:], place
        return point

    def _numbers(self):
        return sum(self._points, []) + self.handleTypes + self._extra

    def _store(self):
        if self._place is not None:
            self._place[0][self._place[1]] = self

    def _number(index):
        def put(self, value):
            self._extra[index] = float(value)
            self._store()

        return property(lambda self: self._extra[index], put)

    tilt, radius, weight = map(_number, range(3))
    del _number
    hide, selects = 0, (0, 0, 0)

    @classmethod
    def _of_key(cls, curve, x, y, handles):
        key = cls(handles[:2] + [0, x, y, 0] + handles[2:] + [0])
        key._curve, key._free = curve, False
        return key

    def _given_handles(self):
        return self._points[0][:2] + self._points[2][:2] if self._free else []

    def _move(self, points, free):
        if self._curve is not None:
            self._curve.delBezier([key.pt[0] for key in self._curve.bezierPoints].index(self.pt[0]))
        self._points, self._free = [map(float, point) for point in points], free
        if self._curve is not None:
            self._curve.append(self)
        self._store()

    def _set_vec(self, points):
        if map(len, points) != [3, 3, 3]:
            raise TypeError('expected three points of three numbers')
        self._types = self._types and [kind if kind == HandleTypes.ALIGN else HandleTypes.FREE for kind in self._types]
        self._move(points, True)

    vec = property(lambda self: [point[:] for point in self._points], _set_vec)

    @property
    def pt(self):
        return self._points[1][:2]

    @pt.setter
    def pt(self, point):
        x, y = self.pt
        self._move([(a - x + point[0], b - y + point[1], c) for a, b, c in self._points], self._free)

    @property
    def handleTypes(self):
        return self._types[:] if self._types else [HandleTypes.FREE if self._free else HandleTypes.AUTO] * 2

    @handleTypes.setter
    def handleTypes(self, types):
        if len(types) != 2 or not set(types) <= set(HandleTypes.values()):
            raise ValueError('expected two of BezTriple.HandleTypes')
        self._types = list(types)
        self._move(self._points, HandleTypes.AUTO not in types)


accessors(BezTriple, 'Points:pt Triple:vec')
New = BezTriple
