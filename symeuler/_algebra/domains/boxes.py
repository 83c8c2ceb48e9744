"""Rigorous bounds on an expression while its parameters run over a box."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product

from symeuler._trusted.exact import Real, ball, real
from symeuler._trusted.exact.ball import Ball
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.exact.enclose import enclose

Ends = tuple[Fraction, Fraction]
Cell = tuple[Ends, ...]  # the ends of each parameter
_BITS = 40


def halves(cell: Cell) -> Iterator[Cell]:
    return product(*(((a, (a + b) / 2), ((a + b) / 2, b)) for a, b in cell))


def _image(node: Real, budget: Budget) -> Ball | None:
    """Of a function that is monotone on either side of 0, which a ball would overstate."""
    if (inner := enclose(node.args[0], _BITS, budget)) is None:
        return None
    low, high = ball.ends(inner)
    if node.op == real.ACOS:
        low, high = (min(max(end, Fraction(-1)), Fraction(1)) for end in (low, high))
    elif node.denominator > 1:
        low, high = (max(end, Fraction(0)) for end in (low, high))
    points = {low, high, min(max(low, Fraction(0)), high) if node.op == real.POWER else low}
    copies = (Real(node.op, (real.rational(x),), node.numerator, node.denominator) for x in points)
    values = [enclose(copy, _BITS, budget) for copy in copies]
    ends = [end for value in values if value is not None for end in ball.ends(value)]
    return None if None in values else ball.between(min(ends), max(ends), _BITS)


class Bounder:
    def __init__(self, roots: Sequence[Real], names: Sequence[str]) -> None:
        self._roots, self._names, self._nodes = roots, names, list[Real]()
        varying: set[Real] = set()
        for node in real.walk(roots):
            if node.is_symbol or any(arg in varying for arg in node.args):
                varying.add(node)
                self._nodes.append(node)

    def __call__(self, cell: Cell) -> list[Ends | None]:
        """Where each has a value. None is no bound."""
        copies, budget = dict[Real, Real](), Budget(1 << 62)
        for node in self._nodes:
            args = tuple(copies.get(arg, arg) for arg in node.args)
            copies[node] = copy = Real(node.op, args, node.numerator, node.denominator)
            if node.is_symbol:
                copy.ball, copy.bits = (
                    ball.between(*cell[self._names.index(node.data)], _BITS),
                    _BITS,
                )
            elif node.op in (real.ACOS, real.POWER):
                if (image := _image(copy, budget)) is not None:
                    copy.ball, copy.bits = image, _BITS
            elif node.op in (real.SIGN, real.ATAN2):
                y, x = (enclose(arg, _BITS, budget) or ball.ZERO for arg in (args[0], args[-1]))
                copy.numerator = ball.sign(y)
                if node.op == real.SIGN:
                    copy.ball, copy.bits = (copy.numerator, int(not copy.numerator), 0), _BITS
                elif not copy.numerator and ball.sign(x) <= 0:
                    copy.ball, copy.bits = (0, 4, 0), _BITS
        found = (enclose(copies.get(root, root), _BITS, budget) for root in self._roots)
        return [None if enclosure is None else ball.ends(enclosure) for enclosure in found]
