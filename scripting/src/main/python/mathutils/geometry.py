"""Points, lines, planes and triangles."""
from __future__ import absolute_import, division

from mathutils import Vector as _Vector


def _vectors(*points):
    return [_Vector(point).to_3d() for point in points]


def _area(points):
    points = _vectors(*points)
    return sum((a.cross(b) for a, b in zip(points, points[1:] + points[:1])), _Vector()) / 2


def normal(*points):
    return _area(points[0] if len(points) == 1 else points).normalized()


def area_tri(a, b, c):
    return _area((a, b, c)).length


def distance_point_to_plane(point, plane_co, plane_no):
    point, plane_co, plane_no = _vectors(point, plane_co, plane_no)
    return (point - plane_co).dot(plane_no.normalized())


def intersect_point_line(point, first, second):
    """The nearest point of the line, and how far along that is."""
    point, first, second = map(_Vector, (point, first, second))
    share = (point - first).dot(second - first) / (second - first).length_squared
    return first.lerp(second, share), share


def intersect_line_plane(first, second, plane_co, plane_no, no_flip=False):
    first, second, plane_co = _vectors(first, second, plane_co)
    rate = (second - first).dot(plane_no)
    return first.lerp(second, (plane_co - first).dot(plane_no) / rate) if abs(rate) > 1e-12 else None


def intersect_line_line(a, b, c, d):
    """The nearest point on each, or None if they are parallel."""
    size, (a, b, c, d) = len(a), _vectors(a, b, c, d)
    across = (b - a).cross(d - c)
    if not across.length:
        return None
    return tuple(start.lerp(end, (c - a).cross(other).dot(across) / across.length_squared).resized(size)
                 for start, end, other in ((a, b, d - c), (c, d, b - a)))


def intersect_line_line_2d(a, b, c, d):
    """Of two segments."""
    a, b, c, d = [_Vector(point).to_2d() for point in (a, b, c, d)]
    points = intersect_line_line(a, b, c, d)
    within = points and all(-1e-9 <= intersect_point_line(points[0], *ends)[1] <= 1 + 1e-9 for ends in ((a, b), (c, d)))
    return points[0] if within else None


def intersect_ray_tri(a, b, c, ray, origin, clip=True):
    a, b, c, ray, origin = _vectors(a, b, c, ray, origin)
    up = normal(a, b, c)
    hit = intersect_line_plane(origin, origin + ray, a, up)
    if hit is None or (hit - origin).dot(ray) < 0:
        return None
    inside = all((end - start).cross(hit - start).dot(up) >= -1e-12 for start, end in ((a, b), (b, c), (c, a)))
    return hit if inside or not clip else None


def interpolate_bezier(first, out, into, last, resolution):
    from Blender import Geometry
    return map(_Vector, Geometry.BezierInterp(*map(list, (first, out, into, last)) + [resolution]))


def tessellate_polygon(outlines):
    from Blender import Geometry
    return Geometry.PolyFill(outlines)
