"""Nothing ill formed gets into the kernel, and nothing but the kernel makes a theorem."""

import copy
import pickle
import subprocess
import sys
from fractions import Fraction
from types import SimpleNamespace

import pytest

from symeuler._trusted.exact import rational
from symeuler._trusted.kernel.logic import Literal, Statement, compare, implies
from symeuler._trusted.kernel.points import Point
from symeuler._trusted.kernel.proof_steps import (
    Identity,
    Instance,
    Proof,
    Signs,
    Summand,
    Suppose,
    Value,
)
from symeuler._trusted.kernel.recurrences import N, Recurrence
from symeuler._trusted.kernel.rules import Theorem, Theory
from symeuler._trusted.kernel.terms import ONE, PI, ZERO, Atom, Poly, Rejected, apply, variable

x = variable("x")
[X], [Y] = x.atoms, variable("y").atoms
TRUE, FALSE = compare(ONE, ">", 0), compare(ONE, "==", 0)
ILL_FORMED = {
    "a whole pi": lambda: Atom("pi", integer=True),
    "a variable pi": lambda: variable("pi"),
    "a whole variable rho": lambda: variable("rho", integer=True),
    "a whole sine": lambda: Atom("sin", [x], integer=True),
    "a real kbar": lambda: Atom("kbar"),
    "an unknown constant": lambda: apply("c"),
    "pi of something": lambda: apply("pi", x),
    "a cosine of two": lambda: apply("cos", x, x),
    "a cosine of nothing": lambda: apply("cos"),
    "a number as an argument": lambda: Atom("cos", [1]),
    "a name that spells a term": lambda: variable("x?()*y"),
    "a mark that is no bool": lambda: Atom("x", integer=2, variable=True),
    "a real index": lambda: apply("z", x),
    "a root of a varying polynomial": lambda: apply("root", ZERO, x, ONE),
    "a root of no polynomial": lambda: apply("root", ZERO, ZERO, ZERO),
    "a float": lambda: Poly({(): 0.1}),
    "a float as a factor": lambda: x * 0.1,
    "a float as a side": lambda: compare(x, ">", 0.5),
    "a bool": lambda: Poly({(X,): True}),
    "text for an atom": lambda: Poly({("x?()",): 1}),
    "an unsorted monomial": lambda: Poly({(Y, X): 1}),
    "a changed atom": lambda: setattr(X, "integer", True),
    "a changed term": lambda: setattr(x, "terms", {}),
    "a subclass": lambda: type("Lying", (Poly,), {}),
}


@pytest.mark.parametrize("name", ILL_FORMED)
def test_an_ill_formed_term_cannot_be_made(name):
    with pytest.raises(Rejected):
        ILL_FORMED[name]()


def test_a_term_keeps_no_link_to_what_it_was_made_from():
    terms = {(X,): 1}
    poly = Poly(terms)
    terms[()] = 0.5
    with pytest.raises(TypeError):
        poly.terms[()] = 0.5
    assert poly == x == pickle.loads(pickle.dumps(x))


@pytest.mark.parametrize(
    ("statement", "steps"),
    [
        (implies([], Literal(ONE, "<")), ()),
        (implies([], Literal(1.0, ">")), ()),
        (implies([(ONE, ">")], TRUE), ()),
        (implies([], compare(apply("z", N), "==", apply("z", N) + 0 * x + apply("w", N))), ()),
        (implies([], TRUE), (Suppose(Literal(ONE, "?"), ()),)),
        (implies([], TRUE), (Suppose(FALSE, (), ([Literal(ONE, "?")],)),)),
        (implies([], TRUE), (Identity(0.0, ()),)),
        (implies([], TRUE), (Signs((Summand(1e-400),), ()),)),
        (implies([], TRUE), (Instance("abs", {X: 0.5}),)),
        (implies([], TRUE), (Value((PI, ">")),)),
        (implies([], TRUE), ("by inspection",)),
    ],
)
def test_an_ill_formed_statement_or_step_is_rejected(statement, steps):
    with pytest.raises(Rejected):
        Theory().check(statement, Proof(steps, {"n": rational(0)}))


def test_only_the_kernel_makes_a_theorem():
    theory = Theory()
    theorem = theory.accept("true", implies([], TRUE), Proof((), {}))
    for forgery in (
        lambda: Theorem(implies([], FALSE)),
        lambda: copy.copy(theorem),
        lambda: pickle.dumps(theorem),
        lambda: setattr(theorem, "statement", implies([], FALSE)),
        lambda: setattr(theory, "theorems", {}),
        lambda: type("Mine", (Theorem,), {}),
    ):
        with pytest.raises(Rejected):
            forgery()
    with pytest.raises(TypeError):
        theory.theorems["false"] = theorem
    goals = [[TRUE]]
    checked = theory.check(Statement([], goals), Proof((), {}))
    goals[0][0] = FALSE
    assert checked.statement == theorem.statement


@pytest.mark.parametrize("name", ["pythagoras", "induction", "mine"])
def test_no_theorem_or_equation_takes_the_name_of_another(name):
    theory = Theory()
    theory.accept("mine", implies([], TRUE), Proof((), {}))
    with pytest.raises(Rejected, match="taken"):
        theory.accept(name, implies([], TRUE), Proof((), {}))
    for names in ((name, "steps"), ("twice", "twice")):
        with pytest.raises(Rejected, match="taken"):
            theory.define(*names, [Recurrence("w")])


def test_a_theory_extends_only_a_theory():
    with pytest.raises(Rejected, match="only extend a theory"):
        Theory(SimpleNamespace(theorems={}, sequences={}))


def w(index):
    return apply("w", index)


def test_a_definition_gives_its_equations_and_its_values():
    theory = Theory()
    theory.define("w-start", "w-step", [Recurrence("w", 0, (ZERO, ONE), w(N + 1) + w(N))])
    assert Point({}, theory.sequences).holds(compare(w(Poly.of(90)), "==", 2880067194370816120))
    step = compare(w(Poly.of(7)), "==", w(Poly.of(6)) + w(Poly.of(5)))
    proof = Proof((Instance("w-step", {min(N.atoms): Poly.of(5)}),), {})
    assert theory.check(implies([], step), proof).uses == {"w-step"}
    before = compare(w(ONE), "==", w(ZERO) + w(-ONE))
    with pytest.raises(Rejected):
        theory.check(implies([], before), Proof((Instance("w-step", {min(N.atoms): -ONE}),), {}))
    with pytest.raises(Rejected, match="taken"):
        theory.define("again", "and-again", [Recurrence("w", 0, (ONE,), w(N))])


@pytest.mark.parametrize(
    "system",
    [
        [Recurrence("w", 0, (), w(N) + 1)],
        [Recurrence("w", 0, (ONE,), w(N + 1) + 1)],
        [Recurrence("w", 0, (ONE,), w(N - 1))],
        [Recurrence("w", 0, (ONE,), w(2 * N))],
        [Recurrence("w", 0, (w(ZERO) + 1,), w(N))],
        [Recurrence("w", 0, (N,), w(N))],
        [Recurrence("w", 0, (ONE,), x)],
        [Recurrence("w", 0, (ONE,), apply("v", N))],
        [Recurrence("w", 0, (), apply("v", N) + 1), Recurrence("v", 0, (), w(N))],
        [Recurrence("w", 0, (), ONE), Recurrence("w", 0, (), ZERO)],
        [Recurrence("w", 0, (), ONE), Recurrence("v", 1, (), ONE)],
        [Recurrence("w", Fraction(1, 2), (), ONE)],
        [Recurrence("cos", 0, (), ONE + ONE)],
        [Recurrence("w", 0, (0.5,), ONE)],
        [Recurrence("w", 0, (), ONE, (X,)), Recurrence("v", 0, (), ONE)],
        [Recurrence("w", 0, (), ONE, tuple(PI.atoms))],
        [Recurrence("w", 0, (), ONE, tuple(variable("n").atoms))],
    ],
)
def test_a_definition_that_could_contradict_itself_is_rejected(system):
    with pytest.raises(Rejected):
        Theory().define("starts", "steps", system)


def test_a_sequence_takes_no_value_from_a_variable_of_its_name():
    [named] = variable("w").atoms
    value = Value(compare(w(ZERO), "==", 1), {named: ONE})
    with pytest.raises(Rejected, match="not as stated"):
        Theory().check(implies([], TRUE), Proof((value,), {}))


@pytest.mark.parametrize(
    ("term", "complaint"),
    [
        (w(ZERO), "not defined"),
        (apply("v", ZERO), "other parameters"),
        (apply("v", ZERO, ONE, ONE), "other parameters"),
        (apply("v", ZERO, x), "whole number"),
    ],
)
def test_a_sequence_is_used_only_as_it_was_defined(term, complaint):
    theory, [m] = Theory(), variable("m", integer=True).atoms
    theory.define("v-start", "v-step", [Recurrence("v", 0, (), Poly.of(m), (m,))])
    in_a_statement = implies([], compare(term, "==", 1)), Proof((), {})
    in_a_step = implies([], TRUE), Proof((Instance("abs", {X: term}),), {})
    for statement, proof in (in_a_statement, in_a_step):
        with pytest.raises(Rejected, match=complaint):
            theory.check(statement, proof)
    parameters = (X,) if X in term.all_atoms else ()
    with pytest.raises(Rejected, match=complaint):
        theory.define("u-start", "u-step", [Recurrence("u", 0, (), term, parameters)])


def test_a_name_is_never_both_a_real_variable_and_a_whole_one():
    whole = variable("x", integer=True)
    same = compare(x, "==", whole)
    for statement, steps in [
        (implies([same], TRUE), ()),
        (implies([], TRUE), (Value(same, {X: ONE}),)),
        (implies([], TRUE), (Value(compare(x, "==", 1), {min(whole.atoms): ONE}),)),
    ]:
        with pytest.raises(Rejected, match="one name"):
            Theory().check(statement, Proof(steps, {"x": rational(1)}))


def test_a_wrong_short_form_is_not_used():
    theory = Theory()
    theory.define("w-start", "w-step", [Recurrence("w", 0, (ONE,), apply("sqrt", w(N) + 1))])
    lying = Proof((Value(compare(w(ONE), "==", 7)),), {}, shorten=lambda _: rational(7))
    with pytest.raises(Rejected, match="not as stated"):
        theory.check(implies([], compare(w(ONE), "==", 7)), lying)


def test_the_trusted_base_loads_nothing_else():
    code = (
        "import sys, symeuler._trusted.statements.verdict, "
        "symeuler._trusted.statements.sympy_statements; "
        "print(*{m.split('.')[1] for m in sys.modules if m.startswith('symeuler.')}, "
        "'sympy' in sys.modules)"
    )
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert set(run.stdout.split()) == {"_trusted", "False"}
