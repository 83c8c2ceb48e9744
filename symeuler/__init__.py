"""symeuler finds the fewest alternating turns about two axes that make a rotation, exactly.

>>> from symeuler import Axes, factor
>>> factor("H", Axes.from_angle("60deg")).count
3

The names here, in `paper` and in `symeuler.proofs` are public. Every other module may change.
`__main__` runs the command line. Each of these packages imports only from those above it:

- `_trusted` has all that a sign, "proved" and "refuted" rest on: the language, exact numbers, the
  proof checker and the meaning of a statement.
- `_algebra` finds short forms, roots, and the signs that a number can have on a domain.
- `_document` writes a result as text, LaTeX or Markdown, and a number for SymPy.
- `_rotations` has the geometry and the solvers.
- `_input` reads text, pastes, files and Python objects.
- `_verify` checks a stored result, without the solvers.
- `_prover` searches for proofs and counterexamples. Nothing in it is trusted.
- `_commands` has a folder for each public function. Start there, and follow one command up.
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
    from symeuler._commands.classify.classify import Classification, ShapeReach, classify
    from symeuler._commands.common.public_axes import Axes
    from symeuler._commands.common.result import Result
    from symeuler._commands.common.rotation import Rotation
    from symeuler._commands.control.control import control
    from symeuler._commands.control.schedule import Schedule, Step
    from symeuler._commands.derive.derive import Derived, derive
    from symeuler._commands.factor.factor import factor, min_factors
    from symeuler._commands.factor.factorisation import Factor, Factorisation, OutOfReach
    from symeuler._commands.factor_array.factor_array import FactorArray, factor_array
    from symeuler._commands.formulas.formulas import AngleFormulas, formulas
    from symeuler._commands.plot.plot import plot
    from symeuler._commands.prove.prove import ClaimResult, Proofs, prove
    from symeuler._commands.report.report import Report, report
    from symeuler._commands.sequences.sequences import Sequences, sequences
    from symeuler._commands.series.series import SeriesExpansion, series
    from symeuler._commands.shares.share_formulas import ShareFormulas
    from symeuler._commands.shares.shares import Shares, shares
    from symeuler._commands.sign.sign import sign
    from symeuler._commands.sweep.sweep import Piece, Region, Sweep, sweep
    from symeuler._commands.verify.verify import (
        BatchVerification,
        LineVerdict,
        Verification,
        verify,
    )

__version__ = "0.1.0"

_PROOFS = os.path.join(os.path.dirname(os.path.dirname(__file__)), "proofs", "__init__.py")


class _CheckoutProofs:
    """This finds `symeuler.proofs` in a checkout, where it lies beside the package, not in it."""

    @staticmethod
    def find_spec(name: str, *_: object) -> Any:
        if name != "symeuler.proofs":
            return None
        from importlib.util import spec_from_file_location

        return spec_from_file_location(name, _PROOFS)


if not os.path.isdir(os.path.join(__path__[0], "proofs")):
    sys.meta_path.insert(0, _CheckoutProofs)

__all__ = [
    "AngleFormulas",
    "Axes",
    "BatchError",
    "BatchVerification",
    "ClaimResult",
    "Classification",
    "Derived",
    "Factor",
    "FactorArray",
    "Factorisation",
    "InputError",
    "LineVerdict",
    "OutOfReach",
    "Piece",
    "Proofs",
    "Region",
    "Report",
    "Result",
    "Rotation",
    "Schedule",
    "Sequences",
    "SeriesExpansion",
    "ShapeReach",
    "ShareFormulas",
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
    "derive",
    "factor",
    "factor_array",
    "formulas",
    "min_factors",
    "plot",
    "prove",
    "report",
    "sequences",
    "series",
    "shares",
    "sign",
    "sweep",
    "verify",
    "work_limit",
]

# These modules of `_commands` define the public names. Each is loaded on first use, so that a
# command pays only for what it needs.
_HOMES = {
    "batch.batch": ["BatchError", "batch"],
    "check.check": ["Verdict", "Verdicts", "check"],
    "classify.classify": ["Classification", "ShapeReach", "classify"],
    "common.public_axes": ["Axes"],
    "common.result": ["Result"],
    "common.rotation": ["Rotation"],
    "control.control": ["control"],
    "control.schedule": ["Schedule", "Step"],
    "derive.derive": ["Derived", "derive"],
    "factor.factor": ["factor", "min_factors"],
    "factor.factorisation": ["Factor", "Factorisation", "OutOfReach"],
    "factor_array.factor_array": ["FactorArray", "factor_array"],
    "formulas.formulas": ["AngleFormulas", "formulas"],
    "plot.plot": ["plot"],
    "prove.prove": ["ClaimResult", "Proofs", "prove"],
    "report.report": ["Report", "report"],
    "sequences.sequences": ["Sequences", "sequences"],
    "series.series": ["SeriesExpansion", "series"],
    "shares.share_formulas": ["ShareFormulas"],
    "shares.shares": ["Shares", "shares"],
    "sign.sign": ["sign"],
    "sweep.sweep": ["Piece", "Region", "Sweep", "sweep"],
    "verify.verify": ["BatchVerification", "LineVerdict", "Verification", "verify"],
}


def _load(name: str) -> Any:
    """Import a public name from its module, and keep it here for the next use."""
    for home, names in _HOMES.items():
        if name in names:
            module = import_module(f"symeuler._commands.{home}")
            globals()[name] = getattr(module, name)
            return globals()[name]
    raise AttributeError(f"module 'symeuler' has no attribute {name!r}")


if not TYPE_CHECKING:  # a type checker should still flag a misspelt name
    __getattr__ = _load


def __dir__() -> list[str]:
    return __all__
