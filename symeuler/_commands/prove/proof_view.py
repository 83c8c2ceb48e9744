"""This module sets one claim of the paper with its proof, step by step."""

from __future__ import annotations

from symeuler._commands.check.check_view import witness_line
from symeuler._commands.check.judgement import sides_at
from symeuler._document.blocks import Block, Code, Formulas, Heading, Paragraph, Span, Strong
from symeuler._document.layout import written
from symeuler._document.prose import listed, prose
from symeuler._prover.claims import Checked
from symeuler._prover.coq.development import statement_of
from symeuler._prover.narration.narrative import Narrator
from symeuler._prover.scripts import Assertion, Claim, Counterexample, Lemma
from symeuler._trusted.syntax.tree import Name
from symeuler.proofs import CLAIMS, COQ, LIBRARY


def _quoted(claim: Claim) -> list[Span]:
    """Return a misprinted claim in quotation marks, so that no reader takes it for true."""
    return ["The misprint says, in effect: “", *prose(claim.says), "”"]


def witness(example: Counterexample) -> list[Span]:
    """Return the sentence that gives the point of a counterexample, and the two sides there."""
    point = LIBRARY.point_of(example)
    reader = LIBRARY.reader(example)
    reader.read(example.conclusions[:1])
    sides = sides_at(reader.sides, point)
    return witness_line(tuple(point.values.items()), sides)


def correction(claim: Claim) -> list[Span]:
    """Return a misprint, the point that refutes it and its correction, as one paragraph."""
    assert claim.counterexample is not None
    fault = [*_quoted(claim), " ", *witness(claim.counterexample)]
    return [*fault, " ", Strong("Corrected:"), " ", *prose(claim.correction)]


def _statement(assertion: Assertion) -> list[Block]:
    """Return the definitions, the hypotheses and the conclusions of an assertion."""
    definitions = []
    from_code = []
    for name, value in assertion.where.items():
        if isinstance(value, str):
            definitions.append(written(f"{name} == {value}"))
        else:
            from_code.append(Name(name))
    lead: list[Span] = []
    if definitions:
        lead += ["Let ", *listed(definitions), ". "]
    if from_code:
        lead += [*listed(from_code), " are the formulas that ", Code("factor"), " runs. "]
    if assertion.given:
        lead += ["If ", *listed(map(written, assertion.given)), ", then"]
    conclusions = Formulas([written(text) for text in assertion.conclusions])
    if lead:
        return [Paragraph(lead), conclusions]
    return [conclusions]


def lemma_blocks(lemma: Lemma, level: int) -> list[Block]:
    """Return a lemma with its proof, under a heading of this level."""
    statement = LIBRARY.theorem(lemma.name).statement
    theorems = LIBRARY.theory.theorems
    narrator = Narrator(
        LIBRARY, lambda name: theorems[name].statement, statement, LIBRARY.proofs[lemma.name]
    )
    blocks: list[Block] = [Heading(["Lemma ", Code(lemma.name)], level)]
    if lemma.note:
        blocks.append(Paragraph(prose(lemma.note)))
    blocks += _statement(lemma)
    blocks += narrator.blocks()
    return blocks


def _refutation(claim: Claim, example: Counterexample) -> list[Block]:
    """Return a misprint, the formal statement that is refuted for it, and its correction."""
    blocks: list[Block] = [Paragraph(_quoted(claim))]
    if example.note:
        blocks.append(Paragraph(prose(example.note)))
    blocks.append(Paragraph("Formally, that is this false statement:"))
    blocks += _statement(example)
    blocks.append(Paragraph(witness(example)))
    blocks.append(Paragraph(["Corrected, and proved: ", *prose(claim.correction)]))
    return blocks


def _in_coq(name: str, was_checked: bool) -> list[Block]:
    """Return the statement of this name in Coq, and whether Coq checked its proof in this run."""
    lead: list[Span] = ["In Coq it is ", Code(name), ", with the definitions of "]
    words = statement_of(COQ, name).split()  # apart, so that a line may break between them
    status = "Its proof exists, and was not re-checked here."
    if was_checked:
        status = "Coq checked its proof, from the axioms of its real numbers alone."
    return [
        Paragraph([*lead, Code("Statements.v"), ":"]),
        Paragraph(listed(map(Code, words), " ")),
        Paragraph(status),
    ]


def proof(result: Checked, level: int, shown: set[str]) -> list[Block]:
    """Return a claim with its lemmas, under a heading of this level.

    `shown` has the names of the lemmas that the document already holds, and gets the new ones.
    """
    claim = CLAIMS[result.id]
    title: list[Span] = [" (", Code(claim.id), f"): {result.printed} as printed"]
    blocks: list[Block] = [Heading(prose(claim.place) + title, level)]
    if claim.counterexample is None:
        blocks.append(Paragraph(prose(claim.says)))
    else:
        blocks += _refutation(claim, claim.counterexample)
    for lemma in claim.lemmas:
        if lemma.name in shown:
            blocks.append(Paragraph(["See ", Code(lemma.name), "."]))
        else:
            blocks += lemma_blocks(lemma, level + 1)
            shown.add(lemma.name)
    if claim.lemmas:
        blocks.append(Paragraph("The kernel checked every step."))
    if claim.coq:
        blocks += _in_coq(claim.coq, result.coq_checked)
    if claim.remark:
        blocks.append(Paragraph(["Remark: ", *prose(claim.remark)]))
    return blocks
