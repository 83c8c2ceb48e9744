"""The result of `factor`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

from symeuler._api.result import Json, Result, number_fields
from symeuler._api.values import Axes
from symeuler._api.words import Factor, factors_of, sketched_angles, total_time_form
from symeuler._document import Document
from symeuler._exact import Real, decimal, to_mpf
from symeuler._forms import tidy_angle, to_sympy, to_text
from symeuler._forms.tidying import AngleTidier
from symeuler._geometry.runs import Run
from symeuler._geometry.shape import Shape
from symeuler._geometry.vectors import Vector
from symeuler._limits import checked_digits
from symeuler._reading.inputs import ReadTarget
from symeuler._solver.factorise import Problem, Solution
from symeuler._solver.nearest import Approach, RotationApproach
from symeuler._solver.states import StateApproach
from symeuler._views import factor as factor_text


@dataclass(frozen=True, eq=False)
class Question:
    """What `factor` was asked, read and checked."""

    axes: Axes
    problem: Problem
    read: ReadTarget
    tolerance: Real | None = None
    default_tolerance: bool = True  # whether any tolerance comes from measured input
    max_factors: int | None = None
    shape: Shape | None = None
    states: tuple[Vector, Vector] | None = None  # if set, `read` only describes them

    @property
    def is_approximate(self) -> bool:
        return self.tolerance is not None or self.max_factors is not None

    def approach(self) -> Approach:
        if self.states:
            return StateApproach(self.problem, *self.states)
        return RotationApproach(self.problem, self.read.target)

    def fields(self, digits: int) -> Json:
        read = self.read
        fields: Json = {"group": "su2" if self.problem.su2 else "so3", "target": read.text}
        if self.states:
            start, end = (list(map(to_text, state)) for state in self.states)
            fields |= {"target": None, "from": start, "to": end}
        if read.given is not None:
            fields["measured"] = {
                "given": read.given,
                "distance_decimal": decimal(read.distance, 3),
            }
        fields["tolerance"] = None
        if self.tolerance is not None:
            fields |= number_fields("tolerance", self.tolerance, digits)
        fields["axes"] = self.axes._json()
        if self.max_factors is not None:
            fields["max_factors"] = self.max_factors
        if self.shape is not None:
            fields["shape"] = factor_text.spelled(self.shape)
        if self.problem.signed:
            fields["signed"] = True
        return fields


@dataclass(frozen=True, eq=False, repr=False)
class Factorisation(Result):
    """A word of alternating turns, with the evidence about it."""

    _kind: ClassVar[str] = "factor"
    _question: Question
    _solution: Solution
    _digits: int
    _show_all: bool = False

    @cached_property
    def _tidier(self) -> AngleTidier:
        return AngleTidier()

    @cached_property
    def _factors(self) -> Run[Factor]:
        return factors_of(self._solution.best, self._question.problem.axes, self._tidier)

    @cached_property
    def _all_factors(self) -> list[Run[Factor]]:
        axes = self._question.problem.axes
        return [factors_of(word, axes, self._tidier) for word in self._solution.words]

    @cached_property
    def _total_time(self) -> Real:
        return total_time_form(self._factors, self._question.problem.axes)

    @cached_property
    def _phase(self) -> Real | None:
        return tidy_angle(self._question.read.target.phase) if self._question.problem.su2 else None

    @property
    def axes(self) -> Axes:
        return self._question.axes

    @property
    def count(self) -> int:
        """The number of factors."""
        return self._solution.shape.length

    @property
    def factors(self) -> Sequence[Factor]:
        """The product from left to right: a tuple or, for a long word, a lazy sequence."""
        return self._factors.public()

    @property
    def schedule(self) -> Sequence[Factor]:
        """The factors in time order, which is right to left."""
        return self._factors.backwards().public()

    @property
    def solutions(self) -> tuple[Factorisation, ...]:
        """The half-turn word of every optimal shape and branch, each as a result of its own."""
        shared = self._solution
        each = (Solution((w,), w, shared.on_boundary, shared.error) for w in shared.words)
        return tuple(Factorisation(self._question, one, self._digits) for one in each)

    @property
    def on_boundary(self) -> bool:
        """Whether the count stands on an exact equality: no word of this length has slack."""
        return self._solution.on_boundary

    @property
    def exact(self) -> bool:
        """Whether the product is exactly what was given."""
        return self._question.read.as_given and self._solution.error.is_literally(0)

    @property
    def error(self) -> Any:
        """The angle between the product and the target, as a SymPy expression."""
        return to_sympy(self._tidier(self._solution.error))

    @property
    def tolerance(self) -> Any:
        """The tolerance that applied, as a SymPy expression, or None."""
        return None if self._question.tolerance is None else to_sympy(self._question.tolerance)

    @property
    def phase(self) -> Any:
        """In SU(2), the φ in (−π/2, π/2] with target = e^{iφ} × product. Otherwise None."""
        return None if self._phase is None else to_sympy(self._phase)

    @property
    def total_time(self) -> Any:
        """The sum of the sizes of the times, as a SymPy expression."""
        return to_sympy(self._total_time)

    def angles(self, digits: int | None = None) -> Sequence[Any]:
        """The angles from left to right as mpmath numbers, right to `digits` significant digits."""
        digits = checked_digits(self._digits if digits is None else digits)
        sketch = self._solution.sketch
        if sketch and (quick := sketched_angles(sketch, digits)):
            return quick.public()
        return self._factors.mapped(lambda f: to_mpf(f._angle, digits)).public()

    def times(self, digits: int | None = None) -> Sequence[Any]:
        """The times, as `angles` gives the angles."""
        digits = checked_digits(self._digits if digits is None else digits)
        return self._factors.mapped(lambda f: to_mpf(f._time, digits)).public()

    def _summary(self) -> Json:
        fields = self._question.fields(self._digits)
        fields |= {"count": self.count, "on_boundary": self.on_boundary, "exact": self.exact}
        if self._question.is_approximate:
            fields["error_decimal"] = decimal(self._solution.error, self._digits)
        if self._phase is not None:
            fields |= number_fields("phase", self._phase, self._digits)
        return fields

    def _fields(self) -> Json:
        digits, fields = self._digits, self._summary()

        def listed(factors: Run[Factor]) -> list[Json]:
            return factors.mapped(lambda f: f._json(digits)).json()

        fields["factors"] = listed(self._factors)
        total = self._solution.best.total_time(self.axes._pair, self._question.problem.signed)
        fields |= number_fields("total_time", self._total_time, digits, total)
        if self._show_all:
            fields["solutions"] = [{"factors": listed(factors)} for factors in self._all_factors]
        return fields

    def _document(self, long: bool = False, degrees: bool = False) -> Document:
        return factor_text.FactorText(self, long, degrees).document()

    def __repr__(self) -> str:
        return f"<Factorisation of {self._question.read.text[:60]}: {self.count} factors>"


@dataclass(frozen=True, eq=False, repr=False)
class Shortfall(Result):
    _kind: ClassVar[str] = "factor"
    _question: Question
    _gap: Real
    _digits: int

    @cached_property
    def _form(self) -> Real:
        return tidy_angle(self._gap)

    @property
    def shortfall(self) -> Any:
        return to_sympy(self._form)

    def _fields(self) -> Json:
        shortfall = number_fields("shortfall", self._form, self._digits)
        return {**self._question.fields(self._digits), "reachable": False, **shortfall}

    def _document(self, long: bool = False, degrees: bool = False) -> Document:
        return factor_text.out_of_reach(self._question, self._form, self._digits)


class OutOfReach(ArithmeticError):
    """No word of the shape asked for reaches the target. `shortfall` is the angle that it lacks."""

    __module__ = "symeuler"

    def __init__(self, report: Shortfall) -> None:
        super().__init__(report)
        self._report = report

    @property
    def shortfall(self) -> Any:
        return self._report.shortfall

    def __str__(self) -> str:
        return self._report.text()
