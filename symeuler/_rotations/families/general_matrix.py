"""The region and the times of an s-factor word, in the entries of X and ρ.

These are the functions that `factor` runs, given symbols. From four factors on, the case ρ < 0 is
the mirror image of |ρ| by diag(σ, σ, 1), with σ the sign of ρ, and with axis 2 turning the other
way. Up to three, the second axis may as well be obtuse, so ρ stands as it is.

For example, one turn about the first axis reaches just the rotations that fix that axis:

>>> from symeuler._algebra.forms import to_text
>>> [(left, relation, right)] = general_matrix_word(Shape(1, 1), named=False).conditions
>>> to_text(left), relation, to_text(right)
('x33', '==', '1')
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

from symeuler._algebra.domains.conditions import Comparison
from symeuler._algebra.forms import shrunk, size
from symeuler._algebra.forms.factoring import Factorer
from symeuler._algebra.forms.shrinking import GIVING_UP
from symeuler._rotations.families.timed_turns import TimedTurn, timed_turns
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.number_kinds import Symbols
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.vectors import Matrix, Y, Z, scaled
from symeuler._rotations.geometry.word import Word
from symeuler._rotations.pair import law_of_cosines
from symeuler._rotations.pair.angles import cornered_words, reached_azimuths, stretched_word
from symeuler._rotations.pair.named_steps import Form
from symeuler._rotations.pair.law_of_cosines import Corners, Side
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
_MOST_SHARED_SPEEDS = 2  # each of the two end frames may divide an entry by √(1 + ρ²)


@dataclass(frozen=True, eq=False)
class GeneralMatrixWord:
    """This word reaches every rotation that meets its conditions."""

    shape: Shape
    definitions: tuple[tuple[str, Real], ...]  # the names that it uses, in the order to read them
    conditions: list[Comparison]
    branches: list[Run[TimedTurn]]


def general_matrix_word(shape: Shape, named: bool) -> GeneralMatrixWord:
    """Return the word of a shape. With `named` it is in terms of σ, δ, θ, φ₁, φ₂, α and γ."""
    return _GeneralMatrixDeriver(shape, named).word()


class _GeneralMatrixDeriver:
    """This deriver finds one word, and collects the names that it gives on the way."""

    def __init__(self, shape: Shape, named: bool) -> None:
        self._shape = shape
        self._is_named = named and shape.length > 1
        self._definitions: list[tuple[str, Real]] = []
        self._sigma = self._mirroring_sign()
        self._axes = self._paper_axes()
        self._view = View(_mirrored_entries(self._sigma), Symbols(self._axes))

    def _named(self, name: str, value: Real) -> Real:
        """Return a symbol that is defined as the value or, if no names are wanted, the value."""
        if not self._is_named:
            return value
        self._definitions.append((name, value))
        return symbol(name)

    def _mirroring_sign(self) -> Real:
        """Return σ, or 1 for a word that is short enough to need no mirror."""
        if self._shape.length <= 3:
            return ONE
        if self._is_named:
            return self._named("sigma", signum(RHO))
        return RHO / absolute(RHO)

    def _paper_axes(self) -> AxisPair:
        """Return the axes of Z₁ and Z₂, for ρ up to three factors and for |ρ| from four on."""
        speed = sqrt(1 + RHO**2)
        sine = 1 / speed
        if self._shape.length <= 3:
            delta = atan2(ONE, RHO)
            cosine = RHO / speed
        else:
            delta = self._named("delta", atan(1 / absolute(RHO)))
            cosine = absolute(RHO) / speed
            if self._is_named:
                cosine, sine = law_of_cosines.side_of(delta)
        units = scaled(Z, -1), (-sine, ZERO, -cosine)
        return AxisPair(units, (ONE, speed), Y, 1, cosine, sine, delta)

    def word(self) -> GeneralMatrixWord:
        shape = self._shape
        numbers = self._view.numbers
        cosine = _over_one_denominator(self._view.cosine(shape))
        if shape.length < 3:
            words = [stretched_word(numbers, shape, self._azimuths())]
            conditions = [Comparison(cosine, "==", self._cos_multiple(shape.length - 1))]
        else:
            theta = self._named("theta", unchecked_acos(cosine))
            azimuths = self._azimuths()
            corners = self._named_corners(self._corners(theta, cosine))
            words = cornered_words(numbers, shape, azimuths, corners)
            conditions = self._conditions(theta)
        branches = [timed_turns(self._unmirrored(word), self._axes, Form.plain) for word in words]
        return GeneralMatrixWord(shape, tuple(self._definitions), conditions, branches)

    def _cos_multiple(self, n: int) -> Real:
        return _over_one_denominator(self._axes.cos_multiple(n))

    def _azimuths(self) -> tuple[Real, Real]:
        """Return φ₁ and φ₂. One that is a plain constant gets no name."""
        first, last = reached_azimuths(self._view, self._shape)
        if first.args:
            first = self._named("phi1", _without_shared_speeds(first))
        if last.args:
            last = self._named("phi2", _without_shared_speeds(last))
        return first, last

    def _corners(self, theta: Real, cosine: Real) -> Corners:
        """Return the corners of the word's triangle, by the law of cosines."""
        axes = self._axes
        length = self._shape.length
        if length == 3:
            return law_of_cosines.of_three(theta, axes.sin_delta, RHO)
        if self._is_named:
            return law_of_cosines.in_angles(theta, axes.delta, length)
        cos_arm, sin_arm = law_of_cosines.multiple(axes, length - 2)
        return law_of_cosines.by_cosines(
            Side(cosine, sqrt(1 - cosine**2)),
            Side(axes.cos_delta, axes.sin_delta),
            Side(_over_one_denominator(cos_arm), _over_one_denominator(sin_arm)),
            _over_one_denominator,
        )

    def _named_corners(self, corners: Corners) -> Corners:
        alpha = self._named("alpha", corners.alpha)
        if self._shape.length == 3:  # the triangle is isosceles
            return Corners(corners.middle, alpha, alpha)
        return Corners(corners.middle, alpha, self._named("gamma", corners.gamma))

    def _conditions(self, theta: Real) -> list[Comparison]:
        """Return the conditions from three factors on. The bounds on cos θ come first."""
        length = self._shape.length
        conditions = [Comparison(cos(theta), ">=", self._cos_multiple(length - 1))]
        if length > 3:
            conditions.append(Comparison(cos(theta), "<=", self._cos_multiple(length - 3)))
        conditions.append(Comparison(cos(theta) ** 2, "<", ONE))
        if length > 3:
            conditions.append(Comparison(RHO**2, ">", ZERO))
        if length > 4:
            conditions.append(Comparison(self._axes.delta * (length - 2), "<", PI))
        return conditions

    def _unmirrored(self, word: Word) -> Word:
        """Return the word with each turn about the second axis multiplied by σ."""

        def changed(place: int, angle: Real) -> Real:
            if self._shape.axis(place) == 2:
                return angle * self._sigma
            return angle

        return word.mapped(changed)


def _mirrored_entries(sigma: Real) -> Matrix:
    """Return the matrix of x11 to x33, conjugated by diag(σ, σ, 1)."""
    return (
        (symbol("x11"), symbol("x12"), symbol("x13") * sigma),
        (symbol("x21"), symbol("x22"), symbol("x23") * sigma),
        (symbol("x31") * sigma, symbol("x32") * sigma, symbol("x33")),
    )


def _over_one_denominator(x: Real) -> Real:
    """Return the number over one denominator, if that is shorter."""
    ring = Factorer(splits_polynomials=False)
    with suppress(*GIVING_UP):
        return min(ring.together(ring.factored(x)), shrunk(x), key=size)
    return x


def _without_shared_speeds(azimuth: Real) -> Real:
    """Return an atan2 without the powers of √(1 + ρ²) that divide both of its arguments."""
    y, x = azimuth.args
    candidates = []
    for power in range(_MOST_SHARED_SPEEDS + 1):
        scale = sqrt(1 + RHO**2) ** power
        candidates.append(atan2(_over_one_denominator(y * scale), _over_one_denominator(x * scale)))
    return min(candidates, key=size)
