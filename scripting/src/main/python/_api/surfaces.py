"""Mesh.fill and Mesh.getTangents."""
from __future__ import absolute_import, division

from _api.vector import Vector
from verse.script.data import Outlines


def fill(mesh):
    """Fills the selected edges that are not between two faces already. A loop inside another is a hole."""
    faces_at = {}
    for face in mesh.faces:
        for key in face.edge_keys:
            faces_at[key] = faces_at.get(key, 0) + 1
    edges = [edge.key for edge in mesh.edges if edge.sel and faces_at.get(edge.key, 0) < 2]
    mesh.faces.extend(map(list, Outlines.fillCells([vert.co[:] for vert in mesh.verts], edges)))


def tangents(mesh):
    """For each corner, the direction in which U grows (Lengyel, 2001), averaged where corners share their UV."""
    if not mesh.faceUV:
        raise ValueError('tangents need a mesh with UVs')
    sums = {}

    def totals(face):
        return [sums.setdefault((vert.index, tuple(uv)), Vector(0, 0, 0)) for vert, uv in zip(face, face.uv)]

    for face in mesh.faces:
        points, uvs, shared = [vert.co for vert in face], face.uv, totals(face)
        for second in range(1, len(face) - 1):
            one, other = uvs[second] - uvs[0], uvs[second + 1] - uvs[0]
            area = one.x * other.y - other.x * one.y
            along = (points[second] - points[0]) * other.y - (points[second + 1] - points[0]) * one.y
            for corner in (0, second, second + 1) if area else ():
                shared[corner] += along / area
    return [tuple(total.copy().normalize() for total in totals(face)) for face in mesh.faces]
