"""Vectors, matrices and quaternions are tuples of exact numbers."""

from __future__ import annotations

from symeuler._algebra.forms import settled
from symeuler._trusted.exact import ONE, ZERO, Real, all_zero, atan2, rational, sqrt
from symeuler._trusted.exact.signs import sign_if_constant

Pair = tuple[Real, Real]  # a point of the plane
Vector = tuple[Real, Real, Real]
Matrix = tuple[Vector, Vector, Vector]  # rows
Quaternion = tuple[Real, Real, Real, Real]  # w, x, y, z

X: Vector = (ONE, ZERO, ZERO)
Y: Vector = (ZERO, ONE, ZERO)
Z: Vector = (ZERO, ZERO, ONE)


def dot(a: Vector, b: Vector) -> Real:
    result = ZERO
    for x, y in zip(a, b, strict=True):
        if x is ZERO or y is ZERO:  # frames are mostly zeros
            continue
        if result is ZERO:
            result = x * y
        else:
            result = result + x * y
    return result


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def scaled(a: Vector, factor: Real | int) -> Vector:
    return a[0] * factor, a[1] * factor, a[2] * factor


def added(a: Vector, b: Vector) -> Vector:
    return a[0] + b[0], a[1] + b[1], a[2] + b[2]


def apply(matrix: Matrix, a: Vector) -> Vector:
    return dot(matrix[0], a), dot(matrix[1], a), dot(matrix[2], a)


def transposed(m: Matrix) -> Matrix:
    return (m[0][0], m[1][0], m[2][0]), (m[0][1], m[1][1], m[2][1]), (m[0][2], m[1][2], m[2][2])


def all_settled(a: Vector) -> Vector:
    """Return the vector with each entry in a short form."""
    return settled(a[0]), settled(a[1]), settled(a[2])


def polar(a: Vector) -> tuple[Real, Vector]:
    """Return the length and the direction. The zero vector has length ZERO itself."""
    a = all_settled(a)
    present = [x for x in a if not x.is_literally(0)]
    if not present:
        return ZERO, a
    if len(present) == 1:
        side = sign_if_constant(present[0])
        if side:
            return present[0] * side, _along_its_coordinate(a, side)
    if not any(x.args for x in a):
        size = sqrt(dot(a, a))
        is_one_root = size.args and not size.args[0].args
        if is_one_root:  # whole numbers over one root are short as they stand
            return size, scaled(a, 1 / size)
    size = settled(sqrt(settled(dot(a, a))))
    return size, all_settled(scaled(a, 1 / size))


def _along_its_coordinate(a: Vector, side: int) -> Vector:
    """Return the direction of a vector that has one entry that is not 0, of the sign `side`."""
    if not a[0].is_literally(0):
        return rational(side), ZERO, ZERO
    if not a[1].is_literally(0):
        return ZERO, rational(side), ZERO
    return ZERO, ZERO, rational(side)


def length(a: Vector) -> Real:
    """Return the length, which is ZERO itself for the zero vector."""
    if all_zero(*a):
        return ZERO
    return sqrt(dot(a, a))


def angle_between(a: Vector, b: Vector) -> Real:
    """Return the angle between two vectors, from 0 to π."""
    return atan2(length(cross(a, b)), dot(a, b))


def direction_of(point: Pair) -> Real:
    """Return the angle from the x axis to a point (x, y)."""
    x, y = point
    return atan2(y, x)


def azimuth_legs(unit: Vector, start: Vector, end: Vector) -> Pair:
    """Return an (x, y) whose direction is the `azimuth`."""
    along = dot(unit, start) * dot(unit, end)
    return dot(start, end) - along, dot(unit, cross(start, end))


def azimuth(unit: Vector, start: Vector, end: Vector) -> Real:
    """Return the turn about the axis from one direction to another. Neither may lie along it."""
    return direction_of(azimuth_legs(unit, start, end))


def times(first: Pair, second: Pair) -> Pair:
    """Return the product of two pairs as complex numbers."""
    a, b = first
    c, d = second
    return a * c - b * d, a * d + b * c


def quaternion_product(p: Quaternion, q: Quaternion) -> Quaternion:
    a, b, c, d = p
    w, x, y, z = q
    return (
        a * w - b * x - c * y - d * z,
        a * x + b * w + c * z - d * y,
        a * y + c * w + d * x - b * z,
        a * z + d * w + b * y - c * x,
    )


def quaternion_dot(p: Quaternion, q: Quaternion) -> Real:
    return p[0] * q[0] + dot(p[1:], q[1:])
