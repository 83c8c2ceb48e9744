"""This module multiplies a stored word back, exactly.

A word is R_u(t₁)·M·R_v(t_s), and it is fixed by where it takes v and by what it takes to u. Testing
one end at a time keeps each zero test linear in the sine and cosine of one outer angle. These tests
hold whatever the target's entries are, so the entries go to the number engine as unknowns: those
are the `hints`.

For example, Rz(a)·Rx(b)·Rz(c) is X if Rz(a)·Rx(b) takes z to Xz, a test without c, and if
Rz(−c)·Rx(−b) takes z to X⁻¹z, a test without a. That fails only where Xz = ±z, and then the
entries of the whole product are compared.
"""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from symeuler._algebra.forms import settled
from symeuler._input.values import letters
from symeuler._input.values.letters import Fixed, Letter, Turn
from symeuler._rotations.geometry.axes import AxisPair, AxisSet
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.number_kinds import Exact
from symeuler._rotations.geometry.target import Goal, States, Target, product
from symeuler._rotations.geometry.triangle import Triangle, triangle
from symeuler._rotations.geometry.vectors import (
    Matrix,
    Pair,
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
    scaled,
    times,
)
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import ONE, ZERO, Real, all_zero, cos, sign, sin, sqrt, total
from symeuler._trusted.exact.functions import absolute, signum
from symeuler._trusted.exact.real import walk
from symeuler._trusted.exact.signs import places_of_zero
from symeuler._trusted.limits import more_work
from symeuler._verify.directions import turns
from symeuler._verify.stored_word import Group, StoredWord, shape_of
from symeuler._verify.unknowns import with_an_unknown_tangent


class _Ends(NamedTuple):
    """The ends fix a rotation W by u·Wv, and the directions of Wv about u and of W⁻¹u about v."""

    cosine: Real
    ahead: Pair
    behind: Pair


class _Orbit(NamedTuple):
    """A turn by t takes a point to along + cos t·across + sin t·ahead: Rodrigues' formula."""

    along: Vector
    across: Vector
    ahead: Vector

    @staticmethod
    def of(point: Vector, unit: Vector) -> _Orbit:
        along = scaled(unit, dot(unit, point))
        return _Orbit(along, added(point, scaled(along, -1)), cross(unit, point))

    def at(self, cosine: Real, sine: Real, scale: Real = ONE) -> Vector:
        """Return the turned point times `scale`, given cos t and sin t times `scale`."""
        turning = added(scaled(self.across, cosine), scaled(self.ahead, sine))
        return added(scaled(self.along, scale), turning)


def _image(word: list[Letter], point: Vector) -> Vector:
    """Return where the word takes a point. Its last letter acts first."""
    for letter in reversed(word):
        if isinstance(letter, Fixed):
            point = apply(letter.target().matrix, point)
        else:
            point = _Orbit.of(point, letter.unit).at(cos(letter.angle), sin(letter.angle))
    return point


def _hints(sides: Triangle[Real], first: Pair, second: Pair) -> list[Real]:
    """Return the numbers that the closed forms of the angles are likely to be built on."""
    square = sides.height_squared
    numbers = [*first, *second, sides.middle, sides.alpha, sides.gamma, *square.args, square]
    return [number for number in numbers if number.args]


def _is_free(letter: Letter) -> bool:
    """Say whether a letter is a turn about an axis of the problem, and no half-turn."""
    return (
        isinstance(letter, Turn)
        and isinstance(letter.key, int)
        and not sin(letter.angle).is_literally(0)
    )


def _has_an_arc(angle: Real) -> bool:
    return any(node.is_arc for node in walk([angle]))


def _radius(x: Real, y: Real) -> Real:
    return settled(sqrt(settled(x**2 + y**2)))


def _image_at_height(
    word: list[Letter], start: Vector, u: Vector, height: Real, hints: list[Real]
) -> Vector | None:
    """Return a positive multiple of the image of `start`, or None if u·image is not `height`.

    Where one angle t alone sets the height, its cosine and sine are put in by the values that the
    height gives them. The later tests then need not know that angle's closed form.
    """
    free = [place for place, letter in enumerate(word) if _is_free(letter)]
    if len(free) == 1:
        [place] = free
        turn = word[place]
        assert isinstance(turn, Turn)
        before = word[:place]
        orbit = _Orbit.of(_image(word[place + 1 :], start), turn.unit)
        seen = _image(letters.inverse(before), u)
        # The height is right if a·cos t + b·sin t = c. That is greatest where t points to `peak`.
        a = dot(seen, orbit.across)
        b = dot(seen, orbit.ahead)
        c = height - dot(seen, orbit.along)
        if all_zero(b):
            peak = (signum(a), ZERO)
            scale = absolute(a)
            discriminant = a**2 - c**2
        else:
            peak = (a, b)
            scale = a**2 + b**2
            discriminant = scale - c**2
        side_of_peak = sign(sin(turn.angle) * peak[0] - cos(turn.angle) * peak[1])
        if side_of_peak != 0 and sign(discriminant) > 0:
            root = sqrt(discriminant) * side_of_peak
            if not turns(turn.angle, (c, -root), peak, hints):
                return None
            cosine, sine = times(peak, (c, root))
            return _image(before, orbit.at(cosine, sine, scale))
    point = _image(word, start)
    if sign(dot(u, point) - height, hints=hints) != 0:
        return None
    return point


def carries(
    word: list[Letter], start: Vector, frame: Matrix, end: Vector, hints: list[Real]
) -> bool:
    """Say whether the image of `start` has the height of `end`, and its direction about the axis.

    `end` is in the frame of the first letter's axis. An image on that axis gives False.
    """
    first, *rest = word
    assert isinstance(first, Turn)
    a, b, height = end
    point = _image_at_height(rest, start, frame[2], height, hints)
    if point is None:
        return False
    sense = sign(dot(first.unit, frame[2]))

    def has_the_direction(angle: Real, image: Vector) -> bool:
        x, y, _ = apply(frame, image)
        return turns(angle * sense, (x, y), (a, b), hints)

    free_letters = [letter for letter in rest if _is_free(letter)]
    if len(free_letters) > 1:
        general = with_an_unknown_tangent(word)
        if general is not None:
            assert isinstance(general[0], Turn)
            with suppress(Undecided):
                return has_the_direction(general[0].angle, _image(general[1:], start))
    # An angle that is as short as it was given is best met with the others as they are given too.
    if not _has_an_arc(first.angle):
        point = _image(rest, start)
    return has_the_direction(first.angle, point)


class Multiplied:
    """This compares a word with its goal, entry by entry. A subclass adds quicker proofs."""

    def __init__(self, word: StoredWord, axes: AxisSet, goal: Goal, su2: bool) -> None:
        self.goal = goal
        self.su2 = su2
        self.letters: list[Letter] = []
        for group in word:
            of_group: list[Letter] = [
                Turn(axes.units[turn.axis - 1], turn.angle, turn.axis) for turn in group.turns
            ]
            if group.repeat > 1:
                of_group = letters.power(of_group, group.repeat)
            self.letters += of_group
        self._right: Matrix = (X, Y, Z)  # the frame whose images are compared: any will do

    def is_exact(self) -> bool:
        """Say whether the word gives the goal."""
        offsets = self._offsets()
        places = places_of_zero(offsets)
        if places is None:
            return False
        try:
            is_same_rotation = self._is_exact_by_its_ends() or all_zero(*offsets)
        except Undecided:
            raise Undecided(
                f"the word's product and its target agree to {places} digits, but no proof that "
                f"they are equal was found within the work limit. {more_work()}"
            ) from None
        return is_same_rotation and self._has_the_sign()

    def error(self) -> Real:
        """Return the angle from the product to the goal."""
        if isinstance(self.goal, States):
            return angle_between(_image(self.letters, self.goal.start), self.goal.end)
        return (self._product().inverse() * self.goal).angle(self.su2)

    def cosine_of_error(self) -> Real:
        """Return the cosine of the error, from the trace of a matrix: that needs no half-angles."""
        if isinstance(self.goal, States):
            return dot(_image(self.letters, self.goal.start), self.goal.end)
        matrix = self.goal.matrix
        trace = total(dot(_image(self.letters, v), apply(matrix, v)) for v in self._right)
        return (trace - 1) / 2

    def _product(self) -> Target:
        return product([letter.target() for letter in self.letters])

    def _has_the_sign(self) -> bool:
        """Say whether the product is on the goal's side in SU(2), or the sign does not count."""
        if not self.su2 or isinstance(self.goal, States):
            return True
        return self._product().has_the_sign_of(self.goal)

    def _offsets(self) -> list[Real]:
        """Return numbers that are all 0 exactly if the word gives the goal, up to its sign."""
        if isinstance(self.goal, States):
            moves = [self.goal]
        else:  # a rotation is fixed by where it takes two directions
            moves = [States(v, apply(self.goal.matrix, v)) for v in self._right[1:]]
        offsets: list[Real] = []
        for start, end in moves:
            offsets += added(_image(self.letters, start), scaled(end, -1))
        return offsets

    def _is_exact_by_its_ends(self) -> bool:
        """Return True as a proof that the word gives the goal. False leaves it to the entries."""
        return False

    def is_stretched_toward_the_goal(self) -> bool:
        """Return True as a proof that no word of this shape comes nearer to the goal."""
        return False


def _is_padding(group: Group) -> bool:
    return len(group.turns) == 1 and group.turns[0].angle.is_literally(0)


def _meridian(x: Real, y: Real) -> Pair:
    """Return the direction of a point about the pole. At a pole any meridian will do."""
    if all_zero(x, y):
        return ONE, ZERO
    return x, y


class AboutTwo(Multiplied):
    """This compares a word about two axes with its goal, one end at a time."""

    def __init__(self, word: StoredWord, axes: AxisPair, goal: Goal, su2: bool) -> None:
        self._is_padded = False
        while word and _is_padding(word[0]):
            word = word[1:]
            self._is_padded = True
        super().__init__(word, axes, goal, su2)
        self.axes = axes
        self.shape = shape_of(word)
        self._has_two_ends = (
            self.shape.length > 1
            and word[0].repeat == word[-1].repeat == 1
            and word[-1].turns[-1].axis == self.shape.right
        )
        self._left = axes.frame(self.shape.left)
        self._right = axes.frame(self.shape.right)

    def is_stretched_toward_the_goal(self) -> bool:
        """Say whether the word has θ = (s − 1)δ, and the goal's directions about the end axes."""
        if self._is_padded:
            return False
        if self.shape.length == 1 and isinstance(self.goal, Target):
            return self._is_the_nearest_turn(self.goal)
        if not self._has_two_ends:
            return False
        edge = self.axes.cos_multiple(self.shape.length - 1)
        return self._has(self._wanted_ends()._replace(cosine=edge)) and self._has_the_sign()

    def _is_the_nearest_turn(self, target: Target) -> bool:
        """Say whether the one turn, about u, takes the direction of X⁻¹u to that opposite Xu's."""
        ends = self._ends_of_rotation(target)
        a, b = ends.ahead
        x, y = ends.behind
        [turn] = self.letters
        assert isinstance(turn, Turn)
        angle = turn.angle * self.axes.sense(self.shape.left)
        return turns(angle, (-x, -y), (a, b), [a, b, x, y]) and self._has_the_sign()

    def _is_exact_by_its_ends(self) -> bool:
        if not self._has_two_ends:
            return False
        if isinstance(self.goal, States) and self.shape.length == 2:
            return self._joins_in_two_turns(self.goal)
        return self._has(self._wanted_ends())

    def _joins_in_two_turns(self, states: States) -> bool:
        """Say whether the word's two turns take the one state to the other."""
        x, y, z = all_settled(apply(self._left, states.end))
        a, b, height = all_settled(apply(self._right, states.start))
        along = height * self.axes.cos_delta
        across = _radius(a, b) * self.axes.sin_delta
        sides = triangle(z, self.axes.cos_delta, along + across, height, along - across)
        hints = _hints(sides, (x, y), (a, b))
        return carries(self.letters, states.start, self._left, (x, y, z), hints)

    def _wanted_ends(self) -> _Ends:
        if isinstance(self.goal, States):
            return self._ends_of_slide(self.goal)
        return self._ends_of_rotation(self.goal)

    def _ends_of_rotation(self, target: Target) -> _Ends:
        view = View(target.matrix, Exact(self.axes))
        ahead = (view.entry(self.shape, 0, 2), view.entry(self.shape, 1, 2))
        behind = (view.entry(self.shape, 2, 0), view.entry(self.shape, 2, 1))
        return _Ends(view.cosine(self.shape), ahead, behind)

    def _ends_of_slide(self, states: States) -> _Ends:
        """Return the ends of the rotation that slides one state to the other along a meridian."""
        a, b, start_height = all_settled(apply(self._right, states.start))
        x, y, end_height = all_settled(apply(self._left, states.end))
        cosine = start_height * end_height + _radius(a, b) * _radius(x, y)
        side = sign(start_height - end_height)
        a, b = _meridian(a, b)
        x, y = _meridian(x, y)
        return _Ends(cosine, (x * side, y * side), (a * -side, b * -side))

    def _has(self, ends: _Ends) -> bool:
        """Say whether the word has these ends."""
        length = self.shape.length
        sides = triangle(
            ends.cosine,
            self.axes.cos_delta,
            cos_near=self.axes.cos_multiple(abs(length - 3)),
            cos_arm=self.axes.cos_multiple(length - 2),
            cos_far=self.axes.cos_multiple(length - 1),
        )
        hints = [ends.cosine, *_hints(sides, ends.ahead, ends.behind)]
        ahead = (*ends.ahead, ends.cosine)
        behind = (*ends.behind, ends.cosine)
        return has_the_ends(self.letters, self._left, self._right, ahead, behind, hints)


def has_the_ends(
    word: list[Letter],
    left: Matrix,
    right: Matrix,
    ahead: Vector,
    behind: Vector,
    hints: list[Real],
) -> bool:
    """Say whether a word takes v to `ahead` in the frame of u, and `behind` in that of v to u.

    `left` and `right` are the frames of its end axes u and v. Each test leaves out the turn that
    does not move its axis.
    """
    if not carries(word[:-1], right[2], left, ahead, hints):
        return False
    return carries(letters.inverse(word[1:]), left[2], right, behind, hints)
