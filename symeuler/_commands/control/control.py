"""This module has `control`, which finds bang-bang schedules for Ẋ = (A + uB)X."""

from __future__ import annotations

import re

from symeuler._algebra.forms import shrunk
from symeuler._commands.common.public_axes import Axes
from symeuler._commands.control.schedule import Schedule
from symeuler._commands.factor.factor import factor
from symeuler._commands.factor.factorisation import Factorisation
from symeuler._input.values.sources import Source
from symeuler._rotations.control_values import Candidate, ControlRange, Plan, System
from symeuler._rotations.least_time.quickest import TooFew
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import Real, is_zero, sign
from symeuler._trusted.limits import whole_number, work_limit
from symeuler._trusted.syntax import tree

_RANGE_DOTS = re.compile(r"\.\.(?!\.)")  # in 0...1 the first dot is a decimal point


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
        if values is None:
            given = _bound_sources(bound)
        else:
            given = [Source.of(values)]
        drift_source = Source.of(drift)
        control_source = Source.of(control)
        sources = [drift_source, control_source, *given]
        system = System(drift_source.angular_velocity(), control_source.angular_velocity())

        if values is None:
            ends = _read_range(given)
            choices = system.best_pairs(ends)
            if quickest and len(choices) > 1:  # the ends are not among them, but may be quicker
                choices.append((ends.high, ends.low))
        else:
            ends = None
            choices = [_read_values(given[0])]

        max_factors = None
        if max_switches is not None:
            max_factors = whole_number(max_switches, "max_switches", 0) + 1

        words: dict[Candidate, Factorisation] = {}
        refusals = []
        for choice in choices:
            try:
                word = factor(
                    target,
                    Axes._of(system.axes(choice), *sources),
                    digits=digits,
                    group=group,
                    tolerance=tolerance,
                    max_factors=max_factors,
                    quickest=quickest,
                    from_=from_,
                    to=to,
                )
            except TooFew as error:  # another choice may do with fewer
                refusals.append(str(error))
            else:
                words[_candidate(choice, word)] = word
        if not words:
            raise InputError(refusals[0])

        order_at_ends = None
        if ends is not None:
            order_at_ends = Axes._of(system.axes(ends), *sources).order
        is_decimal = any(_has_a_decimal(source) for source in given)
        plan = Plan(system, tuple(words), ends, order_at_ends, is_decimal)
        return Schedule(words[plan.chosen], plan)


def _bound_sources(bound: object) -> list[Source]:
    """Return one bound, or the two ends of a range."""
    if isinstance(bound, str):
        bound = _RANGE_DOTS.split(bound)
    if not isinstance(bound, list | tuple):
        return [Source.of(bound)]
    if len(bound) not in (1, 2):
        raise InputError("the bound is one number, or a range such as 0..1")
    return [Source.of(end) for end in bound]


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
