"""Each formula, condition and count against the exact solver, at seeded points and boundaries."""

import operator
import os
import random

import pytest
from families import assert_is_the_word, at_point, fixed, free, holds
from oracle import mp, product, value, vector
from sympy import Rational, pi

from symeuler import factor, formulas, min_factors, sweep

TARGETS = [
    "R1({u})*R2({t})*R1(-{u})*R2(-{t})",
    "Ry({u})*Rz({t})*Ry(-{u})",
    "Rx({t})",
    "Ry({t})",
    "R2({t})*R1({u})*R2(-{t})",
    "Rx({t})*Rz({u})",
    "Rz({t})",
    "R1({t})*R2({u})",
    "H*Rz({t})*H",
    "Y",
    "H*T",
    "R([1, 1, 0], {t})",
    "quat(1, {t}, {u}, 2)",
    "R2({t})*R1(pi)*R2({u})",
    "Rx(pi)*Rz({t})",
    "Rx({u})*Ry({t})*Rx(-{u})",
    "P({t})*X",
]
DOMAINS = [
    ["0 < d < pi/2", "0 < t < pi", "0 < u < pi"],
    [],
    ["pi/2 < d < pi", "-pi <= t <= pi"],
    ["0 < d <= pi/2", "0 <= t <= 2*pi", "0 < u < pi/2"],
    ["t == 2*d", "0 < d < pi/2"],
    ["pi/4 < d < pi/3", "pi < t < 2*pi", "d < u"],
    ["u == t", "t > 0"],
]
AXES = [{"angle": "{d}"}, {"angle": "{d}"}, {"rho": "{d} - 1"}, {"angle": "60deg"}]
_COMPARISONS = {"<": operator.lt, "<=": operator.le, "==": operator.eq, ">": operator.gt}
ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "1"))
SHAPES = ["121", "212", "1212", "2121", "12121", "21", "212", "121", "2", "121212"]


def _problem(seed):
    """A target, axes, the assumptions on the names in them, and a group."""
    rng = random.Random(seed)
    target = TARGETS[seed % len(TARGETS)]
    axes = rng.choice(AXES)
    if "{" not in target:
        axes = AXES[0]
    names = {name for name in "tud" if f"{{{name}}}" in target + str(axes)}
    assume = [text for text in rng.choice(DOMAINS) if _names(text) <= names]
    return target, axes, assume, rng.choice(["so3", "so3", "su2"])


def _names(relation):
    return set(relation) & set("tud")


def _points(seed, assume, count):
    """Points that meet the assumptions. Multiples of π/24 and of d fall on many boundaries."""
    rng = random.Random(seed)
    found = []
    while len(found) < count:
        unit, most = (pi / 12, 12) if len(found) % 3 else (Rational(1, 7), 21)
        d = rng.choice([rng.randint(1, most - 1) * unit] * 5 + [7 * pi / 24])
        t = rng.choice([rng.randint(-2 * most, 2 * most) * unit, rng.randint(-4, 4) * d, 2 * d])
        u = rng.choice([rng.randint(-4, 4) * 3 * unit, rng.randint(1, 3) * d, t])
        point = {"t": t, "u": u, "d": d}
        if all(_meets(relation, point) for relation in assume):
            found.append(point)
    return found


def _meets(relation, point):
    parts = relation.split()
    sides = [mp.nint(value(side, **_numbers(point)) * 10**50) for side in parts[::2]]
    steps = zip(sides, parts[1::2], sides[1:], strict=False)
    return all(_COMPARISONS[sign](left, right) for left, sign, right in steps)


def _numbers(point):
    return {name: value(x) for name, x in point.items()}


def _has_a_proper_word(solved, shape, group):
    """By the oracle: the triangle of the sides δ, (s − 2)δ and θ exists, with no side 0 or π."""
    data = solved.to_dict()
    axes = [vector(v) / mp.norm(vector(v)) for v in data["axes"]]
    matrix = product(data["factors"], data["axes"])
    cosine = (axes[int(shape[0]) - 1].T * matrix * axes[int(shape[-1]) - 1])[0]
    delta = mp.acos((axes[0].T * axes[1])[0])
    tiny = mp.mpf(10) ** -100
    if len(shape) < 3:
        return abs(cosine - mp.cos((len(shape) - 1) * delta)) < tiny
    arm = (len(shape) - 2) * delta
    if 1 - cosine**2 < tiny or abs(mp.sin(arm)) < tiny or (group == "su2" and arm > mp.pi):
        return False
    return (mp.cos(arm - delta) - cosine) * (cosine - mp.cos(arm + delta)) > -tiny


@pytest.mark.parametrize("seed", range(1, 1 + 18 * ROUNDS))
@pytest.mark.sampled
def test_a_word_is_the_solvers_where_its_conditions_hold_and_only_there(seed):
    target, axes, assume, group = _problem(seed)
    shape = random.Random(-seed).choice(SHAPES)
    text, given = free(target, axes)
    found = formulas(text, **given, shape=shape, assume=assume, all=True, group=group)
    data = found.to_dict()
    for point in _points(seed, assume, 12):
        solved = factor(*fixed(target, axes, point), group=group)
        if all(holds(condition, point) for condition in found.conditions):
            for branch in data["solutions"]:
                assert_is_the_word(branch["factors"], data.get("phase"), solved, point)
        else:
            assert not _has_a_proper_word(solved, shape, group), point


@pytest.mark.parametrize("seed", range(108, 108 + 6 * ROUNDS))
@pytest.mark.sampled
def test_a_count_is_the_solvers(seed):
    target, axes, assume, group = _problem(seed)
    if target.startswith("P("):  # its phase passes π/2, and so it has no one formula
        group = "so3"
    text, given = free(target, axes)
    formula = formulas(text, **given, assume=assume, group=group).count_formula
    for point in _points(seed, assume, 16):
        values = {x: point[x.name] for x in formula.free_symbols}
        count = min_factors(*fixed(target, axes, point), group=group)
        assert formula.subs(values, simultaneous=True) == count, point


@pytest.mark.parametrize("seed", range(206, 206 + 2 * ROUNDS))
@pytest.mark.sampled
def test_a_word_of_any_length_is_the_solvers(seed):
    target, axes, assume, group = _problem(seed)
    text, given = free(target, axes)
    found = formulas(text, **given, factors="s", assume=assume, all=True, group=group)
    data = found.to_dict()
    for case, fields in zip(found.cases, data["cases"], strict=True):
        for k, point in enumerate(_points(seed, assume, 18)):
            point["s"] = case.count + 2 * (k % 3)
            if all(holds(condition, point) for condition in case.conditions):
                solved = factor(*fixed(target, axes, point), group=group)
                for branch in fields["solutions"]:
                    word = _written_out(branch["factors"], point)
                    assert_is_the_word(word, data.get("phase"), solved, point)


def _written_out(items, point):
    word = []
    for item in items:
        if "repeat" in item:
            word += item["factors"] * int(at_point(item["repeat"], point))
        else:
            word.append(item)
    return word


@pytest.mark.parametrize("seed", range(300, 300 + 4 * ROUNDS))
@pytest.mark.sampled
def test_the_pieces_of_a_sweep_are_the_solvers(seed):
    rng = random.Random(seed)
    target = rng.choice([target for target in TARGETS[1:] if "{t}" in target])
    group = ["su2", "so3"][seed % 2]
    others = {"u": rng.choice([pi / 2, pi / 3, 1]), "d": rng.choice([pi / 4, pi / 3, 2 * pi / 3])}
    text, axes = fixed(target, AXES[0], others | {"t": "t"})
    pieces = sweep(text, axes, over="t=-pi..3*pi", angles=True, group=group).to_dict()["pieces"]
    for piece in pieces:
        places = [f"(2*({piece['start']}) + {piece['end']})/3"]
        places += [piece[end] for end in ("start", "end") if piece[f"{end}_included"]]
        for place in places:
            solved = factor(*fixed(target, AXES[0], others | {"t": place}), group=group)
            assert solved.count == piece["count"], place
            assert_is_the_word(piece["factors"], piece.get("phase"), solved, {"t": place})
