"""`control`: bang-bang schedules for Ẋ = (A + uB)X."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

from symeuler._api.factor import factor
from symeuler._api.factorisation import Factorisation
from symeuler._api.lazy import KeepsWork
from symeuler._api.result import Json, Result, number_fields
from symeuler._api.values import Axes
from symeuler._api.words import Factor
from symeuler._document import (
    Block,
    Document,
    Line,
    Math,
    Paragraph,
    Span,
    Table,
    counted,
    digits_of,
    exact,
    integer,
    is_short,
    value,
)
from symeuler._errors import InputError
from symeuler._exact import Real, is_zero, to_mpf
from symeuler._forms import expanded, to_sympy, to_text
from symeuler._geometry.runs import Run
from symeuler._limits import checked_digits, work_limit
from symeuler._reading.generators import angular_velocity
from symeuler._reading.inputs import Source
from symeuler._solver.choice import least
from symeuler._solver.control import System
from symeuler._views.factor import LONG_HINT, measurement_notes, numbered_rows, subject


@dataclass(frozen=True, eq=False, repr=False)
class Step(KeepsWork):
    """Hold the control at `u` for `duration`. Both are SymPy expressions."""

    _u: Real
    _factor: Factor

    @property
    def u(self) -> Any:
        return to_sympy(self._u)

    @property
    def duration(self) -> Any:
        return self._factor.time

    def _json(self, digits: int) -> Json:
        duration = number_fields("duration", self._factor._time_form, digits, self._factor._time)
        return number_fields("u", self._u, digits) | duration

    def __repr__(self) -> str:
        return f"Step(u={to_text(self._u)}, duration={to_text(self._factor._time_form)})"


@dataclass(frozen=True, eq=False)
class _Candidate:
    values: tuple[Real, Real]
    result: Factorisation

    def total_time(self) -> Real:
        return self.result._solution.best.total_time(self.result.axes._pair, signed=False)


@dataclass(frozen=True, eq=False, repr=False)
class Schedule(Result):
    """A bang-bang control with the fewest switches. It is not the quickest control."""

    _kind: ClassVar[str] = "control"
    _system: System
    _chosen: _Candidate
    _candidates: tuple[_Candidate, ...]
    _bound: Real | None
    _order_at_bound: int | None  # for the paper's choice, u = ±bound

    @property
    def factorisation(self) -> Factorisation:
        """The same word as a product, about the axes A + uB of the two values."""
        return self._chosen.result

    @property
    def values(self) -> tuple[Any, Any]:
        first, second = map(to_sympy, self._chosen.values)
        return first, second

    @property
    def order(self) -> int:
        """The most steps that any target needs with these values."""
        question = self.factorisation._question
        if question.tolerance is not None and is_zero(question.tolerance):
            return question.problem.axes.order  # floats were taken literally
        return question.axes.order

    @property
    def switches(self) -> int:
        return max(0, self.factorisation.count - 1)

    @cached_property
    def _steps(self) -> Run[Step]:
        return self.factorisation._factors.backwards().mapped(
            lambda f: Step(self._chosen.values[f.axis - 1], f)
        )

    @property
    def schedule(self) -> Sequence[Step]:
        """The steps in time order: a tuple or, if they are many, a lazy sequence."""
        return self._steps.public()

    @property
    def total_time(self) -> Any:
        return self.factorisation.total_time

    def durations(self, digits: int | None = None) -> Sequence[Any]:
        """The durations in time order, as mpmath numbers."""
        digits = checked_digits(self.factorisation._digits if digits is None else digits)
        return self._steps.mapped(lambda step: to_mpf(step._factor._time, digits)).public()

    def _fields(self) -> Json:
        result, digits = self.factorisation, self.factorisation._digits
        fields = {
            name: x for name, x in result._summary().items() if name not in ("count", "on_boundary")
        }
        fields |= {name: list(map(to_text, v)) for name, v in vars(self._system).items()}
        fields |= {"values": list(map(to_text, self._chosen.values)), "order": self.order}
        if self._bound is not None:
            fields["bound"] = to_text(self._bound)
            fields["choice"] = "".join(s if isinstance(s, str) else s.text for s in self._choice())
        fields |= {
            "switches": self.switches,
            "schedule": self._steps.mapped(lambda s: s._json(digits)).json(),
        }
        return fields | number_fields(
            "total_time", result._total_time, digits, self._chosen.total_time()
        )

    def _choice(self) -> list[Span]:
        def pair(values: tuple[Real, Real]) -> list[Span]:
            first, second = (exact(u) if is_short(u) else digits_of(u, 6) for u in values)
            return [Math("u = ", "u = ") + first, " and ", Math("u = ", "u = ") + second]

        line: list[Span] = [
            "The values ",
            *pair(self._chosen.values),
            " give the order of generation ",
            integer(self.order),
        ]
        line += [
            ": no target needs more than ",
            *counted(self.order - 1, "switch", "switches"),
            ".",
        ]
        if self._bound is None:
            return line
        others = [c for c in self._candidates if c is not self._chosen]
        if not others:
            return [
                *line,
                " They were chosen because the ends of the range set the two axes furthest apart.",
            ]
        assert self._order_at_bound is not None
        line += [
            " They were chosen because they make the axes perpendicular; the "
            "ends of the range would give the order ",
            integer(self._order_at_bound),
        ]
        return [
            *line,
            ". The pair ",
            *pair(others[0].values),
            " is perpendicular too, but no quicker: it takes ",
            digits_of(others[0].total_time(), 6),
            ".",
        ]

    def _document(self, long: bool = False, degrees: bool = False) -> Document:
        result, digits = self.factorisation, self.factorisation._digits
        hidden = []

        def cells(step: Step) -> list[Line]:
            form = step._factor._time_form
            hidden.append(not (long or is_short(form)))
            u = exact(step._u) if is_short(step._u) else digits_of(step._u, digits)
            return [
                u,
                "(long)" if hidden[-1] else exact(form),
                digits_of(step._factor._time, digits),
            ]

        headline = [
            *subject(result._question),
            " takes ",
            *counted(result.count, "step"),
            " with ",
            *counted(self.switches, "switch", "switches"),
            ".",
        ]
        blocks: list[Block] = [Paragraph(headline)]
        notes: list[Span] = []
        if result.count:
            blocks += [
                Table(
                    ["step", Math("u", "u"), "duration", "decimal"],
                    numbered_rows(self._steps, cells),
                )
            ]
            notes += [
                "Steps are in time order. The total time is ",
                value(result._total_time, digits),
            ]
            notes += ["; this schedule has the fewest switches, not the least time."]
        if result._phase is not None:
            notes += [
                " The target is the evolution times the phase ",
                Math("exp(i*phi)", r"e^{i\varphi}"),
                ", with ",
                Math("phi = ", r"\varphi = ") + value(result._phase, digits),
                ".",
            ]
        blocks += [
            Paragraph(self._choice()),
            *measurement_notes(result._question, result._solution.error, digits),
        ]
        return [*blocks, Paragraph([*notes, " ", *LONG_HINT] if any(hidden) else notes)]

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
    (Step(u=-1, duration=sqrt(2)*pi/2), Step(u=1, duration=sqrt(2)*pi/2))
    """
    if (values is None) == (bound is None):
        raise InputError(
            "give either the two control values (--values M,N) or a bound on them (--bound M)"
        )
    with work_limit(work):
        sources = [Source.of(x) for x in (drift, control, bound if values is None else values)]
        system = System(*map(angular_velocity, sources[:2]))
        limit = None if bound is None else expanded(sources[2].number())
        if limit is None:
            first, second = map(expanded, sources[2].numbers(2, "values"))
        pairs = [(first, second)] if limit is None else system.best_pairs(limit)
        candidates = tuple(
            _Candidate(
                pair,
                factor(
                    target,
                    axes,
                    from_=from_,
                    to=to,
                    group=group,
                    tolerance=tolerance,
                    digits=digits,
                ),
            )
            for pair in pairs
            for axes in [Axes._of(system.axes(*pair), *sources)]
        )
        at_bound = None if limit is None else Axes._of(system.axes(limit, -limit), *sources).order
        return Schedule(
            system, least(candidates, _Candidate.total_time), candidates, limit, at_bound
        )
