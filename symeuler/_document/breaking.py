"""Formulas that fit a width: broken at their outermost operators, or with their parts named."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import count, groupby
from typing import NamedTuple

from symeuler._document import layout, typesetting
from symeuler._document.typesetting import DISPLAY, INLINE, Box, Typesetter, joined, laid_out
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Name, Node, Relation

_NAME = 18.0  # the width of a part's name
_INDENT = 10.0
_SIGN = 18.0  # room for the operator before a piece, and the punctuation after it
_DIGITS = 5  # in each piece of a long number
_LISTS = (layout.ROW, layout.VECTOR, layout.WORD)


class _Piece(NamedTuple):
    """What stays on one line. `lead` is put before it if it starts a new one."""

    box: Box
    lead: str = ""


class Equation(NamedTuple):
    """Rows for an alignment. Those of neighbours that are `aligned` share their equals signs."""

    rows: list[tuple[str, str]]  # what stands before the point of alignment, and after it
    aligned: bool


def _may_be_named(node: Node) -> bool:
    arranged = isinstance(node, Call) and node.name in (
        *_LISTS,
        layout.CASES,
        *tree.CONNECTIVES,
    )
    return not (arranged or isinstance(node, Relation | tree.List | Name))


class Breaker(Typesetter):
    """Names for parts run on through a document, and avoid the names that are `taken`."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        super().__init__()
        stems = {name.rstrip("0123456789") for name in taken}
        stem = next((s for s in ("u", "v", "xi", "eta") if s not in stems), "part")
        self._fresh = (Name(f"{stem}{k}") for k in count(1))
        self._names: dict[str, Name] = {}
        self.pending: list[Node] = []  # definitions of names that are not yet shown

    def named(self, node: Node) -> Node:
        key = self.box(node, DISPLAY).latex
        if key not in self._names:
            self._names[key] = next(self._fresh)
            self.pending.append(Relation(("=",), (self._names[key], node)))
        return self._names[key]

    def fitted(self, node: Node, room: float, style: int, itself: bool = True) -> Node:
        """With names for as few parts as will do, and if need be for `itself`."""
        while (excess := self.box(node, style).width - room) > 0:
            smaller = self._with_a_name(node, excess, style)
            if smaller is None:
                return self.named(node) if itself and _may_be_named(node) else node
            node = smaller
        return node

    def _with_a_name(self, node: Node, excess: float, style: int) -> Node | None:
        """For the smallest part that is enough. A sum is named whole, since it can be broken."""
        parts = list(tree.children(node))
        widths = [self.box(part, style).width for part in parts]
        for place in sorted(range(len(parts)), key=widths.__getitem__, reverse=True):
            part = parts[place]
            if widths[place] <= _NAME + 4:
                break
            inner = max((self.box(x, style).width for x in tree.children(part)), default=0)
            is_sum = isinstance(part, tree.Sum) and len(part.terms) > 1
            smaller = None
            if not _may_be_named(part) or (not is_sum and inner - _NAME > max(excess, 60)):
                smaller = self._with_a_name(part, excess, style)
            if smaller is not None or _may_be_named(part):
                parts[place] = self.named(part) if smaller is None else smaller
                return tree.with_children(node, tuple(parts))
        return None

    def _pieces(self, node: Node, room: float) -> list[_Piece]:
        if self.box(node, DISPLAY).width <= room + _INDENT:
            return [_Piece(self.box(node, DISPLAY))]

        def fitted(part: Node, less: float = 0) -> Node:
            frame = 21 if isinstance(part, tree.Sum) else 0
            if frame and self.box(part, DISPLAY).width > room - less - frame:
                return self.named(part)
            return self.fitted(part, room - less - frame, DISPLAY)

        match node:
            case tree.Sum(((side, tree.Number() as number),)):
                return [_Piece(typesetting.sign_box(side, True)), *self._digits(number)]
            case tree.Number():
                return self._digits(node)
            case tree.Sum(terms):
                boxes = (self.term(s, fitted(t), k == 0, DISPLAY) for k, (s, t) in enumerate(terms))
                return list(map(_Piece, boxes))
            case tree.Product() if len(node.factors) > 2 or self._all_fit(node, room - 21):
                factors = self.factors([fitted(x, 21) for x in tree.children(node)], DISPLAY)
                return [
                    _Piece(box, "" if r"\cdot" in box.latex[:7] else r"\times ") for box in factors
                ]
            case Call(kind, (_, _, *_) as items) if kind in tree.CONNECTIVES:
                return self._clause_pieces(kind, items, room)
            case Call(name, items) if name in _LISTS or (len(items) > 2 and name != layout.CASES):
                frame = 0 if name in _LISTS else self.head(name).width
                return self._listed(name, [self.box(fitted(x, frame), DISPLAY) for x in items])
            case tree.List(items) if len(items) > 4:
                return self._pieces(Call(layout.VECTOR, items), room)
        return [_Piece(self.box(self.fitted(node, room + _INDENT, DISPLAY, False), DISPLAY))]

    def _clause_pieces(self, kind: str, items: Sequence[Node], room: float) -> list[_Piece]:
        pieces: list[_Piece] = []
        for item in items:
            first, *rest = (box for box, _ in self._pieces(item, room - 45))
            if isinstance(item, Call):
                *early, last = joined([Box(r"\bigl(", 5), first]), *rest
                first, *rest = *early, joined([last, Box(r"\bigr)", 5)])
            pieces += map(
                _Piece, [joined([typesetting.word_box(kind), first]) if pieces else first, *rest]
            )
        return pieces

    def _all_fit(self, node: Node, room: float) -> bool:
        return all(self.box(x, DISPLAY).width <= room for x in tree.children(node))

    def _digits(self, number: tree.Number) -> list[_Piece]:
        digits, exponent = typesetting.digits_and_power(number)
        boxes = [
            typesetting.digits_box(digits[k : k + _DIGITS]) for k in range(0, len(digits), _DIGITS)
        ]
        return list(
            map(_Piece, [*boxes, typesetting.power_of_ten(exponent)] if exponent else boxes)
        )

    def _listed(self, name: str, boxes: Sequence[Box]) -> list[_Piece]:
        if name == layout.WORD:
            spaced = [boxes[0], *(joined([typesetting.THIN, box]) for box in boxes[1:])]
            return [_Piece(box, r"\times ") for box in spaced]
        boxes = [*(joined([box, typesetting.COMMA]) for box in boxes[:-1]), boxes[-1]]
        if name != layout.ROW:
            head = Box("", 0) if name == layout.VECTOR else self.head(name)
            boxes[0] = joined([head, Box(r"\bigl(", 5), boxes[0]])
            boxes[-1] = joined([boxes[-1], Box(r"\bigr)", 5)])
        return list(map(_Piece, boxes))

    def _rows(self, steps: Sequence[tuple[Box, Node]], room: float) -> list[str]:
        """Each step is a relation's sign and what follows it."""
        rows, used, is_broken = [""], 0.0, False
        for sign, operand in steps:
            whole = joined([sign, self.box(operand, DISPLAY)])
            indent = 0 if steps[0][0].latex else _INDENT
            first, *rest = self._pieces(operand, room - _SIGN - _INDENT - indent)
            start = sign.width + first.box.width if rest else whole.width
            if rows[-1] and (is_broken or used + start > room - 3):
                rows, used = [*rows, r"\quad" if indent else ""], indent
            rows[-1] += sign.latex + first.box.latex
            used, is_broken = used + sign.width + first.box.width, False
            for box, lead in rest:
                if used + box.width > room - 3:
                    rows, used, is_broken = (
                        [*rows, r"\quad " + lead],
                        _INDENT + 13 * bool(lead),
                        True,
                    )
                rows[-1] += box.latex
                used += box.width
        return rows

    def _with_definitions(self, nodes: Iterable[Node]) -> Iterator[Node]:
        """The nodes, and then the definitions of the names that setting them has made."""
        yield from nodes
        while self.pending:
            yield self.pending.pop(0)

    def display(self, lines: Sequence[Node], width: float) -> list[list[Equation]]:
        """In groups, each for one alignment."""
        nodes = list(map(laid_out, lines))
        sides = [self._sides(node) for node in nodes]
        left = max([_NAME, *(a for a, _ in sides if a < 0.3 * width)])
        if sides and max(a for a, _ in sides) + max(b for _, b in sides) < width - _SIGN:
            left = max(_NAME, *(a for a, _ in sides))
        found = []
        for node in self._with_definitions(nodes):
            operators, (first, *rest) = (
                (node.operators, node.operands) if isinstance(node, Relation) else ((), (node,))
            )
            steps = list(zip(map(typesetting.relation_box, operators), rest, strict=True))
            if aligned := bool(steps) and self.box(first, DISPLAY).width <= left:
                start, (head, *rows) = (
                    self.box(first, DISPLAY).latex + " ",
                    self._rows(steps, width - left),
                )
            else:
                start, (head, *rows) = "", self._rows([(Box("", 0), first), *steps], width)
            pairs = [(start, head.lstrip()), *(("", row.lstrip()) for row in rows)]
            found.append(Equation(pairs, aligned))
        return [list(group) for _, group in groupby(found, lambda equation: equation.aligned)]

    def _sides(self, node: Node) -> tuple[float, float]:
        """The widths before and after the first relation."""
        whole = self.box(node, DISPLAY).width
        if not isinstance(node, Relation) or not node.operators:
            return whole, whole
        left = self.box(node.operands[0], DISPLAY).width
        return left, whole - left

    def inline(self, node: Node, room: float) -> str | None:
        """None if it is better displayed. TeX itself breaks at a relation or a sign."""
        node = laid_out(node)
        box = self.box(node, INLINE)
        if isinstance(node, Call) and node.name in _LISTS and box.width > room / 4:
            items = [self.box(item, INLINE) for item in node.args]
            if max(item.width for item in items) < room - _SIGN:
                return r"\allowbreak ".join(p.box.latex for p in self._listed(node.name, items))
        return box.latex if box.width < room - _SIGN / 2 else None
