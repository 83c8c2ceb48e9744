"""The word of a given shape for a family, with the conditions under which it exists.

This is the solver of `factor`, run on symbols. The word's angles are the corners of a spherical
triangle with the sides δ, L = (s − 2)δ and θ, by the spherical law of cosines. The conditions say
that this triangle exists, and that no formula divides by 0. For example:

>>> from symeuler import formulas
>>> word = formulas("Ry(t)", angle="d", shape="121", assume=["0 < t < pi", "0 < d < pi/2"])
>>> word.factors[1].angle, word.conditions
(2*asin(sin(t/2)/sin(d)), (t <= 2*d,))

The axes are taken as given, unless they are known to be obtuse. Where that leaves sin L negative,
the triangle is mirrored, which adds a half-turn to the second angle and to the last.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from math import prod

from symeuler._algebra.domains.assumptions import Assumptions, Fact, holds
from symeuler._algebra.domains.conditions import (
    FALSE,
    Comparison,
    Condition,
    Junction,
    by_factors,
    compared,
    joined,
)
from symeuler._algebra.domains.emptiness import is_empty_in_one
from symeuler._algebra.forms import joined_terms, shrunk
from symeuler._algebra.forms.tidying import AngleTidier
from symeuler._algebra.roots.identities import vanishes
from symeuler._rotations.families.family import Family
from symeuler._rotations.families.timed_turns import TimedTurn, timed_turns
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.number_kinds import Symbols
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import Shape, Spelled
from symeuler._rotations.geometry.triangle import triangle
from symeuler._rotations.geometry.word import Word, WordOf
from symeuler._rotations.pair import law_of_cosines
from symeuler._rotations.pair.angles import about_given_axes, cornered_words, words_of
from symeuler._rotations.pair.derivation import Derivation, Form
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import (
    ONE,
    PI,
    ZERO,
    DomainError,
    Real,
    atan2,
    cos,
    floor,
    sin,
    substitute,
    symbol,
)
from symeuler._trusted.exact.functions import signum, unchecked_acos

_NEVER = Comparison(ZERO, "==", ONE)  # the condition of a word that exists nowhere


@dataclass(frozen=True, eq=False)
class ParametricWord:
    """A parametric word has formulas for its angles, which hold where its conditions do.

    A word that exists nowhere has no branches. For a general length, `shape` is the shortest shape
    of that parity.
    """

    shape: Shape | Spelled
    conditions: list[Comparison]
    branches: list[Run[TimedTurn]]
    length_name: str | None = None  # of a general length


def never_hold(conditions: Sequence[Comparison]) -> bool:
    """Say whether these are the conditions of a word that exists nowhere."""
    return any(each.left is _NEVER.left and each.right is _NEVER.right for each in conditions)


class _AssumedSymbols(Symbols):
    """These numbers hold parameters, and take their signs from assumptions."""

    def __init__(self, axes: AxisPair, known: Assumptions) -> None:
        is_obtuse = known.signs(axes.cos_delta) in ({-1}, {-1, 0})
        if is_obtuse:
            axes = axes.flipped()
        super().__init__(axes)
        self._known = known

    def sign(self, x: Real) -> int:
        signs = self._known.signs(x)
        if len(signs) > 1:
            raise Undecided("this word depends on a sign that the assumptions leave open")
        [only] = signs
        return only

    def signum_of(self, x: Real) -> Real:
        """Return the sign of a number that is not 0: as ±1 if it is known, or else as sign(x)."""
        signs = self._known.signs(x) - {0}
        if len(signs) != 1:
            return signum(AngleTidier(self._known).number(x))
        [only] = signs
        return ONE * only

    def all_zero(self, *numbers: Real) -> bool:
        return all(vanishes(x) or self._known.signs(x) == {0} for x in numbers)

    def atan2(self, y: Real, x: Real) -> Real:
        if vanishes(y):
            return _half_turn_if_negative(self.signum_of(x))
        if vanishes(x):
            return PI / 2 * self.signum_of(y)
        return atan2(y, x)


class ConditionDeriver:
    """This deriver turns what a word needs into conditions, beside those that the family needs.

    `given` are the assumptions alone, and `known` also has what makes the family defined.
    """

    def __init__(self, family: Family, given: Assumptions, known: Assumptions) -> None:
        self.family = family
        self.known = known
        bounds = [(x, relation) for x, relation in family.needs if relation != "!="]
        within_bounds = given.given(bounds)
        within_bounds.sample = known.sample
        self._needs: list[Condition] = []
        for x, relation in bounds:
            self._needs.append(_without_or(compared(x, relation, given), x, relation))
        for x, relation in family.needs:
            if relation == "!=":
                self._needs.append(_without_or(by_factors(x, relation, within_bounds), x, relation))

    def conditions(self, facts: list[Fact]) -> list[Comparison]:
        """Return comparisons that all hold just where the facts do and the family is defined.

        The facts that exclude zeros become part of what is known, and the sample moves to where
        the facts hold.
        """
        known = self.known
        exclusions = [(x, relation) for x, relation in facts if relation == "!="]
        others = [(x, relation) for x, relation in facts if relation != "!="]
        found = []
        for x, relation in exclusions + others:  # in this order, as exclusions simplify the others
            found.append(_without_or(by_factors(x, relation, known), x, relation))
            if relation == "!=":
                known.exclude_zeros(x)
        whole = joined(True, [*self._needs, *reversed(found)])
        known.choose_sample(_interior(facts))
        if not holds(facts, known.sample) and is_empty_in_one([*known.facts, *facts]):
            whole = FALSE
        if isinstance(whole, Comparison):
            return [whole]
        if not whole.is_all:
            return [_NEVER]
        return [part for part in whole.parts if isinstance(part, Comparison)]


class WordDeriver(ConditionDeriver):
    """This deriver finds one word about two axes. It adds that word's needs to what is known."""

    def __init__(self, family: Family, given: Assumptions, known: Assumptions) -> None:
        super().__init__(family, given, known)
        self.numbers = _AssumedSymbols(family.axes, known)
        self.view = View(family.target.matrix, self.numbers)
        self.axes = self.numbers.axes

    def _derivation(self, shape: Shape) -> Derivation:
        target = self.family.target, self.view
        return Derivation(self.axes, shape, self.view.cosine(shape), target, self.known)

    # A word of a fixed length

    def word(self, shape: Shape) -> ParametricWord:
        """Return the word of this shape, with its conditions."""
        conditions = self.conditions(self._facts(shape))
        if never_hold(conditions):
            return ParametricWord(shape, conditions, [])
        cosine = self.view.cosine(shape)
        if shape.length >= 3 and (vanishes(1 - cosine) or vanishes(1 + cosine)):
            words = [self._locked_word(shape)]
        else:
            words = words_of(self.view, shape)
        if shape.length > 3:
            words = [self._mirrored_if_needed(word) for word in words]
        form_of = partial(self._form_in_first_turn, self._derivation(shape))
        branches = [timed_turns(word, self.axes, form_of) for word in words]
        return ParametricWord(shape, conditions, branches)

    def _facts(self, shape: Shape) -> list[Fact]:
        """Return what must hold for the word's triangle to exist, with no side 0 or π."""
        cosine = self.view.cosine(shape)
        far, _ = law_of_cosines.multiple(self.axes, shape.length - 1)
        if shape.length < 3:
            return [(cosine - far, "==")]
        near, _ = law_of_cosines.multiple(self.axes, shape.length - 3)
        _, sin_arm = law_of_cosines.multiple(self.axes, shape.length - 2)
        off_the_poles = prod((x for x in (1 - cosine, 1 + cosine) if not vanishes(x)), start=ONE)
        return [((near - cosine) * (cosine - far), ">="), (sin_arm, "!="), (off_the_poles, "!=")]

    def _locked_word(self, shape: Shape) -> Word:
        """Return the word for a family that always lays the last axis along the first.

        Wherever it exists its triangle is flat, so the second angle is 0 or π. A half-turn there
        reverses the normal to the axes, and the first angle makes up for that.
        """
        near = self.numbers.cos_multiple(shape.length - 3)
        arm = self.numbers.cos_multiple(shape.length - 2)
        far = self.numbers.cos_multiple(shape.length - 1)
        sides = triangle(self.view.cosine(shape), self.axes.cos_delta, near, arm, far)
        middle = self.numbers.atan2(ZERO, sides.middle)
        first, _ = self.view.azimuths(shape)
        return about_given_axes(self.axes, WordOf(shape, (first + middle, middle), (ZERO,)))

    def _mirrored_if_needed(self, word: Word) -> Word:
        """Return the word with a half-turn more in its second and last angles, where sin L < 0."""
        length = word.shape.length
        _, sin_arm = law_of_cosines.multiple(self.axes, length - 2)
        extra = _half_turn_if_negative(self.numbers.signum_of(sin_arm))
        return _with_added(word, extra, places=(1, length - 1))

    def _form_in_first_turn(self, derivation: Derivation, angle: Real) -> Form:
        """Return a formula for the angle that is in [0, 2π) at the sample, if it has a value."""
        form = derivation.form(angle)
        try:
            turns = floor(self.known.at_sample(form.whole) / (2 * PI))
        except (DomainError, Undecided, ZeroDivisionError):
            return form
        return form.mapped(lambda x: joined_terms(x - PI * (2 * turns)))

    # A word of a general length

    def general_word(self, shape: Shape, length_name: str) -> ParametricWord:
        """Return the word for any length with the parity of a shape of three factors or four."""
        cosine = self.view.cosine(shape)
        conditions = self.conditions([((1 - cosine) * (1 + cosine), "!=")])
        if never_hold(conditions):
            return ParametricWord(shape, conditions, [], length_name)
        length = symbol(length_name)
        derivation = self._derivation(shape)
        may_be_obtuse = -1 in self.known.signs(self.axes.cos_delta)
        branches = self._general_branches(shape, length, derivation, may_be_obtuse)
        conditions += self._general_conditions(derivation.number(cosine), length, may_be_obtuse)
        return ParametricWord(shape, conditions, branches, length_name)

    def _general_conditions(
        self, cosine: Real, length: Real, may_be_obtuse: bool
    ) -> list[Comparison]:
        """Return the conditions that the triangle exists, and that sin L has a usable sign."""
        delta = self.axes.delta
        near = cos(delta * (length - 3))
        far = cos(delta * (length - 1))
        sin_arm = sin(delta * (length - 2))
        exists = Comparison((near - cosine) * (cosine - far), ">=", ZERO)
        if may_be_obtuse:
            return [exists, Comparison(sin_arm, "!=", ZERO)]
        return [exists, Comparison(sin_arm, ">", ZERO)]

    def _general_branches(
        self, shape: Shape, length: Real, derivation: Derivation, may_be_obtuse: bool
    ) -> list[Run[TimedTurn]]:
        """Return the branches, with their angles staged in δ, θ, φ₁, φ₂, α and γ."""
        delta = derivation.symbol("delta")
        theta = derivation.symbol("theta")
        phi1 = derivation.symbol("phi1")
        phi2 = derivation.symbol("phi2")
        alpha = derivation.symbol("alpha")
        gamma = derivation.symbol("gamma")
        first_azimuth, last_azimuth = self.view.azimuths(shape)
        forms = {
            delta.name: Form.plain(self.axes.delta),
            theta.name: derivation.form(unchecked_acos(self.view.cosine(shape))),
            phi1.name: derivation.form(first_azimuth),
            phi2.name: derivation.form(last_azimuth),
        }
        corners = law_of_cosines.in_angles(theta, delta, length, may_be_obtuse)
        corner_values = {alpha.name: corners.alpha, gamma.name: corners.gamma}
        whole_values = {name: form.whole for name, form in forms.items()}
        definitions = self._definitions(forms, corner_values)

        def form_of(angle: Real) -> Form:
            if angle is PI:
                return Form.plain(angle)
            [whole] = substitute(substitute([angle], corner_values), whole_values)
            return Form(whole, angle, definitions, keeps_names=True)

        words = cornered_words(self.numbers, shape, (phi1, phi2), (corners.middle, alpha, gamma))
        if may_be_obtuse:
            extra = _half_turn_if_negative(signum(sin(delta * (length - 2))))
            words = [_with_added(word, extra, places=(1, shape.length - 1)) for word in words]
        return [timed_turns(word, self.axes, form_of) for word in words]

    def _definitions(
        self, forms: dict[str, Form], corners: dict[str, Real]
    ) -> tuple[tuple[str, Real], ...]:
        """Return each name with its value, in the order to read them in. A parameter has none."""
        values: dict[str, Real] = {}
        for form in forms.values():
            values.update(form.definitions)
        for name, form in forms.items():
            values[name] = form.staged
        values.update(corners)
        return tuple((name, x) for name, x in values.items() if name not in self.family.names)


def _half_turn_if_negative(side: Real) -> Real:
    """Return a formula that is π where `side` is −1, and 0 where it is 1."""
    return PI / 2 - PI / 2 * side


def _with_added(word: Word, extra: Real, places: Sequence[int]) -> Word:
    """Return the word with `extra` added to its angles at these places."""

    def changed(place: int, angle: Real) -> Real:
        if place in places:
            return angle + extra
        return angle

    return word.mapped(changed)


def _interior(facts: Sequence[Fact]) -> list[Fact]:
    """Return the facts without their equations, and with each ≥ made strict."""
    strict = []
    for x, relation in facts:
        if relation == ">=":
            strict.append((x, ">"))
        elif relation != "==":
            strict.append((x, relation))
    return strict


def _without_or(simplified: Condition, x: Real, relation: str) -> Condition:
    """Return a simplified condition or, if it needs an "or", the plain relation of x to 0.

    All of a word's conditions must hold together, so their list has no place for an "or".
    """
    if isinstance(simplified, Comparison) or not simplified.parts:
        return simplified
    is_nested = any(isinstance(part, Junction) for part in simplified.parts)
    if simplified.is_all and not is_nested:
        return simplified
    return Comparison(shrunk(x), relation, ZERO)
