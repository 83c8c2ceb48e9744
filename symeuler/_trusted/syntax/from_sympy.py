"""This module turns exact SymPy expressions and relations into trees of the language.

A tree is built from the object's structure. No text of the user's is run, and SymPy is not
imported first: an object of its own can exist only if its owner has done so.

SymPy tells symbols apart by more than their names, and a tree has only names. So a bound symbol,
such as the index of a sum, gets another name if its own would capture something.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import pairwise
from typing import Any

from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.instances import is_a
from symeuler._trusted.syntax.names import FUNCTION_NAMES, PLAIN_NAME, RESERVED_IN_STATEMENTS
from symeuler._trusted.syntax.parser import NAME, name_of, parse, parse_statement
from symeuler._trusted.syntax.tree import Node

HOLDS_A_FLOAT = "this relation holds a float, which is not exact; use a Rational, or pass text"
_MOST_BITS = 4 * limits.NUMBER_DIGITS  # a digit is under 4 bits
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
# A number's reader would take a symbol with one of these names for something else.
_MISTAKEN = {
    **dict.fromkeys(("pi", "E", "e"), "a constant"),
    **dict.fromkeys(("i", "I"), "the imaginary unit"),
}


def _signed(node: Node) -> tuple[int, Node]:
    """Return a sign and a node that does not begin with one, which together are this node."""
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


def fraction(numerator: int, denominator: int) -> Node:
    if max(abs(numerator), denominator).bit_length() > _MOST_BITS:
        raise InputError(f"a number may have at most {limits.NUMBER_DIGITS:,} digits")
    top: Node = tree.Number(abs(numerator))
    if numerator < 0:
        top = tree.negated(top)
    if denominator == 1:
        return top
    return tree.Product(((1, top), (-1, tree.Number(denominator))))


def _all_of(nodes: list[Node]) -> Node:
    if len(nodes) == 1:
        return nodes[0]
    return tree.Call(tree.AND, tuple(nodes))


class SympyConverter:
    """A converter builds trees. A subclass may add other objects, other functions, or floats."""

    def __init__(self) -> None:
        self._done: dict[int, tuple[object, Node]] = {}  # so that what is shared stays shared
        self._bound: dict[Any, str] = {}  # the name of each symbol that is bound here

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
            found = []
            for part in getattr(value, "args", value):
                found += self.relations(part)
            return found
        kind = type(value).__name__
        if is_a(value, "sympy", "Basic") and kind in _CONNECTIVES:
            parts = [_all_of(self.relations(part)) for part in value.args]
            if kind == "Equivalent":
                return [tree.Call(tree.IFF, pair) for pair in pairwise(parts)]
            return [tree.Call(_CONNECTIVES[kind], tuple(parts))]
        if not is_a(value, "sympy", "Rel"):
            raise InputError(f"this {kind} is no relation: use sympy.Eq, <, <=, > or >=")
        return [tree.Relation((value.rel_op,), (self.node(value.lhs), self.node(value.rhs)))]

    def node(self, value: Any, depth: int = 0) -> Node:
        """Return the tree of a value, which stands so deep inside the whole."""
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

    def _nodes(self, items: Iterable[Any], depth: int) -> tuple[Node, ...]:
        return tuple(self.node(item, depth + 1) for item in items)

    def _list(self, items: Any, depth: int) -> Node:
        if len(items) > limits.ENTRIES:
            raise InputError(f"a list of {len(items):,} entries has the wrong shape for any value")
        return tree.List(self._nodes(items, depth))

    def _float(self, value: Any) -> Node:
        raise InputError(HOLDS_A_FLOAT)

    def _expression(self, x: Any, depth: int) -> Node:
        """Convert a SymPy expression by its kind."""
        kind = type(x).__name__
        if x.is_Rational:
            return fraction(int(x.p), int(x.q))
        if x.is_Float:
            return self._float(x)
        if x.is_Symbol and x in self._bound:
            return tree.Name(self._bound[x])
        if x.is_Symbol:
            return self._free_symbol(x)
        if x.is_Add:
            return sum_of(self._nodes(x.args, depth))
        if x.is_Mul:
            return self._product(x, depth)
        if x.is_Pow:
            base, exponent = self._nodes(x.args, depth)
            if exponent == fraction(1, 2):
                return tree.Call("sqrt", (base,))
            return tree.Power(base, exponent)
        if is_a(x, "sympy", "UnevaluatedExpr"):
            return self.node(x.args[0], depth + 1)
        if kind in _ATOMS:
            return parse(_ATOMS[kind])
        if kind in ("ComplexRootOf", "CRootOf"):
            return self._root(x)
        if kind == "Subs":
            return self._substitution(x, depth)
        if kind in ("Sum", "Product"):
            return self._folded(kind, x.function, tuple(x.limits), depth)
        if kind == "Quaternion":
            return tree.Call("quat", self._nodes(x.args, depth))
        if kind in FUNCTION_NAMES:
            return tree.Call(kind, self._nodes(x.args, depth))
        raise InputError(f"SymPy's {excerpt(kind, 30)} is not part of the value language")

    def _free_symbol(self, symbol: Any) -> Node:
        problem = f"the symbol '{excerpt(symbol.name, 30)}' cannot name a parameter"
        if not re.fullmatch(NAME, symbol.name):
            raise InputError(f"{problem}: it is no plain name")
        name = name_of(symbol.name)
        if name in _MISTAKEN:
            raise InputError(f"{problem}: it is taken by {_MISTAKEN[name]}")
        return tree.Name(name, symbol=symbol)

    def _product(self, x: Any, depth: int) -> Node:
        factors = self._nodes(x.args, depth)
        if x.args[0] != -1:
            return product_of(factors)
        if len(factors) == 2:
            return tree.negated(factors[1])
        return tree.negated(product_of(factors[1:]))

    def _root(self, root: Any) -> Node:
        terms = []
        for (degree,), coefficient in root.poly.terms():
            power = tree.Power(tree.Name("x"), tree.Number(degree))
            terms.append(product_of([self.node(coefficient), power]))
        return tree.Call("CRootOf", (sum_of(terms), tree.Number(int(root.index))))

    def _substitution(self, x: Any, depth: int) -> Node:
        """Convert a Subs. SymPy puts its values in one after another, and the language at once."""
        names = set(x.variables)
        has_a_repeat = len(names) < len(x.variables)
        order_matters = has_a_repeat or any(value.free_symbols & names for value in x.point)
        steps = [(x.variables, x.point)]
        if order_matters:
            steps = [([name], [value]) for name, value in zip(x.variables, x.point, strict=True)]
        node = self.node(x.expr, depth + len(steps))
        for labels, values in steps:
            node = tree.Call("Subs", (node, self._list(labels, depth), self._list(values, depth)))
        return node

    # Bound symbols

    def _folded(self, name: str, term: Any, ranges: tuple[Any, ...], depth: int) -> Node:
        """Convert a sum or a product. Its last index is the outermost."""
        import sympy

        if not ranges:
            return self.node(term, depth + 1)
        *inner, (index, *ends) = ranges
        bounds = self._nodes(ends, depth)
        with self._binding([index], sympy.Tuple(term, *inner)):
            body = self._folded(name, term, tuple(inner), depth + 1)
            return tree.Call(name, (body, tree.List((self.node(index), *bounds))))

    @contextmanager
    def _binding(self, symbols: Iterable[Any], body: Any) -> Iterator[None]:
        """Convert the body with a name for each of these symbols that nothing else there has."""
        outer_bound = self._bound
        outer_done = self._done
        self._bound = dict(self._bound)
        self._done = {}
        for symbol in symbols:
            self._bound[symbol] = self._unused_name(symbol, body)
        yield
        self._bound = outer_bound
        self._done = outer_done

    def _unused_name(self, symbol: Any, body: Any) -> str:
        """Return a name for a bound symbol, which is its own unless that is taken in the body."""
        import sympy

        taken = set(RESERVED_IN_STATEMENTS)
        if not body.has(sympy.I):
            taken.remove("i")
        for other in body.atoms(sympy.Symbol) - {symbol}:
            taken.add(self._bound.get(other, name_of(other.name)))
        if symbol.is_Dummy and isinstance(body, sympy.Subs):
            taken.add(symbol.name)  # or it would replace that name in a sequence's definition too
        name: str = symbol.name
        if not re.fullmatch(PLAIN_NAME, name):
            name = "j"
        while name in taken:
            name = f"_{name}"  # which no declared variable can be
        return name
