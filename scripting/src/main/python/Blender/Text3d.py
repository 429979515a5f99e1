"""Text in 3D. The world gets it as a mesh."""
from __future__ import absolute_import, division

import _verse
from _api.base import Block, exported, getter, instance, not_offered, warn
from Blender import Font
from verse.script.data import Outlines


class _Alignment(int):
    value = property(int)
    name = property(lambda self: ('LEFT', 'MIDDLE', 'RIGHT')[self])


LEFT, MIDDLE, RIGHT = map(_Alignment, range(3))

Get = getter('Text3d')


def New(name='Text'):
    text = _verse.create('Text3d', name)
    text.setText('Text')
    return text


class Text3d(Block):
    def getText(self):
        return _verse.bytes(self._block.body())

    def setText(self, text):
        self._block.setBody(_verse.text(text))
        mesh = self._block.reference('mesh')
        if mesh is None or len(mesh.users()) > 1:
            mesh = _verse.create('Mesh', self.name)._block
            self._block.refer('mesh', mesh)
        font = self.getFont()
        if font is None and self._block.word('font'):
            warn('the font %s has not been loaded, so the usual one is taken' % _verse.bytes(self._block.word('font')))
        Outlines.letter(self._block, font and font._font, mesh.mesh())

    def getFont(self):
        return Font._named(_verse.bytes(self._block.word('font')))

    def setFont(self, font=None):
        self._block.setWord('font', '' if font is None else _verse.text(instance(font, Font.Font).name))
        self.setText(self.getText())


def _shaping(title, name):
    def put(self, value):
        if name == 'alignment' and value not in (LEFT, MIDDLE, RIGHT):
            raise not_offered('The alignment %r' % (value,), ValueError)
        setattr(self, name, value)
        self.setText(self.getText())
    setattr(Text3d, 'get' + title, lambda self: getattr(self, name))
    setattr(Text3d, 'set' + title, put)


for _name in 'size extrudeDepth shear lineSeparation xoffset yoffset alignment'.split():
    _shaping(_name[0].upper() + _name[1:], _name)
Text3d.getAlignment = lambda self: _Alignment(self.alignment)

__all__ = exported(globals())
