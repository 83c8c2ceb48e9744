"""This module draws a sweep over two parameters as a phase diagram.

Its curves are the zeros of the exact edges.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from contourpy import contour_generator
from matplotlib import colormaps
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator

from symeuler._algebra.forms import to_text
from symeuler._algebra.forms.half_angles import factors_of
from symeuler._commands.common.figure_style import (
    AXIS_COLOURS,
    COLUMN,
    HALO,
    INK,
    Array,
    figure,
    fill_up_to,
    label,
)
from symeuler._commands.common.float_values import float_values
from symeuler._commands.sweep.sweep import Sweep
from symeuler._document.typesetting import mathtext
from symeuler._rotations.families.family import FiniteRange, trace_deficit
from symeuler._rotations.families.regions import Zone
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.number_kinds import Exact
from symeuler._rotations.geometry.shape import shapes
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import PI, Real, ceiling, floor, rational, to_float
from symeuler._trusted.exact.functions import unchecked_acos
from symeuler._trusted.syntax.tree import Name

_GRID = 500  # points along each side, which is about one for every two pixels
_MARGIN = 1e-6  # of the range, by which the grid overhangs so that a curve along a side is found
_THINNEST = 2  # steps of the grid, from the edge of a region that is still labelled
_OVERLAP = 0.05  # factors, by which an edge runs on under the next region, to leave no gap
_STEPS_PER_PI = (0.25, 0.5, 1, 2, 4, 6, 12, 18, 36, 180)  # that ticks may have, the fewest first
_FEWEST_STEPS = 3  # between ticks, along one side
_WIDEST_IN_PI = 24  # beyond this, even steps of 4π would crowd a side
_UNLISTED = "#555555"  # the colour of the counts that are too high to be listed


class _CurveStyle(NamedTuple):
    colour: str
    dashes: Any
    name: str


_CURVE_STYLES = {  # by count
    0: _CurveStyle(INK, ":", "the identity"),
    1: _CurveStyle(AXIS_COLOURS[1], "-", "1 factor"),
    2: _CurveStyle(AXIS_COLOURS[2], (0, (4, 1.5)), "2 factors"),
}


class _Grid:
    """A grid covers the rectangle, and evaluates formulas in floats at all its points."""

    def __init__(self, rectangle: Sequence[FiniteRange]) -> None:
        across, up = rectangle
        self.x, self.y = np.meshgrid(_grid_line(across), _grid_line(up))
        self._parameters = {across.name: self.x, up.name: self.y}

    def values(self, formula: Real) -> Array:
        """Return the value of a formula at each point, even if the formula is a constant."""
        return float_values(formula, self._parameters)

    def angles(self, cosine: Real) -> Array:
        return self.values(unchecked_acos(cosine))


def _grid_line(side: FiniteRange) -> Array:
    low, high = _limits(side)
    margin = (high - low) * _MARGIN
    return np.linspace(low - margin, high + margin, _GRID)


def _limits(side: FiniteRange) -> tuple[float, float]:
    """Return the ends of one side as floats, or raise InputError if they are the same."""
    low = to_float(side.low)
    high = to_float(side.high)
    if low == high:
        raise InputError("a range of one point has no diagram; sweep the other parameter alone")
    return low, high


def draw(result: Sweep) -> Figure:
    """Return the diagram: an area for each count from 3 on, and curves for those below."""
    assert result._matrix is not None
    view = View(result._matrix, Exact(result._axes.pair))
    across, up = result._rectangle
    zones = result._zones
    grid = _Grid(result._rectangle)
    sheet = figure(COLUMN, COLUMN * 0.95)
    plot = sheet.add_subplot(
        xlim=_limits(across),
        ylim=_limits(up),
        xlabel=f"${mathtext(Name(across.name))}$",
        ylabel=f"${mathtext(Name(up.name))}$",
    )
    plot.spines[:].set_visible(True)
    if result._count_formula is not None:  # the listed areas are painted over this
        plot.set_facecolor(_UNLISTED)
        plot.fill([], [], color=_UNLISTED, label=f"more than {limits.ENDLESS_COUNTS}")
    with np.errstate(all="ignore"):
        curves = _curves(view, grid, [zone.count for zone in zones if zone.count < 3])
        counts = [zone.count for zone in zones if zone.count >= 3]
        _draw_areas(plot, view, grid, counts, _crossed_by(curves))
    for zone in zones:
        if zone.count < 3:
            _draw_low_count(plot, zone, grid, curves[zone.count])
    _set_ticks(plot.xaxis, across)
    _set_ticks(plot.yaxis, up)
    handles, _ = plot.get_legend_handles_labels()
    if handles:
        sheet.legend(loc="outside lower center", ncols=4, columnspacing=1.2)
    return sheet


# The counts below 3


def _edges(view: View, count: int) -> list[Real]:
    """Return functions, one of which is 0 wherever 0, 1 or 2 factors reach the target."""
    if count == 0:
        return [trace_deficit(view.matrix)]
    if count == 1:
        return [1 - view.cosine(shape) for shape in shapes(1)]
    return [view.cosine(shape) - view.axes.cos_delta for shape in shapes(2)]


def _curves(view: View, grid: _Grid, counts: Sequence[int]) -> dict[int, list[Array]]:
    """Return for each count the values of functions that change sign where that count occurs.

    They are the factors of its edges, since an edge that is a square keeps its sign. A curve
    belongs to the least count that has it.
    """
    curves: dict[int, list[Array]] = {}
    taken: set[str] = set()
    for count in counts:
        curves[count] = []
        for edge in _edges(view, count):
            for factor in factors_of(edge):
                text = to_text(factor)
                if text in taken:
                    continue
                taken.add(text)
                values = grid.values(factor)
                if np.nanmin(values) < 0 < np.nanmax(values):
                    curves[count].append(values)
    return curves


def _crossed_by(curves: Mapping[int, list[Array]]) -> Array:
    """Return whether a curve passes between each point of the grid and a neighbour."""
    crossed = np.zeros((_GRID, _GRID), bool)
    for of_one_count in curves.values():
        for values in of_one_count:
            for axis in (0, 1):
                crossed |= values * np.roll(values, 1, axis) <= 0
    return crossed


def _draw_low_count(plot: Any, zone: Zone, grid: _Grid, curves: list[Array]) -> None:
    """Draw a count below 3 by its curves or, failing those, by the points that were found."""
    colour, dashes, name = _CURVE_STYLES[zone.count]
    for values in curves:
        curve = plot.contour(
            grid.x,
            grid.y,
            values,
            [0],
            zorder=5 - zone.count,
            colors=[colour],
            linewidths=1.4,
            linestyles=[dashes],
        )
        curve.set_clip_on(False)
    if curves:  # a contour has no entry in a legend, so an empty line stands for it
        plot.plot([], [], color=colour, linewidth=1.4, linestyle=dashes, label=name)
    elif zone.points:
        xs = [to_float(x) for x, _ in zone.points]
        ys = [to_float(y) for _, y in zone.points]
        plot.plot(xs, ys, "o", color=colour, markersize=3.5, clip_on=False, label=name, zorder=6)


# The counts from 3 on


def _draw_areas(plot: Any, view: View, grid: _Grid, counts: Sequence[int], crossed: Array) -> None:
    """Shade, outline and number the area of each count. No number stands where a curve crosses."""
    given_angle = grid.angles(view.axes.cos_delta)
    delta = np.minimum(given_angle, np.pi - given_angle)
    odd_distances = [grid.angles(view.cosine(shape)) for shape in shapes(1)]
    even_distances = [np.abs(grid.angles(view.cosine(shape)) - given_angle) for shape in shapes(2)]
    # A word of s factors reaches the points where the field of its parity is at most s.
    odd_field = 1 + np.min(odd_distances, axis=0) / delta
    even_field = 2 + np.min(even_distances, axis=0) / delta
    for count in reversed(counts):  # each area lies within the next, so the largest goes first
        field, other_field = odd_field, even_field
        if count % 2 == 0:
            field, other_field = even_field, odd_field
        fill_up_to(plot, grid.x, grid.y, field, count, _shade(count, counts[-1]))
        own = field <= count
        is_covered = np.zeros_like(own)
        if count > 3:
            own &= other_field > count - 1
            is_covered = other_field < count - 1 - _OVERLAP
        if np.nanmin(field) < count < np.nanmax(field):
            edge = np.ma.masked_where(is_covered, field)
            plot.contour(grid.x, grid.y, edge, [count], colors=[INK], linewidths=0.5, zorder=2)
        for place in _label_places(own, crossed):
            x = grid.x[place]
            y = grid.y[place]
            plot.text(x, y, str(count), ha="center", va="center", path_effects=HALO)


def _shade(count: int, highest: int) -> Any:
    """Return a grey that darkens with the count. Even counts are darker, to part the neighbours."""
    darkness = 0.04 + 0.4 * (count - 3) / max(highest - 3, 3)
    if count % 2 == 0:
        darkness += 0.07
    return colormaps["Greys"](darkness)


def _depths(inside: Array) -> Array:
    """Return how many rounds of erosion each point survives. The border must be outside."""
    depths = np.zeros(inside.shape)
    remaining = inside
    while remaining.any():
        depths += remaining
        eroded = remaining.copy()
        for axis in (0, 1):
            eroded &= np.roll(remaining, 1, axis) & np.roll(remaining, -1, axis)
        remaining = eroded
    return depths


def _label_places(inside: Array, crossed: Array) -> list[tuple[int, int]]:
    """Return the row and the column of the deepest point in each connected part of an area."""
    depths = _depths(np.pad(inside & ~crossed, 1))
    rows, columns = np.nonzero(depths > _THINNEST)
    contours: Any = contour_generator(z=np.pad(inside, 1).astype(float), fill_type="OuterCode")
    outlines, codes = contours.filled(0.5, 2)  # the parts in which the value is 1
    places = []
    for outline, code in zip(outlines, codes, strict=True):
        in_part = Path(outline, code).contains_points(np.column_stack([columns, rows]))
        if not in_part.any():
            continue
        depths_in_part = np.where(in_part, depths[rows, columns], 0)
        deepest = np.flatnonzero(depths_in_part == depths_in_part.max())
        middle = deepest[len(deepest) // 2]
        places.append((rows[middle] - 1, columns[middle] - 1))  # without the padding
    return places


def _set_ticks(axis: Any, side: FiniteRange) -> None:
    """Put the ticks of one side at multiples of π, if its length is one."""
    length = side.high - side.low
    if not length.is_pi_multiple:
        axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
        return
    fine_enough = [steps for steps in _STEPS_PER_PI if length.fraction * steps >= _FEWEST_STEPS]
    if not fine_enough or length.fraction > _WIDEST_IN_PI:
        return
    step = PI / rational(Fraction(fine_enough[0]))
    ticks = [step * k for k in range(ceiling(side.low / step), floor(side.high / step) + 1)]
    axis.set_ticks([to_float(tick) for tick in ticks], [f"${label(tick)}$" for tick in ticks])
