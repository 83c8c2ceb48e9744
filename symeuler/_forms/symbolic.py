"""A Real as a SymPy expression. SymPy is imported only when one is asked for."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from symeuler._exact import real
from symeuler._exact.real import Real, symbols, walk
from symeuler._forms.printing import measures

_LONGEST_EVALUATED = 300


def to_sympy(x: Real, own: Mapping[str, Any] | None = None) -> Any:
    """The same number, built so that SymPy's heuristics get no chance to alter it.

    Functions stay unevaluated: SymPy would expand cos(17π/60) into radicals, and it judges signs
    from a few digits. Sums and products are evaluated while they are short, so that a result
    compares equal to the expression that a user would write. A parameter is the symbol that
    `own` has for its name, or else a real one.
    """
    import sympy

    sizes = measures([x])
    done: dict[int, Any] = {}
    for node in walk([x]):
        args = [done[id(arg)] for arg in node.args]
        short = sizes[id(node)][0] <= _LONGEST_EVALUATED
        if own and node.op == real.SYMBOL and node.data in own:
            done[id(node)] = own[node.data]
        else:
            done[id(node)] = _step(sympy, node, args, short)
    if sizes[id(x)][0] <= _LONGEST_EVALUATED or symbols(x):
        return done[id(x)]
    from symeuler._forms.closed_form import ClosedForm

    wrapped = ClosedForm(done[id(x)])
    wrapped.exact = x
    return wrapped


def _step(sympy: Any, node: Real, args: list[Any], short: bool) -> Any:
    op, q = node.op, sympy.Rational(node.n, node.d)
    if op in (real.RATIONAL, real.PI_MULTIPLE):
        return q if op == real.RATIONAL else q * sympy.pi
    if op == real.SYMBOL:
        return sympy.Symbol(node.data, real=True)
    if op == real.ROOT:
        polynomial = sympy.Poly(node.data.coefficients[::-1], sympy.Symbol("x"))
        return sympy.CRootOf(polynomial, node.data.index)
    if op in (real.SUBTRACT, real.NEGATE):
        args[-1] = sympy.Mul(-1, args[-1], evaluate=short)
    if op in (real.ADD, real.SUBTRACT, real.NEGATE):
        return sympy.Add(*args, evaluate=short)
    if op == real.MULTIPLY:
        return sympy.Mul(*args, evaluate=short)
    if op == real.POWER:
        safe = (node.d == 1 or args[0].is_Rational) and abs(node.n) < 10_000
        return sympy.Pow(args[0], q, evaluate=short and safe)
    if op == real.EXP and args[0] == 1:
        return sympy.E
    if node.data == real.AS_ASIN:
        return sympy.asin(args[0], evaluate=False)
    if op == real.ATAN2 and args[1] == 1:
        return sympy.atan(args[0], evaluate=False)
    return getattr(sympy, op)(*args, evaluate=False)
