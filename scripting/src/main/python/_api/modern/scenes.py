"""The way from a scene to its names of Blender 2.5, which are loaded when one is first needed."""
from __future__ import absolute_import, division

from _api.modern.blocks import WithProperties
from verse.script.python import Dialect

_DISPUTED = ('objects', 'render', 'cursor')


def _modern(name):
    from _api.modern.scene import Scene
    return vars(Scene).get(name)


class ModernScene(WithProperties):
    def __getattribute__(self, name):
        if name in _DISPUTED and Dialect.ofCallerOfCaller().isModern():
            return _modern(name).__get__(self)
        return object.__getattribute__(self, name)

    def __getattr__(self, name):
        found = None if name.startswith('_') else _modern(name)
        if found is None and Dialect.ofScript().isModern():
            from _api.modern.base import not_offered
            raise not_offered('Scene.' + name)
        return super(ModernScene, self).__getattr__(name) if found is None else found.__get__(self)

    def __setattr__(self, name, value):
        found = None if name.startswith('_') or hasattr(type(self), name) else _modern(name)
        if isinstance(found, property):
            found.__set__(self, value)
        else:
            super(ModernScene, self).__setattr__(name, value)
