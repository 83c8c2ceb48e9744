"""Proofs that are exported to Coq. Those marked `coq` run with `pytest --coq`."""

import re
import subprocess

import pytest
from symeuler.proofs import COQ, LIBRARY

from symeuler import InputError, check, derive
from symeuler._prover.coq import coq_lemmas, export
from symeuler._prover.coq.development import ASSUMPTIONS
from symeuler._prover.workspace import Resources, Workspace
from symeuler._trusted.kernel.axioms import AXIOMS
from symeuler._trusted.kernel.logic import Statement


def compiled(text, folder):
    (folder / "exported.v").write_text(text)
    return subprocess.run(["coqc", "-q", "exported.v"], cwd=folder, capture_output=True, text=True)


@pytest.mark.coq
def test_every_axiom_and_lemma_of_the_kernel_is_proved_in_coq(tmp_path):
    resources, done = Resources(LIBRARY, Workspace(), Statement((), ())), set(AXIOMS)
    parts = [(COQ / "Kernel.v").read_text(), *export.sequences(resources)]
    parts += [coq_lemmas.axiom(name, axiom.statement) for name, axiom in AXIOMS.items()]
    for name in (name for name in LIBRARY.lemmas if name not in done):
        done.add(name)
        statement = LIBRARY.theorem(name).statement
        parts += export.with_lemmas(resources, name, statement, LIBRARY.proofs[name], done)
    assert compiled("\n".join(parts), tmp_path).stderr == ""


EXPORTED = [
    ("z(k+1) - z(k) >= 2/(1+rho^2)", "k < kbar"),
    ("T_tilde*Z2*transpose(T_tilde) == -sqrt(1+rho^2)*Z1", ()),
    ("exp(Z1*x)*Rz(y)^-1 == exp(Z1*(x+y))", ()),
    ("det(exp(Z2*x)) == 1", ()),
    ("Z1^3 + Z1 == 0", ()),
    ("1/(2*x*y) > 0", ["x > 0", "1/y > 0"]),
    ("min(x, y) <= max(x, y, 0)", ()),
    ("floor(x) <= ceiling(x)", ()),
    ("sign(rho)*rho == abs(rho)", ()),
    ("2*k != 1", ()),
    ("f(k) < 1 or k == kbar", ()),
    ("kbar <= pi*sqrt(1 + rho^2)/2", ()),
    ("Sum(z(j+1) - z(j), (j, 0, k)) == z(k+1) + 1", "k >= 0"),
    ("z(k) == -chebyshevt(k, 2*psi^2 - 1)", ()),
    ("w(k+1)*w(k-1) - w(k)^2 == (-1)^k", ()),
    ("Subs(a^2, [a], [sin(x + 60deg) - sin(x + pi/3)]) + 0.25 == 1/4", ()),
    ("H*Rz(x)*H == Rx(x)", ()),
    ("T^2 == S and inv(H*T) == Tdg*H", ()),
    ("R([1,2,2], x)*R([1,2,2], y) == R([1,2,2], x + y)", ()),
    ("R1(x) == exp(Z1*x) and R(z, x) == Rz(x)", ()),
    ("R2(x)*R2(-x) == I", ()),
    ("U(x, y, 1)/Rz(1) == euler(yz, x, y)", ()),
    ("inv([[1, x], [0, 2]])*[[1, x], [0, 2]] == [[1, 0], [0, 1]]", ()),
    ("factorial(k + 1) == (k + 1)*factorial(k)", ()),
    ("binomial(x, 2)*factorial(2) == x*(x - Integer(1))", ()),
    ("asinh(x) - Rational(1, 2) < asinh(x)", "x > 0"),
    ("exp(x + y) == exp(x)*exp(y)", ()),
    ("log(x) <= x - 1", "x > 0"),
    ("sin(x) >= x - x^3/6", "x >= 0"),
    ("sin(x) >= 2*x/pi", "0 <= x <= pi/2"),
    ("log(1 + x) > 2*x/(2 + x)", "x > 0"),
    ("kbar == 3", "sqrt(3) < rho <= 1 + sqrt(2)"),
]
SUMS = [
    ("Sum(x^j, (j, 0, k)) == (1 - x^(k+1))/(1 - x)", ["k >= 0", "x != 1"]),
    ("Sum(Sum(m, (m, 0, j)), (j, 0, k)) == k*(k + 1)*(k + 2)/6", "k >= 0"),
    ("2*sin(x/2)*Sum(cos(j*x), (j, 1, k)) == sin((k + 1/2)*x) - sin(x/2)", "k >= 0"),
    ("Sum(j/(2*x), (j, 3, k)) == (k*(k + 1) - 6)/(4*x)", ["k >= 3", "x > 0"]),
    ("Sum(1/j, (j, 1, k)) <= k", "k >= 1"),
    ("Sum(j*factorial(j), (j, 1, k)) == factorial(k + 1) - 1", "k >= 0"),
    ("Product(1 + 1/j, (j, 1, k)) == k + 1", "k >= 0"),
]
RATIONAL_VALUES = [
    ("5.18 < Sum(1/j, (j, 1, 100)) < 5.19", ()),
    ("Sum(binomial(12, j)^2, (j, 0, 12)) == binomial(24, 12)", ()),
    ("Product(1 - 1/(4*j^2), (j, 1, 60)) >= 0.63", ()),
    ("Sum(floor(50/j)*abs(j - 7)*sign(j - 9)*(-1)^j, (j, 1, 50)) != 1/2", ()),
]
MATRIX_POWERS = [
    ("(Rz(x)^k)[3, 3] == 1", "k >= 0"),
    ("[[1, 1], [0, 1]]^k == [[1, k], [0, 1]]", "k >= 0"),
    ("det([[1, 1], [1, 0]]^k) == (-1)^k", "k >= 0"),
    ("Rx(x)^12 == Rx(12*x)", ()),
    ("[[1, 1], [1, 0]]^20 == [[10946, 6765], [6765, 4181]]", ()),
    ("[[1, x], [0, 1]]^(-5) == [[1, -5*x], [0, 1]] and Ry(x)^0 == I", ()),
]


def export_of(statement, assume):
    define = ["w(0) = 0", "w(1) = 1", "w(n+2) = w(n+1) + w(n)"] * ("w(" in statement)
    return check(statement, assume=assume, real="x,y", define=define).coq()


def in_one_file(texts):
    """Return the exports as modules of one file, so that `Kernel.v` is compiled only once."""
    head = (COQ / "Kernel.v").read_text()
    parts = [head]
    for number, text in enumerate(texts):
        assert text.startswith(head)
        parts.append(f"Module M{number}.\n{text.removeprefix(head)}End M{number}.\n")
    theorems = "".join(f", M{number}.statement" for number in range(len(texts)))
    parts.append(f"Definition all := (I{theorems}).\nPrint Assumptions all.\n")
    return "".join(parts)


def require_sound(texts, folder):
    done = compiled(in_one_file(texts), folder)
    listed = set(re.findall(r"^\S*?(\w+)(?: |$)", done.stdout, re.MULTILINE))
    assert done.stderr == ""
    assert listed and listed <= set(ASSUMPTIONS)


@pytest.mark.coq
@pytest.mark.parametrize(
    "cases",
    [EXPORTED[:16], EXPORTED[16:]],
    ids=["the paper's terms", "gates and functions"],
)
def test_exported_proofs_compile(tmp_path, cases):
    require_sound([export_of(*case) for case in cases], tmp_path)


@pytest.mark.coq
def test_sums_and_matrix_powers_compile(tmp_path, monkeypatch):
    texts = [export_of(*case) for case in SUMS + RATIONAL_VALUES + MATRIX_POWERS]
    texts.append(derive("Sum(j^3, (j, 1, k))").coq())
    # Each k is tried in turn here, and the search for another proof would only take time.
    monkeypatch.setattr(
        "symeuler._commands.check.check.without_numerical_steps", lambda library, found: found
    )
    texts.append(export_of("factorial(k) != 2^k + 1", "0 <= k <= 12"))
    assert texts[-1].count("by Rational.evaluate") == 13
    require_sound(texts, tmp_path)


@pytest.mark.coq
def test_coq_computes_a_fixed_sum_for_itself(tmp_path):
    text = export_of("Sum(1/j, (j, 1, 100)) > 5", ())
    falsified = text.replace(" - 5 > 0", " - 6 > 0").replace("> 5.", "> 6.")
    assert "> 6." in falsified
    assert "Cannot find witness" in compiled(falsified, tmp_path).stderr


def test_a_fixed_sum_of_rationals_is_one_step():
    text = export_of("Sum(1/factorial(j), (j, 0, 30)) < 2.72", ())
    assert text.count("by Rational.evaluate") == 1
    assert "lemma_step_of_sum" not in text


def test_a_fixed_sum_that_needs_a_numerical_value_is_refused():
    with pytest.raises(InputError, match="rests on a numerical value"):
        export_of("Sum(1/sqrt(j), (j, 1, 100)) > 18", ())


@pytest.mark.coq
@pytest.mark.parametrize(
    ("statement", "condition"),
    [
        ("tan(z)*cos(z) == sin(z)", "cos (z') <> 0 ->"),
        ("f > 0 or z/z == 1", r"(f' > 0 \/ z' <> 0) ->"),
        ("det(quat(1, z, 0, 0))/f == 1/f", "f' <> 0 ->"),
    ],
)
def test_an_export_states_where_it_is_defined(tmp_path, statement, condition):
    text = check(statement, real="z,f", where_defined=True).coq()
    assert condition in text.split("Theorem statement")[-1]
    assert compiled(text, tmp_path).stderr == ""


@pytest.mark.coq
def test_a_falsified_export_is_rejected(tmp_path):
    head, theorem = check("f(k) < 1", assume="k < kbar").coq().split("\nTheorem statement")
    assert "(f rho (IZR k)) < 1." in theorem
    falsified = theorem.replace("(f rho (IZR k)) < 1.", "(f rho (IZR k)) < 0.")
    assert compiled(f"{head}\nTheorem statement{falsified}", tmp_path).returncode
