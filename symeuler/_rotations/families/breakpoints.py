"""The count along a family, as an exact piecewise function.

The count can change only where u·Xv − cos((s−1)δ) is 0, for the count s on either side or for s −
1. So the range is cut at those zeros until each stretch has had its own s and s − 1 looked at.

A breakpoint may be a root of high degree, at which algebra is slow. But if the function changes
sign around it and has no other zero near, then it is 0 there, and that shape reaches the target.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise, product, starmap
from math import prod

from symeuler._algebra.domains.conditions import Comparison, balanced
from symeuler._algebra.forms import shrunk, size, tidy_angle, to_text
from symeuler._algebra.forms.factoring import factors_of
from symeuler._algebra.roots.zeros import too_many_breakpoints, zeros
from symeuler._rotations.families.family import Family, Range
from symeuler._rotations.families.general_matrix import Timed, timed
from symeuler._rotations.families.stretch_forms import StretchExtent, is_defined, stretch_form
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.number_kinds import Exact, Symbols
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import Shape, shapes
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.word import Word, WordOf
from symeuler._rotations.pair.angles import padded, stretched_word, words_of
from symeuler._rotations.pair.choice import in_range
from symeuler._rotations.pair.count import EMPTY, shortest_shapes
from symeuler._rotations.pair.derivation import SHORT, Derivation, Form
from symeuler._rotations.pair.factorise import Problem
from symeuler._rotations.pair.nearest import RotationApproach
from symeuler._trusted import limits
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import (
    PI,
    DomainError,
    Real,
    cos,
    rational,
    sign,
    substitute,
    symbol,
    symbols,
)
from symeuler._trusted.exact.digits import between, fixed_point
from symeuler._trusted.exact.real import REAL_ROOT, ROOT, structure, walk
from symeuler._trusted.exact.signs import apparent_sign, by_value

INFINITY = symbol("oo")  # as the end of a stretch
_PLACES = 100  # binary places to which points are located


@dataclass(frozen=True, eq=False)
class Stretch:
    start: Real
    end: Real
    start_included: bool
    end_included: bool
    count: int  # −1 where a shape that is asked for does not reach
    branches: tuple[Run[Timed], ...] = ()
    equation: Comparison | None = None  # that the end solves, if that has no closed form

    @property
    def factors(self) -> Run[Timed] | None:
        return self.branches[0] if self.branches else None


@dataclass(frozen=True, eq=False)
class Swept:
    """The stretches are in order, and cover the range without overlap."""

    target: str
    axes: AxisPair
    parameter: str
    stretches: list[Stretch]
    shape: Shape | None = None
    both: bool = False


def _near(places: Sequence[int], place: int) -> int:
    return sum(abs(other - place) < 16 for other in places)


class Sweeper:
    """Over low..high, which is all of `whole` but for a tail in which nothing changes."""

    def __init__(
        self,
        family: Family,
        whole: Range,
        low: Real,
        high: Real,
        progress: Callable[[int, int], None],
    ) -> None:
        self.family, self.whole, self.low, self.high = family, whole, low, high
        self.progress = progress
        self.view = View(family.target.matrix, Symbols(family.axes))
        self.points = [low] if sign(high - low) == 0 else [low, high]
        self._samples: dict[tuple[int, int], tuple[Real, int]] = {}
        self._given: list[Real] = []  # the ends, and where the family may jump
        self._reached: dict[int, list[Shape]] = {}  # by the id of a point
        self._spellings: dict[int, list[Real]] = {}  # likewise
        self._found: dict[Hashable, list[Real]] = {}

    def all_zeros(self, function: Real) -> list[Real]:
        key = structure(function)
        if key not in self._found:
            self._found[key] = zeros(function, *self.whole[:3])
        return self._found[key]

    def _zeros(self, function: Real) -> list[Real]:
        return list(filter(self.is_inside, self.all_zeros(function)))

    def is_inside(self, point: Real) -> bool:
        """For a point of the whole range."""
        above = self.whole.low is not None or sign(point - self.low) > 0
        return above and (self.whole.high is not None or sign(self.high - point) > 0)

    def _insert(self, point: Real) -> Real:
        """Cut the range at the point, and return the one object that stands for it."""
        place = bisect_left(self.points, by_value(point), key=by_value)
        if place == len(self.points) or sign(self.points[place] - point):
            self.points.insert(place, point)
        self._spellings.setdefault(id(self.points[place]), []).append(point)
        if len(self.points) > limits.BREAKPOINTS:
            raise too_many_breakpoints()
        return self.points[place]

    def _side(self, function: Real, value: Real) -> int:
        return apparent_sign(*substitute([function], {self.family.name: value}))

    def _windows(self, span: int) -> list[tuple[Real, Real]]:
        """Ranges outside which span·δ > π, so that a word of span + 1 factors reaches anything."""
        cosine = self.family.axes.cos_delta
        if span < 3 or not symbols(cosine):
            return [(self.low, self.high)]
        bits = 2 * span.bit_length() + 8
        room = cosine**2 - rational(fixed_point(cos(PI / span), bits) - 3, 1 << bits) ** 2
        ends = sorted([*self._given, *self._zeros(room)], key=by_value)
        pairs = ((a, b) for a, b in pairwise(ends) if sign(b - a))
        return [pair for pair in pairs if self._side(room, between(*pair)) >= 0]

    def _cut_at_edge(self, function: Real, shape: Shape, window: tuple[Real, Real]) -> None:
        """Cut where the shape may start or cease to reach the target."""
        found = zeros(function, self.family.name, *window)
        places = [fixed_point(point, _PLACES) for point in found]
        borders = [fixed_point(point, _PLACES) for point in (*self._given, *window)]
        for point, place in zip(found, places, strict=True):
            smooth = not _near(borders, place)
            if smooth and self._side(function, point):
                continue
            point = self._insert(point)
            ends = (rational(place + step, 1 << _PLACES) for step in (-4, 4))
            alone = smooth and _near(places, place) == 1
            if alone and prod(self._side(function, end) for end in ends) < 0:
                self._reached.setdefault(id(point), []).append(shape)

    def _count(self, value: Real, reaching: Sequence[Shape] = ()) -> int:
        """`reaching` are shapes that are known to reach the target there."""
        axes, target = self.family.at(value)
        if not reaching or target.is_identity():
            return Problem(axes).count(target)
        return shortest_shapes(Problem(axes).view(target), min(reaching).length)[0].length

    def _sample(self, start: Real, end: Real) -> tuple[Real, int]:
        key = id(start), id(end)
        if key not in self._samples:
            value = between(start, end)
            self._samples[key] = value, self._count(value)
        return self._samples[key]

    def edge(self, shape: Shape) -> Real:
        return self.view.cosine(shape) - self.family.axes.cos_multiple(shape.length - 1)

    def landmarks(self) -> list[Real]:
        """What is 0 at the identity, and where the axes turn obtuse."""
        m = self.family.target.matrix
        return [self.family.axes.cos_delta, 3 - m[0][0] - m[1][1] - m[2][2]]

    def telling_shapes(self, value: Real) -> list[Shape]:
        """Those at whose edges alone the answer at this value can change."""
        count = self._count(value)
        return [shape for n in {1, 2, count - 1, count} if n > 0 for shape in shapes(n)]

    def _cut_at_edges(self, wanted: Sequence[Shape]) -> None:
        """For shapes of one length."""
        for window, shape in product(self._windows(wanted[0].length - 1), wanted):
            self._cut_at_edge(self.edge(shape), shape, window)

    def _refine(self) -> None:
        family = self.family
        at_ends = [self._count(end) for end in self.points]
        if max(at_ends) - min(at_ends) > 2 * limits.BREAKPOINTS:  # a count moves by 2 at most
            raise too_many_breakpoints()
        for point in (point for guard in family.guards for point in self._zeros(guard)):
            self._insert(point)
        for point in [*map(tidy_angle, self.points), *starmap(between, pairwise(self.points))]:
            family.at(point)
        self._given = list(self.points)
        for point in (point for function in self.landmarks() for point in self._zeros(function)):
            self._insert(point)
        self._cut(max(at_ends))

    def _cut(self, highest: int) -> None:
        wanted, done = {1, 2, max(highest, 2)}, set[int]()
        while wanted:
            for length in sorted(wanted, reverse=True):  # the hardest first, to refuse early
                self._cut_at_edges(shapes(length))
                done.add(length)
                self.progress(len(done), len(done | wanted) + len(self.points))
            counts = {self._sample(*pair)[1] for pair in pairwise(self.points)}
            if counts:  # the count moves by steps, so it passes most values between these
                counts |= set(
                    range(min(counts), min(max(counts), min(counts) + limits.BREAKPOINTS))
                )
            wanted = {s for count in counts for s in (count - 1, count) if s > 2} - done
            if len(done | wanted) > limits.BREAKPOINTS:
                raise too_many_breakpoints()

    def stretches(self, branches: int) -> list[Stretch]:
        """Each with so many branches of its word: 0, 1 or 2."""
        self._refine()
        samples = [self._sample(*pair) for pair in pairwise(self.points)]
        points = [self.low, *map(self._plainest, self.points[1:-1]), self.high][: len(self.points)]
        gaps = [
            Stretch(start, end, False, False, count)
            for (start, end), (_, count) in zip(pairwise(points), samples, strict=True)
        ]
        lones = []
        for place, point in enumerate(points):
            self.progress(place, len(points))
            count = self._count(point, self._reached.get(id(self.points[place]), []))
            lones.append(Stretch(point, point, True, True, count))
        reaching = [self._reached.get(id(point), []) for point in self.points]
        equations = {
            x: self._equation(x, edges[0])
            for x, edges in zip(points, reaching, strict=True)
            if edges and any(node.op in (ROOT, REAL_ROOT) for node in walk([x]))
        }
        if branches:
            chosen = self._lasting_shapes(samples)
            for k in reversed(range(1, len(gaps))):
                same = chosen[k - 1] == chosen[k] and lones[k].count == gaps[k].count
                if same and self._is_ordinary(points[k], chosen[k]):
                    gaps[k - 1] = replace(gaps[k - 1], end=gaps[k].end)
                    del gaps[k], chosen[k], lones[k], reaching[k]
            gaps = list(map(partial(self._with_formula, branches), gaps, chosen, pairwise(lones)))
        found: list[Stretch] = []
        for place, lone in enumerate(lones):
            beside = [gap for gap in gaps[max(place - 1, 0) : place + 1] if gap.count == lone.count]
            if (
                branches
                and lone.count >= 0
                and not (beside and self._holds_at(beside[0], lone.start))
            ):
                lone = self._with_word(branches, lone, reaching[place])
            for stretch in (lone, *gaps[place : place + 1]):
                self._extend(found, stretch)
        found = [replace(stretch, equation=equations.get(stretch.end)) for stretch in found]
        if self.whole.low is None:
            found[0] = replace(found[0], start=-INFINITY, start_included=False)
        if self.whole.high is None:
            found[-1] = replace(found[-1], end=INFINITY, end_included=False)
        return found

    def _equation(self, point: Real, shape: Shape) -> Comparison:
        """The edge is 0 at the point. So is a factor of it, if intervals show that no other is."""
        factors = [x for x in factors_of(self.edge(shape)) if not self._side(x, point)]
        return balanced(factors[0] if len(factors) == 1 else shrunk(self.edge(shape)), "==")

    def _plainest(self, point: Real) -> Real:
        shortest = sorted({to_text(x): x for x in self._spellings[id(point)]}.values(), key=size)
        return min(map(tidy_angle, shortest[:2]), key=size)

    def _may_jump_at(self, point: Real) -> bool:
        return not all(self._side(guard, point) for guard in self.family.guards)

    def _is_ordinary(self, point: Real, shape: Shape) -> bool:
        """Whether intervals show that nothing happens to a word of this shape at the point."""
        if not shape.length or self._may_jump_at(point):
            return False
        axes = self.family.axes
        if symbols(axes.cos_delta):
            if not (side := self._side(axes.cos_delta, point)):
                return False
            axes = axes.flipped() if side < 0 else axes
        cosine = View(self.family.target.matrix, Symbols(axes)).cosine(shape)
        edges = (axes.cos_multiple(shape.length - k) for k in (1, 3) if shape.length > 2)
        return all(self._side(cosine - edge, point) for edge in edges)

    def _holds_at(self, gap: Stretch, end: Real) -> bool:
        """A formula holds at an end with the same count, unless it or the family jumps there."""
        assert gap.factors is not None
        name, angles = self.family.name, [f.angle.whole for f in gap.factors.distinct()]
        if not all(is_defined(angle, name, end) for angle in angles):
            return False
        if not (angles and self._may_jump_at(end)):
            return True
        axes, target = self.family.at(end)
        try:
            head, tail = (
                tuple(substitute([f.angle.whole for f in part], {name: end}))
                for part in (gap.factors.head, gap.factors.tail)
            )
            word = WordOf(Shape(gap.count, gap.factors[0].axis), head, tail)
            return (word.product(axes).inverse() * target).is_identity()
        except (DomainError, Undecided):
            return False

    @staticmethod
    def _extend(found: list[Stretch], new: Stretch) -> None:
        if found and found[-1].count == new.count:
            last = found[-1]
            if None in (last.factors, new.factors) or _spelling(last) == _spelling(new):
                new = replace(
                    new if last.factors is None else last,
                    start=last.start,
                    start_included=last.start_included,
                    end=new.end,
                    end_included=new.end_included,
                )
                found.pop()
        found.append(new)

    def _words_at(
        self, problem: Problem, target: Target, count: int, reaching: Sequence[Shape]
    ) -> list[Word]:
        """The branches of one word."""
        if shape := next((s for s in reaching if s.length == count), None):
            word = stretched_word(problem.numbers, shape, problem.view(target).azimuths(shape))
            return [in_range(problem.numbers, word, signed=False)]
        solution = problem.shortest(target)
        others = (w for w in solution.words if w.shape == solution.shape and w is not solution.best)
        return [solution.best, *others]

    def _with_word(self, branches: int, point: Stretch, reaching: Sequence[Shape]) -> Stretch:
        axes, target = self.family.at(point.start)
        problem = Problem(axes)
        words = self._words_at(problem, target, point.count, reaching)[:branches]
        derivation = RotationApproach(problem, target).derivation(words[0].unpadded)
        found = tuple(timed(word, axes, derivation.form) for word in words)
        edge = next((shape for shape in reaching if shape.length == point.count), None)
        if edge and any(size(f.angle.whole) > SHORT for f in found[0].distinct()):
            with suppress(Undecided, DomainError):
                found = (self._on_edge(edge, point.start),)
        return replace(point, branches=found)

    def _on_edge(self, shape: Shape, point: Real) -> Run[Timed]:
        """The word at a breakpoint, staged in the parameter, which there stands for that point."""
        view, derivation = self._derivation(shape, (point, point), point, [])

        def form_of(angle: Real) -> Form:
            form = stretch_form(derivation, angle)
            return replace(form, whole=derivation.extent.at_sample(form.whole))

        run = timed(stretched_word(view.numbers, shape, view.azimuths(shape)), view.axes, form_of)
        return run.mapped(
            lambda f: f._replace(time=Form.plain(derivation.extent.at_sample(f.time.whole)))
        )

    def _derivation(
        self, shape: Shape, ends: tuple[Real | None, Real | None], sample: Real, closed: list[Real]
    ) -> tuple[View, Derivation]:
        family = self.family
        extent = StretchExtent(family.name, ends, sample, closed, self.all_zeros)
        view = View(family.target.matrix, Symbols(family.axes, {family.name: sample}))
        return view, Derivation(view.axes, shape, view.cosine(shape), (family.target, view), extent)

    def _view(self, value: Real) -> View:
        axes, target = self.family.at(value)
        return View(target.matrix, Exact(axes))

    def _lasting_shapes(self, samples: list[tuple[Real, int]]) -> list[Shape]:
        """An optimal shape for each stretch, changed as seldom as possible."""
        runs: list[dict[Shape, int]] = [{}]
        for value, count in reversed(samples):
            optimal = shortest_shapes(self._view(value)) if count else [EMPTY]
            runs.append({shape: 1 + runs[-1].get(shape, 0) for shape in optimal})
        chosen = [EMPTY]
        for run in reversed(runs[1:]):
            chosen.append(chosen[-1] if chosen[-1] in run else max(run, key=run.__getitem__))
        return chosen[1:]

    def _with_formula(
        self, branches: int, gap: Stretch, shape: Shape, ends: tuple[Stretch, Stretch]
    ) -> Stretch:
        if gap.count <= 0:
            return replace(gap, branches=(Run(()),) if gap.count == 0 else ())
        width = gap.end - gap.start
        # Off the middle, where a symmetric family has its special points.
        sample = between(*(gap.start + width * rational(n, 1000) for n in (413, 415)))
        closed = [lone.start for lone in ends if lone.count == gap.count]
        start = None if self.whole.low is None and gap.start is self.low else gap.start
        end = None if self.whole.high is None and gap.end is self.high else gap.end
        view, derivation = self._derivation(shape, (start, end), sample, closed)
        full = Shape(gap.count, shape.axis(gap.count - shape.length))
        words = (padded(word, full) for word in words_of(view, shape)[:branches])
        form_of = partial(stretch_form, derivation)
        return replace(gap, branches=tuple(timed(word, view.axes, form_of) for word in words))


def _spelling(stretch: Stretch) -> list[tuple[int, str]]:
    factors = stretch.factors.distinct() if stretch.factors else ()
    return [(factor.axis, to_text(factor.angle.whole)) for factor in factors]
