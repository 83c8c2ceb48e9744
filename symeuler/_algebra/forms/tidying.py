"""This module finds the form of a number that a person would write.

Factoring and digits propose forms. The one with the fewest numbers, names and operators is used,
once it is proved equal. An angle is taken as a sum of arcs: each arc gets its few best forms, and
the combination with the shortest sum wins, since their multiples of π may cancel.

>>> from symeuler._algebra.forms.printing import to_text
>>> from symeuler._trusted.exact import atan2
>>> to_text(tidy_angle(atan2(square_root(rational(8)), -ONE)))
'pi - acos(1/3)'
>>> to_text(tidy(cos(PI / 8) ** 2 - sin(PI / 8) ** 2))
'sqrt(2)/2'
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from itertools import islice, product

from symeuler._algebra.forms import guessing
from symeuler._algebra.forms.arcs import Arcs, Direction
from symeuler._algebra.forms.domain import Domain, side_of
from symeuler._algebra.forms.guessing import proved_equal
from symeuler._algebra.forms.patterns import has_a_wave, with_abs_replaced
from symeuler._algebra.forms.printing import (
    has_a_minus,
    length,
    shortest_of,
    shown_parts,
    size,
    unless_far_longer,
)
from symeuler._algebra.forms.shrinking import GIVING_UP, Shrinker, shrunk
from symeuler._algebra.forms.square_roots import SquareRoots
from symeuler._algebra.forms.sums import joined_terms, linear_terms
from symeuler._algebra.forms.tree_building import shown_args
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact.elementary import cos, sin, square_root
from symeuler._trusted.exact.functions import DomainError, asin, atan, atan2, rebuilt, signum
from symeuler._trusted.exact.real import (
    HALF,
    ONE,
    PI,
    ZERO,
    Real,
    rational,
    structure,
    symbols,
    total,
    walk,
)
from symeuler._trusted.exact.signs import floor, sign, sign_if_constant
from symeuler._trusted.exact.zero_test.zero_proof import legs

_MOST_GUESSES = 4  # a guess agrees to 96 bits, so the first is nearly always right
_MOST_ARCS_COMBINED = 2  # with more, the combinations of their forms are too many to try
_NODES_OF_ONE_WAVE = 3  # as in −cos(1), whose nodes are the minus, the cosine and the 1

# These sizes are in tokens.
_SMALLEST_TIDIED = 4  # below this, no shorter form of a constant is sought
_BRIEF = 8  # up to this, no shorter form of an angle or of its parts is sought
_LARGEST_GUESSED = 120  # a larger form is unlikely to hide a short one
_SHORT_ARC = 24  # up to this, an arc's normal form is not tried beside its factored ones
_LONGEST_FACTORED_ROOT = 14  # in a constant; the factors of a longer one seldom cancel
_SLACK = 4  # a form may be longer than the best by this much, and still win in a sum
_COST_OF_A_NESTED_ROOT = 2
_COST_OF_A_POLE = 3
_COST_OF_TWO_MINUSES = 2

# These lengths are in characters.
_LONGEST_SURD = 16  # a longer number may be a surd in disguise
_LONGEST_SHRUNK = 300  # a longer number that does not factor is left as it was built


# After any of these, a search has found no form.
NO_FORM = (*GIVING_UP, DomainError, ZeroDivisionError)


# Numbers


def _is_one_wave(x: Real) -> bool:
    """Say whether x is little more than one sine or cosine of a plain angle."""
    if len(walk([x])) > _NODES_OF_ONE_WAVE:
        return False
    return x.is_sin_or_cos or any(arg.is_sin_or_cos for arg in x.args)


def _cheaply_tidied(x: Real) -> Real:
    """Return a constant shrunk, or as the surd that it is proved to be."""
    if _is_one_wave(x):
        return x  # it stays in the angle that it was given in
    x = shrunk(x)
    if length(x) > _LONGEST_SURD:
        with suppress(Undecided):
            guess = guessing.surd(x)
            if guess is not None and proved_equal(x, guess):
                return guess
    return x


def settled(x: Real) -> Real:
    """Return a cheap short form to compute with. x may hold parameters.

    A constant that is 0 comes back as the literal 0.
    """
    side = sign_if_constant(x)
    if side is None:
        return shrunk(x)
    if side == 0:
        return ZERO
    return _cheaply_tidied(x)


def tidy(x: Real) -> Real:
    """Return a short form of a constant that is not an angle."""
    if not x.args:
        return x
    best = _cheaply_tidied(x)
    if not best.args or not _SMALLEST_TIDIED <= size(best) < _LARGEST_GUESSED:
        return best
    with suppress(*GIVING_UP):
        forms = []
        guess = guessing.quadratic(best)
        if guess is not None:
            forms.append(guess)
        roots = SquareRoots(Domain())
        forms.append(roots.written(roots.signed(x)))
        for form in sorted(forms, key=size):
            if size(form) <= size(best) and proved_equal(best, form):
                return form
    return best


# Angles


def _has_a_pole_in_an_arc(parts: list[Real]) -> bool:
    """Say whether an arc tangent among the parts divides by the sine of a parameter."""
    tangents = [node.args[0] for node in parts if node.is_atan2 and not node.is_asin]
    for node in walk(tangents):
        if node.is_negative_power and node.args[0].is_sin and symbols(node):
            return True
    return False


def _weight(x: Real) -> int:
    """Return the size of x, with something added for three things that a person would avoid.

    They are a root inside a root, −acos(−y), and a parameter's cotangent inside an arc tangent,
    which has no series at 0.
    """
    weight = size(x)
    parts = shown_parts(x)
    for node in parts:
        if node.is_radical and any(inner.is_radical for inner in walk(node.args)):
            weight += _COST_OF_A_NESTED_ROOT
    for coefficient, term in linear_terms(x):
        if coefficient < 0 and term.is_acos and symbols(term) and has_a_minus(term.args[0]):
            weight += _COST_OF_TWO_MINUSES
    if _has_a_pole_in_an_arc(parts):
        weight += _COST_OF_A_POLE
    return weight


def _is_better(form: Real, other: Real) -> bool:
    """Say whether the form weighs less than the other, or as much but has a smaller size."""
    return (_weight(form), size(form)) < (_weight(other), size(other))


def _half_turns_and_arc_of_surds(terms: list[tuple[Fraction, Real]]) -> Real | None:
    """Return the short form of a sum that is k·π ± one arc of surds, and None for any other."""
    others = []
    for coefficient, term in terms:
        is_half_turns = term is PI and coefficient.denominator == 1
        if not is_half_turns:
            others.append((coefficient, term))
    if len(others) != 1:
        return None
    [(side, arc)] = others
    if abs(side) != 1 or not arc.is_arc:
        return None
    form = guessing.arc_of_surds(arc)
    if form is None:
        return None
    half_turns = total(term * rational(q) for q, term in terms if term is not arc)
    return joined_terms(half_turns + form * rational(side))


def plain_form(x: Real) -> Real | None:
    """Return a form of a constant angle, if it is of a common kind.

    The kinds are k·π ± an arc of surds, and those of `guessing.plain_angles`.
    """
    form = _half_turns_and_arc_of_surds(linear_terms(x))
    if form is not None:
        return form
    for guess in islice(guessing.plain_angles(x), _MOST_GUESSES):
        if proved_equal(x, guess):
            return guess
    return None


def with_complement(angle: Real) -> list[Real]:
    """Return an angle that has one arc, and then by that arc's complement, whose π/2 may cancel."""
    for side, arc in linear_terms(angle):
        if arc.is_acos or (arc.is_atan and sign_if_constant(arc.args[0]) == 1):
            if arc.is_acos:
                complement = asin(arc.args[0])
            else:
                complement = atan(1 / arc.args[0])
            return [angle, joined_terms(angle + (PI / 2 - complement - arc) * rational(side))]
    return [angle]


def plain_or(arc: Real, search: Callable[[], list[Real]]) -> list[Real]:
    """Return the plain forms of a constant arc or, if it has none, those that a search finds."""
    plain = plain_form(arc)
    if plain is not None:
        return with_complement(plain)
    with suppress(*NO_FORM):
        return search()
    return []


def best_sum(
    choices: Sequence[tuple[Fraction, Sequence[Real]]],
    finished: Callable[[Real], Real] = joined_terms,
) -> Real:
    """Return Σ coefficient·form, with the choice among each term's forms that weighs least."""
    forms_of_terms = [forms for _, forms in choices]
    if sum(len(forms) > 1 for forms in forms_of_terms) > _MOST_ARCS_COMBINED:
        forms_of_terms = [forms[:1] for forms in forms_of_terms]
    coefficients = [rational(coefficient) for coefficient, _ in choices]
    sums = []
    for chosen in product(*forms_of_terms):
        parts = [form * q for form, q in zip(chosen, coefficients, strict=True)]
        sums.append(finished(total(parts)))
    return lightest(sums)


def lightest(forms: Sequence[Real]) -> Real:
    """Return the first of the forms that weigh least. A lone form is not weighed."""
    if len(forms) == 1:
        return forms[0]
    bound = _weight(min(forms, key=size))  # no form weighs less than its size
    rivals = [form for form in forms if size(form) <= bound]
    if len(rivals) == 1:
        return rivals[0]
    return min(rivals, key=_weight)


def leading(forms: Sequence[Real]) -> list[Real]:
    """Return the forms that are about as short as the first, which is the shortest."""
    if len(forms) < 2:
        return list(forms)
    return [form for form in forms if size(form) <= size(forms[0]) + _SLACK]


class AngleTidier:
    """A tidier finds short forms of angles that hold on its domain.

    It remembers the parts that several angles share.
    """

    def __init__(self, domain: Domain | None = None) -> None:
        if domain is None:
            domain = Domain()
        self.domain = domain
        self.shrink = Shrinker()
        self._done: dict[Hashable, Real] = {}  # by the structure of an angle
        self._spellings: dict[Hashable, list[Real]] = {}  # by the structure of an arc

    def __reduce__(self) -> tuple[type[AngleTidier], tuple[()]]:
        return AngleTidier, ()  # only that of a point is ever stored, and it need remember nothing

    @cached_property
    def arcs(self) -> Arcs:
        """Return the finder of an arc's forms. Most angles need none, so it is made late."""
        return Arcs(self.domain)

    def __call__(self, x: Real) -> Real:
        """Return a short form of an angle. With parameters, an atan2 may change by full turns."""
        if not x.args:
            return x
        key = structure(x)
        if key not in self._done:
            try:
                self._done[key] = self._tidied(x)
            except Undecided:
                self._done[key] = x
        return self._done[key]

    def number(self, x: Real) -> Real:
        """Return a short form of a number that stands inside an angle, such as its cosine."""
        try:
            factored = self.arcs.roots.written(self.arcs.roots.signed(x))
            if symbols(x):
                factored = unless_far_longer(factored, self.domain.ring.short(x))
        except GIVING_UP:
            if length(x) > _LONGEST_SHRUNK:
                return x
            return self.shrink(x)
        if size(factored) <= _BRIEF:
            return factored
        return unless_far_longer(factored, self.shrink(x))

    def signum(self, x: Real) -> Real:
        """Return the sign of a number that is never 0, without the factors of known sign."""
        side = side_of(self.domain.signs(x))
        if side is not None:
            return rational(side)
        forms = [signum(x)]
        with suppress(*NO_FORM):
            forms.append(self.arcs.roots.written(self.arcs.roots.signed(x).sign))
        return shortest_of(forms)

    def _tidied(self, x: Real) -> Real:
        """Return the best sum of forms of the terms of x. A constant may be guessed whole."""
        terms = linear_terms(x)
        if symbols(x):
            return self._best_sum(terms)
        plain = plain_form(x)
        if plain is not None:
            return plain
        return self.or_guessed(x, self._best_sum(terms))

    def _best_sum(self, terms: list[tuple[Fraction, Real]]) -> Real:
        choices = []
        for coefficient, term in terms:
            if term.is_arc:
                choices.append((coefficient, self.spellings(term)))
            else:
                choices.append((coefficient, [term]))
        return best_sum(choices)

    def or_guessed(self, x: Real, best: Real, thorough: bool = True) -> Real:
        """Return the best form so far of a constant angle, unless its digits show a better one.

        Unless it is `thorough`, only an angle with a rational tan² is looked for.
        """
        if size(best) > _BRIEF:
            guess = guessing.acute_angle(x)
            if guess is None and thorough and size(best) < _LARGEST_GUESSED:
                guess = self._guess(x)
            if guess is not None and _is_better(guess, best) and proved_equal(best, guess):
                return guess
        return best

    def _guess(self, x: Real) -> Real | None:
        """Guess a constant angle as one arc, if its cos² seems to be of the form p + q·√n."""
        cos_squared = guessing.quadratic(cos(x) ** 2)
        if cos_squared is None:
            return None
        cosine = square_root(cos_squared) * sign(cos(x))
        sine = square_root(1 - cos_squared) * sign(sin(x))
        whole_turns = PI * (2 * floor(x / (2 * PI) + HALF))
        with suppress(*GIVING_UP):
            arcs = Arcs(Domain())
            forms = arcs.forms(arcs.direction(sine, cosine, ONE))
            if forms:
                return lightest([joined_terms(whole_turns + form) for form in forms])
        return None

    def spellings(self, arc: Real) -> list[Real]:
        """Return the best forms of an inverse function's value, with the shortest first."""
        key = structure(arc)
        if key not in self._spellings:
            forms = self._new_spellings(arc)
            self._spellings[key] = [with_abs_replaced(form, self._known_abs) for form in forms]
            for form in self._spellings[key]:  # whose own arcs need no second search
                for _, term in linear_terms(form):
                    if term.is_arc:
                        self._spellings.setdefault(structure(term), with_complement(term))
        return self._spellings[key]

    def _known_abs(self, x: Real) -> Real | None:
        """Return |x| as x or −x, if it has parameters and the domain knows its sign."""
        if not symbols(x) or side_of(self.domain.signs(x)) is None:
            return None
        return self.domain.absolute(x)

    def spellings_of_point(self, y: Real, x: Real) -> list[Real]:
        """Return the best forms of atan2(y, x), modulo 2π. One leg may be 0 throughout."""
        forms = self.factored(lambda: self.arcs.direction(y, x), None, exact=False)
        if forms:
            return forms
        return [atan2(self.number(y), self.number(x))]

    def _new_spellings(self, arc: Real) -> list[Real]:
        tidier = self
        if not symbols(arc):
            if not self.domain.is_a_point:
                tidier = AngleTidier()
            with suppress(*NO_FORM):
                if tidier._is_too_long(arc):
                    forms = plain_or(arc, lambda: [tidier._with_long_legs(arc)])
                    if not forms:
                        return [arc]
                    return forms
        x, y = legs(arc)
        radius = None
        if arc.is_acos:
            y = square_root((1 - x) * (1 + x))
        if arc.is_acos or arc.is_asin:
            radius = ONE
        forms = []
        is_exact = arc.is_acos or arc.is_written_as_atan2 or tidier.domain.is_a_point
        if is_exact:  # an asin or an atan of parameters may not change by full turns
            forms = tidier.factored(lambda: tidier.arcs.direction(y, x, radius), arc, arc.is_acos)
        if forms and size(forms[0]) <= max(_SHORT_ARC, size(arc) * 2 // 3):
            return forms
        if not forms and not symbols(arc):
            with suppress(*NO_FORM):
                return [shortest_of([tidier._with_long_legs(arc), arc])]
        shrunk_arc = shrunk(arc)
        if not forms:
            return [shrunk_arc]
        ranked = sorted([*forms, shrunk_arc], key=size)
        return ranked[:-1]  # the shrunk arc has to displace another form

    def _is_too_long(self, arc: Real) -> bool:
        """Say whether a constant arc has a leg of many terms, or a long root of waves in it."""
        roots = [node for node in shown_parts(arc) if node.is_radical and node.args[0].args]
        for root in roots:
            if size(root) > _LONGEST_FACTORED_ROOT and has_a_wave(root):
                return True
        return any(map(self.domain.ring.is_a_long_sum, shown_args(arc)))

    def _with_long_legs(self, arc: Real) -> Real:
        """Return a constant arc, which is too long to factor, with its terms collected."""
        if not arc.is_written_as_atan2:
            return rebuilt(arc, [self._with_sums_collected(arg) for arg in arc.args])
        y, x = map(self.domain.ring.collected, arc.args)
        angle = atan(y / x)
        if sign(x) > 0:
            return angle
        return angle + PI * sign(y)

    def _with_sums_collected(self, x: Real) -> Real:
        """Return a product with each factor that is a sum collected, if that is shorter."""
        if x.is_product or x.is_negation:
            return rebuilt(x, [self._with_sums_collected(arg) for arg in x.args])
        if x.is_sum_or_difference:
            return shortest_of([x, self.domain.ring.collected(x)])
        return x

    def factored(
        self, direction: Callable[[], Direction], value: Real | None, exact: bool
    ) -> list[Real]:
        """Return the best forms that factoring finds for the arc of a direction, if it finds any.

        The direction is asked for only if the digits of the arc's `value` show no plain form.
        """

        def by_factoring() -> list[Real]:
            return leading(self.arcs.forms(direction(), exact))

        if value is not None and self.domain.is_a_point:
            return [
                form for form in plain_or(value, by_factoring) if size(form) <= _LARGEST_GUESSED
            ]
        with suppress(*NO_FORM):
            forms = by_factoring()
            if forms and not symbols(forms[0]):
                return [tidy_angle(forms[0])]
            return forms
        return []


def tidy_angle(x: Real) -> Real:
    """Return a short form of an angle, such as pi/2, pi - acos(1/3) or atan(sqrt(2))."""
    return AngleTidier()(x)
