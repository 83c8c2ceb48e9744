"""Vectors and quaternions as tuples of exact numbers."""

from __future__ import annotations

from symeuler._algebra.forms import settled
from symeuler._trusted.exact import ONE, ZERO, Real, all_zero, atan2, rational, sqrt
from symeuler._trusted.exact.signs import sign_if_constant

Vector = tuple[Real, Real, Real]
Matrix = tuple[Vector, Vector, Vector]  # rows
Quaternion = tuple[Real, Real, Real, Real]  # w, x, y, z

X: Vector = (ONE, ZERO, ZERO)
Y: Vector = (ZERO, ONE, ZERO)
Z: Vector = (ZERO, ZERO, ONE)


def dot(a: Vector, b: Vector) -> Real:
    result = ZERO
    for x, y in zip(a, b, strict=True):
        if x is not ZERO and y is not ZERO:  # frames are mostly zeros
            result = x * y if result is ZERO else result + x * y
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
    return settled(a[0]), settled(a[1]), settled(a[2])


def polar(a: Vector) -> tuple[Real, Vector]:
    """The length and the direction. The zero vector has length ZERO itself."""
    a = all_settled(a)
    present = [x for x in a if not x.is_literally(0)]
    if not present:
        return ZERO, a
    if len(present) == 1 and (side := sign_if_constant(present[0])):
        x, y, z = (rational(side) if entry is present[0] else ZERO for entry in a)
        return present[0] * side, (x, y, z)
    if not any(x.args for x in a) and (size := sqrt(dot(a, a))).args and not size.args[0].args:
        return size, scaled(a, 1 / size)  # whole numbers over one root are short as they stand
    size = settled(sqrt(settled(dot(a, a))))
    return size, all_settled(scaled(a, 1 / size))


def angle_between(a: Vector, b: Vector) -> Real:
    normal = cross(a, b)
    return atan2(ZERO if all_zero(*normal) else sqrt(dot(normal, normal)), dot(a, b))


def azimuth(unit: Vector, start: Vector, end: Vector) -> Real:
    """The turn about the axis from one direction to another. Neither lies along it."""
    along = dot(unit, start) * dot(unit, end)
    return atan2(dot(unit, cross(start, end)), dot(start, end) - along)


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
