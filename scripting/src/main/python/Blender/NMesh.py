"""The older meshes. One is a copy in plain lists, which PutRaw or update writes back."""
from __future__ import absolute_import, division

import _verse
from _api.base import Strict, accessors, exported
from _api.elements import MEdgeSeq, MVertSeq
from _api.rig.meshes import RiggedNMesh
from _api.vector import Vector
from Blender import Mesh
from Blender.Mesh import EdgeFlags, FaceFlags, FaceModes, FaceTranspModes, Modes
from verse.script.data import MeshRewrite
from verse.script.python import PlainLists


class NMCol(object):
    __slots__ = ('r', 'g', 'b', 'a')

    def __init__(self, r=255, g=255, b=255, a=255):
        self.r, self.g, self.b, self.a = r if isinstance(r, (list, tuple)) else (r, g, b, a)


def _vector(name):
    return property(lambda self: getattr(self, name), lambda self, values: setattr(self, name, Vector((list(values) + [0])[:3])))


class NMVert(object):
    __slots__ = ('_co', '_no', '_uvco', 'index', 'sel', '_older', '_was')

    def __init__(self, x=0, y=0, z=0):
        self._co = Vector._of([float(x), float(y), float(z)])
        self._no = Vector._of([0.0, 0.0, 0.0])
        self._uvco = Vector._of([0.0, 0.0, 0.0])
        self.index = self.sel = 0
        self._older = self._was = None

    co, no, uvco = map(_vector, __slots__[:3])

    def __len__(self):
        return 3

    def __getitem__(self, index):
        return self._co[index]

    def __setitem__(self, index, value):
        self._co[index] = value


class NMEdge(object):
    __slots__ = ('v1', 'v2', 'crease', 'flag')

    def __init__(self, v1, v2, crease=0, flag=34):
        self.v1, self.v2, self.crease, self.flag = v1, v2, crease, flag


class NMFace(object):
    __slots__ = ('v', 'uv', 'col', 'mat', 'smooth', 'image', 'mode', 'flag', 'transp', 'sel', 'hide', '_older')

    def __init__(self, verts=()):
        self.v, self.uv, self.col = list(verts), [], []
        self.mat = self.smooth = self.flag = self.transp = self.sel = self.hide = 0
        self.mode, self.image = 1, None
        self._older = None

    materialIndex = property(lambda self: self.mat, lambda self, index: setattr(self, 'mat', index))

    @property
    def normal(self):
        corners = [vert.co for vert in self.v]
        return (corners[2] - corners[0]).cross(corners[3 % len(corners)] - corners[1]).normalize()[:]

    no = normal

    def append(self, vert):
        self.v.append(vert)

    def __len__(self):
        return len(self.v)

    def __getitem__(self, index):
        return self.v[index]


Col, Vert, Face = NMCol, NMVert, NMFace
_COPIED = 'mat smooth mode flag transp hide'.split()


def _switch(name):
    def method(self, flag=None):
        if flag is not None:
            setattr(self, name, bool(flag))
        return getattr(self, name)
    return method


class NMesh(RiggedNMesh, Strict):
    verts = faces = edges = materials = name = None
    mode, maxSmoothAngle, subDivLevels = 4, 30, (1, 1)
    users = property(lambda self: 0 if self._mesh is None else self._mesh.users)

    def __init__(self, name='Mesh'):
        self.name, self.verts, self.faces, self.edges, self.materials = name, [], [], [], []
        self._mesh = self._model = None
        self._loads = 0
        self._indexed = None
        self._uvs = self._colours = self._sticky = False

    hasFaceUV, hasVertexColours, hasVertexUV = map(_switch, ('_uvs', '_colours', '_sticky'))

    def _read(self, mesh):
        self._loads, self._model = mesh._data().loads, mesh
        self.subDivLevels = mesh.subDivLevels
        self.name, self.materials, self.mode, self.maxSmoothAngle = mesh.name, mesh.materials, mesh.mode, mesh.degr
        self._uvs, self._colours, self._sticky = mesh.faceUV, mesh.vertexColors, mesh.vertexUV
        for source in mesh.verts:
            vert = NMVert(*source.co)
            vert.no, vert.index, vert.sel = source.no, source.index, source.sel
            vert._older, vert._was = source._element, vert.co[:]
            if self._sticky:
                vert.uvco = source.uvco
            self.verts.append(vert)
        for source in mesh.faces:
            face = NMFace([self.verts[vert.index] for vert in source])
            face._older = source._element
            for name in _COPIED + ['sel', 'image']:
                setattr(face, name, getattr(source, name))
            face.uv = map(tuple, source.uv) if self._uvs else []
            face.col = [NMCol(*colour) for colour in source.col] if self._colours else []
            self.faces.append(face)
        self.edges = [NMEdge(self.verts[edge.v1.index], self.verts[edge.v2.index], edge.crease, edge.flag) for edge in mesh.edges]
        return self

    def _write(self, mesh):
        numbers = dict((id(vert), index) for index, vert in enumerate(self.verts))
        try:
            corners = [[numbers[id(vert)] for vert in face.v] for face in self.faces]
        except KeyError:
            raise ValueError('a face has a vertex that is not in the mesh')
        if any(len(each) > 4 for each in corners):
            raise ValueError('a face has four vertices at most')
        data = _verse.library.draftMesh()
        rewrite = MeshRewrite(data)
        same = mesh is self._mesh
        MVertSeq(data).extend([vert.co for vert in self.verts])
        data.hasUvs = bool(self._uvs or any(face.uv for face in self.faces))
        data.hasColours = bool(self._colours or any(face.col for face in self.faces))
        verts = list(data.verts())
        for index, vert in enumerate(self.verts):
            if vert._older is not None:
                rewrite.follow(verts[index], vert._older, not same or vert.co[:] != vert._was)
            if self._sticky:
                verts[index].uvco = vert.uvco[:2]
        for face, indexes in zip(self.faces, corners):
            if len(indexes) > 2:
                written = data.addFace([verts[index] for index in indexes])
                self._write_face(face, written)
                if face._older is not None:
                    rewrite.followFace(written, face._older)
                face._older = written
        pairs = [[numbers.get(id(edge.v1)), numbers.get(id(edge.v2))] for edge in self.edges]
        MEdgeSeq(data).extend([pair for pair in pairs + corners if len(pair) == 2 and None not in pair])
        for edge, pair in zip(self.edges, pairs):
            written = (edge.crease or edge.flag != 34) and None not in pair and data.findEdge(*pair)
            if written:
                written.crease, written.flag = edge.crease, edge.flag
        for edge, pair in zip(self.edges, pairs):
            written = None if None in pair else data.findEdge(*pair)
            if written is not None:
                written.crease, written.flag = int(edge.crease), int(edge.flag)
        for index, vert in enumerate(self.verts):
            vert.index, vert._older, vert._was = index, verts[index], vert.co[:]
        if not same:
            self._loads = mesh._data().loads
        self._pass_rig_to(mesh)
        if tuple(self.subDivLevels) != mesh.subDivLevels:
            mesh.subDivLevels = self.subDivLevels
        rewrite.replace(mesh._data(), self._loads)
        mesh.materials, mesh.mode, mesh.degr = self.materials, self.mode, self.maxSmoothAngle
        mesh.update()
        self._mesh = mesh

    @staticmethod
    def _write_face(face, target):
        for name in _COPIED:
            setattr(target, name, int(getattr(face, name)))
        target.image = face.image and face.image._block
        for corner, point in enumerate(face.uv[:4]):
            Vector._of(target.uv(corner))._become(point[:2])
        for corner, colour in enumerate(face.col[:4]):
            Vector._of(target.colour(corner))._become([colour.r, colour.g, colour.b, colour.a])

    def _stored(self):
        if self._mesh is None:
            self.update()
        return self._mesh

    def update(self, recalc_normals=0, store_edges=0, vertex_shade=0):
        self._write(self._mesh or Mesh.New(self.name))
        self._mesh.name = self.name
        self.name = self._mesh.name

    def transform(self, matrix, recalc_normals=False):
        turn = matrix.rotationPart().invert().transpose() if recalc_normals else None
        for vert in self.verts:
            vert.co = vert.co * matrix
            if turn is not None:
                vert.no = (vert.no * turn).normalize()

    def _edge_index(self):
        """Edges by their ends. A script may change the list itself, which shows in its length or its last edge."""
        if self._indexed != self._edges_now():
            self._edge_of = dict((frozenset([edge.v1, edge.v2]), edge) for edge in reversed(self.edges))
            self._indexed = self._edges_now()
        return self._edge_of

    def _edges_now(self):
        return id(self.edges), len(self.edges), self.edges[-1:]

    def findEdge(self, v1, v2):
        return self._edge_index().get(frozenset([v1, v2]))

    def addEdge(self, v1, v2):
        edge = self.findEdge(v1, v2)
        if edge is None:
            edge = self._edge_of[frozenset([v1, v2])] = NMEdge(v1, v2)
            self.edges.append(edge)
            self._indexed = self._edges_now()
        return edge

    def _drop_edge(self, v1, v2):
        found = PlainLists.remove(self.edges, self._edge_index().pop(frozenset([v1, v2]), self))
        self._indexed = self._edges_now()
        return found

    def removeEdge(self, v1, v2):
        if not self._drop_edge(v1, v2):
            raise ValueError('there is no edge between these vertices')
        for face in PlainLists.facesAt(self.faces, v1, v2):
            PlainLists.remove(self.faces, face)

    def addFace(self, face):
        if len(face.v) > 2:
            self.faces.append(face)
        return [self.addEdge(*side) for side in zip(face.v, face.v[1:] + face.v[:1])]

    def removeFace(self, face):
        """Edges that only it used go too."""
        if not PlainLists.remove(self.faces, face):
            raise ValueError('the face is not in the mesh')
        for side in zip(face.v, face.v[1:] + face.v[:1]):
            if not PlainLists.facesAt(self.faces, *side):
                self._drop_edge(*side)

    def addMaterial(self, material):
        if material not in self.materials:
            self.materials.append(material)

    def getMaterials(self, what=-1):
        return [material for material in self.materials if what or material is not None]

    def setMaterials(self, materials):
        self.materials = list(materials)

    def getSelectedFaces(self, flag=None):
        return [index if flag else face for index, face in enumerate(self.faces) if face.sel]

    def getActiveFace(self):
        return self._model.activeFace if self._model is not None and self._model.faceUV else None

    def getMode(self):
        return self.mode

    def setMode(self, *modes):
        self.mode = Modes.combine(modes)

    def __repr__(self):
        return '[NMesh "%s"]' % self.name


accessors(NMesh, 'MaxSmoothAngle:maxSmoothAngle SubDivLevels:subDivLevels')
New = NMesh


def GetNames():
    return [mesh.name for mesh in Mesh.Get()]


def GetRaw(name=None):
    if name is None:
        return NMesh()
    mesh = _verse.find('Mesh', name)
    if mesh is None:
        return None
    copy = NMesh()._read(mesh)
    copy._mesh = mesh
    return copy


def GetRawFromObject(name, cage=0, render=0):
    scratch = Mesh.New('scratch')
    try:
        scratch.getFromObject(name, cage, render)
        return NMesh()._read(scratch)
    finally:
        _verse.library.remove(scratch._block)


def PutRaw(nmesh, name=None, recalc_normals=1, store_edges=0):
    """Returns a new object, or None if that replaced a mesh which is in use."""
    from Blender import Scene
    mesh = (name and _verse.find('Mesh', name)) or Mesh.New(name or nmesh.name)
    nmesh._write(mesh)
    nmesh.name = mesh.name
    if mesh._block.users():
        return None
    objects = Scene.GetCurrent().objects
    objects.active = made = objects.new(mesh, 'Mesh')
    return made


__all__ = exported(globals()) + ['Col', 'Face', 'New', 'Vert']
