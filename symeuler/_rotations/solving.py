"""Which solver answers a question."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace

from symeuler._rotations.chains import chain_words
from symeuler._rotations.geometry.many_axes import ManyAxes
from symeuler._rotations.geometry.reach import ChainReach
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.least_time.quickest import quickest
from symeuler._rotations.noise import denoised
from symeuler._rotations.pair.answer import Answer, PairAnswer
from symeuler._rotations.pair.derivation import Form
from symeuler._rotations.pair.factorise import Gap, Solution
from symeuler._rotations.pair.question import Question
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import PI, rational
from symeuler._trusted.exact.real import walk


def count(question: Question) -> int:
    if isinstance(question.axes, ManyAxes):
        return ChainReach(question.axes, question.read.target, question.su2).fewest(
            question.allowed
        )
    if question.tolerance is None and not question.states:
        return question.problem.count(question.read.target)
    return question.approach.shapes_within(question.allowed)[0].length


def _solved(question: Question) -> Solution | Gap:
    problem, target, allowed = question.problem, question.read.target, question.allowed
    shape = Shape.of(question.shape) if question.shape else None
    if not (question.is_approximate or question.states):
        return problem.shaped(target, shape) if shape else problem.shortest(target)
    approach = question.approach
    if question.max_factors is not None:
        return approach.best_with(question.max_factors, allowed)
    if shape is None:
        return approach.solution(approach.shapes_within(allowed))
    if approach.is_within(shape, allowed):
        return approach.solution([shape])
    return Gap(shape, approach.distance(shape))


def answer_to(question: Question, digits: int, show_all: bool = False) -> Answer | Form:
    """Or else the angle by which the shape that is asked for falls short."""
    if isinstance(question.axes, ManyAxes):
        chained = chain_words.answer_to(question, question.axes, digits, show_all)
        return chained if isinstance(chained, Form) else denoised(chained, answer_to)
    shortest = (
        replace(question, max_factors=None, quickest=False) if question.quickest else question
    )
    if isinstance(solved := _solved(shortest), Gap):
        return question.approach.derivation(solved.shape).form(solved.angle)
    found = PairAnswer(shortest, digits, show_all, solved)
    return quickest(question, found) if question.quickest else denoised(found, answer_to)


def nearest_of_shape(question: Question, digits: int) -> Answer:
    found = answer_to(replace(question, tolerance=PI, default_tolerance=False), digits)
    assert isinstance(found, Answer)
    return found


def fewer_if_rounded(answer: Answer) -> int | None:
    """A lower count within 10⁻¹², if the target or the axes hold a number that may be rounded."""
    question = answer.question
    if question.is_approximate or question.shape or not answer.fewest:
        return None
    entries = walk([x for vector in question.axes.vectors for x in vector])
    is_long = any(x.is_rational and x.denominator > 10**9 for x in entries)
    if is_long or re.search(r"\.[0-9]{9}|[0-9][eE]-[0-9]{2}", question.read.text):
        with suppress(Undecided):
            fewer = count(replace(question, tolerance=rational(1, 10**12)))
            return fewer if fewer < answer.fewest else None
    return None
