"""Exact SymPy expressions and relations as trees of the language.

A tree is built from the object's structure. No text of the user's is run, and SymPy is not
imported: an object of its own can exist only if its owner has done so.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.instances import is_a
from symeuler._trusted.syntax.names import FUNCTION_NAMES
from symeuler._trusted.syntax.parser import NAME, name_of, parse, parse_statement
from symeuler._trusted.syntax.tree import Node

HOLDS_A_FLOAT = "this relation holds a float, which is not exact; use a Rational, or pass text"
_ATOMS = {
    "Pi": "pi",
    "Exp1": "E",
    "ImaginaryUnit": "i",
    "GoldenRatio": "(1 + sqrt(5))/2",
    "NaN": "nan",
    "Infinity": "inf",
    "NegativeInfinity": "-inf",
    "ComplexInfinity": "inf",
}
_CONNECTIVES = {
    "And": tree.AND,
    "Or": tree.OR,
    "Not": tree.NOT,
    "Implies": tree.IMPLIES,
    "Equivalent": tree.IFF,
}
_TAKEN = ("pi", "E", "e", "i", "I")


def _signed(node: Node) -> tuple[int, Node]:
    """The node as ± one that does not begin with a minus sign."""
    match node:
        case tree.Sum(((side, inner),)):
            return side, inner
        case tree.Product(((1, tree.Sum(((side, first),))), *rest)):
            return side, tree.Product(((1, first), *rest))
    return 1, node


def sum_of(terms: Iterable[Node]) -> Node:
    return tree.Sum(tuple(map(_signed, terms)))


def product_of(factors: Iterable[Node]) -> Node:
    return tree.Product(tuple((1, factor) for factor in factors))


def fraction(n: int, d: int) -> Node:
    if max(abs(n), d).bit_length() > 4 * limits.NUMBER_DIGITS:
        raise InputError(f"a number may have at most {limits.NUMBER_DIGITS:,} digits")
    top = tree.Number(n) if n >= 0 else tree.Sum(((-1, tree.Number(-n)),))
    return top if d == 1 else tree.Product(((1, top), (-1, tree.Number(d))))


def _all_of(nodes: list[Node]) -> Node:
    return nodes[0] if len(nodes) == 1 else tree.Call(tree.AND, tuple(nodes))


class SympyConverter:
    """Builds trees. A subclass may add other objects, other functions, or floats."""

    def __init__(self) -> None:
        self._done: dict[int, tuple[object, Node]] = {}  # so that what is shared stays shared

    def relations(self, value: Any) -> list[Node]:
        """Return the trees of a relation or of several, all of which are to hold."""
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
        return [tree.Relation((value.rel_op,), sides)]

    def node(self, value: Any, depth: int = 0) -> Node:
        if depth > limits.NESTING:
            raise InputError(
                f"the value is nested deeper than the limit of {limits.NESTING} levels"
            )
        if id(value) not in self._done:
            self._done[id(value)] = value, self._node(value, depth)
        return self._done[id(value)][1]

    def _node(self, value: Any, depth: int) -> Node:
        if is_a(value, "sympy", "MatrixBase") or is_a(value, "sympy", "NDimArray"):
            return self._list(value.tolist(), depth)
        if is_a(value, "sympy", "Basic"):
            return self._expression(value, depth)
        if isinstance(value, list | tuple):
            return self._list(value, depth)
        raise InputError(f"a value of type {type(value).__name__} cannot be read as numbers")

    def _list(self, items: Any, depth: int) -> Node:
        if len(items) > limits.ENTRIES:
            raise InputError(f"a list of {len(items):,} entries has the wrong shape for any value")
        return tree.List(tuple(self.node(item, depth + 1) for item in items))

    def _float(self, value: Any) -> Node:
        raise InputError(HOLDS_A_FLOAT)

    def _substitution(self, x: Any, depth: int) -> Node:
        """SymPy puts several values in one after another, and the language all at once."""
        names = set(x.variables)
        steps = [(x.variables, x.point)]
        if len(names) < len(x.variables) or any(value.free_symbols & names for value in x.point):
            steps = [([name], [value]) for name, value in zip(x.variables, x.point, strict=True)]
        node = self.node(x.expr, depth + len(steps))
        for labels, values in steps:
            node = tree.Call("Subs", (node, self._list(labels, depth), self._list(values, depth)))
        return node

    def _expression(self, x: Any, depth: int) -> Node:
        name = type(x).__name__
        if x.is_Rational:
            return fraction(int(x.p), int(x.q))
        if x.is_Float:
            return self._float(x)
        if x.is_Symbol:
            if not re.fullmatch(NAME, x.name) or name_of(x.name) in _TAKEN:
                raise InputError(f"the symbol '{excerpt(x.name, 30)}' cannot name a parameter")
            return tree.Name(name_of(x.name), symbol=x)
        if is_a(x, "sympy", "UnevaluatedExpr"):
            return self.node(x.args[0], depth + 1)
        if name in _ATOMS:
            return parse(_ATOMS[name])
        if name in ("ComplexRootOf", "CRootOf"):
            terms = (
                product_of([self.node(c), tree.Power(tree.Name("x"), tree.Number(k))])
                for (k,), c in x.poly.terms()
            )
            return tree.Call("CRootOf", (sum_of(terms), tree.Number(int(x.index))))
        if name == "Subs":
            return self._substitution(x, depth)
        if not (x.is_Add or x.is_Mul or x.is_Pow or name in (*FUNCTION_NAMES, "Quaternion")):
            raise InputError(f"SymPy's {excerpt(name, 30)} is not part of the value language")
        args = tuple(self.node(arg, depth + 1) for arg in x.args)
        if x.is_Mul and x.args[0] == -1:
            return tree.Sum(((-1, product_of(args[1:]) if args[2:] else args[1]),))
        if x.is_Add or x.is_Mul:
            return sum_of(args) if x.is_Add else product_of(args)
        if x.is_Pow:
            return tree.Call("sqrt", args[:1]) if args[1] == fraction(1, 2) else tree.Power(*args)
        return tree.Call("quat" if name == "Quaternion" else name, args)
