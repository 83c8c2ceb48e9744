"""The development in Coq. Those marked `coq` run with `pytest --coq`."""

import re
import runpy
import shutil
from pathlib import Path
from types import SimpleNamespace

import pytest
from symeuler.proofs import CLAIMS, COQ
from symeuler.proofs.outlines import OUTLINES, Display

from symeuler import Undecided, prove
from symeuler._document.layout import written
from symeuler._document.prose import prose
from symeuler._prover.coq import development
from symeuler._prover.coq.development import check_kernel, check_theorems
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


def fake_program(folder, name, script):
    (folder / name).write_text(f"#!/bin/sh\n{script}\n")
    (folder / name).chmod(0o755)


def test_with_only_rocq_the_error_says_so(cli, tmp_path, monkeypatch):
    fake_program(tmp_path, "rocq", "exit 1")
    monkeypatch.setenv("PATH", str(tmp_path))
    status, _, err = cli("prove", "theorem-3.3", "--coq")
    message = " ".join(err.split())
    assert status == 2
    assert "has rocq but no coqc" in message and "apt install coq" in message
    assert "not on the PATH" not in message


def test_a_coqc_that_fails_is_quoted_with_the_version_to_use(cli, tmp_path, monkeypatch):
    fake_program(tmp_path, "rocq", "exit 1")
    fake_program(tmp_path, "coqc", '[ "$5" = --version ] || { echo No Reals >&2; exit 1; }')
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    status, out, err = cli("prove", "theorem-3.3", "--coq")
    message = " ".join((out + err).split())
    assert status == 3
    assert "No Reals" in message and "8.16.1" in message and "apt install coq" in message


def test_proving_with_coq_checks_the_kernel_too(tmp_path, monkeypatch):
    fake_program(tmp_path, "coqc", '[ "$5" != CheckKernel.v ]')
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    with pytest.raises(Undecided, match="did not accept CheckKernel"):
        prove("eq-27", coq=True)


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


SPECIAL_CASES = [
    ("length == 3", "asks whether"),
    ("length in (1000, 1001)", "asks whether"),
    ("length != 58", "asks whether"),
    ("length > 500", "compares"),
    ("4 >= length", "compares"),
    ("not length - 4", "asks whether"),
    ("length % 7 == 0", "modulo 7"),
    ("len(str(length)) > 3", "digits"),
    ("length % 2 == 0", "parity"),
    ("shape.left == 2", "leftmost axis"),
    ("shape.right == 2", "leftmost axis"),
    ("length // 2 == 9", "unsupported operand"),
    ("length in {7}", "unhashable"),
]


def with_special_case(monkeypatch, folder, condition):
    """Have the code leave out a branch of the word under this condition."""
    line = "    if is_flat:  #"
    changed = f"    if is_flat or {condition}:  #"
    flip(monkeypatch, folder, angles, "half_turn_words", line, changed)


@pytest.mark.parametrize(("condition", "complaint"), SPECIAL_CASES)
def test_code_that_treats_some_shapes_specially_has_no_transcript(
    tmp_path, monkeypatch, condition, complaint
):
    with_special_case(monkeypatch, tmp_path, condition)
    with pytest.raises(Exception, match=complaint):
        transcript()


@pytest.mark.parametrize("condition", ["length == 2", "length <= 2", "not length + 1 > 3"])
def test_a_condition_that_no_length_from_3_meets_changes_nothing(tmp_path, monkeypatch, condition):
    with_special_case(monkeypatch, tmp_path, condition)
    assert transcript() == (COQ / "Code.v").read_text()


@pytest.mark.coq
@pytest.mark.parametrize(("module", "name", "old", "new", "broken"), FLIPS)
def test_a_flipped_sign_in_the_code_breaks_the_proof(
    copy, monkeypatch, module, name, old, new, broken
):
    flip(monkeypatch, copy, module, name, old, new)
    (copy / "Code.v").write_text(transcript())
    for unrelated in ("Control.v", "Spin.v"):  # nothing imports them, and they take time
        (copy / unrelated).unlink()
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


@pytest.mark.coq
def test_an_axiom_of_the_kernel_that_coq_does_not_prove_is_not_accepted(monkeypatch):
    axiom = AXIOMS["sqrt"].statement
    assert axiom.hypotheses
    too_strong = SimpleNamespace(statement=Statement((), axiom.goals))
    monkeypatch.setattr(development, "AXIOMS", {"sqrt": too_strong})
    with pytest.raises(Undecided, match="did not accept CheckKernel"):
        check_kernel(COQ)


@pytest.mark.coq
@pytest.mark.parametrize(
    ("line", "gap", "complaint"),
    [
        (
            "Definition axiom_exp := exp_pos.",
            "Lemma axiom_exp x : 0 < exp x. Admitted.",
            r"assume \S*axiom_exp",
        ),
        (
            "Lemma mean_value ",
            "Definition mean_value := I. Lemma unused ",
            "(?s)did not accept CheckKernel.*mean_value",
        ),
    ],
)
def test_a_gap_in_the_proofs_about_the_kernel_is_not_accepted(
    copy, monkeypatch, line, gap, complaint
):
    text = (copy / "Kernel.v").read_text()
    assert text.count(line) == 1
    (copy / "Kernel.v").write_text(text.replace(line, gap))
    monkeypatch.setattr(development, "AXIOMS", {"exp": AXIOMS["exp"]})
    with pytest.raises(Undecided, match=complaint):
        check_kernel(copy)


def cited_by_lemma():
    """Map each lemma or theorem of the development to the names in its statement and proof."""
    cited = {}
    for path in COQ.glob("*.v"):
        if path.stem != "Kernel":
            text = re.sub(r"\(\*.*?\*\)", "", path.read_text(), flags=re.DOTALL)
            for name, body in re.findall(r"(?:Lemma|Theorem) (\w+)(.*?)Qed\.", text, re.DOTALL):
                assert name not in cited
                cited[name] = set(re.findall(r"\w+", body))
    return cited


def lemmas_behind(theorem):
    cited = cited_by_lemma()
    found = set()
    waiting = {theorem}
    while waiting:
        name = waiting.pop()
        found.add(name)
        waiting |= (cited[name] & cited.keys()) - found
    return found


@pytest.mark.parametrize("claim", OUTLINES)
def test_each_step_of_an_outline_names_lemmas_that_its_theorem_uses(claim):
    theorem = f"{CLAIMS[claim].coq}_holds"
    used = lemmas_behind(theorem)
    assert "su2_count_holds" not in used
    for step in OUTLINES[claim].steps:
        assert step.theorems and set(step.theorems) <= used
    assert OUTLINES[claim].steps[-1].theorems[-1] == theorem


@pytest.mark.parametrize("claim", OUTLINES)
def test_the_formulas_of_an_outline_can_be_read(claim):
    outline = OUTLINES[claim]
    for part in [*outline.statement, *(step.text for step in outline.steps)]:
        if isinstance(part, Display):
            assert [written(formula) for formula in part.formulas]
        else:
            assert part.count("`") % 2 == 0 and prose(part)
