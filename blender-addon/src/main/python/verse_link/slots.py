"""An object's material slots. In the world, a slot's number is the target of a link."""

from typing import Any

from . import codec, mirror, records, shape
from .binding import Binding
from .materials import MaterialBinding
from .mirror import Node
from .session import Session

MAX_SLOTS = 4096


def selector(session: Session, mesh: Node) -> str:
    """The name of the face layer that chooses among the materials."""
    names = [name for name, layer in mesh.named_layers().items()
             if layer.kind in (mirror.FACE_UINT8, mirror.FACE_UINT32)]
    if names and shape.MATERIAL not in names:
        for user in sorted(session.referrers[mesh.id] & session.nodes.keys()):
            for link in session.nodes[user].links():
                if link[2] in names:
                    return link[2]
    return "matsel" if names == ["matsel"] else shape.MATERIAL


def read_local(binding: Binding) -> tuple[str, ...]:
    uids = [binding.registry.share(MaterialBinding, slot.material).reference() if slot.material else ""
            for slot in binding.block.material_slots]
    return _trimmed(uids)


def read_world(binding: Binding, node: Node, mesh: Node) -> tuple[str, ...]:
    name, links = selector(binding.session, mesh), _links(binding.session, node, mesh)
    uids = [binding.registry.adopt(MaterialBinding, binding.session.nodes[link[1]]).uid for link in links]
    if name not in mesh.named_layers():
        return tuple(uids)
    chosen = {link[3]: uid for link, uid in reversed(list(zip(links, uids))) if link[2] == name}
    binding.note("slots", f"its materials from number {MAX_SLOTS} on are not shown",
                 any(MAX_SLOTS <= target < codec.NONE for target in chosen))
    count = max((target for target in chosen if target < MAX_SLOTS), default=-1) + 1
    return tuple(chosen.get(slot, "") for slot in range(count)) or tuple(uids[:1])


def push(binding: Binding, node: Node, mesh: Node, uids: tuple[str, ...]) -> None:
    session = binding.session
    wanted = [(slot, binding.registry.node_of(MaterialBinding, uid)) for slot, uid in enumerate(uids) if uid]
    binding.note("empty slot", "in the world, faces with an empty slot have its first material", "" in uids)
    # The link with the least id is the first material.
    ids, label = [link[0] for link in _links(session, node, mesh)], selector(session, mesh)
    for slot, material in wanted:
        link = ids.pop(0) if ids else node.new_id("o_link_set")
        if material is not None and node.rows("o_link_set").get((link,)) != (material.id, label, slot):
            session.send("o_link_set", node.id, link, material.id, label, slot)
    for link in ids:
        session.send("o_link_destroy", node.id, link)


def pull(binding: Binding, mesh: Node, uids: tuple[str, ...]) -> None:
    block, bindings = binding.block, binding.registry.bindings
    wanted: list[Any] = [bindings[MaterialBinding, uid].block if uid else None for uid in uids]
    layer = mesh.named_layers().get(selector(binding.session, mesh))
    if layer is not None and wanted and binding.node is not None:
        # A face whose number has no link has the first material.
        first = binding.session.nodes[_links(binding.session, binding.node, mesh)[0][1]]
        for slot in {min(each, MAX_SLOTS) for each in set(records.from_wire(layer.number, layer.table))}:
            wanted += [None] * (slot + 1 - len(wanted))
            wanted[slot] = wanted[slot] or binding.registry.adopt(MaterialBinding, first).block
    own, materials = block.data.users - block.data.use_fake_user == 1, block.data.materials
    while len(materials) < len(wanted):
        materials.append(wanted[len(materials)] if own else None)
    for index, slot in enumerate(block.material_slots):
        material = wanted[index] if index < len(wanted) else None
        if slot.material != material:
            slot.link = slot.link if own else "DATA" if materials[index] == material else "OBJECT"
            slot.material = material


def _links(session: Session, node: Node, mesh: Node) -> list[tuple[int, int, str, int]]:
    labels = shape.MATERIAL, selector(session, mesh)
    return [link for link in node.links()
            if link[2] in labels and link[1] in session.nodes and session.nodes[link[1]].kind == codec.MATERIAL]


def _trimmed(uids: list[str]) -> tuple[str, ...]:
    while uids and not uids[-1]:
        uids.pop()
    return tuple(uids)
