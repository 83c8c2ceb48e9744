"""This module draws points of an expression's domain. They guide the search, and decide nothing.

Most values are fractions that no formula treats specially. Others are 0, ±1 and the like, where a
closed form is apt to have a pole.
"""

from __future__ import annotations

import random
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from symeuler._commands.derive.request import Request
from symeuler._prover.term_algebra import is_constant
from symeuler._trusted.errors import InputError, Undecided, excerpt
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.kernel.enclosures import Enclosure, Intervals
from symeuler._trusted.kernel.evaluation import Undefined
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.points import Point
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.terms import Poly
from symeuler._trusted.statements.requirements import Requirement
from symeuler._trusted.statements.term_values import entries_of, real_and_imaginary
from symeuler._trusted.statements.verdict import Judge, StatementDomain, holds
from symeuler._trusted.syntax.spelling import text_of

_DRAWS = 600  # enough for a domain that holds one draw in twenty
_KEPT = 40
_STEPS = 3_000_000  # for all the draws together
_SPECIAL = (0, 1, -1, 2, -2, Fraction(1, 2))
_DENOMINATOR = 1009  # of an ordinary value; a prime, so that the value is seldom special
_SCALES = (Fraction(1, 4), 1, 1, 4, 4, 12)
_ANY_VALUE = Fraction(5, 7)  # of a variable that cancels from a statement
_DIGITS = 45  # to which a point of `check` is known; a few less than an enclosure has


class DomainSample(NamedTuple):
    """A sample is a point of the domain, with the value that each part of the expression has."""

    values: Mapping[str, Fraction]
    region: Intervals
    is_special: bool
    parts: tuple[Enclosure, ...]


def parts_of(request: Request) -> list[Poly]:
    """Return the real and the imaginary part of each entry of the expression."""
    parts: list[Poly] = []
    for entry in entries_of(request.reading.sides[0]):
        parts += real_and_imaginary(entry)
    return parts


def seems_to_hold(literal: Literal, region: Intervals) -> bool:
    """Say whether the literal holds, where a value that is too small to tell counts as 0."""
    try:
        return literal.holds_for_sign(region.value(literal.poly).sign)
    except Undefined:
        return False


def common_sign(term: Poly, samples: Sequence[DomainSample]) -> int:
    """Return the sign that the term has at each sample where it is not 0, or else 0."""
    signs = set()
    for sample in samples:
        with suppress(Undefined):
            signs.add(sample.region.value(term).sign)
    return sum(signs)


def agree(a: Poly, b: Poly, samples: Sequence[DomainSample]) -> bool:
    """Say whether the two terms are equal at each sample where the first has a value."""
    for sample in samples:
        try:
            value = sample.region.value(a)
        except Undefined:
            continue
        try:
            if (value + -sample.region.value(b)).sign != 0:
                return False
        except Undefined:
            return False
    return True


def samples_of(request: Request, sequences: Mapping[str, Recurrence]) -> list[DomainSample]:
    """Return some points, the ordinary ones first. Raise InputError if the domain has none."""
    claimed = request.reading.claimed
    for condition in claimed.conditions:
        _require_possible(condition)
    domain = Judge(request.reading).domain()
    clauses = [frozenset([literal]) for literal in claimed.statement.hypotheses]
    clauses += claimed.provisos
    parts = parts_of(request)
    budget = Budget(_STEPS)
    samples: list[DomainSample] = []
    seen = []
    for values, is_special in _draws(domain, request.reading.numbers):
        if values in seen:
            continue
        seen.append(values)
        region = Intervals({name: Enclosure.of(x) for name, x in values.items()}, sequences)
        unlimited = region.budget
        region.budget = budget
        with suppress(Undefined, Exhausted):
            if all(any(seems_to_hold(x, region) for x in clause) for clause in clauses):
                found = tuple(map(region.value, parts))
                samples.append(DomainSample(values, region, is_special, found))
        region.budget = unlimited
        if len(samples) == _KEPT:
            break
    if not samples:
        return _from_check(request, domain, sequences)
    return sorted(samples, key=lambda sample: sample.is_special)


def _require_possible(condition: Requirement) -> None:
    """Refuse a part that has no value because of a mere number, as tan(π/2) has none."""
    if condition.is_narrow or not all(is_constant(literal.poly) for literal in condition.clause):
        return
    with suppress(Undefined):
        if not holds(Point({}), condition.clause):
            raise condition.part.span.error(
                f"the expression has a value nowhere, because of {excerpt(text_of(condition.part))}"
            )


def _draws(
    domain: StatementDomain, numbers: Sequence[Fraction]
) -> Iterator[tuple[dict[str, Fraction], bool]]:
    """Yield values for the variables, and whether one of the real ones is special."""
    reals = list(domain.reals)
    if domain.about_rho:
        reals.append("rho")
    centres = [Fraction(0), *numbers, *(-q for q in numbers)]  # an assumption may lie near these
    rng = random.Random(0)
    for draw in range(_DRAWS):
        is_far = draw % 4 == 3
        values = {}
        for name in reals:
            values[name] = rng.choice(_SCALES) * Fraction(rng.randrange(-999, 1000), _DENOMINATOR)
            if is_far:
                values[name] += rng.choice(centres)
        for name in domain.integers:
            values[name] = Fraction(rng.choice([rng.randint(-2, 2), rng.randint(1, 7)]))
            if is_far:
                values[name] += round(rng.choice(centres))
        is_special = draw % 2 == 0 and bool(reals)
        if is_special:
            turn, place = divmod(draw // 2, len(reals))
            values[reals[place]] = Fraction(_SPECIAL[turn % len(_SPECIAL)])
        yield values, is_special


def _from_check(
    request: Request, domain: StatementDomain, sequences: Mapping[str, Recurrence]
) -> list[DomainSample]:
    """Return a point of a thin domain, which is a counterexample to what holds nowhere."""
    try:
        verdict = request.checked(f"{request.text} != {request.text}", where_defined=True)
    except InputError as error:
        raise InputError(f"the expression has a value nowhere: {error}") from None
    if verdict.counterexample is None:
        raise Undecided(
            f"no point was found at which {excerpt(request.text)} has a value. {verdict.reason}"
        )
    values = {}
    enclosures = dict.fromkeys(domain.reals, Enclosure.of(_ANY_VALUE))
    for name, x in verdict.counterexample.items():
        if x.is_Rational:
            values[name] = Fraction(x.p, x.q)
            enclosures[name] = Enclosure.of(values[name])
        else:
            middle = Fraction(str(x.evalf(_DIGITS + 2)))
            radius = abs(middle) / 10**_DIGITS
            enclosures[name] = Enclosure.between(middle - radius, middle + radius)
    region = Intervals(enclosures, sequences)
    try:
        return [DomainSample(values, region, False, tuple(map(region.value, parts_of(request))))]
    except Undefined:
        return []
