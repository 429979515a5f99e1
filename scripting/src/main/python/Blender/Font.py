"""Fonts for 3D text. The world has only a font's name, and never says which file to open."""
from __future__ import absolute_import, division

import _verse
from _api.base import Strict, fixed
from java.io import IOException
from verse.script.data import Outlines

_fonts = []


def _named(name):
    return next((font for font in reversed(_fonts) if font.name == name), None)


def Get(name=None):
    if name is not None and _named(name) is None:
        raise NameError('Font "%s" not found' % name)
    return _fonts[:] if name is None else _named(name)


def Load(filename):
    from Blender import sys
    for font in _fonts:
        if font.filename == filename:
            return font
    try:
        _fonts.append(Font(filename, sys.basename(filename), Outlines.loadFont(_verse.text(sys.expandpath(filename)))))
    except IOException as failed:
        raise IOError('cannot load the font %s: %s' % (filename, _verse.reason(failed)))
    return _fonts[-1]


class Font(Strict):
    filename = property(lambda self: self._filename)
    name = property(lambda self: self._name)
    packed = fixed('packed', False)

    def __init__(self, filename, name, font):
        self._filename, self._name, self._font = filename, name, font

    def __repr__(self):
        return '[Font "%s"]' % self.name
