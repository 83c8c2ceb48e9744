"""Numbers written out, with names for repeated parts. The language and SymPy both read the text."""

from __future__ import annotations

import threading
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from symeuler._algebra.forms.tree_building import TreeBuilder, own_tokens, shown_args
from symeuler._trusted.exact import real
from symeuler._trusted.exact.real import Real, merged, symbols, walk
from symeuler._trusted.syntax.spelling import Speller
from symeuler._trusted.syntax.tree import Call, List, Name, Node, children, descendants

LONGEST_PLAIN = 100_000  # characters, beyond which nothing is written without names
_LONGEST_UNNAMED = 500  # the same, for a form that is not asked for in full
_LONGEST_COUNTED = 250
_DEEPEST = 200
_MOST_REMEMBERED = 5_000  # nodes


class Writing(NamedTuple):
    trees: list[Node]
    definitions: list[tuple[str, Node]]  # each uses only those before it


def own_length(node: Real) -> int:
    if node.op in (real.RATIONAL, real.PI_MULTIPLE):
        return (
            (node.numerator.bit_length() + node.denominator.bit_length()) * 3 // 10
            + 1
            + (node.denominator > 1)
        )
    if node.op == real.ROOT:
        return sum(8 + c.bit_length() * 3 // 10 for c in node.data.coefficients)
    return {real.MULTIPLY: 1, real.NEGATE: 1, real.SYMBOL: 2, real.ADD: 3, real.SUBTRACT: 3}.get(
        node.op, 6
    )


class _Measure:
    """Candidates for a form share most of their parts, so each part is measured once."""

    def __init__(self) -> None:
        self.lengths: dict[Real, int] = {}
        self._known: set[int] = set()
        self._builder = TreeBuilder({})
        self._tokens: dict[int, tuple[Node, int]] = {}

    def length(self, x: Real) -> int:
        for node in () if x in self.lengths else walk([x], self._known):
            inner = sum(map(self.lengths.__getitem__, shown_args(node)))
            self.lengths[node] = own_length(node) + inner
            self._known.add(id(node))
        return self.lengths[x]

    def size(self, x: Real) -> int:
        if (estimate := self.length(x)) > _LONGEST_COUNTED:
            return estimate * 2 // 5
        return self._counted(self._builder.tree(x))

    def _counted(self, node: Node) -> int:
        if id(node) not in self._tokens:
            inner = sum(map(self._counted, children(node)))
            self._tokens[id(node)] = node, own_tokens(node) + inner
        return self._tokens[id(node)][1]


_measures = threading.local()


def _measure() -> _Measure:
    measure: _Measure | None = getattr(_measures, "present", None)
    if measure is None or len(measure.lengths) > _MOST_REMEMBERED:
        measure = _measures.present = _Measure()
    return measure


def length(x: Real) -> int:
    """About how many characters x takes written out, found without writing it."""
    return _measure().length(x)


def size(x: Real) -> int:
    """The numbers, names and operators of x written out: the measure of a form.

    For a long form it is an estimate.
    """
    return _measure().size(x)


def unless_far_longer(preferred: Real, other: Real) -> Real:
    return preferred if 3 * size(preferred) <= 4 * size(other) else other


def shown_parts(x: Real) -> list[Real]:
    """The nodes that appear when x is written out."""
    return list(_uses([x]))


def _uses(roots: Sequence[Real]) -> Counter[Real]:
    uses = Counter(set(roots))
    for node in reversed(walk(roots)):
        if uses[node]:
            uses.update(shown_args(node))
    return uses


def _parts(roots: Sequence[Real], shortest: int | None) -> list[Real]:
    """What is repeated and that long, or is too deep for a reader's stack. Inner parts first."""
    uses = _uses(roots)
    parts, lengths, depths = [], dict[Real, int](), dict[Real, int]()
    for node in walk(roots):
        args = shown_args(node)
        lengths[node] = own_length(node) + sum(lengths[arg] for arg in args)
        depths[node] = max((depths[arg] for arg in args), default=0)
        depths[node] += 1 if node.op in (real.ADD, real.SUBTRACT) else 4
        repeated = shortest and uses[node] > 1 and lengths[node] >= shortest
        if uses[node] and (repeated or depths[node] > _DEEPEST):
            parts.append(node)
            lengths[node], depths[node] = 2, 0
    return parts


def written_out(roots: Sequence[Real], shortest: int | None = None, stem: str = "c") -> Writing:
    """A part that is repeated is given a name, if it has at least `shortest` characters."""
    roots = merged(roots)
    parts = _parts(roots, shortest)
    taken = {name.rstrip("0123456789") for name in symbols(*roots)} if parts else set()
    while stem in taken:
        stem += stem[0]
    names = {part: f"{stem}{k}" for k, part in enumerate(parts, 1)}
    builder = TreeBuilder(names)
    definitions = [(name, builder.definition(part)) for part, name in names.items()]
    return Writing(list(map(builder.tree, roots)), definitions)


def _bound(node: Node, definitions: list[tuple[str, Node]]) -> Node:
    """Parts that do not need each other share a Subs, which keeps the nesting shallow."""
    levels: dict[str, int] = {}
    layers: dict[int, dict[str, Node]] = {}
    for name, value in definitions:
        needs = (levels.get(n.name, 0) for n in descendants(value) if isinstance(n, Name))
        levels[name] = max(needs, default=0) + 1
        layers.setdefault(levels[name], {})[name] = value
    for _, layer in sorted(layers.items(), reverse=True):
        node = Call("Subs", (node, List(tuple(map(Name, layer))), List(tuple(layer.values()))))
    return node


def to_tree(x: Real, longest: int = _LONGEST_UNNAMED) -> Node:
    """One tree. If it would have more than `longest` characters, Subs names its repeated parts."""
    [node], definitions = written_out([x], 20 if length(x) > longest else None)
    return _bound(node, definitions)


def to_text(x: Real) -> str:
    if x.op == real.RATIONAL and x.denominator == 1 and abs(x.numerator) < 10**9:
        return str(x.numerator)
    return Speller("**", None).text(to_tree(x))
