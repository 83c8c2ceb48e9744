"""Time the expansions at eight boundaries, and multiply each word back."""

from __future__ import annotations

import shlex
from collections.abc import Iterator
from typing import NamedTuple

from benchmarks.forms import timed
from benchmarks.processes import COMMAND
from benchmarks.timing import Row, duration, process, require
from symeuler import Axes, min_factors

_EPSILON = "10^-20"
_ERROR = "10^-37"  # radians; the error is O(ε²)
_D = "1/2"  # the angle between the axes at which a word in d is checked
_SIGNS = {"below": "-", "above": "+"}


class Boundary(NamedTuple):
    """A boundary is a call of `series`. Its target, angle and point have each symbol in braces."""

    target: str
    angle: str
    point: str
    side: str
    shape: str

    def arguments(self) -> list[str]:
        target, angle, point = (text.format(t="t", d="d") for text in self[:3])
        where = ["--at", f"t={point}", "--side", self.side]
        return [target, "--angle", angle, *where, "--shape", self.shape]


_BOUNDARIES = [
    Boundary("Ry({t})", "{d}", "2*{d}", "below", "121"),
    Boundary("Ry({t})", "{d}", "2*{d}", "above", "2121"),
    Boundary("Rx({t})", "30deg", "acos(1/3)", "below", "212"),
    Boundary("Rx({t})", "30deg", "acos(1/3)", "above", "1212"),
    Boundary("Ry({t})*Rz(pi/3)*Ry(-{t})", "30deg", "pi/2", "below", "121"),
    Boundary("R([1,2,2],{t})", "60deg", "0", "above", "121"),
    Boundary("Rx({t})*R1(pi/2)*R2(pi/2)", "60deg", "0", "above", "121"),
    Boundary("X", "{t}", "pi/4", "above", "212"),
]


def _time_of(boundary: Boundary) -> float:
    """Return the time of the command, after checking its word at a small ε."""
    seconds, result = timed("series", *boundary.arguments())
    values = {"d": _D, "t": f"({boundary.point.format(d=_D)} {_SIGNS[boundary.side]} {_EPSILON})"}
    turns = []
    for turn in result["factors"]:
        turns.append(f"R{turn['axis']}(Subs({turn['angle']}, [d, epsilon], [{_D}, {_EPSILON}]))")
    ratio = f"({boundary.target.format(**values)})^-1*{'*'.join(turns)}"
    axes = Axes.from_angle(boundary.angle.format(**values))
    require(min_factors(ratio, axes, tolerance=_ERROR) == 0, ratio)
    return seconds


def rows() -> Iterator[Row]:
    """Yield the row of the group `series`."""
    process([*COMMAND, "series", *_BOUNDARIES[0].arguments()])  # which writes the bytecode
    times = {boundary: _time_of(boundary) for boundary in _BOUNDARIES}
    slowest = max(times, key=times.__getitem__)
    figures = f"from {duration(min(times.values()))} to {duration(times[slowest])}"
    call = shlex.join(slowest.arguments())
    yield Row(f"series at {len(times)} boundaries", f"{figures}, for `{call}`", "")
