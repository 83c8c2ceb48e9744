"""A sweep as a step plot, with open and closed ends."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from symeuler._commands.common.figure_style import (
    AXIS_COLOURS,
    COLUMN,
    FAINT,
    figure,
    label,
    mathtext,
)
from symeuler._rotations.families.breakpoints import Stretch
from symeuler._trusted.exact import Real, symbols, to_float
from symeuler._trusted.syntax.tree import Name

_MOST_TICKS = 60


def draw(pieces: Sequence[Stretch], parameter: str, names: Mapping[Real, Name]) -> Figure:
    """`names` has the labels that the text output gives to long breakpoints."""
    sheet, colour = figure(COLUMN, 2.5), AXIS_COLOURS[1]
    plot = sheet.add_subplot(xlabel=f"${mathtext(Name(parameter))}$", ylabel="number of factors")
    size = 4.2 if len(pieces) <= 25 else 2.2
    points = list(dict.fromkeys(x for piece in pieces for x in (piece.start, piece.end)))
    where = _places(points)
    for piece in (piece for piece in pieces if piece.count >= 0):
        ends = where[piece.start], where[piece.end]
        plot.plot(ends, [piece.count] * 2, color=colour, linewidth=1.5, solid_capstyle="butt")
        for x, included in zip(ends, (piece.start_included, piece.end_included), strict=True):
            face = colour if included else "white"
            plot.plot(
                x,
                piece.count,
                "o",
                color=colour,
                markerfacecolor=face,
                markersize=size,
                markeredgewidth=0.9,
                zorder=3 + included,
                clip_on=False,
            )
    places = list(where.values())
    plot.set_xticks(places, minor=True)
    plot.grid(axis="x", which="both", color=FAINT, linewidth=0.4, linestyle=":")
    plot.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    plot.margins(x=0.04, y=0.1)
    step = 1 + len(points) // _MOST_TICKS
    tried = [*range(0, len(points) - 1, step), len(points) - 1]
    texts = [
        f"${mathtext(names[x]) if x in names else label(x)}$" for x in (points[k] for k in tried)
    ]
    plot.set_xticks([places[k] for k in tried], texts)
    sheet.draw_without_rendering()
    kept = _apart([text.get_window_extent().padded(2) for text in plot.get_xticklabels()])
    plot.set_xticks([places[tried[k]] for k in kept], [texts[k] for k in kept])
    return sheet


def _places(points: Sequence[Real]) -> dict[Real, float]:
    """An infinite end is drawn a little beyond the last finite point."""
    finite = [to_float(x) for x in points if not symbols(x)] or [0]
    room = (finite[-1] - finite[0]) / 4 or 1
    beyond = {points[0]: finite[0] - room, points[-1]: finite[-1] + room}
    return {x: beyond[x] if symbols(x) else to_float(x) for x in points}


def _apart(boxes: Sequence[Any]) -> list[int]:
    """The first and the last, and those between that touch no neighbour."""
    kept = [0]
    for k, box in enumerate(boxes[1:-1], 1):
        if not (box.overlaps(boxes[kept[-1]]) or box.overlaps(boxes[-1])):
            kept.append(k)
    return [*kept, len(boxes) - 1] if len(boxes) > 1 else kept
