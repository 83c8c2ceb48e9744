"""This module gives a result of `prove` as JSON and as a document."""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._algebra.forms import to_text
from symeuler._commands.common.views import Json, Look
from symeuler._commands.prove.proof_view import proof
from symeuler._document.blocks import Block, Code, Document, Items, Line, Paragraph, Span, Table
from symeuler._document.plain_text import line_text
from symeuler._document.prose import prose
from symeuler._prover.claims import Checked
from symeuler._prover.coq.development import statement_of
from symeuler._prover.scripts import Claim, Lemma, Unchecked
from symeuler.proofs import CLAIMS, COQ, LIBRARY, UNCHECKED

# JSON


def _unmarked(text: str) -> str:
    """Return a sentence of a claim without the marks around its formulas and ids."""
    return line_text(prose(text))


def _unmarked_if_any(text: str) -> str | None:
    if not text:
        return None
    return _unmarked(text)


def _lemma_text(lemma: Lemma) -> str:
    """Return a lemma on one line, as in "with a = …: if …, then …"."""
    definitions = [f"{name} = {value}" for name, value in lemma.where.items()]
    text = ""
    if definitions:
        text += f"with {', '.join(definitions)}: "
    if lemma.given:
        text += f"if {', '.join(lemma.given)}, then "
    return text + " and ".join(lemma.conclusions)


def formal_statement(claim: Claim) -> str:
    """Return the claim's statement in Coq if it has one, and otherwise those of its lemmas."""
    if claim.coq:
        return statement_of(COQ, claim.coq)
    return "; ".join(map(_lemma_text, claim.lemmas))


def coq_fields(result: Checked) -> Json | None:
    """Return the claim's theorem in Coq and whether it was checked, or None if it has none."""
    name = CLAIMS[result.id].coq
    if not name:
        return None
    return {"theorem": f"{name}_holds", "checked": result.coq_checked}


def _claim_fields(result: Checked) -> Json:
    """Return the JSON of one claim that was checked."""
    claim = CLAIMS[result.id]
    counterexample = None
    if claim.counterexample is not None:
        values = LIBRARY.point_of(claim.counterexample).values
        counterexample = {name: to_text(x) for name, x in values.items()}
    return {
        "id": result.id,
        "place": _unmarked(claim.place),
        "says": _unmarked(claim.says),
        "printed": result.printed,
        "corrected": result.corrected,
        "correction": _unmarked_if_any(claim.correction),
        "counterexample": counterexample,
        "trusts": list(result.trusts),
        "remark": _unmarked_if_any(claim.remark),
        "statement": formal_statement(claim),
        "coq": coq_fields(result),
    }


def _unchecked_fields(claim: Unchecked) -> Json:
    return {
        "id": claim.id,
        "place": _unmarked(claim.place),
        "says": _unmarked(claim.says),
        "reason": _unmarked(claim.reason),
    }


def fields(claims: Sequence[Checked], unchecked: Sequence[str]) -> Json:
    return {
        "claims": [_claim_fields(result) for result in claims],
        "unchecked": [_unchecked_fields(UNCHECKED[name]) for name in unchecked],
    }


# The document


def _row(result: Checked) -> list[Line]:
    """Return a claim's row of the table, which ends with what checks it."""
    claim = CLAIMS[result.id]
    corrected = ""
    if result.corrected is not None:
        corrected = result.corrected
    checkers = []
    if claim.lemmas or claim.counterexample:
        checkers.append("kernel")
    if result.coq_checked:
        checkers.append("Coq")
    elif claim.coq:
        checkers.append("Coq*")
    return [Code(result.id), prose(claim.place), result.printed, corrected, ", ".join(checkers)]


def _note(claims: Sequence[Checked], look: Look) -> list[Span]:
    """Return the totals, and what else a reader of the table needs to know."""
    refuted = [result for result in claims if result.printed == "refuted"]
    note: list[Span] = [
        f"Proved as printed: {len(claims) - len(refuted)}. Refuted at an exact point, and proved "
        f"as corrected: {len(refuted)}."
    ]
    if any(CLAIMS[result.id].coq and not result.coq_checked for result in claims):
        note.append(" Coq* is a proof in Coq that exists, and was not re-checked here")
        if look.typeset:
            note.append(".")
        else:
            note += ["; ", Code("--coq"), " does that."]
    if not look.typeset:
        note += [" ", Code("symeuler prove ID"), " shows a claim's formal statement."]
    return note


def _unchecked_line(claim: Unchecked) -> list[Span]:
    return [Code(claim.id), *prose(f", {claim.place}: {claim.says} {claim.reason}")]


def _summary(claims: Sequence[Checked], unchecked: Sequence[str], look: Look) -> Document:
    """Return a table of the claims that were checked, and a list of those that cannot be."""
    blocks: list[Block] = []
    if claims:
        header = ["id", "place", "as printed", "corrected", "checked by"]
        blocks.append(Table(header, [_row(result) for result in claims]))
        blocks.append(Paragraph(_note(claims, look)))
    if unchecked:
        blocks.append(Paragraph("Unchecked:"))
        blocks.append(Items([_unchecked_line(UNCHECKED[name]) for name in unchecked]))
    return blocks


def document(claims: Sequence[Checked], unchecked: Sequence[str], look: Look) -> Document:
    """Return the proof of a single claim, or the summary of several."""
    if len(claims) == 1 and not unchecked:
        return proof(claims[0])
    return _summary(claims, unchecked, look)
