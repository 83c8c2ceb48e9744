"""The numbers of a table's row, as the syntax tree of a quaternion or of a matrix."""

from __future__ import annotations

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from symeuler._input.files.cells import NUMBER
from symeuler._input.values.measured import decimal_uncertainty
from symeuler._input.values.sources import Source
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.parser import parse

_QUATERNION_PARTS = 4
_DATE = re.compile(r"\d+([-/])\d+\1\d+")
_COARSEST = Fraction(1, 2000)  # A quaternion with fewer than three places is taken as exact.
_MOST_EXCESS = Fraction(1, 50)  # So is one whose length misses 1 by 1%, and its square by 2%.


class NumberCell(NamedTuple):
    """A `NumberCell` holds the text of a table, or a number of an array."""

    column: str
    content: str | complex

    def node(self) -> tree.Node:
        """Return the tree of the number, or refuse a cell that holds none."""
        if isinstance(self.content, str) and NUMBER.fullmatch(self.content):
            return parse(self.content.replace(",", ".").replace("−", "-"))
        if not self._is_ambiguous():
            try:
                source = Source.of(self.content)
                source.number()
                return source.node
            except InputError:
                pass
        shown = excerpt(str(self.content), 30)
        raise InputError(f"the cell '{shown}' in the column {self.column} is no number")

    def _is_ambiguous(self) -> bool:
        """Say whether this is a date, or an accountant's (1) for −1. Both parse as numbers."""
        if not isinstance(self.content, str):
            return False
        return bool(NUMBER.fullmatch(self.content.strip("() ")) or _DATE.fullmatch(self.content))


class NumberRow(NamedTuple):
    """A `NumberRow` has the cells w, x, y and z, or the nine entries of a matrix row by row."""

    cells: tuple[NumberCell, ...]

    def node(self) -> tree.Node:
        nodes = tuple(cell.node() for cell in self.cells)
        if len(nodes) == _QUATERNION_PARTS:
            return tree.Call("quat", nodes)
        return tree.List((tree.List(nodes[0:3]), tree.List(nodes[3:6]), tree.List(nodes[6:9])))

    def source(self) -> Source:
        """Return the target of a row of text.

        >>> texts = {"w": "0,707", "x": "0", "y": "−0,707", "z": "0"}
        >>> source = NumberRow(tuple(NumberCell(*pair) for pair in texts.items())).source()
        >>> source.text, source.uncertainty
        ('quat(0.707, 0, -0.707, 0)', Fraction(1, 1500))
        """
        node = self.node()
        if isinstance(node, tree.Call):
            return Source(node, _rounding_error(node.args))
        return Source(node)


def _rounding_error(parts: Sequence[tree.Node]) -> Fraction | None:
    """Return the uncertainty of decimals that are a unit quaternion but for their rounding."""
    half_place = decimal_uncertainty(tree.List(tuple(parts)))
    if half_place is None or half_place.fraction > _COARSEST:
        return None
    squares = [Source(part).number() ** 2 for part in parts]
    if not all(square.is_rational for square in squares):
        return None
    excess = abs(sum((square.fraction for square in squares), Fraction(0)) - 1)
    if not 0 < excess < _MOST_EXCESS:
        return None
    # Each part may be off by h, and so the angle by 4h, which is the default tolerance of 4h/3.
    return half_place.fraction * 4 / 3
