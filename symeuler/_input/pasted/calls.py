"""The functions and methods that other languages build a matrix with, or apply to one."""

from __future__ import annotations

import re

from symeuler._input.pasted.pasted_values import (
    Pasted,
    applied,
    bracketed,
    filled,
    of_kind,
    stacked,
)
from symeuler._input.pasted.tokens import Token, Tokens, extent, not_understood
from symeuler._trusted.syntax.names import FUNCTION_NAMES

OPERATIONS = {
    **dict.fromkeys(("t", "mt", "transpose", "transposed", "trans"), "transpose"),
    **dict.fromkeys(("inv", "inverse", "inverted", "solve"), "inv"),
    **dict.fromkeys(("conj", "conjugate"), "conj"),
    **dict.fromkeys(
        ("h", "mh", "adjoint", "ctranspose", "conjugatetranspose", "dag", "dagger"), "adjoint"
    ),
}
TYPE = re.compile(
    r"double|single|c?(float|complex)f?(32|64|128)?|u?int(8|16|32|64)?", re.IGNORECASE
)
_ARRAY = re.compile(r"(as)?array|tensor|constant")
_WRAPPER = re.compile(
    r"(as|(im)?mutable(dense)?)?matrix([234x]c?[df]|form)?|mat|qobj|operator|vector|sym|n|"
    r"print|copy|eval|evalf|finished|numpy|tolist|full|astype|from_matrix"
)
_NO_BEARING = {"dtype", "device", "requires_grad", "grad_fn", "dims", "input_dims", "output_dims"}
_STACKS = {"rbind": False, "vstack": False, "vcat": False, "cbind": True, "column_stack": True}
_CHOICES = {"TRUE": False, "T": False, "C": False, "FALSE": True, "F": True}  # by columns?


def _function(name: str) -> str:
    """Its name in the language, if it is a function of numbers."""
    name = re.sub("^arc", "a", name.lower().lstrip("\\"))
    return name if name in FUNCTION_NAMES else ""


def is_known(name: str) -> bool:
    name = name.lower()
    return bool(
        _function(name)
        or name in (*OPERATIONS, *_STACKS, "c", "rational", "reshape", "dot", "matmul")
        or name in ("matrix_power", "matrixpower", "mpower")
        or any(pattern.fullmatch(name) for pattern in (TYPE, _ARRAY, _WRAPPER))
    )


def called(token: Token, args: list[Pasted], options: dict[str, Tokens], method: bool) -> Pasted:
    """`options` are the keyword arguments, each with its name and its = sign."""
    name = token.text.lower()
    for key in _NO_BEARING:
        option = options.pop(key, ())
        if option and key == "dtype":
            _check_type(option, args)
    value = _arranged(token, args, options, method) or _computed(token, args)
    if _ARRAY.fullmatch(name):
        options.pop("order", None)  # of the memory, not of the entries
        value = value._replace(entrywise=True)
    for option in options.values():
        raise not_understood(extent(option), ", and may change the matrix")
    return value


def _check_type(tokens: Tokens, args: list[Pasted]) -> None:
    """A type may not round the entries."""
    name = tokens[-1].text.strip("'\"")
    texts = "".join(x.text for arg in args for x in (arg, *arg.items))
    if not (TYPE.fullmatch(name) or name == "object") or (
        "int" in name.lower() and re.search(r"[^-\d\[\], ]", texts)
    ):
        raise not_understood(extent(tokens), ", and may change the entries")


def _by_columns(options: dict[str, Tokens], key: str, default: bool) -> bool:
    if key not in options:
        return default
    choice = "".join(token.text for token in options[key][2:]).strip("'\"")
    return _CHOICES[choice] if choice in _CHOICES and options.pop(key) else default


def _arranged(
    token: Token, args: list[Pasted], options: dict[str, Tokens], method: bool
) -> Pasted | None:
    """A list, or a matrix made from lists."""
    name, span = token.text.lower(), token.span
    lists = [arg for arg in args if arg.kind == "list"]
    if token.text == "c":
        return Pasted("list", "", span, tuple(args), entrywise=True)
    if name in _STACKS and len(args) == 1:
        rows = of_kind("matrix", args[0])._replace(entrywise=True)
        return applied("transpose", rows) if _STACKS[name] else rows
    if name in _STACKS or (name == "matrix" and len(lists) == len(args) > 1):
        return stacked(args, span, _STACKS.get(name, False))._replace(entrywise=name in _STACKS)
    if not lists or name not in ("matrix", "reshape"):
        return None
    cells = lists[0]
    sizes = [x.text for arg in args if arg is not cells for x in arg.items or (arg,)]
    if name == "reshape" and (method or "." in span.text):  # NumPy's
        by_columns = _by_columns(options, "order", False)
    elif name == "reshape" and len(args) == 3:  # MATLAB's and Julia's
        by_columns = True
    elif cells.span.text.startswith("c(") and cells is args[0]:  # R's
        stated = (options.pop(key) for key in ("nrow", "ncol") if key in options)
        sizes += [extent(option[2:]).text for option in stated]
        by_columns = _by_columns(options, "byrow", True)
    elif name == "matrix" and cells is args[-1]:  # SymPy's
        by_columns = False
    else:
        return None
    if not sizes:
        return None
    return filled(cells.items, sizes, cells.span, by_columns)._replace(entrywise=cells.entrywise)


def _computed(token: Token, args: list[Pasted]) -> Pasted:
    name, span = token.text.lower(), token.span
    if function := _function(name):
        texts = ", ".join(of_kind("number", arg).text for arg in args)
        return Pasted("number", f"{function}({texts})", span)
    match args:
        case [value] if name in OPERATIONS:
            return applied(OPERATIONS[name], value)
        case [value] if TYPE.fullmatch(name):
            _check_type((token,), args)
            return value
        case [value] if _ARRAY.fullmatch(name) or _WRAPPER.fullmatch(name):
            return value._replace(
                entrywise=value.entrywise and not name.endswith(("matrix", "mat"))
            )
        case [a, b] if name == "rational" or name.startswith("complex"):
            x, y = (bracketed(of_kind("number", part).text) for part in args)
            return Pasted("number", f"({x}/{y})" if name == "rational" else f"({x} + {y}*i)", span)
        case [a, b] if name in ("dot", "matmul") or name.endswith("power"):
            operator, kind = ("^", "number") if name.endswith("power") else ("*", "matrix")
            a = of_kind("matrix", a)
            return a._replace(text=f"(({a.text}){operator}({of_kind(kind, b).text}))", items=())
    raise not_understood(span, " with these arguments")
