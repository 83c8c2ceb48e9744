"""Polynomials that guide the searches: to be squared, or to have their roots tried."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction

from symeuler._rotations.paper.z_and_f import step
from symeuler._trusted.kernel.logic import Clause
from symeuler._trusted.kernel.terms import ONE, RHO, ZERO, Atom, Poly
from symeuler._trusted.statements.standard_recurrences import is_z_or_f

_LARGEST = 12  # terms and degree


def square_factors(goals: Sequence[Clause]) -> list[Poly]:
    """Each repeated factor of an inequality, and what completes the square in a quadratic one."""
    found = []
    for literal in (x for clause in goals for x in clause if x.relation != "=="):
        poly = literal.poly
        degree = max(map(len, poly.terms), default=0)
        if 2 < len(poly.terms) <= _LARGEST and 2 <= degree <= _LARGEST:
            found += _completed_squares(poly) if degree == 2 else _repeated_factors(poly)
    return found


def _completed_squares(poly: Poly) -> list[Poly]:
    roots = []
    for atom in sorted(poly.atoms):
        if lead := Fraction(poly.terms.get((atom, atom), 0)):
            linear = {
                tuple(a for a in m if a != atom): c
                for m, c in poly.terms.items()
                if m.count(atom) == 1
            }
            roots.append(Poly.of(atom) + Poly(linear) * (1 / (2 * lead)))
            poly -= roots[-1] * roots[-1] * lead
    return roots


def _repeated_factors(poly: Poly) -> list[Poly]:
    import sympy

    atoms = sorted(poly.atoms)
    powers = {
        tuple(map(m.count, atoms)): sympy.Rational(c.numerator, c.denominator)
        for m, c in poly.terms.items()
    }
    _, factors = sympy.Poly.from_dict(powers, sympy.symbols(f"x:{len(atoms)}")).sqf_list()
    return [
        Poly(
            {
                tuple(a for a, n in zip(atoms, exponents, strict=True) for _ in range(n)): Fraction(
                    int(c.p), int(c.q)
                )
                for exponents, c in (factor ** (times // 2)).terms()
            }
        )
        for factor, times in factors
        if times > 1
    ]


class _NotRational(Exception):
    pass


def numerator(poly: Poly, indices: Mapping[str, int], side: int) -> Poly | None:
    """If the term is a short rational function of a ρ of this sign, the polynomial on top."""

    def of_atom(atom: Atom) -> tuple[Poly, Poly]:
        if atom.name in indices or atom.name == "rho":
            return Poly.of(indices.get(atom.name, RHO)), ONE
        if atom.name == "abs" and atom.args[0] == RHO:
            return RHO * side, ONE
        if atom.name == "inv":
            return fraction(atom.args[0])[::-1]
        if (
            is_z_or_f(atom)
            and not (index := fraction(atom.args[0])[0]).atoms
            and 0 <= index.constant <= 6
        ):
            z, root, bottom = -ONE, ZERO, ONE
            for _ in range(int(index.constant)):
                (z, root), bottom = step(z, root, RHO * RHO, ONE), bottom * (1 + RHO * RHO)
            return z if atom.name == "z" else z + root, bottom
        raise _NotRational

    def fraction(p: Poly) -> tuple[Poly, Poly]:
        top, bottom = ZERO, ONE
        for monomial, coefficient in p.terms.items():
            above, below = Poly.of(coefficient), ONE
            for a, b in map(of_atom, monomial):
                above, below = above * a, below * b
                if len(above.terms) + len(below.terms) + len(top.terms) + len(bottom.terms) > 60:
                    raise _NotRational
            top, bottom = top * below + above * bottom, bottom * below
        return top, bottom

    try:
        return fraction(poly)[0]
    except _NotRational:
        return None
