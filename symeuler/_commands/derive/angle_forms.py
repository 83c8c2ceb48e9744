"""This module writes a term in δ alone or in ρ alone, and its waves as Chebyshev polynomials.

The two are tied by |ρ| = cot δ. A wave whose angle is a symbolic multiple of θ is a polynomial in
x = cos θ, since cos mθ = T_m(x) and sin mθ = sin θ·U_{m−1}(x). For θ = 2δ, x is (ρ² − 1)/(ρ² + 1),
and so z(k) = −cos 2kδ is −T_k(x).
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import product
from math import floor
from typing import NamedTuple

from symeuler._commands.derive.normal_terms import SIDE, WAVES, wave_of_a_sum
from symeuler._prover.term_algebra import atom_of, coefficients, mapped, power, replaced
from symeuler._trusted.kernel.axioms import acos, cos, inv, sin, size, sqrt
from symeuler._trusted.kernel.terms import DELTA, ONE, RHO, ZERO, Atom, Poly, apply
from symeuler._trusted.statements.standard_recurrences import FIRST_KIND, SECOND_KIND
from symeuler._trusted.statements.term_values import IMAGINARY_UNIT, real_and_imaginary

_COTANGENT = cos(DELTA) * inv(sin(DELTA))
_LENGTH = sqrt(1 + RHO * RHO)
_SHIFTS = (None, 0, 1, 2, 3, -1)  # of the index of a polynomial; with None each wave keeps its own
_HIGHEST_MULTIPLE = 60  # of an angle, whose wave is multiplied out


class _Angle(NamedTuple):
    """This is `times` the atom, with a term for its cosine and one for its sine."""

    atom: Atom
    times: int
    cosine: Poly
    sine: Poly


_ONCE = _Angle(atom_of(DELTA), 1, size(RHO) * inv(_LENGTH), inv(_LENGTH))
_TWICE = _Angle(
    atom_of(DELTA), 2, (RHO * RHO - 1) * inv(1 + RHO * RHO), 2 * size(RHO) * inv(1 + RHO * RHO)
)


def in_delta(term: Poly) -> Poly:
    """Return the term with ρ only in sign(ρ)."""
    values = {
        atom_of(SIDE): SIDE,
        atom_of(size(RHO)): _COTANGENT,
        atom_of(_LENGTH): inv(sin(DELTA)),
        atom_of(RHO): SIDE * _COTANGENT,
    }
    return replaced(term, values)


def in_rho(term: Poly) -> Iterator[list[Poly]]:
    """Yield the forms of a term in ρ, by the polynomials in cos 2δ and then by those in cos δ.

    Each comes also with ρ in place of |ρ|, which is right only if it is even in that.
    """
    for angle in (_TWICE, _ONCE):
        forms = []
        for form in _chebyshev_forms(term, angle):
            form = replaced(_multiplied_out(form, _ONCE), {atom_of(SIDE): RHO * inv(size(RHO))})
            forms += [form, replaced(form, {atom_of(size(RHO)): RHO})]
        yield forms


def without_arcs(term: Poly) -> Iterator[Poly]:
    """Yield forms in which the waves of an angle acos x are polynomials in x, for any x."""
    for atom in sorted(term.all_atoms):
        if atom.name != "acos":
            continue
        [x] = atom.args
        angle = _Angle(atom_of(acos(x)), 1, x, sqrt(1 - x * x))
        for form in _chebyshev_forms(term, angle):
            yield _multiplied_out(form, angle)


def _with_waves(term: Poly, angle: _Angle, image: Callable[[Atom, Poly], Poly]) -> Poly:
    """Return the term with an image for each wave, which is given its multiple of the angle."""

    def of_atom(atom: Atom) -> Poly:
        if not atom.args:
            return Poly.of(atom)
        if atom.name in WAVES:
            _, *multiples = coefficients(atom.args[0], angle.atom)
            if len(multiples) == 1:
                return image(atom, multiples[0] * Fraction(1, angle.times))
        return apply(atom.name, *(mapped(arg, of_atom) for arg in atom.args))

    return mapped(term, of_atom)


def _multiplied_out(term: Poly, angle: _Angle) -> Poly:
    """Return the term with each wave of a fixed multiple of the angle, by de Moivre's formula."""

    def image(wave: Atom, multiple: Poly) -> Poly:
        times = multiple.constant
        if multiple.atoms or times.denominator != 1 or abs(times) > _HIGHEST_MULTIPLE:
            return Poly.of(wave)
        turn = angle.cosine + angle.sine * IMAGINARY_UNIT
        if times < 0:
            turn = angle.cosine - angle.sine * IMAGINARY_UNIT
        cosine, sine = real_and_imaginary(power(turn, int(abs(times))))
        return wave_of_a_sum(wave.name, cosine, sine, wave.args[0] - multiple * Poly.of(angle.atom))

    return _with_waves(term, angle, image)


def _chebyshev_forms(term: Poly, angle: _Angle) -> Iterator[Poly]:
    """Yield the term in each basis of polynomials, for each shift of their index."""
    for basis, shift in product((_both_kinds, _first_kind, _second_kind), _SHIFTS):
        yield _in_a_basis(term, angle, basis, shift)


def _in_a_basis(
    term: Poly, angle: _Angle, basis: Callable[[Poly, _Angle], tuple[Poly, Poly]], shift: int | None
) -> Poly:
    def image(wave: Atom, multiple: Poly) -> Poly:
        varying = multiple - multiple.constant
        is_small = varying == ZERO and abs(multiple.constant) * angle.times <= _HIGHEST_MULTIPLE
        if is_small or not varying.is_integer():
            return Poly.of(wave)
        if (
            max(varying.terms.values(), default=multiple.constant) < 0
        ):  # an index must not be negative
            mirror = atom_of(apply(wave.name, -wave.args[0]))
            return image(mirror, -multiple) * _parity(wave)
        index = varying + floor(multiple.constant)
        if shift is not None and varying != ZERO:
            index = varying + shift
        rest = wave.args[0] - index * angle.times * Poly.of(angle.atom)
        return wave_of_a_sum(wave.name, *basis(index, angle), rest)

    return _with_waves(term, angle, image)


def _parity(wave: Atom) -> Poly:
    if wave.name == "sin":
        return -ONE
    return ONE


# Each of these returns cos mθ and sin mθ.


def _both_kinds(m: Poly, angle: _Angle) -> tuple[Poly, Poly]:
    x = angle.cosine
    return apply(FIRST_KIND, m, x), angle.sine * apply(SECOND_KIND, m - 1, x)


def _first_kind(m: Poly, angle: _Angle) -> tuple[Poly, Poly]:
    x = angle.cosine
    cosine = apply(FIRST_KIND, m, x)
    return cosine, (x * cosine - apply(FIRST_KIND, m + 1, x)) * inv(angle.sine)


def _second_kind(m: Poly, angle: _Angle) -> tuple[Poly, Poly]:
    x = angle.cosine
    before = apply(SECOND_KIND, m - 1, x)
    return apply(SECOND_KIND, m, x) - x * before, angle.sine * before
