"""The search for a proof of a user's statement: the ways to try, in order and within a budget."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from symeuler._prover import angle_facts
from symeuler._prover.automatic import by_contradiction, directly, factored
from symeuler._prover.goal import Goal
from symeuler._prover.products import wave_sign
from symeuler._prover.recurring import is_recurrent, order_of, stepped
from symeuler._prover.unfolding import Unfolder
from symeuler._trusted import limits
from symeuler._trusted.kernel.logic import Clause, Literal, Statement, compare
from symeuler._trusted.kernel.proof_steps import INDUCTION
from symeuler._trusted.kernel.terms import KBAR, RHO, Atom, Poly
from symeuler._trusted.statements.standard_recurrences import is_z_or_f
from symeuler._trusted.statements.term_values import inner_first

Way = Callable[[Goal, Literal], bool]
_DEPTH = 3  # of cases inside cases


class Part(NamedTuple):
    """A clause, in one case."""

    case: tuple[Literal, ...]
    clause: Clause


def _complexity(literal: Literal) -> tuple[int, int, str]:
    atoms = literal.poly.all_atoms
    return sum(bool(a.args) for a in atoms), sum(not a.integer for a in atoms), repr(literal)


def _prepare(goal: Goal, *polys: Poly) -> bool:
    unfolder = Unfolder(goal)
    unfolder.unfold(*polys)
    if angle_facts.relate(goal):
        unfolder.unfold(*polys)
    unfolder.identify(*polys)
    return True


def _by_algebra(goal: Goal, literal: Literal, degree: int) -> bool:
    _prepare(goal, literal.poly)
    return goal.show(literal, 1) or (degree > 1 and goal.show(literal, degree))


def _by_factors(goal: Goal, literal: Literal) -> bool:
    def show(inner: Goal, sign: Literal) -> bool:
        ways: list[Way] = [partial(_by_algebra, degree=2), _by_bounds, _by_estimates]
        return any(_tried(inner, way, sign, 1) for way in ways)

    _prepare(goal, literal.poly)
    return factored(goal, literal, show)


def _bound_waves(goal: Goal, poly: Poly) -> None:
    angle_facts.bound_waves(goal, poly)
    for atom in [a for a in sorted(poly.all_atoms) if a.name in ("sin", "cos")][:4]:
        wave_sign(goal, atom)


def _by_bounds(goal: Goal, literal: Literal) -> bool:
    """With |sin| ≤ 1, and the signs and the order of the sines and cosines."""
    if not angle_facts.wave_angles(literal.poly):
        return False
    _bound_waves(goal, literal.poly)
    return _by_algebra(goal, literal, 2)


def _by_estimates(goal: Goal, literal: Literal) -> bool:
    if not angle_facts.has_a_bare_angle(literal.poly):
        return False

    def with_facts(add: Callable[[Goal, Poly], None], degree: int, inner: Goal) -> bool:
        Unfolder(inner).unfold(*(Poly.of(a) for a in literal.poly.atoms if a.name == "acos"))
        add(inner, literal.poly)
        if degree > 2:
            _bound_waves(inner, literal.poly)
        return inner.show(literal, 1) or _by_algebra(inner, literal, degree)

    ways = (angle_facts.estimate, 2), (angle_facts.lipschitz, 2), (angle_facts.estimate, 3)
    return any(goal.attempt(partial(with_facts, *way), _steps(1)) for way in ways)


def _by_denial(goal: Goal, literal: Literal) -> bool:
    """Deny it, carry the bounds on angles and on k̄ over to ρ, and look for a clash there."""

    def clash(inner: Goal) -> bool:
        for n in (4, 3, 2) if any(KBAR.atoms < f.poly.atoms for f in inner.context.facts) else ():
            if inner.show(compare(KBAR, ">=", n), 1):
                break
        _prepare(inner)
        _prepare(inner)
        new = [f for f in inner.context.facts if f not in goal.context.facts and f.relation != "=="]
        foci = [literal.negated(), *new[::-1][:3]]
        return inner.context.contradictory or any(
            inner.refute(focus, degree) for degree in (1, 2, 3) for focus in foci[: 5 - degree]
        )

    names = {a.name for x in (literal, *goal.context.facts) for a in x.poly.atoms}
    if not names & {"kbar", "delta", "acos"}:
        return False
    if literal.relation == "==":
        sides = (compare(literal.poly, side, 0) for side in (">=", "<="))
        return all(goal.show(x, 1) or _by_denial(goal, x) for x in sides) and goal.show(literal, 1)
    return goal.suppose(literal.negated(), clash)


def _by_signs(goal: Goal, literal: Literal) -> bool:
    goals = [frozenset([literal])]
    _prepare(goal, literal.poly)
    return directly(goal, goals) or by_contradiction(goal, goals)


def _steps(share: float) -> int:
    return int(limits.CHECK_WORK * limits.work_factor() * share)


def _tried(goal: Goal, way: Way, literal: Literal, share: float) -> bool:
    return goal.attempt(lambda inner: way(inner, literal), _steps(share))


def _kinks(literal: Literal) -> list[Atom]:
    atoms = inner_first(literal.poly.all_atoms)
    return [a for a in atoms if a.name in ("abs", "sign") and a.args[0] != RHO]


def _likely_sign(goal: Goal, poly: Poly, relations: Sequence[str]) -> Literal | None:
    signs = (compare(poly, relation, 0) for relation in relations if goal.samples)
    return next((x for x in signs if all(s.meets(x) for s in goal.samples)), None)


def _cases(goal: Goal, literal: Literal) -> Iterator[Literal]:
    """Literals that would settle an absolute value, an alternative, or the sign of a sine."""
    atoms, facts = sorted(literal.poly.all_atoms, key=len), list(goal.context.facts)
    given = sorted({a for fact in facts for a in fact.poly.atoms if a.name == "abs"} - set(atoms))
    for atom in (a for a in [*atoms, *given] if a.name in ("abs", "sign") and a.args[0] != RHO):
        yield compare(atom.args[0], ">=" if atom.name == "abs" else ">", 0)
    for fact in (f for f in facts if f.relation == "!=" and f.poly != RHO):
        yield compare(fact.poly, ">", 0)
    if RHO.atoms <= literal.poly.all_atoms:
        yield compare(RHO, ">", 0)
    for atom in (a for a in atoms if is_z_or_f(a) and a.args[0].atoms):
        yield from (compare(atom.args[0], relation, KBAR) for relation in ("<", "<="))
    for fact in (f for f in facts if f.relation == ">=" and not any(a.args for a in f.poly.atoms)):
        if fact.poly.atoms & literal.poly.all_atoms and (
            fact.poly.is_integer() or angle_facts.has_a_bare_angle(literal.poly)
        ):
            yield compare(fact.poly, "==", 0)
    if any(KBAR.atoms <= fact.poly.atoms for fact in facts):
        yield compare(KBAR, ">=", 2)


class Strategy:
    """`established` and `left` say how far it came."""

    def __init__(self) -> None:
        self.established: list[Part] = []
        self.left: list[Part] = []

    def prove(self, goal: Goal, goals: Sequence[Clause], case: tuple[Literal, ...] = ()) -> bool:
        equations = [x for c in goals if len(c) == 1 for x in c if x.relation == "=="]
        if len(equations) > 1:  # those of matrices share their groundwork
            goal.attempt(lambda g: _prepare(g, *(x.poly for x in equations)), _steps(2))
        waiting = [Part(case, clause) for clause in goals]
        self.left += waiting
        while True:  # one that failed may follow from a later one
            is_worth_more, failed = False, list[Part]()
            for part in waiting:
                if self._clause(goal, part.clause, _DEPTH):
                    self.established.append(self.left.pop(self.left.index(part)))
                    is_worth_more = bool(failed)
                else:
                    failed.append(part)
            if not (is_worth_more and len(waiting := failed) < 3):
                return not failed

    def _clause(self, goal: Goal, clause: Clause, depth: int) -> bool:
        if goal.context.knows(clause):
            return True
        open_ones = sorted(
            (x for x in clause if not goal.context.is_true(x.negated())), key=_complexity
        )
        if len(open_ones) < 2:
            return bool(open_ones) and self._literal(goal, open_ones[0], depth)
        always = [x for x in open_ones if goal.samples and all(s.meets(x) for s in goal.samples)]
        is_a_proviso = not _complexity(open_ones[0])[0] and open_ones[0] not in always
        if not is_a_proviso and any(self._literal(goal, x, 0) for x in always):
            return True
        # Deny all but one, and leave the hardest for last. Failing that, leave the simplest.
        for first in (open_ones[0], open_ones[-1]):
            rest = frozenset(open_ones) - {first}
            work = partial(self._denying, first.negated(), rest, depth)
            denying = partial(Goal.suppose, literal=first.negated(), work=work, conclusions=[rest])
            if goal.attempt(denying, _steps(4)):
                return True
        return False

    def _denying(self, denial: Literal, rest: Clause, depth: int, goal: Goal) -> bool:
        for side in (">", "<") if denial.relation == "!=" and denial.poly.is_integer() else ():
            strict, weak = (compare(denial.poly, relation, 0) for relation in (side, side + "="))
            if goal.show(weak, 1):  # so it is strict, by one more case
                goal.suppose(strict.negated(), lambda g: g.show(denial.negated(), 1))
        return self._clause(goal, rest, depth)

    def _literal(self, goal: Goal, literal: Literal, depth: int) -> bool:
        if goal.is_doubtful(literal):
            return False
        if goal.attempt(lambda g: g.show(literal, 1), _steps(0.3)):
            return True
        if literal.relation == "!=" and (side := _likely_sign(goal, literal.poly, (">", "<"))):
            return self._literal(goal, side, depth) and goal.show(literal, 1)
        for atom in _kinks(literal) if depth else ():
            if (side := _likely_sign(goal, atom.args[0], (">=", "<="))) is not None:
                goal.attempt(partial(self._literal, literal=side, depth=0), _steps(2))
        is_an_angle = all(
            a.name in ("pi", "delta", "kbar", "acos") or a.variable for a in literal.poly.atoms
        )
        ways: list[Way] = [
            partial(_by_algebra, degree=1),
            _by_factors,
            partial(_by_algebra, degree=2),
        ]
        ways += [_by_denial, _by_estimates] if is_an_angle else [_by_bounds, _by_estimates]
        cases = (
            [x for x in dict.fromkeys(_cases(goal, literal)) if self._is_open(goal, x)]
            if depth
            else []
        )
        if not (_kinks(literal) and cases):
            ways += [_by_signs] if is_an_angle else [_by_signs, _by_denial]
        if any(_tried(goal, way, literal, 1.5) for way in ways):
            return True

        def split(case: Literal, outer: Goal) -> bool:
            work = partial(self._literal, literal=literal, depth=depth - 1)
            return all(
                outer.suppose(x, work, [frozenset([literal])]) for x in (case, case.negated())
            )

        return any(goal.attempt(partial(split, case), _steps(4)) for case in cases[:3])

    @staticmethod
    def _is_open(goal: Goal, case: Literal) -> bool:
        sides = (case, case.negated())
        return not any(
            goal.attempt(partial(Goal.show, literal=x, degree=1), _steps(0.1)) for x in sides
        )

    def by_induction(self, goal: Goal, statement: Statement, atom: Atom) -> bool:
        """With as many first cases as the longest recurrence needs."""
        k, goals, first = Poly.of(atom), statement.goals, lowest_value(statement, atom)
        assert first is not None
        names = {a.name for a in statement.atoms() if is_recurrent(a) and atom in a.args[0].atoms}
        order = max([1, *(order_of(name, names, goal.lemmas.sequences) for name in names)])

        def from_value(value: int, inner: Goal) -> bool:
            if value == first + order:
                return self._step(inner, statement, atom, order, (compare(k, ">=", value),))
            here = compare(k, "==", value)

            def base(last: Goal) -> bool:
                return last.show(here, 1) and self.prove(last, goals, (here,))

            is_based = inner.suppose(compare(k, "<=", value), base, goals)
            return (
                inner.suppose(compare(k, ">", value), partial(from_value, value + 1), goals)
                and is_based
            )

        return from_value(first, goal)

    def _step(
        self, goal: Goal, statement: Statement, atom: Atom, order: int, case: tuple[Literal, ...]
    ) -> bool:
        for drop in range(1, order + 1):
            values = {atom.name: Poly.of(atom) - drop}
            if not goal.use(INDUCTION, 1, **values):
                Unfolder(goal).unfold(*(h.poly for h in statement.hypotheses))
                goal.use(INDUCTION, 2, **values)
        for literal in (
            x for c in statement.goals if len(c) == 1 for x in c if x.relation in (">", ">=")
        ):
            before = literal.poly.substituted({atom: Poly.of(atom) - 1})
            rise = compare(stepped(goal, literal.poly - before), ">=", 0)
            if not goal.attempt(partial(_by_algebra, literal=literal, degree=2), _steps(1)):
                self._literal(goal, rise, 1)
        return self.prove(goal, statement.goals, case)


def lowest_value(statement: Statement, k: Atom) -> int | None:
    """That the hypotheses allow outright, which induction needs."""
    bounds = (h.poly for h in statement.hypotheses if h.relation == ">=")
    return max((int(-p.constant) for p in bounds if p - p.constant == Poly.of(k)), default=None)
