"""The claims of D'Alessandro's paper, a file to a section. This is data for `symeuler prove`.

Equation numbers are those that LaTeX gives the paper. docs/proofs.md says how to add a claim.
"""

from pathlib import Path

from symeuler._prover.library import Library
from symeuler._prover.scripts import Claim, Lemma, Unchecked

from . import analysis, groundwork, section1, section2, section3, section4, section5
from .definitions import DEFINITIONS

COQ = Path(__file__).with_name("coq")
_ENTRIES: list[Claim | Unchecked] = [
    entry
    for section in (section1, section2, section3, section4, section5)
    for entry in section.CLAIMS
]
CLAIMS = {entry.id: entry for entry in _ENTRIES if isinstance(entry, Claim)}
UNCHECKED = {entry.id: entry for entry in _ENTRIES if isinstance(entry, Unchecked)}

# A lemma may use those before it. The Remark comes early, as it is the key to the rest of §3.
_FIRST: list[Lemma] = [*groundwork.LEMMAS, *analysis.LEMMAS, *section3.CLOSED_FORMS]
_REST = {m.name: m for claim in CLAIMS.values() for m in claim.lemmas if m not in _FIRST}
LIBRARY = Library(DEFINITIONS, [*_FIRST, *_REST.values()])
