"""This module draws a bang-bang control beside the path of the state on the sphere."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from symeuler._commands.common.figure_style import AXIS_COLOURS, COLUMN, FAINT, INK, figure, label
from symeuler._commands.common.globe import CROWD, Arc, Array, Globe, arcs, floats, turned
from symeuler._rotations.control_values import Candidate, Plan
from symeuler._rotations.geometry.vectors import X, Y, Z
from symeuler._trusted.errors import counted
from symeuler._trusted.exact import to_float

_HEIGHT = 2.9  # inches
_DASHED = (0, (4, 1.2))  # so that the values can be told apart without colour
_EYE_LONGITUDES = (30, 60, 120, 150, -30, -60, -120, -150)  # degrees; none looks along an axis
_EYE_HEIGHT = 0.35  # above the equator, so that it is seen as an ellipse
_CIRCLE_POINTS = 200


def _draw_timeline(plot: Any, chosen: Candidate, names: list[str]) -> None:
    """Draw u against time: a level for each step, and a faint line at each switch."""
    pulses = list(reversed(chosen.answer.pulses))
    levels = [to_float(u) for u in chosen.values]
    step_axes = np.array([pulse.axis for pulse in pulses], dtype=int)
    heights = np.take(levels, step_axes - 1)
    durations = [to_float(pulse.time) for pulse in pulses]
    times = np.cumsum([0, *durations])
    starts = times[:-1]
    ends = times[1:]

    is_crowded = len(pulses) > CROWD
    switch_width = 0.6
    if is_crowded:
        switch_width = 0.2
    plot.vlines(starts[1:], heights[:-1], heights[1:], color=FAINT, linewidth=switch_width)
    for axis, level in enumerate(levels, 1):
        style: object = _DASHED
        if axis == 1 or is_crowded:
            style = "-"
        is_held = step_axes == axis
        plot.hlines(
            [level] * len(starts[is_held]),
            starts[is_held],
            ends[is_held],
            color=AXIS_COLOURS[axis],
            linewidth=1.8,
            linestyle=style,
        )

    total_time = times[-1]
    right = total_time
    if total_time == 0:
        right = 1
    plot.set(xlabel="time $t$", ylabel="control $u$", xlim=(0, right))
    switches = counted(chosen.switches, "switch", "switches")
    plot.set_title(f"{switches}, total time {total_time:.4g}", fontsize=9)
    plot.set_yticks(levels, names)
    plot.margins(y=0.25)


def _best_eye(path: list[Arc]) -> Array:
    """Return the direction from which the most of the path is on the near side."""

    def seen_from(eye: Array) -> float:
        return float(sum(np.mean(arc.points @ eye > 0) for arc in path))

    eyes = []
    for longitude in np.radians(_EYE_LONGITUDES):
        eyes.append(np.array([np.cos(longitude), np.sin(longitude), _EYE_HEIGHT]))
    return max(eyes, key=seen_from)


def _draw_sphere(plot: Any, start: Array, path: list[Arc], names: list[str]) -> None:
    """Draw the path on a sphere with its three great circles and its coordinate axes."""
    x, y, z = map(floats, (X, Y, Z))
    globe = Globe(plot, z, _best_eye(path))
    full_turn = np.linspace(0, 2 * np.pi, _CIRCLE_POINTS)
    for point, normal in ((x, z), (z, x), (z, y)):
        globe.curve(turned(point, normal, full_turn), hidden=False, color=FAINT, linewidth=0.4)
    towards_the_viewer = globe.view[2]
    for direction, name in ((x, "x"), (y, "y"), (z, "z")):
        if towards_the_viewer @ direction >= 0:
            globe.pointer(direction, f"${name}$", INK)
        else:
            globe.pointer(-direction, f"$-{name}$", INK)
    globe.path(path, {axis: f"$u = ${name}" for axis, name in enumerate(names, 1)})
    end = start
    if path:
        end = path[-1].points[-1]
    globe.mark(start, "o", "start")
    globe.mark(end, "*", "end")


def draw(plan: Plan) -> Figure:
    """Return the figure of a schedule. For a rotation, the path is that of z, a qubit's |0>."""
    chosen = plan.chosen
    question = chosen.answer.question
    start = floats(Z)
    if question.states:
        start = floats(question.states[0])
    path = arcs(question.axes, chosen.answer.pulses, start)
    names = [f"${label(u)}$" for u in chosen.values]

    sheet = figure(2 * COLUMN, _HEIGHT)
    timeline, sphere = sheet.subplots(1, 2, width_ratios=(1.25, 1))
    _draw_timeline(timeline, chosen, names)
    _draw_sphere(sphere, start, path, names)
    sheet.legend(*sphere.get_legend_handles_labels(), loc="outside right center", handlelength=1.8)
    return sheet
