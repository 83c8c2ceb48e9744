"""Exact signs: intervals at rising precision for a non-zero number, algebra for a zero."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cmp_to_key

from symeuler._trusted import limits
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import ball
from symeuler._trusted.exact.ball import Ball
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.exact.enclose import FIRST_BITS, HasParameter, enclose
from symeuler._trusted.exact.real import PI_MULTIPLE, RATIONAL, Real, walk
from symeuler._trusted.exact.zero_test.zero_proof import proves_zero

_FIRST_ALGEBRA_STEPS = 4_000
_LONGEST_HINT = 3_000
_SHOWN_BITS = 720
_KNOWN_ZERO = 1 << 62  # as a node's precision: its ball is exact and is never computed again


def default_steps() -> int:
    return limits.WORK * limits.work_factor()


def sign(x: Real, steps: int | None = None, hints: Sequence[Real] = ()) -> int:
    """−1, 0 or 1. Raises Undecided if `steps`, by default the work limit, do not settle it.

    `hints` are numbers that x may be built on, however spelled. They bear only on the cost.
    """
    if x.op == RATIONAL or x.op == PI_MULTIPLE:
        return (x.numerator > 0) - (x.numerator < 0)
    steps = steps or default_steps()
    # Separate budgets, so that neither method can starve the other.
    intervals, algebra = Budget(steps // 3), steps - steps // 3
    bits, allowance, last, rest = FIRST_BITS, _FIRST_ALGEBRA_STEPS, None, 0
    ran = False  # until algebra has once run its course, its own intervals stay cheap
    while True:
        spent = False
        try:
            enclosure = enclose(x, bits, intervals)
        except Exhausted:
            enclosure, spent, allowance, bits = last, True, algebra, max(FIRST_BITS, bits // 9)
        if enclosure is not None:
            if side := ball.sign(enclosure):
                return side
            if last is None and (hinted := _telling_precision(x)) > bits and not spent:
                last, bits = enclosure, hinted
                continue
            last, rest = enclosure, rest - 1
            if rest < 0 or spent:
                attempt = Budget(granted := allowance if 8 * allowance < algebra else algebra)
                with suppress(Exhausted):
                    if not enclosure[1] or proves_zero(
                        x, bits if ran else min(bits, 3 * FIRST_BITS), attempt, hints
                    ):
                        x.bits, x.ball = _KNOWN_ZERO, ball.ZERO
                        return 0
                    ran, rest = True, 2  # algebra ran its course, so x is probably just small
                algebra -= granted - attempt.left
            allowance *= 4
        if spent:
            raise Undecided(_undecided_message(last))
        bits *= 3


def _telling_precision(x: Real) -> int:
    """A number with 10⁻³⁰⁰ in it is often about that small, which intervals show soonest."""
    longest = max(node.denominator.bit_length() for node in walk([x]))
    return longest + FIRST_BITS if FIRST_BITS < longest < _LONGEST_HINT else 0


def _undecided_message(last: Ball | None) -> str:
    if last is None or ball.magnitude(last) > -4:
        problem = "a number could not be bounded closely enough within the work limit"
        return f"{problem}. {limits.more_work()}"
    return (
        f"a number is smaller than 1e-{_places(last)} in size, and no proof that it is 0 was found "
        f"within the work limit. {limits.more_work()}"
    )


def sign_if_constant(x: Real) -> int | None:
    """The sign, or None if x depends on a parameter."""
    try:
        return sign(x)
    except HasParameter:
        return None


def is_zero(x: Real) -> bool:
    return sign(x) == 0


def all_zero(*numbers: Real) -> bool:
    """Whether every number is 0. One that is plainly not spares the others their proofs."""
    budget = Budget(default_steps())
    with suppress(Exhausted):
        for x in numbers:
            if (
                x.numerator
                if x.op == RATIONAL
                else ball.sign(enclose(x, FIRST_BITS, budget) or ball.ZERO)
            ):
                return False
    return all(map(is_zero, numbers))


def apparent_sign(x: Real) -> int:
    """The sign if intervals quickly show it. 0 says only that they do not."""
    with suppress(Exhausted):
        return ball.sign(enclose(x, 3 * FIRST_BITS, Budget(default_steps())) or ball.ZERO)
    return 0


def places_of_zero(numbers: Sequence[Real]) -> int | None:
    """How many decimal places of all the numbers are quickly seen to be 0. None if one is not 0."""
    balls = [next(enclosures(x, _SHOWN_BITS)) for x in numbers]
    if any(map(ball.sign, balls)):
        return None
    return min(_places(b) if b[1] else _places((0, 1, -_SHOWN_BITS)) for b in balls)


def _places(small: Ball) -> int:
    return max(0, -ball.magnitude(small) * 30102 // 100_000)


def enclosures(x: Real, bits: int = FIRST_BITS) -> Iterator[Ball]:
    """Ever narrower balls around x. The first two precisions are free of the work limit."""
    budget = Budget(default_steps())
    free = 2 * bits if bits > FIRST_BITS else 0
    while True:
        try:
            enclosure = enclose(x, bits, Budget(1 << 62) if bits <= free else budget)
        except Exhausted:
            message = f"a number could not be computed closely enough. {limits.more_work()}"
            raise Undecided(message) from None
        if enclosure is not None:
            yield enclosure
        bits *= 2


def floor_bounds(x: Real) -> tuple[int, int]:
    """Integers low ≤ ⌊x⌋ ≤ high that differ by at most 1, found without a zero test."""
    for m, r, e in enclosures(x):
        if not r or r.bit_length() + e < -8:
            return ((m - r) << e, (m + r) << e) if e >= 0 else ((m - r) >> -e, (m + r) >> -e)
    raise AssertionError("enclosures() never ends")


def floor(x: Real) -> int:
    if x.op == RATIONAL:
        return x.numerator // x.denominator
    low, high = floor_bounds(x)
    return high if low == high or sign(x - high) >= 0 else low


def ceiling(x: Real) -> int:
    return -floor(-x)


def _compare(a: Real, b: Real) -> int:
    return sign(a - b)


by_value = cmp_to_key(_compare)  # a key for sorting
