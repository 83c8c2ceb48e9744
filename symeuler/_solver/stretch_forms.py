"""A word's angles as formulas that hold all along one stretch of a sweep, each in (0, 2π)."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress

from symeuler._errors import InputError, Undecided
from symeuler._exact import (
    PI,
    DomainError,
    Real,
    atan2,
    cos,
    floor,
    rational,
    sign,
    sin,
    substitute,
    symbols,
    total,
)
from symeuler._exact.decide import apparent_sign
from symeuler._exact.functions import without_signs
from symeuler._forms.extent import Extent
from symeuler._forms.shrinking import divisors, joined_terms, linear_terms, may_jump
from symeuler._solver.derivation import Derivation, Form

_COMPARING_STEPS = 100_000


class StretchExtent(Extent):
    """`closed` are the ends that belong to the stretch. `zeros` misses no zero in the sweep."""

    is_a_point = False

    def __init__(
        self,
        name: str,
        ends: tuple[Real, Real],
        sample: Real,
        closed: Sequence[Real],
        zeros: Callable[[Real], list[Real]],
    ) -> None:
        self._name, self._ends, self._sample = name, ends, sample
        self._closed, self._zeros = closed, zeros

    def at_sample(self, x: Real) -> Real:
        return substitute([x], {self._name: self._sample})[0]

    def keeps_sign(self, x: Real) -> bool:
        def is_harmless(point: Real) -> bool:
            if apparent_sign(*substitute([x], {self._name: point})):
                return True
            sides = [apparent_sign(point - end) for end in self._ends]
            if 0 in sides:
                return sign(point - self._ends[sides.index(0)], _COMPARING_STEPS) == 0
            return sides[0] == sides[1]

        with suppress(InputError, Undecided, DomainError):
            return all(map(is_harmless, self._zeros(x)))
        return False

    def defines(self, form: Real) -> bool:
        return all(is_defined(form, self._name, end) for end in self._closed)


def is_defined(form: Real, name: str, point: Real) -> bool:
    """True if intervals show that the form divides by nothing that is 0 at the point."""
    with suppress(DomainError, Undecided, ZeroDivisionError):
        return all(apparent_sign(*substitute([x], {name: point})) for x in divisors(form))
    return False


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
    extent, form = derivation.extent, derivation.form(angle)

    def resolved(x: Real) -> Real:
        return without_signs(x, lambda y: rational(extent.sign(y)))

    form = Form(
        resolved(form.whole),
        resolved(form.staged),
        tuple((name, resolved(x)) for name, x in form.definitions),
    )
    if any(may_jump(term) for _, term in linear_terms(form.whole)):
        return form.mapped(_wrapped)
    turns = floor(extent.at_sample(form.whole) / (2 * PI))
    return form.mapped(lambda x: joined_terms(x - PI * (2 * turns)))
