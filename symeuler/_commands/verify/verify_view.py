"""This module gives a result of `verify` as a document, and a certificate's statement as JSON."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from symeuler._commands.check.domain_view import domain, short_domain
from symeuler._commands.common.views import Json
from symeuler._document.blocks import Block, Code, Document, Formulas, Items, Line, Paragraph, Span
from symeuler._document.plain_text import line_text
from symeuler._trusted.errors import counted, excerpt
from symeuler._trusted.statements.verdict import Judge
from symeuler._trusted.syntax.spelling import text_of
from symeuler._verify.batch_lines import LineVerdict

_TIME_IS_UNCHECKED = "quickest: not checked, since that would take the solver's own search"


def document(product: bool, minimal: bool, problems: Sequence[str], quickest: bool) -> Document:
    """Return the verdict on a word, with what was checked and each problem."""
    facts = []
    if product:
        facts.append("product: right")
    else:
        facts.append("product: WRONG")
    if minimal:
        facts.append("minimal: yes")
    elif problems:
        facts.append("minimal: no")
    elif quickest:
        facts.append("minimal: no, which a quickest word does not claim")
    else:
        facts.append("minimal: no, which a fixed shape does not claim")
    if quickest:
        facts.append(_TIME_IS_UNCHECKED)
    if problems:
        return [Paragraph("Not verified."), Items([*facts, *problems])]
    return [Paragraph("Verified."), Items(facts)]


def of_batch(lines: Sequence[LineVerdict], quickest: bool) -> Document:
    """Return how many lines have each verdict, and then the verdict on each, with its causes."""
    tally = Counter(line.verdict for line in lines)
    headline = "Not verified"
    if tally["verified"] == len(lines):
        headline = "Verified"
    counts = ", ".join(f"{number} {verdict}" for verdict, number in tally.most_common())
    facts: list[Line] = []
    for line in lines:
        fact: list[Span] = [f"line {line.line}"]
        if line.target is not None:
            fact += [", ", Code(excerpt(line.target))]
        facts.append([*fact, f": {line.verdict}", *(f"; {cause}" for cause in line.problems)])
    if quickest:
        facts.append(_TIME_IS_UNCHECKED)
    return [Paragraph(f"{headline}. Of {counted(len(lines), 'line')}: {counts}."), Items(facts)]


def statement_fields(judge: Judge) -> Json:
    """Return the JSON fields that say what a certificate claims, and where."""
    statement = " and ".join(map(text_of, judge.posed.claims))
    return {"statement": statement, "domain": line_text(domain(judge.domain()))}


def of_certificate(judge: Judge, problems: Sequence[str]) -> Document:
    """Return the verdict on a certificate, with its statement and each problem."""
    statement: list[Block] = [
        Formulas(judge.posed.claims),
        Paragraph(["Domain: ", *short_domain(judge.domain(), judge.posed), "."]),
    ]
    if problems:
        return [Paragraph("Not verified:"), *statement, Items(problems)]
    return [Paragraph("Verified. The kernel replayed the proof of"), *statement]
