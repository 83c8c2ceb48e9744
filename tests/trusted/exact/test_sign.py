import pickle
import random

import flint
import pytest
import sympy
from oracle import mp, value
from places import ROOT

from symeuler import InputError, Undecided, sign, work_limit
from symeuler._trusted.exact import ONE, cos, rational
from symeuler._trusted.exact import sign as sign_of
from symeuler._trusted.exact.zero_test.cyclotomic import roots_of_unity_cancel

LINES = (ROOT / "benchmarks" / "hard_signs.txt").read_text().splitlines()
HARD = [(line.split(" ", 1)[1], int(line.split()[0])) for line in LINES if line[0] != "#"]
MORE_ZEROS = [
    "cos(10^9*atan(1/7))^2 + sin(10^9*atan(1/7))^2 - 1",
    "cos(10^6*atan2(1, 1000)) - cos(10^6*acos(1000/sqrt(1000001)))",
    "cos(pi/1000000007)^2 - (1 + cos(2*pi/1000000007))/2",
    "sin(1 + 10^-200) - sin(1)*cos(10^-200) - cos(1)*sin(10^-200)",
    "cos(sqrt(3 + 2*sqrt(2))) - cos(1 + sqrt(2))",
    "(atan(1/2) + atan(1/3))^2 - pi^2/16",
    "sqrt(2)*(atan(1/2) + atan(1/3) - pi/4) + sqrt(3)*(atan(2) + atan(1/2) - pi/2)",
    "cos(acos(cos(1))/7) - cos(1/7)",
    "log(6) - log(2) - log(3)",
    "log(8)/log(2) - 3",
    "sqrt(2)^sqrt(2) - 2^(sqrt(2)/2)",
    "log(3 + 2*sqrt(2)) - 2*log(1 + sqrt(2))",
    "exp(1)^2 - exp(2)",
    "2^sqrt(2)*3^sqrt(2) - 6^sqrt(2)",
    "exp(log(2)/3) - cbrt(2)",
    "cbrt(-8) + 2",
    "(1 + sqrt(2))^(1/5)*(sqrt(2) - 1)^(1/5) - 1",
    "CRootOf(x^3 - 3*x - 1, 2) - 2*cos(pi/9)",
    "CRootOf(x^4 - 10*x^2 + 1, 3) - sqrt(2) - sqrt(3)",
    "CRootOf(x^5 - x - 1, 0)^5 - CRootOf(x^5 - x - 1, 0) - 1",
    "CRootOf((x - 1)^2*(x^2 - 2), 2) - 1",
    "atan2(sqrt(2)*sqrt(3) - sqrt(6), -1) - pi",
    "abs(cos(2)) + cos(2)",
    "cos(cos(1))^2 + sin(cos(1))^2 - 1",
    "sqrt(1000003*1000033) - sqrt(1000003)*sqrt(1000033)",
    "10^50000*10^-50000 - 1",
]


@pytest.mark.parametrize(("text", "expected"), HARD)
def test_hard_cases(text, expected):
    assert sign(text) == expected
    with mp.workdps(1200):
        assert mp.sign(mp.chop(value(text), mp.mpf(10) ** -1100)) == expected


@pytest.mark.parametrize("text", [t for t, s in HARD if s == 0] + MORE_ZEROS)
def test_a_zero_is_told_from_its_near_misses(text):
    assert sign(text) == 0
    assert sign(f"{text} + 10^-700") == 1
    assert sign(f"{text} - 10^-60") == -1


def test_a_conjugate_that_vanishes_is_not_taken_for_a_zero():
    # The norm of each is 0, or nearly; the number itself is tiny but not 0.
    assert sign("10^-100*(sqrt(3 + 2*sqrt(2)) + 1 + sqrt(2))") == 1
    assert sign("10^-100*(sqrt(3 + 2*sqrt(2)) + 1 + sqrt(2)) + sqrt(2)*sqrt(3) - sqrt(6)") == 1
    assert sign("(CRootOf(x^3 - 3*x - 1, 1) - 2*cos(pi/9))*10^-100 + sin(1)^2 + cos(1)^2 - 1") == -1
    assert sign("(4*atan(1/5) - atan(1/239) + 3*pi/4)*10^-100 + sin(1)^2 + cos(1)^2 - 1") == 1


def test_what_cannot_be_settled_is_undecided_and_more_work_settles_it():
    text = "sin(1)^2 + cos(1)^2 - 1 + sin(10^-30000)"
    with pytest.raises(Undecided, match="work limit"):
        sign(text)
    with work_limit(30):
        assert sign(text) == 1


def random_pair(rng, depth):
    """A random number as text, and as a ball of FLINT's."""
    if depth == 0:
        n, d = rng.randint(1, 7), rng.randint(1, 7)
        if rng.random() < 0.4:
            return f"({n}*pi/{d})", flint.arb.pi() * n / d
        return f"({n}/{d})", flint.arb(n) / d
    (a, x), (b, y) = random_pair(rng, depth - 1), random_pair(rng, rng.randrange(depth))
    return rng.choice([
        (f"({a} + {b})", x + y), (f"({a} - {b})", x - y), (f"({a}*{b})", x * y),
        (f"({a}/(1 + {b}^2))", x / (1 + y * y)), (f"sqrt(1 + {a}^2)", (1 + x * x).sqrt()),
        (f"cbrt(2 + {a}^2)", (2 + x * x).root(3)), (f"cos({a})", x.cos()), (f"sin({a})", x.sin()),
        (f"atan({a})", x.atan()),
    ])  # fmt: skip


def test_signs_agree_with_flint_wherever_it_decides():
    rng, decided = random.Random(1), 0
    with flint.ctx.workprec(1200):
        for _ in range(250):
            text, enclosure = random_pair(rng, 3)
            near = (enclosure * 10**60).mid().floor().unique_fmpz()
            for number, x in (
                (text, enclosure),
                (f"{text}*10^60 - ({near})", enclosure * 10**60 - near),
            ):
                if x > 0 or x < 0:
                    assert sign(number) == (1 if x > 0 else -1), number
                    decided += 1
                else:
                    assert sign(number) == 0, number
    assert decided > 400


def test_identities_hold_for_random_arguments_and_their_near_misses_do_not():
    rng = random.Random(2)
    identities = [
        "sin(A + B) - sin(A)*cos(B) - cos(A)*sin(B)",
        "sqrt(A^2 + 2*A*B + B^2) - abs(A + B)",
        "cos(2*atan(A))*(1 + A^2) - 1 + A^2",
        "sqrt(1 + A^2)*sqrt(1 + B^2) - sqrt(1 + A^2 + B^2 + A^2*B^2)",
    ]
    for _ in range(120):
        a, b = random_pair(rng, 1)[0], random_pair(rng, 1)[0]
        text = rng.choice(identities).replace("A", a).replace("B", b)
        assert sign(text) == 0, text
        assert sign(f"{text} - (2 + cos({a}))*10^-90") == -1, text


def test_the_cyclotomic_test_agrees_with_digits():
    rng, zeros = random.Random(3), 0
    for _ in range(400):
        order, terms = rng.choice([12, 30, 36, 105, 210]), {}
        for _ in range(rng.randint(1, 3)):
            prime = rng.choice([p for p in (2, 3, 5, 7) if order % p == 0])
            start, weight = rng.randrange(order), rng.choice([1, -1, 2])
            for e in range(
                start, start + order - rng.choice([0, 0, 0, order // prime]), order // prime
            ):
                terms[e] = terms.get(e, 0) + weight
        total = sum(c * complex(mp.expjpi(2 * e / order)) for e, c in terms.items())
        assert roots_of_unity_cancel(terms, order) == (abs(total) < 1e-9)
        zeros += abs(total) < 1e-9
    assert 100 < zeros < 380


def test_sympy_expressions_are_read_without_sympys_own_verdict():
    assert sign(sympy.acos(1000 / sympy.sqrt(1000001), evaluate=False)) == 1
    assert sign(sympy.cos(17 * sympy.pi / 60) - sympy.cos(17 * sympy.pi / 60, evaluate=False)) == 0
    assert sign(sympy.CRootOf(sympy.Symbol("y") ** 3 - 2, 0) - sympy.cbrt(2)) == 0
    with pytest.raises(InputError, match="float"):
        sign(sympy.sqrt(2) - 1.4142135623730951)
    with pytest.raises(InputError, match="unknown name 't'"):
        sign(sympy.Symbol("t") + 1)


def test_a_real_has_no_truth_value():
    for misuse in (bool, lambda x: x == 1, lambda x: x < 1):
        with pytest.raises(TypeError, match="ask sign"):
            misuse(ONE)


def test_a_deep_graph_needs_no_recursion():
    x = cos(rational(1))
    for _ in range(5000):
        x = x + 1
    assert sign_of(pickle.loads(pickle.dumps(x)) - 5000 - cos(ONE)) == 0


@pytest.mark.parametrize(
    "zero",
    [
        "acos(cos(log(2))) - log(2)",
        "asin(sin(log(3))) - log(3)",
        "atan(tan(log(2))) - log(2)",
        "acos(cos(log(100))) + log(100) - 2*pi",
        "acos(2*cos(log(2))^2 - 1) - log(4)",
        "acos(cos(log(2) + atan(3))) - log(2) - atan(3)",
        "acos(cos(sqrt(2)))^2 - 2",
        "log(acos(cos(2))) - log(2)",
        "log((exp(atan(2)) + 1)^2 - exp(2*atan(2)) - 1) - atan(2) - log(2)",
        "exp(acos(cos(1))) - E",
        "atan(1/2) + atan(1/3) - pi/4 + log(3 + 2*sqrt(2)) - 2*log(1 + sqrt(2))",
    ],
)
def test_inverse_functions_of_two_kinds_together(zero):
    assert [sign(f"{zero} + {step}/10^80") for step in (-1, 0, 1)] == [-1, 0, 1]
