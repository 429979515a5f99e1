"""Sound files. Playing one makes a source in the world, at the cursor."""
from __future__ import absolute_import, division

import _verse
from _api.base import Strict, accessors, fixed

_sounds = []


def Get(name=None):
    found = [sound for sound in _sounds if name in (None, sound.name)]
    if name is not None and not found:
        raise NameError('Sound "%s" not found' % name)
    return found if name is None else found[0]


def Load(filename):
    from _api.world.access import java, path_of
    from Blender import sys
    from verse.script.world import Sounds
    known = [sound for sound in _sounds if sound.filename == filename]
    if not known:
        java(Sounds.check, path_of(sys.expandpath(filename)))
        _sounds.append(Sound(filename, sys.basename(filename)))
    return (known or _sounds)[-1]


class Sound(Strict):
    filename = property(lambda self: self._filename)
    name = property(lambda self: self._name, lambda self, name: setattr(self, '_name', name))
    volume = property(lambda self: self._volume, lambda self, gain: setattr(self, '_volume', max(0.0, min(1.0, gain))))
    packed = fixed('packed', False)

    def __init__(self, filename, name):
        self._filename, self._name, self._volume, self._object = filename, name, 1.0, None

    def play(self):
        """It is heard once. The source is an empty object with the sound's name."""
        import verse_world
        from Blender import Object, Scene, sys
        scene = Scene.GetCurrent()
        if self._object in scene.objects:
            _verse.library.remove(self._object._block)
        self._object = Object.New('Empty', self.name)
        verse_world.add_source(self._object, sys.expandpath(self.filename), scene.cursor, gain=self.volume, loop=False)

    def __repr__(self):
        return '[Sound "%s"]' % self.name


accessors(Sound, 'Name:name Filename:filename Volume:volume')
