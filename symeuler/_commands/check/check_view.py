"""This module writes a result of `check` as JSON and as a document."""

from __future__ import annotations

from collections.abc import Mapping

from symeuler._algebra.forms import to_text
from symeuler._commands.check import lemma_view
from symeuler._commands.check.domain_view import domain, short_domain
from symeuler._commands.check.judgement import Judgement, Values, step_key
from symeuler._commands.check.remainder import in_own_terms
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
from symeuler._trusted.errors import excerpt
from symeuler._trusted.exact import Real
from symeuler._trusted.statements import min_formula
from symeuler._trusted.syntax.spelling import text_of
from symeuler._trusted.syntax.tree import IFF, IMPLIES, OR, Call, List, Name, Node, descendants

_ABOUT_GATES = (
    "Each gate stands for its 3×3 rotation matrix, and not for its unitary. "
    "So it has no phase, and a number beside it multiplies that matrix."
)
_MOST_PARTS = 6  # that are listed as established, or as left
_SIDE_DIGITS = 6


def at_point(values: Values) -> list[Span]:
    return listed(chain(Name(name), "=", exact(x)) for name, x in values)


def witness_line(values: Values, sides: tuple[Real, ...]) -> list[Span]:
    """Return the sentence that gives a counterexample."""
    shown = listed((value(side, _SIDE_DIGITS) for side in sides), " and ")
    if values and sides:
        return ["It fails at ", *at_point(values), ", where the sides are ", *shown, "."]
    if values:
        return ["It fails at ", *at_point(values), "."]
    if sides:
        return ["It is false: the sides are ", *shown, "."]
    return ["It is false."]


def _only_lacks_values(found: Judgement) -> bool:
    """Say whether the statement holds where it was tried, but may have no value elsewhere."""
    if found.reading.posed.where_defined or found.tried == 0:
        return False
    assumable = [c for c in found.reading.claimed.conditions if c.is_assumable]
    if found.undefined is not None:
        return any(condition.part is found.undefined for condition in assumable)
    left = [clause for _, clause in found.left]
    return any(condition.clause in left for condition in assumable)


def _without_a_value(found: Judgement, part: Node, advice: bool) -> str:
    """Say where the statement has no value, because of this part."""
    cause = f"because of {excerpt(text_of(part))}"
    definitions = List(found.reading.posed.definitions)
    is_in_a_rule = any(inner is part for inner in descendants(definitions))
    conditions = [c for c in found.reading.claimed.conditions if c.part is part]
    is_narrow = any(condition.is_narrow for condition in conditions)
    is_assumable = any(condition.is_assumable for condition in conditions)
    if is_in_a_rule and not is_assumable and not is_narrow:
        return f"A sequence has no value at some step, {cause}. It must have one at every step."
    text = "The statement has no value"
    if is_narrow:
        text = "The kernel cannot work out the statement's value"
    if found.point:
        text += f" at {line_text(at_point(found.point))}"
    text += f", {cause}. Exclude such points with an assumption"
    if advice and _only_lacks_values(found):
        text += ", or with --where-defined"
    return text + "."


def reason(found: Judgement, advice: bool = True) -> str | None:
    """Return why the statement is undecided, if it is. The `advice` names options."""
    if found.verdict != "undecided":
        return None
    for number, step in enumerate(found.steps, 1):
        if step.verdict == "refuted":
            return f"Step {number} is false, so it proves nothing."
    if found.fault is not None:
        return f"The search made a mistake, which is a fault of symeuler: {found.fault}."
    if found.undefined is not None and found.point is not None:
        return _without_a_value(found, found.undefined, advice)
    text = "No proof and no counterexample was found"
    if not found.domain_has_a_point:
        text = "No point of the domain was found, and it could not be shown to be empty"
    if found.exhausted:
        text += " within the work limit"
    if not advice:
        return text + "."
    if found.exhausted:
        text += ", which --work raises"
    if _only_lacks_values(found):
        text += ". It was not shown to have a value everywhere, which --where-defined would assume"
    if not smt.is_installed():
        text += '. Installing z3 may help: pip install ".[smt]" in the checkout'
    return text + "."


def statement_text(found: Judgement) -> str:
    """Return the claims as one statement."""
    if len(found.claims) == 1:
        return found.claims[0]
    parts = []
    for text, claim in zip(found.claims, found.reading.posed.claims, strict=True):
        if isinstance(claim, Call) and claim.name in (OR, IMPLIES, IFF):
            parts.append(f"({text})")
        else:
            parts.append(text)
    return " and ".join(parts)


def domain_text(found: Judgement) -> str:
    return line_text(domain(found.domain))


def fields(found: Judgement, with_proof: bool) -> Json:
    """Return the fields of the JSON result."""
    counterexample = None
    if found.counterexample is not None:
        counterexample = {name: to_text(x) for name, x in found.counterexample}
    told: Json = {
        "statement": statement_text(found),
        "verdict": found.verdict,
        "domain": domain_text(found),
        "counterexample": counterexample,
        "trusts": list(found.trusts),
        "reason": reason(found),
        "rests_on": [f"{name}_holds" for name in found.rests_on],
        "unmet_premises": list(found.unmet),
        "steps": [fields(step, with_proof) for step in found.steps],
        "uses": list(found.uses),
    }
    if found.verdict == "undecided":
        established, left = in_own_terms(found.reading, found.established, found.left)
        told["established"] = list(map(line_text, established))
        told["left"] = list(map(line_text, left))
        told["points_tried"] = found.tried
    if with_proof and found.proof is None:
        told["proof"] = None
    elif with_proof:
        told["proof"] = as_text([lemma_view.proof(found, in_full=True)])
    return told


def _way_forward(found: Judgement, look: Look) -> list[Block]:
    """Return what is established of an undecided statement, and what is left."""
    blocks: list[Block] = []
    established, left = in_own_terms(found.reading, found.established, found.left)
    for lead, lines in (("Established:", established), ("Left to prove:", left)):
        if lines:
            blocks += [Paragraph(lead), Items(lines[:_MOST_PARTS])]
    line: list[Span] = []
    if found.tried and found.undefined is None:
        line += ["It holds at the ", *counted(found.tried, "point")]
        line.append(" tried, which is evidence and not a proof.")
    if found.left and not look.typeset:
        if line:
            line.append(" ")
        line += ["With ", Code("--using"), " you can supply steps between."]
    if line:
        blocks.append(Paragraph(line))
    return blocks


def _checked(found: Judgement) -> list[Block]:
    """Return the lemmas of the library and of the user that a proof rests on."""
    blocks: list[Block] = []
    if found.lemmas:
        checked = "The kernel checked the proof, and that of each lemma used: "
        blocks.append(Paragraph([checked, *listed(map(Code, found.lemmas)), "."]))
    if found.uses:
        blocks.append(Paragraph(["The proof uses ", *listed(found.uses, " and "), "."]))
    return blocks


def _grounds(found: Judgement) -> list[Block]:
    """Return anything that the proof rests on and the kernel did not check."""
    blocks: list[Block] = []
    if found.proof is not None and found.steps and not found.uses:
        blocks.append(Paragraph("The proof needs none of the steps that were given."))
    if found.rests_on:
        meaning = prose("`MIN(X)` stands for its formula, which the Coq theorem ")
        line = [*meaning, Code(f"{min_formula.THEOREM}_holds"), " proves."]
        laws = [Code(f"{name}_holds") for name in found.rests_on if name != min_formula.THEOREM]
        if laws:
            line += [" The laws of it that are used are proved there too: ", *listed(laws), "."]
        blocks.append(Paragraph(line))
    if found.trusts:
        blocks += [Paragraph("It also trusts:"), Items(found.trusts)]
    return blocks


def _caveats(found: Judgement) -> list[Block]:
    """Return what a reader might take the statement to say, and it does not."""
    blocks: list[Block] = []
    if found.reading.has_a_gate:
        blocks.append(Paragraph(_ABOUT_GATES))
    for premise in found.unmet:
        doubt = ". If no point of the domain does, the implication is true but says nothing."
        blocks.append(Paragraph(["No point tried meets the premise ", written(premise), doubt]))
    return blocks


def _is_a_lemma(found: Judgement, look: Look, with_proof: bool) -> bool:
    """Say whether the statement is set as a lemma, and not as a verdict for the terminal."""
    return found.proof is not None and (with_proof or look.typeset)


def _verdict(found: Judgement, look: Look, key: str) -> list[Block]:
    """Return the verdict with the statement and its domain, and why it is not proved if so."""
    heading = f"{found.verdict.capitalize()}:"
    if key:
        heading = f"{lemma_view.title_of(key)} is {found.verdict}:"
    blocks: list[Block] = [
        Paragraph(heading),
        Formulas(list(map(written, found.claims))),
        Paragraph(["Domain: ", *short_domain(found.domain, found.reading.posed), "."]),
        *_caveats(found),
    ]
    if found.counterexample is not None:
        blocks.append(Paragraph(witness_line(found.counterexample, found.sides)))
    why = reason(found, advice=not look.typeset)
    if why is not None:
        blocks += [Paragraph(why), *_way_forward(found, look)]
    return blocks + _checked(found)


def _blocks(found: Judgement, look: Look, with_proof: bool, key: str) -> list[Block]:
    """Return a statement after its steps. A terminal leaves out those that are simply proved."""
    blocks: list[Block] = []
    for number, step in enumerate(found.steps, 1):
        if with_proof or look.typeset or step.verdict != "proved" or step.unmet:
            blocks += _blocks(step, look, with_proof, step_key(number, key.removeprefix("lemma ")))
    if _is_a_lemma(found, look, with_proof):
        blocks += [lemma_view.lemma(found, key), lemma_view.proof(found, with_proof)]
        blocks += _caveats(found)
    else:
        blocks += _verdict(found, look, key)
    return blocks + _grounds(found)


def document(found: Judgement, look: Look, with_proof: bool) -> list[Block]:
    """Return the verdict in words. In a terminal, a proved statement starts by saying so."""
    blocks = _blocks(found, look, with_proof, key="")
    if _is_a_lemma(found, look, with_proof) and not look.typeset:
        blocks.insert(0, Paragraph("Proved:"))
    return blocks


def table(lemmas: Mapping[str, Judgement], look: Look, with_proof: bool) -> Document:
    """Return the lemmas of a file, in full on a page.

    A terminal gets a table, and then in full those that are not simply proved.
    """
    rows: list[list[Line]] = []
    uses: list[Line] = []
    details: list[Block] = []
    for name, found in lemmas.items():
        rows.append([Code(name), found.verdict, listed(map(written, found.claims))])
        has_a_caveat = found.trusts or found.rests_on or found.unmet or found.domain.defined
        if with_proof or look.typeset or found.proof is None or has_a_caveat:
            details += _blocks(found, look, with_proof, f"lemma {name}")
        elif found.uses:
            uses.append([f"The proof of lemma {name} uses ", *listed(found.uses, " and "), "."])
    if look.typeset:
        return details
    return [Table(["lemma", "verdict", "statement"], rows), *map(Paragraph, uses), *details]
