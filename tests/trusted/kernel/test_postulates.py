"""A theorem carries its postulates, and a judge lets only the laws of MIN pass."""

import pytest

from symeuler._trusted.exact import rational
from symeuler._trusted.kernel.logic import Statement, compare, implies
from symeuler._trusted.kernel.proof_steps import Instance, Proof, Suppose
from symeuler._trusted.kernel.rules import Postulate, Theory
from symeuler._trusted.kernel.terms import ONE, PI, ZERO, Rejected, apply
from symeuler._trusted.statements import min_laws
from symeuler._trusted.statements.posed import Posed
from symeuler._trusted.statements.standard_recurrences import PAPER, STANDARD, equation_names
from symeuler._trusted.statements.verdict import Judge
from symeuler._trusted.syntax.parser import parse_statement

FALSE = implies([], compare(PI, "<", 3))
BOUNDS = min_laws.law("MIN bounds")


def citing(*names):
    return Proof(tuple(Instance(name, {}) for name in names), {"rho": rational(2)})


def test_a_postulate_is_carried_through_lemmas_suppositions_and_copies_of_the_theory():
    theory = Theory()
    theory.postulate("small", FALSE)
    theory.accept("lemma", FALSE, citing("small"))
    [goal] = FALSE.literals()
    proof = Proof((Suppose(goal.negated(), citing("lemma").steps),), {})
    assert Theory(theory).check(FALSE, proof).postulates == {Postulate("small", FALSE)}
    assert not theory.check(Statement((), ()), citing("exp")).postulates


@pytest.mark.parametrize(
    ("name", "statement", "complaint"),
    [
        ("exp", FALSE, "is taken"),
        ("induction", FALSE, "is taken"),
        ("new", implies([], compare(apply("w", ZERO), ">", 0)), "is not defined"),
        ("new", implies([], (ONE, ">")), "must compare a term with 0"),
    ],
)
def test_an_ill_formed_postulate_is_rejected(name, statement, complaint):
    with pytest.raises(Rejected, match=complaint):
        Theory().postulate(name, statement)


def test_a_postulate_keeps_no_link_to_what_it_was_made_from():
    goal = set(FALSE.literals())
    theory = Theory()
    theory.postulate("small", Statement([], [goal]))
    goal.clear()
    assert theory.theorems["small"].statement == FALSE


def ruling(name, statement, definitions):
    """Return the ruling on a proof of π > 0 that also cites a postulate."""
    theory = Theory()
    for system in (PAPER, *STANDARD, definitions):
        theory.define(*equation_names(system), system)
    theory.postulate(name, statement)
    judge = Judge(Posed((parse_statement("pi > 0"),), (), (), (), ()).read())
    return judge.on_proof(theory, citing(name, "right-angle"))


def test_a_law_of_min_passes_and_is_named():
    found = ruling("MIN bounds", BOUNDS.statement, min_laws.definitions())
    assert (found.verdict, found.rests_on) == ("proved", {BOUNDS.theorem})


@pytest.mark.parametrize(
    ("name", "statement"),
    [
        ("small", FALSE),
        ("MIN bounds", FALSE),
        ("MIN bounds", Statement((), BOUNDS.statement.goals)),
        ("MIN of a turn", BOUNDS.statement),
        ("MIN at most 3", min_laws.law("MIN at most 4").statement),
    ],
)
def test_any_other_postulate_is_turned_down(name, statement):
    found = ruling(name, statement, min_laws.definitions())
    assert found.verdict == "undecided"
    assert "is no law of MIN" in found.fault


@pytest.mark.parametrize("place", [0, 1])
def test_a_law_about_another_definition_is_turned_down(place):
    definitions = list(min_laws.definitions())
    definitions[place] = definitions[place]._replace(step=ZERO)
    found = ruling("MIN bounds", BOUNDS.statement, tuple(definitions))
    assert found.verdict == "undecided"
    assert "MIN has another definition" in found.fault
