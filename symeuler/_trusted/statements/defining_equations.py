"""A user's equations for sequences, sorted into recurrences. Their terms are not yet read."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from graphlib import TopologicalSorter

from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Node, unbracketed

_USAGE = "a definition is such as w(0) = 1, or w(n+1) = 2*w(n) + 1"


@dataclass
class Equations:
    """Of one sequence. Its step is name(index + shift) = right."""

    name: str
    node: Node
    starts: dict[int, Node] = field(default_factory=dict)
    step: tuple[str, int, Node] | None = None

    @property
    def first(self) -> int:
        return min(self.starts, default=0)

    def uses(self, names: Collection[str]) -> set[str]:
        sides = [*self.starts.values(), *(self.step[2:] if self.step else ())]
        calls = (x for side in sides for x in tree.descendants(side) if isinstance(x, tree.Call))
        return {call.name for call in calls if call.name in names}


def _index(node: Node) -> tuple[str | None, int]:
    """As a name or none, plus a whole number."""
    node = unbracketed(node)
    names, shift = [], 0
    for side, term in node.terms if isinstance(node, tree.Sum) else ((1, node),):
        if isinstance(term, tree.Name) and side > 0:
            names.append(term.name)
        elif isinstance(term, tree.Number) and term.exponent == 0:
            shift += side * term.mantissa
        else:
            names += ["", ""]
    if len(names) > 1:
        raise node.span.error(f"this index must be a whole number, or a name plus one: {_USAGE}")
    return next(iter(names), None), shift


def _collected(definitions: Iterable[Node], taken: Collection[str]) -> dict[str, Equations]:
    found: dict[str, Equations] = {}
    for node in definitions:
        match node:
            case tree.Relation(("==",), (tree.Call(name, (index,)) as left, right)):
                if name in taken or not name.isidentifier():
                    raise left.span.error(f"the name {name} is taken; give the sequence another")
                own, (letter, shift) = found.setdefault(name, Equations(name, node)), _index(index)
                if shift in own.starts if letter is None else own.step:
                    raise node.span.error(f"this defines a term of {name} a second time")
                if letter is None:
                    own.starts[shift] = right
                else:
                    own.step, own.node = (letter, shift, right), node
            case _:
                raise node.span.error(_USAGE)
    for own in found.values():
        if own.step is None:
            raise own.node.span.error(f"{own.name} is incomplete: it has no rule for later terms")
        for k in range(own.first, own.first + len(own.starts)):
            if k not in own.starts:
                raise own.node.span.error(f"{own.name} is incomplete: {own.name}({k}) is missing")
    return found


def systems_of(definitions: Iterable[Node], taken: Collection[str]) -> Iterator[list[Equations]]:
    """Sequences that need one another go together, and after those that they need."""
    found = _collected(definitions, taken)
    needs = {name: own.uses(found) | {name} for name, own in found.items()}
    for middle in found:
        for name in (name for name in found if middle in needs[name]):
            needs[name] |= needs[middle]
    group = {n: tuple(m for m in found if m in needs[n] and n in needs[m]) for n in found}
    earlier = {group[n]: [group[m] for m in sorted(needs[n]) if m not in group[n]] for n in found}
    for names in TopologicalSorter(earlier).static_order():
        yield [found[name] for name in names]
