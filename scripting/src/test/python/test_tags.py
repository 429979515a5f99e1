# coding: utf-8
from __future__ import absolute_import, division

import harness
from _api.tags import Tags
from Blender import Material, Object, Scene
from checks import fails, node, same, world
from verse.wire import TagValue

VALUES = {'a.flag': True, 'a.whole': 7, 'a.real': -0.5, 'b.text': 'é板', 'b.three': (1.0, 2.0, 3.0),
          'b.blob': bytearray([0, 200])}


def test_values():
    wall = Object.New('Empty', 'wall')
    Tags(wall).update(VALUES)
    Tags(Material.New('stone'))['used.by'] = wall
    same(node('wall').tag('a', 'whole').get(), TagValue.Unsigned(7))
    Tags(wall.copy()).pop('a.flag')


def test_values_in_the_next_run():
    same(dict(Tags(Object.Get('wall'))), VALUES)
    same(dict(Tags(Object.Get('wall.001'), 'a')), {'whole': 7, 'real': -0.5})
    same(Tags(Material.Get('stone'))['used.by'], Object.Get('wall'))


def test_a_colleagues_tag_stays_theirs():
    wall = Object.New('Empty', 'wall')
    Tags(wall).update({'a.x': 1, 'a.y': 1})
    harness.colleague().setTag(node('wall').id(), 'a', 'x', TagValue.Unsigned(2)).join()
    Tags(wall)['a.y'] = 3
    world()
    Scene.GetCurrent().update()
    same(dict(Tags(wall)), {'a.x': 2, 'a.y': 3})


def test_refusals():
    tags = Tags(Object.New('Empty'))
    fails(KeyError, 'group.tag', tags.__setitem__, 'bare', 1)
    fails(ValueError, 'cannot carry', tags.__setitem__, 'a.long', 'x' * 600)
    fails(ValueError, 'exactly', tags.__setitem__, 'a.nan', float('nan'))
    fails(TypeError, 'a tag holds', tags.__setitem__, 'a.list', [1, 2])
    same(len(tags), 0)
