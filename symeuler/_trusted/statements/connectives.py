"""The connectives work on statements that are lists of clauses.

A list holds if all its clauses do, and a clause holds if any of its literals does. This is the
conjunctive normal form, so "and" only joins two lists, and "or" multiplies them out.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import product

from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.kernel.logic import Clause


def _either(a: list[Clause], b: list[Clause]) -> list[Clause]:
    if len(a) * len(b) > limits.STATEMENT_CLAUSES:
        raise InputError(
            f"the connectives multiply out to more than {limits.STATEMENT_CLAUSES} cases, "
            "which is the limit"
        )
    return list(dict.fromkeys(x | y for x, y in product(a, b)))


def any_of(statements: Iterable[list[Clause]]) -> list[Clause]:
    """Return the statement that at least one of these holds."""
    result: list[Clause] = [frozenset()]  # the empty clause, which is false
    for statement in statements:
        result = _either(result, statement)
    return result


def denied(clauses: Iterable[Clause]) -> list[Clause]:
    """Return the statement that, in some clause, every literal is false."""
    denials = []
    for clause in clauses:
        denials.append([frozenset([x.negated()]) for x in sorted(clause, key=repr)])
    return any_of(denials)
