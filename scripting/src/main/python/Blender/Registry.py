"""Settings that scripts keep from one run to the next, for as long as this program runs."""
from __future__ import absolute_import, division

_keys = {}


def Keys():
    return _keys.keys()


def GetKey(key, cached=False):
    return _keys.get(key)


def SetKey(key, values, cache=False):
    _keys[key] = values


def RemoveKey(key):
    del _keys[key]
