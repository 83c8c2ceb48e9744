"""The documents of `prove`: the table of all claims, and one proof step by step."""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._algebra.forms import to_text
from symeuler._commands.check.check_view import witness_line
from symeuler._commands.check.judgement import sides_at
from symeuler._commands.common.views import Json, Look
from symeuler._document.blocks import (
    Block,
    Code,
    Document,
    Formulas,
    Heading,
    Items,
    Line,
    Paragraph,
    Span,
    Strong,
    Table,
)
from symeuler._document.layout import (
    written,
)
from symeuler._document.plain_text import line_text
from symeuler._document.prose import listed, prose
from symeuler._prover.claims import Checked
from symeuler._prover.coq.development import statement_of
from symeuler._prover.narration.narrative import Narrator
from symeuler._prover.scripts import Assertion, Claim, Counterexample, Lemma
from symeuler._trusted.kernel.terms import Poly
from symeuler._trusted.syntax.tree import Name
from symeuler.proofs import CLAIMS, COQ, LIBRARY, UNCHECKED

_NOT_RECHECKED = "Its proof exists, and was not re-checked here."


def quoted(claim: Claim) -> list[Span]:
    """What is false as printed is only ever quoted."""
    return ["The misprint says, in effect: “", *prose(claim.says), "”"]


def correction(claim: Claim) -> list[Span]:
    assert claim.counterexample is not None
    fault = [*quoted(claim), " ", *witness(claim.counterexample)]
    return [*fault, " ", Strong("Corrected:"), " ", *prose(claim.correction)]


def _checkers(result: Checked) -> str:
    claim = CLAIMS[result.id]
    coq = "Coq" if result.coq_checked else "Coq*"
    return ", ".join(
        ["kernel"] * bool(claim.lemmas or claim.counterexample) + [coq] * bool(claim.coq)
    )


def summary(claims: Sequence[Checked], unchecked: Sequence[str], look: Look) -> Document:
    rows: list[list[Line]] = [
        [Code(c.id), prose(CLAIMS[c.id].place), c.printed, c.corrected or "", _checkers(c)]
        for c in claims
    ]
    refuted = sum(claim.printed == "refuted" for claim in claims)
    note: list[Span] = [
        f"Proved as printed: {len(claims) - refuted}. Refuted at an exact point, and proved as "
        f"corrected: {refuted}."
    ]
    if any(CLAIMS[c.id].coq and not c.coq_checked for c in claims):
        note += [" Coq* is a proof in Coq that exists, and was not re-checked here"]
        note += ["."] if look.typeset else ["; ", Code("--coq"), " does that."]
    if not look.typeset:
        note += [" ", Code("symeuler prove ID"), " shows a claim's formal statement."]
    blocks: list[Block] = []
    if claims:
        header = ["id", "place", "as printed", "corrected", "checked by"]
        blocks += [Table(header, rows), Paragraph(note)]
    if unchecked:
        entries = (UNCHECKED[name] for name in unchecked)
        lines = [[Code(e.id), *prose(f", {e.place}: {e.says} {e.reason}")] for e in entries]
        blocks += [Paragraph("Unchecked:"), Items(lines)]
    return blocks


def _statement(assertion: Assertion) -> list[Block]:
    blocks: list[Block] = []
    names = [written(f"{n} == {v}") for n, v in assertion.where.items() if not isinstance(v, Poly)]
    from_code = [Name(n) for n, v in assertion.where.items() if isinstance(v, Poly)]
    lead: list[Span] = ["Let ", *listed(names), ". "] if names else []
    lead += (
        [*listed(from_code), " are the formulas that ", Code("factor"), " runs. "]
        if from_code
        else []
    )
    lead += ["If ", *listed(map(written, assertion.given)), ", then"] if assertion.given else []
    blocks += [Paragraph(lead)] if lead else []
    return [*blocks, Formulas(list(map(written, assertion.conclusions)))]


def lemma_blocks(lemma: Lemma, level: int) -> list[Block]:
    statement, theorems = LIBRARY.theorem(lemma.name).statement, LIBRARY.theory.theorems
    narrator = Narrator(
        LIBRARY, lambda name: theorems[name].statement, statement, LIBRARY.proofs[lemma.name]
    )
    note = [Paragraph(prose(lemma.note))] if lemma.note else []
    return [
        Heading(["Lemma ", Code(lemma.name)], level),
        *note,
        *_statement(lemma),
        *narrator.blocks(),
    ]


def witness(example: Counterexample) -> list[Span]:
    point, reader = LIBRARY.point_of(example), LIBRARY.reader(example)
    sides = sides_at(reader.declared(example.conclusions[0]), reader, point)
    return witness_line(tuple(point.values.items()), sides)


def proof(result: Checked, level: int = 1, shown: set[str] | None = None) -> Document:
    """`shown` holds the lemmas that the document already has."""
    claim, shown = CLAIMS[result.id], set() if shown is None else shown
    blocks: list[Block] = [
        Heading(
            [*prose(claim.place), " (", Code(claim.id), f"): {result.printed} as printed"], level
        ),
        Paragraph(quoted(claim) if claim.counterexample else prose(claim.says)),
    ]
    if example := claim.counterexample:
        blocks += [Paragraph(prose(example.note))] if example.note else []
        blocks += [Paragraph("Formally, that is this false statement:")]
        blocks += [*_statement(example), Paragraph(witness(example))]
        blocks += [Paragraph(["Corrected, and proved: ", *prose(claim.correction)])]
    for lemma in claim.lemmas:
        blocks += (
            lemma_blocks(lemma, level + 1)
            if lemma.name not in shown
            else [Paragraph(["See ", Code(lemma.name), "."])]
        )
        shown.add(lemma.name)
    if claim.lemmas:
        blocks += [Paragraph("The kernel checked every step.")]
    if claim.coq:
        lead: list[Span] = ["In Coq it is ", Code(claim.coq), ", with the definitions of "]
        blocks += [Paragraph([*lead, Code("Statements.v"), ":"])]
        blocks += [Paragraph(listed(map(Code, statement_of(COQ, claim.coq).split()), " "))]
        checked = "Coq checked its proof, from the axioms of its real numbers alone."
        blocks += [Paragraph(checked if result.coq_checked else _NOT_RECHECKED)]
    return [*blocks, Paragraph(["Remark: ", *prose(claim.remark)])] if claim.remark else blocks


def formal_statement(claim: Claim) -> str:
    def stated(lemma: Lemma) -> str:
        names = (
            f"{n} = {v if isinstance(v, str) else 'as in the code'}" for n, v in lemma.where.items()
        )
        text = f"with {', '.join(names)}: " if lemma.where else ""
        text += f"if {', '.join(lemma.given)}, then " if lemma.given else ""
        return text + " and ".join(lemma.conclusions)

    return statement_of(COQ, claim.coq) if claim.coq else "; ".join(map(stated, claim.lemmas))


def coq_fields(result: Checked) -> Json | None:
    name = CLAIMS[result.id].coq
    return {"theorem": f"{name}_holds", "checked": result.coq_checked} if name else None


def unmarked(text: str) -> str:
    """Return a sentence of a claim without the marks around its formulas and ids."""
    return line_text(prose(text))


def _claim_fields(result: Checked) -> Json:
    claim = CLAIMS[result.id]
    example = claim.counterexample
    return {
        "id": result.id,
        "place": unmarked(claim.place),
        "says": unmarked(claim.says),
        "printed": result.printed,
        "corrected": result.corrected,
        "correction": unmarked(claim.correction) or None,
        "counterexample": example
        and {n: to_text(x) for n, x in LIBRARY.point_of(example).values.items()},
        "trusts": list(result.trusts),
        "remark": unmarked(claim.remark) or None,
        "statement": formal_statement(claim),
        "coq": coq_fields(result),
    }


def fields(claims: Sequence[Checked], unchecked: Sequence[str]) -> Json:
    return {
        "claims": list(map(_claim_fields, claims)),
        "unchecked": [
            {key: unmarked(text) for key, text in vars(UNCHECKED[name]).items()}
            for name in unchecked
        ],
    }


def document(claims: Sequence[Checked], unchecked: Sequence[str], look: Look) -> Document:
    if len(claims) == 1 and not unchecked:
        return proof(claims[0])
    return summary(claims, unchecked, look)
