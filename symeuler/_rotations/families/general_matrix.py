"""The region and the times of an s-factor word, in the entries of X and ρ.

These are the functions that `factor` runs, given symbols. From four factors on, the case ρ < 0 is
the mirror image of |ρ| by diag(σ, σ, 1), with σ the sign of ρ, and with axis 2 turning the other
way. Up to three, the second axis may as well be obtuse, so ρ stands as it is.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from itertools import starmap
from typing import NamedTuple

from symeuler._algebra.domains.conditions import Comparison
from symeuler._algebra.forms import shrunk, size
from symeuler._algebra.forms.factoring import Factorer
from symeuler._algebra.forms.shrinking import GIVING_UP
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.number_kinds import Symbols
from symeuler._rotations.geometry.runs import Run, run_of
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.vectors import Matrix, Y, Z, scaled
from symeuler._rotations.geometry.word import Word
from symeuler._rotations.pair import law_of_cosines
from symeuler._rotations.pair.angles import cornered_words, reached_azimuths, stretched_word
from symeuler._rotations.pair.derivation import Form
from symeuler._rotations.pair.law_of_cosines import Side
from symeuler._trusted.exact import (
    ONE,
    PI,
    ZERO,
    Real,
    absolute,
    atan,
    atan2,
    cos,
    sqrt,
    symbol,
)
from symeuler._trusted.exact.functions import signum, unchecked_acos

RHO = symbol("rho")


class Timed(NamedTuple):
    axis: int
    angle: Form
    time: Form


def timed(word: Word, axes: AxisPair, form_of: Callable[[Real], Form]) -> Run[Timed]:
    def factor(axis: int, angle: Real) -> Timed:
        form = form_of(angle)
        return Timed(axis, form, form.mapped(axes.paces[axis - 1].__mul__))

    return run_of(word, factor, PI)


@dataclass(frozen=True, eq=False)
class Recipe:
    shape: Shape
    definitions: tuple[tuple[str, Real], ...]
    conditions: list[Comparison]
    branches: list[Run[Timed]]


def _entries(side: Real) -> Matrix:
    def entry(i: int, j: int) -> Real:
        return symbol(f"x{i}{j}") * (side if (i == 3) != (j == 3) else ONE)

    a, b, c = ((entry(i, 1), entry(i, 2), entry(i, 3)) for i in (1, 2, 3))
    return a, b, c


def _together(x: Real) -> Real:
    """Over one denominator, if that is shorter."""
    ring = Factorer(splits_polynomials=False)
    with suppress(*GIVING_UP):
        return min(ring.together(ring.factored(x)), shrunk(x), key=size)
    return x


def _azimuth(angle: Real) -> Real:
    """Without the powers of 1 + ρ² that its two legs share."""
    powers = (sqrt(1 + RHO**2) ** n for n in range(3))
    return min((atan2(*(_together(leg * k) for leg in angle.args)) for k in powers), key=size)


def recipe(shape: Shape, named: bool) -> Recipe:
    """With `named`, in terms of σ, δ, θ, φ₁, φ₂, α and γ, which `definitions` gives in order."""
    definitions: list[tuple[str, Real]] = []

    def name(label: str, value: Real) -> Real:
        if not named or shape.length == 1:
            return value
        definitions.append((label, value))
        return symbol(label)

    length, speed = shape.length, sqrt(1 + RHO**2)
    side, delta, c, s = ONE, atan2(ONE, RHO), RHO / speed, 1 / speed
    if length > 3:
        side, delta = (
            name("sigma", signum(RHO) if named else RHO / absolute(RHO)),
            name("delta", atan(1 / absolute(RHO))),
        )
        c, s = law_of_cosines.side_of(delta) if named else (absolute(RHO) / speed, s)
    axes = AxisPair((scaled(Z, -1), (-s, ZERO, -c)), (ONE, speed), Y, 1, c, s, delta)
    view = View(_entries(side), Symbols(axes))
    cosine, edge = map(_together, (view.cosine(shape), axes.cos_multiple(length - 1)))
    theta = name("theta", unchecked_acos(cosine)) if length >= 3 else None
    first, last = (
        name(f"phi{k}", _azimuth(angle)) if angle.args else angle
        for k, angle in enumerate(reached_azimuths(view, shape), 1)
    )
    if theta is None:
        words = [stretched_word(view.numbers, shape, (first, last))]
        conditions = [(cosine, "==", edge)]
    else:
        if length == 3:
            corners = law_of_cosines.of_three(theta, s, RHO)
        elif named:
            corners = law_of_cosines.in_angles(theta, delta, length)
        else:
            cos_arm, sin_arm = map(_together, law_of_cosines.multiple(axes, length - 2))
            corners = law_of_cosines.by_cosines(
                Side(cosine, sqrt(1 - cosine**2)), Side(c, s), Side(cos_arm, sin_arm), _together
            )
        alpha = name("alpha", corners.alpha)
        gamma = alpha if length == 3 else name("gamma", corners.gamma)
        words = cornered_words(view.numbers, shape, (first, last), (corners.middle, alpha, gamma))
        conditions = [(cos(theta), ">=", edge), (cos(theta) ** 2, "<", ONE)]
        if length > 3:
            conditions.insert(1, (cos(theta), "<=", _together(axes.cos_multiple(length - 3))))
            conditions.append((RHO**2, ">", ZERO))
        if length > 4:
            conditions.append((delta * (length - 2), "<", PI))
    words = [
        w.mapped(lambda k, angle: angle * side if shape.axis(k) == 2 else angle) for w in words
    ]
    branches = [timed(word, axes, Form.plain) for word in words]
    return Recipe(shape, tuple(definitions), list(starmap(Comparison, conditions)), branches)
