"""One look: a column wide, 8 pt type, and Okabe and Ito's colour-blind safe hues."""

from __future__ import annotations

import re
from io import BytesIO
from typing import Any

from matplotlib import patheffects, rc_context
from matplotlib.figure import Figure

from symeuler._document.layout import brief
from symeuler._document.typesetting import inline_latex
from symeuler._trusted.exact import Real
from symeuler._trusted.syntax.tree import Node

COLUMN = 3.4  # inches
AXIS_COLOURS = dict(
    enumerate("#0072B2 #D55E00 #009E73 #CC79A7 #E69F00 #56B4E9 #332288 #882255 #999933".split(), 1)
)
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


class Sheet(Figure):
    """A figure that shows itself in a notebook, with no backend chosen."""

    def _repr_png_(self) -> bytes:
        with rc_context(SETTINGS):
            self.savefig(buffer := BytesIO(), format="png", dpi=150)
        return buffer.getvalue()


def figure(width: float, height: float) -> Figure:
    return Sheet(figsize=(width, height), layout="constrained")


def mathtext(node: Node) -> str:
    """Without its dollar signs."""
    return re.sub(r"\\big[lr]", "", re.sub(r"\\[lr]vert ", "|", inline_latex(node)))


def label(x: Real, most: int = 12) -> str:
    return mathtext(brief(x, 4, most))
