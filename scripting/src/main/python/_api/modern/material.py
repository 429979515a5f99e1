"""A material in Blender 2.5. Its colours are linear, and the world's are those of the screen."""
from __future__ import absolute_import, division

from _api.base import set_slots, slots, warn
from _api.modern import ids
from _api.modern.base import Listed, Named, Struct, alias, live, not_offered, unshown
from _api.modern.vector import Color, Numbers, floats
from verse.script.python import Dialect


def to_srgb(linear):
    return linear * 12.92 if linear <= 0.0031308 else 1.055 * linear ** (1 / 2.4) - 0.055


def to_linear(srgb):
    """Rounded, so that a script reads back what it has set."""
    return round(srgb / 12.92 if srgb <= 0.04045 else ((srgb + 0.055) / 1.055) ** 2.4, 12)


class Colours(object):
    """A block's R, G and B made linear, and then its alpha."""

    def __init__(self, owner, size):
        self._owner, self._names = owner, ('R', 'G', 'B', 'alpha')[:size]

    def __len__(self):
        return len(self._names)

    def __getitem__(self, index):
        value = getattr(self._owner, self._names[index])
        return value if self._names[index] == 'alpha' else to_linear(value)

    def __setitem__(self, index, value):
        if value > 1:
            warn("a colour's numbers end at 1 here")
        setattr(self._owner, self._names[index], value if self._names[index] == 'alpha' else to_srgb(value))


def _colour(material, size):
    return (Color if size == 3 else Numbers)._of(Colours(material, size), tuple)


def _set_colour(material, values):
    values = floats(values, 3, 4)
    _colour(material, len(values))._become(values)


def new(name):
    from Blender import Material as module
    material = ids.rename(module.New(name), name)
    _set_colour(material, (0.8, 0.8, 0.8))
    return material


class Materials(Named):
    """The slots of a mesh or a curve."""

    def __init__(self, mesh):
        self._mesh = mesh

    def _all(self):
        filled = slots(self._mesh)
        return filled + [None] * (self._mesh.__dict__.get('_slot_count', 0) - len(filled))

    def _change(self, how, *arguments):
        materials = self._all()
        result = how(materials, *arguments)
        set_slots(self._mesh, materials)
        self._mesh._slot_count = len(materials)
        return result

    def __setitem__(self, index, material):
        self._change(list.__setitem__, index, material)

    def append(self, material):
        self._change(list.append, material)

    def pop(self, index=-1):
        index = range(len(self))[index]
        is_curve = self._mesh._block.kind.title == 'Curve'
        data = self._mesh._block.curve() if is_curve else self._mesh._data()
        for part in data.strands() if is_curve else data.faces():
            part.mat -= part.mat >= max(1, index)
        data.touch()
        return self._change(list.pop, index)

    def clear(self):
        while len(self):
            self.pop()


class NodeSocket(Struct):
    def __init__(self, material, name, value):
        self._material, self._name, self._value = material, name, value

    name = property(lambda self: self._name)
    default_value = property(lambda self: self._value.fget(self._material),
                             lambda self, value: self._value.fset(self._material, value))

    def keyframe_insert(self, data_path, index=-1, frame=None):
        path = {'Base Color': 'diffuse_color', 'Alpha': 'alpha'}.get(self._name)
        if path is None or data_path != 'default_value':
            raise not_offered('Animating the input ' + self._name, TypeError)
        return self._material.keyframe_insert(path, index, frame)


class ShaderNodeBsdfPrincipled(Struct):
    name, type, bl_idname = 'Principled BSDF', 'BSDF_PRINCIPLED', 'ShaderNodeBsdfPrincipled'

    def __init__(self, material):
        self._material = material

    inputs = property(lambda self: _Inputs([NodeSocket(self._material, *each) for each in _INPUTS]))


class _Inputs(Listed):
    def __getitem__(self, key):
        if key != 0 and not isinstance(key, basestring):
            raise not_offered('An input by its number, which differs among versions,', IndexError)
        return Listed.__getitem__(self, key)


class Nodes(Listed):
    """Only the node that a new material has."""


class NodeTree(Struct):
    def __init__(self, material):
        self._material = material

    nodes = property(lambda self: Nodes([ShaderNodeBsdfPrincipled(self._material)]))


class Material(ids.Animated):
    diffuse_color = property(lambda self: _colour(self, 3 if Dialect.ofScript() == Dialect.EARLY else 4), _set_colour)
    specular_color = live(Color, 'specR', 'specG', 'specB')
    specular_intensity = alias('spec')
    specular_hardness = alias('hard')
    diffuse_intensity = alias('ref')
    ambient = alias('amb')
    roughness = unshown('Material.roughness', 0.4)
    metallic = unshown('Material.metallic', 0.0)
    diffuse_shader = unshown('Material.diffuse_shader', 'LAMBERT')
    specular_shader = unshown('Material.specular_shader', 'COOKTORR')

    # Alpha always counts here, and a material has one colour with or without nodes.
    use_nodes = property(lambda self: self.__dict__.get('_nodes', False), lambda self, on: setattr(self, '_nodes', on))
    use_transparency = unshown('Material.use_transparency', True)
    blend_method = unshown('Material.blend_method', 'BLEND')
    node_tree = property(lambda self: NodeTree(self) if self.use_nodes else None)

    def copy(self):
        copy = ids.ID.__dict__['copy'](self)
        copy.use_nodes = self.use_nodes
        return copy


_INPUTS = [('Base Color', property(lambda material: _colour(material, 4),
                                   lambda material, values: _set_colour(material, floats(values, 4)[:3]))),
           ('Alpha', alias('alpha')), ('Specular', alias('spec')), ('Roughness', Material.roughness),
           ('Metallic', Material.metallic), ('IOR', unshown('The input IOR', 1.45)),
           ('Transmission', unshown('The input Transmission', 0.0)),
           ('Emission', unshown('The input Emission', (0, 0, 0, 1))),
           ('Emission Strength', unshown('The input Emission Strength', 1.0))]
