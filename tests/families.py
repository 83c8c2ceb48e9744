"""Families in t, u and d: with their symbols, and with exact values put in."""

import sympy
from oracle import close, mp, product, spin, turn, value

from symeuler import Axes, sign
from symeuler._input.values.sources import Source
from symeuler._trusted.exact.digits import decimal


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


def at_point(form, point):
    """The value of a form, by the exact engine, so that sign(sin(pi)) is 0."""
    names, values = ", ".join(point), ", ".join(map(str, point.values()))
    return mp.mpf(decimal(Source.of(f"Subs({form}, [{names}], [{values}])").number(), 40))


def assert_is_the_word(word, phase, solved, point):
    """The JSON factors of a formula multiply to what those of the exact solver do."""
    data = solved.to_dict()
    step = spin if data["group"] == "su2" else turn
    got = step([0, 0, 1], 0) * mp.expj(at_point(phase or "0", point))
    for item in word:
        got *= step(data["axes"][item["axis"] - 1], at_point(item["angle"], point))
    wanted = product(data["factors"], data["axes"], step)
    if data["group"] == "su2":
        wanted *= mp.expj(value(data["phase"]))
    assert close(got, wanted, 30), point
