"""A claim of the paper, put to the kernel."""

from __future__ import annotations

import re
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


def unmarked(text: str) -> str:
    """A sentence of a claim, without the marks around its formulas and ids."""
    return re.sub("[`{}]", "", text)


def trusts_of(name: str, claims: Mapping[str, Claim], library: Library) -> list[str]:
    """Every lemma that the claim rests on is put to the kernel on the way."""
    claim = claims[name]
    trusts = list(claim.trusts)
    trusts += [t for lemma in claim.lemmas for t in sorted(library.theorem(lemma.name).trusts)]
    trusts += [t for other in claim.relies_on for t in trusts_of(other, claims, library)]
    return list(dict.fromkeys(trusts))


def checked(name: str, claims: Mapping[str, Claim], library: Library) -> Checked:
    trusts, example = trusts_of(name, claims, library), claims[name].counterexample
    if example and not refutes(library.point_of(example), library.statement_of(example)):
        raise Rejected(f"the counterexample of {name} is none")
    printed, corrected = ("refuted", "proved") if example else ("proved", None)
    return Checked(name, printed, corrected, tuple(map(unmarked, trusts)))
