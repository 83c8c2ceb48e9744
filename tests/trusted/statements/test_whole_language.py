"""Gates, complex numbers and counting functions in a statement, and the names of its variables."""

import pytest
import sympy

from symeuler import InputError, check, verify

REALS = "a,b,c,s,t"


@pytest.mark.parametrize(
    "statement",
    [
        "H*Rz(t)*H == Rx(t)",
        "T^8 == I and T^4 != I",
        "X*Y == Z",
        "h*x*H == z",
        "R([1,2,2], s)*R({1,2,2}, t) == R([2,4,4], s + t)",
        "R([1,1,1], 2*pi/3) == quat(1,1,1,1)",
        "R1(t) == exp(Z1*t)",
        "R2(t*sqrt(1 + rho^2)) == exp(Z2*t)",
        "T_tilde*R1(t)*T_tilde == R2(-t)",
        "Subs(R2(t), rho, 0) == Rx(-t)",
        "euler(zyz, a, b, c) == U(b, c, a)",
        "inv(H*T) == Tdg*H",
        "inv([[1, a], [0, 2]]) == [[1, -a/2], [0, 1/2]]",
        "exp(-i*t*[[0,1],[1,0]]) == [[cos(t), -i*sin(t)], [-i*sin(t), cos(t)]]",
        "exp([[0, -t], [t, 0]]) == [[cos(t), -sin(t)], [sin(t), cos(t)]]",
        "(1 + i)^-2 == -i/2",
        "(cos(t) + i*sin(t))^k == cos(k*t) + i*sin(k*t)",
        "i^(4*k) == 1",
        "Sum(j*factorial(j), (j, 0, k)) == factorial(k + 1) - 1",
        "binomial(a, k + 1)*(k + 1) == binomial(a, k)*(a - k)",
        "binomial(a, k + 1) + binomial(a, k) == binomial(a + 1, k + 1)",
        "binomial(a, -1) == 0",
        "MIN(R2(1)) == 1",
        "Sum(j, (j, 1, 10^9)) == Sum(m + 1, (m, 0, 10^9 - 1))",
        "Sum(j, (j, 0, 100)) == 5050",
        "Sum(sin(j)/j, (j, 1, 3)) > coth(chebyshevt(3, 1 + pi))",
    ],
)
def test_a_true_statement_is_proved_and_its_certificate_replays(statement):
    result = check(statement, real=REALS, proof=True)
    assert result.verdict == "proved" and verify(result.certificate()).passed
    assert "Proof" in result.text()


@pytest.mark.parametrize(
    "statement",
    [
        "H*Rz(t)*H == Ry(t)",
        "H*T == T*H",
        "R2(t) == exp(Z2*t)",
        "R([1,0,0], t) == R([-1,0,0], t)",
        "euler(ZYZ, a, b, c) == euler(zyz, a, b, c)",
        "exp(-i*t*[[0,1],[1,0]]) == exp(i*t*[[0,1],[1,0]])",
        "i^k == 1",
        "factorial(k) >= 2^k",
        "binomial(4, k) > 0",
    ],
)
def test_a_false_statement_is_refuted(statement):
    assert check(statement, real=REALS).verdict == "refuted"


def test_the_text_says_that_a_gate_has_lost_its_phase():
    assert "it has no phase" in check("X*Y == Z").text()
    assert "phase" not in check("Rx(pi)*Ry(pi) == Rz(pi)*I").text()


@pytest.mark.parametrize("name", ["z", "f", "H", "T", "I", "Rx", "U", "coth", "factorial", "e"])
def test_a_variable_may_have_the_name_of_a_gate_or_a_sequence(name):
    proved = check(f"sin({name})^2 + {name}^2 >= 0", real=name)
    assert (proved.verdict, proved.domain) == ("proved", f"every real {name}")
    assert list(check(f"{name}^2 > {name}", real=name).counterexample) == [name]
    gauss = check(f"Sum(j, (j, 1, {name})) == {name}*({name} + 1)/2", integer=name)
    assert gauss.verdict == "proved" and "rho" not in gauss.domain


def test_a_variable_z_stands_beside_the_sequence_f():
    assert check("f(k) - z^2 < 1", real="z", assume="k < kbar").verdict == "proved"
    assert check("f(k) - z < 1", real="z", assume="k < kbar").verdict == "refuted"


@pytest.mark.parametrize("name", ["H", "u", "coth", "factorial"])
def test_a_sequence_hides_a_gate_or_a_later_function(name):
    define = [f"{name}(0) = 3", f"{name}(n+1) = {name}(n)"]
    assert check(f"{name}(k) == 3", define=define).verdict == "proved"


@pytest.mark.parametrize(
    ("statement", "options", "message"),
    [
        ("z*z(k) < 9", {"real": "z"}, "also calls the paper's sequence z"),
        ("f < 9", {"real": "f", "assume": "f(1) > 0"}, "also calls the paper's sequence f"),
        ("pi > 0", {"real": "pi"}, "taken by a constant"),
        ("psi > 0", {"real": "psi"}, "one of the paper's own names"),
        ("1 > 0", {"integer": "sin"}, "taken by a function"),
        ("1 > 0", {"real": "i"}, "the imaginary unit"),
        ("1 > 0", {"real": "2x"}, "a name is a letter and then"),
        ("1 > 0", {"define": ["z(0) = 1", "z(n+1) = 1"]}, "one of the paper's sequences"),
        ("x*y == y*x", {}, "unknown name 'x'"),
        ("Rz(t) == I", {}, "unknown name 't'"),
        ("T + 1 > T", {}, "T is a gate"),
        ("R3(1) == I", {}, "only the paper's two axes"),
        ("R([0,0,0], 1) == I", {}, "zero vector"),
        ("exp([[1, 0], [0, 1]]) == 0", {}, "su.2."),
        ("factorial(10^9) > 0", {}, "limit"),
        ("Sum(sin(j^2), (j, 1, 10^9)) > 0", {}, "5,000, which is the limit"),
        ("Product(j, (j, 3, 1)) > 0", {}, "number of terms must be 0 or more"),
    ],
)
def test_a_name_that_cannot_be_used_is_refused_with_the_reason(statement, options, message):
    with pytest.raises(InputError, match=message):
        check(statement, **options)


def test_a_plain_symbol_is_real_and_the_domain_says_so():
    x, z, n = sympy.symbols("x z n")
    square = check(sympy.Eq((x + z) ** 2, x**2 + 2 * x * z + z**2))
    assert (square.verdict, square.domain) == ("proved", "every real x and every real z")
    assert check(n**2 >= n).verdict == "refuted"
    assert check(n**2 >= n, integer="n").verdict == "proved"
    with pytest.raises(InputError, match="two different symbols"):
        check(x >= sympy.Symbol("x", real=True))
