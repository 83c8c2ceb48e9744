"""Every function taken from mpmath, held against FLINT's arb, which shares no code with it."""

import random

import flint
import pytest

from symeuler import sign
from symeuler._trusted.exact import ball

FUNCTIONS = {
    "log": (ball.log, flint.arb.log),
    "exp": (ball.exp, flint.arb.exp),
    "cos": (lambda a, bits: ball.cos_sin(a, bits)[0], flint.arb.cos),
    "sin": (lambda a, bits: ball.cos_sin(a, bits)[1], flint.arb.sin),
    "atan": (lambda a, bits: ball.atan2(a, ball.ONE, ball.sign(a), bits), flint.arb.atan),
    "acos": (ball.acos, flint.arb.acos),
    "root": (lambda a, bits: ball.power(a, 2, 7, bits), lambda x: x.root(7) ** 2),
}
# mpmath changes its method at about 400, 600, 2,500 and 3,000 bits.
PRECISIONS = [40, 80, 240, 380, 590, 720, 2490, 3100]


def special_points():
    """Where a library reduces its argument, switches its method, or cancels."""
    pi, one = flint.arb.pi(), flint.arb(1)
    powers = [one * 2.0**k for k in (-300, -40, -9, -3, -2, -1, 0, 1, 2, 3, 9, 30)]
    turns = [pi * k / 4 for k in (1, 2, 3, 4, 6, 8, 4 * 10**6)]
    return [*powers, *turns, one.exp(), (2 * one).log(), (2 * one).sqrt(), one * 3 / 4, one / 3]


def as_arb(m, e):
    return flint.arb(flint.arf((m, e)))


def assert_holds(enclosure, true, case):
    m, r, e = enclosure
    assert as_arb(m - r, e) <= true <= as_arb(m + r, e), case


@pytest.mark.parametrize("bits", PRECISIONS)
@pytest.mark.parametrize("name", FUNCTIONS)
@pytest.mark.sampled
def test_at_and_beside_special_points_with_arguments_of_any_length(name, bits):
    function, reference = FUNCTIONS[name]
    rng, checked = random.Random(f"{name} {bits}"), 0
    with flint.ctx.workprec(6 * bits + 1000):
        for point in special_points():
            for length in (8, bits - 1, bits + 25, 2 * bits + 50, 4 * bits):
                m, e = map(int, point.mid().man_exp())
                cut = m.bit_length() - length
                m, e = m >> cut if cut > 0 else m << -cut, e + cut
                for step in (0, 1, -1, rng.getrandbits(length // 2)):
                    side = 1 if name in ("log", "root") else rng.choice([1, -1])
                    x = as_arb(side * (m + step), e)
                    if name == "acos" and not abs(x) < 1:
                        continue
                    enclosure = function((side * (m + step), 0, e), bits)
                    assert_holds(enclosure, reference(x), (side * (m + step), e))
                    checked += ball.sign(enclosure) != 0
    assert checked > 100


@pytest.mark.parametrize("bits", PRECISIONS)
def test_pi(bits):
    with flint.ctx.workprec(2 * bits):
        assert_holds(ball.pi(bits), flint.arb.pi(), bits)
    assert ball.pi(bits)[1] <= 2


@pytest.mark.parametrize("small", ["exp(-100)", "exp(-1000)", "sin(1)/10^60"])
def test_a_logarithm_of_a_number_cached_at_a_higher_precision(small):
    assert sign(f"Subs(log(a) + sqrt(a - 1/4), [a], [1/4 + {small}])") == -1
