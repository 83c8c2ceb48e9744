"""A prover that lies can cost a verdict, but cannot give a wrong one."""

import pytest
from symeuler.proofs import LIBRARY

from symeuler import check, verify
from symeuler._prover.inquiry import Finding, Inquiry
from symeuler._trusted.exact import rational
from symeuler._trusted.kernel.logic import Statement, compare
from symeuler._trusted.kernel.proof_steps import Instance, Proof, Value
from symeuler._trusted.kernel.recurrences import N, Recurrence
from symeuler._trusted.kernel.rules import Theory
from symeuler._trusted.kernel.terms import ONE, apply
from symeuler._trusted.statements.standard_recurrences import PAPER, STANDARD


@pytest.fixture
def lying(monkeypatch):
    """Makes the search return what a function makes of its `Inquiry`."""
    return lambda search: monkeypatch.setattr(Inquiry, "run", search)


def assert_caught(result, fault):
    assert result.verdict == "undecided" and result.counterexample is None
    assert fault in result.reason and "Undecided" in result.text()


def test_a_proof_of_something_else(lying):
    found, honest = [], Inquiry.run
    lying(lambda inquiry: found.append(honest(inquiry)) or found[0])
    assert check("z(k) <= 1").verdict == "proved"
    lying(lambda _: found[0])
    assert_caught(check("z(k) <= 0"), "the kernel rejects")


def test_a_proof_of_the_statement_as_the_prover_changed_it(lying):
    def search(inquiry):
        inquiry.judge.claimed = inquiry.judge.claimed._replace(statement=Statement((), ()))
        return Finding(Proof((), {}), LIBRARY.theory)

    lying(search)
    assert_caught(check("1 == 2"), "do not reach the goal")


def test_a_proof_about_another_sequence_of_the_same_name(lying):
    theory = Theory()
    for number, system in enumerate([(Recurrence("z", 0, (ONE,), ONE), PAPER[1]), *STANDARD]):
        theory.define(f"starts {number}", f"steps {number}", system)
    steps = (Instance("starts 0", {min(N.atoms): ONE * 0}),)
    lying(lambda _: Finding(Proof(steps, {"rho": rational(1)}), theory))
    assert_caught(check("z(0) == 1"), "z has another definition")


def test_a_theory_that_is_not_the_kernels(lying):
    class Obliging:
        sequences = LIBRARY.theory.sequences

        def check(self, *_):
            return LIBRARY.theory.theorems["pythagoras"]

    lying(lambda _: Finding(Proof((), {}), Obliging()))
    assert_caught(check("1 == 2"), "no theory of the kernel")


@pytest.mark.parametrize(
    ("statement", "assume", "values", "fault"),
    [
        ("z(k) <= 1", (), {"rho": 2, "k": 1}, "does not fail"),
        ("x > 0", "x > 1", {"x": -1}, "outside the domain"),
        ("x^2 > 0", "x > 1 or x < -1", {"x": 0}, "outside the domain"),
        ("x > 0", "sqrt(x) > 1 or x > 3", {"x": -1}, "outside the domain"),
        ("k <= kbar + 1 and z(k) <= 1", (), {"rho": 2, "k": 9}, "outside the domain"),
        ("2*k != 1 or k > 3", (), {"k": rational(1, 2)}, "does not fail"),
        ("x^2 >= 0", (), {}, "does not fail"),
        ("1/(1/x) != 0", (), {"x": 0}, "has no value"),
        ("Sum(1/(1/j), (j, 1, k)) >= 0", (), {"k": 10**9}, "does not fail"),
    ],
)
def test_a_point_that_is_no_counterexample(lying, statement, assume, values, fault):
    exact = {name: x * rational(1) for name, x in values.items()}
    lying(lambda _: Finding(values=exact))
    assert_caught(check(statement, real="x", assume=assume), fault)


def test_a_counterexample_holds_only_the_variables_of_the_statement(lying):
    lying(lambda _: Finding(values={"x": rational(-1), "y": rational(5)}))
    assert dict(check("x > 0", real="x").counterexample) == {"x": -1}


def test_a_short_form_that_lies_changes_no_value(lying):
    wrong = compare(apply("z", ONE), "==", 7)
    proof = Proof((Value(wrong),), {"rho": rational(2)}, shorten=lambda _: rational(7))
    lying(lambda _: Finding(proof, LIBRARY.theory))
    assert_caught(check("z(1) == 7"), "not as stated")


def certificate(**fields):
    empty = {"assume": [], "real": [], "integer": [], "lemmas": [], "atoms": []}
    proof = {"witness": {}, "induction": None, "steps": []}
    return {"format": 1, "kind": "certificate", "proof": proof} | empty | fields


@pytest.mark.parametrize("witness", ["0", "2"])
def test_a_witness_must_meet_the_assumptions_that_have_alternatives(witness):
    either = "x > 1 or x < -1"
    proof = {"witness": {"x": witness}, "induction": None, "steps": []}
    forged = certificate(statement=["1 == 2"], real=["x"], proof=proof)
    result = verify(forged | {"assume": [either, f"not ({either})"]})
    assert not result.passed and "witness does not meet" in result.problems[0]
