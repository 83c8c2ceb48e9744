"""This module gives the expansion of a word as JSON and as a document."""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._algebra.forms import to_text
from symeuler._algebra.series.finishing import Expanded
from symeuler._commands.common.condition_views import condition_text, condition_trees
from symeuler._commands.common.form_views import equations, numbered_name, product_of, turn
from symeuler._commands.common.views import Json, Look, axes_json, positions
from symeuler._commands.formulas.formulas_view import angle_letter, name_of_target, turns_sentence
from symeuler._commands.series.requests import Asked, FamilySeries
from symeuler._commands.series.series_view import (
    ShownSeries,
    asked_fields,
    is_constant,
    its_limit,
    its_rate,
    opening,
    provisos,
    series_text,
)
from symeuler._document.blocks import Block, Document, Formulas, Paragraph, Span
from symeuler._document.layout import chain, is_brief, word
from symeuler._document.prose import counted, enumerated, joined_lines
from symeuler._rotations.families.family import unused_name
from symeuler._rotations.families.word_series import (
    Continuation,
    ExpandedTurn,
    NoWord,
    WordSeries,
)
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import AnyShape, Spelled
from symeuler._rotations.pair.named_steps import NAMELESS
from symeuler._trusted.errors import excerpt, inflected
from symeuler._trusted.syntax.tree import Name, Node

_LONGEST_SPELLED = 30  # digits of a shape in a sentence
_MOST_SHAPES_NAMED = 6  # in a sentence; the JSON has them all
_WHY_NO_WORD = {
    NoWord.UNDEFINED: "the family is undefined.",
    NoWord.NO_SERIES: "the word has no expansion.",
    NoWord.OUT_OF_REACH: "no word goes on from this one, as the target is out of its reach.",
    NoWord.UNDECIDED: "the word was not found within the work limit, so a jump is undecided.",
}


# JSON


def _turn_json(factor: ExpandedTurn) -> Json:
    series = factor.angle.series
    return {
        "axis": factor.axis,
        "angle": series_text(series),
        "limit": to_text(series.coefficient(0)),
    }


def _branch_json(found: WordSeries, place: int) -> Json:
    """Return the factors of one branch, and whether it jumps."""
    factors = found.branches[place].mapped(_turn_json).json()
    return {"factors": factors, "jumps": found.jumps(place)}


def fields(asked: Asked, expansion: FamilySeries, all_branches: bool) -> Json:
    """Return all the fields for a word, or for a shape that is out of reach."""
    found = expansion.word
    fields: Json = {"target": asked.subject.text, "axes": axes_json(expansion.axes)}
    fields |= asked_fields(asked)
    fields["count"] = found.shape.length
    fields["conditions"] = [condition_text(condition) for condition in found.conditions]
    fields["margin"] = series_text(found.margin.series)
    if not found.branches:
        fields["reachable"] = False
        fields["shapes"] = [shape.spelled() for shape in found.alternatives]
        return fields
    fields |= _branch_json(found, 0)
    if isinstance(found.crossing, Continuation):
        conditions = [condition_text(condition) for condition in found.crossing.conditions]
        fields["other_side"] = {"count": found.crossing.length, "conditions": conditions}
    if all_branches:
        fields["solutions"] = [_branch_json(found, k) for k in range(len(found.branches))]
    return fields


# The document


def document(asked: Asked, expansion: FamilySeries, look: Look) -> Document:
    """Return the word and its margin, and then what they do as ε tends to 0."""
    found = expansion.word
    every_series = [found.margin]
    for branch in found.branches:
        every_series += [factor.angle for factor in branch.distinct()]
    shown = ShownSeries(every_series, asked.order, look)
    margin = Formulas([chain(_name_of_margin(asked), "=", shown[found.margin.series])])
    if not found.branches:
        return _out_of_reach(asked, found, margin, shown)

    blocks = opening(asked, ["With ", *counted(found.shape.length, "factor"), ","])
    outcome: list[Block] = []
    for place, branch in enumerate(found.branches):
        if place > 0:
            blocks.append(Paragraph("or"))
        named = _named_angles(branch, angle_letter(asked.names))
        blocks += _branch_blocks(asked, branch, named, shown)
        outcome.append(Paragraph(_what_happens(asked, found, place, named)))
    if found.shape.length > 2:
        blocks += [Paragraph("and the margin"), margin]
    blocks += [*shown.where(), *provisos(found.conditions), *outcome]
    period = " Angles count modulo a full turn."
    return [*blocks, Paragraph([*turns_sentence(expansion.axes, su2=False), period])]


def _name_of_margin(asked: Asked) -> Node:
    return Name(unused_name("m", asked.names))


def _out_of_reach(asked: Asked, found: WordSeries, margin: Block, shown: ShownSeries) -> Document:
    """Return the margin of a shape that falls short, and the shapes that do reach the target."""
    lead: list[Span] = [f"There the shape {excerpt(found.shape.spelled())} does not reach "]
    lead += [name_of_target(asked.subject), ", as its margin is negative:"]
    blocks = [*opening(asked, lead), margin, *shown.where(), *provisos(found.conditions)]
    return [*blocks, Paragraph([*_about_alternatives(found), *_about_the_margin(found.margin)])]


def _about_alternatives(found: WordSeries) -> list[Span]:
    shapes = found.alternatives
    if not shapes and isinstance(found.shape, Spelled):
        return ["No chain of up to three factors does."]
    if not shapes:
        return ["No shape does, as the count grows without bound."]
    if shapes[0].length == 0:
        return ["The target is the identity there, which the empty word makes."]
    names = [_short_name(shape) for shape in shapes[:_MOST_SHAPES_NAMED]]
    if len(shapes) > _MOST_SHAPES_NAMED:
        names.append("others")
    subject = inflected(len(shapes), "shape that does is", "shapes that do are")
    return [f"The shortest {subject} ", *enumerated(names), "."]


def _short_name(shape: AnyShape) -> str:
    """Return a shape's digits or, if those are too many, its length and its first axis."""
    if shape.length > _LONGEST_SPELLED:
        return f"{shape.axis(0)}{shape.axis(1)}... of {shape.length} factors"
    return shape.spelled()


def _named_angles(branch: Run[ExpandedTurn], letter: str) -> list[Node | None]:
    """Return a name for each distinct angle, and None for a short constant."""
    names: list[Node | None] = []
    for place, factor in zip(positions(branch), branch.distinct(), strict=True):
        series = factor.angle.series
        if is_constant(series) and is_brief(series.coefficient(0), NAMELESS):
            names.append(None)
        else:
            names.append(numbered_name(letter, place))
    return names


def _branch_blocks(
    asked: Asked, branch: Run[ExpandedTurn], names: Sequence[Node | None], shown: ShownSeries
) -> list[Block]:
    """Return the product of one branch, and the series of its angles."""
    turns = []
    angles = []
    for name, factor in zip(names, branch.distinct(), strict=True):
        angle = shown[factor.angle.series]
        if name is not None:
            angles.append((name, [angle]))
            angle = name
        turns.append(turn(factor.axis, angle))
    product: Node = Name("I")
    if turns:
        product = word(product_of(branch.like(turns)))
    blocks: list[Block] = [Formulas([chain(name_of_target(asked.subject), "=", product)])]
    if angles:
        blocks += [Paragraph("with the angles"), Formulas(equations(angles))]
    return blocks


def _what_happens(
    asked: Asked, found: WordSeries, place: int, names: Sequence[Node | None]
) -> list[Span]:
    """Return the sentences on one branch: its limits, how fast it comes to them, and any jump."""
    moving: list[tuple[Node, Expanded]] = []
    for name, factor in zip(names, found.branches[place].distinct(), strict=True):
        if name is not None and not is_constant(factor.angle.series):
            moving.append((name, factor.angle))
    line: list[Span] = ["So "]
    if len(found.branches) > 1:
        line = [("On the first branch, ", "On the second branch, ")[place]]
    line += _about_the_angles(moving)
    if place == 0 and found.shape.length > 2:
        line += _about_the_margin(found.margin)
    return line + _about_the_other_side(asked, found, place)


def _about_the_angles(moving: Sequence[tuple[Node, Expanded]]) -> list[Span]:
    if not moving:
        return ["the angles are constant on this side."]
    rates = [its_rate(angle) for _, angle in moving]
    have_one_rate = len(moving) > 1 and all(rate == rates[0] for rate in rates)
    clauses: list[list[Span]] = []
    for (name, angle), rate in zip(moving, rates, strict=True):
        clause: list[Span] = [name]
        if not clauses:
            clause.append(" tends")
        clause += its_limit(angle.series.coefficient(0))
        if not have_one_rate:
            clause += rate
        clauses.append(clause)
    if have_one_rate:
        return [*joined_lines(clauses), ", each", *rates[0], "."]
    return [*joined_lines(clauses), "."]


def _about_the_margin(margin: Expanded) -> list[Span]:
    if not margin.series.coefficient(0).is_literally(0):
        return []
    if is_constant(margin.series):
        return [" The margin is 0 all along this side."]
    return [" The margin vanishes", *its_rate(margin), "."]


def _about_the_other_side(asked: Asked, found: WordSeries, place: int) -> list[Span]:
    """Return the sentence that says whether a branch jumps across the point."""
    crossing = found.crossing
    if crossing is None:
        return []
    line: list[Span] = [" Above the point"]
    if asked.limit.direction > 0:
        line = [" Below the point"]
    if isinstance(crossing, NoWord):
        return [*line, " ", _WHY_NO_WORD[crossing]]
    if crossing.conditions:
        line += [", if ", *enumerated(condition_trees(crossing.conditions)), ","]
    sequel = crossing.sequels[place]
    if sequel is None:
        line += [" the word jumps: no branch of ", *counted(crossing.length, "factor")]
        return [*line, " there starts from these limits."]
    line.append(" the word goes on without a jump")
    if sequel.length > 0 and sequel != found.shape:
        line.append(f", in the shape {_short_name(sequel)}")
    return [*line, "."]
