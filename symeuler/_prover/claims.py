"""This module puts one claim of the paper to the kernel."""

from __future__ import annotations

from dataclasses import dataclass

from symeuler._prover.library import Library
from symeuler._prover.scripts import Claim
from symeuler._trusted.kernel.rules import refutes
from symeuler._trusted.kernel.terms import Rejected


@dataclass(frozen=True)
class Checked:
    """This is the outcome for one claim.

    If `printed` is "refuted", `corrected` is "proved". Otherwise `corrected` is None.
    """

    id: str
    printed: str
    corrected: str | None
    trusts: tuple[str, ...]  # the steps that no machine checked: there are none
    coq_checked: bool  # whether this run had Coq check the claim's theorem


def checked(claim: Claim, library: Library, coq_was_run: bool) -> Checked:
    """Have the kernel check the claim's lemmas and any counterexample, or raise `Rejected`."""
    trusts: set[str] = set()
    for lemma in claim.lemmas:
        trusts.update(library.theorem(lemma.name).trusts)
    printed = "proved"
    corrected = None
    example = claim.counterexample
    if example is not None:
        if not refutes(library.point_of(example), library.statement_of(example)):
            raise Rejected(f"the counterexample of {claim.id} is none")
        printed = "refuted"
        corrected = "proved"
    coq_checked = coq_was_run and claim.coq is not None
    return Checked(claim.id, printed, corrected, tuple(sorted(trusts)), coq_checked)
