"""`prove` has the kernel check the paper's claims."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import TYPE_CHECKING, ClassVar

from symeuler._commands.common.progress import ignore_progress
from symeuler._commands.common.result import Result
from symeuler._commands.common.views import Json, Look
from symeuler._commands.prove import prove_view as view
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._prover.claims import Checked, checked
from symeuler._prover.coq.development import check_kernel, check_theorems
from symeuler._trusted.errors import InputError, counted, excerpt
from symeuler._trusted.syntax.suggestions import suggestion
from symeuler.proofs import CLAIMS, COQ, LIBRARY, UNCHECKED

if TYPE_CHECKING:
    from sympy import Expr

_LONGEST_SHOWN_ID = 40  # characters of an unknown id in a message


@dataclass(frozen=True)
class ClaimResult(Checked):
    """This is the outcome for one claim.

    If `printed` is "refuted", `corrected` is "proved". Otherwise `corrected` is None.
    """

    @property
    def statement(self) -> str:
        """Return what was checked: the statement in Coq if there is one, and else the kernel's."""
        return view.formal_statement(CLAIMS[self.id])

    @property
    def coq(self) -> Mapping[str, str | bool] | None:
        """Return its `theorem` in Coq, and whether that was `checked` in this run, or None."""
        found = view.coq_fields(self)
        if found is None:
            return None
        return MappingProxyType(found)

    @property
    def counterexample(self) -> Mapping[str, Expr] | None:
        """Return SymPy values by name, if the claim is refuted as printed."""
        example = CLAIMS[self.id].counterexample
        if example is None:
            return None
        values = LIBRARY.point_of(example).values
        return MappingProxyType({name: to_sympy(x) for name, x in values.items()})


@dataclass(frozen=True, eq=False, repr=False)
class Proofs(Result):
    """This holds the claims that were checked, and the ids of those that cannot be."""

    _kind: ClassVar[str] = "prove"
    claims: tuple[ClaimResult, ...]
    unchecked: tuple[str, ...]
    _as_printed: bool = False

    @property
    def holds(self) -> bool:
        """Say whether every claim holds: as printed if that was asked, and else as corrected."""
        if not self._as_printed:
            return True  # a correction that the kernel rejects raises an error instead
        return all(claim.printed == "proved" for claim in self.claims)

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

    With `coq`, your `coqc` checks the proofs in Coq too, and the kernel's axioms. What it
    compiles is cached.

    >>> [claim] = prove("eq-20").claims
    >>> claim.printed, claim.corrected, dict(claim.counterexample)
    ('refuted', 'proved', {'rho': 2, 'k': 0})
    """
    names = _claim_ids(ids)
    if progress is None:
        progress = ignore_progress
    claims = [CLAIMS[name] for name in names if name in CLAIMS]
    if coq:
        theorems = {claim.coq for claim in claims if claim.coq}
        check_theorems(COQ, sorted(theorems), progress)
        check_kernel(COQ)
    results = []
    for claim in claims:
        outcome = checked(claim, LIBRARY, bool(coq))
        results.append(ClaimResult(**vars(outcome)))
        progress(len(results), len(claims))
    unchecked = tuple(name for name in names if name in UNCHECKED)
    return Proofs(tuple(results), unchecked, bool(as_printed))


def _claim_ids(given: Iterable[str | Iterable[str]]) -> list[str]:
    """Return each id that is given once or, if none is given, all in the paper's order."""
    names: list[str] = []
    for item in given:
        if isinstance(item, str):
            names.append(item)
        else:
            names += map(str, item)
    all_names = [*CLAIMS, *UNCHECKED]
    if not names:
        return all_names
    for name in names:
        if name not in all_names:
            hint = suggestion(name, (), all_names)
            if not hint:
                hint = "; `symeuler prove` lists them all"
            raise InputError(f"unknown claim id '{excerpt(name, _LONGEST_SHOWN_ID)}'{hint}")
    return list(dict.fromkeys(names))
