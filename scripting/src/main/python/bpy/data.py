"""All data by type and name."""
from __future__ import absolute_import, division

import Blender as _Blender
import _verse
from _api.base import Strict as _Strict, block_of as _block_of


class libBlockSeq(_Strict):
    def __init__(self, kind, new):
        self._kind, self._new = kind, new
        self._active = None

    def _all(self):
        return getattr(_Blender, self._kind).Get()

    def __iter__(self):
        return iter(self._all())

    def __len__(self):
        return len(self._all())

    def __getitem__(self, name):
        try:
            return getattr(_Blender, self._kind).Get(name + '')
        except (NameError, ValueError):
            raise KeyError('there is no %s "%s"' % (self._kind, name))

    def new(self, *arguments, **options):
        module = getattr(_Blender, self._kind)
        if 'filename' in options:
            return module.Load(options['filename'])
        return self._new(module, *arguments, **options)

    def load(self, filename):
        return self.new(filename=filename)

    def unlink(self, block):
        if self._kind == 'Scene':
            _Blender.Scene.Unlink(block)
        else:
            _verse.library.remove(_block_of(block, self._kind))

    @property
    def active(self):
        return _Blender.Scene.GetCurrent() if self._kind == 'Scene' else self._active

    @active.setter
    def active(self, block):
        self._active = block
        if self._kind == 'Scene':
            block.makeCurrent()

    def _set_tags(self, value):
        for block in self:
            block.tag = value

    tag = property(None, _set_tags)


def _by_name(module, *name, **options):
    return module.New(*name, **options)


scenes, meshes, materials, textures, curves, texts = [
    libBlockSeq(_kind, _by_name) for _kind in 'Scene Mesh Material Texture Curve Text'.split()]
objects = libBlockSeq('Object', lambda module, data, name=None: scenes.active.objects.new(data, name))
lamps = libBlockSeq('Lamp', lambda module, name='Lamp': module.New('Lamp', name))
cameras = libBlockSeq('Camera', lambda module, name='Camera': module.New('persp', name))
images = libBlockSeq('Image', lambda module, name='Image', width=256, height=256: module.New(name, width, height, 24))
ipos = libBlockSeq('Ipo', lambda module, name, type: module.New(type, name))
