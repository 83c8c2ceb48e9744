"""A Real as a SymPy expression."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import sympy

from symeuler._algebra.forms.printing import length, to_text, to_tree, written_out
from symeuler._document.typesetting import inline_latex
from symeuler._trusted.exact import Real, symbols, to_mpf
from symeuler._trusted.exact.real import REAL_ROOT, walk
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Node

_LONGEST_EVALUATED = 300  # characters
_MOST_EVALUATED = 150  # nodes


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
        text = (
            printer._print(self.args[0])
            if self.exact is None
            else inline_latex(to_tree(self.exact))
        )
        return rf"\left({text}\right)" + (f"^{{{exp}}}" if exp else "")

    def _eval_evalf(self, prec: int) -> Any:
        if self.exact is None:
            return self.args[0]._eval_evalf(prec)
        return sympy.Float(to_mpf(self.exact, prec * 3 // 10 + 5)._mpf_, precision=prec)

    @property
    def precedence(self) -> int:
        return 0  # so that it is bracketed inside anything


class sign(sympy.sign):  # type: ignore[misc]
    """Of a real number. Its jump is at a point that a formula's conditions leave out."""

    def _eval_derivative(self, x: Any) -> Any:
        return sympy.S.Zero


class Abs(sympy.Abs):  # type: ignore[misc]
    """Of a number that is real, though its symbols do not say so."""

    def _eval_derivative(self, x: Any) -> Any:
        return sign(self.args[0]) * self.args[0].diff(x)


def to_sympy(x: Real, own: Mapping[str, Any] | None = None) -> Any:
    """The same number, built so that SymPy's heuristics get no chance to alter it.

    Functions stay unevaluated: SymPy would expand cos(17π/60) into radicals, and it judges signs
    from a few digits. Sums and products are evaluated while they are short, so that a result
    compares equal to the expression that a user would write. A parameter is the symbol that
    `own` has for its name, or else a real one.
    """
    [node], definitions = written_out([x], 20)
    known = {"pi": (sympy.pi, 1), "E": (sympy.E, 1)}
    known |= {
        name: ((own or {}).get(name, sympy.Symbol(name, real=True)), 1) for name in symbols(x)
    }
    known |= {"oo": (sympy.oo, 1)}
    for name, part in definitions:
        known[name] = _converted(part, known)
    expression, _ = _converted(node, known)
    is_unknown_to_sympy = any(node.op == REAL_ROOT for node in walk([x]))
    if (length(x) <= _LONGEST_EVALUATED and not is_unknown_to_sympy) or symbols(x):
        return expression
    wrapped = ClosedForm(expression)
    wrapped.exact = x
    return wrapped


def _converted(node: Node, known: Mapping[str, tuple[Any, int]]) -> tuple[Any, int]:
    """With the number of its nodes."""
    match node:
        case tree.Number(n):
            return sympy.Integer(n), 1
        case tree.Name(name):
            return known[name]
        case tree.Call("RealRoot", (polynomial, tree.Number(index))):
            terms = _converted(polynomial, {**known, "x": (sympy.Symbol("x"), 1)})[0]
            return sympy.Function("RealRoot", real=True)(terms, index), 1
        case tree.Call("CRootOf", (polynomial, tree.Number(index))):
            unknown = sympy.Symbol("x")
            terms = sympy.Poly(_converted(polynomial, {"x": (unknown, 1)})[0], unknown)
            return sympy.CRootOf(terms, index), 1
    args, sizes = zip(*(_converted(child, known) for child in tree.children(node)), strict=True)
    return _applied(node, args, sum(sizes) <= _MOST_EVALUATED), sum(sizes) + 1


def _applied(node: Node, args: Sequence[Any], short: bool) -> Any:
    match node:
        case tree.Sum(terms):
            pairs = zip(terms, args, strict=True)
            signed = (x if side > 0 else sympy.Mul(-1, x, evaluate=short) for (side, _), x in pairs)
            return sympy.Add(*signed, evaluate=short)
        case tree.Product(factors):
            pairs = zip(factors, args, strict=True)
            raised = (x if side > 0 else sympy.Pow(x, -1, evaluate=short) for (side, _), x in pairs)
            return sympy.Mul(*raised, evaluate=short)
        case tree.Call("sign") if args[0].free_symbols:
            return sign(*args, evaluate=False)
        case tree.Call("Abs") if not all(x.is_real for x in args[0].free_symbols):
            return Abs(*args, evaluate=False)
        case tree.Call(name) if name != "sqrt":
            return getattr(sympy, name)(*args, evaluate=False)
    base, power = (*args, sympy.S.Half)[:2]
    safe = (power.is_Integer or base.is_Rational) and abs(power.p) < 10_000
    return sympy.Pow(base, power, evaluate=bool(short and safe))
