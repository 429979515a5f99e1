"""One curve of an ipo, with its keys and its driver. Rotations are in tens of degrees."""
from __future__ import absolute_import, division

import _verse
from _api.base import Strict, accessors, block_of, numbered
from Blender.BezTriple import BezTriple

InterpTypes = numbered('CONST LINEAR BEZIER')
ExtendTypes = numbered('CONST EXTRAP CYCLIC CYCLIC_EXTRAP')
globals().update(numbered('- LOC_X LOC_Y LOC_Z - - - ROT_X ROT_Y ROT_Z - - - SIZE_X SIZE_Y SIZE_Z'))
_INTERPOLATIONS = ['Constant', 'Linear', 'Bezier']
_EXTENSIONS = ['Constant', 'Extrapolation', 'Cyclic', 'Cyclic_extrapolation']


def _one_of(value, count):
    if value not in range(count):
        raise ValueError('expected a number from 0 to %d, not %r' % (count - 1, value))
    return value


class IpoCurve(Strict):
    def __init__(self, ipo, name):
        self._ipo, self._name = ipo, name

    def _get(self):
        curve = self._ipo.ipo().curve(_verse.text(self._name))
        if curve is None:
            raise RuntimeError('the curve %s has been removed' % self._name)
        return curve

    def _put(self, curve):
        self._ipo.ipo().put(_verse.text(self._name), curve)

    def _drive(self, **changes):
        was = self._get().driver()
        driver = dict({'type': was.type(), 'object': was.object(), 'channel': was.channel(), 'expression': was.expression()}, **changes)
        self._put(self._get().driven(*[driver[name] for name in ('type', 'object', 'channel', 'expression')]))

    name = property(lambda self: self._name)
    interpolation = property(lambda self: self._get().interpolation().ordinal(),
                             lambda self, value: self._put(self._get().shaped(_one_of(value, 3), self.extend)))
    extend = property(lambda self: self._get().extension().ordinal(),
                      lambda self, value: self._put(self._get().shaped(self.interpolation, _one_of(value, 4))))
    driver = property(lambda self: self._get().driver().type(), lambda self, value: self._drive(type=_one_of(value, 3)))
    driverChannel = property(lambda self: self._get().driver().channel(), lambda self, value: self._drive(channel=_one_of(value, 16)))
    driverObject = property(lambda self: _verse.find('Object', self._get().driver().object()),
                            lambda self, ob: self._drive(object='' if ob is None else block_of(ob, 'Object').name()))

    @property
    def driverExpression(self):
        return _verse.bytes(self._get().driver().expression()) if self.driver == 2 else None

    @driverExpression.setter
    def driverExpression(self, expression):
        expression = _verse.text(expression).strip()
        if self.driver != 2:
            raise RuntimeError('the curve has no Python driver; set its driver to 2 first')
        if '\n' in expression or '\r' in expression:
            raise ValueError('an expression is one line')
        _verse.trust.allowExpression(expression)
        self._drive(expression=expression)
        _verse.animator().retry(self._ipo, _verse.text(self._name))

    @property
    def bezierPoints(self):
        curve = self._get()
        return [BezTriple._of_key(self, point.x(), point.y(), list(curve.handles(index))) for index, point in enumerate(curve.points())]

    def __getitem__(self, time):
        return self._get().valueAt(time)

    def __setitem__(self, time, value):
        self._add(time, value, [])

    def _add(self, x, y, handles):
        if not all(abs(number) < 1e300 for number in [x, y] + handles):
            raise ValueError('a key needs finite numbers')
        self._put(getattr(self._get(), 'with')(x, y, handles))

    def append(self, point):
        x, y = point.pt if isinstance(point, BezTriple) else point
        self._add(x, y, point._given_handles() if isinstance(point, BezTriple) else [])

    def delBezier(self, index):
        self._put(self._get().without(xrange(self._get().points().size())[index]))

    def recalc(self):
        """Handles are worked out whenever they are needed."""

    def getInterpolation(self):
        return _INTERPOLATIONS[self.interpolation]

    def setInterpolation(self, name):
        self.interpolation = _INTERPOLATIONS.index(name)

    def getExtrapolation(self):
        return _EXTENSIONS[self.extend]

    def setExtrapolation(self, name):
        self.extend = _EXTENSIONS.index(name)

    evaluate, addBezier, update, Recalc = __getitem__, append, recalc, recalc

    def __repr__(self):
        return '[IpoCurve "%s"]' % self._name


accessors(IpoCurve, 'Name:name Points:bezierPoints')
