"""Vectors, matrices and rotations. Angles are degrees."""
from __future__ import absolute_import, division

from math import acos, degrees, sin

from _api.matrix import Matrix, identity_rows
from _api.rotation import Euler, Quaternion
from _api.vector import Vector

CopyVec = CopyMat = CopyQuat = CopyEuler = lambda value: value.copy()
CrossVecs = CrossQuats = lambda first, second: first.cross(second)
DotVecs = DotQuats = lambda first, second: first.dot(second)
VecMultMat = MatMultVec = lambda first, second: first * second


def Rand(low=0.0, high=1.0):
    from Blender import Noise
    return low + (high - low) * Noise.random()


def AngleBetweenVecs(first, second):
    if not first.length or not second.length:
        raise AttributeError('a vector of no length has no angle')
    return degrees(acos(max(-1, min(1, first.dot(second) / first.length / second.length))))


def MidpointVecs(first, second):
    return (first + second) / 2


def ProjectVecs(vector, onto):
    return onto * (vector.dot(onto) / onto.dot(onto))


def TriangleArea(a, b, c):
    return (b - a).resize3D().cross((c - a).resize3D()).length / 2


def TriangleNormal(a, b, c):
    return (b - a).cross(c - a).normalize()


def QuadNormal(a, b, c, d):
    return (c - a).cross(d - b).normalize()


def Intersect(a, b, c, ray, origin, clip=1):
    """Where a line meets a triangle, or with clip 0 its plane; or None."""
    normal = TriangleNormal(a, b, c)
    if abs(normal.dot(ray)) <= 1e-6 * ray.length:
        return None
    point = origin + ray * (normal.dot(a - origin) / normal.dot(ray))
    inside = all((second - first).cross(point - first).dot(normal) >= -1e-12 for first, second in ((a, b), (b, c), (c, a)))
    return point if inside or not clip else None


def LineIntersect(a, b, c, d):
    """The points of two lines that are nearest to each other, or None if they are parallel."""
    first, second, gap = [vector.resize3D() for vector in (b - a, d - c, c - a)]
    across = first.cross(second)
    square = across.dot(across)
    if square <= 1e-14 * first.dot(first) * second.dot(second):
        return None
    return a + (b - a) * (gap.cross(second).dot(across) / square), c + (d - c) * (gap.cross(first).dot(across) / square)


def _sized(rows, size):
    if size not in (2, 3, 4):
        raise AttributeError('the size of a matrix is 2, 3 or 4')
    matrix = Matrix(*[row[:size] for row in rows[:size]])
    return matrix.resize4x4() if size == 4 else matrix


def RotationMatrix(angle, matSize, axisFlag='z', axis=None):
    if axisFlag.lower() not in ('x', 'y', 'z', 'r'):
        raise AttributeError('the axis is "x", "y", "z" or "r"')
    around = axis if axisFlag.lower() == 'r' else [axisFlag.lower() == name for name in 'xyz']
    return _sized(Quaternion(around, angle).toMatrix()._rows, matSize)


def TranslationMatrix(vector):
    return Matrix(*identity_rows(4)[:3] + [vector[:3] + [1]])


def ScaleMatrix(factor, matSize, axis=None):
    if axis is None:
        return _sized([[factor * cell for cell in row] for row in identity_rows(3)], matSize)
    unit = axis.copy().resize3D().normalize()
    return _sized([(Vector(row) + unit * ((factor - 1) * along))[:] for row, along in zip(identity_rows(3), unit)], matSize)


def OrthoProjectionMatrix(plane, matSize, axis=None):
    return ScaleMatrix(0, matSize, axis if plane.lower() == 'r' else Vector([name not in plane.lower() for name in 'xy'] + [len(plane) == 2 and 'z' not in plane.lower()]))


def ShearMatrix(plane, factor, matSize):
    """What is along the remaining axis is added, times the factor, to each axis of the plane."""
    if plane.lower() not in (('x', 'y') if matSize == 2 else ('xy', 'xz', 'yz')):
        raise AttributeError('the plane is "x" or "y" for the size 2, and else "xy", "xz" or "yz"')
    rows = identity_rows(3)
    across = [name in plane.lower() for name in 'xyz'].index(False)
    rows[across] = [factor if name in plane.lower() else cell for name, cell in zip('xyz', rows[across])]
    return _sized(rows, matSize)


def DifferenceQuats(first, second):
    return first.copy().inverse().cross(second)


def Slerp(first, second, factor):
    second = second if first.dot(second) >= 0 else -second
    angle = acos(min(1, first.dot(second)))
    if angle < 1e-4:
        return first * (1 - factor) + second * factor
    return first * (sin((1 - factor) * angle) / sin(angle)) + second * (sin(factor * angle) / sin(angle))


def RotateEuler(euler, angle, axis):
    euler.rotate(angle, axis)
