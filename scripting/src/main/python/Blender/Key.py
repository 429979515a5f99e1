"""A mesh's relative shape keys. The curves of a key's ipo have the names of its blocks."""
from __future__ import absolute_import, division

import _verse
from _api.base import Constants, Strict, accessors, block_of, not_offered
from _api.rig.values import checked_name, clamped, finite, free_name
from _api.vector import Vector
from verse.script.data import ShapeKeys

Types = Constants(MESH=0, CURVE=1, LATTICE=2)


def Get(name=None):
    keys = [mesh.key for mesh in _verse.all('Mesh') if mesh.key is not None]
    return keys if name is None else next((key for key in keys if key.name == name), None)


class Key(Strict):
    """It belongs to its mesh, and has that one's name until it is given another."""

    type = property(lambda self: Types.MESH)
    name = property(lambda self: _verse.bytes(self._mesh._block.word('keyName')) or self._mesh.name,
                    lambda self, name: self._mesh._block.setWord('keyName', _verse.text(checked_name(name, 'a key'))))

    def __init__(self, mesh):
        self._mesh = mesh

    @property
    def blocks(self):
        return [KeyBlock(self._mesh, index) for index in range(ShapeKeys.of(self._mesh._data()).size())]

    @property
    def ipo(self):
        return _verse.wrap(self._mesh._block.reference('ipo'))

    @ipo.setter
    def ipo(self, ipo):
        if ipo is not None and block_of(ipo, 'Ipo').word('type') != 'Key':
            raise TypeError('%r is not an ipo for a key' % ipo)
        self._mesh._block.refer('ipo', None if ipo is None else ipo._block)

    @property
    def relative(self):
        return True

    @relative.setter
    def relative(self, value):
        if not value:
            raise not_offered('An absolute shape key', ValueError)

    def getBlocks(self):
        return self.blocks

    def __eq__(self, other):
        return isinstance(other, Key) and self._mesh is other._mesh

    def __ne__(self, other):
        return not self == other

    def __hash__(self):
        return hash(self._mesh)

    def __repr__(self):
        return '[Key "%s"]' % self.name


accessors(Key, 'Ipo:ipo Name:name')


class _Place(Vector):
    """Scripts take a key's places both as vectors and as vertices."""

    __slots__ = ()

    co = property(lambda self: self, lambda self, point: self._become(finite(point, 3)))

    def copy(self):
        return Vector(self)

    __copy__ = copy

    def __eq__(self, other):
        return self.copy() == (other.copy() if isinstance(other, Vector) else other)

    __hash__ = Vector.__hash__


def _field(name, least, most):
    return property(lambda self: getattr(self._shape(), name)(),
                    lambda self, value: self._change(**{name: clamped(value, least, most)}))


class KeyBlock(Strict):
    pos = _field('position', -2, 2)
    slidermin, slidermax = _field('sliderMin', -10, 10), _field('sliderMax', -10, 10)
    curval = property(lambda self: ShapeKeys.value(self._mesh._block, self._shape().name(), _verse.timeline.frame()))
    vgroup = property(lambda self: _verse.bytes(self._shape().group()),
                      lambda self, name: self._change(group=_verse.text(name and checked_name(name, 'a vertex group'))))

    def __init__(self, mesh, index):
        self._mesh, self._index = mesh, index

    def _shape(self):
        shapes = ShapeKeys.of(self._mesh._data())
        if self._index >= shapes.size():
            raise RuntimeError('the shape key has been removed')
        return shapes.get(self._index)

    def _change(self, **changes):
        shape = self._shape()
        names = 'name group position sliderMin sliderMax'.split()
        fields = [changes.get(name, getattr(shape, name)()) for name in names]
        ShapeKeys.put(self._mesh._data(), self._index, ShapeKeys.Shape(*fields))

    @property
    def name(self):
        return _verse.bytes(self._shape().name())

    @name.setter
    def name(self, name):
        old, key = self._shape().name(), Key(self._mesh)
        others = [block.name for block in key.blocks if block._index != self._index]
        new = _verse.text(free_name(checked_name(name, 'a shape key'), others))
        self._change(name=new)
        curve = key.ipo and key.ipo._block.ipo().curve(old)
        if curve is not None and new != old:
            # Another mesh with this ipo still needs the curve under its old name.
            if key.ipo.users == 1:
                key.ipo._block.ipo().put(old, None)
            key.ipo._block.ipo().put(new, curve.named(new))

    def getData(self):
        data, name, basis = self._mesh._data(), self._shape().name(), KeyBlock(self._mesh, 0)._shape().name()

        def wrapped(vert):
            point = map(ShapeKeys.placeOf(vert, name, basis).get, range(3))

            def changed():
                ShapeKeys.place(vert, self._shape().name(), *finite(point, 3))
                data.touch()
            return _Place._of(point, changed)
        return map(wrapped, data.verts())

    data = property(getData)

    def __repr__(self):
        return '[KeyBlock "%s"]' % self.name
