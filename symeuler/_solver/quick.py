"""A first pass in 128-bit integers, which settles a target that is clear of every boundary and tie.

Each decision is made only if it clears a proved bound on the error; otherwise the pass gives up and
exact numbers take over. In units of 2⁻¹²⁸, the inputs are off by at most 2. An entry of the target
between two frames is a sum of nine products of three inputs, each at most 1 in size, so with its
roundings it is off by less than 64. The legs of the triangle add two such errors, and its squared
height multiplies each by at most 2: all are off by less than `_ERROR`.
"""

from __future__ import annotations

from math import isqrt
from typing import NamedTuple
from weakref import WeakKeyDictionary

from symeuler._exact import ball, cos
from symeuler._exact.digits import fixed_point
from symeuler._exact.fixed import ATAN2_ERROR, BITS, FIXED_PI, atan2
from symeuler._geometry.axes import AxisPair
from symeuler._geometry.shape import Shape, shapes
from symeuler._geometry.triangle import triangle
from symeuler._geometry.vectors import Matrix

_ERROR = 1 << 9
_ONE, _TURN = 1 << BITS, 2 * FIXED_PI
_SMALLEST = 1 << (BITS - 48)  # for a length that is divided by
_FINE_BITS = BITS + 64
_LONGEST_SCAN = 12  # a longer word starts from a division
_Rows = list[list[int]]


class _Unclear(Exception):
    """Too near a boundary or a tie to say."""


class Sketch(NamedTuple):
    """The quickest word. Each of its three free angles is off by less than `error`."""

    shape: Shape
    branch: int
    angles: tuple[int, int, int]
    error: int


class _Fixed:
    """One pair of axes in fixed point."""

    def __init__(self, axes: AxisPair) -> None:
        self.frames = [_fixed(axes.frame(axis)) for axis in (1, 2)]
        self.delta, self.flip, self.order = fixed_point(axes.delta, BITS), axes.flip, axes.order
        # Times are compared in units of the first axis's.
        self.pace = (_ONE, fixed_point(axes.speeds[0] / axes.speeds[1], BITS))
        self.fine_delta = fixed_point(axes.delta, _FINE_BITS)
        known = range(min(self.order, _LONGEST_SCAN))
        self.cosines = [fixed_point(cos(axes.delta * n), BITS) for n in known]


_FIXED: WeakKeyDictionary[AxisPair, _Fixed] = WeakKeyDictionary()


def _fixed(rows: Matrix) -> _Rows:
    return [[fixed_point(x, BITS) for x in row] for row in rows]


class _Pass:
    def __init__(self, matrix: Matrix, axes: AxisPair) -> None:
        self.fixed = _FIXED.get(axes) or _FIXED.setdefault(axes, _Fixed(axes))
        (a, b, c), (d, e, f), (g, h, i) = _fixed(matrix)
        self.images = [
            [
                (a * x + b * y + c * z, d * x + e * y + f * z, g * x + h * y + i * z)
                for x, y, z in frame
            ]
            for frame in self.fixed.frames
        ]

    def entry(self, shape: Shape, row: int, column: int) -> int:
        a, b, c = self.fixed.frames[shape.left - 1][row]
        x, y, z = self.images[shape.right - 1][column]
        return (a * x + b * y + c * z) >> (2 * BITS)

    def cosine(self, multiple: int) -> int:
        if multiple < len(self.fixed.cosines):
            return self.fixed.cosines[multiple]
        # The multiple is below 2⁵⁰, so the ball is narrower than 2⁻¹⁴⁰.
        angle = multiple * self.fixed.fine_delta, 2 * multiple, -_FINE_BITS
        m, _, e = ball.cos_sin(angle, BITS + 16)[0]
        return m << (e + BITS) if e + BITS >= 0 else m >> -(e + BITS)

    def reaches(self, shape: Shape) -> bool:
        if shape.length >= self.fixed.order:
            return True
        slack = self.entry(shape, 2, 2) - self.cosine(shape.length - 1)
        if abs(slack) < _ERROR:
            raise _Unclear
        return slack > 0 and shape.length > 2

    def shortest_shapes(self) -> list[Shape]:
        length = 1
        while not (found := [shape for shape in shapes(length) if self.reaches(shape)]):
            length += 1
            if length == 4 and self.fixed.order > _LONGEST_SCAN:
                if self.fixed.delta < _SMALLEST:
                    raise _Unclear
                # θ is off by less than √(2·_ERROR/2¹²⁸) < δ, so this length is not too long.
                c = min(_ONE, max(self.entry(shape, 2, 2) for shape in (*shapes(3), *shapes(4))))
                length = max(4, atan2(isqrt(max(0, _ONE * _ONE - c * c)), c) // self.fixed.delta)
        return found

    def sketches(self, shape: Shape, signed: bool) -> list[Sketch]:
        near, arm, far = (self.cosine(shape.length - k) for k in (3, 2, 1))
        inputs = self.entry(shape, 2, 2), self.cosine(1), near, arm, far
        sides = triangle(*map(_Scaled, inputs))
        height = isqrt(max(0, sides.height_squared) << BITS)
        if height < _SMALLEST:
            raise _Unclear
        # The height is off by _ERROR/height at most. It is also a lower bound on the length of each
        # (x, y) below, which turns an error in the point into one in its angle.
        error = 8 * (_ERROR << (2 * (BITS + 1 - height.bit_length()))) + 4 * ATAN2_ERROR
        first = atan2(self.entry(shape, 1, 2), self.entry(shape, 0, 2))
        last = atan2(self.entry(shape, 2, 1), -self.entry(shape, 2, 0)) - FIXED_PI
        middle, alpha, gamma = (atan2(height, leg) for leg in sides[1:])
        flip = self.fixed.flip
        left, inner = (1, flip) if shape.left == 1 else (flip, 1)
        right = left if shape.length % 2 else inner
        found = []
        for branch, side in ((0, 1), (1, -1)):
            angles = (
                _in_range((first + side * alpha) * left, error, signed),
                _in_range(side * middle * inner, error, signed),
                _in_range((last + side * gamma) * right, error, signed),
            )
            found.append(Sketch(shape, branch, angles, error))
        return found

    def time(self, sketch: Sketch) -> int:
        shape, (first, second, last), pace = sketch.shape, sketch.angles, self.fixed.pace
        # Every candidate has (s − 3)//2 whole pairs of half-turns, so only an odd one is counted.
        first = abs(first) + FIXED_PI * (shape.length % 2 == 0)
        return (
            first * pace[shape.left - 1]
            + abs(second) * pace[2 - shape.left]
            + abs(last) * pace[shape.right - 1]
        )


class _Scaled(int):
    """A fixed-point number, so that `triangle` serves here too."""

    def __sub__(self, other: int) -> _Scaled:
        return _Scaled(int.__sub__(self, other))

    def __mul__(self, other: int) -> _Scaled:
        return _Scaled(int.__mul__(self, other) >> BITS)


def _in_range(angle: int, error: int, signed: bool) -> int:
    start = -FIXED_PI if signed else 0
    reduced = (angle - start) % _TURN
    if not error < reduced < _TURN - error:
        raise _Unclear
    return reduced + start


def sketch(matrix: Matrix, axes: AxisPair, signed: bool) -> Sketch | None:
    """The word that the exact solver would choose, if this pass can tell. It is on no boundary."""
    quick = _Pass(matrix, axes)
    try:
        found = [s for shape in quick.shortest_shapes() for s in quick.sketches(shape, signed)]
    except _Unclear:
        return None
    times = sorted((quick.time(s), k) for k, s in enumerate(found))
    doubt = 8 * max(s.error for s in found) * max(quick.fixed.pace)
    return found[times[0][1]] if times[1][0] - times[0][0] > doubt else None
