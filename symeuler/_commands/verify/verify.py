"""`verify` checks a stored result, without the solver."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, replace
from typing import Any, ClassVar

from symeuler._commands.common.result import Result
from symeuler._commands.common.statuses import ANSWER_IS_NO, BAD_INPUT, UNDECIDED
from symeuler._commands.common.views import Json, Look
from symeuler._commands.verify import verify_view as view
from symeuler._document.blocks import Document
from symeuler._input.files.opening import decoded, read_bytes
from symeuler._trusted.errors import InputError, Undecided, counted
from symeuler._trusted.limits import work_limit
from symeuler._trusted.statements.verdict import Judge
from symeuler._verify.batch_lines import LineVerdict as LineVerdict
from symeuler._verify.batch_lines import lines_of_a_batch
from symeuler._verify.certificate import fault_of, posed_in
from symeuler._verify.findings import examine
from symeuler._verify.json_fields import Fields, parsed
from symeuler._verify.record import Record, kind_of
from symeuler._verify.stored_schedule import StoredSchedule

# A batch has the status of the first of these verdicts that one of its lines has.
_STATUSES = {"unreadable": BAD_INPUT, "wrong": ANSWER_IS_NO, "undecided": UNDECIDED}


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


@dataclass(frozen=True, eq=False, repr=False)
class BatchVerification(Verification):
    """This has a verdict for each of the `lines` of a batch. The other fields hold for them all."""

    lines: tuple[LineVerdict, ...] = ()

    @property
    def status(self) -> int:
        """Return the exit status: 2 for an unreadable line, else 1 for a wrong one, else 3 or 0."""
        verdicts = {line.verdict for line in self.lines}
        for verdict, status in _STATUSES.items():
            if verdict in verdicts:
                return status
        return 0

    def _fields(self, degrees: bool) -> Json:
        lines = [asdict(line) | {"problems": list(line.problems)} for line in self.lines]
        return super()._fields(degrees) | {"lines": lines}

    def _document(self, look: Look) -> Document:
        return view.of_batch(self.lines, self._is_quickest)

    def __repr__(self) -> str:
        return f"<Verification of {counted(len(self.lines), 'line')}: passed={self.passed}>"


def verify(result: object, *, work: int | None = None) -> Verification:
    """Check a word, a schedule or a certificate: itself, its JSON as a dict or text, or a file.

    The lines of a `batch`, or a list of results, give a `BatchVerification`.

    >>> from symeuler import Axes, factor
    >>> data = factor("H", Axes.from_angle("120deg")).to_dict()
    >>> verify(data), verify({**data, "target": "X"})
    (<Verification: product=True, minimal=True>, <Verification: product=False, minimal=True>)
    """
    with work_limit(work):
        if isinstance(result, list | tuple | Iterator):
            return _verify_batch(dict(enumerate(result, 1)))
        if isinstance(result, Result | Mapping):
            return _verify_one(_data_of(result))
        text = _text_of(result)
        lines = lines_of_a_batch(text)
        if lines:
            return _verify_batch(lines)
        data = parsed(text)
        if isinstance(data, list):
            return _verify_batch(dict(enumerate(data, 1)))
        return _verify_one(data)


def _verify_one(data: Any) -> Verification:
    kind = kind_of(data)
    if kind == "certificate":
        return _verify_certificate(data)
    if kind == "control":
        return _verify_schedule(StoredSchedule(data))
    return _verify_word(Record(data))


def _verify_line(number: int, result: object) -> tuple[LineVerdict, Verification | None]:
    """Return the verdict on one line, with its verification if that could be made."""
    target = None
    try:
        data = _data_of(result)
        target = Fields(data, "a result").optional("target", str)
        found = _verify_one(data)
    except InputError as error:
        return LineVerdict(number, "unreadable", (str(error),), target), None
    except Undecided as doubt:
        return LineVerdict(number, "undecided", (str(doubt),), target), None
    if found.passed:
        return LineVerdict(number, "verified", (), target), found
    return LineVerdict(number, "wrong", found.problems, target), found


def _verify_batch(results: Mapping[int, object]) -> BatchVerification:
    """Verify each result on its own. One that fails does not stop the rest."""
    if not results:
        raise InputError("there is no result to verify")
    verdicts = []
    found = []
    problems = []
    for number, result in results.items():
        verdict, verification = _verify_line(number, result)
        verdicts.append(verdict)
        found.append(verification)
        problems += [f"line {number}: {problem}" for problem in verdict.problems]
    return BatchVerification(
        product=all(one is not None and one.product is not False for one in found),
        minimal=all(one is not None and one.minimal is not False for one in found),
        passed=not problems,
        problems=tuple(problems),
        _is_quickest=any(one is not None and one._is_quickest for one in found),
        lines=tuple(verdicts),
    )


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
    """Return the JSON of one result as Python data, from the result, those data or their text."""
    if isinstance(result, Result):
        return result.to_dict()
    if isinstance(result, str):
        return parsed(result)
    if isinstance(result, Mapping):
        return result
    raise InputError(f"this is a {type(result).__name__}, and no result")


def _text_of(result: object) -> str:
    """Return a text of JSON, which is given itself or by the name of its file."""
    if isinstance(result, str) and result.lstrip().startswith(("{", "[")):
        return result
    if isinstance(result, str | os.PathLike):
        name = str(os.fspath(result)).removeprefix("@")
        return decoded(read_bytes(name), name)
    raise InputError(
        f"verify takes a result, its JSON or a file's name, not a {type(result).__name__}"
    )
