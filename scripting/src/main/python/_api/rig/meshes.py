"""The vertex groups and shape keys of a Mesh and of an NMesh."""
from __future__ import absolute_import, division

import _verse
from _api.base import not_offered, numbered
from _api.rig.values import checked_name, clamped, free_name
from verse.script.data import ShapeKeys, VertexGroups

AssignModes = numbered('- REPLACE ADD SUBTRACT')


class RiggedMesh(object):
    """A base of Mesh. Blender keeps the names of groups in the object, but here a mesh needs none."""

    def getVertGroupNames(self):
        return map(_verse.bytes, VertexGroups.names(self._data()))

    def _group(self, name):
        if not VertexGroups.names(self._data()).contains(_verse.text(name)):
            raise AttributeError('the mesh "%s" has no vertex group %r' % (self.name, name))
        return _verse.text(name)

    def _indexes(self, indexes):
        indexes, count = list(indexes), self._data().verts().size()
        for index in indexes:
            if not isinstance(index, (int, long)):
                raise TypeError('expected the indices of vertices, not %r' % (index,))
            if not 0 <= index < count:
                raise AttributeError('there is no vertex %d; the mesh has %d' % (index, count))
        return indexes

    def addVertGroup(self, group):
        names = self.getVertGroupNames()
        if len(names) >= VertexGroups.MAX:
            raise ValueError('a mesh can have %d vertex groups at most' % VertexGroups.MAX)
        group = free_name(checked_name(group, 'a vertex group'), names)
        VertexGroups.add(self._data(), [_verse.text(group)])
        self.activeGroup = group

    def removeVertGroup(self, group):
        VertexGroups.rename(self._data(), self._group(group), None)

    def renameVertGroup(self, groupName, newName):
        old, active = self._group(groupName), self.activeGroup
        new = free_name(checked_name(newName, 'a vertex group'), set(self.getVertGroupNames()) - {_verse.bytes(old)})
        VertexGroups.rename(self._data(), old, _verse.text(new))
        self.activeGroup = new if active == _verse.bytes(old) else active

    def assignVertsToGroup(self, group, vertList, weight, assignmode):
        if assignmode not in AssignModes.values():
            raise ValueError('the mode is one of Mesh.AssignModes, not %r' % (assignmode,))
        VertexGroups.assign(self._data(), self._group(group), self._indexes(vertList), clamped(weight, 0, 1),
                            assignmode)

    def removeVertsFromGroup(self, group, vertList=None):
        chosen = self.getVertsFromGroup(group) if vertList is None else vertList
        self.assignVertsToGroup(group, chosen, 0, AssignModes.REPLACE)

    def getVertsFromGroup(self, group, weightsFlag=0, vertList=None):
        name, verts = self._group(group), self._data().verts()
        if vertList is None:
            members = list(VertexGroups.members(self._data(), name))
        else:
            members = [index for index in self._indexes(vertList) if verts.get(index).weight(name)]
        return [(index, verts.get(index).weight(name)) for index in members] if weightsFlag else members

    def getVertexInfluences(self, index):
        if not 0 <= index < len(self.verts):
            raise IndexError('there is no vertex %d; the mesh has %d' % (index, len(self.verts)))
        vert = self._data().verts().get(index)
        return [[_verse.bytes(name), vert.weight(name)] for name in VertexGroups.of(self._data(), vert)]

    @property
    def activeGroup(self):
        names, active = self.getVertGroupNames(), _verse.bytes(self._block.word('activeGroup'))
        return active if active in names else names[-1] if names else None

    @activeGroup.setter
    def activeGroup(self, name):
        if _verse.bytes(_verse.text(name)) not in self.getVertGroupNames():
            raise ValueError('the mesh "%s" has no vertex group %r' % (self.name, name))
        self._block.setWord('activeGroup', _verse.text(name))

    @property
    def key(self):
        if ShapeKeys.of(self._data()).isEmpty():
            return None
        from Blender.Key import Key
        return Key(self)

    def insertKey(self, frame=None, type='relative'):
        if type not in ('relative', 'absolute'):
            raise AttributeError("the type of a key is 'relative' or 'absolute', not %r" % (type,))
        names = [_verse.bytes(shape.name()) for shape in ShapeKeys.of(self._data())]
        if type == 'absolute' and not names:
            raise not_offered('An absolute shape key', ValueError)
        if len(names) >= ShapeKeys.MAX:
            raise ValueError('a mesh can have %d shape keys at most' % ShapeKeys.MAX)
        name = free_name('Key %d' % len(names) if names else 'Basis', names)
        position = ((_verse.timeline.frame() if frame is None else int(frame)) - 1) / 100
        ShapeKeys.put(self._data(), len(names), ShapeKeys.Shape(name, '', position, 0, 1))

    def removeAllKeys(self):
        had = self.key is not None
        ShapeKeys.clear(self._data())
        return had

    def _capture(self, key):
        if self.key is None or _verse.bytes(_verse.text(key)) not in [block.name for block in self.key.blocks]:
            raise ValueError('the mesh "%s" has no shape key %r' % (self.name, key))
        ShapeKeys.capture(self._data(), _verse.text(key))


def _passed_on(name):
    return lambda self, *arguments, **options: getattr(self._rigged(), name)(*arguments, **options)


class RiggedNMesh(object):
    """A base of NMesh. As in Blender, these act on the stored mesh at once, and an index is that mesh's."""

    def _rigged(self):
        if self._mesh is None and self._model is None:
            raise AttributeError('the NMesh is not stored yet; link it to an object, or call PutRaw or update first')
        return self._mesh or self._model

    addVertGroup, removeVertGroup, renameVertGroup, removeVertsFromGroup, getVertsFromGroup = map(
        _passed_on, 'addVertGroup removeVertGroup renameVertGroup removeVertsFromGroup getVertsFromGroup'.split())
    getVertexInfluences, insertKey, removeAllKeys = map(
        _passed_on, 'getVertexInfluences insertKey removeAllKeys'.split())

    def getVertGroupNames(self):
        return [] if self._mesh is None and self._model is None else self._rigged().getVertGroupNames()

    def assignVertsToGroup(self, group, vertList, weight, assignmode='replace'):
        if assignmode not in ('replace', 'add', 'subtract'):
            raise ValueError("the mode is 'replace', 'add' or 'subtract', not %r" % (assignmode,))
        self._rigged().assignVertsToGroup(group, vertList, weight, AssignModes[assignmode.upper()])

    def getKey(self):
        return None if self._mesh is None else self._mesh.key

    key = property(getKey)

    def _pass_rig_to(self, mesh):
        """Another mesh that it is written to gets its groups, the empty ones too."""
        if mesh is not self._mesh:
            VertexGroups.add(mesh._data(), map(_verse.text, self.getVertGroupNames()))
