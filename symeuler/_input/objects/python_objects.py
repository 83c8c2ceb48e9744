"""Python, NumPy and other libraries' values as trees, so that one reader serves them all.

No library is imported: an object of theirs can exist only if its owner has done so.
"""

from __future__ import annotations

import numbers
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any

from symeuler._algebra.forms import to_text
from symeuler._input.objects.label_order import disorder_of
from symeuler._input.objects.quantum import read_object
from symeuler._input.values.measured import EPSILONS
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.from_sympy import SympyConverter, fraction, product_of, sum_of
from symeuler._trusted.syntax.instances import is_a
from symeuler._trusted.syntax.parser import parse
from symeuler._trusted.syntax.tree import Node

_DOUBLE_BITS = 53  # A double has so many significant bits.
_SPARE_DIGITS = 2  # With so many more than mpmath prints, a decimal rounds back to its float.
_NOT_FINITE = ("nan", "inf")
_SYMPY_KINDS = ("Basic", "MatrixBase", "NDimArray")


def _uncertainty(bits: int) -> Fraction:
    """Return how far a float with so many significant bits is trusted."""
    return Fraction(EPSILONS, 2 ** (bits - 1))


def _bits_of(numpy_type: Any) -> int:
    return int(sys.modules["numpy"].finfo(numpy_type).nmant) + 1


def uncertainty_of(dtype: Any) -> Fraction | None:
    """Return how far the numbers of a NumPy type are trusted, or None if they are no floats."""
    if dtype.kind not in "fc":
        return None
    return _uncertainty(_bits_of(dtype))


def as_array(value: Any) -> Any:
    """Return the NumPy array that another library's object gives of itself."""
    try:
        return value.__array__()
    except Exception as error:  # Each library has its own.
        cause = excerpt(str(error), 200)
        raise InputError(f"this {type(value).__name__} gives no array: {cause}") from None


def require_plain_numbers(array: Any) -> None:
    """Refuse an array that says more than its numbers, since reading them would drop the rest."""
    if is_a(array, "numpy.ma", "MaskedArray") and array.mask.any():
        raise InputError("this array has masked entries; leave them out")
    if hasattr(type(array), "unit") or hasattr(type(array), "units"):
        raise InputError(
            f"this {type(array).__name__} has a unit; pass plain numbers, with angles in radians"
        )
    if is_a(array, "pandas", "DataFrame"):
        for labels in (array.index, array.columns):
            complaint = disorder_of(labels)
            if complaint:
                raise InputError(complaint)


def _shortest_decimal(value: Any) -> tuple[str, int]:
    """Return the shortest decimal that rounds to the float, and the bits of its type.

    The object's own `str` is never used, since a library's print options can shorten that.
    """
    if hasattr(value, "_mpf_"):
        import mpmath

        bits = getattr(value, "_prec", None)  # SymPy's floats know their precision.
        if not bits:
            _sign, _mantissa, _exponent, mantissa_bits = value._mpf_
            bits = max(mantissa_bits, _DOUBLE_BITS)
        places = mpmath.libmp.prec_to_dps(bits) + _SPARE_DIGITS
        return mpmath.libmp.to_str(value._mpf_, places), bits
    if not is_a(value, "numpy", "floating"):
        return repr(float(value)), _DOUBLE_BITS
    bits = _bits_of(type(value))
    digits = sys.modules["numpy"].format_float_scientific(value, unique=True, trim="-")
    if bits <= _DOUBLE_BITS:
        return repr(float(digits)), bits
    return digits, bits


class Converter(SympyConverter):
    """A `Converter` builds trees, and notes the rounding error of the coarsest float in them.

    >>> from symeuler._trusted.syntax.spelling import spelled
    >>> converter = Converter()
    >>> spelled(converter.node([Fraction(1, 3), 0.1])), converter.rounded
    ('[1/3, 0.1]', True)
    """

    def __init__(self) -> None:
        super().__init__()
        self.uncertainty: Fraction | None = None
        self.rounded = False  # whether some float differs from the decimal that stands for it

    def _node(self, value: Any, depth: int) -> Node:
        """Return the tree of any value, by the first of these kinds that it belongs to."""
        if isinstance(value, str | Decimal):
            return parse(str(value))
        if isinstance(value, bool) or value is None or is_a(value, "numpy", "timedelta64"):
            raise InputError(f"expected a number, but got {value}")
        if is_a(value, "mpmath", "matrix"):
            return self._list(value.tolist(), depth)
        if not isinstance(value, int | float | list):
            quantum_node = read_object(value, lambda part: self.node(part, depth + 1))
            if quantum_node is not None:
                return quantum_node
        if any(is_a(value, "sympy", kind) for kind in _SYMPY_KINDS):
            return super()._node(value, depth)
        if isinstance(value, numbers.Rational):
            return fraction(int(value.numerator), int(value.denominator))
        if isinstance(value, numbers.Real):
            return self._float(value)
        if isinstance(value, numbers.Complex):
            imaginary = product_of([self._float(value.imag), tree.Name("i")])
            return sum_of([self._float(value.real), imaginary])
        require_plain_numbers(value)
        if is_a(value, "numpy", "ndarray"):
            array = sys.modules["numpy"].asarray(value)
            if array.ndim == 0:
                return self.node(array[()], depth + 1)
            return self._list(array, depth)
        if hasattr(value, "__array__") and not is_a(value, "numpy", "generic"):
            return self.node(as_array(value), depth + 1)
        return super()._node(value, depth)

    def _float(self, value: Any) -> Node:
        """Return the tree of a float's shortest decimal, and note the error of its type."""
        text, bits = _shortest_decimal(value)
        if text.lstrip("+-") in _NOT_FINITE:
            raise InputError(f"{text} is not a finite number (NaN and infinity cannot be used)")
        uncertainty = _uncertainty(bits)
        if self.uncertainty is None or uncertainty > self.uncertainty:
            self.uncertainty = uncertainty
        if bits > _DOUBLE_BITS or Decimal(text) != Decimal(float(value)):
            self.rounded = True
        return parse(text)

    def _expression(self, x: Any, depth: int) -> Node:
        """Return a SymPy expression's tree. A long closed form of our own is the number itself."""
        if is_a(x, "sympy", "UnevaluatedExpr") and getattr(x, "exact", None) is not None:
            return tree.Known(x.exact, to_text)
        return super()._expression(x, depth)
