"""The nodes and the errors of a paste point at the text that the user gave."""

from __future__ import annotations

from dataclasses import replace

from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Node, Span

QUOTED_LENGTH = 30  # This many characters of a paste fit beside a message on one line.
_MATRICES_NAMED = 4  # More would bury the message.


class Place(Span):
    """A place is the span of a node that was translated from a paste.

    Whoever reads a tree takes the `text` of a span to be that node in the language, which a stretch
    of MATLAB or LaTeX is not. So the text of a place is empty, but for the digits of a number.
    """

    digits = ""

    @classmethod
    def of(cls, span: Span, digits: str = "") -> Place:
        place = cls(span.source, span.start, span.end)
        place.digits = digits
        return place

    @property
    def text(self) -> str:
        return self.digits

    def to(self, last: Span) -> Place:
        return Place(self.source, self.start, last.end)

    def error(self, message: str) -> InputError:
        return fault(self, message)


def moved(node: Node, span: Span) -> Node:
    """Return a tree that was read from a copy of some text, with all of it placed at that text."""
    if isinstance(node, tree.Number):
        place = Place.of(span, node.span.text)
        return tree.Number(node.mantissa, node.exponent, node.decimal, span=place)
    children = [moved(child, span) for child in tree.children(node)]
    return replace(tree.with_children(node, tuple(children)), span=Place.of(span))


def _line_number(span: Span) -> int:
    return span.source.count("\n", 0, span.start) + 1


def quoted(text: str) -> str:
    """Return the beginning of some text, in quotes, for a message."""
    return f"'{excerpt(text, QUOTED_LENGTH)}'"


def fault(span: Span, message: str) -> InputError:
    """Return an error that shows the line on which the span begins."""
    source = span.source
    if "\n" in source:
        message = f"line {_line_number(span)}: {message}"
    line_start = source.rfind("\n", 0, span.start) + 1
    line, _, _ = source[line_start:].partition("\n")
    end = min(span.end - line_start, len(line))
    return Span(line, span.start - line_start, end).error(message)


def not_understood(span: Span, reason: str = "") -> InputError:
    return fault(span, f"{quoted(span.text)} is not understood here{reason}")


def several_matrices(matrices: list[Span]) -> InputError:
    """Return the error for a paste that holds more than one matrix."""
    count = str(len(matrices))
    if len(matrices) == 2:
        count = "two"
    named = []
    for span in matrices[:_MATRICES_NAMED]:
        on_one_line = " ".join(span.text.split())
        named.append(f"{quoted(on_one_line)} on line {_line_number(span)}")
    which = " and ".join(named)
    return fault(matrices[1], f"this holds {count} matrices, and one is needed: {which}")
