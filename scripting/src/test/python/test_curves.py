from __future__ import absolute_import, division

import random
from math import pi, sin, sqrt

import jarray
from Blender import BezTriple, Curve, Ipo, Material, Mesh, Scene
from checks import fails, near, node, same, world
from verse.scene import Conventions


def shown(curve):
    mesh = Mesh.New()
    mesh.getFromObject(Scene.GetCurrent().objects.new(curve))
    return mesh


def strand(curve, points, type=None, flag=0):
    made = curve.appendNurb(points[0])
    map(made.append, points[1:])
    made.type, made.flagU = made.type if type is None else type, flag
    return made


def square(curve, half, turn=1):
    return strand(curve, [(x * half, y * half * turn, 0, 1) for x, y in ((1, 1), (-1, 1), (-1, -1), (1, -1))], 0, 1)


def volume(mesh):
    return sum(face.area * face.no.dot(face.cent) for face in mesh.faces) / 3


def lines(name):
    mesh, corners = node(name, 'Geometry'), jarray.zeros(4, 'i')
    polygons = mesh.polygons()
    return [id for id in polygons.ids().toArray() if polygons.value(id, 2) == Conventions.LINE_MARK
            and mesh.corners(id, corners) < 3]


def test_a_bezier_curve_is_shown_as_lines():
    curve = Curve.New('arch')
    strand(curve, [BezTriple.New(0, -1, 0, 0, 0, 0, 0, 1, 0), BezTriple.New(1, 1, 0, 1, 0, 0, 1, -1, 0)])
    mesh = shown(curve)
    near([vert.co for vert in mesh.verts],
         [(3 * t * t - 2 * t ** 3, 3 * t * (1 - t), 0) for t in [step / 12 for step in range(13)]])
    same(len(lines('arch')), 12)
    same(node('arch').links('geometry').size(), 1)


def test_a_bezier_curve_is_shown_as_lines_in_the_next_run():
    curve = Curve.Get('arch')
    same(curve[0][1].vec, [[1, 1, 0], [1, 0, 0], [1, -1, 0]])
    curve.resolu = 5
    same(len(lines('arch')), 5)
    same(node('arch').links('geometry').size(), 1)
    curve[0][1].pt = 4, 0
    same(node('arch', 'Geometry').vertices().value(5, 0), 4)


def test_handles_follow_their_types():
    bends = strand(Curve.New(), [BezTriple.New(x, y, 0) for x, y in ((0, 0), (3, 4), (6, 0))])
    near(bends[1].vec, [(3 - 5 / 2.5614, 4, 0), (3, 4, 0), (3 + 5 / 2.5614, 4, 0)])
    bends[1].handleTypes = [BezTriple.HandleTypes.VECT] * 2
    near(bends[1].vec, [(2, 8 / 3, 0), (3, 4, 0), (4, 8 / 3, 0)])
    bends.switchDirection()
    near(bends[0].vec[1], (6, 0, 0))
    fails(TypeError, 'a BezTriple', bends.append, (1, 2, 3, 1))


def test_a_rational_curve_is_a_circle():
    curve = Curve.New()
    strand(curve, [(1, 0, 0, 1), (1, 1, 0, sqrt(0.5)), (0, 1, 0, 1)], flag=2)
    same(curve[0].knotsU, (0, 0, 0, 1, 1, 1))
    near([vert.co.length for vert in shown(curve).verts], [1] * 24)


def test_closed_strands_are_filled_around_their_holes_and_extruded():
    for turn in 1, -1:
        curve = Curve.New()
        square(curve, 2, turn)
        square(curve, 1)
        near(sum(face.area * face.no.z for face in shown(curve).faces), 12)
        curve.ext1 = 0.5
        near(volume(shown(curve)), 12)


def test_a_bevel_makes_a_tube():
    curve = Curve.New('pipe')
    strand(curve, [(0, 0, 0, 1), (0, 0, 3, 1)], 0)
    curve.flag, curve.ext2, curve.bevresol, curve.materials = 1, 0.5, 4, [Material.New('brass')]
    near(sum(face.area for face in shown(curve).faces), 3 * 12 * sin(pi / 12))
    same(node('pipe').links('material')[0].linked(), node('brass', 'Material').id())
    section = Curve.New()
    square(section, 1)
    curve.bevob = Scene.GetCurrent().objects.new(section)
    same(node('pipe', 'Geometry').polygons().count(), 4)
    section[0].append((2, 0, 0, 1))
    same(node('pipe', 'Geometry').polygons().count(), 5)


def test_too_fine_a_curve_is_refused():
    curve = Curve.New()
    strand(curve, [BezTriple.New(x, 0, 0) for x in range(50)])
    curve.flag, curve.ext2, curve.bevresol, curve.resolu = 1, 1, 32, 1024
    fails(IOError, 'lower its resolu', world)


def test_strands_survive_their_text():
    chance = random.Random(3)
    for _ in range(30):
        curve, other = Curve.New(), Curve.New()
        curve.flag = other.flag = 1
        for _ in range(chance.randint(1, 3)):
            size = chance.choice([4, 5, 9])
            points = [[chance.gauss(0, 1) * 10 ** chance.randint(-9, 9) for _ in range(size)] for _ in range(3)]
            strand(curve, map(BezTriple.New, points) if size == 9 else points, flag=chance.randint(0, 5))
        other._block.setBody(curve._block.body())
        same(*[[(each.flagU, [one.getControlPoint(at, index) for index in range(3)]) for at, each in enumerate(one)]
               for one in (curve, other)])
        del curve[0]
    other._block.setBody('0.0 1.0 2.0 1.0,1e-05 0.0 0.0 1.0\nnonsense')
    same(map(list, other), [[[0, 1, 2, 1], [1e-5, 0, 0, 1]]])


def test_a_key_of_an_ipo_is_a_beztriple():
    keys = Ipo.New('Object', 'moves').addCurve('LocX')
    keys.append(BezTriple.New(0, 0, 0, 1, 0, 0, 2, 0, 0))
    keys.append(BezTriple.New(3, 6, 0, 4, 6, 0, 5, 6, 0))
    near([keys[2], keys[2.5]], [6 * (3 / 9 - 2 / 27), 3])
    keys.bezierPoints[1].pt = 4, 8
    near(keys[4], 8)
    fails(TypeError, '3 or 9', BezTriple.New, 1, 2)
