"""One language: every command reads the same functions, and objects are read as text is."""

import pickle
import time

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from symeuler import Axes, InputError, Rotation, check, factor, sign, sweep
from symeuler._trusted.syntax.names import FUNCTIONS, SPELLINGS
from symeuler._trusted.syntax.parser import parse
from symeuler._trusted.syntax.spelling import spelled

POINTS = ["0", "1/3", "-1/3", "1", "-1", "-5/2", "sqrt(2)", "pi/2"]
ARCS = "asin", "acos", "atan", "acot", "atan2"
IN_SYMPY = {"cbrt": lambda x: sympy.real_root(x, 3), "abs": abs, "min": sympy.Min, "max": sympy.Max}


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(name, marks=[pytest.mark.slow] * (name in ARCS))
        for name in (*FUNCTIONS, *SPELLINGS)
        if name not in ("Integer", "Rational")  # SymPy has these only for rational arguments
    ],
)
def test_sign_and_check_agree_with_sympy_on_values_and_domains(name):
    arity = len(FUNCTIONS[SPELLINGS.get(name, name)].parameters)
    function = IN_SYMPY.get(name) or getattr(sympy, name)
    for args in zip(POINTS, ["0", *POINTS[:0:-1]], strict=True):
        text, expected = f"{name}({', '.join(args[:arity])})", function(*map(sympy.S, args[:arity]))
        if not expected.is_real:
            with pytest.raises(InputError, match="undefined"):
                sign(text)
            try:
                assert check(f"{text} == {text}").verdict != "proved"
            except InputError as error:
                assert "undefined" in str(error)
            continue
        near = f"abs({text} - ({expected.evalf(40)}))"
        assert sign(f"{near} - 10^-35") == -1, text
        assert check(f"{near} < 10^-35").verdict == "proved", text


def test_sympys_own_functions_are_read():
    half, x = sympy.Rational(1, 2), sympy.Symbol("x", real=True)
    assert sign(sympy.cosh(half) ** 2 - sympy.sinh(half) ** 2 - 1) == 0
    assert sign(sympy.Max(sympy.pi, 3, sympy.E, evaluate=False) - sympy.pi) == 0
    assert check(sympy.Max(x, 0) + sympy.Min(x, 0) >= x).verdict == "proved"


@pytest.mark.parametrize(
    "statement",
    [
        "cosh(s)^2 - sinh(s)^2 == 1",
        "sec(delta)^2 == 1 + tan(delta)^2",
        "min(s, 1) <= max(s, 1, 2)",
        "max(z(k), f(k)) == f(k)",
        "Subs(a^2 - a*b, [a, b], [s + 1, s]) == s + 1",
        "180*deg == pi",
        "s*CRootOf(x^3 - x - 1, 0)^3 == s*CRootOf(x^3 - x - 1, 0) + s",
    ],
)
def test_check_reasons_with_the_whole_language(statement):
    assert check(statement, real="s").verdict == "proved"


def test_check_reads_what_sweep_prints():
    pieces = sweep("quat(1, t, t^2, t^3 - 1)", angle="45deg", over="t=0..1").pieces
    [root] = [piece.end for piece in pieces if isinstance(piece.end, sympy.CRootOf)]
    assert check(f"0 < {root} < 1").verdict == "proved"
    refuted = check("z(1) < 0", assume=sympy.Eq(sympy.Symbol("rho", real=True), root))
    assert refuted.counterexample["rho"] == root
    with pytest.raises(InputError, match="1 real roots"):
        check("CRootOf(x^3 - x - 1, 1) > 0")


def test_sweep_reads_them_too():
    pieces = sweep(
        "quat(1, max(t, 0, -t - 1), 0, floor(1/2))", angle="60deg", over="t=-2..1"
    ).pieces
    assert [(p.end, p.count) for p in pieces] == [(-1, 3), (0, 0), (1, 3)]
    with pytest.raises(InputError, match="floor of a parameter"):
        sweep("Rx(floor(t))", angle=1, over="t=0..3")


@pytest.mark.parametrize("name", ["exp", "tan", "sinh", "atan"])
def test_nesting_in_a_statement_costs_little(name):
    start = time.process_time()
    try:
        assert check(f"{name}(-" * 40 + "1" + ")" * 40 + " < 10^9").verdict == "proved"
    except InputError as error:
        assert name != "exp" and "limit" in str(error)
    assert time.process_time() - start < 5


@pytest.mark.parametrize("form", ["sin(1 + 2*{})", "Sum(1 + 2*{}, (j, 1, 1))", "U(1, 1, {})[2, 2]"])
def test_a_statement_that_is_nested_too_deep_is_refused(form):
    text = "1"
    for _ in range(98):
        text = form.format(text)
    with pytest.raises(InputError, match="nested"):
        check(f"{text} == 7")


def test_gates_inside_gates_do_not_fill_the_memory():
    with pytest.raises(InputError, match="too deep to multiply out"):
        check("U(1, 1, " * 30 + "1" + ")[2, 2]" * 30 + " == 7")


NEAR_MISSES = "sech asech log2 log10 sinc exp2 csch acoth erf asec".split()


@pytest.mark.parametrize("name", [name for name in NEAR_MISSES if name not in FUNCTIONS])
def test_no_hint_names_a_different_function(name):
    for read in (sign, lambda text: check(f"{text} > 0")):
        with pytest.raises(InputError, match="unknown name") as caught:
            read(f"{name}(1)")
        assert "did you mean" not in str(caught.value)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("arccos", "acos"), ("Sqrt", "sqrt"), ("sqtr", "sqrt"), ("ceil", "ceiling")],
)
def test_a_hint_names_another_spelling_of_the_same_function(typed, meant):
    with pytest.raises(InputError, match=f"did you mean '{meant}'"):
        sign(f"{typed}(1)")


texts = st.recursive(
    st.sampled_from(["2", "3", "1.50", "pi", "2pi", "30deg"]),
    lambda inner: st.tuples(
        st.sampled_from(["{} + {}", "{} - {}", "{}*{}", "{}/({})", "-({})*{}", "(({})^2)^-3/({})"]),
        inner,
        inner,
    ).map(lambda parts: f"({parts[0].format(*parts[1:])})"),
    max_leaves=6,
)


@given(texts)
def test_a_spelled_tree_is_the_same_number(text):
    again = spelled(parse(text))
    assert spelled(parse(again)) == again
    try:
        assert sign(f"{again} - {text}") == 0
    except InputError as error:
        assert "zero" in str(error) or "exactly 0" in str(error)


def test_text_inside_a_list_is_one_entry():
    with pytest.raises(InputError):
        Axes(["1, 0", "2"], "z")
    assert Axes(["1 + 1", 0, "-sqrt(2)"], "z") == Axes("[2, 0, -sqrt(2)]", "z")


def test_rotations_compose_without_nesting():
    r = s = Rotation("S")
    for _ in range(1000):
        r = (r * s).inv().inv()
    assert r == s and hash(r) == hash(s) and r != s * s
    assert factor(r, Axes("z", "x"), group="su2").factors == factor(s, Axes("z", "x")).factors
    assert pickle.loads(pickle.dumps(r.inv())) == Rotation("Sdg")
    with pytest.raises(InputError, match="5,000 factors"):
        r * r * r * r * r


def test_rotations_are_equal_when_their_matrices_are():
    h = Rotation("H")
    assert h.inv().inv() == h == h.inv() == Rotation("Ry(pi/2)*Z")
    assert len({h, Rotation("-H"), Rotation("H*Rx(10^-99)"), Rotation(h.as_matrix()), h.inv()}) == 4
    assert repr(h * Rotation("T*X").inv()) == "Rotation('H*(T*X)^(-1)')"
    measured = Rotation(np.eye(3)) * Rotation.from_axis_angle([0, 0, 1], 0.5)
    assert factor(measured, Axes("z", "x")).tolerance > 0
    assert measured != Rotation("[[1,0,0],[0,1,0],[0,0,1]]*Rz(1/2)")


def test_a_long_closed_form_comes_back_without_being_printed():
    axes = Axes.from_angle("50deg")
    angle = factor("Rx(1)*Ry(2)", axes).factors[0].angle
    result = factor(Rotation.from_axis_angle("z", angle), axes)
    assert (
        result.count == 1 and factor(result.to_dict()["target"], axes).angles() == result.angles()
    )
