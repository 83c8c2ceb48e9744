"""A sweep over two parameters as a phase diagram. Its curves are the zeros of the exact edges."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np
from contourpy import contour_generator
from matplotlib import colormaps
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator

from symeuler._algebra.forms import to_text
from symeuler._algebra.forms.factoring import factors_of
from symeuler._commands.common.figure_style import (
    AXIS_COLOURS,
    COLUMN,
    HALO,
    INK,
    figure,
    label,
    mathtext,
)
from symeuler._rotations.families.regions import Mapped, Zone
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.number_kinds import Symbols
from symeuler._rotations.geometry.shape import shapes
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import PI, Real, floor, rational, real, to_float
from symeuler._trusted.syntax.tree import Name

Array = Any
_GRID = 500
_MARGIN = 1e-6  # of the range, so that a curve along a side is found
_FUNCTIONS: Mapping[str, Callable[..., Array]] = {
    real.ADD: np.add, real.SUBTRACT: np.subtract, real.NEGATE: np.negative,
    real.MULTIPLY: np.multiply, real.COS: np.cos, real.SIN: np.sin, real.EXP: np.exp,
    real.LOG: np.log, real.ACOS: np.arccos, real.ATAN2: np.arctan2, real.SIGN: np.sign,
}  # fmt: skip
_CURVES = (
    (INK, ":", "the identity"),
    (AXIS_COLOURS[1], "-", "1 factor"),
    (AXIS_COLOURS[2], (0, (4, 1.5)), "2 factors"),
)
_THINNEST = 2  # steps of the grid, from the edge of a region that is still labelled


def _evaluated(x: Real, grid: Mapping[str, Array]) -> Array:
    done: dict[Real, Array] = {}
    for node in real.walk([x]):
        args = [done[arg] for arg in node.args]
        if node.op == real.POWER:
            done[node] = np.power(args[0], node.numerator / node.denominator)
        elif node.op in _FUNCTIONS:
            done[node] = _FUNCTIONS[node.op](*args)
        else:
            done[node] = grid[node.data] if node.is_symbol else to_float(node)
    return done[x] + 0 * next(iter(grid.values()))


def _label_places(inside: Array, crossed: Array) -> Iterator[tuple[int, int]]:
    """In each connected part, the point that lasts longest as the part is worn away."""
    left, depth = np.pad(inside & ~crossed, 1), np.zeros(np.add(inside.shape, 2))
    while left.any():
        depth += left
        left &= np.all([np.roll(left, step, axis) for step in (1, -1) for axis in (0, 1)], axis=0)
    outlines = contour_generator(z=np.pad(inside, 1) * 1.0, fill_type="OuterCode").filled(0.5, 2)
    points = np.argwhere(depth > _THINNEST)
    for outline, codes in zip(*outlines, strict=True):
        own = points[Path(outline, codes).contains_points(points[:, ::-1])]
        if len(own):
            deepest = own[depth[tuple(own.T)] == depth[tuple(own.T)].max()] - 1
            yield tuple(deepest[len(deepest) // 2])


def _ticks(axis: Any, low: Real, high: Real) -> None:
    """At multiples of π, if the range is in those."""
    if not (high - low).is_pi_multiple:
        axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
        return
    width = (high - low).fraction
    parts = next((n for n in (0.25, 0.5, 1, 2, 4, 6, 12, 18, 36, 180) if width * n >= 3), 0)
    if not parts or width > 24:
        return
    step = PI * rational(4, int(4 * parts))
    places = [step * k for k in range(-floor(-low / step), floor(high / step) + 1)]
    axis.set_ticks(list(map(to_float, places)), [f"${label(x)}$" for x in places])


def _curves(found: Mapped, grid: Mapping[str, Array]) -> dict[int, list[Array]]:
    """For each count below 3, functions that change sign where it occurs."""
    family, m = found.family, found.family.target.matrix
    edges = {0: [3 - m[0][0] - m[1][1] - m[2][2]], 1: [1 - z for z in _cosines(found, 1)]}
    edges[2] = [z - family.axes.cos_delta for z in _cosines(found, 2)]
    curves, taken = {}, set[str]()
    for count in (zone.count for zone in found.zones if zone.count < 3):
        factors = {
            to_text(z): z for edge in edges[count] for z in factors_of(edge)
        }  # a square keeps its sign
        values = [_evaluated(z, grid) for text, z in factors.items() if text not in taken]
        curves[count] = [z for z in values if np.nanmin(z) < 0 < np.nanmax(z)]
        taken |= set(factors)
    return curves


def _cosines(found: Mapped, length: int) -> list[Real]:
    view = View(found.family.target.matrix, Symbols(found.family.axes))
    return [view.cosine(shape) for shape in shapes(length)]


def _areas(plot: Any, found: Mapped, grid: Mapping[str, Array], crossed: Array) -> None:
    def angle(cosine: Real) -> Array:
        return np.arccos(np.clip(_evaluated(cosine, grid), -1, 1))

    (x, y), between = grid.values(), angle(found.family.axes.cos_delta)
    delta = np.minimum(between, np.pi - between)
    # A word of s factors reaches the points where the field of its parity is at most s.
    fields = (
        2 + np.min([np.abs(angle(z) - between) for z in _cosines(found, 2)], axis=0) / delta,
        1 + np.min([angle(z) for z in _cosines(found, 1)], axis=0) / delta,
    )
    counts = [zone.count for zone in found.zones if zone.count > 2]
    for count in reversed(counts):
        shade = 0.04 + 0.4 * (count - 3) / max(counts[-1] - 3, 3) + 0.07 * (count % 2 == 0)
        field, other = fields[count % 2], fields[1 - count % 2]
        plot.contourf(x, y, field, [0, count + 1e-9], colors=[colormaps["Greys"](shade)])
        own = (field <= count) & ((other > count - 1) | (count == 3))
        if np.nanmin(field) < count < np.nanmax(field):
            edge = np.ma.masked_where((other < count - 1.05) & (count > 3), field)
            plot.contour(x, y, edge, [count], colors=[INK], linewidths=0.5, zorder=2)
        for place in _label_places(own, crossed):
            plot.text(x[place], y[place], str(count), ha="center", va="center", path_effects=HALO)


def _low_count(plot: Any, zone: Zone, grid: Mapping[str, Array], curves: list[Array]) -> None:
    """A count below 3 has curves or, failing those, the points that were found."""
    colour, dashes, name = _CURVES[zone.count]
    for values in curves:
        style = {"colors": [colour], "linewidths": 1.4, "linestyles": [dashes]}
        plot.contour(*grid.values(), values, [0], zorder=5 - zone.count, **style).set_clip_on(False)
    if curves:
        plot.plot([], [], color=colour, linewidth=1.4, linestyle=dashes, label=name)
    elif zone.points:
        places = np.transpose([list(map(to_float, point)) for point in zone.points])
        plot.plot(*places, "o", color=colour, markersize=3.5, clip_on=False, label=name, zorder=6)


def draw(found: Mapped) -> Figure:
    names, sheet = found.family.names, figure(COLUMN, COLUMN * 0.95)
    ends = [(to_float(low), to_float(high)) for low, high in found.ends]
    if any(low == high for low, high in ends):
        raise InputError("a range of one point has no diagram; sweep the other parameter alone")
    lines = (np.linspace(p - (q - p) * _MARGIN, q + (q - p) * _MARGIN, _GRID) for p, q in ends)
    grid = dict(zip(names, np.meshgrid(*lines), strict=True))
    across, up = (f"${mathtext(Name(name))}$" for name in names)
    plot = sheet.add_subplot(xlim=ends[0], ylim=ends[1], xlabel=across, ylabel=up)
    plot.spines[:].set_visible(True)
    with np.errstate(all="ignore"):
        curves, crossed = _curves(found, grid), np.zeros((_GRID, _GRID), bool)
        for z in (z for values in curves.values() for z in values):
            crossed |= np.any([z * np.roll(z, 1, axis) <= 0 for axis in (0, 1)], axis=0)
        _areas(plot, found, grid, crossed)
    for zone in (zone for zone in found.zones if zone.count in curves):
        _low_count(plot, zone, grid, curves[zone.count])
    for axis, pair in zip((plot.xaxis, plot.yaxis), found.ends, strict=True):
        _ticks(axis, *pair)
    if plot.get_legend_handles_labels()[0]:
        sheet.legend(loc="outside lower center", ncols=3, columnspacing=1.2)
    return sheet
