"""A mesh in the world's terms, and what has to be sent to turn one into another."""

import struct
from array import array
from dataclasses import dataclass, replace
from typing import Iterator, Sequence

from . import mirror, records
from .codec import NONE
from .mirror import Layer
from .records import Numbers

MATERIAL = "material"
UVS = ("map_u", "map_v")
SECOND_UVS = ("map2_u", "map2_v")
COLORS = ("color_r", "color_g", "color_b")
NORMALS = ("normal_x", "normal_y", "normal_z")
CORNER_COLUMNS = (*UVS, *SECOND_UVS, *COLORS, *NORMALS)
NEW = -1


@dataclass(frozen=True)
class Shape:
    """Positions and columns are big-endian. A polygon has four corners, which are vertex ids or at last NONE."""

    vertex_ids: Numbers
    positions: bytes
    polygon_ids: Numbers
    corners: Numbers
    columns: dict[str, bytes]

    def digest(self) -> str:
        """The ids do not count, since a world that is saved and loaded gives new ones."""
        names = sorted(self.columns)
        return records.digest(self.positions, self.indexed_corners(), " ".join(names).encode(),
                              *(self.columns[name] for name in names))

    def topology(self) -> tuple[Numbers, Numbers, Numbers]:
        return self.vertex_ids, self.polygon_ids, self.corners

    def indexed_corners(self) -> Numbers:
        """The corners as places in `vertex_ids`."""
        if self.vertex_ids == records.ramp(len(self.vertex_ids)):
            return self.corners
        index = dict(zip((*self.vertex_ids, NONE), (*range(len(self.vertex_ids)), NONE)))
        return records.integers(map(index.__getitem__, self.corners))


EMPTY = Shape(records.integers(), b"", records.integers(), records.integers(), {})


def record_size(column: str) -> int:
    return 4 if column == MATERIAL else 16


def layer_for(column: str, layers: dict[str, Layer]) -> str:
    """Older programs call the colours col_r, col_g and col_b."""
    older = column.replace("color_", "col_")
    return older if column not in layers and older in layers else column


def of_layers(layers: dict[str, Layer], selector: str) -> tuple[Shape, int]:
    """The mesh that a node's layers hold, and how many of its polygons are no faces."""
    if "vertex" not in layers or "polygon" not in layers:
        return EMPTY, 0
    vertex_ids, polygon_ids = layers["vertex"].present(), layers["polygon"].present()
    positions = layers["vertex"].values(vertex_ids)
    if not abs(sum(records.from_wire("f", positions))) < float("inf"):
        points = zip(vertex_ids, struct.iter_unpack(">3f", positions))
        vertex_ids = records.integers(each for each, point in points if abs(sum(point)) < float("inf"))
        positions = layers["vertex"].values(vertex_ids)
    stretches = list(records.runs(polygon_ids))
    corners, stored = records.from_wire("I", layers["polygon"].get(stretches)), len(polygon_ids)
    if _has_missing_corners(corners, vertex_ids):
        polygon_ids, corners = _faces(polygon_ids, corners, set(vertex_ids))
        stretches = list(records.runs(polygon_ids))
    columns = {}
    for column in CORNER_COLUMNS:
        layer = layers.get(layer_for(column, layers))
        if layer is not None and layer.kind != mirror.VERTEX_XYZ:
            columns[column] = _corner_values(layer, stretches, corners)
    if selector in layers and layers[selector].kind in (mirror.FACE_UINT8, mirror.FACE_UINT32):
        slots = records.from_wire(layers[selector].number, layers[selector].get(stretches))
        columns[MATERIAL] = records.to_wire(records.integers(slots))
    return Shape(vertex_ids, positions, polygon_ids, corners, columns), stored - len(polygon_ids)


def match(new: Shape, old: Shape) -> tuple[Sequence[int], Sequence[int]]:
    """For each vertex and polygon of a shape without ids, its place in the old one, or NEW.

    Blender renumbers elements, so they are known by their content. That keeps their ids, and with those the values
    of layers that Blender does not have.
    """
    old_corners = old.indexed_corners()
    if len(new.positions) == len(old.positions) and _have_same_faces(new.corners, old_corners):
        return range(len(new.vertex_ids)), range(len(new.polygon_ids))
    if not (old.vertex_ids and new.vertex_ids):
        return [NEW] * len(new.vertex_ids), [NEW] * len(new.polygon_ids)
    vertices = _match_keys(records.split(new.positions, 12), records.split(old.positions, 12))
    _match_moved(vertices, len(old.vertex_ids))
    renumbered = [NONE if corner == NONE else vertices[corner] for corner in new.corners]
    return vertices, _match_keys(_corner_sets(renumbered), _corner_sets(old_corners))


def is_close(local: Shape, world: Shape) -> bool:
    """Whether a shape without ids is the world's, but for order and rounding. Normals do not count."""
    if (len(local.positions), len(local.corners)) != (len(world.positions), len(world.corners)):
        return False
    vertices, polygons = match(local, world)
    names = {*local.columns, *world.columns}.difference(NORMALS)
    if NEW in vertices or NEW in polygons or not names <= local.columns.keys() & world.columns.keys():
        return False
    pairs = [(local.positions, records.gather(world.positions, 12, records.runs(vertices)), "f")] + [
        (local.columns[name], records.gather(world.columns[name], record_size(name), records.runs(polygons)),
         "I" if name == MATERIAL else "f") for name in names]
    return all(a == b or all(abs(x - y) <= 1e-5 * max(1, abs(x)) for x, y in zip(
        records.from_wire(code, a), records.from_wire(code, b))) for a, b, code in pairs)


def unmatched(places: Sequence[int], old_ids: Numbers) -> list[int]:
    """The old ids that nothing was matched with."""
    if isinstance(places, range):
        return []
    kept = set(places)
    return [each for place, each in enumerate(old_ids) if place not in kept]


def with_ids(new: Shape, old: Shape, places: tuple[Sequence[int], Sequence[int]],
             fresh: tuple[Iterator[int], Iterator[int]]) -> Shape:
    vertex_ids, polygon_ids = (
        ids if isinstance(found, range) else records.integers([next(more) if at == NEW else ids[at] for at in found])
        for ids, found, more in zip((old.vertex_ids, old.polygon_ids), places, fresh))
    corners = new.corners
    if vertex_ids != new.vertex_ids:
        corners = records.integers([NONE if corner == NONE else vertex_ids[corner] for corner in corners])
    return replace(new, vertex_ids=vertex_ids, polygon_ids=polygon_ids, corners=corners)


def changes(new: Shape, old: Shape, places: tuple[Sequence[int], Sequence[int]]
            ) -> Iterator[tuple[str, Numbers, bytes]]:
    """A column's name, ids and values, in the order to send. What is gone goes first, so its id can be used again."""
    for name, layer, gone in (("polygon", mirror.POLYGONS, unmatched(places[1], old.polygon_ids)),
                              ("vertex", mirror.VERTICES, unmatched(places[0], old.vertex_ids))):
        yield name, records.integers(gone), mirror.ABSENT[layer] * len(gone)
    yield "vertex", *_changed(new.vertex_ids, new.positions, old.positions, 12, places[0])
    yield "polygon", *_changed(
        new.polygon_ids, records.to_wire(new.corners), records.to_wire(old.corners), 16, places[1])
    for name, values in new.columns.items():
        if name in old.columns:
            yield name, *_changed(new.polygon_ids, values, old.columns[name], record_size(name), places[1])
        else:
            yield name, new.polygon_ids, values


def _changed(ids: Numbers, new: bytes, old: bytes, size: int, places: Sequence[int]) -> tuple[Numbers, bytes]:
    if not old:
        return ids, new
    if isinstance(places, range):
        found = records.differing(old, new, size)
    else:
        moved = records.gather(old, size, records.runs([max(0, place) for place in places]))
        found = sorted({*records.differing(moved, new, size), *(at for at, place in enumerate(places) if place == NEW)})
    return records.integers(records.pick(ids, found)), records.gather(new, size, records.runs(found))


def _match_keys(new: Sequence[object], old: Sequence[object]) -> list[int]:
    """Equal keys pair off in their order."""
    first: dict[object, int] = {}
    following = [NEW] * len(old)
    for place in range(len(old) - 1, -1, -1):
        following[place] = first.get(old[place], NEW)
        first[old[place]] = place
    places = []
    for key in new:
        place = first.get(key, NEW)
        if place != NEW:
            first[key] = following[place]
        places.append(place)
    return places


def _match_moved(places: list[int], old_count: int) -> None:
    """A vertex at a new position is the old one that stood beside its neighbour in the list, if that one is left."""
    left = set(range(old_count)).difference(places)
    for step, order, beside in (-1, range(len(places) - 1, -1, -1), NEW), (1, range(len(places)), -1):
        known = step == 1
        for at in order:
            if places[at] == NEW and known and beside + step in left:
                places[at] = beside + step
                left.remove(beside + step)
            beside, known = places[at], places[at] != NEW


def _have_same_faces(new: Numbers, old: Numbers) -> bool:
    """A polygon may start at another corner, or wind the other way."""
    return len(new) == len(old) and all(
        set(new[4 * at:4 * at + 4]) == set(old[4 * at:4 * at + 4])
        for at in records.differing(old.tobytes(), new.tobytes(), 16))


def _corner_sets(corners: Sequence[int]) -> list[frozenset[int]]:
    return [frozenset(each) for each in zip(corners[0::4], corners[1::4], corners[2::4], corners[3::4])]


def _has_missing_corners(corners: Numbers, vertex_ids: Numbers) -> bool:
    needed = corners[0::4] + corners[1::4] + corners[2::4] + records.integers(filter(NONE.__ne__, corners[3::4]))
    if vertex_ids == records.ramp(len(vertex_ids)):
        return max(needed, default=-1) >= len(vertex_ids)
    return not set(vertex_ids).issuperset(needed)


def _faces(ids: Numbers, corners: Numbers, known: set[int]) -> tuple[Numbers, Numbers]:
    kept, kept_corners = records.integers(), records.integers()
    for each, a, b, c, d in zip(ids, corners[0::4], corners[1::4], corners[2::4], corners[3::4]):
        if a in known and b in known and c in known:
            kept.append(each)
            kept_corners.extend((a, b, c, d if d in known else NONE))
    return kept, kept_corners


def _corner_values(layer: Layer, polygons: list[tuple[int, int, int]], corners: Numbers) -> bytes:
    """Any layer as reals for each corner. Whole numbers count as parts of their largest."""
    if layer.kind == mirror.CORNER_REAL:
        return layer.get(polygons)
    if layer.kind in (mirror.VERTEX_REAL, mirror.VERTEX_UINT32):
        stored = records.from_wire(layer.number, layer.table + layer.default)
        values = [stored[min(corner, len(stored) - 1)] for corner in corners]
    else:
        stored = records.from_wire(layer.number, layer.get(polygons))
        values = [value for value in stored for _ in range(4 // layer.width)]
    full = {"f": 1, "B": 0xff, "I": NONE}[layer.number]
    return records.to_wire(array("f", [value / full for value in values]))
