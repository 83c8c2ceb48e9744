"""A statement as it was written, typeset."""

from __future__ import annotations

from symeuler._document import Math
from symeuler._exact.digits import integer_text
from symeuler._forms.printing import breakable_digits, latex_width, to_latex
from symeuler._syntax import tree
from symeuler._syntax.parser import parse_statement
from symeuler._syntax.tree import Node, unbracketed

_RELATIONS = {"==": "=", "!=": r"\ne", "<=": r"\le", ">=": r"\ge"}
_NAMES = {
    "kbar": r"\bar k",
    "T_tilde": r"\tilde T",
    "pi": r"\pi",
    "E": "e",
    **{f"{a}{b}": f"{a}_{b}" for a in "SPRp" for b in "xyz"},
    **{name: "\\" + name for name in ("cos", "sin", "tan", "cot", "exp", "log", "det")},
    **{name: r"\arc" + name[1:] for name in ("acos", "asin", "atan")},
}
_FENCES = {"abs": "vert", "Abs": "vert", "floor": "floor", "ceiling": "ceil"}
_SHORT = 26


def written(text: str) -> Math:
    """The text must parse. Its LaTeX is built from the tree, so none of the text itself gets in."""
    return Math(" ".join(text.split()), _latex(parse_statement(text)))


def _grouped(node: Node, tight: bool = False) -> str:
    inner = unbracketed(node)
    loose = isinstance(inner, tree.Sum) or (
        tight and isinstance(inner, tree.Product | tree.Power | tree.Degrees)
    )
    return to_latex.bracket(_latex(inner)) if loose else _latex(inner)


def _latex(node: Node) -> str:
    node = unbracketed(node)
    match node:
        case tree.Relation(operators, operands):
            signs = [f" {_RELATIONS.get(op, op)} " for op in operators]
            return "".join(
                sign + _latex(side) for sign, side in zip(["", *signs], operands, strict=True)
            )
        case tree.Number(mantissa, exponent):
            digits = integer_text(mantissa)
            if -len(digits) - 6 < exponent < 0:
                digits = digits.rjust(1 - exponent, "0")
                return breakable_digits(f"{digits[:exponent]}.{digits[exponent:]}")
            return breakable_digits(digits) + (rf" \cdot 10^{{{exponent}}}" if exponent else "")
        case tree.Name(name):
            return _NAMES.get(name) or to_latex.name(name)
        case tree.Sum(terms):
            parts = ((" + " if side > 0 else " - ") + _grouped(term) for side, term in terms)
            return "".join(parts).removeprefix(" + ").strip()
        case tree.Product(factors):
            return _product(factors)
        case tree.Power(base, exponent_node):
            power = _latex(exponent_node).replace(r"\allowbreak", "")
            body = _grouped(base, tight=True)
            body = f"({body})" if "^" in body[-4:] else body
            return (
                f"{body}^{{{power}}}"
                if latex_width(power) <= _SHORT
                else rf"{body} \uparrow ({power})"
            )
        case tree.Degrees(value):
            return _grouped(value, tight=True) + r"{}^\circ"
        case tree.List(items):
            return _matrix(items)
    assert isinstance(node, tree.Call)
    return _call(node.name, node.args)


def _product(factors: tuple[tuple[int, Node], ...]) -> str:
    """A divisor stands under what precedes it, as far back as the last fraction."""
    done: list[tuple[str, bool]] = []
    above: list[tuple[str, bool]] = []
    for side, factor in factors:
        inner = unbracketed(factor)
        leading_sign = (
            factor is factors[0][1] and isinstance(inner, tree.Sum) and len(inner.terms) == 1
        )
        item = _latex(factor), isinstance(inner, tree.Sum) and not leading_sign
        if side > 0:
            above.append(item)
            continue
        compound = item[1] or isinstance(unbracketed(factor), tree.Product)
        done.append((to_latex.quotient(above or [("1", False)], [(item[0], compound)]), False))
        done[-1] = (
            done[-1][0],
            not done[-1][0].startswith(r"\frac") and factor is not factors[-1][1],
        )
        above = []
    return to_latex.product(done + above)


def _call(name: str, args: tuple[Node, ...]) -> str:
    inner = ", ".join(map(_latex, args))
    if name in ("z", "f") and latex_width(inner) <= _SHORT:
        return f"{name}_{{{inner}}}"
    if name in _FENCES:
        return rf"\l{_FENCES[name]} {inner}\r{_FENCES[name]} "
    if name == "transpose":
        return _grouped(args[0], tight=True) + r"{}^{\mathsf T}"
    return _NAMES[name] + to_latex.bracket(inner) if name in _NAMES else to_latex.call(name, inner)


def _matrix(items: tuple[Node, ...]) -> str:
    rows = [
        [_latex(x) for x in (item.items if isinstance(item, tree.List) else (item,))]
        for item in items
    ]
    if sum(max(map(latex_width, column)) + 2 for column in zip(*rows, strict=False)) <= 36:
        return r"\begin{pmatrix}" + r" \\ {}".join(map(" & ".join, rows)) + r"\end{pmatrix}"
    return "[" + r";\allowbreak\ ".join(map(r",\allowbreak ".join, rows)) + "]"
