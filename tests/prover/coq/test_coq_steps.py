"""Proofs that are built by hand or at random are checked by the kernel, and then by Coq."""

import random
import subprocess
from fractions import Fraction

import pytest
from symeuler.proofs import COQ, LIBRARY

from symeuler import InputError
from symeuler._prover.coq import export
from symeuler._prover.workspace import Proved, Resources, Workspace
from symeuler._trusted.exact import rational
from symeuler._trusted.kernel.axioms import acos, cos, exp, floor, inv, log, sin, size, sqrt
from symeuler._trusted.kernel.calculus import continuity, derivative
from symeuler._trusted.kernel.logic import Statement, compare, implies
from symeuler._trusted.kernel.proof_steps import (
    INDUCTION,
    Identity,
    Instance,
    MeanValue,
    OnBox,
    Proof,
    Same,
    Signs,
    Summand,
    Suppose,
)
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.rules import consequences
from symeuler._trusted.kernel.terms import DELTA, KBAR, ONE, PI, RHO, ZERO, Poly, apply, variable
from symeuler._trusted.statements import min_laws

x, y, c, d = map(variable, "xycd")
n = variable("n", integer=True)
HALF = Fraction(1, 2)
FUNCTIONS = [inv, log, sqrt, acos, size, sin, cos, exp]
CONSTANTS = [y, PI, RHO, DELTA, KBAR, n, apply("z", n), floor(y), sin(y), inv(2 * ONE)]
ENDS = [ZERO, ONE, -ONE, HALF * ONE, x, y, 2 * x + 1, n, n + HALF, KBAR, PI * HALF, sin(x), inv(x)]


def atom(term):
    [found] = term.atoms
    return found


def mean_value(term, low, high, between=c):
    return MeanValue(term, atom(x), low, high, atom(between))


def exported(statement, proof, workspace=None):
    """Return a lemma in Coq with all that it needs, once the kernel has accepted it."""
    resources = Resources(LIBRARY, workspace or Workspace(), statement)
    resources.theory_for(proof).check(statement, proof)
    parts = [(COQ / "Kernel.v").read_text(), *export.sequences(resources)]
    return "\n".join([*parts, *export.with_lemmas(resources, "main", statement, proof, set())])


def lemmas_in_coq(lemmas):
    """Return one file with all the lemmas, each of which the kernel has accepted."""
    proved = {f"claim {k}": Proved(*lemma, ()) for k, lemma in enumerate(lemmas)}
    resources = Resources(LIBRARY, Workspace(proved=proved), Statement((), ()))
    parts = [(COQ / "Kernel.v").read_text(), *export.sequences(resources)]
    done = set(proved)
    for name, (statement, proof, *_) in proved.items():
        resources.theory_for(proof).check(statement, proof)
        parts += export.with_lemmas(resources, name, statement, proof, done)
    return "\n".join(parts)


def complaint(text, folder):
    (folder / "steps.v").write_text(text)
    return subprocess.run(["coqc", "-q", "steps.v"], cwd=folder, capture_output=True).stderr


def interval_lemma(term, low, high):
    """Return a lemma that rests on a mean-value step: low < c < high gives low < high + d².

    Coq checks the whole step, whichever of its clauses are used. Each condition is supposed.
    """
    step = mean_value(term, low, high)
    above, below = compare(low, "<", c), compare(c, "<", high)
    unless = consequences(step)[0] - {above}
    wrong = compare(high - low + d * d, "<=", 0)
    weights = [
        Summand(_scale(c - low, above), (above,)),
        Summand(_scale(high - c, below), (below,)),
    ]
    weights += [Summand(_scale(low - high - d * d, wrong), (wrong,)), Summand(1, root=d)]
    steps = (step, Suppose(wrong, (Signs(tuple(weights), ()),)))
    goal = frozenset([wrong.negated()])
    for failure in sorted(unless, key=repr):
        steps = (Suppose(failure.negated(), steps, (goal,)),)
        goal |= {failure}
    return Statement((), (goal,)), Proof(steps, {})


def _scale(poly, literal):
    """Return the number by which the literal's term is multiplied to give the poly."""
    monomial = max(poly.terms)
    return Fraction(poly.terms[monomial]) / literal.poly.terms[monomial]


def random_term(rng, depth):
    total = Poly.of(rng.choice([0, 0, 1, -1, HALF]))
    for _ in range(rng.randint(1, 2)):
        product = Poly.of(rng.choice([1, 1, -1, 2, Fraction(-2, 3)]))
        for _ in range(rng.randint(1, 2)):
            kind = rng.random()
            if depth and kind < 0.65:
                product *= rng.choice(FUNCTIONS)(random_term(rng, depth - 1))
            elif kind < 0.85:
                product *= x
            else:
                product *= rng.choice(CONSTANTS)
        total += product
    return total


def is_possible(term, low, high):
    """Say whether the step gives anything, which it does unless a condition is plainly false."""
    clause = consequences(mean_value(term, low, high))[0]
    fixed = [literal for literal in clause if not literal.poly.atoms]
    if any(literal.holds_for_sign(literal.poly.constant) for literal in fixed):
        return False
    return not any(literal.negated() in clause for literal in clause)


def random_lemmas(seed, count):
    rng = random.Random(seed)
    lemmas = []
    while len(lemmas) < count:
        term = random_term(rng, rng.randint(1, 3))
        low, high = rng.sample(ENDS, 2)
        if len(term.all_atoms) <= 12 and is_possible(term, low, high):
            lemmas.append(interval_lemma(term, low, high))
    return lemmas


@pytest.mark.coq
def test_mean_value_steps_on_random_terms_compile(tmp_path):
    text = lemmas_in_coq(random_lemmas(seed=1, count=12))
    assert text.count("destruct (Calculus.mean_value") == 12
    assert complaint(text, tmp_path) == b""


EDGES = [
    (y, ZERO, ONE),  # the term does not hold the variable
    (sqrt(x) + acos(x) + size(x), ZERO, ONE),  # it is not smooth at either end
    (acos(x * inv(sqrt(1 + x * x))) + exp(x - 1) + sin(x), ZERO, x),
    (inv(2 * x + 1) + log(x + HALF) + sqrt(x - HALF), n, KBAR),  # each condition is rounded
    (inv(2 - x), ZERO, ONE),  # the kernel turns the condition round, and then finds it true
    (x * HALF, n, n + 1),  # the equation is 0 = 0
    (sin(x) * sin(x) + cos(x) * cos(x), x, 2 * x),  # the derivative is 0
    (log(x) + inv(x) + size(x) + sqrt(x) + inv(size(x)) + inv(sqrt(x)), x, inv(x)),
    (sum(inv(x + k) for k in range(1, 9)), y, x),  # there are 24 conditions with ≠
]


@pytest.mark.coq
def test_mean_value_steps_on_awkward_terms_compile(tmp_path):
    text = lemmas_in_coq([interval_lemma(*edge) for edge in EDGES])
    assert text.count("destruct (Calculus.mean_value") == len(EDGES)
    assert complaint(text, tmp_path) == b""


def rises(low, high, between=c):
    """Return steps that show exp(low) < exp(high), where low < high is known."""
    step = mean_value(exp(x), low, high, between)
    error = exp(high) - exp(low) - exp(between) * (high - low)
    equation = compare(error, "==", 0)
    falls = compare(exp(high), "<=", exp(low))
    gain = [compare(exp(between), ">", 0)]
    if (high - low).atoms:
        gain.append(compare(high, ">", low))
    products = (Summand(1, (falls,)), Summand(1, tuple(gain)))
    absurd = Signs(products, ((Poly.of(-_scale(error, equation)), equation),))
    return step, Instance("exp", {atom(x): between}), Suppose(falls, (absurd,))


def chained_lemmas():
    """Return lemmas with several steps, with one name for several points, and with induction."""
    up, down = compare(x, ">", 0), compare(x, "<", 0)
    grows, shrinks = compare(exp(x), ">", exp(ZERO)), compare(exp(x), "<", exp(ZERO))
    goals = frozenset([up.negated(), grows]), frozenset([down.negated(), shrinks])
    stray = Suppose(compare(exp(c), "<=", 0), (Instance("exp", {atom(x): c}),), ())
    cases = (
        stray,
        Suppose(up, rises(ZERO, x), (frozenset([grows]),)),
        Suppose(down, rises(x, ZERO), (frozenset([shrinks]),)),
    )
    lemmas = [(Statement((), goals), Proof(cases, {}))]

    first, second = compare(exp(x), "<", exp(x + 1)), compare(exp(x + 1), "<", exp(x + 2))
    twice = (*rises(x, x + 1), *rises(x + 1, x + 2, d))
    lemmas.append((implies([], first, second), Proof(twice, {})))

    start, later = compare(n, ">=", 1), compare(n, ">=", 2)
    goal, before = compare(exp(n), ">", exp(ZERO)), compare(exp(n - 1), ">", exp(ZERO))
    last = compare(exp(n - 1), "<", exp(n))
    at_one, same = compare(n, "==", 1), compare(exp(n - 1), "==", exp(ZERO))
    lower = Instance(INDUCTION, {atom(n): n - 1})
    parts = (Summand(1, (goal.negated(),)), Summand(1, (last,)))
    too_high = Signs((*parts, Summand(1, (before,))), ())
    is_one = compare(n, "<=", 1)
    square = Signs((Summand(1, (start, is_one)), Summand(1, (at_one.negated(),))), ())
    sign = -_scale(exp(ZERO) - exp(n - 1), same)
    denial = (
        Suppose(later, (lower, too_high)),
        Suppose(at_one.negated(), (square,)),
        Same(atom(exp(n - 1)), atom(exp(ZERO))),
        Signs(parts, ((Poly.of(-sign), same),)),
    )
    steps = (*rises(n - 1, n), Suppose(goal.negated(), denial))
    lemmas.append((implies([start], goal), Proof(steps, {"n": rational(1)}, atom(n))))

    cited = Instance("claim 1", {atom(x): sqrt(ONE)})
    lemmas.append((implies([], first.substituted(cited.values)), Proof((cited,), {})))
    return lemmas


@pytest.mark.coq
def test_several_mean_value_steps_in_one_lemma_compile(tmp_path):
    text = lemmas_in_coq(chained_lemmas())
    assert text.count("destruct (Calculus.mean_value") == 5
    assert complaint(text, tmp_path) == b""


def large_lemmas():
    """Return a step and an identity with some hundreds of monomials, of degree up to 15."""
    term = ONE
    for k in range(7):
        term *= x * x * Fraction(1, k + 2) - sin(x) + (k + 1) * y * log(x) + 1
    vanishes = compare(x, "==", y)
    product = term * vanishes.poly
    identity = Proof(
        (Identity(product, ((term, vanishes),)),), {"x": rational(1), "y": rational(1)}
    )
    return [
        interval_lemma(term, ONE, x),
        (implies([vanishes], compare(product, "==", 0)), identity),
    ]


@pytest.mark.coq
def test_large_terms_compile(tmp_path):
    assert complaint(lemmas_in_coq(large_lemmas()), tmp_path) == b""


@pytest.mark.coq
@pytest.mark.parametrize(
    ("name", "wrong"),
    [
        ("derivative", lambda poly, variable: derivative(poly, variable) + 1),
        ("smoothness", continuity),
        ("continuity", lambda poly, variable: []),
    ],
)
def test_coq_rejects_a_step_of_a_faulty_kernel(tmp_path, monkeypatch, name, wrong):
    monkeypatch.setattr(f"symeuler._trusted.kernel.calculus.{name}", wrong)
    assert b"Error" in complaint(exported(*interval_lemma(sqrt(x), y, x)), tmp_path)


def test_a_box_is_refused():
    step = OnBox(exp(x) - x, {atom(x): (Fraction(0), Fraction(1))}, 1)
    with pytest.raises(InputError, match="interval arithmetic over a box"):
        exported(Statement((), tuple(consequences(step))), Proof((step,), {}))


def workspace_with_min():
    """Return a workspace with MIN, a sequence that is defined by it, and one that is not."""
    count = min_laws.count_of(min_laws.y_turn(ONE))
    systems = {min_laws.COUNT: min_laws.definitions()}
    systems["u"] = (Recurrence("u", 0, (), count),)
    systems["w"] = (Recurrence("w", 0, (), n),)
    return Workspace(systems=systems)


def test_the_sequences_that_rest_on_min_are_left_out():
    text = exported(implies([]), Proof((), {}), workspace_with_min())
    assert "Definition w_ " in text
    assert not any(f"{name}_ " in text for name in ("MIN", "defect", "Definition u"))


def test_a_proof_that_holds_a_sequence_that_is_left_out_is_refused():
    term = apply("u", ZERO)
    proof = Proof((Instance("exp", {atom(x): term}),), {})
    with pytest.raises(InputError, match="it holds MIN"):
        exported(implies([], compare(exp(term), ">", 0)), proof, workspace_with_min())


@pytest.mark.parametrize("law", ["MIN bounds", "MIN at most 2m + 1"])
def test_a_proof_that_cites_a_law_of_min_is_refused(law):
    statement = min_laws.law(law).statement
    resources = Resources(LIBRARY, workspace_with_min(), statement)
    with pytest.raises(InputError, match=r'cites the law "MIN .*", which rests on the development'):
        list(
            export.with_lemmas(resources, "main", statement, Proof((Instance(law, {}),), {}), set())
        )
