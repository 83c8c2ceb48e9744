import json
import random

import pytest
import sympy
from places import STORED_FOLDER

from symeuler import InputError, check, verify
from symeuler._prover.goal import Goal
from symeuler.paper import beta, k, z

STORED = STORED_FOLDER / "certificates"


@pytest.fixture(scope="module")
def certificate():
    return check("z(k+1) - z(k) >= 2/(1+rho^2)", assume="k < kbar").certificate()


def test_a_certificate_is_replayed_with_no_search(cli, tmp_path, monkeypatch):
    file = str(tmp_path / "proof.json")
    assert cli("check", "f(k) < 1", "--assume", "k < kbar", "--certificate", file)[0] == 0
    monkeypatch.delattr(Goal, "__init__")
    status, out, _ = cli("verify", file)
    assert status == 0 and "f(k) < 1" in out and "k < kbar" in out


@pytest.mark.parametrize("path", sorted(STORED.glob("*.json")), ids=lambda path: path.stem)
def test_a_stored_certificate_still_verifies(path):
    assert verify(path).passed


@pytest.mark.parametrize(
    ("statement", "assume"),
    [(sympy.Eq(z(k), -sympy.cos(k * beta)), ()), ("z(k) <= 117/125", "rho^2 == 4"), ("pi > 3", ())],
)
def test_each_kind_of_step_is_saved(statement, assume):
    assert verify(json.dumps(check(statement, assume=assume).certificate())).passed


@pytest.mark.parametrize(
    "change",
    [{"statement": ["z(k+1) - z(k) > 2/(1+rho^2)"]}, {"assume": []}, {"lemmas": []}],
    ids=str,
)
def test_a_forged_certificate_is_not_verified(certificate, change):
    result = verify(certificate | change)
    assert not result.passed and "the kernel rejects" in result.text()


def test_a_false_lemma_cannot_be_smuggled_in(certificate):
    proof = {"witness": {}, "induction": None, "steps": []}
    lemma = {"name": "absurd", "if": [], "then": [[]], **proof}
    steps = certificate["proof"] | {"steps": [["instance", "absurd", []]]}
    assert not verify(certificate | {"lemmas": [lemma], "proof": steps}).passed
    trusted = certificate["proof"] | {"steps": [["trusted", "hearsay"]]}
    assert not verify(certificate | {"proof": trusted}).passed


def test_a_damaged_certificate_of_a_false_statement_never_passes(certificate):
    rng, false = random.Random(0), json.dumps(certificate | {"assume": []})
    for _ in range(40):
        node = data = json.loads(false)
        while True:
            key = rng.choice(list(node) if isinstance(node, dict) else range(len(node)))
            if not (isinstance(node[key], list | dict) and node[key] and rng.random() < 0.8):
                break
            node = node[key]
        node[key] = rng.choice([None, 0, -1, 10**9, "1", "x", [], {}, True, [[]]])
        try:
            assert not verify(data).passed
        except InputError as error:
            assert str(error)


@pytest.mark.parametrize(
    ("statement", "options", "status", "message"),
    [
        ("rho^6 - 3*rho^3 + rho + 4 > 0", ["--work", "5", "--certificate"], 2, "z3"),
        ("rho^6 - 3*rho^3 + rho + 4 > 0", ["--work", "5", "--format", "coq", "-o"], 2, "z3"),
        ("cos(1) > 0.54", ["--format", "coq", "-o"], 2, "a numerical value"),
        ("f(k) < 1", ["--format", "coq", "-o"], 1, "Refuted"),
        ("f(k) < 1", ["--certificate"], 1, ""),
    ],
)
@pytest.mark.usefixtures("without_signs_on_cells")
def test_what_cannot_be_exported_is_named(cli, tmp_path, statement, options, status, message):
    code, _, err = cli("check", statement, *options, str(tmp_path / "proof"))
    assert code == status and message in err and not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "step",
    [
        ["identity", [["0", -1]], []],
        ["identity", [["0", False]], []],
        ["identity", "", []],
        ["identity", [], {}],
        ["identity", ["0"], []],
        ["identity", [["1", 0], ["0", 0]], []],
        ["instance", "abs", [[0, []], [0, []]]],
    ],
    ids=str,
)
def test_what_only_resembles_a_step_is_malformed(step):
    proof = {"witness": {}, "induction": None, "steps": [step]}
    data = check("0 < 1").certificate() | {"atoms": [["x", [], False, True]], "proof": proof}
    with pytest.raises(InputError, match="malformed"):
        verify(data)
