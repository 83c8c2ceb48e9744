"""This module gives the count or the words of a family as JSON and as a document."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from symeuler._commands.common.condition_views import condition_text
from symeuler._commands.common.form_views import AbbreviatedForms
from symeuler._commands.common.views import Json, Look
from symeuler._commands.formulas.formulas_view import (
    axis_vectors,
    name_of_target,
    repeats_formula,
    shown_conditions,
    turns_sentence,
    word_json,
    words_blocks,
)
from symeuler._commands.formulas.word_requests import OtherShape
from symeuler._document.blocks import Block, Code, Formulas, Paragraph, Span
from symeuler._document.layout import chain, exact, integer
from symeuler._document.plain_text import math_text
from symeuler._document.prose import counted, listed
from symeuler._input.values.sources import Source
from symeuler._rotations.families.count_formula import CountFormula, CountTerm
from symeuler._rotations.families.word_formulas import ParametricWord
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.pair.named_steps import Form
from symeuler._trusted.errors import excerpt
from symeuler._trusted.syntax.tree import Call, Name, Node, Product, Sum


def _times(left: Node, right: Node) -> Node:
    return Product(((1, left), (1, right)))


def _count_tree(formula: CountFormula, tree_of: Callable[[Form], Node]) -> Node:
    """Return the count as a formula, in which `tree_of` writes what stands under each ceiling."""

    def ceiling(form: Form) -> Node:
        return Call("ceiling", (tree_of(form),))

    terms: list[Node] = []
    for start, ratio in formula.terms:
        if ratio is None:
            terms.append(integer(start))
        else:
            terms.append(Sum(((1, _times(integer(2), ceiling(ratio))), (1, integer(start)))))
    least = terms[0]
    if len(terms) > 1:
        least = Call("Min", tuple(terms))
    if formula.off_identity is None:
        return least
    if formula.terms == [CountTerm(1)]:
        return ceiling(formula.off_identity)
    return _times(ceiling(formula.off_identity), least)


def _parity(word: ParametricWord) -> str:
    if word.shape.length % 2 == 1:
        return "odd"
    return "even"


def count_json(formula: CountFormula) -> Json:
    return {"count_formula": math_text(_count_tree(formula, lambda form: exact(form.whole)))}


def count_blocks(formula: CountFormula, parameters: Sequence[str], look: Look) -> list[Block]:
    """Return the count as an equation, with the names that it uses."""
    forms = [formula.off_identity, *(term.ratio for term in formula.terms)]
    shown = AbbreviatedForms([form for form in forms if form is not None], look.long)
    name = Name("s")
    if "s" in parameters:
        name = Name("count")
    count = _count_tree(formula, lambda form: shown[form])
    return [Formulas([chain(name, "=", count)]), *shown.where()]


def words_json(words: Sequence[ParametricWord], all_branches: bool) -> Json:
    """Return the fields of one word, or of the cases of a general length."""
    first = words[0]
    if first.length is None:
        return word_json(first, all_branches)
    cases = [_case_json(word, first.length.name, all_branches) for word in words]
    return {"count": first.length.name, "rightmost": first.shape.right, "cases": cases}


def _case_json(word: ParametricWord, length_name: str, all_branches: bool) -> Json:
    """Return the word for one parity, with the pairs of half-turns that its length adds."""
    pair = [{"axis": word.shape.axis(place), "angle": "pi"} for place in (0, 1)]
    repeats = repeats_formula(length_name, word.shape.length)
    repeat = {"repeat": math_text(repeats), "factors": pair}
    fields = word_json(word, all_branches, repeat)
    return fields | {"count": length_name, "parity": _parity(word)}


def other_shape_json(other: OtherShape) -> Json:
    conditions = [condition_text(condition) for condition in other.conditions]
    return {"shape": other.shape.spelled(), "exists": other.exists, "conditions": conditions}


def _about_the_other(other: OtherShape, typeset: bool) -> list[Span]:
    """Return the sentence that says whether the other shape of a length has a word."""
    shape = excerpt(other.shape.spelled())
    if other.exists is False:
        return [f" Nor does one of the shape {shape}. A shorter one may."]
    verb = "has one for some values"
    if other.exists is None:
        verb = "may have one"
    elif not other.conditions:
        verb = "has one for all values"
    if typeset:
        return [f" The shape {shape} {verb}."]
    return [f" The shape {shape} {verb}: ask for it with ", Code(f"--shape {shape}"), "."]


def assumption_blocks(assumptions: Sequence[Node]) -> list[Block]:
    if not assumptions:
        return []
    return [Paragraph(["Assume that ", *listed(assumptions, " and "), "."])]


class FamilyWriter:
    """A writer makes the blocks about one family. A target of None is the general matrix."""

    def __init__(
        self, target: Source | None, axes: AxisSet, parameters: Sequence[str], look: Look
    ) -> None:
        self._target = name_of_target(target)
        self._axes = axes
        self._parameters = parameters
        self._look = look

    def count(self, formula: CountFormula, su2: bool) -> list[Block]:
        """Return the count, and the axes."""
        verb = " are"
        if su2:
            verb = " in SU(2) are"
        return [
            Paragraph(["The fewest factors for ", self._target, verb]),
            *count_blocks(formula, self._parameters, self._look),
            Paragraph(["The axes are ", *axis_vectors(self._axes), "."]),
        ]

    def words(
        self, words: Sequence[ParametricWord], all_branches: bool, other: OtherShape | None
    ) -> list[Block]:
        """Return each word with its conditions, and then the conventions."""
        blocks: list[Block] = []
        for word in words:
            if word.branches:
                blocks += self._word(word, all_branches)
            else:
                blocks.append(self._absence(word, other))
        su2 = words[0].phase is not None
        period = " Angles count modulo a full turn."
        if su2:
            period = " Angles count modulo two full turns."
        blocks.append(Paragraph([*turns_sentence(self._axes, su2), period]))
        return blocks

    def _absence(self, word: ParametricWord, other: OtherShape | None) -> Block:
        """Return the sentences for a word that exists nowhere."""
        subject = " the word"
        if other is not None:
            subject = f" the word of the shape {excerpt(word.shape.spelled())}"
        if word.shape.length > 3 and len(self._axes.units) == 2:
            subject += " with half-turns in its middle"
        line = [*_lead(word), subject + " does not exist, or is degenerate, for any values."]
        if other is None:
            return Paragraph([*line, " A shorter one may."])
        return Paragraph(line + _about_the_other(other, self._look.typeset))

    def _word(self, word: ParametricWord, all_branches: bool) -> list[Block]:
        """Return one word with its conditions."""
        branches = word.branches
        if not all_branches:
            branches = branches[:1]
        length_name = None
        if word.length is not None:
            length_name = word.length.name
        blocks = words_blocks(
            branches,
            self._target,
            self._parameters,
            self._look,
            word.phase,
            length_name,
            shown_conditions(word, self._look.long),
            word.definitions,
        )
        return [Paragraph(_lead(word)), *blocks]


def _lead(word: ParametricWord) -> list[Span]:
    """Return the words that say how long a word is."""
    if word.length is None:
        return ["With ", *counted(word.shape.length, "factor"), ","]
    name = Name(word.length.name)
    return [f"For {_parity(word)} ", chain(name, ">=", integer(word.length.least)), ","]
