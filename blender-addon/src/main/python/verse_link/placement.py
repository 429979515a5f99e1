"""Converts transforms. Blender has Z up and its own unit; the world has Y up and metres."""

import math
from typing import Any

from mathutils import Matrix, Quaternion, Vector

from .mirror import Node

AHEAD = (0.0, 0.0, -1.0)
_Y_UP_TO_Z_UP = Matrix(((1, 0, 0), (0, 0, -1), (0, 1, 0))).to_4x4()
_SAME = Matrix.Identity(4)

Position = tuple[float, ...]
Orientation = tuple[tuple[float, ...], tuple[float, ...]]


def direction(node: Node | None) -> tuple[float, ...]:
    found = node.tags("light").get("direction") if node else None
    return found if isinstance(found, tuple) and 0 < sum(each * each for each in found) < math.inf else AHEAD


def axes(block: Any, node: Node | None) -> Any:
    """From an object's space in the world to its space in Blender. What is aimed looks along -Z in both."""
    if block is None or block.type not in ("CAMERA", "LIGHT", "SPEAKER"):
        return _Y_UP_TO_Z_UP
    aim = direction(node) if block.type == "LIGHT" else AHEAD
    return _SAME if aim == AHEAD else Vector(aim).rotation_difference(Vector(AHEAD)).to_matrix().to_4x4()


def is_plain(block: Any) -> bool:
    return not block.constraints and block.rigid_body is None and (block.parent is None or (
        block.parent_type == "OBJECT" and not getattr(block.parent.data, "use_path_follow", False)))


def local_matrix(block: Any, parent: Any) -> Any:
    """In the space of `parent`, which is its own or None. A plain one is exact even before Blender has evaluated it."""
    if is_plain(block) and parent == block.parent:
        return block.matrix_basis if parent is None else block.matrix_parent_inverse @ block.matrix_basis
    return block.matrix_world if parent is None else parent.matrix_world.inverted_safe() @ block.matrix_world


def to_world(matrix: Any, parent_axes: Any, own_axes: Any, unit: float) -> tuple[Position, Orientation, bool]:
    """Also tells whether the matrix has a shear, for which the world has no place."""
    turned = parent_axes.transposed() @ matrix @ own_axes
    position, rotation, scale = turned.decompose()
    if not math.isfinite(sum(position) + sum(scale)):
        raise ValueError("its transform is not finite")
    x, y, z = (axis.normalized() for axis in turned.to_3x3().col)
    sheared = max(abs(x.dot(y)), abs(y.dot(z)), abs(z.dot(x))) > 1e-3
    if rotation.w < 0:
        rotation.negate()
    return tuple(unit * each for each in position), ((*rotation[1:], rotation.w), tuple(scale)), sheared


def of_node(node: Node) -> tuple[Position, Orientation]:
    position = node.value("o_transform_pos_real64", ((0.0, 0.0, 0.0),), 1)[0]
    rotation = node.value("o_transform_rot_real64", ((0.0, 0.0, 0.0, 1.0),), 1)[0]
    scale = node.value("o_transform_scale_real64", (1.0, 1.0, 1.0))
    if not sum(map(abs, (*position, *rotation, *scale))) < 1e30:
        raise ValueError("its transform in the world is not finite")
    return position, (rotation, scale)


def to_matrix(position: Position, orientation: Orientation) -> Any:
    (x, y, z, w), scale = orientation
    rotation = Quaternion((w, x, y, z)).normalized() if any((x, y, z, w)) else Quaternion()
    return Matrix.LocRotScale(Vector(position), rotation, Vector(scale))


def same_orientation(a: Orientation, b: Orientation) -> bool:
    """A mirror image has several forms as rotation and scale."""
    first, second = (to_matrix((0, 0, 0), each) for each in (a, b))
    return all((one - other).length <= 1e-4 * max(1, one.length) for one, other in zip(first.col, second.col))


def place(block: Any, matrix: Any, turn: bool) -> None:
    """Without `turn`, the angles stay as the user typed them."""
    if block.parent is not None and is_plain(block):
        matrix = block.matrix_parent_inverse.inverted_safe() @ matrix
    elif block.parent is not None:
        frame = block.matrix_world @ block.matrix_basis.inverted_safe()
        matrix = frame.inverted_safe() @ block.parent.matrix_world @ matrix
    if turn:
        block.matrix_basis = matrix
    else:
        block.location = matrix.translation - block.delta_location
