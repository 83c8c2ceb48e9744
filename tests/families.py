"""Families in t, u and d: with their symbols, and with exact values put in."""

import sympy

from symeuler import Axes, sign


def free(target, axes):
    names = {name: name for name in "tud"}
    return target.format(**names), {key: text.format(**names) for key, text in axes.items()}


def fixed(target, axes, point):
    values = {name: f"({x})" for name, x in point.items()}
    given = {key: text.format(**values) for key, text in axes.items()}
    make = Axes.from_angle if "angle" in given else Axes.from_rho if "rho" in given else Axes
    return target.format(**values), make(*given.values())


def holds(relation, point):
    """By the exact engine. SymPy is not let simplify."""
    if isinstance(relation, sympy.And | sympy.Or):
        parts = [holds(part, point) for part in relation.args]
        return all(parts) if isinstance(relation, sympy.And) else any(parts)
    if not isinstance(relation, sympy.Rel):
        return bool(relation)
    names, values = ", ".join(point), ", ".join(map(str, point.values()))
    side = sign(f"Subs(({relation.lhs}) - ({relation.rhs}), [{names}], [{values}])")
    return bool(relation.func(side, 0))
