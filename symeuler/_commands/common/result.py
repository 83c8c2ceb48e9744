"""This module has what every result can do: show itself as text, JSON or LaTeX."""

from __future__ import annotations

import json
from abc import ABC, abstractmethod
from typing import ClassVar

from symeuler._commands.common.lazy import KeepsWork
from symeuler._commands.common.views import Json, Look, stamped
from symeuler._document.blocks import Document, Paragraph
from symeuler._document.latex import Setting, as_latex
from symeuler._document.markdown import as_markdown, as_one_formula
from symeuler._document.plain_text import as_text


class Result(KeepsWork, ABC):
    """A result is an immutable, picklable answer. Two are equal if their JSON is."""

    _kind: ClassVar[str]  # the field "kind" of its JSON

    @abstractmethod
    def _fields(self, degrees: bool) -> Json:
        """Return the JSON fields besides `format` and `kind`. `degrees` is for those with turns."""

    @abstractmethod
    def _document(self, look: Look) -> Document:
        """Return the blocks from which the text, the LaTeX and the Markdown are written."""

    @property
    def _note(self) -> str | None:
        """Return a sentence on what was left out of the target as it was given, if anything was."""
        return None

    def _noted_document(self, look: Look) -> Document:
        if self._note is None:
            return self._document(look)
        return [*self._document(look), Paragraph(self._note)]

    def to_dict(self, *, degrees: bool = False) -> Json:
        """Return the JSON object as plain Python data. `degrees` adds them to each turn."""
        fields = self._fields(degrees)
        if self._note is not None:
            fields["note"] = self._note
        return stamped(self._kind, fields)

    def to_json(self, *, indent: int | None = None, degrees: bool = False) -> str:
        """Return the JSON that the command of the same name prints."""
        return json.dumps(self.to_dict(degrees=degrees), indent=indent)

    def text(self, *, long: bool = False, degrees: bool = False) -> str:
        """Return plain text. `long` writes forms whole, and `degrees` converts the angles."""
        return as_text(self._noted_document(Look(long, degrees)))

    def latex(
        self,
        *,
        standalone: bool = False,
        long: bool = False,
        degrees: bool = False,
        width: str | float | None = None,
        bare: bool = False,
        label: str | None = None,
        amsthm: bool = False,
    ) -> str:
        """Return a fragment that needs amsmath and amssymb or, if `standalone`, a whole document.

        A fragment fits one column of a two-column article, or else `width`, such as "12cm".
        `bare` leaves out the prose. With a `label`, equations are numbered and labelled label:1, …
        With `amsthm`, which `standalone` implies, lemmas and proofs use that package.
        """
        setting = Setting.of(standalone, width, bare, label, amsthm)
        return as_latex(self._noted_document(Look(long, degrees, typeset=True)), setting)

    def _repr_markdown_(self) -> str:
        return as_markdown(self._noted_document(Look(typeset=True)))

    def _repr_latex_(self) -> str:
        return as_one_formula(self._noted_document(Look(typeset=True)))

    def __str__(self) -> str:
        return self.text()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Result) and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash(self.to_json())
