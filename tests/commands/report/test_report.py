"""The formulas that the report states in its own words."""

import itertools

import pytest

from symeuler import Axes, Rotation, check, sign
from symeuler._commands.report.report_view import DEFINITIONS, RECURRENCES, REGIONS
from symeuler.paper import f, kbar, rho, z

TARGETS = ["Ry(-90deg)", "Ry(90deg)", "X", "H", "Rz(1)", "Ry(2)", "Ry(-3)", "quat(1,2,3,4)"]
TARGETS += ["R([1,0,{r}], 2)*Rz(1)", "(R([1,0,{r}], pi)*Z)^2", "Z*R([1,0,{r}], pi)*Z"]


@pytest.mark.parametrize("statement", [*DEFINITIONS, *RECURRENCES])
def test_a_definition_is_proved(statement):
    assert check(statement).verdict == "proved"


def holds(relation, values):
    left, operator, right = next(p for op in ("==", "<=", ">=") if (p := relation.partition(op))[1])
    text = f"{left} - ({right})".replace("z(k)", "zk").replace("f(k)", "fk")
    side = sign(f"Subs({text}, [{', '.join(values)}], [{', '.join(values.values())}])")
    return {"==": side == 0, "<=": side <= 0, ">=": side >= 0}[operator]


def situations(length):
    """Exact values of every name, for words that end with the first axis."""
    for r, target in itertools.product(("1/3", "1", "-2", "3"), TARGETS):
        matrix, axes = Rotation(target.format(r=r)).as_matrix(), Axes.from_rho(r)
        x13, x33, delta = matrix[0, 2], matrix[2, 2], axes.delta
        odd = length.endswith("1")
        cosine = x33 if odd else f"sign({r})*({x13} + ({r})*({x33}))/sqrt(1 + ({r})^2)"
        for k in range(1, kbar.subs(rho, r) + 1 if "k" in length else 2):
            values = {"rho": r, "k": k, "x13": x13, "x33": x33, "delta": delta, "beta": 2 * delta}
            values |= {"theta": f"acos({cosine})", "zk": z(k, r), "fk": f(k, r)}
            yield {name: str(x) for name, x in values.items()}


@pytest.mark.parametrize(("length", "test", "in_entries", "limit"), REGIONS)
def test_the_two_tests_of_a_region_agree_within_its_limit(length, test, in_entries, limit):
    inside = [v for v in situations(length) if limit is None or holds(limit, v)]
    assert {(holds(test, v), holds(in_entries, v)) for v in inside} == {
        (True, True),
        (False, False),
    }


def test_past_its_limit_the_last_test_differs():
    length, test, in_entries, limit = REGIONS[-1]
    witness = next(situations(length))  # ρ = 1/3, k = 1 and Ry(−90°)
    assert holds("k*beta <= pi", witness) and not holds(limit, witness)
    assert holds(test, witness) and not holds(in_entries, witness)
