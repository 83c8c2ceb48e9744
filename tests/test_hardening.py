"""Seeded fuzzing of the three readers, and independence of threads and global precision."""

import contextlib
import copy
import json
import os
import random
import sys
from concurrent.futures import ThreadPoolExecutor

import mpmath
import pytest

from symeuler import Axes, InputError, Undecided, check, factor, sign, verify
from symeuler._algebra.forms import tidy_angle, to_text
from symeuler._input.values.sources import Source

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "1"))
AXES = Axes.from_angle("60deg")
TOKENS = [
    "0",
    "1",
    "2",
    "0.5",
    "1e3",
    "7/3",
    "pi",
    "π",
    "E",
    "i",
    "x",
    "y",
    "t",
    "H",
    "X",
    "I",
    "Rx",
    "R",
    "R1",
    "U",
    "quat",
    "euler",
    "zyz",
    "sqrt",
    "cbrt",
    "abs",
    "sin",
    "tan",
    "acos",
    "atan2",
    "exp",
    "log",
    "CRootOf",
    "Subs",
    "deg",
    "°",
    "(",
    "(",
    ")",
    ")",
    "[",
    "]",
    ",",
    ",",
    "+",
    "-",
    "*",
    "/",
    "^",
    "**",
    ".",
    ";",
    "{",
    "}",
    "=",
    "<",
    "@",
    "#",
    "\\",
    "'",
    "\n",
    "\x00",
    "é",
]
VALUES = [
    "sqrt(2 + cbrt(3))/(1 - tan(pi/7))^2",
    "atan2(-1, exp(1)) + 30deg*log(2)",
    "CRootOf(x^3 - x - 1, 0)",
    "Subs(a^2, [a], [acos(1/3)])",
    "R([1,2,-y], 2pi/3)*H^-2",
    "euler(zyz, 1, 2, 3)",
    "quat(1,2,3,4)^30",
    "[[0, -i], [i, 0]]*U(1,2,3)",
    "[[0.6,-0.8,0],[0.8,0.6,0],[0,0,1.0001]]",
]
FILES = [
    b"x,y,z\n0.6,-0.8,0\n0.8,0.6,0\n0,0,1\n",
    b"R = [0.6 -0.8 0; 0.8 0.6 0; 0 0 1];",
    b"{{0, -I}, {I, 0}}",
    b'{"m": [[0, 1], [1, 0]]}',
    b"array([[0.+0.j, 1.+0.j],\n [1.+0.j, 0.+0.j]])",
    "0,6;0,8\r\n0,8;-0,6".encode("utf-16"),
    b"\x93NUMPY\x01\x00\x3b\x00{'descr': '|i1', 'fortran_order': False, "
    b"'shape': (2, 2), }\x00\x01\x01\x00",
]


def mutated(rng, text, pieces):
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(text) + 1)
        text = (
            text[:start]
            + rng.choice([text[:0], *pieces])
            + text[start + rng.choice([0, 0, 1, 2, 5]) :]
        )
    return text


def outcomes(attempt, inputs):
    """Anything but a value or an InputError fails the test. Both must occur."""
    seen = set()
    for x in inputs:
        try:
            attempt(x)
            seen.add("value")
        except InputError:
            seen.add("refused")
        except Exception as error:
            pytest.fail(f"{x!r} raised {error!r}")
    return seen


def test_fuzzing_the_value_language():
    rng = random.Random(ROUNDS)

    def read(text):
        with contextlib.suppress(InputError):
            number = Source(text).number()
            for form in (number, tidy_angle(number)):
                assert sign(f"({to_text(form)}) - ({text})") == 0  # what is printed reads back
            return
        with contextlib.suppress(InputError):
            Axes(text, "x")
        factor(text if text.strip() != "-" else "", AXES)

    texts = [mutated(rng, rng.choice(VALUES), TOKENS) for _ in range(2500 * ROUNDS)]
    texts += ["".join(rng.choices(TOKENS, k=rng.randint(1, 6))) for _ in range(1500 * ROUNDS)]
    assert outcomes(read, texts) == {"value", "refused"}


def test_fuzzing_statements():
    rng, pieces = random.Random(ROUNDS), [*TOKENS, "z(k)", "rho", "Z1", "k", "==", "transpose"]
    seeds = ["z(k+1)^2 > f(k)/abs(rho) + 9", "exp(Z1*pi)*[1,0,0] == T_tilde*[0,rho,1]"]
    texts = [mutated(rng, rng.choice(seeds), pieces) for _ in range(250 * ROUNDS)]
    assert outcomes(lambda text: check(text).latex(), texts) == {"value", "refused"}


def test_fuzzing_the_matrix_reader(tmp_path):
    rng, pieces = (
        random.Random(ROUNDS),
        [t.encode() for t in [*TOKENS, "\t", " ", '"', "|"]] + [b"\xff"],
    )

    def read(data):
        (tmp_path / "m").write_bytes(data)
        factor(tmp_path / "m", AXES)

    assert outcomes(
        read, [mutated(rng, rng.choice(FILES), pieces) for _ in range(2000 * ROUNDS)]
    ) == {"value", "refused"}


@pytest.mark.slow
def test_fuzzing_the_json_reader():
    rng = random.Random(ROUNDS)
    seeds = [
        factor("H", AXES, all=True, group="su2").to_dict(),
        factor("Y", Axes.from_angle("pi/20"), max_factors=15).to_dict(),
        factor(axes=AXES, from_="z", to="y", shape="212").to_dict(),
    ]
    junk = [
        None,
        True,
        False,
        0,
        -1,
        3,
        10**40,
        0.5,
        "",
        "0",
        "pi",
        "1e999",
        "12",
        "su2",
        [],
        [[]],
        {},
        ["0"] * 3,
    ]

    def damaged():
        data = owner = copy.deepcopy(rng.choice(seeds))
        if rng.random() < 0.3:
            return mutated(rng, json.dumps(data), TOKENS)
        key = rng.choice(
            [*data, "reachable", "tolerance", "shape", "from", "max_factors", "error_decimal"]
        )
        while (
            isinstance(
                inner := owner.get(key) if isinstance(owner, dict) else owner[key], list | dict
            )
            and rng.random() < 0.8
        ):
            owner, key = (
                inner,
                rng.choice(list(inner) if isinstance(inner, dict) else range(len(inner))),
            )
        owner[key] = rng.choice(junk)
        return data

    def read(data):
        with contextlib.suppress(Undecided):
            verify(data)

    assert outcomes(read, [damaged() for _ in range(300 * ROUNDS)]) == {"value", "refused"}


@pytest.mark.slow
def test_results_do_not_depend_on_threads_or_the_global_precision():
    targets = ["H", "T*H", "Rx(acos(1/3))", "R1(2)*R2(pi)*R1(pi)*R2(3)", "quat(1,2,3,4)", "Rx(1)"]
    jobs = [(target, digits) for digits in (15, 300, 40) for target in targets]

    def solve(job, axes=None):
        result = factor(job[0], axes or Axes.from_angle("30deg"), digits=job[1])
        return result.to_json(), [angle._mpf_ for angle in result.angles()]

    expected, shared, interval = (
        list(map(solve, jobs)),
        Axes.from_angle("30deg"),
        sys.getswitchinterval(),
    )
    sys.setswitchinterval(1e-5)
    try:
        with mpmath.workdps(3), ThreadPoolExecutor(8) as pool:
            assert list(pool.map(lambda job: solve(job, shared), jobs * 2)) == expected * 2
            assert mpmath.mp.dps == 3
    finally:
        sys.setswitchinterval(interval)
