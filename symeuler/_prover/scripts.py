"""This is the vocabulary of `proofs/`: claims, lemmas, counterexamples and steps of a script."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.terms import Poly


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

    @property
    def equation_names(self) -> tuple[str, str]:
        """Return the names of the equations for the first terms, and for the step."""
        return self.starts[0], self.steps[0]


class Tool(Enum):
    """A tool is a kind of lemma that the automatic search can use, if its library names one."""

    INVERSE_POSITIVE = auto()  # x > 0 gives 1/x > 0
    ROOT_POSITIVE = auto()  # x > 0 gives √x > 0
    ROOT_IS = auto()  # y² = x and y ≥ 0 give √x = y
    ABS_IS = auto()  # y² = x² and y ≥ 0 give |x| = y
    ACOS_IS = auto()  # cos y = x and 0 ≤ y ≤ π give acos x = y
    HALF_TURNS = auto()  # sin nπ = 0
    ABOUT_DELTA = auto()
    ABOUT_KBAR = auto()
    Z_CLOSED_FORM = auto()  # in k
    F_CLOSED_FORM = auto()
    SINE_SIGN = auto()  # of sin nδ, for some range of n; the strongest comes first
    COSINE_SIGN = auto()
    SINE_RANGE = auto()  # the sign of sin x, for x in some half-turn; the strongest comes first
    COSINE_RANGE = auto()
    EXACT_VALUES = auto()  # of the cosine and sine of an x that is a simple part of π
    ARC_SINE = auto()  # sin(acos x) ≥ 0
    ARC_COTANGENT = auto()  # the cotangent of acos(x/√(1 + x²)) is x
    COSINE_ORDER = auto()  # what x < y, or x ≤ y, says of their cosines
    SINE_ORDER = auto()
    COTANGENT_ORDER = auto()  # the same, if x has the cotangent p, or y has
    KBAR_AT_LEAST = auto()  # what a bound n on k̄ says of δ
    KBAR_AT_MOST = auto()
    DELTA_ESTIMATES = auto()
    PI_ROUGHLY = auto()
    ARC_SIDE = auto()  # acos x beside π/2, from the sign of x
    COSINE_ABOVE = auto()  # 1 − x²/2
    WAVE_BOUNDS = auto()
    LIPSCHITZ = auto()  # for x ≤ y
    POWER_FACTS = auto()  # of xⁿ
    CHEBYSHEV = auto()  # at cos t


@dataclass(frozen=True)
class Assertion:
    """An assertion says that `show` holds wherever `given` does.

    The names k, n and m are whole, and every other free name is real. `where` defines names, in
    order. The hypothesis ρ ≠ 0 is added where z, f, δ, β or k̄ occurs.
    """

    show: str | Sequence[str]
    given: Sequence[str] = ()
    where: Mapping[str, str | Poly] = field(default_factory=dict)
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
    serves_as: Tool | None = None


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
