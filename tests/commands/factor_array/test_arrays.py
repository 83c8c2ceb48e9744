"""`factor_array` against `factor`, and multiplied back."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from symeuler import Axes, InputError, OutOfReach, factor, factor_array, min_factors

FIFTY, WRIST = Axes.from_angle("50deg"), Axes("z", "[1,0,1]", "[-1,-1,0]")
AXES = [FIFTY, Axes.from_angle("120deg", speeds="1,3"), Axes("z", "x"), Axes.from_rho("-7")]
PAULIS = np.array([[[1, 0], [0, 1]], [[0, -1j], [-1j, 0]], [[0, -1], [1, 0]], [[-1j, 0], [0, 1j]]])


def vectors(axes):
    return np.array([[0, 0, 0], *(np.array(v, float).ravel() for v in axes.vectors)])


def product(words, axes):
    whole = Rotation.identity(len(words))
    for axis, time in zip(words.axis.T, words.time.T, strict=True):
        whole = whole * Rotation.from_rotvec(vectors(axes)[axis] * time[:, None])
    return whole


def unitaries(rotations):
    return np.einsum("nk,kij->nij", rotations.as_quat()[:, [3, 0, 1, 2]], PAULIS)


def awkward(axes, rng):
    """On and beside boundaries and gimbal lock, from far inside the tolerance to far outside."""
    units, found = vectors(axes) / np.linalg.norm(vectors(axes), axis=1).clip(1e-9)[:, None], []
    for inner in (None, [], [0], [np.pi], [np.pi] * 2, [np.pi] * 3):
        for nudge in (0, 1e-15, 5e-15, 1e-14, 1e-12, 1e-8, 1e-4):
            angles = [] if inner is None else [rng.uniform(0, 6), *inner, rng.uniform(0, 6)]
            whole = Rotation.from_rotvec(rng.normal(size=3) * nudge)
            for k, angle in enumerate(angles, rng.integers(2)):
                whole *= Rotation.from_rotvec(units[1 + k % (len(units) - 1)] * angle)
            found.append(whole)
    return Rotation.concatenate([*found, Rotation.create_group("O")])


@pytest.mark.parametrize("axes", AXES, ids=repr)
@pytest.mark.parametrize("form", [lambda r: r, Rotation.as_matrix, unitaries])
def test_counts_are_those_of_factor_and_words_multiply_back(axes, form):
    rotations = awkward(axes, np.random.default_rng(0))
    words = factor_array(stack := form(rotations), axes)
    assert list(words.count) == [min_factors(row, axes) for row in stack]
    assert (product(words, axes) * rotations.inv()).magnitude().max() < 1e-13
    assert ((words.axis > 0).sum(axis=1) == words.count).all() and words.reached.all()
    assert words.angle.min() >= 0 and words.angle.max() < 2 * np.pi


@pytest.mark.parametrize("signed", [False, True])
@pytest.mark.parametrize("axes", [*AXES, Axes.from_angle("1deg")], ids=repr)
@pytest.mark.sampled
def test_random_rows_get_the_word_that_factor_gives(axes, signed):
    rotations = Rotation.random(9_000, random_state=1)
    words = factor_array(rotations, axes, signed=signed)
    few = slice(None, None, 1 + words.axis.shape[1] // 20)
    assert (product(words, axes) * rotations.inv()).magnitude()[few].max() < 1e-13
    for row in range(0, 9_000, 1_200):
        pulses = factor(rotations[row], axes, signed=signed).pulses()[::-1]
        ours = np.array([words.axis[row], words.angle[row], words.time[row]]).T
        assert np.allclose(ours[: words.count[row]], pulses)


@pytest.mark.parametrize(
    ("change", "tolerance"),
    [
        (lambda m: m.astype(np.float32), None),
        (lambda m: m.round(4), None),
        (lambda m: m, 0.2),
        (lambda m: m[-24:], 0),
        (lambda m: m[-24:].round().astype(int), None),
    ],
)
def test_each_row_has_the_tolerance_that_factor_gives_it(change, tolerance):
    stack = change(awkward(AXES[2], np.random.default_rng(2)).as_matrix())
    words = factor_array(stack, AXES[2], tolerance=tolerance)
    assert list(words.count) == [min_factors(row, AXES[2], tolerance=tolerance) for row in stack]
    for row in range(0, len(stack), 9):
        error = (product(words, AXES[2])[row].inv() * Rotation.from_matrix(stack[row])).magnitude()
        allowed = factor(stack[row], AXES[2], tolerance=tolerance).tolerance or 0
        assert error <= float(allowed) + 1e-13


@pytest.mark.parametrize(
    ("axes", "shape"),
    [
        (FIFTY, "121"),
        (FIFTY, "2"),
        (FIFTY, "21"),
        (AXES[1], "21212"),
        (WRIST, "123"),
        (WRIST, "3213"),
        (Axes("x", "y", "z"), "123"),
    ],
)
def test_a_fixed_chain(axes, shape):
    rotations = awkward(axes, np.random.default_rng(3))
    words = factor_array(rotations, axes, shape=shape, signed=True)
    errors = (product(words, axes) * rotations.inv()).magnitude()
    assert (words.axis == list(map(int, shape))).all() and np.abs(words.angle).max() <= np.pi
    assert errors[words.reached].max(initial=0) < 1e-13
    for row in range(0, len(rotations), 3):
        try:
            assert factor(rotations[row], axes, shape=shape) and words.reached[row]
        except OutOfReach as error:
            assert not words.reached[row]
            assert errors[row] == pytest.approx(float(error._report.to_dict()["shortfall_decimal"]))


@pytest.mark.parametrize("options", [{}, {"signed": True}, {"shape": "1212121"}], ids=str)
def test_su2(options):
    rotations, rng = awkward(FIFTY, np.random.default_rng(4)), np.random.default_rng(5)
    phases = rng.choice([0, 1, np.pi / 2, -np.pi / 2, np.pi], len(rotations))
    stack = unitaries(rotations) * np.exp(1j * phases)[:, None, None]
    words = factor_array(stack, FIFTY, group="su2", **options)
    whole = np.exp(1j * words.phase)[:, None, None] * np.eye(2)
    for axis, angle in zip(words.axis.T, words.angle.T[:, :, None] / 2, strict=True):
        turn = np.hstack([np.cos(angle), vectors(FIFTY)[axis] * np.sin(angle)])
        whole = whole @ np.einsum("nk,kij->nij", turn, PAULIS)
    assert np.abs(whole - stack).max() < 1e-13
    if "shape" not in options:
        assert list(words.count) == [min_factors(row, FIFTY, group="su2") for row in stack]


@pytest.mark.parametrize(
    ("stack", "options", "cause"),
    [
        ([np.eye(3), -np.eye(3)], {}, "row 1: .*reflection"),
        ([np.eye(3), np.eye(3) * np.nan], {}, "row 1: .*finite"),
        ([np.eye(3) * 1.1], {}, "row 0: .*scaled"),
        ([np.eye(3) * 1j], {}, "row 0: .*complex"),
        (np.zeros((1, 2, 2)), {}, "row 0: .*singular"),
        (np.ones((5, 4)), {}, "from_quat"),
        (np.eye(5), {}, "not that of a stack"),
        ([[["a"] * 3] * 3], {}, "holds numbers"),
        ([np.eye(3)], {"group": "su2"}, "no sign"),
        ([np.eye(3)], {"axes": WRIST}, "or a shape"),
        ([np.diag([1, -1, -1])], {"axes": Axes.from_rho("10^30")}, "limit"),
    ],
)
def test_bad_stacks(stack, options, cause):
    with pytest.raises(InputError, match=cause):
        factor_array(stack, **{"axes": FIFTY} | options)


def test_an_empty_stack():
    assert factor_array(np.empty((0, 3, 3)), FIFTY).angle.shape == (0, 0)
