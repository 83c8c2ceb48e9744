"""This module decides signs: see `sign`. Floors and comparisons are built on it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cmp_to_key

from symeuler._trusted import limits
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import ball
from symeuler._trusted.exact.ball import Ball
from symeuler._trusted.exact.budget import UNLIMITED, Budget, Exhausted
from symeuler._trusted.exact.enclose import FIRST_BITS, HasParameter, enclose
from symeuler._trusted.exact.real import PI_MULTIPLE, RATIONAL, Real, walk
from symeuler._trusted.exact.zero_test.zero_proof import proves_zero

_PRECISION_GROWTH = 3  # each round of intervals has this many times the bits of the one before
_SECOND_BITS = _PRECISION_GROWTH * FIRST_BITS
_LONGEST_TELLING_BITS = 3_000  # a longer denominator is too dear to go straight to its precision

_FIRST_ALGEBRA_STEPS = 4_000  # little is lost by this try, if the number is only small
_ALLOWANCE_GROWTH = 4  # each try of algebra has this many times the steps of the one before
_LAST_SHARE = 8  # a try that is allowed an eighth of the steps that are left gets them all
_ROUNDS_OF_REST = 2  # rounds of intervals alone, after algebra has ended without a proof
_KNOWN_ZERO = 1 << 62  # as a node's precision: its ball is exact and is never computed again

_SHOWN_BITS = 720  # `places_of_zero` looks at a little over 200 decimal places
_SMALL_MAGNITUDE = -4  # a number below 2⁻⁴ has a 0 after the point, so it can be called small
_FLOOR_RADIUS_BITS = -8  # a ball with a radius below 2⁻⁸ holds at most one integer


def default_steps() -> int:
    """Return the work limit for one sign, as the user has raised it."""
    return limits.WORK * limits.work_factor()


def sign(x: Real, steps: int | None = None, hints: Sequence[Real] = ()) -> int:
    """Return the sign of x, as −1, 0 or 1. The answer is proved, and is never a guess.

    Two methods take turns, since neither can do the other's job.

    1. Interval arithmetic (`enclose`) computes a ball that is sure to hold x. If the ball lies on
       one side of 0, that is the sign. If it holds 0, the precision is tripled. This settles every
       number that is not 0, in the end, but no rounded computation shows that a number is 0.
    2. So whenever a ball holds 0, algebra (`zero_test.zero_proof.proves_zero`) tries to prove that
       x = 0 from identities such as √2·√2 = 2. Each try may take more steps than the last.

    Intervals get a third of the `steps` and algebra gets the rest, so that neither can starve the
    other. If both run out, Undecided is raised. By default `steps` is the work limit. `hints` are
    numbers that x may be built on, however they are spelled. They bear only on the cost.

    Take x = (√2 + √3)² − 5 − 2√6. At 80 bits its ball holds 0, so algebra is asked. That multiplies
    the square out to 2 + 2√2√3 + 3 and writes √6 as √2√3. No term is left, so x is 0.

    >>> from symeuler._trusted.exact import rational, sqrt
    >>> two, three, six = sqrt(rational(2)), sqrt(rational(3)), sqrt(rational(6))
    >>> x = (two + three) ** 2 - 5 - 2 * six
    >>> ball.sign(enclose(x, 80, Budget(1000)))  # 0 says that the ball holds 0
    0
    >>> sign(x)
    0

    Now take y = 10²⁰·√2 − 141421356237309504880.168872. At 80 bits its ball holds 0 too, and
    algebra finds no proof. At 240 bits the ball lies above 0.

    >>> y = two * 10**20 - rational(141421356237309504880_168872, 10**6)
    >>> ball.sign(enclose(y, 80, Budget(1000)))
    0
    >>> sign(y)
    1
    """
    if x.op == RATIONAL or x.op == PI_MULTIPLE:
        if x.numerator > 0:
            return 1
        if x.numerator < 0:
            return -1
        return 0
    if not steps:
        steps = default_steps()
    interval_steps = steps // 3
    intervals = Budget(interval_steps)
    algebra: _ZeroSearch | None = None  # it begins with the first ball that holds 0
    bits = FIRST_BITS
    while True:
        try:
            enclosure = enclose(x, bits, intervals)
        except Exhausted:
            break
        if enclosure is not None:
            side = ball.sign(enclosure)
            if side:
                return side
            if algebra is None:
                algebra = _ZeroSearch(x, enclosure, steps - interval_steps, hints)
                telling_bits = _telling_precision(x)
                if telling_bits > bits:
                    bits = telling_bits
                    continue
            if algebra.take_turn(enclosure, bits):
                return 0
        bits *= _PRECISION_GROWTH
    if algebra is None:
        raise _undecided(None)
    affordable_bits = max(FIRST_BITS, bits // _PRECISION_GROWTH**2)  # as two rounds before
    if algebra.take_last_turn(affordable_bits):
        return 0
    raise _undecided(algebra.enclosure)


class _ZeroSearch:
    """This shares out the steps that `sign` gives to algebra, among its tries to prove x = 0."""

    def __init__(self, x: Real, enclosure: Ball, steps: int, hints: Sequence[Real]) -> None:
        self.enclosure = enclosure  # the latest ball around x, which holds 0
        self._x = x
        self._hints = hints
        self._steps_left = steps
        self._allowance = _FIRST_ALGEBRA_STEPS
        self._rounds_to_rest = 0
        self._has_run_to_its_end = False

    def take_turn(self, enclosure: Ball, bits: int) -> bool:
        """Say whether x is proved 0 in the turn that follows a round of intervals."""
        self.enclosure = enclosure
        steps = self._allowance
        self._allowance *= _ALLOWANCE_GROWTH
        if self._rounds_to_rest > 0:
            self._rounds_to_rest -= 1
            return False
        if _LAST_SHARE * steps >= self._steps_left:
            steps = self._steps_left
        return self._try(steps, bits)

    def take_last_turn(self, bits: int) -> bool:
        """Say whether x is proved 0 with all of the steps that are left."""
        return self._try(self._steps_left, bits)

    def _try(self, steps: int, bits: int) -> bool:
        """Say whether x is proved 0 within the steps, and record it in the node if it is."""
        if not self._has_run_to_its_end:
            bits = min(bits, _SECOND_BITS)  # until then, the proof's own intervals stay cheap
        budget = Budget(steps)
        _, radius, _ = self.enclosure
        with suppress(Exhausted):
            if radius == 0 or proves_zero(self._x, bits, budget, self._hints):
                self._x.bits = _KNOWN_ZERO
                self._x.ball = ball.ZERO
                return True
            # The proof ended by itself and failed, so x is probably just small.
            self._has_run_to_its_end = True
            self._rounds_to_rest = _ROUNDS_OF_REST
        self._steps_left -= steps - budget.left
        return False


def _telling_precision(x: Real) -> int:
    """Return a precision that is likely to show the sign of x at once, or 0 if there is none.

    A number with 10⁻³⁰⁰ in it is often about that small, which intervals show sooner than algebra.
    """
    longest = max(node.denominator.bit_length() for node in walk([x]))
    if FIRST_BITS < longest < _LONGEST_TELLING_BITS:
        return longest + FIRST_BITS
    return 0


def _undecided(last: Ball | None) -> Undecided:
    """Return the error for a sign that was not settled, given the last ball around the number."""
    if last is None or ball.magnitude(last) > _SMALL_MAGNITUDE:
        problem = "a number could not be bounded closely enough within the work limit"
    else:
        problem = (
            f"a number is smaller than 1e-{_zero_places(last)} in size, and no proof that it is 0 "
            "was found within the work limit"
        )
    return Undecided(f"{problem}. {limits.more_work()}")


def _zero_places(small: Ball) -> int:
    """Return how many decimal places are 0 for every point of the ball."""
    zero_bits = -ball.magnitude(small)
    return max(0, zero_bits * 30_102 // 100_000)  # log₁₀ 2 is a little above 0.30102


def sign_if_constant(x: Real) -> int | None:
    """Return the sign of x, or None if x depends on a parameter."""
    try:
        return sign(x)
    except HasParameter:
        return None


def is_zero(x: Real) -> bool:
    return sign(x) == 0


def all_zero(*numbers: Real) -> bool:
    """Say whether every number is 0. One that is plainly not spares the others their proofs."""
    budget = Budget(default_steps())
    with suppress(Exhausted):
        for x in numbers:
            if x.op == RATIONAL:
                if x.numerator:
                    return False
            else:
                enclosure = enclose(x, FIRST_BITS, budget)
                if enclosure is not None and ball.sign(enclosure):
                    return False
    return all(map(is_zero, numbers))


def apparent_sign(x: Real) -> int:
    """Return the sign of x if intervals quickly show it. 0 says only that they do not."""
    with suppress(Exhausted):
        enclosure = enclose(x, _SECOND_BITS, Budget(default_steps()))
        if enclosure is not None:
            return ball.sign(enclosure)
    return 0


def places_of_zero(numbers: Sequence[Real]) -> int | None:
    """Return how many decimal places of all the numbers are quickly seen to be 0.

    Return None if one of the numbers is seen not to be 0.
    """
    balls = [next(enclosures(x, _SHOWN_BITS)) for x in numbers]
    if any(map(ball.sign, balls)):
        return None
    places = []
    for enclosure in balls:
        _, radius, _ = enclosure
        if radius == 0:  # an exact 0 has as many places as were looked at
            enclosure = (0, 1, -_SHOWN_BITS)
        places.append(_zero_places(enclosure))
    return min(places)


def enclosures(x: Real, bits: int = FIRST_BITS) -> Iterator[Ball]:
    """Yield ever narrower balls around x, or raise Undecided at the work limit.

    A caller who asks for more than the usual bits gets the first two precisions free of the limit.
    """
    budget = Budget(default_steps())
    free_bits = 0
    if bits > FIRST_BITS:
        free_bits = 2 * bits
    while True:
        try:
            if bits <= free_bits:
                enclosure = enclose(x, bits, Budget(UNLIMITED))
            else:
                enclosure = enclose(x, bits, budget)
        except Exhausted:
            message = f"a number could not be computed closely enough. {limits.more_work()}"
            raise Undecided(message) from None
        if enclosure is not None:
            yield enclosure
        bits *= 2


def floor_bounds(x: Real) -> tuple[int, int]:
    """Return integers low ≤ ⌊x⌋ ≤ high that differ by at most 1, found without a zero test."""
    for m, r, e in enclosures(x):
        if r == 0 or r.bit_length() + e < _FLOOR_RADIUS_BITS:
            if e >= 0:
                return (m - r) << e, (m + r) << e
            return (m - r) >> -e, (m + r) >> -e
    raise AssertionError("enclosures() never ends")


def floor(x: Real) -> int:
    """Return ⌊x⌋. A sign is needed only if x is very near an integer."""
    if x.op == RATIONAL:
        return x.numerator // x.denominator
    low, high = floor_bounds(x)
    if low == high or sign(x - high) >= 0:
        return high
    return low


def ceiling(x: Real) -> int:
    return -floor(-x)


def _compare(a: Real, b: Real) -> int:
    return sign(a - b)


by_value = cmp_to_key(_compare)  # a key for sorting numbers in rising order
