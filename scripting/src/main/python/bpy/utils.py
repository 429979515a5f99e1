"""Registering classes, and add-ons."""
from __future__ import absolute_import, division

import sys as _sys

from _api import operators as _operators

register_class = _operators.register
unregister_class = _operators.unregister

# For each add-on that is on, the operators that came with it.
_addons = {}


def _classes_of(module):
    return [each for each in vars(_sys.modules[module]).values() if isinstance(each, _operators.Registering) and 'bl_idname' in vars(each)
            or isinstance(each, type) and hasattr(each, '_register') and each.__module__ == module]


def register_module(module):
    map(register_class, _classes_of(module))


def unregister_module(module):
    map(unregister_class, _classes_of(module))


def register_classes_factory(classes):
    return lambda: map(register_class, classes), lambda: map(unregister_class, classes[::-1])


def enable_addon(name):
    disable_addon(name)
    before = set(_operators.registered.values())
    _sys.modules.pop(name, None)
    __import__(name).register()
    _addons[name] = set(_operators.registered.values()) - before


def disable_addon(name):
    if name in _addons:
        classes = _addons.pop(name)
        getattr(_sys.modules[name], 'unregister', tuple)()
        map(unregister_class, classes)


def disable_all_addons():
    map(disable_addon, list(_addons))
