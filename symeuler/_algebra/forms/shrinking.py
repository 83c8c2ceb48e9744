"""This module shrinks a number: it replaces each part by its normal form, where that is shorter.

The normal form is that of the zero test, `zero_test.normal_form`, in which products are multiplied
out and like terms cancel. Only identities are used, so the number may hold parameters.

>>> from symeuler._algebra.forms.printing import to_text
>>> t = real.symbol("t")
>>> to_text(shrunk((cos(t) + sin(t)) ** 2 - 1))
'sin(2*t)'
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from contextlib import suppress

from symeuler._algebra.forms.printing import length
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import real
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.exact.elementary import cos, sin
from symeuler._trusted.exact.real import Real, walk
from symeuler._trusted.exact.zero_test.normal_form import FIRST_GRAIN, FIRST_WIDTH, Forms
from symeuler._trusted.exact.zero_test.ring import Generator, Kind, Laurent, Regrain
from symeuler._trusted.exact.zero_test.zero_proof import is_algebraic

_STEPS = 150_000  # shrinking only improves looks, so it gets a small budget

# Beyond each of these, the normal form will not be the shorter.
_LARGEST_PRODUCT = 1_500  # pairs of terms
_HIGHEST_MULTIPLE = 16  # of an arc whose cosine and sine are multiplied out
_MOST_TERMS = 120

# These lengths are in characters.
_SHORTEST_TERM = 3  # about what each term of a normal form adds
_SHORT_MONOMIAL = 24  # a normal form of one term that is shorter than this is always taken
_BIAS = 2  # in favour of the normal form: 2*sqrt(2) reads better than sqrt(8)

_OPERATORS: dict[str, Callable[..., Real]] = {
    real.ADD: Real.__add__,
    real.SUBTRACT: Real.__sub__,
    real.NEGATE: Real.__neg__,
    real.MULTIPLY: Real.__mul__,
}


class TooLarge(Exception):
    """The search for a short form gives up on this number, most often for its size."""


# After any of these, the caller keeps the form that it has.
GIVING_UP = (TooLarge, Exhausted, Regrain, RecursionError, Undecided)


class SmallForms(Forms):
    """This ring of normal forms raises `TooLarge` rather than multiply two long sums."""

    largest_product = _LARGEST_PRODUCT

    def multiply(self, a: Laurent, b: Laurent) -> Laurent:
        if len(a.terms) * len(b.terms) > self.largest_product:
            raise TooLarge
        return super().multiply(a, b)


def _is_a_known_angle(generator: Generator) -> bool:
    """Say whether the generator is e^{ia}, for an arc a of plain numbers such as acos(1/3)."""
    if generator.kind is not Kind.PHASE or not is_algebraic(generator):
        return False
    return not any(arg.args for arg in generator.value.args)


class _ShrinkingForms(SmallForms):
    """This ring has its shrinker shorten what stands under a root or below a line."""

    def __init__(self, grain: int, width: int, budget: Budget, shrinker: Shrinker) -> None:
        super().__init__(grain, width, budget)
        self._shrinker = shrinker

    def without_known_angles(self, p: Laurent) -> Laurent:
        """Return p with cos(2·acos(1/3)) and its like as the algebraic numbers that they are."""
        for generator in self.used(p):
            if _is_a_known_angle(generator):
                p = self._without_angle(p, generator)
        return p

    def _without_angle(self, p: Laurent, phase: Generator) -> Laurent:
        """Replace e^{ina} by (cos a + i·sin a)ⁿ, if each n in p is a small whole number."""
        coefficients = self.by_exponent(p, phase)
        for units in coefficients:
            if units % self.grain != 0 or abs(units) > _HIGHEST_MULTIPLE * self.grain:
                return p
        cosine = self.of(cos(phase.value))
        i_sine = self.multiply(self.i, self.of(sin(phase.value)))
        powers = {}
        for units in coefficients:
            if units > 0:
                base = self.add(cosine, i_sine)
            else:
                base = self.add(cosine, i_sine, -1)
            powers[units] = self.power(base, abs(units) // self.grain)
        return self.sum(self.multiply(coefficients[units], powers[units]) for units in powers)

    def shown_value(self, generator: Generator) -> Real:
        if generator.kind is Kind.BASE and generator.base is not None:
            present = self._shrinker.known(generator.value)
            return self._shrinker.shortest(present, generator.base)
        return generator.value


def _count_uses(nodes: list[Real]) -> Counter[int]:
    """Count how often each node is an argument, by its id. That of a function counts twice."""
    uses: Counter[int] = Counter()
    for node in nodes:
        for arg in node.args:
            if node.is_arithmetic:
                uses[id(arg)] += 1
            else:
                uses[id(arg)] += 2
    return uses


class Shrinker:
    """A shrinker shrinks numbers within one budget, and remembers the parts that they share."""

    def __init__(self, steps: int = _STEPS) -> None:
        self._budget = Budget(steps)
        self._ring: _ShrinkingForms | None = None  # made on first use
        self._short: dict[int, Real] = {}  # the shortest form so far, by a node's id
        self._too_large: set[int] = set()  # the ids of the nodes that have no normal form
        self._kept: list[Real] = []  # these are kept alive, so that no id is used again

    def __call__(self, x: Real) -> Real:
        """Shrink x from its leaves up.

        A normal form is tried for the whole, for shared parts, and for functions' arguments.
        """
        if not x.args:
            return x
        nodes = walk([x], self._short)
        self._kept.append(x)
        uses = _count_uses(nodes)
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
        """Return x with the short forms found so far in place of its parts."""
        for node in walk([x], self._short):
            self._short[id(node)] = self._rebuilt(node)
        self._kept.append(x)
        return self._short[id(x)]

    def _rebuilt(self, node: Real) -> Real:
        """Return the node on the short forms of its arguments."""
        args = tuple(self._short[id(arg)] for arg in node.args)
        if all(new is old for new, old in zip(args, node.args, strict=True)):
            return node
        operator = node.entry_in(_OPERATORS)
        if operator is not None:
            return operator(*args)
        if node.is_integer_power:
            return args[0] ** node.numerator
        return node.with_args(args)

    def _improve(self, node: Real) -> None:
        """Try the node's normal form, starting again whenever that needs a finer ring."""
        if self._ring is None:
            self._ring = _ShrinkingForms(FIRST_GRAIN, FIRST_WIDTH, self._budget, self)
        while True:
            try:
                present = self._short[id(node)]
                form = self._ring.without_known_angles(self._ring.of(node))
                self._short[id(node)] = self.shortest(present, form)
                return
            except Regrain as wanted:
                self._ring = _ShrinkingForms(wanted.grain, wanted.width, self._budget, self)
            except (TooLarge, Exhausted, RecursionError):
                self._too_large.add(id(node))
                return

    def shortest(self, present: Real, form: Laurent) -> Real:
        """Return the shorter of a number as it is at present, and its normal form."""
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
        if not written.args:
            return written
        if len(form.terms) == 1 and length(written) < _SHORT_MONOMIAL:
            return written
        candidates = [written, present]
        if len(form.terms) > 1 and form.den > 1 and written.is_sum_or_difference:
            numerator = ring.real_part(form.scaled(form.den))
            candidates.append(numerator / form.den)

        def biased_length(candidate: Real) -> int:
            if candidate is present:
                return length(candidate) + _BIAS
            return length(candidate)

        return min(candidates, key=biased_length)


def shrunk(x: Real) -> Real:
    """Return x with its parts in normal form where that is shorter. x may hold parameters."""
    if not x.args:
        return x
    return Shrinker()(x)
