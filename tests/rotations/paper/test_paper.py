import pickle

import pytest
import strategies
import sympy
from hypothesis import given, settings
from oracle import mp, value
from sympy import Rational as Q

from symeuler import Axes, InputError, min_factors, paper, sequences
from symeuler.paper import MIN, S12, S13, S23, O, beta, canonical_frame, f, k, kbar, rho, z


@settings(max_examples=150)
@given(strategies.problems())
def test_the_papers_route_gives_the_frame_free_count(problem):
    axes, text, _, _ = problem
    assert MIN(text, axes) == max(1, min_factors(text, axes))


@pytest.mark.parametrize("r", ["150", "-10^9"])
@pytest.mark.parametrize("text", ["X", "H", "R1(2)*(R2(pi)*R1(pi))^40*R2(3)"])
def test_the_routes_agree_far_along_the_sequences(r, text):
    assert MIN(text, r) == min_factors(text, Axes.from_rho(r))


def test_the_order_function_as_written():
    assert [O(text, 2) for text in ("I", "R1(1)", "R2(1)*R1(1)", "R1(1)*R2(1)", "R2(1)")] == [
        1,
        1,
        2,
        3,
        2,
    ]


def test_the_sequences_at_two():
    result = sequences(Axes.from_rho(2))
    assert result.kbar == kbar.subs(rho, 2) == 3
    assert result.z == (-1, Q(-3, 5), Q(7, 25), Q(117, 125), Q(527, 625))
    assert result.f == (-1, Q(-1, 5), Q(19, 25), Q(139, 125))
    assert result.z == tuple(z(k).subs({k: n, rho: 2}) for n in range(5))
    assert z(5, 2) == z(5).doit().subs(rho, 2) == Q(117, 125)  # past the closed form's range


@pytest.mark.parametrize(
    "r", ["1/3", "-7", "sqrt(3)", "1 + sqrt(2)", "pi", "cos(1/10)/sin(1/10)", "130"]
)
def test_every_term_meets_the_recurrences(r):
    data, size = sequences(rho=r).to_dict(), abs(value(r))
    zs, fs = ([value(x) for x in data[name]] for name in "zf")
    assert (len(zs), len(fs)) == (data["kbar"] + 2, data["kbar"] + 1)
    assert (
        fs[-2] < 1 <= fs[-1] + mp.mpf(10) ** -400
        and abs(mp.cos(value(data["beta"])) + zs[1]) < 1e-300
    )
    for a, b, height in zip(zs, zs[1:], fs, strict=False):
        assert abs(mp.sqrt(1 - a * a) / size + a - height) < 1e-200
        assert abs(2 * size**2 / (1 + size**2) * height - a - b) < 1e-200


def test_formulas_in_rho_match_the_numbers():
    formulas, numbers = sequences(rho=rho, terms=9), sequences(rho=-11, terms=9)
    assert [x.subs(rho, -11) for x in formulas.z + formulas.f] == list(numbers.z + numbers.f)


def test_perpendicular_axes_and_too_many_terms():
    data = sequences(rho=0).to_dict()
    assert (data["z"], data["f"], data["kbar"], data["beta"]) == (["-1", "1"], [], 0, "pi")
    with pytest.raises(InputError, match="--terms"):
        sequences(rho="10^9")
    assert len(sequences(rho="10^9", terms=3).z) == 3


def test_the_objects_typeset_compute_and_pickle():
    assert sympy.latex(sympy.Eq(z(k + 1) ** 2, k * beta)) == r"z_{k + 1}^{2} = k \beta"
    assert sympy.simplify(z(1) - (1 - rho**2) / (1 + rho**2)).equals(0)
    assert beta.subs(rho, sympy.sqrt(3)) == sympy.pi / 3
    assert kbar.subs(rho, 1 + sympy.sqrt(2)) == 3
    assert pickle.loads(pickle.dumps(f(k) + kbar)) == f(k) + kbar
    assert all(hasattr(paper, name) for name in paper.__all__)


def test_any_pair_reduces_to_the_canonical_one():
    first, second = S12 + 2 * S13 - 2 * S23, 3 * S13 + 4 * S23
    T, r, lambda1, d = canonical_frame(first, second)
    for difference in (
        T * T.T - sympy.eye(3),
        T * first * T.T - lambda1 * S12,
        T * second * T.T - d * (r * S12 + S23),
        sympy.Matrix([T.det() - 1]),
    ):
        assert difference.expand() == sympy.zeros(*difference.shape)
