"""The form of a number that a person would write.

Digits suggest a short form, and it is used only once it is proved equal. Failing that, the normal
form is used where it is shorter. A failure here costs looks, never correctness.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from fractions import Fraction
from itertools import islice

from symeuler._errors import Undecided
from symeuler._exact import real
from symeuler._exact.algebra.normal import prime_powers
from symeuler._exact.algebra.relations import nearby_fraction
from symeuler._exact.algebra.zero import legs
from symeuler._exact.decide import floor, sign
from symeuler._exact.digits import fixed_point
from symeuler._exact.elementary import cos, sin, square_root
from symeuler._exact.functions import acos, atan, atan2
from symeuler._exact.real import ONE, PI, ZERO, Real, rational, structure, symbols, total, walk
from symeuler._forms.printing import LONGEST_SPACED, length, plain_text
from symeuler._forms.respelling import respellings
from symeuler._forms.shrinking import Shrinker, shrunk

_BITS = 112  # of the digits that guesses are made from
_UNIT = 1 << _BITS
_PI = fixed_point(PI, _BITS)
_MATCH = _BITS - 16
_CONFIRMING_STEPS = 200_000
_MOST_HINTS = 16
_MOST_GUESSES = 4
_FAMILIAR = {
    Fraction(1, 3): 6,
    Fraction(1): 4,
    Fraction(3): 3,
}  # tan²(π/n): by Niven, all there are
_SHORT = 200  # characters up to which forms are compared as text


def _printed_length(x: Real) -> int:
    estimate = length(x)
    return len(plain_text(x)) if estimate < _SHORT else estimate


def _shortest(forms: list[Real]) -> Real:
    return min(forms, key=_printed_length) if len(forms) > 1 else forms[0]


def _proved_equal(a: Real, b: Real) -> bool:
    try:
        return sign(a - b, _CONFIRMING_STEPS) == 0
    except Undecided:
        return False


def _surd(square: Fraction) -> Real:
    """√square as q·√n."""
    outside, inside = Fraction(1), 1
    for base, times in prime_powers(square) if square else ():
        outside, inside = outside * Fraction(base) ** (times // 2), inside * base ** (times % 2)
    return square_root(rational(inside)) * rational(outside) if square else ZERO


def _rational_square(x: Real) -> Fraction | None:
    """x², if x is a short product of rationals and their square roots."""
    if x.op == real.RATIONAL:
        return x.fraction**2
    if x.op == real.POWER and x.args[0].op == real.RATIONAL and x.d == 2 and abs(x.n) == 1:
        return x.args[0].fraction ** x.n
    if x.op == real.NEGATE or (x.op == real.MULTIPLY and x.args[0].op == real.RATIONAL):
        inner = _rational_square(x.args[-1])
        return inner and inner * (x.args[0].fraction ** 2 if x.op == real.MULTIPLY else 1)
    return None


def _algebraic_guesses(value: int) -> Iterator[Real]:
    if (q := nearby_fraction(value, _UNIT, _MATCH)) is not None:
        yield rational(q)
    elif q := nearby_fraction(value * value, _UNIT * _UNIT, _MATCH):
        yield _surd(q) * (1 if value > 0 else -1)


def tidy(x: Real) -> Real:
    """A short form of a number that is not an angle."""
    if not x.args:
        return x
    x = shrunk(x)
    if length(x) > 16:
        try:
            for guess in _algebraic_guesses(fixed_point(x, _BITS)):
                if _proved_equal(x, guess):
                    return guess
        except Undecided:
            pass
    return x


def linear_terms(x: Real) -> list[tuple[Fraction, Real]]:
    """x as Σ q·term, where no term is a sum or a rational multiple."""
    terms: list[tuple[Fraction, Real]] = []
    stack = [(Fraction(1), x)]
    while stack:
        q, node = stack.pop()
        if node.op in (real.ADD, real.SUBTRACT) and len(terms) + len(stack) < 200:
            stack += [(q if node.op == real.ADD else -q, node.args[1]), (q, node.args[0])]
        elif node.op == real.NEGATE:
            stack.append((-q, node.args[0]))
        elif node.op == real.MULTIPLY and node.args[0].op == real.RATIONAL:
            stack.append((q * node.args[0].fraction, node.args[1]))
        elif node.op in (real.RATIONAL, real.PI_MULTIPLE):
            terms.append((q * node.fraction, ONE if node.op == real.RATIONAL else PI))
        else:
            terms.append((q, node))
    return terms


def joined_terms(x: Real) -> Real:
    """x with like terms joined: multiples of π first, then the rest in their order."""
    terms: dict[Hashable, tuple[Fraction, Real]] = {structure(PI): (Fraction(0), PI)}
    for q, term in linear_terms(x):
        key = structure(term)
        terms[key] = (terms[key][0] + q if key in terms else q), term
    return total(term * rational(q) for q, term in terms.values())


def _given_angles(x: Real) -> list[Real]:
    """The angles whose sines and cosines x is built on."""
    found = {
        id(node.args[0]): node.args[0]
        for node in walk([x])
        if node.op in (real.COS, real.SIN) and node.args[0].op != real.PI_MULTIPLE
    }
    return list(found.values())[:_MOST_HINTS]


def _plain_guesses(x: Real) -> Iterator[Real]:
    """Multiples of π, alone or added to a rational or to an angle that x was built from."""
    value = fixed_point(x, _BITS)
    if (q := nearby_fraction(value, _PI, _MATCH)) is not None:
        yield PI * rational(q)
    given = _given_angles(x)
    for angle, base in sorted(((a, fixed_point(a, _BITS)) for a in given), key=lambda p: not p[1]):
        for halves in (4, -4, 2, -2, 8, -8, 1, -1):
            steps, rest = divmod(720 * (value - base * halves // 2) + _PI // 2, _PI)
            if abs(rest - _PI // 2).bit_length() < _BITS - _MATCH + 16:
                yield joined_terms(PI * rational(steps, 720) + angle * rational(halves, 2))
    if any(angle.op == real.RATIONAL for angle in given):
        for quarters in (0, 4, 2, 1, 3, -2, -1, -4, 8, 6):
            if q := nearby_fraction(value - quarters * _PI // 2, _UNIT, _MATCH):
                yield PI * rational(quarters, 2) + rational(q)


def _acute(tangent_squared: Fraction) -> Real:
    """The acute angle with this tan², in its shortest form."""
    if tangent_squared in _FAMILIAR:
        return PI / _FAMILIAR[tangent_squared]
    forms = [atan(_surd(tangent_squared))]
    cosine = square_root(rational(1 / (1 + tangent_squared)))
    if cosine.op == real.RATIONAL:  # SymPy misjudges acos of an irrational number close to 1
        forms.append(acos(cosine))
    return _shortest(forms)


def _inverse_guess(x: Real) -> Real | None:
    """k·π ± an acute angle whose squared tangent is rational."""
    c, s = fixed_point(cos(x), _BITS), fixed_point(sin(x), _BITS)
    if min(abs(c), abs(s)) < _UNIT >> 20 or not (q := nearby_fraction(s * s, _UNIT**2, _MATCH)):
        return None
    return PI * floor(x / PI + real.HALF) + _acute(q / (1 - q)) * (1 if c * s > 0 else -1)


def _of_surds(angle: Real) -> Real | None:
    """The common case of an angle whose squared tangent is plainly rational."""
    x, y = legs(angle)
    across, along = _rational_square(y), _rational_square(x)
    if not (across and along):
        return None
    acute = _acute(across / along)
    return (acute if sign(x) > 0 else PI - acute) * sign(y)


def _as_acute_angle(angle: Real, shrink: Shrinker) -> Real:
    """An ATAN2 or ACOS node as k·π ± an acute angle, which no branch cut can confuse."""
    x, y = legs(angle)
    along, side = sign(x), sign(y)
    if along == 0:
        return PI * side / 2
    for leg in (x, y):
        shrink(leg)
    slope = y / x * (along * side)
    forms = [atan(shrink(slope))]
    if 22 < shrink.length(forms[0]) < _SHORT // 2 and (square := shrink(slope**2)).op != real.POWER:
        forms.append(atan(square_root(square)))
    if 22 < shrink.length(forms[0]) < _SHORT or angle.op == real.ACOS:
        radius = ONE if angle.op == real.ACOS else shrink(square_root(x**2 + y**2))
        if sign(100 * y**2 - x**2, _CONFIRMING_STEPS) > 0:  # SymPy misjudges acos near 1
            cosine = shrink(x / radius * along)
            forms += [acos(cosine)] * (
                angle.op == real.ACOS or shrink.length(cosine) < LONGEST_SPACED
            )
    acute = _shortest(forms)
    return acute * side if along > 0 else (PI - acute) * side


class AngleTidier:
    """Tidies angles, and remembers the parts that several of them share."""

    def __init__(self) -> None:
        self._done: dict[int, tuple[Real, Real]] = {}
        self._shrink = Shrinker()

    def __reduce__(self) -> tuple[type[AngleTidier], tuple[()]]:
        return AngleTidier, ()  # ids mean nothing in another process

    def __call__(self, x: Real) -> Real:
        if not x.args:
            return x
        if id(x) not in self._done:
            try:
                form = self._tidied(x)
            except Undecided:
                form = x
            self._done[id(x)] = x, form
        return self._done[id(x)][1]

    def _tidied(self, x: Real) -> Real:
        terms = linear_terms(x)
        inverses = [term for _, term in terms if term.op in real.ARCS]
        if inverses and inverses[0] is x and (form := _of_surds(x)) is not None:
            return form
        if inverses and inverses[0] is not x and all(t is inverses[0] or t is PI for _, t in terms):
            whole = all(q.denominator == 1 and (t is PI or abs(q) == 1) for q, t in terms)
            if whole and len(inverses) == 1:  # k·π ± one angle: its own form is the best there is
                return joined_terms(total(self(term) * rational(q) for q, term in terms))
        # Guesses that survive to here agree to 96 bits, so only a few need to be tried.
        for guess in islice(_plain_guesses(x), _MOST_GUESSES):
            if _proved_equal(x, guess):
                return guess
        if x.op in real.ARCS:
            form = _as_acute_angle(x, self._shrink)
        else:
            parts = (self(term) if term.op in real.ARCS else term for _, term in terms)
            form = joined_terms(
                total(part * rational(q) for (q, _), part in zip(terms, parts, strict=True))
            )
        short = _inverse_guess(x)
        if (
            short is None
            and len(inverses) == 2
            and LONGEST_SPACED < _printed_length(form) < 2 * LONGEST_SPACED
        ):
            short = min(
                map(joined_terms, respellings(linear_terms(form))),
                key=_printed_length,
                default=None,
            )
        if short is not None and _printed_length(short) < _printed_length(form):
            return short if _proved_equal(form, short) else form
        return form


def tidy_angle(x: Real) -> Real:
    """A short form of an angle, such as pi/2, pi - acos(1/3) or atan(sqrt(2))."""
    return AngleTidier()(x)


def in_one_turn(angle: Real, shrink: Shrinker) -> Real:
    """A sum of atan2 as one formula in (0, 2π). No angle here is 0, so it is continuous."""
    if angle.op == real.ATAN2 and angle.args[0].op == real.POWER and angle.args[0].d == 2:
        return shrink(angle)  # of a square root, so in (0, π) as it stands
    x, y = -ONE, ZERO
    for q, term in linear_terms(angle):
        if term.op == real.ATAN2:
            a, b = shrink(term.args[1]), shrink(term.args[0]) * rational(q)
        else:  # a multiple of π/2
            a, b = cos(term * rational(q)), sin(term * rational(q))
        x, y = x * a - y * b, x * b + y * a
    x, y = shrink(x), shrink(y)
    turn = atan2(y, x)
    return PI + turn if symbols(turn) else tidy_angle(PI + turn)
