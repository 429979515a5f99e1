"""Reads and edits the Principled BSDF of a material of Blender."""

from dataclasses import dataclass, field
from typing import Any

import bpy

# The Mix node has a pair of inputs and an output for each type of data. These are those of colours.
_MIX_INPUTS, _MIX_OUTPUT = (6, 7), 2
_MAX_NODES = 64


@dataclass
class BaseColor:
    """The factors of the base colour. `constants` are sockets."""

    constants: list[Any] = field(default_factory=list)
    textures: list[Any] = field(default_factory=list)
    attributes: list[Any] = field(default_factory=list)
    understood: bool = True


def principled(material: Any) -> Any:
    """The one nearest to the output, or None."""
    uses_nodes = material.node_tree is not None and (bpy.app.version >= (5, 0) or material.use_nodes)
    output = material.node_tree.get_output_node("ALL") or material.node_tree.get_output_node("EEVEE") or (
        material.node_tree.get_output_node("CYCLES")) if uses_nodes else None
    waiting = [output] if output is not None else []
    for node in waiting:
        if node.type == "BSDF_PRINCIPLED":
            return node
        if len(waiting) < _MAX_NODES:
            waiting += [link.from_node for socket in node.inputs if socket.type == "SHADER" for link in socket.links]
    return None


def base_color(shader: Any) -> BaseColor:
    found, waiting = BaseColor(), [shader.inputs["Base Color"]]
    for socket in waiting:
        node = socket.links[0].from_node if socket.is_linked else None
        if node is None:
            found.constants.append(socket)
        elif len(waiting) > _MAX_NODES:
            found.understood = False
        elif node.type == "REROUTE":
            waiting.append(node.inputs[0])
        elif node.type == "RGB":
            found.constants.append(node.outputs[0])
        elif node.type == "TEX_IMAGE" and node.image is not None and not found.textures:
            found.textures.append(node)
        elif node.type in ("VERTEX_COLOR", "ATTRIBUTE"):
            found.attributes.append(node)
        elif _is_product(node):
            waiting += [node.inputs[index] for index in (_MIX_INPUTS if node.type == "MIX" else (1, 2))]
        else:
            found.understood = False
    return found


def has_plain_mapping(texture: Any) -> bool:
    link = texture.inputs["Vector"].links[0] if texture.inputs["Vector"].is_linked else None
    return texture.projection == "FLAT" and (link is None or link.from_socket.name == "UV")


def set_base_color(material: Any, color: tuple[float, ...], image: Any, vertex_colors: bool) -> None:
    """Nodes that are no longer needed stay in the tree, unlinked."""
    tree, shader = material.node_tree, principled(material)
    known = base_color(shader)
    for texture in known.textures if image is not None else ():
        texture.image = image
    tinted = color != (1.0, 1.0, 1.0)
    if (known.understood and (bool(known.textures), bool(known.attributes)) == (image is not None, vertex_colors)
            and (known.constants or not tinted)):
        for index, socket in enumerate(known.constants):
            socket.default_value = (*color, 1) if index == 0 else (1, 1, 1, 1)
        return
    sources = []
    if image is not None:
        sources.append(known.textures[0] if known.textures else _add(tree, shader, "ShaderNodeTexImage", 3, 0))
        sources[0].image = image
    if vertex_colors:
        sources.append(known.attributes[0] if known.attributes else _add(tree, shader, "ShaderNodeVertexColor", 3, 1))
    target = shader.inputs["Base Color"]
    for link in target.links:
        tree.links.remove(link)
    target.default_value = (*color, 1)
    for index, source in enumerate(sources):
        if index == len(sources) - 1 and not tinted:
            tree.links.new(source.outputs["Color"], target)
            return
        mix = _add(tree, shader, "ShaderNodeMix", 1 + index, 0)
        mix.data_type, mix.blend_type, mix.inputs[0].default_value = "RGBA", "MULTIPLY", 1
        tree.links.new(mix.outputs[_MIX_OUTPUT], target)
        tree.links.new(source.outputs["Color"], mix.inputs[_MIX_INPUTS[0]])
        target = mix.inputs[_MIX_INPUTS[1]]
        target.default_value = (*color, 1)


def _is_product(node: Any) -> bool:
    return bool((node.type == "MIX_RGB" or (node.type == "MIX" and node.data_type == "RGBA"))
                and node.blend_type == "MULTIPLY" and not node.inputs[0].is_linked
                and node.inputs[0].default_value == 1)


def _add(tree: Any, shader: Any, kind: str, left: int, down: int) -> Any:
    node = tree.nodes.new(kind)
    node.location = shader.location.x - 260 * left, shader.location.y - 300 * down
    return node
