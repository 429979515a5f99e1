"""Checks of the names and numbers that rigs are made of."""
from __future__ import absolute_import, division

import _verse
from _api.base import numbers

_MAX_NAME_BYTES = 63


def checked_name(name, what):
    if not isinstance(name, basestring):
        raise TypeError('the name of %s is a string, not %r' % (what, name))
    name = _verse.bytes(_verse.text(name))
    if not 0 < len(name) <= _MAX_NAME_BYTES or min(name) < ' ':
        raise ValueError('the name of %s has 1 to %d bytes and no control characters, unlike %r'
                         % (what, _MAX_NAME_BYTES, name))
    return name


def free_name(name, taken):
    """The name itself, or else with the lowest free number."""
    found, number = name, 0
    while found in taken:
        number += 1
        found = '%s.%03d' % (name, number)
    return found


def finite(values, count):
    values = numbers([values], count)
    if not all(abs(value) < 1e150 for value in values):
        raise ValueError('expected finite numbers, not %r' % (values,))
    return values


def clamped(value, least, most):
    return max(least, min(most, finite([value], 1)[0]))


def word_flag(key, inverse=False):
    """A property for a switch that a block keeps as a word."""
    return property(lambda self: bool(self._block.word(key)) != inverse,
                    lambda self, value: self._block.setWord(key, '1' if bool(value) != inverse else ''))
