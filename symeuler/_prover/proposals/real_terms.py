"""This module writes a rational function as a real term, by Euler's formula read backwards.

Each factor of the denominator is turned until it is real. With E = exp(it), the factor E − 1 is
exp(it/2)·2i·sin(t/2). So the real part of exp(int)/(E − 1) is sin(nt − t/2)/(2·sin(t/2)).
"""

from __future__ import annotations

from collections import Counter
from fractions import Fraction
from math import prod

from symeuler._prover.proposals.function_field import FunctionField
from symeuler._prover.proposals.rational_functions import UNIT, RationalFunction
from symeuler._prover.proposals.sympy_algebra import NoForm
from symeuler._prover.term_algebra import (
    as_atom,
    atom_of,
    content,
    degree_in,
    power,
    product,
    total,
    weight,
)
from symeuler._trusted.kernel.axioms import cos, exp, sin, sqrt
from symeuler._trusted.kernel.terms import ONE, PI, ZERO, Atom, Poly
from symeuler._trusted.statements.term_values import (
    IMAGINARY_UNIT,
    real_and_imaginary,
    real_part,
    reciprocal,
)

_STEPS_OF_A_WAVE = 25  # for each term and each factor that is written


def is_a_turn(atom: Atom) -> bool:
    """Say whether the atom is exp(i·angle)."""
    return atom.name == "exp" and UNIT in atom.args[0].atoms


def real_term(field: FunctionField, x: RationalFunction) -> Poly:
    """Return the real part of the function. Each of its modes has a denominator of its own."""
    parts = []
    for coefficient, carrier in field.modes(x):
        parts.append(_real_quotient(field, coefficient * carrier))
    return total(parts)


def _real_quotient(field: FunctionField, x: RationalFunction) -> Poly:
    top, bottom = _with_conjugates(field, x)
    exponent = ZERO  # the numerator is still to be multiplied by its exponential
    divisors = []
    for factor in _joined_sines(field, bottom).elements():
        atom = as_atom(factor)
        if atom is not None and atom.name == "exp":
            exponent -= atom.args[0]
            continue
        centre = _centre(factor)
        exponent -= centre
        real, imaginary = real_and_imaginary(_in_waves(field, factor, -centre))
        divisor = real
        if not real.terms:
            top *= -IMAGINARY_UNIT
            divisor = imaginary
        if not divisor.terms:
            raise NoForm
        scale = content(divisor)
        divisors.append(reciprocal(divisor * (1 / scale)) * (1 / scale))
    return real_part(_in_waves(field, top, exponent)) * product(divisors)


def _with_conjugates(field: FunctionField, x: RationalFunction) -> tuple[Poly, Counter[Poly]]:
    """Return a numerator and factors of a denominator, each a turn away from being real."""
    top = x.top
    left = Counter(x.bottom)
    bottom: Counter[Poly] = Counter()
    while left:
        factor, times = left.popitem()
        mirror = _reversed(factor)
        if mirror in (factor, ONE):
            bottom[factor] = times
            continue
        mirror_times = left.pop(mirror, 0)
        most = max(times, mirror_times)
        missing = Counter({factor: most - times, mirror: most - mirror_times})
        top = field.multiplied_out(top, missing)
        bottom[field.times(factor, mirror)] = most
    return top, bottom


def _reversed(factor: Poly) -> Poly:
    """Return the conjugate of a polynomial, times the turns that make it a polynomial again."""
    degrees = {atom: degree_in(factor, atom) for atom in factor.atoms if is_a_turn(atom)}
    terms = {}
    for monomial, coefficient in factor.terms.items():
        atoms = [atom for atom in monomial if atom not in degrees]
        for turn, degree in degrees.items():
            atoms += [turn] * (degree - monomial.count(turn))
        terms[tuple(sorted(atoms))] = coefficient
    mirror = Poly(terms)
    return mirror * (1 / content(mirror))


def _centre(factor: Poly) -> Poly:
    """Return the exponent that lies midway between those of the factor's turns."""
    turns = [atom for atom in factor.atoms if is_a_turn(atom)]
    return total(turn.args[0] * Fraction(degree_in(factor, turn), 2) for turn in turns)


def _joined_sines(field: FunctionField, bottom: Counter[Poly]) -> Counter[Poly]:
    """Return the factors, with those joined whose product is Eᵐ ± 1, which is one wave."""
    left = Counter(bottom)
    joined: Counter[Poly] = Counter()
    turns = {atom_of(factor) for factor in bottom if len(factor.atoms) == 1}
    for turn in sorted(filter(is_a_turn, turns)):
        own = [f for f in bottom if f.atoms == {turn} and len(f.terms) > 1]
        if len(own) < 2:
            continue
        for degree in range(sum(degree_in(factor, turn) for factor in own), 1, -1):
            for constant in (-1, 1):
                wave = power(Poly.of(turn), degree) + constant
                _, factors = field.factored(wave)
                while factors <= left:
                    left -= factors
                    joined[wave] += 1
    return left + joined


def _in_waves(field: FunctionField, poly: Poly, exponent: Poly) -> Poly:
    """Return poly·exp(exponent), with one wave, one exponential and one root in each term."""
    field.budget.spend(_STEPS_OF_A_WAVE * weight(poly))
    parts = []
    for monomial, coefficient in poly.terms.items():
        exponentials = [atom for atom in monomial if atom.name == "exp"]
        roots = [atom for atom in monomial if atom.name == "sqrt" and not atom.args[0].atoms]
        rest = tuple(atom for atom in monomial if atom not in (*exponentials, *roots))
        part = Poly({rest: coefficient})
        if roots:
            part *= sqrt(Poly.of(prod(root.args[0].constant for root in roots)))
        growth, angle = real_and_imaginary(exponent + total(e.args[0] for e in exponentials))
        if growth.terms:
            part *= exp(growth)
        parts.append(part * _turn(field, angle))
    return total(parts)


def _turn(field: FunctionField, angle: Poly) -> Poly:
    """Return cos + i·sin of the angle, without whole turns and with the angle's sign outside."""
    [alternating] = (PI * field.n).terms
    half_turns = angle.terms.get(alternating, 0)
    angle -= PI * field.n * (2 * round(Fraction(half_turns, 2)))
    if not angle.terms:
        return ONE
    if half_turns % 2 == 1:
        rest = Poly({m: c for m, c in angle.terms.items() if m != alternating})
        return cos(PI * field.n) * _turn(field, rest)
    if content(angle) < 0:
        return cos(-angle) - sin(-angle) * IMAGINARY_UNIT
    return cos(angle) + sin(angle) * IMAGINARY_UNIT
