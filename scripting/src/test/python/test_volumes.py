"""Metaballs and lattices."""
from __future__ import absolute_import, division

from collections import Counter
from math import pi, sqrt

from Blender import Lattice, Mesh, Metaball, Object, Scene
from checks import fails, near, node, same
from org.joml import Matrix4d
from verse.script.data import Lattices

# Where the usual element's field, 2 (1 - r^2 / 4)^3, is the usual threshold, 0.6.
RADIUS = 2 * sqrt(1 - 0.3 ** (1 / 3))


def test_metaballs():
    ball = Metaball.New('drop')
    ball.wiresize = 0.2
    first = ball.elements.add()
    first.co.x = 3
    ob = Scene.GetCurrent().objects.new(ball)
    mesh = ball._surface()
    near([(vert.co - first.co).length for vert in mesh.verts], [RADIUS] * len(mesh.verts), 0.02)
    near(sum(face.cent.dot(face.no) * face.area for face in mesh.faces) / 3, 4 / 3 * pi * RADIUS ** 3, 0.2)
    same(set(Counter(key for face in mesh.faces for key in face.edge_keys).values()), set([2]))

    ball.wiresize = 0.3
    first.type, first.dims, first.quat = Metaball.Types.TUBE, (2, 1, 1), (sqrt(0.5), 0, 0, sqrt(0.5))
    near(ob.getBoundBox()[6], (3 + RADIUS, 2 + RADIUS, RADIUS), 0.05)
    hole = ball.elements.add()
    hole.co, hole.negative = (3, 3, 0), True
    assert ob.getBoundBox()[6].y < 2.5
    ball.elements.remove(hole)
    fails(RuntimeError, 'removed', getattr, hole, 'co')
    first.radius = 5000
    fails(ValueError, 'larger wiresize', Scene.GetCurrent().update)
    first.radius = 2
    Object.Duplicate(metaball=1)
    Object.Get('drop.001').data.elements[0].hide = True


def test_metaballs_in_the_next_run():
    ob = Object.Get('drop')
    element, = ob.data.elements
    same((ob.type, element.type, element.co[:], element.hide), ('MBall', Metaball.Types.TUBE, [3, 0, 0], False))
    near(ob.getBoundBox()[6], (3 + RADIUS, 2 + RADIUS, RADIUS), 0.05)
    same(node('drop').links('geometry')[0].linked(), node('drop', 'Geometry').id())
    same(len(Mesh.Get('drop.001').verts), 0)


def test_lattices():
    lattice = Lattice.New('cage')
    lattice.setPartitions(3, 2, 2)
    same((lattice.getPoint(0), lattice.getPoint(11)), ([-1, -0.5, -0.5], [1, 0.5, 0.5]))
    for index in range(1, 12, 3):
        x, y, z = lattice.getPoint(index)
        lattice.setPoint(index, (x, y, z + 1))
    Scene.GetCurrent().objects.new(lattice)
    fails(IndexError, 'no point 12', lattice.getPoint, 12)
    fails(ValueError, 'have been moved', lattice.setPartitions, 2, 2, 2)


def test_lattices_in_the_next_run():
    """The heights are the middle point's weights in a hat, a cardinal spline of tension 0.71 and a cubic B-spline."""
    cage = Object.Get('cage')
    same((cage.type, cage.data.getPoint(1)), ('Lattice', [0, -0.5, 0.5]))
    for spline, heights in [(Lattice.LINEAR, [1, 0.5]), (Lattice.CARDINAL, [1, 0.58875]),
                            (Lattice.BSPLINE, [2 / 3, 23 / 48])]:
        cage.data.setKeyTypes(spline, spline, spline)
        mesh = Mesh.New()
        mesh.verts.extend([(0, 0.3, 0), (1, 0, 0), (9, 0, 0)])
        Lattices.apply(mesh._data(), cage._block, Matrix4d().scale(2))
        near([vert.co for vert in mesh.verts], [(0, 0.3, 2 * heights[0]), (1, 0, 2 * heights[1]), (9, 0, 0)])
