"""This module gives words of formulas as JSON and as a document, for any family or matrix."""

from __future__ import annotations

from collections.abc import Container, Sequence

from symeuler._algebra.domains.conditions import Comparison
from symeuler._algebra.forms import to_text
from symeuler._commands.common.condition_views import condition_text, condition_trees, sides_of
from symeuler._commands.common.form_views import (
    AbbreviatedForms,
    equations,
    numbered_name,
    product_of,
    turn,
)
from symeuler._commands.common.target_views import target_formula
from symeuler._commands.common.views import Json, Look, positions, su2_sentence
from symeuler._document import layout
from symeuler._document.blocks import Block, Document, Formulas, Paragraph, Span
from symeuler._document.layout import DOTS, chain, exact, integer, word
from symeuler._document.prose import counted, enumerated, listed
from symeuler._input.values.sources import Source
from symeuler._rotations.families.timed_turns import TimedTurn
from symeuler._rotations.families.word_formulas import ParametricWord
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.pair.named_arcs import AZIMUTHS, CORNERS
from symeuler._rotations.pair.named_steps import Definitions, Form
from symeuler._trusted.errors import inflected
from symeuler._trusted.exact import Real, symbols
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Name, Node

_LONGEST_SPELLED = 7  # factors that fit on a line; a longer word is written with dots
_PLACE_OF_REPEAT = 2  # the half-turns that a general length adds stand after the second factor
_READING_ORDER = ("delta", "omega", "theta", *AZIMUTHS, *CORNERS)
_ANGLE_LETTERS = "abqrmn"  # a word's angles get the first of these that no parameter has


def repeats_formula(length_name: str, shortest: int) -> Node:
    """Return how many pairs of half-turns a general length adds to its shortest word."""
    added = tree.Sum(((1, Name(length_name)), (-1, integer(shortest))))
    return tree.Product(((1, added), (-1, integer(2))))


def _turn_json(factor: TimedTurn) -> Json:
    return {
        "axis": factor.axis,
        "angle": to_text(factor.angle.whole),
        "time": to_text(factor.time.whole),
    }


def factors_json(factors: Run[TimedTurn]) -> list[Json]:
    return factors.mapped(_turn_json).json()


def word_json(found: ParametricWord, all_branches: bool, repeat: Json | None = None) -> Json:
    """Return the fields of a word. `repeat` holds the half-turns that a general length adds."""
    branches = [factors_json(branch) for branch in found.branches]
    if repeat is not None:
        for factors in branches:
            factors.insert(_PLACE_OF_REPEAT, repeat)
    fields: Json = {
        "count": found.shape.length,
        "rightmost": found.shape.right,
        "conditions": [condition_text(condition) for condition in found.conditions],
        "factors": None,
    }
    if branches:
        fields["factors"] = branches[0]
    if all_branches:
        fields["solutions"] = [{"factors": factors} for factors in branches]
    return fields


# The general matrix


def document(found: ParametricWord) -> Document:
    """Return a word for the general matrix about the paper's axes, in the paper's notation."""
    shape = found.shape
    assert isinstance(shape, Shape)
    branch = found.branches[0]
    times = []
    names = dict(found.definitions)
    for place, factor in zip(positions(branch), branch.distinct(), strict=True):
        times.append((numbered_name("t", place), [exact(factor.time.staged)]))
        names.update(factor.time.definitions)
    blocks: list[Block] = [
        Paragraph(["A word of ", *counted(shape.length, "factor"), ","]),
        Formulas([chain(Name("X"), "=", _exponentials(shape))]),
        Paragraph("has the " + inflected(shape.length, "time")),
        Formulas(equations(times)),
    ]
    in_order = sorted(names, key=_READING_ORDER.index)
    if in_order:
        definitions = [chain(Name(name), "=", exact(names[name])) for name in in_order]
        blocks += [Paragraph("where"), Formulas(definitions)]
    region = condition_trees(shown_conditions(found, long=False))
    if region:
        blocks += [Paragraph("in the region"), Formulas(region)]
    return [*blocks, Paragraph(_notes(found, names))]


def _exponentials(shape: Shape) -> Node:
    """Return the product exp(Z₁t₁)·exp(Z₂t₂)⋯ of a shape."""

    def factor(place: int) -> Node:
        generator = Name(f"Z{shape.axis(place)}")
        time = Name(f"t{place + 1}")
        return Call("exp", (tree.Product(((1, generator), (1, time))),))

    if shape.length <= _LONGEST_SPELLED:
        return word(map(factor, range(shape.length)))
    return word([factor(0), factor(1), DOTS, factor(shape.length - 1)])


def _notes(found: ParametricWord, names: Container[str]) -> list[Span]:
    """Return the sentences on the periods, and on the other branch."""
    notes: list[Span] = ["Each time counts modulo its period."]
    corners = [Name(name) for name in CORNERS if name in names]
    if len(found.branches) < 2 or not corners:
        return notes
    notes.append(" The other branch has the opposite signs of ")
    return [*notes, *listed(corners), " and ", Name("t2"), "."]


def shown_conditions(found: ParametricWord, long: bool) -> Sequence[Comparison]:
    """Return a word's conditions in their names, if they have any and are not wanted whole."""
    if long or found.staged is None:
        return found.conditions
    return found.staged


# Any family


def name_of_target(target: Source | None) -> Node:
    """Return the target as it was given if that is short, and otherwise X."""
    if target is not None:
        formula = target_formula(target.node, target.text)
        if formula is not None:
            return formula
    return Name("X")


def name_stem(name: str) -> str:
    """Return a name without its subscript, such as t for t_1."""
    return name.rstrip("0123456789_")


def angle_letter(parameters: Sequence[str]) -> str:
    """Return the letter that names a word's angles, which no parameter's name begins with."""
    stems = {name_stem(name) for name in parameters}
    free_letters = [letter for letter in _ANGLE_LETTERS if letter not in stems]
    return free_letters[0]


def axis_vectors(axes: AxisSet) -> list[Span]:
    """Return the vectors of the axes, as a list in prose."""
    vectors = []
    for vector in axes.vectors:
        vectors.append(Call(layout.VECTOR, tuple(map(exact, vector))))
    return enumerated(vectors)


def turns_sentence(axes: AxisSet, su2: bool) -> list[Span]:
    """Return the sentences that say what R1, R2 and so on stand for."""
    names = enumerated(Name(f"R{k + 1}") for k in range(len(axes.units)))
    line = [*names, " turn about ", *axis_vectors(axes), ". The last factor acts first."]
    if symbols(*axes.speeds) and axes.paper_rho() is None:
        line.append(" A time is the angle over the axis's length.")
    if su2:
        line += [*su2_sentence(), "."]
    return line


def words_blocks(
    branches: Sequence[Run[TimedTurn]],
    target: Node,
    parameters: Sequence[str],
    look: Look,
    phase: Real | None,
    length_name: str | None = None,
    conditions: Sequence[Comparison] = (),
    definitions: Definitions = (),
) -> list[Block]:
    """Return the product and the angles of each branch, and then the conditions.

    `definitions` are those of the names in the conditions.
    """
    letter = angle_letter(parameters)
    angles: list[Form] = []
    for branch in branches:
        angles += [factor.angle for factor in branch.distinct()]
    sides = sides_of(conditions)
    if definitions and not look.long:
        sides = {x: Form(x, x, definitions, keeps_names=True) for x in sides}
    shown = AbbreviatedForms([*angles, *sides.values()], look.long)
    blocks: list[Block] = []
    for branch in branches:
        if blocks:
            blocks.append(Paragraph("or"))
        blocks += _branch_blocks(branch, target, letter, shown, phase, length_name)
    blocks += shown.where()
    if conditions:
        provisos = condition_trees(conditions, lambda x: shown[sides[x]])
        blocks += [Paragraph("provided that"), Formulas(provisos)]
    return blocks


def _branch_blocks(
    branch: Run[TimedTurn],
    target: Node,
    letter: str,
    shown: AbbreviatedForms,
    phase: Real | None,
    length_name: str | None,
) -> list[Block]:
    """Return one product. Each compound angle in it is named by the letter and its place."""
    places = positions(branch)
    if length_name is not None:
        places[-1] = Name(length_name)
    turns = []
    named_angles = []
    for place, factor in zip(places, branch.distinct(), strict=True):
        angle = shown[factor.angle]
        if factor.angle.whole.args:
            name = numbered_name(letter, place)
            named_angles.append((name, [angle]))
            angle = name
        turns.append(turn(factor.axis, angle))
    factors = product_of(branch.like(turns))
    if length_name is not None:
        pair = word(turn(branch[place].axis, Name("pi")) for place in (0, 1))
        repeats = repeats_formula(length_name, branch.length)
        factors.insert(_PLACE_OF_REPEAT, tree.Power(pair, repeats))
    if phase is not None and not phase.is_literally(0):
        factors.insert(0, Call("exp", (tree.Product(((1, Name("i")), (1, exact(phase)))),)))
    blocks: list[Block] = [Formulas([chain(target, "=", word(factors))])]
    if named_angles:
        blocks += [Paragraph("with the angles"), Formulas(equations(named_angles))]
    return blocks
