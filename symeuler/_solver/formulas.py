"""The region and the times of an s-factor word, in the entries of X and ρ.

These are the functions that `factor` runs, given symbols. From four factors on, the case ρ < 0 is
the mirror image of |ρ| by diag(σ, σ, 1), with σ the sign of ρ, and with axis 2 turning the other
way.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from symeuler._exact import ONE, PI, ZERO, Real, absolute, atan2, cos, sin, sqrt, symbol
from symeuler._forms import shrunk
from symeuler._geometry.axes import AxisPair
from symeuler._geometry.numbers import Symbols
from symeuler._geometry.runs import Run, run_of
from symeuler._geometry.shape import Shape
from symeuler._geometry.vectors import Matrix, Y, Z, scaled
from symeuler._geometry.view import View
from symeuler._geometry.word import Word
from symeuler._solver.angles import half_turn_words, reached_azimuths

RHO = symbol("rho")
Condition = tuple[Real, str, Real]


class Timed(NamedTuple):
    axis: int
    angle: Real
    time: Real


def timed(word: Word, speeds: tuple[Real, Real]) -> Run[Timed]:
    return run_of(word, lambda axis, angle: Timed(axis, angle, angle / speeds[axis - 1]), PI)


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
        if not named:
            return value
        definitions.append((label, value))
        return symbol(label)

    mirrored = shape.length > 3
    size = absolute(RHO) if mirrored else RHO
    side = name("sigma", RHO / size) if mirrored else ONE
    speed, delta = sqrt(1 + RHO**2), atan2(ONE, size)
    c, s = size / speed, 1 / speed
    if named and shape != Shape(1, 1):
        delta = name("delta", delta)
        c, s = cos(delta), sin(delta)
    axes = AxisPair((scaled(Z, -1), (-s, ZERO, -c)), (ONE, speed), Y, 1, c, s, delta)
    numbers = Symbols(axes)
    view = View(_entries(side), numbers)
    cosine = name("c", shrunk(view.cosine(shape)))
    first, last = (
        name(f"phi{k}", shrunk(angle)) if angle.args else angle
        for k, angle in enumerate(reached_azimuths(view, shape), 1)
    )
    edge = axes.cos_multiple(shape.length - 1)
    conditions: list[Condition] = [(cosine, "==" if shape.length < 3 else ">=", edge)]
    if shape.length > 3:
        conditions.append((cosine, "<=", axes.cos_multiple(shape.length - 3)))
    if shape.length >= 3:
        conditions.append((cosine**2, "<", ONE))
    if mirrored:
        conditions.append((RHO**2, ">", ZERO))
    if shape.length > 4:
        conditions.append((delta * (shape.length - 2), "<", PI))
    word = half_turn_words(numbers, shape, (first, last), cosine)[0]
    names = {}
    if named and numbers.roots:
        [height] = numbers.roots
        definitions.append(("S", height))
        names[id(height)] = "S"
    word = word.mapped(lambda k, angle: angle * side if shape.axis(k) == 2 else angle)
    return Recipe(definitions, conditions, word, axes.speeds, names)
