"""Definition by recurrence is the one way in which a theory gains names of its own."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from symeuler._trusted.kernel.logic import Statement, compare, implies
from symeuler._trusted.kernel.terms import ZERO, Atom, Poly, apply, require, variable

N = variable("n", integer=True)


class Recurrence(NamedTuple):
    """A recurrence defines a sequence s by its first terms and a step.

    It says that s(first + j) = starts[j], and that s(n + len(starts)) = step for n ≥ first. For the
    Fibonacci numbers, the starts are 0 and 1, and the step is s(n + 1) + s(n).
    """

    name: str
    first: int = 0
    starts: tuple[Poly, ...] = ()
    step: Poly = ZERO
    parameters: tuple[Atom, ...] = ()  # variables that its terms may hold

    def at(self, index: Poly) -> Poly:
        """Return the term s(index), with the sequence's own parameters."""
        return apply(self.name, index, *map(Poly.of, self.parameters))


def require_defined(atoms: Iterable[Atom], sequences: Mapping[str, Recurrence]) -> None:
    """Reject a term of a sequence that is not defined, or that has other parameters."""
    for atom in atoms:
        if not atom.is_sequence:
            continue
        require(atom.name in sequences, f"{atom.name} is not defined")
        parameters = sequences[atom.name].parameters
        values = atom.args[1:]
        require(len(values) == len(parameters), f"{atom.name} takes other parameters")
        for parameter, value in zip(parameters, values, strict=True):
            require(value.is_integer() or not parameter.integer, "a whole number is needed")


def checked_system(
    system: Sequence[Recurrence], earlier: Mapping[str, Recurrence]
) -> tuple[Recurrence, ...]:
    """Return a copy of sequences defined together, if each term is given by terms before it.

    Terms are in order of their index and, for one index, of the system. So exactly one set of
    sequences meets these equations from `first` on, and adding them keeps a theory consistent.
    """
    system = tuple(
        Recurrence(s.name, s.first, tuple(s.starts), s.step, tuple(s.parameters)) for s in system
    )
    places = {sequence.name: place for place, sequence in enumerate(system)}
    require(0 < len(places) == len(system), "a system names each of its sequences once")
    for sequence in system:
        _require_well_formed(sequence, system[0], earlier)
        for start in sequence.starts:
            _require_given_before(start, sequence, places, earlier, is_step=False)
        _require_given_before(sequence.step, sequence, places, earlier, is_step=True)
    return system


def _require_well_formed(
    sequence: Recurrence, head: Recurrence, earlier: Mapping[str, Recurrence]
) -> None:
    """Reject a sequence whose name is taken, or which does not fit the head of its system."""
    name, first, starts, step, parameters = sequence
    [itself] = apply(name, N).atoms
    require(itself.is_sequence and name not in earlier, f"the name {name} is taken")
    require(type(first) is int and first == head.first, "a system has one first index")
    require(
        parameters == head.parameters and _are_parameters(parameters),
        "a system has one list of parameters, which are variables other than n",
    )
    require(all(type(term) is Poly for term in (*starts, step)), "a sequence is given by terms")


def _are_parameters(atoms: Sequence[Atom]) -> bool:
    """Say whether the atoms are variables with different names, none of which is n."""
    if not all(type(atom) is Atom and atom.variable for atom in atoms):
        return False
    names = {atom.name for atom in atoms}
    return len(names) == len(atoms) and "n" not in names


def _require_given_before(
    term: Poly,
    sequence: Recurrence,
    places: Mapping[str, int],
    earlier: Mapping[str, Recurrence],
    is_step: bool,
) -> None:
    """Reject a start or a step of the sequence that holds anything which is not yet given."""
    for atom in sorted(term.all_atoms):
        if atom.variable and atom not in sequence.parameters:
            require(is_step and Poly.of(atom) == N, "only a step has a variable, n")
        elif atom.is_sequence and atom.name in places:
            require(
                _comes_before(atom, sequence, places),
                f"{sequence.name} is given by a term that does not come before it",
            )
        else:
            require_defined([atom], earlier)


def _comes_before(atom: Atom, sequence: Recurrence, places: Mapping[str, int]) -> bool:
    """Say whether a term of the system is at n or later, and before the one that the step gives."""
    offset = atom.args[0] - N
    has_same_parameters = atom.args[1:] == tuple(map(Poly.of, sequence.parameters))
    if offset.atoms or offset.constant < 0 or not has_same_parameters:
        return False
    if offset.constant == len(sequence.starts):
        return places[atom.name] < places[sequence.name]
    return offset.constant < len(sequence.starts)


def equations(system: Sequence[Recurrence]) -> tuple[Statement, Statement]:
    """Return two statements: one gives the first terms of the system, and one its steps."""
    starts = []
    steps = []
    for sequence in system:
        for j, start in enumerate(sequence.starts):
            starts.append(compare(sequence.at(N + j), "==", start))
        steps.append(compare(sequence.at(N + len(sequence.starts)), "==", sequence.step))
    first = system[0].first
    return implies([compare(N, "==", first)], *starts), implies([compare(N, ">=", first)], *steps)
