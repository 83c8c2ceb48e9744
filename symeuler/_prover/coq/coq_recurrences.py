"""This module writes a system of recurrences as definitions of Coq, and proves its two equations.

The state of a system at n is a list of the latest terms of its first sequence, then those of its
second, and so on. For the Fibonacci numbers F it is [F(n); F(n + 1)], and the next state is
[F(n + 1); F(n + 1) + F(n)]. The function `recur` of `Kernel.v` repeats that step, and each sequence
reads its term from the state.
"""

from __future__ import annotations

from symeuler._prover.coq.coq_lemmas import coq_name
from symeuler._prover.coq.coq_terms import CONSTANTS, application, applied, polynomial
from symeuler._trusted.kernel.terms import Atom, Poly
from symeuler._trusted.statements.standard_recurrences import System


def definitions(system: System, equations: tuple[str, str]) -> str:
    """Return the definitions of a system, and its two equations as lemmas with these names.

    Each step must use only the latest terms, and all the sequences must have as many first ones.
    """
    writer = _SystemWriter(system)
    starts_name, step_name = equations
    lines = writer.state_definitions()
    lines += writer.sequence_definitions()
    lines += writer.starts_lemma(starts_name)
    lines += writer.step_lemma(step_name)
    return "\n".join(lines) + "\n"


class _SystemWriter:
    """This writes the lines of one system. Its order is the number of each sequence's first terms.

    A system of order 0 gives each term outright, and has no state.
    """

    def __init__(self, system: System) -> None:
        self._system = system
        self._first = system[0].first
        self._order = len(system[0].starts)
        self._parameters = [parameter.name for parameter in system[0].parameters]
        self._bound = " ".join(["rho", *self._parameters])  # what the state depends on, besides n
        self._state = f"{system[0].name}_state"
        # This is the place in the state at which each sequence's terms begin.
        self._offsets = {sequence.name: k * self._order for k, sequence in enumerate(system)}

    def state_definitions(self) -> list[str]:
        """Return the definitions of the step from one state to the next, and of the state at n."""
        if self._order == 0:
            return []
        starts = []
        following = []
        for sequence in self._system:
            starts += [self._text(start) for start in sequence.starts]
            following += [self._entry(sequence.name, shift) for shift in range(1, self._order)]
            following.append(polynomial(sequence.step, self._name_in_state))
        state = self._state
        return [
            f"Definition {state}_next ({self._bound} n : R) s := [{'; '.join(following)}].",
            f"Definition {state} ({self._bound} : R) :=",
            f"  recur ({self._first}) [{'; '.join(starts)}] ({state}_next {self._bound}).",
        ]

    def sequence_definitions(self) -> list[str]:
        """Return a definition of each sequence, as a function of n or of n and the parameters."""
        if self._parameters:
            head = "(args : list R) := "
            for k, name in enumerate(["n", *self._parameters]):
                head += f"let {name} := nth {k} args 0 in "
        else:
            head = "(n : R) := "
        lines = []
        for sequence in self._system:
            if self._order == 0:
                body = self._text(sequence.step)
            else:
                body = f"nth {self._offsets[sequence.name]} ({self._state} {self._bound} n) 0"
            lines.append(f"Definition {sequence.name}_ (rho : R) {head}{body}.")
        return lines

    def starts_lemma(self, name: str) -> list[str]:
        """Return the lemma that gives the first terms of each sequence."""
        equations = []
        for sequence in self._system:
            for shift, start in enumerate(sequence.starts):
                equations.append(f"{self._term(sequence.name, shift)} = {self._text(start)}")
        return self._lemma(name, f"n = {self._first}", "intros ->", equations)

    def step_lemma(self, name: str) -> list[str]:
        """Return the lemma that gives each later term of each sequence."""
        equations = []
        for sequence in self._system:
            later = self._term(sequence.name, self._order)
            equations.append(f"{later} = {self._text(sequence.step)}")
        return self._lemma(name, f"whole n -> {self._first} <= n", "intros", equations)

    def _lemma(self, name: str, given: str, intros: str, equations: list[str]) -> list[str]:
        """Return a lemma that the equations follow from `given`, which `intros` introduces."""
        variables = " ".join(sorted([*self._parameters, "n"]))
        if equations:
            claim = " /\\\n  ".join(equations)
        else:
            claim = "True"
        unfolded = [f"{sequence.name}_" for sequence in self._system]
        if self._order > 0:
            unfolded.append(self._state)
        return [
            f"Lemma {coq_name(name, 'axiom')} (rho {variables} : R) : {given} ->\n  {claim}.",
            f"Proof. {intros}; unfold {', '.join(unfolded)}; cbn [nth]; by_recurrence. Qed.",
        ]

    def _term(self, name: str, shift: int) -> str:
        """Return a sequence's term at n + shift, as a value of its function."""
        index = "n" + " + 1" * shift
        return applied(name, [index, *self._parameters], is_a_sequence=True)

    def _entry(self, name: str, shift: int) -> str:
        """Return a sequence's term at n + shift, as an entry of the state `s`."""
        return f"nth {self._offsets[name] + shift} s 0"

    def _text(self, poly: Poly) -> str:
        return polynomial(poly, self._name)

    def _is_own_term(self, atom: Atom) -> bool:
        return bool(atom.args) and atom.name in self._offsets

    def _name(self, atom: Atom) -> str:
        """Return an atom in Coq, with the system's own terms as values of their functions."""
        if self._is_own_term(atom):
            return self._term(atom.name, _shift(atom))
        if atom.args:
            return application(atom, self._name)
        if atom.variable:
            return atom.name
        return CONSTANTS[atom.name]

    def _name_in_state(self, atom: Atom) -> str:
        """Return an atom in Coq, with the system's own terms as entries of the state."""
        if self._is_own_term(atom):
            return self._entry(atom.name, _shift(atom))
        if atom.args:
            return application(atom, self._name_in_state)
        return self._name(atom)


def _shift(term: Atom) -> int:
    """Return the j of a term s(n + j)."""
    return int(term.args[0].constant)
