"""Cameras. The viewer can start from one, with -from."""
from __future__ import absolute_import, division

from math import atan, degrees, radians, tan

import _verse
from _api.base import Animated, Scripted, accessors, bits, flag, exported, getter, not_offered, numbered

Types = numbered('persp ortho')
Modes = bits('showLimits showMist')
LENS, CLIPPING = 0, 1

Get = getter('Camera')


def New(type='persp', name='CamData'):
    number = Types.combine([type])
    camera = _verse.create('Camera', name)
    camera.ortho = number
    return camera


class Camera(Scripted, Animated):
    def getType(self):
        return self.ortho

    def setType(self, type):
        self.ortho = Types.combine([type])

    type = property(lambda self: 'ortho' if self.ortho else 'persp', setType)
    angle = property(lambda self: degrees(2 * atan(16 / self.lens)), lambda self, angle: setattr(self, 'lens', 16 / tan(radians(max(7.323871, min(172.847331, float(angle)))) / 2)))
    drawLimits, drawMist, drawPassepartout, drawTileSafe, drawName = [flag('mode', 1 << _bit) for _bit in range(5)]

    def getMode(self):
        return self.mode

    def setMode(self, *modes):
        self.mode = Modes.combine(modes)

    def insertIpoKey(self, keytype):
        if keytype not in (LENS, CLIPPING):
            raise not_offered('The type of key %r' % (keytype,), ValueError)
        self._insert_keys([('Lens', self.lens)] if keytype == LENS else [('ClSta', self.clipStart), ('ClEnd', self.clipEnd)])


accessors(Camera, 'Lens:lens Scale:scale ClipStart:clipStart ClipEnd:clipEnd DrawSize:drawSize')

__all__ = exported(globals(), 'Types Modes')
