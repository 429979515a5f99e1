"""Each operation that adds or removes elements, at two sizes. A line has its name and both times in seconds."""
from __future__ import division, print_function

import sys

from Blender import BezTriple, Curve, Ipo, Material, Mesh, NMesh, Object, Scene, Text
from java.lang.management import ManagementFactory

SMALL = int(sys.stdin.readline())
scene = Scene.GetCurrent()


def points(count):
    return [(at // 3, at % 3, at % 2) for at in range(3 * count)]


def triangles(count):
    return [(3 * at, 3 * at + 1, 3 * at + 2) for at in range(count)]


def mesh(count, faces=True):
    made = Mesh.New()
    made.fakeUser = False
    made.verts.extend(points(count))
    made.faces.extend(triangles(count) if faces else [])
    return made


def nmesh(count, added=False):
    made = NMesh.New()
    made.verts = [NMesh.Vert(*point) for point in points(count)]
    faces = [NMesh.Face(made.verts[3 * at:3 * at + 3]) for at in range(count)]
    for face in faces if added else []:
        made.addFace(face)
    return made, faces


def each(function, items):
    return lambda: [function(item) for item in items]


def operations(count):
    """Gives each name with a function to time, which is prepared just before."""
    it = mesh(0)
    yield 'verts.extend, one by one', each(it.verts.extend, points(count))
    yield 'faces.extend, one by one', each(it.faces.extend, triangles(count))
    yield 'edges.extend, one by one', each(mesh(count, False).edges.extend, [face[:2] for face in triangles(count)])
    yield 'making a mesh', lambda: mesh(count)
    yield 'subdivide', it.subdivide
    yield 'quadToTriangle', Mesh.Primitives.Grid(count // 10, 11).quadToTriangle
    yield 'remDoubles', lambda: it.remDoubles(0.6)
    for name, delete in [('verts', lambda some: it.verts.delete(some)), ('edges', lambda some: it.edges.delete(some)),
                         ('faces', lambda some: it.faces.delete(1, some))]:
        it = mesh(count)
        yield name + '.delete, at once', lambda: delete(range(count))
        it = mesh(count)
        yield name + '.delete, 100 calls', each(delete, [[0]] * 100)
    old, faces = nmesh(count)
    yield 'NMesh.addEdge', each(lambda face: old.addEdge(*face.v[:2]), faces)
    yield 'NMesh.addFace', each(old.addFace, faces)
    yield 'NMesh.update', old.update
    yield 'NMesh.GetRaw', lambda: NMesh.GetRaw(old.name)
    yield 'NMesh.removeFace, 100 calls', each(old.removeFace, faces[:100])
    yield 'NMesh.removeEdge, 100 calls', each(lambda face: old.removeEdge(*face.v[:2]), faces[-100:])
    made = []
    yield 'objects.new', each(lambda _: made.append(scene.objects.new(Mesh.Primitives.Plane())), range(count // 2))
    yield 'join', lambda: made[0].join(made[1:])
    yield 'Duplicate', Object.Duplicate
    yield 'objects.unlink', each(scene.objects.unlink, list(scene.objects))
    yield 'new and rename', each(lambda at: Material.New('m') and Material.New('m').setName('n%d' % at), range(count))
    text = Text.New()
    yield 'Text.write', each(text.write, ['a line of a log\n'] * count)
    keys = Ipo.New('Object', 'ipo').addCurve('LocX')
    yield 'IpoCurve.append', each(keys.append, [(at, at) for at in range(count)])
    yield 'IpoCurve.delBezier', each(keys.delBezier, [-1] * count)
    strand = Curve.New().appendNurb(BezTriple.New(0, 0, 0))
    yield 'CurNurb.append', each(strand.append, [BezTriple.New(at, 1, 0) for at in range(count)])


def seconds(count):
    clock = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime
    for name, work in operations(count):
        start = clock()
        work()
        yield name, (clock() - start) / 1e9


list(seconds(2 * SMALL))
for (name, small), (_, large) in zip(list(seconds(SMALL)), list(seconds(10 * SMALL))):
    print(name, small, large, sep='\t')
