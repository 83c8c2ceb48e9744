"""What a SymPy symbol's assumptions say of its values. SymPy may have acted on any of them."""

from __future__ import annotations

from typing import Any

from symeuler._trusted.errors import InputError, excerpt

_SIGNS = {
    "zero": "==",
    "positive": ">",
    "negative": "<",
    "nonnegative": ">=",
    "nonpositive": "<=",
    "nonzero": "!=",
}
_FAMILIAR = ("prime", "composite", "even", "odd", "noninteger", "irrational", "rational")


def declared_sign(symbol: Any, integer: bool, command: str) -> str | None:
    """The symbol's relation to 0, if any. It may declare no more, but that it is real or whole."""
    import sympy

    name, declared = excerpt(symbol.name, 30), symbol.assumptions0
    kind = {"integer" if integer else "real": True}
    if not any(declared.get(fact) is False for fact in (*kind, "real")):
        fact = next(filter(sympy.Symbol(name, **declared | kind).assumptions0.get, _SIGNS), None)
        expected = sympy.Symbol(name, **kind, **({fact: True} if fact else {})).assumptions0
        if declared.items() <= expected.items():
            return _SIGNS.get(fact or "")
    plain = sympy.Symbol(name, **kind).assumptions0
    extra = [
        (fact, declared[fact])
        for fact in ("integer", *_FAMILIAR, *sorted(declared))
        if fact in declared and plain.get(fact) != declared[fact]
    ]
    fact, holds = next((pair for pair in extra if pair[1] and pair[0] not in _SIGNS), extra[0])
    raise InputError(
        f"the symbol {name} is declared {fact if holds else f'{fact}=False'}, which {command} "
        f"cannot assume; declare it only {'integer' if integer else 'real'}, with any sign"
    )
