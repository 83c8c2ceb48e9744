"""These lemmas about angles, powers and polynomials serve the search behind `check`.

The functions make the lemmas that come in families, and `LEMMAS` lists them all in order.
"""

from typing import NamedTuple

from symeuler._prover.scripts import Lemma, Tool, have, use, when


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
_RANGE_TOOLS = {"sin": Tool.SINE_RANGE, "cos": Tool.COSINE_RANGE}


def _strict_sign(span: _SignRange) -> Lemma:
    """Return the lemma that the function has its sign strictly inside the range."""
    return Lemma(
        name=f"{span.function}-{span.name}",
        serves_as=_RANGE_TOOLS[span.function],
        given=[f"{span.low} < x < {span.high}"],
        show=f"{span.function}(x) {span.side} 0",
        script=[use("acute-cosine", x=span.offset)],
        at={"x": f"({span.low} + {span.high})/2"},
    )


def _weak_sign(span: _SignRange) -> Lemma:
    """Return the lemma that the function has its sign, or is 0, on the range with its ends."""
    return Lemma(
        name=f"{span.function}-{span.name}-weakly",
        serves_as=_RANGE_TOOLS[span.function],
        given=[f"{span.low} <= x <= {span.high}"],
        show=f"{span.function}(x) {span.side}= 0",
        script=[use("right-cosine", x=span.offset)],
        at={"x": f"({span.low} + {span.high})/2"},
    )


def _exact_values(n: int, cosine: str, sine: str, multiple: int) -> Lemma:
    """Return the lemma that gives cos(π/n) and sin(π/n). That multiple of π/n is π or π/2."""
    return Lemma(
        name=f"pi-over-{n}",
        serves_as=Tool.EXACT_VALUES,
        given=[f"x == pi/{n}"],
        show=[f"cos(x) == {cosine}", f"sin(x) == {sine}"],
        script=[
            use("right-angle"),
            use("cos-positive", x="x"),
            use("sin-positive", x="x"),
            use("same-angle", x=f"{multiple}*x", y=f"{multiple}*pi/{n}"),
            have(f"cos(x)^2 == ({cosine})^2"),
            have(f"{cosine} > 0"),
            have(f"{sine} > 0"),
            use("same-square", x="cos(x)", y=cosine),
            use("same-square", x="sin(x)", y=sine),
        ],
        at={"x": f"pi/{n}"},
    )


def _wave_order(less: str, suffix: str) -> list[Lemma]:
    """Return the lemmas that the cosine falls and the sine rises. `less` is "<" or "<="."""
    return [
        Lemma(
            name=f"cosine-order{suffix}",
            serves_as=Tool.COSINE_ORDER,
            given=[f"0 <= x {less} y <= pi"],
            show=f"cos(y) {less} cos(x)",
            script=[use(f"cosine-falls{suffix}", x="x", y="y")],
        ),
        Lemma(
            name=f"sine-order{suffix}",
            serves_as=Tool.SINE_ORDER,
            given=[f"-pi/2 <= x {less} y <= pi/2"],
            show=f"sin(x) {less} sin(y)",
            script=[use(f"cosine-falls{suffix}", x="pi/2 - y", y="pi/2 - x")],
        ),
    ]


def _cotangent_order(less: str, suffix: str) -> list[Lemma]:
    """Return the lemmas that the cotangent falls, where p is that of x, or else that of y."""
    script = [
        use(f"sin-positive{suffix}", x="y - x"),
        use("sin-positive", x="x"),
        use("sin-positive", x="y"),
    ]
    return [
        Lemma(
            name=f"cotangent-of-x{suffix}",
            serves_as=Tool.COTANGENT_ORDER,
            given=[f"0 < x {less} y < pi", "p*sin(x) == cos(x)"],
            show=[f"cos(y) {less} p*sin(y)", "sin(y) > 0"],
            script=script,
            at={"x": "1", "y": "2", "p": "cot(1)"},
        ),
        Lemma(
            name=f"cotangent-of-y{suffix}",
            serves_as=Tool.COTANGENT_ORDER,
            given=[f"0 < x {less} y < pi", "p*sin(y) == cos(y)"],
            show=[f"p*sin(x) {less} cos(x)", "sin(x) > 0"],
            script=script,
            at={"x": "1", "y": "2", "p": "cot(2)"},
        ),
    ]


def _arc_side(name: str, side: str, example: str, lower: str, upper: str) -> Lemma:
    """Return the lemma that the sign of x tells on which side of π/2 acos(x) lies.

    The proof supposes the opposite, which is `lower` ≤ `upper`. `example` is an x with that sign.
    """
    return Lemma(
        name=f"arc-{name}",
        serves_as=Tool.ARC_SIDE,
        given=["x^2 <= 1", f"x {side} 0"],
        show=f"pi/2 {side} acos(x)",
        script=[
            use("acos", x="x"),
            use("right-angle"),
            when(
                f"acos(x) {side}= pi/2",
                use("cosine-falls-weakly", x=lower, y=upper),
                have(f"0 {side}= x"),
            ),
        ],
        at={"x": example},
    )


def _power_fact(name: str, given: str, show: str) -> Lemma:
    """Return a lemma about xⁿ, which is proved by induction on n."""
    return Lemma(
        name=f"power-{name}",
        serves_as=Tool.POWER_FACTS,
        given=["n >= 0", given],
        show=show,
        induction="n",
        script=[when("n >= 1", use("induction", n="n - 1")), have("n == 0")],
    )


LEMMAS = [
    *map(_strict_sign, _SIGN_RANGES),
    *map(_weak_sign, _SIGN_RANGES),
    _exact_values(3, cosine="1/2", sine="sqrt(3)/2", multiple=3),
    _exact_values(4, cosine="sqrt(2)/2", sine="sqrt(2)/2", multiple=2),
    _exact_values(6, cosine="sqrt(3)/2", sine="1/2", multiple=3),
    *_wave_order("<", suffix=""),
    *_wave_order("<=", suffix="-weakly"),
    *_cotangent_order("<", suffix=""),
    *_cotangent_order("<=", suffix="-weakly"),
    Lemma(
        name="arc-sine",
        serves_as=Tool.ARC_SINE,
        given=["x^2 <= 1"],
        show="sin(acos(x)) >= 0",
        script=[use("acos", x="x"), use("sin-positive-weakly", x="acos(x)")],
    ),
    _arc_side("acute", ">", example="1", lower="pi/2", upper="acos(x)"),
    _arc_side("obtuse", "<", example="-1", lower="acos(x)", upper="pi/2"),
    Lemma(
        name="arc-cotangent",
        serves_as=Tool.ARC_COTANGENT,
        where={"r": "sqrt(1 + x^2)", "a": "pi/2 - atan(x)"},
        show=["(x/r)^2 <= 1", "sin(a) == 1/r", "sin(a) > 0", "0 < a < pi", "x*sin(a) == cos(a)"],
        script=[
            have("1/r > 0"),
            have("(x/r)^2 <= 1"),
            use("arc-sine", x="x/r"),
            have("sin(a)^2 == (1/r)^2"),
            use("same-square", x="sin(a)", y="1/r"),
            have("sin(a) > 0"),
            when("a == 0", use("same-angle", x="a", y="0"), have("sin(a) <= 0")),
            when("a == pi", use("same-angle", x="a", y="pi"), have("sin(a) <= 0")),
            have("0 < a"),
        ],
    ),
    Lemma(
        name="kbar-at-least",
        serves_as=Tool.KBAR_AT_LEAST,
        given=["kbar >= n"],
        show="n*delta < pi/2",
        script=[use("delta"), use("kbar")],
    ),
    Lemma(
        name="kbar-at-most",
        serves_as=Tool.KBAR_AT_MOST,
        given=["kbar <= n"],
        show="(n + 1)*delta >= pi/2",
        script=[use("delta"), use("kbar")],
    ),
    Lemma(
        name="delta-estimates",
        serves_as=Tool.DELTA_ESTIMATES,
        show=[
            "sin(delta) < delta",
            "delta*abs(rho) < 1",
            "delta/sin(delta) > 1",
            "delta*cos(delta) < sin(delta)",
        ],
        script=[use("delta"), use("sine-below", x="delta"), use("tangent-above", x="delta")],
    ),
    Lemma(
        name="wave-bounds",
        serves_as=Tool.WAVE_BOUNDS,
        show=["-1 <= cos(x) <= 1", "-1 <= sin(x) <= 1"],
    ),
    Lemma(
        name="sine-within",
        given=["x >= 0"],
        show="-x <= sin(x) <= x",
        script=[
            use("pi-bounds"),
            use("wave-bounds", x="x"),
            when("x == 0", use("same-angle", x="x", y="0")),
            have("x > 0"),
            use("sine-below", x="x"),
            when("x <= pi", use("sin-positive-weakly", x="x")),
        ],
    ),
    Lemma(
        name="cosine-above",
        serves_as=Tool.COSINE_ABOVE,
        show="1 - cos(x) <= x^2/2",
        script=[
            when("x >= 0", use("sine-within", x="x/2"), have("sin(x/2)^2 <= x^2/4")),
            use("sine-within", x="-x/2"),
            have("sin(x/2)^2 <= x^2/4"),
        ],
    ),
    Lemma(
        name="pi-roughly", serves_as=Tool.PI_ROUGHLY, show="3 < pi < 4", script=[use("pi-bounds")]
    ),
    Lemma(
        name="chord",
        given=["-h <= s <= h", "-1 <= c <= 1"],
        show="-h <= s*c <= h",
    ),
    Lemma(
        name="lipschitz",
        serves_as=Tool.LIPSCHITZ,
        note="Each difference is `2*sin((y - x)/2)` times a sine or a cosine.",
        where={"h": "(y - x)/2", "u": "(x + y)/2"},
        given=["x <= y"],
        show=["x - y <= sin(y) - sin(x) <= y - x", "x - y <= cos(y) - cos(x) <= y - x"],
        script=[
            use("sine-within", x="h"),
            use("wave-bounds", x="u"),
            use("chord", h="h", s="sin(h)", c="cos(u)"),
            use("chord", h="h", s="sin(h)", c="sin(u)"),
        ],
    ),
    _power_fact("positive", given="x > 0", show="x^n > 0"),
    _power_fact("large", given="x >= 1", show="x^n >= 1"),
    _power_fact("small", given="0 <= x <= 1", show="0 <= x^n <= 1"),
    _power_fact("of-a-sign", given="x^2 == 1", show="x^n*x^n == 1"),
    Lemma(
        name="chebyshev",
        serves_as=Tool.CHEBYSHEV,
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
]
