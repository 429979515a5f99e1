"""What a light or a speaker adds to its object."""

import math
from typing import Any

import bpy

from . import codec
from .binding import Binding, Values
from .mirror import Node

_DARK = (0.0, 0.0, 0.0)
_POINT = ("", 0.0, 45.0)
# Blender's strength for a light of 1, which makes a white surface white from a metre away
_WHITE = {"POINT": 4 * math.pi ** 2, "SPOT": 4 * math.pi ** 2, "AREA": math.pi ** 2, "SUN": math.pi}
_TYPES = {"spot": "SPOT", "directional": "SUN"}


def new_data(kind: str, name: str) -> Any:
    return bpy.data.lights.new(name, "POINT") if kind == "LIGHT" else bpy.data.speakers.new(name)


def read_local(binding: Binding) -> Values:
    data = binding.block.data
    if binding.block.type == "SPEAKER":
        return {"gain": data.volume, "play": not data.muted}
    if binding.block.type != "LIGHT":
        return {}
    strength = data.energy * 2 ** getattr(data, "exposure", 0) / _white(binding)
    lamp = ("directional", 0.0, 45.0) if data.type == "SUN" else _POINT
    if data.type == "SPOT":
        outer = math.degrees(data.spot_size) / 2
        lamp = "spot", outer * (1 - data.spot_blend), outer
    elif data.type == "AREA":
        lamp = "spot", 0.0, 90.0
    binding.note("area", "the world has no area lights, so it is sent as a wide spot", data.type == "AREA")
    return {"light": tuple(strength * each for each in data.color), "lamp": lamp}


def read_world(node: Node) -> Values:
    light, sound = node.tags("light"), node.tags("sound")
    lamp = (light["type"], _number(light, "inner", 0), _number(light, "outer", 45)) if light.get(
        "type") in _TYPES else _POINT
    return {"light": tuple(each if 0 < each < 1e30 else 0.0 for each in node.value("o_light_set", _DARK)),
            "lamp": lamp, "gain": _number(sound, "gain", 1), "play": bool(_number(sound, "play", 1))}


def push(binding: Binding, node: Node, values: Values, changed: set[str]) -> None:
    session = binding.session
    if "light" in changed:
        session.send("o_light_set", node.id, values["light"])
    if "lamp" in changed:
        kind, inner, outer = values["lamp"]
        binding.set_text(node, "light", "type", kind)
        for name, angle in ("inner", inner), ("outer", outer):
            session.set_tag(node, "light", name, (codec.REAL_TAG, angle) if kind == "spot" else None)
    for name, kind in ("gain", codec.REAL_TAG), ("play", codec.FLAG):
        if name in changed:
            session.set_tag(node, "sound", name, (kind, values[name]))


def pull(binding: Binding, values: Values, changed: set[str]) -> None:
    block = binding.block
    if block.type == "SPEAKER" and changed & {"gain", "play"}:
        block.data.volume, block.data.muted = values["gain"], not values["play"]
    if block.type != "LIGHT" or not changed & {"light", "lamp"}:
        return
    kind, inner, outer = values["lamp"]
    if "lamp" in changed:
        block.data.type = _TYPES.get(kind, "POINT")
        if kind == "spot" and outer > 0:
            block.data.spot_size, block.data.spot_blend = 2 * math.radians(outer), 1 - inner / outer
    strength = max(values["light"])
    block.data.energy = strength * _white(binding) / 2 ** getattr(block.data, "exposure", 0)
    if strength > 0:
        block.data.color = [each / strength for each in values["light"]]


def _white(binding: Binding) -> float:
    """Blender's light falls with the distance in its own unit."""
    kind = binding.block.data.type
    return _WHITE[kind] / (1 if kind == "SUN" else binding.registry.unit ** 2)


def _number(tags: dict[str, Any], name: str, default: float) -> float:
    found = tags.get(name)
    return float(found if isinstance(found, (int, float)) and math.isfinite(found) else default)
