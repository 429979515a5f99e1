"""Mesh.Primitives."""
from __future__ import absolute_import, division

from math import cos, pi, sin, sqrt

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


def Grid(xres=32, yres=32, size=2.0):
    verts = [(size * (x / (xres - 1) - 0.5), size * (y / (yres - 1) - 0.5), 0) for y in range(yres) for x in range(xres)]
    return _mesh('Grid', verts, [(at, at + 1, at + xres + 1, at + xres) for at in range(xres * (yres - 1)) if (at + 1) % xres])


def Plane(size=2.0):
    return _mesh('Plane', [(x * size / 2, y * size / 2, 0) for x, y in ((1, 1), (-1, 1), (-1, -1), (1, -1))], [(0, 1, 2, 3)])


def Cube(size=2.0):
    verts = [(x * size / 2, y * size / 2, z * size / 2) for z in (-1, 1) for x, y in ((1, 1), (-1, 1), (-1, -1), (1, -1))]
    return _mesh('Cube', verts, _band(4, 0) + [(3, 2, 1, 0), (4, 5, 6, 7)])


def Circle(verts=32, diameter=2.0):
    return _mesh('Circle', _ring(verts, diameter / 2, 0), [], [(step, (step + 1) % verts) for step in range(verts)])


def Tube(verts=32, diameter=2.0, length=2.0):
    return _mesh('Tube', _ring(verts, diameter / 2, -length / 2) + _ring(verts, diameter / 2, length / 2), _band(verts, 0))


def Cylinder(verts=32, diameter=2.0, length=2.0):
    points = _ring(verts, diameter / 2, -length / 2) + _ring(verts, diameter / 2, length / 2) + [(0, 0, -length / 2), (0, 0, length / 2)]
    return _mesh('Cylinder', points, _band(verts, 0) + _fan(verts, 0, 2 * verts, False) + _fan(verts, verts, 2 * verts + 1, True))


def Cone(verts=32, diameter=2.0, length=2.0):
    points = _ring(verts, diameter / 2, -length / 2) + [(0, 0, -length / 2), (0, 0, length / 2)]
    return _mesh('Cone', points, _fan(verts, 0, verts, False) + _fan(verts, 0, verts + 1, True))


def UVsphere(segments=32, rings=32, diameter=2.0):
    radius = diameter / 2
    verts = [point for ring in range(1, rings) for point in _ring(segments, radius * sin(pi * ring / rings), -radius * cos(pi * ring / rings))]
    faces = [quad for ring in range(rings - 2) for quad in _band(segments, ring * segments)]
    faces += _fan(segments, 0, len(verts), False) + _fan(segments, len(verts) - segments, len(verts) + 1, True)
    return _mesh('UVsphere', verts + [(0, 0, -radius), (0, 0, radius)], faces)


def Icosphere(subdivisions=2, diameter=2.0):
    circle = _ring(10, 2 / sqrt(5), 0)
    verts = [Vector(x, y, (step % 2 * 2 - 1) / sqrt(5)) for step, (x, y, _) in enumerate(circle)] + [Vector(0, 0, -1), Vector(0, 0, 1)]
    faces = [(at, (at + 1) % 10, (at + 2) % 10)[::1 if at % 2 else -1] for at in range(10)]
    faces += [(at, (at + 2) % 10, 10 + at % 2)[::1 if at % 2 else -1] for at in range(10)]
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
