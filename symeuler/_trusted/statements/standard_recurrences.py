"""z and f, sums and powers are each given by the kernel's rule for recurrences.

For example, Sum(j^2, (j, 1, k)) is s(k), where s(0) = 0 and s(n + 1) = s(n) + (n + 1)².
"""

from __future__ import annotations

import hashlib
from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

from symeuler._trusted import matrices
from symeuler._trusted.kernel.axioms import cos, inv, size, sqrt
from symeuler._trusted.kernel.recurrences import N, Recurrence
from symeuler._trusted.kernel.terms import ONE, RHO, ZERO, Atom, Poly, apply, variable
from symeuler._trusted.statements.closed_forms import closed_f, closed_z
from symeuler._trusted.statements.term_values import TermMatrix, identity
from symeuler._trusted.syntax.tree import Node

System = tuple[Recurrence, ...]
INDEX = variable("_n", integer=True)  # n, until the other variables have become parameters
POWER = "power"
FIRST_KIND = "chebyshevt"
SECOND_KIND = "chebyshevu"
[_INDEX] = INDEX.atoms
_X = variable("x")
_Z = apply("z", N)
_F = apply("f", N)
_HASH_DIGITS = 24  # hexadecimal ones, so that two recurrences never share a name by chance

PAPER: System = (
    Recurrence("z", 0, (-ONE,), 2 * RHO * RHO * inv(1 + RHO * RHO) * _F - _Z),  # (14)
    Recurrence("f", 0, (), inv(size(RHO)) * sqrt(1 - _Z * _Z) + _Z),  # (13)
)
PAST_KBAR = {"z": 1, "f": 0}  # how far beyond k̄ Lemma 3.1 lets the index go


def is_z_or_f(atom: Atom) -> bool:
    """Say whether the atom is a term of z or of f. A variable may have the same name."""
    return atom.name in PAST_KBAR and not atom.variable


def is_given_by_rho(atom: Atom) -> bool:
    """Say whether the atom is δ, k̄, or a term of z or f. None of those has a value at ρ = 0."""
    return atom.name in ("delta", "kbar") or is_z_or_f(atom)


def may_depend_on_rho(atom: Atom) -> bool:
    """Say whether the atom is ρ, δ or k̄, or a term of any sequence, whose rule may hold them."""
    return atom.is_sequence or atom.name in ("rho", "delta", "kbar")


class WrittenPart(NamedTuple):
    """A sequence of our naming stands for this part of a statement.

    The `kind` is "sum", "product", "factorial" or "binomial"; "matrix" for an entry of a power;
    "re" or "im" for a part of a complex power; or "subs" for a user's sequence inside a Subs.
    """

    kind: str
    node: Node
    entry: tuple[int, ...] = ()  # the row and the column, from 0, in the power of a matrix
    first_entry: str = ""  # the name of that power's first entry, which all its entries share


class DerivativeOf(NamedTuple):
    """A sequence of our naming is the derivative of this one."""

    of: str
    parameter: int | None  # the place of the parameter in which it is taken, or None for ρ


Origin = WrittenPart | DerivativeOf


def closed_form(name: str, index: Poly, delta: Poly) -> Poly:
    """Return a term of z or f by the Remark, which holds in the range of Lemma 3.1."""
    if name == "z":
        return closed_z(index, 2 * delta, cos)
    return closed_f(index, delta, cos, lambda top, bottom: top * inv(bottom))


def _powers() -> System:
    step = apply(POWER, N, _X) * _X
    return (Recurrence(POWER, 0, (ONE,), step, tuple(_X.atoms)),)


def _chebyshev(name: str, of_degree_1: Poly) -> System:
    step = 2 * _X * apply(name, N + 1, _X) - apply(name, N, _X)
    return (Recurrence(name, 0, (ONE, of_degree_1), step, tuple(_X.atoms)),)


STANDARD = (_powers(), _chebyshev(FIRST_KIND, _X), _chebyshev(SECOND_KIND, 2 * _X))


def equation_names(system: Sequence[Recurrence]) -> tuple[str, str]:
    """Return the names under which a proof cites the first terms and the step."""
    return f"starts of {system[0].name}", f"step of {system[0].name}"


def terms_of(system: Iterable[Recurrence]) -> list[Poly]:
    """Return the first terms and the steps."""
    terms: list[Poly] = []
    for sequence in system:
        terms += [*sequence.starts, sequence.step]
    return terms


def atoms_in(terms: Iterable[Poly]) -> frozenset[Atom]:
    """Return every atom in the terms, however deep."""
    return frozenset[Atom]().union(*(term.all_atoms for term in terms))


def free_in(terms: Iterable[Poly]) -> tuple[Atom, ...]:
    """Return the variables of the terms, other than `INDEX`."""
    return tuple(sorted(atom for atom in atoms_in(terms) if atom.variable and atom != _INDEX))


def closed(system: Sequence[Recurrence]) -> System:
    """Return the system with a standard name for each parameter, and with n for `INDEX`."""
    values = {_INDEX: N}
    parameters = []
    for place, old in enumerate(system[0].parameters):
        new = Atom(f"_p{place}", integer=old.integer, variable=True)
        values[old] = Poly.of(new)
        parameters.append(new)
    renamed = []
    for sequence in system:
        starts = tuple(start.substituted(values) for start in sequence.starts)
        step = sequence.step.substituted(values)
        renamed.append(Recurrence(sequence.name, sequence.first, starts, step, tuple(parameters)))
    return tuple(renamed)


def hashed_name(kind: str, shape: object) -> str:
    """Return the one name of a recurrence, so that a lemma about it serves in other statements."""
    digest = hashlib.sha256(repr(shape).encode()).hexdigest()
    return f"{kind}_{digest[:_HASH_DIGITS]}"


def _name(kind: str, terms: Sequence[Poly]) -> str:
    [shape] = closed([Recurrence(kind, 0, tuple(terms), ZERO, free_in(terms))])
    return hashed_name(kind, shape)


def folded(kind: str, term: Poly, count: Poly) -> tuple[System, Poly]:
    """Return the recurrence and the value of a "sum" or "product" over 0 ≤ `INDEX` < count."""
    sequence = Recurrence(_name(kind, [term]), 0, (), ZERO, free_in([term]))
    if kind == "sum":
        sequence = sequence._replace(starts=(ZERO,), step=sequence.at(INDEX) + term)
    else:
        sequence = sequence._replace(starts=(ONE,), step=sequence.at(INDEX) * term)
    return closed([sequence]), sequence.at(count)


def binomial(top: Poly, bottom: Poly) -> tuple[System, Poly]:
    """Return the recurrence and the value of a binomial coefficient, whose bottom is 0 or more."""
    system, _ = folded("product", (_X - INDEX) * inv(INDEX + 1), bottom)
    return system, apply(system[0].name, bottom, top)


def complex_power(real: Poly, imaginary: Poly, times: Poly) -> tuple[System, Poly, Poly]:
    """Return the recurrences, and then the two parts, of a power of real + i·imaginary."""
    stem = _name("complex", [real, imaginary])
    parameters = free_in([real, imaginary])
    re = Recurrence(f"{stem}_re", 0, (ONE,), ZERO, parameters)
    im = Recurrence(f"{stem}_im", 0, (ZERO,), ZERO, parameters)
    system = [
        re._replace(step=re.at(INDEX) * real - im.at(INDEX) * imaginary),
        im._replace(step=re.at(INDEX) * imaginary + im.at(INDEX) * real),
    ]
    return closed(system), re.at(times), im.at(times)


def matrix_power(base: TermMatrix, times: Poly) -> tuple[System, TermMatrix]:
    """Return a recurrence for each entry of a power, row by row, and the power itself."""
    entries = matrices.entries(base)
    stem = _name("matrix", entries)
    places = range(len(base))
    starts = identity(len(base))
    sequences = {}
    for i, j in product(places, places):
        sequences[i, j] = Recurrence(f"{stem}_{i}{j}", 0, (starts[i][j],), ZERO, free_in(entries))

    def at(index: Poly) -> TermMatrix:
        rows = []
        for i in places:
            rows.append(tuple(sequences[i, j].at(index) for j in places))
        return tuple(rows)

    steps = matrices.multiplied(at(INDEX), base)
    system = [sequence._replace(step=steps[i][j]) for (i, j), sequence in sequences.items()]
    return closed(system), at(times)
