"""These are the functions and methods that other languages build a matrix with, or apply to one.

Names are compared in lower case, so that one entry serves Python's and Mathematica's spelling.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from symeuler._input.pasted.operators import complex_number, fraction, matrix_power, matrix_product
from symeuler._input.pasted.pasted_values import (
    Pasted,
    PastedKind,
    applied,
    filled,
    flat_list,
    function_of,
    of_kind,
    stacked,
)
from symeuler._input.pasted.places import not_understood
from symeuler._input.pasted.tokens import Token, Tokens, extent
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import FUNCTION_NAMES
from symeuler._trusted.syntax.tree import Node, Span

OPERATIONS = {
    **dict.fromkeys(("t", "mt", "transpose", "transposed", "trans"), "transpose"),
    **dict.fromkeys(("inv", "inverse", "inverted", "solve"), "inv"),
    **dict.fromkeys(("conj", "conjugate"), "conj"),
    **dict.fromkeys(
        ("h", "mh", "adjoint", "ctranspose", "conjugatetranspose", "dag", "dagger"), "adjoint"
    ),
}
_ROW_STACKS = ("rbind", "vstack", "vcat")
_COLUMN_STACKS = ("cbind", "column_stack")
_STACKS = (*_ROW_STACKS, *_COLUMN_STACKS)
_PRODUCTS = ("dot", "matmul")
_POWERS = ("matrix_power", "matrixpower", "mpower")
_NAMES = {*OPERATIONS, *_STACKS, *_PRODUCTS, *_POWERS, "c", "rational", "reshape"}

# A type, an array and a wrapper all leave the entries as they are. An array is entrywise.
TYPE = re.compile(
    r"double|single|c?(float|complex)f?(32|64|128)?|u?int(8|16|32|64)?", re.IGNORECASE
)
_ARRAY = re.compile(r"(as)?array|tensor|constant")
_WRAPPER = re.compile(
    r"(as|(im)?mutable(dense)?)?matrix([234x]c?[df]|form)?|mat|qobj|operator|vector|sym|n|"
    r"print|copy|eval|evalf|finished|numpy|tolist|full|astype|from_matrix"
)

_IDLE_OPTIONS = ("device", "requires_grad", "grad_fn", "dims", "input_dims", "output_dims")
# These values of R's byrow and of NumPy's order say whether a list runs by columns.
_BY_COLUMNS = {"TRUE": False, "T": False, "C": False, "FALSE": True, "F": True}
_SIZE = re.compile(r"-?[0-9]{1,9}")  # No list is as long as a number of more digits.


@dataclass
class PastedCall:
    """A call has its arguments read, but for the keyword arguments, which are its `options`.

    Each option is kept as tokens, with its name and its = sign, and is removed once understood.
    The first argument of a method is the value that it belongs to.
    """

    function: Token
    args: list[Pasted]
    span: Span
    options: dict[str, Tokens] = field(default_factory=dict)
    is_method: bool = False

    @property
    def name(self) -> str:
        return self.function.text.lower()


def _function_of_numbers(name: str) -> str | None:
    """Return the language's name for a function such as ArcCos or \\sqrt, if it has one."""
    name = re.sub("^arc", "a", name.lower().lstrip("\\"))
    if name in FUNCTION_NAMES:
        return name
    return None


def is_known(name: str) -> bool:
    """Say whether a paste may call a function or a method of this name."""
    name = name.lower()
    if name in _NAMES or _function_of_numbers(name):
        return True
    return any(pattern.fullmatch(name) for pattern in (TYPE, _ARRAY, _WRAPPER))


def called(call: PastedCall) -> Pasted:
    """Return the value of a call. Any option that is not understood is refused."""
    for key in _IDLE_OPTIONS:
        call.options.pop(key, None)
    if "dtype" in call.options:
        _check_type(call.options.pop("dtype"), call.args)
    value = _arranged(call)
    if value is None:
        value = _computed(call)
    if _ARRAY.fullmatch(call.name):
        call.options.pop("order", None)  # An array's order is of its memory, not of its entries.
        value = value._replace(entrywise=True)
    if call.options:
        unknown = list(call.options.values())
        raise not_understood(extent(unknown[0]), ", and may change the matrix")
    return value


def _check_type(tokens: Tokens, args: list[Pasted]) -> None:
    """Refuse a type that is not known, or that may round the entries."""
    name = tokens[-1].text.strip("'\"")
    is_known_type = TYPE.fullmatch(name) or name == "object"
    may_round = "int" in name.lower() and not all(_holds_only_integers(arg.node) for arg in args)
    if may_round or not is_known_type:
        raise not_understood(extent(tokens), ", and may change the entries")


def _holds_only_integers(node: Node) -> bool:
    for part in tree.descendants(node):
        is_integer = isinstance(part, tree.Number) and not part.decimal
        if not is_integer and not isinstance(part, tree.List | tree.Sum):
            return False
    return True


# Calls that arrange their arguments


def _arranged(call: PastedCall) -> Pasted | None:
    """Return the list or the matrix that this call makes of lists, or None if it makes none."""
    if call.function.text == "c":
        return flat_list(call.args, call.span)._replace(entrywise=True)
    if call.name in _STACKS:
        return _stack(call)._replace(entrywise=True)
    lists = [arg for arg in call.args if arg.kind is PastedKind.LIST]
    if call.name == "matrix" and len(lists) == len(call.args) > 1:
        return stacked(call.args, call.span)
    if lists and call.name in ("matrix", "reshape"):
        return _reshaped(call, lists[0])
    return None


def _stack(call: PastedCall) -> Pasted:
    """Return a stack of lists, which are the arguments or are all in the one argument."""
    by_columns = call.name in _COLUMN_STACKS
    if len(call.args) != 1:
        return stacked(call.args, call.span, by_columns)
    rows = of_kind(PastedKind.MATRIX, call.args[0])
    if by_columns:
        return applied("transpose", rows)
    return rows


def _reshaped(call: PastedCall, cells: Pasted) -> Pasted | None:
    """Return the matrix that a flat list fills, if the call states its size and shows its order."""
    sizes = []
    for arg in call.args:
        if arg is cells:
            continue
        if arg.items:
            sizes += [_size(item.node) for item in arg.items]
        else:
            sizes.append(_size(arg.node))
    has_module = "." in call.function.span.text
    if call.name == "reshape" and (call.is_method or has_module):  # This is NumPy's.
        by_columns = _take_order(call, "order", by_columns=False)
    elif call.name == "reshape" and len(call.args) == 3:  # This is MATLAB's or Julia's.
        by_columns = True
    elif cells is call.args[0] and cells.span.text.startswith("c("):  # This is R's.
        sizes += _take_sizes(call)
        by_columns = _take_order(call, "byrow", by_columns=True)
    elif call.name == "matrix" and cells is call.args[-1]:  # This is SymPy's.
        by_columns = False
    else:
        return None
    if not sizes:
        return None
    return filled(cells.items, sizes, cells.span, by_columns)._replace(entrywise=cells.entrywise)


def _size(node: Node) -> int | None:
    """Return the whole number that an argument states, or None if it is anything else."""
    match node:
        case tree.Number(size, decimal=False):
            return size
        case tree.Sum(((-1, tree.Number(size, decimal=False)),)):
            return -size
    return None


def _take_sizes(call: PastedCall) -> list[int | None]:
    """Take R's options for the numbers of rows and of columns, and return those numbers."""
    sizes: list[int | None] = []
    for key in ("nrow", "ncol"):
        if key not in call.options:
            continue
        text = extent(_value_of(call.options.pop(key))).text
        if _SIZE.fullmatch(text):
            sizes.append(int(text))
        else:
            sizes.append(None)
    return sizes


def _take_order(call: PastedCall, key: str, by_columns: bool) -> bool:
    """Say whether a list runs by columns. An option that is understood overrides the default."""
    if key not in call.options:
        return by_columns
    choice = "".join(token.text for token in _value_of(call.options[key])).strip("'\"")
    if choice not in _BY_COLUMNS:
        return by_columns
    del call.options[key]
    return _BY_COLUMNS[choice]


def _value_of(option: Tokens) -> Tokens:
    _name, _equals, *value = option
    return tuple(value)


# Calls that compute


def _computed(call: PastedCall) -> Pasted:
    """Return the value of a call that arranges no lists."""
    name = call.name
    function = _function_of_numbers(name)
    if function is not None:
        return function_of(function, call.args, call.span)
    match call.args:
        case [value] if name in OPERATIONS:
            return applied(OPERATIONS[name], value)
        case [value] if TYPE.fullmatch(name):
            _check_type((call.function,), call.args)
            return value
        case [value] if _ARRAY.fullmatch(name) or _WRAPPER.fullmatch(name):
            if name.endswith(("matrix", "mat")):
                return value._replace(entrywise=False)
            return value
        case [top, bottom] if name == "rational":
            return fraction(top, bottom, call.span)
        case [real, imaginary] if name.startswith("complex"):
            return complex_number(real, imaginary, call.span)
        case [left, right] if name in _PRODUCTS:
            return matrix_product(left, right, call.span)
        case [base, exponent] if name in _POWERS:
            return matrix_power(base, exponent, call.span)
    raise not_understood(call.function.span, " with these arguments")
