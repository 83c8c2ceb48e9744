"""The mean-value rule and the box rule give what they should, and refuse what they must."""

from fractions import Fraction

import pytest

from symeuler import Undecided
from symeuler._trusted import limits
from symeuler._trusted.exact import rational
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.kernel.axioms import (
    acos,
    cbrt,
    cos,
    exp,
    floor,
    inv,
    log,
    sign,
    sin,
    size,
    sqrt,
)
from symeuler._trusted.kernel.box_rule import box_clause, parts_needed
from symeuler._trusted.kernel.calculus import continuity, derivative, mean_value, smoothness
from symeuler._trusted.kernel.logic import Statement, compare, implies
from symeuler._trusted.kernel.proof_steps import (
    Instance,
    MeanValue,
    OnBox,
    Proof,
    Signs,
    Summand,
    Suppose,
)
from symeuler._trusted.kernel.rules import Theory
from symeuler._trusted.kernel.terms import (
    DELTA,
    KBAR,
    ONE,
    PI,
    RHO,
    ZERO,
    Poly,
    Rejected,
    apply,
    variable,
)

x, y, a, b, c = map(variable, "xyabc")
k = variable("k", integer=True)
[X], [Y], [C], [K] = x.atoms, y.atoms, c.atoms, k.atoms
WITNESS = {"a": rational(0), "b": rational(1), "c": rational(1), "y": rational(1)}
NOTHING = Statement((), ())
UNIT = (Fraction(0), Fraction(1))
ROUND_ZERO = (Fraction(-1), Fraction(2))
SQUARE = MeanValue(x * x, X, ZERO, ONE, C)


def checked(statement, *steps):
    return Theory().check(statement, Proof(steps, WITNESS))


# The mean-value rule


def test_exp_rises_by_the_mean_value_rule():
    ordered = compare(a, "<", b)
    goal = compare(exp(a), "<", exp(b))
    equation = compare(exp(b) - exp(a), "==", exp(c) * (b - a))
    products = (Summand(1, (ordered, compare(exp(c), ">", 0))), Summand(1, (goal.negated(),)))
    absurd = Signs(products, ((-ONE, equation),))
    steps = [
        MeanValue(exp(x), X, a, b, C),
        Instance("exp", {X: c}),
        Suppose(goal.negated(), (absurd,)),
    ]
    assert checked(implies([ordered], goal), *steps).uses == {"exp"}
    with pytest.raises(Rejected, match="is not known"):
        checked(implies([compare(a, "<=", b)], goal), *steps)


@pytest.mark.parametrize(
    ("function", "at_the_ends", "between"),
    [
        (inv, [compare(x, "!=", 0)], [compare(x, "!=", 0)]),
        (log, [compare(x, ">", 0)], [compare(x, ">", 0)]),
        (sqrt, [compare(x, ">=", 0)], [compare(x, ">", 0)]),
        (acos, [compare(x * x, "<=", 1)], [compare(x * x, "<", 1)]),
        (size, [], [compare(x, "!=", 0)]),
        (sin, [], []),
        (cos, [], []),
        (exp, [], []),
    ],
)
def test_each_function_gives_its_conditions_at_any_depth(function, at_the_ends, between):
    for term in (function(x), sin(y * exp(function(x))) + function(y)):
        assert continuity(term, X) == at_the_ends
        assert smoothness(term, X) == between


def test_a_function_that_cancels_out_of_the_derivative_keeps_its_condition():
    term = log(x) - log(2 * x) + x * inv(2 * x) * 2 - x * inv(x)
    assert log(x).atoms.isdisjoint(derivative(term, X).all_atoms)
    _, _, equation = mean_value(term, X, a, b, c)
    assert {compare(point, "<=", 0) for point in (a, b, c)} <= equation


def test_the_ends_may_hold_the_variable_itself():
    _, _, equation = mean_value(x * x, X, x, 2 * x, c)
    assert equation == {compare(x, "<=", 0), compare(3 * x * x, "==", 2 * c * x)}


ABOUT_C = compare(sin(c), ">", 0)
EITHER = frozenset([compare(c, ">", 0), compare(c, "<=", 0)])
Y_IS_POSITIVE = compare(y, ">", 0)
STALE = {
    "the term": (NOTHING, [MeanValue(x * sin(c), X, ZERO, ONE, C)]),
    "the variable": (NOTHING, [MeanValue(x * x, X, ZERO, ONE, X)]),
    "the lower end": (NOTHING, [MeanValue(x, X, sin(c), ONE, C)]),
    "the upper end": (NOTHING, [MeanValue(x, X, ZERO, sin(c), C)]),
    "a hypothesis": (implies([ABOUT_C]), [SQUARE]),
    "a goal": (Statement((), (EITHER,)), [SQUARE]),
    "a goal outside the block": (Statement((), (EITHER,)), [Suppose(Y_IS_POSITIVE, (SQUARE,), ())]),
    "an earlier mean value": (NOTHING, [SQUARE, SQUARE]),
    "a fact outside the block": (NOTHING, [SQUARE, Suppose(Y_IS_POSITIVE, (SQUARE,), ())]),
    "an open clause": (NOTHING, [Instance("inv", {X: c}), SQUARE]),
    "the supposition": (NOTHING, [Suppose(ABOUT_C, (SQUARE,), ())]),
    "a conclusion of the block": (NOTHING, [Suppose(Y_IS_POSITIVE, (SQUARE,), (EITHER,))]),
}


@pytest.mark.parametrize("place", STALE)
def test_the_point_between_must_be_new(place):
    statement, steps = STALE[place]
    with pytest.raises(Rejected, match="the point between is not new"):
        checked(statement, *steps)


def test_the_point_between_is_new_again_after_its_block():
    block = Suppose(Y_IS_POSITIVE, (SQUARE,), ())
    assert checked(NOTHING, block, block, SQUARE).statement == NOTHING


@pytest.mark.parametrize(
    ("step", "complaint"),
    [
        (MeanValue(sin(floor(x)), X, a, b, C), "has no derivative"),
        (MeanValue(sign(x), X, a, b, C), "has no derivative"),
        (MeanValue(cbrt(x), X, a, b, C), "has no derivative"),
        (MeanValue(apply("power", k, x), X, a, b, C), "has no derivative"),
        (MeanValue(k, K, a, b, C), "needs a real variable"),
        (MeanValue(RHO, min(RHO.atoms), a, b, C), "needs a real variable"),
        (MeanValue(x, "x?()", a, b, C), "needs a real variable"),
        (MeanValue(x, X, a, b, K), "must be a real variable"),
        (MeanValue(x, X, a, b, min(PI.atoms)), "must be a real variable"),
        (MeanValue(x, X, 0.0, b, C), "needs three terms"),
    ],
)
def test_an_ill_formed_mean_value_is_rejected(step, complaint):
    with pytest.raises(Rejected, match=complaint):
        checked(NOTHING, step)


# The box rule


def checked_box(term, ends, order):
    return checked(Statement((), (box_clause(term, ends),)), OnBox(term, ends, order))


@pytest.mark.parametrize("order", range(5))
def test_a_box_tells_a_true_bound_from_one_that_is_barely_false(order):
    term = exp(x) - 2 * x  # Its least value is 2 − 2 log 2 = 0.6137…
    assert not checked_box(term - Fraction(61, 100), {X: UNIT}, order).trusts
    with pytest.raises(Rejected, match="not positive"):
        checked_box(term - Fraction(6138, 10000), {X: UNIT}, order)


def test_a_higher_order_needs_fewer_parts():
    term = exp(x) - 2 * x - Fraction(613, 1000)
    parts = [parts_needed(term, {X: UNIT}, order, Budget(10**7)) for order in (0, 1, 4)]
    assert parts[0] > parts[1] > parts[2]


def test_a_box_says_nothing_outside_its_ends_or_the_domain_of_its_term():
    term = sqrt(x) + 1
    outside = {compare(x, "<", -1), compare(x, ">", 2), compare(x, "<", 0)}
    assert box_clause(term, {X: ROUND_ZERO}) == {compare(term, ">", 0), *outside}
    assert compare(x * x, ">", 1) in box_clause(sin(acos(x)), {X: UNIT})


@pytest.mark.parametrize(
    ("term", "ends", "order"),
    [
        (x, {X: UNIT}, 1),  # It is 0 at an end.
        (x * x, {X: ROUND_ZERO}, 2),  # It is 0 at a point that is never a midpoint.
        (inv(x) * inv(x), {X: ROUND_ZERO}, 0),
        (size(x) - Fraction(1, 100), {X: ROUND_ZERO}, 4),
        (1 - floor(x), {X: UNIT}, 0),
        (sign(x), {X: UNIT}, 0),
        (x + y, {X: UNIT, Y: UNIT}, 1),
        (sin(PI), {}, 0),
    ],
)
def test_a_box_with_a_zero_or_a_pole_is_rejected(term, ends, order):
    with pytest.raises(Rejected, match="not positive"):
        checked_box(term, ends, order)


@pytest.mark.parametrize(
    ("box", "complaint"),
    [
        (OnBox(1, {X: UNIT}, 0), "needs a term"),
        (OnBox(k + 1, {K: UNIT}, 0), "needs a real variable"),
        (OnBox(RHO + 1, {min(RHO.atoms): UNIT}, 0), "needs a real variable"),
        (OnBox(x + 1, {X: (0.0, 1.0)}, 0), "needs two ends"),
        (OnBox(x + 1, {X: UNIT[::-1]}, 0), "needs two ends"),
        (OnBox(exp(y), {X: UNIT}, 0), "does not bound"),
        (OnBox(variable("x", integer=True) + 1, {X: UNIT}, 0), "does not bound"),
        (OnBox(DELTA, {X: UNIT}, 0), "does not bound"),
        (OnBox(KBAR + 1, {X: UNIT}, 0), "does not bound"),
        (OnBox(apply("z", ZERO) + 2, {X: UNIT}, 0), "does not bound"),
        (OnBox(x + 1, {X: UNIT}, 5), "no such order"),
        (OnBox(x + 1, {X: UNIT}, -1), "no such order"),
        (OnBox(x + 1, {X: UNIT}, True), "no such order"),
        (OnBox(x * y + 1, {X: UNIT, Y: UNIT}, 2), "at most 1"),
        (OnBox(floor(x) + 1, {X: UNIT}, 1), "has no derivative"),
    ],
)
def test_an_ill_formed_box_is_rejected(box, complaint):
    with pytest.raises(Rejected, match=complaint):
        checked(NOTHING, box)


# Work


def nested(depth):
    """Return a short term whose derivative has exponentially many monomials."""
    term = x
    for level in range(depth):
        factor = sum((sin(Poly.of(10 * level + j)) for j in range(3)), ZERO)
        term = size(term + factor + cos(x + level))
    return term


def test_a_term_that_is_nested_too_deep_is_rejected():
    term = x
    for _ in range(1500):
        term = sin(term)
    for step in (MeanValue(term, X, a, b, C), OnBox(term, {X: UNIT}, 1)):
        with pytest.raises(Rejected, match="nested too deep"):
            checked(NOTHING, step)


def test_a_term_whose_text_keeps_doubling_cannot_be_made():
    term = x
    with pytest.raises(Rejected, match="too long"):
        for _ in range(16):
            term = sin(term + term * term)


TINY = Fraction(1, 3**200_000)
COSTLY = {
    "many parts": OnBox(sin(x) * sin(x) + cos(x) * cos(x) - 1 + Fraction(1, 10**9), {X: UNIT}, 0),
    "long ends": OnBox(x * x - x + Fraction(251, 1000), {X: (TINY, 1 + TINY)}, 0),
    "a long derivative in a box": OnBox(nested(14), {X: UNIT}, 1),
    "a long derivative in a mean value": MeanValue(nested(14), X, a, b, C),
    "a high power of a sum": MeanValue(Poly({(X,) * 500: 1}), X, a + b + y + PI, ONE, C),
    "a high power of a long number": MeanValue(Poly({(X,) * 5000: 1}), X, Poly.of(TINY), ONE, C),
}


@pytest.mark.parametrize("name", COSTLY)
def test_a_step_that_needs_too_much_work_is_undecided(monkeypatch, name):
    monkeypatch.setattr(limits, "BOX_WORK", 100_000)
    with pytest.raises(Undecided, match="of the proof needs more work"):
        checked(NOTHING, COSTLY[name])
