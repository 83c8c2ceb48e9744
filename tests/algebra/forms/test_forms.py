"""Digits, short forms, printing and the way to SymPy."""

import pickle

import mpmath
import pytest
import sympy
from oracle import assert_digits, mp, value

from symeuler import Axes, factor, sign
from symeuler._algebra.forms import tidy, tidy_angle, to_text
from symeuler._document import to_sympy
from symeuler._input.values.sources import Source
from symeuler._trusted.exact import decimal, to_mpf


def number(text):
    return Source(text).number()


@pytest.mark.parametrize(
    ("text", "digits", "expected"),
    [
        ("pi/2", 15, "1.57079632679490"),
        ("1/8", 2, "0.12"),
        ("3/8", 2, "0.38"),
        ("(sin(1)^2 + cos(1)^2)*0.15", 1, "0.2"),
        ("0.25 + 10^-90", 1, "0.3"),
        ("1 - 10^-40", 5, "1.0000"),
        ("999.96", 4, "1000"),
        ("99996", 4, "1.000e+5"),
        ("-sin(10^-200)", 3, "-1.00e-200"),
        ("sqrt(2)*sqrt(3) - sqrt(6)", 15, "0"),
        ("10^-30 + sqrt(2)*sqrt(3) - sqrt(6)", 2, "1.0e-30"),
    ],
)
def test_digits_are_correctly_rounded(text, digits, expected):
    assert decimal(number(text), digits) == expected


@pytest.mark.parametrize("text", ["acos(1/3)", "CRootOf(x**5 - x - 1, 0)", "exp(-40)*cbrt(7)"])
def test_hundreds_of_digits(text):
    assert_digits(decimal(number(text), 400), value(text), 400)


def test_thousands_of_digits_pass_the_interpreters_limit_on_integers():
    with mpmath.workdps(6010):
        assert decimal(number("pi"), 6000) == mpmath.nstr(+mpmath.pi, 6000, strip_zeros=False)


def test_mpmath_numbers_keep_their_digits_at_any_global_precision():
    assert abs(mp.mpf(to_mpf(number("pi"), 80)) - mp.pi) < mp.mpf(10) ** -80
    assert mpmath.mp.dps == 15


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("atan2(sqrt(3), -1)", "2*pi/3"),
        ("atan(1/2) + atan(1/3)", "pi/4"),
        ("atan2(sin(17deg), cos(17deg))", "17*pi/180"),
        ("atan2(2*sqrt(2), -1)", "pi - acos(1/3)"),
        ("acos(1/3)/2 + pi/2 - acos(1/3)", "atan(sqrt(2))"),
        ("atan2(sin(5), cos(5)) + 2*pi", "5"),
        ("acos(cos(sqrt(2)))", "sqrt(2)"),
        ("acos(1000/sqrt(1000001))", "atan(1/1000)"),
        ("atan2(1, 0) + 10^-200", "pi/2 + 1/10**200"),
    ],
)
def test_angles_print_as_a_person_would_write_them(text, expected):
    assert to_text(tidy_angle(number(text))) == expected


def test_a_near_miss_is_not_recognised():
    for text in ("atan2(1, 10^-80)", "atan(sqrt(2) + 10^-80)", "acos(cos(2) + 10^-80)"):
        assert sign(f"{to_text(tidy_angle(number(text)))} - {text}") == 0


def test_numbers_are_tidied():
    assert to_text(tidy(number("sqrt(5 + 2*sqrt(6)) - sqrt(3)"))) == "sqrt(2)"
    assert to_text(tidy(number("cos(pi/8)^2 - sin(pi/8)^2"))) == "sqrt(2)/2"


PRINTED = [
    "-(1 + sqrt(2))/(3*pi)", "1/(2/(1 + pi))", "(-pi)^3", "2^(-1/3)", "(1/2)^(2/3)", "(2*pi)^-2",
    "1 - (pi - sqrt(2))", "-sin(1)^2", "1/(3*10^12*pi)", "(10^12 + pi)/(7*10^20)", "E^2*log(3)",
    "(3*10^15)^(1/3)", "atan2(-1, -pi)", "abs(1 - pi)", "CRootOf(2*x^3 - x + 7, 0)/5", "2^pi",
    "pi/(1/pi)", "sqrt((1 - pi)^2)", "1/10^20/pi",
]  # fmt: skip


@pytest.mark.parametrize("text", PRINTED)
def test_what_is_printed_reads_back_here_and_in_sympy(text):
    printed = to_text(number(text))
    assert sign(f"({printed}) - ({text})") == 0
    true = value(printed)
    for expression in (sympy.sympify(printed), to_sympy(number(text))):
        assert abs(mp.mpf(str(expression.evalf(40))) / true - 1) < 1e-35


def test_a_form_too_long_to_write_out_names_its_parts():
    x = number("sqrt(2)")
    for _ in range(40):
        x = x * (x + 1) / (x + 2) + 1
    printed = to_text(x)
    assert printed.startswith("Subs(") and len(printed) < 5000
    assert decimal(number(printed), 50) == decimal(x, 50)
    assert_digits(decimal(x, 50), value(printed), 50)


def test_sympy_is_not_left_to_rewrite_or_misjudge():
    assert str(to_sympy(number("cos(17*pi/60)"))) == "cos(17*pi/60)"
    assert to_sympy(number("atan2(sqrt(2)*sqrt(3) - sqrt(6), -1)")) == sympy.pi
    assert to_sympy(tidy_angle(number("acos(1000/sqrt(1000001))"))).evalf() > 0.000999
    assert to_sympy(number("pi - acos(1/3)")) == sympy.pi - sympy.acos(sympy.Rational(1, 3))


def test_a_long_constant_prints_and_evaluates_through_the_engine():
    result = factor("Rx(10^-200)*R2(2)*R1(-1)*R2(sqrt(2))", Axes([1, 0, 2], [1, 0, -1]))
    angle, text = result.factors[0].angle, result.to_dict()["factors"][0]["angle"]
    assert str(angle) == text and str(2 * angle) == f"2*({text})" and sympy.latex(angle)
    assert abs(mp.mpf(str(sympy.cos(angle).evalf(60))) - mp.cos(value(text))) < 1e-58
    assert float(angle) == pytest.approx(float(result.angles()[0])) and sign(angle - 7) == -1
    assert pickle.loads(pickle.dumps(angle)) == angle and angle.doit().is_Add
