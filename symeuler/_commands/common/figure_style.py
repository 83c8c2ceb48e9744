"""All figures have one look: a column wide, in 8 pt type, with hues that the colour-blind can tell.

The first six hues are Okabe and Ito's.
"""

from __future__ import annotations

from io import BytesIO
from typing import Any

from matplotlib import patheffects, rc_context
from matplotlib.figure import Figure

from symeuler._document.layout import brief
from symeuler._document.typesetting import mathtext
from symeuler._trusted.exact import Real

Array = Any  # of NumPy

COLUMN = 3.4  # inches, in a journal of two columns
AXIS_COLOURS = {
    1: "#0072B2",
    2: "#D55E00",
    3: "#009E73",
    4: "#CC79A7",
    5: "#E69F00",
    6: "#56B4E9",
    7: "#332288",
    8: "#882255",
    9: "#999933",
}
INK = "#222222"
FAINT = "#999999"
HALO = [patheffects.withStroke(linewidth=2.2, foreground="white")]  # sets text off from lines
_LABEL_DIGITS = 4  # of a number whose formula is too long for a label
_LONGEST_LABEL = 12  # tokens
_LEVEL_SLACK = 1e-9  # above a level, so that a plateau at that very level is filled
SETTINGS: Any = {
    "font.size": 8,
    "font.family": "serif",
    "font.serif": ["STIXGeneral", "DejaVu Serif"],
    "mathtext.fontset": "stix",
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "pdf.fonttype": 42,
    "savefig.dpi": 300,
    "svg.hashsalt": "symeuler",
}


class Sheet(Figure):
    """A sheet is a figure that shows itself in a notebook, with no backend chosen."""

    def _repr_png_(self) -> bytes:
        buffer = BytesIO()
        with rc_context(SETTINGS):
            self.savefig(buffer, format="png", dpi=150)
        return buffer.getvalue()


def figure(width: float, height: float) -> Figure:
    """Return an empty figure of this size in inches."""
    return Sheet(figsize=(width, height), layout="constrained")


def label(x: Real, most: int = _LONGEST_LABEL) -> str:
    """Return a number as mathtext: its formula if that has at most so many tokens, or digits."""
    return mathtext(brief(x, _LABEL_DIGITS, most))


def fill_up_to(plot: Any, x: Array, y: Array, field: Array, level: int, colour: Any) -> None:
    """Paint the area in which a field that is never negative is at most the level."""
    plot.contourf(x, y, field, [0, level + _LEVEL_SLACK], colors=[colour], zorder=1)
