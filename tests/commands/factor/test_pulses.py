import csv

import pytest

from symeuler import Axes, control, factor
from symeuler._commands.factor.pulses import csv_line, users_cell


def rows_of(result, **options):
    return list(csv.DictReader(result.csv(**options).splitlines()))


def test_only_a_negative_form_that_is_no_integer_gets_brackets():
    word = factor("Rz(-2)*Rx(-1/10^9)", Axes("z", "x"), signed=True, digits=3)
    cells = [(row["angle"], row["time"], row["angle_decimal"]) for row in rows_of(word)]
    assert cells == [("(-1/10**9)", "(-1/10**9)", "-1.00e-9"), ("-2", "-2", "-2.00")]
    assert [row["angle_degrees"] for row in rows_of(word, degrees=True)] == ["-5.73e-8", "-115"]


def test_a_negative_value_of_the_control_gets_brackets():
    rows = rows_of(control("Y", drift="z", control="x", values="2,-1/2", digits=2))
    assert {(row["u"], row["u_decimal"]) for row in rows} == {("2", "2.0"), ("(-1/2)", "-0.50")}


@pytest.mark.parametrize("text", ["=1+1", "+x", "-1/2", "@sum", "  =1", "\t-x"])
def test_a_users_formula_gets_a_quote(text):
    assert csv_line([users_cell(text)]) == f"'{text}\n"


@pytest.mark.parametrize("text", ["-2.5", "+1e-3", "a=b", "7"])
def test_a_users_number_or_plain_text_stays(text):
    assert csv_line([users_cell(text)]) == f"{text}\n"
