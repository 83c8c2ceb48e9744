"""This module draws the unit sphere in orthographic view, and the path of a point under a word."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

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

Array = Any  # of NumPy
CROWD = 24  # factors, beyond which a path is drawn thin and plain
_ARC_POINTS = 120  # so many make a full turn look round
_GAP = [[np.nan, np.nan, np.nan]]  # a point at which Matplotlib lifts the pen

# These lengths are in radii of the sphere. A depth is measured towards the viewer.
_OVERLAP = 0.02  # by which the front and the back of a curve overlap, so that no gap shows
_STUB_END = 1.12  # from the centre
_LABEL_GAP = 0.08  # between a stub and its label
_TINY = 1e-9  # stands for the length of a stub that points straight at the viewer
_LEAST_ARROW_DEPTH = 0.15  # nearer to the rim, an arrowhead would be unclear
_LEAST_ARROW_EXTENT = 0.2  # a shorter arc would be hidden by its arrowhead

# These widths are in points. The more arcs a crowded path has, the thinner it is drawn.
_PATH_WIDTH = 1.5
_CROWDED_INK = 80  # the widths of all the arcs together
_THICKEST_CROWDED = 0.8
_THINNEST_CROWDED = 0.15
_DASHED = (0, (4, 1.2))  # for all axes but the first, so that a print in grey tells them apart
_BEHIND: dict[str, Any] = {"linestyle": ":", "linewidth": 0.8, "label": None, "path_effects": []}
_ARROWHEAD = {"arrowstyle": "-|>", "linewidth": 0, "mutation_scale": 10, "shrinkA": 0, "shrinkB": 0}


class Arc(NamedTuple):
    """An arc is the path of a point under one turn."""

    axis: int
    points: Array  # one in each row


def floats(vector: Vector) -> Array:
    return np.array([to_float(x) for x in vector])


def turned(point: Array, axis: Array, angles: Array) -> Array:
    """Return the point turned by each angle about a unit axis, by Rodrigues' formula."""
    along = axis * (axis @ point)
    return (
        along
        + np.outer(np.cos(angles), point - along)
        + np.outer(np.sin(angles), np.cross(axis, point))
    )


def arcs(axes: AxisSet, word: Run[Pulse], start: Array) -> list[Arc]:
    """Return the arc that each factor moves a point along, in time order."""
    if word.length > limits.DRAWN_FACTORS:
        limit = f"{limits.DRAWN_FACTORS:,}"
        raise InputError(f"the word has more than the {limit} factors that can be drawn")
    units = [floats(unit) for unit in axes.units]
    path = []
    for pulse in reversed(word):
        angles = np.linspace(0, to_float(pulse.angle), _ARC_POINTS)
        points = turned(start, units[pulse.axis - 1], angles)
        path.append(Arc(pulse.axis, points))
        start = points[-1]
    return path


class Globe:
    """A globe draws on Matplotlib axes. The rows of `view` point right, up, and at the viewer."""

    def __init__(self, plot: Any, up: Array, eye: Array) -> None:
        eye = eye / np.linalg.norm(eye)
        right = np.cross(up, eye)
        right = right / np.linalg.norm(right)
        self.view = np.array([right, np.cross(eye, right), eye])
        self.plot = plot
        plot.set(aspect="equal", xlim=(-1.25, 1.25), ylim=(-1.25, 1.2))
        plot.set_axis_off()
        plot.add_patch(Circle((0, 0), 1, fill=False, color=INK, linewidth=0.8, zorder=3))

    def curve(self, points: Array, hidden: bool = True, **style: Any) -> None:
        """Draw the front of a curve in this style and, if `hidden`, its back in dots."""
        x, y, depth = self.view @ points.T
        self.plot.plot(x, np.where(depth >= -_OVERLAP, y, np.nan), **style)
        if hidden:
            self.plot.plot(x, np.where(depth <= _OVERLAP, y, np.nan), **(style | _BEHIND))

    def mark(self, point: Array, marker: str, name: str) -> None:
        """Draw a marker at a point, with a name for the legend."""
        x, y, _ = self.view @ point
        size = 4
        if marker == "*":  # a star looks smaller than a dot of its size
            size = 7
        self.plot.plot(
            x,
            y,
            marker,
            color=INK,
            markersize=size,
            markeredgecolor="white",
            markeredgewidth=0.4,
            zorder=6,
            label=name,
        )

    def pointer(self, direction: Array, name: str, colour: str, align: str = "center") -> None:
        """Draw a stub that leaves the sphere along a direction, with its name beyond it."""
        x, y, _ = self.view @ direction
        tip_x = _STUB_END * x
        tip_y = _STUB_END * y
        self.plot.plot([x, tip_x], [y, tip_y], color=colour, linewidth=1.0, zorder=4)
        size = max(float(np.hypot(x, y)), _TINY)
        self.plot.text(
            tip_x + _LABEL_GAP * x / size,
            tip_y + _LABEL_GAP * y / size,
            name,
            color=colour,
            ha=align,
            va="center",
            path_effects=HALO,
            zorder=7,
        )

    def path(self, parts: Sequence[Arc], names: dict[int, str]) -> None:
        """Draw a path in the colours of its axes, which have these names in the legend."""
        is_crowded = len(parts) > CROWD
        by_axis: dict[int, list[Array]] = {}
        for arc in parts:
            by_axis.setdefault(arc.axis, []).extend([arc.points, _GAP])
        for axis, pieces in by_axis.items():
            self.curve(
                np.concatenate(pieces),
                hidden=not is_crowded,
                color=AXIS_COLOURS[axis],
                zorder=5,
                label=names[axis],
                **_line_style(axis, len(parts)),
            )
        if not is_crowded:
            for arc in parts:
                self._arrowhead(arc)

    def _arrowhead(self, arc: Arc) -> None:
        """Draw an arrowhead in the middle of the front of an arc, if there is room for one."""
        seen = self.view @ arc.points.T
        on_the_page = seen[:2]
        depths = seen[2, :-1]  # without the last point, from which no step leads on
        front = np.flatnonzero(depths > _LEAST_ARROW_DEPTH)
        if len(front) == 0:
            return
        extent = np.ptp(on_the_page[:, front], axis=1).max()
        if extent <= _LEAST_ARROW_EXTENT:
            return
        middle = front[len(front) // 2]
        tail = on_the_page[:, middle]
        head = on_the_page[:, middle + 1]
        style = {**_ARROWHEAD, "color": AXIS_COLOURS[arc.axis]}
        self.plot.annotate("", head, tail, arrowprops=style, zorder=6)


def _line_style(axis: int, arc_count: int) -> dict[str, Any]:
    """Return the style of the arcs about one axis, in a path that has so many arcs in all."""
    if arc_count > CROWD:
        width = min(_THICKEST_CROWDED, _CROWDED_INK / arc_count)
        return {"linewidth": max(_THINNEST_CROWDED, width), "path_effects": []}
    style = {"linewidth": _PATH_WIDTH, "linestyle": "-", "path_effects": HALO}
    if axis != 1:
        style["linestyle"] = _DASHED
    return style
