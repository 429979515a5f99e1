"""A material's absorption: a preset of docs/materials.md, or a coefficient for each octave."""

import re
from typing import Any

from .binding import Binding
from .mirror import Node

# Files keep a preset's place in this list, so new ones go at its end.
PRESETS = ("concrete", "brick", "stone", "marble", "plaster", "plasterboard", "glass", "wood", "panelling", "linoleum",
           "carpet", "curtain", "seats", "audience", "rockwool", "ceiling_tile", "none")
BY_NAME, BANDS = "by_name", "bands"
OCTAVES = ("125 Hz", "250 Hz", "500 Hz", "1 kHz", "2 kHz", "4 kHz", "8 kHz")
_GROUP = "acoustics"

Absorption = str | tuple[float, ...]


def read_local(material: Any) -> Absorption:
    settings = material.verse
    return tuple(round(each, 5) for each in settings.absorption) if settings.preset == BANDS else str(settings.preset)


def read_world(node: Node) -> Absorption:
    bands = _stored_bands(node)
    if len(bands) in (1, 6, 7, 10):
        bands = bands[2:9] if len(bands) == 10 else bands
        return (*bands, *bands[-1:] * (len(OCTAVES) - len(bands)))
    preset = re.sub("[ -]", "_", str(node.tags(_GROUP).get("preset", "")).strip().lower())
    return preset if preset in PRESETS else BY_NAME


def push(binding: Binding, node: Node, absorption: Absorption) -> None:
    bands, stored = absorption if isinstance(absorption, tuple) else (), _stored_bands(node)
    # The octaves that the panel does not show stay, if they were given.
    if bands and len(stored) == 10:
        bands = (*stored[:2], *bands, stored[9])
    binding.set_text(node, _GROUP, "absorption", " ".join(f"{each:g}" for each in bands))
    binding.set_text(node, _GROUP, "preset", str(absorption) if absorption in PRESETS else "")


def pull(material: Any, absorption: Absorption) -> None:
    if isinstance(absorption, tuple):
        material.verse.absorption = absorption
    material.verse.preset = BANDS if isinstance(absorption, tuple) else absorption


def _stored_bands(node: Node) -> tuple[float, ...]:
    text = str(node.tags(_GROUP).get("absorption", "")).strip()
    # With blanks or semicolons between the numbers, a comma within one is its decimal mark.
    words = re.split(r"[\s;]+|,(?=\s)" if re.search(r"[\s;]", text) or text.count(",") == 1 else ",", text)
    try:
        bands = tuple(float(word.replace(",", ".")) for word in words if word)
    except ValueError:
        return ()
    return bands if all(0 <= each < 2 for each in bands) else ()
