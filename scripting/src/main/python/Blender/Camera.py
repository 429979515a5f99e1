"""Cameras. The viewer can start from one, with -from."""
from __future__ import absolute_import, division

from math import atan, degrees, radians, tan

import _verse
from _api.base import Animated, accessors, getter, numbered

Types = numbered('persp ortho')

Get = getter('Camera')


def New(type='persp', name='CamData'):
    number = Types.combine([type])
    camera = _verse.create('Camera', name)
    camera.ortho = number
    return camera


class Camera(Animated):
    def getType(self):
        return self.ortho

    def setType(self, type):
        self.ortho = Types.combine([type])

    type = property(lambda self: 'ortho' if self.ortho else 'persp', setType)
    angle = property(lambda self: degrees(2 * atan(16 / self.lens)), lambda self, angle: setattr(self, 'lens', 16 / tan(radians(angle) / 2)))


accessors(Camera, 'Lens:lens Scale:scale ClipStart:clipStart ClipEnd:clipEnd DrawSize:drawSize')
