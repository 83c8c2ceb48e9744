"""A stored word multiplied back, exactly.

A word is R_u(t₁)·M·R_v(t_s). Comparing it with the target one end at a time keeps each zero test
linear in the sine and cosine of one outer angle, which is far cheaper than comparing entries.
"""

from __future__ import annotations

from symeuler._exact import Real, all_zero, cos, sign, sin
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
    transposed,
)
from symeuler._reading import letters
from symeuler._reading.letters import Fixed, Letter, Turn
from symeuler._verify.record import StoredWord


def _turned(point: Vector, letter: Letter) -> Vector:
    if isinstance(letter, Fixed):
        return apply(letter.target().matrix, point)
    along = scaled(letter.unit, dot(letter.unit, point))
    across = scaled(added(point, scaled(along, -1)), cos(letter.angle))
    return added(along, added(across, scaled(cross(letter.unit, point), sin(letter.angle))))


def _image(word: list[Letter], point: Vector) -> Vector:
    for letter in reversed(word):
        point = _turned(point, letter)
    return point


def _equal(a: Vector, b: Vector) -> bool:
    return all_zero(*added(a, scaled(b, -1)))


def _carries(word: list[Letter], start: Vector, end: Vector, level: bool = False) -> bool:
    """Whether the word takes one unit vector to the other. `level`: their heights are known to agree."""
    if not word or not isinstance(first := word[0], Turn):
        return _equal(_image(word, start), end)
    u, point = first.unit, _image(word[1:], start)
    # The sine and cosine of the angle about u from the point to the end, times a positive number.
    sine, cosine = dot(u, cross(point, end)), dot(point, end) - dot(u, point) * dot(u, end)
    c, s = cos(first.angle), sin(first.angle)
    height = [] if level else [dot(u, point) - dot(u, end)]
    return all_zero(*height, c * sine - s * cosine) and sign(c * cosine + s * sine) >= 0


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

    def is_exactly(self, goal: Target | tuple[Vector, Vector], su2: bool) -> bool:
        word = self.letters
        if not isinstance(goal, Target):
            return _carries(word, *goal)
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
            same = _carries(
                back,
                u,
                apply(transposed(goal.matrix), u),
                level=len(word) > 1 and isinstance(word[0], Turn) and isinstance(word[-1], Turn),
            )
        return same and not (
            su2 and sign(quaternion_dot(self._quaternion().quaternion, goal.quaternion)) < 0
        )

    def error(self, goal: Target | tuple[Vector, Vector], su2: bool) -> Real:
        """The angle from the product to the goal."""
        if isinstance(goal, Target):
            return (self._quaternion().inverse() * goal).angle(su2)
        return angle_between(_image(self.letters, goal[0]), goal[1])
