"""The blocks that every result is described in."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from symeuler._exact import Real, decimal
from symeuler._forms import to_latex, to_text
from symeuler._forms.printing import breakable_digits, length

SHORT_FORM = 60  # characters up to which an exact form is shown without being asked for


@dataclass(frozen=True)
class Math:
    """One formula in both spellings. `latex` is trusted, so a user's text never goes in it."""

    text: str
    latex: str

    def __add__(self, other: Math | str) -> Math:
        """Join formulas. A str must be spelled alike in both, as ' = ' is."""
        if isinstance(other, str):
            other = Math(other, other)
        return Math(self.text + other.text, self.latex + other.latex)


@dataclass(frozen=True)
class Code:
    """Text to be shown as typed: a user's input, a flag, a claim's id."""

    text: str


Span = str | Math | Code  # a str is prose, and is escaped wherever it goes
Line = Span | Sequence[Span]


@dataclass(frozen=True)
class Heading:
    text: Line
    level: int = 1


@dataclass(frozen=True)
class Paragraph:
    text: Line


@dataclass(frozen=True)
class Formulas:
    """Displayed formulas, one to a line."""

    lines: Sequence[Math]


@dataclass(frozen=True)
class Items:
    lines: Sequence[Line]
    numbered: bool = False


@dataclass(frozen=True)
class Table:
    header: Sequence[Line]
    rows: Sequence[Sequence[Line]]


Block = Heading | Paragraph | Formulas | Items | Table
Document = Sequence[Block]


def spans(line: Line) -> Sequence[Span]:
    return [line] if isinstance(line, str | Math | Code) else line


def exact(x: Real) -> Math:
    return Math(to_text(x), to_latex(x))


def is_short(x: Real, characters: int = SHORT_FORM) -> bool:
    return length(x) <= 4 * characters + 400 and len(to_text(x)) <= characters


def digits_of(x: Real, digits: int) -> Math:
    text = decimal(x, digits)
    mantissa, _, power = text.partition("e")
    return Math(
        text, breakable_digits(mantissa) + (rf" \cdot 10^{{{int(power)}}}" if power else "")
    )


def value(x: Real, digits: int) -> Math:
    """The exact form with its decimal, or just the one of them that is worth reading."""
    if not is_short(x):
        return digits_of(x, digits)
    form = exact(x)
    if re.fullmatch(r"-?\d+", form.text):
        return form
    return form + Math(" ~ ", r" \approx ") + digits_of(x, digits)


def joined(parts: Sequence[Math], text: str, latex: str | None = None) -> Math:
    return Math(text.join(p.text for p in parts), (latex or text).join(p.latex for p in parts))


def vector(entries: Sequence[Real], digits: int) -> Math:
    parts = [exact(x) if is_short(x) else digits_of(x, digits) for x in entries]
    return Math("[", "(") + joined(parts, ", ", r",\allowbreak ") + Math("]", ")")


def integer(n: int) -> Math:
    return Math(str(n), breakable_digits(str(n)))


def counted(n: int, noun: str, plural: str = "") -> list[Span]:
    return [integer(n), " " + (noun if n == 1 else plural or noun + "s")]
