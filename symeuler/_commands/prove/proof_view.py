"""This module sets one claim of the paper with its proof."""

from __future__ import annotations

from collections.abc import Collection

from symeuler._commands.check.check_view import witness_line
from symeuler._commands.check.judgement import sides_at
from symeuler._document.blocks import (
    Block,
    Code,
    Environment,
    Formulas,
    Heading,
    Items,
    Line,
    Paragraph,
    Passage,
    Span,
    Strong,
)
from symeuler._document.layout import written
from symeuler._document.prose import enumerated, listed, prose
from symeuler._prover.claims import Checked
from symeuler._prover.coq.development import statement_of
from symeuler._prover.narration.narrative import AsStated, Narrative, narrative
from symeuler._prover.narration.proof_sources import Sources
from symeuler._prover.scripts import Assertion, Claim, Counterexample, Lemma
from symeuler._trusted.kernel.logic import compare
from symeuler._trusted.kernel.terms import RHO
from symeuler.proofs import CLAIMS, COQ, LIBRARY
from symeuler.proofs.outlines import OUTLINES, Display, Outline

_NONZERO_RHO = compare(RHO, "!=", 0)
_A_GUIDE = (
    "This outline is a guide, and the proof is the one in Coq. Each step names the theorems there "
    "that check it."
)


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


def _statement(assertion: Assertion) -> list[Passage]:
    """Return the definitions, the hypotheses and the conclusions of an assertion."""
    definitions = [written(f"{name} = {value}") for name, value in assertion.where.items()]
    given = list(map(written, assertion.given))
    lead: list[Span] = []
    if _NONZERO_RHO in LIBRARY.statement_of(assertion).hypotheses:
        given.insert(0, written("rho != 0"))
    if definitions:
        lead += ["Put ", *enumerated(definitions), ". "]
    if given:
        lead += ["Let ", *enumerated(given), ". "]
    if lead:
        lead.append("Then")
    else:
        lead.append("We have")
    return [Paragraph(lead), Formulas([written(text) for text in assertion.conclusions])]


def told(lemma: Lemma, shown: Collection[str]) -> Narrative:
    """Return the account of a lemma's proof, which may cite the lemmas that are `shown`."""
    statement = LIBRARY.theorem(lemma.name).statement
    sources = Sources(
        library=LIBRARY,
        statement_of=lambda name: LIBRARY.theory.theorems[name].statement,
        sequences=LIBRARY.theory.sequences,
        titles={name: f"Lemma {name}" for name in shown},
    )
    reader = LIBRARY.reader(lemma)
    claims = [reader.declared(text) for text in lemma.conclusions]
    context = [reader.declared(text) for text in (*lemma.given, *lemma.where)]
    return narrative(
        sources, AsStated(reader, claims, context), statement, LIBRARY.proofs[lemma.name]
    )


def lemmas(claim: Claim, shown: set[str]) -> list[Block]:
    """Return those lemmas of a claim that are not yet `shown`, with their proofs, and add them."""
    blocks: list[Block] = []
    for lemma in claim.lemmas:
        if lemma.name in shown:
            continue
        title = f"Lemma {lemma.name}"
        blocks.append(Environment("lemma", title, _statement(lemma), lemma.name, note=lemma.name))
        blocks.append(Environment("proof", "Proof", told(lemma, shown).blocks))
        if lemma.note:
            blocks.append(Paragraph(prose(lemma.note)))
        shown.add(lemma.name)
    return blocks


def outlined(outline: Outline) -> list[Block]:
    """Return a main theorem, and the steps of its proof with the theorems that check them."""
    body: list[Passage] = []
    for part in outline.statement:
        if isinstance(part, Display):
            body.append(Formulas(list(map(written, part.formulas))))
        else:
            body.append(Paragraph(prose(part)))
    steps: list[Line] = []
    for step in outline.steps:
        steps.append([*prose(step.text), " (", *listed(map(Code, step.theorems)), ")"])
    return [
        Environment("theorem", outline.title, body, note=outline.title),
        Environment(
            "proof", "Outline", [Paragraph(_A_GUIDE), Items(steps, numbered=True)], note="Outline"
        ),
    ]


def _refutation(claim: Claim, example: Counterexample) -> list[Block]:
    """Return a misprint, the formal statement that is refuted for it, and its correction."""
    blocks: list[Block] = [Paragraph(_quoted(claim))]
    if example.note:
        blocks.append(Paragraph(prose(example.note)))
    blocks.append(Paragraph("It implies this statement, which is false:"))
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


def proof(result: Checked) -> list[Block]:
    """Return a claim with its lemmas or its outline, and its statement in Coq."""
    claim = CLAIMS[result.id]
    title: list[Span] = [" (", Code(claim.id), f"): {result.printed} as printed"]
    blocks: list[Block] = [Heading(prose(claim.place) + title)]
    if claim.id in OUTLINES:
        blocks += outlined(OUTLINES[claim.id])
    elif claim.counterexample is None:
        blocks.append(Paragraph(prose(claim.says)))
    else:
        blocks += _refutation(claim, claim.counterexample)
    blocks += lemmas(claim, set())
    if claim.lemmas:
        blocks.append(Paragraph("The kernel checked every step."))
    if claim.coq:
        blocks += _in_coq(claim.coq, result.coq_checked)
    if claim.remark:
        blocks.append(Paragraph(["Remark: ", *prose(claim.remark)]))
    return blocks
