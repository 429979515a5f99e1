"""Blender.Mathutils, Geometry and Noise. JOML is the independent source of the rotations."""
from __future__ import absolute_import, division

import random
from math import radians, sqrt

from Blender import Geometry, Mathutils as M, Noise
from Blender.Mathutils import Euler, Matrix, Quaternion, Vector
from checks import fails, near, same
from org.joml import Matrix3d, Vector3d
from verse.script.data import Outlines


def test_mathutils():
    dice = random.Random(3)
    for _ in range(25):
        angles, point = [[dice.uniform(-179, 179) for _ in range(3)] for _ in range(2)]
        turned = Matrix3d().rotationZYX(*map(radians, angles[::-1])).transform(Vector3d(*point))
        euler, point = Euler(angles), Vector(point)
        matrix = euler.toMatrix()
        steps = [M.RotationMatrix(angle, 3, axis) for angle, axis in zip(angles, 'xyz')]
        near([point * matrix, euler.toQuat() * point, point * matrix.toQuat().toMatrix(),
              point * matrix.toEuler().toMatrix(), point * (steps[0] * steps[1] * steps[2])],
             [[turned.get(axis) for axis in range(3)]] * 5)
        whole = M.ScaleMatrix(2, 4) * matrix.copy().resize4x4() * M.TranslationMatrix(point)
        near(whole * whole.copy().invert(), Matrix())
        near((whole.scalePart(), whole.translationPart(), whole.determinant()), ((2, 2, 2), point, 8))
        near(Vector(0, 0, -1) * point.toTrackQuat('-z', 'y').toMatrix(), point.copy().normalize())

    x, y, z, zero = Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1), Vector()
    near((M.TriangleNormal(zero, x, y), M.QuadNormal(zero, x, x + y, y), M.TriangleArea(zero, x, y)), (z, z, 0.5))
    near((M.ProjectVecs(Vector(2, 3, 0), x), M.MidpointVecs(x, y), (x - z).reflect(z)), (2 * x, (0.5, 0.5, 0), x + z))
    near(M.Intersect(zero, x, y, -z, Vector(0.25, 0.25, 9)), (0.25, 0.25, 0))
    same((M.Intersect(zero, x, y, -z, Vector(1, 1, 9)), M.LineIntersect(zero, x, y, x + y)), (None, None))
    near(M.LineIntersect(zero, x, x + z, x + y + z), (x, x + z))
    near(Vector(1, 2, 3) * M.ShearMatrix('xz', 2, 3), (5, 2, 7))
    near(Vector(1, 2) * M.ShearMatrix('x', 2, 2), (5, 2))
    near(Vector(1, 2, 3) * M.OrthoProjectionMatrix('xy', 3), (1, 2, 0))
    near(Vector(1, 2, 3) * M.ScaleMatrix(3, 3, y), (1, 6, 3))
    near(M.DifferenceQuats(Quaternion(z, 20), Quaternion(z, 50)), Quaternion(z, 30))
    near(Euler(350, 0, 0).makeCompatible(Euler()), (-10, 0, 0))
    fails(TypeError, '2 to 4 numbers', Vector, None)
    fails(TypeError, 'row of numbers', Matrix, 1, 2)
    fails(AttributeError, 'cross product', Vector(1, 0).cross, Vector(0, 1))
    fails(ValueError, 'inverse', Matrix([1, 2], [2, 4]).invert)


def test_geometry():
    a, b, c, d = Vector(0, 0), Vector(2, 0), Vector(2, 2), Vector(0, 2)
    near(Geometry.LineIntersect2D(a, c, b, d), (1, 1))
    same(Geometry.LineIntersect2D(a, b, c, Vector(3, 1)), None)
    near(Geometry.ClosestPointOnLine(Vector(3, 5), a, b), ((3, 0), 1.5))
    point = Vector(0.5, 1.5)
    same((Geometry.PointInTriangle2D(point, a, b, c), Geometry.PointInQuad2D(point, a, b, c, d)), (0, 1))
    near(Geometry.BezierInterp(a, d, c, b, 3), (a, (1, 1.5), b))
    corner = [Vector(x, y, 0) for x, y in ((0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2))]
    near(sum(M.TriangleArea(*[corner[at] for at in face]) for face in Geometry.PolyFill([corner])), 3)

    dice = random.Random(1)
    boxes = [[0, 0, dice.uniform(0.1, 1), dice.uniform(0.1, 1)] for _ in range(60)]
    width, height = Geometry.BoxPack2D(boxes)
    for at, (x, y, w, h) in enumerate(boxes):
        assert 0 <= x <= x + w <= width and 0 <= y <= y + h <= height
        assert all(x + w <= u or u + s <= x or y + h <= v or v + t <= y for u, v, s, t in boxes[:at])
    assert sum(w * h for _, _, w, h in boxes) > 0.75 * width * height


def test_cells():
    """A square that is cut in two, with a square hole in one half."""
    points = [(x, 0, z) for x, z in ((0, 0), (4, 0), (6, 0), (6, 6), (4, 6), (0, 6), (1, 1), (2, 1), (2, 2), (1, 2))]
    edges = [(at, (at + 1) % 6) for at in range(6)] + [(1, 4)] + [(6 + at, 6 + (at + 1) % 4) for at in range(4)]
    faces = [[Vector(points[at]) for at in face] for face in Outlines.fillCells(points, edges)]
    near(sum(M.TriangleArea(*face) for face in faces), 35)
    assert all(max(point.x for point in face) <= 4 or min(point.x for point in face) >= 4 for face in faces)
    same(list(Outlines.fillCells(points, [])), [])


def test_noise():
    point, twice = (0.3, 1.7, -2.2), (0.6, 3.4, -4.4)
    first, second = Noise.noise(point), Noise.noise(twice)
    near(Noise.noise((3, -2, 5), Noise.NoiseTypes.NEWPERLIN), 0)
    near(Noise.turbulence(point, 2, 1), abs(first) + abs(second) / 2)
    near(Noise.fBm(point, 1, 2, 1.5), first + second / 4)
    near(Noise.multiFractal(point, 1, 2, 2), (1 + first) * (1 + second / 2))
    near(Noise.heteroTerrain(point, 1, 2, 2, 1), (first + 1) * (1 + (second + 1) / 2))
    near(Noise.ridgedMFractal(point, 1, 2, 1, 1, 2), (1 - abs(first)) ** 2)
    assert Noise.cellNoise((0.1, 0.1, 0.1)) == Noise.cellNoise((0.9, 0.9, 0.9)) != Noise.cellNoise((1.1, 0.1, 0.1))
    distances, points = Noise.voronoi(point)
    near(distances, sorted(sqrt(sum((a - b) ** 2 for a, b in zip(point, each))) for each in points))
    near(Vector(Noise.randuvec()).length, 1)
    assert all(2 <= M.Rand(2, 3) < 3 for _ in range(20))
