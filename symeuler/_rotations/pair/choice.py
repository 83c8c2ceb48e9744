"""This module turns raw words into the ones that are reported.

It brings the angles into range, mends the sign in SU(2), and chooses the quickest word.
"""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._rotations.geometry.number_kinds import Exact, Numbers
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.word import N, Word, WordOf
from symeuler._trusted.exact import PI, Real, sign

_FREE_ANGLES = 3  # a word has at most so many that are neither half-turns nor padding


def in_range(numbers: Numbers[N], word: WordOf[N], signed: bool) -> WordOf[N]:
    """Return the word with each angle in [0, 2π), or in (−π, π] if signed."""

    def reduced(_: int, angle: N) -> N:
        turns = numbers.turns(angle, signed)
        if turns == 0:
            return angle
        return angle - numbers.pi * (2 * turns)

    return word.mapped(reduced)


def a_full_turn_from(angle: Real, signed: bool) -> Real:
    """Return the angle of the same rotation with the other sign in SU(2), as small as may be."""
    if signed and sign(angle) > 0:
        return angle + PI * -2
    return angle + PI * 2


def with_sign_of(numbers: Exact, target: Target, word: Word, signed: bool) -> Word:
    """Return the word, with a full turn added where it costs least if it has the wrong sign."""
    if not word.head:
        return word
    product = word.product(numbers.axes)
    if product.has_the_sign_of(target):
        return word

    def with_a_full_turn_at(chosen: int) -> Word:
        def changed(position: int, angle: Real) -> Real:
            if position == chosen:
                return a_full_turn_from(angle, signed)
            return angle

        return word.mapped(changed)

    free = word.free()[-_FREE_ANGLES:]
    mended = [with_a_full_turn_at(position) for position, _ in free]
    return quickest(numbers, mended, signed)


def quickest(numbers: Numbers[N], words: Sequence[WordOf[N]], signed: bool) -> WordOf[N]:
    """Return the first of the words that take the least time."""
    if len(words) == 1:
        return words[0]
    times = [numbers.time(word, signed) for word in words]
    return words[numbers.first_least(times)]
