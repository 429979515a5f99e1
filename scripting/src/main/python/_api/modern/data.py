"""Lights, cameras, texts and images in Blender 2.5."""
from __future__ import absolute_import, division

from math import atan, degrees, pi, radians, tan

import _verse
from _api.base import warn
from _api.modern import ids
from _api.modern.base import alias, live, one_of, unshown
from _api.modern.vector import Color
from verse.script.python import Dialect

_LIGHTS = ('POINT', 'SUN', 'SPOT', 'HEMI', 'AREA')
# The watts that make a white surface white from a metre away, as the world's light of 1 does
_WATTS = {'POINT': 4 * pi ** 2, 'SPOT': 4 * pi ** 2, 'AREA': pi ** 2, 'SUN': pi, 'HEMI': pi}
_SENSOR_MM = 36
_ALIGNMENTS = ('LEFT', 'CENTER', 'RIGHT')


def _type(lamp):
    return _LIGHTS[min(lamp.type, len(_LIGHTS) - 1)]


def watts(lamp):
    """What a script calls the energy of 1. Until Blender 2.79 it had no unit."""
    return 1 if Dialect.ofScript() == Dialect.EARLY else _WATTS[_type(lamp)]


def _set_energy(lamp, energy):
    lamp.energy = energy / watts(lamp)
    if abs(lamp.energy * watts(lamp) - energy) > 1e-6 * abs(energy):
        warn("a light's energy is from 0 to %.0f here" % (1000 * watts(lamp)))


def _set_type(lamp, kind):
    energy = lamp.energy * watts(lamp)
    lamp.type = _LIGHTS.index(one_of(kind, _LIGHTS))
    _set_energy(lamp, energy)
    if kind != 'POINT':
        warn('a %s light shines as a point here' % kind)


def new_light(name, type):
    from Blender import Lamp
    one_of(type, _LIGHTS)
    lamp = ids.rename(Lamp.New('Lamp', name), name)
    _set_type(lamp, type)
    _set_energy(lamp, 1 if watts(lamp) == 1 else 10)
    return lamp


def new_camera(name):
    from Blender import Camera as module
    camera = ids.rename(module.New('persp', name), name)
    if Dialect.ofScript() != Dialect.EARLY:
        camera.lens, camera.clipEnd, camera.scale = 50, 1000, 6
    return camera


class Light(ids.Animated):
    type = property(_type, _set_type)
    energy = property(lambda self: round(self.energy * watts(self), 9), _set_energy)
    color = live(Color, 'R', 'G', 'B')
    distance = alias('dist')
    spot_blend = alias('spotBlend')
    spot_size = property(lambda self: radians(self.spotSize),
                         lambda self, size: setattr(self, 'spotSize', degrees(size)))
    size = unshown('Light.size', 0.25)
    angle = unshown('Light.angle', radians(0.526))
    shadow_soft_size = unshown('Light.shadow_soft_size', 0.25)


def _sensor():
    return 32 if Dialect.ofScript() == Dialect.EARLY else _SENSOR_MM


class Camera(ids.Animated):
    type = property(lambda self: self.type.upper(), lambda self, kind: self.setType(one_of(kind, ('PERSP', 'ORTHO'))))
    angle = property(lambda self: 2 * atan(_sensor() / 2 / self.lens),
                     lambda self, angle: setattr(self, 'lens', _sensor() / 2 / tan(angle / 2)))
    sensor_width = property(lambda self: float(_sensor()))
    clip_start, clip_end, ortho_scale = alias('clipStart'), alias('clipEnd'), alias('scale')
    shift_x, shift_y = alias('shiftX'), alias('shiftY')


class TextCurve(ids.ID):
    body = property(lambda self: self.getText(), lambda self, text: self.setText(text))
    size = property(lambda self: self.size, lambda self, size: self.setSize(size))
    extrude = property(lambda self: self.extrudeDepth, lambda self, depth: self.setExtrudeDepth(depth))
    align_x = property(lambda self: _ALIGNMENTS[self.alignment],
                       lambda self, side: self.setAlignment(_ALIGNMENTS.index(one_of(side, _ALIGNMENTS))))
    shear = property(lambda self: self.shear, lambda self, shear: self.setShear(shear))
    align_y = unshown('TextCurve.align_y', 'TOP_BASELINE')
    bevel_depth = unshown('TextCurve.bevel_depth', 0.0)

    @property
    def materials(self):
        from _api.modern.material import Materials
        return Materials(_verse.wrap(self._block.reference('mesh')))


class Text(ids.ID):
    def as_string(self):
        return _verse.bytes(self._block.body())

    def from_string(self, text):
        self.clear()
        self.write(text)


class World(ids.ID):
    color = horizon_color = live(Color, 'horR', 'horG', 'horB')


class Image(ids.ID):
    filepath = filepath_raw = alias('filename')
