"""This module finds the shapes that are worth trying among many axes.

Take the graph whose nodes are the axes' lines, and in which an edge is as long as the angle between
its ends. A shape is a walk in it. From four factors on, a longer walk reaches more rotations, so
only the longest walk between each two ends matters. Dynamic programming on the number of edges
finds it, as in the Bellman–Ford method.

For example, let axes 1 and 2 be 20° apart, and axis 3 be 15° from each. The longest walk of three
edges from 3 to 3 is 3123 or 3213, with 50°. A longer one goes to and fro between 1 and 2.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from itertools import combinations, pairwise, permutations, product
from typing import NamedTuple
from weakref import WeakKeyDictionary

from symeuler._rotations.geometry.many_axes import ManyAxes
from symeuler._rotations.geometry.runs import FEWEST_REPEATS, Run
from symeuler._trusted.exact import PI, Real, is_zero, sign, total
from symeuler._trusted.exact.digits import fixed_point

# `Chain` needs so many pairs of the to and fro outside its repeat: one before, and three after.
_KEPT_PAIRS = 4
# Up to this length every shape is tried, since such a chain can also fail by being too long.
LONGEST_TRIED_IN_FULL = 3
# A count of edges has room for 2¹⁶ times the order of generation, which no shortest word passes.
_SPARE_COUNT_BITS = 16
# With so many more bits in a rough length, only a true tie is likely to need an exact comparison.
_GUARD_BITS = 64


class _Walk(NamedTuple):
    """A walk has its length twice: roughly, and exactly as a tally of its edges."""

    rough: int  # its length in fixed point, off by 2 at most for each edge
    tally: int  # how often it takes an edge of each length, as the digits of one number
    nodes: tuple[int, ...]

    def lengthened(self, other: _Walk, times: int = 1) -> _Walk:
        """Return the same nodes, with the length of another walk added so many times."""
        return _Walk(self.rough + other.rough * times, self.tally + other.tally * times, self.nodes)


class _Walks:
    """This finds the longest walks on the lines of one set of axes, and remembers them."""

    def __init__(self, axes: ManyAxes) -> None:
        self._lines = axes.lines
        self._lengths: list[Real] = []  # the distinct ones: each has a digit of the tally
        self._digit_bits = axes.widest.order.bit_length() + _SPARE_COUNT_BITS
        self._edges: dict[tuple[int, int], _Walk] = {}
        for i, j in combinations(axes.lines, 2):
            self._edges[i, j] = self._edges[j, i] = self._edge(axes.link(i, j).delta)
        # _table[n][u, v] is the longest walk of n edges from u to v.
        self._table = [{(u, u): _Walk(0, 0, (u,)) for u in axes.lines}]
        self._is_positive = cache(self._is_exactly_positive)
        self._approach = cache(self._best_approach)

    def _edge(self, length: Real) -> _Walk:
        place = self._place_of(length)
        rough = fixed_point(self._lengths[place], 3 * self._digit_bits + _GUARD_BITS)
        return _Walk(rough, 1 << (self._digit_bits * place), ())

    def _place_of(self, length: Real) -> int:
        """Return the place of a length among the distinct ones, and add it if it is new."""
        for place, known in enumerate(self._lengths):
            if is_zero(known - length):
                return place
        self._lengths.append(length)
        return len(self._lengths) - 1

    def _is_exactly_positive(self, difference: int) -> bool:
        """Say whether a difference of tallies, whose digits have signs, is a positive length."""
        base = 1 << self._digit_bits
        half = base // 2
        terms = []
        for length in self._lengths:
            difference, digit = divmod(difference + half, base)
            terms.append(length * (digit - half))
        return sign(total(terms)) > 0

    def _longest(self, walks: Iterable[_Walk]) -> _Walk | None:
        """Return the first of the longest walks, or None if there is no walk."""
        margin = 1 << self._digit_bits  # the rough lengths are off by less than this
        best = None
        for walk in walks:
            if best is None:
                best = walk
                continue
            lead = walk.rough - best.rough
            if abs(lead) >= margin:
                is_longer = lead > 0
            else:
                is_longer = self._is_positive(walk.tally - best.tally)
            if is_longer:
                best = walk
        return best

    def _with_edges(self, count: int) -> dict[tuple[int, int], _Walk]:
        """Return the longest walk of so many edges between each two ends that have one."""
        table = self._table
        while len(table) <= count:
            table = [*table, self._one_edge_longer(table[-1])]
            self._table = table  # replaced whole, since another thread may be doing the same
        return table[count]

    def _one_edge_longer(self, walks: dict[tuple[int, int], _Walk]) -> dict[tuple[int, int], _Walk]:
        longer = {}
        for u, v in product(self._lines, repeat=2):
            ways = []
            for w in self._lines:
                if w != v and (u, w) in walks:
                    ways.append(walks[u, w].lengthened(self._edges[w, v]))
            best = self._longest(ways)
            if best is not None:
                longer[u, v] = best._replace(nodes=(*best.nodes, v))
        return longer

    def _far_edge(self, w: int) -> _Walk:
        """Return the longest edge at w. Its nodes are the far end and then w: there and back."""
        edges = [self._edges[w, x]._replace(nodes=(x, w)) for x in self._lines if x != w]
        edge = self._longest(edges)
        assert edge is not None
        return edge

    def _best_approach(self, u: int, w: int, parity: int) -> _Walk | None:
        """Return the walk from u to w that loses least against w's longest edge.

        Its number of edges has this parity. Its length is filled up with that edge to two edges
        for each line, so that all such walks can be compared.
        """
        most = 2 * len(self._lines)
        edge = self._far_edge(w)
        filled = []
        for count in range(parity, most, 2):
            walk = self._with_edges(count).get((u, w))
            if walk is not None:
                filled.append(walk.lengthened(edge, most - count))
        return self._longest(filled)

    def longest(self, edges: int, u: int, v: int) -> Run[int] | None:
        """Return the longest walk of so many edges from u to v, or None if there is none."""
        spare = edges - 4 * len(self._lines)  # those that the two approaches leave
        if spare > 0:
            return self._longest_with_a_to_and_fro(edges, spare, u, v)
        walk = self._with_edges(edges).get((u, v))
        if walk is None:
            return None
        return Run(walk.nodes)

    def _longest_with_a_to_and_fro(self, edges: int, spare: int, u: int, v: int) -> Run[int] | None:
        """Return a long walk, which goes to some w, to and fro on w's longest edge, and on to v."""
        ways_back: dict[_Walk, _Walk] = {}
        for w, parity in product(self._lines, (0, 1)):
            there = self._approach(u, w, parity)
            back = self._approach(v, w, (edges - parity) % 2)
            if there is not None and back is not None:
                whole = there.lengthened(back).lengthened(self._far_edge(w), spare)
                ways_back[whole] = back
        best = self._longest(ways_back)
        if best is None:
            return None
        head = best.nodes
        pair = self._far_edge(head[-1]).nodes
        tail = tuple(reversed(ways_back[best].nodes[:-1]))
        pairs = (edges + 1 - len(head) - len(tail)) // 2
        if pairs < FEWEST_REPEATS + _KEPT_PAIRS:
            return Run(head + pair * pairs + tail)
        return Run(head + pair, pair, pairs - _KEPT_PAIRS, pair * (_KEPT_PAIRS - 1) + tail)


_WALKS: WeakKeyDictionary[ManyAxes, _Walks] = WeakKeyDictionary()


def orders(axes: ManyAxes, length: int) -> list[Run[int]]:
    """Return shapes of this length, among which is one that comes nearest to any given rotation."""
    lines = axes.lines
    if length <= LONGEST_TRIED_IN_FULL:
        return [Run(order) for order in product(lines, repeat=length) if _alternates(order)]
    if sign(axes.widest.delta - PI / 3) >= 0:  # that pair reaches everything with four factors
        return [Run((pair * length)[:length]) for pair in permutations(lines, 2)]
    if axes not in _WALKS:
        _WALKS[axes] = _Walks(axes)
    walks = _WALKS[axes]
    found = []
    for u, v in product(lines, repeat=2):
        order = walks.longest(length - 1, u, v)
        if order is not None:
            found.append(order)
    return found


def _alternates(order: tuple[int, ...]) -> bool:
    return all(a != b for a, b in pairwise(order))
