"""Enclosures and derivatives agree with mpmath at a far higher precision. The runs are seeded."""

import random
from fractions import Fraction

import mpmath
import pytest

from symeuler._trusted.exact import ball
from symeuler._trusted.kernel.calculus import derivative, smoothness
from symeuler._trusted.kernel.enclosures import Enclosure, Intervals
from symeuler._trusted.kernel.evaluation import Undefined
from symeuler._trusted.kernel.terms import FUNCTIONS, apply, variable

MP = mpmath.MPContext()
MP.dps = 200
REFERENCE = {
    "inv": lambda u: 1 / u,
    "cbrt": lambda u: MP.sign(u) * MP.cbrt(abs(u)),
    "abs": abs,
}
DIFFERENTIABLE = [name for name in FUNCTIONS if name not in ("cbrt", "sign", "floor")]
CENTRES = (0, 0, 1, -1, 2, -3, Fraction(1, 4), Fraction(-2, 3), Fraction(355, 226), 1000)
WIDTHS = (0, 0, Fraction(1, 2**200), Fraction(1, 10**30), Fraction(1, 1000), Fraction(1, 3), 1, 7)
x = variable("x")
[X] = x.atoms


def number(q):
    return MP.mpf(q.numerator) / q.denominator


def reference(term, at):
    """Return mpmath's value of a term in x, or raise ArithmeticError if it has no real one."""
    total = MP.zero
    for monomial, coefficient in term.terms.items():
        product = number(coefficient)
        for atom in monomial:
            if atom.variable:
                product *= at
            else:
                function = REFERENCE.get(atom.name) or getattr(MP, atom.name)
                product *= function(reference(atom.args[0], at))
        total += product
    if not isinstance(total, MP.mpf) or not MP.isfinite(total):
        raise ArithmeticError
    return total


def random_term(rng, names, depth):
    if depth == 0:
        return rng.choice([x, -x, x * x, x * Fraction(1, 3), 1 - x])
    term = apply(rng.choice(names), random_term(rng, names, depth - 1))
    return term * rng.choice([1, -2, x, term]) + rng.choice([0, 1, x])


def points_checked(term, rng):
    """Check an enclosure on a random interval, and return the number of points checked."""
    centre = Fraction(rng.choice(CENTRES))
    low = centre - rng.choice(WIDTHS)
    high = centre + rng.choice(WIDTHS)
    try:
        m, r, e = Intervals({"x": Enclosure.between(low, high)}).value(term).ball
    except Undefined:
        return 0
    count = 0
    for point in (low, centre, high, low + (high - low) * Fraction(rng.randint(1, 63), 64)):
        try:
            value = reference(term, number(point))
        except ArithmeticError:
            continue
        assert MP.ldexp(m - r, e) <= value <= MP.ldexp(m + r, e), (term, low, high, point)
        count += 1
    return count


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_is_enclosed_on_wide_and_on_degenerate_intervals(name):
    rng = random.Random(name)
    assert sum(points_checked(apply(name, x), rng) for _ in range(150)) >= 100


def test_a_nested_term_is_enclosed():
    rng = random.Random(0)
    assert sum(points_checked(random_term(rng, FUNCTIONS, 2), rng) for _ in range(400)) >= 500


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_enclosure_at_a_point_is_narrow(name):
    low, high = ball.ends(Intervals({"x": Enclosure.of(Fraction(1, 3))}).value(apply(name, x)).ball)
    assert high - low < Fraction(1, 10**45)


def is_smooth(term, at):
    """Say whether the conditions hold at the point, with room for a difference quotient."""
    try:
        for condition in smoothness(term, X):
            value = reference(condition.poly, at)
            if abs(value) < 1e-9 or not condition.holds_for_sign(MP.sign(value)):
                return False
    except ArithmeticError:
        return False
    return True


def test_derivatives_agree_with_difference_quotients_where_their_conditions_hold():
    rng = random.Random(0)
    step = MP.mpf(10) ** -70
    compared = 0
    for _ in range(200):
        term = random_term(rng, DIFFERENTIABLE, rng.randint(1, 2))
        at = number(Fraction(rng.randint(-20, 20), 17))
        if not is_smooth(term, at):
            continue
        for _ in range(2):
            quotient = (reference(term, at + step) - reference(term, at - step)) / (2 * step)
            term = derivative(term, X)
            assert MP.almosteq(reference(term, at), quotient, 1e-90, 1e-90), (term, at)
        compared += 1
    assert compared >= 80
