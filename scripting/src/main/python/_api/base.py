"""What all types of the API share."""
from __future__ import absolute_import, division

import sys

import _verse
from _api.modern.blocks import ModernBlock

_warned = set()


def not_offered(what, error=AttributeError):
    return error('%s is not offered here; docs/scripting-api.md lists what is' % what)


def warn(message):
    """Tells the user once."""
    if message not in _warned:
        _warned.add(message)
        sys.stderr.write('warning: %s\n' % message)


def _assign(self, name, value):
    known = getattr(type(self), name, None)
    if isinstance(known, property) and known.fset is None:
        raise AttributeError('%s.%s can only be read' % (type(self).__name__, name))
    object.__setattr__(self, name, value)


class Strict(object):
    """Says so when a name is not offered, also when a script assigns to it."""

    def __getattr__(self, name):
        raise not_offered('%s.%s' % (type(self).__name__, name))

    def __setattr__(self, name, value):
        if not name.startswith('_') and not hasattr(type(self), name):
            raise not_offered('%s.%s' % (type(self).__name__, name))
        _assign(self, name, value)


class Absent(object):
    """A module of Blender's that is not offered. Many scripts import more than they use, so only using it fails."""

    def __init__(self, name, has_none=False):
        self.__name__ = name
        if has_none:
            self.Get = lambda name=None: [] if name is None else self.__getattr__('Get(%r)' % (name,))

    def __getattr__(self, name):
        raise not_offered('The module %s, and so its %s,' % (self.__name__, name))


class NoneOf(list):
    """The list of something that cannot be made here, and so is always empty."""

    def __init__(self, what):
        self._what = what

    def append(self, *arguments):
        raise not_offered(self._what)

    extend = insert = __iadd__ = append


def fixed(name, value):
    """A property for a feature that is not offered, which can only be set to what it is."""
    def put(self, wanted):
        if wanted != value:
            raise not_offered('Setting %s.%s' % (type(self).__name__, name))
    return property(lambda self: value, put)


def flag(number, bit):
    """A property for one bit of a block's number."""
    def put(self, value):
        setattr(self, number, getattr(self, number) & ~bit | (bit if value else 0))
    return property(lambda self: int(getattr(self, number) & bit != 0), put)


def instance(value, cls):
    if not isinstance(value, (int, long) if cls is int else cls):
        raise TypeError('expected %s, not %r' % ({basestring: 'a string', int: 'a whole number'}.get(cls, cls.__name__), value))
    return value


def exported(names, hidden=''):
    """What `import *` takes of a module: Blender's functions and constants, and no class that has a module's name."""
    from Blender import __all__ as modules
    return [name for name, value in names.items() if name[0].isupper() and name not in hidden.split()
            and (isinstance(value, (int, Constants, Absent)) or callable(value) and name not in modules)]


class Constants(dict):
    """Blender's constants are both keys and attributes."""

    def __getattr__(self, name):
        if name not in self:
            raise not_offered('The constant ' + name)
        return self[name]

    def combine(self, names):
        """The bits of some names in any case, or of numbers."""
        known = dict((key.upper(), value) for key, value in self.items())
        try:
            return sum(set(known[name.upper()] if isinstance(name, basestring) else instance(name, int) for name in names))
        except KeyError as unknown:
            raise ValueError('there is no mode %s; there are %s' % (unknown, ', '.join(sorted(self))))


def bits(names):
    """Constants for the bits from 1 up. A dash skips one."""
    return Constants((name, 1 << index) for index, name in enumerate(names.split()) if name != '-')


def numbered(names):
    return Constants((name, index) for index, name in enumerate(names.split()) if name != '-')


def numbers(values, count):
    """Takes numbers one by one or as one sequence."""
    given = values[0] if len(values) == 1 else values
    try:
        values = [float(value) for value in given]
    except (TypeError, AttributeError):
        raise TypeError('expected %d numbers, not %r' % (count, given))
    if len(values) != count:
        raise TypeError('expected %d numbers, not %d' % (count, len(values)))
    return values


def channels(*names, **options):
    """A property for several of a block's numbers together."""
    make = options.get('make', list)

    def put(self, values):
        for name, value in zip(names, numbers([values], len(names))):
            setattr(self, name, value)
    return property(lambda self: make([getattr(self, name) for name in names]), put)


def reference(key, kind):
    """A property for another block of a kind, or None."""
    def put(self, target):
        self._block.refer(key, None if target is None else block_of(target, kind))
    return property(lambda self: _verse.wrap(self._block.reference(key)), put)


def block_of(value, *kinds):
    if not isinstance(value, Block) or value._block.kind.title not in kinds:
        raise TypeError('expected %s, not %r' % (' or '.join(kinds), value))
    return value._block


def accessors(cls, pairs):
    """Gives a class Blender's older getX and setX, for each 'X:attribute'."""
    def add(title, name):
        setattr(cls, 'get' + title, lambda self: getattr(self, name))
        setattr(cls, 'set' + title, lambda self, *values: setattr(self, name, values[0] if len(values) == 1 else values))
    for pair in pairs.split():
        add(*pair.split(':'))


def getter(kind, error=NameError):
    """A module's Get: one block by name, or all."""
    def get(name=None):
        if name is None:
            return _verse.all(kind)
        found = _verse.find(kind, name)
        if found is None:
            raise error('%s "%s" not found' % (kind, name))
        return found
    return _verse.finder(kind, get)


class Block(ModernBlock):
    """A named piece of data. Java makes the instances, and answers for their numbers."""

    lib = None
    tag = False
    __setattr__ = _assign

    @property
    def name(self):
        return _verse.bytes(self._block.name())

    @name.setter
    def name(self, value):
        _verse.library.rename(self._block, _verse.text(value))

    @property
    def users(self):
        return len(self._block.users()) + self.fakeUser

    @property
    def fakeUser(self):
        return self.__dict__.get('_fake_user', False)

    @fakeUser.setter
    def fakeUser(self, value):
        self._fake_user = self._block.kept = bool(value)
        self._block.touch(self._block.DETAIL)

    @property
    def properties(self):
        from _api.idprops import IDGroup
        return IDGroup(lambda create: self._block)

    def __copy__(self):
        return _verse.wrap(_verse.library.copy(self._block))

    copy = __copy__

    def __repr__(self):
        return '[%s "%s"]' % (type(self).__name__, self.name)


accessors(Block, 'Name:name')


class Scripted(object):
    """Something that can have script links."""

    def _link_holder(self, create):
        return self._block

    def addScriptLink(self, text, event):
        from _api import scriptlinks
        scriptlinks.add(self, text, event)

    def getScriptLinks(self, event):
        from _api import scriptlinks
        return scriptlinks.names(self, event)

    def clearScriptLinks(self, links=None):
        from _api import scriptlinks
        scriptlinks.clear(self, links)


class Animated(Block):
    """A block that can have an ipo."""

    @property
    def ipo(self):
        return _verse.wrap(self._block.reference('ipo'))

    @ipo.setter
    def ipo(self, ipo):
        if ipo is not None and block_of(ipo, 'Ipo').word('type') != type(self).__name__:
            raise TypeError('%r is not an ipo for this type' % ipo)
        self._block.refer('ipo', None if ipo is None else ipo._block)

    def clearIpo(self):
        had, self.ipo = self.ipo is not None, None
        return had

    def _insert_keys(self, values):
        from Blender import Ipo
        if self.ipo is None:
            self.ipo = Ipo.New(type(self).__name__, type(self).__name__[:2] + 'Ipo')
        for name, value in values:
            (self.ipo[name] or self.ipo.addCurve(name))[_verse.timeline.frame()] = value


accessors(Animated, 'Ipo:ipo')


def slots(holder):
    """A block's materials, with None in the gaps."""
    found = dict((int(key[8:]), block) for key, block in holder._block.references().items() if key.startswith('material'))
    return [_verse.wrap(found.get(slot)) for slot in range(max([-1] + found.keys()) + 1)]


def set_slots(holder, materials):
    blocks = [None if material is None else block_of(material, 'Material') for material in materials]
    if len(blocks) > 16:
        raise TypeError('there can be 16 materials at most')
    for slot in range(max(len(blocks), len(slots(holder)))):
        holder._block.refer('material%d' % slot, blocks[slot] if slot < len(blocks) else None)
