"""A mesh in Blender 2.5.

A polygon of more than four corners is stored as triangles. For as long as the program runs, and nothing else changes
those, the mesh remembers which of them belong together.
"""
from __future__ import absolute_import, division

from _api.base import warn
from _api.modern import ids
from _api.modern.base import Struct, unshown
from _api.modern.matrix import Matrix
from _api.modern.vector import Vector, floats
from verse.script.data import MeshTools
from verse.script.python import PolygonLoading


class Element(object):
    __slots__ = ('_mesh', '_element', 'index')

    def __init__(self, mesh, element, index):
        self._mesh, self._element, self.index = mesh, element, index

    __getattr__ = Struct.__dict__['__getattr__']

    def __eq__(self, other):
        return type(other) is type(self) and (self._mesh, self.index) == (other._mesh, other.index)

    def __ne__(self, other):
        return not self == other

    def __hash__(self):
        return self.index


def _flag(name):
    return property(lambda self: bool(getattr(self._element, name)),
                    lambda self, value: setattr(self._element, name, int(bool(value))))


class MeshVertex(Element):
    __slots__ = ()

    select, hide = _flag('sel'), _flag('hide')
    normal = property(lambda self: Vector(_normals(self._mesh)[self.index].no))

    @property
    def co(self):
        return Vector._of(self._element.co, self._mesh._data().touch)

    @co.setter
    def co(self, point):
        self.co._become(floats(point, 3))


def _moved(mesh):
    mesh._normals_of = None
    mesh._data().touch()


def _normals(mesh):
    """They are worked out again after update()."""
    data = mesh._data()
    state = data.loads, data.verts().size(), data.faces().size()
    if mesh.__dict__.get('_normals_of') != state:
        PolygonLoading.calcNormals(data)
        mesh._normals_of = state
    return data.verts()


class MeshEdge(Element):
    __slots__ = ()

    vertices = property(lambda self: (self._element.first.index, self._element.second.index))
    key = property(lambda self: tuple(sorted(self.vertices)))


def _of_faces(name, convert):
    def put(self, value):
        for face in self._faces():
            setattr(face, name, int(value))
        self._mesh._data().touch()
    return property(lambda self: convert(getattr(self._faces()[0], name)), put)


def _sides(indexes):
    return [tuple(sorted(ends)) for ends in zip(indexes, indexes[1:] + indexes[:1])]


class MeshPolygon(Element):
    """Its element is a face, or the vertices and the faces of a larger polygon."""

    __slots__ = ()

    def _faces(self):
        return self._element[1] if isinstance(self._element, tuple) else [self._element]

    def _verts(self):
        return self._element[0] if isinstance(self._element, tuple) else self._element.verts

    def _area(self):
        return sum([Vector([area.get(axis) for axis in range(3)]) for area in [f.area() for f in self._faces()]],
                   Vector())

    vertices = property(lambda self: tuple([vert.index for vert in self._verts()]))
    edge_keys = property(lambda self: _sides(self.vertices))
    loop_total = property(lambda self: len(self._verts()))
    area = property(lambda self: self._area().length)
    normal = property(lambda self: self._area().normalized())
    center = property(lambda self: sum([Vector(vert.co) for vert in self._verts()], Vector()) / self.loop_total)
    material_index, use_smooth = _of_faces('mat', int), _of_faces('smooth', bool)
    select, hide = _of_faces('sel', bool), _of_faces('hide', bool)


class Elements(Struct):
    def __init__(self, mesh, cls, elements):
        self._mesh, self._class, self._elements = mesh, cls, elements

    def __len__(self):
        return len(self._elements)

    def __iter__(self):
        return (self._class(self._mesh, each, index) for index, each in enumerate(list(self._elements)))

    def __getitem__(self, index):
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        if not -len(self) <= index < len(self):
            raise IndexError('index %d is out of range; there are %d' % (index, len(self)))
        return self._class(self._mesh, self._elements[index % len(self)], index % len(self))

    def values(self):
        return list(self)

    def _width(self, name, values):
        first = getattr(self[0], name) if len(self) else 0
        width = len(first) if hasattr(type(first), '__len__') else 1
        if len(values) != width * len(self):
            raise RuntimeError('expected %d values, not %d' % (width * len(self), len(values)))
        return width

    def foreach_get(self, name, values):
        width = self._width(name, values)
        for each in self:
            for at, value in enumerate([getattr(each, name)] if width == 1 else getattr(each, name)):
                values[each.index * width + at] = value

    def foreach_set(self, name, values):
        width = self._width(name, values)
        for each in self:
            at = each.index * width
            setattr(each, name, values[at] if width == 1 else values[at:at + width])


class MeshVertices(Elements):
    def add(self, count):
        PolygonLoading.load(self._mesh._data(), [(0, 0, 0)] * count, (), ())


def _grouped(mesh):
    """The polygons, and the edges without those inside the larger ones."""
    data, large = mesh._data(), mesh.__dict__.get('_large')
    if not large:
        return data.faces(), None
    state = data.loads, data.verts().size(), data.faces().size(), len(large)
    if mesh.__dict__.get('_grouped_at') != state:
        large[:] = [(verts, faces) for verts, faces in large if all(face.index >= 0 for face in faces)
                    and set(vert for face in faces for vert in face.verts) <= set(verts)]
        polygons, inner = list(data.faces()), set()
        for verts, faces in large:
            for face in faces:
                polygons[face.index] = (verts, faces) if face is faces[0] else None
                inner.update(_sides([vert.index for vert in face.verts]))
        polygons = [each for each in polygons if each is not None]
        inner.difference_update(key for each in polygons for key in MeshPolygon(mesh, each, 0).edge_keys)
        mesh._grouped_at = state[:3] + (len(large),)
        mesh._groups = polygons, [edge for edge in data.edges() if MeshEdge(mesh, edge, 0).key not in inner]
    return mesh._groups


def carry_polygons(source, target, first_vert=0, first_face=0):
    """Tells a mesh of the larger polygons among the faces that it has got from another."""
    _grouped(source)
    verts, faces = target._data().verts(), target._data().faces()
    target.__dict__.setdefault('_large', []).extend(
        ([verts[first_vert + vert.index] for vert in corners], [faces[first_face + face.index] for face in parts])
        for corners, parts in source.__dict__.get('_large', ()))


class Mesh(ids.ID):
    vertices = property(lambda self: MeshVertices(self, MeshVertex, self._data().verts()))
    polygons = property(lambda self: Elements(self, MeshPolygon, _grouped(self)[0]))
    edges = property(lambda self: Elements(self, MeshEdge, _grouped(self)[1] or self._data().edges()))
    edge_keys = property(lambda self: [edge.key for edge in Mesh.edges.fget(self)])
    use_auto_smooth = unshown('Mesh.use_auto_smooth', False)
    auto_smooth_angle = unshown('Mesh.auto_smooth_angle', 0.5235987901687622)

    @property
    def materials(self):
        from _api.modern.material import Materials
        return Materials(self)

    def from_pydata(self, vertices, edges, faces):
        if self._data().verts().size():
            raise RuntimeError('the mesh "%s" is not empty; call clear_geometry() first' % self.name)
        large = PolygonLoading.load(self._data(), list(vertices), edges, faces)
        self._large, self._grouped_at = [(list(verts), list(parts)) for verts, parts, _ in large], None
        if not all(sure for _, _, sure in large):
            warn('a polygon of the mesh "%s" crosses or touches itself, so its triangles are a guess' % self.name)

    def clear_geometry(self):
        self.verts = self._normals_of = None
        self._large = []
        self._data().touch()

    def copy(self):
        copy = ids.ID.__dict__['copy'](self)
        carry_polygons(self, copy)
        return copy

    def update(self, calc_edges=False, calc_edges_loose=False, calc_tessface=False):
        _moved(self)

    calc_normals = update

    def validate(self, verbose=False, clean_customdata=True):
        """Removes faces that are there twice, and says whether there were any. from_pydata refuses all else."""
        seen, doomed = set(), []
        for polygon in self.polygons:
            if frozenset(polygon.vertices) in seen:
                doomed += polygon._faces()
            seen.add(frozenset(polygon.vertices))
        if doomed:
            self._data().delete(doomed)
            _moved(self)
        return bool(doomed)

    def transform(self, matrix):
        MeshTools.transform(self._data(), Matrix(matrix)._cells(), False)
        _moved(self)

    def shade_smooth(self):
        self.polygons.foreach_set('use_smooth', [True] * len(self.polygons))

    def shade_flat(self):
        self.polygons.foreach_set('use_smooth', [False] * len(self.polygons))
