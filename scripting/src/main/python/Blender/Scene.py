"""Scenes. The objects of all but the current one are hidden in the world."""
from __future__ import absolute_import, division

import _verse
from _api import session
from _api.base import Absent, Scripted, Strict, accessors, block_of, exported, instance, numbers
from _api.modern.scenes import ModernScene
from Blender import Object
from java.util import Collections
from verse.script.data import SceneSettings

Render = Absent('Blender.Scene.Render')

_scenes = {}
_SETTINGS = _verse.kind('SceneSettings')


def _named(name):
    if name not in _scenes:
        _scenes[name] = Scene(name)
    return _scenes[name]


def GetCurrent():
    return _named(_verse.bytes(_verse.library.scene()))


def Get(name=None):
    for each in set(name for ob in Object.Get() for name in ob._scenes()) | set([GetCurrent().name]):
        _named(each)
    if name is not None and instance(name, basestring) not in _scenes:
        raise NameError('Scene "%s" not found' % name)
    return sorted(_scenes.values(), key=lambda scene: scene.name) if name is None else _scenes[name]


def New(name='Scene'):
    taken = [scene.name for scene in Get()]
    name = instance(name, basestring).replace('\n', ' ') or 'Scene'
    return _named(next(each for each in [name[:21]] + ['%s.%03d' % (name[:17], number) for number in range(1, 1000)] if each not in taken))


def Unlink(scene):
    if instance(scene, Scene) is GetCurrent():
        raise SystemError('the current scene cannot be removed')
    for ob in list(scene.objects):
        scene.unlink(ob)
    if scene._settings():
        _verse.library.remove(scene._settings())
    del _scenes[scene.name]


def _timeline(name):
    def method(self, value=None):
        if value is not None:
            setattr(_verse.timeline, name, int(value))
        return getattr(_verse.timeline, name)
    return method


def _setting(name):
    """A getter that also sets, as those of RenderData do."""
    def method(self, value=None):
        if value is not None and value != method(self):
            setattr(_verse.wrap(self._settings(True)), name, value)
        stored = self._settings()
        if stored is not None:
            return getattr(_verse.wrap(stored), name)
        channel = _SETTINGS.find(name)
        return int(channel.usual()) if channel.whole() else channel.usual()
    return method


class RenderData(Strict):
    """The timeline, which all scenes share, and the size of the picture, which exporters give to cameras."""

    def __init__(self, scene):
        self._scene, self._settings = scene, scene._settings

    def _holder(self, name):
        """Itself, or the same settings in Blender 2.5 if only they have the name."""
        if name.startswith('_') or hasattr(type(self), name):
            return self
        from _api.modern import scene
        return vars(scene.Scene)['render'].fget(self._scene) if hasattr(scene.RenderSettings, name) else self

    def __getattr__(self, name):
        return Strict.__getattr__(self, name) if self._holder(name) is self else getattr(self._holder(name), name)

    def __setattr__(self, name, value):
        Strict.__setattr__(self._holder(name), name, value)

    imageSizeX, imageSizeY, aspectRatioX, aspectRatioY = map(_setting, ['sizeX', 'sizeY', 'aspectX', 'aspectY'])
    sizeX = property(imageSizeX, imageSizeX)
    sizeY = property(imageSizeY, imageSizeY)
    aspectX = property(aspectRatioX, aspectRatioX)
    aspectY = property(aspectRatioY, aspectRatioY)

    startFrame = _timeline('first')
    endFrame = _timeline('last')
    sFrame = property(startFrame, startFrame)
    eFrame = property(endFrame, endFrame)

    def framesPerSec(self, rate=None):
        if rate is not None:
            _verse.timeline.framesPerSecond = max(1, min(120, rate))
            _verse.library.stage().setRate(_verse.timeline.framesPerSecond)
        return int(_verse.timeline.framesPerSecond)

    def currentFrame(self, frame=None):
        if frame is not None:
            _verse.animator().goTo(int(frame))
        return _verse.timeline.frame()

    fps = property(framesPerSec, framesPerSec)
    cFrame = property(currentFrame, currentFrame)


class SceneObjects(Strict):
    def __init__(self, scene, selected_only=False, shown_only=False):
        self._scene = scene
        self._selected_only = selected_only
        self._shown_only = shown_only

    def _blocks(self):
        blocks = SceneSettings.objects(_verse.library, _verse.text(self._scene.name),
                                       Object._unselected if self._selected_only else Collections.emptySet())
        return filter(self._shows(), list(blocks)) if self._shown_only else blocks

    def _shows(self):
        layers = self._scene.Layers
        return lambda block: int(block.peek('Layers')) & layers and not block.peek('restrictDisplay')

    def __iter__(self):
        return iter([_verse.wrap(block) for block in self._blocks()])

    def __contains__(self, ob):
        return bool(isinstance(ob, Object.Object) and self._scene.name in ob._scenes() and not ob._block.isRemoved()
                    and (ob.sel or not self._selected_only) and (not self._shown_only or self._shows()(ob._block)))

    def __len__(self):
        return len(self._blocks())

    def __getitem__(self, index):
        if isinstance(index, slice):
            return list(iter(self))[index]
        blocks = self._blocks()
        if not -len(blocks) <= instance(index, int) < len(blocks):
            raise IndexError('there is no object %d among %d' % (index, len(blocks)))
        return _verse.wrap(blocks[index % len(blocks)])

    def link(self, ob):
        block_of(ob, 'Object')
        if self._scene.name not in ob._scenes():
            ob._set_scenes(ob._scenes() + [self._scene.name])

    def unlink(self, ob):
        block_of(ob, 'Object')
        was = self._scene.name in ob._scenes()
        ob._set_scenes([name for name in ob._scenes() if name != self._scene.name])
        return was

    add, remove = link, unlink

    def new(self, data, name=None):
        if data is None or isinstance(data, basestring):
            return Object.New(data or 'Empty', name, scene=self._scene)
        data = data._stored() if hasattr(data, '_stored') else data
        kind = block_of(data, 'Mesh', 'Lamp', 'Camera', 'Curve', 'Text3d', 'Armature', 'Lattice', 'Metaball').kind.title
        return Object.New(Object._TYPE_OF_DATA[kind], name or data.name, data, self._scene)

    @property
    def selected(self):
        return SceneObjects(self._scene, True)

    @selected.setter
    def selected(self, objects):
        chosen = set(instance(ob, Object.Object) for ob in objects)
        mine = SceneObjects(self._scene)
        for ob in list(iter(self.selected)) + [ob for ob in chosen if ob in mine]:
            ob.sel = ob in chosen

    @property
    def context(self):
        """The selected objects that can be seen."""
        return SceneObjects(self._scene, True, True)

    @context.setter
    def context(self, objects):
        """As in Blender, they are moved to the layers that are shown."""
        self.selected = objects
        layers = self._scene.Layers
        for ob in self.selected:
            ob.Layers = ob.Layers if ob.Layers & layers else layers

    @property
    def active(self):
        """Until a script says otherwise, it is the newest selected object, and rather a mesh than not."""
        if self._scene._active is not None and self._scene._active in SceneObjects(self._scene):
            return self._scene._active
        layers = self._scene.Layers
        return ([None] + sorted(iter(self.selected), key=lambda ob: (ob.Layers & layers != 0, ob.type == 'Mesh')))[-1]

    @active.setter
    def active(self, ob):
        self._scene._active = ob and instance(ob, Object.Object)

    camera = property(lambda self: self._scene.camera, lambda self, ob: setattr(self._scene, 'camera', ob))


class Scene(ModernScene, Scripted, Strict):
    lib = None
    tag = False
    users = property(lambda self: 1)
    render = property(RenderData)
    layers = Object.Object.layers
    objects = property(SceneObjects)
    _layer_mask = _setting('Layers')

    def __init__(self, name):
        self._name = name
        self._active = self._camera = None
        self._cursor = (0.0, 0.0, 0.0)

    def _settings(self, create=False):
        """The block in which the world has what is set of this scene, or None while nothing is."""
        block = SceneSettings.of(_verse.library, _verse.text(self._name))
        if block is None and create:
            block = _verse.library.create(_SETTINGS, _verse.text(self._name))
            block.kept = True
            block.setWord(SceneSettings.SCENE, _verse.text(self._name))
        return block

    _link_holder = _settings

    @property
    def Layers(self):
        return self._layer_mask()

    @Layers.setter
    def Layers(self, mask):
        if not instance(mask, int) & Object.ALL_LAYERS:
            raise ValueError('a scene shows one layer at least')
        before = self.Layers
        after = self._layer_mask(mask & Object.ALL_LAYERS)
        for ob in self.objects if after != before else ():
            if bool(ob.Layers & before) != bool(ob.Layers & after):
                ob._block.touch(ob._block.DETAIL)

    @property
    def camera(self):
        return self._camera if self._camera in self.objects else None

    @camera.setter
    def camera(self, ob):
        self._camera = ob and instance(ob, Object.Object)

    cursor = property(lambda self: self._cursor, lambda self, point: setattr(self, '_cursor', tuple(numbers([point], 3))))

    @property
    def world(self):
        return _verse.wrap(self._settings() and self._settings().reference('world'))

    @world.setter
    def world(self, world):
        if world is not self.world:
            self._settings(True).refer('world', world and block_of(world, 'World'))

    @property
    def properties(self):
        from _api.idprops import IDGroup
        return IDGroup(self._settings)

    def getTimeLine(self):
        from _api.markers import TimeLine
        return TimeLine(self._settings)

    timeline = property(getTimeLine)

    def copy(self, duplicate_objects=1):
        """With 0 the copy has the same objects, with 1 copies that share their data, and with 2 copies of that too."""
        from _api import duplicates
        if duplicate_objects not in (0, 1, 2):
            raise ValueError('duplicate_objects is 0, 1 or 2')
        scene, objects = New(self.name), list(iter(self.objects))
        if self._settings():
            _verse.library.copy(self._settings()).setWord(SceneSettings.SCENE, _verse.text(scene.name))
            scene._settings().kept = True
        copies = duplicates.copy_objects(objects, duplicates.DATA if duplicate_objects == 2 else ()) if duplicate_objects else objects
        for original, copy in zip(objects, copies):
            copy._set_scenes(([] if duplicate_objects else copy._scenes()) + [scene.name])
            if original is self.camera:
                scene.camera = copy
        return scene

    @property
    def name(self):
        return self._name

    @name.setter
    def name(self, name):
        current, objects = self is GetCurrent(), list(iter(self.objects))
        Get()
        if not instance(name, basestring) or '\n' in name:
            raise ValueError('the name of a scene is one line of text')
        if name in _scenes and name != self._name:
            raise ValueError('there is a scene "%s" already' % name)
        for ob in objects:
            ob._set_scenes([name if each == self._name else each for each in ob._scenes()])
        if self._settings():
            _verse.library.rename(self._settings(), _verse.text(name))
            self._settings().setWord(SceneSettings.SCENE, _verse.text(name))
        _scenes[name], self._name = _scenes.pop(self._name), name
        if current:
            self.makeCurrent()

    def __repr__(self):
        return '[Scene "%s"]' % self.name

    def makeCurrent(self):
        _verse.library.setScene(_verse.text(self.name))

    def update(self, full=0):
        """Works the drivers out, and waits until this side and the host agree."""
        session.refresh()
        _verse.flush()
        _verse.animator().refresh()

    def link(self, ob):
        self.objects.link(ob)

    def unlink(self, ob):
        return self.objects.unlink(ob)

    def getChildren(self):
        return list(iter(self.objects))

    def getActiveObject(self):
        return self.objects.active

    def getRenderingContext(self):
        return self.render

    def addMesh(self, name='Mesh', data=None):
        return Object.New('Mesh', name, data, self)

    def addLamp(self, name='Lamp', type='Spot', data=None):
        return self._add('Lamp', name, type, data)

    def addCamera(self, name='Camera', type='persp', data=None):
        return self._add('Camera', name, type, data)

    def _add(self, kind, name, subtype, data):
        ob = Object.New(kind, name, data, self)
        if data is None:
            ob.data.setType(subtype)
        return ob

    def play(self, mode=0, win=None):
        """Goes through all frames once."""
        import time
        for frame in range(_verse.timeline.first, _verse.timeline.last + 1):
            _verse.animator().goTo(frame)
            time.sleep(1 / _verse.timeline.framesPerSecond)
        return 0


accessors(Scene, 'Name:name Layers:layers CurrentCamera:camera')
getCurrent = GetCurrent

__all__ = exported(globals())
