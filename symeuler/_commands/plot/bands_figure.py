"""The paper's Figure 2: the sphere banded by count, with the path of a word over it."""

from __future__ import annotations

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure

from symeuler._commands.common.figure_style import AXIS_COLOURS, COLUMN, HALO, INK, figure, label
from symeuler._commands.common.globe import Globe, arcs, floats, turned
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.pair.answer import Pulse
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import to_float

_GRID = 500
_LABEL_WIDTH = 0.33  # in radii


def draw(axes: AxisPair, word: Run[Pulse] | None) -> Figure:
    """A point stands for the rotations that take the rightmost axis, drawn at the bottom, to it."""
    if axes.order > limits.DRAWN:
        raise InputError(f"these axes have more than the {limits.DRAWN} regions that can be drawn")
    last = word[-1].axis if word else 1
    towards, across, pole = map(floats, axes.frame(last))
    other, delta = floats(axes.frame(3 - last)[2]), to_float(axes.delta)
    path = arcs(axes, word, pole)[1:] if word else []
    seen = (
        np.mean([points.mean(axis=0) for _, points in path], axis=0) + path[-1][1][-1]
        if path
        else across
    )
    sheet = figure(COLUMN, COLUMN * 1.17)
    globe = Globe(
        sheet.add_subplot(),
        -pole,
        across * (1 if seen @ across >= 0 else -1) + 0.2 * pole + 0.12 * towards,
    )

    radius, around = np.meshgrid(
        np.sin(np.linspace(0, np.pi / 2, _GRID)), np.linspace(0, 2 * np.pi, _GRID)
    )
    x, y = radius * np.cos(around), radius * np.sin(around)
    points = np.stack([x, y, np.sqrt(1 - radius**2)], axis=-1) @ globe.view
    own, cross = (np.arccos(np.clip(points @ axis, -1, 1)) / delta + 1 for axis in (pole, other))
    counts = np.minimum(
        np.maximum(2 * np.ceil((own - 1) / 2) + 1, 3), np.maximum(2 * np.ceil(cross / 2), 4)
    )
    highest = int(counts.max())
    # Each region lies within the next, so painting from the largest down leaves smooth edges.
    for count in range(highest, 2, -1):
        shade = colormaps["Greys"](
            0.05 + 0.33 * (count - 3) / max(highest - 3, 1) + 0.16 * (count % 2 == 0)
        )
        field = own if count % 2 else cross
        globe.plot.contourf(x, y, field, [0, count + 1e-9], colors=[shade], zorder=1)
        if field.min() < count < field.max():
            globe.plot.contour(
                x,
                y,
                np.where(counts >= count - 0.5, field, np.nan),
                [count],
                colors=[INK],
                linewidths=0.35,
                zorder=2,
            )
        inside = (counts == count) & (radius < 0.93)
        if inside.sum() > 0.004 * inside.size and highest <= 24:
            room = np.minimum(
                np.abs(own % 2 - 1), np.abs((cross + 1) % 2 - 1)
            )  # to the nearest edge
            best = np.unravel_index(
                np.argmax(np.where(inside, room - 1.2 * radius**8, -9)), room.shape
            )
            globe.plot.text(
                x[best],
                y[best],
                str(count),
                ha="center",
                va="center",
                fontsize=9,
                path_effects=HALO,
                zorder=8,
            )
        elif count == highest:  # a sliver at the rim is labelled from outside
            place = np.array([x[counts == count].mean(), y[counts == count].mean()])
            globe.plot.text(
                *(1.08 * place / np.hypot(*place)), str(count), ha="center", va="center", fontsize=9
            )
    globe.curve(
        turned(pole, other, np.linspace(0, 2 * np.pi, 200)),
        hidden=False,
        color=INK,
        linewidth=0.9,
        linestyle="-.",
        zorder=3,
        label="2 factors",
    )
    tips = {last: pole, 3 - last: other}
    left, right = sorted(tips, key=lambda axis: (globe.view @ tips[axis])[0])
    is_tight = np.hypot(*(globe.view @ (pole - other))[:2]) < _LABEL_WIDTH
    for axis, align in ((left, "right"), (right, "left")):
        globe.pointer(
            tips[axis], f"axis {axis}", AXIS_COLOURS[axis], align if is_tight else "center"
        )
    globe.path(path, {axis: f"turn about axis {axis}" for axis in (1, 2)})
    globe.mark(pole, "o", "1 factor")
    if word is not None:
        globe.mark(path[-1][1][-1] if path else pole, "*", f"target ({word.length})")
    title = (
        rf"Factors by the image of axis {last}, which acts first;  $\delta = {label(axes.delta)}$"
    )
    globe.plot.set_title(title, fontsize=8)
    sheet.legend(
        loc="outside lower center", ncols=3, columnspacing=1.0, handlelength=1.8, fontsize=7.5
    )
    return sheet
