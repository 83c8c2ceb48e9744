"""This module derives the forms of a word's angles from the geometry, not from their expansions.

It serves a constant target, a stretch of a sweep and a family under assumptions alike: they differ
only in their `Domain`. An angle is a sum of the solver's named angles φ₁, φ₂, α, γ and t₂. Each is
factored with δ and the target's angles as symbols, and an end angle is also tried as one arc. Where
that gives no short form, a corner is given by the law of cosines in θ, and θ, φ₁ and φ₂ by the
target's quaternion.

For example, with axes 40° apart the solver builds the middle angle of Ry(1) as an atan2 of a long
root. As the corner t₂, it has a short form:

>>> from symeuler._algebra.forms import to_text
>>> from symeuler._rotations.geometry.axes import AxisPair
>>> from symeuler._rotations.geometry.euler_view import View
>>> from symeuler._rotations.geometry.number_kinds import Exact
>>> from symeuler._rotations.geometry.vectors import Y
>>> from symeuler._rotations.pair.angles import words_of
>>> view = View(Target.of_turn(Y, ONE).matrix, Exact(AxisPair.of_angle(2 * PI / 9)))
>>> shape = Shape.of("121")
>>> derivation = Derivation(shape, [Sight.of(view, shape)])
>>> to_text(derivation.solved_form(words_of(view, shape)[0], 1).whole)
'2*asin(sin(1/2)/sin(2*pi/9))'
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial
from typing import Any, NamedTuple

from symeuler._algebra.forms import joined_terms, size
from symeuler._algebra.forms.arcs import nearest_turn
from symeuler._algebra.forms.domain import Domain
from symeuler._algebra.forms.guessing import proved_equal
from symeuler._algebra.forms.patterns import has_an_arc, inside_abs
from symeuler._algebra.forms.sums import linear_terms
from symeuler._algebra.forms.tidying import (
    NO_FORM,
    AngleTidier,
    best_sum,
    leading,
    lightest,
    plain_form,
    plain_or,
    with_complement,
)
from symeuler._rotations.geometry.axes import LONGEST_CHEBYSHEV
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.word import SolvedArcs, Word
from symeuler._rotations.pair.angles import named_word
from symeuler._rotations.pair.filled_forms import Filler
from symeuler._rotations.pair.framed_quaternion import SHORT_EULER_ANGLE
from symeuler._rotations.pair.general_forms import GeneralForms
from symeuler._rotations.pair.named_arcs import (
    AZIMUTHS,
    CORNER_AT,
    CORNERS,
    Gauge,
    NamedArcs,
    Sight,
)
from symeuler._rotations.pair.named_steps import NAMELESS, SHORT, Definitions, Form, LateForm, Names
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import (
    ONE,
    PI,
    ZERO,
    Real,
    rational,
    substitute,
    symbol,
    symbols,
    total,
)
from symeuler._trusted.exact.functions import unchecked_acos
from symeuler._trusted.exact.real import walk
from symeuler._trusted.exact.signs import apparent_sign

_SHORT_CORNER = 22  # tokens up to which a corner needs no law, which has about as many
_SHORT_EULER_FORMULA = 100  # tokens up to which θ, φ₁ or φ₂ of a family needs no quaternion
_SHORT_END = 12  # tokens up to which an end angle is not tried as one arc
_ROLES = ("theta", *AZIMUTHS, *CORNERS)

Finish = Callable[[Real], Real]  # it adds to an angle the full turns that its form should have


@dataclass(frozen=True)
class Style:
    """A style says what a derivation knows and does beyond the usual."""

    tagged: bool = False  # names carry the shape's end axes, so that shapes can share a page
    keeps_names: bool = False  # the angles are staged by the law of cosines, however short they are
    su2: bool = False  # φ₁ and φ₂ give the quaternion with its sign, and the corners lie in [0, π]
    pole: int = 0  # 1 or −1 if the target of a family always takes v to that multiple of u
    length: Real | None = None  # of a word that is longer than its shape by pairs of half-turns


class _Spelling(NamedTuple):
    """These are the best forms of a role, and whether its name stands for the general formula."""

    forms: list[Real]
    is_general: bool = False


class GaugeFailed(Exception):
    """Factoring has failed for a role, in a gauge that has no general formula."""


class Derivation:
    """A derivation finds the forms for the words of one shape, that hold on a domain.

    The first of the `sights` is the solver's. Any other has the same numbers, spelled differently.
    """

    def __init__(
        self,
        shape: Shape,
        sights: Sequence[Sight],
        target: Target | None = None,
        domain: Domain | None = None,
        style: Style = Style(),
    ) -> None:
        self._arguments = shape, sights, target, domain, style
        self.shape = shape
        self.axes = sights[0].axes
        self.tidier = AngleTidier(domain)
        self.domain = self.tidier.domain
        self._sights = sights
        self._target = target
        self._style = style
        self._names = Names(self.tidier, self.domain.names)
        self._values: dict[str, Real] = {}  # of the roles at a point, as the solver has them
        if self.domain.is_a_point:
            self._values["theta"] = unchecked_acos(sights[0].cosine)
        self._forms: dict[Real, Form] = {}  # of the angles at a point
        self._spellings: dict[tuple[str, Gauge], _Spelling] = {}
        self._stages: dict[tuple[str, Gauge], Real] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Derivation, self._arguments  # what it remembers means nothing in another process

    @cached_property
    def _arcs(self) -> list[NamedArcs]:
        length: int | Real = self.shape.length
        if self._style.length is not None:
            length = self._style.length
        return [NamedArcs(sight, self.shape, length, self.tidier.arcs) for sight in self._sights]

    @cached_property
    def _general(self) -> GeneralForms:
        length = self._style.length
        return GeneralForms(
            self.shape, length, self._sights[0], self._arcs[0], self._target, self.tidier
        )

    # The angles of a word at a point

    def solved_form(self, word: Word, position: int) -> Form:
        """Return the form of an angle of a word that the solver found for a constant target."""
        angle = word.angle(position)
        if word.arcs is None or not angle.args:
            return Form.plain(self.tidier(angle))
        self._learn(word.arcs)
        staged = named_word(self.axes, self.shape, word.arcs.branch)
        return self._constant_form(staged.angle(position - word.padding), angle)

    def _learn(self, solved: SolvedArcs[Real]) -> None:
        """Keep the values of the roles, from the first word of this shape that is asked about."""
        for role, value in zip(
            (*AZIMUTHS, *CORNERS), (*solved.azimuths, *solved.corners), strict=False
        ):
            self._values.setdefault(role, value)

    def theta_form(self, factor: int, shift: Real, value: Real) -> Form:
        """Return the form of factor·θ + shift, which is this value, for a constant target."""
        return self._constant_form(symbol("theta") * factor + shift, value)

    def _constant_form(self, staged: Real, angle: Real) -> Form:
        """Return the form of an angle that is `staged` up to full turns. Equal angles share it."""
        for earlier, form in self._forms.items():
            if earlier is angle or (
                apparent_sign(earlier - angle) == 0 and proved_equal(earlier, angle)
            ):
                return form
        try:
            self._forms[angle] = self._new_constant_form(staged, angle)
        except Undecided:
            self._forms[angle] = Form.plain(angle)
        return self._forms[angle]

    def _new_constant_form(self, staged: Real, angle: Real) -> Form:
        plain = plain_form(angle)
        if plain is not None:
            return Form.plain(plain)
        values = [self._value_of(term) * rational(q) for q, term in linear_terms(staged)]
        staged += PI * (2 * nearest_turn(total(values), angle))
        whole = self._best_sum(staged, Gauge.PLAIN, joined_terms)
        if size(whole) <= _SHORT_END:
            whole = min(with_complement(whole), key=size)
        if self._filler is None:
            whole = self._or_one_arc(whole, staged, Gauge.PLAIN, partial(self.near, angle))
            if apparent_sign(whole - angle) != 0:  # a fault in a form must never reach the user
                return Form.plain(angle)
        whole = self.tidier.or_guessed(angle, whole, thorough=self._filler is None)
        return LateForm(whole, partial(self._in_names, whole, staged, Gauge.PLAIN))

    def _value_of(self, term: Real) -> Real:
        if term.is_symbol:
            return self._values[term.name]
        return term

    @cached_property
    def _filler(self) -> Filler | None:
        """Return what fills in the forms, if the target's entries are unrelated fractions."""
        axes, cosine, view = self._sights[0]
        if view is None or not self.domain.is_a_point or self.shape.length > LONGEST_CHEBYSHEV:
            return None
        if not all(x.is_rational and x.numerator != 0 for row in view.matrix for x in row):
            return None
        pairs = [(view.matrix[i][j], view.matrix[j][i]) for i, j in ((0, 1), (0, 2), (1, 2))]
        if any(abs(x.fraction) == abs(y.fraction) for x, y in pairs):
            return None  # a component of the quaternion is 0, and so factors may cancel
        return Filler(axes, self.shape.length, cosine)

    def near(self, value: Real, angle: Real) -> Real:
        """Return the angle with the full turns that bring it nearest to a value, at the sample."""
        turns = nearest_turn(self.domain.at_sample(angle), value)
        return joined_terms(angle + PI * (2 * turns))

    # The angles of a family

    def take_corners(self, corners: Sequence[Real]) -> None:
        """Take these multiples of π for t₂, α and γ, since the triangle is known to be flat."""
        self._values.update(zip(CORNERS, corners, strict=True))

    def is_steady(self, angle: Real) -> bool:
        """Say whether no term of an angle jumps by a full turn that the domain forbids."""
        return all(self.domain.allows(term) for _, term in linear_terms(angle))

    def gauges(self) -> list[Gauge]:
        """Return the gauges that may give different formulas, for a word with a triangle."""
        found = [Gauge.PLAIN]
        if self._style.su2:
            return found
        if not self.domain.proves(self._arcs[0].sin_arm, ">="):
            found.append(Gauge.ARM)
        with suppress(*NO_FORM):
            signs = [self._arcs[0].shared_sign(azimuth) for azimuth in AZIMUTHS]
            if any(sign.open for sign in signs) and not self._style.keeps_names:
                found += [Gauge.SHARED, Gauge.SHARED_HEIGHT]
        return found

    def whole(self, staged: Real, gauge: Gauge, finish: Finish) -> Real:
        """Return a sum of roles as one formula. This raises GaugeFailed in a gauge that fails."""
        whole = self._best_sum(staged, gauge, finish)
        if self._style.su2 or self._style.pole != 0:
            return whole
        return self._or_one_arc(whole, staged, gauge, finish)

    def form(self, staged: Real, gauge: Gauge, finish: Finish) -> Form:
        """Return the form of a sum of roles, as `whole` does, but with names if it is long."""
        whole = self.whole(staged, gauge, finish)
        form = self._in_names(whole, staged, gauge)
        if form.staged is form.whole:
            return form
        without_names = joined_terms(self._names.whole(form.staged))
        turns = joined_terms(finish(without_names) - without_names)
        return Form(whole, joined_terms(form.staged + turns), form.definitions, form.keeps_names)

    @property
    def theta(self) -> Real:
        """Return θ as one formula."""
        return self._spelling("theta", Gauge.PLAIN).forms[0]

    def theta_and_delta(self) -> tuple[Real, Real]:
        """Return what stands for θ and for δ in the staged forms."""
        return self._staged_theta(), self._general.delta_in(self._named)

    def definitions(self, staged: Sequence[Real]) -> Definitions:
        """Return the definitions that some staged numbers need."""
        return self._names.definitions(total(staged))

    # A sum of roles as one formula

    def _best_sum(self, staged: Real, gauge: Gauge, finish: Finish) -> Real:
        """Return a sum of roles, with the forms of its arcs that make it weigh least."""
        choices: list[tuple[Fraction, list[Real]]] = []
        for coefficient, term in linear_terms(staged):
            if term.is_symbol and term.name in _ROLES:
                choices.append((coefficient, self._spelling(term.name, gauge).forms))
            else:
                choices.append((coefficient, [term]))
        return best_sum(choices, finish)

    def _or_one_arc(self, whole: Real, staged: Real, gauge: Gauge, finish: Finish) -> Real:
        """Return an end angle, which is an azimuth ± its corner, as one arc if that is shorter."""
        if size(whole) <= _SHORT_END or self._sights[0].view is None:
            return whole
        weights = {term.name: q for q, term in linear_terms(staged) if term.is_symbol}
        found = [whole]
        for azimuth, corner in CORNER_AT.items():
            if azimuth not in weights or corner not in weights or self._is_polar:
                continue
            side = rational(weights[azimuth])
            shift = total(
                term * rational(q) for q, term in linear_terms(staged) if not term.is_symbol
            )
            for arcs in self._arcs:
                with suppress(*NO_FORM):
                    first = arcs.direction(azimuth, gauge)
                    second = arcs.direction(corner, gauge)
                    if weights[corner] != weights[azimuth]:
                        second = second._replace(y=-second.y)
                    forms = leading(self.tidier.arcs.forms_of_sum(first, second))
                    found += [finish(form * side + shift) for form in forms]
        return lightest(found)

    # The forms of one role

    @property
    def _is_polar(self) -> bool:
        """Say whether the target may take v to ±u, where the solver makes φ₂ the number 0."""
        return self._style.pole != 0 or self._values.get("phi2", ONE).is_literally(0)

    def _spelling(self, role: str, gauge: Gauge) -> _Spelling:
        if role == "gamma" and self.shape.length == 3 and self._style.length is None:
            if gauge is Gauge.PLAIN:
                role = "alpha"  # the triangle is isosceles
        if (role, gauge) not in self._spellings:
            self._spellings[role, gauge] = self._new_spelling(role, gauge)
        return self._spellings[role, gauge]

    def _new_spelling(self, role: str, gauge: Gauge) -> _Spelling:
        """Return the forms that factoring finds or, if those are long, the general formula."""
        special = self._special_forms(role)
        if special is not None:
            return _Spelling(special)
        factored = self._factored_forms(role, gauge)
        has_a_general_form = gauge in (Gauge.PLAIN, Gauge.ARM)
        is_long = not factored or size(factored[0]) > SHORT
        if role in AZIMUTHS and is_long and has_a_general_form and not self.domain.is_a_point:
            halves = filter(self.is_steady, self._general.by_halves(role))
            factored = sorted([*factored, *halves], key=size)[:1]
        if factored and (self._is_good_enough(role, factored[0]) or not has_a_general_form):
            return _Spelling(factored)
        if not has_a_general_form:
            raise GaugeFailed
        if factored and self._filler is not None:
            return _Spelling(factored, is_general=True)
        general = self._general.whole(role, gauge)
        if factored and size(factored[0]) < size(general):
            return _Spelling(factored, is_general=True)
        return _Spelling([general], is_general=True)

    def _special_forms(self, role: str) -> list[Real] | None:
        """Return the forms of a role that is no arc of its usual direction, and otherwise None."""
        value = self._values.get(role)
        if value is not None and not value.args:
            return [value]
        if role == "middle" and self._style.pole != 0:
            side = self.tidier.signum(self._arcs[0].sin_arm) * self._style.pole
            return [PI / 2 - PI / 2 * side]
        if role not in AZIMUTHS:
            return None
        if value is not None and (self._is_polar or self._sights[0].view is None):
            if value.is_arc:
                return self.tidier.spellings(value)
            return [self.tidier(value)]
        if self._style.su2:
            return [self._general.signed_azimuth(role, self._style.pole)]
        if self._style.pole != 0 and role == "phi2":
            return [ZERO]
        if self._style.pole != 0:
            return self._general.spin(self._style.pole)
        return None

    def _factored_forms(self, role: str, gauge: Gauge) -> list[Real]:
        """Return the best forms that factoring finds for a role in any sight, shortest first."""
        value = self._values.get(role)
        if value is not None and self._filler is not None:
            forms = plain_or(value, partial(self._filler.forms, role, value))
            if role == "theta":
                return forms[:1]
            return forms
        is_exact = role == "theta" or self._style.su2
        forms = []
        for arcs in self._arcs:
            direction = partial(arcs.direction, role, gauge)
            forms += self.tidier.factored(direction, value, is_exact)
        forms.sort(key=size)
        if role == "theta":
            return forms[:1]  # so that 2δ − θ does not turn into asin(…) − π/18 and hide the bound
        return leading(forms)

    def _is_good_enough(self, role: str, factored: Real) -> bool:
        if role not in CORNERS and self.domain.is_a_point:
            return size(factored) <= SHORT_EULER_ANGLE
        if role not in CORNERS:
            return size(factored) <= _SHORT_EULER_FORMULA
        if self._style.keeps_names:
            return not has_an_arc(factored)
        return size(factored) <= _SHORT_CORNER

    # A sum of roles in names

    def _in_names(self, whole: Real, staged: Real, gauge: Gauge) -> Form:
        """Return the form with a name for each long role, unless the whole is short."""
        keeps_names = self._style.keeps_names
        if not whole.args or (size(whole) <= SHORT and not keeps_names):
            return Form.plain(whole)
        parts = []
        for coefficient, term in linear_terms(staged):
            if term.is_symbol and term.name in _ROLES:
                term = self._stage(term.name, gauge)
            parts.append(term * rational(coefficient))
        in_names = joined_terms(total(parts))
        names = [term.name for _, term in linear_terms(in_names) if term.is_symbol]
        definitions = self._names.definitions(in_names)
        own = {name: x for name, x in definitions if name in names}
        is_alone = len(own) == 1 and "theta" not in symbols(staged)
        if is_alone and size(*own.values()) <= SHORT:  # the angle has a name already
            in_names = joined_terms(substitute([in_names], own)[0])
            definitions = self._names.definitions(in_names)
        if not definitions:
            return Form.plain(whole)
        return Form(whole, in_names, definitions, keeps_names)

    def _stage(self, role: str, gauge: Gauge) -> Real:
        """Return the name of a role, or what stands for it in other names. t₂ has no name."""
        if (role, gauge) not in self._stages:
            spelling = self._spelling(role, gauge)
            whole = lightest(spelling.forms)
            staged = whole
            if spelling.is_general:
                staged = self._general.staged(role, gauge, self._named, self._staged_theta)
            if role != "middle":
                staged = self._named(role, staged, whole)
            self._stages[role, gauge] = staged
        return self._stages[role, gauge]

    def _staged_theta(self) -> Real:
        return self._stage("theta", Gauge.PLAIN)

    def _named(self, role: str, staged: Real, whole: Real) -> Real:
        """Return a name for a role, δ or a component, unless it reads as well without one.

        θ and δ stand under sines, where even a short arc or absolute value is hard to read.
        """
        name = role
        if self._style.tagged and role not in (*AZIMUTHS, *CORNERS, "delta"):
            name += f"{self.shape.left}{self.shape.right}"
        nameless = NAMELESS
        is_hard_to_read = any(node.is_arc or inside_abs(node) is not None for node in walk([whole]))
        if is_hard_to_read and (role in ("theta", "delta", "omega") or self._style.keeps_names):
            nameless = 0
        return self._names.named(name, staged, whole, nameless)
