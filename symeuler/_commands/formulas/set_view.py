"""This module gives the set of the rotations that need one count, as JSON and as a document."""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._algebra.domains.conditions import Condition, is_false, is_true
from symeuler._algebra.forms import to_text
from symeuler._commands.common.condition_views import condition_text, condition_tree, sides_of
from symeuler._commands.common.form_views import AbbreviatedForms
from symeuler._commands.common.views import Json, Look
from symeuler._commands.formulas.formulas_view import axis_vectors, name_of_target
from symeuler._document.blocks import Block, Formulas, Paragraph, Span
from symeuler._document.layout import chain, exact, integer
from symeuler._document.plain_text import math_text
from symeuler._document.prose import counted, listed
from symeuler._input.values.sources import Source
from symeuler._rotations.families.count_sets import LEAST_GENERAL, CountSet, ParityCase
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.vectors import Vector
from symeuler._trusted.exact import PI, Real, cos, sin, symbol
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.spelling import spelled
from symeuler._trusted.syntax.tree import Call, Name, Node


def _order_tree(delta: Real) -> Node:
    return tree.Sum(((1, Call("ceiling", (exact(PI / delta),))), (1, integer(1))))


def _written_out(found: CountSet, node: Node) -> str:
    """Return a formula as text, with the order of generation in place of its name."""
    if found.delta is not None:
        node = tree.with_names(node, {str(found.count): _order_tree(found.delta)})
    return math_text(node)


def _half_turn(axis: Sequence[Real]) -> Node:
    return Call("R", (tree.List(tuple(map(exact, axis))), Name("pi")))


def _worst_axis(found: CountSet, worst_axes: tuple[Vector, Vector]) -> Sequence[Real]:
    """Return the axis of the half-turn that needs the most, as one formula for either parity."""
    if isinstance(found.count, int):
        return worst_axes[found.count % 2]
    angle = PI * symbol(found.count) / 2
    return [a * cos(angle) ** 2 + b * sin(angle) ** 2 for a, b in zip(*worst_axes, strict=True)]


def example_text(found: CountSet, target: Source | None) -> str | None:
    """Return a target that needs the order of generation, if one was sought and found."""
    if found.worst_axes is not None:
        return _written_out(found, _half_turn(_worst_axis(found, found.worst_axes)))
    if found.sample is None or target is None:
        return None
    values = {name: exact(value) for name, value in found.sample.items()}
    return spelled(tree.with_names(target.node, values))


def fields(found: CountSet, target: Source | None) -> Json:
    """Return the count and its condition and, for the most, an example."""
    count = found.count
    if isinstance(count, str):
        count = _written_out(found, Name(count))
    condition = condition_text(found.condition, lambda x: _written_out(found, exact(x)))
    fields: Json = {"count": count, "condition": condition}
    if found.is_the_most:
        fields["example"] = example_text(found, target)
    if found.sample is not None:
        fields["sample"] = {name: to_text(value) for name, value in found.sample.items()}
    return fields


def document(
    found: CountSet, target: Source | None, axes: AxisSet, su2: bool, look: Look
) -> list[Block]:
    """Return the condition, or that of each case, and then an example and the axes."""
    sides = sides_of([found.condition, *(case.condition for case in found.cases)])
    shown = AbbreviatedForms(sides.values(), look.long)
    subject: list[Span] = [name_of_target(target)]
    if su2:
        subject.append(" in SU(2)")

    def where(lead: Sequence[Span], condition: Condition) -> list[Block]:
        if is_false(condition):
            return [Paragraph([*lead, " nowhere."])]
        if is_true(condition):
            return [Paragraph([*lead, " throughout."])]
        formula = condition_tree(condition, lambda x: shown[sides[x]])
        return [Paragraph([*lead, " exactly where"]), Formulas([formula])]

    blocks = _about_the_order(found)
    if isinstance(found.count, int):
        blocks += where([*subject, " needs ", *counted(found.count, "factor")], found.condition)
    for case in found.cases:
        lead = [*_name_of_case(found, case), ", ", *subject, " needs ", Name(str(found.count))]
        blocks += where([*lead, " factors"], case.condition)
    last = [*_about_the_example(found), "The axes are ", *axis_vectors(axes), "."]
    if target is None:
        last += [" The entries of ", Name("X"), " are ", Name("x11"), " to ", Name("x33"), "."]
    return [*blocks, *shown.where(), Paragraph(last)]


def _about_the_order(found: CountSet) -> list[Block]:
    if not found.is_the_most:
        return []
    if found.delta is not None:
        order = chain(Name(str(found.count)), "=", _order_tree(found.delta))
    else:
        order = integer(int(found.count))
    return [Paragraph(["The most factors that any rotation needs are ", order, "."])]


def _name_of_case(found: CountSet, case: ParityCase) -> list[Span]:
    name = Name(str(found.count))
    if case.is_odd is None:
        return ["For perpendicular axes"]
    if case.is_odd:
        return ["For odd ", chain(name, ">=", integer(LEAST_GENERAL + 1))]
    return ["For even ", chain(name, ">=", integer(LEAST_GENERAL))]


def _about_the_example(found: CountSet) -> list[Span]:
    """Return the sentence that gives one rotation of the set of the most."""
    if found.worst_axes is not None and isinstance(found.count, int):
        return ["One such rotation is ", _half_turn(_worst_axis(found, found.worst_axes)), ". "]
    if found.worst_axes is not None:
        even, odd = map(_half_turn, found.worst_axes)
        name = Name(str(found.count))
        return ["One such rotation is ", even, " for even ", name, ", and ", odd, " for odd. "]
    if found.sample:
        values = [chain(Name(name), "=", exact(x)) for name, x in found.sample.items()]
        return ["One such rotation is that at ", *listed(values, " and "), ". "]
    if found.is_the_most and found.sample is None and not is_false(found.condition):
        return ["No such values were found, so there may be none. "]
    return []
