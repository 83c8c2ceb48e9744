"""A normal form in which long sums stay unknowns, as cut points do in checking circuits.

Multiplying out a product of long sums costs exponentially, and an identity often holds whatever
their values are. So a long factor gets a generator of its own. A later factor whose digits show it
to be a rational multiple of an earlier one is proved so, and then shares that one's form.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from symeuler._trusted.exact import ball, real
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.exact.enclose import enclose
from symeuler._trusted.exact.real import Real, rational
from symeuler._trusted.exact.zero_test.conjugates import ConjugateForms
from symeuler._trusted.exact.zero_test.relations import nearby_fraction
from symeuler._trusted.exact.zero_test.ring import Kind, Laurent

_LONGEST_FACTOR = 100  # terms
_BITS = 128  # of the digits that suggest a ratio
_SUMS = (real.ADD, real.SUBTRACT, real.NEGATE)


class _Part(NamedTuple):
    value: Real
    digits: tuple[int, int]
    form: Laurent
    generators: int  # how many the ring had when it was made


class PartedForms(ConjugateForms):
    """`vanishes` proves a form of this ring to be 0. Each of `hints` is kept as an unknown."""

    def __init__(
        self,
        vanishes: Callable[[PartedForms, Laurent], bool],
        hints: Sequence[Real],
        grain: int,
        width: int,
        budget: Budget,
    ) -> None:
        super().__init__(grain, width, budget)
        self._vanishes = vanishes
        self._known: list[_Part] = []
        self._seen: set[int] = set()
        for hint in hints:
            self.of(hint)
            self._share(hint, hinted=True)

    def _step(self, node: Real) -> Laurent:
        scales = node.op == real.MULTIPLY and node.args[0].op == real.RATIONAL
        if node.op not in _SUMS and not scales:
            # An angle must stay a sum, for the addition formulas.
            for arg in () if node.op in (real.COS, real.SIN, real.EXP) else node.args:
                self._share(arg)
        return super()._step(node)

    def _share(self, x: Real, hinted: bool = False) -> None:
        """Give x the form of an earlier part or, if it is long or hinted, a generator."""
        p = self._forms[id(x)]
        worth_a_name = len(p.terms) > (2 if hinted else _LONGEST_FACTOR)
        if worth_a_name and all(g.kind is Kind.ROOT for g in self.used(p)):
            return  # their moduli keep such forms short
        if not hinted and (id(x) in self._seen or len(p.terms) < 2):
            return
        self._seen.add(id(x))
        if not (hinted or worth_a_name or self._known):
            return
        digits = self._digits(x)
        if digits is None:
            return
        # A relation to the sine of a later arc tangent is likely the very thing being proved.
        latest = max((g.index for g in self.used(p) if g.value.op in real.ARCS), default=0)
        for part in (part for part in self._known if part.generators > latest):
            ratio = self._ratio(x, digits, part)
            if ratio and self._vanishes(self, self.add(p, part.form.scaled(ratio), -1)):
                self._forms[id(x)] = part.form.scaled(ratio)
                return
        if worth_a_name:
            side = 1 if digits[0] > 0 else -1
            generator = self.generator(Kind.PART, id(x), x * side, p.scaled(side))
            generator.positive = True
            p = self._forms[id(x)] = self.raised(generator, self.grain).scaled(side)
        if worth_a_name or hinted:
            self._known.append(_Part(x, digits, p, len(self.generators)))

    def _digits(self, x: Real) -> tuple[int, int] | None:
        """A mantissa and an exponent, if intervals quickly show them and so that x is not 0."""
        enclosure = enclose(x, 2 * _BITS, self.budget)
        if enclosure is None or abs(enclosure[0]) <= enclosure[1] << _BITS:
            return None
        cut = max(0, enclosure[0].bit_length() - _BITS)
        return enclosure[0] >> cut, enclosure[2] + cut

    def _ratio(self, x: Real, digits: tuple[int, int], part: _Part) -> Fraction | None:
        """What x/part seems to be, if that is a short fraction."""
        self.budget.spend(25)
        shift = digits[1] - part.digits[1]
        if abs(shift) > 2 * _BITS:
            return None
        top, bottom = digits[0] << max(shift, 0), part.digits[0] << max(-shift, 0)
        ratio = nearby_fraction(top, bottom, _BITS - 16)
        rest = ratio and enclose(x - part.value * rational(ratio), 4 * _BITS, self.budget)
        return ratio if rest and not ball.sign(rest) else None
