"""What the classes of Blender 2.5 share."""
from __future__ import absolute_import, division

from _api.base import warn
from verse.script.python import Dialect


def not_offered(what, error=AttributeError):
    return error('%s is not offered here; docs/scripting-bpy.md lists what is' % what)


def is_modern():
    """Whether the calling script is for Blender 2.5 or later."""
    return Dialect.ofScript().isModern()


def one_of(value, choices):
    if value not in choices:
        raise TypeError('expected one of %s, not %r' % (', '.join(sorted(choices)), value))
    return value


def alias(name, convert=lambda value: value):
    """A property for a name of Blender 2.4."""
    return property(lambda self: convert(getattr(self, name)), lambda self, value: setattr(self, name, value))


def unshown(name, default):
    """A setting that the world has no use for. It can be read back, and to change it gives a warning."""
    def put(self, value):
        if value != default:
            warn('%s has no effect here' % name)
        self.__dict__['_' + name] = value
    return property(lambda self: self.__dict__.get('_' + name, default), put)


class Struct(object):
    """Says so when a name is not offered, also when a script assigns to it."""

    def __getattr__(self, name):
        raise not_offered('%s.%s' % (type(self).__name__, name))

    def __setattr__(self, name, value):
        if not name.startswith('_') and not hasattr(type(self), name):
            raise not_offered('%s.%s' % (type(self).__name__, name))
        object.__setattr__(self, name, value)

    def __ne__(self, other):
        return not self == other


class Ignored(Struct):
    """Settings for rendering, which many scripts make in passing. It takes any name, with a warning."""

    def __init__(self, name):
        self._name = name

    def __getattr__(self, name):
        raise not_offered('Reading %s.%s before it is set' % (self._name, name))

    def __setattr__(self, name, value):
        if not name.startswith('_'):
            warn('%s has no effect here' % self._name)
        object.__setattr__(self, name, value)


def ignored(name):
    return property(lambda self: self.__dict__.setdefault('_' + name, Ignored(name)))


class Live(object):
    """Some attributes of a block as a sequence, for a vector that always has their present values."""

    __slots__ = ('_owner', '_names')

    def __init__(self, owner, names):
        self._owner, self._names = owner, names

    def __len__(self):
        return len(self._names)

    def __getitem__(self, index):
        return getattr(self._owner, self._names[index])

    def __setitem__(self, index, value):
        setattr(self._owner, self._names[index], value)


def live(cls, *names):
    from _api.modern.vector import floats

    def get(self):
        return cls._of(Live(self, names), tuple)
    return property(get, lambda self, values: get(self)._become(floats(values, len(names))))


class Named(Struct):
    """A collection that is read by index or by name. A subclass has _all()."""

    def _find(self, name):
        return next((each for each in self._all() if each is not None and each.name == name), None)

    def __iter__(self):
        return iter(self._all())

    def __len__(self):
        return len(self._all())

    def __getitem__(self, key):
        if not isinstance(key, basestring):
            return self._all()[key]
        found = self._find(key)
        if found is None:
            raise KeyError('there is no "%s" among: %s' % (key, ', '.join(self.keys()[:10]) or 'nothing'))
        return found

    def __contains__(self, key):
        return self._find(key) is not None if isinstance(key, basestring) else key in self._all()

    def get(self, key, default=None):
        found = self._find(key)
        return default if found is None else found

    def find(self, key):
        return next((at for at, each in enumerate(self) if each is not None and each.name == key), -1)

    def keys(self):
        return [each.name for each in self if each is not None]

    def values(self):
        return list(self)

    def items(self):
        return [(each.name, each) for each in self if each is not None]


class Listed(Named):
    def __init__(self, members):
        self._members = members

    def _all(self):
        return self._members
