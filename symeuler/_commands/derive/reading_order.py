"""This module puts the terms and factors of a formula in their usual order, and weighs formulas.

So δ·(1 + 2k) becomes (2k + 1)·δ. A formula's weight is its number of tokens, with a little more for
what a person would avoid.
"""

from __future__ import annotations

from collections.abc import Collection
from functools import partial
from math import gcd

from symeuler._algebra.forms.tree_building import own_tokens
from symeuler._commands.derive.sequence_forms import CHEBYSHEV
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Name, Node, Number, Power, Product, Sum

_COST_OF_A_FURTHER_FRACTION = 3  # in a sum, which could have one denominator
_RECURRENT = (*CHEBYSHEV, "factorial", "binomial")
_COST_OF_A_RECURRENT_FUNCTION = 2  # so that cos(kt) goes before T_k(cos t)
_COST_OF_A_COMMON_NUMBER = 2  # in a sum such as 2k − 2
_DEGREE_OF_A_FUNCTION = 1000  # above that of any polynomial


def weight_of(node: Node) -> int:
    """Return the measure by which formulas are compared."""
    weight = own_tokens(node) + sum(map(weight_of, tree.children(node)))
    match node:
        case Sum(terms):
            fractions = sum(_is_over_a_number(term) for _, term in terms)
            weight += _COST_OF_A_FURTHER_FRACTION * max(0, fractions - 2)
            if len(terms) > 1 and gcd(*(_multiplier(term) for _, term in terms)) > 1:
                weight += _COST_OF_A_COMMON_NUMBER
        case Call(name) if name in _RECURRENT:
            weight += _COST_OF_A_RECURRENT_FUNCTION
        case Product(((1, Number()), (1, Sum()))):  # as in 2·(k + 1)
            weight += 1
        case Product(((1, Number(n)), *others)):
            for _, factor in others:
                if isinstance(factor, Power) and factor.base == Number(n):  # as in 2·2^k
                    weight += 1
    return weight


def _multiplier(term: Node) -> int:
    """Return the whole number with which a term begins, or else 1."""
    [(side, first), *_] = tree.factors_of(term)
    if side > 0 and isinstance(first, Number):
        return first.mantissa
    return 1


def _is_over_a_number(term: Node) -> bool:
    return any(side < 0 and isinstance(x, Number) for side, x in tree.factors_of(term))


def in_reading_order(node: Node, integers: Collection[str]) -> Node:
    """Return the formula with its sums and products sorted, where these names are whole."""
    node = _with_its_minus_inside(node)
    inner = tuple(in_reading_order(child, integers) for child in tree.children(node))
    node = tree.with_children(node, inner)
    if isinstance(node, Product):
        return Product(tuple(sorted(node.factors, key=partial(_place_of_a_factor, integers))))
    if not isinstance(node, Sum):
        return node
    names = tree.names_in(node)
    terms = list(node.terms)
    if names != {"rho"}:  # the paper writes 1 + ρ²
        terms.sort(key=lambda term: not tree.names_in(term[1]))
    if names != {"rho"} and len(names) == 1:
        terms.sort(key=lambda term: -_degree(term[1]))
    positive = [term for term in terms if term[0] > 0]
    if positive:
        terms.remove(positive[0])
        terms.insert(0, positive[0])
    return Sum(tuple(terms))


def _with_its_minus_inside(node: Node) -> Node:
    """Return −(a − b)·c as (b − a)·c, if some factor is a difference that is mostly negative."""
    match node:
        case Sum(((-1, Product(factors)),)):
            for place, (side, factor) in enumerate(factors):
                if isinstance(factor, Sum) and _is_mostly_negative(factor):
                    turned = Sum(tuple((-sign, term) for sign, term in factor.terms))
                    return Product((*factors[:place], (side, turned), *factors[place + 1 :]))
    return node


def _is_mostly_negative(node: Sum) -> bool:
    """Say whether a sum has a plus sign, but no more of those than minus signs."""
    signs = [sign for sign, _ in node.terms]
    return 1 in signs and sum(signs) <= 0


def _degree(term: Node) -> int:
    """Return the degree of a term in its one name. A function of that counts as a high power."""
    match term:
        case Name():
            return 1
        case Power(base, Number(n)):
            return min(_DEGREE_OF_A_FUNCTION, n * _degree(base))
        case Product(factors):
            return min(_DEGREE_OF_A_FUNCTION, sum(_degree(factor) for _, factor in factors))
    if tree.names_in(term):
        return _DEGREE_OF_A_FUNCTION
    return 0


def _place_of_a_factor(integers: Collection[str], factor: tuple[int, Node]) -> tuple[int, int]:
    """Order factors as in 2·(−1)^k·k·(k + 1)·x·(x − 1)·2^k·cos t, and divisors after them."""
    side, node = factor
    if isinstance(node, Power) and isinstance(node.exponent, Number):
        node = node.base
    is_whole = tree.names_in(node) <= set(integers)
    match node:
        case Number() | Call("sqrt", (Number(),)) | Name("pi"):
            place = 0
        case Power(Sum(((-1, Number(1)),))):
            place = 1
        case Name() if is_whole:
            place = 2
        case Sum() if is_whole:
            place = 3
        case Name():
            place = 4
        case Sum():
            place = 5
        case Power():
            place = 6
        case _:
            place = 7
    return -side, place
