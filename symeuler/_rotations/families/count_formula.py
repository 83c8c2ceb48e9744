"""The count of a family as one formula: the least of 1 + 2⌈θ/2δ⌉ and 2 + 2⌈|θ − δ|/2δ⌉.

The first is for a word with equal ends, and the second for one with different ends. That one is the
same for obtuse axes as for acute, so only the δ that is divided by needs the sign of their cosine.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.forms import joined_terms, size
from symeuler._algebra.forms.factoring import multiplied_out
from symeuler._algebra.forms.shrinking import as_sine_of, inside_abs
from symeuler._algebra.forms.tidying import AngleTidier
from symeuler._algebra.roots.identities import vanishes
from symeuler._rotations.families.family import Family
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.number_kinds import Symbols
from symeuler._rotations.geometry.shape import Shape, shapes
from symeuler._rotations.pair.derivation import Derivation, Form
from symeuler._trusted.exact import (
    ONE,
    PI,
    Real,
    absolute,
    acos,
    atan2,
    ceiling,
    floor,
    sin,
    symbol,
    symbols,
)
from symeuler._trusted.exact.functions import unchecked_acos

_NAMELESS = 7  # tokens
_MOST_STEPS = 4  # that a ceiling is tried to be, throughout


class Reach(NamedTuple):
    """Words with the ends of `shape` reach the target from shape.length + 2⌈distance/2δ⌉ on."""

    shape: Shape
    cosine: Real
    theta: Real
    distance: Real


@dataclass(frozen=True, eq=False)
class CountFormula:
    """min(start + 2⌈ratio⌉) over the terms, times ⌈away⌉ if the identity may occur."""

    terms: list[tuple[int, Form | None]]
    away: Form | None


class Counting:
    def __init__(self, family: Family, known: Assumptions) -> None:
        self.family, self.known, self.axes = family, known, family.axes
        self.view = View(family.target.matrix, Symbols(family.axes))
        self._tidier = AngleTidier(known)

    @cached_property
    def between(self) -> Real:
        """The angle between the axes as given, which may be obtuse."""
        return min(self.axes.delta, self._tidier(self.axes.delta), key=size)

    @cached_property
    def delta(self) -> Real:
        """The acute angle."""
        signs, axes = self.known.signs(self.axes.cos_delta), self.axes
        if -1 not in signs or 1 not in signs:
            return joined_terms(PI - self.between) if -1 in signs else self.between
        if axes.rho is not None:
            return atan2(ONE, self.known.absolute(axes.rho))
        return PI / 2 - self.known.absolute(PI / 2 - self.between)

    def _short(self, x: Real) -> Real:
        return min(self._tidier.number(x), multiplied_out(x), key=size)

    @cached_property
    def away(self) -> Real:
        """sin² of half the angle of the rotation."""
        m = self.family.target.matrix
        return (3 - m[0][0] - m[1][1] - m[2][2]) / 4

    def _theta(self, shape: Shape) -> Real:
        cosine = self.view.cosine(shape)
        if not symbols(short := self._short(cosine)):
            return AngleTidier()(acos(short))
        if (angle := as_sine_of(short)) is not None:  # then θ is a zigzag in that angle
            angle = joined_terms(angle - PI / 2 + (0 if vanishes(short - sin(angle)) else PI))
            near = floor(self.known.at_sample(angle) / PI)
            for k in (near, near + 1):
                offset = joined_terms(angle - PI * k)
                if self.known.is_principal(offset):
                    return joined_terms(
                        PI - self.known.absolute(offset) if k % 2 else self.known.absolute(offset)
                    )
        derivation = Derivation(self.axes, shape, cosine, None, self.known)
        return min(derivation(unchecked_acos(cosine)), unchecked_acos(short), key=size)

    def _reach(self, shape: Shape) -> Reach:
        theta = self._theta(shape)
        distance = (
            theta if shape.length == 1 else self.known.absolute(joined_terms(theta - self.between))
        )
        return Reach(shape, self.view.cosine(shape), theta, joined_terms(distance))

    def _is_no_better(self, a: Reach, b: Reach) -> bool:
        """Whether a is proved never to give a lower count than b."""
        if a.shape.length == b.shape.length:
            if vanishes(a.cosine - b.cosine):
                return True
            if a.shape.length == 1 and 1 not in self.known.signs(a.cosine - b.cosine):
                return True
        lead = 2 * self.delta if a.shape.length < b.shape.length else 0
        return -1 not in self.known.signs(joined_terms(a.distance - b.distance - lead))

    def _needed(self, reaches: list[Reach]) -> list[Reach]:
        """Without those that another makes needless."""
        for reach in sorted(reaches, key=lambda r: size(r.distance), reverse=True):
            others = [other for other in reaches if other is not reach]
            if any(self._is_no_better(reach, other) for other in others):
                reaches = others
        return reaches

    @cached_property
    def reaches(self) -> dict[int, list[Reach]]:
        """For words of odd length, and of even: by 1 and by 2."""
        return {n: self._needed(list(map(self._reach, shapes(n)))) for n in (1, 2)}

    def _unsigned(self, reach: Reach) -> Reach:
        """With x for θ = |x|, if x > −δ: the ceiling is the same."""
        if (
            reach.shape.length == 2
            and self.delta is self.between
            and (x := inside_abs(reach.theta)) is not None
        ):
            for theta in (y for y in (x, -x) if self.known.signs(y + self.delta) == {1}):
                distance = self.known.absolute(joined_terms(theta - self.delta))
                return reach._replace(theta=theta, distance=distance)
        return reach

    def _term(self, reach: Reach) -> tuple[int, Form | None]:
        ratio, start = reach.distance / (2 * self.delta), reach.shape.length
        if not symbols(ratio):
            return start + 2 * ceiling(ratio), None
        for k in range(_MOST_STEPS):
            above, below = (joined_terms(reach.distance - self.delta * (2 * n)) for n in (k - 1, k))
            if 1 not in self.known.signs(below):
                is_constant = not k or self.known.signs(above) == {1}
                return (start + 2 * k, None) if is_constant else (start, self._staged(reach))
        return start, self._staged(reach)

    def _staged(self, reach: Reach) -> Form:
        """The ratio, with names for the angles in it that are long."""
        definitions = []

        def named(name: str, x: Real) -> Real:
            if size(x) <= _NAMELESS:
                return x
            definitions.append((name + "_" * (name in self.family.names), x))
            return symbol(definitions[-1][0])

        shape, delta = reach.shape, named("delta", self.delta)
        distance = named(f"theta{shape.left}{shape.right}", reach.theta)
        if shape.length == 2:
            other = delta if self.delta is self.between else named("omega", self.between)
            distance = absolute(distance - other)
        whole, staged = reach.distance / (2 * self.delta), distance / (2 * delta)
        return Form(whole, staged, tuple(definitions), True) if definitions else Form.plain(whole)

    def formula(self) -> CountFormula:
        needed = self._needed(self.reaches[1] + self.reaches[2])
        terms = [self._term(self._unsigned(reach)) for reach in needed]
        constants = [start for start, ratio in terms if ratio is None]
        terms = [
            (start, x) for start, x in terms if x is not None and start < min(constants, default=3)
        ]
        if constants:
            terms.append((min(constants), None))
        if vanishes(self.away):
            return CountFormula([(0, None)], None)
        return CountFormula(
            terms, Form.plain(self._short(self.away)) if 0 in self.known.signs(self.away) else None
        )
