"""Armatures: bones at rest. An armature's object has the pose."""
from __future__ import absolute_import, division

import _verse
from _api.base import Block
from _api.rig import bones as _bones
from _api.rig.bones import Bone, BonesDict, Editbone
from _api.rig.values import clamped, word_flag
from Blender import Action as NLA

__all__ = ['Get', 'New', 'Armature', 'Bone', 'Editbone', 'NLA', 'OCTAHEDRON', 'STICK', 'BBONE', 'ENVELOPE']
__all__ += _bones.OPTIONS
globals().update(_bones.OPTIONS)
OCTAHEDRON, STICK, BBONE, ENVELOPE = range(4)


def Get(*names):
    """One armature by its name, or a dictionary of several or of all."""
    if len(names) == 1 and isinstance(names[0], basestring):
        found = _verse.find('Armature', names[0])
        if found is None:
            raise ValueError('Armature "%s" not found' % names[0])
        return found
    if names in ((), (None,)):
        return dict((armature.name, armature) for armature in _verse.all('Armature'))
    return dict((name, Get(name)) for name in (names[0] if len(names) == 1 else names))


def New(name='Armature'):
    armature = _verse.create('Armature', name)
    armature._block.kept = True
    return armature


def _whole(key, usual, least, most):
    def get(self):
        return int(self._block.word(key)) if self._block.word(key).isdigit() else usual
    return property(get, lambda self, value: self._block.setWord(key, '%d' % clamped(value, least, most)))


class Armature(Block):
    _edited = None

    bones = property(BonesDict)
    vertexGroups, envelopes = word_flag('noVertexGroups', True), word_flag('noEnvelopes', True)
    restPosition = word_flag('restPosition')

    # These are only kept: they are about Blender's own window.
    delayDeform, drawAxes, drawNames, mirrorEdit, autoIK = map(
        word_flag, 'delayDeform drawAxes drawNames mirrorEdit autoIK'.split())
    drawType, layerMask = _whole('drawType', OCTAHEDRON, 0, 3), _whole('layerMask', 1, 0, 0xffff)
    ghost, ghostStep = _whole('ghost', 0, 0, 30), _whole('ghostStep', 1, 1, 20)

    def __new__(cls, name='myArmature'):
        return New(name)

    @property
    def layers(self):
        return [layer + 1 for layer in range(16) if self.layerMask >> layer & 1]

    @layers.setter
    def layers(self, layers):
        self.layerMask = sum(1 << layer - 1 for layer in set(layers))

    def makeEditable(self):
        if self._edited is None:
            self._edited = _bones.editable(self)

    def update(self):
        if self._edited is not None:
            _bones.store(self, self._edited)
            self._edited = None
