"""This module finds the quickest word, by branch and bound over finitely many candidates.

The target fixes the angles of a word of up to three factors, on each branch, so all such words are
tried. Longer words come from `candidates`. They are taken in the order of a cheap lower bound on
their time, and one is worked out exactly only if that bound does not rule it out.

For example, with axes 120° apart Y takes four factors. At equal speeds K_a = K_b, so the two inner
angles of the quickest word are equal:

>>> from symeuler import Axes, factor
>>> found = factor("Y", Axes.from_angle("120deg"), quickest=True)
>>> [round(float(angle), 3) for angle in found.angles()]
[2.535, 1.415, 1.415, 2.535]
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from symeuler._algebra.forms import joined_terms
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import Shape, shapes
from symeuler._rotations.least_time.candidates import CandidateSearch, CandidateWord
from symeuler._rotations.noise import has_a_pulse_of_noise
from symeuler._rotations.pair.angles import words_of
from symeuler._rotations.pair.answer import ListedAnswer, PairAnswer, Pulse, WordList, time_of
from symeuler._rotations.pair.choice import in_range
from symeuler._rotations.pair.count import reaches
from symeuler._rotations.pair.named_steps import Form
from symeuler._rotations.pair.question import Question
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, Undecided, counted
from symeuler._trusted.exact import PI, ZERO, Real, floor, is_zero, sign
from symeuler._trusted.exact.digits import fixed_point
from symeuler._trusted.exact.signs import apparent_sign

_LONGEST_RIGID = 3  # factors; a longer shape has a continuum of words for one target
# Bounds are sorted by their first 40 binary places, so that equal ones are sorted by their shape.
# As many again are computed, which keeps a rounding from reaching those places.
_SORTED_BITS = 40
_GUARD_BITS = 40


class TooFew(InputError):
    """The length that is allowed, by the user or by the limit, does not do."""


def _most_factors(question: Question, fewest: int) -> int:
    """Return the greatest length to search, or raise TooFew."""
    most = question.max_factors
    if most is None:
        most = fewest
    if most < fewest:
        switches = counted(fewest - 1, "switch", "switches")
        raise TooFew(
            f"the target needs {counted(fewest, 'factor')} and so {switches}, "
            "which is more than is allowed; without quickest, that limit gives the nearest rotation"
        )
    if most > limits.QUICKEST:
        limit = f"the search for the quickest word has a limit of {limits.QUICKEST} factors"
        if most == fewest:
            raise TooFew(f"{limit}, and the target needs more")
        raise TooFew(f"{limit}, and this asks for more")
    return most


def _compared(word: Run[Pulse], other: Run[Pulse], paces: Sequence[Real]) -> int:
    """Return the sign of the difference of two words' times. What they share cancels first."""
    has_one_pace = is_zero(paces[0] - paces[1])
    turned = [ZERO, ZERO]  # how much further the first word turns, at each pace
    for side, pulses in ((1, word), (-1, other)):
        for pulse in pulses:
            if has_one_pace:
                place = 0
            else:
                place = pulse.axis - 1
            turned[place] = joined_terms(turned[place] + pulse.angle * side)
    try:
        return sign(turned[0] * paces[0] + turned[1] * paces[1])
    except Undecided as doubt:
        raise Undecided(f"which of two words is the quicker is open, because {doubt}") from None


class _QuickestSoFar:
    """This keeps the quickest of the words that it is offered, and of those the shortest."""

    def __init__(self, question: Question, fewest: int) -> None:
        self._question = question
        self._fewest = fewest
        self.words: list[Run[Pulse]] = []

    def offer(self, word: Run[Pulse]) -> None:
        """Keep the word if it is better than those so far, or as good."""
        if word.length > self._fewest and has_a_pulse_of_noise(word, self._question):
            return  # but for the noise of measured input, this is a shorter word
        if not self.words:
            self.words = [word]
            return
        best = self.words[0]
        side = _compared(word, best, self._question.axes.paces)
        if side < 0 or (side == 0 and word.length < best.length):
            self.words = [word]
        elif side == 0 and word.length == best.length:
            self.words.append(word)

    def beats(self, time: Real) -> bool:
        """Say whether a word that is clearly quicker than this has been found."""
        if not self.words:
            return False
        return apparent_sign(time - time_of(self.words[0])) > 0


def _rigid_words(shortest: PairAnswer, most: int) -> Iterator[Run[Pulse]]:
    """Yield the exact words of up to three factors that are longer than the shortest."""
    problem = shortest.question.problem
    view = problem.view(shortest.question.read.target)
    for length in range(shortest.count + 1, min(most, _LONGEST_RIGID) + 1):
        for shape in shapes(length):
            if reaches(view, shape):
                for word in words_of(view, shape):
                    yield shortest.pulses_of(in_range(problem.numbers, word, signed=False))


def _offer_candidates(question: Question, lengths: range, best: _QuickestSoFar) -> None:
    """Offer each candidate of these lengths that its lower bound does not rule out."""
    search = CandidateSearch(question)
    bounds: dict[CandidateWord, Real] = {}
    for length in lengths:
        for candidate in search.candidates(length):
            bounds[candidate] = search.lower_bound(candidate)

    def by_bound(candidate: CandidateWord) -> tuple[int, Shape]:
        rounded = fixed_point(bounds[candidate], _SORTED_BITS + _GUARD_BITS) >> _GUARD_BITS
        return rounded, candidate.shape

    for candidate in sorted(bounds, key=by_bound):
        if best.beats(bounds[candidate]):
            continue
        closed = replace(candidate, root=candidate.root.closed)
        angles = [t - PI * (2 * floor(t / (2 * PI))) for t in closed.raw_angles]
        is_a_shorter_word = sign(angles[0]) == 0 or sign(angles[-1]) == 0
        if not is_a_shorter_word:
            best.offer(closed.pulses(angles, question.axes))


def _axes_of(word: Run[Pulse]) -> list[int]:
    return [pulse.axis for pulse in word]


def quickest(question: Question, shortest: PairAnswer) -> ListedAnswer:
    """Return the quickest words. Of those that are equally quick, the shortest are listed.

    `shortest` is the answer to the same question with no regard to time.
    """
    fewest = shortest.count
    most = _most_factors(question, fewest)
    best = _QuickestSoFar(question, fewest)

    # The candidates cover every exact word of four or more factors.
    is_covered = shortest.error.is_literally(0) and fewest > _LONGEST_RIGID
    if not is_covered:
        for word in shortest.all_pulses:
            best.offer(word)
    if fewest > 0:  # nothing is quicker than the empty word
        for word in _rigid_words(shortest, most):
            best.offer(word)
        _offer_candidates(question, range(max(_LONGEST_RIGID + 1, fewest), most + 1), best)

    words = sorted(best.words, key=_axes_of)
    if words[0].length == fewest:
        error = shortest.error
        find_error_form: Callable[[], Form] = shortest.find_error_form
    else:
        error = ZERO
        find_error_form = partial(Form.plain, ZERO)
    listed = WordList(words, words[0], shortest.on_boundary, error, find_error_form, fewest)
    return ListedAnswer(question, shortest.digits, shortest.show_all, listed)
