"""This module turns the quotients of a tree into fractions, before the tree is typeset."""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._document import layout
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Node, Number, Product, Sum, unbracketed

_ARCS = ("asin", "acos", "atan", "atan2")


def is_call(node: Node, *names: str) -> bool:
    """Say whether the node is a call with one of these names."""
    return isinstance(node, Call) and node.name in names


def has_a_fraction(node: Node) -> bool:
    return any(is_call(part, layout.FRACTION) for part in tree.descendants(node))


def laid_out(node: Node) -> Node:
    """Return the tree without round brackets, with signs in front, and with fractions.

    For example, (−a)·b/c·d becomes minus the product of the fraction ab/c and d.
    """
    node = unbracketed(node)
    match node:
        case Call("Integer", (number,)):
            return laid_out(number)
        case Call("Rational", (top, bottom)):
            return laid_out(Product(((1, top), (-1, bottom))))
        case Call("inv", (inner,)):
            return tree.Power(laid_out(inner), tree.negated(tree.Number(1)))
    if not isinstance(node, Product):
        return tree.with_children(node, tuple(map(laid_out, tree.children(node))))
    factors = [(power, laid_out(factor)) for power, factor in node.factors]
    side = 1
    first_power, first = factors[0]
    if first_power > 0 and isinstance(first, Sum) and len(first.terms) == 1:
        side, unsigned = first.terms[0]
        factors[0] = (1, unsigned)
    whole = _with_fractions(factors)
    if side < 0:
        return tree.negated(whole)
    return whole


def _with_fractions(factors: Sequence[tuple[int, Node]]) -> Node:
    """Return a product in which each run of divisors stands under the factors before it."""
    done: list[Node] = []
    above: list[Node] = []
    below: list[Node] = []
    for power, factor in factors:
        if power < 0:
            below.append(factor)
            continue
        if below:
            done += _fraction(above, _product(below))
            above = []
            below = []
        above.append(factor)
    if below:
        return _product(done + _fraction(above, _product(below)))
    return _product(done + above)


def _fraction(above: list[Node], denominator: Node) -> list[Node]:
    """Return a fraction as a list of factors. A tall angle stands after it, and not on it."""
    if above and _is_a_tall_angle(above[-1]) and not has_a_fraction(denominator):
        return [Call(layout.FRACTION, (_product(above[:-1]), denominator)), above[-1]]
    return [Call(layout.FRACTION, (_product(above), denominator))]


def _is_a_tall_angle(node: Node) -> bool:
    has_an_arc = any(is_call(part, *_ARCS) for part in tree.descendants(node))
    return has_an_arc and has_a_fraction(node)


def _product(factors: Sequence[Node]) -> Node:
    """Return the product of the factors, with no product directly inside it."""
    flat: list[Node] = []
    for factor in factors:
        if isinstance(factor, Product):
            flat += tree.children(factor)
        else:
            flat.append(factor)
    if not flat:
        return Number(1)
    if len(flat) == 1:
        return flat[0]
    return Product(tuple((1, factor) for factor in flat))
