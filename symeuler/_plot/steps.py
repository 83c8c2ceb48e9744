"""A sweep as a step plot, with open and closed ends."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from symeuler._exact import to_float
from symeuler._forms import to_latex
from symeuler._plot.style import AXIS_COLOURS, COLUMN, FAINT, figure, label
from symeuler._solver.sweep import Stretch

_TICK_GAP = 0.05  # of the range, between upright labels


def draw(pieces: Sequence[Stretch], parameter: str, names: Mapping[int, str]) -> Figure:
    """`names` has, by id, the labels that the text output gives to long breakpoints."""
    sheet, colour = figure(COLUMN, 2.5), AXIS_COLOURS[1]
    plot = sheet.add_subplot(xlabel=f"${to_latex.name(parameter)}$", ylabel="number of factors")
    size = 4.2 if len(pieces) <= 25 else 2.2
    for piece in pieces:
        ends = to_float(piece.start), to_float(piece.end)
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
    points = list({id(x): x for piece in pieces for x in (piece.start, piece.end)}.values())
    places = list(map(to_float, points))
    span = (places[-1] - places[0]) or 1
    shown = [0]
    for k in range(1, len(points)):
        if (
            k == len(points) - 1
            or min(places[k] - places[shown[-1]], places[-1] - places[k]) >= _TICK_GAP * span
        ):
            shown.append(k)
    texts = [f"${names.get(id(points[k])) or label(points[k], 36)}$" for k in shown]
    plot.set_xticks([places[k] for k in shown], texts)
    plot.set_xticks(places, minor=True)
    plot.grid(axis="x", color=FAINT, linewidth=0.4, linestyle=":")
    plot.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    plot.margins(x=0.04, y=0.1)
    sheet.draw_without_rendering()
    boxes = [text.get_window_extent().padded(1) for text in plot.get_xticklabels()]
    if any(a.overlaps(b) for a, b in pairwise(boxes)):
        plot.tick_params(axis="x", labelrotation=90)
        sheet.set_figheight(2.2 + max(box.width for box in boxes) / sheet.dpi)
    return sheet
