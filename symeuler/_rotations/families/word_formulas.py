"""The word of a given shape for a family, with the conditions under which it exists.

The axes are taken as given, unless they are known to be obtuse. Where that leaves sin L negative,
the triangle is mirrored, which adds a half-turn to the second angle and to the last.
"""

from __future__ import annotations

from collections.abc import Callable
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
from symeuler._rotations.families.general_matrix import Timed, timed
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


@dataclass(frozen=True, eq=False)
class Worded:
    """The branches of a word. For a general length, `shape` is the shortest of its parity."""

    shape: Shape | Spelled
    conditions: list[Comparison]
    branches: list[Run[Timed]]
    length: str | None = None  # the name of a general length


class _Assumed(Symbols):
    def __init__(self, axes: AxisPair, known: Assumptions) -> None:
        is_obtuse = known.signs(axes.cos_delta) in ({-1}, {-1, 0})
        super().__init__(axes.flipped() if is_obtuse else axes)
        self._known = known

    def sign(self, x: Real) -> int:
        if len(signs := self._known.signs(x)) > 1:
            raise Undecided("this word depends on a sign that the assumptions leave open")
        return next(iter(signs))

    def signum_of(self, x: Real) -> Real:
        signs = self._known.signs(x) - {0}
        return (
            ONE * next(iter(signs))
            if len(signs) == 1
            else signum(AngleTidier(self._known).number(x))
        )

    def all_zero(self, *numbers: Real) -> bool:
        return all(vanishes(x) or self._known.signs(x) == {0} for x in numbers)

    def atan2(self, y: Real, x: Real) -> Real:
        if vanishes(y):
            return PI / 2 - PI / 2 * self.signum_of(x)
        return PI / 2 * self.signum_of(y) if vanishes(x) else atan2(y, x)


class Conditioning:
    """`given` are the assumptions alone, and `known` also has what makes the family defined."""

    def __init__(self, family: Family, given: Assumptions, known: Assumptions) -> None:
        self.family, self.known = family, known
        ranges = [(x, op) for x, op in family.needs if op != "!="]
        narrowed = given.given(ranges)
        narrowed.sample = known.sample
        self._needs = [compared(x, op, given) for x, op in ranges]
        self._needs += [by_factors(x, op, narrowed) for x, op in family.needs if op == "!="]
        self._needs = list(
            map(_as_comparisons, self._needs, ranges + [n for n in family.needs if n[1] == "!="])
        )

    def conditions(self, facts: list[Fact]) -> list[Comparison]:
        """They are also taken as known from here on, as far as they exclude zeros."""
        known, found = self.known, list[Condition]()
        for x, relation in sorted(facts, key=lambda fact: fact[1] != "!="):
            found.insert(0, _as_comparisons(by_factors(x, relation, known), (x, relation)))
            if relation == "!=":
                known.exclude_zeros(x)
        whole = joined(True, [*self._needs, *found])
        known.choose_sample([(x, ">") if op == ">=" else (x, op) for x, op in facts if op != "=="])
        if not holds(facts, known.sample) and is_empty_in_one([*known.facts, *facts]):
            whole = FALSE
        if isinstance(whole, Comparison):
            return [whole]
        parts = whole.parts if whole.is_all else [Comparison(ZERO, "==", ONE)]
        return [part for part in parts if isinstance(part, Comparison)]


class Wording(Conditioning):
    def __init__(self, family: Family, given: Assumptions, known: Assumptions) -> None:
        super().__init__(family, given, known)
        self.numbers = _Assumed(family.axes, known)
        self.view, self.axes = View(family.target.matrix, self.numbers), self.numbers.axes

    def _facts(self, shape: Shape) -> list[Fact]:
        c, length = self.view.cosine(shape), shape.length
        far = law_of_cosines.multiple(self.axes, length - 1)[0]
        if length < 3:
            return [(c - far, "==")]
        near, sine = (
            law_of_cosines.multiple(self.axes, length - 3)[0],
            law_of_cosines.multiple(self.axes, length - 2)[1],
        )
        off_the_poles = prod((x for x in (1 - c, 1 + c) if not vanishes(x)), start=ONE)
        return [((near - c) * (c - far), ">="), (sine, "!="), (off_the_poles, "!=")]

    def _derivation(self, shape: Shape) -> Derivation:
        target = self.family.target, self.view
        return Derivation(self.axes, shape, self.view.cosine(shape), target, self.known)

    def _mirrored(self, word: Word, sine: Real) -> Word:
        extra = PI / 2 - PI / 2 * self.numbers.signum_of(sine)
        return word.mapped(
            lambda k, angle: angle + extra if k in (1, word.shape.length - 1) else angle
        )

    def _near_zero(self, form_of: Callable[[Real], Form], angle: Real) -> Form:
        """In the first turn, at the sample."""
        form = form_of(angle)
        try:
            turns = floor(self.known.at_sample(form.whole) / (2 * PI))
        except (DomainError, Undecided, ZeroDivisionError):
            return form
        return form.mapped(lambda x: joined_terms(x - PI * (2 * turns)))

    def _locked_word(self, shape: Shape) -> Word:
        """Return the word for a family that always lays the last axis along the first.

        Wherever it exists its triangle is flat, so the second angle is 0 or π. A half-turn there
        reverses the normal to the axes, and the first angle makes up for that.
        """
        near, arm, far = (self.numbers.cos_multiple(shape.length - k) for k in (3, 2, 1))
        sides = triangle(self.view.cosine(shape), self.axes.cos_delta, near, arm, far)
        middle = self.numbers.atan2(ZERO, sides.middle)
        first, _ = self.view.azimuths(shape)
        return about_given_axes(self.axes, WordOf(shape, (first + middle, middle), (ZERO,)))

    def word(self, shape: Shape) -> Worded:
        conditions = self.conditions(self._facts(shape))
        if any(c.left is ZERO and c.right is ONE for c in conditions):
            return Worded(shape, conditions, [])
        cosine = self.view.cosine(shape)
        if shape.length >= 3 and (vanishes(1 - cosine) or vanishes(1 + cosine)):
            words = [self._locked_word(shape)]
        else:
            words = words_of(self.view, shape)
        if shape.length > 3:
            words = [
                self._mirrored(w, law_of_cosines.multiple(self.axes, shape.length - 2)[1])
                for w in words
            ]
        form_of = partial(self._near_zero, self._derivation(shape).form)
        return Worded(shape, conditions, [timed(word, self.axes, form_of) for word in words])

    def general_word(self, shape: Shape, name: str) -> Worded:
        """For any length of the parity of `shape`, which has three factors or four."""
        c, length, axes = self.view.cosine(shape), symbol(name), self.axes
        conditions = self.conditions([((1 - c) * (1 + c), "!=")])
        if any(c.left is ZERO and c.right is ONE for c in conditions):
            return Worded(shape, conditions, [], name)
        derivation, is_open = self._derivation(shape), -1 in self.known.signs(axes.cos_delta)
        arcs = zip(
            ("theta", "phi1", "phi2"), (unchecked_acos(c), *self.view.azimuths(shape)), strict=True
        )
        forms = {
            "delta": Form.plain(axes.delta),
            **{role: derivation.form(arc) for role, arc in arcs},
        }
        delta, theta, first, last = map(derivation.symbol, forms)
        middle, alpha, gamma = law_of_cosines.in_angles(theta, delta, length, is_open)
        definitions = {n: x for form in forms.values() for n, x in form.definitions}
        definitions |= {derivation.symbol(role).data: form.staged for role, form in forms.items()}
        corners = {derivation.symbol("alpha").data: alpha, derivation.symbol("gamma").data: gamma}
        values = {derivation.symbol(role).data: form.whole for role, form in forms.items()}

        def whole(x: Real) -> Real:
            return substitute(substitute([x], corners), values)[0]

        near, far = (cos(axes.delta * (length - k)) for k in (3, 1))
        arm, cosine = axes.delta * (length - 2), derivation.number(c)
        conditions.append(Comparison((near - cosine) * (cosine - far), ">=", ZERO))
        conditions.append(Comparison(sin(arm), "!=" if is_open else ">", ZERO))
        words = cornered_words(
            self.numbers,
            shape,
            (first, last),
            (middle, derivation.symbol("alpha"), derivation.symbol("gamma")),
        )
        if is_open:
            extra = PI / 2 - PI / 2 * signum(sin(delta * (length - 2)))
            words = [w.mapped(lambda k, t: t + extra if k else t) for w in words]
        named = tuple(
            pair for pair in (definitions | corners).items() if pair[0] not in self.family.names
        )
        branches = [
            timed(
                w,
                axes,
                lambda t: (
                    Form(whole(t), t, named, keeps_names=True) if t is not PI else Form.plain(t)
                ),
            )
            for w in words
        ]
        return Worded(shape, conditions, branches, name)


def _as_comparisons(condition: Condition, fact: Fact) -> Condition:
    """A list of conditions has no "or", so one that needs it stays as it was."""
    parts = condition.parts if isinstance(condition, Junction) else ()
    if (
        isinstance(condition, Junction)
        and parts
        and (not condition.is_all or any(isinstance(p, Junction) for p in parts))
    ):
        return Comparison(shrunk(fact[0]), fact[1], ZERO)
    return condition
