"""This module lists the points that are tried for a counterexample, the simplest first.

A statement that is nearly true often fails only beside a jump of k̄, which lies at |ρ| = cot(π/2m).
So k̄ ≥ 8ρ/5 − 2 fails at ρ = 35.004, where k̄ is still 54.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import islice, pairwise, product

from symeuler._prover.bounds import bounds_on
from symeuler._prover.goal import Goal
from symeuler._prover.reductions import real_angles
from symeuler._prover.rewriting.simplifier import Simplifier
from symeuler._prover.samples import Sample, short_fraction
from symeuler._prover.scripts import Role
from symeuler._prover.solutions import solutions
from symeuler._prover.term_algebra import atom_of, degree_in, is_constant, solved_for
from symeuler._prover.unfolding import by_products
from symeuler._prover.workshop import Workshop
from symeuler._trusted.kernel.axioms import cos, inv, sin, size, sqrt
from symeuler._trusted.kernel.logic import Literal, Statement, compare, implies
from symeuler._trusted.kernel.points import roots_of
from symeuler._trusted.kernel.terms import DELTA, ONE, PI, RHO, ZERO, Atom, Poly
from symeuler._trusted.statements.scopes import is_bound
from symeuler._trusted.statements.standard_recurrences import is_given_by_rho

_RHO = atom_of(RHO)
_FIRST = [Fraction(q) for q in ("2", "1", "1/2")]
_USUAL = [Fraction(q) for q in ("3", "5", "3/2", "1/3", "10", "1/10", "7", "30", "100")]
_EXTREME = [Fraction(10) ** n for n in (-2, 3, 4, 6, -6, 12, 50, -50)]
_TIES = [sqrt(ONE * 3), 1 + sqrt(ONE * 2), sqrt(ONE * 3) * Fraction(1, 3), 2 + sqrt(ONE * 3)]
_SHARES_OF_AN_EDGE = [Fraction(q) for q in ("1", "1/2", "99/100", "101/100")]
_FURTHER_INDICES = [*range(6, 16), 20, 30, 45, 58, 100, 250, 500]

_MOST_NUMBERS = 12  # of the statement's own, near which values are tried
_MOST_INDICES = 150  # at one value of the real variables
_POINTS_WITH_ZEROS = 4
_HIGHEST_DEGREE = 16  # of a polynomial whose roots are tried
_LAST_JUMP = 400
_LAST_EXACT_JUMP = 12  # up to which the jump itself is tried, and every kind of index
_SMALL_INDICES = 4  # for which the values of ρ that make an equation true are worked out
_STEPS_OF_A_NUMERATOR = 300_000


def cotangent(angle: Poly) -> Poly:
    return cos(angle) * inv(sin(angle))


class Candidates:
    """These are the points for one statement. `numbers` are those that it mentions."""

    def __init__(
        self, statement: Statement, numbers: Iterable[Fraction], workshop: Workshop
    ) -> None:
        atoms = sorted(statement.atoms())
        self._statement = statement
        self._literals = statement.literals()
        self._workshop = workshop
        self._origin = workshop.sampler.origin
        self._numbers = list(dict.fromkeys(abs(q) for q in numbers if q))[:_MOST_NUMBERS]
        self.integers = [atom for atom in atoms if atom.variable and atom.integer]
        self.reals = [atom for atom in atoms if atom.variable and not atom.integer]
        self.has_rho = _RHO in atoms or any(map(is_given_by_rho, atoms))
        self.has_rho = self.has_rho or compare(RHO, "!=", 0) in statement.hypotheses
        if self.has_rho:
            self.reals.insert(0, _RHO)

    def at(self, values: Sequence[Poly], few_indices: bool = False) -> Iterator[Sample]:
        """Yield the points with these values of the real variables, and various whole numbers."""
        sample = _moved(self._origin, self.reals, values)
        if sample is None:
            return
        choices = [list(map(Poly.of, self._indices(sample, k, few_indices))) for k in self.integers]
        for chosen in islice(_by_rank(choices), _MOST_INDICES):
            point = _moved(sample, self.integers, chosen)
            if point is not None:
                yield point

    def simple(self, few_indices: bool = False) -> Iterator[Sample]:
        for values in _by_rank([self._values(x) for x in self.reals]):
            yield from self.at(values, few_indices)

    def at_zeros(self) -> Iterator[Sample]:
        """Yield points at which real variables vanish, so that a rotation may be the identity."""
        choices = [[ZERO, ONE] for _ in self.reals]
        if self.has_rho:
            choices[0] = [Poly.of(_FIRST[0])]
        for values in islice(_by_rank(choices), _POINTS_WITH_ZEROS):
            if ZERO in values:
                yield from islice(self.at(values), _POINTS_WITH_ZEROS)

    def _values(self, x: Atom) -> list[Poly]:
        first = [Poly.of(q * side) for side in (1, -1) for q in _FIRST]
        if x != _RHO or not self._statement.hypotheses:
            first.append(ZERO)
        special = self._with_neighbours(self._special(x))
        later = list(_EXTREME)
        for q in self._numbers:
            later += [q, 1 / q, q + 1, 2 * q, 1 / q + 1, q * q + 1]
        sizes = [*map(Poly.of, _USUAL), *_TIES, *map(Poly.of, later)]
        signed = [value * side for value in sizes for side in (1, -1)]
        return list(dict.fromkeys([*first, *special, *(-value for value in special), *signed]))

    def _special(self, x: Atom) -> list[Poly]:
        """Return the values at which a literal in this variable alone changes."""
        found: list[Poly] = []
        for poly, _ in self._literals:
            found += _roots(poly, x)
            angle = solved_for(poly, atom_of(DELTA))
            if x == _RHO and angle is not None and is_constant(angle):
                found.append(cotangent(angle))
        return found

    def _with_neighbours(self, values: list[Poly]) -> list[Poly]:
        """Return the values, with short fractions between them, beyond them and close to them."""
        marks = sorted({x for x in map(self._origin.approximate, values) if x is not None})
        bits = 5 + 2 * max((q.denominator.bit_length() for q in self._numbers), default=0)
        nearby: list[Fraction | int] = []
        for a, b in pairwise(marks):
            nearby.append(short_fraction(a + (b - a) / 3, b - (b - a) / 3))
        if marks:
            nearby += [
                math.floor(marks[0]) - 1,
                math.floor(marks[-1]) + 1,
                math.floor(2 * marks[-1]),
            ]
        for mark, side in product(marks, (1, -1)):
            gap = Fraction(1, 2**bits)
            nearby.append(short_fraction(mark + side * gap - gap / 2, mark + side * gap + gap / 2))
        return [*values, *map(Poly.of, nearby)]

    def _indices(self, sample: Sample, k: Atom, few: bool) -> list[int]:
        """Return small values, those near a bound that depends on ρ, and those in the statement."""
        tops = []
        for bound in bounds_on(k, self._statement.hypotheses).highs:
            end = sample.approximate(bound.end)
            if end is not None and bound.end.atoms:
                tops.append(math.floor(end))
        top = min(tops, default=None)
        if few and top is not None:
            return [0, 1, top // 2, top - 1, top]
        if is_bound(k):  # the judge goes through all the indices of a sum
            return [1, 0, 2]
        found = list(range(6))
        if top is not None:
            found += [top // d + step for d in (1, 2, 3, 4) for step in (0, 1, -1, -2)]
            found += range(6, min(top + 1, 24))
        own = [int(q) + step for q in self._numbers if q.denominator == 1 for step in (0, 1, -1)]
        found += [*own, -1, -2, -3, *(-n for n in own)]
        if top is None:
            found += _FURTHER_INDICES
        return list(dict.fromkeys(found))

    def on_edges(self) -> Iterator[Sample]:
        """Yield points at which a real variable makes a literal tight, as t = 2δ, or nearly so."""
        edges = []
        for (poly, _), x in product(self._literals, self.reals):
            edge = solved_for(poly, x)
            if x != _RHO and edge is not None and edge.atoms:
                edges.append((x, edge))
        if not edges:
            return
        points = islice(self.simple(), 24)
        for point, (x, edge), share in product(points, edges[:4], _SHARES_OF_AN_EDGE):
            terms = {y: term for y, term in point.terms.items() if y != x} | {x: edge * share}
            moved = _moved(self._origin, list(terms), list(terms.values()))
            if moved is not None:
                yield moved

    def at_jumps(self) -> Iterator[Sample]:
        """Yield points at each jump of k̄, and at short fractions on both sides of it."""
        if not self.has_rho:
            return
        own = [int(q) + step for q in self._numbers if q > _LAST_JUMP for step in (0, 1)]
        others = [self._values(x)[0] for x in self.reals[1:]]
        for m in [*own, *range(2, _LAST_JUMP + 1)]:
            jump = cotangent(PI * Fraction(1, 2 * m))
            place = self._origin.approximate(jump)
            if place is None:
                continue
            below = Fraction(math.ceil(place * 1000) - 1, 1000)
            values = [Poly.of(below), Poly.of(Fraction(math.floor(place * 1000) + 1, 1000))]
            if m <= _LAST_EXACT_JUMP:
                values.append(jump)
            for value, side in product(values, (1, -1)):
                yield from self.at([value * side, *others], few_indices=m > _LAST_EXACT_JUMP)

    def solving_equations(self) -> Iterator[Sample]:
        """Yield the ρ at which a literal is an equality for a small index, as in z(2) ≠ 1/3."""
        if self.reals != [_RHO] or len(self.integers) > 1:
            return
        literals = [x for x in self._literals if x.relation in ("==", "!=") and x.poly != RHO]
        indices = list(product(map(Poly.of, range(_SMALL_INDICES)), repeat=len(self.integers)))
        for index, literal, side in product(indices, literals, (1, -1)):
            values = dict(zip(self.integers, index, strict=True))
            for root in self._roots_in_rho(literal.substituted(values), values, side):
                point = _moved(self._origin, [_RHO, *self.integers], [root, *index])
                if point is not None:
                    yield point

    def _roots_in_rho(self, literal: Literal, values: dict[Atom, Poly], side: int) -> list[Poly]:
        ranges = [h.substituted(values) for h in self._statement.hypotheses if h.poly.is_integer()]
        hypotheses = [compare(RHO, "!=", 0), compare(RHO * side, ">", 0), *ranges]
        roots: list[Poly] = []

        def find(goal: Goal) -> bool:
            sequent = real_angles.with_closed_forms(goal, literal, by_products, in_reals=False)
            real_angles.put_in_parameter(sequent, Role.IN_RHO, by_products)
            factors = Simplifier(goal, by_products).factors(sequent.literal.poly)
            if factors:
                for factor in factors.exponents:
                    roots.extend(_roots(factor, _RHO))
            return False

        Goal(self._workshop, implies(hypotheses, literal)).attempt(find, _STEPS_OF_A_NUMERATOR)
        return roots


def _roots(poly: Poly, x: Atom) -> list[Poly]:
    """Return the constants at which a term in x alone is 0, as far as they can be written."""
    found = [root for root in solutions(poly, x) if is_constant(root)]
    is_a_polynomial = poly.atoms in ({x}, size(Poly.of(x)).atoms)
    if not found and is_a_polynomial and degree_in(poly, atom_of(poly)) <= _HIGHEST_DEGREE:
        return roots_of(poly)
    return found


def _moved(sample: Sample, variables: Sequence[Atom], values: Sequence[Poly]) -> Sample | None:
    for x, value in zip(variables, values, strict=True):
        moved = sample.moved(x, value)
        if moved is None:
            return None
        sample = moved
    return sample


def _by_rank(choices: list[list[Poly]]) -> Iterator[Sequence[Poly]]:
    """Yield every way to take one from each list, those from the fronts of the lists first."""
    if not choices:
        yield ()
    for rank in range(max(map(len, choices), default=0)):
        for place, fixed in enumerate(choices):
            before = [choice[:rank] for choice in choices[:place]]
            after = [choice[: rank + 1] for choice in choices[place + 1 :]]
            yield from product(*before, fixed[rank : rank + 1], *after)
