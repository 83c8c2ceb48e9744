"""This module brings back the functions that the kernel writes by others, such as tan and asin.

Each becomes an atom of its own, whose name begins with `SHOWN`. Such terms are only for printing.
"""

from __future__ import annotations

from collections.abc import Collection
from fractions import Fraction

from symeuler._prover.narration.tidy_terms import put_in
from symeuler._prover.reductions.counts import matrix_of
from symeuler._prover.term_algebra import as_atom, atom_of, mapped, multiples_of, product, total
from symeuler._trusted.kernel.axioms import cos, exp, inv, sin, sqrt
from symeuler._trusted.kernel.terms import PI, ZERO, Atom, Monomial, Poly, apply

SHOWN = "_shown_"
REAL_POWER = "power"  # the name of the function that takes a base and an exponent
_RIGHT_ANGLE = PI * Fraction(1, 2)


def _shown(function: str, *args: Poly) -> Poly:
    """Return the atom of a function that the kernel lacks. To the kernel it is like a sequence."""
    return apply(SHOWN + function, ZERO, *args)


def with_usual_functions(poly: Poly, called: Collection[str]) -> Poly:
    """Return the term with the usual functions at its top level. The statement calls these."""
    poly = mapped(poly, lambda atom: _usual(atom, called))
    return total(_with_tangents(monomial) * c for monomial, c in poly.terms.items())


def _usual(atom: Atom, called: Collection[str]) -> Poly:
    if not atom.args:
        return Poly.of(atom)
    u = atom.args[0]
    if atom.name == "acos":
        tangent = _tangent_of(u)
        if tangent is not None:
            return _RIGHT_ANGLE - _shown("atan", tangent)
        if "asin" in called and "acos" not in called:
            return _RIGHT_ANGLE - _shown("asin", u)
    if atom.name == "floor" and matrix_of(atom) is None and max(u.terms.values(), default=0) < 0:
        return -_shown("ceiling", -u)
    if atom.name == "exp":
        return _exponential(u)
    below = as_atom(u)
    if atom.name == "inv" and below is not None and below.name == "exp" and below.args:
        return _exponential(-below.args[0])
    return Poly.of(atom)


def _tangent_of(sine: Poly) -> Poly | None:
    """Return x if the term is x/√(1 + x²), by which an arc tangent is defined."""
    for atom in sorted(sine.atoms):
        x = multiples_of((atom,), sine)
        if atom.name == "inv" and x * inv(sqrt(put_in(1 + x * x, {}))) == sine:
            return x
    return None


def _exponential(u: Poly) -> Poly:
    """Return exp u, as a power of b if u is a multiple of log b other than log b itself."""
    for atom in sorted(u.atoms):
        exponent = multiples_of((atom,), u)
        is_a_multiple = exponent * Poly.of(atom) == u and u != Poly.of(atom)
        if atom.name == "log" and atom.args and is_a_multiple:
            return _shown(REAL_POWER, atom.args[0], exponent)
    return exp(u)


def _with_tangents(monomial: Monomial) -> Poly:
    """Return a product, with tan for each sin/cos in it and cot for each cos/sin."""
    atoms = list(monomial)
    for atom in monomial:
        if atom.name not in ("sin", "cos") or not atom.args:
            continue
        [angle] = atom.args
        function, below = {"sin": ("tan", cos(angle)), "cos": ("cot", sin(angle))}[atom.name]
        if atom_of(inv(below)) in atoms:
            atoms.remove(atom)
            atoms.remove(atom_of(inv(below)))
            atoms.append(atom_of(_shown(function, angle)))
    return product(map(Poly.of, atoms))
