"""Points, lines and outlines."""
from __future__ import absolute_import, division

from _api.vector import Vector
from Blender.Mathutils import LineIntersect
from verse.script.data import Outlines


def PolyFill(polylines):
    return map(tuple, Outlines.fill([[Vector(point).resize3D()[:] for point in line] for line in polylines]))


def ClosestPointOnLine(point, first, second):
    """The point, and how far along the line it is."""
    line = second - first
    share = (point - first).dot(line) / (line.dot(line) or 1)
    return first + line * share, share


def LineIntersect2D(a, b, c, d):
    a, b, c, d = a.xy, b.xy, c.xy, d.xy
    points = LineIntersect(a, b, c, d)
    within = points and all(-1e-9 <= ClosestPointOnLine(points[0], *ends)[1] <= 1 + 1e-9 for ends in ((a, b), (c, d)))
    return points[0] if within else None


def PointInTriangle2D(point, *corners):
    sides = [(b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0]) for a, b in zip(corners, corners[1:] + corners[:1])]
    return int(min(sides) >= 0 or max(sides) <= 0)


PointInQuad2D = PointInTriangle2D


def BezierInterp(first, out, into, last, resolution):
    if resolution < 2:
        raise ValueError('the resolution is 2 at least')
    shares = [step / (resolution - 1) for step in range(resolution)]
    return [Vector(first) * (1 - t) ** 3 + Vector(out) * (3 * t * (1 - t) ** 2) + Vector(into) * (3 * t * t * (1 - t)) + Vector(last) * t ** 3
            for t in shares]


def BoxPack2D(boxlist):
    """Moves each [x, y, width, height] so that none overlap, and gives the size of all. They go on shelves, the tallest
    first: the first fit decreasing height of Coffman, Garey, Johnson and Tarjan (1980), towards a square."""
    if not all(isinstance(box, list) and len(box) >= 4 and min(box[2:4]) >= 0 for box in boxlist):
        raise TypeError('expected lists of x, y, a width and a height')
    limit = max([sum(box[2] * box[3] for box in boxlist) ** 0.5] + [box[2] for box in boxlist])
    shelves, top = [], 0.0
    for box in sorted(boxlist, key=lambda box: -box[3]):
        shelf = next((each for each in shelves if each[0] + box[2] <= limit), None)
        if shelf is None:
            shelf, top = [0.0, top], top + box[3]
            shelves.append(shelf)
        box[:2] = shelf
        shelf[0] += box[2]
    return max([0.0] + [shelf[0] for shelf in shelves]), top
