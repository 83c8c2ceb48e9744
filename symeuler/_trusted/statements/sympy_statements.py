"""This module turns SymPy statements into trees, with the paper's functions and derivatives.

A tree has only names, so two different free symbols may not share one.
"""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.declarations import declared_sign
from symeuler._trusted.syntax.from_sympy import SympyConverter
from symeuler._trusted.syntax.instances import is_a
from symeuler._trusted.syntax.parser import name_of
from symeuler._trusted.syntax.tree import Node

_MATRIX_FUNCTIONS = {
    "Transpose": "transpose",
    "Trace": "trace",
    "Determinant": "det",
    "Inverse": "inv",
}


def _is_whole(name: str, symbol: Any) -> bool:
    """Say whether `check` takes the symbol for a whole number. ρ never is one, and k always is."""
    return name == "k" or (name != "rho" and bool(symbol.is_integer))


def _sign(name: str, symbol: Any) -> str | None:
    """Return the symbol's relation to 0, and refuse one that `check` would take for another."""
    if name == "k" and symbol.is_real and not symbol.is_integer:
        raise InputError("k is the paper's whole index, but this k is real; give it another name")
    if symbol.is_complex and symbol.is_real is None and name not in ("k", "rho"):
        raise InputError(
            f"the symbol {excerpt(name, 30)} is declared complex, and a variable of check is real; "
            "write it as x + I*y, with two real symbols"
        )
    return declared_sign(symbol, _is_whole(name, symbol), "check")


class StatementConverter(SympyConverter):
    """This also notes each free symbol, since SymPy may have used what was declared of it.

    A symbol that declares nothing is real.
    """

    def __init__(self) -> None:
        super().__init__()
        self._symbols: dict[str, Any] = {}

    @property
    def integers(self) -> list[str]:
        return [name for name, s in self._symbols.items() if s.is_integer and name != "rho"]

    def reals(self, integers: Collection[str]) -> list[str]:
        """Return the real variables. A plain symbol is none if its name is among `integers`."""
        found = []
        for name, symbol in self._symbols.items():
            is_whole = _is_whole(name, symbol) or (name in integers and not symbol.is_real)
            if name != "rho" and not is_whole:
                found.append(name)
        return found

    def signs(self) -> list[Node]:
        """Return the assumptions that the symbols carry."""
        found: list[Node] = []
        for name, symbol in self._symbols.items():
            relation = _sign(name, symbol)
            is_always_assumed = name == "rho" and relation == "!="
            if relation is not None and not is_always_assumed:
                found.append(tree.Relation((relation,), (tree.Name(name), tree.Number(0))))
        return found

    def definitions(self, equations: list[Any]) -> list[Node]:
        """Convert the equations of sequences. A rule's index is its own, whatever it declares."""
        found = []
        for equation in equations:
            left = getattr(equation, "lhs", None)
            indices = getattr(left, "free_symbols", ())
            with self._binding(sorted(indices, key=str), equation):
                found += self.relations(equation)
        return found

    def _free_symbol(self, symbol: Any) -> Node:
        """Note the symbol as a variable. Its name is checked with those that came as text."""
        name = name_of(symbol.name)
        if self._symbols.setdefault(name, symbol) != symbol:
            raise InputError(f"two different symbols are both named {excerpt(name, 30)}")
        _sign(name, symbol)
        return tree.Name(name, symbol=symbol)

    def _substitution(self, x: Any, depth: int) -> Node:
        """Convert a Subs in order, since a value may depend on a name through a sequence."""
        return self._in_turn(x, len(x.variables), depth)

    def _in_turn(self, subs: Any, count: int, depth: int) -> Node:
        """Convert the expression with its first so many values put in, the first innermost."""
        if count == 0:
            return self.node(subs.expr, depth + 1)
        symbol = subs.variables[count - 1]
        values = self._list([subs.point[count - 1]], depth)
        bound = []
        if symbol.is_Dummy:
            bound.append(symbol)
        with self._binding(bound, subs):
            body = self._in_turn(subs, count - 1, depth + 1)
            return tree.Call("Subs", (body, self._list([symbol], depth), values))

    def _expression(self, x: Any, depth: int) -> Node:
        kind = type(x).__name__
        if kind == "Piecewise":
            derivative = _derivative_behind(x)
            if derivative is not None:
                return self.node(derivative, depth + 1)
        if getattr(x, "is_of_rho", False):
            return self._function_of_rho(x, depth)
        if kind == "Derivative":
            node = self.node(x.expr, depth + 1)
            for variable_and_order in x.variable_count:
                node = tree.Call("diff", (node, *self._nodes(variable_and_order, depth)))
            return node
        if kind == "MatrixElement":  # SymPy counts from 0
            return tree.Call(tree.ENTRY, self._nodes([x.parent, x.i + 1, x.j + 1], depth))
        if kind == "MatPow":
            return tree.Power(*self._nodes(x.args, depth))
        if kind in _MATRIX_FUNCTIONS:
            return tree.Call(_MATRIX_FUNCTIONS[kind], self._nodes(x.args[:1], depth))
        if is_a(x, "sympy.core.function", "AppliedUndef"):
            return tree.Call(kind, self._nodes(x.args, depth))
        return super()._expression(x, depth)

    def _function_of_rho(self, x: Any, depth: int) -> Node:
        """Convert z, f, δ, ψ or k̄ of `symeuler.paper`, whose last argument is ρ."""
        *indices, argument = self._nodes(x.args, depth)
        if argument != tree.Name("rho"):
            raise InputError(f"in a statement, {x._name} must be that of the symbol rho itself")
        if indices:
            return tree.Call(x._name, tuple(indices))
        return tree.Name(x._name)


def _derivative_behind(piecewise: Any) -> Any | None:
    """Return the derivative of z or f from which SymPy made this Piecewise, if it did."""
    for kink in piecewise.find(lambda part: hasattr(part, "derivative_behind")):
        derivative = kink.derivative_behind(piecewise)
        if derivative is not None:
            return derivative
    return None
