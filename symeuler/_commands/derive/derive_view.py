"""This module writes a formula of `derive` as text, and says where it does not reach."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from symeuler._commands.check.check_view import at_point
from symeuler._document.blocks import Block, Paragraph, Span
from symeuler._trusted.exact import rational
from symeuler._trusted.syntax.spelling import Speller
from symeuler._trusted.syntax.tree import Node


def formula_text(formula: Node) -> str:
    """Return the formula as text that both the language and SymPy read."""
    return Speller("**", None).text(formula)


def caveat(where_defined: bool, gap: Mapping[str, Fraction] | None) -> list[Block]:
    """Say that the equality is not claimed everywhere. At the `gap`, only the formula fails."""
    if not where_defined:
        return []
    line: list[Span] = ["The equality is claimed only where both sides have a value."]
    if gap:
        point = tuple((name, rational(x)) for name, x in gap.items())
        line += [" The formula has none at ", *at_point(point), ", although the expression has."]
    return [Paragraph(line)]
