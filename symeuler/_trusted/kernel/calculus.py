"""This module differentiates a term, and says what the mean value theorem gives for it.

A derivative says nothing of where it is valid, since a function may cancel out of it. So the
conditions are collected from the term itself, one for each function value that holds the variable.

>>> from symeuler._trusted.kernel.terms import variable
>>> [x] = variable("x").atoms
>>> term = apply("log", Poly.of(x))
>>> derivative(term, x) == inv(Poly.of(x))
True
>>> smoothness(term, x) == [compare(Poly.of(x), ">", 0)]
True
"""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction

from symeuler._trusted.kernel.axioms import cos, inv, sin, sqrt
from symeuler._trusted.kernel.logic import Clause, Literal, compare
from symeuler._trusted.kernel.terms import ONE, ZERO, Atom, Poly, apply, charge, require

_DIFFERENTIABLE = ("inv", "log", "sqrt", "acos", "abs", "sin", "cos", "exp")


def slope_of(name: str, x: Poly) -> Poly:
    """Return the derivative of one of the differentiable functions, at x."""
    itself = apply(name, x)
    match name:
        case "sin":
            return cos(x)
        case "cos":
            return -sin(x)
        case "exp":
            return itself
        case "log":
            return inv(x)
        case "inv":
            return -itself * itself
        case "sqrt":
            return inv(itself) * Fraction(1, 2)
        case "abs":
            return x * inv(itself)
    require(name == "acos", f"{name} has no derivative")
    return -inv(sqrt(1 - x * x))


def partial_derivative(poly: Poly, atom: Atom) -> Poly:
    """Differentiate a polynomial in one of its atoms, with the others held fixed."""
    charge(poly)
    terms = {}
    for monomial, coefficient in poly.terms.items():
        if atom in monomial:
            rest = list(monomial)
            rest.remove(atom)
            terms[tuple(rest)] = coefficient * monomial.count(atom)
    return Poly(terms)


def moves_with(atom: Atom, x: Atom) -> bool:
    """Say whether the atom is a function value whose arguments hold x."""
    return any(x in arg.all_atoms for arg in atom.args)


def derivative(poly: Poly, x: Atom) -> Poly:
    """Return the derivative of a term in a variable, by the chain rule."""
    result = ZERO
    for atom in sorted(poly.atoms):
        if atom == x:
            slope = ONE
        elif moves_with(atom, x):
            slope = slope_of(atom.name, atom.args[0]) * derivative(atom.args[0], x)
        else:
            continue
        result += partial_derivative(poly, atom) * slope
    return result


def is_differentiable(poly: Poly, x: Atom) -> bool:
    """Say whether x stands only under functions that have a derivative."""
    return all(atom.name in _DIFFERENTIABLE for atom in poly.all_atoms if moves_with(atom, x))


def _conditions(atoms: Iterable[Atom], strict: bool) -> list[Literal]:
    """Return what makes the atoms differentiable if `strict`, and otherwise continuous."""
    above = ">="
    if strict:
        above = ">"
    found = []
    for atom in sorted(atoms):
        u = atom.args[0]
        if atom.name == "inv" or (atom.name == "abs" and strict):
            found.append(compare(u, "!=", 0))
        elif atom.name == "log":
            found.append(compare(u, ">", 0))
        elif atom.name == "sqrt":
            found.append(compare(u, above, 0))
        elif atom.name == "acos":
            found.append(compare(1 - u * u, above, 0))
    return found


def continuity(poly: Poly, x: Atom) -> list[Literal]:
    """Return conditions under which the term has a value, and is continuous in x."""
    return _conditions((atom for atom in poly.all_atoms if moves_with(atom, x)), strict=False)


def smoothness(poly: Poly, x: Atom) -> list[Literal]:
    """Return conditions under which the term has derivatives in x of every order."""
    return _conditions((atom for atom in poly.all_atoms if moves_with(atom, x)), strict=True)


def domain_conditions(poly: Poly) -> list[Literal]:
    """Return the conditions for the roots and arc cosines in the term to have a value."""
    cut = [atom for atom in poly.all_atoms if atom.name in ("sqrt", "acos") and atom.args]
    return _conditions(cut, strict=False)


def mean_value(poly: Poly, x: Atom, a: Poly, b: Poly, c: Poly) -> list[Clause]:
    """Return clauses that hold for some value of c. F is the term, as a function of x.

    If a < b and F is continuous at both, then a < c < b, and either F is not smooth at c, or
    F(b) − F(a) = F′(c)·(b − a). That is true even if F has a pole between, since c may be the pole.
    """
    unless = {compare(a, ">=", b)}
    for condition in continuity(poly, x):
        unless.add(condition.substituted({x: a}).negated())
        unless.add(condition.substituted({x: b}).negated())
    rough = {condition.substituted({x: c}).negated() for condition in smoothness(poly, x)}
    rise = poly.substituted({x: b}) - poly.substituted({x: a})
    slope = derivative(poly, x).substituted({x: c})
    return [
        frozenset({compare(a, "<", c), *unless}),
        frozenset({compare(c, "<", b), *unless}),
        frozenset({compare(rise, "==", slope * (b - a)), *rough, *unless}),
    ]
