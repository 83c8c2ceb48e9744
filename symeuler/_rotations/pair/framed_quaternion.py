"""This module gives θ, φ₁ and φ₂ by the target's quaternion between the frames of the end axes.

That quaternion (w, x, y, z) is Rz(φ₁)·Ry(θ)·Rz(φ₂), in SU(2) too. So

    w + iz = cos(θ/2)·e^{i(φ₁ + φ₂)/2},        y − ix = sin(θ/2)·e^{i(φ₁ − φ₂)/2},

up to its length. For a long product these are much shorter than the entries of its matrix.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from symeuler._algebra.forms import settled, size
from symeuler._algebra.forms.patterns import has_an_arc
from symeuler._algebra.forms.tidying import AngleTidier
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.vectors import Quaternion, apply, quaternion_product
from symeuler._trusted.exact import ONE, ZERO, Real, atan, atan2, cos, sin
from symeuler._trusted.exact.elementary import square_root

SHORT_EULER_ANGLE = 48  # tokens up to which θ, φ₁ or φ₂ reads better without the quaternion
_LONGEST_FACTORED = 4 * SHORT_EULER_ANGLE  # a longer component is unlikely to factor to that size


class FramedQuaternion(NamedTuple):
    """This is the target's quaternion between the frames of the end axes, of any length."""

    components: Quaternion
    norm: Real  # its squared length

    @property
    def cos_theta(self) -> Real:
        w, x, y, z = self.components
        return (w**2 + z**2 - x**2 - y**2) / self.norm


def framed(target: Target, axes: AxisPair, shape: Shape, tidier: AngleTidier) -> FramedQuaternion:
    """Return the target's quaternion between the frames of a shape's end axes, in short forms."""
    norm = target.norm
    w, x, y, z = (_short(component, tidier) for component in target.quaternion)
    x, y, z = apply(axes.frame(shape.left), (x, y, z))
    if shape.left != shape.right:
        # One frame is the other, half-turned about the axes' bisector.
        if has_an_arc(axes.delta):
            tangent = settled(axes.sin_delta / (1 + axes.cos_delta))  # of δ/2
            half_turn = (ZERO, tangent, ZERO, ONE)
            norm *= 1 + tangent**2
        else:
            half_turn = (ZERO, sin(axes.delta / 2), ZERO, cos(axes.delta / 2))
        w, x, y, z = quaternion_product((w, x, y, z), half_turn)
    w, x, y, z = (_short(component, tidier) for component in (w, x, y, z))
    return FramedQuaternion((w, x, y, z), tidier.shrink(norm))


def _short(component: Real, tidier: AngleTidier) -> Real:
    """Return a component factored, if that is short.

    That of a long product stays as it was multiplied, which names its parts.
    """
    if size(component) > _LONGEST_FACTORED:
        return component
    factored = tidier.number(component)
    if size(factored) > SHORT_EULER_ANGLE:
        return component
    return factored


def euler_angle(role: str, quaternion: Sequence[Real]) -> Real:
    """Return the angle with the role "theta", "phi1" or "phi2"."""
    w, x, y, z = quaternion
    if role == "theta":
        return 2 * atan(square_root((x**2 + y**2) / (w**2 + z**2)))
    if role == "phi1":
        return atan2(y * z - w * x, x * z + w * y)
    return atan2(y * z + w * x, w * y - x * z)
