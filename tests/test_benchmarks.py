"""The statements of the provers' benchmark are labelled rightly, and mean the same to each tool."""

import itertools
import re
from collections import Counter

import pytest
import statement_oracle as oracle
import sympy

from benchmarks.provers import __main__ as report
from benchmarks.provers import by_interval, by_symeuler, by_sympy, by_z3
from benchmarks.provers.outcomes import CannotState, Outcome
from benchmarks.provers.statements import PAPER, Statement, read_statements, relation, variable

STATEMENTS = read_statements()
GENERAL = [statement for statement in STATEMENTS if statement.kind != PAPER]
REALS = ["-7/5", "-1/3", "0", "2/5", "1", "3/2", "4"]
INTEGERS = ["0", "1", "2", "5"]
# The oracle lacks these two.
FACTORIAL = ("factorial(0) = 1", "factorial(n+1) = (n + 1)*factorial(n)")
HADAMARD = "[[0, 0, 1], [0, -1, 0], [1, 0, 0]]"


def each(statements):
    return pytest.mark.parametrize("statement", statements, ids=lambda statement: statement.claim)


def stated_by(peer):
    stated = []
    for statement in STATEMENTS:
        try:
            peer.translate(statement)
        except CannotState:
            continue
        stated.append(statement)
    return stated


def truth(text, point, definitions=()):
    """Return the oracle's verdict on the text at the point."""
    text = text.replace("H", HADAMARD)
    equations = [oracle.read(rule.replace("=", "==")) for rule in (*definitions, *FACTORIAL)]
    trees = {name: oracle.read(number) for name, number in point.items()}
    return oracle.truth(oracle.read(text), trees, equations)


def is_in_range(declared, number):
    return not declared.bounds or truth(declared.text, {declared.name: number}) == oracle.TRUE


def points(statement):
    """Return a few points of the statement's domain."""
    choices = {}
    if statement.kind == PAPER:
        choices = {"rho": ["-3", "7/4"], "k": ["0", "1", "2"]}
    for declared in statement.variables:
        numbers = REALS
        if declared.is_integer:
            numbers = INTEGERS
        choices[declared.name] = [number for number in numbers if is_in_range(declared, number)]
    grid = list(itertools.product(*choices.values()))
    stride = len(grid) // 12 + 1
    return [dict(zip(choices, numbers, strict=True)) for numbers in grid[::stride]]


def test_each_kind_has_six_true_statements_and_a_false_one():
    counts = Counter((statement.kind, statement.is_true) for statement in STATEMENTS)
    kinds = {statement.kind for statement in STATEMENTS}
    assert len(kinds) == 6 and PAPER in kinds
    assert {(counts[kind, True], counts[kind, False]) for kind in kinds} == {(6, 1)}


@each(STATEMENTS)
def test_the_oracle_agrees_with_the_label(statement):
    if statement.is_true:
        found = {truth(statement.claim, at, statement.definitions) for at in points(statement)}
        assert oracle.TRUE in found
        assert found <= {oracle.TRUE, oracle.UNKNOWN}
    else:
        for declared in statement.variables:
            assert is_in_range(declared, statement.false_at[declared.name])
        assert truth(statement.claim, statement.false_at, statement.definitions) == oracle.FALSE


def test_what_is_not_a_range_or_a_relation_is_refused():
    with pytest.raises(ValueError, match="not a variable with its range"):
        variable("x > 0")
    with pytest.raises(ValueError, match="not one comparison"):
        relation("0 < x < 1")


def test_check_gets_the_ranges_and_the_definitions():
    variables = (variable("x"), variable("0 <= n", is_integer=True))
    statement = Statement("", "u(n) == x", variables, ("u(0) = x", "u(n+1) = u(n)"))
    assert by_symeuler.arguments(statement) == [
        *("u(n) == x", "--real", "x", "--integer", "n", "--assume", "0 <= n"),
        *("--define", "u(0) = x", "--define", "u(n+1) = u(n)"),
    ]


@each(GENERAL)
def test_sympy_gets_what_its_own_parser_reads(statement):
    problem = by_sympy.translate(statement)
    names = {symbol.name: symbol for symbol in problem.ranges}
    names["j"] = sympy.Symbol("j", integer=True)
    texts = [statement.claim, *statement.definitions]
    for text, translated in zip(texts, [problem.claim, *problem.definitions], strict=True):
        left, comparison, right = re.split(" ([<>=]=?) ", text)
        assert translated.lhs == sympy.sympify(left, names)
        assert translated.rhs == sympy.sympify(right, names)
        assert translated.rel_op == {"=": "=="}.get(comparison, comparison)
    for declared in statement.variables:
        interval = problem.ranges[names[declared.name]]
        for number in REALS:
            assert (sympy.Rational(number) in interval) == is_in_range(declared, number)


def test_z3_meets_the_conditions_only_where_the_claim_fails():
    z3 = pytest.importorskip("z3")
    stated = stated_by(by_z3)
    assert len(stated) == 11
    for statement in stated:
        # The twin fails where the claim holds, so a translation that nothing meets is caught.
        left, comparison, right = re.split(" ([<>=]=?) ", statement.claim)
        opposite = {"==": "<", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}[comparison]
        twin = statement._replace(claim=f"{left} {opposite} {right}")
        for tried, point in itertools.product([statement, twin], points(statement)):
            solver = z3.SolverFor("QF_NRA")
            solver.add(by_z3.translate(tried))
            solver.add([z3.Real(name) == z3.RealVal(number) for name, number in point.items()])
            fails = solver.check() == z3.sat
            assert fails == (truth(tried.claim, point) == oracle.FALSE), (tried.claim, point)


def test_coq_gets_bounded_inequalities_with_a_constant_on_the_right():
    assert len(stated_by(by_interval)) == 9
    statement = Statement("", "abs(log(x)) > -x^2/3", (variable("1/2 <= x < pi"),))
    assert by_interval.translate(statement) == (
        "forall x : R, (1 / 2) <= x -> x < PI -> ((Rabs (ln x)) - ((- (x ^ 2)) / 3)) > 0"
    )


@pytest.mark.parametrize(
    ("tool", "on_a_false_claim"),
    [
        (by_symeuler, False),
        (by_sympy, False),
        (by_z3, False),
        pytest.param(by_interval, None, marks=pytest.mark.coq),
    ],
)
def test_a_tool_answers_on_the_range_that_it_is_given(tool, on_a_false_claim):
    if tool in (by_z3, by_interval) and not tool.is_installed():
        pytest.skip("this peer is not installed")
    narrow = Statement("", "x^2 < x + 1", (variable("0 <= x <= 1"),))
    wide = narrow._replace(variables=(variable("0 <= x <= 2"),))
    assert tool.run(narrow).answer is True
    assert tool.run(wide).answer is on_a_false_claim


def test_a_wrong_or_late_answer_is_not_counted_as_decided():
    true = Statement("", "1 < 2")
    outcomes = [(True, 1), (True, 3), (False, 5), (None, 7), (True, 11)]
    trials = [report.Trial(true, Outcome(*outcome)) for outcome in outcomes]
    assert report.cell(trials) == "2 of 5, 1 wrong; 2 s, 3 s"


def test_a_missing_peer_is_skipped_with_a_note(monkeypatch, capsys, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "Coq-Interval" not in report.peers()
    assert "Coq-Interval is not installed" in capsys.readouterr().out
