"""This module has a ring that treats constant angles as it treats parameters.

The coefficients of a series are long chains of quotients, which stay short only if their common
factors cancel. For that, sin 25° and cos 100° must be known as waves of one angle, and polynomials
in them must be factored. The usual ring does neither, so that `factor` stays quick.

>>> from symeuler._algebra.forms import to_text
>>> from symeuler._trusted.exact import cos, sin
>>> ring, angle = ConstantAngleFactorer(), 5 * PI / 18
>>> to_text(ring.together(ring.factored((1 - cos(angle)) / sin(angle / 2))))
'2*sin(5*pi/36)'
"""

from __future__ import annotations

from fractions import Fraction

from symeuler._algebra.forms.half_angles import HalfAngleFactorer
from symeuler._algebra.forms.sums import linear_terms
from symeuler._trusted.exact import PI, Real, rational, symbols
from symeuler._trusted.exact.real import structure
from symeuler._trusted.exact.zero_test.ring import Kind, Laurent, constant

# An angle is tried as each of these multiples of one that is known, with the simplest first.
_MULTIPLES = sorted((Fraction(n, 2) for n in range(-16, 17)), key=abs)
_RIGHT_ANGLE = Fraction(1, 2)  # in units of π


class ConstantAngleFactorer(HalfAngleFactorer):
    """In this ring each constant angle is a small multiple of a known one, if it can be."""

    largest_product = 40_000  # pairs of terms; a coefficient that is not factored swells the next

    def __init__(self) -> None:
        super().__init__()
        self._known_angles: list[tuple[Fraction, Real]] = []  # each is weight·term

    def has_a_parameter(self, p: Laurent) -> bool:
        """Say whether p is to be factored in full, as one with any angle in it is."""
        return bool(self._phases(p)) or super().has_a_parameter(p)

    def _step(self, node: Real) -> Laurent:
        """Return the form of a node. A constant's cosine is (e^{ia} + e^{−ia})/2."""
        if not node.is_sin_or_cos or symbols(node):
            return super()._step(node)
        terms = linear_terms(node.args[0])
        if node.is_sin:
            terms.append((-_RIGHT_ANGLE, PI))
        found = constant(0)
        for side in (1, -1):
            phases = [self._phase(weight * side, term) for weight, term in terms]
            found = self.add(found, self.product(phases))
        return found.scaled(Fraction(1, 2))

    def _phase(self, weight: Fraction, term: Real) -> Laurent:
        """Return e^{i·weight·term}, as a power of a known angle's phase, times a power of i."""
        if weight == 0 or (term is PI and weight % _RIGHT_ANGLE == 0):
            return self.raised(self.unity, self.units(weight))
        for known_weight, known_term in self._known_angles:
            if structure(known_term) != structure(term):
                continue
            for multiple in _MULTIPLES:
                rest = weight - multiple * known_weight
                if rest == 0 or (term is PI and rest % _RIGHT_ANGLE == 0):
                    angle = term * rational(known_weight)
                    generator = self.generator(Kind.PHASE, structure(angle), angle)
                    power = self.raised(generator, self.units(multiple))
                    return self.multiply(power, self._phase(rest, PI))
        self._known_angles.append((abs(weight), term))
        return self._phase(weight, term)
