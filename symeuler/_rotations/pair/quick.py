"""A first pass in 128-bit integers, which settles a target that is clear of every boundary and tie.

Each decision is made only if it clears a proved bound on the error; otherwise the pass gives up and
exact numbers take over. In units of 2⁻¹²⁸, the inputs are off by at most 2. An entry of the target
between two frames is a sum of nine products of three inputs, each at most 1 in size, so with its
roundings it is off by less than 64. The legs of the triangle add two such errors, and its squared
height multiplies each by at most 2: all are off by less than `_ERROR`.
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

_ERROR = 1 << 9
_ONE, _TURN = 1 << BITS, 2 * FIXED_PI
_SMALLEST = 1 << (BITS - 48)  # for a length that is divided by
_FINE_BITS = BITS + 64
_KNOWN_COSINES = 12


class Sketch(NamedTuple):
    """The quickest word. Each of its three free angles is off by less than `error`."""

    word: WordOf[int]
    branch: int
    error: int


class _Constants:
    """One pair of axes in fixed point."""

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
    return [[fixed_point(x, BITS) for x in row] for row in rows]


class _Fixed(Numbers[int]):
    """For one target. `error` bounds the error of every cosine and angle made so far."""

    zero, pi = 0, FIXED_PI

    def __init__(self, axes: AxisPair) -> None:
        self.axes, self.error = axes, _ERROR
        self.constants = _CONSTANTS.get(axes) or _CONSTANTS.setdefault(axes, _Constants(axes))

    def cos_multiple(self, n: int) -> int:
        if n < len(self.constants.cosines):
            return self.constants.cosines[n]
        # The multiple is below 2⁵⁰, so the ball is narrower than 2⁻¹⁴⁰.
        m, _, e = ball.cos_sin((n * self.constants.fine_delta, 2 * n, -_FINE_BITS), BITS + 16)[0]
        return m << (e + BITS) if e + BITS >= 0 else m >> -(e + BITS)

    def times(self, a: int, b: int) -> int:
        return a * b >> BITS

    def sign(self, x: int) -> int:
        if abs(x) < self.error:
            raise Unclear
        return 1 if x > 0 else -1

    def all_zero(self, *numbers: int) -> bool:
        if max(map(abs, numbers)) < self.error:
            raise Unclear
        return False

    def sqrt(self, x: int) -> int:
        """Of the triangle's squared height.

        The height is off by _ERROR/height at most. It is also a lower bound on the length of each
        point whose angle is taken, which turns an error in the point into one in its angle.
        """
        height = isqrt(max(0, x) << BITS)
        if height < _SMALLEST:
            raise Unclear
        error = 8 * (_ERROR << (2 * (BITS + 1 - height.bit_length()))) + 4 * ATAN2_ERROR
        self.error = max(self.error, error)
        return height

    def atan2(self, y: int, x: int) -> int:
        return fixed_point_atan.atan2(y, x)

    def steps(self, cosine: int) -> int:
        """θ is off by less than √(2·_ERROR/2¹²⁸) < δ, so one step less is not too many."""
        if self.constants.delta < _SMALLEST:
            raise Unclear
        sine = isqrt(max(0, _ONE * _ONE - cosine * cosine))
        return fixed_point_atan.atan2(sine, cosine) // self.constants.delta - 1

    def turns(self, angle: int, signed: bool) -> int:
        turns, rest = divmod(angle + FIXED_PI if signed else angle, _TURN)
        if not self.error < rest < _TURN - self.error:
            raise Unclear
        return turns

    def duration(self, turned: tuple[int, int]) -> int:
        return turned[0] * _ONE + turned[1] * self.constants.pace

    def first_least(self, costs: Sequence[int]) -> int:
        """The runs of two words differ by a half-turn at most, so their errors cancel."""
        least, second = sorted(costs)[:2]
        if second - least <= 8 * self.error * max(_ONE, self.constants.pace):
            raise Unclear
        return costs.index(least)


class _FixedView(ViewOf[int]):
    numbers: _Fixed

    def __init__(self, matrix: Matrix, axes: AxisPair) -> None:
        self.numbers = _Fixed(axes)
        self._frames = self.numbers.constants.frames
        (a, b, c), (d, e, f), (g, h, i) = _fixed(matrix)
        self._images = [
            [
                (a * x + b * y + c * z, d * x + e * y + f * z, g * x + h * y + i * z)
                for x, y, z in frame
            ]
            for frame in self._frames
        ]
        self._cosines = [[self.entry(shape, 2, 2) for shape in shapes(n)] for n in (2, 1)]

    def entry(self, shape: Shape, row: int, column: int) -> int:
        a, b, c = self._frames[shape.left - 1][row]
        x, y, z = self._images[shape.right - 1][column]
        return (a * x + b * y + c * z) >> (2 * BITS)

    def cosine(self, shape: Shape) -> int:
        return self._cosines[shape.length % 2][shape.left - 1]


def sketch(matrix: Matrix, axes: AxisPair, signed: bool) -> Sketch | None:
    """The word that the exact solver would choose, if this pass can tell. It is on no boundary."""
    view = _FixedView(matrix, axes)
    numbers = view.numbers
    try:
        raw = [word for shape in shortest_shapes(view) for word in words_of(view, shape)]
        words = [in_range(numbers, word, signed) for word in raw]
        best = quickest(numbers, words, signed)
    except Unclear:
        return None
    return Sketch(best, words.index(best) % 2, numbers.error)
