"""Facts about angles, powers and polynomials, for the search behind `check`."""

from symeuler._prover.scripts import Lemma, Tool, have, use, when

# A function, its sign between two angles, and how far x is from the middle of those.
_HALF_TURNS = [
    ("sin", "positive", ">", "0", "pi", "x - pi/2"),
    ("sin", "negative-before", "<", "-pi", "0", "x + pi/2"),
    ("sin", "negative-after", "<", "pi", "2*pi", "x - 3*pi/2"),
    ("cos", "positive", ">", "-pi/2", "pi/2", "x"),
    ("cos", "negative-after", "<", "pi/2", "3*pi/2", "x - pi"),
    ("cos", "negative-before", "<", "-3*pi/2", "-pi/2", "x + pi"),
]

SIGNS = [
    Lemma(
        name=f"{function}-{name}{'-weakly' * bool(weak)}",
        serves_as=Tool.SINE_RANGE if function == "sin" else Tool.COSINE_RANGE,
        given=[f"{low} <{weak} x <{weak} {high}"],
        show=f"{function}(x) {side}{weak} 0",
        script=[use("right-cosine" if weak else "acute-cosine", x=offset)],
        at={"x": f"({low} + {high})/2"},
    )
    for weak in ("", "=")
    for function, name, side, low, high, offset in _HALF_TURNS
]

_EXACT = [("3", "1/2", "sqrt(3)/2"), ("4", "sqrt(2)/2", "sqrt(2)/2"), ("6", "sqrt(3)/2", "1/2")]

VALUES = [
    Lemma(
        name=f"pi-over-{n}",
        serves_as=Tool.EXACT_VALUES,
        given=[f"x == pi/{n}"],
        show=[f"cos(x) == {c}", f"sin(x) == {s}"],
        script=[
            use("right-angle"),
            use("cos-positive", x="x"),
            use("sin-positive", x="x"),
            use("same-angle", x=f"{turns}*x", y=f"{turns}*pi/{n}"),
            have(f"cos(x)^2 == ({c})^2"),
            have(f"{c} > 0"),
            have(f"{s} > 0"),
            use("same-square", x="cos(x)", y=c),
            use("same-square", x="sin(x)", y=s),
        ],
        at={"x": f"pi/{n}"},
    )
    for (n, c, s), turns in zip(_EXACT, (3, 2, 3), strict=True)
]

ORDER = [
    *(
        lemma
        for strict, name in (("<", ""), ("<=", "-weakly"))
        for lemma in (
            Lemma(
                name=f"cosine-order{name}",
                serves_as=Tool.COSINE_ORDER,
                given=[f"0 <= x {strict} y <= pi"],
                show=f"cos(y) {strict} cos(x)",
                script=[use(f"cosine-falls{name}", x="x", y="y")],
            ),
            Lemma(
                name=f"sine-order{name}",
                serves_as=Tool.SINE_ORDER,
                given=[f"-pi/2 <= x {strict} y <= pi/2"],
                show=f"sin(x) {strict} sin(y)",
                script=[use(f"cosine-falls{name}", x="pi/2 - y", y="pi/2 - x")],
            ),
        )
    ),
    *(
        Lemma(
            name=f"cotangent-of-{known}{name}",
            serves_as=Tool.COTANGENT_ORDER,
            given=[f"0 < x {strict} y < pi", f"p*sin({known}) == cos({known})"],
            show=[shown.format(strict), f"sin({other}) > 0"],
            script=[
                use(f"sin-positive{name}", x="y - x"),
                use("sin-positive", x="x"),
                use("sin-positive", x="y"),
            ],
            at={"x": "1", "y": "2", "p": f"cot({1 + (known == 'y')})"},
        )
        for strict, name in (("<", ""), ("<=", "-weakly"))
        for known, other, shown in (
            ("x", "y", "cos(y) {} p*sin(y)"),
            ("y", "x", "p*sin(x) {} cos(x)"),
        )
    ),
]

LEMMAS = [
    *SIGNS,
    *VALUES,
    *ORDER,
    Lemma(
        name="arc-sine",
        serves_as=Tool.ARC_SINE,
        given=["x^2 <= 1"],
        show="sin(acos(x)) >= 0",
        script=[use("acos", x="x"), use("sin-positive-weakly", x="acos(x)")],
    ),
    *(
        Lemma(
            name=f"arc-{name}",
            serves_as=Tool.ARC_SIDE,
            given=["x^2 <= 1", f"x {side} 0"],
            show=f"pi/2 {side} acos(x)",
            script=[
                use("acos", x="x"),
                use("right-angle"),
                when(
                    f"acos(x) {side}= pi/2",
                    use("cosine-falls-weakly", **ends),
                    have(f"0 {side}= x"),
                ),
            ],
            at={"x": at},
        )
        for name, side, at, ends in (
            ("acute", ">", "1", {"x": "pi/2", "y": "acos(x)"}),
            ("obtuse", "<", "-1", {"x": "acos(x)", "y": "pi/2"}),
        )
    ),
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
    *(
        Lemma(
            name=f"power-{name}",
            serves_as=Tool.POWER_FACTS,
            given=["n >= 0", given],
            show=shown,
            induction="n",
            script=[when("n >= 1", use("induction", n="n - 1")), have("n == 0")],
        )
        for name, given, shown in (
            ("positive", "x > 0", "x^n > 0"),
            ("large", "x >= 1", "x^n >= 1"),
            ("small", "0 <= x <= 1", "0 <= x^n <= 1"),
            ("of-a-sign", "x^2 == 1", "x^n*x^n == 1"),
        )
    ),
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
