"""Words as formulas, in JSON and in a document."""

from __future__ import annotations

from collections.abc import Mapping

from symeuler._document import Document, Formulas, Math, Paragraph, Span, counted, exact
from symeuler._exact import Real
from symeuler._exact.real import merged
from symeuler._forms import to_latex, to_text
from symeuler._forms.printing import plain_text, shared_parts
from symeuler._geometry.runs import Run
from symeuler._geometry.shape import Shape
from symeuler._solver.formulas import Condition, Recipe, Timed, recipe, timed
from symeuler._views.common import (
    Json,
    numbered_rows,
)

_RELATIONS = {
    "==": ("=", "="),
    "<=": ("<=", r"\le"),
    ">=": (">=", r"\ge"),
    "<": ("<", "<"),
    ">": (">", ">"),
}
_WORTH_A_NAME = 24  # characters


def _named(x: Real, names: Mapping[int, str]) -> Math:
    return Math(plain_text(x, names), to_latex(x, names))


def _symbol(name: str) -> Math:
    return Math(name, to_latex.name(name))


def abbreviated(
    factors: Run[Timed], times: bool, names: Mapping[int, str] | None = None
) -> list[Math]:
    """A line for each factor. Without `names`, repeated parts are named and defined first."""
    lines, shown = [], factors.distinct()
    values = [factor.time if times else factor.angle for factor in shown]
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


def factors_json(factors: Run[Timed]) -> list[Json]:
    def one(factor: Timed) -> Json:
        return {"axis": factor.axis, "angle": to_text(factor.angle), "time": to_text(factor.time)}

    return factors.mapped(one).json()


def fields(found: Recipe) -> Json:
    return {
        "count": found.word.shape.length,
        "rightmost": found.word.shape.right,
        "conditions": list(map(_condition_text, found.conditions)),
        "factors": factors_json(timed(found.word, found.speeds)),
    }


def document(shape: Shape) -> Document:
    found = recipe(shape, named=True)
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
    definitions = [_symbol(name) + " = " + _named(x, found.names) for name, x in found.definitions]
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
        Formulas(abbreviated(timed(found.word, found.speeds), True, found.names)),
        Paragraph(notes),
    ]
