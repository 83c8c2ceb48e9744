import pickle
from collections import Counter

import flint
import numpy as np
import pytest
import sympy
from families import at_point
from oracle import mp, value
from scipy.spatial.transform import Rotation

from symeuler import Axes, InputError, sequences, shares, sign

TABLE = {
    "60deg": (["0.9092083800", "0.0907916200"], "3.0907916200"),
    "45deg": (["0.6532178224", "0.2982247913", "0.0485573863"], "3.3953395640"),
    "90deg": (["1"], "3"),
}


@pytest.mark.parametrize("angle", TABLE)
def test_shares_agree_with_the_reference_values(angle):
    found, (expected, mean) = shares(Axes.from_angle(angle)), TABLE[angle]
    rows = found.to_dict()["shares"]
    for row, share, exact in zip(rows, expected, found.shares.values(), strict=True):
        assert sign(f"abs({row['share']} - {share}) - 10^-10") < 0
        assert abs(exact.evalf(20) - float(row["share_decimal"])) < 1e-14
    assert abs(found.mean() - float(mean)) < 1e-10


@pytest.mark.parametrize("degrees", [17, 50, 100, 155])
def test_shares_agree_with_monte_carlo(degrees):
    between, matrices = np.radians(degrees), Rotation.random(200_000, rng=degrees).as_matrix()
    delta, axes = min(between, np.pi - between), ([0, 0, 1], [np.sin(between), 0, np.cos(between)])
    counts = []
    for u in axes:
        for v in axes:
            theta = np.arccos(matrices @ v @ u)
            start, distance = (1, theta) if u is v else (2, abs(theta - between))
            counts.append(start + 2 * np.ceil(distance / (2 * delta)))
    seen = Counter(np.min(counts, axis=0))
    rows = shares(Axes.from_angle(f"{degrees}deg")).to_dict()["shares"]
    assert set(seen) <= {row["count"] for row in rows}
    for row in rows:
        assert abs(seen[row["count"]] / 200_000 - float(row["share_decimal"])) < 0.005


def test_many_counts_are_abridged_and_too_many_are_refused():
    found = shares(Axes.from_rho(30), digits=8).to_dict()
    assert found["abridged"] and len(found["shares"]) < 40 < found["order"]
    assert abs(float(found["mean_decimal"]) - found["order"] / 2) < 2
    with pytest.raises(InputError, match="limit"):
        shares(Axes.from_rho(10**6))


@pytest.mark.parametrize("x", ["-1", "-99/100", "-5/8", "1/1000000", "1/2", "5/8", "999/1000", "1"])
def test_the_dilogarithm_against_arb(x):
    with flint.ctx.workprec(400):
        true = flint.acb(flint.fmpq(x)).polylog(2).real.str(100, radius=False)
    assert sign(f"abs(polylog(2, {x}) - ({true})) - 10^-95") < 0


# A symbolic angle


@pytest.mark.sampled
@pytest.mark.parametrize(
    "angle", ["pi/3", "pi/4", "5*pi/18", "2*pi/3", "1/3", "5/2", "pi/2", "3/2"]
)
def test_the_law_agrees_with_the_shares_at_a_number(angle):
    law = shares(angle="d").to_dict()["survival"]
    fixed = shares(Axes.from_angle(angle), digits=30).to_dict()
    left = mp.mpf(1)
    for entry in [*fixed["shares"], {"count": fixed["order"] + 3, "share_decimal": 0}]:
        left -= mp.mpf(entry["share_decimal"])
        assert abs(at_point(law, {"d": angle, "s": entry["count"]}) - left) < 1e-25


@pytest.mark.parametrize(
    ("axes", "assume", "points"),
    [
        ("angle", "pi/3 <= d < pi/2", ["pi/3", "5/4"]),
        ("angle", "2*pi/3 < d <= 3*pi/4", ["3*pi/4", "9/4"]),
        ("angle", "d == pi/5", ["pi/5"]),
        ("rho", "1 < d < 4/3", ["5/4"]),
    ],
)
def test_assumptions_that_settle_the_order_give_each_share(axes, assume, points):
    data = shares(**{axes: "d"}, assume=assume).to_dict()
    for d in points:
        fixed = shares(**{axes: d}, digits=30).to_dict()
        assert abs(at_point(data["mean"], {"d": d}) - mp.mpf(fixed["mean_decimal"])) < 1e-25
        for ours, theirs in zip(data["shares"], fixed["shares"], strict=True):
            assert abs(at_point(ours["share"], {"d": d}) - mp.mpf(theirs["share_decimal"])) < 1e-25


def test_the_mean_for_small_angles_is_checked_and_says_that_it_is_not_proved():
    result = shares(angle="d", assume="d < 1")
    data = result.to_dict()
    assert data["order"] is None and "shares" not in data
    assert "not proved" in data["mean_series_status"] and "not proved" in result.text()
    for n in (10, 40, 160):
        mean = mp.mpf(str(shares(Axes.from_angle(f"1/{n}"), digits=25).mean()))
        error = (mean - value(data["mean_series"], d=mp.mpf(1) / n)) * n**2
        assert 0.50 < error < 0.512  # so it is O(d²), and the logarithm's weight is right


def test_the_law_in_the_callers_symbol():
    d = sympy.Symbol("d", positive=True)
    result = pickle.loads(
        pickle.dumps(shares(angle=d, assume=[sympy.pi / 3 <= d, d < sympy.pi / 2]))
    )
    point = {d: sympy.pi / 3, result.count: 3}
    assert abs(result.survival.subs(point).evalf() - 0.0907916199564) < 1e-12
    assert abs(result.mean().subs(point).evalf() - 3.0907916199564) < 1e-12
    assert result.mean_series.getO() == sympy.Order(d**2) and list(result.shares) == [3, 4]


def test_numbers_take_no_assumptions(cli):
    status, _, error = cli("shares", "--angle", "1", "--assume", "d > 0")
    assert status == 2 and "nothing to assume" in error


@pytest.mark.parametrize("angle", ["1/3", "3 - 1/5"])
def test_the_sequences_in_a_symbolic_angle(angle):
    ours = sequences(angle="d", terms=5).to_dict()
    theirs = sequences(angle=angle).to_dict()
    for name in ("z", "f"):
        for formula, term in zip(ours[name], theirs[name], strict=False):
            assert abs(value(formula, d=value(angle)) - value(term)) < 1e-100
    assert abs(value(ours["rho"], d=value(angle)) - value(theirs["rho"])) < 1e-100
