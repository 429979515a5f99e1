"""Lamps. Each is a point light in the world, of its colour times its energy."""
from __future__ import absolute_import, division

import _verse
from _api.base import Animated, Constants, Scripted, accessors, channels, exported, getter, not_offered, numbered

Types = numbered('Lamp Sun Spot Hemi Area Photon')
Modes = Constants(Shadows=1, Halo=2, Layer=4, Quad=8, Negative=16, OnlyShadow=32, Sphere=64, Square=128, NoDiffuse=2048,
                  NoSpecular=4096, RayShadow=8192)
Falloffs = numbered('CONSTANT INVLINEAR INVSQUARE CUSTOM LINQUAD')
RGB, ENERGY = 0, 1

Get = getter('Lamp')


def New(type='Lamp', name='LampData'):
    number = Types.combine([type])
    lamp = _verse.create('Lamp', name)
    lamp.type = number
    return lamp


class Lamp(Scripted, Animated):
    col = channels('R', 'G', 'B')
    Types, Modes = Types, Modes

    def getType(self):
        return self.type

    def setType(self, type):
        self.type = Types.combine([type])

    def getMode(self):
        return self.mode

    def setMode(self, *modes):
        self.mode = Modes.combine(modes)

    def insertIpoKey(self, keytype):
        if keytype not in (RGB, ENERGY):
            raise not_offered('The type of key %r' % (keytype,), ValueError)
        self._insert_keys({RGB: zip('RGB', self.col), ENERGY: [('Energ', self.energy)]}[keytype])


accessors(Lamp, 'Energy:energy Dist:dist SpotSize:spotSize SpotBlend:spotBlend ClipStart:clipStart ClipEnd:clipEnd Quad1:quad1 Quad2:quad2 '
                'Bias:bias Softness:softness Samples:samples BufferSize:bufferSize HaloInt:haloInt HaloStep:haloStep '
                'RaySamplesX:raySamplesX RaySamplesY:raySamplesY AreaSizeX:areaSizeX AreaSizeY:areaSizeY')

__all__ = exported(globals())
