"""Modifiers, and what the viewer's own code makes of the world that a script leaves."""
from __future__ import absolute_import, division

import random

import Blender
import harness
from Blender import Armature, Ipo, Mesh, NMesh, Object, Scene
from Blender.Mathutils import Quaternion
from Blender.Modifier import Settings, Types
from checks import fails, near, node, same, world
from java.time import Instant
from org.joml import Vector3d
from rigs import add, arm, evaluated, points, strip
from verse.scene import Conventions, Placement, Pose, Skin
from verse.wire import Elements, LayerType


def shown(name):
    link, = node(name).links('geometry')
    return world().node(link.linked()).get()


def moment(frame):
    """Clips start in 1970 at frame 1. This is ten rounds of ten frames later."""
    return Instant.ofEpochMilli((frame - 1 + 100) * 40)


def placement(name, frame):
    return next(each for each in Placement.at(world(), moment(frame)) if each.object().name() == name)


def seen(name, frame=1):
    """The shown mesh's points after its bones and morph targets, in Blender's axes."""
    mesh = shown(name)
    bones = Pose(world(), node(name), moment(frame)).bones(mesh)
    targets = list(enumerate(Skin.weights(placement(name, frame), mesh)))
    found = []
    for vertex in mesh.vertices().ids().toArray():
        def vector(layer):
            return Vector3d(*[mesh.layer(layer).get().value(vertex, axis) for axis in range(3)])
        point = vector('vertex')
        for bone in mesh.bones():
            if mesh.layer(bone.weight()).isPresent():
                shift = bones[bone.id()].transformPosition(vector('vertex')).sub(vector('vertex'))
                point.fma(mesh.layer(bone.weight()).get().value(vertex, 0), shift)
        for target, weight in targets:
            point.fma(weight, vector('morph%d' % target))
        found.append((point.get(0), -point.get(2), point.get(1)))
    return found


def test_subsurf():
    ob = add(Mesh.Primitives.Cube(2), 'cube')
    modifier = ob.modifiers.append(Types.SUBSURF)
    # By Catmull and Clark's rules, a cube's corners go to 5/9, and the middles of its edges to 3/4.
    near(sorted(sorted(map(abs, point)) for point in points(evaluated(ob))),
         [[0, 0, 1]] * 6 + [[0, 0.75, 0.75]] * 12 + [[5 / 9] * 3] * 8)
    same([len(evaluated(ob, **options).faces) for options in ({'render': 1}, {'cage': 1})], [96, 6])
    same((shown('cube').polygons().count(), shown('cube').edgeCrease().fallback()), (6, 0))
    for edge in ob.getData(mesh=1).edges:
        edge.crease = 255
    modifier[Settings.LEVELS] = 2
    same((shown('cube').polygons().count(), shown('cube').edgeCrease().fallback()), (96, Conventions.SHARP))
    fails(ValueError, 'BOOLEAN', ob.modifiers.append, Types.BOOLEAN)
    fails(KeyError, 'no setting AXIS_X', modifier.__getitem__, Settings.AXIS_X)
    sheet = add(strip(), 'sheet')
    sheet.modifiers = ob.modifiers
    sheet.modifiers[0][Settings.LEVELS] = 1
    near(points(evaluated(sheet))[0], (1 / 8, 1 / 8, 0))


def test_subsurf_in_the_next_run():
    ob = Object.Get('cube')
    same((len(Mesh.Get()), len(ob.getData(mesh=1).faces), ob.modifiers[0][Settings.LEVELS]), (2, 6, 2))
    near([max(map(abs, vert.co)) for vert in NMesh.GetRawFromObject('cube').verts], [1] * 98)
    ob.modifiers.remove(ob.modifiers[0])
    Scene.GetCurrent().objects.unlink(Object.Get('sheet'))
    same(shown('cube').name(), ob.getData(name_only=1))
    same([each.name() for each in world().nodes() if each.name().endswith('.shown')], [])


def test_too_many_faces():
    ob = add(Mesh.Primitives.Grid(20, 20), 'grid')
    modifier = ob.modifiers.append(Types.SUBSURF)
    world()
    modifier[Settings.LEVELS] = 6
    fails(ValueError, 'the limit is 1000000', evaluated, ob)
    fails(IOError, 'shown without its modifiers', world)
    same(shown('grid').polygons().count(), 19 * 19)


def test_mirror():
    mesh = strip()
    ob = add(mesh, 'half')
    map(mesh.addVertGroup, ['hand.L', 'hand.R'])
    mesh.assignVertsToGroup('hand.L', [4], 1, Mesh.AssignModes.ADD)
    ob.modifiers.append(Types.MIRROR)
    whole = evaluated(ob)
    same(sorted(points(whole)), [[x, y, 0] for x in range(-2, 3) for y in range(2)])
    near([face.no for face in whole.faces], [(0, 0, 1)] * 4)
    near([whole.verts[index].co for index in whole.getVertsFromGroup('hand.R')], [(-2, 0, 0)])
    near(seen('half'), points(whole))
    ob.copy(linked=True).modifiers[0][Settings.AXIS_Y] = True
    same([shown(name).polygons().count() for name in ('half', 'half.001')], [4, 8])
    harness.colleague().send(Elements.wrap(node('strip', 'Geometry').id(), 0, LayerType.VERTEX_XYZ, [4], [3, 0, 0]))
    harness.colleague().settled().join()
    Scene.GetCurrent().update()
    assert (-3, 0, 0) in seen('half')


def test_viewers_have_any_pose():
    chance = random.Random(3)
    rig, skin = arm()
    skin.getData(mesh=1).verts[5].co.z = 1

    def some(least, most, count=3):
        return [chance.uniform(least, most) for _ in range(count)]
    for turn in range(4):
        skin.loc, skin.rot, skin.size = some(-1, 1), some(-3, 3), some(0.5, 2) if turn % 2 else (-2, -2, -2)
        for bone in rig.getPose().bones.values():
            bone.loc, bone.quat, bone.size = some(-1, 1), some(-1, 1, 4), some(0.5, 2) if turn == 1 else (2, 2, 2)
        rig.data.bones['fore'].options = [Armature.HINGE] * (turn > 1)
        near(seen('skin'), points(evaluated(skin)))
        same(len(shown('skin').bones()), 8 if turn % 2 else 2)


def test_viewers_play_an_action():
    rig, skin = arm()
    tool = add('Empty', 'tool')
    tool.LocX = 3
    rig.makeParentBone([tool], 'fore')
    fore = rig.getPose().bones['fore']
    fore.insertKey(rig, 1)
    fore.quat = Quaternion((0, 0, 1), 90)
    fore.insertKey(rig, 11)
    near([seen('skin', frame)[4] for frame in (1, 6)], [(2, 0, 0), (1 + 0.5 ** 0.5, 0.5 ** 0.5, 0)])
    near(map(placement('tool', 6).toWorld().getTranslation(Vector3d()).get, range(3)), (1 + 2 ** 0.5, 0, -2 ** 0.5))
    assert placement('skin', 6).isMoving(world(), moment(6))
    Blender.Set('curframe', 11)
    near([seen('skin', frame)[4] for frame in (1, 6)], [(1, 1, 0)] * 2)


def test_viewers_play_an_action_in_the_next_run():
    near(Object.Get('tool').loc, (3, 0, 0))
    Object.Get('rig').timeOffset = 2
    near(seen('skin', 8)[4], (1 + 0.5 ** 0.5, 0.5 ** 0.5, 0))
    same([len(node(name).links(label)) for name in ('skin', 'rig') for label in ('animation', 'geometry')], [1] * 4)
    same([link.target() for link in node('rig').links('child') if link.linked() == node('tool').id()], [1])


def test_viewers_play_shape_keys():
    mesh = strip()
    ob = add(mesh, 'face')
    ob.modifiers.append(Types.MIRROR)
    ob.modifiers.append(Types.SUBSURF)
    mesh.insertKey()
    mesh.insertKey()
    mesh.key.blocks[1].data[4].z = 2
    mesh.key.ipo = Ipo.New('Key', 'smile')
    curve = mesh.key.ipo.addCurve('Key 1')
    curve[1], curve[11] = 0.25, 1
    playing = seen('face', 4)
    Blender.Set('curframe', 4)
    near(playing, points(evaluated(ob)))
    near(seen('face', 9), playing)
    near(playing[4][2], 0.75 * 2 * curve[4])
