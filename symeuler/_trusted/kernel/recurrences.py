"""Definition by recurrence: the one way in which a theory gains names of its own."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from symeuler._trusted.kernel.logic import Statement, compare, implies
from symeuler._trusted.kernel.terms import ZERO, Atom, Poly, apply, require, variable

N = variable("n", integer=True)


class Recurrence(NamedTuple):
    """A sequence s with s(first + j) = starts[j], and s(n + len(starts)) = step for n ≥ first."""

    name: str
    first: int = 0
    starts: tuple[Poly, ...] = ()
    step: Poly = ZERO
    parameters: tuple[Atom, ...] = ()  # variables that its terms may hold

    def at(self, index: Poly) -> Poly:
        return apply(self.name, index, *map(Poly.of, self.parameters))


def require_defined(atoms: Iterable[Atom], sequences: Mapping[str, Recurrence]) -> None:
    """Reject a term of a sequence that is not defined, or that has other parameters."""
    for atom in atoms:
        if not atom.is_sequence:
            continue
        require(atom.name in sequences, f"{atom.name} is not defined")
        parameters, values = sequences[atom.name].parameters, atom.args[1:]
        require(len(values) == len(parameters), f"{atom.name} takes other parameters")
        for parameter, value in zip(parameters, values, strict=True):
            require(value.is_integer() or not parameter.integer, "a whole number is needed")


def checked_system(
    system: Sequence[Recurrence], earlier: Mapping[str, Recurrence]
) -> tuple[Recurrence, ...]:
    """Sequences that are defined together, if each term is given by terms before it.

    Terms are in order of their index and, for one index, of the system. So exactly one set of
    sequences meets these equations from `first` on, and adding them keeps a theory consistent.
    """
    system = tuple(
        Recurrence(s.name, s.first, tuple(s.starts), s.step, tuple(s.parameters)) for s in system
    )
    places = {sequence.name: place for place, sequence in enumerate(system)}
    require(0 < len(places) == len(system), "a system names each of its sequences once")
    for place, (name, first, starts, step, parameters) in enumerate(system):
        [itself] = apply(name, N).atoms
        require(itself.is_sequence and name not in earlier, f"the name {name} is taken")
        require(type(first) is int and first == system[0].first, "a system has one first index")
        require(
            parameters == system[0].parameters
            and all(type(p) is Atom and p.variable for p in parameters)
            and len({"n", *(p.name for p in parameters)}) == len(parameters) + 1,
            "a system has one list of parameters, which are variables other than n",
        )
        require(all(type(term) is Poly for term in (*starts, step)), "a sequence is given by terms")
        for term, is_step in [*((start, False) for start in starts), (step, True)]:
            for atom in sorted(term.all_atoms):
                if atom.variable and atom not in parameters:
                    require(is_step and Poly.of(atom) == N, "only a step has a variable, n")
                elif atom.is_sequence and atom.name in places:
                    offset = atom.args[0] - N
                    require(
                        not offset.atoms
                        and atom.args[1:] == tuple(map(Poly.of, parameters))
                        and (0, 0) <= (offset.constant, places[atom.name]) < (len(starts), place),
                        f"{name} is given by a term that does not come before it",
                    )
                else:
                    require_defined([atom], earlier)
    return system


def equations(system: Sequence[Recurrence]) -> tuple[Statement, Statement]:
    """The first terms, and the steps."""
    starts = (compare(s.at(N + j), "==", start) for s in system for j, start in enumerate(s.starts))
    steps = (compare(s.at(N + len(s.starts)), "==", s.step) for s in system)
    return (
        implies([compare(N, "==", system[0].first)], *starts),
        implies([compare(N, ">=", system[0].first)], *steps),
    )
