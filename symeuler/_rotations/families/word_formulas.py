"""The word of a given shape for a family, with the conditions under which it exists.

The word's angles are the corners of a spherical triangle with the sides δ, L = (s − 2)δ and θ. The
conditions say that this triangle exists, and that no formula divides by 0. They are then taken as
known, while `Derivation` finds the formulas. For example:

>>> from symeuler import formulas
>>> word = formulas("Ry(t)", angle="d", shape="121", assume=["0 < t < pi", "0 < d < pi/2"])
>>> word.factors[1].angle, word.conditions
(2*asin(sin(t/2)/sin(d)), (t <= 2*d,))

The axes are taken as given, even if they may be obtuse. The general matrix is a family like any
other, whose parameters are its entries.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from math import ceil

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.domains.conditions import (
    Comparison,
    condition_size,
    joined,
    shortest_condition,
)
from symeuler._algebra.forms import joined_terms, size, tidy_angle
from symeuler._algebra.forms.domain import side_of
from symeuler._algebra.forms.sums import linear_terms
from symeuler._algebra.roots.identities import vanishes
from symeuler._rotations.families.family import Family
from symeuler._rotations.families.family_conditions import Provisos, cosine_conditions, never_hold
from symeuler._rotations.families.timed_turns import TimedTurn, timed_turns
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import AnyShape, Shape
from symeuler._rotations.geometry.word import Word, WordBranch
from symeuler._rotations.pair import law_of_cosines
from symeuler._rotations.pair.angles import named_word
from symeuler._rotations.pair.derivation import Derivation, GaugeFailed, Style
from symeuler._rotations.pair.named_arcs import Gauge
from symeuler._rotations.pair.named_steps import SHORT, Definitions, Form
from symeuler._trusted.exact import ONE, PI, ZERO, Real, cos, sin, symbol, symbols

_GROWTH = 3  # tokens by which one angle may grow, so that the others shrink
_SHORT_BESIDE_NAMES = 14  # tokens up to which a condition stays whole, where θ has a name anyway


@dataclass(frozen=True, eq=False)
class GeneralLength:
    """A general length has a name, and is `least` or more, by steps of two."""

    name: str
    least: int


@dataclass(frozen=True, eq=False)
class ParametricWord:
    """A parametric word has formulas for its angles, which hold where its conditions do.

    A word that exists nowhere has no branches. For a general `length`, `shape` is the shortest
    shape of that parity. Long conditions are also given as `staged`, in the names of `definitions`.
    """

    shape: AnyShape
    conditions: list[Comparison]
    branches: list[Run[TimedTurn]]
    length: GeneralLength | None = None
    staged: list[Comparison] | None = None
    definitions: Definitions = ()
    phase: Real | None = None  # in SU(2), the target is e^(i·phase) times the word


class WordDeriver:
    """This deriver finds one word about two axes.

    `given` are the assumptions alone, and `known` also has what makes the family defined.
    """

    def __init__(
        self,
        family: Family,
        given: Assumptions,
        known: Assumptions,
        shape: Shape,
        length: GeneralLength | None = None,
    ) -> None:
        self._family = family
        self._shape = shape
        self._general_length = length
        self._length: int | Real = shape.length
        is_flipped = False
        if length is not None:
            self._length = symbol(length.name)
            is_flipped = known.proves(family.axes.cos_delta, "<")  # so that sin L can be positive
        self._sights = family.sights(shape, is_flipped)
        self._axes, self._cosine, _ = self._sights[0]
        self._provisos = Provisos(family, given, known)
        self._bounds: list[tuple[str, int | Real]] = []  # cos θ has each relation to cos(n·δ)
        self._of_the_arm: list[Comparison] = []

    # The conditions

    def _cos_multiple(self, less: int) -> Real:
        """Return cos((s − less)·δ)."""
        return law_of_cosines.multiple(self._axes, self._length - less).cos

    @cached_property
    def _pole(self) -> int:
        """Return 1 or −1 if the word is only for targets that take v to that multiple of u."""
        if self._shape.length == 1:
            return 1
        for side in (1, -1):
            if vanishes(1 - self._cosine * side):
                return side
        return 0

    @cached_property
    def conditions(self) -> list[Comparison]:
        """Return what must hold for the word's triangle to exist, with no side 0 or π."""
        provisos = self._provisos
        provisos.learn([(1 - self._cosine, ">="), (1 + self._cosine, ">=")])
        if self._shape.length < 3:
            self._bound_cosine("==", 1)
        else:
            self._require_an_arm()
            self._require_a_triangle()
        if self._pole == 0:
            cosine = self._cosine
            provisos.learn([(1 - cosine, ">"), (1 + cosine, ">"), (1 - cosine * cosine, ">")])
        own = provisos.conditions()
        if never_hold(own):
            return own
        return provisos.needs_beside(own) + own

    def exists(self) -> bool | None:
        """Say whether the word exists for some values, or return None if that was not settled."""
        if never_hold(self.conditions):
            return False
        if self._provisos.are_met_somewhere():
            return True
        return None

    def _bound_cosine(self, relation: str, less: int) -> None:
        """Require that cos θ has this relation to cos((s − less)·δ)."""
        ways = cosine_conditions(self._sights, relation, self._length - less, self._provisos.known)
        self._provisos.add(self._cosine, relation, self._cos_multiple(less), ways)
        self._bounds.append((relation, self._length - less))

    def _require_an_arm(self) -> None:
        """Require that sin L is not 0. In SU(2) L must be below π, as the word's sign turns on it.

        A general length about acute axes is taken to be no longer than a shortest word can be.
        """
        provisos = self._provisos
        sin_arm = law_of_cosines.multiple(self._axes, self._length - 2).sin
        is_general = self._general_length is not None
        if self._family.su2:
            provisos.add(joined_terms(self._axes.delta * (self._length - 2)), "<", PI)
            provisos.learn([(sin_arm, ">")])
        elif is_general and provisos.known.proves(self._axes.cos_delta, ">="):
            provisos.add(sin_arm, ">", ZERO)
        else:
            provisos.add(sin_arm, "!=", ZERO)
        self._of_the_arm = provisos.conditions()

    def _require_a_triangle(self) -> None:
        """Require that cos θ lies between cos(L + δ) and cos(L − δ), and is not ±1."""
        provisos = self._provisos
        near = self._cos_multiple(3)
        far = self._cos_multiple(1)
        if self._pole == 0:
            self._require_no_pole(near, far)
        side_of_arm = side_of(provisos.known.signs(near - far))  # that is 2·sin L·sin δ
        if side_of_arm is None:
            provisos.add((near - self._cosine) * (self._cosine - far), ">=", ZERO)
        elif side_of_arm > 0:
            self._bound_cosine("<=", 3)
            self._bound_cosine(">=", 1)
        else:
            self._bound_cosine(">=", 3)
            self._bound_cosine("<=", 1)

    def _require_no_pole(self, near: Real, far: Real) -> None:
        """Require that cos θ is not ±1, unless its bounds keep it from being so."""
        provisos = self._provisos
        poles = []
        for pole in (ONE, -ONE):
            if not all(provisos.known.proves(x - pole, "!=") for x in (near, far)):
                poles.append(pole)
        if len(poles) < 2:
            for pole in poles:
                provisos.add(self._cosine, "!=", pole)
            return
        known = provisos.known
        each = [shortest_condition([(self._cosine, "!=", pole)], known) for pole in poles]
        both = shortest_condition([(self._cosine**2, "<", ONE)], known)
        provisos.add(self._cosine**2, "<", ONE, [joined(True, each), both])

    def _staged_conditions(self, derivation: Derivation) -> list[Comparison] | None:
        """Return the conditions in the names θ and δ, if that is much shorter."""
        longest = SHORT
        if self._keeps_names:
            longest = _SHORT_BESIDE_NAMES
        is_short = all(condition_size(each) <= longest for each in self.conditions)
        if is_short or self._shape.length < 3 or self._pole != 0:
            return None
        theta, delta = derivation.theta_and_delta()
        bounds = [Comparison(cos(theta), r, cos(delta * n)) for r, n in reversed(self._bounds)]
        if not bounds:
            near, far = (cos(delta * (self._length - less)) for less in (3, 1))
            bounds = [Comparison((near - cos(theta)) * (cos(theta) - far), ">=", ZERO)]
        if not isinstance(self._length, Real) and self._length == 3:
            bounds = bounds[:1]  # the other says that cos θ ≤ 1
        of_the_arm = self._of_the_arm
        if sum(map(condition_size, of_the_arm)) > _SHORT_BESIDE_NAMES and not self._family.su2:
            of_the_arm = [Comparison(sin(delta * (self._length - 2)), "!=", ZERO)]
        staged = [*self._provisos.needs, *bounds, Comparison(sin(theta), "!=", ZERO), *of_the_arm]
        if sum(map(condition_size, staged)) < sum(map(condition_size, self.conditions)):
            return staged
        return None

    # The angles

    @property
    def _keeps_names(self) -> bool:
        return self._family.is_general_matrix or self._general_length is not None

    @cached_property
    def _half_turns_of_phase(self) -> int:
        """Return the multiple of π that makes the phase principal, or 0 if no one multiple does."""
        half_turns = self._family.principal_half_turns(self._provisos.known)
        if half_turns is None:
            return 0
        return half_turns

    @property
    def _phase(self) -> Real | None:
        if not self._family.su2:
            return None
        phase = joined_terms(self._family.target.phase - PI * self._half_turns_of_phase)
        if symbols(phase):
            return phase
        return tidy_angle(phase)

    def word(self) -> ParametricWord:
        """Return the word, with its conditions."""
        shape = self._shape
        if never_hold(self.conditions):
            return ParametricWord(
                shape, self.conditions, [], self._general_length, phase=self._phase
            )
        style = Style(keeps_names=self._keeps_names, su2=self._family.su2, pole=self._pole)
        if self._general_length is not None:
            style = replace(style, length=symbol(self._general_length.name))
        known = self._provisos.known
        derivation = Derivation(shape, self._sights, self._family.target, known, style)
        words = [self._named_word(branch) for branch in self._branches()]
        gauge = self._best_gauge(derivation, words[0])

        def form_of(_: int, staged: Real) -> Form:
            if not symbols(staged):
                return Form.plain(self._within_a_period(staged))
            return derivation.form(staged, gauge, self._within_a_period)

        branches = [timed_turns(word, self._family.all_axes, form_of) for word in words]
        staged = self._staged_conditions(derivation)
        definitions: Definitions = ()
        if staged is not None:
            sides = [side for left, _, right in staged for side in (left, right)]
            definitions = derivation.definitions(sides)
        return ParametricWord(
            shape, self.conditions, branches, self._general_length, staged, definitions, self._phase
        )

    def _branches(self) -> list[WordBranch]:
        """Return the branches that differ. A flat triangle is its own mirror image."""
        if self._shape.length < 3:
            return [WordBranch.STRETCHED]
        if self._pole != 0:
            return [WordBranch.LOCKED]
        known = self._provisos.known
        if any(known.proves(self._cosine - self._cos_multiple(less), "==") for less in (1, 3)):
            return [WordBranch.FIRST]
        return [WordBranch.FIRST, WordBranch.MIRRORED]

    def _named_word(self, branch: WordBranch) -> Word:
        """Return a branch in the names of its roles. In SU(2), its last angle mends its sign."""
        word = named_word(self._axes, self._shape, branch)
        if not self._family.su2:
            return word
        last = self._shape.length - 1
        extra = self._turns_that_mend_the_sign(branch) + 2 * PI * self._half_turns_of_phase

        def mended(position: int, angle: Real) -> Real:
            if position == last:
                return angle + extra
            return angle

        return word.mapped(mended)

    def _turns_that_mend_the_sign(self, branch: WordBranch) -> Real:
        """Return 2π for each −1 by which a word differs from Rz(φ₁)·Ry(θ)·Rz(φ₂), in SU(2).

        Each pair of half-turns gives one, as does the change of frame between different end axes.
        So does a half-turn about an axis that was negated, and the t₂ of the mirror image.
        """
        shape = self._shape
        if shape.length < 3:
            return ZERO
        changes = int(branch is WordBranch.MIRRORED)
        if shape.length % 2 == 0:
            changes += 1 + int(self._axes.sense(shape.axis(2)) < 0)
        turns = 2 * PI * changes
        if self._axes.flip > 0:
            turns += PI * self._length - PI * (4 - shape.length % 2)
        return turns

    def _best_gauge(self, derivation: Derivation, word: Word) -> Gauge:
        """Return the gauge in which a word's formulas are the shortest, and none much longer."""
        if word.arcs is None or word.arcs.branch is not WordBranch.FIRST:
            return Gauge.PLAIN
        sizes = {}
        for gauge in derivation.gauges():
            with suppress(GaugeFailed):
                wholes = [derivation.whole(x, gauge, self._within_a_period) for _, x in word.free()]
                sizes[gauge] = list(map(size, wholes))
        usable = []
        for gauge, own in sizes.items():
            if all(a <= b + _GROWTH for a, b in zip(own, sizes[Gauge.PLAIN], strict=True)):
                usable.append(gauge)
        return min(usable, key=lambda gauge: sum(sizes[gauge]))

    def _within_a_period(self, angle: Real) -> Real:
        if not symbols(angle):
            angle = tidy_angle(angle)
        return within_a_period(angle, self._family.su2)


def within_a_period(angle: Real, su2: bool = False) -> Real:
    """Return the angle with the multiple of π that is shortest, of those that mean the same."""
    period = 2
    if su2:
        period = 4
    half_turns = sum(q for q, term in linear_terms(angle) if term is PI)
    periods = ceil(Fraction(half_turns, period) - Fraction(1, 2))
    return joined_terms(angle - PI * (period * periods))
