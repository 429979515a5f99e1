"""The properties of operators."""
from __future__ import absolute_import, division

from _api.operators import Property as _Property


def _maker(kind, default):
    return lambda **options: _Property(kind, default, options)


BoolProperty = _maker(bool, False)
IntProperty = _maker(int, 0)
FloatProperty = _maker(float, 0.0)
StringProperty = EnumProperty = _maker(str, '')


def FloatVectorProperty(**options):
    size = options.setdefault('size', len(options.get('default', 'xyz')))
    if size not in (2, 3, 4):
        raise ValueError('a vector has 2 to 4 numbers')
    return _Property(tuple, (0,) * size, options)
