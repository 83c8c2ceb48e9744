"""§2: any two generators in the canonical form Z₁ = S₁₂, Z₂ = ρS₁₂ + S₂₃."""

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
from symeuler._trusted.exact import ONE, ZERO, Real


def conjugated(t: Matrix, x: Matrix) -> Matrix:
    """T·X·Tᵀ"""
    a, b, c = (apply(t, apply(x, row)) for row in t)
    return transposed((a, b, c))


@dataclass(frozen=True, eq=False)
class CanonicalFrame:
    """T·Z₁·Tᵀ = λ₁·S₁₂ and T·Z₂·Tᵀ = d·(ρS₁₂ + S₂₃), as in (8) and (9). Here λ₁, d > 0."""

    change: Matrix  # T = T₂T₁
    lambda1: Real
    d: Real
    psi: Real
    sine: Real  # √(1 − ψ²), which is 1/√(1 + ρ²)

    @staticmethod
    def of(first: Vector, second: Vector) -> CanonicalFrame:
        """From angular velocities that are not parallel. S₁₂ turns about −z, and S₂₃ about −x."""
        (lambda1, a), (speed, b) = polar(first), polar(second)
        sine, v2 = polar(cross(a, b))
        v3 = scaled(a, -1)
        return CanonicalFrame(
            (all_settled(cross(v2, v3)), v2, v3),
            lambda1,
            settled(speed * sine),
            settled(dot(a, b)),
            sine,
        )

    @property
    def rho(self) -> Real:
        return self.psi / self.sine

    @property
    def swap(self) -> Matrix:
        """The T̃ of (26)."""
        return (-self.psi, ZERO, self.sine), (ZERO, ONE, ZERO), (self.sine, ZERO, self.psi)
