"""An object in Blender 2.5."""
from __future__ import absolute_import, division

import _verse
from _api.base import block_of
from _api.modern import ids
from _api.modern.base import Listed, Struct, alias, live, one_of, unshown
from _api.modern.matrix import Matrix
from _api.modern.rotation import ORDERS, Euler, Quaternion
from _api.modern.vector import Numbers, Vector, floats
from verse.script.data import Evaluation, Placing
from verse.script.python import Dialect

_TYPES = {'Text': 'FONT', 'Lamp': 'LIGHT', 'MBall': 'META'}
_DATA = ('Mesh', 'Lamp', 'Camera', 'Curve', 'Text3d', 'Armature')


class ObjectType(str):
    """It also equals the other versions' words for it."""

    def __eq__(self, other):
        if not isinstance(other, basestring):
            return False
        words = {'Text': 'FONT', 'Lamp': 'LIGHT', 'LAMP': 'LIGHT'}
        mine, other = str.__str__(self), ''.join(other)
        return words.get(mine, mine) == words.get(other, other.upper() if other.istitle() else other)

    def __ne__(self, other):
        return not self == other

    def __hash__(self):
        return str.__hash__(self)


def type_of(ob):
    early = ob.type == 'Lamp' and Dialect.ofScript() == Dialect.EARLY
    return ObjectType('LAMP' if early else _TYPES.get(ob.type, ob.type.upper()))


def new(name, data):
    """It is in no scene, and so not yet in the world."""
    key = None if data is None else 'mesh' if block_of(data, *_DATA).kind.title == 'Mesh' else 'data'
    ob = ids.rename(_verse.create('Object', name), name)
    ob._set_scenes([])
    ob.sel = False
    if key:
        ob._block.refer(key, data._block)
    return ob


def _set_data(ob, data):
    if ob._data() is None:
        raise TypeError('an empty cannot be given data')
    ob._block.refer('mesh' if ob.type == 'Mesh' else 'data', block_of(data, ob._data()._block.kind.title))


def set_parent(ob, parent):
    """The child keeps its numbers, so it moves."""
    above = parent
    while above is not None and above is not ob:
        above = _verse.wrap(block_of(above, 'Object').reference('parent'))
    if above is ob:
        raise ValueError('"%s" cannot be above itself' % ob.name)
    Placing.setParent(ob._block, parent and parent._block, False)


def _set_parent_inverse(ob, matrix):
    matrix = Matrix(matrix).to_4x4()
    ob._block.setWord('parentInverse', '' if matrix == Matrix() else ' '.join(map(repr, matrix._cells())))


def _inverse(ob):
    inverse = Placing.parentInverse(ob._block)
    return Matrix._of_cells([inverse.get(column, row) for column in range(4) for row in range(4)])


def _local(ob):
    return Matrix._of_cells(Placing.localMatrix(ob._block))


def _set_local(ob, matrix):
    Placing.setLocalMatrix(ob._block, matrix._cells())


def _world(ob):
    return Matrix._of_cells(Placing.worldMatrix(ob._block))


def _set_world(ob, matrix):
    _set_local(ob, matrix if ob.parent is None else _world(ob.parent).inverted() * matrix)


def _matrix(get, put):
    def wrapped(ob):
        return Matrix._of(get(ob)._rows, lambda matrix: put(ob, matrix))
    return property(wrapped, lambda ob, matrix: put(ob, Matrix(matrix).to_4x4()))


def turn_of(ob):
    return Euler((ob.RotX, ob.RotY, ob.RotZ))


def set_turn(ob, rotation):
    ob.RotX, ob.RotY, ob.RotZ = rotation.to_matrix().to_euler('XYZ', turn_of(ob))


def _rotation(name, modes, convert):
    """The block has the angles of the order XYZ. As in Blender, a rotation counts only in its own mode."""
    def get(ob):
        mode, turn = ob.rotation_mode, turn_of(ob)
        values, then = ob.__dict__.get(name, (None, None))
        if values is None or (mode in modes and then != (mode, tuple(turn))):
            values = convert(turn if mode in modes else Euler(), mode)
        values = values.copy()
        values._changed = lambda: put(ob, values)
        return values

    def put(ob, given):
        values = convert(Euler(), ob.rotation_mode)
        values._become(floats(given, len(values)))
        if ob.rotation_mode in modes:
            set_turn(ob, values.normalized() if isinstance(values, Quaternion) else values)
        ob.__dict__[name] = values, (ob.rotation_mode, tuple(turn_of(ob)))
    return property(get, put)


_plain_euler = live(Euler, 'RotX', 'RotY', 'RotZ')
_other_euler = _rotation('_euler', ORDERS,
                         lambda turn, mode: turn.to_matrix().to_euler(mode if mode in ORDERS else 'XYZ'))


def _euler(ob):
    return _plain_euler if ob.rotation_mode == 'XYZ' else _other_euler


def mesh_of(ob):
    data = ob._data()
    if ob.type == 'Curve':
        return data._surface()
    return data if ob.type == 'Mesh' else data and _verse.wrap(data._block.reference('mesh'))


def _extent(ob):
    mesh = mesh_of(ob)
    data = mesh and mesh._data()
    if data and Evaluation.isNeeded(ob._block):
        data = _verse.library.draftMesh()
        Evaluation.into(data, ob._block, mesh._block, False, False)
    points = [vert.co for vert in data.verts()] if data else []
    return [(min(axis), max(axis)) for axis in zip(*points)] or [(0.0, 0.0)] * 3


class Constraints(Listed):
    """None can be made, so there are none."""


class MaterialSlot(Struct):
    def __init__(self, ob, index):
        self._ob, self._index = ob, index

    name = property(lambda self: self.material.name if self.material else '')
    material = property(lambda self: materials_of(self._ob)[self._index],
                        lambda self, material: materials_of(self._ob).__setitem__(self._index, material))


def materials_of(ob):
    from _api.modern.material import Materials
    holder = ob._data() if ob.type == 'Curve' else mesh_of(ob)
    return [] if holder is None else Materials(holder)


class Object(ids.Animated):
    type = property(type_of)
    data = property(lambda self: self._data(), _set_data)
    mode = property(lambda self: 'OBJECT')
    parent = property(lambda self: self.parent, set_parent)

    location = live(Vector, 'LocX', 'LocY', 'LocZ')
    scale = live(Vector, 'SizeX', 'SizeY', 'SizeZ')
    delta_location = live(Vector, 'dLocX', 'dLocY', 'dLocZ')
    delta_rotation_euler = live(Euler, 'dRotX', 'dRotY', 'dRotZ')
    color = live(Numbers, 'ColR', 'ColG', 'ColB', 'ColA')
    rotation_euler = property(lambda self: _euler(self).fget(self), lambda self, turn: _euler(self).fset(self, turn))
    rotation_quaternion = _rotation('_quaternion', ['QUATERNION'], lambda turn, mode: turn.to_quaternion())
    rotation_mode = property(lambda self: self.__dict__.get('_mode', 'XYZ'),
                             lambda self, mode: setattr(self, '_mode', one_of(mode, ORDERS + ('QUATERNION',))))

    matrix_world = _matrix(_world, _set_world)
    matrix_local = _matrix(_local, _set_local)
    matrix_parent_inverse = _matrix(_inverse, _set_parent_inverse)
    matrix_basis = _matrix(lambda ob: _inverse(ob).inverted() * _local(ob),
                           lambda ob, matrix: _set_local(ob, _inverse(ob) * matrix))

    constraints = property(lambda self: Constraints([]))
    hide = hide_viewport = alias('restrictDisplay', bool)
    hide_render = alias('restrictRender', bool)
    hide_select = alias('restrictSelect', bool)
    pass_index = alias('passIndex')
    show_name = unshown('Object.show_name', False)
    show_wire = unshown('Object.show_wire', False)
    display_type = unshown('Object.display_type', 'TEXTURED')
    empty_display_type = empty_draw_type = unshown('Object.empty_display_type', 'PLAIN_AXES')
    empty_display_size = empty_draw_size = unshown('Object.empty_display_size', 1.0)
    material_slots = property(lambda self: Listed([MaterialSlot(self, at) for at in range(len(materials_of(self)))]))
    active_material_index = property(lambda self: self.__dict__.get('_slot', 0),
                                     lambda self, index: setattr(self, '_slot', index))

    def select_set(self, state):
        self.sel = self._chosen = state

    def select_get(self):
        return bool(self.sel)

    select = property(select_get, select_set)

    def hide_set(self, state):
        self.restrictDisplay = bool(state)

    def hide_get(self):
        return bool(self.restrictDisplay)

    def visible_get(self):
        return _verse.bytes(_verse.library.scene()) in self._scenes() and not self.restrictDisplay

    def copy(self):
        """It shares the data, and is in no scene."""
        copy = ids.ID.__dict__['copy'](self)
        copy._set_scenes([])
        copy.sel, copy._mode = False, self.rotation_mode
        if self.ipo is not None and any(curve.driver for curve in self.ipo):
            copy.ipo = self.ipo.copy()
        return copy

    @property
    def children(self):
        users = map(_verse.wrap, self._block.users())
        return tuple(sorted((each for each in users if each._block.reference('parent') == self._block),
                            key=lambda each: each.name))

    @property
    def users_collection(self):
        from _api.modern import collection
        return tuple(collection.holders(self))

    @property
    def modifiers(self):
        from _api.modern.modifiers import Modifiers
        return Modifiers(self)

    @property
    def bound_box(self):
        x, y, z = _extent(self)
        return [(x[a], y[b], z[c]) for a in (0, 1) for b, c in ((0, 0), (0, 1), (1, 1), (1, 0))]

    @property
    def dimensions(self):
        sizes = [(high - low) * abs(scale) for (low, high), scale in zip(_extent(self), _world(self).to_scale())]
        return Vector._of(sizes, lambda: setattr(self, 'dimensions', sizes))

    @dimensions.setter
    def dimensions(self, sizes):
        self.scale = [size / (high - low) * (-1 if scale < 0 else 1) if high > low else scale
                      for size, (low, high), scale in zip(floats(sizes, 3), _extent(self), self.scale)]

    @property
    def active_material(self):
        return (list(materials_of(self))[self.active_material_index:] or [None])[0]

    @active_material.setter
    def active_material(self, material):
        if isinstance(materials_of(self), list):
            raise TypeError('"%s" has no mesh, and so no materials' % self.name)
        if len(materials_of(self)) > self.active_material_index:
            materials_of(self)[self.active_material_index] = material
        else:
            materials_of(self).append(material)
