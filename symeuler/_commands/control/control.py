"""This module has `control`, which finds bang-bang schedules for Ẋ = (A + uB)X."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from symeuler._algebra.forms import shrunk
from symeuler._commands.common.public_axes import Axes
from symeuler._commands.control.schedule import Schedule
from symeuler._commands.factor.factor import ask, factor
from symeuler._commands.factor.factorisation import Factorisation
from symeuler._input.values.range_reading import ends_of
from symeuler._input.values.sources import Source
from symeuler._rotations.control_values import Candidate, ControlRange, Plan, System
from symeuler._rotations.least_time.quickest import TooFew
from symeuler._rotations.solving import quickest_of_all
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, Undecided
from symeuler._trusted.exact import Real, is_zero, sign
from symeuler._trusted.limits import checked_digits, whole_number, work_limit
from symeuler._trusted.syntax import tree

_INFINITIES = ("oo", "inf", "∞")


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
    max_switches: object = None,
    digits: int = 15,
    work: int | None = None,
) -> Schedule:
    """Steer Ẋ = (A + uB)X from I to `target`, with the fewest switches among values of u.

    `drift` and `control` are A and B: angular velocities, skew-symmetric matrices, or Hamiltonians
    ω·σ/2. Give two to nine `values`, or a `bound` on |u| or a range such as "0..1", to have two
    chosen. `from_` and `to` ask for a transfer between states instead. `max_switches` is to the
    switches as `max_factors` is to factors, and the other options are those of `factor`. With
    `quickest` and a `bound`, it may be "oo", for the least time of any control within that bound.

    >>> control("Y", drift="z", control="x", bound=1).schedule
    (Step(u=-1, duration=pi/sqrt(2)), Step(u=1, duration=pi/sqrt(2)))
    """
    if (values is None) == (bound is None):
        raise InputError(
            "give either the control values (--values M,N) or a bound on them (--bound M)"
        )
    with work_limit(work):
        if values is None:
            given = _bound_sources(bound)
        else:
            given = [Source.of(values)]
        drift_source = Source.of(drift)
        control_source = Source.of(control)
        sources = [drift_source, control_source, *given]
        system = System(drift_source.angular_velocity(), control_source.angular_velocity())

        is_decimal = any(_has_a_decimal(source) for source in given)
        request = _Request(target, (from_, to), group, tolerance, digits, system, sources)

        if _is_infinite(max_switches):
            if not quickest or bound is None:
                raise InputError(
                    "any number of switches is for the least time within a bound, so give "
                    "--quickest and --bound with it; between two values alone there may be no least"
                )
            ends = _read_range(given)
            word, candidate = request.least_time(ends)
            return Schedule(word, Plan(system, (candidate,), ends, None, is_decimal))

        max_factors = None
        if isinstance(max_switches, str):
            raise InputError("max_switches must be a whole number, or oo")
        if max_switches is not None:
            max_factors = whole_number(max_switches, "max_switches", 0) + 1
        if bound is None:
            words = request.words([_read_values(given[0])], max_factors, quickest)
            plan = Plan(system, tuple(words), None, None, is_decimal)
            return Schedule(words[plan.chosen], plan)

        ends = _read_range(given)
        choices = system.best_pairs(ends)
        at_ends = None
        if len(choices) > 1:  # the ends are not among them, but may be quicker
            if quickest:
                choices.append((ends.high, ends.low))
            else:
                with suppress(Undecided):
                    [at_ends] = request.words([(ends.high, ends.low)], max_factors, quickest)
        words = request.words(choices, max_factors, quickest)
        plan = Plan(system, tuple(words), ends, request.axes(ends).order, is_decimal, at_ends)
        return Schedule(words[plan.chosen], plan)


class _Request(NamedTuple):
    """A request holds the arguments that are the same for every choice of values."""

    target: object
    states: tuple[object, object]
    group: str
    tolerance: object
    digits: int
    system: System
    sources: list[Source]  # of the system and the values

    def axes(self, values: Sequence[Real]) -> Axes:
        return Axes._of(self.system.axes(values), *self.sources)

    def words(
        self, choices: list[tuple[Real, ...]], max_factors: int | None, quickest: bool
    ) -> dict[Candidate, Factorisation]:
        """Return the word for each choice of values that needs no more factors than are allowed."""
        words = {}
        refusals = []
        start, end = self.states
        for choice in choices:
            try:
                word = factor(
                    self.target,
                    self.axes(choice),
                    digits=self.digits,
                    group=self.group,
                    tolerance=self.tolerance,
                    max_factors=max_factors,
                    quickest=quickest,
                    from_=start,
                    to=end,
                )
            except TooFew as error:  # another choice may do with fewer
                refusals.append(str(error))
            else:
                words[_candidate(choice, word)] = word
        if not words:
            raise InputError(refusals[0])
        return words

    def least_time(self, ends: ControlRange) -> tuple[Factorisation, Candidate]:
        """Return the quickest word for any control in the range, and the values that it takes."""
        values: tuple[Real, ...] = (ends.high, ends.low)
        question = ask(self.target, self.axes(values), self.group, self.tolerance, self.states)
        singular = self.system.singular_value(ends)
        with_singular = None
        if singular is not None:
            values += (singular,)
            with_singular = self.system.axes(values)
        answer = quickest_of_all(question, checked_digits(self.digits), with_singular)
        used = values[: len(answer.question.axes.units)]
        word = Factorisation(self.axes(used), answer)
        return word, _candidate(used, word)


def _is_infinite(max_switches: object) -> bool:
    """Say whether this is "oo", or the infinity of SymPy, of NumPy or of Python."""
    return not isinstance(max_switches, int) and str(max_switches) in _INFINITIES


def _bound_sources(bound: object) -> list[Source]:
    """Return one bound, or the two ends of a range."""
    ends = ends_of(bound)
    if len(ends) not in (1, 2):
        raise InputError("the bound is one number, or a range such as 0..1")
    return ends


def _read_range(given: list[Source]) -> ControlRange:
    """Return the range between two ends, or that from −M to M for one bound M."""
    numbers = [shrunk(source.number()) for source in given]
    if len(numbers) == 1:
        bound = numbers[0]
        if sign(bound) <= 0:
            raise InputError("the bound must be positive: u takes values from -bound to bound")
        return ControlRange(-bound, bound)
    low, high = numbers
    if sign(high - low) <= 0:
        raise InputError("the range must rise, as in 0..1")
    return ControlRange(low, high)


def _read_values(source: Source) -> tuple[Real, ...]:
    """Return the values of u. Too few or too many are refused, with the nearest count allowed."""
    listed = len(tree.children(source.node))
    expected = min(max(2, listed), limits.AXES)
    numbers = source.numbers(expected, f"values, of 2 to {limits.AXES},")
    return tuple(shrunk(u) for u in numbers)


def _has_a_decimal(source: Source) -> bool:
    nodes = tree.descendants(source.node)
    return any(isinstance(node, tree.Number) and node.decimal for node in nodes)


def _candidate(values: tuple[Real, ...], word: Factorisation) -> Candidate:
    """Return the values with their word and, if they are two, their order of generation."""
    question = word._answer.question
    if len(values) > 2:
        order = None
    elif question.tolerance is not None and is_zero(question.tolerance):
        order = question.axes.pair.order  # even measured axes are then taken literally
    else:
        order = word.axes.order
    return Candidate(values, word._answer, order)
