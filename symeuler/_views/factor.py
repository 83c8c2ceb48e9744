"""The document of a `factor` result."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, TypeVar

from symeuler._api.values import in_degrees
from symeuler._api.words import Factor
from symeuler._document import (
    Block,
    Code,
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
    vector,
)
from symeuler._errors import excerpt
from symeuler._exact import Real, all_zero
from symeuler._geometry.runs import Run
from symeuler._geometry.shape import Shape

if TYPE_CHECKING:
    from symeuler._api.factorisation import Factorisation, Question

_T = TypeVar("_T")
LONG_HINT: list[Span] = [
    "Where no closed form is shown it is long: ",
    Code("--long"),
    " (in Python, ",
    Code("long=True"),
    ") prints it, and the JSON always has it.",
]


def spelled(shape: Shape) -> str:
    return "".join(str(shape.axis(k)) for k in range(shape.length))


def subject(question: Question) -> list[Span]:
    read = question.read
    if question.states:
        start, end = (vector(state, 6) for state in question.states)
        return [
            "Going from ",
            *([Code(read.text)] if len(read.text) <= 60 else [start, " to ", end]),
        ]
    if read.given is not None or len(read.text) > 100:
        return ["The target"]
    return [Code(read.text)]


def numbered_rows(items: Run[_T], cells: Callable[[_T], list[Line]]) -> list[list[Line]]:
    """A row for each item. The two that repeat are numbered as sequences."""
    start, end = len(items.head) + 1, len(items.head) + 2 * items.repeats
    dots = Math(", ..., ", r", \allowbreak\ldots,\allowbreak ")
    numbers = [
        *map(integer, range(1, start)),
        *(
            integer(start + k) + ", " + integer(start + k + 2) + dots + integer(end - 1 + k)
            for k in range(len(items.pair))
        ),
        *map(integer, range(end + 1, items.length + 1)),
    ]
    shown = items.head + items.pair + items.tail
    return [[number, *cells(item)] for number, item in zip(numbers, shown, strict=True)]


def measurement_notes(question: Question, error: Real | None, digits: int) -> list[Block]:
    """What was done to inexact input, and how near the answer is."""
    read, notes = question.read, list[Span]()
    if read.given is not None:
        kind = "unitary" if read.target.signed else "a rotation"
        notes += [f"The matrix given is not exactly {kind}, so it counts as measured. "]
        notes += ["It was replaced by the nearest one, which moves no entry by more than "]
        notes += [digits_of(read.distance, 3), ": ", Code(excerpt(read.text, 300)), ". "]
    if question.tolerance is not None:
        default = question.default_tolerance
        notes += ["Measured input gets the default tolerance " if default else "The tolerance is "]
        notes += [
            digits_of(question.tolerance, 3) if default else value(question.tolerance, 3),
            " rad. ",
        ]
    if question.is_approximate and error is not None:
        if error.is_literally(0):
            notes += [
                "The error is 0: the product is exactly ",
                "that rotation." if read.given else "the target.",
            ]
        else:
            notes += [
                "The error, the angle from the product to the target, is ",
                digits_of(error, digits),
                " rad.",
            ]
    return [Paragraph(notes)] if notes else []


class FactorText:
    def __init__(self, result: Factorisation, long: bool, degrees: bool) -> None:
        self.result = result
        self.question = result._question
        self.digits = result._digits
        self.long = long
        self.degrees = degrees
        self.timed = not all_zero(*(speed - 1 for speed in self.question.problem.axes.speeds))
        self.hid_a_form = False

    def document(self) -> Document:
        result = self.result
        blocks: list[Block] = [Paragraph(self._headline())]
        if result._show_all and result.count:
            for number, factors in enumerate(result._all_factors, 1):
                chosen = result._solution.words[number - 1] is result._solution.best
                title = f"Solution {number} of {len(result._all_factors)}"
                blocks += [Paragraph(title + (", with the least total time:" if chosen else ":"))]
                blocks += self._word(factors)
        else:
            blocks += self._word(result._factors)
        blocks += measurement_notes(self.question, result._solution.error, self.digits)
        return [*blocks, Paragraph(self._conventions())]

    def _headline(self) -> list[Span]:
        result, question = self.result, self.question
        factors = counted(result.count, "factor")
        if question.shape:
            return [*subject(question), f" as a word of shape {excerpt(spelled(question.shape))}:"]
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
        if not result._solution.error.is_literally(0):
            return [*line, " to within the tolerance."]
        if result.on_boundary and result.count:
            return [*line, ". The count stands on a boundary: no word of this length has slack."]
        return [*line, "."]

    def _shown(self, form: Real) -> Line:
        if self.long or is_short(form):
            return exact(form)
        self.hid_a_form = True
        return "(long)"

    def _size(self, angle: Real) -> Math:
        return (in_degrees if self.degrees else digits_of)(angle, self.digits)

    def _turn(self, factor: Factor) -> Math:
        form = factor._angle_form
        inside = exact(form) if is_short(form) and not self.degrees else self._rounded(factor)
        tall = r"\frac" in inside.latex and len(inside.text) < 24
        opening, closing = (r"\left(", r"\right)") if tall else ("(", ")")
        return Math(
            f"R{factor.axis}({inside.text})", f"R_{factor.axis}{opening}{inside.latex}{closing}"
        )

    def _rounded(self, factor: Factor) -> Math:
        digits = min(self.digits, 6)
        if self.degrees:
            return in_degrees(factor._angle_form, digits)
        return digits_of(factor._angle, digits) + Math("...", r"\ldots")

    def product(self, factors: Run[Factor]) -> Math:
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
        phase = self.result._phase
        if phase is not None and not phase.is_literally(0):
            angle = exact(phase) if is_short(phase) else digits_of(phase, min(self.digits, 15))
            parts.insert(0, Math(f"exp(i*({angle.text}))", rf"\exp(i \cdot ({angle.latex}))"))
        return chain(parts or [Math("I", "I")])

    def _word(self, factors: Run[Factor]) -> list[Block]:
        def cells(factor: Factor) -> list[Line]:
            angle = factor._angle_form if self.degrees else factor._angle
            row: list[Line] = [str(factor.axis), self._shown(factor._angle_form), self._size(angle)]
            if self.timed:
                row += [self._shown(factor._time_form), digits_of(factor._time, self.digits)]
            return row

        header = ["#", "axis", "angle", "in degrees" if self.degrees else "decimal"]
        table = Table(header + ["time", "decimal"] * self.timed, numbered_rows(factors, cells))
        return [Formulas([self.product(factors)]), *([table] if factors else [])]

    def _conventions(self) -> list[Span]:
        result, problem = self.result, self.question.problem
        line = self.question.axes._sentence(self.digits)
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
            line += [" The total time is ", value(result._total_time, self.digits), "."]
        if problem.su2:
            turn = Math("exp(-i*t*(n.sigma)/2)", r"\exp(-i t\, n\cdot\sigma/2)")
            line += [" In SU(2) a turn is ", turn, ", and the product includes the global phase."]
        return [*line, " ", *LONG_HINT] if self.hid_a_form else line


def out_of_reach(question: Question, gap: Real, digits: int) -> Document:
    assert question.shape is not None
    shape = excerpt(spelled(question.shape))
    size: list[Span] = [in_degrees(gap, digits), " (", value(gap, digits), " rad)."]
    return [
        Paragraph([*subject(question), f" is out of reach of the shape {shape}, by ", *size]),
        Paragraph(question.axes._sentence(digits)),
    ]
