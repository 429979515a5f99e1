"""An armature's bones: those that are stored, and those that are being edited."""
from __future__ import absolute_import, division

import _verse
from _api.base import Constants, Strict, warn
from _api.matrix import Matrix
from _api.rig.values import checked_name, clamped, finite
from _api.vector import Vector
from org.joml import Matrix4d, Vector3d
from verse.script.data import Skeleton

OPTIONS = Constants(BONE_SELECTED=1, ROOT_SELECTED=2, TIP_SELECTED=4, CONNECTED=16, HINGE=512, HIDDEN_EDIT=1024,
                    MULTIPLY=2048, NO_DEFORM=4096, LOCKED_EDIT=1 << 19)

# Where Skeleton.Bone has its numbers after the head and the tail.
_ROLL, _OPTIONS, _WEIGHT, _DISTANCE, _HEAD_RADIUS, _TAIL_RADIUS, _SUBDIVISION, _LAYERS = range(6, 14)


def matrix_of(joml):
    return Matrix._of_cells(Skeleton.cells(joml))


def _number(index, least, most, make=float):
    return property(lambda self: make(self._numbers()[index]),
                    lambda self, value: self._set(index, float(make(clamped(value, least, most)))))


class _Settings(Strict):
    """What both kinds of bone have."""

    weight, deformDist = _number(_WEIGHT, 0, 1000), _number(_DISTANCE, 0, 1000)
    headRadius, tailRadius = _number(_HEAD_RADIUS, 0, 10000), _number(_TAIL_RADIUS, 0, 10000)
    layerMask = _number(_LAYERS, 0, 0xffff, int)

    @property
    def subdivision(self):
        return int(self._numbers()[_SUBDIVISION])

    @subdivision.setter
    def subdivision(self, count):
        if count > 1:
            warn('a bone with a subdivision stays straight here')
        self._set(_SUBDIVISION, float(int(clamped(count, 1, 32))))

    @property
    def options(self):
        return [bit for bit in sorted(OPTIONS.values()) if int(self._numbers()[_OPTIONS]) & bit]

    @options.setter
    def options(self, options):
        options = set(options if isinstance(options, (list, tuple)) else [options])
        if not options <= set(OPTIONS.values()):
            raise ValueError("a bone's options are Armature.%s" % ', '.join(sorted(OPTIONS)))
        if OPTIONS.CONNECTED in options:
            if not self.hasParent():
                raise ValueError('a bone needs a parent to be connected to')
            for axis, value in enumerate(self.parent._numbers()[3:6]):
                self._set(axis, value)
        self._set(_OPTIONS, float(sum(options)))

    @property
    def length(self):
        return (Vector(self._numbers()[3:6]) - Vector(self._numbers()[:3])).length

    def hasParent(self):
        return self.parent is not None

    def __repr__(self):
        return '[%s "%s"]' % (type(self).__name__, self.name)


def _end(first):
    def put(self, point):
        self._values[first:first + 3] = finite(point, 3)

    def get(self):
        point = self._values[first:first + 3]
        return Vector._of(point, lambda: put(self, point))
    return property(get, put)


class Editbone(_Settings):
    """Its places are in the armature's space, and its roll is in degrees."""

    head, tail = _end(0), _end(3)
    roll = _number(_ROLL, -1e9, 1e9)
    name = property(lambda self: self._name, lambda self, name: setattr(self, '_name', checked_name(name, 'a bone')))

    def __init__(self, name='myEditBone'):
        self.name, self._parent = name, None
        self._values = [0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.25, 0.1, 0.05, 1.0, 1.0]

    def _numbers(self):
        return self._values

    def _set(self, index, value):
        self._values[index] = value

    @property
    def parent(self):
        return self._parent

    @parent.setter
    def parent(self, parent):
        if parent is not None and not isinstance(parent, Editbone):
            raise TypeError("a bone's parent is an Editbone, not %r" % (parent,))
        above = parent
        while above is not None:
            if above is self:
                raise ValueError('%r would be its own ancestor' % self)
            above = above._parent
        self._parent = parent
        if parent is None:
            self.options = [option for option in self.options if option != OPTIONS.CONNECTED]

    def clearParent(self):
        self.parent = None

    @property
    def length(self):
        return (self.tail - self.head).length

    @length.setter
    def length(self, length):
        self.tail = self.head + (self.tail - self.head).normalize() * float(length)

    @property
    def matrix(self):
        turn = Skeleton.turn(Vector3d(*(self.tail - self.head)), self.roll)
        return matrix_of(Matrix4d().rotation(turn)).rotationPart()

    @matrix.setter
    def matrix(self, matrix):
        cells, length = finite(matrix._cells(), 16), self.length
        if matrix.rowSize == 4:
            self.head = cells[12:15]
        self.tail = self.head + Vector(cells[4:7]).normalize() * length
        self.roll = Skeleton.roll(cells)


class Bone(_Settings):
    """Its own space starts at its parent's tail, and turns with that parent."""

    def __init__(self, armature, name):
        self._armature, self._name = armature, name

    def _stored(self):
        bone = self._armature._block.skeleton().find(self._name)
        if bone is None:
            raise RuntimeError('the bone "%s" has been removed' % self.name)
        return bone

    def _numbers(self):
        return list(self._stored().numbers())

    def _edit(self, change):
        bones = editable(self._armature)
        change(next(bone for bone in bones if bone.name == self.name), bones)
        store(self._armature, bones)

    def _set(self, index, value):
        self._edit(lambda bone, bones: bone._set(index, value))

    @property
    def name(self):
        return _verse.bytes(self._name)

    @name.setter
    def name(self, name):
        self._edit(lambda bone, bones: setattr(bone, 'name', name))
        self._name = _verse.text(name)

    @property
    def parent(self):
        return Bone(self._armature, self._stored().parent()) if self._stored().parent() else None

    @property
    def children(self):
        bones = self._armature._block.skeleton().bones()
        return [Bone(self._armature, bone.name()) for bone in bones if bone.parent() == self._name]

    def hasChildren(self):
        return bool(self.children)

    def getAllChildren(self):
        below, found = {self._name}, []
        for bone in self._armature._block.skeleton().bones():
            if bone.parent() in below:
                below.add(bone.name())
                found.append(Bone(self._armature, bone.name()))
        return found

    def _in_parent(self):
        parent, rest = self.parent, self._stored().rest()
        return rest if parent is None else parent._stored().rest().translate(0, parent.length, 0).invert().mul(rest)

    @property
    def matrix(self):
        return dict(ARMATURESPACE=matrix_of(self._stored().rest()),
                    BONESPACE=matrix_of(self._in_parent()).rotationPart())

    @property
    def head(self):
        return dict(ARMATURESPACE=Vector(self._numbers()[:3]),
                    BONESPACE=matrix_of(self._in_parent()).translationPart())

    @property
    def tail(self):
        return dict(ARMATURESPACE=Vector(self._numbers()[3:6]),
                    BONESPACE=Vector(0, self.length, 0) * matrix_of(self._in_parent()))

    @property
    def roll(self):
        return dict(ARMATURESPACE=self._numbers()[_ROLL], BONESPACE=Skeleton.roll(Skeleton.cells(self._in_parent())))

    def __eq__(self, other):
        return isinstance(other, Bone) and (self._armature, self._name) == (other._armature, other._name)

    def __ne__(self, other):
        return not self == other

    def __hash__(self):
        return hash(self._name)


def editable(armature):
    """An Editbone for each of its bones."""
    bones, by_name = [], {}
    for stored in armature._block.skeleton().bones():
        bone = by_name[stored.name()] = Editbone()
        bone._name, bone._values = _verse.bytes(stored.name()), list(stored.numbers())
        bone._parent = by_name.get(stored.parent())
        bones.append(bone)
    return bones


def store(armature, bones):
    """Makes some Editbones its bones. If they make no skeleton, it stays as it is."""
    if len(bones) > Skeleton.MAX_BONES:
        raise ValueError('an armature can have %d bones at most' % Skeleton.MAX_BONES)
    given, names, placed, ordered = set(bones), set(), {None: ''}, []
    for bone in bones:
        if bone.name in names:
            raise ValueError('two bones have the name "%s"' % bone.name)
        if bone.parent is not None and bone.parent not in given:
            raise ValueError('the parent of %r is not in the armature' % bone)
        names.add(bone.name)
    for bone in bones:
        line = []
        while bone not in placed:
            line.append(bone)
            bone = bone.parent
        for each in reversed(line):
            if each.length > 1e-6:
                placed[each] = _verse.text(each.name)
                ordered.append(Skeleton.Bone(placed[each], placed[each.parent], each._values))
            else:
                placed[each] = placed[each.parent]
                warn('the bone "%s" has no length, and is removed, as in Blender' % each.name)
    armature._block.setBody(Skeleton(ordered).write())


class NamedBones(Strict):
    """What the dictionaries of bones share. Parents come before their children."""

    def items(self):
        return [(bone.name, bone) for bone in self.values()]

    def keys(self):
        return [bone.name for bone in self.values()]

    def __getitem__(self, name):
        if not isinstance(name, basestring):
            raise TypeError('bones go by their names, not by %r' % (name,))
        return self._find(_verse.text(name))

    def __contains__(self, name):
        return self._find(_verse.text(name)) is not None

    has_key = __contains__

    def __iter__(self):
        return iter(self.keys())

    def __len__(self):
        return len(self.values())

    def __repr__(self):
        return '[%s: %s]' % (type(self).__name__, ', '.join(self.keys()))


class BonesDict(NamedBones):
    def __init__(self, armature):
        self._armature = armature

    def _edited(self):
        if self._armature._edited is None:
            raise AttributeError('call makeEditable() before adding or removing bones')
        return self._armature._edited

    def values(self):
        if self._armature._edited is not None:
            return list(self._edited())
        return [Bone(self._armature, bone.name()) for bone in self._armature._block.skeleton().bones()]

    def _find(self, name):
        if self._armature._edited is not None:
            name = _verse.bytes(name)
            return next((bone for bone in self._edited() if bone._name == name), None)
        return None if self._armature._block.skeleton().find(name) is None else Bone(self._armature, name)

    def __getitem__(self, name):
        bone = NamedBones.__getitem__(self, name)
        if bone is None:
            raise KeyError('%r has no bone %r' % (self._armature, name))
        return bone

    def __setitem__(self, name, bone):
        bones = self._edited()
        if not isinstance(bone, Editbone):
            raise TypeError('expected an Editbone, not %r' % (bone,))
        if NamedBones.__getitem__(self, name) not in (None, bone):
            raise ValueError('the armature has a bone "%s" already' % name)
        bone.name = name
        if bone not in bones:
            bones.append(bone)

    def __delitem__(self, name):
        bones, doomed = self._edited(), self[name]
        bones.remove(doomed)
        for bone in bones:
            if bone.parent is doomed:
                bone.clearParent()
                bone.parent = doomed.parent
