"""A sweep of one parameter: for the count, or for where one shape is in reach."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._rotations.families.breakpoints import Progress, ShapeSweeper, Sweeper
from symeuler._rotations.families.chain_breakpoints import ChainSweeper
from symeuler._rotations.families.count_formula import CountFormula, count_formula
from symeuler._rotations.families.family import Family, FiniteRange, Range
from symeuler._rotations.families.margin_formula import margin_formula
from symeuler._rotations.families.open_ends import (
    HIGH,
    LOW,
    endless_ends,
    listed_part,
    sweeper_without_tails,
    without_undefined_ends,
)
from symeuler._rotations.families.stretch_words import ChainStretches, PairStretches
from symeuler._rotations.families.stretches import (
    UNLISTED,
    Stretch,
    StretchBuilder,
    high_end,
    low_end,
)
from symeuler._rotations.geometry.shape import AnyShape, Spelled
from symeuler._trusted.exact import Real


@dataclass(frozen=True, eq=False)
class Swept:
    """These stretches are in order, and cover a range without overlap."""

    stretches: Sequence[Stretch]
    count_formula: CountFormula | None = None  # if some of them are `UNLISTED`
    margin: Real | None = None  # of the shape, if one was asked about


def sweep_over(
    family: Family, whole: Range, shape: AnyShape | None, branches: int, progress: Progress
) -> Swept:
    """Return the stretches of a range, each with 0, 1 or 2 `branches` of its word.

    With a `shape` they say where that reaches the target, and without one they give the count.
    """

    def sweeper_over(part: Range, searched: FiniteRange) -> Sweeper:
        if shape is None:
            return Sweeper(family, part, searched, progress)
        if isinstance(shape, Spelled):
            return ChainSweeper(family, part, searched, progress, shape, with_words=branches > 0)
        return ShapeSweeper(family, part, searched, progress, shape, with_words=branches > 0)

    def stretches_of(part: Range) -> list[Stretch]:
        sweeper = sweeper_without_tails(part, sweeper_over)
        if branches == 0:
            return StretchBuilder(sweeper).stretches()
        if isinstance(shape, Spelled):
            return ChainStretches(sweeper, branches, shape).stretches()
        return PairStretches(sweeper, branches, shape).stretches()

    whole = without_undefined_ends(family, whole)
    if shape is not None:
        stretches = stretches_of(whole)
        domain = Assumptions(family.names, whole.facts)
        return Swept(stretches, margin=margin_formula(family, shape.spelled(), domain))
    endless = endless_ends(family, whole)
    if not endless:
        return Swept(stretches_of(whole))
    part, highest = listed_part(whole, endless, sweeper_over)
    stretches = []
    if part is not None:
        stretches = stretches_of(part)
    formula = count_formula(family, Assumptions(family.names, whole.facts))
    return Swept(_with_unlisted_ends(stretches, whole, endless, highest), formula)


def _with_unlisted_ends(
    stretches: list[Stretch], whole: Range, endless: Sequence[int], highest: int
) -> list[Stretch]:
    """Return the stretches, with one in place of all those at an endless end that are too high."""
    if not stretches:
        return [Stretch(low_end(whole), high_end(whole), whole.has_low, whole.has_high, UNLISTED)]
    listed = [place for place, stretch in enumerate(stretches) if stretch.count <= highest]
    if HIGH in endless:
        last = stretches[listed[-1]]
        rest = Stretch(last.end, high_end(whole), not last.end_included, False, UNLISTED)
        stretches = [*stretches[: listed[-1] + 1], rest]
    if LOW in endless:
        first = stretches[listed[0]]
        rest = Stretch(low_end(whole), first.start, False, not first.start_included, UNLISTED)
        stretches = [rest, *stretches[listed[0] :]]
    return stretches
