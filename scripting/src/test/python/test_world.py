# coding: utf-8
from __future__ import absolute_import, division

import os
import shutil
import struct
import tempfile

import Blender
import harness
import verse_world as world
from Blender import Material, Mesh, Object, Scene
from checks import fails, near, node, same
from checks import world as host
from verse.wire import Command, ObjectCommand, Parameter, TagValue

CHIME = '../examples/chime.flac'
TRIANGLE = 'o plate\nv 0 0 0\nv %d 0 0\nv 0 0 500\nf 1 2 3\n'


def scratch(test):
    folder = tempfile.mkdtemp()
    try:
        test(lambda name: os.path.join(folder, name))
    finally:
        shutil.rmtree(folder)


def named(kind):
    return [each.name() for each in host().nodes() if each.type().name() == kind]


def test_tags_by_name():
    wall = Object.New('Empty', 'vägg')
    world.tags('vägg')['site.floor'] = 3
    same(world.tags(wall, 'site'), {'floor': 3})
    same(node(u'vägg').tag('site', 'floor').get(), TagValue.Unsigned(3))
    fails(ValueError, 'from 0 to 1', world.tags(wall).__setitem__, 'acoustics.absorption', 2)
    fails(ValueError, 'no object or material', world.tags, 'nothing')
    fails(TypeError, 'expected an object', world.tags, 7)
    Material.New('vägg')
    fails(ValueError, 'both', world.tags, 'vägg')


def test_acoustics():
    felt = world.acoustics(Material.New('felt'))
    same((felt.absorption, felt.preset, felt.origin), ((0.1,) * 10, None, 'default'))
    felt.absorption = 0.1, 0.2, 0.3, 0.4, 0.5, 0.6
    same(dict(zip(world.OCTAVES, felt.absorption))[500], 0.3)
    same(node('felt', 'Material').tag('acoustics', 'absorption').get().value(), '0.1 0.2 0.3 0.4 0.5 0.6')
    world.acoustics('felt', preset='curtain', scattering=0.25)
    same(felt.absorption[2:8], (0.3, 0.45, 0.65, 0.56, 0.59, 0.71))
    same((felt.scattering, felt.origin), ((0.25,) * 10, 'tag'))
    # The mass law for 0.5 kg/m2 at 4 kHz.
    near(felt.transmission_db[7], 19.0, 0.1)
    same(world.acoustics(Material.New('Carpet_grey')).origin, 'guess')
    assert 'carpet' in world.presets()
    fails(ValueError, 'no preset', setattr, felt, 'preset', 'cheese')
    fails(ValueError, '3 numbers', world.acoustics, 'felt', scattering=0.9, absorption=[0.1] * 3)
    fails(ValueError, '120 dB', setattr, felt, 'transmission_db', -1)
    fails(ValueError, '', setattr, felt, 'absorption', float('nan'))
    fails(TypeError, 'no setting', world.acoustics, 'felt', absorbtion=1)
    fails(AttributeError, 'absorbtion', setattr, felt, 'absorbtion', 1)
    same(world.tags('felt', 'acoustics'), {'preset': 'curtain', 'scattering': 0.25})
    box = Scene.GetCurrent().objects.new(Mesh.Primitives.Cube(), 'box')
    box.getData(mesh=1).materials = [Material.Get('felt')]
    world.acoustics(box, absorption=0.5)
    assert "counts before the object's: felt" in harness.err()


def test_sources_and_listeners():
    bell = world.add_source('bell', CHIME, at=(1, 2, 3), gain=0.5, loop=False)
    same((bell.gain, bell.loop, bell.play, bell.directivity), (0.5, False, True, 'omni'))
    bell.directivity = 'talker'
    near(node('bell').transform().position().value().z(), -2)
    same([link.linked() for link in node('bell').links('audio')], [node('chime.flac', 'Audio').id()])
    Scene.GetCurrent().objects.link(bell.object.copy())
    same(world.add_listener('ear', at=(0, 0, 1)), Object.Get('ear'))
    assert node('ear').tagGroup('listener').isPresent()
    fails(ValueError, '1000', setattr, bell, 'gain', -1)
    fails(TypeError, 'True or False', setattr, bell, 'play', 'no')
    fails(ValueError, 'cardioid', world.add_source, 'other', CHIME, at=(0, 0, 0), directivity='wide')
    fails(IOError, 'cannot read', world.add_source, 'other', 'pom.xml', at=(0, 0, 0))
    fails(ValueError, 'no sound source', world.source, 'ear')
    same(sorted(each.name for each in Object.Get()), ['bell', 'bell.001', 'ear'])


def test_sources_and_listeners_in_the_next_run():
    same([(each.object.name, each.gain) for each in world.sources()], [('bell', 0.5), ('bell.001', 0.5)])
    world.add_source('bell', CHIME)
    same(named('AUDIO'), ['chime.flac'])
    world.remove_source('bell')
    world.remove_listener('ear')
    same((world.sources(), world.listeners()), ([world.source('bell.001')], []))


def test_load_and_save():
    def test(path):
        changes = []
        world.on_change(changes.append)
        open(path('plate.obj'), 'w').write(TRIANGLE % 1000)
        plate, = [each for each in world.load(path('plate.obj'), unit='mm', up='z') if each.type == 'Mesh']
        near(plate.getBoundBox()[6], (1, 0, 0.5))
        same(harness.err(), '')
        world.tags(plate)['site.kept'] = True
        open(path('plate.obj'), 'w').write(TRIANGLE % 2000)
        plate, = [each for each in world.load(path('plate.obj'), 'mm', 'z', replace=True) if each.type == 'Mesh']
        near(plate.getBoundBox()[6], (2, 0, 0.5))
        same((len(named('GEOMETRY')), world.tags(plate)['site.kept']), (1, True))
        plate.LocZ += 1
        world.save(path('out.stl'))
        cells = struct.unpack('<12f', open(path('out.stl'), 'rb').read()[84:132])
        near(sorted(cells[3::3]), (0, 0, 2))
        assert 'left out' in harness.err(), harness.err()
        world.load(path('plate.obj'))
        assert 'Y up (assumed)' in harness.err() and 'replace=True' in harness.err(), harness.err()
        world.wait(0)
        same(changes, [])
        fails(ValueError, 'unit is one of', world.load, path('plate.obj'), unit='yard')
        fails(IOError, 'no such file', world.load, path('none.obj'))
        fails(IOError, 'cannot be written', world.save, path('out.fbx'))
    scratch(test)


def test_an_empty_world_replaces_no_model():
    def test(path):
        open(path('old.vml'), 'w').write(' ' * 5000)
        fails(IOError, 'force=True', world.save, path('old.vml'))
        same(os.path.getsize(path('old.vml')), 5000)
        world.save(path('old.vml'), force=True)
        assert '<vml' in open(path('old.vml')).read()
    scratch(test)


def test_calls():
    other, heard = harness.colleague(), []
    other.addListener(lambda command: isinstance(command, ObjectCommand.MethodCall) and heard.append(command))
    group = other.create(ObjectCommand.MethodGroupCreate(other.avatar(), Command.ANY, 'door')).join()
    kinds = ('speed', 'REAL64'), ('turns', 'UINT8'), ('to', 'REAL64_VEC3'), ('word', 'STRING'), ('who', 'NODE')
    method = other.create(ObjectCommand.Method(other.avatar(), group.id(), Command.ANY, 'open', [
        Parameter(Parameter.Type.valueOf(kind), name) for name, kind in kinds])).join()
    found, = world.methods()
    same((found.name, found.parameters), ('guest.door.open', [(name, kind.lower()) for name, kind in kinds]))
    world.call('guest.door.open', 0.1 + 0.2, True, (1, 2, 3), who=Object.New('Empty', 'porter'), word='ö')
    assert world.wait(10, until=lambda: heard)
    speed, turns, to, word, who = method.arguments(heard[0])
    same((speed, turns, list(to), word, who), (0.1 + 0.2, 1, [1, 2, 3], u'ö', node('porter').id()))
    fails(ValueError, '0 to 255', found, 1, 256, (1, 2, 3), '', None)
    fails(TypeError, 'takes 3 numbers', found, 1, 1, (1, 2), '', None)
    fails(TypeError, 'a value for who', found, 1, 1, (1, 2, 3), '')
    fails(ValueError, 'guest.door.open', world.call, 'guest.door.shut')


def test_an_operator_runs_while_the_script_waits():
    import bpy
    counts = []

    class Count(bpy.types.Operator):
        bl_idname = 'test.count'
        count = bpy.props.IntProperty()

        def execute(self, context):
            counts.append(self.count)
            return {'FINISHED'}

    assert world.wait(10, until=world.methods)
    world.call('scripting.test.count', 7)
    assert world.wait(10, until=lambda: counts == [7])


def test_the_curtain_example():
    every = world.every
    world.every = lambda seconds: every(0.001)
    for size in 0.04, 1, 0.04:
        Blender.Run('../examples/curtain.py')
        near(node('long curtain').transform().scale().x(), size)
    same((len(world.sources()), len(world.listeners()), len(named('GEOMETRY'))), (1, 1, 4))


def test_a_traceback_through_pythons_library():
    import traceback
    try:
        shutil.copy('no such file', 'nowhere')
    except IOError:
        assert 'in copyfile' in traceback.format_exc()
