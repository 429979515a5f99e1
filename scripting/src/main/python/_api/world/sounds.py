"""Sound sources and listeners."""
from __future__ import absolute_import, division

import _verse
from _api.base import Strict, numbers
from _api.world.access import find, is_number, java, path_of, tell
from _api.world.acoustics import Tags, check_tag

_USUAL = {'gain': 1.0, 'loop': True, 'play': True, 'directivity': 'omni'}


def _sounds():
    from verse.script.world import Sounds
    return Sounds(_verse.sync, tell)


def _as_tags(settings):
    values = {}
    for name, value in settings.items():
        if name not in _USUAL:
            raise TypeError('there is no setting %r; there are %s' % (name, ', '.join(sorted(_USUAL))))
        if name != 'directivity' and value is not None:
            if not is_number(value):
                raise TypeError('%s is %s, not %r' % (name, 'a number' if name == 'gain' else 'True or False', value))
            value = type(_USUAL[name])(value)
        values[name] = value
    return values


def _setting(name):
    def get(self):
        value = java(_sounds().setting, self._block, name)
        return _USUAL[name] if value is None else type(_USUAL[name])(value)
    return property(get, lambda self, value: Tags(self._block, 'sound')._set_all(_as_tags({name: value})))


class Source(Strict):
    """An object that plays a sound."""

    gain, loop, play, directivity = map(_setting, ('gain', 'loop', 'play', 'directivity'))

    def __init__(self, block):
        self._block = block

    @property
    def object(self):
        return _verse.wrap(self._block)

    def __eq__(self, other):
        return isinstance(other, Source) and other.object is self.object

    def __ne__(self, other):
        return not self == other

    def __hash__(self):
        return id(self.object)

    def __repr__(self):
        return '<source %r>' % self.object


def _object(thing):
    return find(thing.object if isinstance(thing, Source) else thing, 'Object')


def _placed(thing, at):
    """With a place, a name that no object has makes an empty one."""
    if at is None:
        return _object(thing)
    at = numbers([at], 3)
    if isinstance(thing, basestring) and _verse.find('Object', thing) is None:
        from Blender import Object
        thing = Object.New('Empty', thing)
    block = _object(thing)
    _verse.wrap(block).loc = at
    return block


def add_source(thing, path, at=None, **settings):
    """Has an object play a sound file. The settings are gain, loop, play and directivity. Returns the source."""
    from verse.script.world import Sounds
    path, values = path_of(path), _as_tags(settings)
    java(Sounds.check, path)
    for name, value in values.items():
        if value is not None:
            check_tag('sound', name, value)
    block = _placed(thing, at)
    # The settings go first, so that nobody hears a moment of a source that is to be quiet.
    Tags(block, 'sound')._set_all(values)
    java(_sounds().addSource, block, path)
    return Source(block)


def source(thing):
    """The source that an object is."""
    found = Source(_object(thing))
    if found not in sources():
        raise ValueError('%r is no sound source; add_source makes it one' % found.object)
    return found


def sources():
    """All sources of the world."""
    return [Source(block) for block in java(_sounds().sources)]


def remove_source(thing):
    """The object stays, and so does the sound."""
    java(_sounds().removeSource, source(thing)._block)


def add_listener(thing, at=None):
    """Makes an object a listener, and returns it."""
    block = _placed(thing, at)
    java(_sounds().addListener, block)
    return _verse.wrap(block)


def listeners():
    """The objects that are listeners."""
    return [_verse.wrap(block) for block in java(_sounds().listeners)]


def remove_listener(thing):
    """The object stays."""
    block = _object(thing)
    if _verse.wrap(block) not in listeners():
        raise ValueError('%r is no listener' % _verse.wrap(block))
    java(_sounds().removeListener, block)
