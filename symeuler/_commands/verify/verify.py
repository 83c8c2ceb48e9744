"""`verify` checks a stored result, without the solver."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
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
from symeuler._verify.json_fields import parsed
from symeuler._verify.record import Record, kind_of
from symeuler._verify.stored_schedule import StoredSchedule


@dataclass(frozen=True, eq=False, repr=False)
class Verification(Result):
    """A verification says whether a stored result is right, and lists its `problems`.

    `product` says that the word gives its target, and that every figure about it is right.
    `minimal` says that the count is right, that no shorter word would do, and that a word with an
    error is the nearest of its length. `passed` needs both, but it asks neither a word of a fixed
    shape nor a quickest word to be the shortest. That a word is the quickest is not checked.

    For a certificate both are None, and `passed` says that the kernel accepts its proof.
    """

    _kind: ClassVar[str] = "verify"
    product: bool | None
    minimal: bool | None
    passed: bool
    problems: tuple[str, ...]
    _judge: Judge | None = None  # which holds the statement, for a certificate
    _is_quickest: bool = False

    def _fields(self, degrees: bool) -> Json:
        """Return the findings, and the statement if a certificate was checked."""
        fields: Json = {
            "product": self.product,
            "minimal": self.minimal,
            "passed": self.passed,
            "problems": list(self.problems),
        }
        if self._judge:
            fields |= view.statement_fields(self._judge)
        if self._is_quickest:
            fields["quickest_checked"] = False
        return fields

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
        data = _data_of(result)
        kind = kind_of(data)
        if kind == "certificate":
            return _verify_certificate(data)
        if kind == "control":
            return _verify_schedule(StoredSchedule(data))
        return _verify_word(Record(data))


def _verify_certificate(data: Mapping[str, Any]) -> Verification:
    """Read the certificate's statement afresh, and have the kernel check the proof against it."""
    from symeuler.proofs import LIBRARY, groundwork  # only a certificate needs them

    judge = Judge(posed_in(data).read())
    granted = [LIBRARY.with_proof(lemma.name) for lemma in groundwork.GRANTED]
    fault = fault_of(data, judge, LIBRARY.fresh_theory(), granted)
    problems: tuple[str, ...] = ()
    if fault:
        problems = (fault,)
    return Verification(
        product=None, minimal=None, passed=not problems, problems=problems, _judge=judge
    )


def _verify_word(record: Record) -> Verification:
    """Multiply the word back, and check its length and every figure about it."""
    findings = examine(record)
    return Verification(
        product=findings.product,
        minimal=findings.minimal,
        passed=not findings.problems,
        problems=findings.problems,
        _is_quickest=record.quickest,
    )


def _verify_schedule(schedule: StoredSchedule) -> Verification:
    """Check the word that the schedule is, and then the fields that only a schedule has."""
    of_word = _verify_word(schedule.record)
    problems = tuple(schedule.problems())
    if not problems:
        return of_word
    return replace(of_word, product=False, passed=False, problems=problems + of_word.problems)


def _data_of(result: object) -> Any:
    """Return the JSON of a result as Python data, however it was given."""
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
