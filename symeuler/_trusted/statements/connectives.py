"""The connectives, on statements that are lists of clauses."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce

from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.kernel.logic import Clause


def _either(a: list[Clause], b: list[Clause]) -> list[Clause]:
    if len(a) * len(b) > limits.STATEMENT_CLAUSES:
        raise InputError(
            f"the connectives multiply out to more than {limits.STATEMENT_CLAUSES} cases, "
            "which is the limit"
        )
    return list(dict.fromkeys(x | y for x in a for y in b))


def any_of(parts: Iterable[list[Clause]]) -> list[Clause]:
    return reduce(_either, parts, [frozenset()])


def denied(clauses: Iterable[Clause]) -> list[Clause]:
    return any_of(
        [frozenset([x.negated()]) for x in sorted(clause, key=repr)] for clause in clauses
    )
