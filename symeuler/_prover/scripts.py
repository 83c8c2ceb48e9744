"""This is the vocabulary of `proofs/`: claims, lemmas, counterexamples and steps of a script."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from symeuler._trusted.kernel.recurrences import Recurrence


@dataclass(frozen=True)
class Use:
    """This step applies a lemma, with the text of a value for each of some variables."""

    name: str
    values: Mapping[str, str]


@dataclass(frozen=True)
class Have:
    """This step establishes a fact on the way."""

    fact: str


@dataclass(frozen=True)
class When:
    """This step settles the lemma under a condition, by a script of its own."""

    condition: str
    script: Sequence[Tactic]


@dataclass(frozen=True)
class MeanValueOf:
    """This step is the mean value theorem for a term in t. It names the point between c."""

    term: str
    low: str
    high: str


Tactic = Use | Have | When | MeanValueOf


def use(name: str, **values: str) -> Use:
    """Apply an axiom or an earlier lemma; "induction" is the lemma itself, one index down."""
    return Use(name, values)


def have(fact: str) -> Have:
    """Establish a fact on the way, by the automatic search."""
    return Have(fact)


def mean_value(term: str, low: str, high: str) -> MeanValueOf:
    """Apply the mean value theorem to a term in t. What follows may speak of the point c."""
    return MeanValueOf(term, low, high)


def when(condition: str, *script: Tactic) -> When:
    """Settle the lemma in this case. What follows may assume the opposite."""
    return When(condition, script)


@dataclass(frozen=True, kw_only=True)
class Definition:
    """A definition gives sequences, and the name and the wording of each of their two equations."""

    starts: tuple[str, str]
    steps: tuple[str, str]
    system: Sequence[Recurrence]
    is_run: bool = True  # whether the search takes steps of it, and does not leave it to lemmas

    @property
    def equation_names(self) -> tuple[str, str]:
        """Return the names of the equations for the first terms, and for the step."""
        return self.starts[0], self.steps[0]


class Role(Enum):
    """A role says what the search does with a lemma, when it meets a term that calls for it."""

    DEFINES = auto()  # its conclusions are added, since they say what the term is
    REWRITES = auto()  # it gives the term a simpler value, which is put in
    BOUNDS = auto()  # it is tried when the sign or the range of the term is wanted
    IN_DELTA = auto()  # it gives the value of a function of ρ, by δ
    IN_RHO = auto()  # it gives the value of a function of δ, by ρ
    IN_REALS = auto()  # it gives the value of a term of a sequence, as a function of a real index


class Trigger(NamedTuple):
    """A trigger says which terms call for a lemma. Their variables are those of the lemma."""

    role: Role
    terms: tuple[str, ...]


def defines(*terms: str) -> Trigger:
    return Trigger(Role.DEFINES, terms)


def rewrites(*terms: str) -> Trigger:
    return Trigger(Role.REWRITES, terms)


def bounds(*terms: str) -> Trigger:
    return Trigger(Role.BOUNDS, terms)


def in_delta(*terms: str) -> Trigger:
    return Trigger(Role.IN_DELTA, terms)


def in_rho(*terms: str) -> Trigger:
    return Trigger(Role.IN_RHO, terms)


def in_reals(*terms: str) -> Trigger:
    return Trigger(Role.IN_REALS, terms)


@dataclass(frozen=True)
class Assertion:
    """An assertion says that `show` holds wherever `given` does.

    The names k, n and m are whole, and every other free name is real. `where` defines names, in
    order. The hypothesis ρ ≠ 0 is added where z, f, δ, β or k̄ occurs.
    """

    show: str | Sequence[str]
    given: Sequence[str] = ()
    where: Mapping[str, str] = field(default_factory=dict)
    at: Mapping[str, str] = field(default_factory=dict)  # a point, where one is not easily found

    @property
    def conclusions(self) -> Sequence[str]:
        """Return what is to be shown as a list, even if it is one text."""
        if isinstance(self.show, str):
            return [self.show]
        return self.show


@dataclass(frozen=True, kw_only=True)
class Lemma(Assertion):
    """A lemma is an assertion to be proved. Its `at` is a point that meets the hypotheses."""

    name: str
    note: str = ""
    script: Sequence[Tactic] = ()
    induction: str | None = None
    calls: Sequence[Trigger] = ()
    reason: str = ""  # by which a proof cites it, if its hypotheses alone do not explain it
    since: str = ""  # inequalities that explain it to a reader, better than its hypotheses do
    is_routine: bool = False  # whether a proof that is told for a reader leaves it out


@dataclass(frozen=True, kw_only=True)
class Counterexample(Assertion):
    """A counterexample is an assertion to be refuted at the point `at`."""

    note: str = ""


@dataclass(frozen=True, kw_only=True)
class Claim:
    """A claim is something that the paper says, with what proves it.

    If it has a counterexample, the lemmas and Coq prove its correction. In its sentences, a formula
    stands between backticks, and an id between braces.
    """

    id: str
    place: str
    says: str
    lemmas: Sequence[Lemma] = ()
    coq: str | None = None  # a statement of `Statements.v`
    counterexample: Counterexample | None = None
    correction: str = ""
    remark: str = ""


@dataclass(frozen=True)
class Unchecked:
    """This is a claim of the paper that is not checked, with the reason why not."""

    id: str
    place: str
    says: str
    reason: str
