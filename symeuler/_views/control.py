"""A `control` result as JSON and as a document."""

from __future__ import annotations

from symeuler._document import (
    Block,
    Document,
    Line,
    Math,
    Paragraph,
    Span,
    Table,
    counted,
    digits_of,
    exact,
    integer,
    is_short,
    value,
)
from symeuler._document.text import line_text
from symeuler._exact import Real
from symeuler._forms import to_text
from symeuler._solver.answer import Pulse
from symeuler._solver.control import Plan
from symeuler._views.common import (
    LONG_HINT,
    Json,
    Look,
    measurement_notes,
    number_fields,
    numbered_rows,
    subject,
)
from symeuler._views.factor import summary_fields, total_time_fields


def fields(plan: Plan) -> Json:
    answer, digits = plan.chosen.answer, plan.chosen.answer.digits

    def step_fields(step: tuple[Real, Pulse]) -> Json:
        u, pulse = step
        duration = number_fields("duration", pulse.time_form, digits, pulse.time)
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
        first, second = (exact(u) if is_short(u) else digits_of(u, 6) for u in values)
        return [Math("u = ", "u = ") + first, " and ", Math("u = ", "u = ") + second]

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


def document(plan: Plan, look: Look) -> Document:
    result, digits = plan.chosen.answer, plan.chosen.answer.digits
    hidden = []

    def cells(step: tuple[Real, Pulse]) -> list[Line]:
        form = step[1].time_form
        hidden.append(not (look.long or is_short(form)))
        u = exact(step[0]) if is_short(step[0]) else digits_of(step[0], digits)
        return [
            u,
            "(long)" if hidden[-1] else exact(form),
            digits_of(step[1].time, digits),
        ]

    headline = [
        *subject(result.question),
        " takes ",
        *counted(result.count, "step"),
        " with ",
        *counted(plan.switches, "switch", "switches"),
        ".",
    ]
    blocks: list[Block] = [Paragraph(headline)]
    notes: list[Span] = []
    if result.count:
        blocks += [
            Table(
                ["step", Math("u", "u"), "duration", "decimal"],
                numbered_rows(plan.steps, cells),
            )
        ]
        notes += [
            "Steps are in time order. The total time is ",
            value(result.total_time_form, digits),
        ]
        notes += ["; this schedule has the fewest switches, not the least time."]
    if result.phase is not None:
        notes += [
            " The target is the evolution times the phase ",
            Math("exp(i*phi)", r"e^{i\varphi}"),
            ", with ",
            Math("phi = ", r"\varphi = ") + value(result.phase, digits),
            ".",
        ]
    blocks += [
        Paragraph(_choice(plan)),
        *measurement_notes(result.question, result.solution.error, digits),
    ]
    return [*blocks, Paragraph([*notes, " ", *LONG_HINT] if any(hidden) else notes)]
