"""The formulas of a family, in JSON and in a document."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from symeuler._commands.common.form_views import AbbreviatedForms
from symeuler._commands.common.views import Json, Look, axes_json, typed_target
from symeuler._commands.formulas.formulas_view import (
    axes_named,
    turns_sentence,
    word_fields,
    words_blocks,
)
from symeuler._document.blocks import Block, Document, Formulas, Paragraph, Span
from symeuler._document.layout import chain, exact, integer
from symeuler._document.plain_text import math_text
from symeuler._document.prose import counted, listed
from symeuler._rotations.families.count_formula import CountFormula
from symeuler._rotations.families.word_formulas import Worded
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.pair.derivation import Form
from symeuler._trusted.syntax.tree import Call, Name, Node, Product, Sum


@dataclass(frozen=True, eq=False)
class Derived:
    """Either words, two of them for a general length, or the count."""

    target: str | None
    axes: AxisSet
    parameters: tuple[str, ...]
    assumptions: tuple[Node, ...]
    words: tuple[Worded, ...] = ()
    count: CountFormula | None = None
    both: bool = False


def _count_tree(formula: CountFormula, tree_of: Callable[[Form], Node]) -> Node:
    def ceiling(form: Form) -> Node:
        return Call("ceiling", (tree_of(form),))

    terms = tuple(
        integer(start)
        if ratio is None
        else Sum(((1, Product(((1, integer(2)), (1, ceiling(ratio))))), (1, integer(start))))
        for start, ratio in formula.terms
    )
    least = Call("Min", terms) if len(terms) > 1 else terms[0]
    return least if formula.away is None else Product(((1, ceiling(formula.away)), (1, least)))


def _case_fields(word: Worded, both: bool) -> Json:
    """The pairs of half-turns that a general length adds stand after the second factor."""
    found, shortest = word_fields(word, True), word.shape.length
    pair = [{"axis": word.shape.axis(k), "angle": "pi"} for k in (0, 1)]
    for factors in (solution["factors"] for solution in found["solutions"]):
        factors.insert(2, {"repeat": f"({word.length} - {shortest})/2", "factors": pair})
    if not both:
        del found["solutions"]
    return found | {"count": word.length, "parity": "odd" if shortest % 2 else "even"}


def fields(found: Derived) -> Json:
    told: Json = {
        "target": found.target,
        "axes": axes_json(found.axes),
        "parameters": list(found.parameters),
    }
    told["assumptions"] = list(map(math_text, found.assumptions))
    if found.count:
        return told | {
            "count_formula": math_text(_count_tree(found.count, lambda f: exact(f.whole)))
        }
    if not found.words[0].length:
        return told | word_fields(found.words[0], found.both)
    cases = [_case_fields(word, found.both) for word in found.words]
    return told | {"count": cases[0]["count"], "rightmost": cases[0]["rightmost"], "cases": cases}


def _word(found: Derived, word: Worded, target: Node, look: Look) -> list[Block]:
    shape = word.shape
    lead: list[Span] = ["With ", *counted(shape.length, "factor"), ","]
    if word.length:
        parity = "odd" if shape.length % 2 else "even"
        lead = [f"For {parity} ", chain(Name(word.length), ">=", integer(shape.length)), ","]
    if not word.branches:
        word_is = (
            " the word with half-turns in its middle"
            if shape.length > 3 and len(found.axes.units) == 2
            else " the word"
        )
        ending = " does not exist, or is degenerate, for any values. A shorter one may."
        return [Paragraph([*lead, word_is + ending])]
    branches, names = word.branches if found.both else word.branches[:1], found.parameters
    return [
        Paragraph(lead),
        *words_blocks(branches, target, names, look, word.length, word.conditions),
    ]


def document(found: Derived, look: Look) -> Document:
    target = (found.target and typed_target(found.target)) or Name("X")
    blocks: list[Block] = []
    if found.assumptions:
        blocks += [Paragraph(["Assume that ", *listed(found.assumptions, " and "), "."])]
    if found.count:
        forms = (found.count.away, *(ratio for _, ratio in found.count.terms))
        shown = AbbreviatedForms(filter(None, forms), look.long)
        name = Name("count" if "s" in found.parameters else "s")
        line = chain(name, "=", _count_tree(found.count, shown.__getitem__))
        blocks += [Paragraph(["The fewest factors for ", target, " are"]), Formulas([line])]
        blocks += shown.where()
        return [*blocks, Paragraph(["The axes are ", *axes_named(found.axes), "."])]
    blocks += (block for word in found.words for block in _word(found, word, target, look))
    return [*blocks, Paragraph([*turns_sentence(found.axes), " Angles count modulo a full turn."])]
