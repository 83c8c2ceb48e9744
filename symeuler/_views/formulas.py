"""Words as formulas, in JSON and in a document."""

from __future__ import annotations

from collections.abc import Container

from symeuler._document.blocks import (
    Document,
    Formulas,
    Paragraph,
    Span,
)
from symeuler._document.layout import (
    DOTS,
    chain,
    exact,
    word,
)
from symeuler._forms import to_text
from symeuler._geometry.runs import Run
from symeuler._geometry.shape import Shape
from symeuler._solver.formulas import Condition, Recipe, Timed, recipe
from symeuler._syntax import tree
from symeuler._syntax.tree import Call, Name, Node
from symeuler._views.common import (
    Json,
    counted,
    listed,
    positions,
)
from symeuler._views.forms import equations, numbered_name

_LONGEST_SPELLED = 7  # factors


def _condition_text(condition: Condition) -> str:
    left, relation, right = to_text(condition[0]), condition[1], to_text(condition[2])
    return f"Eq({left}, {right})" if relation == "==" else f"{left} {relation} {right}"


def factors_json(factors: Run[Timed]) -> list[Json]:
    def one(f: Timed) -> Json:
        return {"axis": f.axis, "angle": to_text(f.angle.whole), "time": to_text(f.time.whole)}

    return factors.mapped(one).json()


def fields(found: Recipe) -> Json:
    return {
        "count": found.shape.length,
        "rightmost": found.shape.right,
        "conditions": list(map(_condition_text, found.conditions)),
        "factors": factors_json(found.factors),
    }


def _general_word(shape: Shape) -> Node:
    def factor(k: int) -> Node:
        return Call(
            "exp", (tree.Product(((1, Name(f"Z{shape.axis(k)}")), (1, Name(f"t{k + 1}")))),)
        )

    if shape.length <= _LONGEST_SPELLED:
        return word(map(factor, range(shape.length)))
    return word([factor(0), factor(1), DOTS, factor(shape.length - 1)])


def document(shape: Shape, known: Container[str] = ()) -> Document:
    """`known` are names that the page has defined already."""
    found = recipe(shape, named=True)
    times = zip(positions(found.factors), found.factors.distinct(), strict=True)
    conditions = [chain(exact(a), op.replace("==", "="), exact(b)) for a, op, b in found.conditions]
    if shape.length > 3:
        (cosine, _, low), (_, _, high) = found.conditions[:2]
        conditions[:2] = [chain(exact(low), "<=", exact(cosine), "<=", exact(high))]
    names = [chain(Name(n), "=", exact(x)) for n, x in found.definitions if n not in known]
    notes: list[Span] = ["Each time counts modulo its period."]
    if shape.length >= 3:
        corners = ["alpha", "t2"] if shape.length == 3 else ["alpha", "gamma", "t2"]
        notes += [" The other branch has the opposite signs of "]
        notes += [*listed(map(Name, corners[:-1])), " and ", Name("t2"), "."]
    return [
        Paragraph(["A word of ", *counted(shape.length, "factor"), ","]),
        Formulas([chain(Name("X"), "=", _general_word(shape))]),
        Paragraph("has the times" if shape.length > 1 else "has the time"),
        Formulas(equations((numbered_name("t", k), [exact(f.time.whole)]) for k, f in times)),
        Paragraph("where" if names else ""),
        Formulas(names),
        Paragraph("in the region"),
        Formulas(conditions),
        Paragraph(notes),
    ]
