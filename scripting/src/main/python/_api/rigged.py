"""An object's pose, action and modifiers."""
from __future__ import absolute_import, division

import _verse
from _api.base import Constants, block_of, not_offered
from verse.script.data import Placing

# Scripts know this as Object.Pose.
Pose = Constants(LOC=1, ROT=2, SIZE=4)


class Rigged(object):
    """A base of Object."""

    _last_modifier = -1

    @property
    def modifiers(self):
        from Blender.Modifier import ModSeq
        return ModSeq(self)

    @modifiers.setter
    def modifiers(self, others):
        from Blender.Modifier import ModSeq
        if not isinstance(others, ModSeq):
            raise TypeError("expected another object's modifiers, not %r" % (others,))
        self.modifiers._become(others)

    def getPose(self):
        from _api.rig import poses
        return poses.Pose(self) if self.type == 'Armature' else None

    def evaluatePose(self, framenumber):
        from verse.script.data import Posing
        Posing.act(self._block, framenumber)
        _verse.library.stage().hold(self._block, framenumber != _verse.timeline.first)

    def getAction(self):
        return _verse.wrap(self._block.reference('action'))

    def _set_action(self, action):
        if action is not None and self.type != 'Armature':
            raise not_offered('An action on an object of the type ' + self.type, TypeError)
        self._block.refer('action', None if action is None else block_of(action, 'Action'))
        _verse.library.stage().hold(self._block, False)

    action = property(getAction, _set_action)

    def insertShapeKey(self):
        if self.type != 'Mesh':
            raise not_offered('A shape key on an object of the type ' + self.type, TypeError)
        self.getData(mesh=1).insertKey()

    @property
    def activeShape(self):
        from verse.script.data import ShapeKeys
        return ShapeKeys.active(self._block, self.getData(mesh=1)._block) if self.type == 'Mesh' else 0

    @activeShape.setter
    def activeShape(self, number):
        self._block.setWord('activeShape', '%d' % max(1, min(256, number)))

    pinShape = property(lambda self: bool(self._block.word('pinShape')),
                        lambda self, value: self._block.setWord('pinShape', '1' if value else ''))

    def _bone_name(self, name):
        if self.type != 'Armature':
            raise TypeError('%r is not an armature' % self)
        if self.data._block.skeleton().find(_verse.text(name)) is None:
            raise ValueError('%r has no bone %r' % (self, name))
        return _verse.text(name)

    def makeParentDeform(self, objects, noninverse=0, fast=0):
        if self.type != 'Armature':
            raise not_offered('Deforming by an object of the type ' + self.type, TypeError)
        for child in objects:
            self.makeParent([child], noninverse)
            Placing.setParent(child._block, self._block, '', child.type == 'Mesh', not noninverse)

    def makeParentBone(self, objects, bonename, noninverse=0, fast=0):
        bone = self._bone_name(bonename)
        for child in objects:
            self.makeParent([child], noninverse)
            Placing.setParent(child._block, self._block, bone, False, not noninverse)

    def getParentBoneName(self):
        return (self.parent and _verse.bytes(self._block.word(Placing.PARENT_BONE))) or None

    def _set_parent_bone(self, name):
        if self.parentbonename is None:
            raise RuntimeError('%r has no bone as its parent; makeParentBone gives it one' % self)
        self._block.setWord(Placing.PARENT_BONE, self.parent._bone_name(name))
        self.parent._block.touch(self._block.DETAIL)

    parentbonename = property(getParentBoneName, _set_parent_bone)

    @property
    def parentType(self):
        from Blender.Object import ParentTypes
        if self.parentbonename is not None:
            return ParentTypes.BONE
        return ParentTypes.ARMATURE if self.parent and self._block.word('parentDeforms') else ParentTypes.OBJECT
