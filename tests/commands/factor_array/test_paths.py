"""Stacks of any leading shape, with Euler angles that are near, within limits, or smooth."""

import itertools

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from symeuler import Axes, InputError, OutOfReach, factor, factor_array

SEQUENCES = [a + b + c for a, b, c in itertools.product("xyz", repeat=3) if a != b != c]
WRIST = Axes("z", "[1,0,-1]", "[1,1,0]", speeds="1,1,1")
BASIS = np.array([[[0, -1j], [-1j, 0]], [[0, -1], [1, 0]], [[-1j, 0], [0, 1j]], [[1, 0], [0, 1]]])


def made_by(axes, angles):
    whole = Rotation.identity(len(angles))
    for vector, angle in zip(axes.vectors, angles.T, strict=True):
        whole = whole * Rotation.from_rotvec(np.array(vector, float).ravel() * angle[:, None])
    return whole


@pytest.mark.filterwarnings("ignore:Gimbal lock")
@pytest.mark.parametrize("letters", SEQUENCES)
def test_three_letters_give_scipys_angles(letters):
    locks = [0, np.pi] if letters[0] == letters[2] else [np.pi / 2, -np.pi / 2]
    locked = Rotation.from_euler(letters.upper(), [[1, middle, -0.5] for middle in locks])
    stack = Rotation.concatenate([Rotation.random(300, random_state=0), locked])
    words = factor_array(stack, shape=letters, signed=True)
    assert np.allclose(words.angle, stack.as_euler(letters.upper()), atol=1e-9)


@pytest.mark.parametrize("letters", SEQUENCES)
def test_a_smooth_path_comes_back_as_the_angles_that_made_it(letters):
    rng = np.random.default_rng(SEQUENCES.index(letters))
    t = np.linspace(0, 9, 20_000)[:, None]
    made = rng.uniform(-9, 9, 3) + t * rng.uniform(-3, 3, 3) + np.sin(t * rng.uniform(1, 2, 3))
    path = Rotation.from_euler(letters.upper(), made)
    for stack in (path, path.as_matrix()):
        words = factor_array(stack, shape=letters, continuous=True, near=made[0])
        assert np.allclose(words.angle, made, atol=1e-7) and words.reached.all()


@pytest.mark.parametrize("kind", [np.float64, np.float32])
def test_a_path_may_stay_in_gimbal_lock(kind):
    turn = np.linspace(0, 9, 400)
    made = np.column_stack([1 + turn, np.pi / 2 + np.clip(np.abs(turn - 4) - 2, 0, None), 2 - turn])
    stack = Rotation.from_euler("ZYX", made).as_matrix().astype(kind)
    words = factor_array(stack, shape="zyx", continuous=True, near=made[0])
    assert np.allclose(words.angle, made, atol=2e-4)


def test_a_path_goes_on_from_the_last_good_row():
    made = np.linspace([0, 2, 0], [9, 3, -9], 50)
    stack = made_by(WRIST, made).as_matrix()
    stack[[0, 20, 21]] = Rotation.align_vectors([0, 0, 1], [1, 1, 0])[0].as_matrix()
    words = factor_array(stack, WRIST, shape=123, continuous=True, near=made[0])
    assert np.flatnonzero(~words.reached).tolist() == [0, 20, 21]
    assert np.allclose(words.angle[words.reached], made[words.reached])


@pytest.mark.parametrize("group", ["so3", "su2"])
@pytest.mark.parametrize("limits", [None, [(-4, 7), (-2, 4), (-5, 2)]])
@pytest.mark.parametrize("axes", [WRIST, Axes("z", "-y", "x")])
def test_each_row_is_what_factor_finds_near_the_row_before(axes, limits, group):
    made = np.random.default_rng(0).normal(0, 1.5, (14, 3)).cumsum(axis=0)
    made[[3, 4, 9], 1] = [np.pi / 2, np.pi / 2, -np.pi / 2]
    stack = np.einsum("nk,kij->nij", made_by(axes, made).as_quat(), BASIS)
    options = {"shape": 123, "limits": limits, "group": group}
    words = factor_array(stack, axes, continuous=True, near="1,2,3", **options)
    many = factor_array([stack] * 14, axes, continuous=True, near="1,2,3", **options)
    assert np.allclose(many.angle[5], words.angle)
    near = [1, 2, 3]
    for row, angles, reached in zip(stack, words.angle, words.reached, strict=True):
        try:
            near = np.array(factor(row, axes, near=near, **options).angles(), float)
        except OutOfReach:
            assert not reached
        else:
            assert reached and np.allclose(angles, near)


def test_whole_numbers_are_held_to_their_limits_exactly():
    stack = np.array([[[0, -1, 0], [1, 0, 0], [0, 0, 1]]])
    for high, reached in (("pi/2", True), ("pi/2 - 10^-30", False)):
        words = factor_array(stack, shape="zyx", limits=[f"0..{high}", "0..0", "0..0"])
        assert words.reached.tolist() == [reached]


@pytest.mark.parametrize("leading", [(), (0,), (2, 0), (2, 5), (4, 1, 2)])
def test_a_stack_may_have_any_leading_shape(leading):
    flat = Rotation.random(10, random_state=0).as_matrix()[: int(np.prod(leading))]
    stack = flat.reshape(*leading, 3, 3)
    for options in ({"axes": Axes.from_angle("50deg")}, {"shape": "zyz", "near": "0,-1,7"}):
        words, rows = factor_array(stack, **options), factor_array(flat, **options)
        assert words.count.shape == words.reached.shape == words.time.shape[:-1] == leading
        assert np.array_equal(words.angle.ravel(), rows.angle.ravel())
    assert factor_array(stack, shape="zyx", continuous=True).angle.shape == (*leading, 3)


def test_each_path_of_a_stack_has_its_own_start():
    made = np.linspace([[0, 0, 0], [9, 2, -9]], [[5, 3, 1], [4, -1, -2]], 40).swapaxes(0, 1)
    stack = Rotation.from_euler("ZYX", made.reshape(-1, 3)).as_matrix().reshape(2, 40, 3, 3)
    words = factor_array(stack, shape="zyx", continuous=True, near=made[:, 0])
    assert np.allclose(words.angle, made)
    assert np.allclose(factor_array(stack, shape="zyx", near=made + 0.01).angle, made)
    stack[1, 7] = 0
    with pytest.raises(InputError, match=r"row \(1, 7\)"):
        factor_array(stack, shape="zyx")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"shape": None, "axes": Axes("z", "x"), "continuous": True}, "give a shape"),
        ({"near": [0, 1]}, "2 angles"),
        ({"near": np.zeros((3, 3))}, "does not broadcast"),
        ({"near": np.zeros((2, 1))}, "does not broadcast"),
        ({"near": np.full((2, 3), np.nan)}, "finite"),
        ({"limits": [(1, 0)] * 3}, "reversed"),
        ({"limits": [(0, 1)] * 3, "shape": 123, "axes": Axes("z", "-z", "x")}, "parallel"),
    ],
)
def test_bad_input_is_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        factor_array([np.eye(3)] * 2, **{"shape": "zyx"} | options)
