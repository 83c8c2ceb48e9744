"""This module runs all the checks of a stored result in order, and says what they add up to."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from symeuler._trusted.errors import Undecided
from symeuler._verify.checks import Checks
from symeuler._verify.measurement import measurement_problems
from symeuler._verify.record import Record


class Findings(NamedTuple):
    """The findings say whether the product is right, whether it is minimal, and what is wrong."""

    product: bool
    minimal: bool
    problems: tuple[str, ...]


def examine(record: Record) -> Findings:
    """Run every check that applies to the record."""
    checks = Checks(record)
    wrong = _problems_of_the_product(record, checks)
    if not record.reachable:
        return Findings(product=not wrong, minimal=False, problems=tuple(wrong))
    misstated = list(checks.count())
    too_long = list(checks.fewest())
    misstated += checks.nearest()
    problems = wrong + misstated
    if not record.shape:  # a fixed shape does not claim to be the shortest
        problems += too_long
    if not problems:
        misstated = [*checks.boundary(), *checks.gimbal_lock()]
        problems = misstated
    is_minimal = not (misstated or too_long or checks.is_longer_by_choice)
    return Findings(product=not wrong, minimal=is_minimal, problems=tuple(problems))


def _problems_of_the_product(record: Record, checks: Checks) -> list[str]:
    """Return what is wrong with the words and with the figures about them.

    A check that is undecided raises Undecided, unless another finds something wrong.
    """
    pending: list[Iterator[str]] = [checks.tolerance(), measurement_problems(record)]
    if record.reachable:
        pending += [checks.factors(), checks.product(), checks.exactness(), checks.totals()]
        pending += [checks.noise(), checks.multiplier(), checks.places()]
    elif record.fields.has("excess"):
        pending += [checks.excess(), checks.factors()]
    else:
        pending += [checks.shortfall(), checks.factors()]
    problems: list[str] = []
    doubts: list[Undecided] = []
    for check in pending:
        try:
            problems.extend(check)
        except Undecided as doubt:
            doubts.append(doubt)
    if doubts and not problems:
        raise doubts[0]
    return problems
