"""Objects. Their angles are radians."""
from __future__ import absolute_import, division

from math import degrees

import _verse
from _api.base import Animated, Constants, NoneOf, Scripted, accessors, block_of, channels, fixed, flag, exported, getter, instance, not_offered, numbered, numbers, reference, set_slots, slots, bits, warn
from _api.gameprops import GameProperties
from _api.rigged import Pose, Rigged
from java.util import Collections, WeakHashMap
from verse.script.data import Placing

DrawTypes = numbered('- BOUNDBOX WIRE SOLID SHADED')
DrawModes = bits('- AXIS TEXSPACE NAME - WIRE XRAY TRANSP')
ParentTypes = Constants(OBJECT=0, CURVE=1, LATTICE=3, ARMATURE=4, VERT1=5, VERT3=6, BONE=7)
IpoKeyTypes = numbered('LOC ROT SIZE LOCROT LOCROTSIZE')
globals().update(IpoKeyTypes)

_DATA_OF_TYPE = {'Mesh': 'Mesh', 'Lamp': 'Lamp', 'Camera': 'Camera', 'Curve': 'Curve', 'Text': 'Text3d', 'Armature': 'Armature',
                 'Lattice': 'Lattice', 'MBall': 'Metaball', 'Empty': None}
_TYPE_OF_DATA = dict((kind, type) for type, kind in _DATA_OF_TYPE.items())
_KEY_OF_DATA = {'Mesh': 'mesh', 'Lattice': 'lattice', 'Metaball': 'metaball'}

ALL_LAYERS = (1 << 20) - 1

# What was in the world before is selected, so that a script for the selection has something to work on.
_unselected = Collections.newSetFromMap(WeakHashMap())

Get = getter('Object', ValueError)


def New(type, name=None, data=None, scene=None):
    """The object has data, and is in a scene, at once."""
    from Blender import Scene
    type = 'MBall' if type == 'Mball' else type
    if type not in _DATA_OF_TYPE:
        raise not_offered('The type of object %r' % (type,), NameError)
    kind = _DATA_OF_TYPE[type]
    scene = instance(scene or Scene.GetCurrent(), Scene.Scene)
    if data is not None:
        data = _as_block(data, kind)
    elif kind is not None:
        data = _verse.create(kind, name or type)
        data._automatic = True
    made = _verse.create('Object', name or type)
    made._set_scenes([scene.name])
    if scene.Layers != ALL_LAYERS:
        made.Layers = scene.Layers
    if data is not None:
        made._hold(data)
    return made


def _as_block(data, kind):
    data = data._stored() if hasattr(data, '_stored') else data
    block_of(data, kind or 'no data')
    return data


def GetSelected():
    """The selected objects on the layers that are shown, with the active one first."""
    from Blender import Scene
    scene = Scene.GetCurrent()
    active, shown = scene.objects.active, scene.Layers
    return sorted([ob for ob in scene.objects.selected if ob.Layers & shown], key=lambda each: each is not active)


def Duplicate(mesh=0, surface=0, curve=0, text=0, metaball=0, armature=0, lamp=0, material=0, texture=0, ipo=0, psys=0):
    from _api import duplicates
    flags = {'Mesh': mesh, 'Surface': surface, 'Curve': curve, 'Text3d': text, 'Metaball': metaball, 'Armature': armature,
             'Lamp': lamp, 'Material': material, 'Texture': texture, 'Ipo': ipo, 'Particle': psys}
    duplicates.duplicate_selection(set(kind for kind, wanted in flags.items() if wanted))


def layer_mask(layers):
    if not all(isinstance(layer, (int, long)) and 1 <= layer <= 20 for layer in layers):
        raise ValueError('layers are numbered from 1 to 20, not %r' % (layers,))
    return sum(1 << layer - 1 for layer in set(layers))


def _duplicator(bit):
    switch = flag('duplicates', bit)

    def put(self, value):
        switch.fset(self, value)
        if value:
            warn('viewers do not show the duplicates of a group or of vertices; scripts and exporters find them in DupObjects')
    return property(lambda self: bool(switch.fget(self)), put)


def _space(space):
    if space not in ('localspace', 'worldspace'):
        raise ValueError("the space is 'localspace' or 'worldspace', not %r" % (space,))
    return space


class Object(Rigged, GameProperties, Scripted, Animated):
    loc = channels('LocX', 'LocY', 'LocZ', make=tuple)
    size = channels('SizeX', 'SizeY', 'SizeZ', make=tuple)
    dloc = channels('dLocX', 'dLocY', 'dLocZ', make=tuple)
    drot = channels('dRotX', 'dRotY', 'dRotZ', make=tuple)
    dsize = channels('dSizeX', 'dSizeY', 'dSizeZ', make=tuple)
    color = channels('ColR', 'ColG', 'ColB', 'ColA', make=tuple)
    _angles = channels('RotX', 'RotY', 'RotZ')

    # None of these can be made here, so a script that looks for them rightly finds none.
    track = fixed('track', None)
    enableDupFaces = fixed('enableDupFaces', False)
    enableDupFrames = fixed('enableDupFrames', False)
    enableDupRot = fixed('enableDupRot', False)
    enableNLAOverride = fixed('enableNLAOverride', False)
    isSoftBody = fixed('isSoftBody', False)
    piType = fixed('piType', 0)
    effects = property(lambda self: NoneOf('An effect'))
    constraints = property(lambda self: NoneOf('A constraint'))
    actionStrips = property(lambda self: NoneOf('An action strip'))

    enableDupGroup, enableDupVerts = _duplicator(1), _duplicator(2)
    DupGroup = reference('group', 'Group')

    @property
    def DupObjects(self):
        from _api import duplicates
        return duplicates.instances(self)

    rbShapeBoundType = property(lambda self: self.rbBounds, lambda self, shape: setattr(self, 'rbBounds', shape))

    @property
    def rbHalfExtents(self):
        box = self.getBoundBox(0)
        return tuple((high - low) / 2 for low, high in zip(box[0], box[6]))

    users = property(lambda self: len(self._scenes()) + self.fakeUser)

    def isSB(self):
        return self.isSoftBody

    def getTracked(self):
        return self.track

    def getParticleSystems(self):
        return []

    @property
    def rot(self):
        from _api.rotation import Euler
        angles = self._angles
        return Euler._of(angles, lambda: setattr(self, '_angles', angles))

    @rot.setter
    def rot(self, angles):
        self._angles = angles

    def getLocation(self, space='localspace'):
        return tuple(self.matrixWorld[3][:3]) if _space(space) == 'worldspace' else self.loc

    def getSize(self, space='localspace'):
        return tuple(self.matrixWorld.scalePart()) if _space(space) == 'worldspace' else self.size

    def getEuler(self, space='localspace'):
        from _api.rotation import Euler
        return Euler([angle / degrees(1) for angle in self.matrixWorld.toEuler()] if _space(space) == 'worldspace' else self._angles)

    def setLocation(self, *point):
        self.loc = numbers(point, 3)

    def setSize(self, *size):
        self.size = numbers(size, 3)

    def setEuler(self, *angles):
        self._angles = numbers(angles, 3)

    def setMatrix(self, matrix):
        from _api.matrix import Matrix
        Placing.setLocalMatrix(self._block, instance(matrix, Matrix)._cells())

    def getMatrix(self, space='worldspace'):
        from _api.matrix import Matrix
        return Matrix._of_cells((Placing.localMatrix if _space(space) == 'localspace' else Placing.worldMatrix)(self._block))

    def getInverseMatrix(self):
        return self.getMatrix().invert()

    @property
    def matrixParentInverse(self):
        from _api.matrix import Matrix
        inverse = Placing.parentInverse(self._block)
        return Matrix(*[[inverse.get(row, column) for column in range(4)] for row in range(4)])

    matrixWorld = property(getMatrix)
    mat = matrix = property(getMatrix, setMatrix)
    matrixLocal = property(lambda self: self.getMatrix('localspace'), setMatrix)

    @property
    def layers(self):
        return [layer + 1 for layer in range(20) if self.Layers >> layer & 1]

    @layers.setter
    def layers(self, layers):
        self.Layers = layer_mask(layers)

    Layer = property(lambda self: self.Layers, lambda self, mask: setattr(self, 'Layers', mask))

    @property
    def sel(self):
        return not _unselected.contains(self._block)

    @sel.setter
    def sel(self, value):
        (_unselected.remove if value else _unselected.add)(self._block)

    def isSelected(self):
        return self.sel

    def select(self, value):
        self.sel = value

    def _data(self):
        reference = self._block.reference
        return _verse.wrap(reference('data') or reference('lattice') or reference('metaball') or reference('mesh'))

    def _hold(self, data):
        kind = data._block.kind.title
        self._block.refer(_KEY_OF_DATA.get(kind, 'data'), data._block)
        if kind == 'Metaball':
            self._block.refer('mesh', data._mesh()._block)

    @property
    def type(self):
        data = self._data()
        return 'Empty' if data is None else _TYPE_OF_DATA[data._block.kind.title]

    def getData(self, name_only=False, mesh=False):
        data = self._data()
        if data is None or name_only:
            return data and data.name
        if self.type == 'Mesh' and not mesh:
            from Blender import NMesh
            return NMesh.GetRaw(data.name)
        return data

    data = property(getData)

    def link(self, data):
        old, data = self._data(), _as_block(data, _DATA_OF_TYPE[self.type])
        self._hold(data)
        if old.__dict__.get('_automatic') and not old.users and not (self.type == 'Mesh' and old.verts):
            _verse.library.remove(old._block)

    def shareFrom(self, other):
        self.link(instance(other, Object)._data())

    def copy(self, linked=False, count=None):
        """A linked copy shares its data. With a count, the copies come in a list."""
        if count is not None:
            return [self.copy(linked) for _ in range(count)]
        copy = Animated.__copy__(self)
        if not linked and self._data() is not None:
            data = self._data().copy()
            data._block.kept = False
            copy.link(data)
        return copy

    def __copy__(self):
        return self.copy(linked=True)

    parent = property(lambda self: _verse.wrap(self._block.reference('parent')))

    def makeParent(self, objects, noninverse=0, fast=0):
        for child in objects:
            ancestor = self
            while ancestor is not None:
                if ancestor is child:
                    raise RuntimeError('parenting loop detected: %r is above %r' % (child, self))
                ancestor = ancestor.parent
            Placing.setParent(block_of(child, 'Object'), self._block, not noninverse)

    def clrParent(self, mode=0, fast=0):
        """With mode 2 the object stays where it is."""
        matrix = self.matrixWorld
        Placing.setParent(self._block, None, False)
        if mode == 2:
            self.setMatrix(matrix)

    def getMaterials(self, what=0):
        return [material for material in slots(self) if what or material is not None]

    def setMaterials(self, materials):
        set_slots(self, materials)

    def join(self, objects):
        if any(instance(each, Object).type != 'Mesh' for each in [self] + list(objects)):
            raise not_offered('Joining objects that are not meshes', TypeError)
        mesh = self.getData(mesh=1)
        for other in objects:
            added = other.getData(mesh=1)
            mesh.materials += [material for material in added.materials if material not in mesh.materials + [None]]
            places = [0 if material is None else mesh.materials.index(material) for material in added.materials]
            mesh._data().append(added._data(), (other.matrixWorld * self.getInverseMatrix())._cells(), places)

    def getBoundBox(self, worldspace=1):
        from _api.vector import Vector
        data = self._data()
        data = data._surface() if hasattr(type(data), '_surface') else data
        mesh = data is not None and (data._block if data._block.kind.title == 'Mesh' else data._block.reference('mesh'))
        points = [vert.co[:] for vert in mesh.mesh().verts()] if mesh else []
        x, y, z = [(min(axis), max(axis)) for axis in zip(*points)] or [(-1, 1)] * 3
        corners = [Vector(x[a], y[b], z[c]) for a in (0, 1) for b, c in ((0, 0), (0, 1), (1, 1), (1, 0))]
        return [corner * self.matrixWorld for corner in corners] if worldspace else corners

    boundingBox = property(getBoundBox)

    def insertIpoKey(self, keytype):
        if keytype not in IpoKeyTypes.values():
            raise not_offered('The type of key %r' % (keytype,), ValueError)
        kinds = [['Loc'], ['Rot'], ['Scale'], ['Loc', 'Rot'], ['Loc', 'Rot', 'Scale']][keytype]
        values = {'Loc': self.loc, 'Rot': [degrees(angle) / 10 for angle in self._angles], 'Scale': self.size}
        self._insert_keys([(kind + axis, value) for kind in kinds for axis, value in zip('XYZ', values[kind])])

    def makeDisplayList(self):
        """Viewers are always up to date."""

    def _scenes(self):
        return [name for name in _verse.bytes(self._block.word('scenes') or 'Scene').split('\n') if name]

    def _set_scenes(self, names):
        self._block.setWord('scenes', '' if names == ['Scene'] else _verse.text('\n'.join(names)) or '\n')

    def getType(self):
        return self.type

    def getParent(self):
        return self.parent


accessors(Object, 'DeltaLocation:dloc DrawType:drawType DrawMode:drawMode TimeOffset:timeOffset')

__all__ = exported(globals(), 'ALL_LAYERS')
