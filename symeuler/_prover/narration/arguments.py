"""A fact holds by an argument, which is one of the few ideas that the search's methods have.

For example, sin x ≥ x·cos x on (0, π) is `Monotonic`: the difference is 0 at 0, and its slope is
the fact x·sin x ≥ 0. That is a `Combination` of the facts x > 0, which is `Given`, and sin x > 0,
which is a `Citation`. All terms here are in the variables that the reader sees.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.proof_steps import OnBox
from symeuler._trusted.kernel.terms import Atom, Poly


class Fact:
    """A fact says that one of its literals holds. With none, it is a contradiction.

    Its argument is read when it is first wanted, since most are never told.
    """

    def __init__(self, literals: Sequence[Literal], read: Callable[[], Argument]) -> None:
        self.literals = tuple(literals)
        self._read = read

    @property
    def literal(self) -> Literal:
        """Return the literal of a fact that has no alternatives."""
        [literal] = self.literals
        return literal

    def is_an_equation(self) -> bool:
        return len(self.literals) == 1 and self.literal.relation == "=="

    @cached_property
    def argument(self) -> Argument:
        return self._read()


@dataclass(frozen=True)
class Given:
    """The fact is a hypothesis, or has been supposed."""


@dataclass(frozen=True)
class Citation:
    """A lemma, an axiom, a definition or the induction hypothesis gives the fact."""

    name: str
    values: Mapping[Atom, Poly]  # of its variables
    needs: Sequence[Fact]  # its hypotheses


@dataclass(frozen=True)
class ByClaim:
    """A claim that the search proved on its way gives the fact.

    The claim's own `goals` follow from its `hypotheses`, once its `letters` stand for their values.
    The fact is `scale` times the goal at this `place`, unless rounding was needed.
    """

    name: str
    needs: Sequence[Fact]
    letters: Mapping[Atom, Poly]
    hypotheses: Sequence[Literal]
    goals: Sequence[Fact]
    place: int
    scale: Fraction | None
    induction: Induction | None
    is_general: bool  # whether it is used as it stands, with no value for any variable

    @property
    def goal(self) -> Fact:
        return self.goals[self.place]


@dataclass(frozen=True)
class Induction:
    """An induction on `index` starts at `first`, and takes `order` earlier cases in its step."""

    index: Atom
    first: int
    order: int


@dataclass(frozen=True)
class ProductOfFacts:
    """This is weight × root² × the terms of some facts, where a fact p ≠ 0 stands for p²."""

    weight: Fraction
    facts: Sequence[Fact]
    root: Poly


@dataclass(frozen=True)
class Combination:
    """By the equations, `term` is the sum of the `products` over the sum of the `divisor`.

    This is factoring, expanding about bounds, completing a square, and adding inequalities.
    """

    term: Poly
    products: Sequence[ProductOfFacts]
    divisor: Sequence[ProductOfFacts]
    equations: Sequence[Fact]


@dataclass(frozen=True)
class Computation:
    """The fact is an equation, which follows from other equations by algebra."""

    equations: Sequence[Fact]


@dataclass(frozen=True)
class Consequence:
    """The fact follows from these others by logic alone."""

    facts: Sequence[Fact]


@dataclass(frozen=True)
class Case:
    """In a case, the fact holds under a condition."""

    condition: Literal
    fact: Fact


@dataclass(frozen=True)
class Cases:
    """The fact holds in each case. A single case denies one of the fact's alternatives."""

    cases: Sequence[Case]
    hypotheses: Sequence[Literal]  # of the statement whose range is split


@dataclass(frozen=True)
class Contradiction:
    """The products add up to 0 and one is positive or, with none, the facts exclude each other.

    That proves the denial of what was `supposed`. With nothing supposed, the case cannot occur.
    """

    supposed: Literal | None
    facts: Sequence[Fact]
    products: Sequence[ProductOfFacts] = ()
    equations: Sequence[Fact] = ()


@dataclass(frozen=True)
class Monotonic:
    """The term has its sign at one end, and its slope in the variable keeps it so from there.

    A fact is None if its term is a mere number.
    """

    term: Poly
    variable: Atom
    end: Poly
    at_end: Fact | None
    derivative: Poly
    slope: Fact | None

    def places(self) -> list[Poly]:
        return [self.end]


@dataclass(frozen=True)
class Concave:
    """The term is not negative at two ends, and its second derivative is not positive between."""

    term: Poly
    variable: Atom
    ends: Sequence[tuple[Poly, Fact | None]]
    second_derivative: Poly
    bend: Fact | None

    def places(self) -> list[Poly]:
        return [end for end, _ in self.ends]


@dataclass(frozen=True)
class Subdivision:
    """Interval arithmetic finds the term positive on a box. `names` has its variables as shown."""

    box: OnBox
    names: Mapping[Atom, Poly]


@dataclass(frozen=True)
class Evaluation:
    """The fact is about numbers, which are worked out exactly."""


@dataclass(frozen=True)
class BySolver:
    """The fact rests on the answer of z3."""


Argument = (
    Given
    | Citation
    | ByClaim
    | Combination
    | Computation
    | Consequence
    | Cases
    | Contradiction
    | Monotonic
    | Concave
    | Subdivision
    | Evaluation
    | BySolver
)


def facts_in(products: Sequence[ProductOfFacts]) -> list[Fact]:
    """Return the facts of some products, each once."""
    facts: list[Fact] = []
    for product in products:
        facts += product.facts
    return list(dict.fromkeys(facts))
