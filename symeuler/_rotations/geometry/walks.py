"""The shapes worth trying among many axes. From four factors on they are longest walks."""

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

_KEPT_PAIRS = 4  # of the to and fro, which stay outside its repeat, as `Chain` needs


class _Walk(NamedTuple):
    rough: int  # its length in fixed point, off by 2 at most for each edge
    tally: int  # how often it takes an edge of each length, as the digits of one number
    nodes: tuple[int, ...]

    def then(self, other: _Walk, times: int = 1) -> _Walk:
        """With the length of another added, so many times."""
        return _Walk(self.rough + other.rough * times, self.tally + other.tally * times, self.nodes)


class _Walks:
    """Walks on the lines, where an edge is as long as the angle between its ends."""

    def __init__(self, axes: ManyAxes) -> None:
        self._lines, self._lengths = axes.lines, list[Real]()
        self._digit = axes.widest.order.bit_length() + 16
        self._edges: dict[tuple[int, int], _Walk] = {}
        for i, j in combinations(axes.lines, 2):
            delta, known = axes.link(i, j).delta, self._lengths
            place = next((k for k, x in enumerate(known) if is_zero(x - delta)), len(known))
            known += [delta] * (place == len(known))
            rough = fixed_point(known[place], 3 * self._digit + 64)
            self._edges[i, j] = self._edges[j, i] = _Walk(rough, 1 << self._digit * place, ())
        self._table = [{(u, u): _Walk(0, 0, (u,)) for u in axes.lines}]
        self._exceeds, self._approach = cache(self._exactly_exceeds), cache(self._best_approach)

    def _exactly_exceeds(self, difference: int) -> bool:
        half, terms = 1 << self._digit - 1, []
        for length in self._lengths:
            difference, digit = divmod(difference + half, 2 * half)
            terms.append(length * (digit - half))
        return sign(total(terms)) > 0

    def _longest(self, walks: Iterable[_Walk]) -> _Walk | None:
        """The first of them."""
        best = None
        for walk in walks:
            if best is None:
                best = walk
            elif abs(lead := walk.rough - best.rough) >> self._digit:
                best = walk if lead > 0 else best
            elif self._exceeds(walk.tally - best.tally):
                best = walk
        return best

    def _with_edges(self, count: int) -> dict[tuple[int, int], _Walk]:
        while len(self._table) <= count:
            last, found = self._table[-1], {}
            for u, v in product(self._lines, repeat=2):
                ways = (w for w in self._lines if w != v and (u, w) in last)
                if best := self._longest(last[u, w].then(self._edges[w, v]) for w in ways):
                    found[u, v] = best._replace(nodes=(*best.nodes, v))
            self._table = [*self._table, found] if self._table[-1] is last else self._table
        return self._table[count]

    def _far_edge(self, w: int) -> _Walk:
        edge = self._longest(
            self._edges[w, x]._replace(nodes=(x, w)) for x in self._lines if x != w
        )
        assert edge is not None
        return edge

    def _best_approach(self, u: int, w: int, parity: int) -> _Walk | None:
        """The walk that loses least against w's longest edge, filled up with that to one count."""
        most, edge = 2 * len(self._lines), self._far_edge(w)
        walks = ((self._with_edges(n).get((u, w)), n) for n in range(parity, most, 2))
        return self._longest(walk.then(edge, most - n) for walk, n in walks if walk)

    def longest(self, edges: int, u: int, v: int) -> Run[int] | None:
        """A long one spends all but a few edges going to and fro on one."""
        if (spare := edges - 4 * len(self._lines)) <= 0:
            walk = self._with_edges(edges).get((u, v))
            return walk and Run(walk.nodes)
        candidates = {}
        for w, parity in product(self._lines, (0, 1)):
            there, back = self._approach(u, w, parity), self._approach(v, w, (edges - parity) % 2)
            if there and back:
                edge = self._far_edge(w)
                candidates[there.then(back).then(edge, spare)] = edge.nodes, back.nodes[-2::-1]
        if (best := self._longest(candidates)) is None:
            return None
        pair, tail = candidates[best]
        pairs = (edges + 1 - len(best.nodes) - len(tail)) // 2
        if pairs < FEWEST_REPEATS + _KEPT_PAIRS:
            return Run(best.nodes + pair * pairs + tail)
        return Run(best.nodes + pair, pair, pairs - _KEPT_PAIRS, pair * (_KEPT_PAIRS - 1) + tail)


_WALKS: WeakKeyDictionary[ManyAxes, _Walks] = WeakKeyDictionary()


def orders(axes: ManyAxes, length: int) -> list[Run[int]]:
    """Shapes of this length, among which is one that comes nearest to any given rotation."""
    lines = axes.lines
    if length <= 3:
        every = product(lines, repeat=length)
        return [Run(order) for order in every if all(a != b for a, b in pairwise(order))]
    if sign(axes.widest.delta - PI / 3) >= 0:  # that pair reaches everything with four factors
        return [Run((pair * length)[:length]) for pair in permutations(lines, 2)]
    walks = _WALKS.get(axes) or _WALKS.setdefault(axes, _Walks(axes))
    found = (walks.longest(length - 1, u, v) for u, v in product(lines, repeat=2))
    return [order for order in found if order]
