"""A normal form for several roots of one polynomial, by Cauchy's moduli.

The k-th root met is a root of the polynomial divided by w − r for each earlier root r. Reducing by
these quotients keeps n roots within n! terms, and takes a symmetric function of them to a constant.
"""

from __future__ import annotations

from fractions import Fraction

from symeuler._trusted.exact import real
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.exact.real import Real
from symeuler._trusted.exact.zero_test.normal_form import Forms
from symeuler._trusted.exact.zero_test.ring import Generator, Laurent, constant


class ConjugateForms(Forms):
    def __init__(self, grain: int, width: int, budget: Budget) -> None:
        self._related: list[Generator] = []  # the roots that have a conjugate in the ring
        super().__init__(grain, width, budget)
        self.moduli: dict[Generator, list[Laurent]] = {}  # monic, with the constant term first

    def _step(self, node: Real) -> Laurent:
        p = super()._step(node)
        if node.op != real.ROOT:
            return p
        [root] = self.used(p)
        if root not in self.moduli:
            self._add_modulus(root)
        return self._reduced(p)

    def _add_modulus(self, root: Generator) -> None:
        whole = root.value.data.coefficients
        earlier = [g for g in self.moduli if g.value.data.coefficients == whole]
        if not earlier:
            self.moduli[root] = [constant(Fraction(c, whole[-1])) for c in whole]
            return
        last, quotient = self.raised(earlier[-1], self.grain), [constant(1)]
        for c in self.moduli[earlier[-1]][-2:0:-1]:
            quotient.insert(0, self.add(c, super().multiply(quotient[0], last)))
        self.moduli[root] = quotient
        self._related = [g for g in self.moduli if g in (*self._related, *earlier, root)]

    def multiply(self, a: Laurent, b: Laurent) -> Laurent:
        return self._reduced(super().multiply(a, b))

    def _reduced(self, p: Laurent) -> Laurent:
        times = super().multiply
        for root in reversed(self._related):
            *tail, _ = self.moduli[root]
            powers = self.by_exponent(p, root)
            if max(powers, default=0) < len(tail) * self.grain:
                continue
            while powers and (shift := max(powers) - len(tail) * self.grain) >= 0:
                lead = powers.pop(max(powers))
                for k, c in enumerate(tail):
                    e = shift + k * self.grain
                    powers[e] = self.add(powers.get(e, constant(0)), times(lead, c), -1)
            p = self.sum(times(c, self.raised(root, e)) for e, c in powers.items())
        return p
