"""This module reads hypotheses as bounds on a variable, and eliminates a variable from them.

The elimination is that of Fourier and Motzkin: each lower bound is less than each upper one.

>>> from symeuler._trusted.kernel.terms import variable
>>> x, y = variable("x"), variable("y")
>>> triangle = [compare(x, ">", 0), compare(y, ">", x), compare(y, "<", 1)]
>>> projected(triangle, min(y.atoms)) == [compare(x, ">", 0), compare(x, "<", 1)]
True
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice, product
from typing import NamedTuple

from symeuler._prover.term_algebra import is_constant, solved_for, variables_in
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.terms import Atom, Poly

_MOST_PAIRS = 16  # of a lower and an upper bound, since their number squares with each variable


class Bound(NamedTuple):
    """A bound is a hypothesis that compares a variable with a term without it, which is its end."""

    literal: Literal
    end: Poly


class Bounds(NamedTuple):
    """These are the bounds on one variable. An equation is among both."""

    lows: list[Bound]
    highs: list[Bound]


def bounds_on(x: Atom, hypotheses: Iterable[Literal]) -> Bounds:
    found = Bounds([], [])
    for literal in hypotheses:
        end = solved_for(literal.poly, x)
        if end is None or literal.relation == "!=":
            continue
        is_from_below = literal.poly.terms[x,] > 0
        if is_from_below or literal.relation == "==":
            found.lows.append(Bound(literal, end))
        if not is_from_below or literal.relation == "==":
            found.highs.append(Bound(literal, end))
    return found


def projected(hypotheses: Iterable[Literal], x: Atom) -> list[Literal]:
    """Return the hypotheses without x, and what the bounds on x say of the other variables."""
    hypotheses = list(hypotheses)
    found = [literal for literal in hypotheses if x not in literal.poly.all_atoms]
    for low, high in islice(product(*bounds_on(x, hypotheses)), _MOST_PAIRS):
        if is_constant(high.end - low.end):
            continue
        if ">" in (low.literal.relation, high.literal.relation):
            found.append(compare(low.end, "<", high.end))
        else:
            found.append(compare(low.end, "<=", high.end))
    return list(dict.fromkeys(found))


def is_linear(literal: Literal) -> bool:
    """Say whether the literal is linear in the variables, with rational coefficients."""
    for monomial in literal.poly.terms:
        is_a_variable = len(monomial) == 1 and monomial[0].variable
        if not is_a_variable and not is_constant(Poly({monomial: 1})):
            return False
    return True


def is_a_bound(literal: Literal) -> bool:
    """Say whether the literal compares some variable with a term without it."""
    return any(solved_for(literal.poly, x) is not None for x in variables_in(literal.poly))
