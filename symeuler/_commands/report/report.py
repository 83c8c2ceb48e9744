"""`report` sets the corrected paper as one document."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

from symeuler._commands.classify.classify import classify
from symeuler._commands.common.output import replacing
from symeuler._commands.common.public_axes import Axes
from symeuler._commands.common.result import Result
from symeuler._commands.common.views import Json, Look
from symeuler._commands.control.control import control
from symeuler._commands.factor.factor import factor
from symeuler._commands.prove.prove import Proofs, prove
from symeuler._commands.report import report_view as view
from symeuler._commands.sequences.sequences import sequences
from symeuler._commands.sweep.sweep import sweep
from symeuler._document.blocks import Document

_DIGITS = 6  # of the decimals in the examples, so that their tables fit the page


@dataclass(frozen=True, eq=False, repr=False)
class Report(Result):
    """A report holds the checked `proofs`. Its `latex(standalone=True)` is the whole document."""

    _kind: ClassVar[str] = "report"
    proofs: Proofs

    def _fields(self, degrees: bool) -> Json:
        return {"latex": self.latex(standalone=True)}

    def _document(self, look: Look) -> Document:
        return view.document(self.proofs.claims, self.proofs.unchecked, _examples())

    def __repr__(self) -> str:
        return "<Report>"


def _examples() -> view.Examples:
    """Run the command for each example, and return their documents."""
    look = Look(typeset=True)
    thirty = Axes.from_angle("30deg")
    family = sweep("Rx(t)", thirty, over="t=0..pi", angles=True, digits=_DIGITS)
    schedule = control("X", drift="z", control="x", bound="1/2", digits=_DIGITS)
    return view.Examples(
        sequences=sequences(rho=2, digits=_DIGITS)._document(look),
        boundary=classify("Rx(acos(1/3))", thirty, digits=_DIGITS)._document(look),
        gate=factor("H", Axes.from_angle("120deg"), digits=_DIGITS)._document(look),
        half_turn=factor("X", Axes.from_angle("50deg"), digits=_DIGITS)._document(look),
        family=family._document(look),
        control=schedule._document(look),
    )


def report(
    *,
    output: str | os.PathLike[str] | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Report:
    """Check the whole paper and set it as one document. `output` is a file to write it to."""
    if output is None:
        return Report(prove(progress=progress))
    with replacing(output) as write:
        result = Report(prove(progress=progress))
        write(result.latex(standalone=True) + "\n")
    return result
