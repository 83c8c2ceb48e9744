"""Whatever the kernel accepts is true, as far as an evaluator that shares no code with it can tell.

The runs are seeded. FUZZ_ROUNDS=20 makes them twenty times as long, and `-s` shows their counts.
"""

import ast
import json
import os
import random
import sys
from collections import Counter
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

import certificate_generator as generator
import certificate_oracle as oracle
import pytest
from places import STORED_FOLDER

from symeuler import InputError, Undecided, check, verify
from symeuler._trusted import limits
from symeuler._trusted.kernel import (
    axioms,
    box_rule,
    calculus,
    enclosures,
    logic,
    points,
    rules,
    terms,
)

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "1"))
BOX_WORK = 100_000  # A random box that needs more is left undecided, which keeps the runs short.
STORED = STORED_FOLDER / "certificates"
HONEST_STATEMENTS = [
    ("x^2 + y^2 >= 2*x*y", {"real": ["x", "y"]}),
    ("cos(1) > 1/2", {}),
    ("sqrt(x) < x", {"real": "x", "assume": "x > 1"}),
    ("x^2 > 1", {"real": "x", "assume": "x > 1 or x < -1"}),
    ("x < 2", {"real": "x", "assume": "x^3 == x + 1"}),
    ("m^2 >= m", {"integer": "m"}),
    ("2^k > k", {"assume": "k >= 0"}),
    ("sin(delta) > 0", {}),
]


class Hole(NamedTuple):
    """A certificate that was accepted, though something in it is false."""

    seed: int
    fault: str
    certificate: dict


@cache
def honest_certificates():
    certificates = []
    for statement, options in HONEST_STATEMENTS:
        certificates.append(check(statement, **options).certificate())
    for path in sorted(STORED.glob("*.json")):
        certificates.append(json.loads(path.read_text()))
    return certificates


def original(rng):
    """Return a certificate to change. A long one is slow to verify, so it is chosen less often."""
    if rng.random() < 0.5:
        return generator.generated(rng, generator.STEP_RULES, carelessness=0)
    certificates = honest_certificates()
    weights = [1 / (1 + len(certificate["lemmas"])) for certificate in certificates]
    [certificate] = rng.choices(certificates, weights)
    return certificate


def mutated(rng):
    return generator.mutated(rng, original(rng))


def mutated_analysis(rng):
    return generator.mutated(rng, generator.generated(rng, ["mean-value", "box"], carelessness=0))


def ill_formed(rng):
    return generator.ill_formed(rng, original(rng))


def outcome_of(certificate):
    """Return what `verify` makes of a certificate. Any other exception fails the test."""
    text = json.dumps(certificate)
    try:
        verification = verify(text)
    except InputError:
        return "refused"
    except Undecided:
        return "undecided"
    except Exception as error:
        error.add_note(f"The certificate was {text}")
        raise
    return "accepted" if verification.passed else "rejected"


def rules_in(certificate):
    """Return the names of the rules that the certificate uses."""
    found = set()
    for parent, key in generator.slots(certificate):
        if parent[key] in generator.RULES:
            found.add(parent[key])
    for system in certificate["sequences"]:
        _, _, _, parameters = system[0]
        found.add("sequence with parameters" if parameters else "sequence")
    return found


def fuzz(make, seeds):
    """Return the first hole or None, and counts of what was tried.

    Each certificate has a seed of its own, so `make(random.Random(seed))` makes it again.
    """
    counts = Counter()
    for seed in seeds:
        rng = random.Random(seed)
        certificate = make(rng)
        with patch.object(limits, "BOX_WORK", BOX_WORK):
            outcome = outcome_of(certificate)
        counts.update(["tried", outcome])
        if outcome != "accepted":
            continue
        faults, evaluated = oracle.examine(certificate, rng)
        counts.update(evaluated)
        if faults:
            return Hole(seed, faults[0], certificate), counts
        if make is generator.generated:
            counts.update(rules_in(certificate))
    return None, counts


def assert_sound(make, seeds, least_share):
    """Check that nothing false is accepted, and that enough is accepted for that to mean much."""
    hole, counts = fuzz(make, seeds)
    print(dict(counts))
    assert hole is None, json.dumps(hole._asdict())
    assert counts["accepted"] >= least_share * counts["tried"]
    assert counts["rejected"] + counts["refused"] >= 0.2 * counts["tried"]
    decided = counts["points"] - counts["unknown points"]
    assert decided >= 5 * counts["accepted"]
    return counts


def test_generated_certificates_are_true_if_accepted():
    counts = assert_sound(generator.generated, range(220 * ROUNDS), least_share=0.35)
    used = ["instance", "identity", "signs", "suppose", "same", "value", "roots", "induction"]
    used += ["mean-value", "box", "exp-sum", "exp-log"]
    for rule in [*used, "sequence", "sequence with parameters"]:
        assert counts[rule] >= 3, rule


@pytest.mark.parametrize("rule", ["mean-value", "box"])
def test_certificates_of_analysis_are_true_if_accepted(rule):
    make = partial(generator.generated, rules=[rule], carelessness=0.02)
    assert_sound(make, range(50 * ROUNDS), least_share=0.25)


def test_mutated_certificates_of_analysis_are_true_if_accepted():
    assert_sound(mutated_analysis, range(40 * ROUNDS), least_share=0.05)


def false_mean_value(seeds):
    """Return a function and two ends for which the rule's clauses hold at no point, or None."""
    x = terms.variable("x")
    c = terms.variable("c")
    for seed in seeds:
        rng = random.Random(seed)
        draft = generator.Draft(rng, carelessness=0)
        curve = draft.curve(x, generator.DIFFERENTIABLE)
        low, high = draft.ends()
        ends = map(terms.Poly.of, (low, high))
        packed = draft.packed_clauses(calculus.mean_value(curve, generator.atom_of(x), *ends, c))
        read = oracle.Terms(draft.data)
        clauses = [list(map(read.literal, clause)) for clause in packed]
        stray = rng.choice(oracle.STRAY_VALUES)
        if not oracle.may_hold_between(read, clauses, ("c", False), low, high, stray):
            return curve, low, high
    return None


def test_the_point_of_a_mean_value_exists_even_across_poles_and_kinks():
    assert false_mean_value(range(60 * ROUNDS)) is None


def test_mutated_certificates_are_true_if_accepted():
    assert_sound(mutated, range(50 * ROUNDS), least_share=0.05)


def test_ill_formed_certificates_raise_only_input_errors():
    counts = assert_sound(ill_formed, range(50 * ROUNDS), least_share=0)
    assert counts["refused"] >= 0.4 * counts["tried"]


def test_an_empty_system_of_sequences_is_turned_down():
    certificate = honest_certificates()[0] | {"sequences": [[]]}
    assert outcome_of(certificate) in ("rejected", "refused")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("make", "count", "least_share"),
    [
        (generator.generated, 1800, 0.35),
        (mutated, 600, 0.05),
        (mutated_analysis, 200, 0.05),
        (ill_formed, 600, 0),
    ],
)
def test_many_more_certificates(make, count, least_share):
    assert_sound(make, range(10**9, 10**9 + count), least_share)


# The fuzz can fail: each of the tests below breaks the kernel, and expects to be told.


def assert_noticed(monkeypatch, rule):
    """Check that the fuzz finds a false certificate, and that only the broken kernel accepts it."""
    make = partial(generator.generated, rules=[rule], carelessness=0.1)
    hole, _ = fuzz(make, range(3000))
    assert hole is not None
    monkeypatch.undo()
    assert outcome_of(hole.certificate) != "accepted"


def slow(*case):
    return pytest.param(*case, marks=pytest.mark.slow)


@pytest.mark.parametrize(
    ("rule", "complaint"),
    [
        ("identity", "an identity does not hold"),
        ("identity", "an equation used is not known"),
        ("signs", "a sign used is not known"),
        ("suppose", "the steps do not reach the goal"),
        ("same", "these are not one function"),
        ("value", "a value is not as stated"),
        ("roots", "no such equation is known"),
        ("induction", "induction gives only"),
        ("mean-value", "the point between is not new"),
        ("box", "the term is not positive on the box"),
        slow("mean-value", "the point between must be a real variable"),
        slow("box", "in several variables the order is at most 1"),
        slow("induction", "induction needs"),
        slow("signs", "a sign certificate does not add up"),
        slow("signs", "no product is strictly positive"),
        slow("signs", "a weight is not positive"),
        slow("instance", "only a variable can be given a value"),
        slow("instance", "a whole number is needed"),
        slow("instance", "is given by a term that does not come before it"),
        slow("identity", "the witness does not meet the assumptions"),
    ],
)
def test_a_dropped_side_condition_is_noticed(monkeypatch, rule, complaint):
    def lenient(condition, message):
        if complaint not in message:
            terms.require(condition, message)

    for module in ("kernel.rules", "kernel.box_rule", "kernel.recurrences", "statements.verdict"):
        monkeypatch.setattr(f"symeuler._trusted.{module}.require", lenient)
    assert_noticed(monkeypatch, rule)


def replace_axiom(monkeypatch, name, statement):
    monkeypatch.setitem(axioms.AXIOMS, name, axioms.AXIOMS[name]._replace(statement=statement))
    monkeypatch.setitem(rules._AXIOMS, name, rules._theorem(statement))


@pytest.mark.parametrize(("name", "rule"), [("exp-log", "exp-log"), slow("sqrt", "instance")])
def test_an_axiom_without_its_hypothesis_is_noticed(monkeypatch, name, rule):
    replace_axiom(monkeypatch, name, logic.Statement((), axioms.AXIOMS[name].statement.goals))
    assert_noticed(monkeypatch, rule)


def test_a_wrong_law_of_exp_is_noticed(monkeypatch):
    wrong = axioms.equal(
        axioms.exp(axioms.x + axioms.y), axioms.exp(axioms.x) + axioms.exp(axioms.y)
    )
    replace_axiom(monkeypatch, "exp-sum", logic.implies([], wrong))
    assert_noticed(monkeypatch, "exp-sum")


def draw_only(monkeypatch, name):
    """Have the generator draw its curves from one function, so that a fault in it shows sooner."""
    monkeypatch.setattr(generator, "DIFFERENTIABLE", (name,))
    monkeypatch.setattr(generator, "FUNCTIONS", (name,))


def drop_condition(monkeypatch, name, at_the_point_between):
    draw_only(monkeypatch, name)
    honest_conditions = calculus._conditions

    def conditions(atoms, strict):
        if strict == at_the_point_between:
            atoms = [atom for atom in atoms if atom.name != name]
        return honest_conditions(atoms, strict)

    monkeypatch.setattr(calculus, "_conditions", conditions)


@pytest.mark.parametrize(
    ("name", "at_the_point_between"),
    [
        ("inv", True),
        ("abs", True),
        slow("log", False),
        slow("inv", False),
        slow("log", True),
        slow("sqrt", True),
        slow("acos", True),
    ],
)
def test_a_dropped_condition_of_a_mean_value_is_noticed(monkeypatch, name, at_the_point_between):
    """Where a root or an arc cosine has no value at an end, it has none at some point between.

    So only a box can tell that those two conditions at the ends are gone.
    """
    drop_condition(monkeypatch, name, at_the_point_between)
    assert false_mean_value(range(3000)) is not None


@pytest.mark.slow
@pytest.mark.parametrize("name", ["sqrt", "acos"])
def test_a_box_that_forgets_a_domain_is_noticed(monkeypatch, name):
    drop_condition(monkeypatch, name, at_the_point_between=False)
    assert_noticed(monkeypatch, "box")


@pytest.mark.parametrize(
    "name", ["sin", *map(slow, ["cos", "exp", "inv", "log", "sqrt", "acos", "abs"])]
)
def test_a_derivative_of_the_wrong_sign_is_noticed(monkeypatch, name):
    draw_only(monkeypatch, name)
    honest_slope = calculus.slope_of

    def slope_of(function, x):
        if function == name:
            return -honest_slope(function, x)
        return honest_slope(function, x)

    monkeypatch.setattr(calculus, "slope_of", slope_of)
    assert_noticed(monkeypatch, "mean-value")


@pytest.mark.slow
def test_a_taylor_form_without_its_remainder_is_noticed(monkeypatch):
    draw_only(monkeypatch, "sin")
    honest_test = box_rule._TaylorForm.is_positive

    def is_positive(form, part, whole, middle):
        return honest_test(form, part, middle, middle)

    monkeypatch.setattr(box_rule._TaylorForm, "is_positive", is_positive)
    assert_noticed(monkeypatch, "box")


@pytest.mark.slow
@pytest.mark.parametrize("name", ["sin", "abs", "floor"])
def test_an_enclosure_of_the_midpoint_alone_is_noticed(monkeypatch, name):
    draw_only(monkeypatch, name)
    honest_function = enclosures._FUNCTIONS[name]

    def at_midpoint(ball):
        midpoint, _, exponent = ball
        return honest_function((midpoint, 0, exponent))

    monkeypatch.setitem(enclosures._FUNCTIONS, name, at_midpoint)
    assert_noticed(monkeypatch, "box")


def test_a_negation_that_forgets_the_boundary_is_noticed(monkeypatch):
    def negated(literal):
        opposite = {"==": "!=", "!=": "==", ">": "<", ">=": "<"}[literal.relation]
        return logic.compare(literal.poly, opposite, 0)

    monkeypatch.setattr(logic.Literal, "negated", negated)
    assert_noticed(monkeypatch, "suppose")


@pytest.mark.slow
def test_a_recurrence_that_stops_a_step_early_is_noticed(monkeypatch):
    honest_term = points.Point.term

    def term(point, name, index, *parameters):
        if index == 2:
            index = 1
        return honest_term(point, name, index, *parameters)

    monkeypatch.setattr(points.Point, "term", term)
    assert_noticed(monkeypatch, "value")


# The oracle itself


def test_the_oracle_imports_only_mpmath_and_the_standard_library():
    imported = set()
    for node in ast.walk(ast.parse(Path(oracle.__file__).read_text())):
        if isinstance(node, ast.Import):
            imported |= {alias.name for alias in node.names}
        if isinstance(node, ast.ImportFrom):
            imported.add(node.module)
    assert imported - sys.stdlib_module_names == {"mpmath"}


def test_honest_certificates_are_accepted_and_true():
    for certificate in honest_certificates():
        faults, counts = oracle.examine(certificate, random.Random(0))
        assert outcome_of(certificate) == "accepted"
        assert not faults
        assert counts["points"] > 0 or certificate["assume"] == ["x^3 == x + 1"]


@pytest.mark.parametrize(
    ("text", "truth"),
    [
        ("1/3 + 1/6 == 1/2", True),
        ("acos(-1/2) > 2 and cbrt(-2) < -1 and floor(-pi) == -4", True),
        ("kbar == 3 and z(1) == -3/5", True),
        ("Sum(w(j), (j, 0, 3)) == 15", True),
        ("sin(1) > 1", False),
        ("sqrt(2)^2 == 2", None),
        ("sin(pi) > 0", None),
        ("1/0 == 1", None),
        ("sqrt(-1) < 0", None),
        ("w(-1) == 1/2", None),
    ],
)
def test_the_oracle_says_unknown_only_where_it_cannot_tell(text, truth):
    point = oracle.TextPoint({"rho": 2 * oracle.ONE}, ["w(0) = 1", "w(n+1) = 2*w(n)"])
    assert point.holds([text]) is truth
