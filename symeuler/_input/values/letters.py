"""A target as a product of letters, so that neighbours cancel before anything is multiplied out.

Expanding a product costs exponentially in its independent angles, and this often removes them all.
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
from symeuler._trusted.exact import ZERO, Real, all_zero, atan2, sqrt, symbols
from symeuler._trusted.exact.real import structure

_LONGEST_TIDIED = 20_000  # characters
_LONGEST_REPETITION = 24  # letters; a higher power is taken as a multiple of the angle


@dataclass(frozen=True, eq=False)
class Turn:
    unit: Vector
    angle: Real
    key: Hashable  # equal keys mean equal axes

    def inverse(self) -> Turn:
        return replace(self, angle=-self.angle)

    def target(self) -> Target:
        return Target.of_turn(self.unit, self.angle)


@dataclass(frozen=True, eq=False)
class Fixed:
    value: Target
    key: Hashable  # equal keys mean equal values
    inverted: bool = False

    def inverse(self) -> Fixed:
        return replace(self, inverted=not self.inverted)

    def target(self) -> Target:
        return self.value.inverse() if self.inverted else self.value


Letter = Turn | Fixed


def turn(unit: Vector, angle: Real) -> Turn:
    return Turn(unit, angle, tuple(map(structure, unit)))


def inverse(letters: list[Letter]) -> list[Letter]:
    return [letter.inverse() for letter in reversed(letters)]


def transposed(letters: list[Letter]) -> list[Letter]:
    """The transpose of the unitary. Of the Pauli matrices, only σy changes sign."""
    found: list[Letter] = []
    for letter in reversed(letters):
        if isinstance(letter, Turn):
            x, y, z = letter.unit
            found.append(turn((x, -y, z), letter.angle))
        else:
            target = letter.target()
            w, x, y, z = target.quaternion
            found.append(Fixed(replace(target, quaternion=(w, x, -y, z)), object()))
    return found


def cancelled(letters: Iterable[Letter]) -> list[Letter]:
    kept: list[Letter] = []
    for letter in letters:
        last = kept[-1] if kept and kept[-1].key == letter.key else None
        if isinstance(last, Turn) and isinstance(letter, Turn):
            kept.pop()
            letter = replace(letter, angle=joined_terms(last.angle + letter.angle))
        elif (
            isinstance(last, Fixed)
            and isinstance(letter, Fixed)
            and last.inverted != letter.inverted
        ):
            kept.pop()
            continue
        if not (isinstance(letter, Turn) and letter.angle.is_literally(0)):
            kept.append(letter)
    return kept


def multiplied(letters: list[Letter]) -> Target:
    return product([letter.target() for letter in letters])


def power(letters: list[Letter], n: int) -> list[Letter]:
    if n < 0:
        letters, n = inverse(letters), -n
    if len(letters) == 1 and isinstance(letters[0], Turn):
        return cancelled([replace(letters[0], angle=letters[0].angle * n)])
    if n <= 1 or not letters or n * len(letters) <= _LONGEST_REPETITION:
        return cancelled(letters * min(n, _LONGEST_REPETITION))
    whole = multiplied(letters)
    if symbols(*whole.quaternion):
        if n > limits.ROOT_DEGREE:
            raise InputError(
                "a product with a parameter may be raised to at most "
                f"the power {limits.ROOT_DEGREE}"
            )
        result = whole
        for digit in bin(n)[3:]:
            result = result * result * whole if digit == "1" else result * result
        return [Fixed(result, object())]
    w, vector = whole.quaternion[0], whole.quaternion[1:]
    if all_zero(*vector):
        unit, half = X, atan2(ZERO, w)
    elif length(dot(vector, vector)) < _LONGEST_TIDIED:  # a short form shows an angle to be δ, say
        size, unit = polar(vector)
        half = tidy_angle(atan2(size, w))
    else:
        size = sqrt(dot(vector, vector))
        unit, half = scaled(vector, 1 / size), atan2(size, w)
    scalar = replace(IDENTITY, phase=whole.phase * n, signed=whole.signed)
    return [Fixed(scalar, object()), turn(unit, half * (2 * n))]
