"""Tags, and the acoustic materials that some of them make."""
from __future__ import absolute_import, division

import _verse
from _api import tags as _tags
from _api.base import Strict, slots, warn
from _api.world.access import find, is_number, java, tell

OCTAVES = (31.5, 63, 125, 250, 500, 1000, 2000, 4000, 8000, 16000)


def check_tag(group, name, value):
    """Refuses a value that the sound renderer would pass over."""
    if group in ('acoustics', 'sound'):
        from verse.scene import TagName
        from verse.script.world import Surfaces
        try:
            java(Surfaces.check, TagName(group, name), _tags._to_tag(value))
        except ValueError as wrong:
            raise ValueError('%s: %s' % (_verse.bytes(group + '.' + name), wrong))


class Tags(_tags.Tags):
    """A thing's tags in the world."""

    def __setitem__(self, key, value):
        self._check(key, value)
        _tags.Tags.__setitem__(self, key, value)

    def _check(self, key, value):
        name = self._name(key)
        check_tag(name.group(), name.name(), value)

    def _set_all(self, values):
        """Sets all of them or none. None takes a tag away."""
        for key, value in values.items():
            if value is not None:
                self._check(key, value)
        for key, value in values.items():
            if value is None:
                self.pop(key, None)
            else:
                self[key] = value


def tags(thing, group=None):
    """A thing's tags, as a dictionary from 'group.tag' to a value. With a group, it has that group's bare names."""
    return Tags(find(thing), group)


def presets():
    """The names that a preset can have."""
    from verse.formats.room import TagValues
    return [_verse.bytes(name) for name in TagValues.presets()]


def _spectrum(name, value):
    if value is None or is_number(value):
        return value if value is None else float(value)
    if isinstance(value, (basestring, dict)) or not hasattr(value, '__iter__'):
        raise TypeError('%s is a number, or a list of numbers by octave, not %r' % (name, value))
    return ' '.join(repr(float(number)) for number in value)


def _setting(name, read):
    return property(lambda self: read(self._found()), lambda self, value: self._update({name: value}))


class Acoustics(Strict):
    """What a material or an object does to sound. Numbers are read as ten, one for each of OCTAVES."""

    preset = _setting('preset', lambda found: _verse.bytes(found.preset()) or None)
    absorption = _setting('absorption', lambda found: tuple(found.absorption().octaves()))
    scattering = _setting('scattering', lambda found: tuple(found.build().scattering()))
    transmission_db = _setting('transmission_db', lambda found: tuple(found.build().lossDb()))
    origin = property(lambda self: _verse.bytes(self._found().kind().name()).lower())

    def __init__(self, block):
        self._block = block

    def _found(self):
        from verse.script.world import Surfaces
        return Surfaces.of(self._block, tell)

    def _update(self, settings):
        values = {}
        for name, value in settings.items():
            if name not in ('preset', 'absorption', 'scattering', 'transmission_db'):
                raise TypeError('there is no setting %r; there are preset, absorption, scattering and transmission_db'
                                % name)
            values[name] = value if name == 'preset' else _spectrum(name, value)
        given = [name for name in ('preset', 'absorption') if values.get(name) is not None]
        if len(given) == 2:
            raise ValueError('give a preset or an absorption, not both')
        if given:
            # The one that is set last has to count.
            values = dict({'preset': None, 'absorption': None}, **values)
        Tags(self._block, 'acoustics')._set_all(values)
        if given and self._block.kind.title == 'Object' and self._found().absorption().solid():
            self._warn_of_materials()

    def _warn_of_materials(self):
        holders = [_verse.wrap(each) for each in (self._block, self._block.reference('mesh')) if each is not None]
        own = [material.name for holder in holders for material in slots(holder)
               if material is not None and Acoustics(material._block).origin in ('tag', 'name')]
        if own:
            warn("the materials of '%s' have an absorption of their own, which counts before the object's: %s"
                 % (_verse.bytes(self._block.name()), ', '.join(sorted(set(own)))))

    def __repr__(self):
        return '<acoustics of %r: %s, by %s>' % (
            _verse.wrap(self._block), self.preset or ' '.join('%g' % share for share in self.absorption), self.origin)


def acoustics(thing, **settings):
    """A material's or an object's preset, absorption, scattering and transmission_db. Those given are set first."""
    found = Acoustics(find(thing, 'Object', 'Material'))
    found._update(settings)
    return found
