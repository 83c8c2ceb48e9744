"""A proof that some relations on one parameter cannot all hold."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise

from symeuler._algebra.domains.assumptions import SIGNS, Fact
from symeuler._algebra.domains.linear_inequalities import row_of
from symeuler._algebra.roots.zeros import zeros
from symeuler._trusted.errors import InputError, Undecided
from symeuler._trusted.exact import (
    ZERO,
    DomainError,
    Real,
    rational,
    sign,
    substitute,
    symbol,
    symbols,
)
from symeuler._trusted.exact.real import structure
from symeuler._trusted.exact.signs import by_value


def _points_that_meet(facts: Sequence[Fact], name: str, ends: Sequence[Real | None]) -> list[Real]:
    """Among the facts' zeros, the points between those, and one beyond each end."""
    points = sorted((z for x, _ in facts for z in zeros(x, name, ends[0], ends[1])), key=by_value)
    points = [points[0] - 1, *points, points[-1] + 1] if points else [ZERO]
    points += [(a + b) / 2 for a, b in pairwise(points)]
    return [
        p
        for p in points
        if all(sign(substitute([x], {name: p})[0]) in SIGNS[op] for x, op in facts)
    ]


def is_empty_in_one(facts: Sequence[Fact]) -> bool:
    """True is a proof that the facts on some single parameter cannot all hold."""
    for name in symbols(*(x for x, _ in facts)):
        own = [fact for fact in facts if symbols(fact[0]) <= {name}]
        ends: list[Real | None] = [None, None]
        for x, op in own:
            row = row_of(x, False, {})
            if list(row.weights) == [structure(symbol(name))]:
                [slope] = row.weights.values()
                for side in (s for s in (1, -1) if -s not in SIGNS[op]):
                    ends[slope * side < 0] = -row.constant / rational(slope)
        with suppress(InputError, Undecided, DomainError):
            if not _points_that_meet(own, name, ends):
                return True
    return False
