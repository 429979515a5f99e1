"""A scene and the context in Blender 2.5."""
from __future__ import absolute_import, division

import _verse
from _api.modern import ids
from _api.modern.base import Listed, Named, Struct, alias, ignored, not_offered, one_of, unshown
from Blender import Scene as classic


def active(scene):
    """Once a script has chosen one, no other takes its place."""
    if scene._active is None:
        return None if scene.__dict__.get('_chosen') else scene.objects.active
    return scene._active if scene._active in scene.objects else None


def set_active(scene, ob):
    scene.objects.active = ob
    scene._chosen = True


class SceneObjects(Named):
    """It also has the methods of Blender 2.4."""

    def __init__(self, scene):
        self._scene = scene

    def _all(self):
        return list(iter(self._scene.objects))

    def _find(self, name):
        ob = _verse.find('Object', name)
        return ob if ob in self._scene.objects else None

    active = property(lambda self: active(self._scene), lambda self, ob: set_active(self._scene, ob))

    def __getattr__(self, name):
        return getattr(self._scene.objects, name)

    def __setattr__(self, name, value):
        if name in ('selected', 'context', 'camera'):
            setattr(self._scene.objects, name, value)
        else:
            Named.__setattr__(self, name, value)


class RenderSettings(classic.RenderData):
    resolution_x, resolution_y = alias('sizeX'), alias('sizeY')
    __getattr__, __setattr__ = Struct.__dict__['__getattr__'], Struct.__dict__['__setattr__']
    resolution_percentage = unshown('RenderSettings.resolution_percentage', 100)
    engine = unshown('RenderSettings.engine', 'BLENDER_EEVEE')
    filepath = unshown('RenderSettings.filepath', '')
    film_transparent = unshown('RenderSettings.film_transparent', False)
    image_settings, ffmpeg = ignored('render.image_settings'), ignored('render.ffmpeg')
    fps_base = property(lambda self: 1.0)


def _cursor(scene):
    from _api.modern.vector import Vector
    point = list(scene.cursor)
    return Vector._of(point, lambda: setattr(scene, 'cursor', point))


class View3DCursor(Struct):
    def __init__(self, scene):
        self._scene = scene

    location = property(lambda self: _cursor(self._scene), lambda self, point: setattr(self._scene, 'cursor', point))


class ViewLayer(Struct):
    name = 'ViewLayer'

    def __init__(self, scene):
        self._scene = scene

    objects = property(lambda self: SceneObjects(self._scene))
    active_layer_collection = property(lambda self: LayerCollection(self._scene))

    def update(self):
        """Works the drivers out. Matrices are always up to date."""
        _verse.animator().refresh()


class LayerCollection(Struct):
    def __init__(self, scene):
        self._scene = scene

    collection = property(lambda self: self._scene.collection)


def _of_timeline(name):
    return property(lambda self: getattr(_verse.timeline, name),
                    lambda self, frame: setattr(_verse.timeline, name, int(frame)))


class Scene(object):
    """Its `self` is the scene of Blender 2.4."""

    objects = property(SceneObjects)
    render = property(lambda self: self.__dict__.setdefault('_render', RenderSettings(self)))
    cursor = property(View3DCursor)
    cursor_location = property(_cursor, lambda self, point: setattr(self, 'cursor', point))
    view_layers = property(lambda self: Listed([ViewLayer(self)]))
    eevee, cycles, view_settings = map(ignored, ('scene.eevee', 'scene.cycles', 'scene.view_settings'))
    frame_start, frame_end = _of_timeline('first'), _of_timeline('last')
    frame_current = property(lambda self: _verse.timeline.frame(), lambda self, frame: self.frame_set(frame))
    get, keys, values, items, pop = map(ids.of_properties, ('get', 'keys', 'values', 'items', 'pop'))

    @property
    def collection(self):
        from _api.modern.collection import SceneCollection
        return self.__dict__.setdefault('_collection', SceneCollection(self))

    def frame_set(self, frame, subframe=0):
        if subframe or frame != int(frame):
            raise not_offered('A time between two frames', ValueError)
        _verse.animator().goTo(int(frame))


class PreferencesEdit(Struct):
    _interpolation = 'BEZIER'
    keyframe_new_interpolation_type = property(
        lambda self: self._interpolation,
        lambda self, mode: setattr(self, '_interpolation', one_of(mode, ('CONSTANT', 'LINEAR', 'BEZIER'))))


class Preferences(Struct):
    edit = PreferencesEdit()


def of_context(name):
    scene = classic.GetCurrent()
    if name == 'collection':
        return scene.collection
    if name == 'view_layer':
        return ViewLayer(scene)
    if name in ('preferences', 'user_preferences'):
        return Preferences()
    if name in ('visible_objects', 'selectable_objects'):
        return [ob for ob in scene.objects if ob.visible_get()]
    if name == 'blend_data':
        import bpy
        return bpy.data
    raise not_offered('context.' + name)
