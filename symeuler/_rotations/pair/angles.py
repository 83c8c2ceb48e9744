"""This module gives the angles of a word of a given shape.

The words are those of the paper's (31) and (32): all factors but the first two and the last are
half-turns. The target is Rz(φ₁)·Ry(θ)·Rz(φ₂) between the frames of the end axes, and the three free
angles come from the spherical triangle that `geometry.triangle` derives. The triangle has a mirror
image, so there are two *branches*.

For example, about z and x the shape 121 gives Euler's angles. For Ry(π/3), they are π/2, π/3 and
−π/2 on one branch, and the opposite on the other, up to full turns:

>>> from symeuler._algebra.forms import tidy_angle, to_text
>>> from symeuler._rotations.geometry.target import Target
>>> from symeuler._rotations.geometry.vectors import Y
>>> from symeuler._trusted.exact import PI
>>> view = View(Target.of_turn(Y, PI / 3).matrix, Exact(AxisPair.of_angle(PI / 2)))
>>> for word in words_of(view, Shape.of("121")):
...     print([to_text(tidy_angle(angle)) for angle in word.head + word.tail])
['pi/2', 'pi/3', '-pi/2']
['-pi/2', '-pi/3', '-3*pi/2']

`proofs/coq/transcribe.py` runs `words_of` on terms of Coq, so the proofs are about this very code.
"""

from __future__ import annotations

from typing import Protocol, TypeVar

from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.euler_view import View, ViewOf
from symeuler._rotations.geometry.number_kinds import Exact, Numbers
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.triangle import triangle
from symeuler._rotations.geometry.word import N, SolvedArcs, Word, WordBranch, WordOf
from symeuler._rotations.pair.count import slack
from symeuler._trusted.exact import ZERO, symbol

_Angle = TypeVar("_Angle", covariant=True)


class AxesWithPi(Protocol[_Angle]):
    """An `AxesWithPi` is the part of `Numbers` that suffices once the triangle is solved."""

    @property
    def axes(self) -> AxisPair: ...

    @property
    def pi(self) -> _Angle: ...


def about_given_axes(axes: AxisPair, word: WordOf[N]) -> WordOf[N]:
    """Restate a word in the frames' angles as one about the axes as they were given."""
    if axes.flip > 0:
        return word
    return word.mapped(lambda position, angle: angle * axes.sense(word.shape.axis(position)))


def stretched_word(numbers: AxesWithPi[N], shape: Shape, azimuths: tuple[N, N]) -> WordOf[N]:
    """Return the word for θ = (s − 1)δ, whose inner factors are all half-turns."""
    first, last = azimuths
    arcs = SolvedArcs(WordBranch.STRETCHED, azimuths)
    if shape.length == 1:
        word = WordOf(shape, (first + last,), (), arcs)
    else:
        # Seen from u, the frame of w is Ry(δ)·Rz(π): hence the π.
        word = WordOf(shape, (first,), (last - numbers.pi,), arcs)
    return about_given_axes(numbers.axes, word)


def padded(word: Word, shape: Shape) -> Word:
    """Return the word with zero angles on its left, up to a longer shape."""
    zeros = (ZERO,) * (shape.length - word.shape.length)
    return WordOf(shape, zeros + word.head, word.tail, word.arcs, word.padding + len(zeros))


def half_turn_words(
    numbers: Numbers[N], shape: Shape, azimuths: tuple[N, N], cos_theta: N
) -> list[WordOf[N]]:
    """Return the words for Rz(φ₁)·Ry(θ)·Rz(φ₂): two branches, or one where they meet.

    The angles are not yet reduced to a range. For s ≥ 3 the triangle must exist.
    """
    length = shape.length
    if length < 3:
        return [stretched_word(numbers, shape, azimuths)]

    cos_delta = numbers.cos_multiple(1)
    cos_near = numbers.cos_multiple(length - 3)
    cos_arm = numbers.cos_multiple(length - 2)
    cos_far = numbers.cos_multiple(length - 1)
    sides = triangle(cos_theta, cos_delta, cos_near, cos_arm, cos_far, numbers.times)

    height = numbers.sqrt(sides.height_squared)
    is_flat = height is None
    if height is None:
        height = numbers.zero
    middle = numbers.atan2(height, sides.middle)
    if is_flat and numbers.all_zero(sides.alpha):
        return [_locked_word(numbers, shape, azimuths, middle)]

    alpha = numbers.atan2(height, sides.alpha)
    gamma = numbers.atan2(height, sides.gamma)
    branches = cornered_words(numbers, shape, azimuths, (middle, alpha, gamma))
    if is_flat:  # a flat triangle is its own mirror image
        return [branches[0]]
    return branches


def _locked_word(numbers: Numbers[N], shape: Shape, azimuths: tuple[N, N], middle: N) -> WordOf[N]:
    """Return the word for Xv = ±u. Only φ₁ ± φ₂ counts there, so t₁ takes it all."""
    first, last = azimuths
    if numbers.all_zero(middle):
        turn = first + last
    else:
        turn = first - last + numbers.pi
    return about_given_axes(numbers.axes, WordOf(shape, (turn, middle), (numbers.zero,)))


def cornered_words(
    numbers: AxesWithPi[N], shape: Shape, azimuths: tuple[N, N], corners: tuple[N, N, N]
) -> list[WordOf[N]]:
    """Return the two branches, from the triangle's corners t₂, α and γ."""
    middle, alpha, gamma = corners
    first, last = azimuths
    last = last - numbers.pi
    arcs = SolvedArcs(WordBranch.FIRST, azimuths, corners)
    word = WordOf(shape, (first + alpha, middle), (last + gamma,), arcs)
    arcs = SolvedArcs(WordBranch.MIRRORED, azimuths, corners)
    mirrored = WordOf(shape, (first - alpha, -middle), (last - gamma,), arcs)
    return [about_given_axes(numbers.axes, word), about_given_axes(numbers.axes, mirrored)]


def named_word(axes: AxisPair, shape: Shape, branch: WordBranch) -> Word:
    """Return a word in the symbols phi1, phi2, middle, alpha and gamma.

    In gimbal lock φ₂ is 0, and t₂ is 0 or π. A half-turn there reverses the normal to the axes, and
    the first angle makes up for that.
    """
    phi1, phi2, middle, alpha, gamma = map(symbol, ("phi1", "phi2", "middle", "alpha", "gamma"))
    if branch is WordBranch.STRETCHED:
        return stretched_word(Exact(axes), shape, (phi1, phi2))
    if branch is WordBranch.LOCKED:
        return about_given_axes(axes, WordOf(shape, (phi1 + middle, middle), (ZERO,)))
    first, mirrored = cornered_words(Exact(axes), shape, (phi1, phi2), (middle, alpha, gamma))
    if branch is WordBranch.FIRST:
        return first
    return mirrored


def reached_azimuths(view: ViewOf[N], shape: Shape) -> tuple[N, N]:
    """Return φ₁ and φ₂ for a shape that reaches the rotation. One factor does so only if Xv = u."""
    if shape.length == 1:
        return view.spin(shape), view.numbers.zero
    return view.azimuths(shape)


def words_of(view: ViewOf[N], shape: Shape) -> list[WordOf[N]]:
    """Return the words of a shortest shape that reaches the rotation.

    The triangle exists: if θ were outside [L − δ, 2π − L − δ], a shorter word would do.
    """
    return half_turn_words(view.numbers, shape, reached_azimuths(view, shape), view.cosine(shape))


def core_of(view: View, shape: Shape) -> Shape:
    """Return a shape that reaches the rotation without the spare factors on its left."""
    spare = max(0, shape.length - view.axes.order)
    core = shape.without_left(spare)
    while core.length > 3 and slack(view, core.without_left(1)) >= 0:
        core = core.without_left(1)
    return core


def padded_words(view: View, shape: Shape) -> list[Word]:
    """Return the words of any shape that reaches the rotation. Spare factors are 0."""
    core = core_of(view, shape)
    return [padded(word, shape) for word in words_of(view, core)]
