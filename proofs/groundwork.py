"""These lemmas are the facts about roots, sines and cosines that the paper takes for granted."""

from symeuler._prover.scripts import Lemma, bounds, defines, have, in_delta, mean_value, use, when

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
            use("right-angle"),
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
        given=["x > 0"],
        show="1/x > 0",
        calls=[defines("1/x"), bounds("1/x")],
        is_routine=True,
    ),
    Lemma(
        name="root-positive",
        given=["x > 0"],
        show="sqrt(x) > 0",
        calls=[defines("sqrt(x)"), bounds("sqrt(x)")],
        is_routine=True,
    ),
    Lemma(
        name="same-square",
        given=["x >= 0", "y >= 0", "x^2 == y^2"],
        show="x == y",
        reason="comparing squares",
    ),
    Lemma(
        name="root-is",
        given=["y^2 == x", "y >= 0"],
        show="sqrt(x) == y",
        script=[have("x >= 0"), use("sqrt", x="x"), use("same-square", x="sqrt(x)", y="y")],
        is_routine=True,
    ),
    Lemma(
        name="cosine-falls-weakly",
        given=["0 <= x <= y <= pi"],
        show="cos(x) >= cos(y)",
        reason="the decrease of the cosine from 0 to `pi`",
        script=[
            when("x == y", use("same-angle", x="x", y="y")),
            have("x < y"),
            use("cosine-falls", x="x", y="y"),
        ],
    ),
    Lemma(
        name="acos-is",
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
        is_routine=True,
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
        show="sin(n*pi) == 0",
        script=[when("n >= 0", use("half-turns-ahead", n="n")), use("half-turns-ahead", n="-n")],
        calls=[defines("sin(n*pi)", "cos(n*pi)")],
        is_routine=True,
    ),
    Lemma(
        name="delta-basics",
        note="The angle `delta` between the two lines is acute, and its cotangent is `abs(rho)`.",
        show=["sin(delta) > 0", "cos(delta) > 0", "abs(rho) == cos(delta)/sin(delta)"],
        script=[
            use("delta"),
            use("acute-cosine", x="delta - pi/2"),
            have("sin(delta) > 0"),
            have("abs(rho) > 0"),
            have("cos(delta) > 0"),
        ],
        calls=[defines("delta"), in_delta("abs(rho)")],
        is_routine=True,
    ),
    Lemma(
        name="delta-is-acute",
        show="0 < delta < pi/2",
        script=[
            use("delta"),
            when("delta == pi/2", use("same-angle", x="delta", y="pi/2"), have("cos(delta) <= 0")),
        ],
        calls=[defines("delta")],
        reason="the definition of `delta`",
        is_routine=True,
    ),
    Lemma(
        name="kbar-positive",
        show="kbar >= 1",
        script=[use("delta-is-acute"), use("kbar")],
        calls=[defines("kbar", "z(k)", "f(k)")],
        reason="the definition of `kbar`, and as `delta < pi/2`",
        is_routine=True,
    ),
    Lemma(
        name="cosine-positive",
        given=["-kbar <= n <= kbar"],
        show="cos(n*delta) > 0",
        since="-pi/2 < n*delta < pi/2",
        script=[use("delta"), use("kbar"), use("acute-cosine", x="n*delta")],
        calls=[bounds("cos(n*delta)")],
    ),
    Lemma(
        name="cosine-not-positive",
        given=["kbar < n <= 3*kbar"],
        show="cos(n*delta) <= 0",
        since="pi/2 <= n*delta < 3*pi/2",
        script=[use("delta"), use("kbar"), use("right-cosine", x="n*delta - pi")],
        calls=[bounds("cos(n*delta)")],
    ),
    Lemma(
        name="sine-positive",
        given=["0 < n <= 2*kbar"],
        show="sin(n*delta) > 0",
        since="0 < n*delta < pi",
        script=[use("delta"), use("kbar"), use("acute-cosine", x="n*delta - pi/2")],
        calls=[bounds("sin(n*delta)")],
    ),
    Lemma(
        name="sine-not-negative",
        given=["0 <= n <= 2*kbar"],
        show="sin(n*delta) >= 0",
        since="0 <= n*delta < pi",
        script=[use("delta"), use("kbar"), use("right-cosine", x="n*delta - pi/2")],
        calls=[bounds("sin(n*delta)")],
    ),
]
