"""These are the laws of MIN, which a proof may cite. Each is a theorem of `Statements.v` in Coq.

To the kernel, MIN is a function of the nine entries of a matrix, defined by `min_formula`. It is a
sequence with those parameters, of which only the term 0 is used. A second such function, the
defect, is 0 just if the matrix is a rotation. So a law about products never multiplies out XᵀX.
"""

from __future__ import annotations

import re
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from symeuler._trusted import matrices
from symeuler._trusted.kernel.axioms import floor, inv, size
from symeuler._trusted.kernel.logic import Clause, Literal, Statement, compare
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.terms import DELTA, ONE, PI, RHO, ZERO, Poly, apply, variable
from symeuler._trusted.statements import exponentials, min_formula
from symeuler._trusted.statements.standard_recurrences import System
from symeuler._trusted.statements.term_values import TermMatrix, identity
from symeuler._trusted.syntax.gates import COORDINATE_TURNS

COUNT = "MIN"
DEFECT = "_defect"
_AT_MOST = re.compile(r"MIN at most (2m \+ )?([0-9]{1,9})")


def _general_matrix(letter: str) -> TermMatrix:
    rows = []
    for i in "123":
        rows.append(tuple(variable(letter + i + j) for j in "123"))
    return tuple(rows)


X = _general_matrix("x")
Y = _general_matrix("y")
_T = variable("t")
_M = variable("m", integer=True)


class Law(NamedTuple):
    """A law is a statement for the kernel, with the name of the statement in Coq that it says."""

    statement: Statement
    theorem: str


def count_of(x: TermMatrix) -> Poly:
    """Return the term for MIN(x). The floor changes nothing, and tells that it is whole."""
    return floor(apply(COUNT, ZERO, *matrices.entries(x)))


def is_rotation(x: TermMatrix) -> Literal:
    return compare(apply(DEFECT, ZERO, *matrices.entries(x)), "==", 0)


def errors_of(x: TermMatrix) -> list[Poly]:
    """Return the entries of xᵀx − 1, and det x − 1. All are 0 just if x is a rotation."""
    square = matrices.multiplied(matrices.transpose(x), x)
    errors = matrices.added(square, matrices.scaled(identity(3), -ONE))
    return [*matrices.entries(errors), matrices.det(x) - 1]


@cache
def definitions() -> System:
    """Return the definitions of MIN and of the defect."""
    parameters = tuple(min(entry.atoms) for entry in matrices.entries(X))
    defect = sum(map(size, errors_of(X)), ZERO)
    return (
        Recurrence(COUNT, 0, (), min_formula.count(X, RHO, DELTA), parameters),
        Recurrence(DEFECT, 0, (), defect, parameters),
    )


def y_turn(t: Poly) -> TermMatrix:
    return exponentials.rodrigues(exponentials.skew(COORDINATE_TURNS["Ry"]), t)


def _either(*literals: Literal) -> Clause:
    return frozenset(literals)


def _law(theorem: str, hypotheses: list[Literal], goals: list[Clause]) -> Law:
    return Law(Statement((compare(RHO, "!=", 0), *hypotheses), tuple(goals)), theorem)


def _rotation() -> Law:
    """Return the law that only names the equations of a rotation by its defect."""
    equations = [compare(error, "==", 0) for error in errors_of(X)]
    return _law(min_formula.THEOREM, equations, [_either(is_rotation(X))])


def _bounds() -> Law:
    """Return the law 1 ≤ MIN(X) ≤ ⌈π/δ⌉ + 1."""
    order = 1 - floor(-PI * inv(DELTA))
    bounds = [_either(compare(count_of(X), ">=", 1)), _either(compare(count_of(X), "<=", order))]
    return _law("count_bounds", [is_rotation(X)], bounds)


def _transpose() -> Law:
    """Return the law MIN(Xᵀ) = MIN(X)."""
    back = matrices.transpose(X)
    goals = [_either(is_rotation(back)), _either(compare(count_of(back), "==", count_of(X)))]
    return _law("count_transpose", [is_rotation(X)], goals)


def _product() -> Law:
    """Return the law MIN(XY) ≤ MIN(X) + MIN(Y)."""
    both = matrices.multiplied(X, Y)
    at_most = compare(count_of(both), "<=", count_of(X) + count_of(Y))
    goals = [_either(is_rotation(both)), _either(at_most)]
    return _law("count_product", [is_rotation(X), is_rotation(Y)], goals)


def _turn() -> Law:
    """Return the law that a rotation which keeps one of the two axes has MIN = 1."""
    is_one = compare(count_of(X), "==", 1)
    goals = [_either(kept.negated(), is_one) for kept in min_formula.keeps_an_axis(X)]
    return _law("count_turn", [is_rotation(X)], goals)


def _y_turn() -> Law:
    """Return the law that MIN(Ry(t)) is 3 for 0 < t < 2δ, and 2⌈t/2δ⌉ from there to π."""
    count = count_of(y_turn(_T))
    pairs = -floor(-_T * inv(DELTA) * Fraction(1, 2))
    is_short = compare(_T, "<", 2 * DELTA)
    goals = [
        _either(is_short.negated(), compare(count, "==", 3)),
        _either(is_short, compare(count, "==", 2 * pairs)),
    ]
    return _law("count_y_turn", [compare(_T, ">", 0), compare(_T, "<=", PI)], goals)


def _formula() -> Law:
    """Return the law that MIN(X) is the least of the lengths for the four pairs of end axes."""
    lengths = min_formula.lengths(X, RHO, DELTA)
    goals = [_either(compare(count_of(X), "<=", length)) for length in lengths]
    goals.append(frozenset(compare(count_of(X), ">=", length) for length in lengths))
    return _law(min_formula.THEOREM, [is_rotation(X)], goals)


def _at_most(even: Poly, more: int) -> Law:
    """Return the law that MIN(X) ≤ even + more just if some pair of end axes reaches X."""
    is_within = compare(count_of(X), "<=", even + more)
    reaches = min_formula.at_most(X, even, more)
    goals = [reaches | {is_within.negated()}]
    goals += [_either(reach.negated(), is_within) for reach in sorted(reaches, key=repr)]
    return _law(min_formula.THEOREM, [is_rotation(X)], goals)


_LAWS = {
    "MIN of a rotation": _rotation,
    "MIN bounds": _bounds,
    "MIN of a transpose": _transpose,
    "MIN of a product": _product,
    "MIN of a turn": _turn,
    "MIN of Ry": _y_turn,
    "MIN formula": _formula,
}


@cache
def law(name: str) -> Law | None:
    """Return the law of this name, if there is one.

    Besides those of the table, there are such as "MIN at most 5" and "MIN at most 2m + 1".
    """
    if name in _LAWS:
        return _LAWS[name]()
    bound = _AT_MOST.fullmatch(name)
    if bound is None:
        return None
    if bound[1]:
        return _at_most(2 * _M, int(bound[2]))
    return _at_most(ZERO, int(bound[2]))
