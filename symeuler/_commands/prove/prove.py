"""`prove`: the paper's claims, checked by the kernel."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import TYPE_CHECKING, ClassVar

from symeuler._commands.common.result import Result
from symeuler._commands.common.views import Json, Look
from symeuler._commands.prove import prove_view as view
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._prover.claims import Checked, checked
from symeuler._prover.coq.development import check_theorems
from symeuler._trusted.errors import InputError, counted, excerpt
from symeuler._trusted.syntax.suggestions import suggestion
from symeuler.proofs import CLAIMS, COQ, LIBRARY, UNCHECKED

if TYPE_CHECKING:
    from sympy import Expr


@dataclass(frozen=True)
class ClaimResult(Checked):
    """One claim. If `printed` is "refuted", `corrected` is "proved"; otherwise it is None."""

    @property
    def statement(self) -> str:
        """What was checked: the statement in Coq if there is one, and else the kernel's."""
        return view.formal_statement(CLAIMS[self.id])

    @property
    def coq(self) -> Mapping[str, str | bool] | None:
        """Its `theorem` in Coq, and whether that was `checked` in this run."""
        found = view.coq_fields(self)
        return found and MappingProxyType(found)

    @property
    def counterexample(self) -> Mapping[str, Expr] | None:
        """SymPy values by name, if the claim is refuted as printed."""
        example = CLAIMS[self.id].counterexample
        return example and MappingProxyType(
            {n: to_sympy(x) for n, x in LIBRARY.point_of(example).values.items()}
        )


@dataclass(frozen=True, eq=False, repr=False)
class Proofs(Result):
    """The claims that were checked, in the paper's order, and the ids of those that cannot be."""

    _kind: ClassVar[str] = "prove"
    claims: tuple[ClaimResult, ...]
    unchecked: tuple[str, ...]
    _as_printed: bool = False

    @property
    def holds(self) -> bool:
        """Whether every claim holds: as printed if that was asked, and otherwise as corrected."""
        return not self._as_printed or all(claim.printed == "proved" for claim in self.claims)

    def _fields(self, degrees: bool) -> Json:
        return view.fields(self.claims, self.unchecked)

    def _document(self, look: Look) -> Document:
        return view.document(self.claims, self.unchecked, look)

    def __repr__(self) -> str:
        return f"<Proofs of {counted(len(self.claims), 'claim')}>"


def prove(
    *ids: str | Iterable[str],
    as_printed: bool = False,
    coq: bool = False,
    progress: Callable[[int, int], None] | None = None,
) -> Proofs:
    """Check the paper's claims: those with these ids, or all. `progress` gets (done, total).

    With `coq`, your `coqc` checks the proofs in Coq too. What it compiles is cached.

    >>> [claim] = prove("eq-20").claims
    >>> claim.printed, claim.corrected, dict(claim.counterexample)
    ('refuted', 'proved', {'rho': 2, 'k': 0})
    """
    names = [str(name) for item in ids for name in ([item] if isinstance(item, str) else item)]
    for name in names:
        if name not in CLAIMS and name not in UNCHECKED:
            hint = (
                suggestion(name, (), [*CLAIMS, *UNCHECKED]) or "; `symeuler prove` lists them all"
            )
            raise InputError(f"unknown claim id '{excerpt(name, 40)}'{hint}")
    names = list(dict.fromkeys(names or [*CLAIMS, *UNCHECKED]))
    known = [name for name in names if name in CLAIMS]
    if coq:
        theorems = sorted({theorem for name in known if (theorem := CLAIMS[name].coq)})
        check_theorems(COQ, theorems, progress or (lambda *_: None))
    results = []
    for name in known:
        results.append(ClaimResult(**vars(checked(CLAIMS[name], LIBRARY, bool(coq)))))
        if progress:
            progress(len(results), len(known))
    return Proofs(
        tuple(results), tuple(name for name in names if name in UNCHECKED), bool(as_printed)
    )
