"""What every block has in Blender 2.5.

The `self` of these classes is the block of Blender 2.4, and code of the API gets that version's answers from it.
"""
from __future__ import absolute_import, division

import _verse
from _api.modern.base import alias

MAX_NAME_BYTES = 63

_COLLECTIONS = {'Object': 'objects', 'Mesh': 'meshes', 'Material': 'materials', 'Lamp': 'lights', 'Camera': 'cameras',
                'Curve': 'curves', 'Text3d': 'curves', 'Texture': 'textures', 'Image': 'images', 'Text': 'texts',
                'Ipo': 'actions', 'Action': 'actions', 'Group': 'collections', 'Armature': 'armatures',
                'Key': 'shape_keys', 'World': 'worlds'}


def rename(block, name):
    _verse.library.rename(block._block, _verse.text(name), MAX_NAME_BYTES)
    return block


def of_properties(name):
    def method(self, *arguments):
        return getattr(self.properties, name)(*arguments)
    return method


class ID(object):
    name = name_full = property(lambda self: self.name, rename)
    use_fake_user = alias('fakeUser', bool)
    library = property(lambda self: None)
    get, keys, values, items, pop = map(of_properties, ('get', 'keys', 'values', 'items', 'pop'))

    def copy(self):
        copy = _verse.wrap(_verse.library.copy(self._block))
        # The library has cut the name to the length of Blender 2.4.
        return rename(copy, self.name) if len(self.name) > 17 else copy

    def update_tag(self, refresh=None):
        """A change is noted when it is made."""

    def _describe(self):
        return 'bpy.data.%s[%r]' % (_COLLECTIONS.get(self._block.kind.title, 'blocks'), self.name)


def _of_animation(name):
    def method(self, *arguments, **options):
        from _api.modern import animation
        return getattr(animation, name)(self, *arguments, **options)
    return method


class Animated(ID):
    keyframe_insert, keyframe_delete, driver_add, driver_remove, animation_data_create, animation_data_clear = map(
        _of_animation, ('insert_key', 'delete_key', 'add_driver', 'remove_driver', 'create_data', 'clear_data'))
    animation_data = property(_of_animation('data_of'))
