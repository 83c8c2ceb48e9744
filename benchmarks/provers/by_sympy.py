"""Decide a statement with SymPy, which has no one command for that.

Sums and sequences are put in closed form by `summation` and `rsolve`. Then `simplify`, `solveset`
and `minimum` are tried in turn, and the first answer counts.
"""

from __future__ import annotations

import ast
from functools import cache, partial
from typing import Any, NamedTuple

import sympy
from sympy.core.cache import clear_cache

from benchmarks.provers.outcomes import CannotState, Outcome, within_limit
from benchmarks.provers.statements import (
    ARITHMETIC,
    PAPER,
    Relation,
    Statement,
    Variable,
    relation,
    variable,
)

_SEQUENCE = sympy.Function("u")  # every sequence of statements.toml is u, and its rule is in n
_FUNCTIONS = {
    "abs": sympy.Abs,
    "asin": sympy.asin,
    "atan": sympy.atan,
    "cos": sympy.cos,
    "cosh": sympy.cosh,
    "exp": sympy.exp,
    "factorial": sympy.factorial,
    "log": sympy.log,
    "sin": sympy.sin,
    "sqrt": sympy.sqrt,
    "tan": sympy.tan,
    "u": _SEQUENCE,
}
_COMPARISONS = {
    ast.Eq: sympy.Eq,
    ast.Lt: sympy.Lt,
    ast.LtE: sympy.Le,
    ast.Gt: sympy.Gt,
    ast.GtE: sympy.Ge,
}


class Problem(NamedTuple):
    """A problem is a claim in SymPy's objects, with each symbol's range and any definitions."""

    claim: Any
    ranges: dict[Any, Any]
    definitions: list[Any]


def _term(node: ast.expr, symbols: dict[str, Any]) -> Any:
    match node:
        case ast.Constant(int(number)):
            return sympy.Integer(number)
        case ast.Name("pi"):
            return sympy.pi
        case ast.Name(name):
            return symbols[name]
        case ast.UnaryOp(ast.USub(), inner):
            return -_term(inner, symbols)
        case ast.BinOp(left, operation, right):
            return ARITHMETIC[type(operation)](_term(left, symbols), _term(right, symbols))
        case ast.Call(ast.Name("Sum"), [body, ast.Tuple([ast.Name(name), first, last])]):
            index = sympy.Symbol(name, integer=True)
            limits = (index, _term(first, symbols), _term(last, symbols))
            return sympy.Sum(_term(body, symbols | {name: index}), limits)
        case ast.Call(ast.Name(name), [inner]) if name in _FUNCTIONS:
            return _FUNCTIONS[name](_term(inner, symbols))
    raise CannotState(ast.unparse(node))


def _relation(compared: Relation, symbols: dict[str, Any]) -> Any:
    left = _term(compared.left, symbols)
    right = _term(compared.right, symbols)
    return _COMPARISONS[compared.comparison](left, right, evaluate=False)


def _range(declared: Variable) -> Any:
    interval = sympy.S.Reals
    if declared.lower is not None:
        is_open = declared.lower.comparison is ast.Lt
        interval &= sympy.Interval(_term(declared.lower.left, {}), sympy.oo, left_open=is_open)
    if declared.upper is not None:
        is_open = declared.upper.comparison is ast.Lt
        interval &= sympy.Interval(-sympy.oo, _term(declared.upper.right, {}), right_open=is_open)
    return interval


def _symbol(declared: Variable) -> Any:
    """Return a symbol that carries as much of its range as SymPy's assumptions can."""
    facts = {"real": True}
    if declared.is_integer:
        facts["integer"] = True
    interval = _range(declared)
    if interval.inf >= 0:
        facts["nonnegative"] = True
        if 0 not in interval:
            facts["positive"] = True
    return sympy.Symbol(declared.name, **facts)


def translate(statement: Statement) -> Problem:
    """Return the statement in SymPy's objects."""
    if statement.kind == PAPER:
        raise CannotState(statement.claim)
    symbols = {declared.name: _symbol(declared) for declared in statement.variables}
    ranges = {symbols[declared.name]: _range(declared) for declared in statement.variables}
    definitions = [_relation(relation(text), symbols) for text in statement.definitions]
    return Problem(_relation(relation(statement.claim), symbols), ranges, definitions)


def closed_difference(problem: Problem) -> Any:
    """Return the left side less the right, with the closed forms that SymPy finds."""
    difference = problem.claim.lhs - problem.claim.rhs
    if problem.definitions:
        *first_terms, rule = problem.definitions
        (index,) = rule.free_symbols
        starts = {equation.lhs: equation.rhs for equation in first_terms}
        solution = sympy.rsolve(rule.lhs - rule.rhs, _SEQUENCE(index), starts)
        if solution is not None:
            difference = difference.replace(_SEQUENCE, sympy.Lambda(index, solution))
    return difference.replace(sympy.Sum, sympy.summation)


def _truth(condition: Any) -> bool | None:
    if condition in (sympy.true, sympy.false):
        return bool(condition)
    return None


def _by_simplify(problem: Problem, difference: Any) -> bool | None:
    """Compare the difference with 0, once it is simplified, expanded or factored."""
    for rewrite in (sympy.simplify, _simplify_expanded, sympy.factor):
        answer = _truth(problem.claim.func(rewrite(difference), 0))
        if answer is not None:
            return answer
    return None


def _simplify_expanded(term: Any) -> Any:
    return sympy.simplify(sympy.expand(term, trig=True))


def _by_solveset(problem: Problem, difference: Any) -> bool | None:
    """Solve for the points at which a claim in one variable fails."""
    if len(problem.ranges) != 1:
        return None
    ((symbol, interval),) = problem.ranges.items()
    failures = sympy.solveset(problem.claim.func(difference, 0).negated, symbol, interval)
    if failures.has(sympy.ConditionSet):
        return None
    if symbol.is_integer:
        failures &= sympy.S.Integers
    return failures.is_empty


def _by_minimum(problem: Problem, difference: Any) -> bool | None:
    """Find the sign of the least margin of an inequality in one real variable."""
    if len(problem.ranges) != 1 or isinstance(problem.claim, sympy.Eq):
        return None
    ((symbol, interval),) = problem.ranges.items()
    if symbol.is_integer:
        return None
    margin = difference
    if isinstance(problem.claim, sympy.Lt | sympy.Le):
        margin = -difference
    least = sympy.minimum(margin, symbol, interval)
    is_strict = isinstance(problem.claim, sympy.Lt | sympy.Gt)
    if is_strict and least.is_zero:
        return None  # `minimum` gives an infimum, which may not be reached
    return _truth(least >= 0)


def _decide(problem: Problem) -> bool | None:
    clear_cache()
    try:
        difference = closed_difference(problem)
    except (NotImplementedError, ValueError):  # `rsolve` refuses a rule that is not linear
        return None
    for method in (_by_simplify, _by_solveset, _by_minimum):
        try:
            answer = method(problem, difference)
        except Exception:  # SymPy gives up with errors of many types
            continue
        if answer is not None:
            return answer
    return None


@cache
def _warm_up() -> None:
    """Load the modules that SymPy imports on first use, so that they are not timed."""
    _decide(translate(Statement("", "x^2 + 1 > x + sin(1)/2", (variable("x"),))))


def run(statement: Statement) -> Outcome:
    """Return SymPy's answer, with a time that leaves out start-up."""
    problem = translate(statement)
    _warm_up()
    return within_limit(partial(_decide, problem))
