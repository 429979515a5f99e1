"""An object's modifiers in Blender 2.5."""
from __future__ import absolute_import, division

import _verse
from _api.modern.base import Named, Struct, not_offered, one_of, unshown
from _api.modern.vector import Numbers
from Blender import Mesh
from Blender.Modifier import Settings, Types
from verse.script.python import Dialect

_METHODS = ('CATMULL_CLARK', 'SIMPLE')
_AXES = (Settings.AXIS_X, Settings.AXIS_Y, Settings.AXIS_Z)


def _setting(key):
    return property(lambda self: self._classic[key], lambda self, value: self._classic.__setitem__(key, value))


class Modifier(Struct):
    def __init__(self, classic):
        self._classic = classic

    name = property(lambda self: self._classic.name, lambda self, name: setattr(self._classic, 'name', name))
    type = property(lambda self: next(name for name in Types if Types[name] == self._classic.type))
    show_viewport, show_render = _setting(Settings.REALTIME), _setting(Settings.RENDER)

    def __eq__(self, other):
        return isinstance(other, Modifier) and self._classic == other._classic

    def __hash__(self):
        return hash(self._classic)


class SubsurfModifier(Modifier):
    levels, render_levels = _setting(Settings.LEVELS), _setting(Settings.RENDLEVELS)
    use_limit_surface = _setting(Settings.LIMIT_SURFACE)
    subdivision_type = property(
        lambda self: _METHODS[self._classic[Settings.TYPES]],
        lambda self, method: self._classic.__setitem__(Settings.TYPES, _METHODS.index(one_of(method, _METHODS))))


class MirrorModifier(Modifier):
    use_x, use_y, use_z = map(_setting, _AXES)
    merge_threshold = _setting(Settings.LIMIT)
    use_clip = unshown('MirrorModifier.use_clip', False)

    @property
    def use_axis(self):
        flags = [self._classic[axis] for axis in _AXES]
        return Numbers._of(flags, lambda: setattr(self, 'use_axis', flags))

    @use_axis.setter
    def use_axis(self, flags):
        self.use_x, self.use_y, self.use_z = map(bool, flags)


_CLASSES = {Types.SUBSURF: SubsurfModifier, Types.MIRROR: MirrorModifier}


class Modifiers(Named):
    def __init__(self, ob):
        self._ob = ob

    def _all(self):
        return [_CLASSES.get(each.type, Modifier)(each) for each in self._ob.modifiers]

    def new(self, name, type):
        if Types.get(type) not in _CLASSES:
            raise not_offered('The modifier %s, unlike SUBSURF and MIRROR,' % type, TypeError)
        taken = self.keys()
        name = next(each for each in [name] + ['%s.%03d' % (name, at + 1) for at in range(len(taken))]
                    if each not in taken)
        self._ob.modifiers.append(Types[type]).name = name
        if type == 'SUBSURF' and Dialect.ofScript() != Dialect.EARLY:
            self[-1].use_limit_surface = True
        return self[-1]

    def remove(self, modifier):
        self._ob.modifiers.remove(modifier._classic)

    def clear(self):
        map(self.remove, self._all())

    def _apply(self, name):
        """The mesh becomes what this modifier alone makes of it."""
        chosen, mesh = self[name], self._ob._data()
        if len(mesh._block.users()) > 1:
            raise RuntimeError('"%s" needs a mesh of its own for this' % self._ob.name)
        others = [each for each in self if each != chosen and each.show_viewport]
        scratch = Mesh.New('applied')
        try:
            for each in others:
                each.show_viewport = False
            scratch.getFromObject(self._ob)
            mesh._data().copyFrom(scratch._data())
        finally:
            _verse.library.remove(scratch._block)
            for each in others:
                each.show_viewport = True
        self.remove(chosen)
