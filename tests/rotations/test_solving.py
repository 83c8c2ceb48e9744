import pytest

from symeuler import Axes, Rotation, factor
from symeuler._commands.factor.factor import ask
from symeuler._rotations.pair.answer import Shortfall
from symeuler._rotations.solving import answer_to, fewer_if_rounded, nearest_of_shape
from symeuler._trusted.exact import PI, is_zero

THIRTY = Axes.from_angle("30deg")


@pytest.mark.parametrize(
    "target",
    [
        "Ry(1.0471975511965979)",
        "Ry(104.71975511965979e-2)",
        "Ry(10471975511965979e-16)",
        "Ry(1.0471975511965979e+8/10^8)",
        "Ry(pi/3 + 1e-14)",
        "Ry(pi/3 + 1e−14)",
        Rotation("Ry(1.0471975511965979)") * Rotation("I"),
    ],
)
def test_a_long_decimal_is_seen_however_it_is_spelled(target):
    result = factor(target, THIRTY)
    assert (result.count, fewer_if_rounded(result._answer)) == (4, 2)  # two half-turns make Ry(2δ)


@pytest.mark.parametrize("target", ["Ry(pi/3 + 10^-14)", "Ry(pi/3 + 1/100000000000000)"])
def test_an_exact_number_is_not_taken_for_a_rounded_one(target):
    result = factor(target, THIRTY)
    assert (result.count, fewer_if_rounded(result._answer)) == (4, None)


@pytest.mark.parametrize("ends", [("|+>", "[1,0,1e-13]"), ("[1,0,0.0000000000001]", "x")])
def test_a_long_decimal_is_seen_in_either_state(ends):
    result = factor(axes=THIRTY, from_=ends[0], to=ends[1])
    assert result.count > 0 and fewer_if_rounded(result._answer) == 0


@pytest.mark.parametrize("axes", [THIRTY, Axes("z", "[1,0,sqrt(3)]", "y")])
def test_a_shape_that_does_not_reach_gives_its_shortfall(axes):
    found = answer_to(ask("Ry(pi/2)", axes, shape="121"), 15)
    assert isinstance(found, Shortfall) and is_zero(found.angle_form.whole - PI / 6)
    assert is_zero(nearest_of_shape(found).error - PI / 6)
