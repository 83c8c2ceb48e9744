"""What every result can do: show itself as text, JSON or LaTeX."""

from __future__ import annotations

import json
from abc import ABC, abstractmethod
from typing import ClassVar

from symeuler._api.lazy import KeepsWork
from symeuler._document import Document, as_latex, as_notebook_latex, as_text
from symeuler._views.common import Json, Look, stamped


class Result(KeepsWork, ABC):
    """An immutable, picklable answer. Two are equal if their JSON is."""

    _kind: ClassVar[str]

    @abstractmethod
    def _fields(self) -> Json:
        """The JSON fields besides `format` and `kind`."""

    @abstractmethod
    def _document(self, look: Look) -> Document: ...

    def to_dict(self) -> Json:
        """The JSON object, as plain Python data."""
        return stamped(self._kind, self._fields())

    def to_json(self, *, indent: int | None = None) -> str:
        """The JSON that the command of the same name prints."""
        return json.dumps(self.to_dict(), indent=indent)

    def text(self, *, long: bool = False, degrees: bool = False) -> str:
        """Plain text. `long` shows closed forms of any length; `degrees` converts the angles."""
        return as_text(self._document(Look(long, degrees)))

    def latex(self, *, standalone: bool = False, long: bool = False, degrees: bool = False) -> str:
        """A fragment that needs amsmath and amssymb or, if `standalone`, a whole document."""
        return as_latex(self._document(Look(long, degrees)), standalone)

    def _repr_latex_(self) -> str:
        return as_notebook_latex(self._document(Look()))

    def __str__(self) -> str:
        return self.text()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Result) and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash(self.to_json())
