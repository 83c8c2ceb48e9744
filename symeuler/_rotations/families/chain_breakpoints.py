"""The values of one parameter at which a fixed chain starts or ceases to reach a family's target.

A chain reaches the target if θ lies between two bounds, and at a bound the chain lies flat. So each
bound is a sum of its links with signs, and its *edge* is cos θ − cos(that sum). Wherever any such
edge is 0, the flat chain reaches the target.

For example, links of 50° and 20° reach θ from 30° to 70°:

>>> from symeuler import sweep
>>> axes = ["z", "[sin(50deg), 0, cos(50deg)]", "[1/2, 0, sqrt(3)/2]"]
>>> pieces = sweep("Ry(t)", axes, shape=123, over="t=0..pi/2").pieces
>>> [(piece.end, piece.reached) for piece in pieces]
[(2*pi/9, True), (pi/2, False)]
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from symeuler._algebra.domains.stretch_domain import NamedPoint
from symeuler._algebra.forms import joined_terms
from symeuler._algebra.forms.addition import phasor
from symeuler._rotations.families.breakpoints import OUT_OF_REACH, Breakpoint, ReachSweeper
from symeuler._rotations.geometry.chain import Chain
from symeuler._rotations.geometry.many_axes import ManyAxes
from symeuler._rotations.geometry.reach import ChainReach
from symeuler._rotations.geometry.shape import Shape, Spelled
from symeuler._trusted.exact import Real, symbols
from symeuler._trusted.exact.real import structure


class ChainSweeper(ReachSweeper[Spelled]):
    """A chain's word changes where the last axis is taken onto the line of the first."""

    def landmarks(self) -> list[Real]:
        """Return the functions that are 0 where a link turns obtuse or has no length."""
        axes = ManyAxes.signed_by(self.family.all_axes)
        chain = Chain.of(axes, self._shape.spelled())
        functions = []
        for link in chain.links:
            functions += [link.cosine, 1 - link.cosine**2]
        if self._with_words:
            cosine = ChainReach(axes, self.family.target).cosine(chain)
            functions += [1 + cosine, 1 - cosine]
        return functions

    def count_at(self, value: Real, reaching: Sequence[Shape] = ()) -> int:
        given, target = self.family.with_all_axes_at(value)
        axes = ManyAxes.signed_by(given)
        if ChainReach(axes, target).passed(Chain.of(axes, self._shape.spelled())) is None:
            return self._shape.length
        return OUT_OF_REACH

    def count_at_breakpoint(self, point: Breakpoint, value: Real) -> int:
        if point.edges:
            return self._shape.length
        return self.count_at(value)

    def spellings_of_edges(self, point: Breakpoint) -> list[Real]:
        return point.edges

    def telling_edges(self, value: Real) -> list[Real]:
        """Return the edges until a link turns obtuse. If links vary, any may be the longest."""
        axes = ManyAxes.signed_by(self.family.all_axes, NamedPoint(self.family.name, value).sign)
        chain = Chain.of(axes, self._shape.spelled())
        if symbols(chain.span):
            bounds = [chain.span, *(2 * link.delta - chain.span for link in chain.links)]
        else:
            bounds = [edge.angle for edge in chain.edges]
        cosine = ChainReach(axes, self.family.target).cosine(chain)
        return [cosine - phasor(joined_terms(bound)).re for bound in bounds]

    def _cut_at_telling_edges(self, highest_count: int) -> None:
        edges = {}
        for start, end in pairwise(self.breakpoints):
            for edge in self.telling_edges(self.sample_between(start, end).value):
                edges[structure(edge)] = edge
        for done, edge in enumerate(edges.values(), 1):
            self._cut_at_edge(edge, edge, self.searched.low, self.searched.high)
            self.progress(done, len(edges) + len(self.breakpoints))
