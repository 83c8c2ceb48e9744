"""This package describes a result once, and writes it as text, LaTeX, Markdown or SymPy.

A command's view builds a document, which is a list of blocks with formulas in them. The formulas
are trees, and stay trees until a writer turns the whole document into text.

Read first what a document is made of:

- `blocks` has the headings, paragraphs, displayed formulas, lists and tables.
- `layout` has the tree of a formula as it is shown.
- `prose` builds sentences with formulas in them.

Then read the writers, from the simplest:

- `plain_text` writes for a terminal.
- `latex` writes for a paper, with `escaping` for its prose and `latex_tables` for its tables.
- `markdown` writes for a notebook.
- `sympy_writer` turns one number into a SymPy expression.

LaTeX and Markdown set a formula in three steps. `arranging` makes its fractions. `typesetting`
sets it on one line and measures it, from the pieces in `latex_boxes`. `breaking` makes it fit.
"""

from collections.abc import Mapping
from typing import Any

from symeuler._trusted.exact import Real


def to_sympy(x: Real, own: Mapping[str, Any] | None = None) -> Any:
    """Return x as a SymPy expression. SymPy takes long to import, so it waits until here."""
    from symeuler._document import sympy_writer

    return sympy_writer.to_sympy(x, own)
