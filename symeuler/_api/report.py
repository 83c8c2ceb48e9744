"""`report`: the corrected paper as one document."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

from symeuler._api.prove import Proofs, prove
from symeuler._api.result import Result
from symeuler._document import (
    Document,
)
from symeuler._output import replacing
from symeuler._views import report as view
from symeuler._views.common import Json, Look


@dataclass(frozen=True, eq=False, repr=False)
class Report(Result):
    """`latex(standalone=True)` is the whole document."""

    _kind: ClassVar[str] = "report"
    proofs: Proofs

    def _fields(self) -> Json:
        return {"latex": self.latex(standalone=True)}

    def _document(self, look: Look) -> Document:
        return view.document(self.proofs.claims, self.proofs.unchecked)

    def __repr__(self) -> str:
        return "<Report>"


def report(
    *,
    output: str | os.PathLike[str] | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Report:
    """Check the whole paper and set it as one document. `output` is a file to write it to."""
    if output is None:
        return Report(prove(progress=progress))
    with replacing(output) as write:
        result = report(progress=progress)
        write(result.latex(standalone=True) + "\n")
    return result
