"""This module splits a statement into its comparisons, as the user wrote them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Node


def as_written(node: Node) -> Node:
    """Return a formula as a proof writes it: with one equals sign, and no sign in brackets."""
    node = tree.unbracketed(node)
    node = tree.with_children(node, tuple(map(as_written, tree.children(node))))
    if isinstance(node, tree.Relation):
        return tree.Relation(
            tuple(sign.replace("==", "=") for sign in node.operators), node.operands
        )
    if isinstance(node, tree.Product):
        (power, first), *others = node.factors
        side, unsigned = _sign_and_size(first)
        if side < 0:
            return tree.negated(tree.Product(((power, unsigned), *others)))
    if isinstance(node, tree.Sum):
        terms = [(side, *_sign_and_size(term)) for side, term in node.terms]
        return tree.Sum(tuple((outer * inner, term) for outer, inner, term in terms))
    return node


def _sign_and_size(node: Node) -> tuple[int, Node]:
    if isinstance(node, tree.Sum) and len(node.terms) == 1:
        return node.terms[0]
    return 1, node


def pieces(node: Node) -> Iterator[Node]:
    """Yield the parts of an `and`, and the links of a chain of comparisons."""
    node = tree.unbracketed(node)
    if isinstance(node, tree.Call) and node.name == tree.AND:
        for part in node.args:
            yield from pieces(part)
    elif isinstance(node, tree.Relation):
        for operator, sides in zip(node.operators, pairwise(node.operands), strict=True):
            yield tree.Relation((operator,), sides)
    else:
        yield node
