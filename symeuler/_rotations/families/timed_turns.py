"""The factors of a word as formulas, each with its angle and the time that it takes."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.runs import Run, run_of
from symeuler._rotations.geometry.word import Word
from symeuler._rotations.pair.named_steps import Form
from symeuler._trusted.exact import PI, Real


class TimedTurn(NamedTuple):
    axis: int
    angle: Form
    time: Form


def timed_turn(axes: AxisSet, axis: int, angle: Form) -> TimedTurn:
    """Return the turn by this angle, with the time that it takes at the speed of its axis."""
    pace = axes.paces[axis - 1]
    return TimedTurn(axis, angle, angle.mapped(lambda x: pace * x))


def timed_turns(word: Word, axes: AxisSet, form_of: Callable[[int, Real], Form]) -> Run[TimedTurn]:
    """Return the factors of a word. `form_of` gives the formula for a position and its angle."""

    def turn(position: int, angle: Real) -> TimedTurn:
        return timed_turn(axes, word.shape.axis(position), form_of(position, angle))

    return run_of(word, turn, PI)
