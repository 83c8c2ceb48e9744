"""This module sets a proved statement as a lemma, with its proof."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from symeuler._commands.check.domain_view import hypotheses
from symeuler._commands.check.judgement import Judgement, other_proofs
from symeuler._document.blocks import Environment, Formulas, Paragraph, Passage, Reference, Span
from symeuler._document.layout import written
from symeuler._document.plain_text import as_text
from symeuler._document.prose import enumerated
from symeuler._prover.workspace import Resources
from symeuler.proofs import LIBRARY

if TYPE_CHECKING:
    from symeuler._prover.narration.narrative import Narrative

_SHORT = 450  # characters of a proof that is not worth a second search


def title_of(key: str) -> str:
    """Return the title of a lemma or a step, whose key is such as "lemma a" or "step 1"."""
    return key[:1].upper() + key[1:]


def references(keys: Sequence[str]) -> list[Span]:
    return enumerated(Reference(key, title_of(key)) for key in keys)


def lemma(found: Judgement, key: str) -> Environment:
    """Return the statement, with its hypotheses first. Without a key, it is the only lemma."""
    opening = hypotheses(found.domain, found.reading.posed)
    if opening:
        opening.append(" Then")
    else:
        opening.append("We have")
    body: list[Passage] = [Paragraph(opening), Formulas(list(map(written, found.claims)))]
    kind, _, name = key.partition(" ")
    if kind != "lemma":
        name = ""
    return Environment("lemma", title_of(key or "lemma"), body, key, note=name)


def told(found: Judgement) -> Narrative:
    """Return the account of the proof."""
    from symeuler._prover.narration.narrative import AsStated, narrative
    from symeuler._prover.narration.proof_sources import Sources

    assert found.proof is not None
    posed = found.reading.posed
    resources = Resources(LIBRARY, found.workspace, found.statement)
    sources = Sources(
        library=LIBRARY,
        statement_of=resources.statement_of,
        sequences=resources.sequences,
        origins=found.workspace.origins,
        own=found.domain.own,
        claims=found.claims_proved,
        titles={key: title_of(key) for key in found.uses},
    )
    reader, _ = posed.reader_and_claimed()
    statement = AsStated(reader, posed.claims, [*posed.assumptions, *posed.definitions])
    return narrative(sources, statement, found.statement, found.proof)


def _length(found: Judgement) -> int:
    return len(as_text([proof(found, in_full=True)]))


def with_its_shortest_proof(found: Judgement) -> Judgement:
    """Return the judgement with the shortest proof to tell. A short one is kept at once."""
    if found.proof is None:
        return found
    least = _length(found)
    if least <= _SHORT:
        return found
    shortest = found
    for other in other_proofs(LIBRARY, found):
        length = _length(other)
        if length < least:
            shortest, least = other, length
    return shortest


def proof(found: Judgement, in_full: bool) -> Environment:
    """Return the proof, or else a sentence that says what checked it and what it uses."""
    if in_full:
        return Environment("proof", "Proof", told(found).blocks)
    line: list[Span] = ["A proof was checked by symeuler's kernel"]
    if found.uses:
        line += [", and uses ", *references(found.uses)]
    return Environment("proof", "Proof", [Paragraph([*line, "."])])
