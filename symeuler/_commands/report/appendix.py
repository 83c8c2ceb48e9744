"""This module sets the report's appendix: the main proofs, the corrections' own, and each claim."""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._commands.prove import proof_view
from symeuler._document.blocks import Block, Code, Heading, Items, Line, Paragraph, Span, Strong
from symeuler._document.prose import prose
from symeuler._prover.claims import Checked
from symeuler._prover.scripts import Claim
from symeuler.proofs import CLAIMS, LIBRARY, UNCHECKED
from symeuler.proofs.outlines import OUTLINES

_OF_THE_SEQUENCES = ("remark", "lemma-3.1")  # the closed forms come first, since all else uses them


def _sequences(shown: set[str]) -> list[Block]:
    blocks: list[Block] = [Heading("The closed forms and Lemma 3.1", starts_appendix=True)]
    for name in _OF_THE_SEQUENCES:
        blocks += proof_view.lemmas(CLAIMS[name], shown)
    return blocks


def _theorems() -> list[Block]:
    blocks: list[Block] = [Heading("The main theorems")]
    for outline in OUTLINES.values():
        blocks += proof_view.outlined(outline)
    return blocks


def _corrections(misprints: Sequence[Claim], shown: set[str]) -> list[Block]:
    """Return the lemmas that prove each correction, unless they have been shown."""
    blocks: list[Block] = [Heading("Proofs of the corrections")]
    for claim in misprints:
        lemmas = proof_view.lemmas(claim, shown)
        if lemmas:
            lead = Strong(claim.place + ".")
            blocks += [Paragraph([lead, " ", *prose(claim.correction)]), *lemmas]
    return blocks


def _claim_line(claim: Claim) -> Line:
    """Return what a claim says, or that it is a misprint, and what checks it."""
    says = claim.says
    if claim.counterexample is not None:
        says = "This is a misprint, and is corrected above."
    if claim.id in OUTLINES:
        says = "This is one of the main theorems."
    checkers: list[Span] = []
    if claim.lemmas or claim.counterexample:
        checkers.append("; kernel")
    if claim.coq:
        checkers += ["; Coq, ", Code(claim.coq)]
    return [Strong(claim.place + "."), " ", *prose(says), " (", Code(claim.id), *checkers, ")"]


def _claims(claims: Sequence[Claim], unchecked: Sequence[str]) -> list[Block]:
    """Return the list of all claims, and of what the kernel takes for granted."""
    opening: list[Span] = [
        "Each claim is followed by its name, and by what proves it: the kernel of symeuler, which "
        "checked its part for this report, or a theorem in Coq, which was not run again. ",
        Code("symeuler prove"),
        " with a claim's name prints its formal statement and its lemmas with their proofs. "
        "The claims “without a frame” are not in the paper, and are those that the program uses.",
    ]
    left_out = [UNCHECKED[name] for name in unchecked]
    return [
        Heading("Every claim of the paper"),
        Paragraph(opening),
        Items(list(map(_claim_line, claims))),
        Paragraph("These claims are not checked."),
        Items([[Strong(x.place + "."), *prose(f" {x.says} {x.reason}")] for x in left_out]),
        Heading("The kernel's axioms and definitions"),
        Items([[Code(name), *prose(f": {says}.")] for name, says in LIBRARY.basis.items()]),
    ]


def appendix(checked: Sequence[Checked], unchecked: Sequence[str]) -> list[Block]:
    """Return the appendix. Lemmas that only multiply out a formula of the paper are not in it."""
    claims = [CLAIMS[result.id] for result in checked]
    misprints = [claim for claim in claims if claim.counterexample is not None]
    shown: set[str] = set()
    return [
        *_sequences(shown),
        *_theorems(),
        *_corrections(misprints, shown),
        *_claims(claims, unchecked),
    ]
