"""Meshes, as thin wrappers: a change is made in the mesh itself."""
from __future__ import absolute_import, division

import _verse
from _api import primitives as Primitives
from _api.base import Block, Constants, bits, exported, getter, not_offered, numbered, numbers, set_slots, slots
from _api.elements import MEdgeSeq, MFaceSeq, MVert, MVertSeq
from _api.rig import meshes as _rig
from java.lang import IllegalArgumentException
from verse.script.data import Evaluation, MeshSubdivision, MeshTools, Winding

Modes = bits('- NOVNORMALSFLIP TWOSIDED - - AUTOSMOOTH')
FaceFlags = Constants(SELECT=1, ACTIVE=2, HIDE=64)
FaceModes = bits('DYNAMIC ALPHASORT TEX SHAREDVERT LIGHT - SHAREDCOL TILES HALO TWOSIDE INVISIBLE OBCOL BILLBOARD SHADOW TEXT')
FaceTranspModes = numbered('SOLID ADD ALPHA SUB CLIP')
EdgeFlags = bits('SELECT EDGEDRAW SEAM FGON - EDGERENDER - LOOSE - SHARP')
AssignModes = _rig.AssignModes
SelectModes = bits('VERTEX EDGE FACE')

_select_mode = [SelectModes.VERTEX]

Get = getter('Mesh')


def New(name='Mesh'):
    mesh = _verse.create('Mesh', name)
    mesh._block.kept = True
    return mesh


def Unlink(name):
    if Get(name).users:
        raise ValueError('the mesh "%s" is in use' % name)
    _verse.library.remove(Get(name)._block)


def Mode(mode=0):
    """Tools go by the selected vertices in every mode."""
    _select_mode[0] = mode or _select_mode[0]
    return _select_mode[0]


def _layer(flag, name):
    """A mesh has one layer of UVs and one of colours at most. Gives its switch, its name, and the methods for it."""
    def has(self):
        return getattr(self._data(), flag)

    def switch(self, value):
        setattr(self._data(), flag, bool(value))
        self._data().touch()

    def choose(self, wanted):
        if wanted != active(self):
            raise ValueError('there is no layer %r' % wanted)

    def active(self):
        return self.__dict__.get('_' + flag, name) if has(self) else None

    def add(self, wanted=name):
        if has(self):
            raise not_offered('A second layer', ValueError)
        setattr(self, '_' + flag, wanted)
        switch(self, True)

    return (property(has, switch), property(active, choose), lambda self: [active(self)] * has(self), add,
            lambda self, wanted: (choose(self, wanted), switch(self, False))[0])


def _tool(function):
    def method(self, *arguments, **options):
        result = function(self._data(), *arguments, **options)
        self._data().touch()
        return result
    return method


class Mesh(_rig.RiggedMesh, Block):
    multires = property(lambda self: False)
    multiresLevelCount = property(lambda self: 0)
    texMesh = property(lambda self: None)

    def _data(self):
        return self._block.mesh()

    @property
    def verts(self):
        return MVertSeq(self._data())

    @verts.setter
    def verts(self, verts):
        if verts is None:
            self._block.hold()
            self._data().clear()
            self.faceUV = self.vertexColors = False
            return
        for mine, other in zip(self.verts, verts):
            mine.co = other.co

    faces = property(lambda self: MFaceSeq(self._data()))
    edges = property(lambda self: MEdgeSeq(self._data()))
    materials = property(slots, set_slots)
    maxSmoothAngle = property(lambda self: self.degr, lambda self, angle: setattr(self, 'degr', angle))
    faceUV, activeUVLayer, getUVLayerNames, addUVLayer, removeUVLayer = _layer('hasUvs', 'UVTex')
    vertexColors, activeColorLayer, getColorLayerNames, addColorLayer, removeColorLayer = _layer('hasColours', 'Col')
    renderUVLayer, renderColorLayer = activeUVLayer, activeColorLayer

    @property
    def vertexUV(self):
        return len(self.verts) > 0 and self._data().verts()[0].uvco is not None

    @vertexUV.setter
    def vertexUV(self, value):
        for vert in self._data().verts():
            vert.uvco = (vert.uvco or [0, 0]) if value else None

    def _set_all(name):
        def put(self, value):
            for element in list(self._data().verts()) + list(self._data().faces()):
                setattr(element, name, int(bool(value)))
        return property(None, put)

    sel, hide = _set_all('sel'), _set_all('hide')
    del _set_all

    def getFromObject(self, ob, cage=0, render=0):
        """Such a copy is a script's scratch, and stays out of the world unless an object uses it."""
        from Blender import Object
        ob = Object.Get(ob) if isinstance(ob, basestring) else ob
        source = _verse.wrap(ob._data()._block.reference('mesh')) if ob.type == 'Text' else ob._data()
        if ob.type in ('Curve', 'MBall'):
            source = source._surface()
        if not isinstance(source, Mesh):
            raise AttributeError('%r has no mesh' % ob)
        self._block.kept = self.fakeUser
        try:
            Evaluation.into(self._data(), ob._block, source._block, bool(cage), bool(render))
        except IllegalArgumentException as refused:
            raise ValueError('%r: %s' % (ob, _verse.bytes(refused.getMessage())))
        self.materials = source.materials

    def findEdges(self, *edges):
        single = len(edges) == 2
        found = [self._data().findEdge(*[getattr(end, 'index', end) for end in ends]) for ends in ([edges] if single else edges[0])]
        indexes = [edge and edge.index for edge in found]
        return indexes[0] if len(indexes) == 1 else indexes

    def transform(self, matrix, recalc_normals=False, selected_only=False):
        MeshTools.transform(self._data(), matrix._cells(), bool(selected_only))
        self._data().touch()
        if recalc_normals:
            self.calcNormals()

    def calcNormals(self):
        MeshTools.calcNormals(self._data())

    def update(self, key=None):
        if key is not None:
            self._capture(key)
        self._data().touch()

    flipNormals = _tool(lambda data: MeshTools.flip(data))
    quadToTriangle = _tool(lambda data, mode=0: MeshTools.triangulate(data, not mode))
    remDoubles = _tool(lambda data, limit: MeshTools.removeDoubles(data, limit))
    recalcNormals = _tool(lambda data, direction=0: MeshTools.orient(data, bool(direction)))

    def fill(self):
        from _api import surfaces
        surfaces.fill(self)

    def getTangents(self):
        from _api import surfaces
        return surfaces.tangents(self)

    def subdivide(self, beauty=0):
        if beauty:
            raise not_offered('subdivide with beauty', ValueError)
        MeshSubdivision.subdivide(self._data())
        self._data().touch()

    @property
    def activeFace(self):
        if not self.faceUV:
            raise ValueError('the faces have no texture values')
        face = self.__dict__.get('_active_face')
        return face.index if face is not None and face.index >= 0 else None

    @activeFace.setter
    def activeFace(self, index):
        if not self.faceUV:
            raise ValueError('the faces have no texture values')
        self._active_face = self.faces[index]

    @property
    def subDivLevels(self):
        """Blender 2.49 only keeps these; the Subsurf modifier has its own."""
        return tuple([int(level) for level in self._block.word('subDivLevels').split() if level.isdigit()] or (1, 1))

    @subDivLevels.setter
    def subDivLevels(self, levels):
        self._block.setWord('subDivLevels', '%d %d' % tuple([max(1, min(6, level)) for level in levels]))

    def pointInside(self, point, selected_only=False):
        return Winding.isInside(self._data(), numbers([point], 3), bool(selected_only))

    def _rename_layer(self, flag, active, name, newname):
        if name != active:
            raise ValueError('there is no layer %r' % name)
        setattr(self, flag, newname)

    def renameUVLayer(self, name, newname):
        self._rename_layer('_hasUvs', self.activeUVLayer, name, newname)

    def renameColorLayer(self, name, newname):
        self._rename_layer('_hasColours', self.activeColorLayer, name, newname)


__all__ = exported(globals()) + ['Primitives']
