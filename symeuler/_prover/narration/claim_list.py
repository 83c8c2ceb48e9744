"""This module tells the claims that a search proved on its way, before the proof that uses them.

A claim about real variables takes one line: where it holds, what it says, by which move, and from
which earlier claims. One that only says that a term has a value is left out.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping

from symeuler._document.blocks import Block, Paragraph, Span, Strong
from symeuler._document.prose import listed, prose
from symeuler._prover.library import is_numerical
from symeuler._prover.narration.cited_facts import written_bounds
from symeuler._prover.narration.notation import Notation, varying_terms
from symeuler._prover.term_algebra import variables_in
from symeuler._prover.workspace import Proved
from symeuler._trusted.kernel.logic import Literal, Statement
from symeuler._trusted.kernel.proof_steps import Proof
from symeuler._trusted.syntax.tree import Node
from symeuler._verify.certificate import lemmas_used


class ClaimList:
    """A claim list numbers the claims that are told. Each comes after those that it uses."""

    def __init__(self, claims: Mapping[str, Proved], proof: Proof) -> None:
        self._claims = claims
        self.numbers: dict[str, int] = {}
        self._wanted = list(lemmas_used(proof.steps))
        for name in self._wanted:
            self._number(name)

    def _number(self, name: str) -> None:
        if name not in self._claims or name in self.numbers:
            return
        if _is_routine(self._claims[name]) and name not in self._wanted:
            return
        for used in lemmas_used(self._claims[name].proof.steps):
            self._number(used)
        self.numbers[name] = len(self.numbers) + 1

    def reasons(self, proof: Proof, method: str) -> list[Span]:
        """Return the words that say by which move, and from which claims, something holds."""
        used = sorted({self.numbers[n] for n in lemmas_used(proof.steps) if n in self.numbers})
        line = prose(method)
        if used:
            line += [", from ", *listed([f"({number})" for number in used], " and ")]
        return line

    def blocks(self, notation: Notation, tell: Callable[[Proved], list[Block]]) -> list[Block]:
        """Tell the claims. `tell` gives the proof of one that took no single move."""
        blocks: list[Block] = []
        for name, number in self.numbers.items():
            claim = self._claims[name]
            line: list[Span] = [Strong(f"({number})"), " ", *_stated(notation, claim.statement)]
            if claim.method:
                blocks.append(
                    Paragraph([*line, ", ", *self.reasons(claim.proof, claim.method), "."])
                )
            else:
                blocks += [Paragraph([*line, "."]), *tell(claim)]
        return blocks


def _is_routine(claim: Proved) -> bool:
    """Say whether the claim is that a term is not 0, the sign of one product, or a plain value."""
    [*_, last] = claim.statement.literals()
    is_worked_out = not variables_in(last.poly) and not is_numerical(claim.proof.steps)
    is_plain = last.relation == "!=" or len(last.poly.terms) == 1
    return bool(claim.method) and (is_plain or is_worked_out)


def _stated(notation: Notation, statement: Statement) -> list[Span]:
    goals = listed([notation.clause(clause) for clause in statement.goals], " and ")
    if not statement.hypotheses:
        return goals
    return ["For ", *listed(_ranges(notation, statement)), ", we have ", *goals]


def _ranges(notation: Notation, statement: Statement) -> list[Node]:
    """Write the hypotheses. Two bounds on the same variables make a chain, if they can."""
    groups: dict[tuple[object, ...], list[Literal]] = {}
    for literal in statement.hypotheses:
        is_a_bound = literal.relation in (">", ">=") and bool(variables_in(literal.poly))
        key: tuple[object, ...] = (literal,)
        if is_a_bound:
            key = tuple(variables_in(literal.poly))
        groups.setdefault(key, []).append(literal)
    found = []
    for bounds in groups.values():
        bounds.sort(key=_is_from_above)
        found += written_bounds(notation, bounds)
    return found


def _is_from_above(bound: Literal) -> bool:
    terms = varying_terms(bound.poly)
    return bool(terms) and terms[max(terms)] < 0
