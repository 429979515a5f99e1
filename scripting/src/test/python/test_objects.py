from __future__ import absolute_import, division

from math import pi, sqrt

import BPyAddMesh
from Blender import Camera, Group, Ipo, Lamp, Material, Mesh, Object, Scene, Texture, Window
from Blender.Mathutils import Matrix, Vector
from checks import fails, near, node, same


def cube(name):
    return Scene.GetCurrent().objects.new(Mesh.Primitives.Cube(), name)


def names(blocks):
    return [block.name for block in blocks]


def test_duplicate():
    objects = Scene.GetCurrent().objects
    root, parent, child = Object.New('Empty', 'root'), cube('parent'), cube('child')
    child.link(parent.getData(mesh=1))
    material = Material.New('m')
    material.setTexture(0, Texture.New('t'))
    parent.getData(mesh=1).materials = [material]
    parent.loc, parent.ipo = (1, 2, 3), Ipo.New('Object', 'i')
    curve = parent.ipo.addCurve('RotZ')
    curve.driver, curve.driverObject = 1, child
    root.makeParent([parent])
    parent.makeParent([child])
    lamp, camera = objects.new(Lamp.New('Sun', 'la')), objects.new(Camera.New('persp', 'ca'))
    Group.New('g').objects = [child]

    def duplicate(**flags):
        objects.selected, objects.active = [parent, child, lamp, camera], child
        Object.Duplicate(**flags)
        return list(objects.selected)

    a, b, c, d = duplicate()
    same((a.parent, b.parent, objects.active, child.parent), (root, a, b, parent))
    near(b.matrixWorld, child.matrixWorld)
    same((a.getData(mesh=1), a.ipo, c.data, d.data), (parent.getData(mesh=1), parent.ipo, lamp.data, camera.data))
    same(names(Group.Get('g').objects), ['child', 'child.001'])

    a, b, c, d = duplicate(material=1)
    same((a.getData(mesh=1).materials, c.data, d.data.name), ([material], lamp.data, 'ca.001'))

    a, b, c, d = duplicate(mesh=1, material=1, lamp=1)
    assert a.getData(mesh=1) is b.getData(mesh=1) is not parent.getData(mesh=1)
    same((names(a.getData(mesh=1).materials), c.data.name), (['m.001'], 'la.001'))
    same(Material.Get('m.001').getTextures()[0].tex.name, 't')

    a, b, c, d = duplicate(mesh=1, material=1, texture=1, ipo=1)
    same(a.getData(mesh=1).materials[0].getTextures()[0].tex.name, 't.001')
    same((a.ipo.name, a.ipo['RotZ'].driverObject, curve.driverObject), ('i.001', b, child))
    fails(TypeError, 'meshes', Object.Duplicate, meshes=1)


def test_layers():
    scene = Scene.GetCurrent()
    shown, hidden, restricted = cube('shown'), cube('hidden'), cube('restricted')
    hidden.layers, restricted.restrictDisplay = [2, 20], True
    same(hidden.Layers, 0x80002)
    assert not node('hidden').isHidden()
    scene.layers = [1]
    same(names(scene.objects.context), ['shown'])
    same(names(scene.objects.selected), ['shown', 'hidden', 'restricted'])
    same(sorted(names(Object.GetSelected())), ['restricted', 'shown'])
    same((node('shown').isHidden(), node('hidden').isHidden()), (False, True))
    Object.Duplicate()
    same(names(scene.objects)[3:], ['shown.001'])
    Window.ViewLayers([2, 3])
    same((node('shown').isHidden(), node('hidden').isHidden()), (True, False))
    same((cube('new').layers, Window.GetActiveLayer()), ([2, 3], 2))
    fails(ValueError, '1 to 20', setattr, shown, 'layers', [21])
    fails(ValueError, 'one layer', setattr, scene, 'layers', [])


def test_layers_in_the_next_run():
    scene = Scene.GetCurrent()
    same((scene.layers, Object.Get('shown').restrictDisplay), ([2, 3], 0))
    scene.layers = [1]
    same((node('shown').isHidden(), node('hidden').isHidden()), (False, True))


def test_groups():
    a, b, c = cube('a'), cube('b'), cube('c')
    group = Group.New('g')
    group.objects = [a, b, c, a]
    group.objects.unlink(b)
    same((names(group.objects), b in group.objects, a.users), (['a', 'c'], False, 1))
    a.loc, c.layers, group.layers = (1, 0, 0), [2], 1
    group.dupliOffset.z = 5
    holder = Scene.GetCurrent().objects.new(None, 'holder')
    holder.DupGroup, holder.enableDupGroup, holder.RotZ, holder.LocX = group, True, pi / 2, 10
    fails(TypeError, 'expected Object', group.objects.link, group)
    Group.Unlink(Group.New('gone'))

    dots = Scene.GetCurrent().objects.new(Mesh.Primitives.Plane(2), 'dots')
    dots.makeParent([b])
    dots.enableDupVerts, dots.SizeX = True, 3
    near([matrix[3][:3] for _, matrix in dots.DupObjects], [(3, 1, 0), (3, -1, 0), (-3, -1, 0), (-3, 1, 0)])


def test_groups_in_the_next_run():
    same((names(Group.Get()), names(Group.Get('g').objects)), (['g'], ['a', 'c']))
    (member, matrix), = Object.Get('holder').DupObjects
    same(member.name, 'a')
    near(Vector(0, 0, 0) * matrix, (10, 1, -5))


def test_scenes():
    scene, ob = Scene.GetCurrent(), cube('a')
    same((scene.render.imageSizeX(), scene.render.sizeY), (320, 256))
    scene.render.imageSizeX(800)
    scene.timeline.add(50)
    scene.timeline.add(7)
    scene.timeline.setName(50, 'door')
    scene.timeline.delete(7)
    fails(ValueError, 'no marker', scene.timeline.getName, 7)
    same(list(scene.copy(0).objects), [ob])
    same([scene.copy(deep).objects[-1].getData(mesh=1) is ob.getData(mesh=1) for deep in (1, 2)], [True, False])
    same((len(scene.objects), Scene.Get('Scene.002').render.sizeX), (1, 800))
    Scene.Unlink(Scene.Get('Scene.003'))
    same(names(Scene.Get()), ['Scene', 'Scene.001', 'Scene.002'])
    same((node('a').isHidden(), node('a.001').isHidden()), (False, True))

    Window.SetCursorPos(1, 2, 3)
    BPyAddMesh.add_mesh_simple('triangle', [(0, 0, 0), (1, 0, 0), (0, 1, 0)], [], [(0, 1, 2)])
    added, = scene.objects.selected
    same((added.name, added.loc, scene.objects.active), ('triangle', (1, 2, 3), added))
    near(added.getData(mesh=1).faces[0].area, 0.5)


def test_scenes_in_the_next_run():
    scene = Scene.GetCurrent()
    same((scene.render.sizeX, scene.timeline.getMarked()), (800, {50: ['door']}))


def test_places_and_refusals():
    ob = cube('a')
    ob.setMatrix(Matrix([0, 2, 0, 0], [-1, 0, 0, 0], [0, 0, 1, 0], [5, 6, 7, 1]))
    near((ob.loc, ob.rot, ob.size), ((5, 6, 7), (0, 0, pi / 2), (2, 1, 1)))
    near(ob.getBoundBox()[0], (6, 4, 6))
    child = Object.New('Empty')
    ob.makeParent([child])
    near(child.matrixParentInverse * ob.matrixWorld, Matrix())
    same((ob.isSB(), ob.getTracked(), list(ob.constraints)), (False, None, []))
    fails(AttributeError, 'A constraint is not offered', ob.constraints.append, 1)
    fails(AttributeError, 'enableDupFaces is not offered', setattr, ob, 'enableDupFaces', True)
    fails(AttributeError, 'Object.boundingBox can only be read', setattr, ob, 'boundingBox', [])
    fails(TypeError, 'expected Matrix', ob.setMatrix, [1])
    fails(ValueError, 'worldspace', ob.getLocation, 'world')
    fails(TypeError, 'not meshes', ob.join, [child])
    fails(AttributeError, 'not offered', Mesh.Primitives.Monkey)


def test_primitives():
    """The orders are those of make_prim in Blender 2.49's source. A volume is positive if the faces look outwards."""
    def points(mesh):
        return [vert.co for vert in mesh.verts]

    def volume(mesh):
        return sum(face.cent.dot(face.no) * face.area for face in mesh.faces) / 3

    make, h = Mesh.Primitives, sqrt(0.5)
    square = [(1, 1), (1, -1), (-1, -1), (-1, 1)]
    rims = [(h * x, h * y, z) for z in (1.5, -1.5) for x, y in square]
    near(points(make.Plane(2)), [(x, y, 0) for x, y in square])
    near(points(make.Cube(2)), [(x, y, z) for z in (1, -1) for x, y in square])
    near(points(make.Circle(4, 2)), [(x, y, 0) for x, y, _ in rims[:4]])
    near(points(make.Tube(4, 2, 3)), rims)
    near(points(make.Cylinder(4, 2, 3)), rims + [(0, 0, 1.5), (0, 0, -1.5)])
    near(points(make.Cone(4, 2, 3)), rims[:4] + [(0, 0, -1.5), (0, 0, 1.5)])
    near(points(make.Grid(3, 3, 2)), [(x * way, y, 0) for y, way in ((-1, 1), (0, -1), (1, 1)) for x in (1, 0, -1)])
    near(points(make.Icosphere(1, 2))[:2], [(0, 0, -1), (0.7236, -0.5257, -0.4472)], 1e-4)
    near(points(make.Icosphere(1, 2))[6::5], [(0.2764, -0.8507, 0.4472), (0, 0, 1)], 1e-4)
    near([face.no * face.area for mesh in (make.Plane(1), make.Grid(4, 4, 3)) for face in mesh.faces], [(0, 0, 1)] * 10)
    near([volume(make.Cube(2)), volume(make.Cylinder(4, 2, 3)), volume(make.Cone(4, 2, 3)), volume(make.Tube(4, 2, 3)),
          volume(make.UVsphere(4, 2, 2)), volume(make.Icosphere(1, 2))], [8, 6, 2, 4, 4 / 3, 2.536151])
