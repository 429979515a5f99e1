"""Reads a mesh of Blender as a shape: Y up, clockwise, in triangles and quads, and with V running down."""

import sys
from array import array
from dataclasses import dataclass
from itertools import compress
from operator import not_
from typing import Any, Sequence

import bpy

from . import records, shape
from .codec import NONE
from .records import Numbers
from .shape import Shape

_OTHER_SIGN = bytes(byte ^ 0x80 for byte in range(256))
_REVERSED = {3: (0, 2, 1, 1), 4: (0, 3, 2, 1)}


def fetch(items: Any, name: str, code: str, width: int = 1) -> Numbers:
    values = array(code, [0]) * (len(items) * width)
    items.foreach_get(name, values)
    return values


def uv_maps(mesh: Any) -> list[Any]:
    return sorted(mesh.uv_layers, key=lambda layer: not layer.active_render)[:2]


def color_attribute(mesh: Any) -> Any:
    colors = mesh.color_attributes
    return colors[max(0, min(colors.render_color_index, len(colors) - 1))] if len(colors) else None


def corner_normals(mesh: Any) -> Numbers:
    if bpy.app.version >= (4, 1):
        return fetch(mesh.corner_normals, "vector", "f", 3)
    mesh.calc_normals_split()
    normals = fetch(mesh.loops, "normal", "f", 3)
    mesh.free_normals_split()
    return normals


def upside_down(values: Numbers) -> Numbers:
    return array("f", [1 - each for each in values])


def negated(values: Numbers) -> Numbers:
    data, sign = bytearray(values), 3 if sys.byteorder == "little" else 0
    data[sign::4] = data[sign::4].translate(_OTHER_SIGN)
    return array("f", data)


@dataclass(frozen=True)
class Layout:
    """For each polygon of the world: the face that it is part of, and four of its loops. A triangle repeats the last.

    `sides` is 3 or 4 if all faces have as many, in plain order, so that slices can do the work.
    """

    faces: Sequence[int]
    loops: Sequence[int]
    sides: int = 0

    def corners(self, per_loop: Numbers) -> Numbers:
        if not self.sides:
            return array(per_loop.typecode, records.pick(per_loop, self.loops))
        picked = per_loop[:1] * len(self.loops)
        for corner, loop in enumerate(_REVERSED[self.sides]):
            picked[corner::4] = per_loop[loop::self.sides]
        return picked

    def per_loop(self, corners: Numbers, count: int) -> Numbers:
        values = array(corners.typecode, [0]) * count
        if self.sides:
            for corner, loop in enumerate(_REVERSED[self.sides][:self.sides]):
                values[loop::self.sides] = corners[corner::4]
        else:
            for loop, value in zip(reversed(self.loops), reversed(corners)):
                values[loop] = value
        return values

    def per_polygon(self, per_face: Numbers) -> Numbers:
        return per_face if self.sides else array(per_face.typecode, records.pick(per_face, self.faces))


def uniform_layout(faces: int, sides: int) -> Layout:
    loops = records.integers([0]) * (4 * faces)
    for corner, loop in enumerate(_REVERSED[sides]):
        loops[corner::4] = records.ramp(faces * sides)[loop::sides]
    return Layout(range(faces), loops, sides)


class Reading:
    """A mesh's arrays as Blender has them. They are quick to get and compare, and are converted only on demand."""

    def __init__(self, mesh: Any, unit: float, previous: "Reading | None" = None, layout: Layout | None = None) -> None:
        self.unit = unit
        self.points = fetch(mesh.vertices, "co", "f", 3)
        self.loop_vertices = fetch(mesh.loops, "vertex_index", "I")
        self.starts, self.sizes = (fetch(mesh.polygons, name, "I") for name in ("loop_start", "loop_total"))
        self.slots = fetch(mesh.polygons, "material_index", "I")
        self.smooth = fetch(mesh.polygons, "use_smooth", "B")
        self.arrays = {names: fetch(layer.data, "uv", "f", 2)
                       for names, layer in zip((shape.UVS, shape.SECOND_UVS), uv_maps(mesh))}
        colors = color_attribute(mesh)
        self.colors_at_points = colors is not None and colors.domain == "POINT"
        self.colors = fetch(colors.data, "color_srgb", "f", 4) if colors is not None else None
        self.normals = corner_normals(mesh) if 1 in self.smooth else None
        self.has_loose_edges: bool = len(set(fetch(mesh.loops, "edge_index", "I"))) < len(mesh.edges) if (
            previous is None or previous.edges != len(mesh.edges)) else previous.has_loose_edges
        self.edges: int = len(mesh.edges)
        self.digest = records.digest(
            repr(unit).encode(), self.points, self.loop_vertices, self.sizes, self.slots, self.smooth,
            *self.arrays.values(), self.colors or b"", self.normals or b"")
        self._columns: dict[object, tuple[object, dict[str, bytes]]] = {}
        if layout is None and previous is not None and previous.digest == self.digest:
            layout = previous.layout
        self.layout: Layout = layout or self._derive_layout(mesh, previous)
        if previous is not None and previous.layout == self.layout:
            self._columns = previous._columns

    def shape(self, with_slots: bool) -> Shape:
        points = self.points if self.unit == 1 else array("f", map(self.unit.__mul__, self.points))
        if not abs(sum(points)) < float("inf"):
            raise ValueError("it has a vertex that is not finite")
        corners = self.layout.corners(self.loop_vertices)
        loops = self.layout.loops
        if self.layout.sides != 4:
            corners[3::4] = records.integers(
                [NONE if third == fourth else corner
                 for third, fourth, corner in zip(loops[2::4], loops[3::4], corners[3::4])])
        columns = {}
        for names, uvs in self.arrays.items():
            columns.update(self._cached(names, uvs, lambda: (uvs[0::2], upside_down(uvs[1::2]))))
        if self.colors is not None:
            columns.update(self._cached(shape.COLORS, (self.colors, self.loop_vertices), self._colors))
        if self.normals is not None:
            columns.update(self._cached(shape.NORMALS, (self.normals, self.smooth), self._normals))
        if with_slots or any(self.slots):
            columns[shape.MATERIAL] = records.to_wire(self.layout.per_polygon(self.slots))
        return Shape(records.ramp(len(points) // 3), records.to_wire(y_up(points)),
                     records.ramp(len(self.layout.faces)), corners, columns)

    def _cached(self, names: Sequence[str], source: object, convert: Any) -> dict[str, bytes]:
        if self._columns.get(names, (None,))[0] != source:
            self._columns[names] = source, {
                name: records.to_wire(self.layout.corners(values)) for name, values in zip(names, convert())}
        return self._columns[names][1]

    def _colors(self) -> list[Numbers]:
        channels = [(self.colors or array("f"))[channel::4] for channel in range(3)]
        return [array("f", records.pick(each, self.loop_vertices)) if self.colors_at_points else each
                for each in channels]

    def _normals(self) -> list[Numbers]:
        """A flat face has normals of no length, so that a moved vertex changes nothing there."""
        normals = y_up(self.normals or array("f"))
        for start, size in compress(zip(self.starts, self.sizes), map(not_, self.smooth)):
            normals[3 * start:3 * (start + size)] = array("f", bytes(12 * size))
        return [normals[axis::3] for axis in range(3)]

    def _derive_layout(self, mesh: Any, previous: "Reading | None") -> Layout:
        count = len(self.sizes)
        sides = self.sizes[0] if count else 3
        uniform = sides in _REVERSED and self.sizes == self.sizes[:1] * count and self.starts == records.ramp(
            count * sides)[::sides]
        triangles = records.integers()
        if not (uniform and sides == 3):
            mesh.calc_loop_triangles()
            triangles = fetch(mesh.loop_triangles, "loops", "I", 3)
        if uniform and (sides == 3 or triangles[2::6] == records.ramp(4 * count)[2::4]):
            known = previous is not None and (previous.layout.sides, len(previous.sizes)) == (sides, count)
            return previous.layout if previous and known else uniform_layout(count, sides)
        faces, loops, at = records.integers(), records.integers(), 0
        for face, (start, size) in enumerate(zip(self.starts, self.sizes)):
            if size == 4:
                # The world splits a quad at its first corner, so a concave one starts where Blender splits it.
                faces.append(face)
                loops.extend((start, start + 3, start + 2, start + 1) if triangles[at + 2] == start + 2
                             else (start + 1, start, start + 3, start + 2))
            else:
                for first in range(at, at + 3 * (size - 2), 3):
                    faces.append(face)
                    loops.extend((triangles[first], triangles[first + 2], triangles[first + 1], triangles[first + 1]))
            at += 3 * max(0, size - 2)
        return Layout(faces, loops)


def y_up(vectors: Numbers) -> Numbers:
    turned = vectors[:]
    turned[1::3], turned[2::3] = vectors[2::3], negated(vectors[1::3])
    return turned


def z_up(vectors: Numbers) -> Numbers:
    turned = vectors[:]
    turned[1::3], turned[2::3] = negated(vectors[2::3]), vectors[1::3]
    return turned
