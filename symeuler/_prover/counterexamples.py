"""The search for exact points: one that meets the hypotheses, and one that breaks a goal.

Finding none proves nothing. A point that is found is checked by the `Judge`.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import islice, pairwise, product
from math import lcm

from symeuler._algebra.forms import shrunk, tidy
from symeuler._prover.hints import numerator
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import ONE, PI, Real, cos, rational, sign, sqrt
from symeuler._trusted.exact.digits import fixed_point
from symeuler._trusted.exact.integer_roots import coprime_factors, real_roots
from symeuler._trusted.kernel.evaluation import Undefined
from symeuler._trusted.kernel.logic import Literal, Statement
from symeuler._trusted.kernel.points import Point
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.terms import KBAR, Atom, Poly
from symeuler._trusted.statements.standard_recurrences import is_given_by_rho
from symeuler._trusted.statements.verdict import ClosedFormPoint

_USUAL: list[Fraction | int] = [
    2,
    1,
    Fraction(1, 2),
    3,
    5,
    Fraction(3, 2),
    Fraction(1, 3),
    10,
    Fraction(1, 10),
    7,
    30,
]
_EXTREME: list[Fraction | int] = [
    100,
    Fraction(1, 100),
    1000,
    10**4,
    10**6,
    Fraction(1, 10**6),
    10**12,
    10**50,
    Fraction(1, 10**50),
]
_SHARES = (Fraction(1), Fraction(1, 2), Fraction(99, 100), Fraction(101, 100))
_PROBING_STEPS = 60_000
_HIGHEST_DEGREE = 16
_LONGEST_PROBED = 60  # terms of a sequence that has no closed form
_LONGEST_RUN = 12  # terms of z and f that are quicker to have from their recurrence
_ROUGHLY_2_OVER_PI = Fraction(7, 11)


class Probe(ClosedFormPoint):
    """A point that is quick to try: it runs no long recurrence, and gives up early on a sign."""

    def term(self, name: str, index: int, *parameters: Real) -> Real:
        if name not in ("z", "f") and index > _LONGEST_PROBED:
            raise Undefined("it is too far along to try")
        if name in ("z", "f") and index <= _LONGEST_RUN and self.values["rho"].is_rational:
            return Point.term(self, name, index)
        return super().term(name, index, *parameters)

    def holds(self, literal: Literal) -> bool:
        return literal.holds_for_sign(sign(self.value(literal.poly), _PROBING_STEPS))


class MeteredPoint(Point):
    """This point gives up after so many terms of sequences, since sums inside sums multiply."""


def _roots(poly: Poly) -> list[Real]:
    """The real roots of a polynomial in one atom, and points between them."""
    degree = max(map(len, poly.terms))
    if degree > _HIGHEST_DEGREE:
        return []
    scale = lcm(*(c.denominator for c in poly.terms.values()))
    coefficients = {len(m): int(c * scale) for m, c in poly.terms.items()}
    dense = tuple(coefficients.get(k, 0) for k in range(degree + 1))
    if degree == 1:
        return [rational(-dense[0], dense[1])]
    roots = []
    for factor, _ in coprime_factors(dense):
        if len(factor) == 3 and (discriminant := factor[1] ** 2 - 4 * factor[0] * factor[2]) > 0:
            root = sqrt(rational(discriminant))
            roots += [shrunk((root * side - factor[1]) / (2 * factor[2])) for side in (1, -1)]
        else:
            roots += real_roots(factor)
    return roots


def _rho_near_kbar(x: Real) -> Real:
    """Return a plain fraction ρ at which k̄ is about x, since k̄ + 1/2 ≈ πρ/2."""
    sixteenths = int(fixed_point(x, 4))
    return rational((Fraction(sixteenths, 16) + Fraction(1, 2)) * _ROUGHLY_2_OVER_PI)


class Search:
    def __init__(
        self, statement: Statement, numbers: Iterable[Fraction], sequences: Mapping[str, Recurrence]
    ) -> None:
        self.statement, self.sequences = statement, sequences
        atoms = statement.atoms()
        self.integers = sorted(a.name for a in atoms if a.variable and a.integer)
        self.reals = sorted(a.name for a in atoms if a.variable and not a.integer)
        self.has_rho = any(a.name == "rho" or is_given_by_rho(a) for a in atoms)
        self.numbers = list(dict.fromkeys(abs(q) for q in numbers if q))[:12]
        self.literals = statement.literals()

    def probe(self, values: Mapping[str, Real]) -> Probe:
        return Probe(values, self.sequences, tidy)

    def _special(self, name: str) -> list[Real]:
        """Where a literal in this variable alone changes, and the stretches between."""
        found: list[Real] = []
        for literal in self.literals:
            atoms = sorted(literal.poly.atoms)
            if len(atoms) == 1 and _is_or_measures(atoms[0], name):
                found += _roots(literal.poly)
            elif len(atoms) == 1 and atoms[0].name == "kbar" and name == "rho":
                found += map(_rho_near_kbar, _roots(literal.poly))
            found += self._constant_sides(literal.poly, name)
        return self._with_neighbours(found)

    def _with_neighbours(self, found: list[Real]) -> list[Real]:
        bits = 8 + 2 * max((q.denominator.bit_length() for q in self.numbers), default=0)
        marks = sorted({Fraction(fixed_point(x, bits), 2**bits) for x in found})
        between = [_simplest(a, b) for a, b in pairwise(marks)]
        outside = [marks[0] // 1 - 1, marks[-1] // 1 + 1, 2 * marks[-1] // 1] if marks else []
        close = [m + Fraction(side, 2 ** (bits - 3)) for m in marks for side in (1, -1)]
        return [*found, *map(rational, between), *map(rational, outside), *map(rational, close)]

    def crossings(self) -> Iterator[Probe]:
        """For small k, the ρ at which a literal changes: a fault may show only there."""
        if self.reals or not self.has_rho or len(self.integers) > 1:
            return
        for k in range(4 if self.integers else 1):
            index = dict.fromkeys(self.integers, k)
            tops = (numerator(x.poly, index, side) for x in self.literals for side in (1, -1))
            roots = [
                root for top in dict.fromkeys(tops) if top and top.atoms for root in _roots(top)
            ]
            for rho in self._with_neighbours(roots):
                yield self.probe({"rho": rho} | {name: rational(k) for name in index})

    @staticmethod
    def _constant_sides(poly: Poly, name: str) -> list[Real]:
        """The value in rho == sqrt(2), and the ρ in delta == pi/7."""
        for monomial, coefficient in poly.terms.items():
            is_delta = name == "rho" and [a.name for a in monomial] == ["delta"]
            if is_delta or (len(monomial) == 1 and _is_or_measures(monomial[0], name)):
                try:
                    value = Point({}).value(Poly({monomial: coefficient}) - poly) / rational(
                        coefficient
                    )
                    if is_delta and sign(cos(value - PI / 2)):
                        return [tidy(cos(value) / cos(value - PI / 2))]
                    return [value] if not value.is_rational else []
                except (Undefined, Undecided):
                    pass
        return []

    def _values(self, name: str) -> list[Real]:
        usual = [rational(q * side) for side in (1, -1) for q in _USUAL[:3]]
        special = self._special(name)
        later = [*_USUAL[3:], *_EXTREME]
        for q in self.numbers:
            later += [q, 1 / q, q + 1, 2 * q, 1 / q + 1, q * q + 1]
        ties = [
            sqrt(rational(3)),
            1 + sqrt(rational(2)),
            ONE / sqrt(rational(3)),
            2 + sqrt(rational(3)),
        ]
        sizes = [
            *map(rational, dict.fromkeys(later[:9])),
            *ties,
            *map(rational, dict.fromkeys(later[9:])),
        ]
        zero = [] if name == "rho" and self.statement.hypotheses else [rational(0)]
        return [
            *usual,
            *zero,
            *special,
            *(-x for x in special),
            *(x * s for x in sizes for s in (1, -1)),
        ]

    def _indices(self, values: dict[str, Real]) -> list[int]:
        found = list(range(6))
        if "rho" in values:
            kbar = Point(values).value(KBAR).numerator
            found += [kbar // d + step for d in (1, 2, 3, 4) for step in (0, 1, -1, -2)]
            found += range(6, min(kbar + 2, 24))
        whole = [int(q) + step for q in self.numbers if q.denominator == 1 for step in (0, 1, -1)]
        further = () if "rho" in values else (*range(6, 16), 20, 30, 45, _LONGEST_PROBED - 2)
        return list(dict.fromkeys([*found, *whole, -1, -2, -3, *(-n for n in whole), *further]))

    def points(self, hints: Sequence[dict[str, Fraction]] = ()) -> Iterator[Probe]:
        names = ["rho"] * self.has_rho + self.reals
        starts: Iterable[Sequence[Real]] = _by_rank([self._values(name) for name in names])
        if hints:
            starts = [[rational(hint.get(name, Fraction(1))) for name in names] for hint in hints]
        for start in starts:
            values = dict(zip(names, start, strict=True))
            try:
                indices = self._indices(values) if self.integers else []
            except Undecided:
                continue
            point = self.probe(values)
            for chosen in islice(_by_rank([list(map(rational, indices))] * len(self.integers)), 80):
                yield (point := point.moved(dict(zip(self.integers, chosen, strict=True))))

    def on_edges(self) -> Iterator[Probe]:
        """Points at which a real variable makes a literal just tight, as t = 2δ, or nearly so."""
        edges = [
            (atom.name, Poly.of(atom) - literal.poly * (1 / Fraction(slope)))
            for literal in self.literals
            for atom in sorted(literal.poly.atoms)
            if (slope := literal.poly.terms.get((atom,))) and atom.name in self.reals
        ]
        edges = [
            (name, x) for name, x in edges if x.atoms and name not in {a.name for a in x.all_atoms}
        ]
        for point, (name, x), share in product(islice(self.points(), 24), edges[:4], _SHARES):
            with suppress(Undefined, Undecided):
                yield point.moved({name: point.value(x) * rational(share)})

    def meets_hypotheses(self, point: Point) -> bool:
        try:
            return all(map(point.holds, self.statement.hypotheses))
        except (Undefined, Undecided):
            return False

    def witness(self) -> Point | None:
        found = (point for point in islice(self.points(), 3000) if self.meets_hypotheses(point))
        return next(found, None)


def _is_or_measures(atom: Atom, name: str) -> bool:
    """Whether the atom is the variable, or its absolute value."""
    if atom.name == "abs":
        return any(
            atom.args[0] == Poly.of(a) and a.name == name and not a.args for a in atom.args[0].atoms
        )
    return atom.name == name and not atom.args


def _simplest(low: Fraction, high: Fraction) -> Fraction:
    """A short fraction in the middle third of an interval."""
    middle, limit = (low + high) / 2, 1
    while abs((short := middle.limit_denominator(limit)) - middle) > (high - low) / 6:
        limit *= 2 if limit < 1024 else limit
    return short


def _by_rank(choices: list[list[Real]]) -> Iterator[Sequence[Real]]:
    """Every way to take one from each list, those from the fronts of the lists first."""
    if not choices:
        yield ()
    for rank in range(max(map(len, choices), default=0)):
        for place, fixed in enumerate(choices):
            ranges = [c[: rank + (k > place)] for k, c in enumerate(choices)]
            ranges[place] = fixed[rank : rank + 1]
            yield from product(*ranges)
