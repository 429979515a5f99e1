"""Keyframes and F-curves, as the curves of a block's ipo."""
from __future__ import absolute_import, division

from math import pi

import _verse
from _api import events
from _api.base import block_of, warn
from _api.modern import ids
from _api.modern.base import Listed, Struct, not_offered, one_of
from _api.modern.scene import Preferences
from _api.modern.vector import Vector
from Blender import Ipo
from verse.script.python import Keyframes

_MODES = ('CONSTANT', 'LINEAR', 'BEZIER')
_PATHS = {
    'Object': {'location': 'LocX LocY LocZ', 'rotation_euler': 'RotX RotY RotZ', 'scale': 'ScaleX ScaleY ScaleZ',
               'delta_location': 'dLocX dLocY dLocZ', 'delta_rotation_euler': 'dRotX dRotY dRotZ',
               'color': 'ColR ColG ColB ColA'},
    'Material': {'diffuse_color': 'R G B Alpha', 'alpha': 'Alpha', 'emit': 'Emit', 'specular_intensity': 'Spec'},
    'Lamp': {'energy': 'Energ', 'color': 'R G B', 'distance': 'Dist'},
    'Camera': {'lens': 'Lens'}}
_ATTRIBUTES = {'Alpha': 'alpha', 'Emit': 'emit', 'Spec': 'spec', 'Energ': 'energy', 'Dist': 'dist', 'Lens': 'lens'}
_mixed = set()


def curve_names(kind, path, index=-1):
    if path not in _PATHS.get(kind, ()):
        raise TypeError('%r cannot be animated here; these can: %s' % (path, ', '.join(sorted(_PATHS.get(kind, ())))))
    names = _PATHS[kind][path].split()
    if not -1 <= index < len(names):
        raise IndexError('%s has no index %d' % (path, index))
    return names if index < 0 else [names[index]]


def attribute(name):
    return _ATTRIBUTES.get(name, name.replace('Scale', 'Size'))


def _ipo(owner):
    if owner.ipo is None:
        owner.ipo = ids.rename(Ipo.New(owner._block.kind.title, owner.name), owner.name + 'Action')
    return owner.ipo


def _key_path(owner, path, index):
    if path.startswith('rotation_') and getattr(owner, 'rotation_mode', 'XYZ') != 'XYZ':
        warn("rotations are keyed as angles in the order XYZ, so the way between two keys is not Blender's")
        return 'rotation_euler', -1
    return path, index


def insert_key(owner, data_path, index=-1, frame=None, group='', options=()):
    for name in curve_names(owner._block.kind.title, *_key_path(owner, data_path, index)):
        value = getattr(owner, attribute(name)) * (18 / pi if 'Rot' in name else 1)
        FCurve(_ipo(owner), name)._insert(_verse.timeline.frame() if frame is None else frame, value)
    return True


def delete_key(owner, data_path, index=-1, frame=None, group=''):
    frame, found = _verse.timeline.frame() if frame is None else frame, False
    for name in curve_names(owner._block.kind.title, *_key_path(owner, data_path, index)):
        if owner.ipo is not None and name in owner.ipo:
            keys = FCurve(owner.ipo, name).keyframe_points
            for key in [key for key in keys if key._x == frame]:
                keys.remove(key)
                found = True
            if found and not len(keys):
                owner.ipo[name] = None
    return found


def add_driver(owner, path, index=-1):
    names = curve_names(owner._block.kind.title, path, index)
    if owner.ipo is not None and owner.ipo.users > 1:
        owner.ipo = owner.ipo.copy()
    curves = [FCurve(_ipo(owner), name) for name in names]
    if any(not curve._stored().driver().type() and curve._stored().points() for curve in curves):
        raise RuntimeError('%s has keyframes, and so cannot have a driver too; delete them first' % path)
    for name, curve in zip(names, curves):
        # A driver of an earlier run begins afresh, so that a script can be run twice.
        if not curve._stored().driver().type() or name not in owner.ipo.__dict__.get('_drivers', ()):
            from _api.modern.driver import Driver
            value = curve._from_curve(getattr(owner, attribute(name)) * (18 / pi if 'Rot' in name else 1))
            owner.ipo.__dict__.setdefault('_drivers', {})[name] = Driver(curve, repr(value))
    return curves if len(curves) > 1 else curves[0]


def remove_driver(owner, path, index=-1):
    names = curve_names(owner._block.kind.title, path, index)
    driven = [curve.name for curve in owner.ipo or () if curve.driver and curve.name in names]
    for name in driven:
        owner.ipo[name] = None
    return bool(driven)


def data_of(owner):
    return AnimData(owner) if owner.ipo is not None or owner.__dict__.get('_animated') else None


def create_data(owner):
    owner._animated = True
    return AnimData(owner)


def clear_data(owner):
    owner._animated, owner.ipo = False, None


def _tell_of_mixed(*frame):
    for ipo, name in _mixed:
        warn('only some keys of %s in "%s" are CONSTANT, which is not offered here; they lead on in a straight line'
             % (name, ipo.name))


# While a loop sets one key after another they are mixed for a moment, so this waits until the curve is used.
events.before_frame.append(_tell_of_mixed)
events.on_end.append(_tell_of_mixed)


class Keyframe(Struct):
    def __init__(self, curve, x):
        self._curve, self._x = curve, x

    @property
    def co(self):
        point = [self._x, self._curve.evaluate(self._x)]
        return Vector._of(point, lambda: setattr(self, 'co', point))

    @co.setter
    def co(self, point):
        (x, y), mode = point, self.interpolation
        if x != self._x and any(x in frames for frames in self._curve._modes().values()):
            raise ValueError('there is a key at frame %g already; move the keys in the other order' % x)
        self._curve.keyframe_points.remove(self)
        self._curve._insert(x, self._curve._to_curve(y), mode)
        self._x = float(x)

    @property
    def interpolation(self):
        return next(mode for mode, frames in self._curve._modes().items() if self._x in frames)

    @interpolation.setter
    def interpolation(self, mode):
        modes = self._curve._modes()
        one_of(mode, _MODES)
        modes[self.interpolation].remove(self._x)
        modes[mode].add(self._x)
        self._curve._reshape(self._curve._stored(), modes)


class FCurveKeyframePoints(Struct):
    def __init__(self, curve):
        self._curve = curve

    def __len__(self):
        return self._curve._stored().points().size()

    def __iter__(self):
        return iter([Keyframe(self._curve, point.x()) for point in self._curve._stored().points()])

    def __getitem__(self, index):
        if isinstance(index, slice) or not -len(self) <= index < len(self):
            return list(self)[index]
        return Keyframe(self._curve, self._curve._stored().points().get(index % len(self)).x())

    def insert(self, frame, value, options=()):
        self._curve._insert(frame, self._curve._to_curve(value))
        return Keyframe(self._curve, float(frame))

    def remove(self, keyframe, fast=False):
        stored, modes = self._curve._stored(), self._curve._modes()
        modes[keyframe.interpolation].remove(keyframe._x)
        self._curve._reshape(stored.without([point.x() for point in stored.points()].index(keyframe._x)), modes)


class FCurveModifiers(Listed):
    def new(self, type):
        if type != 'CYCLES':
            raise not_offered('The modifier %s of an F-curve' % type, TypeError)
        self._curve._ipo[self._curve._name].extend = 2
        return FModifierCycles(self._curve)


class FModifierCycles(Struct):
    name, type = 'Cycles', 'CYCLES'

    def __init__(self, curve):
        self._curve = curve._ipo[curve._name]

    def _set(self, mode):
        self._curve.extend = 2 + (one_of(mode, ('REPEAT', 'REPEAT_OFFSET')) == 'REPEAT_OFFSET')

    # A curve does the same on both sides.
    mode_before = mode_after = property(lambda self: 'REPEAT_OFFSET' if self._curve.extend == 3 else 'REPEAT', _set)


class FCurve(Struct):
    def __init__(self, ipo, name):
        self._ipo, self._name = ipo, name
        if name not in ipo:
            ipo.addCurve(name)
            ipo.__dict__.get('_modes', {}).pop(name, None)

    def _stored(self):
        return self._ipo._block.ipo().curve(self._name)

    def _kind(self):
        return str(self._ipo._block.word('type'))

    def _path(self):
        found = [(path, names.split()) for path, names in _PATHS[self._kind()].items() if self._name in names.split()]
        path, names = max(found or [(self._name, [self._name])], key=lambda each: len(each[1]))
        return path, names.index(self._name)

    def _unit(self):
        """What a script's 1 is on the curve, or None for a colour, which has to be converted."""
        if self._name == 'Energ':
            from _api.modern.data import watts
            return 1 / ([watts(_verse.wrap(user)) for user in self._ipo._block.users()] or [1])[0]
        return None if self._kind() == 'Material' and self._name in 'RGB' else 18 / pi if 'Rot' in self._name else 1

    def _to_curve(self, value):
        from _api.modern.material import to_srgb
        return value * self._unit() if self._unit() else to_srgb(value)

    def _from_curve(self, value):
        from _api.modern.material import to_linear
        return value / self._unit() if self._unit() else to_linear(value)

    def _modes(self):
        """The frames of the keys of each interpolation. An ipo has one interpolation for a whole curve."""
        known, stored = self._ipo.__dict__.setdefault('_modes', {}), self._stored()
        modes, then = known.get(self._name, (None, None))
        if then is None or not stored.equals(then):
            modes = dict((mode, set()) for mode in _MODES)
            modes[_MODES[stored.interpolation().ordinal()]].update(point.x() for point in stored.points())
            known[self._name] = modes, stored
        return modes

    def _insert(self, frame, value, mode=None):
        stored, modes, frame = self._stored(), self._modes(), float(frame)
        if stored.driver().type():
            raise RuntimeError('%s has a driver, and so cannot have keyframes too' % self.data_path)
        if not abs(frame) + abs(value) < 1e300:
            raise ValueError('a key needs finite numbers')
        if not any(frame in frames for frames in modes.values()):
            modes[mode or Preferences.edit.keyframe_new_interpolation_type].add(frame)
        self._reshape(getattr(stored, 'with')(frame, value, []), modes)

    def _reshape(self, stored, modes):
        points = stored.points()
        last = points.get(points.size() - 1).x() if points.size() > 1 else None
        used = [mode for mode in _MODES if len(modes[mode]) > (last in modes[mode])]
        (_mixed.add if len(used) > 1 and 'CONSTANT' in used else _mixed.discard)((self._ipo, self._name))
        extension = stored.extension().ordinal()
        # Two keys that are extrapolated have their handles on one line.
        straight = modes['LINEAR'] | modes['BEZIER' if extension == 1 and points.size() == 2 else 'CONSTANT']
        stored = stored.shaped(_MODES.index(used[0]) if len(used) == 1 else 2, extension)
        self._ipo._block.ipo().put(self._name, Keyframes.withHandles(stored, straight))
        self._ipo._modes[self._name] = modes, self._stored()

    data_path = property(lambda self: self._path()[0])
    array_index = property(lambda self: self._path()[1])
    keyframe_points = property(FCurveKeyframePoints)

    @property
    def modifiers(self):
        modifiers = FCurveModifiers([FModifierCycles(self)] if self._stored().extension().ordinal() > 1 else [])
        modifiers._curve = self
        return modifiers

    @property
    def extrapolation(self):
        return 'LINEAR' if self._stored().extension().ordinal() == 1 else 'CONSTANT'

    @extrapolation.setter
    def extrapolation(self, mode):
        stored = self._stored()
        self._reshape(stored.shaped(stored.interpolation().ordinal(), one_of(mode, ('CONSTANT', 'LINEAR')) == 'LINEAR'),
                      self._modes())

    @property
    def driver(self):
        from _api.modern.driver import driver_of
        return driver_of(self) if self._stored().driver().type() else None

    def evaluate(self, frame):
        return self._from_curve(self._stored().valueAt(frame))

    def range(self):
        frames = [point.x() for point in self._stored().points()] or [0, 0]
        return Vector((frames[0], frames[-1]))

    def update(self):
        """Keys are always in order, and have their handles."""

    def __eq__(self, other):
        return isinstance(other, FCurve) and (self._ipo, self._name) == (other._ipo, other._name)

    def __hash__(self):
        return hash(self._name)


class FCurves(Listed):
    def __init__(self, ipo, driven):
        self._ipo, self._driven = ipo, driven

    def _all(self):
        return [FCurve(self._ipo, curve.name) for curve in self._ipo or () if bool(curve.driver) == self._driven]

    def find(self, data_path, index=0):
        return next((curve for curve in self if (curve.data_path, curve.array_index) == (data_path, index)), None)

    def new(self, data_path, index=0, action_group=''):
        if self._driven:
            raise not_offered('drivers.new (call driver_add)')
        name, = curve_names(str(self._ipo._block.word('type')), data_path, index)
        if name in self._ipo:
            raise RuntimeError('there is an F-curve for %s[%d] already' % (data_path, index))
        return FCurve(self._ipo, name)

    def remove(self, fcurve):
        self._ipo[fcurve._name] = None

    def clear(self):
        map(self.remove, self._all())


class Action(ids.ID):
    fcurves = property(lambda self: FCurves(self, False))

    @property
    def frame_range(self):
        frames = [frame for curve in FCurves(self, False) for frame in curve.range()] or [0, 1]
        return Vector((min(frames), max(frames)))


class AnimData(Struct):
    def __init__(self, owner):
        self._owner = owner

    drivers = property(lambda self: FCurves(self._owner.ipo, True))

    @property
    def action(self):
        ipo = self._owner.ipo
        return None if ipo is None or (len(ipo) and all(curve.driver for curve in ipo)) else ipo

    @action.setter
    def action(self, action):
        if len(self.drivers):
            raise not_offered('Changing the action of a block that has drivers', RuntimeError)
        if action is not None and block_of(action, 'Ipo') and not len(action):
            action._block.setWord('type', self._owner._block.kind.title)
        self._owner._animated, self._owner.ipo = True, action
