"""This module has the closed form of the exponential of a matrix in so(3) or in su(2)."""

from __future__ import annotations

import math
from collections import Counter
from fractions import Fraction

from symeuler._trusted import matrices
from symeuler._trusted.kernel.axioms import cos, sin
from symeuler._trusted.kernel.terms import ONE, ZERO, Poly
from symeuler._trusted.statements.term_values import (
    IMAGINARY_UNIT,
    TermMatrix,
    conjugate,
    has_shape,
    identity,
    real_and_imaginary,
    with_i_reduced,
)


def skew(axis: tuple[int, int, int]) -> TermMatrix:
    """Return the matrix K with K·v = axis × v."""
    x, y, z = map(Poly.of, axis)
    return (ZERO, -z, y), (z, ZERO, -x), (-y, x, ZERO)


def is_in_so3(matrix: TermMatrix) -> bool:
    """Say whether the matrix is 3×3 and skew-symmetric, as it is written."""
    return has_shape(matrix, 3, 3) and matrices.transpose(matrix) == matrices.scaled(matrix, -ONE)


def is_in_su2(matrix: TermMatrix) -> bool:
    """Say whether the matrix is 2×2, anti-Hermitian and of trace 0, as it is written."""
    if not has_shape(matrix, 2, 2):
        return False
    adjoint = matrices.mapped(conjugate, matrices.transpose(matrix))
    defects = [*matrices.entries(matrices.added(matrix, adjoint)), matrices.trace(matrix)]
    return all(with_i_reduced(defect) == ZERO for defect in defects)


def squared_speed(generator: TermMatrix) -> Poly:
    """Return −tr(K²)/2. Over its root, K has K³ = −K in so(3), and K² = −1 in su(2)."""
    return matrices.trace(matrices.multiplied(generator, generator)) * Fraction(-1, 2)


def rodrigues(unit: TermMatrix, angle: Poly) -> TermMatrix:
    """Return exp(angle·K) = 1 + sin(angle)·K + (1 − cos(angle))·K², for K³ = −K."""
    first_order = matrices.scaled(unit, sin(angle))
    second_order = matrices.scaled(matrices.multiplied(unit, unit), 1 - cos(angle))
    return matrices.added(identity(3), matrices.added(first_order, second_order))


def euler_formula(unit: TermMatrix, angle: Poly) -> TermMatrix:
    """Return exp(angle·K) = cos(angle) + sin(angle)·K, for K² = −1."""
    diagonal = matrices.scaled(identity(len(unit)), cos(angle))
    return matrices.added(diagonal, matrices.scaled(unit, sin(angle)))


def rational_root(square: Poly) -> Poly | None:
    """Return the square root of a plain fraction, if that is a fraction too."""
    if square.atoms or square.constant < 0:
        return None
    fraction = square.constant
    root = Fraction(math.isqrt(fraction.numerator), math.isqrt(fraction.denominator))
    if root**2 != fraction:
        return None
    return Poly.of(root)


def without_common_factor(generator: TermMatrix) -> tuple[TermMatrix, Poly]:
    """Return K and a real t whose product is the generator, with as much in t as plainly can be.

    Then exp([[0, −t], [t, 0]]) has a formula that holds at t = 0 too.
    """
    parts: list[Poly] = []
    for entry in matrices.entries(generator):
        parts += real_and_imaginary(entry)
    present = [part for part in parts if part != ZERO]
    if not present:
        return generator, ONE
    factor = present[0]
    if all(_ratio(part, factor) is not None for part in present):
        quotients = [_ratio(part, factor) for part in parts]
    else:
        factor = _common_monomial(present)
        quotients = [_without(part, factor) for part in parts]
    entries = []
    for real, imaginary in zip(quotients[0::2], quotients[1::2], strict=True):
        assert real is not None and imaginary is not None
        entries.append(real + imaginary * IMAGINARY_UNIT)
    a, b, c, d = entries
    return ((a, b), (c, d)), factor


def _ratio(multiple: Poly, base: Poly) -> Poly | None:
    """Return the fraction q with multiple = q·base, if there is one."""
    monomial = min(base.terms)
    ratio = Fraction(multiple.terms.get(monomial, 0)) / base.terms[monomial]
    if base * ratio != multiple:
        return None
    return Poly.of(ratio)


def _common_monomial(polys: list[Poly]) -> Poly:
    """Return the greatest monomial that divides every term."""
    common = Counter(min(polys[0].terms))
    for poly in polys:
        for monomial in poly.terms:
            common &= Counter(monomial)
    return Poly({tuple(sorted(common.elements())): 1})


def _without(poly: Poly, factor: Poly) -> Poly:
    """Divide each term by a monomial that divides it."""
    [divisor] = factor.terms
    terms = {}
    for monomial, coefficient in poly.terms.items():
        rest = Counter(monomial) - Counter(divisor)
        terms[tuple(sorted(rest.elements()))] = coefficient
    return Poly(terms)
