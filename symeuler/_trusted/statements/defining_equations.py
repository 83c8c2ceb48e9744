"""This module sorts a user's equations for sequences into recurrences. It reads no terms."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from graphlib import TopologicalSorter
from typing import NamedTuple

from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Node, unbracketed

_USAGE = "a definition is such as w(0) = 1, or w(n+1) = 2*w(n) + 1"


class SequenceRule(NamedTuple):
    """A rule says that the term at the index `letter` + `shift` is `right`."""

    letter: str
    shift: int
    right: Node


@dataclass
class Equations:
    """The equations of one sequence give its first terms, by their indices, and its rule."""

    name: str
    node: Node  # the equation at which a message points
    starts: dict[int, Node] = field(default_factory=dict)
    step: SequenceRule | None = None

    @property
    def first(self) -> int:
        return min(self.starts, default=0)

    def uses(self, names: Collection[str]) -> set[str]:
        """Return those of the sequences that the right sides call."""
        sides = list(self.starts.values())
        if self.step is not None:
            sides.append(self.step.right)
        return tree.called_names(sides).intersection(names)


def _index(node: Node) -> tuple[str | None, int]:
    """Read an index as a name, if it has one, plus a whole number."""
    node = unbracketed(node)
    terms: tree.Signed = ((1, node),)
    if isinstance(node, tree.Sum):
        terms = node.terms
    letter = None
    shift = 0
    for side, term in terms:
        if isinstance(term, tree.Name) and side > 0 and letter is None:
            letter = term.name
        elif isinstance(term, tree.Number) and term.exponent == 0:
            shift += side * term.mantissa
        else:
            raise node.span.error(
                f"this index must be a whole number, or a name plus one: {_USAGE}"
            )
    return letter, shift


def _add(own: Equations, index: Node, right: Node, equation: Node) -> None:
    """Add an equation to those of a sequence, as a first term or as its rule."""
    letter, shift = _index(index)
    if letter is None and shift not in own.starts:
        own.starts[shift] = right
    elif letter is not None and own.step is None:
        own.step = SequenceRule(letter, shift, right)
        own.node = equation
    else:
        raise equation.span.error(f"this defines a term of {own.name} a second time")


def _collected(definitions: Iterable[Node], taken: Mapping[str, str]) -> dict[str, Equations]:
    """Sort the equations by their sequences, and refuse any sequence that is incomplete."""
    found: dict[str, Equations] = {}
    for node in definitions:
        match node:
            case tree.Relation(("==",), (tree.Call(name, (index,)) as left, right)) if (
                name.isidentifier()
            ):
                if name in taken:
                    raise left.span.error(
                        f"the name {name} is taken by {taken[name]}; give the sequence another"
                    )
                _add(found.setdefault(name, Equations(name, node)), index, right, node)
            case _:
                raise node.span.error(_USAGE)
    for own in found.values():
        if own.step is None:
            raise own.node.span.error(f"{own.name} is incomplete: it has no rule for later terms")
        for k in range(own.first, own.first + len(own.starts)):
            if k not in own.starts:
                raise own.node.span.error(f"{own.name} is incomplete: {own.name}({k}) is missing")
    return found


def systems_of(definitions: Iterable[Node], taken: Mapping[str, str]) -> Iterator[list[Equations]]:
    """Yield the sequences that need one another together, and after those that they need.

    `taken` has each name that no sequence may have, with what it already is.
    """
    found = _collected(definitions, taken)
    needs = {name: own.uses(found) | {name} for name, own in found.items()}
    for middle in found:  # Warshall's algorithm adds what is needed only indirectly.
        for name in found:
            if middle in needs[name]:
                needs[name] |= needs[middle]

    groups = {}
    for name in found:
        mutual = [other for other in found if other in needs[name] and name in needs[other]]
        groups[name] = tuple(mutual)
    earlier = {}
    for name, group in groups.items():
        earlier[group] = [groups[other] for other in sorted(needs[name]) if other not in group]
    for group in TopologicalSorter(earlier).static_order():
        yield [found[name] for name in group]
