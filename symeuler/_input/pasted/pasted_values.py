"""A number, a list or a matrix that has been translated, and the ways of combining them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from math import isqrt
from typing import NamedTuple

from symeuler._input.pasted.tokens import fault
from symeuler._trusted.syntax.tree import Span


class Pasted(NamedTuple):
    kind: str  # "number", "list" or "matrix"
    text: str  # in the language; of a list, the matrix that its lines make, if they do
    span: Span
    items: tuple[Pasted, ...] = ()
    entrywise: bool = False  # whether its own language takes * and ^ entry by entry


def bracketed(text: str) -> str:
    return text if re.fullmatch(r"[\d.]+|[a-z]+(\([^()]*\))?", text) else f"({text})"


def operand(value: Pasted) -> Pasted:
    """The value as a number or a matrix."""
    if value.kind != "list":
        return value
    if not value.text:
        raise fault(
            value.span,
            "this flat list has the wrong shape for a matrix, and does not say whether it runs "
            "by rows or by columns; put each row in brackets",
        )
    return value._replace(kind="matrix", items=())


def of_kind(kind: str, value: Pasted) -> Pasted:
    value = operand(value)
    if value.kind != kind:
        raise fault(value.span, f"expected a {kind}, but found a {value.kind}")
    return value


def matrix(rows: Sequence[Sequence[Pasted]], span: Span, by_columns: bool = False) -> Pasted:
    lengths = [len(row) for row in rows]
    if len(set(lengths)) > 1:
        listed = ", ".join(map(str, lengths[:8]))
        raise fault(span, f"the rows are ragged: the {len(rows)} rows have {listed} entries")
    lines = zip(*rows, strict=True) if by_columns else rows
    texts = (", ".join(of_kind("number", cell).text for cell in line) for line in lines)
    return Pasted("matrix", f"[{', '.join(f'[{text}]' for text in texts)}]", span)


def stacked(rows: Sequence[Pasted], span: Span, by_columns: bool = False) -> Pasted:
    for row in rows:
        if not row.items:
            raise fault(row.span, "expected a row of numbers")
    return matrix([row.items for row in rows], span, by_columns)


def filled(cells: Sequence[Pasted], sizes: Sequence[str], span: Span, by_columns: bool) -> Pasted:
    """A square matrix from a flat list. `sizes` are any sides that were stated."""
    n = isqrt(len(cells))
    if n < 2 or n * n != len(cells) or set(sizes) - {str(n), "-1"}:
        raise fault(span, "this has the wrong shape: it does not fill a square matrix of that size")
    return matrix([cells[k : k + n] for k in range(0, n * n, n)], span, by_columns)


def applied(function: str, value: Pasted) -> Pasted:
    value = of_kind("matrix", value)
    return value._replace(text=f"{function}({value.text})", items=())


def combined(left: Pasted, operator: str, right: Pasted, span: Span) -> Pasted:
    """`operator` is @ for a matrix product, and begins with a point if it is entry by entry."""
    left, right = operand(left), operand(right)
    entrywise = left.entrywise or right.entrywise
    first, second = left.kind == "matrix", right.kind == "matrix"
    differs = {"*": first and second, "/": second, "^": first}.get(operator[-1], False)
    if differs and (entrywise or operator[0] == "."):
        raise fault(
            span,
            "on such an array this works entry by entry, which is ambiguous: write "
            "inv(A), A @ B, or the matrix as plain [[...], [...]]",
        )
    if operator == "^" and left.text in ("e", "E"):
        text = f"exp({of_kind('number', right).text})"
    elif operator == "^":
        base = left.text if first and "^" not in left.text else bracketed(left.text)
        text = f"{base}^{bracketed(of_kind('number', right).text)}"
    else:
        text = (
            left.text + {"+": " + ", "-": " - ", "@": "*"}.get(operator, operator[-1]) + right.text
        )
    kind = "matrix" if first or second else "number"
    return Pasted(kind, text, left.span.to(right.span), entrywise=entrywise)
