"""Words as formulas, in JSON and in a document."""

from __future__ import annotations

from collections.abc import Container, Sequence

from symeuler._algebra.domains.conditions import Condition
from symeuler._algebra.forms import to_text
from symeuler._commands.common.condition_views import condition_text, condition_tree, sides_of
from symeuler._commands.common.form_views import (
    AbbreviatedForms,
    equations,
    numbered_name,
    product_of,
    turn,
)
from symeuler._commands.common.views import Json, Look, positions
from symeuler._document import layout
from symeuler._document.blocks import (
    Block,
    Document,
    Formulas,
    Paragraph,
    Span,
)
from symeuler._document.layout import (
    DOTS,
    chain,
    exact,
    word,
    written,
)
from symeuler._document.prose import counted, enumerated, listed
from symeuler._rotations.families.general_matrix import Recipe, Timed, recipe
from symeuler._rotations.families.word_formulas import Worded
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import Shape
from symeuler._trusted.errors import inflected
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Name, Node

_LONGEST_SPELLED = 7  # factors


def factors_json(factors: Run[Timed]) -> list[Json]:
    def one(f: Timed) -> Json:
        return {"axis": f.axis, "angle": to_text(f.angle.whole), "time": to_text(f.time.whole)}

    return factors.mapped(one).json()


def word_fields(found: Recipe | Worded, both: bool) -> Json:
    branches = list(map(factors_json, found.branches))
    fields: Json = {
        "count": found.shape.length,
        "rightmost": found.shape.right,
        "conditions": list(map(condition_text, found.conditions)),
        "factors": branches[0] if branches else None,
    }
    return fields | {"solutions": [{"factors": branch} for branch in branches]} if both else fields


def _general_word(shape: Shape) -> Node:
    def factor(k: int) -> Node:
        return Call(
            "exp", (tree.Product(((1, Name(f"Z{shape.axis(k)}")), (1, Name(f"t{k + 1}")))),)
        )

    if shape.length <= _LONGEST_SPELLED:
        return word(map(factor, range(shape.length)))
    return word([factor(0), factor(1), DOTS, factor(shape.length - 1)])


def document(shape: Shape, known: Container[str] = ()) -> Document:
    """`known` are names that the page has defined already."""
    found = recipe(shape, named=True)
    times = zip(positions(found.branches[0]), found.branches[0].distinct(), strict=True)
    conditions = list(map(condition_tree, found.conditions))
    if shape.length > 3:
        (cosine, _, low), (_, _, high) = found.conditions[:2]
        conditions[:2] = [chain(exact(low), "<=", exact(cosine), "<=", exact(high))]
    names = [chain(Name(n), "=", exact(x)) for n, x in found.definitions if n not in known]
    notes: list[Span] = ["Each time counts modulo its period."]
    if shape.length >= 3:
        corners = ["alpha", "t2"] if shape.length == 3 else ["alpha", "gamma", "t2"]
        notes += [" The other branch has the opposite signs of "]
        notes += [*listed(map(Name, corners[:-1])), " and ", Name("t2"), "."]
    return [
        Paragraph(["A word of ", *counted(shape.length, "factor"), ","]),
        Formulas([chain(Name("X"), "=", _general_word(shape))]),
        Paragraph("has the " + inflected(shape.length, "time")),
        Formulas(equations((numbered_name("t", k), [exact(f.time.whole)]) for k, f in times)),
        Paragraph("where" if names else ""),
        Formulas(names),
        Paragraph("in the region"),
        Formulas(conditions),
        Paragraph(notes),
    ]


def axes_named(axes: AxisSet) -> list[Span]:
    return enumerated(Call(layout.VECTOR, tuple(map(exact, v))) for v in axes.vectors)


def turns_sentence(axes: AxisSet) -> list[Span]:
    names = enumerated(Name(f"R{k + 1}") for k in range(len(axes.units)))
    return [*names, " turn about ", *axes_named(axes), ". The last factor acts first."]


def words_blocks(
    branches: Sequence[Run[Timed]],
    target: Node,
    taken: Sequence[str],
    look: Look,
    length: str | None = None,
    conditions: Sequence[Condition] = (),
) -> list[Block]:
    """The product and its angles, for each branch. A general `length` has a run of half-turns."""
    stems = {name.rstrip("0123456789_") for name in taken}
    letter = next(letter for letter in "abqrmn" if letter not in stems)
    sides, angles = sides_of(conditions), (f.angle for b in branches for f in b.distinct())
    shown = AbbreviatedForms([*angles, *sides.values()], look.long)
    blocks: list[Block] = []
    for branch in branches:
        inside, lines, places = [], [], positions(branch)
        places[-1] = Name(length) if length else places[-1]
        for place, factor in zip(places, branch.distinct(), strict=True):
            angle = shown[factor.angle]
            if factor.angle.whole.args:
                lines.append((numbered_name(letter, place), [angle]))
                angle = lines[-1][0]
            inside.append(turn(factor.axis, angle))
        factors = product_of(branch.like(inside))
        if length:
            pair = word(turn(branch[k].axis, Name("pi")) for k in (0, 1))
            factors.insert(2, tree.Power(pair, written(f"({length} - {branch.length})/2")))
        blocks += [Paragraph("or" if blocks else ""), Formulas([chain(target, "=", word(factors))])]
        if lines:
            blocks += [Paragraph("with the angles"), Formulas(equations(lines))]
    blocks += shown.where()
    if conditions:
        provisos = [condition_tree(c, lambda x: shown[sides[x]]) for c in conditions]
        blocks += [Paragraph("provided that"), Formulas(provisos)]
    return blocks
