"""A word's angles as formulas that hold all along one stretch of a sweep, each in (0, 2π)."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress

from symeuler._algebra.forms.extent import Extent
from symeuler._algebra.forms.shrinking import divisors, joined_terms, linear_terms, may_jump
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

_COMPARING_STEPS = 100_000
_SLOPES = (0, 2, -2, 1, -1, 4, -4)  # in halves


class StretchExtent(Extent):
    """An end that is None is infinite.

    `closed` are the ends that belong to the stretch. `zeros` misses no zero in the sweep.
    """

    is_a_point = False

    def __init__(
        self,
        name: str,
        ends: tuple[Real | None, Real | None],
        sample: Real,
        closed: Sequence[Real],
        zeros: Callable[[Real], list[Real]],
    ) -> None:
        self._name, self._ends, self._sample = name, ends, sample
        self._closed, self._zeros = closed, zeros

    def at_sample(self, x: Real) -> Real:
        return substitute([x], {self._name: self._sample})[0]

    def are_equal(self, a: Real, b: Real) -> bool:
        """Modulo 2π. Angles are continuous inside a stretch, so one point fixes a multiple of π."""
        here = self.at_sample(a - b)
        return not apparent_sign(sin(here / 2)) and vanishes(_height(a - b))

    def linear_form(self, angle: Real) -> Real | None:
        """If the angle is a multiple of the parameter, plus one of π/2."""
        for slope in _SLOPES:
            line = symbol(self._name) * rational(slope, 2)
            quarters = floor_bounds(2 * self.at_sample(angle - line) / PI + HALF)[0]
            if self.are_equal(angle, guess := line + PI * rational(quarters, 2)):
                return guess
        return None

    def _is_inside(self, point: Real, ends_count: bool = False) -> bool:
        outward = (-1,) if ends_count else (-1, 0)
        return not any(
            end is not None and sign(point - end, _COMPARING_STEPS) * inward in outward
            for end, inward in zip(self._ends, (1, -1), strict=True)
        )

    def _side(self, x: Real, point: Real) -> int:
        return apparent_sign(*substitute([x], {self._name: point}))

    def keeps_sign(self, x: Real) -> bool:
        with suppress(InputError, Undecided, DomainError):
            return all(self._side(x, z) or not self._is_inside(z) for z in self._zeros(x))
        return False

    def is_continuous(self, arc: Real) -> bool:
        """Whether an atan2 is known to stay off its branch cut."""
        y, x = arc.args
        if not symbols(y):
            return bool(sign(y))
        with suppress(InputError, Undecided, DomainError):
            zeros = (z for z in self._zeros(y) if not self._side(y, z) and self._side(x, z) < 1)
            return not any(self._is_inside(z, ends_count=True) for z in zeros)
        return False

    def defines(self, form: Real) -> bool:
        return all(is_defined(form, self._name, end) for end in self._closed)


def is_defined(form: Real, name: str, point: Real) -> bool:
    """True if intervals show that the form divides by nothing that is 0 at the point."""
    with suppress(DomainError, Undecided, ZeroDivisionError):
        return all(apparent_sign(*substitute([x], {name: point})) for x in divisors(form))
    return False


def _height(angle: Real) -> Real:
    """A positive multiple of its sine, in which each arc stands by its legs."""
    x, y, rest = ONE, ZERO, ZERO
    for q, term in linear_terms(joined_terms(angle)):
        if term.is_arc and abs(q) == 1:
            along, across = legs(term)
            x, y = x * along - y * across * int(q), y * along + x * across * int(q)
        else:
            rest += term * rational(q)
    return y * cos(rest) + x * sin(rest)


def _wrapped(angle: Real) -> Real:
    """The same angle modulo 2π, as a formula that jumps only where the angle is 0."""
    terms = linear_terms(angle)
    arcs = [(q, term) for q, term in terms if symbols(term)]
    if len(arcs) == 1 and abs(arcs[0][0]) == 1 and may_jump(arcs[0][1]):
        c, s = (
            wave(total(t * rational(q) for q, t in terms if not symbols(t))) for wave in (cos, sin)
        )
        y, x = arcs[0][1].args[0] * rational(arcs[0][0]), arcs[0][1].args[1]
        return PI + atan2(-(y * c + x * s), y * s - x * c)
    back = joined_terms(angle - PI * total(rational(int(q)) for q, term in terms if term is PI))
    side = 1 if sum(int(q) for q, term in terms if term is PI) % 2 else -1
    return PI + atan2(sin(back) * side, cos(back) * side)


def stretch_form(derivation: Derivation, angle: Real) -> Form:
    """No angle is 0 inside a stretch, so one that is continuous is in range if it is at a point."""
    extent = derivation.extent
    assert isinstance(extent, StretchExtent)
    # The whole turns go first, since they decide which form is the shortest.
    angle -= PI * (2 * floor_bounds(extent.at_sample(angle) / (2 * PI))[1])
    form = derivation.form(angle)
    if (
        any(x.is_arc for x in walk([form.whole]))
        and (line := extent.linear_form(angle)) is not None
    ):
        form = Form.plain(line)

    def resolved(x: Real) -> Real:
        return without_signs(x, lambda y: rational(extent.sign(y)))

    form = Form(
        resolved(form.whole),
        resolved(form.staged),
        tuple((name, resolved(x)) for name, x in form.definitions),
    )
    if any(may_jump(x) and not extent.is_continuous(x) for _, x in linear_terms(form.whole)):
        return form.mapped(_wrapped)
    turns = floor(extent.at_sample(form.whole) / (2 * PI))
    return form.mapped(lambda x: joined_terms(x - PI * (2 * turns)))
