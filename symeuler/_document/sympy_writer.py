"""This module turns a Real into a SymPy expression."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import sympy

from symeuler._algebra.forms.printing import SHORTEST_NAMED, length, to_text, to_tree, written_out
from symeuler._document.typesetting import inline_latex
from symeuler._trusted.exact import Real, symbols, to_mpf
from symeuler._trusted.exact.real import walk
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Node

# SymPy is slow on anything larger than these, so it is not asked to evaluate that.
_LONGEST_EVALUATED = 300  # characters of a constant
_MOST_EVALUATED = 150  # nodes of a sum, a product or a power
_HIGHEST_EVALUATED = 10_000  # the numerator of an exponent
_GUARD_DIGITS = 5


class ClosedForm(sympy.UnevaluatedExpr):  # type: ignore[misc]
    """This wraps a long constant, to print and evaluate it by our engine. `doit()` unwraps it."""

    is_commutative = True
    is_real = True
    exact: Real | None = None  # lost if SymPy rebuilds the node, which then only costs speed

    def __reduce_ex__(self, protocol: Any) -> Any:
        """Pickle the exact number, since SymPy would evaluate every node again on loading."""
        if self.exact is None:
            return super().__reduce_ex__(protocol)
        return to_sympy, (self.exact,)

    def sort_key(self, order: Any = None) -> Any:
        """Sort by the text, since SymPy's own key would evaluate every term."""
        return self.class_key(), (1, (str(self),)), sympy.S.One.sort_key(), sympy.S.One

    def doit(self, **hints: Any) -> Any:
        return self.args[0]

    def _sympystr(self, printer: Any) -> Any:
        if self.exact is None:
            return printer._print(self.args[0])
        return to_text(self.exact)

    def _latex(self, printer: Any, exp: str | None = None) -> Any:
        """Write the number in brackets. SymPy passes `exp` if it is the base of a power."""
        if self.exact is None:
            text = printer._print(self.args[0])
        else:
            text = inline_latex(to_tree(self.exact))
        bracketed = rf"\left({text}\right)"
        if exp:
            return f"{bracketed}^{{{exp}}}"
        return bracketed

    def _eval_evalf(self, prec: int) -> Any:
        if self.exact is None:
            return self.args[0]._eval_evalf(prec)
        digits = prec * 3 // 10 + _GUARD_DIGITS  # ten bits are about three digits
        return sympy.Float(to_mpf(self.exact, digits)._mpf_, precision=prec)

    @property
    def precedence(self) -> int:
        return 0  # so that it is bracketed inside anything


class sign(sympy.sign):  # type: ignore[misc]
    """This is the sign of a real number. A formula's conditions leave out the point of its jump."""

    def _eval_derivative(self, x: Any) -> Any:
        return sympy.S.Zero


class Abs(sympy.Abs):  # type: ignore[misc]
    """This is the absolute value of a number that is real, though its symbols do not say so."""

    def _eval_derivative(self, x: Any) -> Any:
        return sign(self.args[0]) * self.args[0].diff(x)


class polylog(sympy.polylog):  # type: ignore[misc]
    """This takes values at once. SymPy's own spends seconds asking whether each one is 1."""

    @classmethod
    def eval(cls, order: Any, x: Any) -> Any:
        if x.is_Rational:
            return sympy.polylog(order, x)
        return None


class _Converted(NamedTuple):
    """This is a SymPy expression, with the number of nodes that it was made from."""

    expression: Any
    nodes: int = 1


def to_sympy(x: Real, own: Mapping[str, Any] | None = None) -> Any:
    """Return the same number, built so that SymPy's heuristics get no chance to alter it.

    Functions stay unevaluated: SymPy would expand cos(17π/60) into radicals, and it judges signs
    from a few digits. Sums and products are evaluated while they are short, so that a result
    compares equal to the expression that a user would write. A parameter is the symbol that
    `own` has for its name, or else a real one.
    """
    parameters = symbols(x)
    known = {"pi": _Converted(sympy.pi), "E": _Converted(sympy.E)}
    for name in parameters:
        if own and name in own:
            known[name] = _Converted(own[name])
        else:
            known[name] = _Converted(sympy.Symbol(name, real=True))
    known["oo"] = _Converted(sympy.oo)
    [node], definitions = written_out([x], SHORTEST_NAMED)
    for name, part in definitions:
        known[name] = _converted(part, known)
    expression = _converted(node, known).expression
    if parameters:
        return expression
    is_unknown_to_sympy = any(part.is_real_root for part in walk([x]))
    if length(x) <= _LONGEST_EVALUATED and not is_unknown_to_sympy:
        return expression
    wrapped = ClosedForm(expression)
    wrapped.exact = x
    return wrapped


def _converted(node: Node, known: Mapping[str, _Converted]) -> _Converted:
    """Convert a tree whose names are all `known`."""
    match node:
        case tree.Number(n):
            return _Converted(sympy.Integer(n))
        case tree.Name(name):
            return known[name]
        case tree.Call("RealRoot" | "CRootOf" as kind, (polynomial, tree.Number(index))):
            unknown = sympy.Symbol("x")
            terms = _converted(polynomial, {**known, "x": _Converted(unknown)}).expression
            if kind == "RealRoot":
                return _Converted(sympy.Function("RealRoot", real=True)(terms, index))
            return _Converted(sympy.CRootOf(sympy.Poly(terms, unknown), index))
    parts = [_converted(child, known) for child in tree.children(node)]
    args = [part.expression for part in parts]
    nodes = sum(part.nodes for part in parts)
    return _Converted(_applied(node, args, nodes <= _MOST_EVALUATED), nodes + 1)


def _applied(node: Node, args: Sequence[Any], is_short: bool) -> Any:
    """Apply a node's operation to its converted children. Only short arithmetic is evaluated."""
    match node:
        case tree.Sum(terms):
            signed = []
            for (side, _), term in zip(terms, args, strict=True):
                if side < 0:
                    term = sympy.Mul(-1, term, evaluate=is_short)
                signed.append(term)
            return sympy.Add(*signed, evaluate=is_short)
        case tree.Product(factors):
            raised = []
            for (power, _), factor in zip(factors, args, strict=True):
                if power < 0:
                    factor = sympy.Pow(factor, -1, evaluate=is_short)
                raised.append(factor)
            return sympy.Mul(*raised, evaluate=is_short)
        case tree.Call("sqrt"):
            return _power(args[0], sympy.S.Half, is_short)
        case tree.Call("sign") if args[0].free_symbols:
            return sign(*args, evaluate=False)
        case tree.Call("Abs") if not all(x.is_real for x in args[0].free_symbols):
            return Abs(*args, evaluate=False)
        case tree.Call("polylog") if args[1].free_symbols:
            return polylog(*args)
        case tree.Call(name):
            return getattr(sympy, name)(*args, evaluate=False)
    base, exponent = args
    return _power(base, exponent, is_short)


def _power(base: Any, exponent: Any, is_short: bool) -> Any:
    """Return a power, which is evaluated only if SymPy need not judge a sign to do so."""
    needs_no_sign = bool(exponent.is_Integer or base.is_Rational)
    is_safe = needs_no_sign and abs(exponent.p) < _HIGHEST_EVALUATED
    return sympy.Pow(base, exponent, evaluate=is_short and is_safe)
