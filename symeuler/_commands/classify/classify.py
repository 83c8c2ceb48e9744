"""This module has `classify`, which gives the count with the reasons for it by both routes."""

from __future__ import annotations

from dataclasses import dataclass
from types import MappingProxyType
from typing import TYPE_CHECKING, ClassVar, overload

from symeuler._algebra.forms import tidy
from symeuler._commands.classify import classify_view as view
from symeuler._commands.classify import shape_view
from symeuler._commands.common.public_axes import Axes, with_letters_read
from symeuler._commands.common.result import Result
from symeuler._commands.common.views import Json, Look
from symeuler._commands.factor.factor import ask
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._input.values.axis_reading import read_any_shape
from symeuler._rotations.margins import Margins, ShapeMargin, margins_of, shape_margin
from symeuler._rotations.paper.order import PaperRoute
from symeuler._trusted.errors import counted, excerpt
from symeuler._trusted.limits import checked_digits, work_limit

if TYPE_CHECKING:
    from sympy import Expr


@dataclass(frozen=True, eq=False, repr=False)
class Classification(Result):
    """A classification holds the count of a rotation, and says how near that is to changing."""

    _kind: ClassVar[str] = "classify"
    _margins: Margins
    _paper: view.PaperCounts
    _digits: int

    @property
    def count(self) -> int:
        """Return the fewest factors that make the target."""
        return self._margins.count

    @property
    def on_boundary(self) -> bool:
        """Say whether the count stands on an exact equality: no word of this length has slack."""
        return self._margins.on_boundary

    @property
    def order(self) -> int:
        """Return the order of generation: the most factors that any rotation needs, literally."""
        return self._margins.order

    @property
    def paper(self) -> MappingProxyType[str, int | None]:
        """Return "O" and "O_tilde" (of T̃XT̃ᵀ), with the index (21) of each as "k" and "k_tilde"."""
        return MappingProxyType(view.paper_fields(self._paper))

    @property
    def margin(self) -> Expr:
        """Return the best slack (count − 1)δ − θ of an optimal shape, as a SymPy expression."""
        return to_sympy(self._margins.margin.whole)

    @property
    def fewer(self) -> Expr | None:
        """Return the angle to the nearest rotation with a lower count, or None for the identity."""
        if self._margins.fewer is None:
            return None
        return to_sympy(self._margins.fewer.whole)

    @property
    def _note(self) -> str | None:
        return self._margins.question.read.note

    def _fields(self, degrees: bool) -> Json:
        return view.fields(self._margins, self._paper, self._digits)

    def _document(self, look: Look) -> Document:
        return view.document(self._margins, self._paper, self._digits, look)

    def __repr__(self) -> str:
        target = excerpt(self._margins.question.read.text)
        return f"<Classification of {target}: {counted(self.count, 'factor')}>"


@dataclass(frozen=True, eq=False, repr=False)
class ShapeReach(Result):
    """This says whether one fixed shape reaches a rotation, and by what margin."""

    _kind: ClassVar[str] = "classify"
    _found: ShapeMargin
    _digits: int

    @property
    def reached(self) -> bool:
        return self._found.reached

    @property
    def on_boundary(self) -> bool:
        """Say whether the shape only just reaches the target."""
        return self._found.on_boundary

    @property
    def gimbal_lock(self) -> bool:
        """Say whether the target is in reach, and lays the last axis along the first."""
        return self._found.is_locked

    @property
    def theta(self) -> Expr:
        """Return the angle from the leftmost axis to the image of the rightmost."""
        return to_sympy(self._found.theta.whole)

    @property
    def bounds(self) -> tuple[Expr, Expr]:
        """Return the bounds that the shape puts on `theta`. The upper one may pass π."""
        return to_sympy(self._found.low.whole), to_sympy(self._found.high.whole)

    @property
    def margin(self) -> Expr:
        """Return how far `theta` lies inside the bounds. Outside, it is minus the shortfall."""
        return to_sympy(self._found.margin.whole)

    @property
    def _note(self) -> str | None:
        return self._found.question.read.note

    def _fields(self, degrees: bool) -> Json:
        return shape_view.fields(self._found, self._digits, degrees)

    def _document(self, look: Look) -> Document:
        return shape_view.document(self._found, self._digits, look)

    def __repr__(self) -> str:
        return f"<ShapeReach of {excerpt(self._found.question.read.text)}: {self.reached}>"


@overload
def classify(
    target: object, axes: Axes, *, shape: None = ..., digits: int = ..., work: int | None = ...
) -> Classification: ...
@overload
def classify(
    target: object,
    axes: Axes | None = ...,
    *,
    shape: str | int,
    digits: int = ...,
    work: int | None = ...,
) -> ShapeReach: ...
def classify(
    target: object,
    axes: Axes | None = None,
    *,
    shape: str | int | None = None,
    digits: int = 15,
    work: int | None = None,
) -> Classification | ShapeReach:
    """Return the count of `target` with its reasons. Measured input is taken literally.

    With a `shape`, which may be a fixed chain of three axes or more, return whether that reaches
    the target, and by what margin.

    >>> result = classify("Rx(pi/3)", Axes.from_angle("30deg"))
    >>> result.count, result.paper["O"], result.paper["O_tilde"], result.on_boundary
    (3, 3, 3, False)
    """
    with work_limit(work):
        axes, shape = with_letters_read(axes, shape)
        question = ask(target, axes, shape=shape)
        digits = checked_digits(digits)
        if read_any_shape(shape, question.axes) is not None:
            return ShapeReach(shape_margin(question), digits)
        margins = margins_of(question)
        route = PaperRoute.of(question.problem.axes)
        direct, swapped = route.both(question.read.target.matrix)
        expected = max(margins.count, 1)  # the paper gives the identity one factor
        if min(direct.count, swapped.count) != expected:
            raise AssertionError("the paper's route and the frame-free one disagree")
        return Classification(margins, view.PaperCounts(tidy(route.rho), direct, swapped), digits)
