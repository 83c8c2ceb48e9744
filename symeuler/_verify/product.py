"""A stored word multiplied back, exactly.

A word is R_u(t₁)·M·R_v(t_s), and it is fixed by where it takes v and by what it takes to u. Testing
one end at a time keeps each zero test linear in the sine and cosine of one outer angle. These tests
hold whatever the target's entries are, so the entries go to the number engine as unknowns.
"""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from symeuler._algebra.forms import settled
from symeuler._algebra.forms.directions import Pair, times, turns
from symeuler._input.values import letters
from symeuler._input.values.letters import Fixed, Letter, Turn
from symeuler._rotations.geometry.axes import AxisPair, AxisSet
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.number_kinds import Exact
from symeuler._rotations.geometry.target import Target, product
from symeuler._rotations.geometry.triangle import Triangle, triangle
from symeuler._rotations.geometry.vectors import (
    Matrix,
    Vector,
    X,
    Y,
    Z,
    added,
    all_settled,
    angle_between,
    apply,
    cross,
    dot,
    quaternion_dot,
    scaled,
)
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import ONE, ZERO, Real, all_zero, cos, sign, sin, sqrt, total
from symeuler._trusted.exact.functions import absolute, signum
from symeuler._trusted.exact.real import walk
from symeuler._trusted.exact.signs import places_of_zero
from symeuler._trusted.limits import more_work
from symeuler._verify.record import Goal, StoredWord, shape_of
from symeuler._verify.unknowns import with_an_unknown_tangent


class _Ends(NamedTuple):
    """A rotation W, by the cosine u·Wv and the directions of Wv about u and of W⁻¹u about v."""

    cosine: Real
    ahead: Pair
    behind: Pair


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


def _hints(sides: Triangle[Real], *directions: Pair) -> list[Real]:
    """What the closed forms of the angles are likely to be built on."""
    square, *legs = sides
    found = [*(x for pair in directions for x in pair), *legs, *square.args, square]
    return [x for x in found if x.args]


def _is_free(letter: Letter) -> bool:
    """Whether it is a turn about an axis of the problem, and no half-turn."""
    return (
        isinstance(letter, Turn)
        and isinstance(letter.key, int)
        and not sin(letter.angle).is_literally(0)
    )


def _has_an_arc(angle: Real) -> bool:
    return any(node.is_arc for node in walk([angle]))


def _image_at_height(
    word: list[Letter], start: Vector, u: Vector, height: Real, hints: list[Real]
) -> Vector | None:
    """A positive multiple of the image of `start`, if the image is at this height along u.

    Where one angle alone sets the height, its cosine and sine are put in by the values that the
    height gives them. The later tests then need not know that angle's closed form.
    """
    free = [k for k, letter in enumerate(word) if _is_free(letter)]
    if len(free) == 1 and isinstance(turn := word[free[0]], Turn):
        before, after = word[: free[0]], word[free[0] + 1 :]
        parts = _parts(_image(after, start), turn.unit)
        seen = _image(letters.inverse(before), u)
        fixed, weight, with_sine = (dot(seen, part) for part in parts)
        known = height - fixed  # which must be weight·cos t + with_sine·sin t
        if all_zero(with_sine):
            peak, scale, square = (signum(weight), ZERO), absolute(weight), weight**2 - known**2
        else:
            peak, scale = (weight, with_sine), weight**2 + with_sine**2
            square = scale - known**2
        side = sign(sin(turn.angle) * peak[0] - cos(turn.angle) * peak[1])
        if side and sign(square) > 0:
            root = sqrt(square) * side
            if not turns(turn.angle, (known, -root), peak, hints):
                return None
            return _image(before, _combined(parts, scale, *times(peak, (known, root))))
    point = _image(word, start)
    return None if sign(dot(u, point) - height, hints=hints) else point


def carries(
    word: list[Letter], start: Vector, frame: Matrix, end: Vector, hints: list[Real]
) -> bool:
    """Whether the image of `start` has the height of `end`, and its direction about the axis.

    `end` is in the frame of the first letter's axis. An image on that axis gives False.
    """
    first, (a, b, height) = word[0], end
    assert isinstance(first, Turn)
    point = _image_at_height(word[1:], start, frame[2], height, hints)
    if point is None:
        return False
    sense = sign(dot(first.unit, frame[2]))

    def has_the_direction(angle: Real, image: Vector) -> bool:
        x, y, _ = apply(frame, image)
        return turns(angle * sense, (x, y), (a, b), hints)

    if sum(map(_is_free, word[1:])) > 1 and (general := with_an_unknown_tangent(word)):
        with suppress(Undecided):
            assert isinstance(general[0], Turn)
            return has_the_direction(general[0].angle, _image(general[1:], start))
    # An angle that is as short as it was given is best met with the others as they are given too.
    is_built = _has_an_arc(first.angle)
    return has_the_direction(first.angle, point if is_built else _image(word[1:], start))


class Multiplied:
    def __init__(self, word: StoredWord, axes: AxisSet, goal: Goal, su2: bool) -> None:
        self.goal, self.su2 = goal, su2
        self.letters: list[Letter] = []
        for group in word:
            made: list[Letter] = [
                Turn(axes.units[t.axis - 1], t.angle, t.axis) for t in group.turns
            ]
            self.letters += letters.power(made, group.repeat) if group.repeat > 1 else made
        self._right: Matrix = (X, Y, Z)  # any frame

    def is_exact(self) -> bool:
        """Whether the word gives the goal."""
        offsets = self._offsets()
        places = places_of_zero(offsets)
        if places is None:
            return False
        try:
            same = self._is_exact_by_its_ends() or all_zero(*offsets)
        except Undecided:
            raise Undecided(
                f"the word's product and its target agree to {places} digits, but no proof that "
                f"they are equal was found within the work limit. {more_work()}"
            ) from None
        return same and self._has_the_sign()

    def error(self) -> Real:
        """The angle from the product to the goal."""
        if isinstance(self.goal, Target):
            return (self._quaternion().inverse() * self.goal).angle(self.su2)
        return angle_between(_image(self.letters, self.goal[0]), self.goal[1])

    def cosine_of_error(self) -> Real:
        """From matrices, which need no half-angles."""
        if not isinstance(self.goal, Target):
            return dot(_image(self.letters, self.goal[0]), self.goal[1])
        images = (dot(_image(self.letters, v), apply(self.goal.matrix, v)) for v in self._right)
        return (total(images) - 1) / 2

    def _quaternion(self) -> Target:
        return product([letter.target() for letter in self.letters])

    def _has_the_sign(self) -> bool:
        if not (self.su2 and isinstance(self.goal, Target)):
            return True
        return sign(quaternion_dot(self._quaternion().quaternion, self.goal.quaternion)) >= 0

    def _offsets(self) -> list[Real]:
        """What is 0 if the word gives the goal. A rotation is fixed by two directions."""
        if isinstance(self.goal, Target):
            pairs = [(v, apply(self.goal.matrix, v)) for v in self._right[1:]]
        else:
            pairs = [self.goal]
        return [x for a, b in pairs for x in added(_image(self.letters, a), scaled(b, -1))]

    def _is_exact_by_its_ends(self) -> bool:
        """True is a proof. False leaves it to the entries."""
        return False

    def is_stretched_toward_the_goal(self) -> bool:
        """True shows that no word of this shape is nearer to a goal that it falls short of."""
        return False


class AboutTwo(Multiplied):
    def __init__(self, word: StoredWord, axes: AxisPair, goal: Goal, su2: bool) -> None:
        self._is_padded = False
        while word and len(word[0].turns) == 1 and word[0].turns[0].angle.is_literally(0):
            word, self._is_padded = word[1:], True
        super().__init__(word, axes, goal, su2)
        self.axes, self.shape = axes, shape_of(word)
        self._has_ends = (
            self.shape.length > 1
            and word[0].repeat == word[-1].repeat == 1
            and word[-1].turns[-1].axis == self.shape.right
        )
        self._left, self._right = axes.frame(self.shape.left), axes.frame(self.shape.right)

    def is_stretched_toward_the_goal(self) -> bool:
        """The nearest word has θ = (s − 1)δ, and the goal's own directions about the end axes."""
        if self._is_padded:
            return False
        if self.shape.length == 1 and isinstance(self.goal, Target):
            return self._is_the_nearest_turn(View(self.goal.matrix, Exact(self.axes)))
        ends = self._wanted_ends()
        edge = self.axes.cos_multiple(self.shape.length - 1)
        return ends is not None and self._has(ends._replace(cosine=edge)) and self._has_the_sign()

    def _is_the_nearest_turn(self, view: View) -> bool:
        """A turn about u is nearest if it takes the direction of X⁻¹u to the opposite of Xu's."""
        (a, b), (x, y) = self._directions(view)
        [turn] = self.letters
        assert isinstance(turn, Turn)
        angle = turn.angle * self.axes.sense(self.shape.left)
        return turns(angle, (-x, -y), (a, b), [a, b, x, y]) and self._has_the_sign()

    def _directions(self, view: View) -> tuple[Pair, Pair]:
        ahead = view.entry(self.shape, 0, 2), view.entry(self.shape, 1, 2)
        return ahead, (view.entry(self.shape, 2, 0), view.entry(self.shape, 2, 1))

    def _is_exact_by_its_ends(self) -> bool:
        if isinstance(self.goal, Target) or self.shape.length != 2 or not self._has_ends:
            ends = self._wanted_ends()
            return ends is not None and self._has(ends)
        start, (x, y, z) = self.goal[0], all_settled(apply(self._left, self.goal[1]))
        a, b, height = all_settled(apply(self._right, start))
        along, across = height * self.axes.cos_delta, _radius(a, b) * self.axes.sin_delta
        sides = triangle(z, self.axes.cos_delta, along + across, height, along - across)
        return carries(self.letters, start, self._left, (x, y, z), _hints(sides, (x, y), (a, b)))

    def _wanted_ends(self) -> _Ends | None:
        """Of the target or, for states, of the rotation that slides one along a meridian."""
        if not self._has_ends:
            return None
        if isinstance(self.goal, Target):
            view = View(self.goal.matrix, Exact(self.axes))
            return _Ends(view.cosine(self.shape), *self._directions(view))
        a, b, p = all_settled(apply(self._right, self.goal[0]))
        x, y, q = all_settled(apply(self._left, self.goal[1]))
        cosine, side = p * q + _radius(a, b) * _radius(x, y), sign(p - q)
        # At a pole any meridian will do.
        (a, b), (x, y) = ((ONE, ZERO) if all_zero(*pair) else pair for pair in ((a, b), (x, y)))
        return _Ends(cosine, (x * side, y * side), (a * -side, b * -side))

    def _has(self, ends: _Ends) -> bool:
        word, u, v = self.letters, self._left[2], self._right[2]
        near, arm, far = (self.axes.cos_multiple(abs(self.shape.length - k)) for k in (3, 2, 1))
        sides = triangle(ends.cosine, self.axes.cos_delta, near, arm, far)
        hints = [ends.cosine, *_hints(sides, ends.ahead, ends.behind)]
        return carries(word[:-1], v, self._left, (*ends.ahead, ends.cosine), hints) and carries(
            letters.inverse(word[1:]), u, self._right, (*ends.behind, ends.cosine), hints
        )


def _radius(x: Real, y: Real) -> Real:
    return settled(sqrt(settled(x**2 + y**2)))
