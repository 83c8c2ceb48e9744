"""A word as its users see it: factors with closed forms, found only when asked for."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from symeuler._api.lazy import KeepsWork
from symeuler._api.result import Json, number_fields
from symeuler._exact import PI, Real, sign
from symeuler._exact.digits import rounded_mpf
from symeuler._exact.fixed import BITS, FIXED_PI
from symeuler._forms import collected, expanded, to_sympy, to_text
from symeuler._forms.printing import length
from symeuler._forms.tidying import AngleTidier
from symeuler._geometry.axes import AxisPair
from symeuler._geometry.runs import Run, T
from symeuler._geometry.word import Word
from symeuler._solver.quick import Sketch

_FEWEST_REPEATS = 6  # pairs of half-turns that are reported as a repeat


def _per(angle: Real, speed: Real) -> Real:
    time = angle / speed
    return expanded(time) if speed.args and length(time) < 100 else time


@dataclass(frozen=True, eq=False, repr=False)
class Factor(KeepsWork):
    """One turn of a word. `axis` is 1 or 2; `angle` and `time` are SymPy expressions."""

    axis: int
    _angle: Real
    _speed: Real
    _tidier: AngleTidier

    @cached_property
    def _angle_form(self) -> Real:
        return self._tidier(self._angle)

    @cached_property
    def _time_form(self) -> Real:
        return _per(self._angle_form, self._speed)

    @cached_property
    def _time(self) -> Real:
        return self._angle / self._speed

    @property
    def angle(self) -> Any:
        """In radians, right-handed about the axis as it was given."""
        return to_sympy(self._angle_form)

    @property
    def time(self) -> Any:
        """The angle divided by the length of the axis."""
        return to_sympy(self._time_form)

    def _json(self, digits: int) -> Json:
        angle = number_fields("angle", self._angle_form, digits, self._angle)
        if self._speed.is_literally(1):
            return {
                "axis": self.axis,
                **angle,
                "time": angle["angle"],
                "time_decimal": angle["angle_decimal"],
            }
        return {
            "axis": self.axis,
            **angle,
            **number_fields("time", self._time_form, digits, self._time),
        }

    def _key(self) -> tuple[int, str, str]:
        return self.axis, to_text(self._angle_form), to_text(self._speed)

    def __repr__(self) -> str:
        return f"Factor(axis={self.axis}, angle={to_text(self._angle_form)})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Factor) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())


def factors_of(word: Word, axes: AxisPair, tidier: AngleTidier) -> Run[Factor]:
    return run_of(word, lambda axis, angle: Factor(axis, angle, axes.speeds[axis - 1], tidier))


def run_of(word: Word, make: Callable[[int, Real], T]) -> Run[T]:
    """make(axis, angle) for each factor, with a long run of half-turns as a repeat."""
    return _run(
        word.shape.length,
        len(word.head),
        word.run,
        lambda k: make(word.shape.axis(k), word.angle(k)),
    )


def _run(end: int, start: int, half_turns: int, item: Callable[[int], T]) -> Run[T]:
    def made(first: int, stop: int) -> tuple[T, ...]:
        return tuple(map(item, range(first, stop)))

    repeats = half_turns // 2
    if repeats < _FEWEST_REPEATS:
        return Run(made(0, end))
    return Run(made(0, start), made(start, start + 2), repeats, made(start + 2 * repeats, end))


def sketched_angles(sketch: Sketch, digits: int) -> Run[Any] | None:
    """The angles as mpmath numbers, if the quick pass has enough of their digits."""
    values = [rounded_mpf((angle, sketch.error, -BITS), digits) for angle in sketch.angles]
    if any(value is None for value in values):
        return None
    end = sketch.shape.length
    places = {0: values[0], 1: values[1], end - 1: values[2]}
    half_turn = rounded_mpf((FIXED_PI, 2, -BITS), digits) if end > 3 else values[0]
    return None if half_turn is None else _run(end, 2, end - 3, lambda k: places.get(k, half_turn))


def total_time_form(factors: Run[Factor], axes: AxisPair) -> Real:
    """The sum of the sizes of the times, from the factors' closed forms."""
    sums = [PI * factors.repeats] * 2
    for factor in factors.head + factors.tail:
        sums[factor.axis - 1] += factor._angle_form * sign(factor._angle)
    first, second = axes.speeds
    if first is second or to_text(first) == to_text(second):
        return _per(collected(sums[0] + sums[1]), first)
    return collected(_per(collected(sums[0]), first) + _per(collected(sums[1]), second))
