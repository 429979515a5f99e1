"""The figures that the tests of rigging use."""
from __future__ import absolute_import, division

from Blender import Armature, Mesh, Scene
from Blender.Mathutils import Vector

REPLACE = Mesh.AssignModes.REPLACE


def add(data, name):
    return Scene.GetCurrent().objects.new(data, name)


def points(mesh):
    return [vert.co[:] for vert in mesh.verts]


def evaluated(ob, **options):
    mesh = Mesh.New('result')
    mesh.getFromObject(ob, **options)
    return mesh


def strip():
    """Two squares along X, from 0 to 2. Vertex 2n is at (n, 0, 0), and the next one above it in Y."""
    mesh = Mesh.New('strip')
    mesh.verts.extend([(x, y, 0) for x in range(3) for y in range(2)])
    mesh.faces.extend([(0, 2, 3, 1), (2, 4, 5, 3)])
    return mesh


def arm():
    """The strip on two bones along X. Its middle has half of each. Gives the two objects."""
    data = Armature.New('bones')
    data.makeEditable()
    for x, name in enumerate(['upper', 'fore']):
        bone = data.bones[name] = Armature.Editbone()
        bone.head, bone.tail = Vector(x, 0, 0), Vector(x + 1, 0, 0)
    data.bones['fore'].parent = data.bones['upper']
    data.update()
    mesh = strip()
    rig, skin = add(data, 'rig'), add(mesh, 'skin')
    for name, verts in ('upper', [0, 1]), ('fore', [4, 5]):
        mesh.addVertGroup(name)
        mesh.assignVertsToGroup(name, verts, 1, REPLACE)
        mesh.assignVertsToGroup(name, [2, 3], 0.5, REPLACE)
    rig.makeParentDeform([skin])
    return rig, skin
