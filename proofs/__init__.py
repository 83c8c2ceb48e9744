"""This package holds the claims of D'Alessandro's paper, with the lemmas that prove them.

It is data for `symeuler prove`, and a library of lemmas for `check`. None of it is trusted: the
kernel checks each lemma before it is used. Read it in this order:

1. `definitions` names the sequences that the lemmas speak of;
2. `groundwork` has the facts about roots, sines and cosines that the paper takes for granted;
3. `analysis` has further facts, which the search behind `check` uses;
4. `section1`, `section2`, `section3`, `section4` and `section5` have the claims of each section;
5. `outlines` states the main theorems in full, and outlines their proofs.

The file `stored.txt` holds the proof that each script finds, so that it need not be sought again.
The module `store` writes it. The folder `coq` has the theorems that say "there exists",
which the kernel cannot state.

Equation numbers are those that LaTeX gives the paper. docs/proofs.md says how to add a claim.
"""

from pathlib import Path

from symeuler._prover.library import Library
from symeuler._prover.scripts import Claim, Lemma, Unchecked

from . import analysis, groundwork, section1, section2, section3, section4, section5
from .definitions import AXIOM_CALLS, DEFINITIONS

COQ = Path(__file__).with_name("coq")
_ENTRIES: list[Claim | Unchecked] = [
    *section1.CLAIMS,
    *section2.CLAIMS,
    *section3.CLAIMS,
    *section4.CLAIMS,
    *section5.CLAIMS,
]
CLAIMS = {entry.id: entry for entry in _ENTRIES if isinstance(entry, Claim)}
UNCHECKED = {entry.id: entry for entry in _ENTRIES if isinstance(entry, Unchecked)}


def _lemmas_in_order() -> list[Lemma]:
    """Return every lemma once, in an order in which each uses only those before it."""
    # The Remark's closed forms come early, because they are the key to the rest of §3.
    first = [*groundwork.LEMMAS, *analysis.LEMMAS, *section3.CLOSED_FORMS]
    rest: dict[str, Lemma] = {}
    for claim in CLAIMS.values():
        for lemma in claim.lemmas:
            if lemma not in first:
                rest[lemma.name] = lemma
    return [*first, *rest.values()]


STORED = Path(__file__).with_name("stored.txt")
LIBRARY = Library(DEFINITIONS, _lemmas_in_order(), AXIOM_CALLS, STORED)
