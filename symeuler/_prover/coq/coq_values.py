"""This module writes the evaluation of a term whose value is rational, such as a fixed sum.

Coq computes the value for itself, by `Rational.evaluate` of `Kernel.v`.
"""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress

from symeuler._prover.coq.coq_terms import Naming, by_linear, not_exported
from symeuler._prover.workspace import Resources
from symeuler._trusted.errors import Undecided
from symeuler._trusted.kernel.evaluation import Undefined
from symeuler._trusted.kernel.logic import Literal, Statement
from symeuler._trusted.kernel.proof_steps import Value
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.terms import Atom
from symeuler._trusted.statements.standard_recurrences import atoms_in, terms_of

_RATIONAL_FUNCTIONS = ("inv", "abs", "sign", "floor")  # those that `Rational.twin` knows


def evaluations(statement: Statement, resources: Resources) -> list[Value]:
    """Return a step for each goal that only compares rational terms of sequences, and is true.

    The search may have gone through such a sum term by term, which takes Coq far longer.
    """
    steps = []
    point = resources.point({})
    for goal in statement.goals:
        for literal in sorted(goal, key=repr):
            has_a_sequence = any(atom.is_sequence for atom in literal.poly.all_atoms)
            if not has_a_sequence or not _is_rational(literal, set(), resources.sequences):
                continue
            with suppress(Undefined, Undecided):  # then the proof that was found serves
                if point.holds(literal):
                    steps.append(Value(literal))
    return steps


def value_proof(naming: Naming, step: Value, sequences: Mapping[str, Recurrence]) -> str:
    """Return the tactic that proves a step's clause, or refuse a term that is not rational."""
    given = ""
    known: set[Atom] = set()
    for atom, value in step.at.items():
        if not value.atoms:
            given += f"{naming.term(value)} = {naming.name(atom)} -> "
            known.add(atom)
    if not _is_rational(step.literal, known, sequences):
        raise not_exported("its proof rests on a numerical value")
    claim = given + naming.literal(step.literal)
    # A proof inside `ltac:( )` would be checked once more, without Coq's virtual machine.
    return f"(assert (V : {claim}) by Rational.evaluate; {by_linear(['V'])})"


def _is_rational(literal: Literal, known: set[Atom], sequences: Mapping[str, Recurrence]) -> bool:
    """Say whether the literal's term is made of rationals and the known atoms, at every depth."""
    waiting = set(literal.poly.all_atoms)
    seen = set(known)
    while waiting - seen:
        atom = min(waiting - seen)
        seen.add(atom)
        if atom.is_sequence:
            rule = atoms_in(terms_of([sequences[atom.name]]))
            waiting |= {inner for inner in rule if not inner.variable}
        elif atom.variable or atom.name not in _RATIONAL_FUNCTIONS:
            return False
    return True
