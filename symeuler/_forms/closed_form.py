"""A SymPy expression that is too long for SymPy's own printing and evalf."""

from __future__ import annotations

from typing import Any

import sympy

from symeuler._exact.digits import to_mpf
from symeuler._exact.real import Real
from symeuler._forms.printing import to_latex, to_text
from symeuler._forms.symbolic import to_sympy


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
