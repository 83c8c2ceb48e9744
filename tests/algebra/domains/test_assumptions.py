"""The signs that assumptions prove, against exact signs at points of the domain."""

import random
from itertools import product

import pytest

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._input.values.assuming import facts_read_by, relations_of
from symeuler._trusted.exact import PI, sign, substitute, symbol
from symeuler._trusted.numbers.number_reader import NumberReader

NAMES = ["s", "t"]
BOX = ["0 <= s <= pi", "0 <= t <= pi"]


def facts_of(relations):
    reader = NumberReader({name: symbol(name) for name in NAMES})
    return facts_read_by(reader, relations_of(relations))


def number(text):
    [(x, _)] = facts_of(f"{text} > 0")[:1]
    return x


def assuming(relations):
    return Assumptions(NAMES, facts_of(relations))


@pytest.mark.parametrize(
    ("text", "relations", "signs"),
    [
        ("sin(s/2)*cos(t/2)", BOX, {0, 1}),
        ("sin(s - t)", ["0 < t < s < pi"], {1}),
        ("sin(s)", ["sin(s)*cos(t) < 0", "0 < t < 1"], {-1}),
        ("1 - sin(s)^2*sin(t/2)^2", ["0 < s < pi/2"], {1}),
        ("cos(s) + s^2/2 - 1/2", ["-1 < s < 1"], {1}),
        ("(3 + cos(s) + (1 - cos(s))*cos(t))*cos(1) - sin(s)*sin(t)", BOX, {0, 1}),
        ("(3 + cos(s) + (1 - cos(s))*cos(t))*cos(11/10) - sin(s)*sin(t)", BOX, {-1, 0, 1}),
        ("Abs(Abs(t - pi/2) - t) - pi/2", ["0 < t < pi"], {-1, 0}),
        ("sin(s) - sin(t)", BOX, {-1, 0, 1}),
    ],
)
def test_the_signs_that_are_left(text, relations, signs):
    assert assuming(relations).signs(number(text)) == signs


@pytest.mark.parametrize(
    ("relations", "is_empty"),
    [
        (["0 < s < 2*pi", "0 < t < 1", "sin(s)*sin(s + t) < 0", "sin(s/2)*sin(s - t) < 0"], False),
        (["0 < s < 2*pi", "0 < t < 1", "sin(s)*sin(s + t) < 0", "sin(s)*sin(s - t) < 0"], True),
    ],
)
def test_a_contradiction_is_found_slab_by_slab(relations, is_empty):
    assert assuming(relations).are_contradictory() == is_empty


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.sampled
def test_no_sign_that_occurs_is_ruled_out(seed):
    """The grid has the edges and corners of the box, where the zeros of such sums tend to be."""
    rng = random.Random(seed)
    waves = ["1", "1", "sin(s)", "cos(s)", "sin(t)", "cos(t)", "sin(s/2)", "cos(t/2)", "sin(s - t)"]
    low, high = sorted(rng.sample(range(-4, 9), 2))
    known = assuming([f"{low}*pi/4 <= s <= {high}*pi/4", "0 <= t <= pi"])
    grid = list(product(range(low, high + 1), range(5)))
    for _ in range(12):
        terms = [f"({rng.choice([1, 1, 2, -1])})*" + "*".join(rng.sample(waves, 2)) for _ in "ab"]
        x = number(" + ".join([*terms, str(rng.randint(0, 2))]))
        values = [substitute([x], {"s": PI * i / 4, "t": PI * j / 4})[0] for i, j in grid]
        assert set(map(sign, values)) <= known.signs(x), terms
