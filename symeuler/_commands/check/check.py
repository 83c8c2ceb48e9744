"""The function `check` proves or refutes a statement of the user's own, or a file of them."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, TypedDict, Unpack, overload

from symeuler._commands.check import check_view as view
from symeuler._commands.check.judgement import (
    Judgement,
    judged_by_steps,
    with_lemma,
    without_numerical_steps,
)
from symeuler._commands.check.keywords import declared_names, items_of
from symeuler._commands.check.lemma_view import with_its_shortest_proof
from symeuler._commands.common.output import replacing
from symeuler._commands.common.result import Result
from symeuler._commands.common.views import Json, Look, stamped
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._input.files.lemma_files import lemmas_in
from symeuler._input.files.opening import decoded, read_bytes
from symeuler._prover.workspace import Resources, Workspace
from symeuler._trusted.errors import InputError, counted, excerpt
from symeuler._trusted.kernel.proof_steps import Proof
from symeuler._trusted.limits import work_factor, work_limit
from symeuler._trusted.statements import min_laws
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
    _work: int = 1

    @property
    def uses(self) -> tuple[str, ...]:
        """Return the steps and earlier lemmas that the proof rests on, as "step 1" or "lemma a"."""
        return self._judgement.uses

    @property
    def counterexample(self) -> Mapping[str, Expr] | None:
        """Return the SymPy value of each variable, by name, if the statement is refuted."""
        point = self._judgement.counterexample
        if point is None:
            return None
        return MappingProxyType({name: to_sympy(value) for name, value in point})

    def _proved(self) -> tuple[Resources, Proof]:
        proof = self._judgement.proof
        if proof is None:
            raise InputError(f"the statement is {self.verdict}, so there is no proof to export")
        return Resources(LIBRARY, self._judgement.workspace, self._judgement.statement), proof

    def certificate(self) -> Json:
        """Return the statement and its proof as JSON, which `verify` replays with no search."""
        resources, proof = self._proved()
        reading = self._judgement.reading
        lemmas = [
            (name, resources.statement_of(name), p) for name, p in resources.behind(proof).items()
        ]
        systems = resources.workspace.systems.values()
        further = [system for system in systems if system not in reading.systems]
        laws = None
        if min_laws.COUNT in resources.workspace.systems:
            laws = resources.laws_behind(proof)
        return stamped("certificate", packed(reading.posed, further, laws, lemmas, proof))

    def coq(self) -> str:
        """Return one file that `coqc` compiles by itself. It ends in `Theorem statement`."""
        from symeuler._prover.coq.export import coq_file

        self._proved()
        with work_limit(self._work):
            exportable = without_numerical_steps(LIBRARY, self._judgement)
        resources, proof = replace(self, _judgement=exportable)._proved()
        return coq_file(
            (COQ / "Kernel.v").read_text(), resources, self._judgement.reading.posed, proof
        )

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
    """These are the verdicts on a file's lemmas.

    `verdict` is "proved" only if all are, and "refuted" if any is.
    """

    _kind: ClassVar[str] = "check"
    _lemmas: dict[str, Verdict]
    _with_proof: bool

    @property
    def lemmas(self) -> Mapping[str, Verdict]:
        return MappingProxyType(self._lemmas)

    @property
    def verdict(self) -> str:
        found = {lemma.verdict for lemma in self._lemmas.values()}
        if "refuted" in found:
            return "refuted"
        if "undecided" in found:
            return "undecided"
        return "proved"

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
    where_defined: bool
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
    where_defined: bool = False,
    proof: bool = False,
    certificate: str | os.PathLike[str] | None = None,
    work: int | None = None,
) -> Verdict | Verdicts:
    """Prove or refute a statement, given as text or in SymPy. "@file" or a path gives `Verdicts`.

    It is claimed for every ρ ≠ 0 and every whole k that keeps each index of z in 0…k̄+1 and of f in
    0…k̄. These options take one item or several:

    assume: relations that narrow that.
    real, integer: further variables. A SymPy symbol needs no naming: it is real, unless it
    is declared an integer.
    define: equations for a sequence of your own, such as "w(0) = 1" and "w(n+1) = 2*w(n)".
    using: steps, which are proved first and then used.

    `induct` names the variable of an induction. With `where_defined`, the statement is claimed only
    where it has a value. With `proof`, the text shows the proof, and the file `certificate` gets
    it, for `verify`.

    >>> check("z(k+1) + z(k-1) == 2*cos(beta)*z(k)").verdict
    'proved'
    >>> dict(check("z(k+1) - z(k) > 2/(1+rho^2)", assume="k < kbar").counterexample)
    {'rho': 2, 'k': 0}
    """
    given = _Given(
        assume=items_of(assume),
        real=items_of(real),
        integer=items_of(integer),
        define=items_of(define),
        using=items_of(using),
        induct=items_of(induct),
        where_defined=bool(where_defined),
    )
    file = _file_of(statement)
    with work_limit(work):
        if file is not None and certificate is not None:
            raise InputError("a certificate is for one statement, and not for a file of them")
        if file is not None:
            return _of_file(file, given, bool(proof))
        result = _verdict(statement, given, Workspace(), bool(proof))
    if certificate is not None and result.verdict == "proved":
        with replacing(certificate) as write:
            write(json.dumps(result.certificate(), separators=(",", ":")) + "\n")
    return result


class _Given(NamedTuple):
    """These are the options that bear on a statement's meaning and on the search for its proof."""

    assume: list[Any]
    real: list[Any]
    integer: list[Any]
    define: list[Any]
    using: list[Any]
    induct: list[Any]  # the last counts
    where_defined: bool

    def with_options(self, more: Mapping[str, list[str]]) -> _Given:
        """Add the options that a file gives for one of its lemmas."""
        return _Given(
            assume=self.assume + more.get("assume", []),
            real=self.real + more.get("real", []),
            integer=self.integer + more.get("integer", []),
            define=self.define + more.get("define", []),
            using=self.using + more.get("using", []),
            induct=self.induct + more.get("induct", []),
            where_defined=self.where_defined or "where_defined" in more,
        )


def _file_of(statement: object) -> str | None:
    """Return the name of the file of lemmas, if the statement stands for one."""
    if isinstance(statement, os.PathLike):
        return str(os.fspath(statement)).removeprefix("@")
    if isinstance(statement, str) and statement.startswith("@"):
        return statement.removeprefix("@")
    return None


def _verdict(
    statement: object, given: _Given, workspace: Workspace, with_proof: bool, name: str = ""
) -> Verdict:
    """Judge one statement. Its `name` follows those of its steps, to tell them from others."""
    converter = StatementConverter()
    claims = converter.relations(statement)
    assumptions = converter.relations(given.assume)
    steps = converter.relations(given.using)
    definitions = converter.definitions(given.define)
    integers = declared_names(given.integer + converter.integers)
    posed = Posed(
        claims=tuple(claims),
        assumptions=(*assumptions, *converter.signs()),
        reals=declared_names(given.real + converter.reals(integers)),
        integers=integers,
        definitions=tuple(definitions),
        where_defined=given.where_defined,
    )
    induct = None
    if given.induct:
        induct = str(given.induct[-1])
    found = judged_by_steps(LIBRARY, workspace, posed, steps, induct, name)
    if with_proof:
        found = with_its_shortest_proof(found)
    return Verdict(
        verdict=found.verdict,
        statement=view.statement_text(found),
        trusts=found.trusts,
        reason=view.reason(found),
        domain=view.domain_text(found),
        _judgement=found,
        _with_proof=with_proof,
        _work=work_factor(),
    )


def _of_file(file: str, given: _Given, with_proof: bool) -> Verdicts:
    """Judge the lemmas of a file in order. Each may use those before it that were proved."""
    workspace = Workspace()
    found: dict[str, Verdict] = {}
    for name, entry in lemmas_in(decoded(read_bytes(file), file), file).items():
        own = given.with_options(entry.options)
        try:
            found[name] = _verdict(entry.statement, own, workspace, with_proof, name)
        except InputError as error:
            raise InputError(f"{excerpt(file, 200)}, line {entry.line}: {error}") from None
        workspace = with_lemma(found[name]._judgement, f"lemma {name}")
    return Verdicts(found, with_proof)
