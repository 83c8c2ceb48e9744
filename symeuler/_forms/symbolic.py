"""A Real as a SymPy expression."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import sympy

from symeuler._exact import real, to_mpf
from symeuler._exact.real import Real, symbols, walk
from symeuler._forms.printing import measures, to_latex, to_text

_LONGEST_EVALUATED = 300


class ClosedForm(sympy.UnevaluatedExpr):  # type: ignore[misc]
    """A long constant. It prints and evaluates through the exact engine; `doit()` unwraps it."""

    is_commutative = True
    is_real = True
    exact: Real | None = None  # lost if SymPy rebuilds the node, which then only costs speed

    def __reduce_ex__(self, protocol: Any) -> Any:
        """SymPy would evaluate every node again on loading."""
        return super().__reduce_ex__(protocol) if self.exact is None else (to_sympy, (self.exact,))

    def sort_key(self, order: Any = None) -> Any:
        """SymPy's own key would evaluate every term."""
        return self.class_key(), (1, (str(self),)), sympy.S.One.sort_key(), sympy.S.One

    def doit(self, **hints: Any) -> Any:
        return self.args[0]

    def _sympystr(self, printer: Any) -> Any:
        return printer._print(self.args[0]) if self.exact is None else to_text(self.exact)

    def _latex(self, printer: Any, exp: str | None = None) -> Any:
        text = printer._print(self.args[0]) if self.exact is None else to_latex(self.exact)
        return rf"\left({text}\right)".replace(r"\allowbreak", "") + (f"^{{{exp}}}" if exp else "")

    def _eval_evalf(self, prec: int) -> Any:
        if self.exact is None:
            return self.args[0]._eval_evalf(prec)
        return sympy.Float(to_mpf(self.exact, prec * 3 // 10 + 5)._mpf_, precision=prec)

    @property
    def precedence(self) -> int:
        return 0  # so that it is bracketed inside anything


def to_sympy(x: Real, own: Mapping[str, Any] | None = None) -> Any:
    """The same number, built so that SymPy's heuristics get no chance to alter it.

    Functions stay unevaluated: SymPy would expand cos(17π/60) into radicals, and it judges signs
    from a few digits. Sums and products are evaluated while they are short, so that a result
    compares equal to the expression that a user would write. A parameter is the symbol that
    `own` has for its name, or else a real one.
    """
    sizes = measures([x])
    done: dict[int, Any] = {}
    for node in walk([x]):
        args = [done[id(arg)] for arg in node.args]
        short = sizes[id(node)][0] <= _LONGEST_EVALUATED
        if own and node.op == real.SYMBOL and node.data in own:
            done[id(node)] = own[node.data]
        else:
            done[id(node)] = _step(node, args, short)
    if sizes[id(x)][0] <= _LONGEST_EVALUATED or symbols(x):
        return done[id(x)]
    wrapped = ClosedForm(done[id(x)])
    wrapped.exact = x
    return wrapped


def _step(node: Real, args: list[Any], short: bool) -> Any:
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
