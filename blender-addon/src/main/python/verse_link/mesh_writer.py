"""Gives a mesh of Blender the world's shape. Faces that stay keep what only Blender has, such as n-gons and groups."""

from array import array
from dataclasses import replace
from itertools import accumulate, compress
from math import fabs
from operator import sub
from typing import Any, Sequence

import bmesh
import bpy

from . import records, shape
from .codec import NONE
from .mesh_reader import Layout, color_attribute, corner_normals, fetch, uniform_layout, upside_down, uv_maps, z_up
from .records import Numbers
from .shape import Shape
from .slots import MAX_SLOTS

# Blender's own normals stay if none is further than about two degrees from the world's.
_NORMAL_TOLERANCE = 0.035


def write(mesh: Any, local: Shape, layout: Layout, world: Shape, unit: float) -> tuple[Shape, Layout]:
    """`local` is the mesh with the world's ids, where it has them. Returns the world in the mesh's new order."""
    if local.topology() != world.topology():
        vertex_ids, polygon_ids, layout = _remove(mesh, local, layout, world)
        world = _ordered(world, vertex_ids, polygon_ids)
        if (len(vertex_ids), len(polygon_ids)) != (len(world.vertex_ids), len(world.polygon_ids)):
            layout = _append(mesh, layout, world)
    resized = local.topology() != world.topology()
    if resized or local.positions != world.positions:
        points = z_up(records.from_wire("f", world.positions))
        mesh.vertices.foreach_set("co", points if unit == 1 else array("f", map(unit.__rtruediv__, points)))
    changed = {name for name in {*world.columns, *local.columns}
               if resized or world.columns.get(name) != local.columns.get(name)}

    def per_loop(name: str) -> Numbers:
        corners = records.from_wire("f", world.columns.get(name, bytes(16 * len(world.polygon_ids))))
        return layout.per_loop(corners, len(mesh.loops))

    for index, names in enumerate((shape.UVS, shape.SECOND_UVS)):
        if changed.intersection(names):
            _write_uvs(mesh, index, list(map(per_loop, names)) if world.columns.keys() & set(names) else [])
    if changed.intersection(shape.COLORS):
        _write_colors(mesh, list(map(per_loop, shape.COLORS)) if world.columns.keys() & set(shape.COLORS) else [])
    if shape.MATERIAL in changed:
        slots = records.from_wire("I", world.columns.get(shape.MATERIAL, bytes(4 * len(world.polygon_ids))))
        if max(slots, default=0) > MAX_SLOTS:
            slots = records.integers(min(slot, MAX_SLOTS) for slot in slots)
        mesh.polygons.foreach_set("material_index", _per_face(mesh, layout, slots))
    mesh.update()
    if changed.intersection(shape.NORMALS):
        _write_normals(mesh, list(map(per_loop, shape.NORMALS)))
    return world, layout


def _remove(mesh: Any, local: Shape, layout: Layout, world: Shape) -> tuple[Numbers, Numbers, Layout]:
    """Removes what the world does not have. Returns the ids of what is left, and its layout."""
    if not local.vertex_ids:
        return records.integers(), records.integers(), Layout((), ())
    known = set(world.vertex_ids)
    vertex_stays = list(map(known.__contains__, local.vertex_ids))
    corners = dict(zip(world.polygon_ids, records.split(world.corners.tobytes(), 16)))
    polygons = zip(layout.faces, local.polygon_ids, records.split(local.corners.tobytes(), 16))
    gone = {face for face, polygon, own in polygons if corners.get(polygon) != own}
    if not gone and all(vertex_stays):
        return local.vertex_ids, local.polygon_ids, layout
    old_starts = fetch(mesh.polygons, "loop_start", "I")
    editable = bmesh.new()
    editable.from_mesh(mesh)
    editable.faces.ensure_lookup_table()
    edges = {edge for face in gone for edge in editable.faces[face].edges}
    for face in [editable.faces[each] for each in gone]:
        editable.faces.remove(face)
    for edge in [each for each in edges if not each.link_faces]:
        editable.edges.remove(edge)
    for vertex in [each for each, stays in zip(editable.verts, vertex_stays) if not stays]:
        editable.verts.remove(vertex)
    editable.to_mesh(mesh)
    editable.free()
    new_starts = fetch(mesh.polygons, "loop_start", "I")
    renumbered = list(accumulate((face not in gone for face in range(len(old_starts))), initial=0))
    polygon_ids, faces, loops = records.integers(), records.integers(), records.integers()
    for place, face in enumerate(layout.faces):
        if face not in gone:
            shift = new_starts[renumbered[face]] - old_starts[face]
            polygon_ids.append(local.polygon_ids[place])
            faces.append(renumbered[face])
            loops.extend([loop + shift for loop in layout.loops[4 * place:4 * place + 4]])
    return records.integers(compress(local.vertex_ids, vertex_stays)), polygon_ids, Layout(faces, loops)


def _ordered(world: Shape, vertex_ids: Numbers, polygon_ids: Numbers) -> Shape:
    """The same shape with these elements first."""
    def order(first: Numbers, ids: Numbers) -> list[tuple[int, int, int]]:
        if first == ids[:len(first)]:
            return [(0, 0, len(ids))]
        places = dict(zip(ids, range(len(ids))))
        return list(records.runs([*[places.pop(each) for each in first], *places.values()]))

    def numbers(values: Numbers, width: int, stretches: list[tuple[int, int, int]]) -> Numbers:
        return array("I", records.gather(values.tobytes(), 4 * width, stretches))

    vertices, polygons = order(vertex_ids, world.vertex_ids), order(polygon_ids, world.polygon_ids)
    return replace(
        world, vertex_ids=numbers(world.vertex_ids, 1, vertices),
        positions=records.gather(world.positions, 12, vertices),
        polygon_ids=numbers(world.polygon_ids, 1, polygons), corners=numbers(world.corners, 4, polygons),
        columns={name: records.gather(values, shape.record_size(name), polygons)
                 for name, values in world.columns.items()})


def _append(mesh: Any, layout: Layout, world: Shape) -> Layout:
    corners = world.indexed_corners()[4 * len(layout.faces):]
    count, triangles = len(corners) // 4, corners[3::4].count(NONE)
    vertices = fetch(mesh.loops, "vertex_index", "I")
    starts, sizes = (fetch(mesh.polygons, name, "I") for name in ("loop_start", "loop_total"))
    if not starts and triangles in (0, count):
        sides = 3 if triangles else 4
        layout = uniform_layout(count, sides)
        vertices = layout.per_loop(corners, count * sides)
        starts, sizes = records.ramp(count * sides)[::sides], records.integers([sides]) * count
    else:
        faces, loops = records.integers(layout.faces), records.integers(layout.loops)
        for a, b, c, d in zip(corners[0::4], corners[1::4], corners[2::4], corners[3::4]):
            at = len(vertices)
            faces.append(len(starts))
            starts.append(at)
            sizes.append(3 if d == NONE else 4)
            vertices.extend((a, c, b) if d == NONE else (a, d, c, b))
            loops.extend((at, at + 2, at + 1, at + 1) if d == NONE else (at, at + 3, at + 2, at + 1))
        layout = Layout(faces, loops)
    mesh.vertices.add(len(world.vertex_ids) - len(mesh.vertices))
    mesh.loops.add(len(vertices) - len(mesh.loops))
    mesh.polygons.add(count)
    mesh.loops.foreach_set("vertex_index", vertices)
    mesh.polygons.foreach_set("loop_start", starts)
    if bpy.app.version < (3, 6):
        mesh.polygons.foreach_set("loop_total", sizes)
    smooth = fetch(mesh.polygons, "use_smooth", "B")
    mesh.polygons.foreach_set("use_smooth", smooth[:len(smooth) - count] + array("B", bytes(count)))
    mesh.update(calc_edges=True)
    return layout


def _per_face(mesh: Any, layout: Layout, per_polygon: Numbers) -> Numbers:
    if len(per_polygon) == len(mesh.polygons):
        return per_polygon
    values = per_polygon[:1] * len(mesh.polygons)
    for face, value in zip(layout.faces, per_polygon):
        values[face] = value
    return values


def _interleaved(channels: Sequence[Numbers]) -> Numbers:
    values = array("f", [0]) * (len(channels) * len(channels[0]))
    for index, channel in enumerate(channels):
        values[index::len(channels)] = channel
    return values


def _write_uvs(mesh: Any, index: int, uvs: list[Numbers]) -> None:
    if not uvs:
        for layer in uv_maps(mesh)[index:index + 1]:
            mesh.uv_layers.remove(layer)
        return
    while len(mesh.uv_layers) <= index:
        mesh.uv_layers.new(do_init=False)
    uv_maps(mesh)[index].data.foreach_set("uv", _interleaved([uvs[0], upside_down(uvs[1])]))


def _write_colors(mesh: Any, colors: list[Numbers]) -> None:
    attribute = color_attribute(mesh)
    name = attribute.name if attribute is not None else "Color"
    if attribute is not None and (not colors or attribute.domain != "CORNER"):
        mesh.color_attributes.remove(attribute)
        attribute = None
    if not colors:
        return
    alpha = array("f", [1]) * len(colors[0])
    if attribute is None:
        mesh.color_attributes.new(name, "FLOAT_COLOR", "CORNER")
        mesh.color_attributes.render_color_index = mesh.color_attributes.find(name)
        mesh.color_attributes.active_color_index = mesh.color_attributes.find(name)
    else:
        alpha = fetch(attribute.data, "color_srgb", "f", 4)[3::4]
    color_attribute(mesh).data.foreach_set("color_srgb", _interleaved([*colors, alpha]))


def _write_normals(mesh: Any, axes: list[Numbers]) -> None:
    starts = fetch(mesh.polygons, "loop_start", "I")
    smooth = array("B", map(any, zip(*(records.pick(axis, starts) for axis in axes))))
    mesh.polygons.foreach_set("use_smooth", smooth)
    mesh.update()
    if 1 not in smooth:
        return
    wanted, own = z_up(_interleaved(axes)), corner_normals(mesh)
    if not abs(sum(wanted)) < float("inf"):
        raise ValueError("it has a normal that is not finite")
    if max(map(fabs, compress(map(sub, wanted, own), wanted))) > _NORMAL_TOLERANCE:
        if bpy.app.version < (4, 1):
            mesh.use_auto_smooth = True
        mesh.normals_split_custom_set(list(zip(wanted[0::3], wanted[1::3], wanted[2::3])))
