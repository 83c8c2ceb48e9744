"""This module tells an equation as a chain from one side to the other.

Each link puts in what one kind of fact gives: a definition, the induction hypothesis, or a lemma.
What is left between the two ends is algebra, whose means are named.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from symeuler._document.blocks import Span
from symeuler._document.plain_text import math_text
from symeuler._document.prose import enumerated, joined_lines
from symeuler._prover.narration import arguments, citations
from symeuler._prover.narration.arguments import Fact
from symeuler._prover.narration.cited_accounts import tell_facts
from symeuler._prover.narration.exposition import Exposition
from symeuler._prover.narration.notation import LONGEST_FORM, equal_forms
from symeuler._prover.narration.tidy_terms import put_in
from symeuler._prover.term_algebra import (
    as_atom,
    atom_of,
    coefficients,
    exact_quotient,
    multiples_of,
    power,
    total,
)
from symeuler._trusted import matrices
from symeuler._trusted.kernel.axioms import cos, inv, sin, size, sqrt
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.proof_steps import INDUCTION
from symeuler._trusted.kernel.terms import DELTA, RHO, Atom, Poly
from symeuler._trusted.statements.standard_recurrences import FIRST_KIND, SECOND_KIND, DerivativeOf
from symeuler._trusted.statements.term_values import TermMatrix, Value, positive_terms
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Node, Number

_MOST_STATED = 6  # facts that are stated before a chain; more are only cited
_DEFINED_BY_OTHERS = {"sinh", "cosh", "tanh", "coth", "asinh", "acosh", "atanh", "tan", "cot"}
_COTANGENT = cos(DELTA) * inv(sin(DELTA))
_IN_DELTA = {
    atom_of(size(RHO)): _COTANGENT,
    atom_of(sqrt(1 + RHO * RHO)): inv(sin(DELTA)),
    atom_of(inv(1 + RHO * RHO)): sin(DELTA) * sin(DELTA),
}


class Operand(NamedTuple):
    """An operand is one side of a comparison, with its value as a term or a matrix of terms."""

    node: Node
    value: Value


class _Chain(NamedTuple):
    """A chain has its links, and the two forms between which only algebra is left."""

    links: list[Node]
    left: Poly
    right: Poly

    def means(self) -> str:
        """Name the means by which the two forms are equal, unless they are plain."""
        names = {atom.name for atom in (self.left - self.right).all_atoms if atom.args}
        if names & {"sin", "cos", "acos"}:
            return "trigonometric identities"
        if names & {"exp", "log"}:
            return "the laws of exponentials"
        return ""


def sides_of(exposition: Exposition, literal: Literal) -> tuple[Operand, Operand]:
    """Return two sides for an equation that the user did not write."""
    solution = citations.solved(literal)
    left = positive_terms(literal.poly)
    right = left - literal.poly
    if solution is not None:
        left = Poly.of(solution.atom)
        right = solution.value
    write = exposition.notation.term
    return Operand(write(left), left), Operand(write(right), right)


def _is_a_definition(exposition: Exposition, fact: Fact) -> bool:
    return exposition.reason(fact) == [citations.DEFINITION]


def _is_a_step(exposition: Exposition, fact: Fact) -> bool:
    """Say whether the fact is a definition, the induction hypothesis or a given value.

    A link of the chain shows such a fact, so it is not stated beforehand.
    """
    argument = fact.argument
    if isinstance(argument, arguments.Citation) and argument.name == INDUCTION:
        return True
    return _is_a_definition(exposition, fact) or exposition.is_evident(fact)


class KnownValues:
    """This puts into a term what some equations give for its atoms."""

    def __init__(self, exposition: Exposition, facts: Iterable[Fact]) -> None:
        self._notation = exposition.notation
        self._values: dict[Atom, Poly] = {}
        self._others: list[tuple[Atom, Poly]] = []  # equations in which the atom has a factor
        self._is_in_delta = False
        for fact in facts:
            if exposition.reason(fact) == citations.ABOUT_DELTA:
                self._is_in_delta |= DELTA.atoms.isdisjoint(fact.literal.poly.atoms)
            if not fact.is_an_equation():
                continue
            poly = put_in(fact.literal.poly, {})
            solution = citations.solved(Literal(poly, "=="))
            latest = citations.latest_term(poly)
            if solution is not None:
                self._values.setdefault(solution.atom, solution.value)
            elif latest is not None:
                self._others.append((latest, poly))

    def _in_brackets(self, value: Poly) -> Poly:
        if len(value.terms) < 2:
            return value
        return self._notation.stand_in(self._notation.term(value))

    def _eliminated(self, poly: Poly, is_shown: bool) -> Poly:
        for atom, equation in self._others:
            part = multiples_of((atom,), equation)
            multiple = exact_quotient(multiples_of((atom,), poly), part)
            if multiple is None or atom in part.atoms:
                continue
            value = part * Poly.of(atom) - equation
            if is_shown:
                value = self._in_brackets(value)
            poly += multiple * (value - part * Poly.of(atom))
        return poly

    def _in_delta(self, poly: Poly) -> Poly:
        """Write the even functions of ρ by δ, if the equations write any so."""
        if not self._is_in_delta:
            return poly
        poly = put_in(poly, _IN_DELTA)
        parts = coefficients(poly, atom_of(RHO))
        even = [power(_COTANGENT, n - n % 2) * power(RHO, n % 2) for n in range(len(parts))]
        return put_in(total(a * b for a, b in zip(parts, even, strict=True)), {})

    def result(self, poly: Poly) -> Poly:
        """Return the term with every value put in, also into those values."""
        poly = self._eliminated(poly, is_shown=False)
        for _ in self._values:
            poly = put_in(poly, self._values)
        return self._in_delta(poly)

    def shown(self, poly: Poly) -> Node:
        """Write the term with each value in brackets, before anything is multiplied out."""
        if as_atom(poly) is not None:
            return self._notation.term(self.result(poly))
        values = {atom: self.result(value) for atom, value in self._values.items()}
        for atom in sorted(poly.atoms & values.keys()):
            if atom.args:
                values[atom] = self._in_brackets(values[atom])
        poly = put_in(self._eliminated(poly, is_shown=True), values)
        return self._notation.term(self._in_delta(poly))


def _links(exposition: Exposition, side: Operand, facts: Sequence[Fact]) -> tuple[list[Node], Poly]:
    """Return the links through which a side goes as the facts are put in, and its last form."""
    assert isinstance(side.value, Poly)
    poly = put_in(side.value, {})
    equations = [fact for fact in facts if fact.is_an_equation()]
    given = [fact for fact in equations if exposition.is_evident(fact)]
    defining = [fact for fact in equations if _is_a_definition(exposition, fact)]
    others = [fact for fact in equations if fact not in given and fact not in defining]
    links = [side.node]
    written = exposition.notation.term(poly)
    if not _has_the_same_parts(written, side.node):
        links.append(written)
    for kind in (given, defining, [*others, *given]):
        substitution = KnownValues(exposition, kind)
        if substitution.result(poly) != put_in(poly, {}) and kind:
            links.append(substitution.shown(poly))
            poly = substitution.result(poly)
    return links, exposition.on_the_face(poly)


def _has_the_same_parts(a: Node, b: Node) -> bool:
    """Say whether two formulas have the same names and functions, so that one only rearranges."""
    return (tree.called_names([a]), tree.names_in(a)) == (tree.called_names([b]), tree.names_in(b))


def _chain(exposition: Exposition, left: Operand, right: Operand, facts: Sequence[Fact]) -> _Chain:
    """Return the links from the left side to the right, without any that is too long."""
    lefts, left_form = _links(exposition, left, facts)
    rights, right_form = _links(exposition, right, facts)
    middle = []
    common = exposition.notation.term(left_form)
    is_new = all(len(math_text(common)) != len(math_text(x)) for x in (lefts[-1], rights[-1]))
    if left_form == right_form and is_new and len(lefts) + len(rights) == 2:
        middle.append(common)
    inner = [*lefts[1:], *middle, *reversed(rights[1:])]
    inner = [node for node in inner if len(math_text(node)) <= LONGEST_FORM]
    return _Chain([left.node, *inner, right.node], left_form, right_form)


def _by_definition(exposition: Exposition, fact: Fact) -> list[Span]:
    """Return the reason for a step of a sequence. Splitting off a last term needs none."""
    term = citations.latest_term(fact.literal.poly)
    if term is None:
        return []
    origin = exposition.sources.origins.get(term.name)
    if isinstance(origin, DerivativeOf):
        return ["the rules of differentiation"]
    if origin is not None:
        return []
    if term.name in (FIRST_KIND, SECOND_KIND):
        return ["the Chebyshev recurrence"]
    return ["the recurrence"]


def _reasons(exposition: Exposition, facts: Iterable[Fact], means: str) -> list[Span]:
    """Return the reasons of the facts, each once, and then the means."""
    reasons: list[list[Span]] = []
    for fact in facts:
        reason = exposition.reason(fact)
        if isinstance(fact.argument, arguments.Given) and fact.literal in exposition.account.range:
            reason = ["the hypothesis"]
        if _is_a_definition(exposition, fact):
            reason = _by_definition(exposition, fact)
        if reason and reason not in reasons:
            reasons.append(reason)
    if means:
        reasons.append([means])
    return joined_lines(reasons)


def show_equation(
    exposition: Exposition, left: Operand, right: Operand, facts: Sequence[Fact]
) -> None:
    """Tell why two sides are equal. The facts are the equations of their entries or parts."""
    used = exposition.substitutions(facts)
    steps = [fact for fact in used if _is_a_step(exposition, fact)]
    if not isinstance(left.value, Poly) and not isinstance(right.value, Poly):
        _tell_matrices(exposition, left, right, used, steps)
    elif isinstance(left.value, Poly) and isinstance(right.value, Poly):
        _tell_chain(exposition, _chain(exposition, left, right, used), used, steps)
    else:
        exposition.account.say("The two sides agree, entry by entry")


def _tell_lemmas(exposition: Exposition, used: Sequence[Fact], steps: list[Fact]) -> None:
    """State the facts that are no steps of a chain. If they are many, only add their reasons."""
    lemmas = [fact for fact in used if fact not in steps]
    if len(lemmas) > _MOST_STATED:
        steps += [fact for fact in lemmas if exposition.reason(fact)]
    tell_facts(exposition, [fact for fact in lemmas if fact not in steps])


def _tell_elimination(exposition: Exposition, found: _Chain, used: Sequence[Fact]) -> None:
    """Tell an equation that is left when terms are eliminated from others, which a chain hides."""
    equation = equal_forms(found.links[0], found.links[-1])
    if len(used) <= _MOST_STATED:
        tell_facts(exposition, used)
        means = ""
        if found.means():
            means = f", by {found.means()},"
        exposition.account.say(f"Combining these{means} gives ", equation)
        return
    cited = [fact for fact in used if exposition.reason(fact)]
    tell_facts(exposition, [fact for fact in used if fact not in cited])
    reasons = _reasons(exposition, cited, "the definitions")
    exposition.account.say("Eliminating the earlier terms by ", *reasons, " gives ", equation)


def _tell_chain(
    exposition: Exposition, found: _Chain, used: Sequence[Fact], steps: list[Fact]
) -> None:
    account = exposition.account
    first, *_, last = found.links
    if exposition.is_in_a_base and exposition.notation.term(found.left - found.right) == Number(0):
        account.say("Both sides equal ", exposition.notation.term(found.left))
        return
    if exposition.is_in_a_base:
        values = map(exposition.notation.term, (found.left, found.right))
        found = found._replace(links=[first, *values, last])
    eliminated = {a for fact in used for x in fact.literals for a in x.poly.atoms if a.is_sequence}
    if any(citations.lateness(a)[0] > 1 for a in (found.left - found.right).atoms & eliminated):
        _tell_elimination(exposition, found, used)
        return
    _tell_lemmas(exposition, used, steps)
    reasons = _reasons(exposition, steps, found.means())
    defined = sorted(tree.called_names([first, last]) & _DEFINED_BY_OTHERS)
    if defined and not reasons and not used:
        reasons = ["the definition of ", *enumerated(defined)]
    if reasons:
        account.say("By ", *reasons, ", ", equal_forms(*found.links))
    elif len(steps) < len(used):
        account.hence(equal_forms(*found.links))
        account.end_sentence()
    else:
        account.list_after(["A direct computation gives "], equal_forms(*found.links))


def _entry(exposition: Exposition, side: Operand, row: int, column: int) -> Operand:
    assert not isinstance(side.value, Poly)
    matrix = exposition.notation.with_named_matrices(side.node)
    node: Node = Call(tree.ENTRY, (matrix, Number(row + 1), Number(column + 1)))
    if isinstance(side.node, tree.List):
        node = tree.rows_of(side.node)[row][column]
    return Operand(node, side.value[row][column])


def _interest(found: _Chain) -> tuple[bool, bool, int, int]:
    """Rank the entries of a matrix as examples: first one that varies and takes an identity."""
    return bool(found.means()), bool(found.right.atoms), len(found.links), -len(found.left.key)


def _tell_matrices(
    exposition: Exposition, left: Operand, right: Operand, used: Sequence[Fact], steps: list[Fact]
) -> None:
    """Tell the matrix that both sides come to or, if that is long, one of its entries."""
    account = exposition.account
    assert not isinstance(left.value, Poly)
    height, width = matrices.shape(left.value)

    def chain_at(i: int, j: int) -> _Chain:
        entries = [_entry(exposition, side, i, j) for side in (left, right)]
        return _chain(exposition, entries[0], entries[1], used)

    rows = [[chain_at(i, j) for j in range(width)] for i in range(height)]
    chains = [found for row in rows for found in row]
    common: TermMatrix = tuple(tuple(found.right for found in row) for row in rows)
    whole = exposition.notation.matrix(common)
    is_short = len(math_text(whole)) <= LONGEST_FORM
    if exposition.is_in_a_base and is_short:
        account.say("Both sides equal ", whole)
        return
    _tell_lemmas(exposition, used, steps)
    if is_short and not any(found.means() for found in chains) and not steps:
        account.list_after(["Multiplying out gives "], equal_forms(left.node, whole, right.node))
        return
    example = max(chains, key=_interest)
    reasons = _reasons(exposition, steps, example.means())
    opening: list[Span] = ["For example, "]
    if reasons:
        opening = ["For example, by ", *reasons, ", "]
    account.say("We multiply out, and compare the entries")
    account.say(*opening, equal_forms(*example.links))
    account.say("The other entries agree in the same way")
