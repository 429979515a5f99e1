"""What a block needs of Blender 2.5 in its own class. PyBlock finds all other names in the classes of this package."""
from __future__ import absolute_import, division

_CLASSES = {'Object': 'object.Object', 'Mesh': 'mesh.Mesh', 'Material': 'material.Material', 'Lamp': 'data.Light',
            'Camera': 'data.Camera', 'Text3d': 'data.TextCurve', 'Text': 'data.Text', 'Image': 'data.Image',
            'Curve': 'curve.Curve', 'Group': 'collection.Collection', 'Ipo': 'animation.Action',
            'World': 'data.World'}


def modern_class(kind):
    module, name = _CLASSES.get(kind, 'ids.ID').split('.')
    return getattr(__import__('_api.modern.' + module, fromlist=[name]), name)


class WithProperties(object):
    """Custom properties, as in ob['name']."""

    def __getitem__(self, name):
        return self.properties[name]

    def __setitem__(self, name, value):
        self.properties[name] = value

    def __delitem__(self, name):
        del self.properties[name]

    def __contains__(self, name):
        return name in self.properties


class ModernBlock(WithProperties):
    def __dir__(self):
        block = self._block
        names = dir(type(self)) + dir(modern_class(block.kind.title))
        return sorted(set(names + [str(channel.name()) for channel in block.kind.channels()]))
