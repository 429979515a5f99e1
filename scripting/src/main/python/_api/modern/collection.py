"""Collections, as the groups of Blender 2.4.

An object is in a scene while it is in the scene's own collection, or in one that hangs under that. A group refers to
the one above it, or has its scene's name as a word.
"""
from __future__ import absolute_import, division

import _verse
from _api.base import block_of
from _api.modern import ids
from _api.modern.base import Listed, Named, Struct
from Blender import Scene

_ABOVE, _SCENE, _DIRECT = 'above', 'scene', 'direct'


def _scene_of(group):
    """The name of the scene that it hangs under, or ''."""
    block, seen = group._block, set()
    while block.reference(_ABOVE) is not None and block not in seen:
        seen.add(block)
        block = block.reference(_ABOVE)
    return _verse.bytes(block.word(_SCENE))


def _groups(ob):
    return [_verse.wrap(user) for user in ob._block.users() if user.kind.title == 'Group']


def _is_direct(ob, scene):
    return scene in ob._scenes() and bool(ob._block.word(_DIRECT) or scene not in map(_scene_of, _groups(ob)))


def holders(ob):
    return _groups(ob) + [Scene.Get(scene).collection for scene in ob._scenes() if _is_direct(ob, scene)]


def _place(ob, direct):
    """Puts it in the scenes of its groups, and in those that hold it themselves."""
    grouped = set(filter(None, map(_scene_of, _groups(ob))))
    ob._block.setWord(_DIRECT, '1' if grouped & direct else '')
    ob._set_scenes(sorted(grouped | direct))


def _direct_scenes(ob):
    return set(scene for scene in ob._scenes() if _is_direct(ob, scene))


def _regroup(objects, change):
    before = [(ob, _direct_scenes(ob)) for ob in objects]
    change()
    for ob, direct in before:
        _place(ob, direct)


def _below(group):
    return sorted((_verse.wrap(user) for user in group._block.users() if user.reference(_ABOVE) == group._block),
                  key=lambda each: each.name)


def _all_objects(group):
    groups, objects = [group], []
    for each in groups:
        groups += [child for child in _below(each) if child not in groups]
        objects += list(iter(each.objects))
    seen = set()
    return [ob for ob in objects if not (ob in seen or seen.add(ob))]


def remove(group):
    _regroup(_all_objects(group), lambda: _verse.library.remove(group._block))


class CollectionObjects(Named):
    def __init__(self, group):
        self._group = group

    def _all(self):
        return list(iter(self._group.objects))

    def _has(self, ob):
        return ob in self._group.objects

    def _put(self, ob, member):
        _regroup([ob], lambda: (self._group.objects.link if member else self._group.objects.unlink)(ob))

    def link(self, object):
        if block_of(object, 'Object').isRemoved():
            raise ReferenceError('the object "%s" has been removed' % object.name)
        if self._has(object):
            raise RuntimeError('the object "%s" is in this collection already' % object.name)
        self._put(object, True)

    def unlink(self, object):
        block_of(object, 'Object')
        if not self._has(object):
            raise RuntimeError('the object "%s" is not in this collection' % object.name)
        self._put(object, False)


class SceneCollectionObjects(CollectionObjects):
    def __init__(self, scene):
        self._scene = scene

    def _all(self):
        return filter(self._has, list(iter(self._scene.objects)))

    def _has(self, ob):
        return _is_direct(ob, self._scene.name)

    def _put(self, ob, member):
        _place(ob, _direct_scenes(ob) ^ {self._scene.name})


class CollectionChildren(Named):
    """Of a group, or else of a scene."""

    def __init__(self, group, scene=None):
        self._group, self._scene = group, scene

    def _all(self):
        if self._group is not None:
            return _below(self._group)
        return [group for group in _verse.all('Group') if _verse.bytes(group._block.word(_SCENE)) == self._scene.name]

    def link(self, child):
        block, above = block_of(child, 'Group'), self._group and self._group._block
        if block.word(_SCENE) or block.reference(_ABOVE) is not None:
            raise RuntimeError('the collection "%s" is linked already, and can have only one place here' % child.name)
        seen = set()
        while above is not None and above not in seen:
            seen.add(above)
            above = above.reference(_ABOVE)
        if block in seen:
            raise RuntimeError('the collection "%s" cannot be inside itself' % child.name)
        self._hang(child, self._group and self._group._block, self._scene.name if self._scene else '')

    def unlink(self, child):
        if child not in self._all():
            raise RuntimeError('the collection "%s" is not in this one' % child.name)
        self._hang(child, None, '')

    def _hang(self, child, above, scene):
        def change():
            child._block.refer(_ABOVE, above)
            child._block.setWord(_SCENE, _verse.text(scene))
        _regroup(_all_objects(child), change)


class Collection(ids.ID):
    objects = property(CollectionObjects)
    children = property(CollectionChildren)
    all_objects = property(lambda self: Listed(_all_objects(self)))


class SceneCollection(Struct):
    name = 'Scene Collection'

    def __init__(self, scene):
        self._scene = scene

    objects = property(lambda self: SceneCollectionObjects(self._scene))
    children = property(lambda self: CollectionChildren(None, self._scene))
    all_objects = property(lambda self: Listed(list(iter(self._scene.objects))))
