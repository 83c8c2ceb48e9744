"""Keep a target as a product of letters, so that neighbours cancel before it is multiplied out.

A letter is one factor of the product: a turn about an axis, or a fixed rotation such as a gate.
Expanding a product costs exponentially in its independent angles, and cancelling often removes them
all. This is the free reduction of a word in a group: in Rx(a)·Rz(b)·Rz(-b)·Rx(c) the turns about z
join and vanish, and then the turns about x join, which leaves Rx(a + c).
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace

from symeuler._algebra.forms import joined_terms, tidy_angle
from symeuler._algebra.forms.printing import length
from symeuler._rotations.geometry.target import IDENTITY, Target, product
from symeuler._rotations.geometry.vectors import Vector, X, dot, polar, scaled
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import ONE, ZERO, Real, absolute, all_zero, atan2, sign, sqrt, symbols
from symeuler._trusted.exact.elementary import has_surd_waves, unevaluated_waves
from symeuler._trusted.exact.real import structure

_LONGEST_TIDIED = 20_000  # characters; to tidy a longer number would cost more than it saves
_LONGEST_REPETITION = 24  # letters; a higher power is taken as a multiple of the angle


@dataclass(frozen=True, eq=False)
class Turn:
    """This letter turns by `angle` about the unit vector `unit`."""

    unit: Vector
    angle: Real
    key: Hashable  # equal keys mean equal axes

    def inverse(self) -> Turn:
        return replace(self, angle=-self.angle)

    def target(self) -> Target:
        return Target.of_turn(self.unit, self.angle)


@dataclass(frozen=True, eq=False)
class Fixed:
    """This letter is any other rotation. It cancels only against its own inverse."""

    value: Target
    key: Hashable  # equal keys mean equal values
    inverted: bool = False

    def inverse(self) -> Fixed:
        return replace(self, inverted=not self.inverted)

    def target(self) -> Target:
        if self.inverted:
            return self.value.inverse()
        return self.value


Letter = Turn | Fixed


def turn(unit: Vector, angle: Real) -> Turn:
    """Return a turn that joins any neighbour whose axis is written in the same way."""
    return Turn(unit, angle, tuple(map(structure, unit)))


def _unmatched(value: Target) -> Fixed:
    """Return a fixed letter whose key equals that of no other letter."""
    return Fixed(value, key=object())


def inverse(letters: list[Letter]) -> list[Letter]:
    """Return the letters of the inverse of the product."""
    return [letter.inverse() for letter in reversed(letters)]


def transposed(letters: list[Letter]) -> list[Letter]:
    """Return the letters of the unitary's transpose. Of the Pauli matrices only σy changes sign."""
    found: list[Letter] = []
    for letter in reversed(letters):
        if isinstance(letter, Turn):
            x, y, z = letter.unit
            found.append(turn((x, -y, z), letter.angle))
        else:
            target = letter.target()
            w, x, y, z = target.quaternion
            found.append(_unmatched(replace(target, quaternion=(w, x, -y, z))))
    return found


def cancelled(letters: Iterable[Letter]) -> list[Letter]:
    """Return the same product, with turns about one axis joined and inverse neighbours dropped."""
    kept: list[Letter] = []
    for letter in letters:
        if kept and kept[-1].key == letter.key:
            last = kept[-1]
            if isinstance(last, Turn) and isinstance(letter, Turn):
                kept.pop()
                letter = replace(letter, angle=joined_terms(last.angle + letter.angle))
            elif isinstance(last, Fixed) and isinstance(letter, Fixed):
                if last.inverted != letter.inverted:
                    kept.pop()
                    continue
        is_identity = isinstance(letter, Turn) and letter.angle.is_literally(0)
        if not is_identity:
            kept.append(letter)
    return kept


def multiplied(letters: list[Letter]) -> Target:
    """Return the product of the letters, multiplied out."""
    return product([letter.target() for letter in letters])


def multiplied_unevaluated(letters: list[Letter]) -> Target:
    """Return the product, with the sine and cosine of a half angle such as 30° unevaluated."""
    targets = []
    for letter in letters:
        if isinstance(letter, Turn) and has_surd_waves(letter.angle / 2):
            cosine, sine = unevaluated_waves(absolute(letter.angle) / 2)
            targets.append(Target((cosine, *scaled(letter.unit, sine * sign(letter.angle))), ONE))
        else:
            targets.append(letter.target())
    return product(targets)


def power(letters: list[Letter], n: int) -> list[Letter]:
    """Return the letters of the product's nth power, for any whole n."""
    if n < 0:
        return power(inverse(letters), -n)
    if not letters:
        return []
    first = letters[0]
    if len(letters) == 1 and isinstance(first, Turn):
        return cancelled([replace(first, angle=first.angle * n)])
    if n <= 1 or n * len(letters) <= _LONGEST_REPETITION:
        return cancelled(letters * n)
    whole = multiplied(letters)
    if symbols(*whole.quaternion):
        return [_unmatched(_power_by_squaring(whole, n))]
    unit, half_angle = _axis_and_half_angle(whole)
    scalar = replace(IDENTITY, phase=whole.phase * n, signed=whole.signed)
    return [_unmatched(scalar), turn(unit, half_angle * (2 * n))]


def _power_by_squaring(base: Target, n: int) -> Target:
    """Return the nth power, n ≥ 1, of a target with a parameter, by binary exponentiation."""
    if n > limits.ROOT_DEGREE:
        raise InputError(
            f"a product with a parameter may be raised to at most the power {limits.ROOT_DEGREE}"
        )
    binary_digits = f"{n:b}"
    result = base  # this accounts for the leading 1
    for digit in binary_digits[1:]:
        result = result * result
        if digit == "1":
            result = result * base
    return result


def _axis_and_half_angle(target: Target) -> tuple[Vector, Real]:
    """Return the unit axis of the rotation, and half its angle. For ±1 the axis is arbitrary."""
    w, x, y, z = target.quaternion
    vector = x, y, z
    if all_zero(*vector):
        return X, atan2(ZERO, w)
    square = dot(vector, vector)
    if length(square) < _LONGEST_TIDIED:
        # A short form can show that the angle is a known one, such as δ.
        size, unit = polar(vector)
        return unit, tidy_angle(atan2(size, w))
    size = sqrt(square)
    return scaled(vector, 1 / size), atan2(size, w)
