"""These are the operations on the kernel's terms that the search needs, and the kernel does not."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from math import gcd, lcm, prod

from symeuler._trusted.kernel.calculus import moves_with
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.terms import ONE, PI, Atom, Monomial, Poly, apply
from symeuler._trusted.statements.standard_recurrences import may_depend_on_rho


def total(polys: Iterable[Poly]) -> Poly:
    terms: dict[Monomial, Fraction | int] = {}
    for poly in polys:
        for monomial, coefficient in poly.terms.items():
            terms[monomial] = terms.get(monomial, 0) + coefficient
    return Poly(terms)


def product(polys: Iterable[Poly]) -> Poly:
    return prod(polys, start=ONE)


def power(base: Poly, exponent: int) -> Poly:
    return product([base] * exponent)


def weight(poly: Poly) -> int:
    """Return the number of terms and of factors in them, by which work on a term is charged."""
    return len(poly.terms) + sum(map(len, poly.terms))


def as_atom(poly: Poly) -> Atom | None:
    """Return the atom that the term is, if it is one."""
    if len(poly.atoms) != 1:
        return None
    [atom] = poly.atoms
    if poly != Poly.of(atom):
        return None
    return atom


def atom_of(poly: Poly) -> Atom:
    """Return the atom of a term that has just one."""
    [atom] = poly.atoms
    return atom


def variables_in(*polys: Poly) -> list[Atom]:
    """Return the variables of the terms, at every depth."""
    found: set[Atom] = set()
    for poly in polys:
        found.update(atom for atom in poly.all_atoms if atom.variable)
    return sorted(found)


def terms_of_literals(literals: Iterable[Literal]) -> list[Poly]:
    return [literal.poly for literal in literals]


def is_true_of_numbers(literal: Literal) -> bool:
    """Say whether the literal is a true comparison of rationals."""
    return not literal.poly.atoms and literal.holds_for_sign(literal.poly.constant.numerator)


def is_constant(poly: Poly) -> bool:
    """Say whether the term is a mere number, such as cos 1."""
    return not any(atom.variable or may_depend_on_rho(atom) for atom in poly.all_atoms)


def is_rigid(atom: Atom) -> bool:
    """Say whether calculus cannot move the atom: it is whole, a term of a sequence, ρ or δ."""
    if atom.integer or atom.is_sequence:
        return True
    return not atom.args and not atom.variable and Poly.of(atom) != PI


def degree_in(poly: Poly, atom: Atom) -> int:
    return max((monomial.count(atom) for monomial in poly.terms), default=0)


def coefficients(poly: Poly, atom: Atom) -> list[Poly]:
    """Return the coefficient of each power of the atom, from the power 0 up."""
    by_degree: list[dict[Monomial, Fraction | int]] = []
    for _ in range(degree_in(poly, atom) + 1):
        by_degree.append({})
    for monomial, coefficient in poly.terms.items():
        rest = tuple(other for other in monomial if other != atom)
        by_degree[len(monomial) - len(rest)][rest] = coefficient
    return [Poly(terms) for terms in by_degree]


def is_polynomial_in(poly: Poly, atom: Atom) -> bool:
    """Say whether the atom stands inside no function of the term."""
    return not any(moves_with(other, atom) for other in poly.atoms)


def solved_for(poly: Poly, atom: Atom) -> Poly | None:
    """Return the value of the atom at which the term is 0, if the atom is just one term of it."""
    if (atom,) not in poly.terms:
        return None
    value = Poly.of(atom) - poly * (1 / Fraction(poly.terms[atom,]))
    if atom in value.all_atoms:
        return None
    return value


def ratio(a: Poly, b: Poly) -> Fraction | None:
    """Return the rational q with a = q·b, if there is one and it is not 0."""
    if not a.terms or a.terms.keys() != b.terms.keys():
        return None
    monomial = next(iter(a.terms))
    q = Fraction(a.terms[monomial]) / b.terms[monomial]
    if a != b * q:
        return None
    return q


def leading(poly: Poly) -> Monomial:
    """Return the greatest monomial, in an order by degree that multiplication keeps."""
    return max(poly.terms, key=lambda monomial: (len(monomial), monomial))


def content(poly: Poly) -> Fraction:
    """Return the rational that leaves coprime whole coefficients, the leading one positive."""
    numerators = [c.numerator for c in poly.terms.values()]
    denominators = [c.denominator for c in poly.terms.values()]
    size = Fraction(gcd(*numerators), lcm(*denominators))
    if poly.terms[leading(poly)] < 0:
        return -size
    return size


def multiples_of(monomial: Monomial, poly: Poly) -> Poly:
    """Return the sum of those terms that the monomial divides, each divided by it."""
    terms = {}
    for other, coefficient in poly.terms.items():
        if all(other.count(atom) >= monomial.count(atom) for atom in monomial):
            rest = list(other)
            for atom in monomial:
                rest.remove(atom)
            terms[tuple(rest)] = coefficient
    return Poly(terms)


def exact_quotient(poly: Poly, divisor: Poly) -> Poly | None:
    """Return poly/divisor if that leaves no remainder, by long division."""
    lead = leading(divisor)
    scale = 1 / Fraction(divisor.terms[lead])
    parts = []
    while poly.terms:
        part = multiples_of(lead, poly) * scale
        if not part.terms:
            return None
        parts.append(part)
        poly -= part * divisor
    return total(parts)


def mapped(poly: Poly, image: Callable[[Atom], Poly]) -> Poly:
    """Return the term with its image in place of each atom at the top level."""
    images = {atom: image(atom) for atom in sorted(poly.atoms)}
    parts = []
    for monomial, coefficient in poly.terms.items():
        parts.append(product(images[atom] for atom in monomial) * coefficient)
    return total(parts)


def replaced(poly: Poly, values: Mapping[Atom, Poly]) -> Poly:
    """Return the term with values in place of any atoms, at every depth, the outermost first."""
    if poly.all_atoms.isdisjoint(values):
        return poly

    def image(atom: Atom) -> Poly:
        if atom in values:
            return values[atom]
        if not atom.args:
            return Poly.of(atom)
        return apply(atom.name, *(replaced(arg, values) for arg in atom.args))

    return mapped(poly, image)
