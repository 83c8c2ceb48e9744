"""This module reads a SymPy symbol's assumptions, since SymPy may have acted on any of them."""

from __future__ import annotations

from typing import Any

from symeuler._trusted.errors import InputError, excerpt

_SIGNS = {  # the strongest first
    "zero": "==",
    "positive": ">",
    "negative": "<",
    "nonnegative": ">=",
    "nonpositive": "<=",
    "nonzero": "!=",
}
_FAMILIAR = ("prime", "composite", "even", "odd", "noninteger", "irrational", "rational")


def declared_sign(symbol: Any, integer: bool, command: str) -> str | None:
    """Return the symbol's relation to 0, if it declares one.

    Besides that, it may declare only that it is real or, with `integer`, that it is whole.
    """
    import sympy

    name = excerpt(symbol.name, 30)
    declared = symbol.assumptions0
    kind = "real"
    if integer:
        kind = "integer"
    facts = {kind: True}
    plain = sympy.Symbol(name, **facts).assumptions0
    if declared.get(kind) is not False and declared.get("real") is not False:
        implied = sympy.Symbol(name, **(declared | facts)).assumptions0
        relation = None
        for fact in _SIGNS:
            if implied.get(fact):
                facts[fact] = True
                relation = _SIGNS[fact]
                break
        if declared.items() <= sympy.Symbol(name, **facts).assumptions0.items():
            return relation
    raise InputError(
        f"the symbol {name} is declared {_beyond(declared, plain)}, which {command} "
        f"cannot assume; declare it only {kind}, with any sign"
    )


def _beyond(declared: dict[str, bool], plain: dict[str, bool]) -> str:
    """Return the most familiar of the declared facts that a plain symbol does not have."""
    in_order = [fact for fact in ("integer", *_FAMILIAR, *sorted(declared)) if fact in declared]
    extra = [fact for fact in in_order if plain.get(fact) != declared[fact]]
    for fact in extra:
        if declared[fact] and fact not in _SIGNS:
            return fact
    if declared[extra[0]]:
        return extra[0]
    return f"{extra[0]}=False"
