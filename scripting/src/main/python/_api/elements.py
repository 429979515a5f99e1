"""The vertices, edges and faces of a Mesh, and their sequences. They are thin: the data is Java's."""
from __future__ import absolute_import, division

import _verse
from _api.base import Strict, block_of, numbers
from _api.vector import Vector
from verse.script.data import MeshRemoval, MeshTools
from verse.script.python import MeshLoading


def field(name, shown=False):
    """A whole number of the Java element. One that is shown has to reach the host."""
    def put(self, value):
        setattr(self._element, name, int(value))
        if shown:
            self._data.touch()
    return property(lambda self: getattr(self._element, name), put)


class _NamedAsInBlender(type):
    """Some of Blender's own scripts tell elements apart by str(type(element))."""

    def __repr__(cls):
        return "<type 'Blender %s'>" % cls.__name__

    __str__ = __repr__


class Element(object):
    __metaclass__ = _NamedAsInBlender
    __slots__ = ('_data', '_element')

    @classmethod
    def _of(cls, data, element):
        wrapper = object.__new__(cls)
        wrapper._data = data
        wrapper._element = element
        return wrapper

    index = property(lambda self: self._element.index)
    hide = field('hide')
    __getattr__ = Strict.__dict__['__getattr__']

    def __eq__(self, other):
        return isinstance(other, Element) and self._element == other._element

    def __ne__(self, other):
        return not self == other

    def __hash__(self):
        return hash(self._element)

    def __repr__(self):
        return '[%s %d]' % (type(self).__name__, self.index)


class MVert(Element):
    __slots__ = ()

    def __init__(self, *point):
        """One that a script makes belongs to no mesh."""
        holder = _verse.library.create(_verse.kind('Mesh'), 'MVert')
        _verse.library.remove(holder)
        self._data = holder.mesh()
        self._element = self._data.addVert(*numbers(point, 3))

    sel = field('sel')
    co = property(lambda self: Vector._of(self._element.co, self._data.touch), lambda self, point: self.co._become(numbers([point], 3)))

    @property
    def no(self):
        normal = Vector(self._element.no)
        if not normal.length:
            MeshTools.calcNormals(self._data)
        return normal if normal.length else Vector(self._element.no)

    @no.setter
    def no(self, normal):
        Vector._of(self._element.no)._become(Vector(normal).normalize())

    @property
    def uvco(self):
        if self._element.uvco is None:
            raise AttributeError("the mesh has no 'sticky' coordinates")
        return Vector._of(self._element.uvco, self._data.touch)

    @uvco.setter
    def uvco(self, point):
        self._element.uvco = numbers([point[:2]], 2)


class MEdge(Element):
    __slots__ = ()

    v1 = property(lambda self: MVert._of(self._data, self._element.first))
    v2 = property(lambda self: MVert._of(self._data, self._element.second))
    key = property(lambda self: tuple(sorted([self._element.first.index, self._element.second.index])))
    length = property(lambda self: (self.v1.co - self.v2.co).length)
    flag = field('flag')
    crease = field('crease', True)

    @property
    def sel(self):
        return self.v1.sel and self.v2.sel

    @sel.setter
    def sel(self, value):
        self.v1.sel = self.v2.sel = value

    def __iter__(self):
        return iter((self.v1, self.v2))


def _channel(index):
    def put(self, value):
        self._values[index] = max(0, min(255, int(value)))
        self._data.touch()
    return property(lambda self: int(self._values[index]), put)


class MCol(object):
    __slots__ = ('_data', '_values')

    def __init__(self, data, values):
        self._data = data
        self._values = values

    r, g, b, a = map(_channel, range(4))

    def __len__(self):
        return 4

    def __getitem__(self, index):
        return map(int, self._values)[index]

    def __setitem__(self, index, value):
        setattr(self, 'rgba'[index], value)

    def __repr__(self):
        return '[MCol %d %d %d %d]' % tuple(self)


class MFace(Element):
    __slots__ = ()

    mat = field('mat', True)
    smooth = field('smooth', True)
    mode = field('mode')
    flag = field('flag')
    transp = field('transp')
    area = property(lambda self: self._element.area().length())

    @property
    def verts(self):
        return tuple([MVert._of(self._data, vert) for vert in self._element.verts])

    v = verts

    @property
    def sel(self):
        return self._element.sel

    @sel.setter
    def sel(self, value):
        for element in [self._element] + list(self._element.verts):
            element.sel = int(bool(value))

    @property
    def no(self):
        normal = MeshTools.unit(self._element.area())
        return Vector._of([normal.get(0), normal.get(1), normal.get(2)])

    @property
    def cent(self):
        return Vector([sum(axis) / len(self) for axis in zip(*[vert.co for vert in self._element.verts])])

    @property
    def edge_keys(self):
        indexes = [vert.index for vert in self._element.verts]
        return tuple([tuple(sorted(ends)) for ends in zip(indexes, indexes[1:] + indexes[:1])])

    @property
    def uv(self):
        if not self._data.hasUvs:
            raise ValueError('the face has no texture values')
        return tuple([Vector._of(self._element.uv(corner), self._data.touch) for corner in range(len(self))])

    @uv.setter
    def uv(self, points):
        self._data.hasUvs = True
        for mine, point in self._for_corners(self.uv, points):
            mine._become([point[0], point[1]])

    @property
    def col(self):
        if not self._data.hasColours:
            raise ValueError('the face has no vertex colors')
        return tuple([MCol(self._data, self._element.colour(corner)) for corner in range(len(self))])

    @col.setter
    def col(self, colours):
        for mine, colour in self._for_corners(self.col, colours):
            mine.r, mine.g, mine.b, mine.a = colour.r, colour.g, colour.b, colour.a

    @property
    def image(self):
        return _verse.wrap(self._element.image)

    @image.setter
    def image(self, image):
        self._data.hasUvs = True
        self._element.image = None if image is None else block_of(image, 'Image')
        self._data.touch()

    def _for_corners(self, mine, values):
        if len(values) != len(mine):
            raise TypeError('the face has %d vertices, not %d' % (len(mine), len(values)))
        return zip(mine, values)

    def __len__(self):
        return len(self._element.verts)

    def __iter__(self):
        return iter(self.verts)


def _rows(arguments):
    """The argument of extend is one row, as values or as a sequence, or a sequence of rows."""
    if len(arguments) != 1:
        return [arguments]
    rows = list(arguments[0])
    return [rows] if rows and rows[0] is not None and not hasattr(type(rows[0]), '__len__') else rows


class _Sequence(Strict):
    def __init__(self, data):
        self._data = data

    def __len__(self):
        return self._elements().size()

    def __getitem__(self, index):
        elements = self._elements()
        if isinstance(index, slice):
            return [self[each] for each in xrange(*index.indices(elements.size()))]
        if not -elements.size() <= index < elements.size():
            raise IndexError('index %d is out of range' % index)
        return self._type._of(self._data, elements.get(index % elements.size()))

    def __iter__(self):
        return (self._type._of(self._data, element) for element in self._elements().toArray())

    # Layers of custom properties cannot be made here.
    properties = property(lambda self: [])

    def selected(self):
        return [element.index for element in self if element.sel]

    def _chosen(self, arguments):
        items = arguments[0] if len(arguments) == 1 and not isinstance(arguments[0], (int, long, Element)) else arguments
        chosen = [item if isinstance(item, Element) else self[item] for item in items]
        for item in chosen:
            if type(item) is not self._type or item.index < 0 or self[item.index:item.index + 1] != [item]:
                raise ValueError('%r is no %s of this mesh' % (item, self._type.__name__))
        return [item._element for item in chosen]

    def _delete(self, elements):
        self._data.remove(elements)
        self._data.touch()


class MVertSeq(_Sequence):
    _type = MVert

    def _elements(self):
        return self._data.verts()

    def __setitem__(self, index, vert):
        self[index].co = vert.co

    def extend(self, *points):
        MeshLoading.addVerts(self._data, _rows(points))

    def delete(self, *verts):
        self._delete(self._chosen(verts))


class MEdgeSeq(_Sequence):
    _type = MEdge

    def _elements(self):
        return self._data.edges()

    def extend(self, *edges):
        MeshLoading.addEdges(self._data, _rows(edges))

    def delete(self, *edges):
        """Their faces go too, and vertices that only they used."""
        MeshRemoval.edges(self._data, self._chosen(edges))
        self._data.touch()


class MFaceSeq(_Sequence):
    _type = MFace

    def _elements(self):
        return self._data.faces()

    def extend(self, *faces, **options):
        unknown = set(options) - set(['ignoreDups', 'indexList', 'smooth'])
        if unknown:
            raise TypeError('extend() takes no ' + unknown.pop())
        indexes = MeshLoading.addFaces(self._data, _rows(faces), bool(options.get('ignoreDups')), bool(options.get('smooth')))
        return indexes if options.get('indexList') else None

    def sort(self, *arguments, **options):
        MeshTools.reorderFaces(self._data, [face._element for face in sorted(iter(self), *arguments, **options)])
        self._data.touch()

    def delete(self, deledges, *faces):
        MeshRemoval.faces(self._data, self._chosen(faces), bool(deledges))
        self._data.touch()
