"""The paper's Figure 1: the sphere from the side, where every circle is a chord."""

from __future__ import annotations

import math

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

_LABEL_GAP = 0.095  # in radii


def _spaced(heights: list[float]) -> set[int]:
    """The indices whose labels fit. The last is always one of them."""
    kept = [len(heights) - 1]
    for k in range(len(heights) - 1):
        if all(abs(heights[k] - heights[j]) >= _LABEL_GAP for j in kept):
            kept.append(k)
    return set(kept)


def draw(axes: AxisPair) -> Figure:
    route = PaperRoute.of(axes)
    if route.sequences is None:
        raise InputError(
            "for perpendicular axes f is undefined, and there is no construction to draw"
        )
    kbar = route.sequences.kbar
    if kbar > limits.DRAWN:
        raise InputError(
            f"the construction has more than the {limits.DRAWN} steps that can be drawn"
        )
    z = [to_float(route.sequences.z(k)) for k in range(kbar + 2)]
    f = [to_float(route.sequences.f(k)) for k in range(kbar + 1)]
    beta, side = to_float(route.sequences.beta), route.side
    x = [-side * math.sin(k * beta) for k in range(kbar + 2)]  # of P_k; Q_k is opposite

    top = min(max(f[-1], 1), 2.4)
    sheet = figure(COLUMN, COLUMN * (top + 1.55) / 2.55)
    plot = sheet.add_subplot(aspect="equal", xlim=(-1.28, 1.28), ylim=(-1.16, top + 0.16))
    plot.set_axis_off()
    plot.add_patch(Circle((0, 0), 1, fill=False, color=INK, linewidth=0.8))
    plot.plot([0, 0], [-1.05, top + 0.08], color=FAINT, linewidth=0.5)
    named_z, named_f = _spaced(z[: kbar + 1]), _spaced(f)
    for k in range(kbar + 1):
        plot.plot(
            [x[k], -x[k]],
            [z[k]] * 2,
            color=AXIS_COLOURS[1],
            linewidth=1.1,
            label="about axis 1" if k == 0 else None,
        )
        plot.plot(
            [-x[k], x[k + 1]],
            z[k : k + 2],
            color=AXIS_COLOURS[2],
            linewidth=1.1,
            linestyle=(0, (4, 1.5)),
            label="about axis 2" if k == 0 else None,
        )
        plot.plot(x[k], z[k], "o", color=AXIS_COLOURS[1], markersize=3.2)
        if k in named_z:
            plot.text(
                1.13 * x[k] - 0.06 * side * (k == 0),
                1.1 * z[k],
                f"$z_{{{k}}}$",
                ha="center",
                va="center",
                color=AXIS_COLOURS[1],
            )
        if f[k] <= top:
            plot.plot(0, f[k], "D", color=AXIS_COLOURS[2], markersize=2.8)
            if k in named_f:
                place = (0.1 * side, -1.1) if k == 0 else (0.085 * side, f[k] + 0.035)
                plot.text(
                    *place,
                    f"$f_{{{k}}}$",
                    ha="center",
                    va="center",
                    color=AXIS_COLOURS[2],
                    path_effects=HALO,
                )
    if f[-1] > top:
        plot.text(
            0,
            top + 0.02,
            f"$f_{{{kbar}}} = {f[-1]:.3g}$ ↑",
            ha="center",
            color=AXIS_COLOURS[2],
            path_effects=HALO,
        )
    # The last plane meets the axis outside the sphere, which is what ends the sequence.
    plot.plot([x[-1], 0], [z[-1], f[-1]], color=AXIS_COLOURS[2], linewidth=0.6, linestyle=":")
    plot.set_title(rf"$\rho = {label(tidy(route.rho))}$,  $\bar k = {kbar}$", fontsize=9)
    sheet.legend(loc="outside lower center", ncols=2)
    return sheet
