"""The set of each count, against the solver: on random rotations and on constructed boundaries."""

import pickle
import random

import pytest
import sympy
from sympy import Rational, pi

from symeuler import Axes, Rotation, formulas, min_factors, sign

ANGLES = ["30deg", "150deg", "45deg", "50deg", "130deg", "60deg", "90deg", "120deg", "2/3"]


def holds(condition, values):
    """Evaluate the JSON text of a condition by the exact engine. SymPy only takes it apart."""
    if isinstance(condition, str):
        condition = sympy.parse_expr(condition, evaluate=False)
    if isinstance(condition, sympy.And | sympy.Or):
        junction = all if isinstance(condition, sympy.And) else any
        return junction(holds(part, values) for part in condition.args)
    if not isinstance(condition, sympy.Rel):
        return bool(condition)
    difference = f"({condition.lhs}) - ({condition.rhs})"
    side = sign(f"Subs({difference}, [{', '.join(values)}], [{', '.join(values.values())}])")
    return bool(condition.func(side, 0))


def entries(target):
    matrix = Rotation(target).as_matrix()
    return {f"x{i + 1}{j + 1}": str(matrix[i, j]) for i in range(3) for j in range(3)}


def targets(angle, seed):
    """Random rotations, and words whose inner factors are half-turns, which lie on boundaries."""
    rng = random.Random(seed)
    units = ["z", f"[sin({angle}), 0, cos({angle})]"]
    found = ["I", "Y", "X"]
    for _ in range(5):
        found.append(f"quat({', '.join(str(rng.randint(-9, 9) or 1) for _ in range(4))})")
    for length in range(1, 7):
        angles = [rng.choice(["pi/2", "pi", "-pi/2"]) for _ in range(2)]
        inner = [angles[0], *["pi"] * (length - 2), angles[1]][:length]
        first = rng.randrange(2)
        found.append("*".join(f"R({units[(first + k) % 2]}, {x})" for k, x in enumerate(inner)))
    return found


def assert_are_the_sets(conditions, angle, extra):
    axes = Axes.from_angle(angle)
    for target in targets(angle, seed=len(angle)):
        count = min_factors(target, axes)
        values = entries(target) | extra
        for asked, condition in conditions.items():
            wanted = axes.order if asked == "most" else asked
            assert holds(condition, values) == (count == wanted), (target, asked)


@pytest.mark.sampled
@pytest.mark.parametrize("angle", ANGLES)
def test_the_sets_for_fixed_axes(angle):
    order = Axes.from_angle(angle).order
    results = {s: formulas(angle=angle, count=s).to_dict() for s in [*range(order + 2), "most"]}
    assert_are_the_sets({s: data["condition"] for s, data in results.items()}, angle, {})
    most = results["most"]
    assert most["count"] == order == min_factors(most["example"], Axes.from_angle(angle))


@pytest.mark.slow
@pytest.mark.parametrize("assume", [[], ["d <= pi/2"], ["d > pi/2"]])
def test_the_sets_for_a_symbolic_angle(assume):
    results = {
        s: formulas(angle="d", count=s, assume=assume).to_dict() for s in [*range(8), "most"]
    }
    general = formulas(angle="d", count="s", assume=assume).to_dict()["condition"]
    conditions = {s: sympy.parse_expr(x["condition"], evaluate=False) for s, x in results.items()}
    for angle in ["30deg", "150deg", "45deg", "130deg", "90deg"]:
        if all(holds(relation, {"d": angle}) for relation in assume):
            assert_are_the_sets(conditions, angle, {"d": angle})
            for s in (4, 5):
                assert_are_the_sets({s: general}, angle, {"d": angle, "s": str(s)})
            example = results["most"]["example"].replace("d", f"({angle})")
            axes = Axes.from_angle(angle)
            assert min_factors(example, axes) == axes.order


@pytest.mark.sampled
@pytest.mark.parametrize("rho", ["2", "-3/4", "0", "1", "-sqrt(3)"])
def test_the_papers_axes(rho):
    axes = Axes.from_rho(rho)
    most = formulas(count="most").to_dict()
    assert min_factors(most["example"].replace("rho", f"({rho})"), axes) == axes.order
    for target in ["Y", "X", "quat(1, 5, -2, 1)", "quat(1, 2, 3, 9)"]:
        needs_the_most = min_factors(target, axes) == axes.order
        assert holds(most["condition"], entries(target) | {"rho": rho}) == needs_the_most


@pytest.mark.sampled
@pytest.mark.parametrize("target", ["Rx(t)", "Ry(t)", "R([1, 1, 0], t)", "R1(t)*R2(pi)*R1(pi/2)"])
@pytest.mark.parametrize("angle", ["30deg", "135deg", "d"])
def test_the_sets_of_a_family(target, angle):
    conditions = {
        s: formulas(target, angle=angle, count=s).to_dict()["condition"] for s in range(7)
    }
    for d in [angle] if angle != "d" else ["pi/4", "5*pi/6", "pi/2"]:
        for t in ["0", "1/2", "pi/3", "acos(1/3)", "pi/2", "-2", "pi", "5*pi/3"]:
            count = min_factors(target.replace("t", f"({t})"), Axes.from_angle(d))
            inside = [s for s, x in conditions.items() if holds(x, {"t": t, "d": d})]
            assert inside == [s for s in conditions if s == count]


def test_the_most_for_a_family_has_a_sample_however_thin_its_set_is():
    assert formulas("Ry(t)", angle="40deg", count="most", assume="0 < t < 2").example is None
    thin = formulas("Ry(t + 1/9)", angle="89999/1000*deg", count="most", assume="0 < t < 4")
    assert min_factors(thin.example, Axes.from_angle("89999/1000*deg")) == thin.count == 4


def test_python_values():
    d = sympy.Symbol("d", positive=True)
    found = pickle.loads(pickle.dumps(formulas("Y", angle=d, count="most", assume=d < pi / 2)))
    inside = [bool(found.condition.subs(d, x)) for x in (pi / 3, pi / 4, Rational(2, 3))]
    assert (found.count, inside) == (None, [True, False, True])
    assert formulas(angle="60deg", count=5).condition is sympy.false
    assert formulas(angle="d", count="s", assume="s == 4").count == 4


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--count -1", "at least 0"),
        ("--count 2.5", "no name"),
        ("--count 3 --shape 121", "of all shapes"),
        ("--count d", "another name"),
    ],
)
def test_bad_input(cli, options, cause):
    status, _, error = cli("formulas", "--angle", "d", *options.split())
    assert status == 2 and cause in error
