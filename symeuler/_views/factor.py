"""A `factor` result as JSON and as a document."""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._document import (
    Block,
    Document,
    Formulas,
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
    joined,
    value,
)
from symeuler._errors import excerpt
from symeuler._exact import Real, all_zero, decimal
from symeuler._geometry.runs import Run
from symeuler._solver.answer import Answer, Pulse
from symeuler._solver.question import Question
from symeuler._views.common import (
    LONG_HINT,
    Json,
    Look,
    axes_sentence,
    in_degrees,
    measurement_notes,
    number_fields,
    numbered_rows,
    question_fields,
    subject,
)


def pulse_fields(pulse: Pulse, digits: int) -> Json:
    angle = number_fields("angle", pulse.angle_form, digits, pulse.angle)
    if pulse.speed.is_literally(1):
        time = {"time": angle["angle"], "time_decimal": angle["angle_decimal"]}
    else:
        time = number_fields("time", pulse.time_form, digits, pulse.time)
    return {"axis": pulse.axis, **angle, **time}


def summary_fields(answer: Answer) -> Json:
    solution, digits = answer.solution, answer.digits
    found = question_fields(answer.question, digits)
    found |= {"count": answer.count, "on_boundary": solution.on_boundary, "exact": answer.exact}
    if answer.question.is_approximate:
        found["error_decimal"] = decimal(solution.error, digits)
    if answer.phase is not None:
        found |= number_fields("phase", answer.phase, digits)
    return found


def total_time_fields(answer: Answer) -> Json:
    return number_fields("total_time", answer.total_time_form, answer.digits, answer.total_time)


def fields(answer: Answer) -> Json:
    def listed(pulses: Run[Pulse]) -> Json:
        return {"factors": pulses.mapped(lambda p: pulse_fields(p, answer.digits)).json()}

    found = summary_fields(answer) | listed(answer.pulses) | total_time_fields(answer)
    if answer.show_all:
        found["solutions"] = list(map(listed, answer.all_pulses))
    return found


def shortfall_fields(question: Question, gap: Real, digits: int) -> Json:
    shortfall = number_fields("shortfall", gap, digits)
    return {**question_fields(question, digits), "reachable": False, **shortfall}


def document(answer: Answer, look: Look) -> Document:
    return FactorText(answer, look.long, look.degrees).document()


class FactorText:
    def __init__(self, result: Answer, long: bool, degrees: bool) -> None:
        self.result = result
        self.question = result.question
        self.digits = result.digits
        self.long = long
        self.degrees = degrees
        self.timed = not all_zero(*(speed - 1 for speed in self.question.problem.axes.speeds))
        self.hid_a_form = False

    def document(self) -> Document:
        result = self.result
        blocks: list[Block] = [Paragraph(self._headline())]
        if result.show_all and result.count:
            for number, factors in enumerate(result.all_pulses, 1):
                chosen = result.solution.words[number - 1] is result.solution.best
                title = f"Solution {number} of {len(result.all_pulses)}"
                blocks += [Paragraph(title + (", with the least total time:" if chosen else ":"))]
                blocks += self._word(factors)
        else:
            blocks += self._word(result.pulses)
        blocks += measurement_notes(self.question, result.solution.error, self.digits)
        return [*blocks, Paragraph(self._conventions())]

    def _headline(self) -> list[Span]:
        result, question = self.result, self.question
        factors = counted(result.count, "factor")
        if question.shape:
            return [*subject(question), f" as a word of shape {excerpt(question.shape.spelled())}:"]
        if question.max_factors is not None:
            limit = counted(question.max_factors, "factor")
            return [
                *subject(question),
                ": the nearest word of at most ",
                *limit,
                " has ",
                *factors,
                ".",
            ]
        line = [*subject(question), " takes ", *factors]
        if not result.solution.error.is_literally(0):
            return [*line, " to within the tolerance."]
        if result.solution.on_boundary and result.count:
            return [*line, ". The count stands on a boundary: no word of this length has slack."]
        return [*line, "."]

    def _shown(self, form: Real) -> Line:
        if self.long or is_short(form):
            return exact(form)
        self.hid_a_form = True
        return "(long)"

    def _size(self, angle: Real) -> Math:
        return (in_degrees if self.degrees else digits_of)(angle, self.digits)

    def _turn(self, factor: Pulse) -> Math:
        form = factor.angle_form
        inside = exact(form) if is_short(form) and not self.degrees else self._rounded(factor)
        tall = r"\frac" in inside.latex and len(inside.text) < 24
        opening, closing = (r"\left(", r"\right)") if tall else ("(", ")")
        return Math(
            f"R{factor.axis}({inside.text})", f"R_{factor.axis}{opening}{inside.latex}{closing}"
        )

    def _rounded(self, factor: Pulse) -> Math:
        digits = min(self.digits, 6)
        if self.degrees:
            return in_degrees(factor.angle_form, digits)
        return digits_of(factor.angle, digits) + Math("...", r"\ldots")

    def product(self, factors: Run[Pulse]) -> Math:
        def chain(parts: Sequence[Math]) -> Math:
            return joined(parts, " * ", r" \,\allowbreak ")

        turns = factors.mapped(self._turn)
        parts = list(turns.head)
        if turns.repeats:
            power = Math(f")^{turns.repeats}", rf"\bigr)^{{{turns.repeats}}}")
            if turns.repeats > 10**20:
                power = Math(power.text, r"\bigr)\uparrow " + integer(turns.repeats).latex)
            parts.append(Math("(", r"\bigl(") + chain(turns.pair) + power)
        parts += turns.tail
        phase = self.result.phase
        if phase is not None and not phase.is_literally(0):
            angle = exact(phase) if is_short(phase) else digits_of(phase, min(self.digits, 15))
            parts.insert(0, Math(f"exp(i*({angle.text}))", rf"\exp(i \cdot ({angle.latex}))"))
        return chain(parts or [Math("I", "I")])

    def _word(self, factors: Run[Pulse]) -> list[Block]:
        def cells(factor: Pulse) -> list[Line]:
            angle = factor.angle_form if self.degrees else factor.angle
            row: list[Line] = [str(factor.axis), self._shown(factor.angle_form), self._size(angle)]
            if self.timed:
                row += [self._shown(factor.time_form), digits_of(factor.time, self.digits)]
            return row

        header = ["#", "axis", "angle", "in degrees" if self.degrees else "decimal"]
        table = Table(header + ["time", "decimal"] * self.timed, numbered_rows(factors, cells))
        return [Formulas([self.product(factors)]), *([table] if factors else [])]

    def _conventions(self) -> list[Span]:
        result, problem = self.result, self.question.problem
        line = axes_sentence(self.question.problem.axes, self.digits)
        if not result.count:
            return line
        line += [
            " The last factor acts first. Angles are right-handed, and in radians unless marked."
        ]
        if problem.axes.rho is not None:
            line += [
                " A time is the angle over the axis's length: it is the paper's ",
                Math("t_i", "t_i"),
                ".",
            ]
        elif self.timed:
            line += [" A time is the angle over the axis's length."]
        if self.timed:
            line += [" The total time is ", value(result.total_time_form, self.digits), "."]
        if problem.su2:
            turn = Math("exp(-i*t*(n.sigma)/2)", r"\exp(-i t\, n\cdot\sigma/2)")
            line += [" In SU(2) a turn is ", turn, ", and the product includes the global phase."]
        return [*line, " ", *LONG_HINT] if self.hid_a_form else line


def out_of_reach(question: Question, gap: Real, digits: int) -> Document:
    assert question.shape is not None
    shape = excerpt(question.shape.spelled())
    size: list[Span] = [in_degrees(gap, digits), " (", value(gap, digits), " rad)."]
    return [
        Paragraph([*subject(question), f" is out of reach of the shape {shape}, by ", *size]),
        Paragraph(axes_sentence(question.problem.axes, digits)),
    ]
