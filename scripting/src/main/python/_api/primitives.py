"""Mesh.Primitives. The vertices have the order that Blender 2.49 gives them, but for those of a UVsphere and a subdivided Icosphere."""
from __future__ import absolute_import, division

from math import cos, pi, sin, sqrt

from _api.base import not_offered
from _api.vector import Vector


def _mesh(name, verts, faces, edges=()):
    from Blender import Mesh
    mesh = Mesh.New(name)
    mesh.verts.extend(verts)
    mesh.edges.extend(edges)
    mesh.faces.extend(faces)
    return mesh


def _ring(count, radius, z):
    if count < 3:
        raise ValueError('a ring needs three vertices at least')
    return [(radius * cos(2 * pi * step / count), radius * sin(2 * pi * step / count), z) for step in range(count)]


def _band(count, lower):
    """The quads between the ring from an index and the next one."""
    return [(lower + step, lower + (step + 1) % count, lower + count + (step + 1) % count, lower + count + step) for step in range(count)]


def _fan(count, first, hub, up):
    return [(first + step, first + (step + 1) % count, hub)[::1 if up else -1] for step in range(count)]


def _rim(count, radius, z):
    """A ring as Blender makes it: clockwise, from 45 degrees."""
    if count < 3:
        raise ValueError('a ring needs three vertices at least')
    return [(radius * sin(pi / 4 + 2 * pi * step / count), radius * cos(pi / 4 + 2 * pi * step / count), z) for step in range(count)]


def _square(size, z):
    return [(x * size / 2, y * size / 2, z) for x, y in ((1, 1), (1, -1), (-1, -1), (-1, 1))]


def Grid(xres=32, yres=32, size=2.0):
    """The rows run back and forth, from the corner at +x and -y."""
    if min(xres, yres) < 2:
        raise ValueError('a grid needs two vertices a side at least')

    def at(x, y):
        return y * xres + (x if y % 2 else xres - 1 - x)

    verts = [(size * (at(x, y % 2) % xres / (xres - 1) - 0.5), size * (y / (yres - 1) - 0.5), 0) for y in range(yres) for x in range(xres)]
    return _mesh('Grid', verts, [(at(x, y), at(x + 1, y), at(x + 1, y + 1), at(x, y + 1)) for y in range(yres - 1) for x in range(xres - 1)])


def Plane(size=2.0):
    return _mesh('Plane', _square(size, 0), [(0, 3, 2, 1)])


def Cube(size=2.0):
    return _mesh('Cube', _square(size, size / 2) + _square(size, -size / 2), [(0, 3, 2, 1), (4, 5, 6, 7)] + _band(4, 0))


def Circle(verts=32, diameter=2.0):
    return _mesh('Circle', _rim(verts, diameter / 2, 0), [], [(step, (step + 1) % verts) for step in range(verts)])


def Tube(verts=32, diameter=2.0, length=2.0):
    return _mesh('Tube', _rim(verts, diameter / 2, length / 2) + _rim(verts, diameter / 2, -length / 2), _band(verts, 0))


def Cylinder(verts=32, diameter=2.0, length=2.0):
    points = _rim(verts, diameter / 2, length / 2) + _rim(verts, diameter / 2, -length / 2) + [(0, 0, length / 2), (0, 0, -length / 2)]
    caps = zip(_fan(verts, 0, 2 * verts, False), _fan(verts, verts, 2 * verts + 1, True))
    return _mesh('Cylinder', points, [face for pair in caps for face in pair] + _band(verts, 0))


def Cone(verts=32, diameter=2.0, length=2.0):
    """Its tip points down, as that of Blender's function does."""
    points = _rim(verts, diameter / 2, length / 2) + [(0, 0, -length / 2), (0, 0, length / 2)]
    return _mesh('Cone', points, _fan(verts, 0, verts, True) + _fan(verts, 0, verts + 1, False))


def Monkey():
    raise not_offered("Mesh.Primitives.Monkey, whose shape belongs to Blender,")


def UVsphere(segments=32, rings=32, diameter=2.0):
    if rings < 2:
        raise ValueError('a sphere needs two rings at least')
    radius = diameter / 2
    verts = [point for ring in range(1, rings) for point in _ring(segments, radius * sin(pi * ring / rings), -radius * cos(pi * ring / rings))]
    faces = [quad for ring in range(rings - 2) for quad in _band(segments, ring * segments)]
    faces += _fan(segments, 0, len(verts), False) + _fan(segments, len(verts) - segments, len(verts) + 1, True)
    return _mesh('UVsphere', verts + [(0, 0, -radius), (0, 0, radius)], faces)


def Icosphere(subdivisions=2, diameter=2.0):
    if not 1 <= subdivisions <= 8:
        raise ValueError('an icosphere has 1 to 8 subdivisions')
    circle = _ring(10, 2 / sqrt(5), 0)
    verts = [Vector(0, 0, -1)] + [Vector(circle[-step % 10][:2] + (side / sqrt(5),)) for side, first in ((-1, 1), (1, 2))
                                  for step in range(first, 11, 2)] + [Vector(0, 0, 1)]
    lower, upper = [[first + step % 5 for step in range(6)] for first in (1, 6)]
    faces = [(0, lower[at], lower[at + 1]) for at in range(5)] + [(lower[at], upper[at], lower[at + 1]) for at in range(5)]
    faces += [(upper[at], upper[at + 1], lower[at + 1]) for at in range(5)] + [(upper[at + 1], upper[at], 11) for at in range(5)]
    middles = {}

    def middle(*ends):
        key = tuple(sorted(ends))
        if key not in middles:
            middles[key] = len(verts)
            verts.append((verts[key[0]] + verts[key[1]]).normalize())
        return middles[key]

    for _ in range(subdivisions - 1):
        split = [(a, b, c, middle(a, b), middle(b, c), middle(c, a)) for a, b, c in faces]
        faces = [face for a, b, c, d, e, f in split for face in ((a, d, f), (b, e, d), (c, f, e), (d, e, f))]
    return _mesh('Icosphere', [vert * (diameter / 2) for vert in verts], faces)
