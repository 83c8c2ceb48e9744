"""The quick pass gives the exact solver's answer, within its stated error, or none."""

import random

import pytest
import strategies
from oracle import mp

from symeuler import Axes
from symeuler._commands.common.rotation import target_of
from symeuler._rotations.pair.factorise import Problem
from symeuler._rotations.pair.quick import sketch
from symeuler._trusted.exact import fixed_point_atan, sin
from symeuler._trusted.exact.digits import fixed_point


def test_the_fixed_point_arc_tangent_keeps_to_its_bound():
    rng = random.Random(0)
    for _ in range(3000):
        y, x = (
            rng.choice([1, -1]) * rng.getrandbits(rng.choice([1, 8, 100, 128, 130])) for _ in "yx"
        )
        if x or y:
            assert (
                abs(fixed_point_atan.atan2(y, x) - mp.ldexp(mp.atan2(y, x), fixed_point_atan.BITS))
                < fixed_point_atan.ATAN2_ERROR
            )


AXES = [
    *map(strategies.axes_named, strategies._AXES),
    Axes.from_rho("10^6"),
    Axes.from_rho("-10^11"),
    Axes.from_angle("3deg", speeds="1,10^9"),
]


@pytest.mark.parametrize("axes", AXES, ids=range(len(AXES)))
def test_a_sketch_is_the_exact_solvers_word(axes):
    rng = random.Random(1)
    for _ in range(25):
        q = tuple(rng.randint(1, 40) * rng.choice([1, -1]) for _ in range(4))
        target, signed = target_of(f"quat{q}", axes).target, rng.random() < 0.5
        problem = Problem(axes._pair, signed=signed)
        found, exact = sketch(target.matrix, axes._pair, signed), problem.exactly(target)
        if found is None:
            assert exact.on_boundary or is_degenerate(problem, exact.words), q
            continue
        assert (found.word.shape, False) == (exact.shape, exact.on_boundary)
        for (_, quick), (_, angle) in zip(found.word.free(), exact.best.free(), strict=True):
            assert abs(quick - fixed_point(angle, fixed_point_atan.BITS)) < found.error


def is_degenerate(problem, words):
    """Whether the two quickest words tie, or an angle is at an end of its range."""
    times = sorted(fixed_point(problem.numbers.time(word, problem.signed), 80) for word in words)
    ends = (angle for word in words for _, angle in word.free())
    return times[1] - times[0] < 8 or any(abs(fixed_point(sin(t), 80)) < 8 for t in ends)


@pytest.mark.parametrize(
    "text", ["I", "Rz(1)", "R1(1)*R2(2)", "Rx(acos(1/3))", "Rx(acos(1/3) + 10^-60)"]
)
def test_it_leaves_boundaries_alone(text):
    axes = Axes.from_angle("30deg")
    assert sketch(target_of(text, axes).target.matrix, axes._pair, False) is None
