"""This module brings two generators to the canonical form of §2: Z₁ = S₁₂, Z₂ = ρS₁₂ + S₂₃.

The new third axis is opposite to the first generator's, and the new second axis is perpendicular
to both generators. Then ρ is the cotangent of the angle between them, which is 45° here.

>>> from symeuler._trusted.exact import ONE, ZERO, is_zero
>>> frame = CanonicalFrame.of((ONE, ZERO, ZERO), (ONE, ONE, ZERO))
>>> is_zero(frame.rho - 1)
True
"""

from __future__ import annotations

from dataclasses import dataclass

from symeuler._algebra.forms import settled
from symeuler._rotations.geometry.vectors import (
    Matrix,
    Vector,
    all_settled,
    apply,
    cross,
    dot,
    polar,
    scaled,
    transposed,
)
from symeuler._trusted.exact import Real
from symeuler._trusted.numbers.number_reader import NumberReader
from symeuler._trusted.syntax.names import SWAP
from symeuler._trusted.syntax.tree import children


def conjugated(t: Matrix, x: Matrix) -> Matrix:
    """Return T·X·Tᵀ. Each of its columns is T·X times a row of T."""
    first, second, third = (apply(t, apply(x, row)) for row in t)
    return transposed((first, second, third))


@dataclass(frozen=True, eq=False)
class CanonicalFrame:
    """In this frame T·Z₁·Tᵀ = λ₁·S₁₂ and T·Z₂·Tᵀ = d·(ρS₁₂ + S₂₃), as in (8) and (9).

    Both λ₁ and d are positive.
    """

    change: Matrix  # T = T₂T₁
    lambda1: Real
    d: Real
    psi: Real  # the cosine of the angle between the axes
    sine: Real  # √(1 − ψ²), which is 1/√(1 + ρ²)

    @staticmethod
    def of(first: Vector, second: Vector) -> CanonicalFrame:
        """Return the frame of two angular velocities that are not parallel."""
        first_speed, first_axis = polar(first)
        second_speed, second_axis = polar(second)
        sine, y_axis = polar(cross(first_axis, second_axis))
        z_axis = scaled(first_axis, -1)  # S₁₂ turns about −z, and S₂₃ about −x
        x_axis = all_settled(cross(y_axis, z_axis))
        return CanonicalFrame(
            change=(x_axis, y_axis, z_axis),
            lambda1=first_speed,
            d=settled(second_speed * sine),
            psi=settled(dot(first_axis, second_axis)),
            sine=sine,
        )

    @property
    def rho(self) -> Real:
        """Return ρ, the cotangent of the angle between the axes."""
        return self.psi / self.sine

    @property
    def swap(self) -> Matrix:
        """Return the T̃ of (26), which exchanges the two axes."""
        reader = NumberReader({"psi": self.psi, "sine": self.sine})
        first, second, third = map(reader.vector, children(SWAP))
        return first, second, third
