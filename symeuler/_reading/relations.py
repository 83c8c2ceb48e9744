"""SymPy relations as statements in the language, as trees."""

from __future__ import annotations

from itertools import pairwise
from typing import Any

from symeuler._errors import InputError, excerpt
from symeuler._reading.declarations import declared_sign
from symeuler._reading.objects import Converter
from symeuler._reading.quantum import is_a
from symeuler._syntax import tree
from symeuler._syntax.parser import parse_statement
from symeuler._syntax.tree import Node

_FUNCTIONS = {
    "Transpose": "transpose",
    "Trace": "trace",
    "Determinant": "det",
    "MatPow": "^",
    **{name: name for name in ("chebyshevt", "chebyshevu")},
}
_CONNECTIVES = {
    "And": tree.AND,
    "Or": tree.OR,
    "Not": tree.NOT,
    "Implies": tree.IMPLIES,
    "Equivalent": tree.IFF,
}


class RelationConverter(Converter):
    """Also notes each symbol, as SymPy may have used what was declared of it."""

    def __init__(self) -> None:
        super().__init__()
        self._symbols: dict[str, Any] = {}
        self._bound: set[str] = set()  # names of indices

    @property
    def integers(self) -> list[str]:
        return [name for name, s in self._symbols.items() if s.is_integer and name != "rho"]

    @property
    def reals(self) -> list[str]:
        return [
            n
            for n, s in self._symbols.items()
            if s.is_real and not s.is_integer and n not in ("rho", "k")
        ]

    def signs(self) -> list[Node]:
        """The assumptions that the symbols carry."""
        signs = {name: _sign(symbol) for name, symbol in self._symbols.items()}
        return [
            parse_statement(f"{n} {sign} 0")
            for n, sign in signs.items()
            if sign and (n, sign) != ("rho", "!=")
        ]

    def definitions(self, equations: list[Any]) -> list[Node]:
        """The index of a rule is its own, whatever is declared of it."""
        found = []
        for equation in equations:
            outer, self._bound = (
                self._bound,
                {x.name for x in getattr(getattr(equation, "lhs", None), "free_symbols", ())},
            )
            found += self.relations(equation)
            self._bound, self._done = outer, {}
        return found

    def relations(self, value: Any) -> list[Node]:
        if isinstance(value, str):
            return [parse_statement(value)]
        if isinstance(value, bool) or is_a(value, "numpy", "bool_"):
            raise InputError(
                f"this is the plain bool {value}, because == compares SymPy objects by their form; "
                "write sympy.Eq(left, right), or pass text"
            )
        if is_a(value, "sympy.logic.boolalg", "BooleanAtom"):
            raise InputError(
                f"SymPy has already reduced this relation to {value}, so nothing is left to check; "
                "build it with evaluate=False, or pass text"
            )
        if isinstance(value, list | tuple) or is_a(value, "sympy", "And"):
            return [node for part in getattr(value, "args", value) for node in self.relations(part)]
        if is_a(value, "sympy", "Basic") and (name := _CONNECTIVES.get(type(value).__name__)):
            parts = [_all_of(self.relations(part)) for part in value.args]
            if name == tree.IFF:
                return [tree.Call(name, pair) for pair in pairwise(parts)]
            return [tree.Call(name, tuple(parts))]
        if not is_a(value, "sympy", "Rel"):
            raise InputError(
                f"this {type(value).__name__} is no relation: use sympy.Eq, <, <=, > or >="
            )
        sides = self.node(value.lhs), self.node(value.rhs)
        if self.uncertainty is not None:
            raise InputError(
                "this relation holds a float, which is not exact; use a Rational, or pass text"
            )
        return [tree.Relation((value.rel_op,), sides)]

    def _expression(self, x: Any, depth: int) -> Node:
        name = type(x).__name__
        if x.is_Symbol and x.name in self._bound:
            return tree.Name(x.name)
        if x.is_Symbol and self._symbols.setdefault(x.name, x) != x:
            raise InputError(f"two different symbols are both named {excerpt(x.name, 30)}")
        if x.is_Symbol:
            _sign(x)
        if name == "Piecewise":  # as SymPy's diff makes of z or f
            kinks = x.find(lambda part: hasattr(part, "derivative_behind"))
            if found := next(filter(None, (kink.derivative_behind(x) for kink in kinks)), None):
                return self.node(found, depth + 1)
        if getattr(x, "is_of_rho", False):
            *indices, argument = (self.node(arg, depth + 1) for arg in x.args)
            if argument != tree.Name("rho"):
                raise InputError(f"in a statement, {x._name} must be that of the symbol rho itself")
            return tree.Call(x._name, tuple(indices)) if indices else tree.Name(x._name)
        if name in ("Sum", "Product"):
            outer, self._bound = self._bound, self._bound | {limit[0].name for limit in x.limits}
            node = self.node(x.function, depth + 1)
            for index, *ends in x.limits:
                limits = tree.Name(index.name), *(self.node(end, depth + 1) for end in ends)
                node = tree.Call(name, (node, tree.List(limits)))
            self._bound, self._done = outer, {}
            return node
        if name == "Derivative":
            node = self.node(x.expr, depth + 1)
            for variable, times in x.variable_count:
                node = tree.Call(
                    "diff", (node, *(self.node(y, depth + 1) for y in (variable, times)))
                )
            return node
        if name == "MatrixElement":  # SymPy counts from 0
            parts = x.parent, x.i + 1, x.j + 1
            return tree.Call(tree.ENTRY, tuple(self.node(part, depth + 1) for part in parts))
        if name in _FUNCTIONS or is_a(x, "sympy.core.function", "AppliedUndef"):
            args = tuple(self.node(arg, depth + 1) for arg in x.args)
            return (
                tree.Power(*args)
                if name == "MatPow"
                else tree.Call(_FUNCTIONS.get(name, name), args)
            )
        return super()._expression(x, depth)


def _all_of(nodes: list[Node]) -> Node:
    return nodes[0] if len(nodes) == 1 else tree.Call(tree.AND, tuple(nodes))


def _sign(symbol: Any) -> str | None:
    """A symbol must range over just what `check` will take it to."""
    name = excerpt(symbol.name, 30)
    if name == "k" and symbol.is_real and not symbol.is_integer:
        raise InputError("k is the paper's whole index, but this k is real; give it another name")
    if name not in ("k", "rho") and not symbol.is_real:
        raise InputError(
            f"unknown name '{name}'; declare the symbol with real=True or integer=True"
        )
    return declared_sign(symbol, name == "k" or bool(symbol.is_integer and name != "rho"), "check")
