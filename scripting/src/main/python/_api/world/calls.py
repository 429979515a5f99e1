"""The methods that clients offer."""
from __future__ import absolute_import, division

import _verse
from _api.base import Block
from _api.world.access import is_number, java


def _calls():
    from verse.script.world import Calls
    return Calls(_verse.sync)


def _numbers(value, depth=0):
    """The cells of a number, a vector or a matrix, as text that loses nothing."""
    if is_number(value):
        return [repr(value) if isinstance(value, float) else '%d' % value]
    if isinstance(value, basestring) or depth == 2 or not hasattr(type(value), '__len__'):
        raise TypeError('takes numbers, not %r' % (value,))
    return [cell for each in value for cell in _numbers(each, depth + 1)]


def _cells(kind, value):
    from verse.formats.call import Shape
    title = Shape.title(kind)
    if title == 'node' and isinstance(value, Block):
        return [java(_calls().spell, value._block)]
    if title in ('node', 'layer') and value is None:
        return [u'']
    if title in ('node', 'layer', 'string') and isinstance(value, basestring):
        return [_verse.text(value)]
    if title == 'string':
        raise TypeError('takes a string, not %r' % (value,))
    cells, count = _numbers(value), Shape.of(kind).cells()
    if len(cells) != count:
        raise TypeError('takes %s, not %d' % ('one number' if count == 1 else '%d numbers' % count, len(cells)))
    return cells


class Method(object):
    """Call it as a function. Verse's methods return nothing."""

    def __init__(self, target):
        from verse.formats.call import Shape
        self._target = target
        self.name = _verse.bytes(target.path())
        self.parameters = [(_verse.bytes(each.name()), _verse.bytes(Shape.title(each.type())))
                           for each in target.method().parameters()]

    def __call__(*arguments, **named):
        self, values = arguments[0], list(arguments[1:])
        for name, _ in self.parameters[len(values):]:
            if name not in named:
                raise TypeError('%r needs a value for %s' % (self, name))
            values.append(named.pop(name))
        if named or len(values) > len(self.parameters):
            raise TypeError('%r was given %s' % (self, 'a surplus ' + min(named) if named else 'too many values'))
        # An object that is new has an id only when the host has it.
        _verse.flush()
        texts = []
        for (name, title), parameter, value in zip(self.parameters, self._target.method().parameters(), values):
            try:
                texts.append(_cells(parameter.type(), value))
            except TypeError as wrong:
                raise TypeError('%s %s %s' % (title, name, wrong))
        java(_calls().send, self._target, texts)

    def __repr__(self):
        return _verse.bytes(self._target.signature())


def methods():
    """All methods of the world. Each has a name and parameters, and can be called."""
    return [Method(target) for target in java(_calls().all)]


def call(*arguments, **named):
    """call('node.group.method', values...) sends one call, and returns when the host has it."""
    if not arguments:
        raise TypeError("call needs a method's name, as 'node.group.method'")
    Method(java(_calls().find, _verse.text(arguments[0])))(*arguments[1:], **named)
