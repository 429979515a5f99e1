"""All data by type and name."""
from __future__ import absolute_import, division

import Blender as _Blender
import _verse
from _api.base import Block as _Block, block_of as _block_of, not_offered as _not_offered
from _api.modern.base import Named as _Named, is_modern as _is_modern
from verse.script.python import Dialect as _Dialect

# What a collection holds in Blender 2.5, where that is more or other than its own kind
_MODERN_KINDS = {'Curve': ['Curve', 'Text3d'], 'Action': ['Ipo', 'Action']}
_TYPES = ('Mesh', 'Lamp', 'Camera', 'Curve', 'Text', 'Armature', 'Empty')

filepath = ''


class libBlockSeq(_Named):
    def __init__(self, kind, new):
        self._kind, self._new = kind, new
        self._active = None

    def _kinds(self):
        return _MODERN_KINDS[self._kind] if self._kind in _MODERN_KINDS and _is_modern() else [self._kind]

    def _all(self):
        if self._kind == 'Scene':
            blocks = _Blender.Scene.Get()
        else:
            blocks = [block for kind in self._kinds() for block in _verse.all(kind)]
        return sorted(blocks, key=lambda block: block.name.lower()) if _is_modern() else blocks

    def _find(self, name):
        if self._kind == 'Scene':
            return _Named._find(self, name)
        return next((block for block in [_verse.find(kind, name) for kind in self._kinds()] if block is not None), None)

    def __len__(self):
        return len(_Blender.Scene.Get()) if self._kind == 'Scene' else sum(
            _verse.library.all(_verse.kind(kind)).size() for kind in self._kinds())

    def new(self, *arguments, **options):
        if 'filename' in options:
            return getattr(_Blender, self._kind).Load(options['filename'])
        if self._is_modern_call(arguments, options):
            from _api.modern import library
            return library.maker(self._kind)(*arguments, **options)
        if self._kind in ('Object', 'Lamp') or any(isinstance(name, basestring) and len(name) > 21 for name in arguments):
            _Dialect.doubt('what bpy.data makes with new()')
        return self._new(*arguments, **options)

    def _is_modern_call(self, arguments, options):
        """Where only one of the APIs takes these arguments, they decide."""
        if self._kind == 'Object':
            first, second = (arguments + (None, None))[:2]
            if 'object_data' in options or isinstance(second, _Block):
                return True
            if not isinstance(first, basestring) or isinstance(second, basestring) or len(arguments) < 2:
                return False
            return first not in _TYPES or _is_modern()
        if self._kind in ('Lamp', 'Curve', 'Texture'):
            return len(arguments) + len(options) == 2
        return self._kind != 'Ipo' and bool(arguments or options) and _is_modern()

    def load(self, filepath=None, check_existing=False, filename=None):
        return self.new(filename=filepath or filename)

    def unlink(self, block):
        if self._kind == 'Scene':
            _Blender.Scene.Unlink(block)
        else:
            _verse.library.remove(_block_of(block, self._kind))

    def remove(self, block, do_unlink=True):
        from _api.modern import library
        library.remove(_MODERN_KINDS.get(self._kind, [self._kind]), block, do_unlink)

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


class _Listed(libBlockSeq):
    """Data of which a module knows, and the library does not."""

    def __init__(self, what, listed):
        libBlockSeq.__init__(self, what, None)
        self._all = listed

    _find, __len__ = _Named.__dict__['_find'], _Named.__dict__['__len__']

    def new(self, *arguments, **options):
        raise _not_offered('Making %s with bpy.data' % self._kind)


def _by_name(kind):
    return libBlockSeq(kind, lambda *name, **options: getattr(_Blender, kind).New(*name, **options))


scenes, meshes, materials, textures, curves, texts, groups, worlds, armatures = map(
    _by_name, 'Scene Mesh Material Texture Curve Text Group World Armature'.split())
objects = libBlockSeq('Object', lambda data, name=None: scenes.active.objects.new(data, name))
lamps = libBlockSeq('Lamp', lambda name='Lamp': _Blender.Lamp.New('Lamp', name))
cameras = libBlockSeq('Camera', lambda name='Camera': _Blender.Camera.New('persp', name))
images = libBlockSeq('Image', lambda name='Image', width=256, height=256: _Blender.Image.New(name, width, height, 24))
ipos = libBlockSeq('Ipo', lambda name, type: _Blender.Ipo.New(type, name))
actions = libBlockSeq('Action', lambda name='Action': _Blender.Armature.NLA.NewAction(name))
fonts = _Listed('a font', lambda: _Blender.Text3d.Font.Get())
metaballs = _Listed('a metaball', lambda: _Blender.Metaball.Get())
lattices = _Listed('a lattice', list)
lights, collections = lamps, groups
