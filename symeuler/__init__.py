"""The fewest alternating turns about two axes that make a rotation, exactly.

>>> from symeuler import Axes, factor
>>> factor("H", Axes.from_angle("60deg")).count
3

The names here and in `symeuler.paper` are public. Every other module may change.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from symeuler._errors import InputError, Undecided
from symeuler._limits import work_limit

if TYPE_CHECKING:
    from symeuler._api.check import Verdict, check
    from symeuler._api.factor import factor, min_factors
    from symeuler._api.factorisation import Factorisation, OutOfReach
    from symeuler._api.prove import ClaimResult, Proofs, prove
    from symeuler._api.result import Result
    from symeuler._api.sequences import Sequences, sequences
    from symeuler._api.values import Axes, Rotation, sign
    from symeuler._api.words import Factor

__version__ = "0.1.0"

__all__ = [
    "Axes",
    "ClaimResult",
    "Factor",
    "Factorisation",
    "InputError",
    "OutOfReach",
    "Proofs",
    "Result",
    "Rotation",
    "Sequences",
    "Undecided",
    "Verdict",
    "check",
    "factor",
    "min_factors",
    "prove",
    "sequences",
    "sign",
    "work_limit",
]

# Loaded on first use, so that a command pays only for what it needs.
_HOMES = {
    "check": "Verdict check",
    "factor": "factor min_factors",
    "factorisation": "Factorisation OutOfReach",
    "prove": "ClaimResult Proofs prove",
    "result": "Result",
    "sequences": "Sequences sequences",
    "values": "Axes Rotation sign",
    "words": "Factor",
}


def _load(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names.split():
            globals()[name] = getattr(import_module(f"symeuler._api.{module}"), name)
            return globals()[name]
    raise AttributeError(f"module 'symeuler' has no attribute {name!r}")


if not TYPE_CHECKING:  # a type checker should still flag a misspelt name
    __getattr__ = _load


def __dir__() -> list[str]:
    return __all__
