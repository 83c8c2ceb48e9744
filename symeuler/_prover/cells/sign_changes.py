"""This module proposes places at which a term changes its sign. It proves nothing.

A factor of the term is solved for a variable if that can be done. In one variable, a zero is
otherwise found by bisection, and recognised as a short fraction, or as one times π, or the like.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import combinations, pairwise, product
from typing import NamedTuple

from symeuler._prover.goal import Goal, Show
from symeuler._prover.rewriting.simplifier import Simplifier
from symeuler._prover.solutions import solutions
from symeuler._prover.term_algebra import variables_in, weight
from symeuler._trusted.kernel.axioms import exp, log, sqrt
from symeuler._trusted.kernel.calculus import continuity
from symeuler._trusted.kernel.terms import ONE, PI, ZERO, Atom, Poly

_HALVINGS = 44
_LARGEST_DENOMINATOR = 2_000
_CLOSE = 1e-11  # how nearly a guess must agree with a zero, before it is tried at 50 digits
_MOST_CROSSINGS = 6


class Crossing(NamedTuple):
    """A term in one variable has opposite signs at these two values."""

    low: Fraction
    high: Fraction


def crossings(goal: Goal, poly: Poly, x: Atom) -> list[Crossing]:
    """Return where a term in x alone changes its sign between the samples, in rising order."""
    signs = {}
    for sample in goal.samples:
        value = sample.approximate(Poly.of(x))
        sign = sample.sign(poly)
        if value is not None and sign:
            signs[value] = sign
    return [Crossing(a, b) for a, b in pairwise(sorted(signs)) if signs[a] != signs[b]]


def sign_at(goal: Goal, poly: Poly, x: Atom, value: Poly) -> int | None:
    sample = goal.workshop.sampler.origin.moved(x, value)
    if sample is None:
        return None
    return sample.sign(poly)


def narrowest(goal: Goal, poly: Poly, x: Atom, crossing: Crossing) -> Crossing:
    """Return the crossing, made narrow by bisection."""
    low, high = crossing
    first_sign = sign_at(goal, poly, x, Poly.of(low))
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        sign = sign_at(goal, poly, x, Poly.of(middle))
        if not sign:
            return Crossing(middle, middle)
        if sign == first_sign:
            low = middle
        else:
            high = middle
    return Crossing(low, high)


def guesses(value: float, closeness: float = _CLOSE) -> Iterator[Poly]:
    """Yield the simple terms that are very near a number."""
    sign = int(math.copysign(1, value))
    forms: list[tuple[float, Callable[[Poly], Poly]]] = [
        (value, lambda q: q),
        (value / math.pi, lambda q: q * PI),
        (value * value, lambda q: sqrt(q) * sign),
    ]
    if abs(value) < 20:
        forms.append((math.exp(value), log))
    if value > 0:
        forms.append((math.log(value), exp))
    for number, form in forms:
        q = Fraction(number).limit_denominator(_LARGEST_DENOMINATOR)
        if abs(q - number) <= closeness * max(1, abs(number)):
            yield form(Poly.of(q))


def exact_zeros(goal: Goal, poly: Poly, x: Atom) -> Iterator[Poly]:
    """Yield the zeros that can be recognised, at which a term in x alone changes its sign."""
    for crossing in crossings(goal, poly, x)[:_MOST_CROSSINGS]:
        for guess in guesses(float(narrowest(goal, poly, x, crossing).low)):
            if sign_at(goal, poly, x, guess) == 0:
                yield guess
                break


def splits(goal: Goal, term: Poly) -> bool:
    """Say whether the term has both signs at the samples."""
    return goal.samples.signs(term) >= {1, -1}


def plain_cuts(variables: list[Atom]) -> Iterator[tuple[Atom, Poly]]:
    """Yield the commonest places at which something vanishes: each a variable, with a value."""
    for x, y in combinations(variables, 2):
        yield y, Poly.of(x)
    for x in variables:
        yield x, ZERO
        yield x, ONE
    for x, y in combinations(variables, 2):
        yield y, -Poly.of(x)


def vanishes_at(goal: Goal, poly: Poly, x: Atom, value: Poly) -> bool:
    """Say whether the term seems to be 0 wherever x has this value."""
    goal.spend(10 * weight(poly))
    return goal.samples.sign_of(poly.substituted({x: value})) == 0


def cuts_for(goal: Goal, poly: Poly, show: Show) -> list[Poly]:
    """Return terms x − r that split the cell where a factor of the term changes its sign."""
    found = Simplifier(goal.inner(), show).factors(poly, of_waves=True)
    if found is None:
        return []
    for factor in sorted(found.exponents, key=lambda factor: (weight(factor), factor.key)):
        if splits(goal, factor):
            cuts = _cuts_for_a_factor(goal, factor, show)
            if cuts:
                return cuts
    return []


def _cuts_for_a_factor(goal: Goal, factor: Poly, show: Show) -> list[Poly]:
    variables = variables_in(factor)
    for atom in sorted(factor.all_atoms):
        if atom.name in ("abs", "sign") and atom.args and splits(goal, atom.args[0]):
            return cuts_for(goal, atom.args[0], show)
    solved = [(x, solutions(factor, x)) for x in reversed(variables)]
    for x, roots in sorted(solved, key=lambda pair: sum(len(root.key) for root in pair[1])):
        for root, y in product(roots, variables):  # first find the cell on which it has a value
            for condition in continuity(root, y):
                if splits(goal, condition.poly) and condition.poly != factor:
                    return cuts_for(goal, condition.poly, show)
        cuts = [Poly.of(x) - root for root in roots if splits(goal, Poly.of(x) - root)]
        if cuts:
            return cuts
    if len(variables) == 1:
        [x] = variables
        return [Poly.of(x) - zero for zero in exact_zeros(goal, factor, x)]
    for x, value in plain_cuts(variables):
        if splits(goal, Poly.of(x) - value) and vanishes_at(goal, factor, x, value):
            return [Poly.of(x) - value]
    return []
