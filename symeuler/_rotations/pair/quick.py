"""A first pass in 128-bit integers settles a target that is clear of every boundary and tie.

Each decision is made only if it clears a proved bound on the error; otherwise the pass gives up and
exact numbers take over. In units of 2⁻¹²⁸, the inputs are off by at most 2. An entry of the target
between two frames is a sum of nine products of three inputs, each at most 1 in size, so with its
roundings it is off by less than 64. The legs of the triangle add two such errors, and its squared
height multiplies each by at most 2: all are off by less than `_ERROR`.

For example, with axes 30° apart Rx(1)·Ry(2) is settled here. Rx(60°) lies exactly on the edge of
the shape 121, which no number of bits can show:

>>> from symeuler._rotations.geometry.target import Target, product
>>> from symeuler._rotations.geometry.vectors import X, Y
>>> from symeuler._trusted.exact import ONE, PI
>>> axes = AxisPair.of_angle(PI / 6)
>>> clear = product([Target.of_turn(X, ONE), Target.of_turn(Y, 2 * ONE)])
>>> sketch(clear.matrix, axes, signed=False).word.shape.length
4
>>> sketch(Target.of_turn(X, PI / 3).matrix, axes, signed=False) is None
True
"""

from __future__ import annotations

from collections.abc import Sequence
from math import isqrt
from typing import NamedTuple
from weakref import WeakKeyDictionary

from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.euler_view import ViewOf
from symeuler._rotations.geometry.number_kinds import Numbers, Unclear
from symeuler._rotations.geometry.shape import Shape, shapes
from symeuler._rotations.geometry.vectors import Matrix
from symeuler._rotations.geometry.word import WordOf
from symeuler._rotations.pair.angles import words_of
from symeuler._rotations.pair.choice import in_range, quickest
from symeuler._rotations.pair.count import shortest_shapes
from symeuler._trusted.exact import ball, cos, fixed_point_atan
from symeuler._trusted.exact.digits import fixed_point
from symeuler._trusted.exact.fixed_point_atan import ATAN2_ERROR, BITS, FIXED_PI

BALL_OF_PI = (FIXED_PI, 2, -BITS)  # π in fixed point is off by at most 2 units
_ERROR = 1 << 9
_ONE = 1 << BITS
_TURN = 2 * FIXED_PI
_SMALLEST = 1 << (BITS - 48)  # for a length that is divided by
_FINE_BITS = BITS + 64  # so that a multiple of δ below 2⁵⁰ is still right to the last bit
_COSINE_BITS = BITS + 16  # so that rounding such a multiple's cosine costs less than a unit
_KNOWN_COSINES = 12  # multiples of δ whose cosines are kept, since most words are no longer
_BRANCHES = 2  # words of each shape: this pass gives up wherever they meet


class Sketch(NamedTuple):
    """A sketch holds the quickest word, whose three free angles are off by less than `error`."""

    word: WordOf[int]
    branch: int
    error: int


class _Constants:
    """This holds one pair of axes in fixed point."""

    def __init__(self, axes: AxisPair) -> None:
        self.frames = [_fixed(axes.frame(axis)) for axis in (1, 2)]
        self.delta = fixed_point(axes.delta, BITS)
        self.fine_delta = fixed_point(axes.delta, _FINE_BITS)
        # Times are counted in units of the first axis's.
        self.pace = fixed_point(axes.speeds[0] / axes.speeds[1], BITS)
        known = range(min(axes.order, _KNOWN_COSINES))
        self.cosines = [fixed_point(cos(axes.delta * n), BITS) for n in known]


_CONSTANTS: WeakKeyDictionary[AxisPair, _Constants] = WeakKeyDictionary()


def _fixed(rows: Matrix) -> list[list[int]]:
    """Return a matrix in fixed point."""
    return [[fixed_point(x, BITS), fixed_point(y, BITS), fixed_point(z, BITS)] for x, y, z in rows]


class _Fixed(Numbers[int]):
    """This arithmetic serves one target. `error` bounds that of each cosine and angle so far."""

    zero = 0
    pi = FIXED_PI

    def __init__(self, axes: AxisPair) -> None:
        self.axes = axes
        self.error = _ERROR
        constants = _CONSTANTS.get(axes)
        if constants is None:
            constants = _Constants(axes)
            _CONSTANTS[axes] = constants
        self.constants = constants

    def cos_multiple(self, n: int) -> int:
        """Return cos(nδ) from those that are kept, or else as the midpoint of a ball."""
        if n < len(self.constants.cosines):
            return self.constants.cosines[n]
        # The multiple is below 2⁵⁰, so the ball is narrower than 2⁻¹⁴⁰.
        multiple = (n * self.constants.fine_delta, 2 * n, -_FINE_BITS)
        cosine, _ = ball.cos_sin(multiple, _COSINE_BITS)
        midpoint, _, exponent = cosine
        shift = exponent + BITS
        if shift >= 0:
            return midpoint << shift
        return midpoint >> -shift

    def times(self, a: int, b: int) -> int:
        return a * b >> BITS

    def sign(self, x: int) -> int:
        if abs(x) < self.error:
            raise Unclear
        if x > 0:
            return 1
        return -1

    def all_zero(self, *numbers: int) -> bool:
        if max(map(abs, numbers)) < self.error:
            raise Unclear
        return False

    def sqrt(self, x: int) -> int:
        """Return the triangle's height from its square, and raise `error` to suit the angles.

        The height is off by _ERROR/height at most. It is also a lower bound on the length of each
        point whose angle is taken, which turns an error in the point into one in its angle.
        """
        height = isqrt(max(0, x) << BITS)
        if height < _SMALLEST:
            raise Unclear
        lost_bits = BITS + 1 - height.bit_length()  # 1/height is at most 2 to this power
        error = 8 * (_ERROR << (2 * lost_bits)) + 4 * ATAN2_ERROR
        self.error = max(self.error, error)
        return height

    def atan2(self, y: int, x: int) -> int:
        return fixed_point_atan.atan2(y, x)

    def steps(self, cosine: int) -> int:
        """Return a lower bound on θ/δ.

        θ is off by less than √(2·_ERROR/2¹²⁸) < δ, so one step less is not too many.
        """
        if self.constants.delta < _SMALLEST:
            raise Unclear
        sine = isqrt(max(0, _ONE * _ONE - cosine * cosine))
        theta = fixed_point_atan.atan2(sine, cosine)
        return theta // self.constants.delta - 1

    def turns(self, angle: int, signed: bool) -> int:
        if signed:
            angle += FIXED_PI
        turns, rest = divmod(angle, _TURN)
        if not self.error < rest < _TURN - self.error:
            raise Unclear
        return turns

    def duration(self, turned: tuple[int, int]) -> int:
        return turned[0] * _ONE + turned[1] * self.constants.pace

    def first_least(self, costs: Sequence[int]) -> int:
        """Return the place of the least cost, if it is clearly less than the next.

        The runs of two words differ by a half-turn at most, so their errors cancel.
        """
        least, second = sorted(costs)[:2]
        if second - least <= 8 * self.error * max(_ONE, self.constants.pace):
            raise Unclear
        return costs.index(least)


class _FixedView(ViewOf[int]):
    """This is the view of one target in fixed point."""

    numbers: _Fixed

    def __init__(self, matrix: Matrix, axes: AxisPair) -> None:
        self.numbers = _Fixed(axes)
        self._frames = self.numbers.constants.frames
        (a, b, c), (d, e, f), (g, h, i) = _fixed(matrix)
        self._images = []  # of each frame's rows under the target, with twice the bits
        for frame in self._frames:
            images = [
                (a * x + b * y + c * z, d * x + e * y + f * z, g * x + h * y + i * z)
                for x, y, z in frame
            ]
            self._images.append(images)
        # cos θ depends only on the leftmost axis, and on whether the length is even or odd.
        even = [self.entry(shape, 2, 2) for shape in shapes(2)]
        odd = [self.entry(shape, 2, 2) for shape in shapes(1)]
        self._cosines = [even, odd]

    def entry(self, shape: Shape, row: int, column: int) -> int:
        a, b, c = self._frames[shape.left - 1][row]
        x, y, z = self._images[shape.right - 1][column]
        return (a * x + b * y + c * z) >> (2 * BITS)

    def cosine(self, shape: Shape) -> int:
        return self._cosines[shape.length % 2][shape.left - 1]


def sketch(matrix: Matrix, axes: AxisPair, signed: bool) -> Sketch | None:
    """Return the word that the exact solver would choose, or None if this pass cannot tell.

    A word that is returned is on no boundary.
    """
    view = _FixedView(matrix, axes)
    numbers = view.numbers
    try:
        raw: list[WordOf[int]] = []
        for shape in shortest_shapes(view):
            raw += words_of(view, shape)
        words = [in_range(numbers, word, signed) for word in raw]
        best = quickest(numbers, words, signed)
    except Unclear:
        return None
    branch = words.index(best) % _BRANCHES
    return Sketch(best, branch, numbers.error)
