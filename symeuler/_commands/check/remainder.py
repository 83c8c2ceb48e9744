"""This module says which parts of an undecided statement are established, in the user's own terms.

The search works on clauses of the kernel. Each is traced back to the comparison that the user
wrote, or to the part that needs it in order to have a value.
"""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._document.blocks import Span
from symeuler._document.prose import listed
from symeuler._prover.narration.comparisons import pieces
from symeuler._prover.narration.notation import Notation
from symeuler._prover.reductions.strategy import Part
from symeuler._trusted.kernel.logic import Clause
from symeuler._trusted.statements.definedness import atoms_of_clause
from symeuler._trusted.statements.posed import Reading
from symeuler._trusted.statements.requirements import Requirement
from symeuler._trusted.statements.scopes import is_bound

Lines = list[list[Span]]


def _condition(requirement: Requirement, reading: Reading) -> list[Span]:
    """Write a condition as it stands, unless that would take a name of ours."""
    ours = dict(reading.origins)
    atoms = atoms_of_clause(requirement.clause)
    if any(is_bound(atom) or atom.name in ours or atom.name.startswith("MIN") for atom in atoms):
        return ["that the statement has a value, which depends on ", requirement.part]
    return [Notation().clause(requirement.clause)]


def _sources(reading: Reading) -> list[tuple[list[Span], list[Clause]]]:
    """Return each condition and each piece of the statement, with the clauses that say it."""
    found = [(_condition(c, reading), [c.clause]) for c in reading.claimed.conditions]
    reader, _ = reading.posed.reader_and_claimed()
    for claim in reading.posed.claims:
        for piece in pieces(claim):
            found.append(([piece], reader.clauses(piece)))
    return found


def in_own_terms(
    reading: Reading, established: Sequence[Part], left: Sequence[Part]
) -> tuple[Lines, Lines]:
    """Return a line for each thing that is established, and for each that is left."""
    done: Lines = []
    to_do: Lines = []
    for line, clauses in _sources(reading):
        own_left = [part for part in left if any(clause <= part.clause for clause in clauses)]
        own_done = [p for p in established if any(clause <= p.clause for clause in clauses)]
        if any(not part.case for part in own_left):
            to_do.append(line)
            continue
        to_do += _with_cases(line, own_left)
        done += _with_cases(line, [part for part in own_done if part.case or not own_left])
    return done, to_do


def _with_cases(line: list[Span], parts: Sequence[Part]) -> Lines:
    lines = []
    for case in dict.fromkeys(part.case for part in parts):
        if case:
            lines.append([*line, " for ", *listed(map(Notation().literal, case), " and ")])
        else:
            lines.append(line)
    return lines
