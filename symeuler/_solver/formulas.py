"""The region and the times of an s-factor word, in the entries of X and ρ.

These are the functions that `factor` runs, given symbols. From four factors on, the case ρ < 0 is
the mirror image of |ρ| by diag(σ, σ, 1), with σ the sign of ρ, and with axis 2 turning the other
way.
"""

from __future__ import annotations

from dataclasses import dataclass

from symeuler._exact import ONE, PI, ZERO, Real, absolute, atan2, cos, sin, sqrt, symbol
from symeuler._exact.real import ATAN2, walk
from symeuler._forms import expanded
from symeuler._geometry.axes import AxisPair
from symeuler._geometry.shape import Shape, View
from symeuler._geometry.vectors import Matrix, Y, Z, scaled
from symeuler._geometry.word import Word
from symeuler._solver.angles import half_turn_words

RHO = symbol("rho")
Condition = tuple[Real, str, Real]


@dataclass(frozen=True, eq=False)
class Recipe:
    definitions: list[tuple[str, Real]]
    conditions: list[Condition]
    word: Word
    speeds: tuple[Real, Real]
    names: dict[int, str]  # for parts of the word that are printed by name


def _entries(side: Real) -> Matrix:
    a, b, c = (
        (x[0], x[1], x[2])
        for i in (1, 2, 3)
        for x in [[symbol(f"x{i}{j}") * (side if (i == 3) != (j == 3) else ONE) for j in (1, 2, 3)]]
    )
    return a, b, c


def recipe(shape: Shape, named: bool) -> Recipe:
    """With `named`, in terms of δ, σ, cos θ, φ₁ and φ₂, which `definitions` gives in order."""
    definitions: list[tuple[str, Real]] = []

    def name(label: str, value: Real) -> Real:
        definitions.extend([(label, value)] * named)
        return symbol(label) if named else value

    mirrored = shape.length > 3
    size = absolute(RHO) if mirrored else RHO
    side = name("sigma", RHO / size) if mirrored else ONE
    speed, delta = sqrt(1 + RHO**2), atan2(ONE, size)
    c, s = size / speed, 1 / speed
    if named and shape != Shape(1, 1):
        delta = name("delta", delta)
        c, s = cos(delta), sin(delta)
    axes = AxisPair((scaled(Z, -1), (-s, ZERO, -c)), (ONE, speed), Y, 1, c, s, delta)
    view = View(_entries(side), axes)
    cosine = name("c", expanded(view.cosine(shape)))
    azimuths = (view.spin(shape), ZERO) if shape.length == 1 else view.tilted_azimuths(shape)
    first, last = (
        name(f"phi{k}", expanded(angle)) if angle.args else angle
        for k, angle in enumerate(azimuths, 1)
    )
    edge = axes.cos_multiple(shape.length - 1)
    conditions: list[Condition] = [(cosine, "==", edge)]
    if shape.length >= 3:
        conditions = [
            (cosine, ">=", edge),
            (cosine, "<=", axes.cos_multiple(shape.length - 3)),
            (cosine**2, "<", ONE),
        ]
        del conditions[1 : 1 + (shape.length == 3)]
    if mirrored:
        conditions += [(RHO**2, ">", ZERO)] + [(delta * (shape.length - 2), "<", PI)] * (
            shape.length > 4
        )
    word = half_turn_words(axes, shape, (first, last), cosine)[0]
    names = {}
    if named and shape.length >= 3:
        height = next(node for node in walk(word.head) if node.op == ATAN2).args[0]
        definitions.append(("S", height))
        names[id(height)] = "S"
    word = word.mapped(lambda k, angle: angle * side if shape.axis(k) == 2 else angle)
    return Recipe(definitions, conditions, word, axes.speeds, names)
