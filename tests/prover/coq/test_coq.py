"""The development in Coq, and exported proofs. Those marked `coq` run with `pytest --coq`."""

import re
import runpy
import shutil
import subprocess
from pathlib import Path

import pytest
from symeuler.proofs import CLAIMS, COQ, LIBRARY

from symeuler import Undecided, check, prove
from symeuler._prover.coq import coq_lemmas, export
from symeuler._prover.coq.development import ASSUMPTIONS, check_theorems
from symeuler._prover.workspace import Resources, Workspace
from symeuler._rotations.geometry import triangle
from symeuler._rotations.pair import angles
from symeuler._rotations.paper import z_and_f
from symeuler._trusted.kernel.axioms import AXIOMS
from symeuler._trusted.kernel.logic import Statement

THEOREMS = {claim.coq for claim in CLAIMS.values()} - {None}


def transcript():
    return runpy.run_path(str(COQ / "transcribe.py"))["transcript"]()


def test_the_formulas_in_coq_are_those_of_the_code():
    assert (COQ / "Code.v").read_text() == transcript(), "run python proofs/coq/transcribe.py"


def test_each_theorem_belongs_to_a_claim_and_nothing_is_admitted():
    text = "".join(path.read_text() for path in COQ.glob("*.v"))
    assert set(re.findall(r"Theorem (\w+)_holds", text)) == THEOREMS
    assert not re.search(r"\b(Admitted|admit|Axiom|Parameter|Unset|bypass_check)\b", text)


def test_without_coq_the_error_says_how_to_get_it(cli, monkeypatch):
    monkeypatch.setenv("PATH", "")
    status, _, err = cli("prove", "theorem-3.3", "--coq")
    assert status == 2 and "apt install coq" in err


@pytest.mark.coq
def test_coq_checks_every_theorem():
    claims = prove(coq=True).claims
    assert {c.coq["theorem"] for c in claims if c.coq and c.coq["checked"]} == {
        f"{name}_holds" for name in THEOREMS
    }


@pytest.fixture
def copy(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return shutil.copytree(COQ, tmp_path / "coq")


FLIPS = [
    (triangle, "triangle", "cos_arm - times(cos_delta", "cos_arm + times(cos_delta", "Words.v"),
    (angles, "cornered_words", "(last + gamma,)", "(last - gamma,)", "Words.v"),
    (z_and_f, "step", "root - 2 * below", "root + 2 * below", "Sequences.v"),
]


def flip(monkeypatch, folder, module, name, old, new):
    """Put in the place of a function the one that its source gives with one string changed."""
    source = Path(module.__file__).read_text()
    assert source.count(old) == 1
    (folder / "flipped.py").write_text(source.replace(old, new))
    function = runpy.run_path(str(folder / "flipped.py"))[name]
    for holder in (module, angles):
        monkeypatch.setattr(holder, name, function, raising=False)


@pytest.mark.parametrize("change", [change[:4] for change in FLIPS])
def test_a_flipped_sign_in_the_code_changes_the_transcript(tmp_path, monkeypatch, change):
    flip(monkeypatch, tmp_path, *change)
    assert transcript() != (COQ / "Code.v").read_text()


@pytest.mark.coq
@pytest.mark.parametrize(("module", "name", "old", "new", "broken"), FLIPS)
def test_a_flipped_sign_in_the_code_breaks_the_proof(
    copy, monkeypatch, module, name, old, new, broken
):
    flip(monkeypatch, copy, module, name, old, new)
    (copy / "Code.v").write_text(transcript())
    with pytest.raises(Undecided, match=broken):
        check_theorems(copy, sorted(THEOREMS), lambda *_: None)


@pytest.mark.coq
@pytest.mark.parametrize(
    ("proof", "complaint"),
    [
        ("Theorem lie_holds : lie. Admitted.", "assume lie_holds"),
        ("Axiom trust : False. Theorem lie_holds : lie. exact trust. Qed.", "assume trust"),
        ("Theorem lie_holds : True. exact I. Qed.", "did not accept"),
        ("", "did not accept"),
    ],
)
def test_an_assumption_or_another_statement_is_not_accepted(copy, proof, complaint):
    for path in copy.glob("*.v"):
        path.unlink()
    (copy / "Statements.v").write_text("Definition lie := False.\n")
    (copy / "Main.v").write_text(f"From Symeuler Require Import Statements.\n{proof}\n")
    with pytest.raises(Undecided, match=complaint):
        check_theorems(copy, ["lie"], lambda *_: None)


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


@pytest.mark.coq
@pytest.mark.parametrize(("statement", "assume"), EXPORTED)
def test_an_exported_proof_compiles(tmp_path, statement, assume):
    define = ["w(0) = 0", "w(1) = 1", "w(n+2) = w(n+1) + w(n)"] * ("w(" in statement)
    text = check(statement, assume=assume, real="x,y", define=define).coq()
    done = compiled(text + "Print Assumptions statement.\n", tmp_path)
    listed = set(re.findall(r"^\S*?(\w+)(?: |$)", done.stdout, re.MULTILINE))
    assert done.stderr == "" and listed <= set(ASSUMPTIONS) and listed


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
