"""This module draws the paper's Figure 1: the sphere from the side, where a circle is a chord.

The first axis is upright. A turn about it carries the point P_k, at the height z_k, to the opposite
point Q_k. A turn about the second axis carries Q_k to P_(k+1), along a chord whose line meets the
first axis at the height f_k. All lengths are in radii of the sphere.
"""

from __future__ import annotations

import math
from typing import Any, NamedTuple

from matplotlib.figure import Figure
from matplotlib.patches import Circle

from symeuler._algebra.forms import tidy
from symeuler._commands.common.figure_style import (
    AXIS_COLOURS,
    COLUMN,
    FAINT,
    HALO,
    INK,
    figure,
    label,
)
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.paper.order import PaperRoute
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import to_float

_LABEL_GAP = 0.095  # two labels whose heights differ by less would overlap
_HIGHEST_SHOWN = 2.4  # the last f_k has no bound, so a higher one is named and not marked
_FIRST_COLOUR = AXIS_COLOURS[1]
_SECOND_COLOUR = AXIS_COLOURS[2]


class _Construction(NamedTuple):
    """These are the numbers of the figure, as floats."""

    kbar: int
    side: int  # the sign of ρ
    x: list[float]  # P_k is (x[k], z[k]), for k up to k̄ + 1
    z: list[float]
    f: list[float]  # for k up to k̄


def draw(axes: AxisPair) -> Figure:
    """Return the figure for these axes."""
    route = PaperRoute.of(axes)
    construction = _construction(route)
    kbar, _, x, z, f = construction
    top = min(max(f[-1], 1), _HIGHEST_SHOWN)
    sheet, plot = _empty_sphere(top)
    named_z = _spaced(z[: kbar + 1])
    named_f = _spaced(f)
    for k in range(kbar + 1):
        _draw_step(plot, construction, k)
        if k in named_z:
            _name_z(plot, construction, k)
        if f[k] <= top:
            plot.plot(0, f[k], "D", color=_SECOND_COLOUR, markersize=2.8)
            if k in named_f:
                _name_f(plot, construction, k)
    if f[-1] > top:
        text = f"$f_{{{kbar}}} = {f[-1]:.3g}$ ↑"
        plot.text(0, top + 0.02, text, ha="center", color=_SECOND_COLOUR, path_effects=HALO)
    # The last plane meets the axis outside the sphere, which is what ends the sequence.
    plot.plot([x[-1], 0], [z[-1], f[-1]], color=_SECOND_COLOUR, linewidth=0.6, linestyle=":")
    plot.set_title(rf"$\rho = {label(tidy(route.rho))}$,  $\bar k = {kbar}$", fontsize=9)
    sheet.legend(loc="outside lower center", ncols=2)
    return sheet


def _construction(route: PaperRoute) -> _Construction:
    """Return the numbers of the figure, or raise an InputError if it cannot be drawn."""
    heights = route.sequences
    if heights is None:
        raise InputError(
            "for perpendicular axes f is undefined, and there is no construction to draw"
        )
    kbar = heights.kbar
    if kbar > limits.DRAWN:
        raise InputError(
            f"the construction has more than the {limits.DRAWN} steps that can be drawn"
        )
    beta = to_float(heights.beta)
    x = [-route.side * math.sin(k * beta) for k in range(kbar + 2)]
    z = [to_float(heights.z(k)) for k in range(kbar + 2)]
    f = [to_float(heights.f(k)) for k in range(kbar + 1)]
    return _Construction(kbar, route.side, x, z, f)


def _empty_sphere(top: float) -> tuple[Figure, Any]:
    """Return a figure and its plot, with the sphere's outline and the first axis up to `top`."""
    height_in_columns = (top + 1.55) / 2.55  # it is a square if the top is that of the sphere
    sheet = figure(COLUMN, COLUMN * height_in_columns)
    plot = sheet.add_subplot(aspect="equal", xlim=(-1.28, 1.28), ylim=(-1.16, top + 0.16))
    plot.set_axis_off()
    plot.add_patch(Circle((0, 0), 1, fill=False, color=INK, linewidth=0.8))
    plot.plot([0, 0], [-1.05, top + 0.08], color=FAINT, linewidth=0.5)
    return sheet, plot


def _spaced(heights: list[float]) -> set[int]:
    """Return the indices of the heights whose labels fit. The last is always one of them."""
    last = len(heights) - 1
    kept = {last}
    for k in range(last):
        if all(abs(heights[k] - heights[j]) >= _LABEL_GAP for j in kept):
            kept.add(k)
    return kept


def _draw_step(plot: Any, construction: _Construction, k: int) -> None:
    """Draw P_k, the chord from it to Q_k, and the chord from there to P_(k+1)."""
    x = construction.x
    z = construction.z
    [level] = plot.plot([x[k], -x[k]], [z[k], z[k]], color=_FIRST_COLOUR, linewidth=1.1)
    [slanted] = plot.plot(
        [-x[k], x[k + 1]],
        [z[k], z[k + 1]],
        color=_SECOND_COLOUR,
        linewidth=1.1,
        linestyle=(0, (4, 1.5)),
    )
    if k == 0:  # the legend has one entry for each axis
        level.set_label("about axis 1")
        slanted.set_label("about axis 2")
    plot.plot(x[k], z[k], "o", color=_FIRST_COLOUR, markersize=3.2)


def _name_z(plot: Any, construction: _Construction, k: int) -> None:
    """Write z_k just outside the sphere, beside P_k."""
    x = 1.13 * construction.x[k]
    y = 1.1 * construction.z[k]
    if k == 0:
        x -= 0.06 * construction.side  # z₀ and f₀ are one point, so their names stand apart
    plot.text(x, y, f"$z_{{{k}}}$", ha="center", va="center", color=_FIRST_COLOUR)


def _name_f(plot: Any, construction: _Construction, k: int) -> None:
    """Write f_k beside its mark on the first axis."""
    if k == 0:
        x = 0.1 * construction.side
        y = -1.1
    else:
        x = 0.085 * construction.side
        y = construction.f[k] + 0.035
    text = f"$f_{{{k}}}$"
    plot.text(x, y, text, ha="center", va="center", color=_SECOND_COLOUR, path_effects=HALO)
