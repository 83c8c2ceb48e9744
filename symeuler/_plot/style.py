"""One look: a column wide, 8 pt type, and Okabe and Ito's colour-blind safe hues."""

from __future__ import annotations

from typing import Any

from matplotlib import patheffects
from matplotlib.figure import Figure

from symeuler._document import digits_of, is_short
from symeuler._exact import Real
from symeuler._forms import to_latex

COLUMN = 3.4  # inches
AXIS_COLOURS = {1: "#0072B2", 2: "#D55E00"}
INK, FAINT = "#222222", "#999999"
HALO = [patheffects.withStroke(linewidth=2.2, foreground="white")]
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


def figure(width: float, height: float) -> Figure:
    return Figure(figsize=(width, height), layout="constrained")


def label(x: Real, characters: int = 22) -> str:
    """The exact form if it is short, as mathtext without its dollar signs."""
    if not is_short(x, characters):
        return digits_of(x, 4).latex
    latex = to_latex(x).replace(r"\allowbreak", "")
    return latex.replace(r"\lvert", "|").replace(r"\rvert", "|")
