"""A word's angles as formulas that hold all along one stretch of a sweep, each in (0, 2π)."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress

from symeuler._algebra.forms.extent import Extent
from symeuler._algebra.forms.patterns import divisors, may_jump
from symeuler._algebra.forms.sums import joined_terms, linear_terms
from symeuler._algebra.roots.identities import vanishes
from symeuler._rotations.pair.derivation import Derivation, Form
from symeuler._trusted.errors import InputError, Undecided
from symeuler._trusted.exact import (
    HALF,
    ONE,
    PI,
    ZERO,
    DomainError,
    Real,
    atan2,
    cos,
    floor,
    floor_bounds,
    rational,
    sign,
    sin,
    substitute,
    symbol,
    symbols,
    total,
)
from symeuler._trusted.exact.functions import without_signs
from symeuler._trusted.exact.real import walk
from symeuler._trusted.exact.signs import apparent_sign
from symeuler._trusted.exact.zero_test.zero_proof import legs

_COMPARING_STEPS = 100_000  # a comparison with an end only shortens a formula, so it gets few
_SLOPES_IN_HALVES = (0, 2, -2, 1, -1, 4, -4)  # that a linear angle may have, the commonest first


def apparent_sign_at(function: Real, name: str, value: Real) -> int:
    """Return the sign at one value of the parameter if intervals show it, and otherwise 0."""
    [number] = substitute([function], {name: value})
    return apparent_sign(number)


def is_defined(form: Real, name: str, value: Real) -> bool:
    """Say whether intervals show that the form divides by nothing that is 0 at the value."""
    with suppress(DomainError, Undecided, ZeroDivisionError):
        return all(apparent_sign_at(divisor, name, value) != 0 for divisor in divisors(form))
    return False


class StretchExtent(Extent):
    """This extent is the range of a parameter from `low` to `high`, where None is infinite.

    `sample` is a point of it, and `closed` are the ends that belong to it. `zeros` returns points
    among which are all the zeros that a function has in the sweep.
    """

    is_a_point = False

    def __init__(
        self,
        name: str,
        low: Real | None,
        high: Real | None,
        sample: Real,
        closed: Sequence[Real],
        zeros: Callable[[Real], list[Real]],
    ) -> None:
        self.sample = sample
        self._name = name
        self._low = low
        self._high = high
        self._closed = closed
        self._zeros = zeros

    def at_sample(self, x: Real) -> Real:
        return substitute([x], {self._name: self.sample})[0]

    def are_equal(self, a: Real, b: Real) -> bool:
        """Say whether two angles are proved equal modulo 2π.

        If the sine of their difference vanishes, the difference is a multiple of π. Angles are
        continuous inside a stretch, so the sample tells whether that multiple is even.
        """
        if apparent_sign(sin(self.at_sample(a - b) / 2)) != 0:
            return False
        return vanishes(_scaled_sine(a - b))

    def linear_form(self, angle: Real) -> Real | None:
        """Return the angle as a multiple of the parameter plus one of π/2, or else None."""
        for halves in _SLOPES_IN_HALVES:
            line = symbol(self._name) * rational(halves, 2)
            quarter_turns = floor_bounds(2 * self.at_sample(angle - line) / PI + HALF)[0]
            guess = line + PI * rational(quarter_turns, 2)
            if self.are_equal(angle, guess):
                return guess
        return None

    def _placing(self, point: Real) -> int:
        """Return 1 for a point inside the range, 0 for one of its ends, and −1 for one outside."""
        placing = 1
        if self._low is not None:
            placing = sign(point - self._low, _COMPARING_STEPS)
        if self._high is not None and placing > 0:
            placing = -sign(point - self._high, _COMPARING_STEPS)
        return placing

    def keeps_sign(self, x: Real) -> bool:
        with suppress(InputError, Undecided, DomainError):
            for point in self._zeros(x):
                if apparent_sign_at(x, self._name, point) == 0 and self._placing(point) > 0:
                    return False
            return True
        return False

    def is_continuous(self, arc: Real) -> bool:
        """Say whether an atan2(y, x) is known to stay off its branch cut, where y = 0 and x ≤ 0."""
        y, x = arc.args
        if not symbols(y):
            return sign(y) != 0
        with suppress(InputError, Undecided, DomainError):
            for point in self._zeros(y):
                if apparent_sign_at(y, self._name, point) != 0:
                    continue
                if apparent_sign_at(x, self._name, point) <= 0 and self._placing(point) >= 0:
                    return False
            return True
        return False

    def defines(self, form: Real) -> bool:
        return all(is_defined(form, self._name, end) for end in self._closed)


def _scaled_sine(angle: Real) -> Real:
    """Return a positive multiple of the angle's sine, in which each arc stands by its legs.

    To add an arc is to multiply x + iy by the complex number that its two legs make.
    """
    x = ONE
    y = ZERO
    rest = ZERO
    for coefficient, term in linear_terms(joined_terms(angle)):
        if term.is_arc and abs(coefficient) == 1:
            along, across = legs(term)
            side = int(coefficient)
            x, y = x * along - y * across * side, y * along + x * across * side
        else:
            rest += term * rational(coefficient)
    return y * cos(rest) + x * sin(rest)


def _wrapped(angle: Real) -> Real:
    """Return the same angle modulo 2π, as a formula that jumps only where the angle is 0.

    That is π plus the atan2 of the opposite direction.
    """
    terms = linear_terms(angle)
    varying = [(coefficient, term) for coefficient, term in terms if symbols(term)]
    if len(varying) == 1:
        [(side, arc)] = varying
        if abs(side) == 1 and may_jump(arc):
            # The angle is ±atan2(y, x) plus a constant, so turn the point (x, ±y) by that.
            constant = total(term * rational(q) for q, term in terms if not symbols(term))
            cosine = cos(constant)
            sine = sin(constant)
            y = arc.args[0] * rational(side)
            x = arc.args[1]
            return PI + atan2(-(y * cosine + x * sine), y * sine - x * cosine)
    half_turns = sum(int(coefficient) for coefficient, term in terms if term is PI)
    rest = joined_terms(angle - PI * half_turns)
    if half_turns % 2 == 1:
        return PI + atan2(sin(rest), cos(rest))
    return PI + atan2(-sin(rest), -cos(rest))


def _with_signs_settled(form: Form, extent: StretchExtent) -> Form:
    """Return the form with each sign(…) in it replaced by its value along the stretch."""

    def settled(x: Real) -> Real:
        return without_signs(x, lambda inside: rational(extent.sign(inside)))

    whole = settled(form.whole)
    staged = settled(form.staged)
    return Form(whole, staged, tuple((name, settled(x)) for name, x in form.definitions))


def stretch_form(derivation: Derivation, angle: Real) -> Form:
    """Return a short formula for an angle, which stays in (0, 2π) all along the stretch.

    No angle is 0 inside a stretch, so one that is continuous is in range if it is at the sample.
    """
    extent = derivation.extent
    assert isinstance(extent, StretchExtent)
    # The whole turns go first, since they decide which form is the shortest.
    angle -= PI * (2 * floor_bounds(extent.at_sample(angle) / (2 * PI))[1])
    form = derivation.form(angle)
    if any(node.is_arc for node in walk([form.whole])):
        line = extent.linear_form(angle)
        if line is not None:
            form = Form.plain(line)
    form = _with_signs_settled(form, extent)
    for _, term in linear_terms(form.whole):
        if may_jump(term) and not extent.is_continuous(term):
            return form.mapped(_wrapped)
    turns = floor(extent.at_sample(form.whole) / (2 * PI))
    return form.mapped(lambda x: joined_terms(x - PI * (2 * turns)))
