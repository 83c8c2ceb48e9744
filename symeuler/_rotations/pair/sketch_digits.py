"""This module reads the decimals of a word off the quick pass, without building exact numbers.

Each angle of a sketch is a ball, and so is each number that follows from it. A decimal is given
only if the whole ball rounds to it, so it is the very decimal that the exact number has.

>>> from symeuler._rotations.geometry.axes import AxisPair
>>> from symeuler._rotations.geometry.target import Target, product
>>> from symeuler._rotations.geometry.vectors import X, Z
>>> from symeuler._rotations.pair.quick import sketch
>>> from symeuler._trusted.exact import ONE, PI
>>> axes = AxisPair.of_angle(PI / 2)
>>> turns = [Target.of_turn(Z, ONE), Target.of_turn(X, ONE / 3), Target.of_turn(Z, ONE / 7)]
>>> found = sketch(product(turns).matrix, axes, signed=False)
>>> [pulse.angle for pulse in word_digits(found, axes, 4, degrees=False).pulses]
['1.000', '0.3333', '0.1429']
>>> word_digits(found, axes, 50, degrees=False) is None
True
"""

from __future__ import annotations

from typing import Any, NamedTuple

from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.number_kinds import Unclear
from symeuler._rotations.geometry.runs import Run, run_of
from symeuler._rotations.geometry.word import WordOf
from symeuler._rotations.pair.quick import BALL_OF_PI, Sketch
from symeuler._trusted.exact import ball
from symeuler._trusted.exact.ball import Ball
from symeuler._trusted.exact.digits import decimal_of_ball
from symeuler._trusted.exact.fixed_point_atan import BITS
from symeuler._trusted.exact.signs import enclosures

_DEGREES_IN_A_RADIAN = ball.divide((180, 0, 0), BALL_OF_PI, BITS)
_MOST_DIGITS = 38  # no more fit in the bits of the quick pass


class PulseDigits(NamedTuple):
    """These are the decimals of one factor. It has `degrees` only if they were asked for."""

    axis: int
    angle: str
    time: str
    degrees: str | None


class WordDigits(NamedTuple):
    """These are the decimals of a word's factors, from left to right, and of its total time."""

    pulses: Run[PulseDigits]
    total_time: str


class _Turn(NamedTuple):
    """This is one factor as balls. At the speed 1, `time` is the object `angle` itself."""

    axis: int
    angle: Ball
    time: Ball


def word_digits(sketch: Sketch, axes: AxisSet, digits: int, degrees: bool) -> WordDigits | None:
    """Return the correctly rounded decimals of a sketch, or None if its bits do not settle all."""
    if digits > _MOST_DIGITS:
        return None

    def turn(position: int, angle: Ball) -> _Turn:
        axis = sketch.word.shape.axis(position)
        speed = axes.speeds[axis - 1]
        if speed.is_literally(1):
            return _Turn(axis, angle, angle)
        return _Turn(axis, angle, ball.divide(angle, next(enclosures(speed, BITS)), BITS))

    head = tuple((angle, sketch.error, -BITS) for angle in sketch.word.head)
    tail = tuple((angle, sketch.error, -BITS) for angle in sketch.word.tail)
    balls: WordOf[Any] = WordOf(sketch.word.shape, head, tail)
    try:
        turns = run_of(balls, turn, BALL_OF_PI)
        pulses = turns.mapped(lambda one: _pulse_digits(one, digits, degrees))
        return WordDigits(pulses, _decimal(_total_time(turns), digits))
    except (Unclear, ball.Unbounded):
        return None


def _decimal(number: Ball, digits: int) -> str:
    """Return the decimal that the whole ball rounds to, or raise Unclear."""
    text = decimal_of_ball(number, digits)
    if text is None:
        raise Unclear
    return text


def _pulse_digits(turn: _Turn, digits: int, degrees: bool) -> PulseDigits:
    angle = _decimal(turn.angle, digits)
    time = angle
    if turn.time is not turn.angle:
        time = _decimal(turn.time, digits)
    in_degrees = None
    if degrees:
        in_degrees = _decimal(ball.multiply(turn.angle, _DEGREES_IN_A_RADIAN, BITS), digits)
    return PulseDigits(turn.axis, angle, time, in_degrees)


def _total_time(turns: Run[_Turn]) -> Ball:
    """Return a ball around the sum of the sizes of the times."""
    total = ball.ZERO
    for part, repeats in ((turns.head + turns.tail, 1), (turns.pair, turns.repeats)):
        for turn in part:
            midpoint, radius, exponent = turn.time
            total = ball.add(total, (abs(midpoint) * repeats, radius * repeats, exponent), BITS)
    return total
