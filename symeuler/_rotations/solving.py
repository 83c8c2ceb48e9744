"""This module hands a question to the solver that answers it."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from symeuler._rotations.chains import chain_words
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.many_axes import ManyAxes
from symeuler._rotations.geometry.reach import ChainReach
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.noise import denoised
from symeuler._rotations.pair.answer import Answer, PairAnswer, Shortfall
from symeuler._rotations.pair.factorise import Gap, Solution
from symeuler._rotations.pair.question import Question
from symeuler._rotations.placing import OutsideLimits, on_the_usual_branch, placed
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import PI, rational
from symeuler._trusted.exact.real import walk
from symeuler._trusted.syntax import tree

# A decimal this long is more likely to be a float that was printed than a number that was meant.
_ROUNDED_PLACES = 9
_ROUNDING = rational(1, 10**12)  # a generous bound on how far printed floats move a rotation


def count(question: Question) -> int:
    """Return the fewest factors that answer the question, without finding their angles."""
    if isinstance(question.axes, ManyAxes):
        reach = ChainReach(question.axes, question.read.target, question.su2)
        return reach.fewest(question.allowed)
    if question.tolerance is None and not question.states:
        return question.problem.count(question.read.target)
    return question.approach.shapes_within(question.allowed)[0].length


def _solved(question: Question) -> Solution | Gap:
    """Return the half-turn words for a question about two axes, or the gap that its shape has."""
    is_exact_rotation = not question.is_approximate and not question.states
    if is_exact_rotation:
        if question.shape:
            return question.problem.shaped(question.read.target, Shape.of(question.shape))
        return question.problem.shortest(question.read.target)

    approach = question.approach
    if question.max_factors is not None:
        return approach.best_with(question.max_factors, question.allowed)
    if not question.shape:
        return approach.solution(approach.shapes_within(question.allowed))
    shape = Shape.of(question.shape)
    if approach.is_within(shape, question.allowed):
        return approach.solution([shape])
    return Gap(shape)


def answer_to(question: Question, digits: int, show_all: bool = False) -> Answer | Shortfall:
    """Return the answer or, if the shape that is asked for does not reach, its shortfall."""
    if isinstance(question.axes, ManyAxes):
        chained = chain_words.answer_to(question, question.axes, digits, show_all)
        if isinstance(chained, Shortfall):
            return chained
        return denoised(chained, answer_to)

    for_the_shortest = question
    if question.quickest:
        for_the_shortest = replace(question, max_factors=None, quickest=False)
    solved = _solved(for_the_shortest)
    if isinstance(solved, Gap):
        approach = question.approach
        find_form = partial(approach.distance_form, solved.shape)
        return Shortfall(question, digits, approach.distance(solved.shape), find_form)
    shortest = PairAnswer(for_the_shortest, digits, show_all, solved)
    if question.quickest:
        from symeuler._rotations.least_time.quickest import quickest  # It is seldom needed.

        return quickest(question, shortest)
    return denoised(shortest, answer_to)


def chosen_answer(
    question: Question, digits: int, show_all: bool
) -> Answer | Shortfall | OutsideLimits:
    """Return the answer, with the word of a shape that its letters, `near` and `limits` ask for."""
    # The noise is not removed from the branches that are placed, since each of them is wanted.
    if question.near is not None:
        branches = answer_to(replace(question, noise=None), digits, show_all)
        if isinstance(branches, Shortfall):
            return branches
        return placed(branches, question, question.near)

    found = answer_to(question, digits, show_all)
    if isinstance(found, Shortfall):
        return found
    usual = found
    if question.is_euler:
        usual = on_the_usual_branch(found)
    if question.limits is None:
        return usual
    branches = found
    if question.noise is not None:
        branches = answer_to(replace(question, noise=None), digits, show_all)
        assert isinstance(branches, Answer)
    return placed(branches, question, [pulse.angle for pulse in usual.pulses])


def quickest_of_all(question: Question, digits: int, with_singular: AxisSet | None) -> Answer:
    """Return the quickest word of any length, which may turn about the third of `with_singular`."""
    from symeuler._rotations.least_time.quickest import quickest_of_any_length

    shortest = answer_to(question, digits)
    assert isinstance(shortest, PairAnswer)
    return quickest_of_any_length(replace(question, quickest=True), shortest, with_singular)


def nearest_of_shape(shortfall: Shortfall) -> Answer:
    """Return the nearest word of a shape that falls short. Every word is within π of the target."""
    question = replace(shortfall.question, tolerance=PI, default_tolerance=False)
    found = answer_to(question, shortfall.digits)
    assert isinstance(found, Answer)
    return found


def _has_a_long_decimal(root: tree.Node) -> bool:
    """Say whether a tree holds a decimal with many places, or with many significant digits."""
    for node in tree.descendants(root):
        if isinstance(node, tree.Number) and node.exponent < 0:
            if node.exponent <= -_ROUNDED_PLACES or abs(node.mantissa) >= 10**_ROUNDED_PLACES:
                return True
    return False


def _may_be_rounded(question: Question) -> bool:
    """Say whether the axes, the target or a state hold a number that looks like a printed float."""
    for vector in question.axes.vectors:
        for node in walk(vector):
            if node.is_rational and node.denominator > 10**_ROUNDED_PLACES:
                return True
    if question.read.tree is not None and _has_a_long_decimal(question.read.tree):
        return True
    return any(_has_a_long_decimal(state) for state in question.state_trees)


def fewer_if_rounded(answer: Answer) -> int | None:
    """Return the count within 10⁻¹², if that is lower and the input may have been rounded."""
    question = answer.question
    if question.is_approximate or question.shape or answer.fewest == 0:
        return None
    if not _may_be_rounded(question):
        return None
    try:
        fewer = count(replace(question, tolerance=_ROUNDING))
    except Undecided:
        return None
    if fewer < answer.fewest:
        return fewer
    return None
