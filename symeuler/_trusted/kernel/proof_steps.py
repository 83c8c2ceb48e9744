"""The steps of a proof are plain data, which anyone may make and only `rules` gives a meaning."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from symeuler._trusted.exact import Real
from symeuler._trusted.kernel.box_rule import Ends
from symeuler._trusted.kernel.logic import Clause, Literal
from symeuler._trusted.kernel.points import Shorten
from symeuler._trusted.kernel.terms import ONE, Atom, Poly

INDUCTION = "induction"  # the name under which a statement may be used for a lower k
Cofactors = tuple[tuple[Poly, Literal], ...]  # multiples of known equations


@dataclass(frozen=True)
class Instance:
    """This step cites an axiom or an accepted theorem, with values for its variables."""

    name: str
    values: Mapping[Atom, Poly]


@dataclass(frozen=True)
class Identity:
    """This step shows poly = 0, because it is a sum of multiples of known equations."""

    poly: Poly
    cofactors: Cofactors


@dataclass(frozen=True)
class Summand:
    """A summand is weight × root² × the facts, where a fact p ≠ 0 stands for p²."""

    weight: Fraction
    facts: tuple[Literal, ...] = ()
    root: Poly = ONE


@dataclass(frozen=True)
class Signs:
    """This step is a contradiction: products of known signs add up to a known 0.

    No product is negative, and one is strictly positive. This is a certificate of the kind that the
    Positivstellensatz gives. For example, x > 0 and −x ≥ 0 add up to 0 > 0.
    """

    products: tuple[Summand, ...]
    cofactors: Cofactors


@dataclass(frozen=True)
class Suppose:
    """This step supposes the literal, and its own steps then reach each of the conclusions.

    The empty clause, as a conclusion, says that the literal is impossible.
    """

    literal: Literal
    steps: tuple[Step, ...]
    conclusions: tuple[Clause, ...] = (frozenset(),)


@dataclass(frozen=True)
class Same:
    """Two values of one function are equal if their arguments are."""

    left: Atom
    right: Atom


@dataclass(frozen=True)
class Value:
    """The number engine finds the literal true, where ρ and variables equal these constants."""

    literal: Literal
    at: Mapping[Atom, Poly] = field(default_factory=dict)


@dataclass(frozen=True)
class Roots:
    """An atom that is known to solve a polynomial equation is one of its real roots."""

    equation: Literal


@dataclass(frozen=True)
class MeanValue:
    """This step is the mean value theorem for a term in `variable`, from `low` to `high`.

    `between` is a new variable, which names the point whose existence the theorem gives.
    """

    poly: Poly
    variable: Atom
    low: Poly
    high: Poly
    between: Atom


@dataclass(frozen=True)
class OnBox:
    """Interval arithmetic, with Taylor forms of this order, finds the term positive on a box."""

    poly: Poly
    ends: Ends
    order: int


@dataclass(frozen=True)
class Trusted:
    """A contradiction that the kernel does not check. The theorem carries the reason for ever."""

    reason: str


Step = Instance | Identity | Signs | Suppose | Same | Value | Roots | MeanValue | OnBox | Trusted


@dataclass(frozen=True)
class Proof:
    """A proof is a list of steps, each of which adds to what is known, until the goals are."""

    steps: tuple[Step, ...]
    witness: Mapping[str, Real]  # where the hypotheses hold, so that the statement is not empty
    induction: Atom | None = None  # the whole variable k, in a proof by induction
    shorten: Shorten | None = None  # see `Point`
