"""Conditions, as text that SymPy reads and as formulas."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from symeuler._algebra.domains.conditions import Comparison, Condition
from symeuler._algebra.forms import to_text
from symeuler._document import layout
from symeuler._document.layout import chain, exact
from symeuler._rotations.pair.derivation import Form
from symeuler._trusted.exact import Real
from symeuler._trusted.syntax.tree import Call, Node, Relation


def condition_text(condition: Condition) -> str:
    if isinstance(condition, Comparison):
        left, relation, right = (
            to_text(condition.left),
            condition.relation,
            to_text(condition.right),
        )
        call = {"==": "Eq", "!=": "Ne"}.get(relation)
        return f"{call}({left}, {right})" if call else f"{left} {relation} {right}"
    parts = (f"({condition_text(part)})" for part in condition.parts)
    return (" & " if condition.is_all else " | ").join(parts) or str(condition.is_all)


def sides_of(conditions: Iterable[Condition]) -> dict[Real, Form]:
    """For a `AbbreviatedForms`, so that the long ones share its names."""
    found: dict[Real, Form] = {}
    for c in conditions:
        found |= (
            {x: Form.plain(x) for x in (c.left, c.right)}
            if isinstance(c, Comparison)
            else sides_of(c.parts)
        )
    return found


def condition_tree(condition: Condition, tree_of: Callable[[Real], Node] = exact) -> Node:
    if isinstance(condition, Comparison):
        relation = condition.relation.replace("==", "=")
        return chain(tree_of(condition.left), relation, tree_of(condition.right))
    parts = [condition_tree(part, tree_of) for part in condition.parts]
    if condition.is_all and len(parts) == 2 and (both := _between(*parts)):
        return both
    return Call(layout.ALL if condition.is_all else layout.ANY, tuple(parts))


def _between(a: Node, b: Node) -> Node | None:
    """A lower bound and an upper one of the same thing, as one chain."""
    match a, b:
        case Relation((">" | ">=" as low,), (x, start)), Relation(("<" | "<=" as high,), (y, end)):
            return chain(start, low.replace(">", "<"), x, high, end) if x == y else None
    return None
