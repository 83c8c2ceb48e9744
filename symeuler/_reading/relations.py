"""SymPy relations as statements in the language, as trees."""

from __future__ import annotations

from typing import Any

from symeuler._errors import InputError, excerpt
from symeuler._reading.declarations import declared_sign
from symeuler._reading.objects import Converter, is_a
from symeuler._syntax import tree
from symeuler._syntax.parser import parse_statement
from symeuler._syntax.tree import Node

_FUNCTIONS = {
    "Transpose": "transpose",
    "Trace": "trace",
    "Determinant": "det",
}


class RelationConverter(Converter):
    """Also notes each symbol, as SymPy may have used what was declared of it."""

    def __init__(self) -> None:
        super().__init__()
        self._symbols: dict[str, Any] = {}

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
        if x.is_Symbol and self._symbols.setdefault(x.name, x) != x:
            raise InputError(f"two different symbols are both named {excerpt(x.name, 30)}")
        if x.is_Symbol:
            _sign(x)
        if getattr(x, "is_of_rho", False):
            *indices, argument = (self.node(arg, depth + 1) for arg in x.args)
            if argument != tree.Name("rho"):
                raise InputError(f"in a statement, {x._name} must be that of the symbol rho itself")
            return tree.Call(x._name, tuple(indices)) if indices else tree.Name(x._name)
        if name in _FUNCTIONS:
            return tree.Call(_FUNCTIONS[name], (self.node(x.args[0], depth + 1),))
        return super()._expression(x, depth)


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
