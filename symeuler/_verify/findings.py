"""All the checks of a stored result, in order, and what they add up to."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from symeuler._trusted.errors import Undecided
from symeuler._verify.checks import Checks
from symeuler._verify.measurement import measurement_problems
from symeuler._verify.record import Record


class Findings(NamedTuple):
    product: bool
    minimal: bool
    problems: tuple[str, ...]


def examine(record: Record) -> Findings:
    """Raises Undecided if a check is so, unless another has shown the product to be wrong."""
    checks, doubts = Checks(record), list[Undecided]()

    def found(*problems: Iterator[str]) -> list[str]:
        listed: list[str] = []
        for each in problems:
            try:
                listed.extend(each)
            except Undecided as doubt:
                doubts.append(doubt)
        return listed

    wrong = found(checks.tolerance(), measurement_problems(record))
    if record.reachable:
        wrong += found(checks.factors(), checks.product(), checks.exactness(), checks.totals())
    else:
        wrong += found(checks.shortfall(), checks.factors())
    if doubts and not wrong:
        raise doubts[0]
    if not record.reachable:
        return Findings(not wrong, False, tuple(wrong))
    misstated, longer = list(checks.count()), list(checks.fewest())
    misstated += checks.nearest()
    if not (wrong or misstated or (longer and not record.shape)):
        misstated += checks.boundary()
    problems = (*wrong, *misstated, *([] if record.shape else longer))
    return Findings(not wrong, not (misstated or longer or checks.is_longer_by_choice), problems)
