"""`check`: prove or refute a statement of the user's own."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, ClassVar

from symeuler._api.result import Result
from symeuler._coq.export import coq_file
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._errors import InputError
from symeuler._kernel.certificates import Proof
from symeuler._limits import work_limit
from symeuler._output import replacing
from symeuler._prover.judgement import Judgement, judged
from symeuler._reading.relations import RelationConverter
from symeuler._statements.posed import Posed
from symeuler._verify.certificate import packed
from symeuler._views import check as view
from symeuler._views.common import Json, Look, stamped
from symeuler.proofs import COQ, LIBRARY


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

    @property
    def counterexample(self) -> Mapping[str, Any] | None:
        """SymPy values by name, if it is refuted."""
        point = self._judgement.counterexample
        return None if point is None else MappingProxyType({n: to_sympy(x) for n, x in point})

    def _proof(self) -> Proof:
        if (proof := self._judgement.proof) is None:
            raise InputError(f"the statement is {self.verdict}, so there is no proof to export")
        LIBRARY.check(self._judgement.posed.read()[1].statement, proof)  # with its lemmas at hand
        return proof

    def certificate(self) -> Json:
        """The statement and its proof as JSON, which `verify` replays with no search."""
        lemmas = [(n, LIBRARY.statement(n), p) for n, p in LIBRARY.behind(self._proof()).items()]
        return stamped("certificate", packed(self._judgement.posed, lemmas, self._proof()))

    def coq(self) -> str:
        """One file that `coqc` compiles by itself. It ends in `Theorem statement`."""
        head = (COQ / "Kernel.v").read_text()
        return coq_file(head, LIBRARY, self._judgement.posed, self._proof())

    def _fields(self) -> Json:
        return view.fields(self._judgement)

    def _document(self, look: Look) -> Document:
        return view.document(self._judgement, look)

    def __bool__(self) -> bool:
        raise TypeError('a Verdict has three values: compare its .verdict with "proved"')

    def __repr__(self) -> str:
        return f"<Verdict: {self.verdict}>"


def check(
    statement: object,
    *,
    assume: object = (),
    real: str | Iterable[str] = (),
    integer: str | Iterable[str] = (),
    certificate: str | os.PathLike[str] | None = None,
    work: int | None = None,
) -> Verdict:
    """Prove or refute an identity or inequality, given as text or as a SymPy relation.

    It is claimed for every ρ ≠ 0 and every whole k that keeps each index of z in 0…k̄+1 and of f in
    0…k̄, narrowed by `assume`: one relation, or several. `real` and `integer` name further
    variables; a SymPy symbol that is declared real or integer needs no naming. A proof is saved in
    the file `certificate`, for `verify`.

    >>> check("z(k+1) + z(k-1) == 2*cos(beta)*z(k)").verdict
    'proved'
    >>> dict(check("z(k+1) - z(k) > 2/(1+rho^2)", assume="k < kbar").counterexample)
    {'rho': 2, 'k': 0}
    """
    converter = RelationConverter()
    claims = converter.relations(statement)
    assumptions = converter.relations(() if assume is None else assume) + converter.signs()
    reals, integers = _names(real, converter.reals), _names(integer, converter.integers)
    with work_limit(work):
        found = judged(LIBRARY, Posed(tuple(claims), tuple(assumptions), reals, integers))
        told = view.fields(found)
    result = Verdict(
        found.verdict, told["statement"], found.trusts, told["reason"], told["domain"], found
    )
    if certificate is not None and found.proof:
        with replacing(certificate) as write:
            write(json.dumps(result.certificate(), separators=(",", ":")) + "\n")
    return result


def _names(given: str | Iterable[str], found: Iterable[str]) -> tuple[str, ...]:
    listed = [given] if isinstance(given, str) else list(given)
    return tuple(name.strip() for item in [*listed, *found] for name in str(item).split(","))
