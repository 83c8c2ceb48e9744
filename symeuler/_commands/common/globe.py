"""The unit sphere in orthographic view, and the path of a point under a word."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.patches import Circle

from symeuler._commands.common.figure_style import AXIS_COLOURS, HALO, INK
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.vectors import Vector
from symeuler._rotations.pair.answer import Pulse
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import to_float

Array = Any
CROWD = 24  # factors, beyond which a path is drawn thin and plain


def floats(vector: Vector) -> Array:
    return np.array([to_float(x) for x in vector])


def turned(point: Array, axis: Array, angles: Array) -> Array:
    along = axis * (axis @ point)
    return (
        along
        + np.outer(np.cos(angles), point - along)
        + np.outer(np.sin(angles), np.cross(axis, point))
    )


def arcs(axes: AxisSet, word: Run[Pulse], start: Array) -> list[tuple[int, Array]]:
    """The axis and the points of each factor, in time order."""
    if word.length > limits.DRAWN_FACTORS:
        limit = f"{limits.DRAWN_FACTORS:,}"
        raise InputError(f"the word has more than the {limit} factors that can be drawn")
    units, found = [floats(unit) for unit in axes.units], []
    for pulse in reversed(word):
        angles = np.linspace(0, to_float(pulse.angle), 120)
        found.append((pulse.axis, turned(start, units[pulse.axis - 1], angles)))
        start = found[-1][1][-1]
    return found


class Globe:
    """Draws on Matplotlib axes. The rows of `view` point right, up, and at the viewer."""

    def __init__(self, plot: Any, up: Array, eye: Array) -> None:
        eye = eye / np.linalg.norm(eye)
        right = np.cross(up, eye) / np.linalg.norm(np.cross(up, eye))
        self.view = np.array([right, np.cross(eye, right), eye])
        self.plot = plot
        plot.set(aspect="equal", xlim=(-1.25, 1.25), ylim=(-1.25, 1.2))
        plot.set_axis_off()
        plot.add_patch(Circle((0, 0), 1, fill=False, color=INK, linewidth=0.8, zorder=3))

    def curve(self, points: Array, hidden: bool = True, **style: Any) -> None:
        """Solid in front, and dotted behind."""
        x, y, depth = self.view @ points.T
        self.plot.plot(x, np.where(depth >= -0.02, y, np.nan), **style)
        if hidden:
            faint: dict[str, Any] = {
                **style,
                "linestyle": ":",
                "linewidth": 0.8,
                "label": None,
                "path_effects": [],
            }
            self.plot.plot(x, np.where(depth <= 0.02, y, np.nan), **faint)

    def mark(self, point: Array, marker: str, name: str) -> None:
        x, y, _ = self.view @ point
        self.plot.plot(
            x,
            y,
            marker,
            color=INK,
            markersize=7 if marker == "*" else 4,
            markeredgecolor="white",
            markeredgewidth=0.4,
            zorder=6,
            label=name,
        )

    def pointer(self, direction: Array, name: str, colour: str, align: str = "center") -> None:
        """A stub that leaves the sphere along a direction."""
        x, y, _ = self.view @ direction
        self.plot.plot([x, 1.12 * x], [y, 1.12 * y], color=colour, linewidth=1.0, zorder=4)
        size = max(float(np.hypot(x, y)), 1e-9)
        self.plot.text(
            1.12 * x + 0.08 * x / size,
            1.12 * y + 0.08 * y / size,
            name,
            color=colour,
            ha=align,
            va="center",
            path_effects=HALO,
            zorder=7,
        )

    def path(self, parts: list[tuple[int, Array]], names: dict[int, str]) -> None:
        for axis in dict.fromkeys(axis for axis, _ in parts):
            apart = [x for a, points in parts if a == axis for x in (points, [[np.nan] * 3])]
            style = {"linewidth": 1.5, "linestyle": "-" if axis == 1 else (0, (4, 1.2))}
            if is_crowded := len(parts) > CROWD:
                style = {"linewidth": max(0.15, min(0.8, 80 / len(parts)))}
            self.curve(
                np.concatenate(apart),
                hidden=not is_crowded,
                color=AXIS_COLOURS[axis],
                zorder=5,
                label=names[axis],
                path_effects=[] if is_crowded else HALO,
                **style,
            )
        for axis, points in parts if len(parts) <= CROWD else ():
            colour = AXIS_COLOURS[axis]
            seen = self.view @ points.T
            front = np.flatnonzero(seen[2, :-1] > 0.15)
            if len(front) and np.ptp(seen[:2, front], axis=1).max() > 0.2:
                k = front[len(front) // 2]
                arrow = {
                    "arrowstyle": "-|>",
                    "color": colour,
                    "linewidth": 0,
                    "mutation_scale": 10,
                    "shrinkA": 0,
                    "shrinkB": 0,
                }
                self.plot.annotate("", seen[:2, k + 1], seen[:2, k], arrowprops=arrow, zorder=6)
