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

from symeuler._trusted.errors import InputError, Undecided
from symeuler._trusted.limits import work_limit

if TYPE_CHECKING:
    from symeuler._commands.batch.batch import BatchError, batch
    from symeuler._commands.check.check import Verdict, Verdicts, check
    from symeuler._commands.classify.classify import Classification, classify
    from symeuler._commands.common.public_axes import Axes
    from symeuler._commands.common.result import Result
    from symeuler._commands.common.rotation import Rotation
    from symeuler._commands.control.control import control
    from symeuler._commands.control.schedule import Schedule, Step
    from symeuler._commands.factor.factor import factor, min_factors
    from symeuler._commands.factor.factorisation import Factor, Factorisation, OutOfReach
    from symeuler._commands.factor_array.factor_array import FactorArray, factor_array
    from symeuler._commands.formulas.formulas import AngleFormulas, formulas
    from symeuler._commands.plot.plot import plot
    from symeuler._commands.prove.prove import ClaimResult, Proofs, prove
    from symeuler._commands.report.report import Report, report
    from symeuler._commands.sequences.sequences import Sequences, sequences
    from symeuler._commands.shares.shares import Shares, shares
    from symeuler._commands.sign.sign import sign
    from symeuler._commands.sweep.sweep import Piece, Region, Sweep, sweep
    from symeuler._commands.verify.verify import Verification, verify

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
    "factor_array.factor_array": "FactorArray factor_array",
    "batch.batch": "BatchError batch",
    "check.check": "Verdict Verdicts check",
    "classify.classify": "Classification classify",
    "control.control": "control",
    "control.schedule": "Schedule Step",
    "factor.factor": "factor min_factors",
    "factor.factorisation": "Factor Factorisation OutOfReach",
    "formulas.formulas": "AngleFormulas formulas",
    "plot.plot": "plot",
    "prove.prove": "ClaimResult Proofs prove",
    "report.report": "Report report",
    "common.result": "Result",
    "common.rotation": "Rotation",
    "sequences.sequences": "Sequences sequences",
    "shares.shares": "Shares shares",
    "sweep.sweep": "Piece Region Sweep sweep",
    "common.public_axes": "Axes",
    "sign.sign": "sign",
    "verify.verify": "Verification verify",
}


def _load(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names.split():
            globals()[name] = getattr(import_module(f"symeuler._commands.{module}"), name)
            return globals()[name]
    raise AttributeError(f"module 'symeuler' has no attribute {name!r}")


if not TYPE_CHECKING:  # a type checker should still flag a misspelt name
    __getattr__ = _load


def __dir__() -> list[str]:
    return __all__
