"""`control`: bang-bang schedules for Ẋ = (A + uB)X."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

from symeuler._algebra.forms import shrunk, to_text
from symeuler._commands.common.lazy import KeepsWork
from symeuler._commands.common.public_axes import Axes
from symeuler._commands.common.result import Result
from symeuler._commands.common.views import Json, Look
from symeuler._commands.control import control_view as view
from symeuler._commands.factor import pulses
from symeuler._commands.factor.factor import factor
from symeuler._commands.factor.factorisation import Factorisation
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._input.values.generators import angular_velocity
from symeuler._input.values.sources import Source
from symeuler._rotations.control_values import Candidate, Plan, System
from symeuler._rotations.least_time.quickest import TooFew
from symeuler._rotations.pair.answer import Pulse
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, counted
from symeuler._trusted.exact import Real, is_zero, sign, to_mpf
from symeuler._trusted.limits import checked_digits, whole_number, work_limit
from symeuler._trusted.syntax import tree

if TYPE_CHECKING:
    from mpmath import mpf
    from sympy import Expr


@dataclass(frozen=True, eq=False, repr=False)
class Step(KeepsWork):
    """Hold the control at `u` for `duration`. Both are SymPy expressions."""

    _u: Real
    _pulse: Pulse

    @property
    def u(self) -> Expr:
        return to_sympy(self._u)

    @property
    def duration(self) -> Expr:
        return to_sympy(self._pulse.time_form.whole)

    def __repr__(self) -> str:
        return f"Step(u={to_text(self._u)}, duration={to_text(self._pulse.time_form.whole)})"


@dataclass(frozen=True, eq=False, repr=False)
class Schedule(Result):
    """A bang-bang control with the fewest switches or, on request, the least time for its switches.

    `factorisation` is the same word as a product, about the axes A + uB of the values.
    """

    _kind: ClassVar[str] = "control"
    factorisation: Factorisation
    _plan: Plan

    @property
    def values(self) -> tuple[Expr, ...]:
        return tuple(map(to_sympy, self._plan.chosen.values))

    @property
    def order(self) -> int | None:
        """The most steps that any target needs with these values. None for more than two."""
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
    def total_time(self) -> Expr:
        return self.factorisation.total_time

    @property
    def phase(self) -> Expr | None:
        """In SU(2), the φ with target = e^{iφ} × evolution. Otherwise None."""
        return self.factorisation.phase

    @property
    def error(self) -> Expr:
        """The angle from the evolution to the target."""
        return self.factorisation.error

    def durations(self, digits: int | None = None) -> Sequence[mpf]:
        """The durations in time order, as mpmath numbers."""
        places = checked_digits(self._plan.chosen.answer.digits if digits is None else digits)
        return self._plan.steps.mapped(lambda step: to_mpf(step[1].time, places)).public()

    def qasm(self) -> str:
        """An OpenQASM 2 program, in which the gate turn1 is the evolution at the first value."""
        return self.factorisation.qasm()

    def csv(self, *, degrees: bool = False) -> str:
        """A row for each step."""
        return pulses.of_plan(self._plan, degrees)

    def _fields(self, degrees: bool) -> Json:
        return view.fields(self._plan, degrees)

    def _document(self, look: Look) -> Document:
        return view.document(self._plan, look)

    def __repr__(self) -> str:
        return f"<Schedule with {counted(self.switches, 'switch', 'switches')}>"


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
    quickest: bool = False,
    max_switches: int | None = None,
    digits: int = 15,
    work: int | None = None,
) -> Schedule:
    """Steer Ẋ = (A + uB)X from I to `target`, with the fewest switches among values of u.

    `drift` and `control` are A and B: angular velocities, skew-symmetric matrices, or Hamiltonians
    ω·σ/2. Give two to nine `values`, or a `bound` on |u| or a range such as "0..1", to have two
    chosen. `from_` and `to` ask for a transfer between states instead. `max_switches` is to the
    switches as `max_factors` is to factors, and the other options are those of `factor`.

    >>> control("Y", drift="z", control="x", bound=1).schedule
    (Step(u=-1, duration=pi/sqrt(2)), Step(u=1, duration=pi/sqrt(2)))
    """
    if (values is None) == (bound is None):
        raise InputError(
            "give either the control values (--values M,N) or a bound on them (--bound M)"
        )
    with work_limit(work):
        given = _ends(bound) if values is None else [Source.of(values)]
        sources = [Source.of(drift), Source.of(control), *given]
        system, ends = System(*map(angular_velocity, sources[:2])), None
        if values is None:
            low, high = ends = _range(given)
            choices = system.best_pairs(low, high)
            choices += [(high, low)] * (quickest and len(choices) > 1)
        else:
            count = min(max(2, len(tree.children(given[0].node))), limits.AXES)
            choices = [
                tuple(map(shrunk, given[0].numbers(count, f"values, of 2 to {limits.AXES},")))
            ]
        most = None if max_switches is None else whole_number(max_switches, "max_switches", 0) + 1
        options: dict[str, Any] = {"from_": from_, "to": to, "group": group, "digits": digits}
        options |= {"tolerance": tolerance, "quickest": quickest, "max_factors": most}
        words, refusals = {}, []
        for choice in choices:
            try:
                word = factor(target, Axes._of(system.axes(choice), *sources), **options)
                words[_candidate(choice, word)] = word
            except TooFew as error:
                refusals.append(InputError(str(error)))
        if not words:
            raise refusals[0]
        at_ends = ends and Axes._of(system.axes(ends), *sources).order
        numbers = (x for source in given for x in tree.descendants(source.node))
        is_decimal = any(isinstance(x, tree.Number) and x.decimal for x in numbers)
        plan = Plan(system, tuple(words), ends, at_ends, is_decimal)
        return Schedule(words[plan.chosen], plan)


def _ends(bound: object) -> list[Source]:
    """One bound, or the two ends of a range."""
    ends = re.split(r"\.\.(?!\.)", bound) if isinstance(bound, str) else bound
    if isinstance(ends, list | tuple) and len(ends) not in (1, 2):
        raise InputError("the bound is one number, or a range such as 0..1")
    return list(map(Source.of, ends if isinstance(ends, list | tuple) else [ends]))


def _range(given: list[Source]) -> tuple[Real, Real]:
    *low, high = (shrunk(source.number()) for source in given)
    if not low and sign(high) <= 0:
        raise InputError("the bound must be positive: u takes values from -bound to bound")
    if low and sign(high - low[0]) <= 0:
        raise InputError("the range must rise, as in 0..1")
    return low[0] if low else -high, high


def _candidate(values: tuple[Real, ...], word: Factorisation) -> Candidate:
    question = word._answer.question
    literally = question.tolerance is not None and is_zero(question.tolerance)
    order = None if len(values) > 2 else (question.axes.pair if literally else word.axes).order
    return Candidate(values, word._answer, order)
