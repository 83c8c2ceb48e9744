import random

import pytest
from oracle import mp

from symeuler._trusted.exact import ball


def ends(b):
    m, r, e = b
    return mp.ldexp(m - r, e), mp.ldexp(m + r, e)


def random_ball(rng, positive=False):
    m = rng.getrandbits(rng.choice([1, 5, 30, 90])) + 1
    r = rng.choice([0, 0, min(1, m - 1), m // 1000, m // 3])
    e = -m.bit_length() + rng.choice([-300, -20, -1, 0, 1, 4])
    return (m if positive else rng.choice([m, -m])), r, e


CASES = {
    "add": (ball.add, lambda a, b: a + b, 2, False),
    "subtract": (ball.subtract, lambda a, b: a - b, 2, False),
    "multiply": (ball.multiply, lambda a, b: a * b, 2, False),
    "divide": (ball.divide, lambda a, b: a / b, 2, False),
    "atan2": (lambda y, x, bits: ball.atan2(y, x, ball.sign(y), bits), mp.atan2, 2, False),
    "sqrt": (ball.sqrt, mp.sqrt, 1, True),
    "log": (ball.log, mp.log, 1, True),
    "exp": (ball.exp, mp.exp, 1, False),
    "cos": (lambda a, bits: ball.cos_sin(a, bits)[0], mp.cos, 1, False),
    "sin": (lambda a, bits: ball.cos_sin(a, bits)[1], mp.sin, 1, False),
    "cube root": (lambda a, bits: ball.power(a, 1, 3, bits), mp.cbrt, 1, True),
    "power": (lambda a, bits: ball.power(a, -5, 1, bits), lambda a: a**-5, 1, False),
}


@pytest.mark.parametrize("name", CASES)
def test_a_result_holds_the_value_at_the_ends_of_its_arguments(name):
    function, reference, arity, positive = CASES[name]
    rng, checked = random.Random(name), 0
    for _ in range(400):
        args = [random_ball(rng, positive) for _ in range(arity)]
        try:
            low, high = ends(function(*args, rng.choice([10, 53, 80])))
        except ball.Unbounded:
            continue
        assert low <= reference(*(rng.choice(ends(a)) for a in args)) <= high, args
        checked += 1
    assert checked > 250


def test_the_root_of_a_ball_across_zero_is_finite():
    low, high = ends(ball.sqrt((1, 3, -40), 53))
    assert low <= 0 and mp.sqrt(mp.ldexp(4, -40)) <= high < 1e-5


@pytest.mark.parametrize("side", [1, -1])
def test_atan2_keeps_to_its_side_of_the_branch_cut(side):
    low, high = ends(ball.atan2((0, 1, -80), (-1, 0, 0), side, 80))
    assert low <= side * mp.pi <= high < low + 1e-20


def test_a_divisor_that_may_be_zero_is_unbounded():
    with pytest.raises(ball.Unbounded):
        ball.divide(ball.ONE, (1, 1, 0), 53)
