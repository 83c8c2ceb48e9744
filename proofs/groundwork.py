"""These lemmas are the facts about roots, sines and cosines that the paper takes for granted."""

from symeuler._prover.scripts import Lemma, Tool, have, mean_value, use, when

# Certificates may cite these two without a proof, so each rests on the axioms alone.
GRANTED = [
    Lemma(
        name="sine-below",
        given=["x > 0"],
        show="sin(x) < x",
        script=[
            use("pi-bounds"),
            when("x > 1", have("sin(x) <= 1")),
            mean_value("t - sin(t)", "0", "x"),
            use("cosine-falls", x="0", y="c"),
        ],
    ),
    Lemma(
        name="tangent-above",
        given=["0 < x < pi"],
        show="x*cos(x) < sin(x)",
        script=[
            mean_value("sin(t) - t*cos(t)", "0", "x"),
            when("c >= pi/2", use("cosine-falls", x="c - pi/2", y="pi/2")),
            use("cosine-falls", x="pi/2 - c", y="pi/2"),
        ],
    ),
]
LEMMAS = [
    *GRANTED,
    Lemma(
        name="inverse-positive",
        serves_as=Tool.INVERSE_POSITIVE,
        given=["x > 0"],
        show="1/x > 0",
    ),
    Lemma(
        name="root-positive",
        serves_as=Tool.ROOT_POSITIVE,
        given=["x > 0"],
        show="sqrt(x) > 0",
    ),
    Lemma(
        name="same-square",
        given=["x >= 0", "y >= 0", "x^2 == y^2"],
        show="x == y",
    ),
    Lemma(
        name="root-is",
        serves_as=Tool.ROOT_IS,
        given=["y^2 == x", "y >= 0"],
        show="sqrt(x) == y",
        script=[have("x >= 0"), use("sqrt", x="x"), use("same-square", x="sqrt(x)", y="y")],
    ),
    Lemma(
        name="abs-is",
        serves_as=Tool.ABS_IS,
        given=["y^2 == x^2", "y >= 0"],
        show="abs(x) == y",
        script=[use("abs", x="x"), use("same-square", x="abs(x)", y="y")],
    ),
    Lemma(
        name="cosine-falls-weakly",
        given=["0 <= x <= y <= pi"],
        show="cos(x) >= cos(y)",
        script=[
            when("x == y", use("same-angle", x="x", y="y")),
            have("x < y"),
            use("cosine-falls", x="x", y="y"),
        ],
    ),
    Lemma(
        name="acos-is",
        serves_as=Tool.ACOS_IS,
        given=["cos(y) == x", "0 <= y <= pi"],
        show="acos(x) == y",
        at={"x": "1", "y": "0"},
        script=[
            have("x^2 <= 1"),
            use("acos", x="x"),
            when(
                "acos(x) < y",
                use("cosine-falls", x="acos(x)", y="y"),
                have("cos(acos(x)) <= cos(y)"),
            ),
            when(
                "acos(x) > y",
                use("cosine-falls", x="y", y="acos(x)"),
                have("cos(acos(x)) >= cos(y)"),
            ),
        ],
    ),
    Lemma(
        name="acute-cosine",
        given=["-pi/2 < x < pi/2"],
        show="cos(x) > 0",
        script=[
            use("right-angle"),
            when("x >= 0", use("cosine-falls", x="x", y="pi/2")),
            use("cosine-falls", x="-x", y="pi/2"),
        ],
    ),
    Lemma(
        name="right-cosine",
        given=["-pi/2 <= x <= pi/2"],
        show="cos(x) >= 0",
        script=[
            use("right-angle"),
            when("x >= 0", use("cosine-falls-weakly", x="x", y="pi/2")),
            use("cosine-falls-weakly", x="-x", y="pi/2"),
        ],
    ),
    Lemma(
        name="half-turns-ahead",
        given=["n >= 0"],
        show="sin(n*pi) == 0",
        induction="n",
        script=[when("n >= 1", use("induction", n="n - 1")), use("same-angle", x="n*pi", y="0")],
    ),
    Lemma(
        name="half-turns",
        serves_as=Tool.HALF_TURNS,
        show="sin(n*pi) == 0",
        script=[when("n >= 0", use("half-turns-ahead", n="n")), use("half-turns-ahead", n="-n")],
    ),
    Lemma(
        name="delta-basics",
        serves_as=Tool.ABOUT_DELTA,
        note="The angle `delta` between the two lines is acute, and its cotangent is `abs(rho)`.",
        show=["sin(delta) > 0", "cos(delta) > 0", "abs(rho) == cos(delta)/sin(delta)"],
        script=[
            use("delta"),
            use("acute-cosine", x="delta - pi/2"),
            have("sin(delta) > 0"),
            have("abs(rho) > 0"),
            have("cos(delta) > 0"),
        ],
    ),
    Lemma(
        name="kbar-positive",
        serves_as=Tool.ABOUT_KBAR,
        show="kbar >= 1",
        script=[
            use("delta"),
            use("kbar"),
            use("delta-basics"),
            when("delta == pi/2", use("same-angle", x="delta", y="pi/2"), have("cos(delta) <= 0")),
            have("delta < pi/2"),
        ],
    ),
    Lemma(
        name="cosine-positive",
        serves_as=Tool.COSINE_SIGN,
        given=["-kbar <= n <= kbar"],
        show="cos(n*delta) > 0",
        script=[use("delta"), use("kbar"), use("acute-cosine", x="n*delta")],
    ),
    Lemma(
        name="cosine-not-positive",
        serves_as=Tool.COSINE_SIGN,
        given=["kbar < n <= 3*kbar"],
        show="cos(n*delta) <= 0",
        script=[use("delta"), use("kbar"), use("right-cosine", x="n*delta - pi")],
    ),
    Lemma(
        name="sine-positive",
        serves_as=Tool.SINE_SIGN,
        given=["0 < n <= 2*kbar"],
        show="sin(n*delta) > 0",
        script=[use("delta"), use("kbar"), use("acute-cosine", x="n*delta - pi/2")],
    ),
    Lemma(
        name="sine-not-negative",
        serves_as=Tool.SINE_SIGN,
        given=["0 <= n <= 2*kbar"],
        show="sin(n*delta) >= 0",
        script=[use("delta"), use("kbar"), use("right-cosine", x="n*delta - pi/2")],
    ),
    Lemma(
        name="sine-not-positive",
        serves_as=Tool.SINE_SIGN,
        given=["2*kbar + 2 <= n <= 4*kbar"],
        show="sin(n*delta) <= 0",
        script=[use("delta"), use("kbar"), use("right-cosine", x="n*delta - 3*pi/2")],
    ),
]
