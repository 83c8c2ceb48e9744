"""The count of a family as one formula: the least of 1 + 2⌈θ/2δ⌉ and 2 + 2⌈|θ − δ|/2δ⌉.

This is Theorem 3.3 of the paper, with the closed forms of its Remark put in. The first term is for
a word with equal ends, and the second for one with different ends. That one is the same for obtuse
axes as for acute, so only the δ that is divided by needs the sign of their cosine.

Each choice of the two end axes gives a term, and a term that is proved never to be the least is
dropped. For example, Ry(t) turns both axes by t, so the two terms with equal ends are one:

>>> from symeuler import formulas
>>> found = formulas("Ry(t)", angle="d", assume=["0 < t < d", "d < pi/2"])
>>> found.count_formula
3
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.forms import joined_terms, size
from symeuler._algebra.forms.factoring import multiplied_out
from symeuler._algebra.forms.patterns import as_sine_of, inside_abs
from symeuler._algebra.forms.tidying import AngleTidier
from symeuler._algebra.roots.identities import vanishes
from symeuler._rotations.families.family import Family, trace_deficit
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

_LONGEST_UNNAMED = 7  # tokens of an angle that reads as easily as a name for it would
_CONSTANTS_TRIED = 4  # a ceiling is tested for being 0, 1, 2 or 3 throughout


class Reach(NamedTuple):
    """Words with the ends of `shape` reach the target from shape.length + 2⌈distance/2δ⌉ on."""

    shape: Shape  # of one factor or two
    cosine: Real  # of θ
    theta: Real
    distance: Real


class CountTerm(NamedTuple):
    """A term stands for start + 2⌈ratio⌉, or for the constant `start` if it has no ratio."""

    start: int
    ratio: Form | None = None


@dataclass(frozen=True, eq=False)
class CountFormula:
    """The count is the least of the terms, times ⌈off_identity⌉ if the identity may occur."""

    terms: list[CountTerm]
    off_identity: Form | None  # 0 at the identity, and in (0, 1] elsewhere


class FamilyCounter:
    """A counter derives the parts of a family's count, under what is `known` of the parameters."""

    def __init__(self, family: Family, known: Assumptions) -> None:
        self.family = family
        self.known = known
        self.axes = family.axes
        self.view = View(family.target.matrix, Symbols(family.axes))
        self._tidier = AngleTidier(known)

    @cached_property
    def given_angle(self) -> Real:
        """Return the angle between the axes as they were given, which may be obtuse."""
        return min(self.axes.delta, self._tidier(self.axes.delta), key=size)

    @cached_property
    def delta(self) -> Real:
        """Return the acute angle between the lines of the axes."""
        signs = self.known.signs(self.axes.cos_delta)
        if -1 not in signs:
            return self.given_angle
        if 1 not in signs:
            return joined_terms(PI - self.given_angle)
        if self.axes.rho is not None:
            return atan2(ONE, self.known.absolute(self.axes.rho))
        return PI / 2 - self.known.absolute(PI / 2 - self.given_angle)

    @cached_property
    def off_identity(self) -> Real:
        """Return sin² of half the angle of the rotation, which is 0 only at the identity."""
        return trace_deficit(self.family.target.matrix) / 4

    @cached_property
    def reaches(self) -> dict[int, list[Reach]]:
        """Return the reaches that matter: under 1 for words of odd length, and under 2 for even."""
        found = {}
        for length in (1, 2):
            found[length] = self._needed([self._reach(shape) for shape in shapes(length)])
        return found

    def formula(self) -> CountFormula:
        """Return the count, without the terms that are proved never to be the least."""
        needed = self._needed(self.reaches[1] + self.reaches[2])
        candidates = [self._term(self._without_abs(reach)) for reach in needed]
        terms = [term for term in candidates if term.ratio is not None]
        constants = [term.start for term in candidates if term.ratio is None]
        if constants:
            terms = [term for term in terms if term.start < min(constants)]
            terms.append(CountTerm(min(constants)))
        if vanishes(self.off_identity):
            return CountFormula([CountTerm(0)], None)
        if 0 in self.known.signs(self.off_identity):
            return CountFormula(terms, Form.plain(self._shortened(self.off_identity)))
        return CountFormula(terms, None)

    def _shortened(self, x: Real) -> Real:
        return min(self._tidier.number(x), multiplied_out(x), key=size)

    def _theta(self, shape: Shape) -> Real:
        """Return a short formula for θ, without an arc if its cosine is itself a sine or cosine."""
        cosine = self.view.cosine(shape)
        short_cosine = self._shortened(cosine)
        if not symbols(short_cosine):
            return AngleTidier()(acos(short_cosine))
        theta = self._acos_of_a_wave(short_cosine)
        if theta is not None:
            return theta
        derivation = Derivation(self.axes, shape, cosine, None, self.known)
        return min(derivation(unchecked_acos(cosine)), unchecked_acos(short_cosine), key=size)

    def _acos_of_a_wave(self, cosine: Real) -> Real | None:
        """Return acos(cos a) without the arc, if a stays within π of one multiple of π."""
        of_sine = as_sine_of(cosine)
        if of_sine is None:
            return None
        angle = of_sine - PI / 2
        if not vanishes(cosine - sin(of_sine)):  # then it is the negative of that sine
            angle += PI
        angle = joined_terms(angle)
        below = floor(self.known.at_sample(angle) / PI)
        for multiple in (below, below + 1):
            offset = joined_terms(angle - PI * multiple)
            if not self.known.is_principal(offset):
                continue
            if multiple % 2 == 1:
                return joined_terms(PI - self.known.absolute(offset))
            return joined_terms(self.known.absolute(offset))
        return None

    def _reach(self, shape: Shape) -> Reach:
        theta = self._theta(shape)
        distance = theta
        if shape.length == 2:
            distance = self.known.absolute(joined_terms(theta - self.given_angle))
        return Reach(shape, self.view.cosine(shape), theta, joined_terms(distance))

    def _is_no_better(self, reach: Reach, other: Reach) -> bool:
        """Say whether one reach is proved never to give a lower count than the other."""
        if reach.shape.length == other.shape.length:
            if vanishes(reach.cosine - other.cosine):
                return True
            if reach.shape.length == 1 and 1 not in self.known.signs(reach.cosine - other.cosine):
                return True
        excess = reach.distance - other.distance
        if reach.shape.length < other.shape.length:  # it starts one factor ahead
            excess -= 2 * self.delta
        return -1 not in self.known.signs(joined_terms(excess))

    def _needed(self, reaches: list[Reach]) -> list[Reach]:
        """Return the reaches without those that another makes needless. The longest go first."""
        for reach in sorted(reaches, key=lambda each: size(each.distance), reverse=True):
            others = [other for other in reaches if other is not reach]
            if any(self._is_no_better(reach, other) for other in others):
                reaches = others
        return reaches

    def _without_abs(self, reach: Reach) -> Reach:
        """Return the reach with x in place of θ = |x|, if x > −δ. The ceiling is then the same."""
        if reach.shape.length != 2 or self.delta is not self.given_angle:
            return reach
        inside = inside_abs(reach.theta)
        if inside is None:
            return reach
        for theta in (inside, -inside):
            if self.known.signs(theta + self.delta) == {1}:
                distance = self.known.absolute(joined_terms(theta - self.delta))
                return reach._replace(theta=theta, distance=distance)
        return reach

    def _term(self, reach: Reach) -> CountTerm:
        steps = self._constant_ceiling(reach.distance)
        if steps is None:
            return CountTerm(reach.shape.length, self._ratio(reach))
        return CountTerm(reach.shape.length + 2 * steps)

    def _constant_ceiling(self, distance: Real) -> int | None:
        """Return ⌈distance/2δ⌉ if it is proved to be constant, and otherwise None."""
        ratio = distance / (2 * self.delta)
        if not symbols(ratio):
            return ceiling(ratio)

        def excess_over(steps: int) -> Real:
            return joined_terms(distance - self.delta * (2 * steps))

        for steps in range(_CONSTANTS_TRIED):
            if 1 in self.known.signs(excess_over(steps)):
                continue
            if steps == 0 or self.known.signs(excess_over(steps - 1)) == {1}:
                return steps
            return None
        return None

    def _ratio(self, reach: Reach) -> Form:
        """Return distance/2δ, with names for the angles in it that are long."""
        definitions = []

        def named(name: str, angle: Real) -> Real:
            if size(angle) <= _LONGEST_UNNAMED:
                return angle
            if name in self.family.names:
                name += "_"
            definitions.append((name, angle))
            return symbol(name)

        shape = reach.shape
        delta = named("delta", self.delta)
        distance = named(f"theta{shape.left}{shape.right}", reach.theta)
        if shape.length == 2:
            given_angle = delta
            if self.delta is not self.given_angle:
                given_angle = named("omega", self.given_angle)
            distance = absolute(distance - given_angle)
        whole = reach.distance / (2 * self.delta)
        if not definitions:
            return Form.plain(whole)
        return Form(whole, distance / (2 * delta), tuple(definitions), keeps_names=True)
