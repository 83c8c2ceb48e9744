"""`formulas`: the region and the times of a word, in the entries of X and ρ."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

from symeuler._api.result import Result
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._forms import to_text
from symeuler._geometry.shape import Shape
from symeuler._limits import whole_number
from symeuler._solver.derivation import Form
from symeuler._solver.formulas import Recipe, recipe
from symeuler._views import formulas as view
from symeuler._views.common import Json, Look


@dataclass(frozen=True, eq=False, repr=False)
class FormulaFactor:
    """One turn, whose `angle` and `time` are SymPy expressions in the parameters."""

    axis: int
    _angle: Form
    _time: Form
    _symbols: Mapping[str, Any] | None

    @property
    def angle(self) -> Any:
        return to_sympy(self._angle.whole, self._symbols)

    @property
    def time(self) -> Any:
        return to_sympy(self._time.whole, self._symbols)

    def __repr__(self) -> str:
        return f"FormulaFactor(axis={self.axis}, angle={to_text(self._angle.whole)})"


@dataclass(frozen=True, eq=False, repr=False)
class AngleFormulas(Result):
    """In the real symbols x11…x33 and rho. Times count modulo their periods."""

    _kind: ClassVar[str] = "formulas"
    _shape: Shape

    @cached_property
    def _recipe(self) -> Recipe:
        return recipe(self._shape, named=False)

    @property
    def count(self) -> int:
        return self._shape.length

    @property
    def conditions(self) -> tuple[Any, ...]:
        """SymPy relations. Where all hold, the factors multiply to X."""
        import sympy

        return tuple(
            sympy.Rel(to_sympy(left), to_sympy(right), relation, evaluate=False)
            for left, relation, right in self._recipe.conditions
        )

    @property
    def factors(self) -> Sequence[FormulaFactor]:
        return self._recipe.factors.mapped(lambda factor: FormulaFactor(*factor, None)).public()

    def _fields(self) -> Json:
        return view.fields(self._recipe)

    def _document(self, look: Look) -> Document:
        return view.document(self._shape)

    def __repr__(self) -> str:
        return f"<AngleFormulas for {self.count} factors>"


def formulas(*, factors: int, rightmost: int = 1) -> AngleFormulas:
    """The word (31) or (32) in Z₁ and Z₂, with so many factors and that axis rightmost.

    >>> formulas(factors=1).conditions
    (Eq(x33, 1),)
    """
    length, right = (
        whole_number(factors, "factors", 1, 10**9),
        whole_number(rightmost, "rightmost", 1, 2),
    )
    return AngleFormulas(Shape(length, right if length % 2 else 3 - right))
