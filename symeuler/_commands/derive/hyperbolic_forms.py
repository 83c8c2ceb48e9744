"""This module writes the exponentials of a term as hyperbolic functions, by Osborn's rule.

With i·u in place of each exponent u, the normal form is in sines and cosines. Going back, cos u
becomes cosh u, and sin u becomes −i·sinh u. So (e^u + e^−u)/2 becomes cos u, and then cosh u.
"""

from __future__ import annotations

from collections.abc import Iterator

from symeuler._commands.derive.normal_terms import WAVES, normal
from symeuler._prover.term_algebra import mapped
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.kernel.axioms import cos, inv, sin
from symeuler._trusted.kernel.terms import ZERO, Atom, Poly, apply
from symeuler._trusted.statements.term_values import (
    IMAGINARY_UNIT,
    holds_i,
    real_and_imaginary,
    real_part,
    reciprocal,
)

# The kernel has no such functions. Each is held as a sequence at the index 0, only to be written.
HYPERBOLIC = ("sinh", "cosh")


def hyperbolic_forms(term: Poly, budget: Budget) -> Iterator[Poly]:
    """Yield the term in sinh and cosh, if it has exponentials and no waves."""
    names = {atom.name for atom in term.all_atoms if atom.args}
    if "exp" not in names or not names.isdisjoint(WAVES):
        return
    turned = mapped(term, _turned)
    real = normal(turned, budget)
    imaginary = normal(turned * -IMAGINARY_UNIT, budget)
    if not holds_i(real + imaginary):  # or else the normal form was too much work
        yield real_part(mapped(real + imaginary * IMAGINARY_UNIT, _turned_back))


def _turned(atom: Atom) -> Poly:
    if atom.name == "exp":
        return cos(*atom.args) + sin(*atom.args) * IMAGINARY_UNIT
    if atom.name == "inv":
        return inv(mapped(atom.args[0], _turned))
    return Poly.of(atom)


def _turned_back(atom: Atom) -> Poly:
    if atom.name == "cos":
        return apply("cosh", ZERO, *atom.args)
    if atom.name == "sin":
        return apply("sinh", ZERO, *atom.args) * -IMAGINARY_UNIT
    if atom.name != "inv":
        return Poly.of(atom)
    real, imaginary = real_and_imaginary(mapped(atom.args[0], _turned_back))
    if imaginary.terms:  # a divisor is even or odd, so it has only one of the two parts
        return reciprocal(imaginary) * -IMAGINARY_UNIT
    return reciprocal(real)
