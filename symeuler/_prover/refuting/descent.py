"""This module walks from a sample to where an inequality is nearest to failing.

It is a compass search (Hooke and Jeeves): each real variable is moved both ways by a step, which is
halved when no move lowers the term. So a bound on an error is refuted where the error is greatest,
even if it is false only by a little. The end of a walk is offered in ever more digits.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice

from symeuler._prover.cells.sign_changes import guesses
from symeuler._prover.samples import Sample
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.terms import Atom, Poly

_MOST_STARTS = 5
_MOST_MOVES = 70
_FIRST_STEP = Fraction(1, 16)  # relative to the spread of the samples near the start
_DIGITS = (0, 1, 2, 3, 4, 6, 9, 12)

_Place = dict[Atom, Poly]


class _Walk:
    """A walk lowers the term of one literal, and keeps to the hypotheses."""

    def __init__(self, origin: Sample, hypotheses: Sequence[Literal], literal: Literal) -> None:
        self._origin = origin
        self._hypotheses = hypotheses
        self._literal = literal

    def sample_at(self, place: _Place) -> Sample | None:
        sample: Sample | None = self._origin
        for x, term in place.items():
            if sample is not None:
                sample = sample.moved(x, term)
        return sample

    def height(self, place: _Place) -> Fraction | None:
        """Return the value of the term, or None outside the hypotheses."""
        sample = self.sample_at(place)
        if sample is None or not all(map(sample.meets, self._hypotheses)):
            return None
        return sample.approximate(self._literal.poly)

    def lowest(self, place: _Place, steps: dict[Atom, Fraction]) -> _Place:
        height = self.height(place)
        for _ in range(_MOST_MOVES):
            before = place
            for x, step in steps.items():
                for side in (1, -1):
                    other = place | {x: place[x] + step * side}
                    other_height = self.height(other)
                    if height is not None and other_height is not None and other_height < height:
                        place = other
                        height = other_height
                        break
            if place == before:
                steps = {x: step / 2 for x, step in steps.items()}
        return place


def _first_steps(start: Sample, samples: Sequence[Sample]) -> dict[Atom, Fraction]:
    """Return a step for each real variable that has a fraction for its value."""
    steps = {}
    for x, term in start.terms.items():
        values = sorted(s.terms[x].constant for s in samples if not s.terms[x].atoms)
        if not x.integer and not term.atoms and values[0] < values[-1]:
            spread = min(values[-1] - values[0], 4 * max(Fraction(1), abs(term.constant)))
            steps[x] = Fraction(float(spread * _FIRST_STEP))
    return steps


def _starts(samples: Sequence[Sample], literal: Literal) -> list[Sample]:
    """Return samples at which the term is low. In one variable they are its local minima."""
    heights = {sample: sample.approximate(literal.poly) for sample in samples}
    known = {sample: height for sample, height in heights.items() if height is not None}
    starts = list(known)
    if starts and len(starts[0].terms) == 1:
        [x] = starts[0].terms
        row = sorted(known, key=lambda sample: sample.approximate(Poly.of(x)) or 0)
        starts = []
        for place, sample in enumerate(row):
            if known[sample] == min(known[s] for s in row[max(place - 1, 0) : place + 2]):
                starts.append(sample)
    return sorted(starts, key=known.__getitem__)[:_MOST_STARTS]


def lowest_points(
    origin: Sample, samples: Sequence[Sample], hypotheses: Sequence[Literal], literal: Literal
) -> Iterator[Sample]:
    """Yield points near the local minima of the literal's term, the shortest to write first."""
    walk = _Walk(origin, hypotheses, literal)
    for start in _starts(samples, literal):
        steps = _first_steps(start, samples)
        if not steps:
            continue
        lowest = walk.lowest(start.terms, steps)
        places = [lowest | {x: _rounded(lowest[x], digits) for x in steps} for digits in _DIGITS]
        recognised = dict(lowest)
        for x in steps:
            for guess in islice(guesses(float(lowest[x].constant), closeness=1e-8), 1):
                recognised[x] = guess
        for place in [*places, recognised]:
            sample = walk.sample_at(place)
            if sample is not None:
                yield sample


def _rounded(term: Poly, digits: int) -> Poly:
    return Poly.of(round(term.constant, digits))


def shortened(origin: Sample, sample: Sample) -> Iterator[Sample]:
    """Yield the sample with its fractions made simpler, and last the sample itself."""
    for largest in (1, 4, 100, 10**6):
        shorter: Sample | None = origin
        for x, term in sample.terms.items():
            if not term.atoms:
                term = Poly.of(term.constant.limit_denominator(largest))
            if shorter is not None:
                shorter = shorter.moved(x, term)
        if shorter is not None:
            yield shorter
    yield sample
