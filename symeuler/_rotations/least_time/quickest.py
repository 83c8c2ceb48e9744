"""The word with the least total time, for turns one way about two axes a and b.

In a quickest word the inner angles about a are all equal, and so are those about b, with
K_a·tan(α/2) = K_b·tan(β/2). Here K_a = c_b − c_a cos δ, for the paces c and the true angle δ. The
inner turns must set the end axes at the target's angle θ, which is a polynomial equation in cos α.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial, reduce
from itertools import count, repeat, zip_longest

from symeuler._algebra.forms import joined_terms, settled, size, tidy
from symeuler._algebra.forms.tidying import AngleTidier
from symeuler._algebra.roots.polynomials import closed_root, roots_inside
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.chain import Namer
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.number_kinds import Exact
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import Shape, shapes
from symeuler._rotations.noise import has_a_pulse_of_noise
from symeuler._rotations.pair.angles import words_of
from symeuler._rotations.pair.answer import Listed, ListedAnswer, PairAnswer, Pulse, time_of
from symeuler._rotations.pair.choice import in_range
from symeuler._rotations.pair.count import reaches
from symeuler._rotations.pair.derivation import Form
from symeuler._rotations.pair.named_steps import Names
from symeuler._rotations.pair.question import Question
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, Undecided, counted
from symeuler._trusted.exact import (
    ONE,
    PI,
    ZERO,
    Real,
    absolute,
    atan,
    atan2,
    floor,
    floor_bounds,
    is_zero,
    sign,
    symbols,
    total,
)
from symeuler._trusted.exact.digits import fixed_point
from symeuler._trusted.exact.elementary import square_root
from symeuler._trusted.exact.functions import unchecked_acos
from symeuler._trusted.exact.signs import apparent_sign

Polynomial = list[Real]  # the constant term first
_SHORT_RATIO = 9  # tokens
_LONGEST_SETTLED = 8  # factors, up to which coefficients are worth shortening


def _combined(*parts: tuple[Real | int, Polynomial]) -> Polynomial:
    columns = zip_longest(*([c * weight for c in p] for weight, p in parts), fillvalue=ZERO)
    return list(map(total, columns))


def _times(p: Polynomial, q: Polynomial) -> Polynomial:
    return _combined(*((c, [ZERO] * k + q) for k, c in enumerate(p) if c is not ZERO))


def _in_the_cosine(even: Polynomial, degree: int) -> Polynomial:
    """One of this degree in H² = (1 − cos α)/(1 + cos α), times that power of 1 + cos α."""
    parts = []
    for k, c in enumerate(even[::2]):
        basis = [ONE]
        for n in range(degree):
            basis = _times([ONE, -ONE if n < k else ONE], basis)
        parts.append((c, basis))
    return _combined(*parts)


def _at(p: Polynomial, x: Real) -> Real:
    return total(c * x**k for k, c in enumerate(p))


def _direction(y: Real, x: Real) -> Real:
    """atan2, up to full turns, with no need to prove that y is 0."""
    is_plain = not y.args or symbols(y) or apparent_sign(y)
    return atan2(y, x) if is_plain else PI / 4 + atan2(y - x, x + y)


@dataclass(frozen=True, eq=False)
class _Ratio:
    """An axis's K over the greater K. It stays undivided, which keeps the polynomials plain."""

    top: Real
    bottom: Real = ONE


_EVEN = _Ratio(ONE)


@dataclass(frozen=True, eq=False)
class _Middle:
    """The inner turns, between the frames of the end axes, for H = tan(α/2).

    A turn is the quaternion top + bottom·H·k, and a change of frame is S·i + C·k, with S and C the
    sine and cosine of δ/2. The product is (Cw, Sx, Sy, Cz) after an odd number of changes and
    (w, SCx, SCy, z) after an even one, so that w, x, y and z are polynomials in H and cos δ.
    """

    ratios: tuple[_Ratio, ...]
    cos_delta: Real

    def _short(self, p: Polynomial) -> Polynomial:
        return list(map(settled, p)) if len(self.ratios) + 2 <= _LONGEST_SETTLED else p

    @cached_property
    def _squares(self) -> tuple[Real, Real]:
        """S² and C²"""
        return (1 - self.cos_delta) / 2, (1 + self.cos_delta) / 2

    @cached_property
    def quaternion(self) -> tuple[Polynomial, ...]:
        w, x, y, z = [ZERO], [ONE], [ZERO], [ONE]
        s, c = self._squares
        for k, ratio in enumerate(self.ratios):
            pairs = (w, -1, z), (x, 1, y), (y, -1, x), (z, 1, w)
            w, x, y, z = (
                _combined((ratio.top, p), (ratio.bottom * side, [ZERO, *q])) for p, side, q in pairs
            )
            a, b = (ONE, c) if k % 2 else (c, ONE)
            sums = ((-s, x), (-a, z)), ((1, w), (b, y)), ((1, z), (-b, x)), ((a, w), (-s, y))
            w, x, y, z = (_combined(*parts) for parts in sums)
        is_a_palindrome = self.ratios[0] is self.ratios[-1]
        return tuple(map(self._short, (w, x, [ZERO] if is_a_palindrome else y, z)))

    def equations(self, cosine: Real) -> list[Polynomial]:
        """In cos α, from sin²(θ/2) and the known norm. At equal speeds that may factor."""
        (s, c), (half, odd) = self._squares, divmod(len(self.ratios), 2)
        above, below = (1 - cosine) / 2, s * c if odd else s
        if self.ratios[0] is self.ratios[1] and not odd:  # then y = 0, and the norm is a square
            x = _in_the_cosine(self.quaternion[1], half)
            level = square_root(settled(above / below))
            return [[x[0] + level * (side << half), *x[1:]] for side in (1, -1)]
        _, x, y, _ = self.quaternion
        norm = reduce(_times, ([r.top**2, ZERO, r.bottom**2] for r in self.ratios))
        both = _combined((below, _times(x, x)), (below, _times(y, y)), (-above, norm))
        return [_in_the_cosine(both, len(self.ratios))]

    def azimuths(self, tangent: Real | None) -> tuple[Real, Real]:
        """Half the sum of φ₁ and φ₂, and half their difference. None is H = ∞."""
        top = len(self.ratios)
        w, x, y, z = (
            _at(p, tangent) if tangent is not None else p[top] if len(p) > top else ZERO
            for p in self.quaternion
        )
        return _direction(z, w), _direction(-x, y)


class _Root:
    """One value of H, for a middle. Shapes that share it share its numbers, so that ties show."""

    def __init__(self, middle: _Middle, cosine: Real, side: int) -> None:
        self.middle, self.cosine, self.side = middle, cosine, side  # the sign of H, or 0 for ∞

    def parts(
        self, cosine: Real, name: Namer = lambda _, x: x
    ) -> tuple[dict[_Ratio, Real], Real, Real]:
        """The inner angle for each ratio, and the middle's azimuths."""
        ratios = dict.fromkeys(self.middle.ratios)
        if self.side == 0:
            return dict.fromkeys(ratios, PI), *self.middle.azimuths(None)
        tangent = name("h", square_root((1 - cosine) / (1 + cosine))) * self.side
        inner = {}
        for ratio in ratios:
            if ratio is _EVEN:
                arc = unchecked_acos(cosine)
                inner[ratio] = arc if self.side > 0 else 2 * PI - arc
            else:
                inner[ratio] = PI - 2 * atan(ratio.top / (ratio.bottom * tangent))
        return inner, *self.middle.azimuths(tangent)

    @cached_property
    def numbers(self) -> tuple[dict[_Ratio, Real], Real, Real]:
        return self.parts(self.cosine)

    @cached_property
    def closed(self) -> _Root:
        """In its plainest form, which takes a search, and is what ties are proved with."""
        return _Root(self.middle, closed_root(self.cosine), self.side)


@dataclass(frozen=True, eq=False)
class _Candidate:
    shape: Shape
    root: _Root
    is_reversed: bool  # whether its inner turns are those of the middle, backwards
    azimuths: tuple[Real, Real]  # of the target

    def angles(
        self, inner: dict[_Ratio, Real], mean: Real, half: Real, first: Real, last: Real
    ) -> list[Real]:
        ratios, half = self.root.middle.ratios, PI - half if self.is_reversed else half
        between = [inner[ratio] for ratio in (ratios[::-1] if self.is_reversed else ratios)]
        return [first - mean - half, *between, last - mean + half]

    @cached_property
    def raw(self) -> list[Real]:
        return self.angles(*self.root.numbers, *self.azimuths)

    @cached_property
    def _staged(self) -> tuple[Names, list[Real]]:
        names, root = Names(), self.root
        inner, *own = root.parts(names.number("c", root.cosine), names.number)
        labels = ("mu", "nu", "phi1", "phi2")
        return names, self.angles(inner, *map(names.angle, labels, (*own, *self.azimuths)))

    def pulses(self, angles: list[Real], axes: AxisSet) -> Run[Pulse]:
        forms = (partial(self._form, place) for place in range(len(angles)))
        return Run(tuple(map(Pulse, map(self.shape.axis, count()), angles, repeat(axes), forms)))

    def _form(self, place: int, angle: Real) -> Form:
        names, staged = self._staged
        return names.form_of(angle, staged[place])


def _ratio(top: Real, bottom: Real) -> _Ratio:
    if is_zero(top - bottom):
        return _EVEN
    quotient = settled(top / bottom)
    return _Ratio(quotient) if size(quotient) <= _SHORT_RATIO else _Ratio(tidy(top), tidy(bottom))


class _Search:
    def __init__(self, question: Question) -> None:
        axes = question.axes.pair
        self.axes = axes = axes.flipped() if axes.flip < 0 else axes
        self.view = View(question.read.target.matrix, Exact(axes))
        (a, b), cosine = axes.paces, axes.cos_delta
        weights = [b - a * cosine, a - b * cosine]
        greater = weights[sign(absolute(weights[1]) - absolute(weights[0])) > 0]
        self.ratios = [_ratio(k, greater) for k in weights]

    def _roots(self, middle: _Middle, cosine: Real) -> list[_Root]:
        inside, at_minus_one = zip(*map(roots_inside, middle.equations(cosine)), strict=True)
        roots = [_Root(middle, x, side) for some in inside for x in some for side in (1, -1)]
        return roots + [_Root(middle, -ONE, 0)] * any(at_minus_one)

    def candidates(self, length: int) -> Iterator[_Candidate]:
        """Where θ is 0 or π the first angle is free, and so a shorter word is as quick."""
        middle, cosine, roots = None, None, list[_Root]()
        for shape in shapes(length):
            wanted = self.view.cosine(shape)
            if is_zero(1 - wanted) or is_zero(1 + wanted):
                continue
            ratios = tuple(self.ratios[shape.axis(k) - 1] for k in range(1, length - 1))
            is_shared = middle is not None and middle.ratios[0] is ratios[-1]
            if middle is None or not is_shared:
                middle = _Middle(ratios, self.axes.cos_delta)
            if cosine is None or not (is_shared and is_zero(wanted - cosine)):
                cosine, roots = wanted, self._roots(middle, AngleTidier().number(wanted))
            is_reversed, azimuths = middle.ratios[0] is not ratios[0], self.view.azimuths(shape)
            yield from (_Candidate(shape, root, is_reversed, azimuths) for root in roots)

    def at_least(self, candidate: _Candidate) -> Real:
        """A bound on its time that needs no zero test: an angle near a full turn counts as none."""
        angles = [t - PI * (2 * floor_bounds(t / (2 * PI))[1]) for t in candidate.raw]
        return total(t * self.axes.paces[candidate.shape.axis(k) - 1] for k, t in enumerate(angles))


def _compared(word: Run[Pulse], other: Run[Pulse], paces: Sequence[Real]) -> int:
    """The sign of the difference of their times. What the two share cancels first."""
    sums, is_even = [ZERO, ZERO], is_zero(paces[0] - paces[1])
    for side, pulses in ((1, word), (-1, other)):
        for pulse in pulses:
            k = 0 if is_even else pulse.axis - 1
            sums[k] = joined_terms(sums[k] + pulse.angle * side)
    try:
        return sign(sums[0] * paces[0] + sums[1] * paces[1])
    except Undecided as doubt:
        raise Undecided(f"which of two words is the quicker is open, because {doubt}") from None


def _most_factors(question: Question, fewest: int) -> int:
    most = fewest if question.max_factors is None else question.max_factors
    if most < fewest:
        switches = counted(fewest - 1, "switch", "switches")
        raise TooFew(
            f"the target needs {counted(fewest, 'factor')} and so {switches}, "
            "which is more than is allowed; without quickest, that limit gives the nearest rotation"
        )
    if most > limits.QUICKEST:
        raise TooFew(
            f"the search for the quickest word has a limit of {limits.QUICKEST} factors, and "
            f"{'the target needs' if most == fewest else 'this asks for'} more"
        )
    return most


class TooFew(InputError):
    """The length that is allowed, by the user or by the limit, does not do."""


def quickest(question: Question, shortest: PairAnswer) -> ListedAnswer:
    """Of words that are equally quick, the shortest are listed."""
    fewest, problem = shortest.count, shortest.question.problem
    most, search, axes = _most_factors(question, fewest), _Search(question), question.axes
    is_exact, view = shortest.error.is_literally(0), problem.view(question.read.target)
    words = [] if is_exact and fewest > 3 else list(shortest.all_pulses)
    for length in range(fewest + 1, min(most, 3) + 1) if fewest else ():
        found = (w for s in shapes(length) if reaches(view, s) for w in words_of(view, s))
        words += (shortest.pulses_of(in_range(problem.numbers, w, False)) for w in found)
    best: list[Run[Pulse]] = []

    def consider(word: Run[Pulse]) -> None:
        if word.length > fewest and has_a_pulse_of_noise(word, question):
            return  # but for the noise of measured input, this is a shorter word
        side = _compared(word, best[0], axes.paces) if best else -1
        if side < 0 or (side == 0 and word.length <= best[0].length):
            best[:] = [*best, word] if side == 0 and word.length == best[0].length else [word]

    for word in words:
        consider(word)
    lengths = range(max(4, fewest), most + 1) if fewest else ()
    bounds = {c: search.at_least(c) for length in lengths for c in search.candidates(length)}
    for candidate in sorted(bounds, key=lambda c: (fixed_point(bounds[c], 80) >> 40, c.shape)):
        if best and apparent_sign(bounds[candidate] - time_of(best[0])) > 0:
            continue
        candidate = replace(candidate, root=candidate.root.closed)
        angles = [t - PI * (2 * floor(t / (2 * PI))) for t in candidate.raw]
        if sign(angles[0]) and sign(angles[-1]):  # or else it is a shorter word
            consider(candidate.pulses(angles, axes))
    best.sort(key=lambda word: [pulse.axis for pulse in word])
    standing = shortest.standing.on_boundary
    error = (
        (shortest.error, shortest.error_form)
        if best[0].length == fewest
        else (ZERO, Form.plain(ZERO))
    )
    return ListedAnswer(
        question,
        shortest.digits,
        shortest.show_all,
        Listed(best, best[0], standing, *error, fewest),
    )
