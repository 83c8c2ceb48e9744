"""The development in Coq. Those marked `coq` run with `pytest --coq`."""

import re
import runpy
import shutil
from pathlib import Path

import pytest
from symeuler.proofs import CLAIMS, COQ

from symeuler import Undecided, prove
from symeuler._prover.coq.development import check_theorems
from symeuler._rotations.geometry import triangle
from symeuler._rotations.pair import angles
from symeuler._rotations.paper import z_and_f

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
