"""Short forms of exact numbers, and numbers as text, LaTeX and SymPy objects."""

from symeuler._forms.printing import to_latex, to_text
from symeuler._forms.shrinking import expanded
from symeuler._forms.symbolic import to_sympy
from symeuler._forms.tidying import collected, tidy, tidy_angle

__all__ = ["collected", "expanded", "tidy", "tidy_angle", "to_latex", "to_sympy", "to_text"]
