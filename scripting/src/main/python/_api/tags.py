"""A block's tags in the world, as a mapping from 'group.tag' to a value."""
from __future__ import absolute_import, division

from _abcoll import MutableMapping

import _verse
from _api.base import Block
from java.lang import IllegalArgumentException
from verse.scene import TagName
from verse.wire import Bytes, Codec, NodeCommand, TagValue, Vec3

_RESERVED = ('blender', 'verse_loaded')


def _to_tag(value):
    if isinstance(value, bool):
        return TagValue.Flag(value)
    if isinstance(value, (int, long)) and 0 <= value < 2 ** 32:
        return TagValue.Unsigned(value)
    if isinstance(value, (int, long, float)):
        if float(value) != value or abs(value) == float('inf'):
            raise ValueError('a tag cannot hold %r exactly' % value)
        return TagValue.Real(value)
    if isinstance(value, basestring):
        return TagValue.Text(_verse.text(value))
    if isinstance(value, bytearray):
        return TagValue.Blob(Bytes.copyOf([(byte ^ 128) - 128 for byte in value]))
    if isinstance(value, TagValue):
        return value
    if hasattr(type(value), '__len__') and len(value) == 3 and all(isinstance(x, (int, long, float)) for x in value):
        return TagValue.Vector(Vec3(*value))
    raise TypeError('a tag holds a flag, a number, a string, three numbers, a bytearray or an object, not %r'
                    % (value,))


def _from_tag(tag):
    if not isinstance(tag, TagValue):
        return _verse.wrap(tag)
    if isinstance(tag, TagValue.Unsigned):
        return int(tag.value())
    if isinstance(tag, TagValue.Text):
        return _verse.bytes(tag.value())
    if isinstance(tag, TagValue.Vector):
        return tag.value().x(), tag.value().y(), tag.value().z()
    if isinstance(tag, TagValue.Blob):
        return bytearray(byte & 255 for byte in tag.value().toArray())
    return tag.value() if isinstance(tag, (TagValue.Flag, TagValue.Real)) else tag


class Tags(MutableMapping):
    """With a group, it has only that group's tags, under their bare names."""

    def __init__(self, owner, group=None):
        self._table = getattr(owner, '_block', owner).tags
        self._group = group and _verse.text(group)

    def _name(self, key):
        key = _verse.text(key)
        group, _, name = (self._group, '.', key) if self._group else key.partition('.')
        if not (group and name):
            raise KeyError("a tag is named as 'group.tag', not %r" % _verse.bytes(key))
        return TagName(group, name)

    def __getitem__(self, key):
        tag = self._table.get(self._name(key))
        if tag is None:
            raise KeyError(key)
        return _from_tag(tag)

    def __setitem__(self, key, value):
        name = self._name(key)
        if name.group() in _RESERVED:
            raise ValueError('the tag group %s belongs to the tools' % name.group())
        tag = TagValue.Flag(True) if isinstance(value, Block) else _to_tag(value)
        try:
            Codec.check(NodeCommand.TagGroupCreate(0, 0, name.group()))
            Codec.check(NodeCommand.Tag(0, 0, 0, name.name(), tag))
        except IllegalArgumentException as wrong:
            raise ValueError('Verse cannot carry the tag %s: %s' % (key, _verse.bytes(wrong.getMessage())))
        self._table.put(name, value._block if isinstance(value, Block) else tag)

    def __delitem__(self, key):
        self[key]
        self._table.put(self._name(key), None)

    def __iter__(self):
        return iter([_verse.bytes(name.name() if self._group else name.toString())
                     for name in self._table.all().keySet() if self._group in (None, name.group())])

    def __len__(self):
        return len(list(iter(self)))

    def __repr__(self):
        return repr(dict(self))
