"""The echo of a paste is its tree in the language, which a result shows and stores.

A tree from a paste holds every bracket that its meaning needs, and those that the user wrote. So
the echo writes just those, where `spelled` would choose its own.
"""

from __future__ import annotations

from symeuler._input.pasted.pasted_values import is_bracket, is_imaginary_literal
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Node

_SIGNS = {1: " + ", -1: " - "}
_LEADING_SIGNS = {1: "", -1: "-"}
_OPERATORS = {1: "*", -1: "/"}


def echo_of(node: Node) -> str:
    """Return the text of a paste's tree. It must be within the limits, to be read back."""
    check_nesting(node)
    text = _written(node)
    if len(text) > limits.TEXT_LENGTH:
        raise InputError(f"the text is longer than the limit of {limits.TEXT_LENGTH:,} characters")
    return text


def check_nesting(root: Node) -> None:
    """Refuse a tree whose echo is nested too deeply for the parser."""
    pending = [(root, 0)]
    while pending:
        node, depth = pending.pop()
        if depth > limits.NESTING:
            raise node.span.error(
                f"this is nested deeper than the limit of {limits.NESTING} levels"
            )
        if isinstance(node, tree.Number):
            continue
        if isinstance(node, tree.Power):
            pending += [(node.base, depth), (node.exponent, depth + 1)]
            continue
        has_brackets = isinstance(node, tree.Call | tree.List) or is_bracket(node)
        if has_brackets or is_imaginary_literal(node):
            depth += 1
        pending += [(child, depth) for child in tree.children(node)]


def _written(node: Node) -> str:
    """Return the text of a node, with no brackets but those that the tree holds."""
    match node:
        case tree.Number():
            return node.span.text
        case tree.Name(name):
            return name
        case tree.Call(name, args):
            return f"{name}({', '.join(map(_written, args))})"
        case tree.List(items):
            return f"[{', '.join(map(_written, items))}]"
        case tree.Power(base, exponent):
            return f"{_written(base)}^{_written(exponent)}"
        case tree.Sum(((sign, first), *terms)):
            parts = [_LEADING_SIGNS[sign], _written(first)]
            for sign, term in terms:
                parts += [_SIGNS[sign], _written(term)]
            return "".join(parts)
    assert isinstance(node, tree.Product)
    (_, first), *factors = node.factors
    if is_bracket(node):
        return f"({_written(first)})"
    if is_imaginary_literal(node):
        return f"{_written(first)}j"
    parts = [_written(first)]
    for side, factor in factors:
        parts += [_OPERATORS[side], _written(factor)]
    return "".join(parts)
