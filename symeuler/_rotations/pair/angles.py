"""The angles of a word of a given shape. `_geometry.triangle` has the derivation."""

from __future__ import annotations

from typing import Protocol, TypeVar

from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.euler_view import View, ViewOf
from symeuler._rotations.geometry.number_kinds import Numbers
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.triangle import triangle
from symeuler._rotations.geometry.word import N, Word, WordOf
from symeuler._rotations.pair.count import slack
from symeuler._trusted.exact import ZERO

_Angle = TypeVar("_Angle", covariant=True)


class AxesWithPi(Protocol[_Angle]):
    """An `AxesWithPi` is the part of `Numbers` that suffices once the triangle is solved."""

    @property
    def axes(self) -> AxisPair: ...

    @property
    def pi(self) -> _Angle: ...


def about_given_axes(axes: AxisPair, word: WordOf[N]) -> WordOf[N]:
    """A word in the frames' angles, restated about the axes as given."""
    return word if axes.flip > 0 else word.mapped(lambda k, t: t * axes.sense(word.shape.axis(k)))


def stretched_word(numbers: AxesWithPi[N], shape: Shape, azimuths: tuple[N, N]) -> WordOf[N]:
    """The word for θ = (s − 1)δ, whose inner factors are all half-turns."""
    first, last = azimuths
    if shape.length == 1:
        return about_given_axes(numbers.axes, WordOf(shape, (first + last,)))
    # Seen from u, the frame of w is Ry(δ)·Rz(π): hence the π.
    return about_given_axes(numbers.axes, WordOf(shape, (first,), (last - numbers.pi,)))


def padded(word: Word, shape: Shape) -> Word:
    """The word with zero angles on its left, up to a longer shape."""
    return WordOf(shape, (ZERO,) * (shape.length - word.shape.length) + word.head, word.tail)


def half_turn_words(
    numbers: Numbers[N], shape: Shape, azimuths: tuple[N, N], cos_theta: N
) -> list[WordOf[N]]:
    """The words (31) or (32) for Rz(φ₁)·Ry(θ)·Rz(φ₂): two branches, or one where they meet.

    The angles are not yet reduced to a range. For s ≥ 3 the triangle must exist.
    """
    if shape.length < 3:
        return [stretched_word(numbers, shape, azimuths)]
    (first, last), atan2, length = azimuths, numbers.atan2, shape.length
    delta, near, arm, far = map(numbers.cos_multiple, (1, length - 3, length - 2, length - 1))
    sides = triangle(cos_theta, delta, near, arm, far, numbers.times)
    root = numbers.sqrt(sides.height_squared)
    height = numbers.zero if root is None else root
    middle = atan2(height, sides.middle)
    if root is None and numbers.all_zero(sides.alpha):
        # Xv = ±u: only φ₁ ± φ₂ counts, so t₁ takes it all.
        turn = first + last if numbers.all_zero(middle) else first - last + numbers.pi
        return [about_given_axes(numbers.axes, WordOf(shape, (turn, middle), (numbers.zero,)))]
    corners = middle, atan2(height, sides.alpha), atan2(height, sides.gamma)
    return cornered_words(numbers, shape, azimuths, corners)[: 1 if root is None else 2]


def cornered_words(
    numbers: AxesWithPi[N], shape: Shape, azimuths: tuple[N, N], corners: tuple[N, N, N]
) -> list[WordOf[N]]:
    """The two branches, from t₂, α and γ."""
    (middle, alpha, gamma), first, last = corners, azimuths[0], azimuths[1] - numbers.pi
    return [
        about_given_axes(numbers.axes, WordOf(shape, (first + alpha, middle), (last + gamma,))),
        about_given_axes(numbers.axes, WordOf(shape, (first - alpha, -middle), (last - gamma,))),
    ]


def reached_azimuths(view: ViewOf[N], shape: Shape) -> tuple[N, N]:
    """For a shape that reaches the rotation. One factor does so only if Xv = u."""
    return (view.spin(shape), view.numbers.zero) if shape.length == 1 else view.azimuths(shape)


def words_of(view: ViewOf[N], shape: Shape) -> list[WordOf[N]]:
    """The words of a shortest shape that reaches the rotation.

    The triangle exists: if θ were outside [L − δ, 2π − L − δ], a shorter word would do.
    """
    return half_turn_words(view.numbers, shape, reached_azimuths(view, shape), view.cosine(shape))


def core_of(view: View, shape: Shape) -> Shape:
    """What is left of a shape that reaches the rotation, without its spare factors on the left."""
    spare = max(0, shape.length - view.axes.order)
    while shape.length - spare > 3 and slack(view, shape.without_left(spare + 1)) >= 0:
        spare += 1
    return shape.without_left(spare)


def padded_words(view: View, shape: Shape) -> list[Word]:
    """The words of any shape that reaches the rotation. Spare factors are 0."""
    return [padded(word, shape) for word in words_of(view, core_of(view, shape))]
