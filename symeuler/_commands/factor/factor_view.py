"""A `factor` result as JSON and as a document."""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._algebra.forms.printing import LONGEST_PLAIN, to_tree
from symeuler._commands.common.form_views import (
    AbbreviatedForms,
    equations,
    numbered_name,
    product_of,
    turn,
)
from symeuler._commands.common.views import (
    Json,
    Look,
    axes_sentence,
    in_degrees,
    measurement_notes,
    number_fields,
    positions,
    question_fields,
    subject,
    target_name,
)
from symeuler._document import layout
from symeuler._document.blocks import (
    Block,
    Code,
    Document,
    Formulas,
    Line,
    Paragraph,
    Span,
    Table,
)
from symeuler._document.layout import (
    BRIEF,
    brief,
    chain,
    digits_of,
    exact,
    integer,
    is_brief,
    value,
    with_digits,
    word,
    written,
)
from symeuler._document.prose import counted
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.pair.answer import Answer, Pulse
from symeuler._rotations.pair.derivation import Form
from symeuler._rotations.pair.question import Question
from symeuler._rotations.solving import fewer_if_rounded
from symeuler._trusted.errors import excerpt
from symeuler._trusted.exact import PI, Real, all_zero, decimal, symbol
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Name, Node

_LOCKED = (
    "This is gimbal lock: the target lays the last axis along the first, so only the sum or the "
    "difference of their angles counts. The last was set to 0."
)
_DENOISED = (
    "A factor that only the noise of the measured input called for was set to 0, and the others "
    "make up for it as nearly as they can. The error counts that; --tolerance 0 keeps the factor."
)


def degrees_field(pulse: Pulse, digits: int) -> Json:
    return {"angle_degrees": decimal(pulse.angle * 180 / PI, digits)}


def pulse_fields(pulse: Pulse, digits: int, degrees: bool = False) -> Json:
    angle = number_fields("angle", pulse.angle_form.whole, digits, pulse.angle)
    if pulse.speed.is_literally(1):
        time = {"time": angle["angle"], "time_decimal": angle["angle_decimal"]}
    else:
        time = number_fields("time", pulse.time_form.whole, digits, pulse.time)
    return {
        "axis": pulse.axis,
        **angle,
        **(degrees_field(pulse, digits) if degrees else {}),
        **time,
    }


def summary_fields(answer: Answer) -> Json:
    solution, digits = answer.standing, answer.digits
    found = question_fields(answer.question, digits)
    found |= {"count": answer.count, "on_boundary": solution.on_boundary, "exact": answer.exact}
    if answer.question.quickest:
        found |= {"quickest": True, "fewest": answer.fewest}
    if answer.is_locked:
        found["gimbal_lock"] = True
    if answer.is_denoised:
        found["noise_removed"] = True
    if answer.question.is_approximate:
        found["error_decimal"] = decimal(solution.error, digits)
    if answer.phase is not None:
        found |= number_fields("phase", answer.phase, digits)
    return found


def total_time_fields(answer: Answer) -> Json:
    return number_fields("total_time", answer.total_time_form, answer.digits, answer.total_time)


def _factors(pulses: Run[Pulse], digits: int, degrees: bool = False) -> Json:
    return {"factors": pulses.mapped(lambda pulse: pulse_fields(pulse, digits, degrees)).json()}


def fields(answer: Answer, degrees: bool = False) -> Json:
    found = summary_fields(answer) | _factors(answer.pulses, answer.digits, degrees)
    found |= total_time_fields(answer)
    if answer.show_all:
        found["solutions"] = [_factors(word, answer.digits, degrees) for word in answer.all_pulses]
    if answer.show_all and answer.is_denoised:
        for solution, own in zip(found["solutions"], answer.each(), strict=True):
            solution["error_decimal"] = decimal(own.error, answer.digits)
    return found


def shortfall_fields(question: Question, gap: Real, digits: int, nearest: Answer | None) -> Json:
    found = question_fields(question, digits) | {"reachable": False}
    found |= number_fields("shortfall", gap, digits)
    return found | {"nearest": _factors(nearest.pulses, digits)} if nearest else found


def _rounded(pulse: Pulse, digits: int, degrees: bool) -> Node:
    """An angle inside the product, where only a brief form has room."""
    form, digits = pulse.angle_form.whole, min(digits, 6)
    if degrees:
        return in_degrees(pulse.angle if form.args else form, digits)
    return (
        exact(form) if is_brief(form) else Call(layout.TRUNCATED, (digits_of(pulse.angle, digits),))
    )


def _product(answer: Answer, pulses: Run[Pulse], angles: Sequence[Node]) -> Node:
    turns = [turn(p.axis, angle) for p, angle in zip(pulses.distinct(), angles, strict=True)]
    factors, phase = product_of(pulses.like(turns)), answer.phase
    if phase is not None and not phase.is_literally(0):
        angle = brief(phase, min(answer.digits, 15))
        factors.insert(0, Call("exp", (tree.Product(((1, Name("i")), (1, angle))),)))
    return word(factors or [Name("I")])


def product(answer: Answer, pulses: Run[Pulse], degrees: bool = False) -> Node:
    return _product(
        answer, pulses, [_rounded(p, answer.digits, degrees) for p in pulses.distinct()]
    )


class _Writer:
    def __init__(self, answer: Answer, look: Look) -> None:
        self.answer, self.look, self.question = answer, look, answer.question
        self.timed = not all_zero(*(speed - 1 for speed in answer.question.axes.speeds))
        self.cell = BRIEF * 2 // 3 if self.timed else BRIEF  # tokens of a form in a table
        self.letter = "a" if self.timed else "t"  # at unit speeds, the angles are the times

    def headline(self) -> list[Span]:
        answer, question = self.answer, self.question
        start, factors = subject(question, self.look), counted(answer.count, "factor")
        if question.shape:
            return [*start, f" as a word of shape {excerpt(question.shape)}:"]
        if question.quickest:
            return [*start, " takes ", *counted(answer.fewest, "factor"), ". ", *self._quickest()]
        if question.max_factors is not None:
            limit = counted(question.max_factors, "factor")
            return [*start, ": the nearest word of at most ", *limit, " has ", *factors, "."]
        line = [*start, " takes ", *factors]
        if not answer.error.is_literally(0):
            return [*line, " to within the tolerance."]
        if answer.standing.on_boundary and answer.count:
            return [*line, ". The count stands on a boundary: no word of this length has slack."]
        return [*line, "."]

    def _quickest(self) -> list[Span]:
        most, exact = self.question.max_factors, self.answer.error.is_literally(0)
        among = ["that length"] if most is None else ["at most ", *counted(most, "factor")]
        if not exact:
            return ["This is within the tolerance, and no exact word of ", *among, " is quicker."]
        length: list[Span] = [] if most is None else [" has ", integer(self.answer.count), ", and"]
        return [
            "The quickest word of ",
            *among,
            *length,
            " takes the time ",
            digits_of(self.answer.total_time, 6),
            ".",
        ]

    def _size(self, pulse: Pulse) -> Node:
        if self.look.degrees:
            form = pulse.angle_form.whole
            return in_degrees(pulse.angle if form.args else form, self.answer.digits)
        return digits_of(pulse.angle, self.answer.digits)

    def _time(self, pulse: Pulse, name: Node) -> Node:
        """A time that is not brief refers to its angle by name."""
        form = pulse.time_form.whole
        if self.look.long or is_brief(form, self.cell):
            return to_tree(form, LONGEST_PLAIN)
        time = exact(symbol("angle") * self.question.axes.paces[pulse.axis - 1])
        return tree.replaced(
            time, {id(x): name for x in tree.descendants(time) if x == Name("angle")}
        )

    def word(self, pulses: Run[Pulse]) -> list[Block]:
        shown = AbbreviatedForms((pulse.angle_form for pulse in pulses.distinct()), self.look.long)
        return (self._equations if self.look.typeset else self._table)(pulses, shown)

    def _table(self, pulses: Run[Pulse], shown: AbbreviatedForms) -> list[Block]:
        rows, lines = list[list[Line]](), []
        for place, pulse in zip(positions(pulses), pulses.distinct(), strict=True):
            angle, name = shown[pulse.angle_form], numbered_name(self.letter, place)
            fits = is_brief(pulse.angle_form.staged, self.cell)
            if not (
                self.look.long
                or (fits and (not self.timed or is_brief(pulse.time_form.whole, self.cell)))
            ):
                lines.append((name, [angle]))
                angle = name
            rows.append([place, str(pulse.axis), angle, self._size(pulse)])
            if self.timed:
                rows[-1] += [
                    self._time(pulse, name),
                    digits_of(pulse.time, self.answer.digits),
                ]
        header = ["#", "axis", "angle", "in degrees" if self.look.degrees else "decimal"]
        table = Table([*header, "time", "decimal"] if self.timed else header, rows)
        line = Formulas([product(self.answer, pulses, self.look.degrees)])
        return [line, table, *shown.where(equations(lines))] if pulses else [line]

    def _equations(self, pulses: Run[Pulse], shown: AbbreviatedForms) -> list[Block]:
        inside, times = [], []
        angles: list[tuple[Node, list[Node | str]]] = []
        for place, pulse in zip(positions(pulses), pulses.distinct(), strict=True):
            angle, name = shown[pulse.angle_form], numbered_name(self.letter, place)
            if pulse.angle_form.whole.args or not is_brief(pulse.time_form.whole, self.cell):
                angles.append((name, [angle, "~", self._size(pulse)]))
                inside.append(name)
            else:
                inside.append(self._size(pulse) if self.look.degrees else angle)
            if self.timed:
                time = with_digits(self._time(pulse, name), pulse.time, self.answer.digits)
                times.append((numbered_name("t", place), time))
        line = _product(self.answer, pulses, inside)
        if not self.question.states:
            relation = "=" if self.answer.error.is_literally(0) else "~"
            line = chain(target_name(self.question), relation, line)
        blocks: list[Block] = [Formulas([line])]
        if angles:
            blocks += [Paragraph("with the angles"), Formulas(equations(angles))]
        if times:
            blocks += [
                Paragraph("and the times" if angles else "with the times"),
                Formulas(equations(times)),
            ]
        return [*blocks, *shown.where()]

    def conventions(self) -> list[Span]:
        answer, axes = self.answer, self.question.axes
        line = axes_sentence(axes, answer.digits)
        if not answer.count:
            return line
        line += [
            " The last factor acts first. Angles are right-handed, and in radians unless marked."
        ]
        if isinstance(axes, AxisPair) and axes.rho is not None:
            line += [" A time is the angle over the axis's length: it is the paper's "]
            line += [Name("t_i"), "."]
        elif self.timed:
            line += [" A time is the angle over the axis's length."]
        if self.timed or self.question.quickest:
            line += [" The total time is ", value(answer.total_time_form, answer.digits), "."]
        if self.question.su2:
            line += [
                " In SU(2) a turn is ",
                written("exp(-i*t*(n1*sigma1 + n2*sigma2 + n3*sigma3)/2)"),
            ]
            line += [", and the product includes the global phase."]
        return line


def document(answer: Answer, look: Look) -> Document:
    writer, solution = _Writer(answer, look), answer.standing
    *headline, last = writer.headline()
    if look.typeset and not answer.show_all and isinstance(last, str):
        last = last[:-1] + ":"
    blocks: list[Block] = [Paragraph([*headline, last])]
    if answer.show_all and answer.count:
        for number, pulses in enumerate(answer.all_pulses, 1):
            is_best = pulses is answer.pulses and not answer.question.quickest
            ending = ", the quickest of these:" if is_best and answer.all_pulses[1:] else ":"
            blocks += [Paragraph(f"Solution {number} of {len(answer.all_pulses)}{ending}")]
            blocks += writer.word(pulses)
            if answer.is_denoised:
                own = digits_of(answer.each()[number - 1].error, answer.digits)
                blocks.append(Paragraph(["Its error is ", own, " rad."]))
    else:
        blocks += writer.word(answer.pulses)
    if not look.typeset and (fewer := fewer_if_rounded(answer)) is not None:
        note = ["A word of ", *counted(fewer, "factor"), " comes within 1e-12. A typed decimal is "]
        note += ["exact; if yours was rounded, add ", Code("--tolerance 1e-12"), "."]
        blocks.append(Paragraph(note))
    if answer.is_locked:
        blocks.append(Paragraph(_LOCKED))
    if answer.is_denoised:
        blocks.append(Paragraph(_DENOISED))
    blocks += measurement_notes(answer.question, solution.error, answer.digits)
    if answer.question.read.as_given and not solution.error.is_literally(0):
        shown = AbbreviatedForms([answer.error_form], look.long)
        error = Formulas([chain(Name("epsilon"), "=", shown[answer.error_form])])
        blocks += [Paragraph("Exactly, the error is"), error, *shown.where()]
    return [*blocks, Paragraph(writer.conventions())]


def out_of_reach(
    question: Question, gap: Form, digits: int, look: Look, nearest: Answer | None
) -> Document:
    assert question.shape is not None
    shape, shown = excerpt(question.shape), AbbreviatedForms([gap], look.long)
    line = [*subject(question, look), f" is out of reach of the shape {shape}, by "]
    word = _Writer(nearest, look).word(nearest.pulses) if nearest else []
    return [
        Paragraph([*line, in_degrees(gap.whole, digits), ". In radians that is"]),
        Formulas([chain(*with_digits(shown[gap], gap.whole, digits))]),
        *shown.where(),
        Paragraph("The nearest rotation in reach is" if word else ""),
        *word,
        Paragraph(axes_sentence(question.axes, digits)),
    ]
