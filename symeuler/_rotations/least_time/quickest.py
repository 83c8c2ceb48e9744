"""This module finds the quickest word, by branch and bound over finitely many candidates.

The goal fixes the angles of a short word, on each branch, so all such words are tried. Longer words
come from `candidates`. They are taken in the order of a cheap lower bound on their time, and one is
worked out exactly only if that bound does not rule it out.

For example, with axes 120° apart Y takes four factors. At equal speeds the two inner angles of the
quickest word are equal:

>>> from symeuler import Axes, factor
>>> found = factor("Y", Axes.from_angle("120deg"), quickest=True)
>>> [round(float(angle), 3) for angle in found.angles()]
[2.535, 1.415, 1.415, 2.535]
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from itertools import dropwhile

from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import shapes
from symeuler._rotations.geometry.vectors import dot
from symeuler._rotations.least_time.candidates import CandidateSearch, CandidateWord
from symeuler._rotations.least_time.race import Race
from symeuler._rotations.least_time.singular import singular_words
from symeuler._rotations.pair.answer import ListedAnswer, PairAnswer, Pulse, WordList, time_of
from symeuler._rotations.pair.choice import in_range
from symeuler._rotations.pair.named_steps import Form
from symeuler._rotations.pair.question import Question, Searched
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, counted
from symeuler._trusted.exact import PI, ZERO, absolute, floor_bounds, is_zero, sign
from symeuler._trusted.exact.functions import lesser

_SINGULAR_LENGTH = 3  # factors of a singular word: its arc, and a turn on each side


class TooFew(InputError):
    """The length that is allowed, by the user or by the limit, does not do."""


def _limit(question: Question) -> tuple[int, str]:
    """Return the most factors that the search allows, and a sentence that says so."""
    if question.signed and question.states:
        most = limits.QUICKEST_SIGNED_STATES
        kind = " with signed turns between two states"
    elif question.signed:
        most = limits.QUICKEST_SIGNED
        kind = " with signed turns"
    else:
        most = limits.QUICKEST
        kind = ""
    return most, f"the search for the quickest word{kind} has a limit of {most} factors"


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
    limit, sentence = _limit(question)
    if most > limit:
        if most == fewest:
            raise TooFew(f"{sentence}, and the target needs more")
        raise TooFew(f"{sentence}, and this asks for more")
    return most


def _singular_axes(question: Question) -> list[int]:
    """Return the axes along which the multiplier can lie, with the other axis at its own height."""
    axes = question.axes
    found = []
    for middle, other in ((1, 2), (2, 1)):
        height = dot(*axes.units) * axes.paces[middle - 1]
        if question.signed:
            height = absolute(height)
        if is_zero(height - axes.paces[other - 1]):
            found.append(middle)
    return found


def _is_idle(pulse: Pulse) -> bool:
    return is_zero(pulse.angle)


def _without_idle_ends(word: list[Pulse]) -> list[Pulse]:
    backwards = list(dropwhile(_is_idle, reversed(word)))
    return list(dropwhile(_is_idle, reversed(backwards)))


def _order_of_ties(word: Run[Pulse]) -> tuple[list[int], list[int]]:
    """Return a key that puts axis 1 first, and then positive angles, from the left."""
    return [pulse.axis for pulse in word], [-sign(pulse.angle) for pulse in word]


class _Search:
    """This is one search, for words of at most `most` factors.

    `shortest` is the answer to the same question with no regard to time.
    """

    def __init__(self, question: Question, shortest: PairAnswer, most: int) -> None:
        self._question = question
        self._shortest = shortest
        self._most = most
        self._candidates = CandidateSearch(question)
        self.race = Race(question, shortest.count, most)
        self.longest_rigid = 3  # factors; a longer shape has a continuum of words for one goal
        if question.states:
            self.longest_rigid = 2

    def _enter(self, word: list[Pulse]) -> None:
        """Enter a word that is in range. With an angle 0 it is a shorter word, and left out."""
        if not any(map(_is_idle, word)):
            for mended in self.race.with_the_sign(word):
                self.race.enter(Run(tuple(mended)))

    def enter_short_words(self) -> None:
        """Enter the words that need no equation, and any that are only within the tolerance."""
        shortest = self._shortest
        if shortest.count == 0:  # nothing is quicker than the empty word
            self.race.enter(shortest.pulses)
            return
        for word in self._inexact_words():
            self.race.enter(word)
        for pulses in self._rigid_words():
            self._enter(pulses)
        if self._question.states and self._most >= _SINGULAR_LENGTH:
            for middle in _singular_axes(self._question):
                self.enter_singular_words(self._question.axes, middle)

    def _rigid_words(self) -> Iterator[list[Pulse]]:
        """Yield the exact words whose angles the goal fixes, whatever their sign in SU(2)."""
        question = self._shortest.question
        if not question.states and question.read.target.is_identity():
            yield []
        for length in range(1, min(self._most, self.longest_rigid) + 1):
            for shape in shapes(length):
                for word in question.approach.rigid_words(shape):
                    reduced = in_range(question.problem.numbers, word, question.signed)
                    yield list(self._shortest.pulses_of(reduced))

    def enter_singular_words(self, axes: AxisSet, middle: int) -> None:
        """Enter the words with a singular arc about this axis. Their outer angles may be 0."""
        for raw in singular_words(axes, self._question.goal, middle):
            word = self.race.in_range(raw)
            if not _is_idle(word[1]):
                self._enter(_without_idle_ends(word))

    def enter_candidates(self, lengths: Iterable[int]) -> None:
        """Enter each candidate of these lengths that its lower bounds do not rule out.

        A word that ends up with other signs than its candidate's is not stationary by that one. It
        is often another candidate's word again, and so it enters last, and only if it plainly wins.
        """
        spares = []
        for candidate in self._contenders(lengths):
            word = self.race.in_range(candidate.raw_pulses(self._question))
            if any(map(_is_idle, word)) or not candidate.closes():
                continue
            for mended in self.race.with_the_sign(word):
                if candidate.has_its_signs(mended):
                    self.race.enter(Run(tuple(candidate.with_multiplier(mended))))
                else:
                    spares.append(Run(tuple(mended)))
        for spare in spares:
            if self.race.is_plainly_beaten_by(spare):
                self.race.enter(spare)

    def _contenders(self, lengths: Iterable[int]) -> Iterator[CandidateWord]:
        """Yield each candidate, with its root closed, that may beat the words entered by then."""
        fewest = self._shortest.count
        bounds = {}
        for length in lengths:
            if length > self.longest_rigid and length >= fewest and fewest > 0:
                for candidate in self._candidates.candidates(length):
                    bounds[candidate] = self._candidates.lower_bound(candidate)
        for candidate in sorted(bounds, key=bounds.__getitem__):
            if self.race.beats(bounds[candidate]):
                return
            if not self.race.beats(self._candidates.sharper_bound(candidate)):
                yield self._candidates.closed(candidate)

    def is_complete_at(self, length: int) -> bool:
        """Say whether a word that is longer than this cannot be the quickest of any length.

        The inner turns of that one about the faster axis are at least half-turns. So the least
        time so far allows n of them, and a word with so many has at most 2n + 3 factors.
        """
        if not self.race.words:
            return False
        time = time_of(self.race.words[0])
        _, twice_n = floor_bounds(2 * time / (PI * lesser(*self._question.axes.paces)))
        return length >= twice_n + 3

    def answer(self, question: Question) -> ListedAnswer:
        """Return the words that have won, as an answer to this question."""
        shortest = self._shortest
        words = sorted(self.race.words, key=_order_of_ties)
        if any(words[0] is word for word in self._inexact_words()):
            error = shortest.error
            find_error_form: Callable[[], Form] = shortest.find_error_form
        else:
            error = ZERO
            find_error_form = partial(Form.plain, ZERO)
        fewest = shortest.count
        listed = WordList(words, words[0], shortest.on_boundary, error, find_error_form, fewest)
        return ListedAnswer(question, shortest.digits, shortest.show_all, listed)

    def _inexact_words(self) -> list[Run[Pulse]]:
        """Return the shortest words, if they are only within the tolerance."""
        if self._shortest.error.is_literally(0) or self._shortest.count > self._most:
            return []
        return list(self._shortest.all_pulses)


def quickest(question: Question, shortest: PairAnswer) -> ListedAnswer:
    """Return the quickest words. Of those that are equally quick, the shortest are listed.

    `shortest` is the answer to the same question with no regard to time.
    """
    most = _most_factors(question, shortest.count)
    search = _Search(question, shortest, most)
    search.enter_short_words()
    search.enter_candidates(range(most + 1))
    return search.answer(question)


def quickest_of_any_length(
    question: Question, shortest: PairAnswer, with_singular: AxisSet | None
) -> ListedAnswer:
    """Return a quickest word of any length, with turns about any blend of the two axes.

    The only blend that is ever needed is the singular one. If that is a third axis, `with_singular`
    has all three. The answer's question says how far the search went, and whether that suffices.
    """
    limit, sentence = _limit(question)
    search = _Search(question, shortest, limit)
    search.enter_short_words()
    if with_singular is not None and shortest.count > 0:
        search.enter_singular_words(with_singular, 3)
    length = max(search.longest_rigid, shortest.count - 1)  # up to which every word has entered
    while length < limit and not search.is_complete_at(length):
        length += 1
        search.enter_candidates([length])
    if not search.race.words:
        raise TooFew(f"{sentence}, and the target needs more")

    searched = Searched(length, search.is_complete_at(length))
    answer = search.answer(replace(question, searched=searched))
    answer = replace(answer, listed=answer.listed._replace(words=[answer.pulses]))
    if with_singular is not None and any(pulse.axis == 3 for pulse in answer.pulses):
        return replace(answer, question=replace(answer.question, axes=with_singular))
    return answer
