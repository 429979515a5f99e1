"""Scenes. The objects of all but the current one are hidden in the world."""
from __future__ import absolute_import, division

import _verse
from _api.base import Absent, Strict, accessors, block_of
from _api.modern.scenes import ModernScene
from Blender import Object

Render = Absent('Blender.Scene.Render')

_scenes = {}


def _named(name):
    if name not in _scenes:
        _scenes[name] = Scene(name)
    return _scenes[name]


def GetCurrent():
    return _named(_verse.bytes(_verse.library.scene()))


def Get(name=None):
    for each in set(name for ob in Object.Get() for name in ob._scenes()) | set([GetCurrent().name]):
        _named(each)
    if name is not None and name not in _scenes:
        raise NameError('Scene "%s" not found' % name)
    return sorted(_scenes.values(), key=lambda scene: scene.name) if name is None else _scenes[name]


def New(name='Scene'):
    taken = [scene.name for scene in Get()]
    return _named(next(each for each in [name[:21]] + ['%s.%03d' % (name[:17], number) for number in range(1, 1000)] if each not in taken))


def Unlink(scene):
    if scene is GetCurrent():
        raise SystemError('the current scene cannot be removed')
    for ob in list(scene.objects):
        scene.unlink(ob)
    del _scenes[scene.name]


def _timeline(name):
    def method(self, value=None):
        if value is not None:
            setattr(_verse.timeline, name, value)
        return getattr(_verse.timeline, name)
    return method


class RenderData(Strict):
    """Only the timeline is offered."""

    startFrame = _timeline('first')
    endFrame = _timeline('last')
    sFrame = property(startFrame, startFrame)
    eFrame = property(endFrame, endFrame)

    def framesPerSec(self, rate=None):
        if rate is not None:
            _verse.timeline.framesPerSecond = max(1, min(120, rate))
        return int(_verse.timeline.framesPerSecond)

    def currentFrame(self, frame=None):
        if frame is not None:
            _verse.animator().goTo(frame)
        return _verse.timeline.frame()

    fps = property(framesPerSec, framesPerSec)
    cFrame = property(currentFrame, currentFrame)


class SceneObjects(Strict):
    def __init__(self, scene, selected_only=False):
        self._scene = scene
        self._selected_only = selected_only

    def __iter__(self):
        return iter([ob for ob in Object.Get() if ob in self])

    def __contains__(self, ob):
        return self._scene.name in ob._scenes() and not ob._block.isRemoved() and (ob.sel or not self._selected_only)

    def __len__(self):
        return sum(1 for _ in self)

    def __getitem__(self, index):
        return list(iter(self))[index]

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
        if isinstance(data, basestring):
            return Object.New(data, name, scene=self._scene)
        data = data._stored() if hasattr(data, '_stored') else data
        kind = block_of(data, 'Mesh', 'Lamp', 'Camera', 'Curve', 'Text3d', 'Armature').kind.title
        return Object.New(kind.replace('Text3d', 'Text'), name or data.name, data, self._scene)

    @property
    def selected(self):
        return SceneObjects(self._scene, True)

    @selected.setter
    def selected(self, objects):
        chosen = set(objects)
        for ob in SceneObjects(self._scene):
            ob.sel = ob in chosen

    context = selected

    @property
    def active(self):
        """Until a script says otherwise, it is the newest selected object, and rather a mesh than not."""
        if self._scene._active is not None and self._scene._active in SceneObjects(self._scene):
            return self._scene._active
        return ([None] + sorted(iter(self.selected), key=lambda ob: ob.type == 'Mesh'))[-1]

    @active.setter
    def active(self, ob):
        self._scene._active = ob

    camera = property(lambda self: self._scene.camera, lambda self, ob: setattr(self._scene, 'camera', ob))


class Scene(ModernScene, Strict):
    lib = None
    world = property(lambda self: None)
    render = RenderData()
    camera = None
    Layers = (1 << 20) - 1
    cursor = (0.0, 0.0, 0.0)
    layers = Object.Object.layers
    objects = property(SceneObjects)

    def __init__(self, name):
        self._name = name
        self._active = None

    @property
    def name(self):
        return self._name

    @name.setter
    def name(self, name):
        current, objects = self is GetCurrent(), list(iter(self.objects))
        Get()
        if name in _scenes and name != self._name:
            raise ValueError('there is a scene "%s" already' % name)
        for ob in objects:
            ob._set_scenes([name if each == self._name else each for each in ob._scenes()])
        _scenes[name], self._name = _scenes.pop(self._name), name
        if current:
            self.makeCurrent()

    def __repr__(self):
        return '[Scene "%s"]' % self.name

    def makeCurrent(self):
        _verse.library.setScene(_verse.text(self.name))

    def update(self, full=0):
        """Works the drivers out, and waits until this side and the host agree."""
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
