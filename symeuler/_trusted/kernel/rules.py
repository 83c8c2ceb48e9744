"""The rules of proof, and the check of a proof against a statement."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import NoReturn

from symeuler._trusted.kernel.axioms import AXIOMS
from symeuler._trusted.kernel.logic import (
    Clause,
    Context,
    Literal,
    Statement,
    checked,
    checked_clauses,
    compare,
)
from symeuler._trusted.kernel.points import Point, Undefined, roots_of
from symeuler._trusted.kernel.proof_steps import (
    INDUCTION,
    Cofactors,
    Identity,
    Instance,
    Proof,
    Roots,
    Same,
    Signs,
    Step,
    Summand,
    Suppose,
    Trusted,
    Value,
)
from symeuler._trusted.kernel.recurrences import (
    Recurrence,
    checked_system,
    equations,
    require_defined,
)
from symeuler._trusted.kernel.terms import ONE, RHO, ZERO, Atom, Poly, Rejected, Sealed, require


class Theorem(Sealed):
    """A statement that a `Theory` has accepted. There is no other way to make or to copy one."""

    statement: Statement
    uses: frozenset[str]  # directly
    trusts: frozenset[str]  # directly or not

    def __new__(cls, *_: object, **__: object) -> Theorem:
        raise Rejected("only the kernel makes a theorem")

    def __reduce_ex__(self, _: object) -> NoReturn:
        raise Rejected("only the kernel makes a theorem")


def _theorem(statement: Statement, uses: Iterable[str] = (), trusts: Iterable[str] = ()) -> Theorem:
    theorem = object.__new__(Theorem)
    vars(theorem).update(statement=statement, uses=frozenset(uses), trusts=frozenset(trusts))
    return theorem


_AXIOMS = {name: _theorem(axiom.statement) for name, axiom in AXIOMS.items()}


class Theory(Sealed):
    """The axioms, and the definitions and theorems accepted so far."""

    theorems: Mapping[str, Theorem]
    sequences: Mapping[str, Recurrence]
    _theorems: dict[str, Theorem]
    _sequences: dict[str, Recurrence]

    def __init__(self, base: Theory | None = None) -> None:
        """It starts as a copy of the `base`."""
        require(base is None or type(base) is Theory, "a theory can only extend a theory")
        theorems = dict(base.theorems if base else _AXIOMS)
        sequences = dict(base.sequences if base else {})
        vars(self).update(_theorems=theorems, theorems=MappingProxyType(theorems))
        vars(self).update(_sequences=sequences, sequences=MappingProxyType(sequences))

    def _require_new(self, *names: str) -> None:
        for name in names:
            taken = name in self.theorems or name == INDUCTION or names.count(name) > 1
            require(not taken, f"the name {name} is taken")

    def define(self, starts: str, steps: str, system: Sequence[Recurrence]) -> None:
        """Add sequences, and their two equations as theorems of these names."""
        self._require_new(starts, steps)
        system = checked_system(system, self.sequences)
        self._sequences.update({sequence.name: sequence for sequence in system})
        self._theorems.update(zip((starts, steps), map(_theorem, equations(system)), strict=True))

    def accept(self, name: str, statement: Statement, proof: Proof) -> Theorem:
        self._require_new(name)
        self._theorems[name] = self.check(statement, proof)
        return self.theorems[name]

    def check(self, statement: Statement, proof: Proof) -> Theorem:
        hypotheses = tuple(map(checked, statement.hypotheses))
        statement = Statement(hypotheses, checked_clauses(statement.goals))
        require_defined(sorted(statement.atoms()), self.sequences)
        _require_one_kind(statement.atoms())
        witness = Point(proof.witness, self.sequences, proof.shorten)
        require(satisfies(witness, hypotheses), "the witness does not meet the hypotheses")
        k = proof.induction
        if k is not None:
            bounds = [h.poly - h.poly.constant for h in hypotheses if h.relation == ">="]
            require(
                type(k) is Atom and k.integer and k.variable and Poly.of(k) in bounds,
                "induction needs k ≥ a constant",
            )
        check, context = _Check(self, statement, proof), Context()
        for hypothesis in hypotheses:
            context.add([hypothesis])
        check.run(proof.steps, context, statement.goals)
        return _theorem(statement, check.uses, check.trusts)


def _require_one_kind(atoms: Iterable[Atom]) -> None:
    """A point gives values by name, so no name may be both a real variable and a whole one."""
    variables = {atom for atom in atoms if atom.variable}
    names = {atom.name for atom in variables}
    require(len(names) == len(variables), "two variables have one name")


def refutes(point: Point, statement: Statement) -> bool:
    """Whether the hypotheses hold at the point, and a goal is defined there and false."""
    try:
        return satisfies(point, statement.hypotheses) and not all(
            any([point.holds(literal) for literal in goal])  # noqa: C419 (all must be defined)
            for goal in statement.goals
        )
    except Undefined:
        return False


def satisfies(point: Point, literals: Iterable[Literal]) -> bool:
    try:
        return all(map(point.holds, literals))
    except Undefined:
        return False


def consequences(step: Identity | Signs | Suppose | Same | Value | Roots | Trusted) -> list[Clause]:
    """What a step adds to what is known, if it is sound."""
    match step:
        case Identity(poly):
            return [frozenset([compare(poly, "==", 0)])]
        case Suppose(literal, _, conclusions):
            return [clause | {literal.negated()} for clause in conclusions]
        case Same(a, b):
            unequal = (compare(x, "!=", y) for x, y in zip(a.args, b.args, strict=True))
            return [frozenset([compare(Poly.of(a), "==", Poly.of(b)), *unequal])]
        case Value(literal, at):
            elsewhere = (compare(Poly.of(atom), "!=", value) for atom, value in at.items())
            return [frozenset([literal, *elsewhere])]
        case Roots(equation):
            [atom] = equation.poly.atoms
            return [frozenset(compare(Poly.of(atom), "==", r) for r in roots_of(equation.poly))]
    return [frozenset()]


class _Check:
    def __init__(self, theory: Theory, statement: Statement, proof: Proof) -> None:
        self.theory, self.statement = theory, statement
        self.induction, self.shorten = proof.induction, proof.shorten
        self.uses: set[str] = set()
        self.trusts: set[str] = set()
        self._points: dict[Poly | None, Point] = {}  # by the value of ρ

    def run(self, steps: Sequence[Step], context: Context, goals: Sequence[Clause]) -> None:
        for step in steps:
            if not context.contradictory:
                for clause in self._conclusions(step, context):
                    for literal in clause:
                        require_defined(literal.poly.all_atoms, self.theory.sequences)
                    context.add(clause)
        require(all(map(context.knows, goals)), "the steps do not reach the goal")

    def _conclusions(self, step: Step, context: Context) -> list[Clause]:
        match step:
            case Instance(name, values):
                return self._instance(name, _checked_values(values))
            case Identity(poly, cofactors):
                require(
                    _combination(cofactors, context) == Poly.of(poly), "an identity does not hold"
                )
                return consequences(Identity(poly, ()))
            case Signs(products, cofactors):
                parts = [_product(p, context) for p in products]
                require(
                    sum((poly for poly, _ in parts), ZERO) == _combination(cofactors, context),
                    "a sign certificate does not add up",
                )
                require(any(strict for _, strict in parts), "no product is strictly positive")
                return [frozenset()]
            case Suppose(literal, steps, conclusions):
                inner, conclusions = Context(context), checked_clauses(conclusions)
                inner.add([checked(literal)])
                self.run(steps, inner, conclusions)
                return consequences(Suppose(literal, (), conclusions))
            case Same(a, b):
                alike = type(a) is type(b) is Atom and a.name == b.name
                require(alike and 0 < len(a.args) == len(b.args), "these are not one function")
                return consequences(Same(a, b))
            case Value(literal, at):
                at = _checked_values(at, RHO)
                require(self._holds_at(checked(literal), at), "a value is not as stated")
                return consequences(Value(literal, at))
            case Roots(equation):
                known = checked(equation).relation == "==" and context.is_true(equation)
                require(known and len(equation.poly.atoms) == 1, "no such equation is known")
                return consequences(Roots(equation))
            case Trusted(reason):
                self.trusts.add(str(reason))
                return [frozenset()]
        raise Rejected("no such rule")

    def _holds_at(self, literal: Literal, at: Mapping[Atom, Poly]) -> bool:
        _require_one_kind(literal.poly.all_atoms | at.keys())
        try:
            values = {atom.name: Point({}).value(value) for atom, value in at.items()}
        except Undefined:
            return False
        rho = at.get(min(RHO.atoms))
        if rho not in self._points:
            start = {} if rho is None else {"rho": values["rho"]}
            self._points[rho] = Point(start, self.theory.sequences, self.shorten)
        return satisfies(self._points[rho].moved(values), [literal])

    def _instance(self, name: str, values: Mapping[Atom, Poly]) -> list[Clause]:
        if name == INDUCTION:  # a counterexample with the least k would make a lower k none
            k = self.induction
            drop = ZERO if k is None else Poly.of(k) - values.get(k, Poly.of(k))
            require(not drop.atoms and drop.constant > 0, "induction gives only k − 1, k − 2, …")
            return self.statement.clauses(values)
        require(name in self.theory.theorems, f"{name} is not an accepted theorem")
        theorem = self.theory.theorems[name]
        self.uses.add(name)
        self.trusts |= theorem.trusts
        return theorem.statement.clauses(values)


def _checked_values(values: Mapping[Atom, Poly], also: Poly = ZERO) -> dict[Atom, Poly]:
    values = dict(values)
    for atom, value in values.items():
        require(type(atom) is Atom and type(value) is Poly, "a value must be a term, for an atom")
        require(atom.variable or atom in also.atoms, "only a variable can be given a value")
        require(value.is_integer() or not atom.integer, "a whole number is needed")
    return values


def _combination(cofactors: Cofactors, context: Context) -> Poly:
    result = ZERO
    for cofactor, fact in cofactors:
        known = checked(fact).relation == "==" and context.is_true(fact)
        require(known, "an equation used is not known")
        result += fact.poly * cofactor
    return result


def _product(product: Summand, context: Context) -> tuple[Poly, bool]:
    """Its value, and whether it is strictly positive."""
    root, weight = Poly.of(product.root), Poly.of(product.weight)
    require(not weight.atoms and weight.constant > 0, "a weight is not positive")
    result, strict = root * root * weight, root == ONE
    for fact in product.facts:
        known = checked(fact).relation != "==" and context.is_true(fact)
        require(known, "a sign used is not known")
        result *= fact.poly * fact.poly if fact.relation == "!=" else fact.poly
        strict &= fact.relation != ">="
    return result, strict
