"""Ipos: the curves that animate an object, a material, a lamp or a camera."""
from __future__ import absolute_import, division

import _verse
from _api.base import Block, Constants, exported, getter, not_offered
from Blender.IpoCurve import IpoCurve
from verse.script.data import IpoCurve as Stored
from verse.script.python import Animator

_CURVES = dict((kind, map(str, Animator.curvesOf(_verse.kind(kind)))) for kind in ('Object', 'Material', 'Lamp', 'Camera'))
_CURVES['Pose'] = 'LocX LocY LocZ QuatW QuatX QuatY QuatZ ScaleX ScaleY ScaleZ'.split()
_CURVES['Key'] = []
_CONSTANTS = dict((kind, Constants(('%s_%s' % (kind[:2].upper(), name.upper().replace('ENERG', 'ENERGY')), name) for name in names))
                  for kind, names in _CURVES.items())
# Curves of textures cannot be made, so a script that looks for one rightly finds none.
_OF_TEXTURES = 'OfsX OfsY OfsZ SizeX SizeY SizeZ texR texG texB DefVar Col Nor Var Disp'.split()
_CONSTANTS['Material'].update(('MA_' + _name.upper(), _name) for _name in _OF_TEXTURES)
for _each in _CONSTANTS.values():
    globals().update(_each)

Get = getter('Ipo')


def New(type, name):
    type = 'Pose' if type == 'Action' else type
    if type not in _CURVES:
        raise not_offered('The type of ipo %r' % (type,), ValueError)
    ipo = _verse.create('Ipo', name)
    ipo._block.setWord('type', type)
    return ipo


class Ipo(Block):
    curves = property(lambda self: [IpoCurve(self._block, _verse.bytes(curve.name())) for curve in self._block.ipo().curves()])
    curveConsts = property(lambda self: _CONSTANTS[self._block.word('type')])

    # The texture whose curves are listed.
    channel = 0

    def _checked(self, name):
        if self._block.word('type') == 'Key':
            return self._shape_key(name)
        names = _CURVES.get(self._block.word('type'), [])
        name = str(name).replace('Size', 'Scale').replace('Energy', 'Energ')
        if name not in names:
            raise ValueError('this ipo has no channel %r; it has %s' % (name, ', '.join(names)))
        return name

    def _shape_key(self, name):
        keys = [_verse.wrap(user).key for user in self._block.users() if user.kind.title == 'Mesh']
        names = [block.name for key in keys if key is not None for block in key.blocks]
        name = _verse.bytes(_verse.text(name))
        if name not in names and self._block.ipo().curve(_verse.text(name)) is None:
            raise ValueError('the meshes that have this ipo have no shape key %r; they have %s' % (name, ', '.join(names) or 'none'))
        return name

    def __getitem__(self, name):
        name = self._checked(name)
        return None if self._block.ipo().curve(_verse.text(name)) is None else IpoCurve(self._block, name)

    def __setitem__(self, name, value):
        """None removes the curve, and a pair or a BezTriple is added as a key."""
        if value is None:
            self._block.ipo().put(_verse.text(self._checked(name)), None)
        else:
            (self[name] or self.addCurve(name)).append(value)

    def __contains__(self, name):
        if name in _OF_TEXTURES and self._block.word('type') == 'Material':
            return False
        return self[name] is not None

    def __iter__(self):
        return iter(self.curves)

    def __len__(self):
        return len(self.curves)

    def __nonzero__(self):
        return True

    getNcurves = __len__

    def getCurves(self):
        return self.curves

    def getCurve(self, name):
        return self.curves[name] if isinstance(name, int) else self[name]

    def addCurve(self, name):
        name = self._checked(name)
        if name in self:
            raise ValueError('the ipo has a curve %s already' % name)
        self._block.ipo().put(_verse.text(name), Stored.empty(_verse.text(name)))
        return IpoCurve(self._block, name)

    def delCurve(self, name):
        self[name] = None

    def EvaluateCurveOn(self, index, time):
        return self.curves[index][time]


__all__ = exported(globals()) + [_name for _each in _CONSTANTS.values() for _name in _each]
