"""This module gives a result of `control` as JSON, as CSV and as a document."""

from __future__ import annotations

from fractions import Fraction

from symeuler._algebra.forms import to_text
from symeuler._commands.common.form_views import AbbreviatedForms, equations, numbered_name
from symeuler._commands.common.target_views import measurement_notes, subject
from symeuler._commands.common.views import Json, Look, in_degrees, number_fields, positions
from symeuler._commands.factor.factor_view import (
    degrees_field,
    multiplier_fields,
    summary_fields,
    total_time_fields,
)
from symeuler._commands.factor.pulses import csv_table, in_time_order, whole_word_fields
from symeuler._document.blocks import Block, Code, Document, Line, Paragraph, Span, Table
from symeuler._document.layout import brief, chain, digits_of, integer, is_brief, value, written
from symeuler._document.plain_text import line_text
from symeuler._document.prose import counted, listed
from symeuler._rotations.control_values import Bang, Candidate, Plan
from symeuler._rotations.pair.named_steps import Form
from symeuler._rotations.pair.question import Searched
from symeuler._trusted.exact import Real, decimal, is_zero
from symeuler._trusted.syntax.tree import Name, Node

_TYPESET_CELL = 7  # tokens of a duration that a typeset table has room for
_PROSE_DIGITS = 6  # of a number inside a sentence

# JSON and CSV


def _step_fields(bang: Bang, digits: int, degrees: bool) -> Json:
    found = number_fields("u", bang.u, digits)
    found |= number_fields("duration", bang.pulse.time_form.whole, digits, bang.pulse.time)
    if degrees:
        found |= degrees_field(bang.pulse, digits)
    return found


def fields(plan: Plan, degrees: bool = False) -> Json:
    """Return all the fields of a schedule."""
    chosen = plan.chosen
    answer = chosen.answer
    found = summary_fields(answer)
    del found["count"]
    del found["on_boundary"]
    found["drift"] = [to_text(x) for x in plan.system.drift]
    found["control"] = [to_text(x) for x in plan.system.control]
    found["values"] = [to_text(u) for u in chosen.values]
    found["order"] = chosen.order
    if plan.ends is not None:
        low, high = plan.ends
        if is_zero(low + high):
            found["bound"] = to_text(high)
        found["range"] = [to_text(low), to_text(high)]
        found["choice"] = line_text(_choice(plan))
    if answer.question.max_factors is not None:
        found["max_switches"] = answer.question.max_factors - 1
    if plan.quicker_ends is not None:
        total_time = decimal(plan.quicker_ends.answer.total_time, answer.digits)
        switches = plan.quicker_ends.switches
        found["quicker_ends"] = {"switches": switches, "total_time_decimal": total_time}
    found["switches"] = chosen.switches
    steps = plan.steps.mapped(lambda bang: _step_fields(bang, answer.digits, degrees))
    found["schedule"] = steps.json()
    found |= total_time_fields(answer)
    return found | multiplier_fields(answer, answer.pulses)


def plan_csv(plan: Plan, degrees: bool) -> str:
    """Return a row for each step, in time order."""
    answer = plan.chosen.answer
    shared = whole_word_fields(answer)
    columns = ["step", "u", "u_decimal", "duration", "duration_decimal"]
    if degrees:
        columns.append("angle_degrees")
    columns += list(shared)
    as_a_product = plan.steps.backwards()
    steps = in_time_order(as_a_product, lambda bang: _step_fields(bang, answer.digits, degrees))
    rows = [{"step": number, **step, **shared} for number, step in enumerate(steps, 1)]
    return csv_table(columns, rows)


# The document


def _value(plan: Plan, u: Real, digits: int) -> Node:
    """Return a value of u. A given decimal stays as it is, and one derived is rounded."""
    if not plan.is_decimal:
        return brief(u, digits)
    if u.is_rational:
        for fewer in range(1, digits):
            if u.fraction == Fraction(decimal(u, fewer)):
                return digits_of(u, fewer)
    return digits_of(u, digits)


def _setting(plan: Plan, u: Real) -> Node:
    return chain(Name("u"), "=", _value(plan, u, _PROSE_DIGITS))


def _values(plan: Plan, candidate: Candidate) -> list[Span]:
    """Return the words "u = … and u = …" for a candidate."""
    return listed([_setting(plan, u) for u in candidate.values], " and ")


def _switches(number: int) -> list[Span]:
    return counted(number, "switch", "switches")


def _choice(plan: Plan) -> list[Span]:
    """Return what a pair of values can do, and why it was chosen if it was not given."""
    if plan.chosen.answer.question.searched is not None:
        return _choice_for_any_length(plan)
    order = plan.chosen.order
    if order is None:
        return []
    line = ["The values ", *_values(plan, plan.chosen)]
    line += [" give the order of generation ", integer(order)]
    line += [": no target needs more than ", *_switches(order - 1), "."]
    if plan.order_at_ends is not None:
        line += _reason(plan, plan.order_at_ends)
    ends = plan.quicker_ends
    if ends is not None:
        line += [" For this target the ends are quicker: ", *_values(plan, ends)]
        line += [" take ", digits_of(ends.answer.total_time, _PROSE_DIGITS)]
        line += [" with ", *_switches(ends.switches), ". ", Code("--quickest"), " tries them too."]
    return line


def _choice_for_any_length(plan: Plan) -> list[Span]:
    """Return which values the quickest schedule of any length takes."""
    high, low, *singular = [_setting(plan, u) for u in plan.chosen.values]
    line: list[Span] = ["The values ", high, " and ", low, " are the ends of the range."]
    if singular:
        line += [" At the singular value ", *singular]
        line += [", the axis of the turn is perpendicular to the control."]
    return line


def _reason(plan: Plan, order_at_ends: int) -> list[Span]:
    """Return why these values of the range were chosen, and how the other candidates do."""
    question = plan.chosen.answer.question
    others = [candidate for candidate in plan.candidates if candidate is not plan.chosen]
    if not others:
        if question.quickest:
            return []
        return [" They were chosen because the ends of the range set the two axes furthest apart."]

    line: list[Span] = []
    if question.quickest or question.max_factors is not None:
        line += [" They do best for this target, of the range's ends and the perpendicular pairs."]
        for other in others:
            line += [" The pair ", *_values(plan, other)]
            line += [" takes ", digits_of(other.answer.total_time, _PROSE_DIGITS)]
            line += [" with ", *_switches(other.switches), "."]
        return line

    other = others[0]
    line += [" They were chosen because they make the axes perpendicular; the ends of the range "]
    line += ["would give the order ", integer(order_at_ends), "."]
    line += [
        " The pair ",
        *_values(plan, other),
        " is perpendicular too, but no quicker: it takes ",
    ]
    line += [digits_of(other.answer.total_time, _PROSE_DIGITS), "."]
    return line


def _fits_a_row(duration: Form, look: Look) -> bool:
    if look.typeset:
        return is_brief(duration.staged, _TYPESET_CELL)
    return look.long or is_brief(duration.staged)


def _steps(plan: Plan, look: Look) -> list[Block]:
    """Return the table of steps. A duration that would crowd it has a name, and is given below."""
    digits = plan.chosen.answer.digits
    steps = plan.steps.distinct()
    shown = AbbreviatedForms([bang.pulse.time_form for bang in steps], look.long)
    header: list[Line] = ["step", Name("u"), "duration", "decimal"]
    if look.degrees:
        header.append("turn")
    rows = []
    named = []
    for place, (u, pulse) in zip(positions(plan.steps), steps, strict=True):
        duration = shown[pulse.time_form]
        if not _fits_a_row(pulse.time_form, look):
            name = numbered_name("t", place)
            named.append((name, [duration]))
            duration = name
        row: list[Line] = [place, _value(plan, u, digits), duration, digits_of(pulse.time, digits)]
        if look.degrees:
            row.append(in_degrees(pulse.angle_form.whole, digits))
        rows.append(row)
    return [Table(header, rows, together=3), *shown.where(equations(named))]


def _claim(plan: Plan) -> list[Span]:
    """Return the end of a sentence that says in what way the schedule is the best."""
    question = plan.chosen.answer.question
    if not question.quickest:
        return ["; this schedule has the fewest switches, not the least time."]
    if question.searched is not None:
        return _claim_for_any_length(plan, question.searched)
    if question.max_factors is None:
        most = plan.chosen.switches
    else:
        most = question.max_factors - 1
    return ["; with these values and at most ", *_switches(most), ", no exact schedule is quicker."]


def _claim_for_any_length(plan: Plan, searched: Searched) -> list[Span]:
    """Return the end of a sentence that says how far the search for any length went."""
    most = _switches(searched.length - 1)
    if searched.is_complete:
        claim = "; this is the least time of any control within the bound."
        if not plan.chosen.answer.error.is_literally(0):
            claim = "; no exact control within the bound is quicker."
        line: list[Span] = [
            claim,
            " The singular schedules were compared with the bang-bang ones of up to ",
        ]
        line += [*most, ", and more switches cannot be quicker."]
    else:
        line = ["; no singular schedule is quicker, nor a bang-bang one of up to ", *most, "."]
        line += [" The search stops there, so one with more switches may be quicker."]
    return [*line, " That this list is complete is argued on paper, from Pontryagin's principle."]


def document(plan: Plan, look: Look) -> Document:
    """Return the headline, the steps, the choice of values, and the notes."""
    answer = plan.chosen.answer
    digits = answer.digits
    headline = [*subject(answer.question, look), " takes ", *counted(answer.count, "step")]
    headline += [" with ", *_switches(plan.chosen.switches), "."]
    blocks: list[Block] = [Paragraph(headline)]
    notes: list[Span] = []
    if answer.count > 0:
        blocks += _steps(plan, look)
        total_time = value(answer.total_time_form, digits)
        notes += ["Steps are in time order. The total time is ", total_time, *_claim(plan)]
    if answer.phase is not None:
        notes += [" The target is the evolution times the phase ", written("exp(i*phi)"), ", with "]
        notes += [chain(Name("phi"), "=", value(answer.phase, digits)), "."]
    blocks.append(Paragraph(_choice(plan)))
    blocks += measurement_notes(answer.question, answer.error, digits)
    blocks.append(Paragraph(notes))
    return blocks
