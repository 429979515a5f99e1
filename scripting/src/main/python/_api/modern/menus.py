"""Menus and panels. The operators that they draw become entries of the window's menu Operators."""
from __future__ import absolute_import, division

import _verse
from _api import operators
from _api.base import warn
from _api.modern.base import Struct

_MAX_DEPTH = 8
_classes = {}
_own = {}


class OperatorProperties(object):
    """What a script sets on it is given to the operator."""


class UILayout(Struct):
    operator_context = 'INVOKE_DEFAULT'
    enabled = active = True
    alert = use_property_split = use_property_decorate = False
    scale_x = scale_y = 1.0
    alignment = 'EXPAND'

    def __init__(self, entries, path):
        self._entries, self._path = entries, path

    def operator(self, operator, text='', **looks):
        self._entries.append((self._path, operators.python_name(operator), text, OperatorProperties()))
        return self._entries[-1][-1]

    def menu(self, menu, text='', **looks):
        if menu in _classes and len(self._path) < _MAX_DEPTH:
            _classes[menu]._draw(self._entries, self._path + [text or _classes[menu].bl_label or menu])

    def prop(self, data, property, **looks):
        warn('the field for "%s" is not shown; a menu here has only operators' % property)

    def row(self, *looks, **more):
        return self

    column = box = split = column_flow = grid_flow = label = separator = row


class Menu(object):
    bl_label = ''

    def draw(self, context):
        """Blender's own entries are not here."""

    @classmethod
    def _functions(cls):
        if '_appended' not in vars(cls):
            cls._appended = []
        return cls._appended

    @classmethod
    def _draw(cls, entries, path):
        menu = cls()
        menu.layout = UILayout(entries, path)
        for draw in [cls.draw] + cls._functions():
            draw(menu, operators.context)

    @classmethod
    def append(cls, draw):
        cls._functions().append(draw)
        _refresh()

    @classmethod
    def prepend(cls, draw):
        cls._functions().insert(0, draw)
        _refresh()

    @classmethod
    def remove(cls, draw):
        if draw in cls._functions():
            cls._functions().remove(draw)
            _refresh()

    @classmethod
    def _register(cls):
        _classes[getattr(cls, 'bl_idname', cls.__name__)] = cls
        _refresh()

    @classmethod
    def _unregister(cls):
        if _classes.pop(getattr(cls, 'bl_idname', cls.__name__), None):
            _refresh()


class Panel(Menu):
    @classmethod
    def _register(cls):
        warn('the panel "%s" is not shown; its operators are in the menu Operators' % (cls.bl_label or cls.__name__))


def find(name):
    """Any name of the form of Blender's menus is one, since the versions differ in them."""
    if name in ('Menu', 'Panel'):
        return globals()[name]
    return _classes.get(name) or _own.setdefault(name, type(name, (Menu,), {}))


def _refresh():
    entries = []
    for name, menu in sorted(_own.items()):
        words = name.partition('_MT_')[2].split('_')
        menu._draw(entries, [word.capitalize() for word in sorted(words, key=lambda word: word != 'add')])
    for key in operators.menu_entries:
        _verse.operators.remove(_verse.text(key))
    operators.menu_entries.clear()
    for number, (path, name, text, values) in enumerate(entries):
        key = 'menu %04d' % number
        operators.menu_entries[key] = name, vars(values)
        label = text or getattr(operators.registered.get(name), 'bl_label', '') or name
        _verse.operators[key] = _verse.text(' > '.join(path + [label]))
