"""This module lists the words of four or more factors that may be the quickest.

Each root of the equation in `inner_turns` fixes the inner angles. The two outer angles then take
the azimuths of the inner turns to those of the target.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from typing import NamedTuple

from symeuler._algebra.forms import settled, size, tidy
from symeuler._algebra.forms.tidying import AngleTidier
from symeuler._algebra.roots.polynomials import closed_root, roots_inside
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.chain import Namer
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.number_kinds import Exact
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import Shape, shapes
from symeuler._rotations.least_time.inner_turns import UNIT_RATIO, HalfAzimuths, InnerTurns, KRatio
from symeuler._rotations.pair.answer import Pulse
from symeuler._rotations.pair.named_steps import Form, Names
from symeuler._rotations.pair.question import Question
from symeuler._trusted.exact import (
    ONE,
    PI,
    Real,
    absolute,
    atan,
    floor_bounds,
    is_zero,
    sign,
    total,
)
from symeuler._trusted.exact.elementary import square_root
from symeuler._trusted.exact.functions import unchecked_acos

_SHORT_RATIO = 9  # tokens up to which a quotient of two K is plainer than its two parts
_AT_INFINITY = 0  # in place of the sign of H, where α = π


class _InnerAngles(NamedTuple):
    """These are the angle of an inner turn about each axis, and the azimuths of their product."""

    by_ratio: dict[KRatio, Real]
    azimuths: HalfAzimuths


class _InnerRoot:
    """This is one value of H = tan(α/2). Shapes that share it share its numbers, so ties show."""

    def __init__(self, turns: InnerTurns, cosine: Real, side: int) -> None:
        self.turns = turns
        self.cosine = cosine  # of α
        self.side = side  # the sign of H, or _AT_INFINITY

    def angles_from(self, cosine: Real, name: Namer) -> _InnerAngles:
        """Return the inner angles in terms of `cosine`, which is cos α or a symbol for it."""
        if self.side == _AT_INFINITY:
            return _InnerAngles(dict.fromkeys(self.turns.ratios, PI), self.turns.azimuths(None))
        tangent = name("h", square_root((1 - cosine) / (1 + cosine))) * self.side
        by_ratio = {}
        for ratio in dict.fromkeys(self.turns.ratios):
            if ratio is not UNIT_RATIO:
                by_ratio[ratio] = PI - 2 * atan(ratio.top / (ratio.bottom * tangent))
            elif self.side > 0:
                by_ratio[ratio] = unchecked_acos(cosine)
            else:
                by_ratio[ratio] = 2 * PI - unchecked_acos(cosine)
        return _InnerAngles(by_ratio, self.turns.azimuths(tangent))

    @cached_property
    def angles(self) -> _InnerAngles:
        return self.angles_from(self.cosine, lambda _, x: x)

    @cached_property
    def closed(self) -> _InnerRoot:
        """Return this root in its plainest form, which takes a search, but lets ties be proved."""
        return _InnerRoot(self.turns, closed_root(self.cosine), self.side)


@dataclass(frozen=True, eq=False)
class CandidateWord:
    """A candidate is a word that makes the target and meets Lagrange's condition."""

    shape: Shape
    root: _InnerRoot
    is_reversed: bool  # whether its inner turns are those of the root, backwards
    azimuths: tuple[Real, Real]  # φ₁ and φ₂ of the target

    def _angles(self, inner: _InnerAngles, phi1: Real, phi2: Real) -> list[Real]:
        """Return the inner angles between the two that complete them to the target."""
        half_sum, half_difference = inner.azimuths
        between = [inner.by_ratio[ratio] for ratio in self.root.turns.ratios]
        if self.is_reversed:
            half_difference = PI - half_difference
            between.reverse()
        return [phi1 - half_sum - half_difference, *between, phi2 - half_sum + half_difference]

    @cached_property
    def raw_angles(self) -> list[Real]:
        """Return the angles from left to right, not yet reduced to a range."""
        return self._angles(self.root.angles, *self.azimuths)

    @cached_property
    def _staged(self) -> tuple[Names, list[Real]]:
        """Return the raw angles in names, with what defines those names."""
        names = Names()
        inner = self.root.angles_from(names.number("c", self.root.cosine), names.number)
        mu = names.angle("mu", inner.azimuths.half_sum)
        nu = names.angle("nu", inner.azimuths.half_difference)
        phi1 = names.angle("phi1", self.azimuths[0])
        phi2 = names.angle("phi2", self.azimuths[1])
        named = _InnerAngles(inner.by_ratio, HalfAzimuths(mu, nu))
        return names, self._angles(named, phi1, phi2)

    def _form(self, place: int, angle: Real) -> Form:
        names, staged = self._staged
        return names.form_of(angle, staged[place])

    def pulses(self, angles: list[Real], axes: AxisSet) -> Run[Pulse]:
        """Return the word with these angles, which differ from the raw ones by full turns."""
        pulses = []
        for place, angle in enumerate(angles):
            pulses.append(Pulse(self.shape.axis(place), angle, axes, partial(self._form, place)))
        return Run(tuple(pulses))


def _ratio(top: Real, bottom: Real) -> KRatio:
    """Return top/bottom, divided out only if that is short."""
    if is_zero(top - bottom):
        return UNIT_RATIO
    quotient = settled(top / bottom)
    if size(quotient) <= _SHORT_RATIO:
        return KRatio(quotient)
    return KRatio(tidy(top), tidy(bottom))


def _roots(turns: InnerTurns, cos_theta: Real) -> list[_InnerRoot]:
    """Return each H at which the inner turns set the end axes at the angle θ."""
    roots = []
    has_half_turns = False
    for equation in turns.equations(AngleTidier().number(cos_theta)):
        cosines, is_zero_at_minus_one = roots_inside(equation)
        for cosine in cosines:
            roots.append(_InnerRoot(turns, cosine, 1))
            roots.append(_InnerRoot(turns, cosine, -1))
        if is_zero_at_minus_one:
            has_half_turns = True
    if has_half_turns:
        roots.append(_InnerRoot(turns, -ONE, _AT_INFINITY))
    return roots


class CandidateSearch:
    """This finds the candidates for one question. Its δ is the true angle, which may be obtuse."""

    def __init__(self, question: Question) -> None:
        axes = question.axes.pair
        if axes.flip < 0:
            axes = axes.flipped()
        self._axes = axes
        self._view = View(question.read.target.matrix, Exact(axes))
        pace_a, pace_b = axes.paces
        k_a = pace_b - pace_a * axes.cos_delta
        k_b = pace_a - pace_b * axes.cos_delta
        if sign(absolute(k_b) - absolute(k_a)) > 0:
            greater = k_b
        else:
            greater = k_a
        self._ratios = [_ratio(k_a, greater), _ratio(k_b, greater)]

    def candidates(self, length: int) -> Iterator[CandidateWord]:
        """Yield the candidates of both shapes of this length.

        The second shape shares the inner turns of the first, if its own are those backwards. If it
        has the same θ too, it shares their roots.
        """
        turns: InnerTurns | None = None
        solved_for: Real | None = None  # the cos θ that `roots` belong to
        roots: list[_InnerRoot] = []
        for shape in shapes(length):
            cos_theta = self._view.cosine(shape)
            if is_zero(1 - cos_theta) or is_zero(1 + cos_theta):
                continue  # the first angle is free, and so a shorter word is as quick
            ratios = [self._ratios[shape.axis(place) - 1] for place in range(1, length - 1)]
            if turns is None or turns.ratios[0] is not ratios[-1]:
                turns = InnerTurns(ratios, self._axes.cos_delta)
                solved_for = None
            if solved_for is None or not is_zero(cos_theta - solved_for):
                roots = _roots(turns, cos_theta)
                solved_for = cos_theta
            is_reversed = turns.ratios[0] is not ratios[0]
            azimuths = self._view.azimuths(shape)
            for root in roots:
                yield CandidateWord(shape, root, is_reversed, azimuths)

    def lower_bound(self, candidate: CandidateWord) -> Real:
        """Return a bound on the time that needs no zero test: nearly a full turn counts as none."""
        times = []
        for place, angle in enumerate(candidate.raw_angles):
            _, most_turns = floor_bounds(angle / (2 * PI))
            pace = self._axes.paces[candidate.shape.axis(place) - 1]
            times.append((angle - PI * (2 * most_turns)) * pace)
        return total(times)
