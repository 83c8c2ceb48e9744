"""The kernel can fail: on altered statements, tampered certificates and misused rules."""

import random
import re
from dataclasses import replace
from fractions import Fraction

import pytest
from symeuler.proofs import CLAIMS, LIBRARY

from symeuler._trusted.exact import rational
from symeuler._trusted.kernel.axioms import cos
from symeuler._trusted.kernel.logic import Statement, compare, implies
from symeuler._trusted.kernel.proof_steps import (
    Identity,
    Instance,
    Proof,
    Roots,
    Same,
    Signs,
    Summand,
    Suppose,
    Trusted,
    Value,
)
from symeuler._trusted.kernel.rules import Theory, refutes
from symeuler._trusted.kernel.terms import ONE, PI, RHO, Poly, Rejected, apply, variable

pytestmark = pytest.mark.xdist_group("proofs")
OPPOSITE = {"==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}


def certificate(name):
    LIBRARY.theorem(name)
    return LIBRARY.statement(name), LIBRARY.proofs[name]


def is_rejected(statement, proof):
    try:
        LIBRARY.theory.check(statement, proof)
    except Rejected:
        return True
    return False


def test_every_claim_rests_on_lemmas_of_the_library():
    for claim in CLAIMS.values():
        assert claim.lemmas or claim.coq
        assert {lemma.name for lemma in claim.lemmas} <= set(LIBRARY.lemmas)


@pytest.mark.parametrize("name", LIBRARY.lemmas)
@pytest.mark.sampled
def test_an_altered_statement_is_rejected_with_the_same_certificate(name):
    lemma, (statement, proof) = LIBRARY.lemmas[name], certificate(name)
    opposite = re.sub(r"[=!<>]=|[<>]", lambda m: OPPOSITE[m[0]], lemma.conclusions[-1], count=1)
    assert is_rejected(LIBRARY.statement_of(replace(lemma, show=opposite)), proof)
    if statement.goals:
        shifted = frozenset(compare(x.poly - 7, x.relation, 0) for x in statement.goals[-1])
        assert is_rejected(replace(statement, goals=(shifted,)), proof)
    if lemma.given:
        assert is_rejected(LIBRARY.statement_of(replace(lemma, given=[])), proof)


@pytest.mark.parametrize(
    ("name", "given"),
    [
        ("z-closed-form", ["0 <= k <= kbar + 2"]),
        ("z-closed-form", ["-1 <= k <= kbar + 1"]),
        ("lemma-3.1-below", ["0 <= k <= kbar"]),
        ("eq-19-strict", ["1 <= k < kbar"]),
    ],
)
def test_a_range_widened_by_one_is_rejected(name, given):
    _, proof = certificate(name)
    assert is_rejected(LIBRARY.statement_of(replace(LIBRARY.lemmas[name], given=given)), proof)


def tampered(steps):
    """The steps, with one number altered in each certificate in turn."""
    for k, step in enumerate(steps):
        match step:
            case Identity(poly, cofactors):
                changes = [Identity(poly + Fraction(1, 10**80), cofactors)]
            case Signs((first, *rest), cofactors) if first.facts:
                changes = [Signs((replace(first, weight=-first.weight), *rest), cofactors)]
                changes += [Signs((replace(first, weight=2 * first.weight), *rest), cofactors)]
            case Suppose(literal, inner, conclusions):
                changes = (Suppose(literal, altered, conclusions) for altered in tampered(inner))
            case _:
                changes = []
        for change in changes:
            yield (*steps[:k], change, *steps[k + 1 :])


@pytest.mark.parametrize("name", ["recurrence-step", "eq-20", "lemma-3.1-below", "acos-is"])
def test_a_tampered_certificate_is_rejected(name):
    statement, proof = certificate(name)
    variants = list(tampered(proof.steps))
    for steps in random.Random(0).sample(variants, min(8, len(variants))):
        assert is_rejected(statement, replace(proof, steps=steps))
    assert variants and is_rejected(statement, replace(proof, steps=proof.steps[:-1]))


x, k = variable("x"), variable("k", integer=True)
[X], [K], [N] = x.atoms, k.atoms, variable("n", integer=True).atoms
HERE = {"x": rational(1), "k": rational(1), "rho": rational(2)}
POSITIVE, FALSE = compare(x, ">", 0), compare(ONE, "==", 0)


@pytest.mark.parametrize(
    ("statement", "proof", "complaint"),
    [
        (implies([POSITIVE, POSITIVE.negated()], FALSE), Proof((), HERE), "witness"),
        (implies([], FALSE), Proof((Instance("no-such-lemma", {}),), HERE), "not an accepted"),
        (implies([], FALSE), Proof((Instance("z-start", {N: x}),), HERE), "whole number"),
        (
            implies([], FALSE),
            Proof((Instance("delta", {min(RHO.atoms): x}),), HERE),
            "only a variable",
        ),
        (implies([], FALSE), Proof((Instance("induction", {K: k - 1}),), HERE), "only k"),
        (
            implies([compare(k, ">=", 0)], FALSE),
            Proof((Instance("induction", {K: k}),), HERE, K),
            "only k",
        ),
        (
            implies([], FALSE),
            Proof((Instance("induction", {K: k - 1}),), HERE, K),
            "induction needs",
        ),
        (implies([compare(x, ">=", 0)], FALSE), Proof((), HERE, X), "induction needs"),
        (
            implies([compare(k, ">=", 0)], FALSE),
            Proof((Instance("induction", {K: k + 2}),), HERE, K),
            "only k",
        ),
        (implies([], FALSE), Proof((Same(X, K),), HERE), "not one function"),
        (
            implies([], FALSE),
            Proof((Same(*cos(x).atoms, *apply("sin", x).atoms),), HERE),
            "not one",
        ),
        (
            implies([], compare(cos(x), "==", cos(k))),
            Proof((Same(*cos(x).atoms, *cos(k).atoms),), HERE),
            "do not reach",
        ),
        (implies([], FALSE), Proof((Signs((), ()),), HERE), "strictly positive"),
        (
            implies([], FALSE),
            Proof((Signs((Summand(Fraction(1), (), Poly.of(0)),), ()),), HERE),
            "strictly",
        ),
        (implies([], FALSE), Proof((Identity(ONE, ((ONE, FALSE),)),), HERE), "not known"),
        (implies([], FALSE), Proof((Value(compare(PI, "<", 3)),), HERE), "not as stated"),
        (implies([], POSITIVE), Proof((Value(POSITIVE),), HERE), "not as stated"),
        (
            implies([], FALSE),
            Proof((Value(compare(cos(apply("w", ONE)), "==", 0)),), HERE),
            "not as stated",
        ),
        (implies([], POSITIVE), Proof((Suppose(POSITIVE.negated(), ()),), HERE), "do not reach"),
        (implies([], POSITIVE), Proof((Value(POSITIVE, {X: ONE}),), HERE), "do not reach"),
        (implies([], FALSE), Proof((Value(POSITIVE, {X: -ONE}),), HERE), "not as stated"),
        (implies([], FALSE), Proof((Value(POSITIVE, {X: k}),), HERE), "not as stated"),
        (implies([], FALSE), Proof((Value(POSITIVE, {min(PI.atoms): ONE}),), HERE), "only a var"),
        (implies([], FALSE), Proof((Roots(compare(x * x, "==", -1)),), HERE), "no such equation"),
        (implies([POSITIVE], FALSE), Proof((Roots(POSITIVE),), HERE), "no such equation"),
    ],
)
def test_each_rule_refuses_its_misuse(statement, proof, complaint):
    with pytest.raises(Rejected, match=complaint):
        LIBRARY.theory.check(statement, proof)


def test_trust_is_inherited():
    theory = Theory()
    theory.accept("said", implies([], POSITIVE), Proof((Trusted("hearsay"),), HERE))
    later = theory.check(implies([], POSITIVE), Proof((Instance("said", {}),), HERE))
    assert later.trusts == {"hearsay"}


def test_whole_numbers_are_rounded_and_real_ones_are_not():
    assert compare(2 * k, ">", 1) == compare(k, ">=", 1) == compare(k, ">", 0)
    assert compare(k, "<", Poly.of(Fraction(-1, 2))) == compare(k, "<=", -1)
    assert compare(x, ">", 0) != compare(x, ">=", 1)


@pytest.mark.parametrize("name", LIBRARY.basis)
def test_no_axiom_or_definition_is_refuted_at_a_sample_of_exact_points(name):
    statement, met = LIBRARY.theory.theorems[name].statement, 0
    for rho, a, b, n in [(2, 0, 1, 0), (-3, 1, 1, 1), ("1/2", "1/2", 3, 2), (1, -2, "2/3", 5)]:
        values = {"rho": rho, "x": a, "y": b, "n": n}
        point = LIBRARY.point({key: rational(Fraction(value)) for key, value in values.items()})
        assert not refutes(point, statement)
        met += refutes(point, Statement(statement.hypotheses, (frozenset([FALSE]),)))
    assert met
