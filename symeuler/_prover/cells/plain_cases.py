"""These moves evaluate a number, simplify and factor a term, or cite a lemma about one function.

Factoring clears the fractions, and takes each atom for an unknown. If each factor keeps its sign at
the samples, that sign is sought. So tan x > x on (0, π/2) leaves cos x > 0 and sin x > x·cos x.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from symeuler._prover.automatic import directly
from symeuler._prover.bounds import is_linear
from symeuler._prover.cells.moves import Move, Prover
from symeuler._prover.goal import Goal
from symeuler._prover.products import by_a_lemma, by_factors
from symeuler._prover.rewriting.factors import Factors, wave_factors
from symeuler._prover.rewriting.rewriter import carry
from symeuler._prover.rewriting.simplifier import Simplifier
from symeuler._prover.scripts import Role
from symeuler._prover.term_algebra import as_atom, is_constant, power, product, ratio, weight
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import sign
from symeuler._trusted.kernel.evaluation import Undefined
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.points import Point
from symeuler._trusted.kernel.proof_steps import Value
from symeuler._trusted.kernel.terms import Poly

_STEPS_OF_A_VALUE = 200_000
_COST_OF_A_VALUE = 1_000
_STEPS_OF_ALGEBRA = 400_000
_HEAVIEST_FOR_ALGEBRA = 200


def linear_terms(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the simplex method, which is final where everything is linear."""
    inequalities = [h for h in goal.hypotheses if h.relation != "!="]
    is_complete = inequalities == list(goal.hypotheses) and literal.relation != "!="
    if all(atom.variable for atom in goal.own.atoms()) and all(map(is_linear, goal.own.literals())):
        move = Move(lambda g, _: g.follows(literal, inequalities))
        yield move._replace(is_final=is_complete, is_flat=True)


def numbers(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the move that evaluates a number which is plainly not 0."""
    if is_constant(literal.poly) and goal.samples.sign_of(literal.poly):
        yield from _evaluation(goal, literal)


def _evaluation(goal: Goal, literal: Literal) -> Iterator[Move]:
    def work(goal: Goal, prover: Prover) -> bool:
        goal.spend(_COST_OF_A_VALUE)
        try:
            found = sign(Point({}).value(literal.poly), _STEPS_OF_A_VALUE)
        except (Undefined, Undecided):
            goal.spend(_STEPS_OF_A_VALUE)
            return False
        if not literal.holds_for_sign(found):
            return False
        goal.record([Value(literal)])
        return True

    if goal.workshop.may_evaluate:
        yield Move(work, is_flat=True)


def equations(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the moves for a term that seems to be 0 throughout, or that is claimed not to be."""
    poly = literal.poly
    side = goal.samples.sign_of(poly)
    equation = compare(poly, "==", 0)
    given = [h for h in goal.hypotheses if h.relation == "=="]

    def by_the_zero_test(goal: Goal, prover: Prover) -> bool:
        return Simplifier(goal, prover.show).vanishes(poly) and goal.follows(literal, [equation])

    def by_the_equations(goal: Goal, prover: Prover) -> bool:
        simplifier = Simplifier(goal, prover.show)
        for fact in given:
            simplifier.fact(fact)
        return simplifier.show(literal, _by_algebra)

    def by_a_stronger_fact(goal: Goal, prover: Prover) -> bool:
        stronger = equation
        if side:
            stronger = compare(poly * side, ">", 0)
        return prover.show(goal, stronger) and goal.follows(literal, [stronger])

    if side == 0:
        yield Move(by_the_zero_test)
        if given:
            yield Move(by_the_equations)
        if is_constant(poly):
            yield from _evaluation(goal, literal)
        elif literal.relation == ">=":
            yield Move(by_a_stronger_fact)
    elif side and literal.relation == "!=":
        is_assumed = any(h.relation == "!=" for h in goal.hypotheses)
        yield Move(by_a_stronger_fact, is_final=not is_assumed)


def _by_algebra(goal: Goal, literal: Literal) -> bool:
    return goal.attempt(lambda inner: directly(inner, [frozenset([literal])]), _STEPS_OF_ALGEBRA)


def factors(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the move that simplifies and factors the term, if that changes it."""
    simplifier = Simplifier(goal, prover.show)
    if literal.relation == "==":
        yield from _simplified_equation(goal, literal, simplifier)
        return
    found = simplifier.factors(literal.poly)
    if found is None:
        return
    if literal.relation != "!=":
        found = _regrouped(goal, found)
    if found is not None and _is_progress(found, literal.poly):
        yield _factoring(literal, found)._replace(is_final=True)


def _simplified_equation(goal: Goal, literal: Literal, simplifier: Simplifier) -> Iterator[Move]:
    poly = simplifier.rewritten(literal.poly)
    simplified = compare(poly, "==", 0)

    def work(goal: Goal, prover: Prover) -> bool:
        return prover.show(goal, simplified) and carry(
            goal, simplified, literal, literal.poly - poly
        )

    if simplified != literal:
        yield Move(work, is_final=True)


def _regrouped(goal: Goal, found: Factors) -> Factors | None:
    """Return the factors with those that change sign multiplied together, unless one is below."""
    changing = {}
    for factor, exponent in found.exponents.items():
        if exponent % 2 == 1 and goal.samples.sign_of(factor) is None:
            changing[factor] = exponent
    if not changing:
        return found
    if min(changing.values()) < 0:
        return None
    together = Factors(Fraction(1), {product(changing): 1})
    return found.times(Factors(Fraction(1), dict.fromkeys(changing, 1)), -1).times(together)


def _is_progress(found: Factors, poly: Poly) -> bool:
    if found.is_split or not found.exponents:
        return True
    [(factor, exponent)] = found.exponents.items()
    return exponent < 0 or ratio(factor, poly) is None


def _factoring(literal: Literal, found: Factors) -> Move:
    """Return the move that seeks the sign of each factor. For p ≠ 0 that is done with p² > 0."""

    def work(goal: Goal, prover: Prover) -> bool:
        vanishes = Simplifier(goal, prover.show).vanishes
        if literal.relation != "!=":
            return by_factors(goal, literal, found, prover.show, vanishes)
        square = compare(power(literal.poly, 2), ">", 0)
        scale = ratio(square.poly, power(literal.poly, 2))
        assert scale is not None
        if not by_factors(goal, square, Factors(scale, {}).times(found, 2), prover.show, vanishes):
            return False
        return goal.suppose(literal.negated(), lambda g: g.is_absurd([literal.negated(), square]))

    return Move(work)


def hypotheses(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the move that simplifies each hypothesis, where the linear ones allow that."""
    with goal.assuming_only(filter(is_linear, goal.hypotheses)):
        simplifier = Simplifier(goal, prover.show)
        simplified = [h for h in goal.own.hypotheses if is_linear(h) or h.relation == "!="]
        simplified += [simplifier.fact(h) for h in goal.own.hypotheses if h not in simplified]

    def work(goal: Goal, prover: Prover) -> bool:
        with goal.assuming_only(h for h in simplified if h.poly.atoms):
            return prover.show(goal, literal)

    if set(simplified) != set(goal.hypotheses):
        yield Move(work, is_final=True)


def lemmas(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the move that bounds a lone function value by a lemma, or several by their ranges."""
    functions = sorted(atom for atom in literal.poly.atoms if atom.args)

    def by_their_ranges(goal: Goal, prover: Prover) -> bool:
        facts = []
        for atom in functions:
            for name, values in goal.called_by(atom, Role.BOUNDS):
                if not goal.statement_of(name).hypotheses:
                    goal.note(name, values)
                    facts += goal.conclusions(name, values)
        return goal.follows(literal, [*facts, *goal.hypotheses])

    if literal.relation not in (">", ">="):
        return
    if len(functions) > 1 and max(map(len, literal.poly.terms)) == 1:
        yield Move(by_their_ranges, is_flat=True)
    if len(functions) == 1:
        yield Move(lambda g, p: by_a_lemma(g, literal, p.show))


def waves(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the move that takes sines and cosines out as factors."""
    if literal.relation == "==" or as_atom(literal.poly) or as_atom(-literal.poly):
        return
    found = wave_factors(literal.poly, goal.algebra.budget)
    if found is None or not found.is_split:
        return
    if literal.relation == "!=" or _regrouped(goal, found) == found:
        yield _factoring(literal, found)


def denials(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the move that denies a literal which is simpler than a hypothesis, to refute that."""

    def work(goal: Goal, prover: Prover) -> bool:
        return goal.suppose(literal.negated(), lambda inner: prover.show(inner, literal))

    is_simple = is_linear(literal) or literal.relation == "!="
    if is_simple and not all(map(is_linear, goal.hypotheses)):
        yield Move(work)


def last_resorts(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the moves that expand sums of angles, split an equation, and use algebra."""
    poly = Simplifier(goal, prover.show).together(literal.poly, expands_waves=True)
    expanded = compare(poly, literal.relation, 0)
    sides = [compare(literal.poly, ">=", 0), compare(literal.poly, "<=", 0)]

    def by_expanding(goal: Goal, prover: Prover) -> bool:
        return prover.show(goal, expanded) and carry(goal, expanded, literal, literal.poly - poly)

    def by_both_sides(goal: Goal, prover: Prover) -> bool:
        return all(prover.show(goal, side) for side in sides) and goal.follows(literal, sides)

    if expanded != literal and literal.relation != "==":
        yield Move(by_expanding, cost=1)
    if literal.relation == "==":
        yield Move(by_both_sides, cost=1)
    if weight(literal.poly) < _HEAVIEST_FOR_ALGEBRA:
        yield Move(lambda g, _: _by_algebra(g, literal), cost=2, is_flat=True)
