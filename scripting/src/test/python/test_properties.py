# coding: utf-8
from __future__ import absolute_import, division

import random

import harness
from Blender import Material, Object, Scene, Types
from checks import fails, node, same, world
from verse.wire import TagValue


def drawn(dice, depth=0):
    kind = dice.randrange(7 if depth < 3 else 6)
    if kind == 6:
        return dict(('k%d' % at * dice.choice([1, 12]), drawn(dice, depth + 1)) for at in range(dice.randrange(4)))
    return [dice.randint(-5, 5), dice.randint(-2 ** 60, 2 ** 60), dice.uniform(-9, 9),
            'é"\\\n' * dice.choice([0, 1, 200]), [dice.randint(-9, 9) for _ in range(dice.randrange(5))],
            [1.0, dice.random(), -2.0]][kind]


def samples():
    dice = random.Random(5)
    return dict(('p%d' % at * dice.choice([1, 1, 10]), drawn(dice)) for at in range(40))


def types(value):
    if isinstance(value, dict):
        return dict((key, types(each)) for key, each in value.items())
    return map(types, value) if isinstance(value, list) else int if isinstance(value, long) else type(value)


def test_id_properties():
    Material.New('m').properties.update(samples())
    Scene.GetCurrent().properties['author'] = 'me'
    group = Object.New('Empty', 'ob').properties
    group.update({'mass': 2.5, 'floor': -1, 'gone': {'a': 1}, 'door': {'hinge': {'at': [1, 2]}}})
    same(node('ob').tag('properties', 'mass').get(), TagValue.Real(2.5))
    same(node('ob').tag('properties', 'floor').get(), TagValue.Real(-1))
    group['door']['hinge']['at'][1] = 7
    group['door']['open'] = 1
    same(group.pop('gone'), {'a': 1})
    same((type(group['door']), type(group['door']['hinge']['at'])), (Types.IDGroupType, Types.IDArrayType))
    fails(TypeError, 'a property holds', group.__setitem__, 'x', ['a'])
    fails(ValueError, 'finite', group.__setitem__, 'x', float('inf'))
    fails(ValueError, '64000', group.__setitem__, 'mass', 'x' * 70000)
    fails(KeyError, 'x', group.__getitem__, 'x')


def test_id_properties_in_the_next_run():
    found = Material.Get('m').properties.convert_to_pyobject()
    same((found, types(found)), (samples(), types(samples())))
    same(dict(Scene.GetCurrent().properties), {'author': 'me'})
    group = Object.Get('ob').properties
    same(group.convert_to_pyobject(), {'mass': 2.5, 'floor': -1, 'door': {'hinge': {'at': [1, 7]}, 'open': 1}})
    harness.colleague().setTag(node('ob').id(), 'more_properties', '0', TagValue.Text('[{')).join()
    world()
    Scene.GetCurrent().update()
    same(sorted(group), ['floor', 'mass'])
    assert 'damaged properties' in harness.err()


def test_game_properties():
    ob = Object.New('Empty', 'ob')
    for arguments in [('alive', True), ('lives', -3), ('name', 'Ann'), ('speed', 2, 'FLOAT'), ('t', 1.5, 'TIME'),
                      ('x', 1)]:
        ob.addProperty(*arguments)
    ob.getProperty('speed').data = 4
    ob.getProperty('t').name = 'timer'
    ob.removeProperty('x')
    ob.copyAllPropertiesTo(Object.New('Empty', 'other'))
    same(node('ob').tag('game', 'name').get(), TagValue.Text('Ann'))
    fails(RuntimeError, 'no property', ob.getProperty, 'x')
    fails(TypeError, 'is no INT', ob.getProperty('lives').setData, 'many')
    ob.removeAllProperties()


def test_game_properties_in_the_next_run():
    same(Object.Get('ob').game_properties, [])
    same([(each.name, each.type, each.data) for each in Object.Get('other').getAllProperties()],
         [('alive', 'BOOL', True), ('lives', 'INT', -3), ('name', 'STRING', 'Ann'), ('speed', 'FLOAT', 4.0),
          ('timer', 'TIME', 1.5)])
