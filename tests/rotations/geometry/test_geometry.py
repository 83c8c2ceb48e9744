"""Frames, views, words and the kinds of number, against the oracle's matrices."""

import itertools

import pytest
import strategies
from oracle import mp, of_quaternion, turn

from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.number_kinds import Exact
from symeuler._rotations.geometry.runs import run_of
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.word import WordOf
from symeuler._trusted.exact import PI, rational, to_mpf

AXES = [strategies.axes_named(name)._pair for name in strategies._AXES]
SHAPES = [Shape(*pair) for pair in itertools.product((3, 4), (1, 2))]
Y, Z = [0, 1, 0], [0, 0, 1]


def number(x):
    return mp.mpf(to_mpf(x, 60))


def matrix(rows):
    return mp.matrix([[number(x) for x in row] for row in rows])


def close(a, b):
    return mp.norm(a - b) < mp.mpf(10) ** -45


@pytest.mark.parametrize("axes", AXES, ids=range(len(AXES)))
def test_each_frame_has_the_other_axis_at_delta_towards_x(axes):
    delta = number(axes.delta)
    assert 0 < delta < mp.pi / 2 + mp.mpf(10) ** -50
    for axis in (1, 2):
        frame, other = matrix(axes.frame(axis)), matrix([axes.units[2 - axis]]).T
        assert close(frame * frame.T, mp.eye(3)) and mp.det(frame) > 0
        assert close(frame * other * axes.sense(3 - axis), turn(Y, delta) * mp.matrix(Z))


@pytest.mark.parametrize("q", [(1, 2, 3, 4), (2, 0, 0, 1), (0, 1, 2, 0), (1, 0, 0, 0)])
@pytest.mark.parametrize("axes", AXES[:6], ids=range(6))
def test_a_view_is_the_targets_euler_angles_between_two_frames(axes, q):
    view = View(Target.of_quaternion(tuple(map(rational, q))).matrix, Exact(axes))
    for shape in SHAPES:
        first, last = map(number, view.azimuths(shape))
        seen = (
            matrix(axes.frame(shape.left)) * of_quaternion(*q) * matrix(axes.frame(shape.right)).T
        )
        assert close(turn(Z, first) * turn(Y, number(view.theta(shape))) * turn(Z, last), seen)


@pytest.mark.parametrize("length", [3, 4, 7, 18])
@pytest.mark.parametrize("axes", AXES[:6], ids=range(6))
def test_a_run_of_half_turns_multiplies_and_adds_up_like_its_factors(axes, length):
    word = WordOf(Shape(length, 2), (rational(1), rational(-2)), (rational(3),))
    product, time = mp.eye(3), 0
    factors = run_of(word, lambda position, angle: (word.shape.axis(position), angle), PI)
    for axis, angle in factors:
        product *= turn([number(x) for x in axes.units[axis - 1]], number(angle))
        time += abs(number(angle)) / number(axes.speeds[axis - 1])
    assert len(factors) == length and close(matrix(word.product(axes).matrix), product)
    assert abs(number(Exact(axes).time(word, signed=True)) - time) < mp.mpf(10) ** -45
