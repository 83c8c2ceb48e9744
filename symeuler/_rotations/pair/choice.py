"""From raw words to the ones reported: angles in range, the sign in SU(2), the quickest of all."""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._rotations.geometry.number_kinds import Exact, Numbers
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.vectors import quaternion_dot
from symeuler._rotations.geometry.word import N, Word, WordOf
from symeuler._trusted.exact import PI, sign


def in_range(numbers: Numbers[N], word: WordOf[N], signed: bool) -> WordOf[N]:
    """With each angle in [0, 2π), or in (−π, π] if signed."""

    def reduced(_: int, angle: N) -> N:
        turns = numbers.turns(angle, signed)
        return angle - numbers.pi * (2 * turns) if turns else angle

    return word.mapped(reduced)


def with_sign_of(numbers: Exact, target: Target, word: Word, signed: bool) -> Word:
    """The word, with a full turn added where it costs least if it has the wrong sign."""
    product = word.product(numbers.axes)
    if not word.head or sign(quaternion_dot(product.quaternion, target.quaternion)) >= 0:
        return word

    def other_way(position: int) -> Word:
        step = PI * (-2 if signed and sign(word.angle(position)) > 0 else 2)
        return word.mapped(lambda k, angle: angle + step if k == position else angle)

    return quickest(numbers, [other_way(k) for k, _ in word.free()[-3:]], signed)


def quickest(numbers: Numbers[N], words: Sequence[WordOf[N]], signed: bool) -> WordOf[N]:
    if len(words) == 1:
        return words[0]
    return words[numbers.first_least([numbers.time(word, signed) for word in words])]
