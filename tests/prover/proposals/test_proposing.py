"""Each proposal is compared with its recurrence, at other points than the sample that it saw."""

from fractions import Fraction

import pytest

from symeuler._prover.proposals.proposing import MOST_STEPS, proposed_form
from symeuler._prover.term_algebra import atom_of
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.kernel.axioms import inv, sin
from symeuler._trusted.kernel.enclosures import Enclosure, Intervals
from symeuler._trusted.kernel.terms import DELTA, Poly, variable
from symeuler._trusted.statements.posed import Posed
from symeuler._trusted.statements.standard_recurrences import (
    PAPER,
    POWER,
    STANDARD,
    closed_form,
    is_z_or_f,
)
from symeuler._trusted.statements.sympy_statements import StatementConverter

SAMPLE = {"x": Fraction(2, 7), "y": Fraction(5, 3), "t": Fraction(3, 5), "rho": 30, "m": 3, "k": 2}
OTHER = {"x": Fraction(5, 8), "y": Fraction(9, 4), "t": Fraction(9, 7), "rho": 21, "m": 5}
FIBONACCI = "w(0) = 0; w(1) = 1; w(n+2) = w(n+1) + w(n)"


def remark(atom):
    return closed_form(atom.name, atom.args[0], DELTA) if is_z_or_f(atom) else None


def region(values, sequences):
    return Intervals({name: Enclosure.of(Fraction(x)) for name, x in values.items()}, sequences)


def read(text, define="", beside="factorial(k) + binomial(x, k)"):
    """Return the one term of a sequence that the text is, and the sequences that are defined."""
    converter = StatementConverter()
    posed = Posed(
        claims=tuple(converter.relations(f"{text} == {beside}")),
        assumptions=tuple(converter.relations(["k >= 0", "m >= 0"])),
        reals=("x", "y", "t"),
        integers=("m",),
        definitions=tuple(converter.definitions([e for e in define.split("; ") if e])),
    )
    reading = posed.read()
    systems = (PAPER, *STANDARD, *reading.systems)
    return atom_of(reading.sides[0]), {s.name: s for system in systems for s in system}


def propose(atom, sequences, sample=SAMPLE):
    return proposed_form(atom, sequences, remark, region(sample, sequences), Budget(10**8))


def assert_agrees(form, atom, sequences, values):
    for k in range(9):
        point = region(values | {"k": k}, sequences)
        error = point.value(form - Poly.of(atom))
        assert (error + Enclosure.of(Fraction(1, 10**20))).sign == 1
        assert (error + Enclosure.of(Fraction(-1, 10**20))).sign == -1


SUMS = [
    "1", "j^5", "x^j", "j^2*2^j", "j*x^(2*j + 1)", "x^j*y^j", "(-1)^j*j^2", "1/2^j", "2^(-j)",
    "x^(m*j)", "exp(j*t + x)", "cosh(j*t)", "cos(t*j + x)", "j*sin(j*t)", "x^j*cos(j*t)",
    "sin(j*t)^2", "cos(j*t)^3", "sin(j*t)*cos(j*x)", "(-1)^j*cos(j*t)", "cos(pi*j/3)^2",
    "cos(pi*j)^2", "sin(pi*j/5)",
    "sin(pi*j/5)^10", "sin(j)", "z(j)", "f(j)", "z(j)*f(j)", "j*z(j)^2",
    "1/((j + 1)*(j + 2))", "1/(4*j^2 - 1)", "1/((j + x)*(j + x + 2))", "j*factorial(j)",
    "j/factorial(j + 1)", "(-1)^j*binomial(x, j)", "binomial(j + m, m)", "binomial(2*j, j)/4^j",
    "j*2^j/((j + 1)*(j + 2))", "sqrt(j + 2) - sqrt(j)", "1/(sqrt(j) + sqrt(j + 1))",
    "log(1 + 1/(j + 1))", "log(j + 1)", "1/(1 + 2^j) - 1/(1 + 2^(j + 1))",
    "Sum(i0*j, (i0, 0, j))", "Sum(z(i0), (i0, 0, j))", "chebyshevt(j, x)", "(1 + sqrt(x))^j",
    "j/(1 + abs(x))",
]  # fmt: skip
PRODUCTS = [
    "x", "2*j + 2", "2*j + 1", "1 - 1/(j + 2)^2", "((j + 2)^3 - 1)/((j + 2)^3 + 1)", "x + j",
    "x - j", "exp(j*t)", "2^j", "(1 + x^(j + 1))/(1 + x^j)", "cos(t)", "-(j + 3)/(j + 1)",
]  # fmt: skip
RECURRENCES = [
    FIBONACCI,
    "w(0) = 0; w(n+1) = 2*w(n) + 1",
    "w(0) = y; w(n+1) = x*w(n) + n",
    "w(0) = 1; w(n+1) = 2*w(n) + 2^n",
    "w(0) = 5; w(n+1) = n^2",
    "w(-2) = 1; w(n+1) = 3*w(n) + n",
    "w(0) = 1; w(n+1) = (n + 1)*w(n) + n",
    "w(0) = 1; w(n+1) = (n + 1)*w(n) + factorial(n + 1)",
    "w(0) = 1; w(1) = 6; w(n+2) = 4*w(n+1) - 4*w(n)",
    "w(0) = 0; w(1) = 1; w(n+2) = 2*cos(t)*w(n+1) - w(n)",
    "w(0) = 1; w(1) = cosh(t); w(n+2) = 2*cosh(t)*w(n+1) - w(n)",
    "w(0) = 0; w(1) = 1; w(n+2) = w(n+1) - w(n)",
    "w(0) = 0; w(1) = 1; w(n+2) = w(n+1) - 2*w(n)",
    "w(0) = 0; w(1) = 1; w(n+2) = -w(n) + cos(pi*n/2)",
    "w(0) = 0; w(1) = 1; w(n+2) = x*w(n+1) + y*w(n)",
    "w(0) = 0; w(1) = 1; w(n+2) = w(n+1) + w(n) + n",
    "w(0) = 0; w(1) = 1; w(2) = 5; w(n+3) = 6*w(n+2) - 11*w(n+1) + 6*w(n)",
    "w(0) = 1; w(n+1) = w(n)/(1 + w(n))",
    "w(0) = x; w(n+1) = 1 + 2/w(n)",
    "w(0) = 1; w(1) = 2; w(n+2) = (n + 3)*(n + 2)*w(n)",
    "w(0) = 1; w(1) = 3; w(n+2) = (2*(n + 2)*w(n+1) - (n + 1)*w(n))/(n + 3)",
    "w(0) = 1; v(0) = 0; w(n+1) = w(n) + 2*v(n); v(n+1) = w(n) + v(n)",
    "w(0) = 1; v(0) = 0; w(n+1) = w(n) + v(n); v(n+1) = v(n) + x^n",
]
OTHERS = [
    "(Rz(t)^k)[1, 2]", "(Rz(pi/4)^k)[1, 1]", "([[1, 1], [1, 0]]^k)[1, 2]",
    "([[x, 1], [0, y]]^k)[1, 2]", "([[1, 1], [1, 1]]^k)[1, 1]", "((Rx(t)*Rz(t))^k)[1, 1]",
    "(R([1, 2, 2], t)^k)[1, 2]", "(R1(t)^k)[1, 1]", "((1 + i)^k + conj((1 + i)^k))/2",
    "((x + i*y)^k + conj((x + i*y)^k))/2", "chebyshevt(k, x)", "chebyshevu(k, y)",
    "chebyshevu(k, cos(t))", "diff(x^k, x)", "diff(chebyshevt(k, x), x)",
    "diff(Sum(x^j, (j, 0, k)), x)",
]  # fmt: skip
CASES = [
    *((f"Sum({term}, (j, 0, k - 1))", "") for term in SUMS),
    *((f"Product({term}, (j, 0, k - 1))", "") for term in PRODUCTS),
    *(("w(k)", define) for define in RECURRENCES),
    *((text, "") for text in OTHERS),
    ("Sum(w(j)^2, (j, 0, k))", FIBONACCI),
    ("Sum(w(j)*x^j, (j, 0, k))", FIBONACCI),
    ("Sum(x^j*y^(k - j), (j, 0, k))", ""),
]


@pytest.mark.parametrize(("text", "define"), CASES)
def test_a_proposal_has_the_values_of_its_sequence(text, define):
    atom, sequences = read(text, define)
    form = propose(atom, sequences)
    assert form is not None
    assert atom.name not in {inner.name for inner in form.all_atoms}
    assert_agrees(form, atom, sequences, OTHER)


def test_a_sum_of_cosines_is_a_quotient_of_sines():
    atom, sequences = read("Sum(cos(2*t*j + x), (j, 0, k))")
    t, x, k = variable("t"), variable("x"), variable("k", integer=True)
    assert 2 * propose(atom, sequences) == (sin(2 * k * t + t + x) - sin(x - t)) * inv(sin(t))


def test_the_power_of_a_rotation_has_no_pole():
    atom, sequences = read("(R([1, 2, 2], t)^k)[1, 2]")
    assert_agrees(propose(atom, sequences), atom, sequences, {"t": 0})


def test_the_sample_chooses_between_waves_and_real_roots():
    atom, sequences = read("chebyshevt(k, x)")
    inside = {inner.name for inner in propose(atom, sequences, {"x": Fraction(1, 3)}).atoms}
    outside = {inner.name for inner in propose(atom, sequences, {"x": 3}).atoms}
    assert (inside, outside) == ({"cos"}, {POWER})


def test_no_sample_is_needed():
    atom, sequences = read("w(k)", FIBONACCI)
    form = proposed_form(atom, sequences, remark, None, Budget(10**8))
    assert_agrees(form, atom, sequences, {})


def test_a_factorial_is_proposed_only_where_it_is_defined():
    assert propose(*read("Product(2*j, (j, 1, k))", beside="0")) is None


def test_a_proposal_that_is_wrong_at_the_sample_is_discarded():
    atom, sequences = read("Sum(z(j), (j, 0, k))")

    def wrong(inner):
        return inner.args[0] if is_z_or_f(inner) and inner.args[0].atoms else remark(inner)

    assert proposed_form(atom, sequences, wrong, None, Budget(10**8)) is not None
    assert proposed_form(atom, sequences, wrong, region(SAMPLE, sequences), Budget(10**8)) is None


def test_a_sample_with_few_terms_in_range_discards_no_sum_of_them():
    atom, sequences = read("Sum(z(j), (j, 1, k))")
    assert_agrees(propose(atom, sequences, {"rho": Fraction(1, 2)}), atom, sequences, OTHER)


@pytest.mark.parametrize(
    ("text", "define"),
    [
        ("Sum(1/j, (j, 1, k))", ""),
        ("Sum(sin(j^2), (j, 1, k))", ""),
        ("Sum(binomial(m, j), (j, 0, k))", ""),
        ("Product(j^2 + 1, (j, 1, k))", ""),
        ("x^k", ""),
        ("w(k)", "w(0) = 2; w(n+1) = w(n)^2 + 1"),
        ("w(k)", "w(0) = 0; w(1) = 0; w(2) = 1; w(n+3) = w(n+2) + w(n+1) + w(n)"),
    ],
)
def test_there_is_no_proposal_without_a_closed_form(text, define):
    assert propose(*read(text, define)) is None


@pytest.mark.parametrize("steps", [0, 1000, 10**8])
def test_the_work_is_bounded(steps):
    atom, sequences = read("Sum(j^30*x^j*cos(j*t)^6*sin(j*y)^3, (j, 0, k))")
    budget = Budget(steps)
    assert proposed_form(atom, sequences, remark, None, budget) is None
    assert steps - budget.left <= MOST_STEPS
