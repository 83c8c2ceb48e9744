"""Shorter forms of a number: each part is replaced by its normal form where that is shorter."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable
from contextlib import suppress
from fractions import Fraction
from math import gcd, lcm

from symeuler._algebra.forms.printing import length
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import real
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.exact.elementary import cos, sin
from symeuler._trusted.exact.real import ONE, PI, Real, rational, structure, symbols, total, walk
from symeuler._trusted.exact.zero_test.normal_form import FIRST_GRAIN, FIRST_WIDTH, Forms
from symeuler._trusted.exact.zero_test.ring import Generator, Kind, Laurent, Regrain
from symeuler._trusted.exact.zero_test.zero_proof import is_algebraic

_STEPS = 150_000
_LARGEST_PRODUCT = 1_500  # pairs of terms; beyond this the normal form will not be the shorter
_HIGHEST_MULTIPLE = 16
_MOST_TERMS = 120
_SHORTEST_TERM = 3  # characters, about, that each term of a normal form adds
_BIAS = 2  # characters in favour of the normal form: 2*sqrt(2) reads better than sqrt(8)
_OPERATORS: dict[str, Callable[..., Real]] = {
    real.ADD: Real.__add__,
    real.SUBTRACT: Real.__sub__,
    real.NEGATE: Real.__neg__,
    real.MULTIPLY: Real.__mul__,
}


class TooLarge(Exception):
    pass


GIVING_UP = (TooLarge, Exhausted, Regrain, RecursionError, Undecided)


class SmallForms(Forms):
    def multiply(self, a: Laurent, b: Laurent) -> Laurent:
        if len(a.terms) * len(b.terms) > _LARGEST_PRODUCT:
            raise TooLarge
        return super().multiply(a, b)


class _ShrinkingForms(SmallForms):
    shrinker: Shrinker

    def without_known_angles(self, p: Laurent) -> Laurent:
        """With cos(2·acos(1/3)) and its like as the algebraic numbers that they are."""
        for g in self.used(p):
            if (
                g.kind is Kind.PHASE
                and is_algebraic(g)
                and not any(arg.args for arg in g.value.args)
            ):
                powers = self.by_exponent(p, g)
                if all(
                    e % self.grain == 0 and abs(e) <= _HIGHEST_MULTIPLE * self.grain for e in powers
                ):
                    c, s = self.of(cos(g.value)), self.multiply(self.i, self.of(sin(g.value)))
                    turns = {
                        e: self.power(self.add(c, s, 1 if e > 0 else -1), abs(e) // self.grain)
                        for e in powers
                    }
                    p = self.sum(self.multiply(rest, turns[e]) for e, rest in powers.items())
        return p

    def shown_value(self, generator: Generator) -> Real:
        if generator.kind is Kind.BASE and generator.base:
            return self.shrinker.shortest(self.shrinker.known(generator.value), generator.base)
        return generator.value


class Shrinker:
    """Shrinks numbers within one budget, and remembers the parts that they share."""

    def __init__(self) -> None:
        self._budget = Budget(_STEPS)
        self._ring: _ShrinkingForms | None = None
        self._short: dict[int, Real] = {}
        self._too_large: set[int] = set()
        self._kept: list[Real] = []  # alive, so that no id is reused

    def __call__(self, x: Real) -> Real:
        if not x.args:
            return x
        nodes = walk([x], self._short)
        self._kept.append(x)
        # Worth a normal form of their own: the whole, shared parts, and functions' arguments.
        uses = Counter(id(arg) for node in nodes for arg in node.args)
        uses.update(id(arg) for node in nodes if not node.is_arithmetic for arg in node.args)
        for node in nodes:
            self._short[id(node)] = self._rebuilt(node)
            if any(id(arg) in self._too_large for arg in node.args):
                self._too_large.add(id(node))
            elif node is not x and uses[id(node)] > 1 and node.is_arithmetic:
                self._improve(node)
        if id(x) not in self._too_large:
            self._improve(x)
        return self._short[id(x)]

    def known(self, x: Real) -> Real:
        """x, with the short forms found so far in place of its parts."""
        for node in walk([x], self._short):
            self._short[id(node)] = self._rebuilt(node)
        self._kept.append(x)
        return self._short[id(x)]

    def _rebuilt(self, node: Real) -> Real:
        args = tuple(self._short[id(arg)] for arg in node.args)
        if all(new is old for new, old in zip(args, node.args, strict=True)):
            return node
        operator = node.entry_in(_OPERATORS)
        if operator is not None:
            return operator(*args)
        if node.is_power and node.denominator == 1:
            return args[0] ** node.numerator
        return node.with_args(args)

    def _improve(self, node: Real) -> None:
        while True:
            ring = self._ring or self._new_ring(FIRST_GRAIN, FIRST_WIDTH)
            try:
                self._short[id(node)] = self.shortest(
                    self._short[id(node)], ring.without_known_angles(ring.of(node))
                )
                return
            except Regrain as wanted:
                self._new_ring(wanted.grain, wanted.width)
            except (TooLarge, Exhausted, RecursionError):
                self._too_large.add(id(node))
                return

    def _new_ring(self, grain: int, width: int) -> _ShrinkingForms:
        self._ring = _ShrinkingForms(grain, width, self._budget)
        self._ring.shrinker = self
        return self._ring

    def shortest(self, present: Real, form: Laurent) -> Real:
        """The shorter of a Real and its normal form."""
        ring = self._ring
        assert ring is not None
        if len(form.terms) > min(_MOST_TERMS, length(present) // _SHORTEST_TERM + 1):
            return present
        written = ring.real_part(form)
        if len(form.terms) > 1 and ring.unity in ring.used(form):
            # Cosines of simple angles have just become roots, which a second pass collects.
            with suppress(TooLarge):
                form = ring.of(written)
                written = ring.real_part(form)
        if not written.args or (len(form.terms) == 1 and length(written) < 24):
            return written
        candidates = [written, present]
        if len(form.terms) > 1 and form.den > 1 and written.is_sum_or_difference:
            whole = ring.real_part(form.scaled(form.den))
            candidates.append(whole * rational(Fraction(1, form.den)))
        return min(candidates, key=lambda x: length(x) + _BIAS * (x is present))


def shrunk(x: Real) -> Real:
    """x with its parts in normal form where that is shorter. x may hold parameters."""
    return Shrinker()(x) if x.args else x


def linear_terms(x: Real) -> list[tuple[Fraction, Real]]:
    """x as Σ q·term, where no term is a sum or a rational multiple."""
    terms: list[tuple[Fraction, Real]] = []
    stack = [(Fraction(1), x)]
    while stack:
        q, node = stack.pop()
        if node.is_sum_or_difference and len(terms) + len(stack) < 200:
            stack += [(q if node.is_sum else -q, node.args[1]), (q, node.args[0])]
        elif node.is_negation:
            stack.append((-q, node.args[0]))
        elif node.is_product and node.args[0].is_rational:
            stack.append((q * node.args[0].fraction, node.args[1]))
        elif node.is_rational_or_pi_multiple:
            terms.append((q * node.fraction, ONE if node.is_rational else PI))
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


def distributed(x: Real) -> Real:
    return total(term * rational(q) for q, term in linear_terms(x))


def content(x: Real) -> Fraction:
    """What a sum is to be divided by, to have coprime whole coefficients."""
    weights = [q for q, _ in linear_terms(x)]
    if len(weights) < 2:
        return Fraction(1)
    return Fraction(gcd(*(q.numerator for q in weights)), lcm(*(q.denominator for q in weights)))


def may_jump(x: Real) -> bool:
    """Whether x is an atan2 of parameters, with no leg that is plainly positive."""
    if not x.is_written_as_atan2:
        return False
    return bool(symbols(x)) and not (x.args[0].is_power and x.args[0].denominator == 2)


def divisors(x: Real) -> list[Real]:
    """What must not be 0 for x to have a value."""
    found = []
    for node in walk([x]):
        if node.is_power and node.numerator < 0:
            found.append(node.args[0])
        elif node.is_written_as_atan2:
            found.append(node.args[0] ** 2 + node.args[1] ** 2)
    return found


def inside_abs(x: Real) -> Real | None:
    """y, if x is |y|."""
    if x.is_square_root and x.args[0].is_square:
        return x.args[0].args[0]
    return None


def is_within_one(x: Real) -> bool:
    """Whether x is a product of sines, cosines and signs."""
    if x.is_product or (x.is_power and x.numerator > 0):
        return all(map(is_within_one, x.args))
    return x.is_sin_or_cos or x.is_sign


def as_sine_of(x: Real) -> Real | None:
    """If x is a sine or a cosine, an angle whose sine it is, up to its sign."""
    x = x.args[0] if x.is_negation else x
    return x.args[0] if x.is_sin else x.args[0] + PI / 2 if x.is_cos else None
