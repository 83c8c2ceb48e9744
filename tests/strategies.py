"""Exact axes and targets for Hypothesis, weighted toward boundaries."""

from functools import cache

from hypothesis import strategies as st
from oracle import mp, of_quaternion, turn, value

from symeuler import Axes

_AXES = {
    **{
        f"angle {a}": lambda a=a: Axes.from_angle(a)
        for a in (
            "90deg",
            "60deg",
            "45deg",
            "30deg",
            "120deg",
            "150deg",
            "17deg",
            "pi/7",
            "0.3",
            "2",
            "atan(1/5)",
            "sqrt(2)/3",
            "acos(-4/5)",
        )
    },
    **{
        f"rho {r}": lambda r=r: Axes.from_rho(r)
        for r in ("0", "1", "2", "-3", "1/2", "sqrt(3)", "7")
    },
    "skew": lambda: Axes("[1,2,3]", "[2,2,3]"),
    "obtuse skew": lambda: Axes("[1,-1,sqrt(2)]", "[-2,1,-1]"),
    "fast": lambda: Axes.from_angle("36deg", speeds="3,1/2"),
}


@cache
def axes_named(name):
    return _AXES[name]()


def vectors(axes):
    return [[value(x) for x in v] for v in axes.vectors]


axes = st.sampled_from(list(_AXES)).map(axes_named)
angles = st.sampled_from(
    ["pi", "pi/2", "pi/3", "3*pi/4", "1", "2", "9/7", "5", "sqrt(2)", "acos(1/3)", "4*atan(1/3)"]
)
quaternions = st.tuples(*[st.integers(-4, 4)] * 4).filter(any)
nudges = st.sampled_from(["", "", "Rx(10^-200)", "Ry(-10^-200)"])


def word(axes, first, turn_angles):
    """The text and the matrix of alternating turns."""
    omegas, matrix, parts = vectors(axes), mp.eye(3), []
    for k, angle in enumerate(turn_angles):
        number = (first - 1 + k) % 2
        matrix *= turn(omegas[number], value(angle))
        parts.append(f"R{number + 1}({angle})")
    return "*".join(parts) or "I", matrix


@st.composite
def problems(draw):
    """Axes, a target's text, its matrix, and a length that is known to suffice (or None)."""
    pair = draw(axes)
    kind = draw(st.sampled_from(["stretched", "stretched", "free", "quaternion"]))
    if kind == "quaternion":
        q = draw(quaternions)
        return pair, f"quat{q}", of_quaternion(*q), None
    if kind == "stretched":  # half-turns inside put the word on the edge of its region
        turns = [draw(angles), *["pi"] * draw(st.integers(0, 5)), draw(angles)]
    else:
        turns = draw(st.lists(angles, max_size=4))
    text, matrix = word(pair, draw(st.integers(1, 2)), turns)
    if nudge := draw(nudges):
        axis = [1, 0, 0] if nudge[1] == "x" else [0, 1, 0]
        return pair, f"{nudge}*{text}", turn(axis, value(nudge[2:])) * matrix, None
    return pair, text, matrix, len(turns)


def numeric_count(pair, matrix):
    """The count from 500-digit angles, by a plain loop. Ties are taken to 10^-470."""
    a, b = (mp.matrix(v) / mp.norm(mp.matrix(v)) for v in vectors(pair))
    b = b if mp.fdot(a, b) >= 0 else -b

    def between(u, v):
        return 2 * mp.atan2(mp.norm(u - v), mp.norm(u + v))

    tie, delta = mp.mpf(10) ** -470, between(a, b)
    if mp.norm(matrix - mp.eye(3), 1) < tie:
        return 0
    for s in range(1, 1000):
        for u, w in ((a, b), (b, a)):
            gap = between(u, matrix * (u if s % 2 else w)) - (s - 1) * delta
            if (abs(gap) if s == 2 else gap) < tie:
                return s
    raise AssertionError
