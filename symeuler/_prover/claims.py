"""A claim of the paper, put to the kernel."""

from __future__ import annotations

import re
from dataclasses import dataclass

from symeuler._prover.library import Library
from symeuler._prover.scripts import Claim
from symeuler._trusted.kernel.rules import refutes
from symeuler._trusted.kernel.terms import Rejected


@dataclass(frozen=True)
class Checked:
    """One claim. If `printed` is "refuted", `corrected` is "proved"; otherwise it is None."""

    id: str
    printed: str
    corrected: str | None
    trusts: tuple[str, ...]  # the steps that no machine checked: there are none
    coq_checked: bool  # whether this run had Coq check the claim's theorem


def unmarked(text: str) -> str:
    """A sentence of a claim, without the marks around its formulas and ids."""
    return re.sub("[`{}]", "", text)


def checked(claim: Claim, library: Library, coq_checked: bool) -> Checked:
    trusts = {t for lemma in claim.lemmas for t in library.theorem(lemma.name).trusts}
    example = claim.counterexample
    if example and not refutes(library.point_of(example), library.statement_of(example)):
        raise Rejected(f"the counterexample of {claim.id} is none")
    printed, corrected = ("refuted", "proved") if example else ("proved", None)
    return Checked(
        claim.id, printed, corrected, tuple(sorted(trusts)), coq_checked and bool(claim.coq)
    )
