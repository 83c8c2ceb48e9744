"""This module draws a sweep over one parameter: the count as steps, or the margin of a shape.

If the sweep has words, their angles go in a second panel below. The breakpoints are marked in both.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from symeuler._algebra.series.leading_terms import is_infinite
from symeuler._commands.common.figure_style import AXIS_COLOURS, COLUMN, FAINT, figure, label
from symeuler._commands.sweep.curves_figure import draw_angles, draw_margin
from symeuler._commands.sweep.sweep import Sweep
from symeuler._commands.sweep.sweep_view import breakpoint_names, ends_of, joined_by_count
from symeuler._document.typesetting import mathtext
from symeuler._rotations.families.stretches import UNLISTED, Stretch
from symeuler._trusted.exact import Real, to_float
from symeuler._trusted.syntax.tree import Name

_COLOUR = AXIS_COLOURS[1]
_HEIGHT = 2.5  # inches
_HEIGHT_WITH_ANGLES = 4.2
_LEGEND_COLUMNS = 4
_MOST_TICKS = 60  # labels that are measured; a column has room for far fewer
_MOST_LARGE_DOTS = 25  # pieces, beyond which large dots would hide the steps
_LARGE_DOT = 4.2  # points
_SMALL_DOT = 2.2
_LABEL_PADDING = 2  # pixels around a label that must stay clear


def draw(result: Sweep) -> Figure:
    """Return the figure. A long breakpoint has the name that the text gives it."""
    stretches = result._stretches
    name = result.parameter
    places = _places(ends_of(stretches))
    if any(stretch.factors for stretch in stretches):
        sheet = figure(COLUMN, _HEIGHT_WITH_ANGLES)
        top, bottom = sheet.subplots(2, sharex=True, height_ratios=[1, 2])
        draw_angles(bottom, name, stretches, places, result._su2)
        sheet.legend(loc="outside lower center", ncols=_LEGEND_COLUMNS, columnspacing=1.2)
    else:
        sheet = figure(COLUMN, _HEIGHT)
        top = bottom = sheet.add_subplot()
    if result._margin is None:
        _draw_steps(top, joined_by_count(stretches), places)
    else:
        draw_margin(top, result._margin, name, stretches, places)
    for plot in (top, bottom):
        plot.set_xticks(list(places.values()), minor=True)
        plot.grid(axis="x", which="both", color=FAINT, linewidth=0.4, linestyle=":")
        plot.margins(x=0.04)
    bottom.set_xlabel(f"${mathtext(Name(name))}$")
    _label_ends(bottom, places, breakpoint_names(stretches, name))
    return sheet


def _draw_steps(plot: Any, stretches: Sequence[Stretch], places: Mapping[Real, float]) -> None:
    """Draw the count, with open and closed ends. A part with endless steps is hatched."""
    dot_size = _LARGE_DOT
    if len(stretches) > _MOST_LARGE_DOTS:
        dot_size = _SMALL_DOT
    for stretch in stretches:
        start = places[stretch.start]
        end = places[stretch.end]
        count = stretch.count
        if count == UNLISTED:
            plot.axvspan(start, end, facecolor="none", edgecolor=FAINT, hatch="////", linewidth=0)
            continue
        plot.plot([start, end], [count, count], color=_COLOUR, linewidth=1.5, solid_capstyle="butt")
        _draw_dot(plot, start, count, stretch.start_included, dot_size)
        _draw_dot(plot, end, count, stretch.end_included, dot_size)
    plot.yaxis.set_major_locator(MaxNLocator("auto", integer=True, min_n_ticks=1))
    plot.set_ylabel("number of factors")
    plot.margins(y=0.1)


def _draw_dot(plot: Any, x: float, count: int, is_included: bool, size: float) -> None:
    """Draw the end of a step. One that is included is filled, and lies over one that is not."""
    face = "white"
    layer = 3
    if is_included:
        face = _COLOUR
        layer = 4
    plot.plot(
        x,
        count,
        "o",
        color=_COLOUR,
        markerfacecolor=face,
        markersize=size,
        markeredgewidth=0.9,
        zorder=layer,
        clip_on=False,
    )


def _places(ends: Sequence[Real]) -> dict[Real, float]:
    """Return where each end is drawn. An infinite one is a little beyond the last finite one."""
    finite = {end: to_float(end) for end in ends if not is_infinite(end)}
    leftmost = min(finite.values(), default=0.0)
    rightmost = max(finite.values(), default=0.0)
    room = (rightmost - leftmost) / 4
    if room == 0:
        room = 1
    places = {}
    for end in ends:
        if end in finite:
            places[end] = finite[end]
        elif end is ends[0]:
            places[end] = leftmost - room
        else:
            places[end] = rightmost + room
    return places


def _label_ends(plot: Any, places: Mapping[Real, float], names: Mapping[Real, Name]) -> None:
    """Label as many of the ends as fit. The labels are set once to be measured, and then again."""
    *earlier, last = places
    step = 1 + len(places) // _MOST_TICKS
    tried = [*earlier[::step], last]
    texts = []
    for end in tried:
        if end in names:
            texts.append(f"${mathtext(names[end])}$")
        else:
            texts.append(f"${label(end)}$")
    plot.set_xticks([places[end] for end in tried], texts)
    plot.figure.draw_without_rendering()
    boxes = [text.get_window_extent().padded(_LABEL_PADDING) for text in plot.get_xticklabels()]
    kept = _apart(boxes)
    plot.set_xticks([places[tried[k]] for k in kept], [texts[k] for k in kept])


def _apart(boxes: Sequence[Any]) -> list[int]:
    """Return the indices of the first box, the last, and those between that touch no neighbour."""
    last = len(boxes) - 1
    kept = [0]
    for k in range(1, last):
        if not boxes[k].overlaps(boxes[kept[-1]]) and not boxes[k].overlaps(boxes[last]):
            kept.append(k)
    if last > 0:
        kept.append(last)
    return kept
