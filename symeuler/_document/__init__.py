"""Blocks and a layout tree for mathematics, written out as text, LaTeX, Markdown or SymPy."""

from collections.abc import Mapping
from typing import Any

from symeuler._trusted.exact import Real


def to_sympy(x: Real, own: Mapping[str, Any] | None = None) -> Any:
    """SymPy takes long to import, so it waits until here."""
    from symeuler._document import sympy_writer

    return sympy_writer.to_sympy(x, own)
