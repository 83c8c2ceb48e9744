"""This module bounds expressions rigorously while their parameters run over a box.

The method is Moore's natural interval extension: each parameter becomes a ball that covers its
range, and ball arithmetic runs over a copy of the graph. A few functions are given closer bounds
than their balls would have.

>>> bounds_on = Bounder([real.symbol("t") ** 2], ["t"])
>>> [(low, high)] = bounds_on(((Fraction(-1), Fraction(2)),))
>>> round(low, 6), round(high, 6)
(Fraction(0, 1), Fraction(4, 1))
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from symeuler._algebra.forms.domain import ANY_SIGN, SIGNS, Fact, Signs
from symeuler._trusted.exact import Real, ball, real
from symeuler._trusted.exact.ball import Ball
from symeuler._trusted.exact.budget import UNLIMITED, Budget
from symeuler._trusted.exact.enclose import enclose
from symeuler._trusted.exact.signs import enclosures

Ends = tuple[Fraction, Fraction]
Cell = tuple[Ends, ...]  # the ends of each parameter

_BITS = 40  # a box is far wider than the rounding at this precision
_WITHIN_ONE: Ball = (0, 1, 0)  # [−1, 1]
_ANY_ANGLE: Ball = (0, 4, 0)  # [−4, 4], which holds [−π, π]


class Effort(NamedTuple):
    """A search bounds at most so many cells, and halves the box at most so many times."""

    cells: int
    halvings: int


def halves(cell: Cell) -> Iterator[Cell]:
    """Return the cells that come of halving the range of every parameter."""
    choices = []
    for low, high in cell:
        middle = (low + high) / 2
        choices.append([(low, middle), (middle, high)])
    return product(*choices)


def rough_sign(x: Real) -> int:
    """Return the sign of a constant if one quick interval shows it, and otherwise 0."""
    return _sign_on_cell(x, Budget(UNLIMITED))


def outer_bounds(low: Real, high: Real) -> Ends:
    """Return two fractions between which a whole range lies."""
    below, _ = ball.ends(next(enclosures(low)))
    _, above = ball.ends(next(enclosures(high)))
    return below, above


def signs_within(bounds: Ends | None) -> Signs:
    """Return the signs that a number within these bounds may have."""
    if bounds is None:
        return ANY_SIGN
    low, high = bounds
    if low > 0:
        return SIGNS[">"]
    if high < 0:
        return SIGNS["<"]
    return ANY_SIGN


def doubtful_cell(
    numbers: Sequence[Real],
    is_settled: Callable[[list[Ends | None]], bool],
    facts: Sequence[Fact],
    box: tuple[Sequence[str], Cell],
    effort: Effort,
) -> Cell | None:
    """Return None if bounds on the numbers settle every cell of a box in which the facts may hold.

    Otherwise return a small cell that they do not settle. The box has names, and their ranges. The
    search goes depth first, so that it fails soon where a number has a zero.
    """
    names, whole = box
    bounds_on = Bounder([*numbers, *(x for x, _ in facts)], names)
    waiting = [(whole, 0)]  # each cell with the halvings that made it
    for _ in range(effort.cells):
        cell, depth = waiting.pop()
        bounds = bounds_on(cell)
        of_facts = zip(bounds[len(numbers) :], facts, strict=True)
        is_outside = any(signs_within(ends).isdisjoint(SIGNS[r]) for ends, (_, r) in of_facts)
        if not is_outside and not is_settled(bounds[: len(numbers)]):
            if depth == effort.halvings:
                return cell
            waiting += [(half, depth + 1) for half in halves(cell)]
        if not waiting:
            return None
    cell, _ = waiting[-1]
    return cell


def signs_on_cells(
    x: Real, facts: Sequence[Fact], box: tuple[Sequence[str], Cell], effort: Effort
) -> Signs:
    """Return the signs that bounds on x allow, in the part of a box where the facts hold."""
    seen: set[int] = set()

    def has_a_sign(bounds: list[Ends | None]) -> bool:
        signs = signs_within(bounds[0])
        if len(signs) == 1:
            seen.update(signs)
        return len(signs) == 1

    if doubtful_cell([x], has_a_sign, facts, box, effort) is None:
        return frozenset(seen)
    return ANY_SIGN


class Bounder:
    """A bounder holds some numbers. It is called with a cell, and bounds them on it."""

    def __init__(self, numbers: Sequence[Real], names: Sequence[str]) -> None:
        """`names` are the parameters, in the order in which a cell lists them."""
        self._numbers = numbers
        self._parameters: list[tuple[Real, int]] = []  # each with its place in a cell
        self._operations: list[tuple[Real, _Rule | None]] = []  # those that depend on a parameter
        varying: set[Real] = set()
        for node in real.walk(numbers):
            if node.is_symbol:
                varying.add(node)
                self._parameters.append((node, names.index(node.name)))
            elif any(arg in varying for arg in node.args):
                varying.add(node)
                self._operations.append((node, node.entry_in(_RULES)))

    def __call__(self, cell: Cell) -> list[Ends | None]:
        """Return bounds on each number, which hold wherever it has a value, or None for none."""
        budget = Budget(UNLIMITED)
        copies: dict[Real, Real] = {}
        for node, place in self._parameters:
            low, high = cell[place]
            copies[node] = node.with_args(())
            _set_ball(copies[node], ball.between(low, high, _BITS))
        for node, rule in self._operations:
            copy = node.with_args(tuple([copies.get(arg, arg) for arg in node.args]))
            copies[node] = copy
            if rule is not None:
                rule(copy, budget)
        bounds: list[Ends | None] = []
        for number in self._numbers:
            enclosure = enclose(copies.get(number, number), _BITS, budget)
            if enclosure is None:
                bounds.append(None)
            else:
                bounds.append(ball.ends(enclosure))
        return bounds


def _set_ball(copy: Real, enclosure: Ball) -> None:
    """Store the ball in a copied node, where `enclose` takes it in place of computing one."""
    copy.ball = enclosure
    copy.bits = _BITS


def _bound_acos(copy: Real, budget: Budget) -> None:
    """Bound an arc cosine by its values at the ends, which are first brought into its domain."""
    argument = enclose(copy.args[0], _BITS, budget)
    if argument is not None:
        points = {_clamped(end, Fraction(-1), Fraction(1)) for end in ball.ends(argument)}
        _bound_by_values(copy, points, budget)


def _bound_power(copy: Real, budget: Budget) -> None:
    """Bound a power, which is monotone on either side of 0, by its values there and at the ends."""
    base = enclose(copy.args[0], _BITS, budget)
    if base is None:
        return
    low, high = ball.ends(base)
    if copy.is_radical:
        low = max(low, Fraction(0))
        high = max(high, Fraction(0))
    nearest_to_zero = _clamped(Fraction(0), low, high)
    _bound_by_values(copy, {low, high, nearest_to_zero}, budget)


def _clamped(x: Fraction, low: Fraction, high: Fraction) -> Fraction:
    return min(max(x, low), high)


def _bound_by_values(copy: Real, points: set[Fraction], budget: Budget) -> None:
    """Bound a function by its values at the points where it may be extreme, if all are finite."""
    ends: list[Fraction] = []
    for point in points:
        value = enclose(copy.with_args((real.rational(point),)), _BITS, budget)
        if value is None:
            return
        ends += ball.ends(value)
    _set_ball(copy, ball.between(min(ends), max(ends), _BITS))


def _bound_sign(copy: Real, budget: Budget) -> None:
    side = _sign_on_cell(copy.args[0], budget)
    if side == 0:
        _set_ball(copy, _WITHIN_ONE)
    else:
        _set_ball(copy, (side, 0, 0))


def _bound_atan2(copy: Real, budget: Budget) -> None:
    """Give an atan2 the sign of y that it records, and allow it any angle where it may jump."""
    y, x = copy.args
    copy.numerator = _sign_on_cell(y, budget)
    if copy.numerator == 0 and _sign_on_cell(x, budget) <= 0:
        _set_ball(copy, _ANY_ANGLE)


def _sign_on_cell(copy: Real, budget: Budget) -> int:
    """Return the sign that a copied node has on the whole cell, or 0 if none is shown."""
    enclosure = enclose(copy, _BITS, budget)
    if enclosure is None:
        return 0
    return ball.sign(enclosure)


# A rule prepares the copy of a node that plain ball arithmetic would bound badly, or not at all.
_Rule = Callable[[Real, Budget], None]
_RULES: dict[str, _Rule] = {
    real.ACOS: _bound_acos,
    real.POWER: _bound_power,
    real.SIGN: _bound_sign,
    real.ATAN2: _bound_atan2,
}
