"""A stored word multiplied back, exactly.

A word is R_u(t₁)·M·R_v(t_s). Comparing it with the target one end at a time keeps each zero test
linear in the sine and cosine of one outer angle, which is far cheaper than comparing entries.
"""

from __future__ import annotations

from symeuler._exact import ONE, Real, all_zero, cos, is_zero, sign, sin, sqrt
from symeuler._geometry.axes import AxisPair
from symeuler._geometry.target import Target, product
from symeuler._geometry.vectors import (
    Vector,
    added,
    angle_between,
    apply,
    cross,
    dot,
    quaternion_dot,
    scaled,
    short,
    transposed,
)
from symeuler._reading import letters
from symeuler._reading.letters import Fixed, Letter, Turn
from symeuler._verify.record import StoredWord


def _parts(point: Vector, unit: Vector) -> tuple[Vector, Vector, Vector]:
    """A turn by t about the axis takes the point to along + cos t·across + sin t·ahead."""
    along = scaled(unit, dot(unit, point))
    return along, added(point, scaled(along, -1)), cross(unit, point)


def _combined(parts: tuple[Vector, Vector, Vector], *weights: Real) -> Vector:
    a, b, c = map(scaled, parts, weights)
    return added(a, added(b, c))


def _image(word: list[Letter], point: Vector) -> Vector:
    for letter in reversed(word):
        if isinstance(letter, Fixed):
            point = apply(letter.target().matrix, point)
        else:
            point = _combined(_parts(point, letter.unit), ONE, cos(letter.angle), sin(letter.angle))
    return point


def _equal(a: Vector, b: Vector) -> bool:
    return all_zero(*added(a, scaled(b, -1)))


def _multiple_of_image(word: list[Letter], start: Vector, u: Vector, height: Real) -> Vector | None:
    """A positive multiple of the image of `start`, if the image is at this height along u.

    Where one angle alone sets the height, its cosine is put in by the value that the height gives
    it. That spares the later tests the square root which turns the angle's tangent into its cosine.
    """
    place = next((k for k, x in enumerate(word) if isinstance(x, Turn) and x.angle.args), len(word))
    if place < len(word) and isinstance(turn := word[place], Turn):
        parts = _parts(_image(word[place + 1 :], start), turn.unit)
        seen = _image(letters.inverse(word[:place]), u)
        fixed, weight, with_sine = (dot(seen, part) for part in parts)
        c, s = cos(turn.angle), sin(turn.angle)
        if all_zero(with_sine) and (side := sign(c) * sign(weight)):
            known = height - fixed  # which must be weight·cos t
            if sign(known) != side or not is_zero(c**2 * (weight**2 - known**2) - (s * known) ** 2):
                return None
            return _image(
                word[:place], scaled(_combined(parts, c * weight, c * known, s * known), side)
            )
    point = _image(word, start)
    return point if is_zero(dot(u, point) - height) else None


def _carries(word: list[Letter], start: Vector, end: Vector) -> bool:
    """Whether the word takes one unit vector to the other."""
    if not word or not isinstance(first := word[0], Turn):
        return _equal(_image(word, start), end)
    u = first.unit
    point = _multiple_of_image(word[1:], start, u, dot(u, end))
    if point is None:
        return False
    # The sine and cosine of the angle about u from the point to the end, times a positive number.
    sine, cosine = dot(u, cross(point, end)), dot(point, end) - dot(u, point) * dot(u, end)
    c, s = cos(first.angle), sin(first.angle)
    return is_zero(c * sine - s * cosine) and sign(c * cosine + s * sine) >= 0


class Multiplied:
    def __init__(self, word: StoredWord, axes: AxisPair) -> None:
        self.axes = axes
        self.letters: list[Letter] = []
        for group in word:
            turns: list[Letter] = [
                Turn(axes.units[t.axis - 1], t.angle, t.axis) for t in group.turns
            ]
            self.letters += letters.power(turns, group.repeat) if group.repeat > 1 else turns

    def _quaternion(self) -> Target:
        return product([letter.target() for letter in self.letters])

    def _after_first_turn(self, start: Vector) -> tuple[list[Letter], Vector]:
        """The rest of the word and the state, which is short if it is in the axes' plane."""
        word, normal = self.letters, self.axes.normal
        if len(word) < 3 or not isinstance(first := word[-1], Turn):
            return word, start
        point = _image([first], start)
        if not is_zero(dot(normal, point)):
            return word, start
        height, outward = dot(first.unit, start), cross(normal, first.unit)
        radius = sqrt(short(1 - height**2)) * sign(dot(outward, point))
        return word[:-1], added(scaled(first.unit, height), scaled(outward, radius))

    def is_exactly(self, goal: Target | tuple[Vector, Vector], su2: bool) -> bool:
        word = self.letters
        if not isinstance(goal, Target):
            return _carries(*self._after_first_turn(goal[0]), goal[1])
        u, v = (
            (x.unit if isinstance(x, Turn) else self.axes.units[0] for x in (word[0], word[-1]))
            if word
            else self.axes.units
        )
        image = apply(goal.matrix, v)
        if not _carries(word[:-1] if word and isinstance(word[-1], Turn) else word, v, image):
            return False
        # A rotation is fixed by what it does to two directions.
        if all_zero(*cross(u, image)):
            other = next(n for unit in self.axes.units if not all_zero(*(n := cross(unit, v))))
            same = _equal(_image(word, other), apply(goal.matrix, other))
        else:
            back = letters.inverse(word[1:] if word and isinstance(word[0], Turn) else word)
            same = _carries(back, u, apply(transposed(goal.matrix), u))
        return same and not (
            su2 and sign(quaternion_dot(self._quaternion().quaternion, goal.quaternion)) < 0
        )

    def error(self, goal: Target | tuple[Vector, Vector], su2: bool) -> Real:
        """The angle from the product to the goal."""
        if isinstance(goal, Target):
            return (self._quaternion().inverse() * goal).angle(su2)
        return angle_between(_image(self.letters, goal[0]), goal[1])
