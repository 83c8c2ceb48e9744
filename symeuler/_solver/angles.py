"""The angles of a word of a given shape. `_geometry.triangle` has the derivation."""

from __future__ import annotations

from symeuler._exact import PI, ZERO, Real, all_zero, atan2, sqrt
from symeuler._geometry.axes import AxisPair
from symeuler._geometry.shape import Shape, View
from symeuler._geometry.triangle import Triangle, triangle
from symeuler._geometry.word import Word
from symeuler._solver.count import slack


def triangle_of(axes: AxisPair, shape: Shape, cos_theta: Real) -> Triangle[Real]:
    near, arm, far = (axes.cos_multiple(shape.length - k) for k in (3, 2, 1))
    return triangle(cos_theta, axes.cos_delta, near, arm, far)


def about_given_axes(axes: AxisPair, word: Word) -> Word:
    """A word in the frames' angles, restated about the axes as given."""
    return word if axes.flip > 0 else word.mapped(lambda k, t: t * axes.sense(word.shape.axis(k)))


def stretched_word(axes: AxisPair, shape: Shape, azimuths: tuple[Real, Real]) -> Word:
    """The word for θ = (s − 1)δ, whose inner factors are all half-turns."""
    first, last = azimuths
    # Seen from u, the frame of w is Ry(δ)·Rz(π): hence the π.
    ends = ((first + last,), ()) if shape.length == 1 else ((first,), (last - PI,))
    return about_given_axes(axes, Word(shape, *ends))


def padded(word: Word, shape: Shape) -> Word:
    """The word with zero angles on its left, up to a longer shape."""
    return Word(shape, (ZERO,) * (shape.length - word.shape.length) + word.head, word.tail)


def half_turn_words(
    axes: AxisPair, shape: Shape, azimuths: tuple[Real, Real], cos_theta: Real
) -> list[Word]:
    """The words (31) or (32) for Rz(φ₁)·Ry(θ)·Rz(φ₂): two branches, or one where they meet.

    The angles are not yet reduced to a range. For s ≥ 3 the triangle must exist.
    """
    if shape.length < 3:
        return [stretched_word(axes, shape, azimuths)]
    first, last = azimuths
    sides = triangle_of(axes, shape, cos_theta)
    height = sqrt(sides.height_squared)
    flat = height.is_literally(0)
    middle = atan2(height, sides.middle)
    if flat and all_zero(sides.alpha):  # Xv = ±u: only φ₁ ± φ₂ counts, so t₁ takes it all
        turn = first + last if middle.is_literally(0) else first - last + PI
        words = [Word(shape, (turn, middle), (ZERO,))]
    else:
        alpha, gamma = atan2(height, sides.alpha), atan2(height, sides.gamma)
        last -= PI
        words = [Word(shape, (first + alpha, middle), (last + gamma,))]
        if not flat:
            words.append(Word(shape, (first - alpha, -middle), (last - gamma,)))
    return [about_given_axes(axes, word) for word in words]


def words_of(view: View, shape: Shape) -> list[Word]:
    """The words of a shortest shape that reaches the rotation.

    The triangle exists: if θ were outside [L − δ, 2π − L − δ], a shorter word would do.
    """
    return half_turn_words(view.axes, shape, view.azimuths(shape), view.cosine(shape))


def padded_words(view: View, shape: Shape) -> list[Word]:
    """The words of any shape that reaches the rotation. Spare factors, on the left, are 0."""
    spare = max(0, shape.length - view.axes.order)
    while shape.length - spare > 3 and slack(view, shape.without_left(spare + 1)) >= 0:
        spare += 1
    return [padded(word, shape) for word in words_of(view, shape.without_left(spare))]
