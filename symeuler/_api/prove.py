"""`prove`: the paper's claims, checked by the kernel."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, ClassVar

from symeuler._api.result import Json, Result
from symeuler._document import Document
from symeuler._errors import InputError, excerpt
from symeuler._forms import to_sympy, to_text
from symeuler._kernel.rules import refutes
from symeuler._kernel.terms import Rejected
from symeuler._syntax.hints import suggestion
from symeuler._views import prove as proof_text
from symeuler.proofs import CLAIMS, LIBRARY, UNCHECKED


@dataclass(frozen=True)
class ClaimResult:
    """One claim. If `printed` is "refuted", `corrected` is "proved"; otherwise it is None."""

    id: str
    printed: str
    corrected: str | None
    trusts: tuple[str, ...]  # the steps that the kernel did not check

    @property
    def counterexample(self) -> Mapping[str, Any] | None:
        """SymPy values by name, if the claim is refuted as printed."""
        example = CLAIMS[self.id].counterexample
        return example and MappingProxyType(
            {n: to_sympy(x) for n, x in LIBRARY.point_of(example).values.items()}
        )

    def _json(self) -> Json:
        claim = CLAIMS[self.id]
        example = claim.counterexample
        return {
            "id": self.id,
            "place": claim.place,
            "says": claim.says.replace("`", ""),
            "printed": self.printed,
            "corrected": self.corrected,
            "correction": claim.correction.replace("`", "") or None,
            "counterexample": example
            and {n: to_text(x) for n, x in LIBRARY.point_of(example).values.items()},
            "trusts": list(self.trusts),
        }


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

    def _fields(self) -> Json:
        return {
            "claims": [claim._json() for claim in self.claims],
            "unchecked": [vars(UNCHECKED[name]).copy() for name in self.unchecked],
        }

    def _document(self, long: bool = False, degrees: bool = False) -> Document:
        if len(self.claims) == 1 and not self.unchecked:
            return proof_text.proof(self.claims[0])
        return proof_text.summary(self.claims, self.unchecked)

    def __repr__(self) -> str:
        return f"<Proofs of {len(self.claims)} claims>"


def prove(
    *ids: str | Iterable[str],
    as_printed: bool = False,
    progress: Callable[[int, int], None] | None = None,
) -> Proofs:
    """Check the paper's claims: those with these ids, or all. `progress` gets (done, total).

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
    checked = [name for name in names if name in CLAIMS]
    results = []
    for name in checked:
        results.append(_checked(name))
        if progress:
            progress(len(results), len(checked))
    return Proofs(
        tuple(results), tuple(name for name in names if name in UNCHECKED), bool(as_printed)
    )


def _checked(name: str) -> ClaimResult:
    claim = CLAIMS[name]
    trusts = [
        *claim.trusts,
        *(t for lemma in claim.lemmas for t in sorted(LIBRARY.theorem(lemma.name).trusts)),
    ]
    trusts += [trust for other in claim.relies_on for trust in _checked(other).trusts]
    example = claim.counterexample
    if example and not refutes(LIBRARY.point_of(example), LIBRARY.statement_of(example)):
        raise Rejected(f"the counterexample of {name} is none")
    printed, corrected = ("refuted", "proved") if example else ("proved", None)
    return ClaimResult(name, printed, corrected, tuple(dict.fromkeys(trusts)))
