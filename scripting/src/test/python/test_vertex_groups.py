"""Vertex groups and shape keys stay with their vertices."""
from __future__ import absolute_import, division

import Blender
from Blender import Ipo, Key, Mesh, NMesh, Object
from checks import fails, near, node, same
from rigs import REPLACE, add, evaluated, points, strip


def weighted():
    """A vertex's weight is a quarter of its X."""
    mesh = strip()
    mesh.addVertGroup('empty')
    mesh.addVertGroup('x')
    for vert in mesh.verts:
        mesh.assignVertsToGroup('x', [vert.index], vert.co.x / 4, REPLACE)
    return mesh


def check(mesh):
    same(mesh.getVertGroupNames(), ['empty', 'x'])
    same(mesh.getVertsFromGroup('x', 1), [(vert.index, vert.co.x / 4) for vert in mesh.verts if vert.co.x])


def test_groups():
    mesh = weighted()
    add(mesh, 'ob')
    mesh.addVertGroup('x')
    same(mesh.activeGroup, 'x.001')
    mesh.renameVertGroup('x.001', 'h\xc3\xa4nd')
    mesh.assignVertsToGroup('h\xc3\xa4nd', [2, 3, 4], 0.75, Mesh.AssignModes.ADD)
    mesh.assignVertsToGroup('h\xc3\xa4nd', [2], 0.75, Mesh.AssignModes.ADD)
    mesh.assignVertsToGroup('h\xc3\xa4nd', [3], 0.75, Mesh.AssignModes.SUBTRACT)
    same(mesh.getVertsFromGroup('h\xc3\xa4nd', 1, [0, 2, 3]), [(2, 1.0)])
    same(node('strip', 'Geometry').layer('vgroup2').get().value(4, 0), 0.75)
    mesh.removeVertGroup('empty')
    fails(AttributeError, 'no vertex 6', mesh.assignVertsToGroup, 'x', [0, 6], 1, REPLACE)
    fails(AttributeError, "no vertex group 'empty'", mesh.getVertsFromGroup, 'empty')
    fails(ValueError, 'control characters', mesh.addVertGroup, 'a\tb')
    assert not node('strip', 'Geometry').layer('vgroup2').isPresent()


def test_groups_in_the_next_run():
    mesh = Mesh.Get('strip')
    same((mesh.getVertGroupNames(), mesh.activeGroup), (['x', 'h\xc3\xa4nd'], 'h\xc3\xa4nd'))
    same(map(mesh.getVertexInfluences, [0, 3, 4]), [[], [['x', 0.25]], [['x', 0.5], ['h\xc3\xa4nd', 0.75]]])


def test_groups_follow_their_vertices():
    ob, other = add(weighted(), 'ob'), add(weighted(), 'other')
    mesh = ob.getData(mesh=1)
    check(mesh.copy())
    ob.join([other])
    check(mesh)
    same(mesh.remDoubles(0.01), 6)
    mesh.subdivide()
    mesh.quadToTriangle()
    mesh.verts.delete(0)
    check(mesh)
    raw = ob.getData()
    raw.verts.reverse()
    raw.update()
    check(mesh)
    check(raw)
    check(NMesh.PutRaw(NMesh.GetRawFromObject('ob'), 'new').getData(mesh=1))
    raw.assignVertsToGroup('empty', [1], 0.5, 'add')
    raw.update()
    same(mesh.getVertsFromGroup('empty', 1), [(1, 0.5)])


def test_shape_keys():
    mesh = weighted()
    ob = add(mesh, 'ob')
    same(mesh.key, None)
    fails(ValueError, 'absolute', mesh.insertKey, 1, 'absolute')
    mesh.insertKey()
    mesh.verts[4].co.z = 2
    mesh.insertKey()
    mesh.verts[4].co.z = 0
    ob.insertShapeKey()
    mesh.key.blocks[2].data[5].y = 5
    mesh.key.blocks[2].vgroup = 'x'
    mesh.key.ipo = ipo = Ipo.New('Key', 'shapes')
    fails(ValueError, 'Basis, Key 1, Key 2', ipo.addCurve, 'Key 3')
    for name in 'Key 1', 'Key 2':
        curve = ipo.addCurve(name)
        curve.interpolation = 1
        curve[1], curve[11] = 0, 1
    mesh.key.blocks[1].name = 'tip up'
    mesh.verts.delete(0)


def test_shape_keys_in_the_next_run():
    key, = Key.Get()
    same([block.name for block in key.blocks], ['Basis', 'tip up', 'Key 2'])
    Blender.Set('curframe', 6)
    near(key.blocks[1].curval, 0.5)
    near(points(evaluated('ob'))[3:], [(2, 0, 1), (2, 2, 0)])
    same(evaluated('ob').key, None)
    mesh = Object.Get('ob').getData(mesh=1)
    near(points(mesh)[3:], [(2, 0, 0), (2, 1, 0)])
    near(mesh.copy().key.blocks[1].data[3], (2, 0, 2))
    ob = Object.Get('ob')
    ob.activeShape, ob.pinShape = 2, True
    near(points(evaluated(ob))[3:], [(2, 0, 2), (2, 1, 0)])
    ob.pinShape, ob.LocX = False, 3
    key.ipo['Key 2'].driver = 2
    key.ipo['Key 2'].driverExpression = 'ob("ob").LocX + 8'
    Blender.Redraw()
    near(points(evaluated(ob))[4], (2, 3, 0))
    same((mesh.removeAllKeys(), mesh.removeAllKeys()), (True, False))
    near(points(evaluated('ob')), points(mesh))


def test_small_getters():
    mesh = Mesh.Primitives.Cube(2)
    ob = add(mesh, 'ob')
    same(map(mesh.pointInside, [(0, 0, 0), (0.9, -0.9, 0.9), (0, 0, -1.1)]), [True, True, False])
    fails(ValueError, 'no texture', getattr, mesh, 'activeFace')
    mesh.faceUV = True
    mesh.activeFace, mesh.subDivLevels, mesh.edges[0].crease = 3, (2, 9), 200
    mesh.faces.delete(0, [0])
    same((mesh.activeFace, ob.getData().getActiveFace(), ob.getData().getSubDivLevels()), (2, 2, (2, 6)))
    ob.getData().update()
    same(sum(edge.crease for edge in mesh.edges), 200)
