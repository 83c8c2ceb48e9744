"""This module holds what a proof draws on, and hands out the letters that its account needs."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from symeuler._prover.library import Library
from symeuler._prover.workspace import Proved
from symeuler._trusted.kernel.logic import Literal, Statement
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.terms import Atom
from symeuler._trusted.statements.standard_recurrences import Origin


@dataclass(frozen=True)
class Sources:
    """The sources are all that a proof may cite.

    `claims` are the search's own, which the account proves too. `titles` has the title of each
    lemma that the reader has before them, by its name.
    """

    library: Library
    statement_of: Callable[[str], Statement]
    sequences: Mapping[str, Recurrence]
    origins: Mapping[str, Origin] = field(default_factory=dict)  # of the sequences that we named
    own: Mapping[str, Recurrence] = field(default_factory=dict)  # the user's, in the user's names
    claims: Mapping[str, Proved] = field(default_factory=dict)
    titles: Mapping[str, str] = field(default_factory=dict)
    # These are found once for each claim.
    moved: dict[str, tuple[set[Atom], set[Atom]]] = field(default_factory=dict)
    used: dict[str, set[Literal]] = field(default_factory=dict)


class Letters:
    """This gives each new thing in a proof a name that nothing else has."""

    def __init__(self, taken: Iterable[str]) -> None:
        self.taken = set(taken)
        # A statement that speaks of β and not of δ has its proof told in β.
        self.hides_delta = "beta" in self.taken and "delta" not in self.taken

    def new(self, letters: Iterable[str]) -> str:
        """Take the first of these that is free, or else the first with a number."""
        names = list(letters)
        names += [f"{names[0]}{number}" for number in range(1, len(self.taken) + 2)]
        name = next(name for name in names if name not in self.taken)
        self.taken.add(name)
        return name
