"""This module finds values for the variables of a lemma, so that its terms are given ones.

>>> from symeuler._trusted.kernel.terms import PI, apply, variable
>>> n, k = variable("n", integer=True), variable("k", integer=True)
>>> [pattern], [atom] = apply("sin", n * PI).atoms, apply("sin", (2 * k + 1) * PI).atoms
>>> list(matches(pattern, atom, {})) == [{min(n.atoms): 2 * k + 1}]
True
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from symeuler._prover.term_algebra import (
    coefficients,
    degree_in,
    exact_quotient,
    is_polynomial_in,
    variables_in,
)
from symeuler._trusted.kernel.calculus import moves_with
from symeuler._trusted.kernel.terms import Atom, Poly
from symeuler._trusted.statements.term_values import inner_first

Values = Mapping[Atom, Poly]


def matches(pattern: Atom, atom: Atom, values: Values) -> Iterator[Values]:
    """Yield each way to add to the values, so that the pattern becomes the atom."""
    is_alike = pattern.name == atom.name and len(pattern.args) == len(atom.args)
    if is_alike and not atom.variable:
        yield from _all_match(pattern.args, atom.args, values)


def _all_match(patterns: Sequence[Poly], terms: Sequence[Poly], values: Values) -> Iterator[Values]:
    if not patterns:
        yield values
        return
    for more in term_matches(patterns[0], terms[0], values):
        yield from _all_match(patterns[1:], terms[1:], more)


def term_matches(pattern: Poly, term: Poly, values: Values) -> Iterator[Values]:
    """Yield each way to add to the values, so that the pattern becomes the term."""
    unknowns = [x for x in variables_in(pattern) if x not in values]
    if not unknowns:
        if pattern.substituted(values) == term:
            yield values
        return
    x = unknowns[0]
    if len(unknowns) == 1 and degree_in(pattern, x) == 1 and is_polynomial_in(pattern, x):
        rest, slope = (part.substituted(values) for part in coefficients(pattern, x))
        if slope.terms:
            value = exact_quotient(term - rest, slope)
            if value is not None and (value.is_integer() or not x.integer):
                yield {**values, x: value}
        return
    for more in _guesses(pattern, term, x, values):
        yield from term_matches(pattern, term, more)


def _guesses(pattern: Poly, term: Poly, x: Atom, values: Values) -> Iterator[Values]:
    """Yield values that include x: by a function that holds it, or else as an atom of the term."""
    functions = [atom for atom in inner_first(pattern.atoms) if moves_with(atom, x)]
    for atom in sorted(term.atoms):
        if functions:
            yield from matches(functions[0], atom, values)
        elif atom.integer or not x.integer:
            yield {**values, x: Poly.of(atom)}
