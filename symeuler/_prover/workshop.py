"""A workshop holds what all the goals of one search share, with the claims proved on the way.

A claim is a small theorem that the search makes for itself. Its proof stands alone, so it is found
once, and can then be used at any values of its variables.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import islice
from typing import NamedTuple, Protocol

from symeuler._algebra.forms import tidy
from symeuler._prover.sampler import Sampler
from symeuler._prover.samples import Samples
from symeuler._prover.scripts import Role
from symeuler._prover.sign_certificates import Algebra
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import Real
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.kernel.evaluation import Undefined
from symeuler._trusted.kernel.logic import Statement
from symeuler._trusted.kernel.points import Point
from symeuler._trusted.kernel.proof_steps import Proof, Step
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.rules import satisfies
from symeuler._trusted.kernel.terms import Atom, Poly

_WITNESSES_TRIED = 4
_COST_OF_A_CLAIM = 1_500


class Lemmas(Protocol):
    """The lemmas are what a proof may cite, with the sequences that it may speak of."""

    def statement(self, name: str) -> Statement | None:
        """Return the axiom or lemma of this name, if it may be used here."""

    def calls(self, role: Role, function: str) -> Sequence[tuple[str, Atom]]:
        """Return each lemma in this role that a term of this name calls for, with that term."""

    @property
    def sequences(self) -> Mapping[str, Recurrence]:
        """Return the definition of each sequence, by its name."""

    def equations(self, sequence: str) -> tuple[str, str] | None:
        """Return the names of the theorems for its first terms and its step, if it is run."""


class Auxiliary(NamedTuple):
    """This is a claim with its proof."""

    statement: Statement
    proof: Proof


class Workshop:
    """Unless it `may_evaluate`, the search takes no numerical step, which Coq could not follow.

    The name of each claim starts with the `stem`.
    """

    def __init__(
        self, lemmas: Lemmas, budget: Budget, may_evaluate: bool = False, stem: str = "claim "
    ) -> None:
        self.lemmas = lemmas
        self.algebra = Algebra(budget)
        self.sampler = Sampler(lemmas.sequences, self._spend)
        self.may_evaluate = may_evaluate
        self.avoids_products = False  # of known facts, which are quick but hard to read
        self.roots: list[Poly] = []  # terms that are worth squaring
        self.claims: dict[str, Auxiliary] = {}
        self.offered: tuple[str, ...] = ()  # lemmas that are tried wherever their terms match
        self.proposals: dict[Atom, Poly | None] = {}  # of closed forms
        self.factors: dict[Poly, tuple[Fraction, dict[Poly, int]]] = {}  # as they were proposed
        self.ran_out = False  # whether some attempt used up its share of the budget
        self._stem = stem

    def _spend(self, steps: int) -> None:
        self.algebra.budget.spend(steps)

    def statement(self, name: str) -> Statement | None:
        if name in self.claims:
            return self.claims[name].statement
        return self.lemmas.statement(name)

    def is_recurrent(self, atom: Atom) -> bool:
        """Say whether the atom is a term of a sequence that the search takes steps of."""
        return atom.is_sequence and self.lemmas.equations(atom.name) is not None

    def add_claim(
        self,
        statement: Statement,
        steps: Sequence[Step],
        samples: Samples,
        induction: Atom | None = None,
    ) -> str | None:
        """Keep a claim, and return its name. Return None if no sample is a witness for it."""
        self._spend(_COST_OF_A_CLAIM)
        witness = self.witness(statement, samples)
        if witness is None:
            return None
        name = f"{self._stem}{len(self.claims) + 1}"
        self.claims[name] = Auxiliary(statement, Proof(tuple(steps), witness, induction, tidy))
        return name

    def witness(self, statement: Statement, samples: Samples) -> dict[str, Real] | None:
        """Return exact values at which the hypotheses hold."""
        for sample in islice(samples, _WITNESSES_TRIED):
            try:
                values = sample.exact_values()
                point = Point(values, self.lemmas.sequences, tidy)
                if satisfies(point, statement.hypotheses):
                    return values
            except (Undefined, Undecided):
                continue
        return None
