"""classify and formulas."""

import random

import pytest
import strategies
import sympy
from hypothesis import given, settings
from oracle import angle_between, assert_digits, close, mp, of_quaternion, product, turn, value

from symeuler import Axes, InputError, classify, factor, formulas


@settings(max_examples=40)
@given(strategies.problems())
@pytest.mark.slow
def test_classify_agrees_with_the_words(problem):
    axes, text, matrix, _ = problem
    data, word = classify(text, axes).to_dict(), factor(text, axes)
    assert (data["count"], data["on_boundary"]) == (word.count, word.on_boundary)
    assert min(data["paper"]["O"], data["paper"]["O_tilde"]) == max(1, word.count) <= data["order"]
    assert (data["margin"] == "0") == word.on_boundary
    assert_digits(data["margin_decimal"], value(data["margin"]))
    if word.count:
        nearest = factor(text, axes, max_factors=word.count - 1).to_dict()
        assert_digits(
            data["fewer_decimal"],
            angle_between(product(nearest["factors"], nearest["axes"]), matrix),
        )
    else:
        assert data["fewer_decimal"] is None


def test_the_margin_is_how_far_the_target_may_move():
    axes = Axes.from_angle("20deg")
    result = classify("Ry(50deg)", axes)
    assert (result.count, result.margin, result.fewer) == (4, sympy.pi / 6, sympy.pi / 18)
    assert (
        classify("Ry(80deg)", axes).on_boundary and classify("Ry(80deg + 10^-99)", axes).count > 4
    )


def holds(condition, names):
    if condition.startswith(("Eq(", "Ne(")):
        left, right = sympy.sympify(condition, evaluate=False).args
        are_equal = abs(value(left, **names) - value(right, **names)) < 1e-100
        return are_equal == condition.startswith("Eq(")
    operator = next(op for op in (">=", "<=", ">", "<") if op in condition)
    left, right = (value(side.strip(), **names) for side in condition.split(operator))
    return left > right if ">" in operator else left < right


@pytest.mark.parametrize("rightmost", [1, 2])
@pytest.mark.parametrize("count", [*range(1, 8), 20])
def test_formulas_multiply_back_in_their_region(count, rightmost):
    data, rng = formulas(factors=count, rightmost=rightmost).to_dict(), random.Random(count)
    for r in map(value, ["9", "-7"] + ["0", "1/3"] * (count <= 3)):
        axes = [[0, 0, -1], [-1, 0, -r]]
        matrix = mp.eye(3)
        for k in range(count):  # nearly stretched, so that no shorter word would do
            angle = mp.pi - mp.mpf(rng.random()) / (3 * count if 0 < k < count - 1 else 0.5)
            matrix = turn(axes[(rightmost - 1 + k) % 2], angle) * matrix
        names = {f"x{i + 1}{j + 1}": matrix[i, j] for i in range(3) for j in range(3)} | {"rho": r}
        assert all(holds(condition, names) for condition in data["conditions"])
        assert close(product(data["factors"], axes, **names), matrix)
        for item in (f for f in data["factors"] if "axis" in f):
            assert (
                abs(
                    value(item["time"], **names) * mp.norm(mp.matrix(axes[item["axis"] - 1]))
                    - value(item["angle"], **names)
                )
                < 1e-99
            )
    far = of_quaternion(0, 1, 1, 0)
    names |= {f"x{i + 1}{j + 1}": far[i, j] for i in range(3) for j in range(3)} | {
        "rho": mp.mpf(9)
    }
    assert not all(holds(condition, names) for condition in data["conditions"])


def test_formulas_are_sympy_objects_with_named_parts_in_print():
    result = formulas(factors=3)
    assert {str(s) for s in result.factors[1].time.free_symbols} == {"x33", "rho"}
    assert (
        "alpha = acos(rho*tan(theta/2))" in result.text()
        and max(map(len, result.text().splitlines())) < 100
    )
    with pytest.raises(InputError, match="at least 1"):
        formulas(factors=0)
