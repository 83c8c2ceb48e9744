"""z3, if the `smt` extra is installed, for the inequalities that our certificates miss."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from fractions import Fraction
from importlib.util import find_spec
from typing import Any

from symeuler._prover.goal import Goal
from symeuler._prover.sign_certificates import connected
from symeuler._trusted.exact.digits import integer_text
from symeuler._trusted.kernel.logic import Clause, Literal
from symeuler._trusted.kernel.proof_steps import Trusted
from symeuler._trusted.kernel.terms import Atom
from symeuler._trusted.limits import SMT_TIME, work_factor

TRUST = "z3's answer that a system of polynomial inequalities has no real solution"
_PATIENCE = 0.05  # seconds of one wait, since on Windows a signal does not end it


def is_installed() -> bool:
    try:
        return find_spec("z3") is not None
    except ValueError:
        return False


def _answer_of(solver: Any, context: Any) -> Any:
    """Run z3 in another thread, so that this one can still take Ctrl-C, and stop z3 then."""
    solver.set("ctrl_c", False)  # or z3 takes the signal itself, and merely answers "unknown"
    with ThreadPoolExecutor(1) as pool:
        answer = pool.submit(solver.check)
        try:
            while not answer.done():
                wait([answer], _PATIENCE)
        finally:
            while not answer.done():
                context.interrupt()
                wait([answer], _PATIENCE)
        return answer.result()


class Solver:
    """z3 sees each atom as a free real. So "impossible" is sound, but a model is a mere hint."""

    def __init__(self) -> None:
        self.hints: list[dict[str, Fraction]] = []

    def prove(self, goal: Goal, goals: Sequence[Clause]) -> bool:
        return all(
            self._prove(goal, sorted(c, key=repr), []) for c in goals if not goal.context.knows(c)
        )

    def _prove(self, goal: Goal, literals: list[Literal], denied: list[Literal]) -> bool:
        if not literals:
            impossible = self.is_impossible(goal, denied)
            goal.record([Trusted(TRUST)] * impossible)
            return impossible
        denial, rest = literals[0].negated(), literals[1:]
        return goal.suppose(
            denial, lambda g: self._prove(g, rest, [*denied, denial]), [frozenset(rest)]
        )

    def is_impossible(self, goal: Goal, focus: list[Literal]) -> bool:
        import z3

        context = z3.Context()
        names: dict[Atom, Any] = {}

        def formula(literal: Literal) -> Any:
            total = z3.RealVal(0, context)
            for monomial, c in literal.poly.terms.items():
                term = z3.RealVal(
                    f"{integer_text(c.numerator)}/{integer_text(c.denominator)}", context
                )
                for atom in monomial:
                    term *= names.setdefault(atom, z3.Real(f"a{len(names)}", context))
                total += term
            return {"==": total == 0, "!=": total != 0, ">": total > 0, ">=": total >= 0}[
                literal.relation
            ]

        solver = z3.Then("simplify", "solve-eqs", "qfnra-nlsat", ctx=context).solver()
        solver.set("timeout", SMT_TIME * work_factor())
        atoms = {atom for literal in focus for atom in literal.poly.atoms}
        solver.add(*map(formula, connected(goal.context.facts, atoms)))
        answer = _answer_of(solver, context)
        if answer == z3.sat:
            model, hint = solver.model(), {}
            for atom, name in names.items():
                if atom.variable or atom.name == "rho":
                    value = model.evaluate(name, model_completion=True)
                    hint[atom.name] = (
                        value if z3.is_rational_value(value) else value.approx(40)
                    ).as_fraction()
            self.hints.append(hint)
        return bool(answer == z3.unsat)
