"""Shorter forms of a number: each part is replaced by its normal form where that is shorter."""

from __future__ import annotations

from collections import Counter
from contextlib import suppress
from fractions import Fraction

from symeuler._exact import real
from symeuler._exact.algebra.normal import FIRST_GRAIN, FIRST_WIDTH, Forms
from symeuler._exact.algebra.ring import Generator, Kind, Laurent, Regrain
from symeuler._exact.algebra.zero import is_algebraic
from symeuler._exact.budget import Budget, Exhausted
from symeuler._exact.elementary import cos, sin
from symeuler._exact.real import Real, rational, walk
from symeuler._forms.printing import own_length

_STEPS = 150_000
_LARGEST_PRODUCT = 1_500  # pairs of terms; beyond this the normal form will not be the shorter
_HIGHEST_MULTIPLE = 16
_MOST_TERMS = 120
_SHORTEST_TERM = 3  # characters, about, that each term of a normal form adds
_BIAS = 2  # characters in favour of the normal form: 2*sqrt(2) reads better than sqrt(8)
_OPERATORS = {
    real.ADD: Real.__add__,
    real.SUBTRACT: Real.__sub__,
    real.NEGATE: Real.__neg__,
    real.MULTIPLY: Real.__mul__,
}


class _TooLarge(Exception):
    pass


class _SmallForms(Forms):
    shrinker: Shrinker

    def multiply(self, a: Laurent, b: Laurent) -> Laurent:
        if len(a.terms) * len(b.terms) > _LARGEST_PRODUCT:
            raise _TooLarge
        return super().multiply(a, b)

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
        self._ring: _SmallForms | None = None
        self._short: dict[int, Real] = {}
        self._lengths: dict[int, int] = {}
        self._too_large: set[int] = set()
        self._kept: list[Real] = []  # alive, so that no id is reused

    def length(self, x: Real) -> int:
        """About how many characters x takes."""
        lengths = self._lengths
        if id(x) not in lengths:
            for node in walk([x], lengths):
                lengths[id(node)] = own_length(node) + sum(lengths[id(a)] for a in node.args)
            self._kept.append(x)
        return lengths[id(x)]

    def __call__(self, x: Real) -> Real:
        if not x.args:
            return x
        nodes = walk([x], self._short)
        self._kept.append(x)
        # Worth a normal form of their own: the whole, shared parts, and functions' arguments.
        uses = Counter(id(arg) for node in nodes for arg in node.args)
        uses.update(id(arg) for node in nodes if node.op not in _OPERATORS for arg in node.args)
        for node in nodes:
            self._short[id(node)] = self._rebuilt(node)
            if any(id(arg) in self._too_large for arg in node.args):
                self._too_large.add(id(node))
            elif node is not x and uses[id(node)] > 1 and node.op in _OPERATORS:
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
        if node.op in _OPERATORS:
            return _OPERATORS[node.op](*args)  # type: ignore[operator,no-any-return]
        if node.op == real.POWER and node.d == 1:
            return args[0] ** node.n
        return Real(node.op, args, node.n, node.d, node.data)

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
            except (_TooLarge, Exhausted, RecursionError):
                self._too_large.add(id(node))
                return

    def _new_ring(self, grain: int, width: int) -> _SmallForms:
        self._ring = _SmallForms(grain, width, self._budget)
        self._ring.shrinker = self
        return self._ring

    def shortest(self, present: Real, form: Laurent) -> Real:
        """The shorter of a Real and its normal form."""
        ring = self._ring
        assert ring is not None
        if len(form.terms) > min(_MOST_TERMS, self.length(present) // _SHORTEST_TERM + 1):
            return present
        written = ring.real_part(form)
        if len(form.terms) > 1 and ring.unity in ring.used(form):
            # Cosines of simple angles have just become roots, which a second pass collects.
            with suppress(_TooLarge):
                form = ring.of(written)
                written = ring.real_part(form)
        if not written.args or (len(form.terms) == 1 and self.length(written) < 24):
            return written
        candidates = [written, present]
        if len(form.terms) > 1 and form.den > 1 and written.op in (real.ADD, real.SUBTRACT):
            whole = ring.real_part(form.scaled(form.den))
            candidates.append(whole * rational(Fraction(1, form.den)))
        return min(candidates, key=lambda x: self.length(x) + _BIAS * (x is present))


def shrunk(x: Real) -> Real:
    """x with its parts in normal form where that is shorter. x may hold parameters."""
    return Shrinker()(x) if x.args else x
