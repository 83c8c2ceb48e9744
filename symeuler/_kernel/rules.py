"""The rules of proof, and the check of a proof against a statement."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from symeuler._kernel.axioms import AXIOMS
from symeuler._kernel.logic import Clause, Context, Literal, Statement, compare
from symeuler._kernel.points import Point, Undefined
from symeuler._kernel.terms import ONE, ZERO, Atom, Poly

INDUCTION = "induction"  # the name under which a statement may be used for k − 1
Cofactors = tuple[tuple[Poly, Literal], ...]  # multiples of known equations


class Rejected(Exception):
    """The certificate does not prove the statement."""


@dataclass(frozen=True)
class Instance:
    """An axiom or an accepted theorem, with values for its variables."""

    name: str
    values: Mapping[Atom, Poly]


@dataclass(frozen=True)
class Identity:
    """poly = 0, because it is a sum of multiples of known equations."""

    poly: Poly
    cofactors: Cofactors


@dataclass(frozen=True)
class Product:
    """weight × root² × the facts, where a fact p ≠ 0 stands for p²."""

    weight: Fraction
    facts: tuple[Literal, ...] = ()
    root: Poly = ONE


@dataclass(frozen=True)
class Signs:
    """A contradiction: products of known signs, one strictly positive, add up to a known 0."""

    products: tuple[Product, ...]
    cofactors: Cofactors


@dataclass(frozen=True)
class Suppose:
    """If `literal`, then each of the conclusions. The empty clause says that it is impossible."""

    literal: Literal
    steps: tuple[Step, ...]
    conclusions: tuple[Clause, ...] = (frozenset(),)


@dataclass(frozen=True)
class Value:
    """A literal without variables, decided by the exact number engine."""

    literal: Literal


@dataclass(frozen=True)
class Trusted:
    """A contradiction that the kernel does not check. The theorem carries the reason for ever."""

    reason: str


Step = Instance | Identity | Signs | Suppose | Value | Trusted


@dataclass(frozen=True)
class Proof:
    steps: tuple[Step, ...]
    witness: Point  # where the hypotheses hold, so that the statement is not empty
    induction: Atom | None = None


@dataclass(frozen=True)
class Theorem:
    statement: Statement
    uses: frozenset[str] = frozenset()  # directly
    trusts: frozenset[str] = frozenset()  # directly or not


class Theory:
    """The axioms, and the theorems accepted so far."""

    def __init__(self) -> None:
        self.theorems = {name: Theorem(axiom.statement) for name, axiom in AXIOMS.items()}

    def accept(self, name: str, statement: Statement, proof: Proof) -> Theorem:
        _require(name not in self.theorems and name != INDUCTION, f"the name {name} is taken")
        self.theorems[name] = self.check(statement, proof)
        return self.theorems[name]

    def check(self, statement: Statement, proof: Proof) -> Theorem:
        _require(_satisfies(proof.witness, statement), "the witness does not meet the hypotheses")
        k = proof.induction
        if k is not None:
            bounds = [h.poly - h.poly.constant for h in statement.hypotheses if h.relation == ">="]
            _require(
                k.integer and k.variable and Poly.of(k) in bounds, "induction needs k ≥ a constant"
            )
        check, context = _Check(self, statement, k), Context()
        for hypothesis in statement.hypotheses:
            context.add([hypothesis])
        check.run(proof.steps, context, statement.goals)
        return Theorem(statement, frozenset(check.uses), frozenset(check.trusts))


def refutes(point: Point, statement: Statement) -> bool:
    """Whether the hypotheses hold at the point, and a goal is defined there and false."""
    try:
        return _satisfies(point, statement) and not all(
            any([point.holds(literal) for literal in goal])  # noqa: C419 (all must be defined)
            for goal in statement.goals
        )
    except Undefined:
        return False


def _satisfies(point: Point, statement: Statement) -> bool:
    try:
        return all(map(point.holds, statement.hypotheses))
    except Undefined:
        return False


def _require(condition: bool, complaint: str) -> None:
    if not condition:
        raise Rejected(complaint)


class _Check:
    def __init__(self, theory: Theory, statement: Statement, induction: Atom | None) -> None:
        self.theory, self.statement, self.induction = theory, statement, induction
        self.uses: set[str] = set()
        self.trusts: set[str] = set()

    def run(self, steps: Sequence[Step], context: Context, goals: Sequence[Clause]) -> None:
        for step in steps:
            if not context.contradictory:
                for clause in self._conclusions(step, context):
                    context.add(clause)
        _require(all(map(context.knows, goals)), "the steps do not reach the goal")

    def _conclusions(self, step: Step, context: Context) -> list[Clause]:
        match step:
            case Instance(name, values):
                return self._instance(name, values)
            case Identity(poly, cofactors):
                _require(poly == _combination(cofactors, context), "an identity does not hold")
                return [frozenset([compare(poly, "==", 0)])]
            case Signs(products, cofactors):
                total = sum((_product(p, context) for p in products), ZERO)
                _require(
                    total == _combination(cofactors, context), "a sign certificate does not add up"
                )
                strict = (
                    p.root == ONE and all(f.relation != ">=" for f in p.facts) for p in products
                )
                _require(any(strict), "no product is strictly positive")
                return [frozenset()]
            case Suppose(literal, steps, conclusions):
                inner = Context(context)
                inner.add([literal])
                self.run(steps, inner, conclusions)
                return [clause | {literal.negated()} for clause in conclusions]
            case Value(literal):
                _require(
                    _satisfies(Point({}), Statement((literal,), ())), "a value is not as stated"
                )
                return [frozenset([literal])]
            case Trusted(reason):
                self.trusts.add(reason)
                return [frozenset()]
        raise Rejected("no such rule")

    def _instance(self, name: str, values: Mapping[Atom, Poly]) -> list[Clause]:
        for atom, value in values.items():
            _require(atom.variable, "only a variable can be given a value")
            _require(value.is_integer() or not atom.integer, "a whole number is needed")
        if name == INDUCTION:  # a counterexample with the least k would make k − 1 none
            k = self.induction
            _require(
                k is not None and values.get(k) == Poly.of(k) - 1, "induction gives only k − 1"
            )
            return self.statement.clauses(values)
        _require(name in self.theory.theorems, f"{name} is not an accepted theorem")
        self.uses.add(name)
        self.trusts |= self.theory.theorems[name].trusts
        return self.theory.theorems[name].statement.clauses(values)


def _combination(cofactors: Cofactors, context: Context) -> Poly:
    for _, fact in cofactors:
        _require(fact.relation == "==" and context.is_true(fact), "an equation used is not known")
    return sum((cofactor * fact.poly for cofactor, fact in cofactors), ZERO)


def _product(product: Product, context: Context) -> Poly:
    _require(product.weight > 0, "a weight is not positive")
    result = product.root * product.root * product.weight
    for fact in product.facts:
        _require(fact.relation != "==" and context.is_true(fact), "a sign used is not known")
        result *= fact.poly * fact.poly if fact.relation == "!=" else fact.poly
    return result
