"""A `control` result as JSON and as a document."""

from __future__ import annotations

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
from symeuler._document.text import line_text
from symeuler._exact import Real
from symeuler._forms import to_text
from symeuler._solver.answer import Pulse
from symeuler._solver.control import Plan
from symeuler._syntax.tree import Name
from symeuler._views.common import (
    Json,
    Look,
    counted,
    measurement_notes,
    number_fields,
    positions,
    subject,
)
from symeuler._views.factor import summary_fields, total_time_fields
from symeuler._views.forms import Shown, equations, numbered_name

_TYPESET_CELL = 7  # tokens


def fields(plan: Plan) -> Json:
    answer, digits = plan.chosen.answer, plan.chosen.answer.digits

    def step_fields(step: tuple[Real, Pulse]) -> Json:
        u, pulse = step
        duration = number_fields("duration", pulse.time_form.whole, digits, pulse.time)
        return number_fields("u", u, digits) | duration

    found = summary_fields(answer)
    del found["count"], found["on_boundary"]
    found |= {name: list(map(to_text, v)) for name, v in vars(plan.system).items()}
    found |= {"values": list(map(to_text, plan.chosen.values)), "order": plan.chosen.order}
    if plan.bound is not None:
        found |= {"bound": to_text(plan.bound), "choice": line_text(_choice(plan))}
    found |= {"switches": plan.switches, "schedule": plan.steps.mapped(step_fields).json()}
    return found | total_time_fields(answer)


def _choice(plan: Plan) -> list[Span]:
    def pair(values: tuple[Real, Real]) -> list[Span]:
        first, second = (chain(Name("u"), "=", brief(u, 6)) for u in values)
        return [first, " and ", second]

    line: list[Span] = [
        "The values ",
        *pair(plan.chosen.values),
        " give the order of generation ",
        integer(plan.chosen.order),
    ]
    line += [
        ": no target needs more than ",
        *counted(plan.chosen.order - 1, "switch", "switches"),
        ".",
    ]
    if plan.bound is None:
        return line
    others = [c for c in plan.candidates if c is not plan.chosen]
    if not others:
        return [
            *line,
            " They were chosen because the ends of the range set the two axes furthest apart.",
        ]
    assert plan.order_at_bound is not None
    line += [
        " They were chosen because they make the axes perpendicular; the "
        "ends of the range would give the order ",
        integer(plan.order_at_bound),
    ]
    return [
        *line,
        ". The pair ",
        *pair(others[0].values),
        " is perpendicular too, but no quicker: it takes ",
        digits_of(others[0].answer.total_time, 6),
        ".",
    ]


def _steps(plan: Plan, look: Look) -> list[Block]:
    """A duration that would crowd the table has a name, and its formula below."""
    digits, steps = plan.chosen.answer.digits, plan.steps.distinct()
    shown = Shown((pulse.time_form for _, pulse in steps), look.long)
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
        rows.append([place, brief(u, digits), duration, digits_of(pulse.time, digits)])
    return [
        Table(["step", Name("u"), "duration", "decimal"], rows, together=3),
        *shown.where(equations(named)),
    ]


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
        notes += ["; this schedule has the fewest switches, not the least time."]
    if answer.phase is not None:
        notes += [" The target is the evolution times the phase ", written("exp(i*phi)"), ", with "]
        notes += [chain(Name("phi"), "=", value(answer.phase, digits)), "."]
    blocks += [Paragraph(_choice(plan))]
    blocks += measurement_notes(answer.question, answer.solution.error, digits)
    return [*blocks, Paragraph(notes)]
