"""These are the functions of a count's formula. They have SymPy's names, for its printers."""

from __future__ import annotations

from typing import Any

import sympy

from symeuler._input.values.sources import Source
from symeuler._trusted import exact


class ceiling(sympy.ceiling):  # type: ignore[misc]
    """This ceiling is evaluated by the exact engine, because SymPy's own goes by floats."""

    @classmethod
    def eval(cls, arg: Any) -> Any:
        if arg.free_symbols:
            return None
        return sympy.Integer(exact.ceiling(Source.of(arg).number()))

    def _eval_subs(self, old: Any, new: Any) -> Any:
        """Substitute without letting SymPy simplify the inside, which it may get wrong."""
        with sympy.evaluate(False):
            inside = self.args[0].xreplace({old: new})
        return ceiling(inside)


class Min(sympy.Min):  # type: ignore[misc]
    """This minimum waits for numbers, because SymPy's own takes seconds to compare formulas."""

    def __new__(cls, *args: Any, **_: Any) -> Any:
        args = tuple(map(sympy.sympify, args))
        return super().__new__(cls, *args, evaluate=all(arg.is_Number for arg in args))
