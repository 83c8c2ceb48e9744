"""This module turns a formula into a SymPy value, in the caller's symbols."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

import sympy

from symeuler._commands.common.functions_of_rho import Delta, KBar
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Node

_CONSTANTS = {"pi": sympy.pi, "E": sympy.E, "i": sympy.I}


def sympy_formula(formula: Node, own: Mapping[str, Any], integers: Collection[str]) -> Any:
    """Return the formula's value. δ and k̄ are the functions of ρ that `symeuler.paper` has."""
    names = {}
    for name in {"rho", *tree.names_in(formula)}:
        if name in own:
            names[name] = own[name]
        elif name in integers:
            names[name] = sympy.Symbol(name, integer=True)
        else:
            names[name] = sympy.Symbol(name, real=True)
    names |= {"delta": Delta(names["rho"]), "kbar": KBar(names["rho"]), **_CONSTANTS}
    if isinstance(formula, tree.List):
        rows = [[_value(entry, names) for entry in row] for row in tree.rows_of(formula)]
        return sympy.ImmutableMatrix(rows)
    return _value(formula, names)


def _value(node: Node, names: Mapping[str, Any]) -> Any:
    match node:
        case tree.Number(n):
            return sympy.Integer(n)
        case tree.Name(name):
            return names[name]
        case tree.Sum(terms):
            return sympy.Add(*(side * _value(term, names) for side, term in terms))
        case tree.Product(factors):
            return sympy.Mul(*(_value(factor, names) ** side for side, factor in factors))
        case tree.Power(base, exponent):
            return _value(base, names) ** _value(exponent, names)
        case tree.Call("cbrt", (radicand,)):  # SymPy's own is not real for a negative number
            x = _value(radicand, names)
            return sympy.sign(x) * sympy.cbrt(abs(x))
    assert isinstance(node, tree.Call)
    return getattr(sympy, node.name)(*(_value(arg, names) for arg in node.args))
