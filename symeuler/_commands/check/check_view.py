"""A `check` result as JSON and as a document."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from symeuler._algebra.forms import to_text
from symeuler._commands.check.domain_view import domain
from symeuler._commands.check.judgement import Judgement, Values
from symeuler._commands.common.views import Json, Look
from symeuler._document.blocks import (
    Block,
    Code,
    Document,
    Formulas,
    Items,
    Line,
    Paragraph,
    Span,
    Table,
)
from symeuler._document.layout import (
    chain,
    exact,
    value,
    written,
)
from symeuler._document.plain_text import as_text, line_text
from symeuler._document.prose import counted, listed, prose
from symeuler._prover import smt
from symeuler._prover.narration.narrative import Narrator
from symeuler._prover.narration.notation import Notation
from symeuler._prover.strategy import Part
from symeuler._prover.workspace import Means
from symeuler._trusted.errors import excerpt
from symeuler._trusted.exact import Real
from symeuler._trusted.syntax.tree import Name
from symeuler.proofs import LIBRARY

_MOST_PARTS = 6


def at_point(values: Values) -> list[Span]:
    return listed(chain(Name(name), "=", exact(x)) for name, x in values)


def witness_line(values: Values, sides: tuple[Real, ...]) -> list[Span]:
    line: list[Span] = ["It fails at ", *at_point(values)] if values else ["It is false"]
    if sides:
        line += [", where the sides are " if values else ": the sides are "]
        line += listed((value(side, 6) for side in sides), " and ")
    return [*line, "."]


def reason(found: Judgement, advice: bool = True) -> str | None:
    """Why it is undecided, if it is."""
    if found.verdict != "undecided":
        return None
    for number, step in enumerate(found.steps, 1):
        if step.verdict == "refuted":
            return f"Step {number} is false, so it proves nothing."
    if found.fault is not None:
        return f"The search made a mistake, which is a fault of symeuler: {found.fault}."
    if found.undefined is not None and found.point is not None:
        place = line_text(at_point(found.point))
        return (
            f"The statement has no value{' at ' + place if place else ''}, because of "
            f"{excerpt(found.undefined)}. Exclude such points with an assumption."
        )
    text = "No proof and no counterexample was found"
    if not found.domain_has_a_point:
        text = "No point of the domain was found, and it could not be shown to be empty"
    if found.exhausted:
        text += (
            " within the work limit, which --work raises" if advice else " within the work limit"
        )
    if advice and not smt.is_installed():
        return text + '. Installing z3 may help: pip install ".[smt]" in the checkout.'
    return text + "."


def _parts(parts: Iterable[Part], notation: Notation) -> list[list[Span]]:
    lines = []
    for case, clause in parts:
        where = [" for ", *listed(map(notation.literal, case), " and ")] if case else []
        lines.append([notation.clause(clause), *where])
    return lines


def _proof(found: Judgement) -> list[Block]:
    if found.proof is None:
        return []
    means = Means(LIBRARY, found.workspace, found.statement)
    origins = found.workspace.origins
    told = Narrator(LIBRARY, means.statement_of, found.statement, found.proof, origins)
    return told.blocks()


def fields(found: Judgement, with_proof: bool) -> Json:
    point, is_open = found.counterexample, found.verdict == "undecided"
    told: Json = {
        "statement": " and ".join(
            f"({c})" if len(found.claims) > 1 and " or " in c else c for c in found.claims
        ),
        "verdict": found.verdict,
        "domain": line_text(domain(found.domain)),
        "counterexample": None if point is None else {name: to_text(x) for name, x in point},
        "trusts": list(found.trusts),
        "reason": reason(found),
        "rests_on": [f"{name}_holds" for name in found.rests_on],
        "unmet_premises": list(found.unmet),
        "steps": [fields(step, with_proof) for step in found.steps],
    }
    if is_open:
        notation = Notation(found.workspace.origins)
        told["established"], told["left"] = (
            list(map(line_text, _parts(x, notation))) for x in (found.established, found.left)
        )
        told["points_tried"] = found.tried
    return told | {"proof": as_text(_proof(found)) or None} if with_proof else told


def _way_forward(found: Judgement, look: Look) -> list[Block]:
    blocks, notation = list[Block](), Notation(found.workspace.origins)
    for lead, parts in (("Established:", found.established), ("Left to prove:", found.left)):
        blocks += [Paragraph(lead), Items(_parts(parts[:_MOST_PARTS], notation))] if parts else []
    line: list[Span] = []
    if found.tried and found.undefined is None:
        line = [
            "It holds at the ",
            *counted(found.tried, "exact point"),
            " tried, which is evidence and not a proof.",
        ]
    if found.left and not look.typeset:
        line += [" " * bool(line), "With ", Code("--using"), " you can supply steps between."]
    return [*blocks, *(Paragraph(text) for text in (notation.glossary(), line) if text)]


def document(found: Judgement, look: Look, with_proof: bool, title: str = "") -> list[Block]:
    blocks: list[Block] = []
    for number, step in enumerate(found.steps, 1):
        if with_proof or step.verdict != "proved" or step.unmet:
            blocks += document(step, look, with_proof, f"Step {number}")
    blocks += [
        Paragraph(f"{title} is {found.verdict}:" if title else f"{found.verdict.capitalize()}:"),
        Formulas(list(map(written, found.claims))),
        Paragraph(["Domain: ", *domain(found.domain), "."]),
    ]
    for premise in found.unmet:
        doubt = ". If no point of the domain does, the implication is true but says nothing."
        blocks.append(Paragraph(["No point tried meets the premise ", written(premise), doubt]))
    if found.counterexample is not None:
        blocks.append(Paragraph(witness_line(found.counterexample, found.sides)))
    if why := reason(found, advice=not look.typeset):
        blocks += [Paragraph(why), *_way_forward(found, look)]
    if with_proof:
        blocks += _proof(found)
    elif found.lemmas:
        checked = "The kernel checked the proof, and that of each lemma used: "
        blocks.append(Paragraph([checked, *listed(map(Code, found.lemmas)), "."]))
    for name in found.rests_on:
        meaning = prose("`MIN(X)` stands for its formula, which the Coq theorem ")
        blocks.append(Paragraph([*meaning, Code(f"{name}_holds"), " proves."]))
    if found.trusts:
        blocks += [Paragraph("It also trusts:"), Items(found.trusts)]
    return blocks


def table(lemmas: Mapping[str, Judgement], look: Look, with_proof: bool) -> Document:
    """All in a table, and then in full those that are not simply proved."""
    rows: list[list[Line]] = [
        [Code(name), found.verdict, listed(map(written, found.claims))]
        for name, found in lemmas.items()
    ]
    blocks: list[Block] = [Table(["lemma", "verdict", "statement"], rows)]
    for name, found in lemmas.items():
        if with_proof or found.proof is None or found.trusts or found.rests_on or found.unmet:
            blocks += document(found, look, with_proof, f"Lemma {name}")
    return blocks
