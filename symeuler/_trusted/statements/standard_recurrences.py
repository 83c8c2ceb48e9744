"""z and f, sums and powers, each by the kernel's rule for recurrences."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Iterable, Sequence
from itertools import product
from typing import NamedTuple

from symeuler._trusted.kernel.axioms import cos, inv, size, sqrt
from symeuler._trusted.kernel.recurrences import N, Recurrence
from symeuler._trusted.kernel.terms import ONE, RHO, ZERO, Atom, Poly, apply, variable
from symeuler._trusted.statements import term_matrices
from symeuler._trusted.statements.closed_forms import closed_f, closed_z
from symeuler._trusted.statements.term_matrices import Matrix
from symeuler._trusted.syntax.tree import Node

System = tuple[Recurrence, ...]
INDEX = variable("_n", integer=True)  # n, until the other variables have become parameters
POWER, FIRST_KIND, SECOND_KIND = "power", "chebyshevt", "chebyshevu"
[_INDEX], [_X] = INDEX.atoms, variable("x").atoms
_Z, _F = apply("z", N), apply("f", N)

PAPER: System = (
    Recurrence("z", 0, (-ONE,), 2 * RHO * RHO * inv(1 + RHO * RHO) * _F - _Z),  # (14)
    Recurrence("f", 0, (), inv(size(RHO)) * sqrt(1 - _Z * _Z) + _Z),  # (13)
)
PAST_KBAR = {"z": 1, "f": 0}  # how far beyond k̄ Lemma 3.1 lets the index go


class WrittenPart(NamedTuple):
    """The part of a statement for which a sequence of our naming stands."""

    kind: str  # "sum", "product", "matrix" for its power, or "subs" for a user's sequence in one
    node: Node
    entry: tuple[int, ...] = ()  # the row and the column, from 0, in the power of a matrix
    first_entry: str = ""  # the name of that power's first entry, which all its entries share


class DerivativeOf(NamedTuple):
    """Says of a sequence of our naming that it is the derivative of another."""

    of: str
    parameter: int | None  # the place of the parameter in which it is taken, or None for ρ


Origin = WrittenPart | DerivativeOf


def closed_form(name: str, index: Poly, delta: Poly) -> Poly:
    """Return a term of z or f by the Remark, which holds in the range of Lemma 3.1."""
    if name == "z":
        return closed_z(index, 2 * delta, cos)
    return closed_f(index, delta, cos, lambda top, bottom: top * inv(bottom))


def _standard(name: str, starts: Sequence[Poly], step: Callable[[Poly, Poly], Poly]) -> System:
    last, before = (apply(name, N + len(starts) - k, Poly.of(_X)) for k in (1, 2))
    return (Recurrence(name, 0, tuple(starts), step(last, before), (_X,)),)


STANDARD = (
    _standard(POWER, [ONE], lambda last, _: last * Poly.of(_X)),
    _standard(FIRST_KIND, [ONE, Poly.of(_X)], lambda a, b: 2 * a * Poly.of(_X) - b),
    _standard(SECOND_KIND, [ONE, 2 * Poly.of(_X)], lambda a, b: 2 * a * Poly.of(_X) - b),
)


def equation_names(system: Sequence[Recurrence]) -> tuple[str, str]:
    return f"starts of {system[0].name}", f"step of {system[0].name}"


def atoms_of(system: Iterable[Recurrence]) -> frozenset[Atom]:
    """Return every atom in the first terms and the steps, however deep."""
    terms = (term for s in system for term in (*s.starts, s.step))
    return frozenset[Atom]().union(*(term.all_atoms for term in terms))


def free_in(polys: Iterable[Poly]) -> list[Atom]:
    atoms = frozenset[Atom]().union(*(poly.all_atoms for poly in polys))
    return sorted(atom for atom in atoms if atom.variable and atom != _INDEX)


def closed(system: Sequence[Recurrence]) -> System:
    """With a parameter of a standard name for each of its own, and n for `INDEX`."""
    old = system[0].parameters
    new = tuple(Atom(f"_p{k}", integer=p.integer, variable=True) for k, p in enumerate(old))
    values = {_INDEX: N} | dict(zip(old, map(Poly.of, new), strict=True))
    return tuple(
        Recurrence(
            s.name,
            s.first,
            tuple(start.substituted(values) for start in s.starts),
            s.step.substituted(values),
            new,
        )
        for s in system
    )


def hashed_name(kind: str, shape: object) -> str:
    """One recurrence has one name, so that a lemma about it serves in another statement."""
    return f"{kind}_{hashlib.sha256(repr(shape).encode()).hexdigest()[:24]}"


def _name(kind: str, terms: Sequence[Poly]) -> str:
    [shape] = closed([Recurrence(kind, 0, tuple(terms), ZERO, tuple(free_in(terms)))])
    return hashed_name(kind, shape)


def folded(kind: str, term: Poly, count: Poly) -> tuple[System, Poly]:
    """The "sum" or "product" of the term, for `INDEX` from 0 to count − 1."""
    start = ZERO if kind == "sum" else ONE
    s = Recurrence(_name(kind, [term]), 0, (start,), ZERO, tuple(free_in([term])))
    step = s.at(INDEX) + term if kind == "sum" else s.at(INDEX) * term
    return closed([s._replace(step=step)]), s.at(count)


def matrix_power(base: Matrix, times: Poly) -> tuple[System, Matrix]:
    entries, places = sum(base, ()), range(len(base))
    stem, free, one = (
        _name("matrix", entries),
        tuple(free_in(entries)),
        term_matrices.identity(len(base)),
    )
    rows = [
        [Recurrence(f"{stem}_{i}{j}", 0, (one[i][j],), ZERO, free) for j in places] for i in places
    ]

    def at(index: Poly) -> Matrix:
        return tuple(tuple(s.at(index) for s in row) for row in rows)

    steps = term_matrices.multiplied(at(INDEX), base)
    system = [rows[i][j]._replace(step=steps[i][j]) for i, j in product(places, places)]
    return closed(system), at(times)
