r"""This module makes formulas fit a width.

A formula is broken at its outermost operators. Rows are filled greedily: a piece goes on the
present row if it fits, and else starts the next. A part that is too wide for any row gets a name,
and its definition follows the formula.

>>> from symeuler._document.layout import written
>>> [[equation]] = Breaker().display([written("x == alpha + beta + gamma + delta + theta")], 110)
>>> for row in equation.rows:
...     print(row.left + "&" + row.right)
x &= \alpha + \beta + \gamma + \delta
&\quad  + \theta

All widths are in points.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby
from string import digits as _DIGITS
from typing import NamedTuple

from symeuler._document import layout
from symeuler._document.arranging import is_call, laid_out
from symeuler._document.latex_boxes import (
    CDOT,
    COMMA,
    EMPTY,
    THIN,
    Box,
    as_shown,
    connective_box,
    digits_box,
    function_box,
    joined,
    power_of_ten,
    relation_box,
    sign_box,
)
from symeuler._document.layout import Rounded
from symeuler._document.typesetting import DISPLAY, INLINE, Typesetter
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Name, Node, Number, Relation

_NAME = 18.0  # the width of a part's name
_NARROWEST_NAMED = _NAME + 4  # a name for a part no wider than this saves next to nothing
_LEAST_INNER_SAVING = 60  # what a name must save, to be given to a piece of a part and not to it
_INDENT = 10.0  # the width of \quad
_SIGN = 18.0  # room for the operator before a piece, and the punctuation after it
_TIMES = 13  # the width of the × that starts a row
_PUNCTUATION = 3  # the width of the comma or the full stop that ends a row
_BRACKETS = 21  # the width of the largest pair of brackets
_CONNECTIVE = 45  # the width of a connective and of the brackets of a clause
_WIDEST_LEFT_SIDE = 0.3  # as a part of the line, in formulas that have to be broken
_DIGITS_IN_A_PIECE = 5  # of a long number
_TALLEST_COLUMN = 4  # entries; a longer list that is too wide is written as a row
_STEMS = ("u", "v", "xi", "eta")  # for the names of parts, in the order of preference
_LISTS = (layout.ROW, layout.VECTOR, layout.WORD)
_OPENING = Box(r"\bigl(", 5)
_CLOSING = Box(r"\bigr)", 5)


class _Piece(NamedTuple):
    """A piece stays on one row. `lead` is put before it if it starts a new one."""

    box: Box
    lead: str = ""


class _Step(NamedTuple):
    """A step of a chain is the sign of a relation, and the formula that follows it."""

    sign: Box
    operand: Node


class _Sides(NamedTuple):
    """These are the widths of a formula before its first relation, and from there on."""

    left: float
    right: float


class AlignedRow(NamedTuple):
    """A row has LaTeX before the point of alignment, and after it."""

    left: str
    right: str


class Equation(NamedTuple):
    """An equation is rows for an alignment. Neighbours that are `aligned` share equals signs."""

    rows: list[AlignedRow]
    aligned: bool


def _may_be_named(node: Node) -> bool:
    """Say whether the node is a value that a name could stand for, and is not a name itself."""
    if is_call(node, *_LISTS, layout.CASES, *tree.CONNECTIVES):
        return False
    return not isinstance(node, Relation | tree.List | Name)


def _free_stem(taken: Iterable[str]) -> str:
    """Return a stem that none of the taken names has."""
    used = {name.rstrip(_DIGITS) for name in taken}
    for stem in _STEMS:
        if stem not in used:
            return stem
    return "part"


def _number_pieces(number: Number | Rounded) -> list[_Piece]:
    """Cut a long number into groups of digits."""
    shown = as_shown(number)
    pieces = []
    for start in range(0, len(shown.significand), _DIGITS_IN_A_PIECE):
        group = shown.significand[start : start + _DIGITS_IN_A_PIECE]
        pieces.append(_Piece(digits_box(group)))
    if shown.exponent:
        pieces.append(_Piece(power_of_ten(shown.exponent)))
    return pieces


def _list_pieces(name: str, items: Sequence[Box]) -> list[_Piece]:
    """Return a piece for each item of a word, a row or a vector, or each argument of a call."""
    if name == layout.WORD:
        boxes = [items[0]]
        boxes += [joined([THIN, item]) for item in items[1:]]
        return [_Piece(box, r"\times ") for box in boxes]
    boxes = [joined([item, COMMA]) for item in items[:-1]]
    boxes.append(items[-1])
    if name != layout.ROW:
        head = EMPTY
        if name != layout.VECTOR:
            head = function_box(name)
        boxes[0] = joined([head, _OPENING, boxes[0]])
        boxes[-1] = joined([boxes[-1], _CLOSING])
    return [_Piece(box) for box in boxes]


class Breaker(Typesetter):
    """A breaker sets the formulas of one document, so that the names for parts run on through it.

    Those names avoid the ones that are `taken`.
    """

    def __init__(self, taken: Iterable[str] = ()) -> None:
        super().__init__()
        self._stem = _free_stem(taken)
        self._names: dict[str, Name] = {}  # by the LaTeX of the part
        self.pending: list[Node] = []  # definitions of names that are not yet shown

    def _width(self, node: Node, style: int = DISPLAY) -> float:
        return self.box(node, style).width

    # Naming parts.

    def _named(self, node: Node) -> Node:
        """Return the name of a part. The definition of a new name waits in `pending`."""
        key = self.box(node, DISPLAY).latex
        if key not in self._names:
            name = Name(f"{self._stem}{len(self._names) + 1}")
            self._names[key] = name
            self.pending.append(Relation(("=",), (name, node)))
        return self._names[key]

    def fitted(self, node: Node, room: float, style: int, itself: bool = True) -> Node:
        """Return the formula with names for as few parts as will make it fit.

        If that is not enough, and `itself` allows it, the whole formula gets a name.
        """
        while self._width(node, style) > room:
            smaller = self._with_a_name(node, self._width(node, style) - room, style)
            if smaller is None:
                if itself and _may_be_named(node):
                    return self._named(node)
                return node
            node = smaller
        return node

    def _with_a_name(self, node: Node, excess: float, style: int) -> Node | None:
        """Return the formula with one more name, in its widest part that can take one."""
        parts = list(tree.children(node))
        widths = [self._width(part, style) for part in parts]
        for place in sorted(range(len(parts)), key=widths.__getitem__, reverse=True):
            if widths[place] <= _NARROWEST_NAMED:
                break
            smaller = self._narrowed(parts[place], excess, style)
            if smaller is not None:
                parts[place] = smaller
                return tree.with_children(node, tuple(parts))
        return None

    def _narrowed(self, part: Node, excess: float, style: int) -> Node | None:
        """Name the smallest piece of the part that saves the excess, or else the part itself.

        A sum is named whole, since its definition can be broken.
        """
        if not _may_be_named(part):
            return self._with_a_name(part, excess, style)
        widest = max((self._width(child, style) for child in tree.children(part)), default=0)
        is_sum = isinstance(part, tree.Sum) and len(part.terms) > 1
        if not is_sum and widest - _NAME > max(excess, _LEAST_INNER_SAVING):
            smaller = self._with_a_name(part, excess, style)
            if smaller is not None:
                return smaller
        return self._named(part)

    def _fitted_part(self, part: Node, room: float) -> Node:
        """Fit a term, a factor or an item. A sum needs room for its brackets too."""
        if not isinstance(part, tree.Sum):
            return self.fitted(part, room, DISPLAY)
        if self._width(part) > room - _BRACKETS:
            return self._named(part)
        return part

    # Cutting a formula into pieces.

    def _pieces(self, node: Node, room: float) -> list[_Piece]:
        """Cut a formula at its outermost operators, unless it fits as it is."""
        if self._width(node) <= room + _INDENT:
            return [_Piece(self.box(node, DISPLAY))]
        match node:
            case tree.Sum(((side, Number() | Rounded() as number),)):
                return [_Piece(sign_box(side, leading=True)), *_number_pieces(number)]
            case Number() | Rounded():
                return _number_pieces(node)
            case tree.Sum(terms):
                fitted = [(side, self._fitted_part(term, room)) for side, term in terms]
                return [_Piece(box) for box in self.terms(fitted, DISPLAY)]
            case tree.Product() if len(node.factors) > 2 or self._all_fit(node, room - _BRACKETS):
                return self._factor_pieces(tree.children(node), room)
            case Call(kind, clauses) if kind in tree.CONNECTIVES and len(clauses) > 1:
                return self._clause_pieces(kind, clauses, room)
            case Call(name, items) if name in _LISTS:
                return self._item_pieces(name, items, room)
            case Call(name, args) if len(args) > 2 and name != layout.CASES:
                return self._item_pieces(name, args, room - function_box(name).width)
            case tree.List(items) if len(items) > _TALLEST_COLUMN:
                return self._pieces(Call(layout.VECTOR, items), room)
        whole = self.fitted(node, room + _INDENT, DISPLAY, itself=False)
        return [_Piece(self.box(whole, DISPLAY))]

    def _all_fit(self, node: Node, room: float) -> bool:
        return all(self._width(child) <= room for child in tree.children(node))

    def _factor_pieces(self, factors: Sequence[Node], room: float) -> list[_Piece]:
        """Return a piece for each factor. One that has no dot before it starts a row with ×."""
        fitted = [self._fitted_part(factor, room - _BRACKETS) for factor in factors]
        pieces = []
        for box in self.factors(fitted, DISPLAY):
            if box.latex.startswith(CDOT.latex):
                pieces.append(_Piece(box))
            else:
                pieces.append(_Piece(box, r"\times "))
        return pieces

    def _item_pieces(self, name: str, items: Sequence[Node], room: float) -> list[_Piece]:
        boxes = [self.box(self._fitted_part(item, room), DISPLAY) for item in items]
        return _list_pieces(name, boxes)

    def _clause_pieces(self, kind: str, clauses: Sequence[Node], room: float) -> list[_Piece]:
        """Return the pieces of each clause, with the connective before all but the first."""
        pieces: list[_Piece] = []
        for clause in clauses:
            boxes = [piece.box for piece in self._pieces(clause, room - _CONNECTIVE)]
            if isinstance(clause, Call):
                boxes[0] = joined([_OPENING, boxes[0]])
                boxes[-1] = joined([boxes[-1], _CLOSING])
            if pieces:
                boxes[0] = joined([connective_box(kind), boxes[0]])
            pieces += map(_Piece, boxes)
        return pieces

    # Filling rows.

    def _rows(self, steps: Sequence[_Step], room: float, is_aligned: bool) -> list[str]:
        """Fill rows with the steps of a chain. The step after a broken one starts a new row."""
        if is_aligned:
            indent = 0.0
            new_row = ""
        else:
            indent = _INDENT
            new_row = r"\quad"
        rows = [""]
        used = 0.0
        is_broken = False
        for sign, operand in steps:
            first, *rest = self._pieces(operand, room - _SIGN - _INDENT - indent)
            if rest:
                needed = sign.width + first.box.width
            else:
                needed = sign.width + self._width(operand)
            if rows[-1] and (is_broken or used + needed > room - _PUNCTUATION):
                rows.append(new_row)
                used = indent
            rows[-1] += sign.latex + first.box.latex
            used = used + sign.width + first.box.width
            is_broken = False
            for box, lead in rest:
                if used + box.width > room - _PUNCTUATION:
                    rows.append(r"\quad " + lead)
                    used = _INDENT
                    if lead:
                        used += _TIMES
                    is_broken = True
                rows[-1] += box.latex
                used += box.width
        return [row.lstrip() for row in rows]

    def _sides(self, node: Node) -> _Sides:
        """Measure the two sides. A formula without a relation counts in full as each of them."""
        whole = self._width(node)
        if not isinstance(node, Relation) or not node.operators:
            return _Sides(whole, whole)
        left = self._width(node.operands[0])
        return _Sides(left, whole - left)

    def _left_column(self, nodes: Sequence[Node], width: float) -> float:
        """Return the room before the point of alignment."""
        if not nodes:
            return _NAME
        sides = [self._sides(node) for node in nodes]
        lefts = [side.left for side in sides]
        widest_right = max(side.right for side in sides)
        all_fit = max(lefts) + widest_right < width - _SIGN
        if not all_fit:
            lefts = [left for left in lefts if left < _WIDEST_LEFT_SIDE * width]
        return max([_NAME, *lefts])

    def _equation(self, node: Node, left_column: float, width: float) -> Equation:
        """Break one formula. It is aligned at its first relation if its left side is narrow."""
        first = node
        steps = []
        if isinstance(node, Relation):
            first, *rest = node.operands
            for operator, operand in zip(node.operators, rest, strict=True):
                steps.append(_Step(relation_box(operator), operand))
        is_aligned = bool(steps) and self._width(first) <= left_column
        if is_aligned:
            left = self.box(first, DISPLAY).latex + " "
            top, *others = self._rows(steps, width - left_column, is_aligned)
        else:
            left = ""
            top, *others = self._rows([_Step(EMPTY, first), *steps], width, is_aligned)
        rows = [AlignedRow(left, top)]
        rows += [AlignedRow("", right) for right in others]
        return Equation(rows, is_aligned)

    def display(self, lines: Sequence[Node], width: float) -> list[list[Equation]]:
        """Break the formulas, and then the definitions of the names that are `pending`.

        The equations come in groups, each for one alignment.
        """
        nodes = list(map(laid_out, lines))
        left_column = self._left_column(nodes, width)
        equations = [self._equation(node, left_column, width) for node in nodes]
        while self.pending:  # breaking a definition may name further parts
            equations.append(self._equation(self.pending.pop(0), left_column, width))
        return [list(group) for _, group in groupby(equations, lambda equation: equation.aligned)]

    def inline(self, node: Node, room: float) -> str | None:
        """Return the LaTeX of a formula in a line of text, or None if it is better displayed.

        TeX itself breaks at a relation or a sign. A long list is allowed to break at its commas.
        """
        node = laid_out(node)
        box = self.box(node, INLINE)
        if isinstance(node, Call) and node.name in _LISTS and box.width > room / 4:
            items = [self.box(item, INLINE) for item in node.args]
            if max(item.width for item in items) < room - _SIGN:
                pieces = _list_pieces(node.name, items)
                return r"\allowbreak ".join(piece.box.latex for piece in pieces)
        if box.width < room - _SIGN / 2:
            return box.latex
        return None
