"""The paper's O(X), and Theorem 3.3, as §3 writes them."""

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
    """One test on the way to O(X). The names are in the statement language."""

    left_name: str
    right_name: str
    left: Real
    right: Real
    sign: int  # of left − right


@dataclass(frozen=True, eq=False)
class Order:
    count: int
    k: int | None  # the k̃ of (21), where it is needed
    comparisons: tuple[Inequality, ...]


class PaperRoute:
    def __init__(self, frame: CanonicalFrame) -> None:
        self.frame = frame
        self.rho = frame.rho
        self.side = sign(frame.psi)

    @staticmethod
    def of(axes: AxisPair) -> PaperRoute:
        return PaperRoute(CanonicalFrame.of(*axes.vectors))

    @cached_property
    def sequences(self) -> Heights | None:
        """None at ρ = 0, where f is undefined and the problem is Euler's."""
        return Heights(self.rho, shrunk(self.frame.sine**2)) if self.side else None

    def order(self, x: Matrix) -> Order:
        """O(X) for an X in the canonical frame. Like the paper, it gives the identity 1."""
        x13, x33, sequences = x[0][2], x[2][2], self.sequences
        made: list[Inequality] = []

        def compared(left_name: str, left: Real, right_name: str, right: Real) -> int:
            made.append(Inequality(left_name, right_name, left, right, sign(left - right)))
            return made[-1].sign

        if compared("-x33", -x33, "z(0)", -ONE) == 0:
            return Order(1, None, tuple(made))
        if compared("-x33", -x33, "z(1)", sequences.z(1) if sequences else ONE) <= 0:
            plane = self.rho * (1 - x33) if sequences else ZERO
            return Order(
                3 if compared("x13", x13, "rho*(1 - x33)", plane) else 2, None, tuple(made)
            )
        assert sequences is not None
        k = sequences.highest_below(-x33)
        del made[0 : 1 + (k > 1)]
        if k > 1:
            compared("-x33", -x33, f"z({k})", sequences.z(k))
        if k < sequences.kbar:
            compared("-x33", -x33, f"z({k + 1})", sequences.z(k + 1))
        bound = -absolute(self.rho) * (x33 + sequences.f(k))
        above = compared("sign(rho)*x13", x13 * self.side, f"-abs(rho)*(x33 + f({k}))", bound) < 0
        return Order(2 * k + 2 + above, k, tuple(made))  # (22) and (23)

    def both(self, x: Matrix) -> tuple[Order, Order]:
        """O(X) and O(T̃XT̃ᵀ), for an X in the axes' own coordinates. The lesser is (30)."""
        canonical = conjugated(self.frame.change, x)
        return self.order(canonical), self.order(conjugated(self.frame.swap, canonical))
