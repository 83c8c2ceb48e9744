"""This is the recursive search for the sign of a term on a cell.

A question is a literal with a cell. It is given up at once if a sample breaks it. Otherwise its
moves are tried, first those that cost nothing, and then to ever greater depths (Korf's iterative
deepening). Every answer is remembered, and so is the depth to which a question has failed.

For tan x > x + x³/3 on (0, π/2), factoring leaves cos x > 0, which a lemma gives, and
G = 3·sin x − (3x + x³)·cos x > 0. That is 0 at 0, so its slope is taken, which factors again. After
three slopes, what is left is a sum of positive terms.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from symeuler._prover.bounds import is_linear
from symeuler._prover.cells.homogeneous import by_homogenising
from symeuler._prover.cells.moves import Move, Prover
from symeuler._prover.cells.narrowing import narrowed, refute, solved_equation, with_equations
from symeuler._prover.cells.sign_changes import splits
from symeuler._prover.goal import Goal
from symeuler._prover.matching import Values
from symeuler._prover.rewriting.rewriter import Substitution
from symeuler._prover.term_algebra import is_rigid, weight
from symeuler._prover.workshop import Workshop
from symeuler._trusted import limits
from symeuler._trusted.kernel.logic import Literal, compare, implies

DEEPEST = 6
_DEPTH_OF_A_CONDITION = 1  # to which the signs are sought that a simplification needs
_DEPTH_IN_ONE_VARIABLE = 2  # at the least, since the search is quick and strong there
_MOST_NESTED = 30  # questions inside one another
_HEAVIEST = 4_000  # the weight of a term that is still worth asking about
_FIRST_SHARE = 130_000  # steps for a move that costs something, times this growth for each depth
_GROWTH = 3
_COST_OF_A_HYPOTHESIS = 80
_COST_OF_A_QUESTION = 400


class _Question:
    """A question holds its goal, the moves that are known for it, and how far they were tried."""

    def __init__(self, goal: Goal, literal: Literal, prover: Prover) -> None:
        from symeuler._prover.cells.repertoire import MOVES  # many lemmas need none of them

        self.goal = goal
        self.claim: str | None = None
        self.depth = -1
        self._known: list[Move] = []
        self._sources = [partial(source, goal, literal, prover) for source in MOVES]

    def moves(self) -> Iterator[Move]:
        """Yield the moves up to a final one. Those of each kind are found when first needed."""
        place = 0
        while place < len(self._known) or self._sources:
            if place == len(self._known):
                self._known += self._sources[0]()
                del self._sources[0]
                continue
            yield self._known[place]
            if self._known[place].is_final:
                return
            place += 1


class SignSearch:
    """A sign search goes to one depth. Those that it makes for other depths share its memory."""

    def __init__(self, workshop: Workshop, depth: int = DEEPEST) -> None:
        self._workshop = workshop
        self.depth = depth
        self._questions: dict[tuple[tuple[Literal, ...], Literal], _Question] = {}
        self._asked: list[_Question] = []

    def to_depth(self, depth: int) -> SignSearch:
        search = SignSearch(self._workshop, depth)
        search._questions = self._questions
        search._asked = self._asked
        return search

    def show(self, goal: Goal, literal: Literal) -> bool:
        """Try to show the literal from the goal's hypotheses, which hold only real variables."""
        if goal.knows(literal):
            return True
        with goal.assuming_only(with_equations(goal)):
            if any(h.relation == "==" for h in goal.hypotheses):
                if goal.attempt(partial(by_homogenising, literal=literal, show=self.show)):
                    return True
            solved = solved_equation(goal, self.show)
            if solved is not None:
                equation, x, value = solved
                on_face = Substitution(goal, {x: value})
                rest = [on_face.fact(h) for h in goal.hypotheses if h != equation]
                with goal.assuming_only(h for h in rest if h.poly.atoms):
                    return on_face.show(literal, self.show)
            if literal.poly.atoms and goal.follows(literal, _inequalities(goal)):
                return True
            if len(goal.hypotheses) > 2 and goal.hypotheses != goal.own.hypotheses:
                if goal.first_time(goal.hypotheses) and goal.is_absurd(_inequalities(goal)):
                    return True
            if not goal.samples:
                return refute(goal, self._show_at_once)
            return bool(literal.poly.atoms) and self.cite(goal, goal.hypotheses, literal, {})

    def _show_at_once(self, goal: Goal, literal: Literal) -> bool:
        return self.cite(goal, goal.hypotheses, literal, {})

    def cite(self, goal: Goal, cell: Sequence[Literal], literal: Literal, values: Values) -> bool:
        """Try to prove the literal on a cell, and to use that claim at these values."""
        wanted = literal.substituted(values)
        if goal.knows(wanted):
            return True
        if not literal.poly.atoms or weight(literal.poly) > _HEAVIEST:
            return False
        goal.spend(_COST_OF_A_HYPOTHESIS * len(cell))
        is_a_case = bool(self._asked) and goal.own.goals == (frozenset([literal]),) and not values
        hypotheses = narrowed(self._workshop, cell, literal, is_a_case)
        claim = self._claim(tuple(hypotheses), literal)
        if claim is None:
            return False
        facts = [h.substituted(values) for h in cell]

        def show(goal: Goal, need: Literal) -> bool:
            if goal.follows(need, [fact for fact in facts if fact.relation != "=="]):
                return True
            if goal.follows(need, facts) or goal.follows(need, goal.hypotheses):
                return True
            return not any(map(is_rigid, need.poly.all_atoms)) and self.show(goal, need)

        for need in goal.statement_of(claim).hypotheses:
            if not show(goal, need.substituted(values)):
                return False
        goal.note(claim, values)
        return goal.follows(wanted, goal.conclusions(claim, values))

    def _claim(self, cell: tuple[Literal, ...], literal: Literal) -> str | None:
        """Return the name of a claim that gives the literal on the cell, if one is found."""
        if literal.relation == ">=":
            strict = self._questions.get((cell, compare(literal.poly, ">", 0)))
            if strict is not None and strict.claim is not None:
                return strict.claim
        if (cell, literal) not in self._questions:
            goal = Goal(self._workshop, implies(cell, literal))
            goal.spend(_COST_OF_A_QUESTION)
            question = _Question(goal, literal, self.to_depth(_DEPTH_OF_A_CONDITION))
            if not _is_plausible(goal, literal):
                question.depth = DEEPEST
            self._questions[cell, literal] = question
        question = self._questions[cell, literal]
        if question in self._asked or len(self._asked) == _MOST_NESTED:
            return None
        depth = self.depth
        if len(question.goal.variables) == 1 and self._asked:
            if len(self._asked[-1].goal.variables) > 1:
                depth = max(depth, _DEPTH_IN_ONE_VARIABLE)
        self._asked.append(question)
        try:
            while question.claim is None and question.depth < depth:
                question.claim = self._answer(question, question.depth + 1)
                question.depth += 1
        finally:
            self._asked.pop()
        return question.claim

    def _answer(self, question: _Question, depth: int) -> str | None:
        """Try each move to this depth. One that may go astray gets a limited share of the work."""
        goal = question.goal
        for move in question.moves():
            if move.cost > depth or (move.is_flat and move.cost < depth):
                continue
            steps = None
            share = _FIRST_SHARE * _GROWTH**depth * limits.work_factor()
            if move.cost > 0:
                steps = min(goal.algebra.budget.left // 2, share)
            elif not move.is_final:
                steps = share * _GROWTH**2
            if goal.attempt(partial(_made, move, self.to_depth(depth - move.cost)), steps):
                return self._workshop.add_claim(goal.own, goal.steps, goal.samples)
        return None


def _is_plausible(goal: Goal, literal: Literal) -> bool:
    """Say whether no sample fails. On a convex cell, a term with both signs is 0 between them."""
    is_convex = all(is_linear(h) and h.relation != "!=" for h in goal.hypotheses)
    if literal.relation == "!=" and is_convex and splits(goal, literal.poly):
        return False
    return goal.samples.allow(literal)


def _made(move: Move, prover: Prover, goal: Goal) -> bool:
    return move.work(goal, prover) and all(map(goal.context.knows, goal.own.goals))


def _inequalities(goal: Goal) -> list[Literal]:
    return [h for h in goal.hypotheses if h.relation != "=="]
