"""Python, NumPy and SymPy values as trees, so that one reader serves them all.

A tree is built from the object's structure. No text of the user's is run, and neither NumPy nor
SymPy is imported: an object of theirs can exist only if its owner has done so.
"""

from __future__ import annotations

import math
import numbers
import re
import sys
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from symeuler import _limits
from symeuler._errors import InputError, excerpt
from symeuler._forms import to_text
from symeuler._reading.measured import EPSILONS
from symeuler._reading.quantum import is_a, read_object
from symeuler._syntax import tree
from symeuler._syntax.functions import FUNCTION_NAMES
from symeuler._syntax.parser import NAME, name_of, parse
from symeuler._syntax.tree import Node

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
_ARRAYS = (("sympy", "MatrixBase"), ("sympy", "NDimArray"), ("mpmath", "matrix"))
_TAKEN = ("pi", "E", "e", "i", "I")


def as_array(value: Any) -> Any:
    try:
        return value.__array__()
    except Exception as error:  # each library has its own
        cause = excerpt(str(error), 200)
        raise InputError(f"this {type(value).__name__} gives no array: {cause}") from None


def _signed(node: Node) -> tuple[int, Node]:
    """The node as ± one that does not begin with a minus sign."""
    match node:
        case tree.Sum(((side, inner),)):
            return side, inner
        case tree.Product(((1, tree.Sum(((side, first),))), *rest)):
            return side, tree.Product(((1, first), *rest))
    return 1, node


def _sum(terms: Iterable[Node]) -> Node:
    return tree.Sum(tuple(map(_signed, terms)))


def _product(factors: Iterable[Node]) -> Node:
    return tree.Product(tuple((1, factor) for factor in factors))


def _fraction(n: int, d: int) -> Node:
    if max(abs(n), d).bit_length() > 4 * _limits.NUMBER_DIGITS:
        raise InputError(f"a number may have at most {_limits.NUMBER_DIGITS:,} digits")
    top = tree.Number(n) if n >= 0 else tree.Sum(((-1, tree.Number(-n)),))
    return top if d == 1 else tree.Product(((1, top), (-1, tree.Number(d))))


class Converter:
    """Builds trees, and notes the rounding error of the coarsest float among the objects."""

    def __init__(self) -> None:
        self.uncertainty: Fraction | None = None
        self.rounded = False  # whether some float differs from the decimal that stands for it
        self._done: dict[int, tuple[object, Node]] = {}  # so that what is shared stays shared

    def node(self, value: Any, depth: int = 0) -> Node:
        if depth > _limits.NESTING:
            raise InputError(
                f"the value is nested deeper than the limit of {_limits.NESTING} levels"
            )
        if id(value) not in self._done:
            self._done[id(value)] = value, self._node(value, depth)
        return self._done[id(value)][1]

    def _node(self, value: Any, depth: int) -> Node:
        if isinstance(value, str | Decimal):
            return parse(str(value))
        if isinstance(value, bool) or value is None:
            raise InputError(f"expected a number, but got {value}")
        if any(is_a(value, *kind) for kind in _ARRAYS):
            return self._list(value.tolist(), depth)
        if not isinstance(value, int | float | list) and (
            found := read_object(value, lambda part: self.node(part, depth + 1))
        ):
            return found
        if is_a(value, "sympy", "Basic"):
            return self._expression(value, depth)
        if isinstance(value, numbers.Rational):
            return _fraction(int(value.numerator), int(value.denominator))
        if isinstance(value, list | tuple):
            return self._list(value, depth)
        if is_a(value, "numpy", "ndarray"):
            array = sys.modules["numpy"].asarray(value)
            return self._list(array, depth) if array.ndim else self.node(array[()], depth + 1)
        if isinstance(value, numbers.Real):
            return self._float(value)
        if isinstance(value, numbers.Complex):
            imaginary = _product([self._float(value.imag), tree.Name("i")])
            return _sum([self._float(value.real), imaginary])
        if hasattr(value, "__array__") and not is_a(value, "numpy", "generic"):
            return self.node(as_array(value), depth + 1)
        raise InputError(f"a value of type {type(value).__name__} cannot be read as numbers")

    def _list(self, items: Any, depth: int) -> Node:
        if len(items) > _limits.ENTRIES:
            raise InputError(f"a list of {len(items):,} entries has the wrong shape for any value")
        return tree.List(tuple(self.node(item, depth + 1) for item in items))

    def _float(self, value: Any) -> Node:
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
        return parse(text)

    def _expression(self, x: Any, depth: int) -> Node:
        name = type(x).__name__
        if x.is_Rational:
            return _fraction(int(x.p), int(x.q))
        if x.is_Float:
            return self._float(x)
        if x.is_Symbol:
            if not re.fullmatch(NAME, x.name) or name_of(x.name) in _TAKEN:
                raise InputError(f"the symbol '{excerpt(x.name, 30)}' cannot name a parameter")
            return tree.Name(name_of(x.name), symbol=x)
        if is_a(x, "sympy", "UnevaluatedExpr"):
            known = getattr(x, "exact", None)
            return self.node(x.args[0], depth + 1) if known is None else tree.Known(known, to_text)
        if name in _ATOMS:
            return parse(_ATOMS[name])
        if name in ("ComplexRootOf", "CRootOf"):
            terms = (
                _product([self.node(c), tree.Power(tree.Name("x"), tree.Number(k))])
                for (k,), c in x.poly.terms()
            )
            return tree.Call("CRootOf", (_sum(terms), tree.Number(int(x.index))))
        if name == "Subs":
            lists = (self._list(part, depth) for part in (x.variables, x.point))
            return tree.Call(name, (self.node(x.expr, depth + 1), *lists))
        if not (x.is_Add or x.is_Mul or x.is_Pow or name in (*FUNCTION_NAMES, "Quaternion")):
            raise InputError(f"SymPy's {excerpt(name, 30)} is not part of the value language")
        args = tuple(self.node(arg, depth + 1) for arg in x.args)
        if x.is_Mul and x.args[0] == -1:
            return tree.Sum(((-1, _product(args[1:]) if args[2:] else args[1]),))
        if x.is_Add or x.is_Mul:
            return _sum(args) if x.is_Add else _product(args)
        if x.is_Pow:
            return tree.Call("sqrt", args[:1]) if args[1] == _fraction(1, 2) else tree.Power(*args)
        return tree.Call("quat" if name == "Quaternion" else name, args)
