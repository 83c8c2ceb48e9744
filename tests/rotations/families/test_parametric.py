"""Formulas in parameters, with exact values put in, against `factor` and the oracle."""

import random

import pytest
import sympy
from families import fixed, free, holds
from oracle import close, mp, product, value
from sympy import Rational, pi

from symeuler import Axes, InputError, OutOfReach, factor, formulas, min_factors

t, d, u = sympy.symbols("t d u", real=True)
TARGETS = [
    "Rx({t})",
    "Ry({t})",
    "Rx({t})*Ry({u})",
    "euler(ZYZ, {u}, {t}, 1)",
    "quat(1, {t}, {u}, 2)",
]
AXES = [{"angle": "{d}"}, {"rho": "{d} - 1"}, {"axis1": "z", "axis2": "[{d}, 1, -2]"}]


def points(seed, count):
    """Multiples of π/12 fall on many boundaries."""
    rng = random.Random(seed)
    for k in range(count):
        unit, most = (pi / 12, 12) if k % 2 else (Rational(1, 7), 21)
        yield {
            "t": rng.randint(-most, most) * unit,
            "u": rng.randint(-4, 4) * 3 * unit,
            "d": rng.randint(1, most - 1) * unit,
        }


def put(x, point):
    return x.subs({symbol: point[symbol.name] for symbol in x.free_symbols}, simultaneous=True)


def assert_gives(items, target, axes, point):
    numbers = {name: value(str(x)) for name, x in point.items()}
    result = factor(target, axes).to_dict()
    vectors = result["axes"]
    assert close(product(items, vectors, **numbers), product(result["factors"], vectors), 40), point


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.slow
def test_the_count_formula_is_right_on_boundaries_too(seed):
    target, axes = TARGETS[seed], AXES[seed % 3]
    text, given = free(target, axes)
    formula = formulas(text, **given).count_formula
    for point in points(seed, 16):
        assert put(formula, point) == min_factors(*fixed(target, axes, point)), point


@pytest.mark.parametrize(
    ("seed", "shape"), [*enumerate(["212", "121", "1212", "212", "12121", "21", "2121", "1"])]
)
@pytest.mark.sampled
def test_a_word_gives_the_target_wherever_its_conditions_hold(seed, shape):
    target, axes = TARGETS[seed % 5], AXES[seed % 3]
    text, given = free(target, axes)
    found = formulas(text, **given, shape=shape, all=True)
    branches, met = found.to_dict()["solutions"], 0
    for point in [*points(seed, 14), {"t": 0, "u": 0, "d": pi / 3}]:
        problem = fixed(target, axes, point)
        if all(holds(condition, point) for condition in found.conditions):
            met += 1
            factor(*problem, shape=shape)
            for branch in branches:
                assert_gives(branch["factors"], *problem, point)
        elif min_factors(*problem) == len(shape) and len(shape) < 3:
            with pytest.raises(OutOfReach):
                factor(*problem, shape=shape)
    assert met


def test_the_general_word_serves_every_length():
    cases = formulas("Ry(t)", angle="d", factors="s", assume="0 < d < pi/2").to_dict()["cases"]
    [even] = (case for case in cases if case["parity"] == "even")
    for length in (4, 6, 10):
        point = {"t": Rational(length - 1, 5), "d": Rational(1, 5), "s": length}
        assert all(holds(sympy.sympify(c, evaluate=False), point) for c in even["conditions"])
        items = [
            item | {"repeat": (length - 4) // 2} if "repeat" in item else item
            for item in even["factors"]
        ]
        assert_gives(items, f"Ry({point['t']})", Axes.from_angle("1/5"), point)


def test_the_kappa_goniometer():
    chi, alpha = sympy.symbols("chi alpha", positive=True)
    found = formulas(
        sympy.rot_ccw_axis2(chi), angle=alpha, shape=121, assume=[chi < 2 * alpha, alpha < pi / 2]
    )
    first, middle, last = (f.angle for f in found.factors)
    outer = sympy.acos(sympy.tan(chi / 2) * sympy.cot(alpha))
    assert (first, last) == (outer, pi + outer) and found.parameters == ("alpha", "chi")
    assert middle == 2 * sympy.asin(sympy.sin(chi / 2) / sympy.sin(alpha))
    assert middle.series(chi, 0, 2).removeO() == chi / sympy.sin(alpha)
    slope = sympy.lambdify((chi, alpha), middle.diff(alpha), "mpmath")(1, 1)
    expected = mp.diff(lambda a: 2 * mp.asin(mp.sin(0.5) / mp.sin(a)), 1)
    assert abs(slope - expected) < 1e-12


def test_the_count_of_a_turn_about_y():
    found = formulas("Ry(t)", angle="d", assume=["0 < t <= pi", "0 < d <= pi/2"])
    assert len(found.count_formula.args) == 2
    assert sympy.lambdify((t, d), found.count_formula)(1.0, 0.2) == 6
    hidden = (sympy.cos(1) ** 2 + sympy.sin(1) ** 2) / 2
    for angle, count in ((Rational(1, 2), 3), (1, 2), (2, 4), (2 + Rational(1, 10**200), 6)):
        assert found.count_formula.subs({t: angle, d: hidden}) == count


@pytest.mark.parametrize("assume", ["sin(t) > 0", "sin(t) < 0", "cos(t/2) > 0"])
@pytest.mark.slow
def test_an_assumption_may_hold_in_many_stretches(assume):
    axes, asked = Axes.from_angle("50deg"), {"angle": "50deg", "assume": assume}
    count, word = formulas("Ry(t)", **asked), formulas("Ry(t)", **asked, shape="121")
    met = [{"t": k} for k in range(-14, 15) if holds(sympy.sympify(assume), {"t": k})]
    for point in met:
        target = f"Ry({point['t']})"
        assert put(count.count_formula, point) == min_factors(target, axes)
        if all(holds(condition, point) for condition in word.conditions):
            assert_gives(word.to_dict()["factors"], target, axes, point)


@pytest.mark.parametrize("assume", ["t == 2*d", "2*d <= t <= pi", "0 < t <= 2*d"])
def test_a_word_is_kept_on_its_boundary(assume):
    word = formulas("Ry(t)", angle="d", shape="121", assume=[assume, "0 < d < pi/2"])
    point = {"t": 1, "d": Rational(1, 2)}
    assert all(holds(condition, point) for condition in word.conditions)
    assert_gives(word.to_dict()["factors"], "Ry(1)", Axes.from_angle("1/2"), point)


def test_a_word_that_the_assumptions_rule_out_is_not_given():
    assert formulas("Rx(t)", angle="30deg", factors=5, assume="0 < t < pi/4").factors is None


def test_formulas_differentiate_in_any_symbols_and_expand_at_zero():
    x, delta = sympy.Symbol("χ"), sympy.Symbol("δ", positive=True)
    word = formulas(sympy.rot_ccw_axis1(x), angle=delta, shape="121")
    assert set(word.symbols) == {x, delta} and r"\chi" in word.latex()
    for turn in word.factors:
        at, slope = (sympy.lambdify((x, delta), y) for y in (turn.angle, turn.angle.diff(x)))
        assert slope(-1.0, 0.9) == pytest.approx((at(-0.9999, 0.9) - at(-1.0001, 0.9)) / 0.0002)
    word = formulas("Rx(t)", angle="d", shape="212", assume=["0 < t < pi", "0 < d < pi/2"])
    assert all(turn.angle.series(t, 0, 2).has(t) for turn in word.factors)


def test_an_open_sign_stays_in_the_formula():
    found = formulas("Rx(t)", angle="60deg", shape="121").to_dict()
    for angle in (-1, 1):
        assert_gives(found["factors"], f"Rx({angle})", Axes.from_angle("60deg"), {"t": angle})


def test_a_symbol_in_factor_names_the_command_for_it():
    for target in ("Rx(t)", sympy.rot_ccw_axis1(t)):
        with pytest.raises(InputError, match="formulas") as error:
            factor(target, Axes.from_angle("60deg"))
        assert "tan" not in str(error.value)


@pytest.mark.parametrize(
    ("target", "options", "message"),
    [
        ("Rx(t)", {"assume": ["t > 1", "t < 0"]}, "contradict"),
        ("Rx(t)", {"assume": "t^2 < 0"}, "contradict"),
        ("Rx(t)", {"assume": "t > 4", "angle": "t"}, "contradict|undefined"),
        ("Rx(t)", {"assume": "q > 0"}, "'q'"),
        ("Rx(sin)", {}, "sin"),
        (sympy.rot_ccw_axis1(sympy.Symbol("pi")), {}, "cannot name"),
        (sympy.Matrix([[1, 0, 0], [0, t, 0], [0, 0, 1]]), {}, "rotation"),
        ("[[cos(t), sin(t), 0], [sin(t), cos(t), 0], [0, 0, 1]]", {}, "rotation"),
        ("Rx(t)", {"factors": 3, "shape": "121"}, "not both"),
    ],
)
def test_bad_input(target, options, message):
    with pytest.raises(InputError, match=message):
        formulas(target, **{"angle": "d", **options})


@pytest.mark.parametrize(
    ("target", "length", "between"),
    [("X", 3, pi / 2), ("Y", 5, pi / 4), ("Rz(1)*X", 5, 3 * pi / 4), ("Ry(pi + d)", 6, pi / 5)],
)
def test_a_family_that_is_always_in_gimbal_lock(target, length, between):
    word, point = formulas(target, angle="d", factors=length), {"d": between}
    assert all(holds(condition, point) for condition in word.conditions)
    assert not all(holds(condition, {"d": pi / 7}) for condition in word.conditions)
    turns = "*".join(f"R{x.axis}({put(x.angle, point)})" for x in word.factors)
    rest = f"inv({target.replace('d', f'({between})')})*{turns}"
    assert len(word.solutions) == 1 and min_factors(rest, Axes.from_angle(between)) == 0
