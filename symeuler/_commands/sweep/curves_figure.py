"""This module draws the angles and the margin of a sweep against its parameter.

Each piece has lines of its own, so that none crosses a jump at a breakpoint. Angles are drawn from
0 up to a period, and a line is broken where it leaves at one edge and comes back at the other.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from symeuler._algebra.series.leading_terms import is_infinite
from symeuler._commands.common.figure_style import AXIS_COLOURS, FAINT, INK, Array, label
from symeuler._commands.common.float_values import float_values
from symeuler._commands.common.form_views import numbered_name
from symeuler._commands.formulas.formulas_view import angle_letter
from symeuler._document.layout import integer
from symeuler._document.typesetting import mathtext
from symeuler._rotations.families.stretches import Stretch
from symeuler._rotations.families.timed_turns import TimedTurn
from symeuler._rotations.geometry.runs import Run
from symeuler._trusted.exact import PI, Real, symbols, to_float

_POINTS = 160  # on one piece
_INSET = 1e-6  # of a piece's length, since a formula may have no value at the very end
_ROUNDING = 1e-7  # radians by which an angle that is 0 may come out below it
_DOT = 2.6  # points
_DASHES_OF_BRANCHES = ("-", (0, (3, 1.5)))
_HALF_TURNS = "half-turns"
_WIDEST_LINE = 1.9  # points; each later angle is thinner, so that equal ones can both be seen
_THINNEST_LINE = 0.8


class _Curve(NamedTuple):
    """A curve is one angle of one branch on one piece. Its `place` is None for a half-turn."""

    place: int | None
    angle: Real
    branch: int
    stretch: Stretch


def _along(stretch: Stretch, places: Mapping[Real, float]) -> Array:
    """Return points of a piece, which crowd at its ends, where an angle may move like a root."""
    start = places[stretch.start]
    end = places[stretch.end]
    shares = (1 - np.cos(np.linspace(0, np.pi, _POINTS))) / 2
    return start + (end - start) * np.clip(shares, _INSET, 1 - _INSET)


def _parameter_at(x: Array, places: Mapping[Real, float]) -> Array:
    """Return the parameter at each point. It runs to an infinite end in the room before that.

    A point at the distance b beyond the finite ends stands for the distance b/(1 − b/room).
    """
    finite = [place for end, place in places.items() if not is_infinite(end)]
    low = min(finite, default=0)
    high = max(finite, default=0)
    nearest = np.clip(x, low, high)
    beyond = x - nearest
    for end, place in places.items():
        if is_infinite(end):
            room = place - np.clip(place, low, high)
            is_towards_it = beyond * room > 0
            beyond[is_towards_it] /= 1 - beyond[is_towards_it] / room
    return nearest + beyond


def draw_margin(
    plot: Any, margin: Real, name: str, stretches: Sequence[Stretch], places: Mapping[Real, float]
) -> None:
    """Draw the margin, and shade the pieces that are in reach."""
    plot.axhline(0, color=FAINT, linewidth=0.6)
    colour = AXIS_COLOURS[1]
    for stretch in stretches:
        x = _along(stretch, places)
        with np.errstate(all="ignore"):
            heights = float_values(margin, {name: _parameter_at(x, places)})
        plot.plot(x, heights, color=INK, linewidth=1.2)
        if stretch.is_reached and stretch.start is stretch.end:
            plot.axvline(x[0], color=colour, linewidth=1.2, alpha=0.5)
        elif stretch.is_reached:
            plot.axvspan(x[0], x[-1], color=colour, alpha=0.15, linewidth=0)
    plot.set_ylabel("margin")


def _curves_of(word: Run[TimedTurn], longest: int, branch: int, stretch: Stretch) -> list[_Curve]:
    """Return a curve for each distinct angle. The last angles of all words share one place."""
    turns = word.distinct()
    curves = []
    for place, turn in enumerate(turns):
        angle = turn.angle.whole
        if place == len(turns) - 1 and place > 0:
            curves.append(_Curve(longest - 1, angle, branch, stretch))
        elif place > 1 and angle is PI:
            curves.append(_Curve(None, angle, branch, stretch))
        else:
            curves.append(_Curve(place, angle, branch, stretch))
    return curves


def _broken_at_wraps(x: Array, angles: Array, period: float) -> tuple[Array, Array]:
    """Return the angles within one period, with a gap wherever they pass its ends."""
    wrapped = np.mod(angles + _ROUNDING, period) - _ROUNDING
    gaps = np.flatnonzero(np.abs(np.diff(wrapped)) > period / 2) + 1
    return np.insert(x, gaps, np.nan), np.insert(wrapped, gaps, np.nan)


def draw_angles(
    plot: Any, name: str, stretches: Sequence[Stretch], places: Mapping[Real, float], su2: bool
) -> None:
    """Draw each angle in a colour for its place in the word. A second branch is dashed."""
    lengths = {word.length for stretch in stretches for word in stretch.branches if word}
    curves: list[_Curve] = []
    for stretch in stretches:
        for branch, word in enumerate(stretch.branches):
            curves += _curves_of(word, max(lengths, default=0), branch, stretch)
    half_turns = 2
    if su2:
        half_turns = 4
    period = half_turns * np.pi
    styles = _styles(curves, angle_letter([name]), is_of_one_length=len(lengths) == 1)
    for curve in curves:
        style = styles[curve.place]
        if curve.stretch.start is curve.stretch.end and not symbols(curve.angle):
            height = to_float(curve.angle) % period
            plot.plot(places[curve.stretch.start], height, "o", color=style["color"], ms=_DOT)
            continue
        x = _along(curve.stretch, places)
        with np.errstate(all="ignore"):
            angles = float_values(curve.angle, {name: _parameter_at(x, places)})
            x, angles = _broken_at_wraps(x, angles, period)
        line = style | {"label": None, "linestyle": _DASHES_OF_BRANCHES[curve.branch]}
        plot.plot(x, angles, **line)
    for style in styles.values():  # an empty line stands for each in the legend
        plot.plot([], [], **style)
    ticks = [PI * half_turns * k / 4 for k in range(5)]
    plot.set_yticks([to_float(tick) for tick in ticks], [f"${label(tick)}$" for tick in ticks])
    plot.set(ylabel="angle", ylim=(-0.04 * period, 1.04 * period))


def _styles(
    curves: Sequence[_Curve], letter: str, is_of_one_length: bool
) -> dict[int | None, dict[str, Any]]:
    """Return the colour, the width and the name of the line for each place."""
    used = sorted({curve.place for curve in curves if curve.place is not None})
    widths = np.linspace(_WIDEST_LINE, _THINNEST_LINE, len(used))
    styles: dict[int | None, dict[str, Any]] = {}
    for number, place in enumerate(used):
        text = f"${mathtext(numbered_name(letter, integer(place + 1)))}$"
        if place == used[-1] and not is_of_one_length:
            text = "last"
        colour = AXIS_COLOURS[number % len(AXIS_COLOURS) + 1]
        styles[place] = {"color": colour, "linewidth": widths[number], "label": text}
    if any(curve.place is None for curve in curves):
        styles[None] = {"color": FAINT, "linewidth": _THINNEST_LINE, "label": _HALF_TURNS}
    return styles
