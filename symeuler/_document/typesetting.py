r"""This module sets a formula as LaTeX on one line, with a bound on its width.

A formula is built from the boxes of its parts, and each part has a style, as in TeX (Knuth, The
TeXbook, chapter 17). No typed text gets into the LaTeX. `latex_boxes` says what a width is.

>>> from symeuler._document.layout import written
>>> print(inline_latex(written("sin(2*delta)^2 <= sqrt(1 - z(k))/2")))
\sin^2 2 \delta \le \frac{\sqrt{1 - z_k}}{2}
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from symeuler._document import layout
from symeuler._document.arranging import has_a_fraction, is_call, laid_out
from symeuler._document.latex_boxes import (
    CDOT,
    COMMA,
    DIGIT_WIDTH,
    OPERATORS,
    RAISED,
    SCRIPT_SCALE,
    SPACE,
    STACKED,
    TALL,
    THIN,
    TRIGONOMETRIC,
    Box,
    connective_box,
    fenced,
    function_box,
    joined,
    name_box,
    number_box,
    operator_box,
    relation_box,
    sign_box,
    subscripted,
    superscripted,
)
from symeuler._document.layout import Rounded
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Name, Node, Number, Power, Product, Sum

# These are the styles, from the largest. The parts of a fraction are one style smaller than it is.
DISPLAY = 0
INLINE = 1
SCRIPT = 2  # here a fraction is set with a slash

_NUMERAL = Number | Rounded
_SYMBOL = Name | Number | Rounded
_COMPOUND = Sum | Product | Power | tree.Degrees
# A call with one of these names needs brackets as the base of a power.
_COMPOUND_CALLS = (
    layout.FRACTION, layout.WORD, "sqrt", "cbrt", "exp", "transpose", "Sum", "Product", "diff",
    "adjoint", "factorial",
)  # fmt: skip
_FENCES = {"abs": "vert", "Abs": "vert", "floor": "floor", "ceiling": "ceil"}
_ROOTS = {"sqrt": "", "cbrt": "[3]"}  # each with its index
_BIG_OPERATORS = {"Sum": r"\sum", "Product": r"\prod"}
_MARKS = {"transpose": Box(r"\mathsf T", 7), "adjoint": Box(r"\dagger", 5)}  # as superscripts
_CHEBYSHEV = {"chebyshevt": "T", "chebyshevu": "U"}
_WIDEST_EXPONENT = 100  # points; a wider one is written inside exp(…)
_COLUMN_GAP = 10  # points, in a matrix or a list of cases


def _as_a_row(node: Node) -> Node:
    """Return a list of numbers as a vector on one line, and anything else as it is."""
    if isinstance(node, tree.List) and not any(isinstance(x, tree.List) for x in node.items):
        return Call(layout.VECTOR, node.items)
    return node


def _has_a_slash(node: Node, style: int) -> bool:
    """Say whether the node is a fraction that would be too small to read with a bar."""
    if not is_call(node, layout.FRACTION):
        return False
    if style == INLINE:
        return any(map(has_a_fraction, tree.children(node)))
    return style >= SCRIPT


def _is_operator(node: Node) -> bool:
    """Say whether the node is like sin x, or a power of that."""
    if isinstance(node, Power):
        node = node.base
    return isinstance(node, Call) and node.name in OPERATORS


def _is_simple(node: Node, style: int) -> bool:
    """Say whether the node needs no brackets after sin: 2δ, a root, or a fraction with a bar."""
    if isinstance(node, Product):
        return all(isinstance(x, _SYMBOL) for x in tree.children(node))
    if is_call(node, layout.FRACTION):
        return not _has_a_slash(node, style)
    return isinstance(node, _SYMBOL | tree.Degrees) or is_call(node, "sqrt")


def _between_factors(left: Node, left_box: Box, right: Node, right_box: Box) -> Box:
    """Return what keeps two factors from being read as one number, one root or one word."""
    looks_like_a_mixed_number = is_call(right, layout.FRACTION) and left_box.latex[-1].isdigit()
    if right_box.latex[0].isdigit() or looks_like_a_mixed_number:
        return CDOT
    if is_call(left, "sqrt") or right_box.latex.startswith(r"\mathit"):
        return THIN
    return SPACE


def _root(index: str, radicand: Box) -> Box:
    """Return a radical. Each character of its index takes one point."""
    if radicand.height < STACKED:
        sign_width = 8.4
        height = RAISED
    else:
        sign_width = 10.6
        height = TALL
    head = r"\sqrt" + index
    width = radicand.width + sign_width + len(head) - len(r"\sqrt")
    return Box(f"{head}{{{radicand.latex}}}", width, height)


class Typesetter:
    """A typesetter sets trees that are `laid_out`, and remembers the box of each part."""

    def __init__(self) -> None:
        # The key is a node's id and a style. The node is kept, so that its id is not used again.
        self._boxes: dict[tuple[int, int], tuple[Node, Box]] = {}

    def box(self, node: Node, style: int) -> Box:
        key = id(node), style
        if key not in self._boxes:
            self._boxes[key] = node, self._new_box(node, style)
        _, box = self._boxes[key]
        return box

    def fenced(self, inner: Box, left: str = "(", right: str = ")") -> Box:
        """Put a box between brackets. A subclass may choose others."""
        return fenced(inner, left, right)

    def _new_box(self, node: Node, style: int) -> Box:
        """Set a node of any kind."""
        match node:
            case Number() | Rounded():
                return number_box(node)
            case Name(name):
                return name_box(name)
            case tree.Relation(operators, (first, *rest)):
                boxes = [self.box(first, style)]
                for operator, operand in zip(operators, rest, strict=True):
                    boxes += [relation_box(operator), self.box(operand, style)]
                return joined(boxes)
            case Sum(terms):
                return joined(self.terms(terms, style))
            case Product():
                return joined(self.factors(tree.children(node), style))
            case Power(base, exponent):
                return self._power(base, exponent, style)
            case tree.Degrees(value):
                return superscripted(self._base(value, style), Box(r"\circ", DIGIT_WIDTH))
            case tree.List():  # a list of numbers is a column
                return self._array("pmatrix", tree.rows_of(node), punctuation="", frame=24)
        assert isinstance(node, Call)
        return self._call(node, style)

    def _each(self, nodes: Iterable[Node], style: int) -> list[Box]:
        return [self.box(node, style) for node in nodes]

    def _grouped(self, node: Node, style: int) -> Box:
        """Set a term or a factor, in brackets if it is a sum."""
        box = self.box(node, style)
        if isinstance(node, Sum):
            return self.fenced(box)
        return box

    def _base(self, node: Node, style: int) -> Box:
        """Set the base of a power, in brackets unless the exponent plainly covers all of it."""
        box = self.box(node, style)
        if isinstance(node, _COMPOUND) or _is_operator(node) or is_call(node, *_COMPOUND_CALLS):
            return self.fenced(box)
        has_a_superscript = "^" in box.latex or "'" in box.latex
        if isinstance(node, _SYMBOL) and has_a_superscript:
            return self.fenced(box)
        return box

    def terms(self, terms: Iterable[tuple[int, Node]], style: int) -> list[Box]:
        """Return a box for each term of a sum, with the sign that stands before it."""
        boxes: list[Box] = []
        for side, term in terms:
            sign = sign_box(side, leading=not boxes)
            boxes.append(joined([sign, self._grouped(term, style)]))
        return boxes

    def factors(self, nodes: Sequence[Node], style: int) -> list[Box]:
        """Return a box for each factor of a product, with what stands before it."""
        boxes: list[Box] = []
        for place, node in enumerate(nodes):
            if place + 1 < len(nodes):
                box = self._factor_before(node, nodes[place + 1], style)
            else:
                box = self._grouped(node, style)
            if place > 0:
                between = _between_factors(nodes[place - 1], boxes[-1], node, box)
                box = joined([between, box])
            boxes.append(box)
        return boxes

    def _factor_before(self, node: Node, following: Node, style: int) -> Box:
        """Set a factor so that the next one is not read as a part of its argument or divisor."""
        box = self._grouped(node, style)
        if _has_a_slash(node, style) or is_call(node, *_BIG_OPERATORS):
            return self.fenced(box)
        if box.is_open and not _is_operator(following) and not is_call(node, layout.FRACTION):
            return self._closed(node, style)
        return box

    def _closed(self, node: Node, style: int) -> Box:
        """Set an operator, or a power of one, with brackets around its argument."""
        exponent = None
        if isinstance(node, Power):
            exponent = node.exponent
            node = node.base
        assert isinstance(node, Call)
        return self._operator(node.name, node.args[0], style, exponent, closed=True)

    def _power(self, base: Node, exponent: Node, style: int) -> Box:
        if isinstance(base, Call) and base.name in TRIGONOMETRIC and isinstance(exponent, _NUMERAL):
            return self._operator(base.name, base.args[0], style, exponent)
        return superscripted(self._base(base, style), self.box(exponent, SCRIPT))

    def _operator(
        self, name: str, arg: Node, style: int, power: Node | None = None, closed: bool = False
    ) -> Box:
        """Set one of the `OPERATORS`. A simple argument has no brackets, unless it is `closed`."""
        head = operator_box(name)
        if power is not None:
            head = superscripted(head, self.box(power, SCRIPT))
        argument = self.box(arg, style)
        if closed or not _is_simple(arg, style):
            return joined([head, self.fenced(argument)])
        return joined([head, SPACE, argument])._replace(is_open=True)

    def _call(self, node: Call, style: int) -> Box:
        """Set an arrangement, a connective or a function."""
        match node:
            case Call(layout.FRACTION, (top, bottom)):
                if _has_a_slash(node, style):
                    return self._slashed_fraction(top, bottom)
                return self._stacked_fraction(top, bottom, style)
            case Call(layout.ROW, items):
                return joined(self._each(items, style), COMMA)
            case Call(layout.VECTOR, items):
                return self.fenced(joined(self._each(items, style), COMMA))
            case Call(layout.WORD, items):
                return joined(self._each(items, style), THIN)
            case Call(layout.INDEXED, (name, index)):
                return subscripted(self.box(name, style), self.box(index, SCRIPT))
            case Call(layout.TRUNCATED, (number,)):
                return joined([self.box(number, style), name_box("...")])
            case Call(layout.CASES, pairs):
                rows = map(tree.children, pairs)
                return self._array("cases", rows, punctuation=",", frame=28)
            case Call(tree.NOT, (inner,)):
                return joined([Box(r"\lnot ", 7), self.fenced(self.box(inner, style))])
            case Call(kind, clauses) if kind in tree.CONNECTIVES:
                return self._connected(kind, clauses, style)
            case Call(tree.ENTRY, (matrix, *places)):
                return self._entry(matrix, places, style)
            case Call(kind, (body, tree.List((index, low, high)))) if kind in _BIG_OPERATORS:
                start = joined(self._each((index, low), SCRIPT), Box("=", 8))
                sign = subscripted(Box(_BIG_OPERATORS[kind], 15, TALL), start)
                sign = superscripted(sign, self.box(high, SCRIPT))
                return joined([sign, Box(" ", 2), self._grouped(body, style)])
            case Call(kind, (degree, x)) if kind in _CHEBYSHEV:
                head = subscripted(name_box(_CHEBYSHEV[kind]), self.box(degree, SCRIPT))
                return joined([head, self.fenced(self.box(x, style))])
            case Call("diff", (body, Name() as x)):
                variable = self.box(x, style).latex
                head = Box(rf"\frac{{\partial}}{{\partial {variable}}} ", 22, TALL)
                return joined([head, self.fenced(self.box(body, style))])
        return self._function(node.name, node.args, style)

    def _stacked_fraction(self, top: Node, bottom: Node, style: int) -> Box:
        """Set a fraction with a bar."""
        above = self.box(top, style + 1)
        below = self.box(bottom, style + 1)
        width = max(above.width, below.width)
        height = TALL
        if style != DISPLAY:
            width *= SCRIPT_SCALE
            if max(above.height, below.height) < STACKED:
                height = STACKED
        return Box(rf"\frac{{{above.latex}}}{{{below.latex}}}", width + 2.4, height)

    def _slashed_fraction(self, top: Node, bottom: Node) -> Box:
        above = self._grouped(top, SCRIPT)
        if above.is_open or is_call(top, *_BIG_OPERATORS):
            above = self.fenced(above)
        below = self._grouped(bottom, SCRIPT)
        if isinstance(bottom, Product) or is_call(bottom, layout.FRACTION):
            below = self.fenced(below)
        return joined([above, Box("/", DIGIT_WIDTH), below])

    def _connected(self, kind: str, clauses: Iterable[Node], style: int) -> Box:
        """Set clauses with a connective between them. A compound clause gets brackets."""
        boxes = []
        for clause in clauses:
            box = self.box(clause, style)
            if isinstance(clause, Call):
                box = self.fenced(box)
            boxes.append(box)
        return joined(boxes, connective_box(kind))

    def _entry(self, matrix: Node, places: Iterable[Node], style: int) -> Box:
        """Set an entry of a matrix, with its row and column as a subscript."""
        whole = self.box(matrix, style)
        if not isinstance(matrix, Name) or "_" in whole.latex:
            whole = self.fenced(whole)
        return subscripted(whole, joined(self._each(places, SCRIPT), Box(",", 3)))

    def _function(self, name: str, args: tuple[Node, ...], style: int) -> Box:
        """Set a function in its customary notation, or else as its name and its arguments."""
        if not args:
            return joined([function_box(name), Box("()", 8)])
        if len(args) > 1:  # an axis, as in R([1, 1, 1], t), stays in its line
            args = tuple(map(_as_a_row, args))
        if name in ("z", "f"):
            return subscripted(name_box(name), self._arguments(args, SCRIPT))
        if name in _ROOTS:
            return _root(_ROOTS[name], self._arguments(args, style))
        if name in _FENCES:
            fence = _FENCES[name]
            return self.fenced(self._arguments(args, style), rf"\l{fence} ", rf"\r{fence} ")
        if name == "polylog":
            return joined([Box(r"\operatorname{Li}_2", 16), self.fenced(self.box(args[-1], style))])
        if name in _MARKS:
            return superscripted(self._base(args[0], style), _MARKS[name])
        if name == "conj":
            inner = self._arguments(args, style)
            return Box(rf"\overline{{{inner.latex}}}", inner.width, max(inner.height, RAISED))
        if name == "factorial":
            return joined([self._base(args[0], style), Box("!", 3)])
        if name == "binomial" and len(args) == 2:
            above, below = self._each(args, style + 1)
            width = max(above.width, below.width) + 16
            return Box(rf"\binom{{{above.latex}}}{{{below.latex}}}", width, TALL)
        if name == "exp":
            exponent = self._arguments(args, SCRIPT)
            if exponent.width < _WIDEST_EXPONENT and exponent.height < STACKED:
                return superscripted(name_box("e"), exponent)
        if name in OPERATORS and len(args) == 1:
            return self._operator(name, args[0], style)
        return joined([function_box(name), self.fenced(self._arguments(args, style))])

    def _arguments(self, args: Iterable[Node], style: int) -> Box:
        return joined(self._each(args, style), COMMA)

    def _array(
        self, kind: str, rows: Iterable[Sequence[Node]], punctuation: str, frame: float
    ) -> Box:
        """Set rows in an environment of amsmath, whose brackets are `frame` points wide.

        The punctuation follows each cell but the last.
        """
        cells = [self._each(row, INLINE) for row in rows]
        lines = []
        for row in cells:
            lines.append(f"{punctuation} & ".join(box.latex for box in row))
        body = rf"{punctuation} \\ ".join(lines)
        columns = max(map(len, cells), default=0)
        widths = []
        for column in range(columns):
            widths.append(max(row[column].width for row in cells if column < len(row)))
        width = sum(widths) + _COLUMN_GAP * (columns - 1) + frame
        return Box(rf"\begin{{{kind}}} {body} \end{{{kind}}}", width, TALL)


def inline_latex(node: Node) -> str:
    """Return the LaTeX of a formula that stands in a line of text."""
    return Typesetter().box(laid_out(node), INLINE).latex


class _MathtextTypesetter(Typesetter):
    r"""This typesetter does without \bigl, \bigr, \lvert and \rvert, which Matplotlib lacks."""

    def fenced(self, inner: Box, left: str = "(", right: str = ")") -> Box:
        if left == r"\lvert ":
            left = right = "|"
        box = fenced(inner, left, right)
        if inner.height == TALL:
            return box
        return box._replace(latex=left + inner.latex + right)


def mathtext(node: Node) -> str:
    """Return a formula in the part of LaTeX that Matplotlib sets, without its dollar signs."""
    return _MathtextTypesetter().box(laid_out(node), INLINE).latex
