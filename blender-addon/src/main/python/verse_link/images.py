"""Images, as bitmaps of eight bits a channel."""

import time
from array import array
from typing import TYPE_CHECKING, Any, Iterator

import bpy

from . import codec, pixels, records, shape
from .binding import Binding, Values
from .codec import Command
from .mirror import Node

if TYPE_CHECKING:
    from .registry import Registry

MAX_PIXELS = 8192 * 8192
_LAYERS = (*shape.COLORS, "alpha")
_PIXELS = "pixels"
_UINT8 = 1

Picture = tuple[int, int, list[bytes]]


class ImageBinding(Binding):
    KIND = codec.BITMAP
    COLLECTION = "images"

    def __init__(self, registry: "Registry", uid: str) -> None:
        super().__init__(registry, uid)
        self._local: Picture = 0, 0, []
        self._source: object = None

    def create(self, node: Node, name: str) -> Any:
        return bpy.data.images.new(name, 1, 1, alpha=True)

    def looks_changed(self) -> bool:
        return super().looks_changed() or self._source != self._signature()

    def may_have_changed(self) -> bool:
        return bool(self.stale) or self.block.is_dirty or self.looks_changed()

    def _signature(self) -> object:
        image = self.block
        return (image.filepath, image.is_dirty, image.packed_file and image.packed_file.size, image.generated_type,
                tuple(image.generated_color), image.generated_width, image.generated_height)

    def read_local(self) -> Values:
        image, started = self.block, time.monotonic()
        self._source = self._signature()
        width, height = _checked(*image.size)
        reals = array("f", [0]) * (width * height * image.channels)
        if reals:
            image.pixels.foreach_get(reals)
        linear = image.is_float and not image.colorspace_settings.is_data
        planes = [pixels.plane(reals, image.channels, channel % image.channels, linear and channel < 3)
                  for channel in range(max(3, image.channels))] if reals else []
        self._local = width, height, _without_opaque_alpha(planes)
        self.note("depth", "it is sent with 8 bits a channel", image.is_float)
        self.note("frames", "only its first tile or frame is sent", image.source in ("TILED", "MOVIE", "SEQUENCE"))
        self.rest_after(started)
        return {"name": image.name, _PIXELS: _digest(self._local)}

    def read_world(self, node: Node) -> Values:
        return {_PIXELS: _digest(self._world_picture(node))}

    def push(self, node: Node, values: Values, changed: set[str]) -> Values:
        if _PIXELS not in changed:
            return {}
        session, (width, height, planes) = self.session, self._local
        old = (0, 0, []) if self.state == "new" else self._world_picture(node)
        if old[:2] != (width, height):
            session.send("b_dimensions_set", node.id, width, height, 1)
        for index, name in enumerate(_LAYERS):
            layer = _layer(node, name)
            before = old[2][index] if old[:2] == (width, height) and index < len(old[2]) else None
            if layer is not None and (index >= len(planes) or node.rows("b_layer_create")[layer, ][1] != _UINT8):
                session.send("b_layer_destroy", node.id, layer)
                layer = None
            if index < len(planes):
                if layer is None:
                    layer, before = session.add_part(node, "b_layer_create", name, _UINT8), None
                session.send_bulk(node, _tiles(node.id, layer, (width, height), planes[index], before))
        return {_PIXELS: values[_PIXELS]}

    def pull(self, node: Node, values: Values, changed: set[str]) -> None:
        width, height, planes = self._world_picture(node)
        if _PIXELS in changed and width * height:
            image = self.block
            if tuple(image.size) != (width, height):
                image.scale(width, height)
            reals = pixels.reals((planes + [b"\xff" * (width * height)])[:4])
            if image.is_float:
                for channel in range(3):
                    reals[channel::4] = array("f", map(pixels.to_linear, reals[channel::4]))
            image.pixels.foreach_set(reals)
            image.update()
            # Blender forgets pixels that are neither in a file nor packed.
            image.pack()

    def _world_picture(self, node: Node) -> Picture:
        return self.converted(node, self._picture_of)

    def _picture_of(self, node: Node) -> Picture:
        started = time.monotonic()
        width, height = _checked(node.value("b_dimensions_set", 0), node.value("b_dimensions_set", 0, 1))
        layers = [_layer(node, name) for name in _LAYERS]
        if layers[:3] == [None] * 3:
            layers[:3] = [min((key[0] for key in node.rows("b_layer_create")), default=None)] * 3
        planes = [bytes(width * height) if layer is None else
                  pixels.from_tiles(node.rows("b_tile_set"), layer, width, height)
                  for layer in (layers if layers[3] is not None else layers[:3])]
        self.rest_after(started)
        return width, height, _without_opaque_alpha(planes)


def _checked(width: int, height: int) -> tuple[int, int]:
    if width * height > MAX_PIXELS:
        raise ValueError(f"{width} by {height} pixels are over the limit of 8192 by 8192")
    return width, height


def _layer(node: Node, name: str) -> int | None:
    found = node.part("b_layer_create", name)
    return node.part("b_layer_create", name.replace("color_", "col_")) if found is None else found


def _without_opaque_alpha(planes: list[bytes]) -> list[bytes]:
    return planes[:3] if len(planes) == 4 and not planes[3].strip(b"\xff") else planes


def _digest(picture: Picture) -> str:
    return records.digest(repr(picture[:2]).encode(), *picture[2])


def _tiles(node: int, layer: int, size: tuple[int, int], plane: bytes, before: bytes | None) -> Iterator[Command]:
    old = None if before is None else pixels.tiles(before, *size)
    for tile in pixels.tiles(plane, *size) if plane != before else ():
        if old is None or next(old) != tile:
            yield Command("b_tile_set", (node, layer, tile[0], tile[1], 0, (_UINT8, tile[2])))
