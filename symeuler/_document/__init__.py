"""One small block model, written out as text, LaTeX or notebook output."""

from symeuler._document.blocks import (
    Block,
    Code,
    Document,
    Formulas,
    Heading,
    Items,
    Line,
    Math,
    Paragraph,
    Span,
    Table,
    counted,
    digits_of,
    exact,
    integer,
    is_short,
    joined,
    value,
    vector,
)
from symeuler._document.latex import as_latex
from symeuler._document.notebook import as_notebook_latex
from symeuler._document.text import as_text

__all__ = [
    "Block",
    "Code",
    "Document",
    "Formulas",
    "Heading",
    "Items",
    "Line",
    "Math",
    "Paragraph",
    "Span",
    "Table",
    "as_latex",
    "as_notebook_latex",
    "as_text",
    "counted",
    "digits_of",
    "exact",
    "integer",
    "is_short",
    "joined",
    "value",
    "vector",
]
