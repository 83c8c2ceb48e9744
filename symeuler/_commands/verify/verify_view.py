"""A `verify` result as a document."""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._commands.check.domain_view import domain
from symeuler._commands.common.views import Json
from symeuler._document.blocks import Block, Document, Formulas, Items, Paragraph
from symeuler._document.plain_text import line_text
from symeuler._trusted.statements.verdict import Judge
from symeuler._trusted.syntax.spelling import text_of


def document(product: bool, minimal: bool, problems: Sequence[str], quickest: bool) -> Document:
    facts = [
        f"product: {'right' if product else 'WRONG'}",
        f"minimal: {'yes' if minimal else 'no'}",
    ]
    if not (problems or minimal):
        facts[-1] += f", which a {'quickest word' if quickest else 'fixed shape'} does not claim"
    if quickest:
        facts.append("quickest: not checked, since that would take the solver's own search")
    return [Paragraph("Not verified." if problems else "Verified."), Items([*facts, *problems])]


def statement_fields(judge: Judge) -> Json:
    statement = " and ".join(map(text_of, judge.posed.claims))
    return {"statement": statement, "domain": line_text(domain(judge.domain()))}


def of_certificate(judge: Judge, problems: Sequence[str]) -> Document:
    lead = "Not verified:" if problems else "Verified. The kernel replayed the proof of"
    blocks: list[Block] = [
        Paragraph(lead),
        Formulas(judge.posed.claims),
        Paragraph(["Domain: ", *domain(judge.domain()), "."]),
    ]
    return [*blocks, Items(problems)] if problems else [*blocks]
