"""A `check` result as JSON and as a document."""

from __future__ import annotations

from symeuler._document.blocks import (
    Block,
    Code,
    Document,
    Formulas,
    Items,
    Paragraph,
    Span,
)
from symeuler._document.layout import (
    chain,
    exact,
    value,
    written,
)
from symeuler._document.text import line_text
from symeuler._errors import excerpt
from symeuler._exact import Real
from symeuler._forms import to_text
from symeuler._prover import smt
from symeuler._prover.judgement import Judgement, Values
from symeuler._statements.posed import Domain
from symeuler._syntax.tree import Name
from symeuler._views.common import (
    Json,
    Look,
    listed,
)


def at_point(values: Values) -> list[Span]:
    return listed(chain(Name(name), "=", exact(x)) for name, x in values)


def witness_line(values: Values, sides: tuple[Real, ...]) -> list[Span]:
    line: list[Span] = ["It fails at ", *at_point(values)] if values else ["It is false"]
    if sides:
        line += [", where the sides are " if values else ": the sides are "]
        line += listed((value(side, 6) for side in sides), " and ")
    return [*line, "."]


def domain(found: Domain) -> list[Span]:
    reals = ["rho != 0", *found.reals] if found.about_rho else found.reals
    parts: list[list[Span]] = [["every real ", written(name)] for name in reals]
    parts += [["every integer ", written(name)] for name in found.integers]
    line = [span for part in parts for span in (" and ", *part)][1:] or ["no variable remains"]
    return [*line, " with ", *listed(map(written, found.conditions))] if found.conditions else line


def reason(found: Judgement, advice: bool = True) -> str | None:
    """Why it is undecided, if it is."""
    if found.verdict != "undecided":
        return None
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


def fields(found: Judgement) -> Json:
    point = found.counterexample
    return {
        "statement": " and ".join(found.claims),
        "verdict": found.verdict,
        "domain": line_text(domain(found.domain)),
        "counterexample": None if point is None else {name: to_text(x) for name, x in point},
        "trusts": list(found.trusts),
        "reason": reason(found),
    }


def document(found: Judgement, look: Look) -> Document:
    blocks: list[Block] = [
        Paragraph(f"{found.verdict.capitalize()}:"),
        Formulas(list(map(written, found.claims))),
        Paragraph(["Domain: ", *domain(found.domain), "."]),
    ]
    if found.counterexample is not None:
        blocks.append(Paragraph(witness_line(found.counterexample, found.sides)))
    if why := reason(found, advice=not look.typeset):
        blocks.append(Paragraph(why))
    if found.lemmas:
        checked = "The kernel checked the proof, and that of each lemma used: "
        blocks.append(Paragraph([checked, *listed(map(Code, found.lemmas)), "."]))
    if found.trusts:
        blocks += [Paragraph("It also trusts:"), Items(found.trusts)]
    return blocks
