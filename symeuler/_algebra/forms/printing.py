"""This module measures numbers and writes them out, with names for their repeated parts.

Both the language and SymPy read the text.

>>> from symeuler._trusted.exact import PI, acos, rational
>>> angle = PI - acos(rational(1, 3))
>>> to_text(angle), size(angle)
('pi - acos(1/3)', 6)
"""

from __future__ import annotations

import threading
from collections import Counter
from collections.abc import Sequence
from math import prod
from string import digits as _DIGITS
from typing import NamedTuple

from symeuler._algebra.forms.tree_building import (
    SMALLEST_ROUND,
    TreeBuilder,
    own_tokens,
    shown_args,
)
from symeuler._trusted.exact import real
from symeuler._trusted.exact.real import ONE, Real, merged, symbols, walk
from symeuler._trusted.syntax.spelling import Speller
from symeuler._trusted.syntax.tree import Call, List, Name, Node, Sum, children, descendants

# These lengths are in characters.
LONGEST_PLAIN = 100_000  # beyond this, nothing is written without names
SHORTEST_NAMED = 20  # a repeated part that is shorter than this is not worth a name
_LONGEST_UNNAMED = 500  # beyond this, a form that is not asked for in full gets names
_LONGEST_COUNTED = 250  # beyond this, tokens are estimated, as 2 for each 5 characters
_NAME_LENGTH = 2
_FUNCTION_LENGTH = 6  # about that of a function's name and brackets
_MONOMIAL_LENGTH = 8  # about that of " + ", "*x**" and a degree
_OWN_LENGTHS = {
    real.MULTIPLY: 1,
    real.NEGATE: 1,
    real.SYMBOL: _NAME_LENGTH,
    real.ADD: 3,
    real.SUBTRACT: 3,
}

# A reader of the text recurses at each bracket, and hardly at all along a sum.
_DEPTH_OF_A_TERM = 1
_DEPTH_OF_A_BRACKET = 4
_DEEPEST = 200

_MOST_REMEMBERED = 20_000  # nodes, so that a long run does not keep every number alive


class Writing(NamedTuple):
    """A writing has a tree for each number, and the definitions of the names in those trees."""

    trees: list[Node]
    definitions: list[tuple[str, Node]]  # each uses only those before it


def own_length(node: Real) -> int:
    """Estimate the characters of a node, without its arguments. Ten bits are about three digits."""
    if node.is_rational_or_pi_multiple:
        bits = node.numerator.bit_length() + node.denominator.bit_length()
        digits = bits * 3 // 10 + 1
        if node.denominator > 1:
            return digits + 1  # for the slash
        return digits
    known = node.entry_in(_OWN_LENGTHS)
    if known is not None:
        return known
    if node.is_root:
        coefficients = node.isolated_root.coefficients
        return sum(_MONOMIAL_LENGTH + c.bit_length() * 3 // 10 for c in coefficients)
    return _FUNCTION_LENGTH


class _Measure:
    """A measure remembers each part, since the candidates for a form share most of theirs."""

    def __init__(self) -> None:
        self.lengths: dict[Real, int] = {}
        self._known: set[int] = set()  # the ids of the keys of `lengths`
        self._builder = TreeBuilder({})
        # The key is a node's id. The node is kept, so that its id is not used again.
        self._tokens: dict[int, tuple[Node, int]] = {}

    def length(self, x: Real) -> int:
        """Estimate the characters of x, and remember those of each of its parts."""
        if x in self.lengths:
            return self.lengths[x]
        for node in walk([x], self._known):
            characters = own_length(node)
            if node.args:
                for arg in shown_args(node):
                    characters += self.lengths[arg]
            self.lengths[node] = characters
            self._known.add(id(node))
        return self.lengths[x]

    def tree(self, x: Real) -> Node:
        return self._builder.tree(x)

    def size(self, x: Real) -> int:
        characters = self.length(x)
        if characters > _LONGEST_COUNTED:
            return characters * 2 // 5
        return self._count_tokens(self._builder.tree(x))

    def _count_tokens(self, node: Node) -> int:
        if id(node) not in self._tokens:
            inner = sum(map(self._count_tokens, children(node)))
            self._tokens[id(node)] = node, own_tokens(node) + inner
        _, tokens = self._tokens[id(node)]
        return tokens


_measures = threading.local()


def _measure() -> _Measure:
    """Return this thread's measure, or a new one if that has grown too large."""
    measure: _Measure | None = getattr(_measures, "present", None)
    if measure is None or len(measure.lengths) > _MOST_REMEMBERED:
        measure = _Measure()
        _measures.present = measure
    return measure


def length(x: Real) -> int:
    """Estimate how many characters x takes, without writing it out."""
    return _measure().length(x)


def size(x: Real) -> int:
    """Count the tokens of x written out, which are its numbers, names and operators.

    This is the measure by which forms are compared. For a long form it is an estimate.
    """
    return _measure().size(x)


def has_a_minus(x: Real) -> bool:
    """Say whether x is written as one term with a minus before it."""
    tree = _measure().tree(x)
    return isinstance(tree, Sum) and len(tree.terms) == 1


def shortest_of(forms: Sequence[Real]) -> Real:
    """Return the first form of the least size. A lone form is not measured."""
    if len(forms) == 1:
        return forms[0]
    return min(forms, key=size)


def unless_far_longer(preferred: Real, other: Real) -> Real:
    """Return the preferred form, unless it is longer than the other by more than a third."""
    if 3 * size(preferred) <= 4 * size(other):
        return preferred
    return other


def product_in_order(factors: Sequence[Real]) -> Real:
    """Return a product. If it holds a parameter, its factors go by the names in them."""
    if len(factors) > 1 and symbols(*factors):
        factors = sorted(factors, key=_initials)
    return prod(factors, start=ONE)


def _initials(factor: Real) -> list[str]:
    return sorted(symbols(factor))


def shown_parts(x: Real) -> list[Real]:
    """Return the nodes that appear when x is written out."""
    return list(_uses([x]))


def _uses(roots: Sequence[Real]) -> Counter[Real]:
    """Count for each node that is shown how many others show it. A root counts once for itself."""
    uses = Counter(set(roots))
    for node in reversed(walk(roots)):
        if uses[node]:
            uses.update(shown_args(node))
    return uses


def _parts_to_name(roots: Sequence[Real], shortest: int | None) -> list[Real]:
    """Return the parts that are repeated and that long, or too deep. Inner parts come first."""
    uses = _uses(roots)
    parts = []
    lengths: dict[Real, int] = {}
    depths: dict[Real, int] = {}
    for node in walk(roots):
        characters = own_length(node)
        depth = 0
        for arg in shown_args(node):
            characters += lengths[arg]
            depth = max(depth, depths[arg])
        if node.is_sum_or_difference:
            depth += _DEPTH_OF_A_TERM
        else:
            depth += _DEPTH_OF_A_BRACKET
        is_repeated = shortest is not None and uses[node] > 1 and characters >= shortest
        is_too_deep = depth > _DEEPEST and uses[node] > 0
        if is_repeated or is_too_deep:
            parts.append(node)
            characters = _NAME_LENGTH
            depth = 0
        lengths[node] = characters
        depths[node] = depth
    return parts


def written_out(roots: Sequence[Real], shortest: int | None = None, stem: str = "c") -> Writing:
    """Write the numbers. A repeated part gets a name, if it has at least `shortest` characters.

    The names are the stem and a number. The stem grows if a parameter has it already.
    """
    roots = merged(roots)
    parts = _parts_to_name(roots, shortest)
    if parts:
        taken = {name.rstrip(_DIGITS) for name in symbols(*roots)}
        while stem in taken:
            stem += stem[0]
    names = {part: f"{stem}{k}" for k, part in enumerate(parts, 1)}
    builder = TreeBuilder(names)
    definitions = [(name, builder.definition(part)) for part, name in names.items()]
    return Writing(list(map(builder.tree, roots)), definitions)


def _with_definitions(node: Node, definitions: list[tuple[str, Node]]) -> Node:
    """Wrap the tree in a Subs for each level of definitions.

    Parts that do not need each other are on one level, which keeps the nesting shallow.
    """
    levels: dict[str, int] = {}
    layers: dict[int, dict[str, Node]] = {}
    for name, value in definitions:
        needs = [part.name for part in descendants(value) if isinstance(part, Name)]
        level = 1 + max((levels.get(need, 0) for need in needs), default=0)
        levels[name] = level
        layers.setdefault(level, {})[name] = value
    for level in sorted(layers, reverse=True):
        names = List(tuple(map(Name, layers[level])))
        values = List(tuple(layers[level].values()))
        node = Call("Subs", (node, names, values))
    return node


def to_tree(x: Real, longest: int = _LONGEST_UNNAMED) -> Node:
    """Write x as one tree. Beyond `longest` characters, Subs names its repeated parts."""
    shortest = None
    if length(x) > longest:
        shortest = SHORTEST_NAMED
    [node], definitions = written_out([x], shortest)
    return _with_definitions(node, definitions)


def to_text(x: Real) -> str:
    """Write x as text that both the language and SymPy read."""
    if x.is_integer and abs(x.numerator) < SMALLEST_ROUND:
        return str(x.numerator)
    return Speller("**", None).text(to_tree(x))
