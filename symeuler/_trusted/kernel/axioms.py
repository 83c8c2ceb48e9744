"""This is all that the kernel takes without proof: facts of analysis, and what δ and k̄ are."""

from __future__ import annotations

from fractions import Fraction
from functools import partial
from typing import NamedTuple

from symeuler._trusted.kernel.logic import Literal, Statement, compare, implies
from symeuler._trusted.kernel.terms import DELTA, KBAR, PI, RHO, ZERO, Poly, apply, variable

cos = partial(apply, "cos")
sin = partial(apply, "sin")
acos = partial(apply, "acos")
exp = partial(apply, "exp")
log = partial(apply, "log")
sqrt = partial(apply, "sqrt")
cbrt = partial(apply, "cbrt")
floor = partial(apply, "floor")
sign = partial(apply, "sign")
inv = partial(apply, "inv")  # 1/x
size = partial(apply, "abs")  # |x|

x = variable("x")
y = variable("y")


def equal(left: Poly, right: Poly | int) -> Literal:
    return compare(left, "==", right)


class Axiom(NamedTuple):
    """An axiom is a statement, with the words in which a reader is told of it."""

    says: str
    statement: Statement


_RIGHT_ANGLE = PI * Fraction(1, 2)

AXIOMS = {
    "right-angle": Axiom(
        "`pi > 0`, `cos(0) = 1`, `sin(0) = 0`, `cos(pi/2) = 0` and `sin(pi/2) = 1`",
        implies(
            [], compare(PI, ">", 0), equal(cos(ZERO), 1), equal(sin(ZERO), 0),
            equal(cos(_RIGHT_ANGLE), 0), equal(sin(_RIGHT_ANGLE), 1),
        ),
    ),
    "pythagoras": Axiom(
        "`cos(x)^2 + sin(x)^2 = 1`", implies([], equal(cos(x) * cos(x) + sin(x) * sin(x), 1))
    ),
    "addition": Axiom(
        "the formulas for `cos(x + y)` and `sin(x + y)`",
        implies(
            [],
            equal(cos(x + y), cos(x) * cos(y) - sin(x) * sin(y)),
            equal(sin(x + y), sin(x) * cos(y) + cos(x) * sin(y)),
        ),
    ),
    "parity": Axiom(
        "the cosine is even and the sine odd",
        implies([], equal(cos(-x), cos(x)), equal(sin(-x), -sin(x))),
    ),
    "same-angle": Axiom(
        "equal angles have equal cosines and sines",
        implies([equal(x, y)], equal(cos(x), cos(y)), equal(sin(x), sin(y))),
    ),
    "cosine-falls": Axiom(
        "`cos(x)` falls strictly for `0 <= x <= pi`",
        implies(
            [compare(x, ">=", 0), compare(x, "<", y), compare(y, "<=", PI)],
            compare(cos(x), ">", cos(y)),
        ),
    ),
    "pi-bounds": Axiom(
        "`3.14159265 < pi < 3.14159266`",
        implies([], compare(PI * 10**8, ">", 314159265), compare(PI * 10**8, "<", 314159266)),
    ),
    "acos": Axiom(
        "for `x^2 <= 1`, `0 <= acos(x) <= pi` and `cos(acos(x)) = x`",
        implies(
            [compare(x * x, "<=", 1)],
            compare(acos(x), ">=", 0), compare(acos(x), "<=", PI), equal(cos(acos(x)), x),
        ),
    ),
    "sqrt": Axiom(
        "for `x >= 0`, `sqrt(x) >= 0` and its square is `x`",
        implies([compare(x, ">=", 0)], compare(sqrt(x), ">=", 0), equal(sqrt(x) * sqrt(x), x)),
    ),
    "abs": Axiom(
        "`abs(x) >= 0` and its square is `x^2`",
        implies([], compare(size(x), ">=", 0), equal(size(x) * size(x), x * x)),
    ),
    "sign": Axiom(
        "`sign(x)` is `-1`, `0` or `1`, as `x` is",
        implies(
            [], equal(sign(x) * size(x), x), equal(sign(x) * x, size(x)),
            equal(sign(x) * sign(x) * sign(x), sign(x)),
        ),
    ),
    "cbrt": Axiom("`cbrt(x)^3 = x`", implies([], equal(cbrt(x) * cbrt(x) * cbrt(x), x))),
    "inv": Axiom(
        "for `x != 0`, `x*(1/x) = 1`", implies([compare(x, "!=", 0)], equal(x * inv(x), 1))
    ),
    "floor": Axiom(
        "`floor(x)` is whole, and `floor(x) <= x < floor(x) + 1`",
        implies([], compare(floor(x), "<=", x), compare(floor(x) + 1, ">", x)),
    ),
    "exp": Axiom("`exp(x) > 0`", implies([], compare(exp(x), ">", 0))),
    "exp-sum": Axiom(
        "`exp(x + y) = exp(x)*exp(y)`", implies([], equal(exp(x + y), exp(x) * exp(y)))
    ),
    "exp-log": Axiom(
        "for `x > 0`, `exp(log(x)) = x`", implies([compare(x, ">", 0)], equal(exp(log(x)), x))
    ),
    "delta": Axiom(
        "`0 < delta <= pi/2` and `cot(delta) = abs(rho)`",
        implies(
            [], compare(DELTA, ">", 0), compare(DELTA, "<=", _RIGHT_ANGLE),
            equal(size(RHO) * sin(DELTA), cos(DELTA)),
        ),
    ),
    "kbar": Axiom(
        "`kbar` is the whole number with `kbar*delta < pi/2 <= (kbar + 1)*delta`",
        implies(
            [], compare(KBAR * DELTA, "<", _RIGHT_ANGLE),
            compare((KBAR + 1) * DELTA, ">=", _RIGHT_ANGLE),
        ),
    ),
}  # fmt: skip
