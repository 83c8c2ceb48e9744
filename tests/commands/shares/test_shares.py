from collections import Counter

import flint
import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from symeuler import Axes, InputError, shares, sign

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
