"""Materials: their colour, metal, roughness and colour texture, and their absorption."""

from typing import Any

import bpy

from . import acoustics, codec, fragments, shaders, shape
from .binding import Binding, Values
from .fragments import Graph
from .images import ImageBinding
from .mirror import Node
from .pixels import to_linear, to_srgb

_SOCKETS = {"metallic": "Metallic", "roughness": "Roughness"}
_DEFAULTS = {"metallic": 0.0, "roughness": 0.5}
_BASE = {"color", "texture", "vertex colors"}


class MaterialBinding(Binding):
    KIND = codec.MATERIAL
    COLLECTION = "materials"

    def create(self, node: Node, name: str) -> Any:
        material = bpy.data.materials.new(name)
        if material.node_tree is None:
            material.use_nodes = True
        return material

    def looks_changed(self) -> bool:
        return super().looks_changed() or acoustics.read_local(self.block) != self.base_local.get("absorption")

    def read_local(self) -> Values:
        material, shader = self.block, shaders.principled(self.block)
        color, image, attributes = tuple(material.diffuse_color[:3]), None, False
        values = {"name": material.name, "metallic": material.metallic, "roughness": material.roughness,
                  "absorption": acoustics.read_local(material)}
        left_out = ["shader"] if shader is None and material.node_tree and material.node_tree.links else []
        if shader is not None:
            base = shaders.base_color(shader)
            if base.understood:
                color, attributes = (1.0, 1.0, 1.0), bool(base.attributes)
                for socket in base.constants:
                    color = tuple(a * b for a, b in zip(color, socket.default_value))
                image = base.textures[0].image if base.textures else None
            left_out += ["Base Color"] * (not base.understood)
            left_out += ["texture mapping" for each in base.textures if not shaders.has_plain_mapping(each)]
            left_out += _left_out(shader)
            values.update({name: shader.inputs[socket].default_value for name, socket in _SOCKETS.items()})
        usable = image is not None and min(image.size) > 0
        left_out += ["missing image"] * (image is not None and not usable)
        self.note("local", f"the world does not get its {', '.join(left_out)}", left_out)
        return {**values, "color": tuple(map(to_srgb, color)), "vertex colors": attributes,
                "texture": self.registry.share(ImageBinding, image).reference() if usable else ""}

    def read_world(self, node: Node) -> Values:
        graph = Graph(node)
        product = graph.product("color")
        textures = [graph[each][1] for each in graph.of_kind(product, fragments.TEXTURE)]
        bitmap = self.session.nodes.get(textures[0][0]) if textures else None
        values = {name: graph.color(graph.product(name))[0] if name in graph.outputs() else default
                  for name, default in _DEFAULTS.items()}
        color = graph.color(product)
        if not sum(abs(each) for each in (*color, *values.values())) < 1e30:
            raise ValueError("its colour in the world is not finite")
        self.note("world", "Blender shows only its colour, metal, roughness and colour texture", not _is_plain(graph))
        return {**values, "color": color, "vertex colors": bool(graph.of_kind(product, fragments.GEOMETRY)),
                "absorption": acoustics.read_world(node), "texture": self.registry.adopt(ImageBinding, bitmap).uid
                if bitmap is not None and bitmap.kind == codec.BITMAP else ""}

    def push(self, node: Node, values: Values, changed: set[str]) -> Values:
        session, graph = self.session, Graph(node)
        bitmap = self.registry.node_of(ImageBinding, values["texture"]) if "texture" in changed else None
        if "color" in changed:
            graph.set_color(session, "color", values["color"])
        if "vertex colors" in changed:
            graph.replace(session, "color", graph.of_kind(graph.product("color"), fragments.GEOMETRY),
                          [graph.add(session, fragments.GEOMETRY, *shape.COLORS)] if values["vertex colors"] else [])
        if "texture" in changed:
            graph.replace(session, "color", graph.of_kind(graph.product("color"), fragments.TEXTURE), [
                graph.add(session, fragments.TEXTURE, bitmap.id, *shape.COLORS, 1,
                          graph.add(session, fragments.GEOMETRY, *shape.UVS, ""))] if bitmap else [])
        for name in _SOCKETS:
            if name in changed or (changed & _SOCKETS.keys() and name not in graph.outputs()):
                graph.set_color(session, name, (values[name],) * 3)
        if "absorption" in changed:
            acoustics.push(self, node, values["absorption"])
        return {}

    def pull(self, node: Node, values: Values, changed: set[str]) -> None:
        material, color = self.block, tuple(map(to_linear, values["color"]))
        if changed & _BASE:
            material.diffuse_color[:3] = color
            if (values["texture"] or values["vertex colors"]) and bpy.app.version < (5, 0):
                material.use_nodes = True
            if shaders.principled(material) is not None:
                image = self.registry.bindings[ImageBinding, values["texture"]].block if values["texture"] else None
                shaders.set_base_color(material, color, image, values["vertex colors"])
        shader = shaders.principled(material)
        for name in changed & _SOCKETS.keys():
            setattr(material, name, values[name])
            if shader is not None:
                shader.inputs[_SOCKETS[name]].default_value = values[name]
        if "absorption" in changed:
            acoustics.pull(material, values["absorption"])


def _left_out(shader: Any) -> list[str]:
    inputs = shader.inputs
    glow = inputs.get("Emission Color") or inputs["Emission"]
    passing = inputs.get("Transmission Weight") or inputs["Transmission"]
    used = {"Alpha": inputs["Alpha"].default_value < 1, passing.name: passing.default_value > 0,
            glow.name: inputs["Emission Strength"].default_value > 0 and any(glow.default_value[:3])}
    names = [each.name for each in inputs if each.name != "Base Color" and (each.is_linked or used.get(each.name))]
    return names + ["other shaders"] * any(link.to_node.type != "OUTPUT_MATERIAL" for link in shader.outputs[0].links)


def _is_plain(graph: Graph) -> bool:
    """Whether all that its outputs lead to has a place in Blender."""
    outputs = graph.outputs()
    mapped = graph.reach(*(outputs[name] for name in _SOCKETS if name in outputs))
    for each in graph.reach(*outputs.values()):
        kind, values = graph[each]
        if not (kind in (fragments.COLOR, fragments.LIGHT) or (kind, values[:1]) == (fragments.BLENDER, (
                fragments.MULTIPLY,)) or (kind == fragments.OUTPUT and values[0] in ("color", *_SOCKETS))
                or (kind == fragments.TEXTURE and each not in mapped)
                or (kind == fragments.GEOMETRY and values[0] in ("map_u", "color_r", "col_r"))
                or (kind == fragments.TRANSPARENCY and "color" in outputs and graph[outputs["color"]][1][2] == each)):
            return False
    return True
