"""This module draws the paper's Figure 2: the sphere banded by count, with the path of a word.

The pole, drawn at the bottom, is the axis that acts first. A point of the sphere stands for the
rotations that take the pole to it. With δ the acute angle between the axes, a word of n factors
reaches the points within (n − 1)δ of the axis that acts last. That axis is the pole if n is odd,
and the other axis if n is even.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure

from symeuler._commands.common.figure_style import AXIS_COLOURS, COLUMN, HALO, INK, figure, label
from symeuler._commands.common.globe import Arc, Array, Globe, arcs, floats, turned
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.pair.answer import Pulse
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import to_float

_GRID = 500  # points along a radius and around the rim, which is enough for smooth edges
_LOWEST_BAND = 3  # fewer factors reach only a point and a circle
_LABEL_WIDTH = 0.33  # of the name of an axis, in radii
_RIM = 0.93  # in radii; a label that lay further out would cross the outline
_SMALLEST_LABELLED = 0.004  # the share of the grid that a band needs, to hold its label
_MOST_LABELLED = 24  # with a higher count, the bands are narrower than their labels


class _Grid(NamedTuple):
    """This is a polar grid over the visible half of the sphere. Each field is an array over it."""

    x: Array
    y: Array
    radius: Array
    odd_reach: Array  # the distance from the pole over δ, plus 1; an odd n at least this reaches it
    even_reach: Array  # the same from the other axis, for an even n
    counts: Array


def draw(axes: AxisPair, word: Run[Pulse] | None) -> Figure:
    """Return the figure for these axes, with the path of the word if there is one."""
    if axes.order > limits.DRAWN:
        raise InputError(f"these axes have more than the {limits.DRAWN} regions that can be drawn")
    pole_axis = 1
    if word:
        pole_axis = word[-1].axis  # the rightmost factor acts first
    other_axis = 3 - pole_axis
    towards, across, pole = map(floats, axes.frame(pole_axis))
    other = floats(axes.frame(other_axis)[2])
    path = []
    if word:
        path = arcs(axes, word, pole)[1:]  # the first factor leaves the pole where it is

    sheet = figure(COLUMN, COLUMN * 1.17)
    eye = _side_of_path(path, across) + 0.2 * pole + 0.12 * towards  # tilted to show both axes
    globe = Globe(sheet.add_subplot(), -pole, eye)
    _draw_bands(globe, _grid(globe, pole, other, to_float(axes.delta)))
    _draw_circle_of_two(globe, pole, other)
    _name_axes(globe, {pole_axis: pole, other_axis: other})
    globe.path(path, {axis: f"turn about axis {axis}" for axis in (1, 2)})
    globe.mark(pole, "o", "1 factor")
    if word is not None:
        target = pole
        if path:
            target = _end_of(path)
        globe.mark(target, "*", f"target ({word.length})")
    subject = f"Factors by the image of axis {pole_axis}, which acts first"
    globe.plot.set_title(rf"{subject};  $\delta = {label(axes.delta)}$", fontsize=8)
    sheet.legend(
        loc="outside lower center", ncols=3, columnspacing=1.0, handlelength=1.8, fontsize=7.5
    )
    return sheet


def _end_of(path: list[Arc]) -> Array:
    return path[-1].points[-1]


def _side_of_path(path: list[Arc], across: Array) -> Array:
    """Return `across` or its opposite, whichever faces more of the path and of its end."""
    if not path:
        return across
    centre = np.mean([arc.points.mean(axis=0) for arc in path], axis=0)
    if (centre + _end_of(path)) @ across >= 0:
        return across
    return -across


def _grid(globe: Globe, pole: Array, other: Array, delta: float) -> _Grid:
    """Return the grid, with the least number of factors at each of its points."""
    radii = np.sin(np.linspace(0, np.pi / 2, _GRID))  # evenly spaced on the sphere
    radius, angle = np.meshgrid(radii, np.linspace(0, 2 * np.pi, _GRID))
    x = radius * np.cos(angle)
    y = radius * np.sin(angle)
    points = np.stack([x, y, np.sqrt(1 - radius**2)], axis=-1) @ globe.view
    odd_reach = np.arccos(np.clip(points @ pole, -1, 1)) / delta + 1
    even_reach = np.arccos(np.clip(points @ other, -1, 1)) / delta + 1
    least_odd = np.maximum(2 * np.ceil((odd_reach - 1) / 2) + 1, _LOWEST_BAND)
    least_even = np.maximum(2 * np.ceil(even_reach / 2), _LOWEST_BAND + 1)
    return _Grid(x, y, radius, odd_reach, even_reach, np.minimum(least_odd, least_even))


def _draw_bands(globe: Globe, grid: _Grid) -> None:
    """Paint the band of each count, and label it if there is room."""
    highest = int(grid.counts.max())
    # Each region lies within the next, so painting from the largest down leaves smooth edges.
    for count in reversed(range(_LOWEST_BAND, highest + 1)):
        _paint_band(globe, grid, count, highest)
        inside = (grid.counts == count) & (grid.radius < _RIM)
        is_large = inside.sum() > _SMALLEST_LABELLED * inside.size
        if is_large and highest <= _MOST_LABELLED:
            _label_inside(globe, grid, count, inside)
        elif count == highest:
            _label_outside(globe, grid, count)


def _paint_band(globe: Globe, grid: _Grid, count: int, highest: int) -> None:
    """Fill the cap that this count reaches, and draw its edge where no lower count covers it."""
    darkness = 0.05 + 0.33 * (count - _LOWEST_BAND) / max(highest - _LOWEST_BAND, 1)
    reach = grid.odd_reach
    if count % 2 == 0:
        darkness += 0.16  # so that neighbouring bands differ clearly
        reach = grid.even_reach
    shade = colormaps["Greys"](darkness)
    levels = [0, count + 1e-9]  # a little more, so that rounding leaves no hole at the edge
    globe.plot.contourf(grid.x, grid.y, reach, levels, colors=[shade], zorder=1)
    if reach.min() < count < reach.max():
        uncovered = np.where(grid.counts >= count, reach, np.nan)
        globe.plot.contour(
            grid.x, grid.y, uncovered, [count], colors=[INK], linewidths=0.35, zorder=2
        )


def _label_inside(globe: Globe, grid: _Grid, count: int, inside: Array) -> None:
    """Write the count in its band, at the point that is furthest from an edge and from the rim."""
    from_odd_edge = np.abs(grid.odd_reach % 2 - 1)
    from_even_edge = np.abs((grid.even_reach + 1) % 2 - 1)
    rim_penalty = 1.2 * grid.radius**8  # it is slight until the rim is near
    room = np.minimum(from_odd_edge, from_even_edge) - rim_penalty
    best = np.unravel_index(np.argmax(np.where(inside, room, -np.inf)), room.shape)
    globe.plot.text(
        grid.x[best],
        grid.y[best],
        str(count),
        ha="center",
        va="center",
        fontsize=9,
        path_effects=HALO,
        zorder=8,
    )


def _label_outside(globe: Globe, grid: _Grid, count: int) -> None:
    """Write the count just outside the sphere, for a band that is a sliver at the rim."""
    band = grid.counts == count
    centre = np.array([grid.x[band].mean(), grid.y[band].mean()])
    x, y = 1.08 * centre / np.hypot(*centre)
    globe.plot.text(x, y, str(count), ha="center", va="center", fontsize=9)


def _draw_circle_of_two(globe: Globe, pole: Array, other: Array) -> None:
    """Draw the circle that two factors reach, on which the pole turns about the other axis."""
    circle = turned(pole, other, np.linspace(0, 2 * np.pi, 200))
    globe.curve(
        circle, hidden=False, color=INK, linewidth=0.9, linestyle="-.", zorder=3, label="2 factors"
    )


def _name_axes(globe: Globe, tips: dict[int, Array]) -> None:
    """Name each axis at its tip. Names that would overlap are set away from each other."""
    left, right = sorted(tips, key=lambda axis: (globe.view @ tips[axis])[0])
    gap_x, gap_y, _ = globe.view @ (tips[left] - tips[right])
    if np.hypot(gap_x, gap_y) < _LABEL_WIDTH:
        alignments = {left: "right", right: "left"}
    else:
        alignments = {left: "center", right: "center"}
    for axis, alignment in alignments.items():
        globe.pointer(tips[axis], f"axis {axis}", AXIS_COLOURS[axis], alignment)
