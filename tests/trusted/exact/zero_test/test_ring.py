"""The ring of the zero test, against the numbers that its generators stand for."""

import random
from fractions import Fraction

import pytest
from oracle import mp

from symeuler._trusted.exact import ONE, rational, sqrt
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.exact.zero_test.ring import Kind, Regrain, Ring, constant

LOGARITHMS = [1j * mp.pi, mp.log(2), mp.mpc(0, 1), mp.log(1 + mp.sqrt(2))]


def new_ring(steps=10**7):
    """In e^{iπ}, 2, e^i and 1 + √2, with their twelfth roots."""
    ring = Ring(12, 16, Budget(steps))
    two = ring.generator(Kind.SURD, 2, rational(2), constant(2))
    ring.generator(Kind.PHASE, 1, ONE)
    base = ring.add(constant(1), ring.raised(two, 6))
    ring.generator(Kind.BASE, base.key(), 1 + sqrt(rational(2)), base)
    return ring


def value(ring, p):
    def monomial(m):
        return mp.exp(sum(LOGARITHMS[g.index] * units / ring.grain for g, units in ring.factors(m)))

    return sum(c * monomial(m) for m, c in p.terms.items()) / p.den


def element(ring, rng):
    terms = (
        ring.product(ring.raised(g, rng.randint(-20, 20)) for g in rng.sample(ring.generators, 2))
        for _ in range(3)
    )
    return ring.sum(term.scaled(Fraction(rng.randint(-9, 9), rng.randint(1, 5))) for term in terms)


@pytest.mark.parametrize("seed", range(25))
def test_arithmetic_agrees_with_the_numbers(seed):
    ring, rng = new_ring(), random.Random(seed)
    a, b = element(ring, rng), element(ring, rng)
    x, y = value(ring, a), value(ring, b)
    for ours, theirs in [
        (ring.add(a, b, -1), x - y),
        (ring.multiply(a, b), x * y),
        (ring.power(a, 3), x**3),
    ]:
        assert abs(value(ring, ours) - theirs) < mp.mpf(10) ** -400
    phase = ring.generators[2]
    parts = ring.by_exponent(a, phase).items()
    assert ring.sum(ring.multiply(ring.raised(phase, e), c) for e, c in parts).key() == a.key()


def test_whole_powers_of_roots_are_rewritten():
    ring = new_ring()
    unity, two, _, base = ring.generators
    assert ring.power(ring.raised(unity, 4), 3).key() == constant(-1).key()
    assert ring.power(ring.raised(two, 4), 6).key() == constant(4).key()
    assert ring.power(ring.raised(base, 6), 2).key() == base.base.key()


def test_it_asks_for_room_rather_than_overflow():
    ring = new_ring()
    with pytest.raises(Regrain) as finer:
        ring.units(Fraction(1, 5))
    assert finer.value.grain == 60
    with pytest.raises(Regrain):
        ring.power(ring.raised(ring.generators[2], 12), 2**14)
    with pytest.raises(Exhausted):
        (small := new_ring(2000)).power(element(small, random.Random(0)), 50)
