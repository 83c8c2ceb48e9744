"""An account is a proof in the writing: its sentences, and the range of which they speak."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from symeuler._document.blocks import Formulas, Paragraph, Passage, Span
from symeuler._document.plain_text import math_text
from symeuler._document.prose import enumerated, joined_lines, prose
from symeuler._prover.narration.notation import spelling_of
from symeuler._trusted.kernel.logic import MIRRORED, Literal
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Node

_LONGEST_IN_A_LINE = 52  # characters of a formula that is not displayed
_MOST_IN_A_SENTENCE = 3  # formulas


class Asserted(NamedTuple):
    """This is a formula of the account, with the range on which the reader takes it to hold."""

    formula: Node
    range: tuple[Literal, ...]


class _Conclusion(NamedTuple):
    formula: Node
    reason: list[Span]


def _is_trivial(formula: Node) -> bool:
    """Say whether the formula compares a thing with itself."""
    return isinstance(formula, tree.Relation) and len(set(map(spelling_of, formula.operands))) == 1


def _ends_of(formula: Node) -> tuple[str, ...]:
    """Return what a chain of equations and one relation says of its ends, the greater first."""
    if not isinstance(formula, tree.Relation) or set(formula.operators[:-1]) - {"="}:
        return (spelling_of(formula),)
    first, *_, last = map(spelling_of, formula.operands)
    relation = formula.operators[-1]
    if relation in ("<", "<="):
        return last, MIRRORED[relation], first
    return first, relation, last


class Account:
    """An account keeps each formula that it asserts, so that a test can evaluate them all."""

    def __init__(self, hypotheses: Iterable[Literal]) -> None:
        self.range = tuple(hypotheses)
        self.assertions: list[Asserted] = []
        self._blocks: list[Passage] = []
        self._line: list[Span] = []
        self._is_new = True  # whether the line starts a paragraph
        self._restriction: list[Span] = []  # the range that the next sentence is to name
        self._cited: list[Span] = []  # the opening of the formulas that wait, if they are cited
        self._recalled: set[str] = set()  # theorems and laws, each of which is named only once
        self._opening = "We have "  # of the next list of formulas
        self._had: list[Node] = []  # formulas that wait to share a sentence
        self._deduced: list[_Conclusion] = []  # that wait to share a sentence
        self._shown: set[str] = set()
        self._last: Node | None = None

    @contextmanager
    def within(
        self, literals: Iterable[Literal], keeps_what_is_said: bool = False
    ) -> Iterator[None]:
        """Speak of this range, for the length of a `with` block. What is said there stays there."""
        outer_range = self.range
        outer_shown = set(self._shown)
        self.range = tuple(literals)
        yield
        self.range = outer_range
        if not keeps_what_is_said:
            self._shown = outer_shown

    def note(self, statement: Node) -> None:
        """Note that the reader has been shown why the statement holds on the present range."""
        self._shown.add(spelling_of(statement))

    def has_shown(self, statement: Node) -> bool:
        return spelling_of(statement) in self._shown

    def has_just_said(self, formula: Node) -> bool:
        return self._last is not None and _ends_of(formula) == _ends_of(self._last)

    def recalls(self, theorem: str) -> bool:
        """Note that a theorem is being used, and say whether this is the first time."""
        is_first = theorem not in self._recalled
        self._recalled.add(theorem)
        return is_first

    # Sentences

    def say(self, *parts: Span, then: str = "We have ") -> None:
        """Write a sentence. In its prose, a formula between backticks is quoted and not asserted.

        `then` is how a list of formulas after it begins.
        """
        self._assert(parts)
        self._finish_lists()
        self._write(self._restricted([*parts, "."]))
        self._opening = then

    def restrict(self, *conditions: Span) -> None:
        """Have the next sentence say that it, and those after it, are for these conditions."""
        self._finish_lists()
        self._restriction = list(conditions)

    def have(self, formula: Node, *ending: Span, then: str = "") -> None:
        """State a formula. It shares its sentence with the next, unless it has an ending.

        If `then` says how the next begins, its sentence ends too.
        """
        if _is_trivial(formula) and not ending:
            return
        self._assert([formula, *ending])
        if self._deduced or self._cited or len(self._had) == _MOST_IN_A_SENTENCE:
            self._finish_lists()
        self._had.append(formula)
        self._last = formula
        if ending or then:
            self._finish_lists(*ending)
            self._opening = then or self._opening

    def hence(self, formula: Node, by: str = "") -> None:
        """Draw a conclusion, unless it was the last thing said. `by` names a theorem for it."""
        if self.has_just_said(formula) or _is_trivial(formula):
            return
        if self._deduced and _ends_of(formula) == _ends_of(self._deduced[-1].formula):
            return
        self._assert([formula])
        if self._had:
            self._finish_lists()
        if by and self.recalls(by):
            self._deduced.append(_Conclusion(formula, [f" by {by}"]))
        else:
            self._deduced.append(_Conclusion(formula, []))

    def paragraph(self) -> None:
        """Start a new paragraph."""
        self._finish_lists()
        self._finish_paragraph()
        self._is_new = True
        self._opening = "We have "

    def aside(self, tell: Callable[[], None]) -> list[Passage]:
        """Return the blocks that a function writes, and keep them out of the account."""
        self.paragraph()
        self._last = None
        start = len(self._blocks)
        tell()
        self.paragraph()
        blocks = self._blocks[start:]
        del self._blocks[start:]
        return blocks

    def add(self, blocks: Sequence[Passage]) -> None:
        self.paragraph()
        self._blocks += blocks

    def blocks(self) -> list[Passage]:
        self.paragraph()
        return self._blocks

    def cite(self, reason: Sequence[Span], formula: Node) -> None:
        """State a formula for a reason."""
        self.list_after(["By ", *reason, ", "], formula)

    def list_after(self, opening: list[Span], formula: Node) -> None:
        """State a formula. It shares a sentence with the last, if that has the same opening."""
        if _is_trivial(formula):
            return
        if not self._had or self._cited != opening:
            self._finish_lists()
        self._assert([formula])
        self._cited = opening
        self._had.append(formula)

    def leave_a_case(self) -> None:
        """Let the last formula be concluded again, since it was shown only in that case."""
        self._last = None

    def end_sentence(self) -> None:
        self._finish_lists()

    def _assert(self, parts: Sequence[Span]) -> None:
        for part in parts:
            if isinstance(part, Node) and (
                tree.is_logical(part) or isinstance(part, tree.Relation)
            ):
                self.assertions.append(Asserted(part, self.range))
                self._last = part

    def _finish_lists(self, *ending: Span) -> None:
        """Write the formulas or the conclusions that wait."""
        if self._had:
            opening = self._cited or [self._opening]
            if self._restriction and not self._cited:
                opening = ["We have "]
            self._write(self._restricted([*opening, *enumerated(self._had), *ending, "."]))
            self._opening = "Also "
            if self._cited:
                self._opening = "Now "
        elif self._deduced:
            lines = [[formula, *reason] for formula, reason in self._deduced]
            steps = joined_lines(lines, ", so ", ", and so ")
            opening = ["Hence "]
            if self._opening == "Here ":
                opening = [self._opening]
            if self._restriction or not (self._blocks or self._line):
                opening = ["We have "]
            self._write(self._restricted([*opening, *steps, "."]))
            self._opening = "Next, "
        self._had = []
        self._cited = []
        self._deduced = []

    def _restricted(self, sentence: list[Span]) -> list[Span]:
        """Return the sentence, led by the range that waits to be named."""
        first, *rest = sentence
        restriction = self._restriction
        self._restriction = []
        if not restriction or not isinstance(first, str):
            return sentence
        return ["For ", *restriction, f", {first[0].lower()}{first[1:]}", *rest]

    # Lines and displays

    def _write(self, parts: Sequence[Span]) -> None:
        """Add a sentence to the paragraph. A long formula is displayed, with its punctuation."""
        if self._line:
            self._line.append(" ")
        for part in parts:
            if isinstance(part, Node) and len(math_text(part)) > _LONGEST_IN_A_LINE:
                self._finish_paragraph()
                self._blocks.append(Formulas([part]))
            elif isinstance(part, str) and not self._line:
                self._line += prose(part.lstrip(",. "))
            elif isinstance(part, str):
                self._line += prose(part)
            else:
                self._line.append(part)

    def _finish_paragraph(self) -> None:
        if self._line:
            self._blocks.append(Paragraph(self._line, self._is_new))
            self._is_new = False
        self._line = []
