"""`check`: prove or refute a statement of the user's own, or a file of them."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, ClassVar, TypedDict, Unpack, overload

from symeuler._commands.check import check_view as view
from symeuler._commands.check.judgement import Judgement, judged_by_steps, with_lemma
from symeuler._commands.common.output import replacing
from symeuler._commands.common.result import Result
from symeuler._commands.common.views import Json, Look, stamped
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._input.files.lemma_files import lemmas_in
from symeuler._input.files.opening import decoded, read_bytes
from symeuler._prover.coq.export import coq_file
from symeuler._prover.workspace import Means, Workspace
from symeuler._trusted.errors import InputError, counted, excerpt
from symeuler._trusted.kernel.proof_steps import Proof
from symeuler._trusted.limits import work_limit
from symeuler._trusted.statements.posed import Posed
from symeuler._trusted.statements.sympy_statements import StatementConverter
from symeuler._verify.certificate import packed
from symeuler.proofs import COQ, LIBRARY

if TYPE_CHECKING:
    from sympy import Expr


@dataclass(frozen=True, eq=False, repr=False)
class Verdict(Result):
    """`verdict` is "proved", "refuted" or "undecided". The object has no truth value."""

    _kind: ClassVar[str] = "check"
    verdict: str
    statement: str
    trusts: tuple[str, ...]  # what the kernel did not check itself
    reason: str | None  # why it is undecided
    domain: str  # where the statement was claimed
    _judgement: Judgement
    _with_proof: bool = False

    @property
    def counterexample(self) -> Mapping[str, Expr] | None:
        """SymPy values by name, if it is refuted."""
        point = self._judgement.counterexample
        return None if point is None else MappingProxyType({n: to_sympy(x) for n, x in point})

    def _proved(self) -> tuple[Means, Proof]:
        if (proof := self._judgement.proof) is None:
            raise InputError(f"the statement is {self.verdict}, so there is no proof to export")
        return Means(LIBRARY, self._judgement.workspace, self._judgement.statement), proof

    def certificate(self) -> Json:
        """The statement and its proof as JSON, which `verify` replays with no search."""
        (means, proof), posed = self._proved(), self._judgement.posed
        lemmas = [(name, means.statement_of(name), p) for name, p in means.behind(proof).items()]
        own = posed.read()[0].systems
        further = (system for name, system in means.workspace.systems.items() if name not in own)
        return stamped("certificate", packed(posed, further, lemmas, proof))

    def coq(self) -> str:
        """One file that `coqc` compiles by itself. It ends in `Theorem statement`."""
        means, proof = self._proved()
        return coq_file((COQ / "Kernel.v").read_text(), means, self._judgement.posed, proof)

    def _fields(self, degrees: bool) -> Json:
        return view.fields(self._judgement, self._with_proof)

    def _document(self, look: Look) -> Document:
        return view.document(self._judgement, look, self._with_proof)

    def __bool__(self) -> bool:
        raise TypeError('a Verdict has three values: compare its .verdict with "proved"')

    def __repr__(self) -> str:
        return f"<Verdict: {self.verdict}>"


@dataclass(frozen=True, eq=False, repr=False)
class Verdicts(Result):
    """Those of a file's lemmas. `verdict` is "proved" only if all are, and "refuted" if any is."""

    _kind: ClassVar[str] = "check"
    _lemmas: dict[str, Verdict]
    _with_proof: bool

    @property
    def lemmas(self) -> Mapping[str, Verdict]:
        return MappingProxyType(self._lemmas)

    @property
    def verdict(self) -> str:
        found = {lemma.verdict for lemma in self._lemmas.values()}
        return next(word for word in ("refuted", "undecided", "proved") if word in found)

    def _fields(self, degrees: bool) -> Json:
        lemmas = [{"name": name, **lemma._fields(degrees)} for name, lemma in self._lemmas.items()]
        return {"verdict": self.verdict, "lemmas": lemmas}

    def _document(self, look: Look) -> Document:
        found = {name: lemma._judgement for name, lemma in self._lemmas.items()}
        return view.table(found, look, self._with_proof)

    __bool__ = Verdict.__bool__

    def __repr__(self) -> str:
        return f"<Verdicts of {counted(len(self._lemmas), 'lemma')}: {self.verdict}>"


class _Options(TypedDict, total=False):
    assume: object
    real: str | Iterable[str]
    integer: str | Iterable[str]
    define: object
    using: object
    induct: object
    proof: bool
    certificate: str | os.PathLike[str] | None
    work: int | None


@overload
def check(statement: os.PathLike[str], **options: Unpack[_Options]) -> Verdicts: ...  # type: ignore[overload-overlap]
@overload
def check(statement: object, **options: Unpack[_Options]) -> Verdict: ...
def check(
    statement: object,
    *,
    assume: object = (),
    real: str | Iterable[str] = (),
    integer: str | Iterable[str] = (),
    define: object = (),
    using: object = (),
    induct: object = None,
    proof: bool = False,
    certificate: str | os.PathLike[str] | None = None,
    work: int | None = None,
) -> Verdict | Verdicts:
    """Prove or refute a statement, given as text or in SymPy. "@file" or a path gives `Verdicts`.

    It is claimed for every ρ ≠ 0 and every whole k that keeps each index of z in 0…k̄+1 and of f in
    0…k̄. These options take one item or several:

    assume: relations that narrow that.
    real, integer: further variables. A SymPy symbol that is declared so needs no naming.
    define: equations for a sequence of your own, such as "w(0) = 1" and "w(n+1) = 2*w(n)".
    using: steps, which are proved first and then used.

    `induct` names the variable of an induction. With `proof`, the text shows the proof, and the
    file `certificate` gets it, for `verify`.

    >>> check("z(k+1) + z(k-1) == 2*cos(beta)*z(k)").verdict
    'proved'
    >>> dict(check("z(k+1) - z(k) > 2/(1+rho^2)", assume="k < kbar").counterexample)
    {'rho': 2, 'k': 0}
    """
    given = {"assume": assume, "real": real, "integer": integer, "define": define, "using": using}
    options = {name: _listed(value) for name, value in (given | {"induct": induct}).items()}
    with work_limit(work):
        if isinstance(statement, os.PathLike) or (
            isinstance(statement, str) and statement.startswith("@")
        ):
            if certificate is not None:
                raise InputError("a certificate is for one statement, and not for a file of them")
            return _of_file(str(os.fspath(statement)).removeprefix("@"), options, bool(proof))
        result = _verdict(statement, options, Workspace(), bool(proof))
    if certificate is not None and result.verdict == "proved":
        with replacing(certificate) as write:
            write(json.dumps(result.certificate(), separators=(",", ":")) + "\n")
    return result


def _listed(value: object) -> list[Any]:
    if isinstance(value, Iterable) and not isinstance(value, str):
        return list(value)
    return [] if value is None else [value]


def _verdict(
    statement: object,
    options: Mapping[str, list[Any]],
    workspace: Workspace,
    with_proof: bool,
    stem: str = "",
) -> Verdict:
    converter = StatementConverter()
    claims, assumptions, steps = (
        tuple(converter.relations(x)) for x in (statement, options["assume"], options["using"])
    )
    definitions = tuple(converter.definitions(options["define"]))
    reals, integers = (
        tuple(name.strip() for item in names for name in str(item).split(","))
        for names in (options["real"] + converter.reals, options["integer"] + converter.integers)
    )
    posed = Posed(claims, (*assumptions, *converter.signs()), reals, integers, definitions)
    induct = str(options["induct"][-1]) if options["induct"] else None
    found = judged_by_steps(LIBRARY, workspace, posed, steps, induct, stem)
    told = view.fields(found, False)
    return Verdict(
        found.verdict,
        told["statement"],
        found.trusts,
        told["reason"],
        told["domain"],
        found,
        with_proof,
    )


def _of_file(file: str, common: Mapping[str, list[Any]], with_proof: bool) -> Verdicts:
    workspace, found = Workspace(), dict[str, Verdict]()
    for name, entry in lemmas_in(decoded(read_bytes(file), file), file).items():
        options = {key: values + entry.options.get(key, []) for key, values in common.items()}
        try:
            found[name] = _verdict(entry.statement, options, workspace, with_proof, f" of {name}")
        except InputError as error:
            raise InputError(f"{excerpt(file, 200)}, line {entry.line}: {error}") from None
        workspace = with_lemma(found[name]._judgement, f"lemma {name}")
    return Verdicts(found, with_proof)
