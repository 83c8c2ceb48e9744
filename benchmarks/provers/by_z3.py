"""Decide a statement with z3 alone, by asking it for a real point at which the claim fails.

It takes arithmetic, fixed whole powers, absolute values and square roots. Each root is a new
variable r, with r ≥ 0 and r² equal to what is under the root.
"""

from __future__ import annotations

import ast
from functools import partial
from importlib.util import find_spec
from typing import Any

from benchmarks.provers.outcomes import CannotState, Outcome, within_limit
from benchmarks.provers.statements import ARITHMETIC, COMPARISONS, Relation, Statement, relation


def is_installed() -> bool:
    return find_spec("z3") is not None


class _Translator:
    """A translator builds z3's terms, and gathers the conditions that define their roots."""

    def __init__(self, names: list[str]) -> None:
        import z3  # it is optional

        self.z3 = z3
        self.names = names
        self.roots: dict[str, Any] = {}
        self.conditions: list[Any] = []

    def relation(self, compared: Relation) -> Any:
        return COMPARISONS[compared.comparison](self.term(compared.left), self.term(compared.right))

    def term(self, node: ast.expr) -> Any:
        match node:
            case ast.Constant(int(number)):
                return self.z3.RealVal(number)
            case ast.Name(name) if name in self.names:
                return self.z3.Real(name)
            case ast.UnaryOp(ast.USub(), inner):
                return -self.term(inner)
            case ast.BinOp(base, ast.Pow(), ast.Constant(int(exponent))):
                return self.z3.Product([self.term(base)] * exponent)
            case ast.BinOp(left, operation, right) if not isinstance(operation, ast.Pow):
                return ARITHMETIC[type(operation)](self.term(left), self.term(right))
            case ast.Call(ast.Name("abs"), [inner]):
                return self.z3.Abs(self.term(inner))
            case ast.Call(ast.Name("sqrt"), [inner]):
                return self.root(inner)
        raise CannotState(ast.unparse(node))

    def root(self, radicand: ast.expr) -> Any:
        name = f"sqrt({ast.unparse(radicand)})"
        if name not in self.roots:
            root = self.z3.Real(name)
            self.roots[name] = root
            square = self.term(radicand)
            self.conditions += [root >= 0, root * root == square]
        return self.roots[name]


def translate(statement: Statement) -> list[Any]:
    """Return conditions that can all be met exactly if the statement is false."""
    reals = [variable.name for variable in statement.variables if not variable.is_integer]
    translator = _Translator(reals)
    failure = [translator.z3.Not(translator.relation(relation(statement.claim)))]
    for variable in statement.variables:
        failure += map(translator.relation, variable.bounds)
    return failure + translator.conditions


def _decide(failure: list[Any]) -> bool | None:
    import z3  # it is optional

    solver = z3.SolverFor("QF_NRA")
    solver.add(failure)
    answer = solver.check()
    if answer == z3.unknown:
        return None
    return answer == z3.unsat


def run(statement: Statement) -> Outcome:
    """Return z3's answer, with a time that leaves out start-up."""
    return within_limit(partial(_decide, translate(statement)))
