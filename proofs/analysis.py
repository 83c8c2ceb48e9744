"""These lemmas about the functions of real analysis serve the search behind `check`.

The functions make the lemmas that come in families, and `LEMMAS` lists them all in order.
"""

from collections.abc import Sequence
from typing import NamedTuple

from symeuler._prover.scripts import (
    Lemma,
    Tactic,
    bounds,
    defines,
    have,
    in_delta,
    in_reals,
    in_rho,
    mean_value,
    rewrites,
    use,
    when,
)


class _SignRange(NamedTuple):
    """On the half-turn from `low` to `high`, the sine or the cosine keeps one sign."""

    function: str
    name: str
    side: str  # how the function compares with 0 there
    low: str
    high: str
    offset: str  # how far x is from the middle of the range


_SIGN_RANGES = [
    _SignRange("sin", "positive", ">", "0", "pi", "x - pi/2"),
    _SignRange("sin", "negative-before", "<", "-pi", "0", "x + pi/2"),
    _SignRange("sin", "negative-after", "<", "pi", "2*pi", "x - 3*pi/2"),
    _SignRange("cos", "positive", ">", "-pi/2", "pi/2", "x"),
    _SignRange("cos", "negative-after", "<", "pi/2", "3*pi/2", "x - pi"),
    _SignRange("cos", "negative-before", "<", "-3*pi/2", "-pi/2", "x + pi"),
]


def _strict_sign(span: _SignRange) -> Lemma:
    """Return the lemma that the function has its sign strictly inside the range."""
    return Lemma(
        name=f"{span.function}-{span.name}",
        calls=[bounds(f"{span.function}(x)")],
        given=[f"{span.low} < x < {span.high}"],
        show=f"{span.function}(x) {span.side} 0",
        script=[use("acute-cosine", x=span.offset)],
        at={"x": f"({span.low} + {span.high})/2"},
    )


def _weak_sign(span: _SignRange) -> Lemma:
    """Return the lemma that the function has its sign, or is 0, on the range with its ends."""
    return Lemma(
        name=f"{span.function}-{span.name}-weakly",
        calls=[bounds(f"{span.function}(x)")],
        given=[f"{span.low} <= x <= {span.high}"],
        show=f"{span.function}(x) {span.side}= 0",
        script=[use("right-cosine", x=span.offset)],
        at={"x": f"({span.low} + {span.high})/2"},
    )


def _exact_values(n: int, cosine: str, sine: str) -> Lemma:
    """Return the lemma that gives cos(π/n) and sin(π/n)."""
    return Lemma(
        name=f"pi-over-{n}",
        where={"x": f"pi/{n}"},
        show=[f"cos(x) == {cosine}", f"sin(x) == {sine}"],
        script=[
            use("right-angle"),
            use("cos-positive", x="x"),
            use("sin-positive", x="x"),
            have(f"cos(x)^2 == ({cosine})^2"),
            have(f"{cosine} > 0"),
            have(f"{sine} > 0"),
            use("same-square", x="cos(x)", y=cosine),
            use("same-square", x="sin(x)", y=sine),
        ],
        calls=[rewrites(f"cos(pi/{n})", f"sin(pi/{n})")],
        is_routine=True,
    )


def _order_lemmas(less: str, suffix: str) -> list[Lemma]:
    """Return the lemmas that compare two sides by a function of them. `less` is "<" or "<="."""
    opposite = {"<": "-weakly", "<=": ""}[less]
    return [
        Lemma(
            name=f"squares{suffix}",
            given=["x >= 0", f"y^2 {less} x^2"],
            show=f"0 {less} x + y",
            reason="comparing squares",
        ),
        Lemma(
            name=f"exponentials{suffix}",
            given=[f"1 {less} exp(x)"],
            show=f"0 {less} x",
            reason="taking exponentials",
            script=[
                when(f"0 {less} x"),
                use(f"exp-rises{opposite}", x="x", y="0"),
                use("exp-zero"),
            ],
        ),
        Lemma(
            name=f"logarithms{suffix}",
            given=["x > 0", "y > 0", f"log(x) {less} log(y)"],
            show=f"x {less} y",
            reason="taking logarithms",
            script=[
                use(f"exp-rises{suffix}", x="log(x)", y="log(y)"),
                use("exp-log", x="x"),
                use("exp-log", x="y"),
            ],
        ),
        Lemma(
            name=f"arc-below{suffix}",
            given=["x^2 <= 1", "y >= 0", f"cos(y) {less} x"],
            show=f"acos(x) {less} y",
            reason="taking cosines",
            script=[
                use("acos", x="x"),
                when(f"acos(x) {less} y"),
                use(f"cosine-falls{opposite}", x="y", y="acos(x)"),
            ],
        ),
        Lemma(
            name=f"arc-above{suffix}",
            given=["x^2 <= 1", "y <= pi", f"x {less} cos(y)"],
            show=f"y {less} acos(x)",
            reason="taking cosines",
            script=[
                use("acos", x="x"),
                when(f"y {less} acos(x)"),
                use(f"cosine-falls{opposite}", x="acos(x)", y="y"),
            ],
        ),
    ]


def _value(name: str, term: str, given: Sequence[str], value: str, *script: Tactic) -> Lemma:
    """Return a routine lemma that gives a term its value."""
    return Lemma(
        f"{term} == {value}",
        given,
        name=name,
        script=script,
        calls=[rewrites(term)],
        is_routine=True,
    )


def _power_fact(name: str, given: str, show: str) -> Lemma:
    """Return a lemma about xⁿ, which is proved by induction on n."""
    return Lemma(
        name=f"power-{name}",
        calls=[defines("x^n")],
        given=["n >= 0", given],
        show=show,
        induction="n",
        script=[when("n >= 1", use("induction", n="n - 1")), have("n == 0")],
    )


_ARITHMETIC = [
    Lemma(name="inverse-negative", given=["x < 0"], show="1/x < 0", calls=[bounds("1/x")]),
    Lemma(
        name="inverse-is",
        given=["x*y == 1"],
        show="1/x == y",
        script=[when("x == 0"), use("inv", x="x")],
        is_routine=True,
    ),
    _value("abs-positive", "abs(x)", ["x >= 0"], "x", use("same-square", x="abs(x)", y="x")),
    _value("abs-negative", "abs(x)", ["x <= 0"], "-x", use("same-square", x="abs(x)", y="-x")),
    _value("sign-positive", "sign(x)", ["x > 0"], "1"),
    _value("sign-negative", "sign(x)", ["x < 0"], "-1"),
]
_EXPONENTIALS = [
    Lemma(
        name="exp-zero",
        show="exp(0) == 1",
        script=[use("exp-sum", x="0", y="0"), use("exp", x="0")],
        calls=[rewrites("exp(0)")],
        is_routine=True,
    ),
    Lemma(
        name="exp-negative",
        show="exp(-x) == 1/exp(x)",
        script=[use("exp-sum", x="x", y="-x"), use("exp-zero")],
        is_routine=True,
    ),
    Lemma(
        name="exp-rises",
        given=["x < y"],
        show="exp(x) < exp(y)",
        script=[mean_value("exp(t)", "x", "y"), use("exp", x="c")],
    ),
    Lemma(
        name="exp-rises-weakly",
        given=["x <= y"],
        show="exp(x) <= exp(y)",
        script=[when("x < y", use("exp-rises", x="x", y="y")), have("x == y")],
    ),
    Lemma(
        name="log-is",
        given=["exp(y) == x"],
        show="log(x) == y",
        script=[
            have("x > 0"),
            use("exp-log", x="x"),
            when("log(x) < y", use("exp-rises", x="log(x)", y="y")),
            when("log(x) > y", use("exp-rises", x="y", y="log(x)")),
        ],
        is_routine=True,
    ),
    _value("log-exp", "log(exp(x))", [], "x", use("log-is", x="exp(x)", y="x")),
    _value(
        "log-root",
        "log(sqrt(x))",
        ["x > 0"],
        "log(x)/2",
        use("exp-log", x="x"),
        have("exp(log(x)/2)^2 == x"),
        use("root-is", x="x", y="exp(log(x)/2)"),
        use("log-is", x="sqrt(x)", y="log(x)/2"),
    ),
    Lemma(
        name="cube-root-is",
        given=["y^3 == x"],
        show="cbrt(x) == y",
        where={"r": "cbrt(x)"},
        script=[
            when("y == 0", have("r^3 == 0"), have("r == 0")),
            have("(2*r + y)^2 + 3*y^2 > 0"),
        ],
        is_routine=True,
    ),
]
_ARCS = [
    Lemma(
        name="wave-bounds",
        show=["-1 <= cos(x) <= 1", "-1 <= sin(x) <= 1"],
        calls=[bounds("cos(x)", "sin(x)")],
        is_routine=True,
    ),
    _value(
        "sine-of-arc",
        "sin(acos(x))",
        ["x^2 <= 1"],
        "sqrt(1 - x^2)",
        use("acos", x="x"),
        use("sin-positive-weakly", x="acos(x)"),
        use("root-is", x="1 - x^2", y="sin(acos(x))"),
    ),
    _value(
        "cosine-of-half-arc",
        "cos(acos(x)/2)",
        ["x^2 <= 1"],
        "sqrt((1 + x)/2)",
        use("acos", x="x"),
        use("right-cosine", x="acos(x)/2"),
        use("root-is", x="(1 + x)/2", y="cos(acos(x)/2)"),
    ),
    _value(
        "sine-of-half-arc",
        "sin(acos(x)/2)",
        ["x^2 <= 1"],
        "sqrt((1 - x)/2)",
        use("acos", x="x"),
        use("sin-positive-weakly", x="acos(x)/2"),
        use("root-is", x="(1 - x)/2", y="sin(acos(x)/2)"),
    ),
    Lemma(
        name="acos-negative",
        given=["x^2 <= 1"],
        show="acos(-x) == pi - acos(x)",
        script=[use("acos", x="x"), use("acos-is", x="-x", y="pi - acos(x)")],
        is_routine=True,
    ),
]
_SEQUENCES = [
    _power_fact("positive", given="x > 0", show="x^n > 0"),
    _power_fact("large", given="x >= 1", show="x^n >= 1"),
    _power_fact("small", given="0 <= x <= 1", show="0 <= x^n <= 1"),
    _power_fact("of-a-sign", given="x^2 == 1", show="x^n*x^n == 1"),
    Lemma(
        name="power-of-minus-one",
        given=["n >= 0"],
        show="(-1)^n == cos(n*pi)",
        induction="n",
        script=[when("n >= 1", use("induction", n="n - 1")), have("n == 0")],
        calls=[defines("(-1)^n")],
        is_routine=True,
    ),
    Lemma(
        name="power-as-exp",
        given=["n >= 0", "x > 0"],
        show="x^n == exp(n*log(x))",
        induction="n",
        script=[when("n >= 1", use("induction", n="n - 1")), have("n == 0")],
        calls=[in_reals("x^n")],
        is_routine=True,
    ),
    Lemma(
        name="chebyshev",
        given=["n >= 0", "x == cos(t)"],
        show=["chebyshevt(n, x) == cos(n*t)", "chebyshevu(n, x)*sin(t) == sin((n + 1)*t)"],
        induction="n",
        script=[
            when("n >= 2", use("induction", n="n - 1"), use("induction", n="n - 2")),
            when("n >= 1", have("n == 1")),
            have("n == 0"),
        ],
        at={"n": "0", "x": "1", "t": "0"},
    ),
    Lemma(
        name="chebyshev-first-kind",
        given=["n >= 0", "x^2 <= 1"],
        show="chebyshevt(n, x) == cos(n*acos(x))",
        script=[use("acos", x="x"), use("chebyshev", n="n", x="x", t="acos(x)")],
        calls=[in_reals("chebyshevt(n, x)")],
        reason="the trigonometric form of Chebyshev's polynomials",
    ),
    Lemma(
        name="chebyshev-second-kind",
        given=["n >= 0", "x^2 < 1"],
        show="chebyshevu(n, x) == sin((n + 1)*acos(x))/sqrt(1 - x^2)",
        script=[use("acos", x="x"), use("chebyshev", n="n", x="x", t="acos(x)")],
        calls=[in_reals("chebyshevu(n, x)")],
        reason="the trigonometric form of Chebyshev's polynomials",
    ),
]
_RHO_AND_DELTA = [
    Lemma(
        name="positive-rho",
        given=["rho > 0"],
        show="rho == cos(delta)/sin(delta)",
        calls=[in_delta("rho")],
        is_routine=True,
    ),
    Lemma(
        name="negative-rho",
        given=["rho < 0"],
        show="rho == -cos(delta)/sin(delta)",
        calls=[in_delta("rho")],
        is_routine=True,
    ),
    Lemma(
        name="cosecant-of-delta",
        show="sqrt(1 + rho^2) == 1/sin(delta)",
        script=[use("root-is", x="1 + rho^2", y="1/sin(delta)")],
        calls=[in_delta("sqrt(1 + rho^2)")],
        is_routine=True,
    ),
    Lemma(
        name="square-of-sine-of-delta",
        show="1/(1 + rho^2) == sin(delta)^2",
        calls=[in_delta("1/(1 + rho^2)")],
        is_routine=True,
    ),
    Lemma(
        name="delta-as-an-arc",
        show="delta == acos(abs(rho)/sqrt(1 + rho^2))",
        script=[use("delta"), use("acos-is", x="abs(rho)/sqrt(1 + rho^2)", y="delta")],
        calls=[in_rho("delta")],
        is_routine=True,
    ),
]
LEMMAS = [
    *_ARITHMETIC,
    *map(_strict_sign, _SIGN_RANGES),
    *map(_weak_sign, _SIGN_RANGES),
    _exact_values(3, cosine="1/2", sine="sqrt(3)/2"),
    _exact_values(4, cosine="sqrt(2)/2", sine="sqrt(2)/2"),
    _exact_values(6, cosine="sqrt(3)/2", sine="1/2"),
    *_EXPONENTIALS,
    *_ARCS,
    *_order_lemmas("<", suffix=""),
    *_order_lemmas("<=", suffix="-weakly"),
    *_SEQUENCES,
    *_RHO_AND_DELTA,
]
