"""SymPy statements as trees: the paper's functions, sums, derivatives and declared symbols.

SymPy tells symbols apart by more than their names, and a tree has only names. So two free symbols
may not share one, and a bound symbol gets another if its own would capture something.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.statements.posed import PLAIN_NAME
from symeuler._trusted.statements.statement_reader import RESERVED
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.declarations import declared_sign
from symeuler._trusted.syntax.from_sympy import SympyConverter
from symeuler._trusted.syntax.instances import is_a
from symeuler._trusted.syntax.parser import parse_statement
from symeuler._trusted.syntax.tree import Node

_FUNCTIONS = {
    "Transpose": "transpose",
    "Trace": "trace",
    "Determinant": "det",
    "MatPow": "^",
    **{name: name for name in ("chebyshevt", "chebyshevu")},
}


class StatementConverter(SympyConverter):
    """Also notes each symbol, as SymPy may have used what was declared of it."""

    def __init__(self) -> None:
        super().__init__()
        self._symbols: dict[str, Any] = {}
        self._bound: dict[Any, str] = {}  # the name of each symbol that is bound here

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
            indices = getattr(getattr(equation, "lhs", None), "free_symbols", ())
            with self._binding(sorted(indices, key=str), equation):
                found += self.relations(equation)
        return found

    @contextmanager
    def _binding(self, symbols: Iterable[Any], body: Any) -> Iterator[None]:
        """Convert the body with a name for each of these symbols that nothing else there has."""
        outer = self._bound, self._done
        self._bound, self._done = dict(self._bound), {}
        for symbol in symbols:
            self._bound[symbol] = self._unused_name(symbol, body)
        yield
        self._bound, self._done = outer

    def _unused_name(self, symbol: Any, body: Any) -> str:
        import sympy

        others = (other for other in body.atoms(sympy.Symbol) if other != symbol)
        taken = RESERVED | {self._bound.get(other, other.name) for other in others}
        if not body.has(sympy.I):
            taken -= {"i"}
        if symbol.is_Dummy and isinstance(body, sympy.Subs):
            taken.add(symbol.name)  # or it would replace that name in a sequence's definition too
        stem = symbol.name if re.fullmatch(PLAIN_NAME, symbol.name) else "j"
        name = stem
        while name in taken:
            name = f"_{name}"  # which no declared variable can be
        return name

    def _folded(self, name: str, term: Any, limits: tuple[Any, ...], depth: int) -> Node:
        """Convert a sum or a product. Its last index is the outermost."""
        import sympy

        if not limits:
            return self.node(term, depth + 1)
        *inner, (index, *ends) = limits
        bounds = [self.node(end, depth + 1) for end in ends]
        with self._binding([index], sympy.Tuple(term, *inner)):
            body = self._folded(name, term, tuple(inner), depth + 1)
            return tree.Call(name, (body, tree.List((self.node(index), *bounds))))

    def _substitution(self, x: Any, depth: int) -> Node:
        """A value may depend on a name through a sequence, so the order is always kept."""
        return self._in_turn(x, len(x.variables), depth)

    def _in_turn(self, subs: Any, count: int, depth: int) -> Node:
        """Convert the expression with its first so many values put in, the first innermost."""
        if count == 0:
            return self.node(subs.expr, depth + 1)
        symbol = subs.variables[count - 1]
        values = self._list([subs.point[count - 1]], depth)
        with self._binding([symbol] if symbol.is_Dummy else [], subs):
            body = self._in_turn(subs, count - 1, depth + 1)
            return tree.Call("Subs", (body, self._list([symbol], depth), values))

    def _expression(self, x: Any, depth: int) -> Node:
        name = type(x).__name__
        if x.is_Symbol and x in self._bound:
            return tree.Name(self._bound[x])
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
            return self._folded(name, x.function, tuple(x.limits), depth)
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
