"""This module lists a word pulse by pulse, and writes such lists as CSV.

A spreadsheet runs a cell that begins like a formula, so no cell that is written here does.
"""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterable
from typing import TypeVar

from symeuler._commands.common.views import Json
from symeuler._commands.factor.factor_view import factor_fields
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.pair.answer import Answer
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import decimal

T = TypeVar("T")
U = TypeVar("U")
_FORMULA_STARTS = ("-", "=", "+", "@")
# A user's cell may begin with a sign if it is only a number, with a decimal point or comma.
_USERS_NUMBER = re.compile(r"[-+]?[0-9]*[.,]?[0-9]+([eE][-+]?[0-9]+)?")


def in_time_order(word: Run[T], change: Callable[[T], U]) -> list[U]:
    """Return change(pulse) for each pulse, from the right, with any repeat written out."""
    if word.length > limits.LISTED_PULSES:
        raise InputError(
            f"the word has more than the {limits.LISTED_PULSES:,} pulses that can be listed; "
            "its text and its JSON give the run of half-turns as one item"
        )
    return list(word.mapped(change).backwards())


def csv_line(cells: Iterable[object]) -> str:
    """Return a line of CSV. Any cell that could begin like a formula must be made inert first."""
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerow(cells)
    return buffer.getvalue()


def exact_cell(form: str) -> str:
    """Return a closed form as a cell. Brackets make a negative one inert, and keep its meaning."""
    if not form.startswith("-"):
        return form
    is_an_integer = form.removeprefix("-").isdigit()
    if is_an_integer:
        return form
    return f"({form})"


def text_cell(text: str) -> str:
    """Return text as a cell. What a spreadsheet would run gets a quote before it."""
    if text.lstrip().startswith(_FORMULA_STARTS):
        return f"'{text}"
    return text


def users_cell(text: str) -> str:
    """Return a cell of the user's own table as an inert one. A number stays a number."""
    if _USERS_NUMBER.fullmatch(text):
        return text
    return text_cell(text)


def whole_word_fields(answer: Answer) -> Json:
    """Return what holds for a whole word, and so stands in each of its rows."""
    found = {}
    if answer.phase is not None:
        found["phase_decimal"] = decimal(answer.phase, answer.digits)
    if answer.question.is_approximate:
        found["error_decimal"] = decimal(answer.error, answer.digits)
    return found


def csv_table(columns: list[str], rows: Iterable[Json]) -> str:
    """Return a table of our own numbers. A column with a twin `…_decimal` holds closed forms."""
    lines = [csv_line(columns)]
    for row in rows:
        cells = []
        for column in columns:
            if f"{column}_decimal" in row:
                cells.append(exact_cell(row[column]))
            else:
                cells.append(row[column])
        lines.append(csv_line(cells))
    return "".join(lines).rstrip("\n")


def word_csv(answer: Answer, degrees: bool) -> str:
    """Return a row for each pulse in time order, of the best word or of all that were asked for."""
    columns = ["step", "axis", "angle", "angle_decimal"]
    if degrees:
        columns.append("angle_degrees")
    columns += ["time", "time_decimal", *whole_word_fields(answer)]
    if answer.question.decimals:
        columns.remove("angle")
        columns.remove("time")
    words = [answer]
    if answer.show_all:
        columns.insert(0, "solution")
        words = list(answer.each())

    rows = []
    for number, word in enumerate(words, 1):
        shared = whole_word_fields(word)
        steps = in_time_order(factor_fields(word, word.pulses, degrees), dict)
        for step, fields in enumerate(steps, 1):
            rows.append({"solution": number, "step": step, **fields, **shared})
    return csv_table(columns, rows)
