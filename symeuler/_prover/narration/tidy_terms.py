"""This module puts values into the kernel's terms, and works out what is obvious to a reader."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from math import isqrt

from symeuler._prover.term_algebra import as_atom, leading, power, ratio, total
from symeuler._trusted.kernel.terms import ONE, PI, ZERO, Atom, Monomial, Poly, apply
from symeuler._trusted.statements.standard_recurrences import FIRST_KIND, POWER, SECOND_KIND
from symeuler._trusted.statements.term_values import reciprocal

# These are the values at 0, 1, 2 and 3 quarter turns.
_AT_QUARTER_TURNS = {"cos": (1, 0, -1, 0), "sin": (0, 1, 0, -1)}
_FIRST_TERMS = {POWER: 1, FIRST_KIND: 1, SECOND_KIND: 2}  # at 0 each is 1, and at 1 this times x
_ROOTS = {"sqrt": 1, "abs": 2}  # the square of each is this power of its argument
_PLAIN_VALUES = {
    ("exp", ZERO): ONE,
    ("log", ONE): ZERO,
    ("sqrt", ZERO): ZERO,
    ("acos", ONE): ZERO,
    ("acos", ZERO): PI * Fraction(1, 2),
    ("acos", -ONE): PI,
}


def put_in(poly: Poly, values: Mapping[Atom, Poly]) -> Poly:
    """Substitute the values, for atoms with arguments too, and work out what is obvious.

    >>> from symeuler._trusted.kernel.terms import variable
    >>> [x] = variable("x").atoms
    >>> put_in(apply("cos", Poly.of(x)), {x: PI}) == Poly.of(-1)
    True
    """
    result = ZERO
    for monomial, coefficient in poly.terms.items():
        product = Poly.of(coefficient)
        for atom in monomial:
            product *= _image(atom, values)
        for new_monomial, new_coefficient in product.terms.items():
            result += _cancelled(new_monomial, new_coefficient)
    return result


def _image(atom: Atom, values: Mapping[Atom, Poly]) -> Poly:
    """Return what one atom becomes."""
    if atom in values:
        return values[atom]
    if not atom.args:
        return Poly.of(atom)
    args = [put_in(arg, values) for arg in atom.args]
    if atom.name in _AT_QUARTER_TURNS:
        return _sin_or_cos(atom.name, args[0])
    if atom.name == "inv" and args[0].terms:
        return reciprocal(args[0])
    if (atom.name, args[0]) in _PLAIN_VALUES:
        return _PLAIN_VALUES[atom.name, args[0]]
    if atom.name == "sqrt" and not args[0].atoms and args[0].constant > 0:
        root = Fraction(*map(isqrt, args[0].constant.as_integer_ratio()))
        if root * root == args[0].constant:
            return Poly.of(root)
    if atom.name == "abs" and args[0].terms and max(args[0].terms.values()) < 0:
        args = [-args[0]]
    if atom.name == "abs" and not args[0].atoms:
        return args[0]
    if atom.name == "floor" and args[0].is_integer():
        return args[0]
    if atom.name in _FIRST_TERMS and args[0] == ZERO:
        return ONE
    if atom.name in _FIRST_TERMS and args[0] == ONE:
        return args[1] * _FIRST_TERMS[atom.name]
    return apply(atom.name, *args)


def _sin_or_cos(name: str, angle: Poly) -> Poly:
    """Apply sin or cos. A multiple of π/2 gives a number, and a minus sign comes out."""
    turns = ratio(2 * angle, PI) or Fraction(0)
    if turns.denominator == 1 and 2 * angle == PI * turns:
        return Poly.of(_AT_QUARTER_TURNS[name][turns.numerator % 4])
    is_a_supplement = tuple(PI.atoms) in angle.terms and len(angle.terms) > 1
    if is_a_supplement or angle.terms[leading(angle)] > 0:
        return apply(name, angle)
    if name == "cos":
        return apply(name, -angle)
    return -apply(name, -angle)


def _product_of(a: Atom, b: Atom) -> Poly | None:
    """Return a shorter form of a function times an atom: of x/x, (√x)², x/|x| and their like."""
    inside = as_atom(a.args[0])
    if a == b and a.name in _ROOTS:
        return power(a.args[0], _ROOTS[a.name])
    if a.name == "sign" and inside == b:
        return apply("abs", Poly.of(b))
    if a.name == "sign" and b.name == "abs" and a.args == b.args:
        return a.args[0]
    if a.name != "inv" or inside is None:
        return None
    if inside == b:
        return ONE
    if a == b and inside.args and inside.name in _ROOTS:
        return power(reciprocal(inside.args[0]), _ROOTS[inside.name])
    if inside.name == "abs" and inside.args == (Poly.of(b),):
        return apply("sign", Poly.of(b))
    return None


def _cancelled(monomial: Monomial, coefficient: Fraction | int) -> Poly:
    """Return one term, in which no two factors have a shorter product."""
    for a in filter(lambda atom: atom.args, monomial):
        others = list(monomial)
        others.remove(a)
        for b in others:
            shorter = _product_of(a, b)
            if shorter is not None:
                others.remove(b)
                rest = shorter * Poly({tuple(others): coefficient})
                return total(_cancelled(*term) for term in rest.terms.items())
    return Poly({monomial: coefficient})
