"""What bpy.data's new and remove do in Blender 2.5."""
from __future__ import absolute_import, division

import _verse
import Blender
from _api.base import block_of
from _api.modern import ids
from _api.modern.base import one_of


def _object(name, object_data):
    from _api.modern import object
    return object.new(name, object_data)


def _material(name):
    from _api.modern import material
    return material.new(name)


def _light(name, type):
    from _api.modern import data
    return data.new_light(name, type)


def _camera(name):
    from _api.modern import data
    return data.new_camera(name)


def _curve(name, type):
    from _api.modern import curve
    return curve.new(name) if one_of(type, ('CURVE', 'FONT')) == 'CURVE' else ids.rename(Blender.Text3d.New(name), name)


def _texture(name, type):
    texture = ids.rename(Blender.Texture.New(name), name)
    texture.setType(type)
    return texture


def _image(name, width, height, alpha=False):
    return ids.rename(Blender.Image.New(name, width, height, 24), name)


def _action(name):
    return ids.rename(Blender.Ipo.New('Object', name), name)


_MAKERS = {'Object': _object, 'Material': _material, 'Lamp': _light, 'Camera': _camera, 'Curve': _curve,
           'Texture': _texture, 'Image': _image, 'Action': _action, 'Scene': lambda name: Blender.Scene.New(name)}


def maker(kind):
    return _MAKERS.get(kind, lambda name: ids.rename(getattr(Blender, kind).New(name), name))


def remove(kinds, block, do_unlink):
    if kinds == ['Scene']:
        return Blender.Scene.Unlink(block)
    stored = block_of(block, *kinds)
    if stored.isRemoved():
        raise ReferenceError('"%s" has been removed already' % block.name)
    if not do_unlink and (block.users or (kinds == ['Object'] and block._scenes())):
        raise RuntimeError('"%s" is in use; remove it with do_unlink=True' % block.name)
    if kinds == ['Group']:
        from _api.modern import collection
        return collection.remove(block)
    for user in stored.users():
        if user.kind.title == 'Object' and stored in (user.reference('mesh'), user.reference('data')):
            _verse.library.remove(user)
        elif user.reference('parent') == stored:
            user.setWord('parentInverse', '')
    _verse.library.remove(stored)
