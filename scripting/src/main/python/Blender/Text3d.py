"""Text in 3D. The world gets it as a mesh."""
from __future__ import absolute_import, division

import _verse
from _api.base import Block, getter
from verse.script.data import Outlines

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
        Outlines.letter(self._block.body(), self.size, self.extrudeDepth, mesh.mesh())

    def getSize(self):
        return self.size

    def setSize(self, size):
        self.size = size
        self.setText(self.getText())

    def getExtrudeDepth(self):
        return self.extrudeDepth

    def setExtrudeDepth(self, depth):
        self.extrudeDepth = depth
        self.setText(self.getText())
