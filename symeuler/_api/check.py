"""`check`: prove or refute a statement of the user's own."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, ClassVar

from symeuler._api.result import Result
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._errors import InputError, excerpt
from symeuler._limits import work_limit
from symeuler._prover.judgement import Judgement, judged
from symeuler._reading.relations import RelationConverter
from symeuler._statements.reader import RESERVED, StatementReader
from symeuler._views import check as view
from symeuler._views.common import Json, Look
from symeuler.proofs import LIBRARY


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
    work: int | None = None,
) -> Verdict:
    """Prove or refute an identity or inequality, given as text or as a SymPy relation.

    It is claimed for every ρ ≠ 0 and every whole k that keeps each index of z in 0…k̄+1 and of f in
    0…k̄, narrowed by `assume`: one relation, or several. `real` and `integer` name further
    variables; a SymPy symbol that is declared real or integer needs no naming.

    >>> check("z(k+1) + z(k-1) == 2*cos(beta)*z(k)").verdict
    'proved'
    >>> dict(check("z(k+1) - z(k) > 2/(1+rho^2)", assume="k < kbar").counterexample)
    {'rho': 2, 'k': 0}
    """
    converter = RelationConverter()
    claims = converter.relations(statement)
    if not claims:
        raise InputError("there is no statement to check")
    assumptions = converter.relations(() if assume is None else assume) + converter.signs()
    integers = _names(integer, converter.integers, ["k"])
    reals = _names(real, converter.reals, [])
    if both := set(reals) & set(integers):
        raise InputError(f"{min(both)} is a whole number, so it cannot also be declared real")
    with work_limit(work):
        found = judged(LIBRARY, StatementReader(reals, integers), claims, assumptions)
        told = view.fields(found)
    return Verdict(
        found.verdict, told["statement"], found.trusts, told["reason"], told["domain"], found
    )


def _names(given: str | Iterable[str], found: Iterable[str], standard: list[str]) -> list[str]:
    listed = [given] if isinstance(given, str) else list(given)
    names = [name.strip() for item in [*listed, *found] for name in str(item).split(",")]
    for name in names:
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,30}", name) or name in RESERVED:
            raise InputError(
                f"'{excerpt(name, 30)}' cannot name a variable: it is taken, or is no plain name"
            )
    return list(dict.fromkeys(standard + names))
