"""This module holds the rules of proof, and checks a proof against a statement."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from types import MappingProxyType
from typing import NamedTuple, NoReturn

from symeuler._trusted import limits
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.kernel.axioms import AXIOMS
from symeuler._trusted.kernel.box_rule import box_clause, parts_needed
from symeuler._trusted.kernel.calculus import is_differentiable, mean_value
from symeuler._trusted.kernel.evaluation import Undefined
from symeuler._trusted.kernel.logic import (
    Clause,
    Context,
    Literal,
    Statement,
    checked,
    checked_clauses,
    compare,
)
from symeuler._trusted.kernel.points import Point, roots_of
from symeuler._trusted.kernel.proof_steps import (
    INDUCTION,
    Cofactors,
    Identity,
    Instance,
    MeanValue,
    OnBox,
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
from symeuler._trusted.kernel.terms import (
    ONE,
    RHO,
    ZERO,
    Atom,
    Poly,
    Rejected,
    Sealed,
    metered,
    require,
)


class Postulate(NamedTuple):
    """A postulate is a statement that a theory has taken without proof, under a name."""

    name: str
    statement: Statement


class Theorem(Sealed):
    """A theorem is a statement that a `Theory` has accepted. Nothing else makes or copies one."""

    statement: Statement
    uses: frozenset[str]  # the axioms and theorems that its proof cites
    trusts: frozenset[str]  # the reasons of the unchecked steps that it rests on, at any depth
    postulates: frozenset[Postulate]  # that it rests on, at any depth

    def __new__(cls, *_: object, **__: object) -> Theorem:
        raise Rejected("only the kernel makes a theorem")

    def __reduce_ex__(self, _: object) -> NoReturn:
        raise Rejected("only the kernel makes a theorem")


def _theorem(
    statement: Statement,
    uses: Iterable[str] = (),
    trusts: Iterable[str] = (),
    postulates: Iterable[Postulate] = (),
) -> Theorem:
    theorem = object.__new__(Theorem)
    vars(theorem).update(statement=statement, uses=frozenset(uses), trusts=frozenset(trusts))
    vars(theorem).update(postulates=frozenset(postulates))
    return theorem


_AXIOMS = {name: _theorem(axiom.statement) for name, axiom in AXIOMS.items()}


class Theory(Sealed):
    """A theory holds the axioms, and the definitions and theorems accepted so far."""

    theorems: Mapping[str, Theorem]
    sequences: Mapping[str, Recurrence]
    _theorems: dict[str, Theorem]
    _sequences: dict[str, Recurrence]

    def __init__(self, base: Theory | None = None) -> None:
        """Start with the axioms, or with a copy of the `base`."""
        require(base is None or type(base) is Theory, "a theory can only extend a theory")
        if base is None:
            theorems = dict(_AXIOMS)
            sequences = {}
        else:
            theorems = dict(base.theorems)
            sequences = dict(base.sequences)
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
        about_starts, about_steps = equations(system)
        self._theorems[starts] = _theorem(about_starts)
        self._theorems[steps] = _theorem(about_steps)

    def postulate(self, name: str, statement: Statement) -> None:
        """Take a statement without proof. Each theorem that rests on it carries it for ever."""
        self._require_new(name)
        statement = _checked_statement(statement, self.sequences)
        self._theorems[name] = _theorem(statement, postulates=[Postulate(name, statement)])

    def accept(self, name: str, statement: Statement, proof: Proof) -> Theorem:
        """Check the proof, and keep the theorem under a name by which later proofs cite it."""
        self._require_new(name)
        self._theorems[name] = self.check(statement, proof)
        return self.theorems[name]

    def check(self, statement: Statement, proof: Proof) -> Theorem:
        """Return the statement as a theorem if the proof proves it, and otherwise raise Rejected.

        The hypotheses are known at the start, each step adds clauses, and at the end every goal
        must be known. To prove x² + 1 > 0, suppose that −x² − 1 ≥ 0. Adding x² ≥ 0 and 1 > 0 to
        that gives 0 > 0, so the supposition is impossible.

        >>> from symeuler._trusted.kernel.logic import implies
        >>> from symeuler._trusted.kernel.terms import variable
        >>> x = variable("x")
        >>> goal = compare(x * x + 1, ">", 0)
        >>> denial = goal.negated()
        >>> absurd = Signs((Summand(1, (denial,)), Summand(1, root=x), Summand(1)), ())
        >>> proof = Proof((Suppose(denial, (absurd,)),), witness={})
        >>> Theory().check(implies([], goal), proof).statement.literals() == [goal]
        True
        """
        try:
            return self._check(statement, proof)
        except RecursionError:
            raise Rejected("a term or a proof is nested too deep") from None

    def _check(self, statement: Statement, proof: Proof) -> Theorem:
        statement = _checked_statement(statement, self.sequences)
        hypotheses = statement.hypotheses
        witness = Point(proof.witness, self.sequences, proof.shorten)
        require(satisfies(witness, hypotheses), "the witness does not meet the hypotheses")
        check = _Check(self, statement, proof)
        if check.induction is not None:
            _require_bounded_below(check.induction, hypotheses)
        context = Context()
        for hypothesis in hypotheses:
            context.add([hypothesis])
        check.run(proof.steps, context, statement.goals)
        return _theorem(statement, check.uses, check.trusts, check.postulates)


def _checked_statement(statement: Statement, sequences: Mapping[str, Recurrence]) -> Statement:
    """Return a copy of the statement that cannot be changed, or reject it if it is ill formed."""
    hypotheses = tuple(map(checked, statement.hypotheses))
    statement = Statement(hypotheses, checked_clauses(statement.goals))
    require_defined(sorted(statement.atoms()), sequences)
    _require_one_kind(statement.atoms())
    return statement


def _require_bounded_below(k: Atom, hypotheses: Iterable[Literal]) -> None:
    """Reject an induction unless k is a whole variable that a hypothesis bounds from below."""
    bounded = [h.poly - h.poly.constant for h in hypotheses if h.relation == ">="]
    is_whole_variable = type(k) is Atom and k.integer and k.variable
    require(is_whole_variable and Poly.of(k) in bounded, "induction needs k ≥ a constant")


def _require_one_kind(atoms: Iterable[Atom]) -> None:
    """A point gives values by name, so no name may be both a real variable and a whole one."""
    variables = {atom for atom in atoms if atom.variable}
    names = {atom.name for atom in variables}
    require(len(names) == len(variables), "two variables have one name")


def refutes(point: Point, statement: Statement) -> bool:
    """Say whether the hypotheses hold at the point, and a goal is defined there and false."""
    try:
        if not satisfies(point, statement.hypotheses):
            return False
        for goal in statement.goals:
            truths = [point.holds(literal) for literal in goal]  # all of them must be defined
            if not any(truths):
                return True
    except Undefined:
        return False
    return False


def satisfies(point: Point, literals: Iterable[Literal]) -> bool:
    """Say whether every literal is defined at the point, and true."""
    try:
        return all(map(point.holds, literals))
    except Undefined:
        return False


def consequences(step: Step) -> list[Clause]:
    """Return what a step adds to what is known, if it is sound. An `Instance` needs its theorem."""
    assert not isinstance(step, Instance)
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
        case MeanValue(poly, x, a, b, c):
            return mean_value(poly, x, a, b, Poly.of(c))
        case OnBox(poly, ends):
            return [box_clause(poly, ends)]
    return [frozenset()]


class _Check:
    """This is the check of one proof. It notes what the proof uses and what it trusts."""

    def __init__(self, theory: Theory, statement: Statement, proof: Proof) -> None:
        self.theory = theory
        self.statement = statement
        self.induction = proof.induction
        self.shorten = proof.shorten
        self.uses: set[str] = set()
        self.trusts: set[str] = set()
        self.postulates: set[Postulate] = set()
        self._work = Budget(limits.BOX_WORK * limits.work_factor())
        self._points: dict[Poly | None, Point] = {}  # by the value of ρ

    def run(self, steps: Sequence[Step], context: Context, goals: Sequence[Clause]) -> None:
        """Add the conclusions of each step to the context, which must then know the goals."""
        for step in steps:
            if not context.contradictory:
                for clause in self._conclusions(step, context, goals):
                    for literal in clause:
                        require_defined(literal.poly.all_atoms, self.theory.sequences)
                    context.add(clause)
        require(all(map(context.knows, goals)), "the steps do not reach the goal")

    def _conclusions(self, step: Step, context: Context, goals: Sequence[Clause]) -> list[Clause]:
        """Return what a step adds to what is known, if its rule allows it. Each case is a rule."""
        match step:
            case Instance(name, values):
                return self._instance(name, _checked_values(values))
            case Identity(poly, cofactors):
                zero = _combination(cofactors, context)
                require(zero == Poly.of(poly), "an identity does not hold")
                return consequences(Identity(poly, ()))
            case Signs(products, cofactors):
                parts = [_product(summand, context) for summand in products]
                total = sum((part.poly for part in parts), ZERO)
                zero = _combination(cofactors, context)
                require(total == zero, "a sign certificate does not add up")
                require(any(part.is_strict for part in parts), "no product is strictly positive")
                return [frozenset()]
            case Suppose(literal, steps, conclusions):
                conclusions = checked_clauses(conclusions)
                inner = Context(context)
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
            case MeanValue(poly, x, a, b, c):
                require(type(poly) is type(a) is type(b) is Poly, "a mean value needs three terms")
                require(_is_real_variable(x), "a derivative needs a real variable")
                require(is_differentiable(poly, x), "the term has no derivative")
                require(_is_real_variable(c), "the point between must be a real variable")
                in_use = self._atoms_in_use(context, goals) | poly.all_atoms
                require(c not in in_use | a.all_atoms | b.all_atoms, "the point between is not new")
                with self._limited("A mean value"):
                    return consequences(MeanValue(poly, x, a, b, c))
            case OnBox(poly, ends, order):
                box = OnBox(poly, {x: (low, high) for x, (low, high) in ends.items()}, order)
                with self._limited("A box"):
                    count = parts_needed(poly, box.ends, order, self._work)
                    require(count is not None, "the term is not positive on the box")
                    return consequences(box)
            case Trusted(reason):
                self.trusts.add(str(reason))
                return [frozenset()]
        raise Rejected("no such rule")

    def _atoms_in_use(self, context: Context, goals: Sequence[Clause]) -> frozenset[Atom]:
        """Return the atoms of the statement, of all that is known, and of the goals."""
        everything = Statement(tuple(context.facts), (*context.clauses, *goals))
        return self.statement.atoms() | everything.atoms()

    @contextmanager
    def _limited(self, step: str) -> Iterator[None]:
        """Meter the work of a step, and raise Undecided if the proof has none left."""
        try:
            with metered(self._work):
                yield
        except Exhausted:
            raise Undecided(f"{step} of the proof needs more work. {limits.more_work()}") from None

    def _holds_at(self, literal: Literal, at: Mapping[Atom, Poly]) -> bool:
        """Say whether the literal is true where ρ and the variables have these constant values."""
        _require_one_kind(literal.poly.all_atoms | at.keys())
        try:
            values = {atom.name: Point({}).value(value) for atom, value in at.items()}
        except Undefined:
            return False
        [rho_atom] = RHO.atoms
        rho = at.get(rho_atom)
        if rho not in self._points:
            start = {}
            if rho is not None:
                start["rho"] = values["rho"]
            self._points[rho] = Point(start, self.theory.sequences, self.shorten)
        return satisfies(self._points[rho].moved(values), [literal])

    def _instance(self, name: str, values: Mapping[Atom, Poly]) -> list[Clause]:
        """Return what a theorem says at the values, or what the statement says for a lower k."""
        if name == INDUCTION:  # a counterexample with the least k would make a lower k none
            k = self.induction
            drop = ZERO
            if k is not None and k in values:
                drop = Poly.of(k) - values[k]
            require(not drop.atoms and drop.constant > 0, "induction gives only k − 1, k − 2, …")
            return self.statement.clauses(values)
        require(name in self.theory.theorems, f"{name} is not an accepted theorem")
        theorem = self.theory.theorems[name]
        self.uses.add(name)
        self.trusts |= theorem.trusts
        self.postulates |= theorem.postulates
        return theorem.statement.clauses(values)


def _is_real_variable(atom: Atom) -> bool:
    return type(atom) is Atom and atom.variable and not atom.integer


def _checked_values(values: Mapping[Atom, Poly], also: Poly = ZERO) -> dict[Atom, Poly]:
    """Return a copy of values that are for variables, or for the atoms of `also`."""
    values = dict(values)
    for atom, value in values.items():
        require(type(atom) is Atom and type(value) is Poly, "a value must be a term, for an atom")
        require(atom.variable or atom in also.atoms, "only a variable can be given a value")
        require(value.is_integer() or not atom.integer, "a whole number is needed")
    return values


def _combination(cofactors: Cofactors, context: Context) -> Poly:
    """Return the sum of cofactor × equation, which is 0, since each equation must be known."""
    result = ZERO
    for cofactor, fact in cofactors:
        known = checked(fact).relation == "==" and context.is_true(fact)
        require(known, "an equation used is not known")
        result += fact.poly * cofactor
    return result


class _NotNegative(NamedTuple):
    """This is a term that is known to be ≥ 0, and > 0 if it is strict."""

    poly: Poly
    is_strict: bool


def _product(summand: Summand, context: Context) -> _NotNegative:
    """Return the summand multiplied out. Its weight must be positive, and its facts known."""
    root = Poly.of(summand.root)
    weight = Poly.of(summand.weight)
    require(not weight.atoms and weight.constant > 0, "a weight is not positive")
    result = root * root * weight
    is_strict = root == ONE
    for fact in summand.facts:
        known = checked(fact).relation != "==" and context.is_true(fact)
        require(known, "a sign used is not known")
        if fact.relation == "!=":
            result *= fact.poly * fact.poly
        else:
            result *= fact.poly
        if fact.relation == ">=":
            is_strict = False
    return _NotNegative(result, is_strict)
