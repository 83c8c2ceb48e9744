"""This module gives a condition as text that SymPy reads, and as a formula for a document."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from symeuler._algebra.domains.conditions import Comparison, Condition
from symeuler._algebra.forms import to_text
from symeuler._document import layout
from symeuler._document.layout import chain, exact
from symeuler._rotations.pair.named_steps import Form
from symeuler._trusted.exact import Real
from symeuler._trusted.kernel.logic import MIRRORED
from symeuler._trusted.syntax.tree import Call, Node, Relation

# SymPy takes these two operators to compare forms, so its text has calls for them.
_SYMPY_CALLS = {"==": "Eq", "!=": "Ne"}


def condition_text(condition: Condition, text_of: Callable[[Real], str] = to_text) -> str:
    """Return a condition in SymPy's syntax, such as (x > 0) & (Eq(y, 1))."""
    if isinstance(condition, Comparison):
        left = text_of(condition.left)
        right = text_of(condition.right)
        if condition.relation in _SYMPY_CALLS:
            return f"{_SYMPY_CALLS[condition.relation]}({left}, {right})"
        return f"{left} {condition.relation} {right}"
    parts = [f"({condition_text(part, text_of)})" for part in condition.parts]
    if not parts:  # all of nothing is True, and any of nothing is False
        return str(condition.is_all)
    if condition.is_all:
        return " & ".join(parts)
    return " | ".join(parts)


def sides_of(conditions: Iterable[Condition]) -> dict[Real, Form]:
    """Return each side of each comparison as a form, so that `AbbreviatedForms` can shorten it."""
    sides: dict[Real, Form] = {}
    for condition in conditions:
        if isinstance(condition, Comparison):
            sides[condition.left] = Form.plain(condition.left)
            sides[condition.right] = Form.plain(condition.right)
        else:
            sides |= sides_of(condition.parts)
    return sides


def condition_tree(condition: Condition, tree_of: Callable[[Real], Node] = exact) -> Node:
    """Return a condition as a formula, in which `tree_of` writes each side."""
    if isinstance(condition, Comparison):
        relation = condition.relation.replace("==", "=")
        return chain(tree_of(condition.left), relation, tree_of(condition.right))
    if not condition.is_all:
        return Call(layout.ANY, tuple(condition_tree(part, tree_of) for part in condition.parts))
    parts = condition_trees(condition.parts, tree_of)
    if len(parts) == 1:
        return parts[0]
    return Call(layout.ALL, tuple(parts))


def condition_trees(
    conditions: Iterable[Condition], tree_of: Callable[[Real], Node] = exact
) -> list[Node]:
    """Return conditions that all hold as formulas. Two bounds on one number make one chain."""
    found: list[Node] = []
    for condition in conditions:
        formula = condition_tree(condition, tree_of)
        both_bounds = None
        if found:
            both_bounds = _between(found[-1], formula)
        if both_bounds is None:
            found.append(formula)
        else:
            found[-1] = both_bounds
    return found


def _between(first: Node, second: Node) -> Node | None:
    """Return x > a and x < b as the chain a < x < b, or None if they have another form."""
    match first, second:
        case Relation((above,), (x, low)), Relation((below,), (y, high)):
            if x == y and above in (">", ">=") and below in ("<", "<="):
                return chain(low, MIRRORED[above], x, below, high)
    return None
