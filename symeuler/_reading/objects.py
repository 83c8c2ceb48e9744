"""Python, NumPy and SymPy values as text in the language, so that one reader serves them all.

The text is built from the object's structure. Nothing of the user's is run, and neither NumPy nor
SymPy is imported: an object of theirs can exist only if its owner has done so.
"""

from __future__ import annotations

import math
import numbers
import re
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any

from symeuler import _limits
from symeuler._errors import InputError, excerpt
from symeuler._exact.digits import integer_text
from symeuler._forms import to_text
from symeuler._reading.measured import EPSILONS
from symeuler._reading.numbers import FUNCTION_NAMES

_RECIPROCALS = {"sec": "1/cos({})", "csc": "1/sin({})", "acot": "atan(1/({}))"}
_MOST_ENTRIES = 64


def is_a(value: object, module: str, name: str) -> bool:
    """isinstance, for a class of a module that may not be loaded."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


class Transcriber:
    """Writes objects as text, and notes the rounding error of the coarsest float among them."""

    def __init__(self) -> None:
        self.uncertainty: Fraction | None = None
        self.rounded = False  # whether some float differs from the decimal written for it
        self.symbols: list[Any] = []  # SymPy's

    def text(self, value: object, depth: int = 0) -> str:
        if depth > _limits.NESTING:
            raise InputError(
                f"the value is nested deeper than the limit of {_limits.NESTING} levels"
            )
        if isinstance(value, str):
            return value
        if isinstance(value, bool) or value is None:
            raise InputError(f"expected a number, but got {value}")
        if (
            is_a(value, "sympy", "MatrixBase")
            or is_a(value, "sympy", "NDimArray")
            or is_a(value, "mpmath", "matrix")
        ):
            return self._array(value.tolist(), depth)  # type: ignore[attr-defined]
        if is_a(value, "sympy", "Basic"):
            return self._expression(value, depth)
        if isinstance(value, numbers.Rational):
            return _fraction(int(value.numerator), int(value.denominator))
        if isinstance(value, Decimal):
            return str(value)
        if isinstance(value, list | tuple):
            return self._array(value, depth)
        if is_a(value, "numpy", "ndarray"):
            array = sys.modules["numpy"].asarray(value)
            return self._array(array, depth) if array.ndim else self.text(array[()], depth + 1)
        if isinstance(value, numbers.Real):
            return self._float(value)
        if isinstance(value, numbers.Complex):
            return f"{self._float(value.real)} + {self._float(value.imag)}*i".replace("+ -", "- ")
        raise InputError(f"a value of type {type(value).__name__} cannot be read as numbers")

    def _array(self, items: Any, depth: int) -> str:
        if len(items) > _MOST_ENTRIES:
            raise InputError(f"a list of {len(items):,} entries has the wrong shape for any value")
        return f"[{', '.join(self.text(item, depth + 1) for item in items)}]"

    def _float(self, value: Any) -> str:
        """The shortest decimal that the float stands for."""
        if hasattr(value, "_mpf_"):
            import mpmath

            bits = getattr(value, "_prec", None) or max(value._mpf_[3], 53)
            text = mpmath.libmp.to_str(value._mpf_, mpmath.libmp.prec_to_dps(bits) + 2)
        else:
            is_numpy = is_a(value, "numpy", "floating")
            bits = sys.modules["numpy"].finfo(type(value)).nmant + 1 if is_numpy else 53
            text = str(value) if math.isfinite(value) else repr(float(value))
        if "n" in text:
            raise InputError(f"{text} is not a finite number (NaN and infinity cannot be used)")
        self.uncertainty = max(self.uncertainty or Fraction(0), Fraction(EPSILONS, 2 ** (bits - 1)))
        self.rounded |= bits > 53 or Decimal(text) != Decimal(float(value))
        return str(text)

    def _expression(self, x: Any, depth: int) -> str:
        name = type(x).__name__
        if x.is_Rational:
            return _fraction(int(x.p), int(x.q))
        if x.is_Float:
            return self._float(x)
        if x.is_Symbol:
            if not re.fullmatch(r"[A-Za-z_]\w*", x.name, re.ASCII) or x.name in (
                "pi",
                "E",
                "e",
                "i",
                "I",
            ):
                raise InputError(f"the symbol '{excerpt(x.name, 30)}' cannot name a parameter")
            self.symbols.append(x)
            return str(x.name)
        if is_a(x, "sympy", "UnevaluatedExpr"):
            known = getattr(x, "exact", None)
            return self.text(x.args[0], depth + 1) if known is None else to_text(known)
        if name in _ATOMS:
            return _ATOMS[name]
        if name in ("ComplexRootOf", "CRootOf"):
            terms = (f"({self.text(c)})*x^{k}" for (k,), c in x.poly.terms())
            return f"CRootOf({' + '.join(terms)}, {int(x.index)})"
        if name == "Subs":
            lists = (self._array(part, depth) for part in (x.variables, x.point))
            return f"Subs({self.text(x.expr, depth + 1)}, {', '.join(lists)})"
        if not (
            x.is_Add
            or x.is_Mul
            or x.is_Pow
            or name in (*FUNCTION_NAMES, *_RECIPROCALS, "Quaternion")
        ):
            raise InputError(f"SymPy's {excerpt(name, 30)} is not part of the value language")
        args = [self.text(arg, depth + 1) for arg in x.args]
        if sum(map(len, args)) > _limits.TEXT_LENGTH:
            raise InputError(
                f"the expression is longer than the limit of {_limits.TEXT_LENGTH:,} characters"
            )
        if x.is_Add:
            return " + ".join(args).replace("+ -", "- ")
        if x.is_Pow and args[1] == "1/2":
            return f"sqrt({args[0]})"
        if x.is_Mul or x.is_Pow:
            return ("*" if x.is_Mul else "^").join(map(_bracketed, args))
        if name in _RECIPROCALS:
            return _RECIPROCALS[name].format(*args)
        return f"{'quat' if name == 'Quaternion' else name}({', '.join(args)})"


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


def _fraction(n: int, d: int) -> str:
    if max(abs(n), d).bit_length() > 4 * _limits.NUMBER_DIGITS:
        raise InputError(f"a number may have at most {_limits.NUMBER_DIGITS:,} digits")
    return integer_text(n) if d == 1 else f"{integer_text(n)}/{integer_text(d)}"


def _bracketed(text: str) -> str:
    return text if re.fullmatch(r"\w+(\([^()]*\))?", text) else f"({text})"
