"""`control`: bang-bang schedules for Ẋ = (A + uB)X."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

from symeuler._api.factor import factor
from symeuler._api.factorisation import Factorisation
from symeuler._api.lazy import KeepsWork
from symeuler._api.result import Result
from symeuler._api.values import Axes
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._errors import InputError
from symeuler._exact import Real, is_zero, to_mpf
from symeuler._forms import shrunk, to_text
from symeuler._limits import checked_digits, work_limit
from symeuler._reading.generators import angular_velocity
from symeuler._reading.inputs import Source
from symeuler._solver.answer import Pulse
from symeuler._solver.control import Candidate, Plan, System
from symeuler._views import control as view
from symeuler._views.common import Json, Look


@dataclass(frozen=True, eq=False, repr=False)
class Step(KeepsWork):
    """Hold the control at `u` for `duration`. Both are SymPy expressions."""

    _u: Real
    _pulse: Pulse

    @property
    def u(self) -> Any:
        return to_sympy(self._u)

    @property
    def duration(self) -> Any:
        return to_sympy(self._pulse.time_form.whole)

    def __repr__(self) -> str:
        return f"Step(u={to_text(self._u)}, duration={to_text(self._pulse.time_form.whole)})"


@dataclass(frozen=True, eq=False, repr=False)
class Schedule(Result):
    """A bang-bang control with the fewest switches. It is not the quickest control.

    `factorisation` is the same word as a product, about the axes A + uB of the two values.
    """

    _kind: ClassVar[str] = "control"
    factorisation: Factorisation
    _plan: Plan

    @property
    def values(self) -> tuple[Any, Any]:
        first, second = map(to_sympy, self._plan.chosen.values)
        return first, second

    @property
    def order(self) -> int:
        """The most steps that any target needs with these values."""
        return self._plan.chosen.order

    @property
    def switches(self) -> int:
        return self._plan.switches

    @cached_property
    def _steps(self) -> Sequence[Step]:
        return self._plan.steps.mapped(lambda step: Step(*step)).public()

    @property
    def schedule(self) -> Sequence[Step]:
        """The steps in time order: a tuple or, if they are many, a lazy sequence."""
        return self._steps

    @property
    def total_time(self) -> Any:
        return self.factorisation.total_time

    def durations(self, digits: int | None = None) -> Sequence[Any]:
        """The durations in time order, as mpmath numbers."""
        places = checked_digits(self._plan.chosen.answer.digits if digits is None else digits)
        return self._plan.steps.mapped(lambda step: to_mpf(step[1].time, places)).public()

    def _fields(self) -> Json:
        return view.fields(self._plan)

    def _document(self, look: Look) -> Document:
        return view.document(self._plan, look)

    def __repr__(self) -> str:
        return f"<Schedule with {self.switches} switches>"


def control(
    target: object = None,
    *,
    drift: object,
    control: object,
    values: object = None,
    bound: object = None,
    from_: object = None,
    to: object = None,
    group: str = "so3",
    tolerance: object = None,
    digits: int = 15,
    work: int | None = None,
) -> Schedule:
    """Steer Ẋ = (A + uB)X from I to `target`, with the fewest switches between two values of u.

    `drift` and `control` are A and B: angular velocities, skew-symmetric matrices, or Hamiltonians
    ω·σ/2. Give the two `values`, or a `bound` on |u| to have them chosen. `from_` and `to` ask for
    a transfer between states instead. The other options are those of `factor`.

    >>> control("Y", drift="z", control="x", bound=1).schedule
    (Step(u=-1, duration=pi/sqrt(2)), Step(u=1, duration=pi/sqrt(2)))
    """
    if (values is None) == (bound is None):
        raise InputError(
            "give either the two control values (--values M,N) or a bound on them (--bound M)"
        )
    with work_limit(work):
        sources = [Source.of(x) for x in (drift, control, bound if values is None else values)]
        system = System(*map(angular_velocity, sources[:2]))
        limit = None if bound is None else shrunk(sources[2].number())
        if limit is None:
            first, second = map(shrunk, sources[2].numbers(2, "values"))
        pairs = [(first, second)] if limit is None else system.best_pairs(limit)
        options: dict[str, Any] = {"from_": from_, "to": to, "group": group, "digits": digits}
        words = [
            factor(target, Axes._of(system.axes(*pair), *sources), tolerance=tolerance, **options)
            for pair in pairs
        ]
        at_bound = None if limit is None else Axes._of(system.axes(limit, -limit), *sources).order
        plan = Plan(system, tuple(map(_candidate, pairs, words)), limit, at_bound)
        return Schedule(words[plan.candidates.index(plan.chosen)], plan)


def _candidate(values: tuple[Real, Real], word: Factorisation) -> Candidate:
    question = word._answer.question
    literally = question.tolerance is not None and is_zero(question.tolerance)
    return Candidate(
        values, word._answer, (question.problem.axes if literally else word.axes).order
    )
