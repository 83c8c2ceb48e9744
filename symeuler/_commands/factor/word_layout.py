"""This module sets one word on the page: as a product with a table, or else as equations."""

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
from symeuler._commands.common.target_views import target_name
from symeuler._commands.common.views import Look, in_degrees, positions
from symeuler._document import layout
from symeuler._document.blocks import Block, Formulas, Line, Paragraph, Table
from symeuler._document.layout import (
    BRIEF,
    brief,
    chain,
    digits_of,
    exact,
    integer,
    is_brief,
    with_digits,
    word,
)
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.pair.answer import Answer, Pulse
from symeuler._trusted.exact import all_zero, is_zero, symbol
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Name, Node

_ANGLE_DIGITS = 6  # the most that an angle has room for inside a product
_PHASE_DIGITS = 15  # the same for the phase, which is shown nowhere else
_NARROW_CELL = BRIEF * 2 // 3  # tokens of a form in a table that has both angles and times

_Equation = tuple[Node, list[Node | str]]  # a name, and the chain that it equals


def has_times(axes: AxisSet) -> bool:
    """Say whether the times differ from the angles, because some speed is not 1."""
    return not all_zero(*[speed - 1 for speed in axes.speeds])


def _degrees_of(answer: Answer, pulse: Pulse, digits: int) -> Node:
    """Return the angle in degrees. A plain form may be a whole number of them."""
    if answer.question.decimals:
        return in_degrees(pulse.angle, digits)
    form = pulse.angle_form.whole
    if form.args:
        return in_degrees(pulse.angle, digits)
    return in_degrees(form, digits)


def _rounded(answer: Answer, pulse: Pulse, degrees: bool) -> Node:
    """Return an angle for the inside of a product, where only a brief form has room."""
    digits = min(answer.digits, _ANGLE_DIGITS)
    if degrees:
        return _degrees_of(answer, pulse, digits)
    if answer.question.decimals:
        if is_zero(pulse.angle):
            return integer(0)
    elif is_brief(pulse.angle_form.whole):
        return exact(pulse.angle_form.whole)
    return Call(layout.TRUNCATED, (digits_of(pulse.angle, digits),))


def _product_with(answer: Answer, pulses: Run[Pulse], angles: Sequence[Node]) -> Node:
    """Return the product, with its phase, and with these in place of the distinct angles."""
    turns = []
    for pulse, angle in zip(pulses.distinct(), angles, strict=True):
        turns.append(turn(pulse.axis, angle))
    factors = product_of(pulses.like(turns))
    if answer.phase is not None and not answer.phase.is_literally(0):
        digits = min(answer.digits, _PHASE_DIGITS)
        if answer.question.decimals:
            phase = digits_of(answer.phase, digits)
        else:
            phase = brief(answer.phase, digits)
        exponent = tree.Product(((1, Name("i")), (1, phase)))
        factors.insert(0, Call("exp", (exponent,)))
    if not factors:
        factors.append(Name("I"))
    return word(factors)


def product(answer: Answer, pulses: Run[Pulse], degrees: bool = False) -> Node:
    """Return a word as a product of turns, with its long angles rounded."""
    angles = [_rounded(answer, pulse, degrees) for pulse in pulses.distinct()]
    return _product_with(answer, pulses, angles)


class WordLayout:
    """This lays out the words of one answer."""

    def __init__(self, answer: Answer, look: Look) -> None:
        self._answer = answer
        self._look = look
        self._has_times = has_times(answer.question.axes)
        if self._has_times:
            self._cell = _NARROW_CELL
            self._angle_letter = "a"
        else:
            self._cell = BRIEF
            self._angle_letter = "t"  # at unit speeds, the angles are the times

    def blocks(self, pulses: Run[Pulse]) -> list[Block]:
        """Return a word with its angles and times, and the names that those use."""
        if self._answer.question.decimals:
            if self._look.typeset:
                return self._as_decimal_equations(pulses)
            return self._as_a_decimal_table(pulses)
        forms = [pulse.angle_form for pulse in pulses.distinct()]
        shown = AbbreviatedForms(forms, self._look.long)
        if self._look.typeset:
            return self._as_equations(pulses, shown)
        return self._as_a_table(pulses, shown)

    def _size(self, pulse: Pulse) -> Node:
        """Return the angle as a decimal, in the unit that was asked for."""
        if self._look.degrees:
            return _degrees_of(self._answer, pulse, self._answer.digits)
        return digits_of(pulse.angle, self._answer.digits)

    def _time(self, pulse: Pulse, angle_name: Node) -> Node:
        """Return the form of a time. One that is not brief refers to its angle by name."""
        form = pulse.time_form.whole
        if self._look.long or is_brief(form, self._cell):
            return to_tree(form, LONGEST_PLAIN)
        pace = self._answer.question.axes.paces[pulse.axis - 1]
        time = exact(symbol("angle") * pace)
        return tree.with_names(time, {"angle": angle_name})

    def _fits_a_row(self, pulse: Pulse) -> bool:
        """Say whether the angle can stand in the table. If not, it gets a name."""
        if self._look.long:
            return True
        if not is_brief(pulse.angle_form.staged, self._cell):
            return False
        return not self._has_times or is_brief(pulse.time_form.whole, self._cell)

    def _header(self) -> list[Line]:
        header: list[Line] = ["#", "axis", "angle"]
        if self._look.degrees:
            header.append("in degrees")
        else:
            header.append("decimal")
        if self._has_times:
            header += ["time", "decimal"]
        return header

    def _as_a_table(self, pulses: Run[Pulse], shown: AbbreviatedForms) -> list[Block]:
        """Return the product, a row for each factor, and the angles that did not fit."""
        line = Formulas([product(self._answer, pulses, self._look.degrees)])
        if not pulses:
            return [line]
        rows = []
        named: list[_Equation] = []
        for place, pulse in zip(positions(pulses), pulses.distinct(), strict=True):
            name = numbered_name(self._angle_letter, place)
            angle = shown[pulse.angle_form]
            if not self._fits_a_row(pulse):
                named.append((name, [angle]))
                angle = name
            row: list[Line] = [place, str(pulse.axis), angle, self._size(pulse)]
            if self._has_times:
                row.append(self._time(pulse, name))
                row.append(digits_of(pulse.time, self._answer.digits))
            rows.append(row)
        return [line, Table(self._header(), rows), *shown.where(equations(named))]

    def _as_equations(self, pulses: Run[Pulse], shown: AbbreviatedForms) -> list[Block]:
        """Return the product in names, and then an equation for each angle and each time."""
        inside = []  # what stands for each angle in the product
        angles: list[_Equation] = []
        times: list[_Equation] = []
        for place, pulse in zip(positions(pulses), pulses.distinct(), strict=True):
            name = numbered_name(self._angle_letter, place)
            angle = shown[pulse.angle_form]
            if pulse.angle_form.whole.args or not is_brief(pulse.time_form.whole, self._cell):
                angles.append((name, [angle, "~", self._size(pulse)]))
                inside.append(name)
            elif self._look.degrees:
                inside.append(self._size(pulse))
            else:
                inside.append(angle)
            if self._has_times:
                time = with_digits(self._time(pulse, name), pulse.time, self._answer.digits)
                times.append((numbered_name("t", place), time))

        blocks = self._with_equations(pulses, inside, equations(angles), equations(times))
        return [*blocks, *shown.where()]

    def _as_a_decimal_table(self, pulses: Run[Pulse]) -> list[Block]:
        """Return the product, and a row of decimals for each factor."""
        line = Formulas([product(self._answer, pulses, self._look.degrees)])
        if not pulses:
            return [line]
        header: list[Line] = ["#", "axis", "angle"]
        if self._has_times:
            header.append("time")
        rows = []
        for place, pulse in zip(positions(pulses), pulses.distinct(), strict=True):
            row: list[Line] = [place, str(pulse.axis), self._size(pulse)]
            if self._has_times:
                row.append(digits_of(pulse.time, self._answer.digits))
            rows.append(row)
        return [line, Table(header, rows)]

    def _as_decimal_equations(self, pulses: Run[Pulse]) -> list[Block]:
        """Return the product in names, and then the decimal of each angle and each time."""
        inside = []
        angles = []
        times = []
        for place, pulse in zip(positions(pulses), pulses.distinct(), strict=True):
            name = numbered_name(self._angle_letter, place)
            inside.append(name)
            angles.append(chain(name, "~", self._size(pulse)))
            if self._has_times:
                time = digits_of(pulse.time, self._answer.digits)
                times.append(chain(numbered_name("t", place), "~", time))
        return self._with_equations(pulses, inside, angles, times)

    def _with_equations(
        self, pulses: Run[Pulse], inside: list[Node], angles: list[Node], times: list[Node]
    ) -> list[Block]:
        """Return the product, with `inside` for its angles, and then the equations."""
        line = self._equated(_product_with(self._answer, pulses, inside))
        blocks: list[Block] = [Formulas([line])]
        lead = "with"
        if angles:
            blocks += [Paragraph("with the angles"), Formulas(angles)]
            lead = "and"
        if times:
            blocks += [Paragraph(f"{lead} the times"), Formulas(times)]
        return blocks

    def _equated(self, turns: Node) -> Node:
        """Return the product as equal to the target, or near it. A change of state has none."""
        question = self._answer.question
        if question.states:
            return turns
        if self._answer.error.is_literally(0):
            return chain(target_name(question), "=", turns)
        return chain(target_name(question), "~", turns)
