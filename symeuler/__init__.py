"""The fewest alternating turns about two axes that make a rotation, exactly.

>>> from symeuler import Axes, factor
>>> factor("H", Axes.from_angle("60deg")).count
3

The names here and in `symeuler.paper` are public. Every other module may change.
"""

from __future__ import annotations

import os
import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

from symeuler._errors import InputError, Undecided
from symeuler._limits import work_limit

if TYPE_CHECKING:
    from symeuler._api.arrays import FactorArray, factor_array
    from symeuler._api.batch import BatchError, batch
    from symeuler._api.check import Verdict, Verdicts, check
    from symeuler._api.classify import Classification, classify
    from symeuler._api.control import Schedule, Step, control
    from symeuler._api.factor import factor, min_factors
    from symeuler._api.factorisation import Factor, Factorisation, OutOfReach
    from symeuler._api.formulas import AngleFormulas, formulas
    from symeuler._api.plot import plot
    from symeuler._api.prove import ClaimResult, Proofs, prove
    from symeuler._api.report import Report, report
    from symeuler._api.result import Result
    from symeuler._api.rotation import Rotation
    from symeuler._api.sequences import Sequences, sequences
    from symeuler._api.shares import Shares, shares
    from symeuler._api.sweep import Piece, Region, Sweep, sweep
    from symeuler._api.values import Axes, sign
    from symeuler._api.verify import Verification, verify

__version__ = "0.1.0"

_PROOFS = os.path.join(os.path.dirname(os.path.dirname(__file__)), "proofs", "__init__.py")


class _CheckoutProofs:
    """A wheel has proofs/ inside the package. In a checkout it lies beside it."""

    @staticmethod
    def find_spec(name: str, *_: object) -> Any:
        if name != "symeuler.proofs":
            return None
        return import_module("importlib.util").spec_from_file_location(name, _PROOFS)


if not os.path.isdir(os.path.join(__path__[0], "proofs")):
    sys.meta_path.insert(0, _CheckoutProofs)

__all__ = [
    "AngleFormulas",
    "Axes",
    "BatchError",
    "ClaimResult",
    "Classification",
    "Factor",
    "FactorArray",
    "Factorisation",
    "InputError",
    "OutOfReach",
    "Piece",
    "Proofs",
    "Region",
    "Report",
    "Result",
    "Rotation",
    "Schedule",
    "Sequences",
    "Shares",
    "Step",
    "Sweep",
    "Undecided",
    "Verdict",
    "Verdicts",
    "Verification",
    "batch",
    "check",
    "classify",
    "control",
    "factor",
    "factor_array",
    "formulas",
    "min_factors",
    "plot",
    "prove",
    "report",
    "sequences",
    "shares",
    "sign",
    "sweep",
    "verify",
    "work_limit",
]

# Loaded on first use, so that a command pays only for what it needs.
_HOMES = {
    "arrays": "FactorArray factor_array",
    "batch": "BatchError batch",
    "check": "Verdict Verdicts check",
    "classify": "Classification classify",
    "control": "Schedule Step control",
    "factor": "factor min_factors",
    "factorisation": "Factor Factorisation OutOfReach",
    "formulas": "AngleFormulas formulas",
    "plot": "plot",
    "prove": "ClaimResult Proofs prove",
    "report": "Report report",
    "result": "Result",
    "rotation": "Rotation",
    "sequences": "Sequences sequences",
    "shares": "Shares shares",
    "sweep": "Piece Region Sweep sweep",
    "values": "Axes sign",
    "verify": "Verification verify",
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
