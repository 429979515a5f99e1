"""The primitives of Blender 3, each as its vertices, edges and polygons."""
from __future__ import absolute_import, division

from math import cos, pi, sin, sqrt

from _api.modern.base import one_of


def _within(count, least, most):
    """Blender holds a count to its range."""
    return max(least, min(most, int(count)))


def _ring(count, radius, z):
    """Clockwise from +Y, as seen from above."""
    return [(radius * sin(2 * pi * step / count), radius * cos(2 * pi * step / count), z) for step in range(count)]


def _pairs(loop):
    return zip(loop, loop[1:] + loop[:1])


def _band(lower, upper):
    """The faces between two clockwise loops, of which one may be a single vertex."""
    count = max(len(lower), len(upper))
    return [(a, c, d, b) if a != b and c != d else (a, c, b) if c == d else (a, c, d)
            for (a, b), (c, d) in zip(_pairs((lower * count)[:count]), _pairs((upper * count)[:count]))]


def cube(size=2.0, radius=None):
    half = size / 2 if radius is None else radius
    return ([(x, y, z) for x in (-half, half) for y in (-half, half) for z in (-half, half)], [],
            [(0, 1, 3, 2), (2, 3, 7, 6), (6, 7, 5, 4), (4, 5, 1, 0), (2, 6, 4, 0), (7, 3, 1, 5)])


def grid(x_subdivisions=10, y_subdivisions=10, size=2.0, radius=None):
    size = size if radius is None else 2 * radius
    across, along = _within(x_subdivisions, 1, 10 ** 7), _within(y_subdivisions, 1, 10 ** 7)
    row = across + 1
    return ([(size * (x / across - 0.5), size * (y / along - 0.5), 0) for y in range(along + 1) for x in range(row)],
            [], [(at, at + 1, at + row + 1, at + row) for at in range(row * along) if (at + 1) % row])


def plane(size=2.0, radius=None):
    return grid(1, 1, size, radius)


def circle(vertices=32, radius=1.0, fill_type='NOTHING'):
    points = [(-x, y, z) for x, y, z in _ring(_within(vertices, 3, 10 ** 7), radius, 0)]
    loop = range(len(points))
    if one_of(fill_type, ('NOTHING', 'NGON', 'TRIFAN')) == 'TRIFAN':
        return [(0, 0, 0)] + points, [], [(0, a + 1, b + 1) for a, b in _pairs(loop)]
    return (points, [], [loop]) if fill_type == 'NGON' else (points, _pairs(loop), [])


def cone(vertices=32, radius1=1.0, radius2=0.0, depth=2.0, end_fill_type='NGON'):
    count, fan = _within(vertices, 3, 10 ** 7), one_of(end_fill_type, ('NOTHING', 'NGON', 'TRIFAN')) == 'TRIFAN'
    ends = [_ring(count if radius else 1, radius, z) for radius, z in ((radius1, -depth / 2), (radius2, depth / 2))]
    if radius1 and radius2:
        points = [point for pair in zip(*ends) for point in pair]
        lower, upper = range(0, 2 * count, 2), range(1, 2 * count, 2)
    else:
        points = ends[0] + ends[1]
        lower, upper = range(len(ends[0])), range(len(ends[0]), len(points))
    faces = _band(lower, upper) if radius1 or radius2 else []
    for loop, z in (upper[1::-1] + upper[:1:-1], depth / 2), (lower, -depth / 2):
        if len(loop) > 1 and fan:
            faces += [(len(points), a, b) for a, b in _pairs(loop)]
            points.append((0, 0, z))
        elif len(loop) > 1 and end_fill_type == 'NGON':
            # Blender has each cap before the last sides.
            faces.insert(len(faces) - (2 if z > 0 or len(upper) == 1 else 0), loop)
    return points, [], faces


def cylinder(vertices=32, radius=1.0, depth=2.0, end_fill_type='NGON'):
    return cone(vertices, radius, radius, depth, end_fill_type)


def uv_sphere(segments=32, ring_count=16, radius=1.0, size=None):
    radius = radius if size is None else size
    count, rings = _within(segments, 3, 100000), _within(ring_count, 3, 100000)
    points, loops = [], []
    for ring in range(rings + 1):
        level = _ring(count, radius * sin(pi * ring / rings), -radius * cos(pi * ring / rings))
        level = level if 0 < ring < rings else [(0, 0, level[0][2])]
        loops.append(range(len(points), len(points) + len(level)))
        points += level
    return points, [], [face for lower, upper in zip(loops, loops[1:]) for face in _band(lower, upper)]


def ico_sphere(subdivisions=2, radius=1.0, size=None):
    """Each side of an icosahedron is cut into rows, and each row evenly along its arc."""
    from _api.modern.vector import Vector
    radius, cuts = radius if size is None else size, 2 ** (_within(subdivisions, 1, 10) - 1)
    belt = [Vector((2 * cos(turn), 2 * sin(turn), z)) / sqrt(5) for z, start in ((-1, 1), (1, 2))
            for turn in [-pi / 5 * (start + 2 * step) for step in range(5)]]
    corners = [Vector((0, 0, -1))] + belt + [Vector((0, 0, 1))]
    low, high = _pairs(range(1, 6)), _pairs(range(6, 11))
    sides = ([(0, a, b) for a, b in low] + [(b, a, c) for (a, b), (c, _) in zip(low, high)]
             + [(b, c, d) for (_, b), (c, d) in zip(low, high)] + [(d, c, 11) for c, d in high])
    points, numbers, faces = [], {}, []

    def number(point):
        key = tuple([int(round(value * 1e7 + 0.3)) for value in point])
        if key not in numbers:
            numbers[key] = len(points)
            points.append(point * radius)
        return numbers[key]

    def between(start, end, share):
        return start.lerp(end, share).normalized()

    map(number, corners)
    for a, b, c in [[corners[at] for at in side] for side in sides]:
        ends = [(between(a, b, row / cuts), between(a, c, row / cuts)) for row in range(cuts + 1)]
        rows = [[number(between(left, right, step / (row or 1))) for step in range(row + 1)]
                for row, (left, right) in enumerate(ends)]
        for upper, lower in zip(rows, rows[1:]):
            faces += zip(upper, lower, lower[1:]) + zip(upper, lower[1:], upper[1:])
    return points, [], faces


def torus(major_segments=48, minor_segments=12, mode='MAJOR_MINOR', major_radius=1.0, minor_radius=0.25,
          abso_major_rad=1.25, abso_minor_rad=0.75):
    if one_of(mode, ('MAJOR_MINOR', 'EXT_INT')) == 'EXT_INT':
        major_radius, minor_radius = (abso_major_rad + abso_minor_rad) / 2, (abso_major_rad - abso_minor_rad) / 2
    major, minor = _within(major_segments, 3, 256), _within(minor_segments, 3, 256)
    section = [(major_radius + out, z) for z, out, _ in _ring(minor, minor_radius, 0)]
    return ([(out * x, out * y, z) for y, x, _ in _ring(major, 1, 0) for out, z in section], [],
            [(a * minor + c, b * minor + c, b * minor + d, a * minor + d)
             for a, b in _pairs(range(major)) for c, d in _pairs(range(minor))])
