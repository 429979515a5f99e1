from __future__ import absolute_import, division

import _verse
import Blender
import harness
import verse_world as world
from Blender import Material, Mesh, Scene
from checks import fails, near, node, same
from verse.wire import GeometryCommand, NodeCommand, NodeType, ObjectCommand, Precision, TagValue, TextCommand, Vec3


def told(changes):
    """What has come by now."""
    harness.colleague()
    Scene.GetCurrent().update()
    world.wait(0)
    found = [(change.thing.name, sorted(change.what)) for change in changes]
    del changes[:]
    return found


def test_a_colleagues_changes_are_told_and_own_ones_are_not():
    changes, of_door = [], []
    world.on_change(changes.append)
    door = Scene.GetCurrent().objects.new(Mesh.Primitives.Cube(), 'door')
    watch = world.on_change(of_door.append, of='door')
    mesh = door.getData(mesh=1)
    mesh.materials = [Material.New('oak')]
    for step in range(3):
        door.RotZ, door.LocX, mesh.materials[0].R = 7 + step, step, step / 3
        mesh.verts[0].co.x += 0.1
        world.tags(door)['a.b'] = step
        same(told(changes), [])
    other, number = harness.colleague(), node('door').id()
    other.send(ObjectCommand.Position(number, Vec3(1, 2, 3)))
    same(told(changes), [('door', ['location'])])
    near(door.loc, (1, -3, 2))
    other.setTag(number, 'a', 'b', TagValue.Flag(True)).join()
    other.send(NodeCommand.NodeName(number, 'gate'), ObjectCommand.Hide(number, True))
    same(told(changes), [('gate', ['a.b', 'hidden', 'name'])])
    # An avatar begins like this.
    chair = other.createNode(NodeType.OBJECT, 'Object_Node_99').join()
    same(told(changes), [])
    other.send(NodeCommand.NodeName(chair, 'chair'))
    same(told(changes), [('chair', ['added'])])
    other.send(NodeCommand.NodeDestroy(number))
    same(told(changes), [('gate', ['removed'])])
    same((len(of_door), watch.active), (3, False))


def test_timers():
    calls = []
    world.after(0.02, lambda: calls.append('once'))
    world.after(0, lambda: calls.append('first'))
    world.after(0, lambda: calls.append('never')).cancel()

    @world.every(0.001)
    def tick():
        calls.append('tick')
        if calls.count('tick') == 3:
            tick.cancel()

    assert world.wait()
    same((calls[0], sorted(calls[1:])), ('first', ['once', 'tick', 'tick', 'tick']))
    same(world.wait(0.001, until=lambda: False), False)
    fails(ValueError, 'from 0.001', world.every, 0, tick)
    fails(TypeError, 'a callback is a function', world.after, 1, 'tick')


def test_frames():
    frames = []
    callback = world.on_frame(frames.append)
    Blender.Set('curframe', 5)
    callback.cancel()
    Blender.Set('curframe', 6)
    same(frames, [5])


def test_one_that_fails_ends_alone():
    calls = []
    broken = world.every(0.001, lambda: world.wait(1))
    world.after(0.005, lambda: calls.append(1))
    world.wait()
    same((calls, broken.active, _verse.callbacks().status()), ([1], False, 1))
    assert 'a callback cannot wait' in harness.err() and 'not called again' in harness.err(), harness.err()


def test_a_colleagues_mesh_and_text():
    Scene.GetCurrent().objects.new(Mesh.Primitives.Cube(), 'box').getData(mesh=1).name = 'shape'
    Blender.Text.New('notes').write('a')
    changes = []
    world.on_change(changes.append)
    text = node('notes', 'Text')
    harness.colleague().send(TextCommand.TextEdit(text.id(), text.buffers()[0].id(), 0, 0, 'b'))
    same(told(changes), [('notes', ['content'])])
    harness.colleague().send(GeometryCommand.VertexDelete(node('shape', 'Geometry').id(), Precision.values()[0], 0))
    same(told(changes), [('shape', ['content'])])
