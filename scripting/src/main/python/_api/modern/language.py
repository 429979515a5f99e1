"""What a file's globals get for its dialect: the parts of Python 3 that would otherwise differ in silence."""
from __future__ import absolute_import, division, print_function

import sys

from verse.script.python import Dialect


def _round(number, ndigits=None):
    """A half goes to the even side."""
    if ndigits is not None and ndigits >= 0:
        return float('%.*f' % (ndigits, number)) if isinstance(number, float) else number
    step = 10 ** -(ndigits or 0)
    below, rest = divmod(number, step)
    whole = (int(below) + (2 * rest > step or (2 * rest == step and below % 2 == 1))) * step
    return whole if ndigits is None else type(number)(whole)


def _print(*values, **options):
    flush = options.pop('flush', False)
    print(*[repr(value) if type(value) is float else value for value in values], **options)
    if flush:
        (options.get('file') or sys.stdout).flush()


def _class(name, bases, members):
    """Every class is of the new style, and may use Python 3's names for its special methods."""
    for new, old in ('__bool__', '__nonzero__'), ('__next__', 'next'):
        if new in members:
            members.setdefault(old, members[new])
    if '__eq__' in members:
        members.setdefault('__ne__', lambda self, other: not self == other)
    return type(name, bases, members)


def _doubtful_round(number, ndigits=0):
    if abs(number) < 1e15 and round(number, ndigits) != _round(number, ndigits):
        Dialect.doubt('how a half is rounded')
    return round(number, ndigits)


class _Dividend(object):
    """A whole number before a slash in an undecided file."""

    def __init__(self, number):
        self._number = number

    def __div__(self, divisor):
        if not isinstance(divisor, (int, long)):
            return self._number / divisor
        if self._number % divisor:
            Dialect.doubt('the division of whole numbers')
        return self._number // divisor

    def __truediv__(self, divisor):
        return self._number / divisor


def prepare(names, modern):
    if modern:
        names.update({'round': _round, 'print': _print, '__metaclass__': _class})
    else:
        names['round'] = _doubtful_round
        names['__dividend__'] = lambda value: _Dividend(value) if type(value) in (int, long) else value
