"""A bang-bang control beside the path of the state on the sphere."""

from __future__ import annotations

import numpy as np
from matplotlib.figure import Figure

from symeuler._commands.common.figure_style import AXIS_COLOURS, COLUMN, FAINT, INK, figure, label
from symeuler._commands.common.globe import CROWD, Globe, arcs, floats, turned
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.vectors import Vector, X, Y, Z
from symeuler._rotations.pair.answer import Pulse
from symeuler._trusted.errors import counted
from symeuler._trusted.exact import Real, to_float


def draw(axes: AxisSet, word: Run[Pulse], values: tuple[Real, ...], state: Vector | None) -> Figure:
    """Without a state, the path is that of z, which is a qubit's |0>."""
    start = floats(state or Z)
    path = arcs(axes, word, start)
    sheet = figure(2 * COLUMN, 2.9)
    timeline, ball = sheet.subplots(1, 2, width_ratios=(1.25, 1))
    levels, turning = list(map(to_float, values)), np.array([axis for axis, _ in path], dtype=int)
    times = np.cumsum([0, *(to_float(pulse.time) for pulse in reversed(word))])
    now, is_crowded, heights = times[-1], word.length > CROWD, np.take(levels, turning - 1)
    thin = 0.2 if is_crowded else 0.6
    timeline.vlines(times[1:-1], heights[:-1], heights[1:], color=FAINT, linewidth=thin)
    for axis in range(1, len(values) + 1):
        starts, ends = times[:-1][turning == axis], times[1:][turning == axis]
        timeline.hlines(
            [levels[axis - 1]] * len(starts),
            starts,
            ends,
            color=AXIS_COLOURS[axis],
            linewidth=1.8,
            linestyle="-" if axis == 1 or is_crowded else (0, (4, 1.2)),
        )
    names = [f"${label(u)}$" for u in values]
    switches = max(0, word.length - 1)
    timeline.set(xlabel="time $t$", ylabel="control $u$", xlim=(0, now or 1))
    timeline.set_title(
        f"{counted(switches, 'switch', 'switches')}, total time {now:.4g}", fontsize=9
    )
    timeline.set_yticks(levels, names)
    timeline.margins(y=0.25)

    x, y, z = map(floats, (X, Y, Z))
    eyes = [
        np.cos(a) * x + np.sin(a) * y + 0.35 * z
        for a in np.radians([30, 60, 120, 150, -30, -60, -120, -150])
    ]
    globe = Globe(
        ball, z, max(eyes, key=lambda eye: sum(np.mean(points @ eye > 0) for _, points in path))
    )
    for point, normal in ((x, z), (z, x), (z, y)):
        globe.curve(
            turned(point, normal, np.linspace(0, 2 * np.pi, 200)),
            hidden=False,
            color=FAINT,
            linewidth=0.4,
        )
    for direction, name in ((x, "x"), (y, "y"), (z, "z")):
        side = 1 if globe.view[2] @ direction >= 0 else -1
        globe.pointer(side * direction, f"${name}$" if side > 0 else f"$-{name}$", INK)
    globe.path(path, {axis: f"$u = ${name}" for axis, name in enumerate(names, 1)})
    globe.mark(start, "o", "start")
    globe.mark(path[-1][1][-1] if path else start, "*", "end")
    sheet.legend(*ball.get_legend_handles_labels(), loc="outside right center", handlelength=1.8)
    return sheet
