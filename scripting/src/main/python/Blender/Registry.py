"""Settings that scripts keep from one run to the next, for as long as this program runs."""
from __future__ import absolute_import, division

_keys = {}


def Keys():
    return _keys.keys()


def GetKey(key, cached=False):
    return _keys.get(key)


def SetKey(key, values, cache=False):
    if not isinstance(key, basestring) or not isinstance(values, dict):
        raise AttributeError('expected a string and a dictionary')
    _keys[key] = values


def RemoveKey(key):
    if key not in _keys:
        raise KeyError('the registry has no key %r' % (key,))
    del _keys[key]
