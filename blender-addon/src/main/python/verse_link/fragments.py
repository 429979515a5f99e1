"""Reads and edits a material's fragment graph. What is not understood stays as it is."""

from dataclasses import dataclass
from typing import Any

from .codec import NO_PART, NONE
from .mirror import Node
from .session import Session

COLOR, LIGHT, TRANSPARENCY, GEOMETRY, TEXTURE, BLENDER, ALTERNATIVE, OUTPUT = 0, 1, 3, 6, 7, 9, 14, 15
FADE, ADD, MULTIPLY = 0, 1, 3
DIRECT_AND_AMBIENT = 2
# Where each type of fragment names others
_INPUTS = {TEXTURE: (5,), 8: (1,), BLENDER: (1, 2, 3), 10: (4,), 11: (1,), 12: (2,), ALTERNATIVE: (0, 1),
           OUTPUT: (1, 2)}

Fragment = tuple[int, tuple[Any, ...]]


@dataclass
class Product:
    """The factors that make an output's surface, with the fragment that names their product."""

    holder: int
    root: int
    factors: list[int]


class Graph:
    def __init__(self, node: Node) -> None:
        self.node = node

    def __getitem__(self, fragment: int) -> Fragment:
        found: Fragment = self.node.rows("m_fragment_create").get((fragment,), ((-1, ()),))[0]
        return found

    def outputs(self) -> dict[str, int]:
        ids = sorted((key[0] for key in self.node.rows("m_fragment_create")), reverse=True)
        return {self[each][1][0]: each for each in ids if self[each][0] == OUTPUT}

    def product(self, label: str) -> Product | None:
        """Looks through transparency and glow, which wrap the lit surface."""
        if label not in self.outputs():
            return None
        holder = self.outputs()[label]
        root, passed = self[holder][1][1], set()
        while root not in passed and (inner := self._wrapped(root)) is not None:
            passed.add(root)
            holder, root = root, inner
        factors, waiting, opened = [], [root], set()
        while waiting:
            each = waiting.pop()
            kind, values = self[each]
            if kind == BLENDER and values[0] == MULTIPLY and each not in opened:
                opened.add(each)
                waiting += values[2], values[1]
            elif kind >= 0:
                factors.append(each)
        return Product(holder, root, factors)

    def of_kind(self, product: Product | None, kind: int) -> list[int]:
        return [each for each in product.factors if self[each][0] == kind] if product else []

    def color(self, product: Product | None) -> tuple[float, ...]:
        color: tuple[float, ...] = (1.0, 1.0, 1.0)
        for each in self.of_kind(product, COLOR):
            color = tuple(a * b for a, b in zip(color, self[each][1]))
        return color

    def reach(self, *roots: int) -> set[int]:
        found, waiting = set(), list(roots)
        while waiting:
            each = waiting.pop()
            kind, values = self[each]
            if kind >= 0 and each not in found:
                found.add(each)
                waiting += [values[at] for at in _INPUTS.get(kind, ())]
        return found

    def is_lit(self, root: int) -> bool:
        return any(self[each][0] == LIGHT for each in self.reach(root))

    def add(self, session: Session, kind: int, *values: Any) -> int:
        return session.add_part(self.node, "m_fragment_create", (kind, values))

    def set_color(self, session: Session, label: str, color: tuple[float, ...]) -> None:
        colors = self.of_kind(self.product(label), COLOR)
        if len(colors) == 1 and self._users(colors[0]) == 1:
            session.send("m_fragment_create", self.node.id, colors[0], (COLOR, color))
        else:
            self.replace(session, label, colors, [self.add(session, COLOR, *color)])

    def replace(self, session: Session, label: str, old: list[int], new: list[int]) -> None:
        """Takes some factors out of an output's product, and puts others in."""
        product = self.product(label)
        if product is not None:
            kept = [each for each in product.factors if each not in old]
        else:
            kept = [self.add(session, LIGHT, DIRECT_AND_AMBIENT, 0.0, NONE, "", "", "")] if label == "color" else []
        root, *others = kept + new or [self.add(session, COLOR, 1.0, 1.0, 1.0)]
        for factor in others:
            root = self.add(session, BLENDER, MULTIPLY, root, factor, NO_PART)
        if product is None:
            self.add(session, OUTPUT, label, root, root)
            return
        before = self.reach(product.root)
        for each in {product.holder, self.outputs()[label]}:
            kind, values = self[each]
            patched = tuple(root if at in _INPUTS[kind] and value == product.root else value
                            for at, value in enumerate(values))
            session.send("m_fragment_create", self.node.id, each, (kind, patched))
        for unused in before - self.reach(*self.outputs().values()):
            session.send("m_fragment_destroy", self.node.id, unused)

    def _wrapped(self, fragment: int) -> int | None:
        kind, values = self[fragment]
        inner: list[int] = []
        if kind == ALTERNATIVE:
            inner = [values[0]]
        elif kind == BLENDER and values[0] == ADD:
            inner = [each for each in values[1:3] if self.is_lit(each)]
        elif kind == BLENDER and values[0] == FADE:
            inner = [a for a, b in (values[1:3], values[2:0:-1]) if self[b][0] == TRANSPARENCY]
        return inner[0] if inner else None

    def _users(self, fragment: int) -> int:
        graph = (values[0] for values in self.node.rows("m_fragment_create").values())
        return sum(any(values[at] == fragment for at in _INPUTS.get(kind, ())) for kind, values in graph)
