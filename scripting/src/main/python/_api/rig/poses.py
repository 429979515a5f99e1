"""The pose of an armature's object. A change counts at once."""
from __future__ import absolute_import, division

import _verse
from _api.base import Strict, block_of, not_offered
from _api.rig.bones import OPTIONS, Bone, NamedBones, matrix_of
from _api.rig.values import finite
from _api.rotation import Quaternion
from _api.vector import Vector
from verse.script.data import Posing

LOC, ROT, SIZE = 1, 2, 4
_CHANNELS = {LOC: range(3), ROT: range(3, 7), SIZE: range(7, 10)}


class Pose(Strict):
    LOC, ROT, SIZE = LOC, ROT, SIZE
    bones = property(lambda self: PoseBonesDict(self._object))

    def __init__(self, owner):
        self._object = owner

    def update(self):
        """The bones' matrices are worked out whenever they are needed."""

    def __repr__(self):
        return '[Pose "%s"]' % self._object.name


class PoseBonesDict(NamedBones):
    """As in Blender, a name that no bone has gives None."""

    def __init__(self, owner):
        self._object = owner

    def values(self):
        return [PoseBone(self._object, bone.name()) for bone in self._object.data._block.skeleton().bones()]

    def _find(self, name):
        return None if self._object.data._block.skeleton().find(name) is None else PoseBone(self._object, name)


def _part(kind, make):
    first, count = _CHANNELS[kind][0], len(_CHANNELS[kind])

    def put(self, values):
        channels = self._channels()
        channels[first:first + count] = finite(values, count)
        Posing.put(self._object._block, {self._name: channels})
        _verse.library.stage().hold(self._object._block, True)

    def get(self):
        values = self._channels()[first:first + count]
        return make._of(values, lambda: put(self, values))
    return property(get, put)


class PoseBone(Strict):
    loc, quat, size = _part(LOC, Vector), _part(ROT, Quaternion), _part(SIZE, Vector)
    name = property(lambda self: _verse.bytes(self._name))
    head = property(lambda self: self.poseMatrix.translationPart())
    tail = property(lambda self: Vector(0, self._bone().length, 0) * self.poseMatrix)
    layerMask = property(lambda self: self._bone().layerMask,
                         lambda self, mask: setattr(self._bone(), 'layerMask', mask))

    # None of these can be made here, so a script that looks for them rightly finds none.
    constraints = property(lambda self: ())
    hasIK = property(lambda self: False)
    displayObject = property(lambda self: None)

    def __init__(self, owner, name):
        self._object, self._name = owner, name

    def _bone(self):
        return Bone(self._object.data, self._name)

    def _channels(self):
        return list(Posing.of(self._object._block).channels(self._name))

    @property
    def parent(self):
        parent = self._bone().parent
        return parent and PoseBone(self._object, parent._name)

    @property
    def sel(self):
        return OPTIONS.BONE_SELECTED in self._bone().options

    @sel.setter
    def sel(self, value):
        others = [option for option in self._bone().options if option != OPTIONS.BONE_SELECTED]
        self._bone().options = others + [OPTIONS.BONE_SELECTED] * bool(value)

    @property
    def localMatrix(self):
        return matrix_of(Posing.of(self._object._block).local(self._bone()._stored()))

    @localMatrix.setter
    def localMatrix(self, matrix):
        if not matrix.rotationPart().determinant():
            raise ValueError('a matrix that flattens a bone says nothing of its turn')
        side = -1 if matrix.rotationPart().determinant() < 0 else 1
        self.quat, self.size = (matrix.rotationPart() * side).toQuat(), matrix.scalePart() * side
        if matrix.rowSize == 4:
            self.loc = matrix.translationPart()

    @property
    def poseMatrix(self):
        return matrix_of(Posing.of(self._object._block).matrix(self._bone()._stored()))

    @poseMatrix.setter
    def poseMatrix(self, matrix):
        start = matrix_of(Posing.of(self._object._block).start(self._bone()._stored()))
        self.localMatrix = matrix.copy().resize4x4() * start.invert()

    def insertKey(self, parentObject, frameNumber, type=(LOC, ROT, SIZE), fast=False):
        block_of(parentObject, 'Object')
        kinds, frame = type if isinstance(type, (list, tuple)) else [type], finite([frameNumber], 1)[0]
        if any(kind not in _CHANNELS for kind in kinds):
            raise not_offered('A key of other than Object.Pose.LOC, ROT and SIZE', ValueError)
        if parentObject.action is None:
            from Blender import Action
            parentObject.action = Action.NewAction('Action')
        ipo = parentObject.action._ipo_for(self.name)
        indexes = sorted(index for kind in kinds for index in _CHANNELS[kind])
        Posing.of(self._object._block).insertKeys(self._name, indexes, ipo._block, frame)

    def __eq__(self, other):
        return isinstance(other, PoseBone) and (self._object, self._name) == (other._object, other._name)

    def __ne__(self, other):
        return not self == other

    def __hash__(self):
        return hash(self._name)

    def __repr__(self):
        return '[PoseBone "%s"]' % self.name
