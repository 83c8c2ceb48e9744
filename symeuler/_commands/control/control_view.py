"""A `control` result as JSON and as a document."""

from __future__ import annotations

from fractions import Fraction

from symeuler._algebra.forms import to_text
from symeuler._commands.common.form_views import AbbreviatedForms, equations, numbered_name
from symeuler._commands.common.views import (
    Json,
    Look,
    in_degrees,
    measurement_notes,
    number_fields,
    positions,
    subject,
)
from symeuler._commands.factor.factor_view import degrees_field, summary_fields, total_time_fields
from symeuler._document.blocks import (
    Block,
    Document,
    Line,
    Paragraph,
    Span,
    Table,
)
from symeuler._document.layout import (
    brief,
    chain,
    digits_of,
    integer,
    is_brief,
    value,
    written,
)
from symeuler._document.plain_text import line_text
from symeuler._document.prose import counted, listed
from symeuler._rotations.control_values import Candidate, Plan
from symeuler._rotations.pair.answer import Pulse
from symeuler._trusted.exact import Real, decimal, is_zero
from symeuler._trusted.syntax.tree import Name, Node

_TYPESET_CELL = 7  # tokens


def step_fields(plan: Plan, step: tuple[Real, Pulse], degrees: bool) -> Json:
    (u, pulse), digits = step, plan.chosen.answer.digits
    duration = number_fields("duration", pulse.time_form.whole, digits, pulse.time)
    return (
        number_fields("u", u, digits) | duration | (degrees_field(pulse, digits) if degrees else {})
    )


def fields(plan: Plan, degrees: bool = False) -> Json:
    answer, steps = plan.chosen.answer, plan.steps.mapped(lambda x: step_fields(plan, x, degrees))
    found = summary_fields(answer)
    del found["count"], found["on_boundary"]
    found |= {name: list(map(to_text, v)) for name, v in vars(plan.system).items()}
    found |= {"values": list(map(to_text, plan.chosen.values)), "order": plan.chosen.order}
    if plan.ends:
        low, high = plan.ends
        found |= {"bound": to_text(high)} if is_zero(low + high) else {}
        found |= {"range": [to_text(low), to_text(high)], "choice": line_text(_choice(plan))}
    if answer.question.max_factors is not None:
        found["max_switches"] = answer.question.max_factors - 1
    found |= {"switches": plan.switches, "schedule": steps.json()}
    return found | total_time_fields(answer)


def _value(plan: Plan, u: Real, digits: int) -> Node:
    """A decimal that was given stays as it was, and one that follows from it is rounded."""
    if not plan.is_decimal:
        return brief(u, digits)
    shorter = (
        n for n in range(1, digits) if u.is_rational and u.fraction == Fraction(decimal(u, n))
    )
    return digits_of(u, next(shorter, digits))


def _choice(plan: Plan) -> list[Span]:
    def pair(candidate: Candidate) -> list[Span]:
        return listed(
            (chain(Name("u"), "=", _value(plan, u, 6)) for u in candidate.values), " and "
        )

    if (order := plan.chosen.order) is None:
        return []
    line = ["The values ", *pair(plan.chosen), " give the order of generation ", integer(order)]
    line += [": no target needs more than ", *counted(order - 1, "switch", "switches"), "."]
    others, question = (
        [c for c in plan.candidates if c is not plan.chosen],
        plan.chosen.answer.question,
    )
    if plan.order_at_ends is None:
        return line
    if others and (question.quickest or question.max_factors is not None):
        line += [" They do best for this target, of the range's ends and the perpendicular pairs."]
        for other in others:
            switches = counted(max(0, other.answer.count - 1), "switch", "switches")
            line += [" The pair ", *pair(other), " takes ", digits_of(other.answer.total_time, 6)]
            line += [" with ", *switches, "."]
        return line
    if not others:
        why = " They were chosen because the ends of the range set the two axes furthest apart."
        return line if question.quickest else [*line, why]
    line += [" They were chosen because they make the axes perpendicular; the ends of the range "]
    line += ["would give the order ", integer(plan.order_at_ends), ". The pair ", *pair(others[0])]
    line += [" is perpendicular too, but no quicker: it takes "]
    return [*line, digits_of(others[0].answer.total_time, 6), "."]


def _steps(plan: Plan, look: Look) -> list[Block]:
    """A duration that would crowd the table has a name, and its formula below."""
    digits, steps = plan.chosen.answer.digits, plan.steps.distinct()
    shown = AbbreviatedForms((pulse.time_form for _, pulse in steps), look.long)
    rows, named = list[list[Line]](), []
    for place, (u, pulse) in zip(positions(plan.steps), steps, strict=True):
        form, duration = pulse.time_form, shown[pulse.time_form]
        if not (
            is_brief(form.staged, _TYPESET_CELL)
            if look.typeset
            else look.long or is_brief(form.staged)
        ):
            named.append((numbered_name("t", place), [duration]))
            duration = named[-1][0]
        rows.append([place, _value(plan, u, digits), duration, digits_of(pulse.time, digits)])
        rows[-1] += [in_degrees(pulse.angle_form.whole, digits)] if look.degrees else []
    return [
        Table(
            ["step", Name("u"), "duration", "decimal", *["turn"] * look.degrees], rows, together=3
        ),
        *shown.where(equations(named)),
    ]


def _claim(plan: Plan) -> list[Span]:
    question = plan.chosen.answer.question
    if not question.quickest:
        return ["; this schedule has the fewest switches, not the least time."]
    most = plan.switches if question.max_factors is None else question.max_factors - 1
    within = counted(most, "switch", "switches")
    return ["; with these values and at most ", *within, ", no exact schedule is quicker."]


def document(plan: Plan, look: Look) -> Document:
    answer, digits = plan.chosen.answer, plan.chosen.answer.digits
    headline = [*subject(answer.question, look), " takes ", *counted(answer.count, "step")]
    headline += [" with ", *counted(plan.switches, "switch", "switches"), "."]
    blocks: list[Block] = [Paragraph(headline)]
    notes: list[Span] = []
    if answer.count:
        blocks += _steps(plan, look)
        notes += [
            "Steps are in time order. The total time is ",
            value(answer.total_time_form, digits),
        ]
        notes += _claim(plan)
    if answer.phase is not None:
        notes += [" The target is the evolution times the phase ", written("exp(i*phi)"), ", with "]
        notes += [chain(Name("phi"), "=", value(answer.phase, digits)), "."]
    blocks += [Paragraph(_choice(plan))]
    blocks += measurement_notes(answer.question, answer.error, digits)
    return [*blocks, Paragraph(notes)]
