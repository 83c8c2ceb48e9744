"""This module asks z3, if the `smt` extra is installed, about what our certificates miss."""

from __future__ import annotations

import time
from fractions import Fraction
from importlib.util import find_spec
from typing import Any

from symeuler._prover.goal import Goal
from symeuler._prover.sign_certificates import connected
from symeuler._prover.unfolding import unfold
from symeuler._trusted.exact.digits import integer_text
from symeuler._trusted.kernel.logic import Clause, Literal
from symeuler._trusted.kernel.proof_steps import Trusted
from symeuler._trusted.kernel.terms import Atom
from symeuler._trusted.limits import SMT_TIME, work_factor

TRUST = "z3's answer that a system of polynomial inequalities has no real solution"
_PATIENCE = 0.005  # seconds between two looks at whether z3 has answered
_MOST_QUESTIONS = 4
_HINT_DIGITS = 40  # decimal places of an irrational value in a model


def is_installed() -> bool:
    """Say whether z3 can be imported, without importing it."""
    try:
        return find_spec("z3") is not None
    except ValueError:
        return False


def _answer_of(solver: Any, context: Any) -> Any:
    """Run z3 in another thread, so that this one can still take Ctrl-C, and stop z3 then.

    This thread takes no lock while it waits. Ctrl-C could leave one held, and the other thread
    would then never finish.
    """
    from concurrent.futures import ThreadPoolExecutor

    is_running = True

    def ask() -> Any:
        nonlocal is_running
        try:
            return solver.check()
        finally:
            is_running = False

    solver.set("ctrl_c", False)  # or z3 takes the signal itself, and merely answers "unknown"
    with ThreadPoolExecutor(1) as pool:
        answer = pool.submit(ask)
        try:
            while is_running:
                time.sleep(_PATIENCE)
        finally:
            while is_running:
                context.interrupt()
                time.sleep(_PATIENCE)
        return answer.result()


class Solver:
    """The solver shows z3 each atom as a free real number.

    So its answer "impossible" is sound, but a model is a mere hint at a counterexample.
    """

    def __init__(self) -> None:
        self.hints: list[dict[str, Fraction]] = []  # the values of ρ and the variables in a model
        self._asked: set[object] = set()

    def prove(self, goal: Goal, clause: Clause) -> bool:
        """Try to show the clause by a step that trusts z3, once its atoms are unfolded."""
        question = goal.hypotheses, goal.findings, clause
        if question in self._asked or len(self._asked) >= _MOST_QUESTIONS * work_factor():
            return False
        self._asked.add(question)
        unfold(goal, *(literal.poly for literal in clause))
        return self._prove(goal, sorted(clause, key=repr), [])

    def _prove(self, goal: Goal, literals: list[Literal], denied: list[Literal]) -> bool:
        """Deny the literals one after another, and then ask whether that is impossible."""
        if not literals:
            if not self.is_impossible(goal, denied):
                return False
            goal.record([Trusted(TRUST)])
            return True
        first, *rest = literals
        denial = first.negated()

        def deny_the_rest(inner: Goal) -> bool:
            return self._prove(inner, rest, [*denied, denial])

        return goal.suppose(denial, deny_the_rest, [frozenset(rest)])

    def is_impossible(self, goal: Goal, focus: list[Literal]) -> bool:
        """Say whether z3 finds the facts around `focus` impossible. Keep any model as a hint."""
        import z3

        context = z3.Context()
        solver = z3.Then("simplify", "solve-eqs", "qfnra-nlsat", ctx=context).solver()
        solver.set("timeout", SMT_TIME * work_factor())
        atoms = frozenset[Atom]().union(*(literal.poly.atoms for literal in focus))
        unknowns: dict[Atom, Any] = {}
        facts = connected(goal.context.facts, atoms)
        formulas = [_formula(fact, unknowns, context) for fact in facts]
        solver.add(*formulas)
        answer = _answer_of(solver, context)
        if answer == z3.sat:
            self.hints.append(_hint(solver.model(), unknowns))
        return bool(answer == z3.unsat)


def _formula(literal: Literal, unknowns: dict[Atom, Any], context: Any) -> Any:
    """Return the literal as a formula of z3, and add an unknown for each new atom."""
    import z3

    total = z3.RealVal(0, context)
    for monomial, c in literal.poly.terms.items():
        term = z3.RealVal(f"{integer_text(c.numerator)}/{integer_text(c.denominator)}", context)
        for atom in monomial:
            term *= unknowns.setdefault(atom, z3.Real(f"a{len(unknowns)}", context))
        total += term
    by_relation = {"==": total == 0, "!=": total != 0, ">": total > 0, ">=": total >= 0}
    return by_relation[literal.relation]


def _hint(model: Any, unknowns: dict[Atom, Any]) -> dict[str, Fraction]:
    """Return rational values of ρ and of the variables, at or near those of a model."""
    import z3

    hint = {}
    for atom, unknown in unknowns.items():
        if atom.variable or atom.name == "rho":
            value = model.evaluate(unknown, model_completion=True)
            if not z3.is_rational_value(value):
                value = value.approx(_HINT_DIGITS)
            hint[atom.name] = value.as_fraction()
    return hint
