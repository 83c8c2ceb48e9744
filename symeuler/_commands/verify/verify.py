"""`verify`: check a stored result, without the solver."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

from symeuler._commands.common.result import Result
from symeuler._commands.common.views import Json, Look
from symeuler._commands.verify import verify_view as view
from symeuler._document.blocks import Document
from symeuler._input.files.opening import decoded, read_bytes
from symeuler._trusted.errors import InputError
from symeuler._trusted.limits import work_limit
from symeuler._trusted.statements.verdict import Judge
from symeuler._verify.certificate import fault_of, posed_in
from symeuler._verify.findings import examine
from symeuler._verify.record import Record, kind_of, parsed
from symeuler._verify.stored_schedule import StoredSchedule


@dataclass(frozen=True, eq=False, repr=False)
class Verification(Result):
    """`product`: the word gives its target, and every figure about it is right.

    `minimal`: the count is right, no shorter word would do, and a word with an error is the nearest
    of its length. `passed` needs both, but does not ask a word of a fixed shape to be the shortest,
    nor a quickest one. That a word is the quickest is not checked.

    For a certificate both are None, and `passed` says that the kernel accepts its proof.
    """

    _kind: ClassVar[str] = "verify"
    product: bool | None
    minimal: bool | None
    passed: bool
    problems: tuple[str, ...]
    _judge: Judge | None = None
    _is_quickest: bool = False

    def _fields(self, degrees: bool) -> Json:
        return (
            {
                "product": self.product,
                "minimal": self.minimal,
                "passed": self.passed,
                "problems": list(self.problems),
            }
            | (view.statement_fields(self._judge) if self._judge else {})
            | ({"quickest_checked": False} if self._is_quickest else {})
        )

    def _document(self, look: Look) -> Document:
        if self._judge:
            return view.of_certificate(self._judge, self.problems)
        return view.document(
            bool(self.product), bool(self.minimal), self.problems, self._is_quickest
        )

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        if self._judge:
            return f"<Verification: passed={self.passed}>"
        return f"<Verification: product={self.product}, minimal={self.minimal}>"


def verify(result: object, *, work: int | None = None) -> Verification:
    """Check a word, a schedule or a certificate: itself, its JSON as a dict or text, or a file.

    >>> from symeuler import Axes, factor
    >>> data = factor("H", Axes.from_angle("120deg")).to_dict()
    >>> verify(data), verify({**data, "target": "X"})
    (<Verification: product=True, minimal=True>, <Verification: product=False, minimal=True>)
    """
    with work_limit(work):
        if kind_of(data := _data(result)) == "certificate":
            from symeuler.proofs import LIBRARY

            judge = Judge(posed_in(data))
            fault = fault_of(data, judge, LIBRARY.fresh_theory())
            return Verification(None, None, not fault, (fault,) if fault else (), judge)
        schedule = StoredSchedule(data) if kind_of(data) == "control" else None
        product, minimal, problems = examine(
            record := schedule.record if schedule else Record(data)
        )
        if schedule and (wrong := tuple(schedule.problems())):
            product, problems = False, (*wrong, *problems)
        return Verification(product, minimal, not problems, problems, None, record.quickest)


def _data(result: object) -> Any:
    if isinstance(result, Result):
        return result.to_dict()
    if isinstance(result, Mapping):
        return result
    if isinstance(result, str) and result.lstrip().startswith(("{", "[")):
        return parsed(result)
    if isinstance(result, str | os.PathLike):
        name = str(os.fspath(result)).removeprefix("@")
        return parsed(decoded(read_bytes(name), name))
    raise InputError(
        f"verify takes a result, its JSON or a file's name, not a {type(result).__name__}"
    )
