"""This module takes square roots, and writes the powers of a complex number by de Moivre's formula.

For example, 1 + i has the modulus √2 and the angle π/4, so its n-th power is (√2)ⁿ·exp(iπn/4). The
sample says whether a root is real, and on which side of the real axis a number lies.
"""

from __future__ import annotations

from collections import Counter
from fractions import Fraction

from symeuler._prover.proposals.function_field import SQUARED_COSINES, FunctionField
from symeuler._prover.proposals.rational_functions import RationalFunction
from symeuler._prover.proposals.real_terms import is_a_turn, real_term
from symeuler._prover.term_algebra import atom_of, coefficients, content
from symeuler._trusted.kernel.axioms import acos, exp, sqrt
from symeuler._trusted.kernel.terms import ONE, PI, Atom, Poly, apply
from symeuler._trusted.statements.standard_recurrences import POWER
from symeuler._trusted.statements.term_values import IMAGINARY_UNIT


def square_root(field: FunctionField, x: RationalFunction) -> RationalFunction:
    """Return one of the two square roots of a real function, with its square factors outside."""
    if x.is_zero:
        return x
    scale, factors = field.factored(x.top)
    outside = field.of(1)
    inside = field.of(1)
    for factor, times in (factors + x.bottom).items():
        outside *= field.of(factor) ** (times // 2)
        inside *= field.of(factor) ** (times % 2)
    outside /= field.of(x.denominator)
    if any(map(is_a_turn, inside.atoms)):  # what is left under the root need not be real
        return _root_as_it_stands(field, x)
    if scale < 0:
        inside = -inside
    return outside * field.root_of_rational(abs(scale)) * _root_as_it_stands(field, inside)


def _root_as_it_stands(field: FunctionField, x: RationalFunction) -> RationalFunction:
    radicand = real_term(field, x)
    if field.sign_at_sample(radicand) < 0:
        return field.of(IMAGINARY_UNIT) * _root_as_it_stands(field, -x)
    if radicand.atoms:
        field.squares[atom_of(sqrt(radicand))] = x
    return field.read(sqrt(radicand))


def _side(field: FunctionField, term: Poly) -> int:
    """Return the sign of a term at the sample, or else that of its leading coefficient."""
    side = field.sign_at_sample(term)
    if side != 0:
        return side
    if content(term) < 0:
        return -1
    return 1


def nth_power(field: FunctionField, base: RationalFunction) -> RationalFunction:
    """Return baseⁿ, where the base does not depend on n."""
    exponent = Poly.of(0)
    for atom, times in _exponentials_in(base).items():
        exponent += atom.args[0] * times
        base /= field.of(Poly.of(atom)) ** times
    real = real_term(field, base)
    imaginary = real_term(field, base * field.of(-IMAGINARY_UNIT))
    if imaginary.terms:
        real, angle = _polar(field, base, real, imaginary)
        exponent += angle * IMAGINARY_UNIT
    if real == -ONE:  # the reader takes (−1)ⁿ for cos nπ
        real = ONE
        exponent += PI * IMAGINARY_UNIT
    result = field.read(exp(exponent * field.n))
    if real != ONE:
        result *= field.read(apply(POWER, field.n, real))
    return result


def _exponentials_in(x: RationalFunction) -> Counter[Atom]:
    """Return the power of each exponential that occurs only as a factor of the whole function."""
    powers: Counter[Atom] = Counter()
    for atom in sorted(x.atoms):
        if atom.name != "exp":
            continue
        *lower, _ = coefficients(x.top, atom)
        is_inside_a_sum = any(atom in f.atoms and len(f.terms) > 1 for f in x.bottom)
        if not is_inside_a_sum and not any(c.terms for c in lower):
            powers[atom] = len(lower) - x.bottom[Poly.of(atom)]
    return powers


def _polar(
    field: FunctionField, x: RationalFunction, real: Poly, imaginary: Poly
) -> tuple[Poly, Poly]:
    """Return the modulus and the angle of a number, which has these two parts."""
    if not real.terms:
        side = _side(field, imaginary)
        return imaginary * side, PI * Fraction(side, 2)
    real_part = field.read(real)
    modulus = square_root(field, x * (real_part * 2 - x))
    modulus *= _side(field, real_term(field, modulus))
    cosine = real_part / modulus
    side = _side(field, imaginary)
    for half_turns, square in SQUARED_COSINES.items():
        size = field.root_of_rational(square)
        if (cosine - size).is_zero:
            return real_term(field, modulus), PI * half_turns * side
        if (cosine + size).is_zero:
            return real_term(field, modulus), PI * (1 - half_turns) * side
    angle = acos(real_term(field, cosine))
    [exponent] = (angle * IMAGINARY_UNIT).terms
    field.exponentials[exponent] = (x / modulus) ** side
    return real_term(field, modulus), angle * side
