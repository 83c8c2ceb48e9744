"""A formula as LaTeX on one line, with a bound on its width. No typed text gets into it.

Widths are in points, for Computer Modern at 10 pt, and err on the wide side.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from symeuler._document import layout
from symeuler._trusted.exact.digits import integer_text
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Name, Node, Number, Power, Product, Sum, unbracketed

DISPLAY, INLINE, SCRIPT = 0, 1, 2  # styles. In the last, a fraction is set with a slash
_RELATIONS = {"==": "=", "!=": r"\ne", "<=": r"\le", ">=": r"\ge", "~": r"\approx"}
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega"
).split()
_NAMES = {
    "kbar": r"\bar k", "k_tilde": r"\tilde k", "T_tilde": r"\tilde T", "E": "e", "O": r"\mathcal O",
    "Sdg": r"S^\dagger", "Tdg": r"T^\dagger", "...": r"\ldots",
    "cos21": "c_{21}", "t_i": "t_i", "oo": r"\infty",
    **{a + b: f"{a}_{b}" for a in "SPRp" for b in "xyz"},
    **{"R" + b: f"R_{b}" for b in "atg"},
}  # fmt: skip
_WAVES = ("sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh")
_OPERATORS = {
    **{name: "\\" + name for name in (*_WAVES, "log", "ln")},
    **{"a" + name: r"\arc" + name for name in ("sin", "cos", "tan")},
    "acot": r"\operatorname{arccot}",
    "sign": r"\operatorname{sgn}",
}
_HEADS = {
    **{name: "\\" + name.lower() for name in ("exp", "det", "min", "max", "Min", "Max")},
    **{name: rf"\mathfrak{{{name}}}" for name in ("so", "su")},
    "trace": r"\operatorname{tr}",
}
_FENCES = {"abs": "vert", "Abs": "vert", "floor": "floor", "ceiling": "ceil"}
_LETTER, _CAPITAL, _DIGIT, _SMALL = 6.0, 9.0, 5.0, 0.82


class Box(NamedTuple):
    latex: str
    width: float
    height: int = 0  # 0 as text, 1 with a root or brackets, 2 with a small fraction, 3 with more
    is_open: bool = False  # whether it ends in a function's argument without brackets


COMMA, CDOT, THIN = Box(", ", 4.5), Box(r" \cdot ", 7.3), Box(r"\,", 1.7)


def sign_box(side: int, leading: bool) -> Box:
    if leading:
        return Box("", 0) if side > 0 else Box("-", 7.8)
    return Box(" + " if side > 0 else " - ", 12.3)


def relation_box(operator: str) -> Box:
    return Box(f" {_RELATIONS.get(operator, operator)} ", 16.2 if operator == ":=" else 13.4)


def word_box(kind: str) -> Box:
    arrow = {tree.IMPLIES: r" \implies ", tree.IFF: r" \iff "}.get(kind)
    return Box(arrow, 30) if arrow else Box(rf" \text{{ {tree.CONNECTIVES[kind]} }} ", 23)


def joined(boxes: Iterable[Box], between: Box | None = None) -> Box:
    parts = list(boxes)
    if between:
        parts = [box for part in parts for box in (between, part)][1:]
    latex, width = "".join(box.latex for box in parts), sum(box.width for box in parts)
    return Box(latex, width, max(box.height for box in parts), parts[-1].is_open)


def fenced(inner: Box, left: str = "(", right: str = ")") -> Box:
    if inner.height > 2:
        return Box(rf"\left{left}{inner.latex}\right{right}", inner.width + 18, 3)
    if inner.height == 2 or (inner.height and "(" in inner.latex and left == "("):
        return Box(rf"\bigl{left}{inner.latex}\bigr{right}", inner.width + 9.5, inner.height)
    return Box(f"{left}{inner.latex}{right}", inner.width + (7.8 if left == "(" else 9), 1)


def _scripted(base: Box, mark: str, script: Box) -> Box:
    latex = script.latex if len(script.latex) == 1 else f"{{{script.latex}}}"
    return Box(base.latex + mark + latex, base.width + _SMALL * script.width + 0.5, base.height)


def _letters(text: str) -> float:
    return sum(
        4.2
        if c in "itl"
        else 11
        if c in "MW"
        else _CAPITAL
        if c.isupper() or c in "mw"
        else _LETTER
        for c in text
    )


def _operator_width(name: str) -> float:
    """With the thin spaces around it."""
    shown = _OPERATORS[name].rpartition("{")[2].strip("\\}")
    return (
        sum(2.8 if c in "il" else 4 if c in "rst" else 5.6 if c in "nh" else 5 for c in shown) + 2.4
    )


def _plain(name: str) -> str:
    return re.sub(r"[^A-Za-z0-9]", r"\\_", name)


def name_box(name: str) -> Box:
    if name in _NAMES:
        return Box(_NAMES[name], 15 if len(name) > 1 else _CAPITAL)
    if len(name) > 1 and name.endswith("_"):
        return joined([name_box(name.rstrip("_")), Box("'", 3)])
    stem, index = name.rstrip("0123456789"), name[len(name.rstrip("0123456789")) :]
    stem = stem.removesuffix("_") if index and len(stem) > 1 else stem
    if len(stem) == 1 and "α" <= stem <= "ω":
        stem = unicodedata.name(stem).split()[-1].lower().replace("lamda", "lambda")
    if stem in _GREEK:
        box = Box(r"\varphi" if stem == "phi" else "\\" + stem, 6.6)
    elif len(stem) == 1 and stem.isascii() and stem.isalpha():
        box = Box(stem, _letters(stem))
    else:
        box = Box(rf"\mathit{{{_plain(stem)}}}", _letters(stem) + 2)
    return _scripted(box, "_", Box(index, _DIGIT * len(index))) if index else box


def digits_and_power(number: Number) -> tuple[str, int]:
    """As it was written, if it was."""
    if match := re.fullmatch(r"(\d+\.?\d*)(?:e([-+]?\d+))?", number.span.text, re.ASCII):
        return match[1], int(match[2] or 0)
    digits, exponent = integer_text(number.mantissa), number.exponent
    if -len(digits) - 6 < exponent < 0:
        digits = digits.rjust(1 - exponent, "0")
        return f"{digits[:exponent]}.{digits[exponent:]}", 0
    return digits, exponent


def digits_box(digits: str) -> Box:
    return Box(digits, _DIGIT * len(digits) - 2.2 * ("." in digits))


def power_of_ten(exponent: int) -> Box:
    return joined([CDOT, _scripted(digits_box("10"), "^", digits_box(f"{exponent}")), Box("", 2)])


def laid_out(node: Node) -> Node:
    """Without its round brackets, with each sign in front, and with quotients as fractions."""
    node = unbracketed(node)
    if not isinstance(node, Product):
        return tree.with_children(node, tuple(map(laid_out, tree.children(node))))
    side, factors = 1, [(power, laid_out(factor)) for power, factor in node.factors]
    if factors[0][0] > 0 and isinstance(first := factors[0][1], Sum) and len(first.terms) == 1:
        side, factors[0] = first.terms[0][0], (1, first.terms[0][1])
    done, above, below = list[Node](), list[Node](), list[Node]()
    for place, (power, factor) in enumerate(factors, 1):
        (above if power > 0 else below).append(factor)
        if below and (place == len(factors) or factors[place][0] > 0):
            done += _fraction(above, _product(below))
            above, below = [], []
    whole = _product(done + above)
    return whole if side > 0 else Sum(((-1, whole),))


def _fraction(above: list[Node], bottom: Node) -> list[Node]:
    """A tall angle stands after the fraction, and not on it."""
    last = above[-1] if above else bottom
    is_angle = any(
        _is_call(part, "asin", "acos", "atan", "atan2") for part in tree.descendants(last)
    )
    if above and is_angle and _has_a_fraction(last) and not _has_a_fraction(bottom):
        return [Call(layout.FRACTION, (_product(above[:-1]), bottom)), last]
    return [Call(layout.FRACTION, (_product(above), bottom))]


def _product(factors: Sequence[Node]) -> Node:
    flat = [x for f in factors for x in (tree.children(f) if isinstance(f, Product) else (f,))]
    return Product(tuple((1, x) for x in flat)) if len(flat) > 1 else [*flat, Number(1)][0]


def _is_call(node: Node, *names: str) -> bool:
    return isinstance(node, Call) and node.name in names


def _as_a_row(node: Node) -> Node:
    is_flat = isinstance(node, tree.List) and not any(isinstance(x, tree.List) for x in node.items)
    return Call(layout.VECTOR, tree.children(node)) if is_flat else node


def _has_a_fraction(node: Node) -> bool:
    return any(_is_call(part, layout.FRACTION) for part in tree.descendants(node))


def _has_a_slash(node: Node, style: int) -> bool:
    """Whether it is a fraction that would be too small to read with a bar."""
    if not _is_call(node, layout.FRACTION):
        return False
    return style >= SCRIPT or (style == INLINE and any(map(_has_a_fraction, tree.children(node))))


def _is_operator(node: Node) -> bool:
    return _is_call(node.base if isinstance(node, Power) else node, *_OPERATORS)


class Typesetter:
    """For trees that are `laid_out`."""

    def __init__(self) -> None:
        self._boxes: dict[tuple[int, int], tuple[Node, Box]] = {}

    def box(self, node: Node, style: int) -> Box:
        if (id(node), style) not in self._boxes:
            self._boxes[id(node), style] = node, self._box(node, style)
        return self._boxes[id(node), style][1]

    def _box(self, node: Node, style: int) -> Box:
        match node:
            case Number():
                digits, exponent = digits_and_power(node)
                box = digits_box(digits)
                return joined([box, power_of_ten(exponent)]) if exponent else box
            case Name(name):
                return name_box(name)
            case tree.Relation(operators, (first, *rest)):
                steps = zip(map(relation_box, operators), self._each(rest, style), strict=True)
                return joined([self.box(first, style), *(box for step in steps for box in step)])
            case Sum(terms):
                return joined(self.term(*term, k == 0, style) for k, term in enumerate(terms))
            case Product():
                return joined(self.factors(tree.children(node), style))
            case Power(base, exponent_node):
                return self._power(base, exponent_node, style)
            case tree.Degrees(value):
                return _scripted(self._tight(value, style), "^", Box(r"\circ", _DIGIT))
            case tree.List(items):
                return self._matrix(items)
        assert isinstance(node, Call)
        return self._arranged(node, style) or self._call(node.name, node.args, style)

    def _each(self, nodes: Iterable[Node], style: int) -> list[Box]:
        return [self.box(node, style) for node in nodes]

    def _grouped(self, node: Node, style: int) -> Box:
        return fenced(self.box(node, style)) if isinstance(node, Sum) else self.box(node, style)

    def _tight(self, node: Node, style: int) -> Box:
        """As the base of a power."""
        box = self.box(node, style)
        compound = isinstance(node, Sum | Product | Power | tree.Degrees) or _is_operator(node)
        compound |= _is_call(
            node,
            layout.FRACTION,
            layout.WORD,
            "sqrt",
            "cbrt",
            "exp",
            "transpose",
            "Sum",
            "Product",
            "diff",
        )
        compound |= isinstance(node, Name | Number) and bool(set("^'") & set(box.latex))
        return fenced(box) if compound else box

    def term(self, side: int, node: Node, leading: bool, style: int) -> Box:
        return joined([sign_box(side, leading), self._grouped(node, style)])

    def factors(self, nodes: Sequence[Node], style: int) -> list[Box]:
        """Each with what stands before it."""
        boxes: list[Box] = []
        for place, node in enumerate(nodes):
            box, is_fraction = self._grouped(node, style), _is_call(node, layout.FRACTION)
            if place + 1 < len(nodes):
                if box.is_open and not _is_operator(nodes[place + 1]) and not is_fraction:
                    box = self._closed(node, style)
                elif _has_a_slash(node, style):
                    box = fenced(box)
            if place and (
                box.latex[0].isdigit() or (is_fraction and boxes[-1].latex[-1].isdigit())
            ):
                box = joined([CDOT, box])
            elif place:
                after_root = _is_call(nodes[place - 1], "sqrt") or r"\mathit" in box.latex[:7]
                box = joined([THIN if after_root else Box(" ", 0), box])
            boxes.append(box)
        return boxes

    def _closed(self, node: Node, style: int) -> Box:
        call, exponent = (node.base, node.exponent) if isinstance(node, Power) else (node, None)
        assert isinstance(call, Call)
        return self._operator(call.name, call.args[0], style, exponent, closed=True)

    def _power(self, base: Node, exponent: Node, style: int) -> Box:
        if isinstance(base, Call) and base.name in _WAVES and isinstance(exponent, Number):
            return self._operator(base.name, base.args[0], style, exponent)
        return _scripted(self._tight(base, style), "^", self.box(exponent, SCRIPT))

    def _is_simple(self, node: Node, style: int) -> bool:
        """Whether it needs no brackets after sin: 2δ, a root, or a fraction with a bar."""
        if isinstance(node, Product):
            return all(isinstance(x, Name | Number) for x in tree.children(node))
        has_bar = _is_call(node, layout.FRACTION) and not _has_a_slash(node, style)
        return has_bar or isinstance(node, Name | Number | tree.Degrees) or _is_call(node, "sqrt")

    def _operator(
        self, name: str, arg: Node, style: int, power: Node | None = None, closed: bool = False
    ) -> Box:
        head = Box(_OPERATORS[name], _operator_width(name))
        head = head if power is None else _scripted(head, "^", self.box(power, SCRIPT))
        if closed or not self._is_simple(arg, style):
            return joined([head, fenced(self.box(arg, style))])
        return joined([head, Box(" ", 0), self.box(arg, style)])._replace(is_open=True)

    def _arranged(self, node: Call, style: int) -> Box | None:
        match node:
            case Call(layout.FRACTION, (top, bottom)) if not _has_a_slash(node, style):
                above, below = self._each((top, bottom), style + 1)
                width = max(above.width, below.width) * (_SMALL if style else 1) + 2.4
                is_small = style and not max(above.height, below.height) > 1
                return Box(rf"\frac{{{above.latex}}}{{{below.latex}}}", width, 2 if is_small else 3)
            case Call(layout.FRACTION, (top, bottom)):
                above, below = self._grouped(top, SCRIPT), self._grouped(bottom, SCRIPT)
                is_compound = isinstance(bottom, Product) or _is_call(bottom, layout.FRACTION)
                above = fenced(above) if above.is_open else above
                return joined([above, Box("/", _DIGIT), fenced(below) if is_compound else below])
            case Call(layout.ROW | layout.VECTOR | layout.WORD as kind, items):
                box = joined(self._each(items, style), THIN if kind == layout.WORD else COMMA)
                return fenced(box) if kind == layout.VECTOR else box
            case Call(tree.NOT, (inner,)):
                return joined([Box(r"\lnot ", 7), fenced(self.box(inner, style))])
            case Call(tree.ENTRY, (matrix, *places)):
                whole = self.box(matrix, style)
                whole = (
                    whole if isinstance(matrix, Name) and "_" not in whole.latex else fenced(whole)
                )
                return _scripted(whole, "_", joined(self._each(places, SCRIPT), Box(",", 3)))
            case Call("Sum" | "Product" as kind, (body, tree.List((index, low, high)))):
                start = joined(self._each((index, low), SCRIPT), Box("=", 8))
                sign = Box(r"\sum" if kind == "Sum" else r"\prod", 15, 3)
                sign = _scripted(_scripted(sign, "_", start), "^", self.box(high, SCRIPT))
                return joined([sign, Box(" ", 2), self._grouped(body, style)])
            case Call("chebyshevt" | "chebyshevu" as kind, (n, x)):
                head = _scripted(name_box(kind[-1].upper()), "_", self.box(n, SCRIPT))
                return joined([head, fenced(self.box(x, style))])
            case Call("diff", (body, Name() as x)):
                head = Box(rf"\frac{{\partial}}{{\partial {self.box(x, style).latex}}} ", 22, 3)
                return joined([head, fenced(self.box(body, style))])
            case Call(kind, items) if kind in tree.CONNECTIVES:
                boxes = zip(items, self._each(items, style), strict=True)
                return joined(
                    (fenced(b) if isinstance(x, Call) else b for x, b in boxes), word_box(kind)
                )
            case Call(layout.INDEXED, (name, index)):
                return _scripted(self.box(name, style), "_", self.box(index, SCRIPT))
            case Call(layout.TRUNCATED, (number,)):
                return joined([self.box(number, style), name_box("...")])
            case Call(layout.CASES, pairs):
                return self._array("cases", map(tree.children, pairs), ", & ", 28)
        return None

    def _call(self, name: str, args: tuple[Node, ...], style: int) -> Box:
        if not args:
            return joined([self.head(name), Box("()", 8)])
        if len(args) > 1:  # an axis, as in R([1, 1, 1], t), stays in its line
            args = tuple(map(_as_a_row, args))
        inner, script = (joined(self._each(args, s), COMMA) for s in (style, SCRIPT))
        if name in ("z", "f"):
            return _scripted(name_box(name), "_", script)
        if name in ("sqrt", "cbrt"):
            head = r"\sqrt" if name == "sqrt" else r"\sqrt[3]"
            return Box(
                f"{head}{{{inner.latex}}}",
                inner.width + (8.4 if inner.height < 2 else 10.6) + len(head) - 5,
                (1, 1, 3, 3)[inner.height],
            )
        if name in _FENCES:
            return fenced(inner, rf"\l{_FENCES[name]} ", rf"\r{_FENCES[name]} ")
        if name == "polylog":
            return joined([Box(r"\operatorname{Li}_2", 16), fenced(self.box(args[-1], style))])
        if name == "transpose":
            return _scripted(self._tight(args[0], style), "^", Box(r"\mathsf T", 7))
        if name == "exp" and script.width < 100 and script.height < 2:
            return _scripted(name_box("e"), "^", script)
        if name in _OPERATORS and len(args) == 1:
            return self._operator(name, args[0], style)
        return joined([self.head(name), fenced(inner)])

    @staticmethod
    def head(name: str) -> Box:
        """A function's name."""
        if name in _NAMES or len(name.rstrip("0123456789")) == 1:
            return name_box(name)
        return Box(_HEADS.get(name, rf"\operatorname{{{_plain(name)}}}"), _letters(name) + 2)

    def _matrix(self, items: tuple[Node, ...]) -> Box:
        rows = (item.items if isinstance(item, tree.List) else (item,) for item in items)
        return self._array("pmatrix", rows, " & ", 24)

    def _array(self, kind: str, rows: Iterable[Sequence[Node]], between: str, frame: float) -> Box:
        cells = [self._each(row, INLINE) for row in rows]
        columns = max(map(len, cells), default=0)
        widths = (max(row[k].width for row in cells if k < len(row)) for k in range(columns))
        body = (r", \\ " if kind == "cases" else r" \\ ").join(
            between.join(box.latex for box in row) for row in cells
        )
        width = sum(widths) + 10 * (columns - 1) + frame
        return Box(rf"\begin{{{kind}}} {body} \end{{{kind}}}", width, 3)


def inline_latex(node: Node) -> str:
    return Typesetter().box(laid_out(node), INLINE).latex
