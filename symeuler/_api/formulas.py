"""`formulas`: the region and the times of a word, in the entries of X and ρ."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

from symeuler._api.result import Json, Result
from symeuler._api.words import run_of
from symeuler._document import Document, Formulas, Math, Paragraph, Span, counted, exact
from symeuler._exact import Real
from symeuler._exact.real import merged
from symeuler._forms import to_latex, to_sympy, to_text
from symeuler._forms.printing import plain_text, shared_parts
from symeuler._geometry.runs import Run
from symeuler._geometry.shape import Shape
from symeuler._geometry.word import Word
from symeuler._limits import whole_number
from symeuler._solver.formulas import Condition, Recipe, recipe
from symeuler._views.factor import numbered_rows

_RELATIONS = {
    "==": ("=", "="),
    "<=": ("<=", r"\le"),
    ">=": (">=", r"\ge"),
    "<": ("<", "<"),
    ">": (">", ">"),
}
_WORTH_A_NAME = 24  # characters


@dataclass(frozen=True, eq=False, repr=False)
class FormulaFactor:
    """One turn, whose `angle` and `time` are SymPy expressions in the parameters."""

    axis: int
    _angle: Real
    _time: Real
    _symbols: Mapping[str, Any] | None

    @property
    def angle(self) -> Any:
        return to_sympy(self._angle, self._symbols)

    @property
    def time(self) -> Any:
        return to_sympy(self._time, self._symbols)

    def _json(self) -> Json:
        return {"axis": self.axis, "angle": to_text(self._angle), "time": to_text(self._time)}

    def __repr__(self) -> str:
        return f"FormulaFactor(axis={self.axis}, angle={to_text(self._angle)})"


def formula_factors(
    word: Word, speeds: tuple[Real, Real], symbols: Mapping[str, Any] | None = None
) -> Run[FormulaFactor]:
    return run_of(
        word, lambda axis, angle: FormulaFactor(axis, angle, angle / speeds[axis - 1], symbols)
    )


def _named(x: Real, names: Mapping[int, str]) -> Math:
    return Math(plain_text(x, names), to_latex(x, names))


def _symbol(name: str) -> Math:
    return Math(name, to_latex.name(name))


def abbreviated(
    factors: Run[FormulaFactor], times: bool, names: Mapping[int, str] | None = None
) -> list[Math]:
    """A line for each factor. Without `names`, repeated parts are named and defined first."""
    lines, shown = [], factors.head + factors.pair + factors.tail
    values = [factor._time if times else factor._angle for factor in shown]
    if names is None:
        values = merged(values)
        parts = shared_parts(values, _WORTH_A_NAME)
        names = {id(part): f"w{k}" for k, part in enumerate(parts, 1)}
        lines = [_symbol(names[id(part)]) + " = " + _named(part, names) for part in parts]
    letter = "t" if times else "a"
    for (index, axis), x in zip(
        numbered_rows(factors, lambda f: [str(f.axis)]), values, strict=True
    ):
        formula = _named(x, names)
        assert isinstance(index, Math)
        label = Math(
            f"{letter}[{index.text}]", f"{letter}_{{{index.latex.replace('allowbreak', '!')}}}"
        )
        lines.append(
            label + " = " + formula + Math(f"   (axis {axis})", rf"\quad (\text{{axis {axis}}})")
        )
    return lines


def _condition_text(condition: Condition) -> str:
    left, relation, right = to_text(condition[0]), condition[1], to_text(condition[2])
    return f"Eq({left}, {right})" if relation == "==" else f"{left} {relation} {right}"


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
        return formula_factors(self._recipe.word, self._recipe.speeds).public()

    def _fields(self) -> Json:
        factors = formula_factors(self._recipe.word, self._recipe.speeds)
        return {
            "count": self.count,
            "rightmost": self._shape.right,
            "conditions": list(map(_condition_text, self._recipe.conditions)),
            "factors": factors.mapped(FormulaFactor._json).json(),
        }

    def _document(self, long: bool = False, degrees: bool = False) -> Document:
        shape, found = self._shape, recipe(self._shape, named=True)
        positions = range(shape.length) if shape.length <= 7 else (0, 1, None, shape.length - 1)
        product = Math("X =", "X =")
        for k in positions:
            product += (
                Math(" ...", r" \cdots")
                if k is None
                else Math(
                    f" exp(Z{shape.axis(k)}*t[{k + 1}])", f" e^{{Z_{shape.axis(k)} t_{{{k + 1}}}}}"
                )
            )
        opening: list[Span] = [
            "A word of ",
            *counted(shape.length, "factor"),
            ", ",
            product,
            ". Let",
        ]
        definitions = [
            _symbol(name) + " = " + _named(x, found.names) for name, x in found.definitions
        ]
        conditions = [
            exact(left) + Math(*(f" {sign} " for sign in _RELATIONS[relation])) + exact(right)
            for left, relation, right in found.conditions
        ]
        notes: list[Span] = ["Each time counts modulo its period."]
        if found.names:
            notes += [
                " Taking ",
                Math("-S", "-S"),
                " for ",
                Math("S", "S"),
                " gives the other branch.",
            ]
        return [
            Paragraph(opening),
            Formulas(definitions),
            Paragraph("In the region"),
            Formulas(conditions),
            Paragraph("the times are"),
            Formulas(abbreviated(formula_factors(found.word, found.speeds), True, found.names)),
            Paragraph(notes),
        ]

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
