"""`classify`: the count, with the reasons for it by both routes."""

from __future__ import annotations

from dataclasses import dataclass
from types import MappingProxyType
from typing import TYPE_CHECKING, ClassVar

from symeuler._algebra.forms import tidy
from symeuler._commands.classify import classify_view as view
from symeuler._commands.common.public_axes import Axes
from symeuler._commands.common.result import Result
from symeuler._commands.common.views import Json, Look
from symeuler._commands.factor.factor import ask
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._rotations.margins import Standing, standing
from symeuler._rotations.paper.order import Order, PaperRoute
from symeuler._trusted.errors import counted, excerpt
from symeuler._trusted.exact import Real
from symeuler._trusted.limits import checked_digits, work_limit

if TYPE_CHECKING:
    from sympy import Expr


@dataclass(frozen=True, eq=False, repr=False)
class Classification(Result):
    """The count, and how near it is to changing."""

    _kind: ClassVar[str] = "classify"
    count: int
    on_boundary: bool
    _standing: Standing
    _rho: Real
    _orders: tuple[Order, Order]
    _digits: int

    @property
    def order(self) -> int:
        """The order of generation: the most factors that any rotation needs, taken literally."""
        return self._standing.question.problem.axes.order

    @property
    def paper(self) -> MappingProxyType[str, int | None]:
        """ "O" and "O_tilde" (of T̃XT̃ᵀ), with the index (21) of each as "k" and "k_tilde"."""
        return MappingProxyType(view.paper_fields(self._orders))

    @property
    def margin(self) -> Expr:
        """The best slack (count − 1)δ − θ among the optimal shapes, as a SymPy expression."""
        return to_sympy(self._standing.margin.whole)

    @property
    def fewer(self) -> Expr | None:
        """The angle to the nearest rotation with a lower count, or None for the identity."""
        return None if self._standing.fewer is None else to_sympy(self._standing.fewer.whole)

    def _fields(self, degrees: bool) -> Json:
        return view.fields(self._standing, self._rho, self._orders, self._digits)

    def _document(self, look: Look) -> Document:
        return view.document(self._standing, self._rho, self._orders, self._digits, look)

    def __repr__(self) -> str:
        target = excerpt(self._standing.question.read.text)
        return f"<Classification of {target}: {counted(self.count, 'factor')}>"


def classify(
    target: object, axes: Axes, *, digits: int = 15, work: int | None = None
) -> Classification:
    """The count of `target` with its reasons. Measured input is taken literally, and says so.

    >>> result = classify("Rx(pi/3)", Axes.from_angle("30deg"))
    >>> result.count, result.paper["O"], result.paper["O_tilde"], result.on_boundary
    (3, 3, 3, False)
    """
    with work_limit(work):
        question, digits = ask(target, axes), checked_digits(digits)
        found, route = standing(question), PaperRoute.of(question.problem.axes)
        orders = route.both(question.read.target.matrix)
        if min(order.count for order in orders) != max(found.count, 1):
            raise AssertionError("the paper's route and the frame-free one disagree")
        return Classification(
            found.count, found.on_boundary, found, tidy(route.rho), orders, digits
        )
