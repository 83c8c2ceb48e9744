"""This module computes the paper's O(X), and the count of Theorem 3.3, as §3 writes them.

O(X) is the least number of factors when the first axis acts first. It depends only on where X takes
the south pole. The height −x₃₃ is placed among the z_k, and then one plane decides between two
counts. For ρ = 2, the half-turn about x takes that pole to the top, above z₃.

>>> frame = CanonicalFrame.of((ZERO, ZERO, -ONE), (-ONE, ZERO, -2 * ONE))
>>> half_turn = ((ONE, ZERO, ZERO), (ZERO, -ONE, ZERO), (ZERO, ZERO, -ONE))
>>> order = PaperRoute(frame).order(half_turn)
>>> order.k, order.count
(3, 8)
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from symeuler._algebra.forms import shrunk
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.vectors import Matrix
from symeuler._rotations.paper.canonical_frame import CanonicalFrame, conjugated
from symeuler._rotations.paper.z_and_f import Heights
from symeuler._trusted.exact import ONE, ZERO, Real, absolute, sign


@dataclass(frozen=True, eq=False)
class Inequality:
    """An inequality is one test on the way to O(X). Its names are in the statement language."""

    left_name: str
    right_name: str
    left: Real
    right: Real
    sign: int  # of left − right


@dataclass(frozen=True, eq=False)
class Order:
    """An order is a value of O(X), with the tests that show it."""

    count: int
    k: int | None  # the k̃ of (21), where it is needed
    comparisons: tuple[Inequality, ...]


def _compared(left_name: str, left: Real, right_name: str, right: Real) -> Inequality:
    return Inequality(left_name, right_name, left, right, sign(left - right))


class PaperRoute:
    """This is the paper's way to the count, for one pair of axes."""

    def __init__(self, frame: CanonicalFrame) -> None:
        self.frame = frame
        self.rho = frame.rho
        self.side = sign(frame.psi)  # which is the sign of ρ

    @staticmethod
    def of(axes: AxisPair) -> PaperRoute:
        return PaperRoute(CanonicalFrame.of(*axes.vectors))

    @cached_property
    def sequences(self) -> Heights | None:
        """Return z and f, or None at ρ = 0, where f is undefined and the problem is Euler's."""
        if self.side == 0:
            return None
        return Heights(self.rho, shrunk(self.frame.sine**2))

    def both(self, x: Matrix) -> tuple[Order, Order]:
        """Return O(X) and O(T̃XT̃ᵀ), for an X in the axes' own coordinates. The lesser is (30)."""
        canonical = conjugated(self.frame.change, x)
        swapped = conjugated(self.frame.swap, canonical)
        return self.order(canonical), self.order(swapped)

    def order(self, x: Matrix) -> Order:
        """Return O(X), for an X in the canonical frame. As in the paper, the identity has 1."""
        x13 = x[0][2]
        x33 = x[2][2]
        to_z0 = _compared("-x33", -x33, "z(0)", -ONE)
        if to_z0.sign == 0:
            return Order(1, None, (to_z0,))
        sequences = self.sequences
        if sequences is None:
            z1 = ONE
            plane = ZERO
        else:
            z1 = sequences.z(1)
            plane = self.rho * (1 - x33)
        to_z1 = _compared("-x33", -x33, "z(1)", z1)
        if to_z1.sign > 0:
            return self._order_above_z1(x13, x33)
        to_plane = _compared("x13", x13, "rho*(1 - x33)", plane)
        comparisons = (to_z0, to_z1, to_plane)
        if to_plane.sign == 0:
            return Order(2, None, comparisons)
        return Order(3, None, comparisons)

    def _order_above_z1(self, x13: Real, x33: Real) -> Order:
        """Return O(X) by (21) to (23), where the height −x₃₃ is above z₁."""
        sequences = self.sequences
        assert sequences is not None  # at ρ = 0, z₁ is the top of the sphere
        k = sequences.highest_below(-x33)
        comparisons = [_compared("-x33", -x33, f"z({k})", sequences.z(k))]
        if k < sequences.kbar:
            comparisons.append(_compared("-x33", -x33, f"z({k + 1})", sequences.z(k + 1)))
        plane = -absolute(self.rho) * (x33 + sequences.f(k))
        to_plane = _compared("sign(rho)*x13", x13 * self.side, f"-abs(rho)*(x33 + f({k}))", plane)
        comparisons.append(to_plane)
        if to_plane.sign >= 0:
            return Order(2 * k + 2, k, tuple(comparisons))
        return Order(2 * k + 3, k, tuple(comparisons))
