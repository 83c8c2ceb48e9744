import pytest
import strategies
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import angle_between, assert_digits, assert_sound, flat, mp, product, turn, value

from symeuler import Axes, OutOfReach, factor, min_factors


@settings(max_examples=60)
@given(strategies.problems(), st.booleans())
def test_every_word_multiplies_back_and_none_is_shorter(problem, signed):
    axes, text, matrix, known = problem
    result = factor(text, axes, all=True, signed=signed)
    data = assert_sound(result, matrix)
    assert result.count == min_factors(text, axes) == strategies.numeric_count(axes, matrix)
    assert known is None or result.count <= known
    totals = [
        sum(abs(value(f["time"])) * n for f, n in flat(s["factors"])) for s in data["solutions"]
    ]
    assert value(data["total_time"]) < min(totals) + mp.mpf(10) ** -90


@settings(max_examples=60)
@given(strategies.problems())
def test_the_inverse_takes_as_many_factors(problem):
    axes, text, _, _ = problem
    assert min_factors(f"({text})^-1", axes) == min_factors(text, axes)


@settings(max_examples=40)
@given(strategies.quaternions)
def test_the_count_does_not_depend_on_the_frame_the_order_or_the_senses(q):
    count = min_factors(f"quat{q}", Axes("[0,0,1]", "[1,0,2]"))
    assert (
        min_factors(f"quat(1,1,1,1)*quat{q}*quat(1,1,1,1)^-1", Axes("[1,0,0]", "[2,1,0]")) == count
    )
    assert min_factors(f"quat{q}", Axes("[-3,0,-6]", "[0,0,1/7]")) == count


@settings(max_examples=40)
@given(strategies.problems(), st.integers(1, 7), st.integers(1, 2))
@pytest.mark.slow
def test_a_shape_reaches_the_target_or_says_by_how_much_it_fails(problem, length, first):
    axes, text, matrix, _ = problem
    shape = ("12" * 5)[first - 1 :][:length]
    try:
        data = assert_sound(factor(text, axes, shape=shape, all=True), matrix)
    except OutOfReach as error:
        nearest = factor(text, axes, shape=shape, tolerance=4).to_dict()
        distance = angle_between(product(nearest["factors"], nearest["axes"]), matrix)
        assert_digits(error._report.to_dict()["shortfall_decimal"], distance)
        assert distance > mp.mpf(10) ** -470
    else:
        assert "".join(str(f["axis"]) for f in data["factors"]) == shape


RIGHT = Axes.from_angle("90deg")


@pytest.mark.parametrize(
    ("text", "shape", "angles"),
    [
        ("I", "121", ["0", "0", "0"]),
        ("Rz(1)", "121", ["1", "0", "0"]),  # Xv = u
        ("Rz(1)*Rx(pi)", "121", ["1", "pi", "0"]),  # Xv = −u
        ("Rx(1)", "12", ["0", "1"]),
        ("Rx(1)", "21212", ["0", "0", "1", "0", "0"]),
    ],
)
def test_degenerate_shapes_keep_their_zeros(text, shape, angles):
    assert [str(f.angle) for f in factor(text, RIGHT, shape=shape).factors] == angles


def test_the_branches_meet_on_a_boundary_and_part_inside():
    axes = Axes.from_angle("30deg")
    assert len(factor("R1(1)*R2(pi)*R1(2)", axes, shape="121").solutions) == 1
    assert len(factor("R1(1)*R2(3)*R1(2)", axes, shape="121").solutions) == 2


def test_speeds_change_the_times_and_the_choice_but_not_the_count():
    slow, fast = (factor("Y", Axes.from_angle("90deg", speeds=s)) for s in ("1,1", "2,sqrt(2)"))
    assert slow.count == fast.count == 2
    assert [str(f.time) for f in fast.factors] == ["pi/2", "sqrt(2)*pi/2"]
    assert factor("H", Axes.from_angle("90deg", speeds="1,100")).factors[0].axis == 2
    assert factor("H", RIGHT).factors[0].axis == 1


def test_the_kappa_goniometer():
    axes = Axes.from_angle("50deg")
    result = factor("Rx(10deg)", axes, shape=121, signed=True, all=True)
    assert_sound(result, turn([1, 0, 0], mp.pi / 18))
    assert [round(float(a * 180 / mp.pi), 3) for a in result.angles()] == [-4.210, 13.066, -4.210]
    with pytest.raises(OutOfReach) as caught:
        factor("Ry(101deg)", axes, shape="121")
    assert str(caught.value.shortfall) == "pi/180"
