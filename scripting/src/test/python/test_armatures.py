"""Bones, poses and actions, against hand-worked geometry."""
from __future__ import absolute_import, division

import random

import Blender
from _api.rigged import Pose
from Blender import Armature, Ipo, Object
from Blender.Mathutils import Quaternion, Vector
from checks import fails, near, same
from rigs import add, arm, evaluated, points
from verse.script.data import Skeleton

# The forearm's own Z is the world's, so a right angle about it takes X to Y.
BENT = [(0, 0, 0), (0, 1, 0), (1, 0, 0), (0.5, 0.5, 0), (1, 1, 0), (0, 1, 0)]


def test_bones():
    same(Armature.Get(), {})
    data = Armature.Armature('legs')
    same(add(data, 'ob').type, 'Armature')
    fails(AttributeError, 'makeEditable', data.bones.__setitem__, 'a', Armature.Editbone())
    data.makeEditable()
    shin, thigh = Armature.Editbone(), Armature.Editbone()
    data.bones['shin'], data.bones['thigh'] = shin, thigh
    thigh.tail = Vector(0, 0, 2)
    shin.parent, shin.tail, shin.roll = thigh, Vector(0, 3, 2), 90
    shin.options = [Armature.CONNECTED]
    fails(ValueError, 'ancestor', setattr, thigh, 'parent', shin)
    data.update()


def test_bones_in_the_next_run():
    bones = Armature.Get('legs').bones
    same(bones.keys(), ['thigh', 'shin'])
    thigh, shin = bones.values()
    same((shin.parent, thigh.children, shin.options, shin.length), (thigh, [shin], [Armature.CONNECTED], 3))
    near(thigh.matrix['ARMATURESPACE'], [(1, 0, 0, 0), (0, 0, 1, 0), (0, -1, 0, 0), (0, 0, 0, 1)])
    near(shin.matrix['ARMATURESPACE'], [(0, 0, -1, 0), (0, 1, 0, 0), (1, 0, 0, 0), (0, 0, 2, 1)])
    near([shin.head['BONESPACE'], shin.tail['BONESPACE']], [(0, 0, 0), (0, 0, -3)])
    near(shin.matrix['BONESPACE'] * thigh.matrix['BONESPACE'], shin.matrix['ARMATURESPACE'].rotationPart())


def test_any_skeleton_comes_back_from_its_text():
    chance = random.Random(7)
    for _ in range(20):
        bones = [Skeleton.Bone('b %d' % n, 'b %d' % chance.randrange(n) if n else '',
                               [chance.uniform(-9, 9) * 10 ** chance.randint(-9, 9) for _ in range(14)])
                 for n in range(5)]
        text = Skeleton(bones).write()
        same(list(Skeleton.read(text).bones()), bones)
        cut = chance.randrange(len(text))
        damaged = Skeleton.read(text[:cut] + chance.choice('\t\nx') + text[cut + 1:])
        assert all(not bone.parent() or damaged.find(bone.parent()) for bone in damaged.bones())


def test_pose():
    rig, skin = arm()
    tool = add('Empty', 'tool')
    tool.loc = 3, 0, 0
    rig.makeParentBone([tool], 'fore')
    near(tool.getLocation('worldspace'), (3, 0, 0))
    fore = rig.getPose().bones['fore']
    fore.quat = Quaternion((0, 0, 1), 90)
    fails(ValueError, 'finite', setattr, fore, 'loc', (0, float('nan'), 0))
    same((skin.getPose(), skin.parentType, tool.parentbonename), (None, Object.ParentTypes.ARMATURE, 'fore'))


def test_pose_in_the_next_run():
    upper, fore = Object.Get('rig').getPose().bones.values()
    near(points(evaluated('skin')), BENT)
    near([fore.head, fore.tail, Object.Get('tool').getLocation('worldspace')], [(1, 0, 0), (1, 1, 0), (1, 2, 0)])
    wanted = fore.poseMatrix
    upper.size, upper.loc.y = (2, 2, 2), 1
    near(fore.tail, (3, 2, 0))
    Armature.Get('bones').bones['fore'].options = [Armature.HINGE]
    near(fore.tail, (3, 1, 0))
    fore.poseMatrix = wanted
    near(fore.tail, (1, 1, 0))
    Armature.Get('bones').restPosition = True
    near(points(evaluated('skin')), points(Object.Get('skin').getData(mesh=1)))


def test_action():
    rig, _ = arm()
    fore = rig.getPose().bones['fore']
    fore.insertKey(rig, 1, Pose.ROT)
    fore.quat[:] = Quaternion((0, 0, 1), 90)
    fore.insertKey(rig, 11, [Pose.ROT])
    ob = add('Empty', 'late')
    ob.ipo, ob.timeOffset = Ipo.New('Object', 'slide'), 5
    curve = ob.ipo.addCurve('LocX')
    curve.interpolation, curve[1], curve[11] = 1, 0, 10


def test_action_in_the_next_run():
    rig = Object.Get('rig')
    same((Armature.NLA.GetActions(), rig.action.getFrameNumbers()), ({'Action': rig.action}, [1, 11]))
    near(rig.action.getChannelIpo('fore')[Ipo.PO_QUATZ][11], 0.5 ** 0.5)
    Blender.Set('curframe', 6)
    near(rig.getPose().bones['fore'].tail, (1 + 0.5 ** 0.5, 0.5 ** 0.5, 0))
    Blender.Set('curframe', 8)
    near(Object.Get('late').LocX, 2)
    copy = Armature.NLA.CopyAction(rig.action)
    copy.getChannelIpo('fore')['QuatZ'] = None
    rig.evaluatePose(11)
    near(points(evaluated('skin')), BENT)
    slide = rig.action.getChannelIpo('fore').addCurve('LocY')
    slide.driver, slide.driverObject = 1, Object.Get('late')
    Blender.Set('curframe', 11)
    near(rig.getPose().bones['fore'].head, (1 + 5, 0, 0))
