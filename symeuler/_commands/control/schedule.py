"""A schedule is the result of `control`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar

from symeuler._algebra.forms import to_text
from symeuler._commands.common.lazy import KeepsWork
from symeuler._commands.common.result import Result
from symeuler._commands.common.views import Json, Look
from symeuler._commands.control import control_view as view
from symeuler._commands.factor.factorisation import Factorisation
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._rotations.control_values import Plan
from symeuler._rotations.pair.answer import Pulse
from symeuler._trusted.errors import counted
from symeuler._trusted.exact import Real, to_mpf
from symeuler._trusted.limits import checked_digits

if TYPE_CHECKING:
    from mpmath import mpf
    from sympy import Expr


@dataclass(frozen=True, eq=False, repr=False)
class Step(KeepsWork):
    """A step holds the control at `u` for `duration`. Both are SymPy expressions."""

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
    """A schedule is a bang-bang control with the fewest switches or, on request, the least time.

    `factorisation` is the same word as a product, about the axes A + uB of the values.
    """

    _kind: ClassVar[str] = "control"
    factorisation: Factorisation
    _plan: Plan

    @property
    def values(self) -> tuple[Expr, ...]:
        """Return the values of u that the schedule switches among."""
        return tuple(map(to_sympy, self._plan.chosen.values))

    @property
    def order(self) -> int | None:
        """Return the most steps that any target needs with these values, or None for over two."""
        return self._plan.chosen.order

    @property
    def switches(self) -> int:
        """Return how often u changes."""
        return self._plan.chosen.switches

    @cached_property
    def _steps(self) -> Sequence[Step]:
        return self._plan.steps.mapped(lambda bang: Step(bang.u, bang.pulse)).public()

    @property
    def schedule(self) -> Sequence[Step]:
        """Return the steps in time order: a tuple or, if they are many, a lazy sequence."""
        return self._steps

    @property
    def total_time(self) -> Expr:
        """Return the sum of the durations."""
        return self.factorisation.total_time

    @property
    def phase(self) -> Expr | None:
        """Return the φ with target = e^{iφ} × evolution in SU(2), and otherwise None."""
        return self.factorisation.phase

    @property
    def error(self) -> Expr:
        """Return the angle from the evolution to the target."""
        return self.factorisation.error

    def durations(self, digits: int | None = None) -> Sequence[mpf]:
        """Return the durations in time order, as mpmath numbers."""
        if digits is None:
            digits = self._plan.chosen.answer.digits
        places = checked_digits(digits)
        return self._plan.steps.mapped(lambda bang: to_mpf(bang.pulse.time, places)).public()

    def qasm(self) -> str:
        """Return an OpenQASM 2 program, whose gate turn1 is the evolution at the first value."""
        return self.factorisation.qasm()

    def csv(self, *, degrees: bool = False) -> str:
        """Return a table with a row for each step."""
        return view.plan_csv(self._plan, degrees)

    @property
    def _note(self) -> str | None:
        return self.factorisation._note

    def _fields(self, degrees: bool) -> Json:
        return view.fields(self._plan, degrees)

    def _document(self, look: Look) -> Document:
        return view.document(self._plan, look)

    def __repr__(self) -> str:
        return f"<Schedule with {counted(self.switches, 'switch', 'switches')}>"
