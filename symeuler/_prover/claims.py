"""A claim of the paper, put to the kernel."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from symeuler._kernel.rules import refutes
from symeuler._kernel.terms import Rejected
from symeuler._prover.library import Library
from symeuler._prover.scripts import Claim


@dataclass(frozen=True)
class Checked:
    """One claim. If `printed` is "refuted", `corrected` is "proved"; otherwise it is None."""

    id: str
    printed: str
    corrected: str | None
    trusts: tuple[str, ...]  # the steps that the kernel did not check


def checked(name: str, claims: Mapping[str, Claim], library: Library) -> Checked:
    claim = claims[name]
    trusts = list(claim.trusts)
    trusts += [t for lemma in claim.lemmas for t in sorted(library.theorem(lemma.name).trusts)]
    trusts += [t for other in claim.relies_on for t in checked(other, claims, library).trusts]
    example = claim.counterexample
    if example and not refutes(library.point_of(example), library.statement_of(example)):
        raise Rejected(f"the counterexample of {name} is none")
    printed, corrected = ("refuted", "proved") if example else ("proved", None)
    return Checked(name, printed, corrected, tuple(dict.fromkeys(trusts)))
