"""ID properties, as tags.

A flag, a number, a short string or three numbers under a short name is a tag of its own. All else is in one JSON
document, cut into the tags 0, 1, 2... of a second group. That also says which of the tags' numbers are whole.
"""
from __future__ import absolute_import, division

from _abcoll import MutableMapping

import _verse
from _api.base import Block, instance, warn
from _api.tags import Tags

MAX_CHARACTERS = 64000
MAX_DEPTH = 32

_PIECE = 480
_NUMBERS = (int, long, float)
_parsed = {}


def _plain(value, depth=0):
    """A checked copy that has only Python's own types."""
    if depth > MAX_DEPTH:
        raise ValueError('properties can be nested %d deep' % MAX_DEPTH)
    if isinstance(value, float) and value - value != 0:
        raise ValueError('a property has to be a finite number')
    if isinstance(value, _NUMBERS + (str,)):
        return value
    if isinstance(value, unicode):
        return _verse.bytes(value)
    if isinstance(value, (dict, IDGroup)):
        return dict((_plain(instance(key, basestring)), _plain(each, depth + 1)) for key, each in value.items())
    if hasattr(type(value), '__len__') and not isinstance(value, Block) and all(isinstance(x, _NUMBERS) for x in value):
        kind = float if any(isinstance(x, float) for x in value) else int
        return [_plain(kind(x)) for x in value]
    raise TypeError('a property holds a number, a string, a list of numbers or a dict, not %r' % (value,))


def _as_text(value):
    if isinstance(value, dict):
        return dict((_verse.text(key), _as_text(each)) for key, each in value.items())
    return _verse.text(value) if isinstance(value, str) else value


class Store(object):
    """The properties of one block. What it gives out is not to be changed."""

    def __init__(self, block, group):
        self._tags, self._more = Tags(block, group), Tags(block, 'more_' + group)

    def _document(self):
        pieces = []
        while len(pieces) * _PIECE < MAX_CHARACTERS and str(len(pieces)) in self._more:
            pieces.append(str(self._more[str(len(pieces))]))
        text = ''.join(pieces)
        if text and text not in _parsed:
            import json
            _parsed.clear()
            try:
                found = _plain(json.loads(text))
                _parsed[text] = instance(found['values'], dict), instance(found['whole'], dict)
            except (ValueError, TypeError, KeyError):
                warn('the world has damaged properties, which are passed over')
                _parsed[text] = {}, {}
        return map(dict, _parsed[text] if text else ({}, {}))

    def read(self, only=None):
        """All properties, or at least the one of a name."""
        values, whole = self._document()
        for name in self._tags if only is None else [only] * bool(only and only in self._tags):
            value = self._tags[name]
            if isinstance(value, tuple):
                value = [int(x) if name in whole and x % 1 == 0 else x for x in value]
            values[name] = int(value) if name in whole and isinstance(value, float) and value % 1 == 0 else value
        return values

    def put(self, name, value):
        """With None, the property is removed."""
        before = self._document()
        values, whole = [dict((key, each) for key, each in part.items() if key != name) for part in before]
        if value is not None and self._put_tag(name, value):
            first = value[0] if isinstance(value, list) else value
            if type(first) in (int, long) and (first is not value or not 0 <= value < 2 ** 32):
                whole[name] = 1
        else:
            values.update({} if value is None else {name: value})
        if name in values or name in before[0] or whole != before[1]:
            self._write(values, whole)
        if value is None or name in values:
            self._tags.pop(name, None)

    def _put_tag(self, name, value):
        if isinstance(value, dict):
            return False
        try:
            self._tags[name] = value
        except (ValueError, TypeError):
            return False
        return True

    def _write(self, values, whole):
        import json
        document = _as_text({'values': values, 'whole': whole})
        text = json.dumps(document, separators=(',', ':')) if values or whole else ''
        if len(text) > MAX_CHARACTERS:
            raise ValueError('the properties of one block can take %d characters' % MAX_CHARACTERS)
        pieces = dict((str(at // _PIECE), text[at:at + _PIECE]) for at in range(0, len(text), _PIECE))
        for stale in set(self._more) - set(pieces):
            del self._more[stale]
        self._more.update((key, piece) for key, piece in pieces.items() if self._more.get(key) != piece)
        _parsed.clear()
        _parsed[text] = values, whole


class IDArray(object):
    """A list of numbers in a group. Setting an element sets the property."""

    def __init__(self, group, name):
        self._group, self.name = group, name

    def _values(self):
        return self._group._values(self.name)[self.name]

    def __len__(self):
        return len(self._values())

    def __iter__(self):
        return iter(self._values()[:])

    def __getitem__(self, index):
        return self._values()[index]

    def __setitem__(self, index, value):
        values = self._values()[:]
        values[index] = value
        self._group[self.name] = values

    def __eq__(self, other):
        return hasattr(type(other), '__len__') and list(self) == list(other)

    def __ne__(self, other):
        return not self == other

    def __repr__(self):
        return repr(self._values())

    def convert_to_pyobject(self):
        return list(self)

    to_list = convert_to_pyobject


class IDGroup(MutableMapping):
    """`holder(create)` gives the block, or None if there is none yet. The path leads to a group inside others."""

    def __init__(self, holder, group='properties', path=()):
        self._holder, self._group, self._path = holder, group, path

    name = property(lambda self: self._path[-1] if self._path else '')

    def _top(self, only):
        block = self._holder(False)
        return {} if block is None else Store(block, self._group).read(only)

    def _values(self, only=None):
        return reduce(dict.__getitem__, self._path, self._top(self._path[0] if self._path else only))

    def _put(self, name, value):
        if not instance(name, basestring):
            raise ValueError('a property needs a name')
        path = self._path + (_plain(name),)
        if self._path:
            top = _plain(self._top(path[0])[path[0]])
            inner = reduce(dict.__getitem__, path[1:-1], top)
            inner.pop(path[-1], None)
            inner.update({} if value is None else {path[-1]: value})
            value = top
        Store(self._holder(True), self._group).put(path[0], value)

    def __getitem__(self, name):
        name = _plain(instance(name, basestring))
        value = self._values(name)[name]
        if isinstance(value, dict):
            return IDGroup(self._holder, self._group, self._path + (name,))
        return IDArray(self, name) if isinstance(value, list) else value

    def __setitem__(self, name, value):
        self._put(name, _plain(value, len(self._path)))

    def __delitem__(self, name):
        self[name]
        self._put(name, None)

    def __iter__(self):
        return iter(sorted(self._values()))

    def __len__(self):
        return len(self._values())

    def __repr__(self):
        return repr(self._values())

    def has_key(self, name):
        return name in self

    def pop(self, name, *default):
        if default and name not in self:
            return default[0]
        value = self.convert_to_pyobject()[name]
        del self[name]
        return value

    def convert_to_pyobject(self):
        return dict((name, _plain(value) if isinstance(value, (dict, list)) else value)
                    for name, value in self._values().items())

    to_dict = convert_to_pyobject
