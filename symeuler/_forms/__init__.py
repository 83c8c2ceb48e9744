"""Short forms of exact numbers, and numbers as text, LaTeX and SymPy objects."""

from collections.abc import Mapping
from typing import Any

from symeuler._exact import Real
from symeuler._forms.printing import to_latex, to_text
from symeuler._forms.shrinking import shrunk
from symeuler._forms.tidying import joined_terms, tidy, tidy_angle

__all__ = ["joined_terms", "shrunk", "tidy", "tidy_angle", "to_latex", "to_sympy", "to_text"]


def to_sympy(x: Real, own: Mapping[str, Any] | None = None) -> Any:
    """SymPy takes long to import, so it waits until here."""
    from symeuler._forms import symbolic

    return symbolic.to_sympy(x, own)
