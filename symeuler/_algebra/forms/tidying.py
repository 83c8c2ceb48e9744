"""The form of a number that a person would write.

Factoring and digits propose forms, and the one with the fewest numbers, names and operators is used
once it is proved equal. A failure here costs looks, never correctness.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from itertools import islice, product
from operator import mul

from symeuler._algebra.forms import guessing
from symeuler._algebra.forms.arcs import Arcs
from symeuler._algebra.forms.directions import is_the_arc
from symeuler._algebra.forms.extent import Extent
from symeuler._algebra.forms.guessing import proved_equal
from symeuler._algebra.forms.printing import length, shown_parts, size, unless_far_longer
from symeuler._algebra.forms.shrinking import (
    GIVING_UP,
    Shrinker,
    joined_terms,
    linear_terms,
    shrunk,
)
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import real
from symeuler._trusted.exact.elementary import cos, sin, square_root
from symeuler._trusted.exact.functions import DomainError
from symeuler._trusted.exact.real import HALF, ONE, PI, ZERO, Real, rational, total, walk
from symeuler._trusted.exact.signs import floor, sign, sign_if_constant
from symeuler._trusted.exact.zero_test.zero_proof import legs

_MOST_GUESSES = 4
_BRIEF = 8  # tokens, below which nothing shorter is sought
_LARGEST_GUESSED = 120
_LONGEST_SHRUNK = 300  # characters of a number that does not factor, and is left as it was built
_SLACK = 4  # tokens by which a form may be longer than the best, and still win in a sum


def _weight(x: Real) -> int:
    """The size, with a root inside a root counted as the eyesore that it is.

    So is a cotangent of a parameter inside an arc tangent, which has no series at 0.
    """
    parts = shown_parts(x)
    roots = [node for node in parts if node.is_power and node.denominator > 1]
    nested = sum(any(n.is_power and n.denominator > 1 for n in walk(r.args)) for r in roots)
    inside = walk([node.args[0] for node in parts if node.is_atan2 and not node.is_asin])
    poles = (n for n in inside if n.is_power and n.numerator < 0 and n.args[0].is_sin)
    return size(x) + 2 * nested + 3 * any(map(real.symbols, poles))


def _guessed(x: Real) -> Real:
    if len(walk([x])) <= 3 and any(node.is_sin_or_cos for node in (x, *x.args)):
        return x  # one sine or cosine, which stays in the angle that it was given in
    x = shrunk(x)
    if length(x) > 16:
        with suppress(Undecided):
            return next((guess for guess in guessing.surds(x) if proved_equal(x, guess)), x)
    return x


def settled(x: Real) -> Real:
    """A cheap short form to compute with, which is literally 0 if x is 0. x may hold parameters."""
    side = sign_if_constant(x)
    return shrunk(x) if side is None else _guessed(x) if side else ZERO


def tidy(x: Real) -> Real:
    """A short form of a constant that is not an angle."""
    best = _guessed(x) if x.args else x
    if best.args and _BRIEF // 2 <= size(best) < _LARGEST_GUESSED:
        with suppress(*GIVING_UP):
            forms = (guessing.quadratic(best), Arcs(Extent()).number(x))
            for form in sorted((form for form in forms if form is not None), key=size):
                if size(form) <= size(best) and proved_equal(best, form):
                    return form
    return best


class AngleTidier:
    """Tidies angles, and remembers the parts that several of them share."""

    def __init__(self, extent: Extent | None = None) -> None:
        self.extent = extent or Extent()
        self.shrink = Shrinker()
        self._done: dict[Real, Real] = {}
        self._spellings: dict[Real, list[Real]] = {}

    @cached_property
    def arcs(self) -> Arcs:
        return Arcs(self.extent)

    def __call__(self, x: Real) -> Real:
        if x.args and x not in self._done:
            try:
                self._done[x] = self._tidied(x)
            except Undecided:
                self._done[x] = x
        return self._done.get(x, x)

    def number(self, x: Real) -> Real:
        """A short form of a part of an angle."""
        try:
            factored = self.arcs.number(x)
        except GIVING_UP:
            return x if length(x) > _LONGEST_SHRUNK else self.shrink(x)
        return factored if size(factored) <= _BRIEF else unless_far_longer(factored, self.shrink(x))

    def _tidied(self, x: Real) -> Real:
        terms = linear_terms(x)
        if self.extent.is_a_point and (plain := self._plain(x, terms)) is not None:
            return plain
        choices = [self.spellings(term) if term.is_arc else [term] for _, term in terms]
        if sum(len(choice) > 1 for choice in choices) > 2:
            choices = [choice[:1] for choice in choices]
        weights = [rational(q) for q, _ in terms]
        sums = (joined_terms(total(map(mul, parts, weights))) for parts in product(*choices))
        best = min(sums, key=_weight)
        if self.extent.is_a_point and size(best) > _BRIEF:
            for guess in self._guesses(x, best):
                if (_weight(guess), size(guess)) < (_weight(best), size(best)) and proved_equal(
                    best, guess
                ):
                    return guess
        return best

    def _plain(self, x: Real, terms: list[tuple[Fraction, Real]]) -> Real | None:
        """The common cases: kπ ± an angle of surds, and an angle that x was built from."""
        others = [(q, term) for q, term in terms if term is not PI or q.denominator > 1]
        if len(others) == 1 and abs(others[0][0]) == 1 and others[0][1].is_arc:
            q, arc = others[0]
            if (form := guessing.of_surds(arc)) is not None:
                rest = total(term * rational(n) for n, term in terms if term is not arc)
                return joined_terms(rest + form * rational(q))
        # Guesses that survive to here agree to 96 bits, so only a few need to be tried.
        guesses = islice(guessing.plain_angles(x), _MOST_GUESSES)
        return next((guess for guess in guesses if proved_equal(x, guess)), None)

    def _guesses(self, x: Real, best: Real) -> Iterator[Real]:
        if (acute := guessing.acute_angle(x)) is not None:
            yield acute
            return
        if (
            size(best) < _LARGEST_GUESSED
            and (square := guessing.quadratic(cos(x) ** 2)) is not None
        ):
            c, s = square_root(square) * sign(cos(x)), square_root(1 - square) * sign(sin(x))
            start = PI * (2 * floor(x / (2 * PI) + HALF))
            with suppress(*GIVING_UP):
                forms = [joined_terms(start + form) for form, _ in self.arcs.forms(s, c, ONE)]
                yield min(forms, key=_weight)

    def spellings(self, arc: Real) -> list[Real]:
        """The best forms of an inverse function's value, shortest first."""
        if arc not in self._spellings:
            self._spellings[arc] = self.found(arc)
        return self._spellings[arc]

    def found(self, arc: Real) -> list[Real]:
        x, y = legs(arc)
        if arc.is_acos:
            forms = self.factored(arc, square_root((1 - x) * (1 + x)), x, ONE, above=True)
        else:
            forms = self.factored(arc, y, x, ONE if arc.is_asin else None)
        return sorted([*forms, self.shrink(arc)], key=size)[: max(1, len(forms))]

    def factored(
        self, arc: Real, y: Real, x: Real, radius: Real | None, above: bool = False
    ) -> list[Real]:
        """The best forms of an arc that is atan2(y, x), if factoring finds any."""
        extent, kept = self.extent, list[Real]()
        if extent.is_a_point and (plain := self._plain(arc, [(Fraction(1), arc)])) is not None:
            if not any(term.is_arc for _, term in linear_terms(plain)):
                return [plain]
            kept.append(plain)
        try:
            forms = list(self.arcs.forms(y, x, radius, above))
        except (*GIVING_UP, DomainError):
            return kept
        for form, steady in sorted(forms, key=lambda pair: size(pair[0])):
            if size(form) > (size(kept[0]) + _SLACK if kept else _LARGEST_GUESSED):
                break
            if extent.defines(form) and (steady is None or extent.keeps_sign(steady)):
                kept.append(form)
        return kept if not kept or not extent.is_a_point or is_the_arc(kept[0], arc) else []


def tidy_angle(x: Real) -> Real:
    """A short form of an angle, such as pi/2, pi - acos(1/3) or atan(sqrt(2))."""
    return AngleTidier()(x)
