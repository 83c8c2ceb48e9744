"""This is a normal form for several roots of one polynomial, by Cauchy's moduli.

The k-th root met is a root of the polynomial divided by w − r for each earlier root r. Reducing by
these quotients keeps n roots within n! terms, and takes a symmetric function of them to a constant.

For w² − w − 1, the modulus of the first root r is the polynomial itself. That of the second root s
is the quotient w + r − 1. So s is rewritten as 1 − r, and r + s comes out as 1.
"""

from __future__ import annotations

from fractions import Fraction

from symeuler._trusted.exact import real
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.exact.real import Real
from symeuler._trusted.exact.zero_test.normal_form import Forms
from symeuler._trusted.exact.zero_test.ring import Generator, Laurent, constant


class ConjugateForms(Forms):
    """This ring reduces each product by the moduli of the roots that have a conjugate in it."""

    def __init__(self, grain: int, width: int, budget: Budget) -> None:
        self._related: list[Generator] = []  # the roots that have a conjugate in the ring
        super().__init__(grain, width, budget)
        self.moduli: dict[Generator, list[Laurent]] = {}  # monic, with the constant term first

    def _step(self, node: Real) -> Laurent:
        """Return the form of a node, and give a root that is new its modulus."""
        p = super()._step(node)
        if node.op != real.ROOT:
            return p
        [root] = self.used(p)
        if root not in self.moduli:
            self._add_modulus(root)
        return self._reduced(p)

    def _add_modulus(self, root: Generator) -> None:
        """Record the polynomial of the root, divided by w − r for each earlier conjugate r."""
        coefficients = root.value.isolated_root.coefficients
        earlier = [g for g in self.moduli if g.value.isolated_root.coefficients == coefficients]
        if not earlier:
            self.moduli[root] = [constant(Fraction(c, coefficients[-1])) for c in coefficients]
            return
        # Synthetic division of the last conjugate's modulus, whose remainder is 0.
        last_root = self.raised(earlier[-1], self.grain)
        inner_coefficients = self.moduli[earlier[-1]][1:-1]
        quotient = [constant(1)]
        for c in reversed(inner_coefficients):
            quotient.insert(0, self.add(c, super().multiply(quotient[0], last_root)))
        self.moduli[root] = quotient
        related = {*self._related, *earlier, root}
        self._related = [g for g in self.moduli if g in related]

    def multiply(self, a: Laurent, b: Laurent) -> Laurent:
        return self._reduced(super().multiply(a, b))

    def _reduced(self, p: Laurent) -> Laurent:
        """Return the remainder of p by each modulus, from the latest root to the earliest."""
        unreduced_product = super().multiply
        for root in reversed(self._related):
            lower_coefficients = self.moduli[root][:-1]
            degree = len(lower_coefficients) * self.grain
            powers = self.by_exponent(p, root)
            if max(powers, default=0) < degree:
                continue
            while powers and max(powers) >= degree:
                highest = max(powers)
                leading = powers.pop(highest)
                for k, c in enumerate(lower_coefficients):
                    e = highest - degree + k * self.grain
                    before = powers.get(e, constant(0))
                    powers[e] = self.add(before, unreduced_product(leading, c), -1)
            p = self.sum(unreduced_product(c, self.raised(root, e)) for e, c in powers.items())
        return p
