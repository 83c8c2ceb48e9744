"""This module gives a result of `factor` as JSON and as a document."""

from __future__ import annotations

from typing import NamedTuple

from symeuler._commands.common.form_views import AbbreviatedForms
from symeuler._commands.common.target_views import measurement_notes, question_fields, subject
from symeuler._commands.common.views import (
    Json,
    Look,
    axes_sentence,
    in_degrees,
    number_fields,
    su2_sentence,
)
from symeuler._commands.factor.word_layout import WordLayout, has_times
from symeuler._document.blocks import Block, Code, Document, Formulas, Paragraph, Span
from symeuler._document.layout import chain, digits_of, integer, value, with_digits
from symeuler._document.prose import counted
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.pair.answer import Answer, Pulse, Shortfall
from symeuler._rotations.pair.question import Question
from symeuler._rotations.pair.sketch_digits import PulseDigits, word_digits
from symeuler._rotations.placing import OutsideLimits
from symeuler._rotations.solving import fewer_if_rounded
from symeuler._trusted.errors import excerpt
from symeuler._trusted.exact import PI, decimal
from symeuler._trusted.syntax.tree import Name, Node

_HEADLINE_DIGITS = 6  # of a time in the first sentence; the last paragraph has it in full
_LOCKED = (
    "This is gimbal lock: the target lays the last axis along the first, so only the sum or the "
    "difference of their angles counts."
)
_DENOISED = (
    "A factor that only the noise of the measured input called for was set to 0, and the others "
    "make up for it as nearly as they can. The error counts that; --tolerance 0 keeps the factor."
)

# JSON


def degrees_field(pulse: Pulse, digits: int) -> Json:
    return {"angle_degrees": decimal(pulse.angle * 180 / PI, digits)}


def _pulse_fields(pulse: Pulse, digits: int, degrees: bool) -> Json:
    """Return the fields of one factor, with its closed forms."""
    found: Json = {"axis": pulse.axis}
    found |= number_fields("angle", pulse.angle_form.whole, digits, pulse.angle)
    if degrees:
        found |= degrees_field(pulse, digits)
    if pulse.speed.is_literally(1):
        found["time"] = found["angle"]
        found["time_decimal"] = found["angle_decimal"]
    else:
        found |= number_fields("time", pulse.time_form.whole, digits, pulse.time)
    return found


def _decimal_fields(pulse: PulseDigits) -> Json:
    """Return the fields of one factor, without closed forms."""
    found: Json = {"axis": pulse.axis, "angle_decimal": pulse.angle}
    if pulse.degrees is not None:
        found["angle_degrees"] = pulse.degrees
    found["time_decimal"] = pulse.time
    return found


def _exact_digits(pulse: Pulse, digits: int, degrees: bool) -> PulseDigits:
    """Return the decimals of one factor, from its exact numbers."""
    angle = decimal(pulse.angle, digits)
    time = angle
    if not pulse.speed.is_literally(1):
        time = decimal(pulse.time, digits)
    in_degrees = None
    if degrees:
        in_degrees = degrees_field(pulse, digits)["angle_degrees"]
    return PulseDigits(pulse.axis, angle, time, in_degrees)


def factor_fields(answer: Answer, word: Run[Pulse], degrees: bool) -> Run[Json]:
    """Return the fields of each factor of one of the answer's words."""
    digits = answer.digits
    if answer.question.decimals:
        return word.mapped(lambda pulse: _decimal_fields(_exact_digits(pulse, digits, degrees)))
    return word.mapped(lambda pulse: _pulse_fields(pulse, digits, degrees))


class BestWord(NamedTuple):
    """These are the fields of each factor of the best word, and those of its total time."""

    factors: Run[Json]
    total_time: Json


def best_word(answer: Answer, degrees: bool) -> BestWord:
    """Return the fields of the best word. Decimals alone come from the quick pass, if they can."""
    if answer.question.decimals and answer.sketch is not None:
        quick = word_digits(answer.sketch, answer.question.axes, answer.digits, degrees)
        if quick is not None:
            factors = quick.pulses.mapped(_decimal_fields)
            return BestWord(factors, {"total_time_decimal": quick.total_time})
    return BestWord(factor_fields(answer, answer.pulses, degrees), total_time_fields(answer))


def _question_fields(question: Question, digits: int) -> Json:
    found = question_fields(question, digits)
    if question.decimals:
        found["decimals"] = True
    return found


def summary_fields(answer: Answer) -> Json:
    """Return the fields that come before the factors: the question, and what holds of the word."""
    found = _question_fields(answer.question, answer.digits)
    found["count"] = answer.count
    found["on_boundary"] = answer.on_boundary
    found["exact"] = answer.exact
    if answer.question.quickest:
        found["quickest"] = True
        found["fewest"] = answer.fewest
    if answer.question.searched is not None:
        found["least_time"] = answer.question.searched.is_complete
        found["searched_switches"] = answer.question.searched.length - 1
    if answer.is_locked:
        found["gimbal_lock"] = True
    if answer.is_denoised:
        found["noise_removed"] = True
    if answer.question.is_approximate:
        found["error_decimal"] = decimal(answer.error, answer.digits)
    if answer.phase is not None and answer.question.decimals:
        found["phase_decimal"] = decimal(answer.phase, answer.digits)
    elif answer.phase is not None:
        found |= number_fields("phase", answer.phase, answer.digits)
    return found


def total_time_fields(answer: Answer) -> Json:
    if answer.question.decimals:
        return {"total_time_decimal": decimal(answer.total_time, answer.digits)}
    return number_fields("total_time", answer.total_time_form, answer.digits, answer.total_time)


def multiplier_fields(answer: Answer, word: Run[Pulse]) -> Json:
    """Return the multiplier of a quickest word that has one. `verify` proves the product by it."""
    if not word or answer.question.decimals:
        return {}
    squared_length = word[0].multiplier
    if squared_length is None:
        return {}
    return number_fields("multiplier_squared", squared_length, answer.digits)


def _factors(answer: Answer, word: Run[Pulse], degrees: bool = False) -> Json:
    found = {"factors": factor_fields(answer, word, degrees).json()}
    return found | multiplier_fields(answer, word)


def _has_own_errors(answer: Answer) -> bool:
    """Say whether each word may have an error of its own, as where noise was removed."""
    question = answer.question
    return answer.is_denoised or (question.is_placed and question.is_approximate)


def fields(answer: Answer, degrees: bool = False) -> Json:
    """Return all the fields of an answer."""
    found = summary_fields(answer)
    best = best_word(answer, degrees)
    found["factors"] = best.factors.json()
    found |= best.total_time
    if answer.question.quickest:
        found |= multiplier_fields(answer, answer.pulses)
    if answer.show_all:
        solutions = [_factors(answer, word, degrees) for word in answer.all_pulses]
        if _has_own_errors(answer):
            for solution, own in zip(solutions, answer.each(), strict=True):
                solution["error_decimal"] = decimal(own.error, answer.digits)
        found["solutions"] = solutions
    return found


def shortfall_fields(shortfall: Shortfall, nearest: Answer | None) -> Json:
    """Return all the fields for a shape that falls short, with its nearest word if given."""
    found = _question_fields(shortfall.question, shortfall.digits)
    found["reachable"] = False
    if shortfall.question.decimals:
        found["shortfall_decimal"] = decimal(shortfall.angle, shortfall.digits)
    else:
        found |= number_fields("shortfall", shortfall.angle_form.whole, shortfall.digits)
    if nearest is not None:
        found["nearest"] = _factors(nearest, nearest.pulses)
    return found


def excess_fields(outside: OutsideLimits, degrees: bool) -> Json:
    """Return all the fields for a target that the shape reaches only outside the limits."""
    nearest = outside.nearest
    found = _question_fields(nearest.question, nearest.digits)
    found["reachable"] = False
    found["factor"] = outside.place + 1
    if nearest.question.decimals:
        found["excess_decimal"] = decimal(outside.excess, nearest.digits)
    else:
        found |= number_fields("excess", outside.excess_form, nearest.digits, outside.excess)
    found["nearest"] = _factors(nearest, nearest.pulses, degrees)
    return found


# The document


def _headline(answer: Answer, look: Look) -> list[Span]:
    """Return the first sentences, without their last full stop."""
    question = answer.question
    start = subject(question, look)
    factors = counted(answer.count, "factor")
    if question.shape:
        line = [*start, f" as a word of shape {excerpt(question.shape)}"]
        if question.limits is not None:
            line.append(", within the limits")
        if question.near is not None:
            line.append(", nearest to the angles given")
        return line
    if question.quickest:
        fewest = counted(answer.fewest, "factor")
        return [*start, " takes ", *fewest, ". ", *_claim_of_the_quickest(answer)]
    if question.max_factors is not None:
        limit = counted(question.max_factors, "factor")
        return [*start, ": the nearest word of at most ", *limit, " has ", *factors]
    line = [*start, " takes ", *factors]
    if not answer.error.is_literally(0):
        line.append(" to within the tolerance")
    elif answer.on_boundary and answer.count > 0:
        line.append(". The count stands on a boundary: no word of this length has slack")
    return line


def _claim_of_the_quickest(answer: Answer) -> list[Span]:
    """Return the sentence that says among which words this one is the quickest."""
    most = answer.question.max_factors
    searched = answer.question.searched
    if searched is not None:
        most = searched.length
    among: list[Span] = ["that length"]
    if most is not None:
        among = ["at most ", *counted(most, "factor")]
    if not answer.error.is_literally(0):
        return ["This is within the tolerance, and no exact word of ", *among, " is quicker"]
    line: list[Span] = ["The quickest word of ", *among]
    if most is not None:
        line += [" has ", integer(answer.count), ", and"]
    return [*line, " takes the time ", digits_of(answer.total_time, _HEADLINE_DIGITS)]


def _mark_of_the_best(question: Question) -> str:
    if question.near is not None:
        return ", the nearest of these"
    if question.is_placed or question.is_euler:
        return ", the one that is chosen"
    return ", the quickest of these"


def _all_words(answer: Answer, layout: WordLayout) -> list[Block]:
    """Return every solution, each under its number."""
    words = answer.all_pulses
    marks_the_best = len(words) > 1 and not answer.question.quickest
    blocks: list[Block] = []
    for place, pulses in enumerate(words):
        heading = f"Solution {place + 1} of {len(words)}"
        if marks_the_best and pulses is answer.pulses:
            heading += _mark_of_the_best(answer.question)
        blocks.append(Paragraph(f"{heading}:"))
        blocks += layout.blocks(pulses)
        if _has_own_errors(answer):
            error = digits_of(answer.each()[place].error, answer.digits)
            blocks.append(Paragraph(["Its error is ", error, " rad."]))
    return blocks


def _advice_on_rounding(answer: Answer) -> list[Block]:
    """Return a note if a decimal that may have been rounded is what makes the word so long."""
    fewer = fewer_if_rounded(answer)
    if fewer is None:
        return []
    note = ["A word of ", *counted(fewer, "factor"), " comes within 1e-12. A typed decimal is "]
    note += ["exact; if yours was rounded, add ", Code("--tolerance 1e-12"), "."]
    return [Paragraph(note)]


def _exact_error(answer: Answer, look: Look) -> list[Block]:
    shown = AbbreviatedForms([answer.error_form], look.long)
    error = chain(Name("epsilon"), "=", shown[answer.error_form])
    return [Paragraph("Exactly, the error is"), Formulas([error]), *shown.where()]


def _total_time(answer: Answer) -> Node:
    if answer.question.decimals:
        return digits_of(answer.total_time, answer.digits)
    return value(answer.total_time_form, answer.digits)


def _conventions(answer: Answer) -> list[Span]:
    """Return the last paragraph, which has all that a reader needs to multiply the word back."""
    question = answer.question
    axes = question.axes
    line = axes_sentence(axes, answer.digits)
    if answer.count == 0:
        return line
    line += [" The last factor acts first. Angles are right-handed, and in radians unless marked."]
    is_timed = has_times(axes)
    if isinstance(axes, AxisPair) and axes.rho is not None:
        line += [" A time is the angle over the axis's length: it is the paper's "]
        line += [Name("t_i"), "."]
    elif is_timed:
        line += [" A time is the angle over the axis's length."]
    if is_timed or question.quickest:
        line += [" The total time is ", _total_time(answer), "."]
    if question.su2:
        line += su2_sentence()
        line += [", and the product includes the global phase."]
    return line


def document(answer: Answer, look: Look) -> Document:
    """Return the headline, the words, any notes, and the conventions."""
    question = answer.question
    layout = WordLayout(answer, look)
    headline = _headline(answer, look)
    leads_into_a_formula = look.typeset and not answer.show_all
    if question.shape or leads_into_a_formula:
        headline.append(":")
    else:
        headline.append(".")
    blocks: list[Block] = [Paragraph(headline)]

    if answer.show_all and answer.count > 0:
        blocks += _all_words(answer, layout)
    else:
        blocks += layout.blocks(answer.pulses)

    if not look.typeset:
        blocks += _advice_on_rounding(answer)
    if answer.is_locked and question.is_placed:
        blocks.append(Paragraph([_LOCKED, " It is shared between the two."]))
    elif answer.is_locked:
        blocks.append(Paragraph([_LOCKED, " The last was set to 0."]))
    if answer.is_denoised:
        blocks.append(Paragraph(_DENOISED))
    blocks += measurement_notes(question, answer.error, answer.digits)
    is_off = question.read.as_given and not answer.error.is_literally(0)
    if is_off and not question.decimals:
        blocks += _exact_error(answer, look)
    blocks.append(Paragraph(_conventions(answer)))
    return blocks


def shortfall_document(shortfall: Shortfall, look: Look, nearest: Answer | None) -> Document:
    """Return the report on a shape that falls short, with its nearest word if given."""
    question = shortfall.question
    digits = shortfall.digits
    assert question.shape is not None
    headline = subject(question, look)
    headline += [f" is out of reach of the shape {excerpt(question.shape)}, by "]
    blocks: list[Block]
    if question.decimals:
        angle = shortfall.angle
        headline += [in_degrees(angle, digits), ", which is ", digits_of(angle, digits), " rad."]
        blocks = [Paragraph(headline)]
    else:
        form = shortfall.angle_form
        shown = AbbreviatedForms([form], look.long)
        headline += [in_degrees(form.whole, digits), ". In radians that is"]
        radians = chain(*with_digits(shown[form], form.whole, digits))
        blocks = [Paragraph(headline), Formulas([radians]), *shown.where()]
    if nearest is not None:
        blocks.append(Paragraph("The nearest rotation in reach is"))
        blocks += WordLayout(nearest, look).blocks(nearest.pulses)
    blocks.append(Paragraph(axes_sentence(question.axes, digits)))
    return blocks


def excess_document(outside: OutsideLimits, look: Look) -> Document:
    """Return the report on a target outside the limits, with the word that exceeds them least."""
    nearest = outside.nearest
    question = nearest.question
    digits = nearest.digits
    excess = outside.excess
    if not question.decimals:
        excess = outside.excess_form
    headline = [*subject(question, look), f" has no word of shape {question.shape} within the "]
    headline += [f"limits: factor {outside.place + 1} passes its limit by "]
    headline += [in_degrees(excess, digits), ", which is ", digits_of(excess, digits), " rad."]
    blocks: list[Block] = [Paragraph(headline), Paragraph("The word that exceeds them least is")]
    blocks += WordLayout(nearest, look).blocks(nearest.pulses)
    blocks.append(Paragraph(axes_sentence(question.axes, digits)))
    return blocks
