"""The least time for states, SU(2), signed turns and any length, against a numerical search."""

import json
import pickle
import random
import shlex

import numpy as np
import pytest
import sympy
from scipy.integrate import solve_ivp
from scipy.optimize import minimize

from symeuler import Axes, InputError, control, factor, verify

SYSTEM = "--drift z --control x"
TABLE = [
    (f"control --from z --to -z {SYSTEM} --bound 1/3", "14.20285424", 5),
    (f"control --from z --to -z {SYSTEM} --bound 2", "2.809925892", 2),
    (f"control --from z --to -z {SYSTEM} --values 0,1", "7.584475592", 3),
    (
        f"control --from [2,0,-1] --to [0,1,1] {SYSTEM} --values 0,1 --max-switches 3",
        "6.115655210",
        3,
    ),
    ("factor Ry(-pi) --angle 120deg --group su2", "7.900144282", 4),
    ("factor Rz(7) --angle 70deg --speeds 1,3 --group su2 --max-factors 4", "2.811209795", 2),
    ("factor Rz(10deg) --axis1 x --axis2 y --signed --max-factors 5", "1.649306752", 4),
    ("factor Ry(1) --angle 60deg --speeds 2,3 --signed --max-factors 5", "1.604810753", 4),
    ("factor --from z --to -z --angle 50deg --signed", "6.695121131", 3),
    (
        f"control --from [2,0,-1] --to [-2,0,-1] {SYSTEM} --bound 2 --max-switches oo",
        "2.531776925",
        3,
    ),
]


@pytest.mark.parametrize(("command", "time", "count"), TABLE)
def test_reference_times(cli, command, time, count):
    status, out, _ = cli(*shlex.split(command), "--quickest", "--digits", "10", "--format", "json")
    data = json.loads(out)
    steps = data.get("factors") or data["schedule"]
    assert (status, data["total_time_decimal"], len(steps)) == (0, time, count)
    assert verify(data).passed


def times(p, q):
    (a, b, c, d), (w, x, y, z) = p, q
    return np.array(
        [
            a * w - b * x - c * y - d * z,
            a * x + b * w + c * z - d * y,
            a * y + c * w + d * x - b * z,
            a * z + d * w + b * y - c * x,
        ]
    )


def conjugate(q):
    return q * [1, -1, -1, -1]


def evolution(velocities, durations):
    """The quaternion of a word. Its last factor acts first."""
    whole = np.array([1.0, 0, 0, 0])
    for velocity, duration in zip(velocities, durations, strict=True):
        speed = np.linalg.norm(velocity)
        half = speed * duration / 2
        whole = times(whole, [np.cos(half), *(np.sin(half) * velocity / speed)])
    return whole


class Goal:
    """A random goal. `offsets` are 0 where a quaternion makes it or its opposite."""

    def __init__(self, kind, rng):
        self.kind = kind
        numbers = [rng.randint(-5, 5) or 1 for _ in range(6)]
        if kind == "states":
            self.options = {"from_": numbers[:3], "to": numbers[3:]}
        else:
            self.options = {"target": f"quat{tuple(numbers[:4])}", "group": kind}
        self.start, self.end, self.quaternion = (
            np.array(part) / np.linalg.norm(part)
            for part in (numbers[:3], numbers[3:], numbers[:4])
        )
        self.across = np.linalg.svd([self.end])[2][1:]

    def overlap_and_offsets(self, q):
        if self.kind == "states":
            image = times(times(q, [0, *self.start]), conjugate(q))[1:]
            return image @ self.end, self.across @ image
        w, *rest = times(conjugate(self.quaternion), q)
        return abs(w) if self.kind == "so3" else w, np.array(rest)

    def is_made_by(self, q):
        overlap, offsets = self.overlap_and_offsets(q)
        return overlap > 0 and np.abs(offsets).max() < 1e-11


def searched(goal, words, rng):
    """The least time that SLSQP finds, from one random start for each list of velocities."""
    best = np.inf
    for word in words:
        periods = 2 * np.pi / np.linalg.norm(word, axis=1)
        found = minimize(
            np.sum,
            [rng.uniform(0, 0.8 * period) for period in periods],
            jac=np.ones_like,
            method="SLSQP",
            bounds=[(0, 2 * period) for period in periods],
            constraints={
                "type": "eq",
                "fun": lambda t, word=word: goal.overlap_and_offsets(evolution(word, t))[1],
            },
            options={"ftol": 1e-12, "maxiter": 40},
        )
        if goal.is_made_by(evolution(word, found.x)):
            best = min(best, found.fun)
    return best


def seeds(count):
    return [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, count))]


@pytest.mark.parametrize("seed", seeds(4))
@pytest.mark.parametrize("signed", [False, True])
@pytest.mark.parametrize("kind", ["so3", "su2", "states"])
def test_no_numerical_search_beats_a_word(kind, signed, seed):
    rng = random.Random(f"{kind}{signed}{seed}")
    goal = Goal(kind, rng)
    angle = ["120deg", "70deg", "90deg", "110deg"][seed]
    axes = Axes.from_angle(angle, speeds=["2,3", "1,1", "3,1", "1,2"][seed])
    length = 4 + seed % 3
    word = factor(axes=axes, **goal.options, signed=signed, quickest=True, max_factors=length)
    vectors = np.array(axes.vectors, float).reshape(2, 3)
    durations = np.array(word.times(), float)
    assert goal.is_made_by(evolution([vectors[turn.axis - 1] for turn in word.factors], durations))
    assert verify(word.to_json()).passed
    words = []
    for left in range(12 + 18 * (seed > 0)):
        senses = [rng.choice([1, -1]) if signed else 1 for _ in range(length)]
        words.append([sense * vectors[(left + k) % 2] for k, sense in enumerate(senses)])
    assert np.abs(durations).sum() - 1e-6 < searched(goal, words, rng) < np.inf


@pytest.mark.parametrize("seed", seeds(4))
@pytest.mark.parametrize("kind", ["so3", "su2", "states"])
def test_no_control_within_the_bound_beats_the_least_time(kind, seed):
    rng = random.Random(f"{kind}{seed}")
    goal = Goal(kind, rng)
    low, high = [(-2, 2), (-1, 1), (-1, 3), (0, 9)][seed]
    drift = np.array([seed % 2, 0, 2])
    plan = control(
        **goal.options,
        drift=drift,
        control="x",
        bound=(low, high),
        quickest=True,
        max_switches="oo",
    )
    assert plan.to_dict()["least_time"] and verify(plan.to_json()).passed

    def velocity(u):
        return drift + np.array([float(u), 0, 0])

    durations = np.array(plan.durations(), float)
    assert goal.is_made_by(evolution([velocity(s.u) for s in plan.schedule][::-1], durations[::-1]))
    words = []
    for _ in range(12 + 18 * (seed > 0)):
        values = [low, high, low, high, max(low, -drift[0]), rng.uniform(low, high)]
        words.append([velocity(u) for u in rng.sample(values, 6)])
    assert durations.sum() - 1e-6 < searched(goal, words, rng) < np.inf


@pytest.mark.parametrize(("bound", "values"), [("2", 3), ("51/100", 3), ("1/2", 2), ("1/3", 2)])
def test_a_schedule_reaches_its_state_and_turns_bang_bang_at_a_half(bound, values):
    start, end = np.array([2, 0, -1]), np.array([-2, 0, -1])
    plan = control(
        from_=start,
        to=end,
        drift="z",
        control="x",
        bound=bound,
        quickest=True,
        max_switches=sympy.oo,
    )
    state = start
    for step in plan.schedule:
        velocity = [float(step.u), 0, 1]
        span = (0, float(step.duration))
        run = solve_ivp(
            lambda _, x, w=velocity: np.cross(w, x), span, state, rtol=1e-11, atol=1e-12
        )
        state = run.y[:, -1]
    assert np.allclose(state, end, atol=1e-8) and len(plan.values) == values
    text = " ".join(plan.text().split())
    assert "the least time" in text and "argued on paper" in text
    assert pickle.loads(pickle.dumps(plan)) == plan


def test_a_tolerance_goes_with_a_limit_on_the_search():
    options = {"drift": "z", "control": "x", "bound": 2, "quickest": True, "max_switches": 4}
    near = control("R([2,0,1], 1)*Rz(1/1000)", **options, tolerance="1/100")
    assert near.switches == 0 and verify(near).passed


@pytest.mark.parametrize("goal", [{"target": "Y"}, {"from_": "z", "to": "-z"}])
@pytest.mark.parametrize("signed", [False, True])
def test_a_goal_on_a_boundary_takes_inner_half_turns(goal, signed):
    word = factor(axes=Axes.from_angle("45deg"), **goal, signed=signed, quickest=True, all=True)
    assert {turn.angle for turn in word.factors[1:-1]} == {sympy.pi} and verify(word).passed


def test_noise_does_not_hide_a_singular_arc():
    options = {"drift": "z", "control": "x", "bound": 10, "quickest": True, "max_switches": "oo"}
    exact = control(from_="[1,0,0]", to="[20,1,0]", **options)
    noisy = control(from_=[1, 0, 1e-17], to=[20, 1, 1e-17], **options)
    assert float(sum(noisy.durations())) < float(exact.total_time) + 1e-7
    assert verify(noisy).passed and verify(exact.factorisation).passed


def test_the_least_time_is_claimed_only_as_far_as_the_search_went(monkeypatch):
    monkeypatch.setattr("symeuler._trusted.limits.QUICKEST", 5)
    plan = control(
        "Ry(3)*Rz(3)", drift="z", control="x", bound=2, quickest=True, max_switches=np.inf
    )
    data = plan.to_dict()
    assert (data["least_time"], data["searched_switches"]) == (False, 4)
    assert "the least time" not in " ".join(plan.text().split()) and verify(plan).passed


@pytest.mark.parametrize(
    "options",
    [{"bound": 1}, {"values": "1,-1", "quickest": True}, {"bound": 1, "max_switches": "x"}],
)
def test_any_number_of_switches_needs_a_bound_and_quickest(options):
    with pytest.raises(InputError, match=r"--quickest and --bound|or oo"):
        control("H", drift="z", control="x", **{"max_switches": "oo"} | options)


def test_a_bound_keeps_its_values_and_says_when_the_ends_are_quicker():
    plan = control(from_="z", to="-z", drift="z", control="x", bound=2, digits=4)
    data = plan.to_dict()
    assert (data["values"], data["total_time_decimal"]) == (["2", "-1/2"], "4.215")
    assert data["quicker_ends"] == {"switches": 1, "total_time_decimal": "2.810"}
    assert "ends are quicker" in data["choice"]
    for bound in (1, 2):  # the ends are the values, or they are slower
        plan = control("R([-1,0,2], 1)", drift="z", control="x", bound=bound)
        assert "quicker_ends" not in plan.to_dict() and "are quicker" not in plan.text()


@pytest.mark.parametrize(
    ("target", "options", "word"),
    [
        ("-I", {}, [(2, 2 * sympy.pi)]),
        ("-I", {"signed": True, "max_factors": 4}, [(2, 2 * sympy.pi)]),
        ("-Rz(1)", {}, [(1, 1 + 2 * sympy.pi)]),
        ("-Rz(1)", {"max_factors": 2}, [(2, 2 * sympy.pi), (1, 1)]),
        ("-Rz(3)", {"signed": True, "max_factors": 2}, [(1, 3 - 2 * sympy.pi)]),
    ],
)
def test_the_sign_is_mended_where_that_is_quickest(target, options, word):
    found = factor(target, Axes("z", "x", speeds="1,3"), group="su2", quickest=True, **options)
    assert [(turn.axis, turn.angle) for turn in found.factors] == word and verify(found).passed


@pytest.mark.slow
def test_words_of_different_polygons_tie_at_one_root():
    axes = Axes.from_angle("30deg")
    word = factor("Y", axes, quickest=True, signed=True, group="su2", max_factors=8, all=True)
    assert word.count == 8 and len(word.solutions) > 2 and verify(word).passed


@pytest.mark.parametrize(
    ("asked", "angle", "speeds"),
    [
        ({"target": "quat(-1,-3,-2,1)", "signed": True}, "1", "1,1"),  # one word from several roots
        ({"from_": "[-3,-1,1]", "to": "[1,-3,-1]"}, "1", "3,1"),  # two twists cancel
        ({"from_": "y", "to": "-y", "signed": True}, "60deg", "1,1"),  # both are right angles
        ({"target": "Rz(1)*R2(2)", "signed": True}, "60deg", "1,2"),  # θ = δ, and a leg is 0
        ({"target": "H*S", "signed": True, "group": "su2"}, "90deg", "1,1"),  # one kind of switch
        ({"from_": [0.6, 0, 0.8], "to": [-0.1, 0.7, -0.8], "signed": True}, "50deg", "1,1"),
    ],
)
def test_ties_and_repeated_roots_are_decided(asked, angle, speeds):
    axes = Axes.from_angle(angle, speeds=speeds)
    word = factor(axes=axes, **asked, quickest=True, max_factors=4, all=True)
    spans = [float(sum(map(abs, solution.times()))) for solution in word.solutions]
    assert spans == pytest.approx([spans[0]] * len(spans)) and verify(word.to_json()).passed
    assert spans[0] <= sum(map(abs, factor(axes=axes, **asked).times())) + 1e-12
