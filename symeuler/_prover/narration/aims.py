"""An aim is one comparison of a statement as the user wrote it, with the facts that prove it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from symeuler._prover.narration.arguments import Fact
from symeuler._prover.narration.comparisons import as_written, pieces
from symeuler._prover.narration.equation_accounts import Operand
from symeuler._prover.narration.notation import compared
from symeuler._trusted.kernel.logic import Literal, Statement
from symeuler._trusted.kernel.terms import Poly
from symeuler._trusted.statements.lemma_reader import LemmaReader
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Node

_BINDERS = ("Sum", "Product", "Subs")  # inside these, a name may have another meaning


class Aim(NamedTuple):
    """An aim has no sides if it has connectives, or is not the user's own."""

    claim: Node
    facts: Sequence[Fact]
    sides: tuple[Operand, Operand] | None = None
    relation: str = ""


def _all_pieces(claims: Iterable[Node]) -> Iterator[Node]:
    for claim in claims:
        yield from pieces(claim)


def aims_of(
    reader: LemmaReader, claims: Iterable[Node], statement: Statement, goals: Sequence[Fact]
) -> list[Aim]:
    """Return the aims of some claims. The goals that only give a term its value are in none."""
    by_clause = dict(zip(statement.goals, goals, strict=True))
    found = []
    for piece in _all_pieces(claims):
        facts = []
        for clause in reader.clauses(piece):
            if clause in by_clause:
                facts.append(by_clause[clause])
            else:  # an assumption with alternatives has joined each goal
                facts += [fact for goal, fact in by_clause.items() if clause < goal]
        found.append(_aim(reader, piece, facts))
    return found


def joined_comparisons(reader: LemmaReader, claims: Iterable[Node]) -> dict[Literal, Aim]:
    """Return the comparisons that connectives join in some claims, each by its literal."""
    found: dict[Literal, Aim] = {}
    for claim in _all_pieces(claims):
        if isinstance(claim, tree.Relation):
            continue
        found |= joined_comparisons(reader, tree.children(claim))
        for piece in _all_pieces(tree.children(claim)):
            if not isinstance(piece, tree.Relation):
                continue
            literals = [literal for clause in reader.clauses(piece) for literal in clause]
            if len(literals) == 1:
                found[literals[0]] = _aim(reader, piece, ())
    return found


def insides_of_sizes(reader: LemmaReader, nodes: Iterable[Node]) -> dict[Poly, Node]:
    """Return each term whose absolute value the formulas take, as the user wrote it."""
    found: dict[Poly, Node] = {}
    for node in nodes:
        if isinstance(node, tree.Call) and node.name in _BINDERS:
            continue
        if isinstance(node, tree.Call) and node.name == "abs":
            value = reader.value(node.args[0])
            if isinstance(value, Poly):
                found[value] = as_written(node.args[0])
        found |= insides_of_sizes(reader, tree.children(node))
    return found


def _aim(reader: LemmaReader, piece: Node, facts: Sequence[Fact]) -> Aim:
    if not isinstance(piece, tree.Relation):
        return Aim(as_written(piece), facts)
    left, right = (Operand(as_written(node), reader.value(node)) for node in piece.operands)
    [relation] = piece.operators
    return Aim(compared(left.node, relation, right.node), facts, (left, right), relation)
