"""§3: the sequences, the geometry behind them, and the count."""

from symeuler._prover.scripts import Claim, Counterexample, Lemma, Tool, Unchecked, have, use, when

BEFORE_KBAR = ["0 <= k < kbar"]
UP_TO_KBAR = ["0 <= k <= kbar"]
HALF_TURN = {"H": "exp(Z2*(pi/sqrt(1 + rho^2)))"}
# For the third column of X: the cosine of the angle from the second axis to X times the first.
CROSSING = {"cos21": "sin(delta)*sign(rho)*x13 + cos(delta)*x33"}

CLOSED_FORMS = [
    Lemma(
        name="recurrence-step",
        note="The square root in (13) is `+sin(k*beta)`, because `k*beta <= pi`.",
        given=[*UP_TO_KBAR, "z(k) == -cos(k*beta)"],
        show=["f(k) == -cos((2*k + 1)*delta)/cos(delta)", "z(k + 1) == -cos((k + 1)*beta)"],
        script=[
            use("sine-not-negative", n="2*k"),
            use("root-is", x="1 - z(k)^2", y="sin(k*beta)"),
            use("recurrences", n="k"),
        ],
    ),
    Lemma(
        name="z-closed-form",
        serves_as=Tool.Z_CLOSED_FORM,
        given=["0 <= k <= kbar + 1"],
        show="z(k) == -cos(k*beta)",
        induction="k",
        script=[
            when("k >= 1", use("induction", k="k - 1"), use("recurrence-step", k="k - 1")),
            use("z-start", n="k"),
            use("same-angle", x="k*beta", y="0"),
        ],
    ),
    Lemma(
        name="f-closed-form",
        serves_as=Tool.F_CLOSED_FORM,
        given=UP_TO_KBAR,
        show="f(k) == -cos((2*k + 1)*delta)/cos(delta)",
        script=[use("z-closed-form", k="k"), use("recurrence-step", k="k")],
    ),
]

LOWER_BOUND = [
    Lemma(
        name="path-meaning",
        note="The path `p(n)` is the image of the rightmost axis under `n` factors, in the "
        "frame of the leftmost: a step changes the frame and turns by any angle.",
        given=["n >= 1"],
        show=(
            "[px(n + 1), py(n + 1), pz(n + 1)] == "
            "Rz(turn(n))*Ry(delta)*Rz(pi)*[px(n), py(n), pz(n)]"
        ),
        script=[use("path-step", n="n")],
    ),
    Lemma(
        name="path-on-sphere",
        given=["n >= 1"],
        show="px(n)^2 + py(n)^2 + pz(n)^2 == 1",
        induction="n",
        script=[
            when("n >= 2", use("induction", n="n - 1"), use("path-step", n="n - 1")),
            use("path-start", n="n"),
        ],
    ),
    Lemma(
        name="triangle-inequality",
        note="A point within the angle `a` of one axis is within `a + delta` of the other.",
        given=["x^2 + y^2 + h^2 == 1", "h >= cos(a)", "0 < a", "a + delta <= pi"],
        show="sin(delta)*x + cos(delta)*h >= cos(a + delta)",
        at={"rho": "2", "x": "0", "y": "0", "h": "1", "a": "1"},
        script=[
            use("delta"),
            use("delta-basics"),
            use("acute-cosine", x="a - pi/2"),
            use("right-cosine", x="a + delta - pi/2"),
            have("sin(a) > 0"),
            have("sin(a + delta)*(h - cos(a)) >= 0"),
            have("sin(delta)*((x + sin(a))^2 + y^2 + (h - cos(a))^2) >= 0"),
            have("sin(a)*(sin(delta)*x + cos(delta)*h - cos(a + delta)) >= 0"),
        ],
    ),
    Lemma(
        name="nothing-shorter",
        note="No word of `n` factors carries its rightmost axis further than `(n - "
        "1)*delta` from its leftmost.",
        given=["n >= 2", "(n - 1)*delta <= pi"],
        show="pz(n) >= cos((n - 1)*delta)",
        induction="n",
        script=[
            use("delta"),
            use("path-step", n="n - 1"),
            when(
                "n >= 3",
                use("induction", n="n - 1"),
                use("path-on-sphere", n="n - 1"),
                use(
                    "triangle-inequality",
                    x="px(n - 1)",
                    y="py(n - 1)",
                    h="pz(n - 1)",
                    a="(n - 2)*delta",
                ),
            ),
            use("path-start", n="n - 1"),
            use("same-angle", x="(n - 1)*delta", y="delta"),
        ],
    ),
]

CLAIMS: list[Claim | Unchecked] = [
    Claim(
        id="eq-13",
        place="(13), (14)",
        says="The start `z(0) = f(0) = -1` agrees with the recurrences.",
        lemmas=[
            Lemma(
                name="first-terms",
                show=["z(0) == -1", "f(0) == -1", "z(1) == (1 - rho^2)/(1 + rho^2)"],
            ),
        ],
    ),
    Claim(
        id="lemma-3.1",
        place="Lemma 3.1",
        says="There is a `kbar >= 1` such that `f(k)` is defined up to `kbar`, is below 1 "
        "before it, and is at least 1 there.",
        lemmas=[
            Lemma(
                name="lemma-3.1-index", note="Take `kbar = ceiling(pi/beta) - 1`.", show="kbar >= 1"
            ),
            Lemma(name="lemma-3.1-defined", given=UP_TO_KBAR, show="z(k)^2 <= 1"),
            Lemma(
                name="f-gap",
                given=UP_TO_KBAR,
                show="cos(delta)*(1 - f(k)) == 2*cos(k*delta)*cos((k + 1)*delta)",
            ),
            Lemma(name="lemma-3.1-below", given=BEFORE_KBAR, show="f(k) < 1"),
            Lemma(name="lemma-3.1-reached", show="f(kbar) >= 1"),
        ],
    ),
    Claim(
        id="small-rho",
        place="proof of Lemma 3.1",
        says="If `abs(rho) <= 1`, then `0 <= z(1) < 1`, `f(1) >= 1` and `kbar = 1`.",
        lemmas=[
            Lemma(
                name="small-rho",
                given=["rho^2 <= 1"],
                show=["0 <= z(1) < 1", "f(1) >= 1", "kbar <= 1"],
                script=[
                    have("cos(2*delta) <= 0"),
                    when("kbar >= 2", use("cosine-positive", n="2")),
                ],
            ),
        ],
    ),
    Claim(
        id="eq-15",
        place="(15)",
        says="`f(k) < 1` gives `sqrt(1 - z(k)^2) < abs(rho)*(1 - z(k))`.",
        lemmas=[
            Lemma(name="eq-15", given=BEFORE_KBAR, show="sqrt(1 - z(k)^2) < abs(rho)*(1 - z(k))")
        ],
    ),
    Claim(
        id="eq-16",
        place="(16)",
        says="Then `-1 <= z(k) < (rho^2 - 1)/(1 + rho^2)`.",
        lemmas=[
            Lemma(name="eq-16", given=BEFORE_KBAR, show="-1 <= z(k) < (rho^2 - 1)/(1 + rho^2)")
        ],
    ),
    Claim(
        id="eq-17",
        place="(17)",
        says="(13) and (14) combine into one recurrence for `z`.",
        lemmas=[
            Lemma(
                name="eq-17",
                given=UP_TO_KBAR,
                show="z(k + 1) == 2*rho^2/(1 + rho^2)*(sqrt(1 - z(k)^2)/abs(rho) + z(k)) - z(k)",
            ),
        ],
    ),
    Claim(
        id="step-rises",
        place="after (17)",
        says="On the interval (16), `z(k + 1)` rises with `z(k)`, from `(1 - rho^2)/(1 + "
        "rho^2)` to 1.",
        lemmas=[
            Lemma(
                name="step-formula",
                note="Write `z(k) = -cos(a)`. The interval (16) is `0 <= a < pi - beta`.",
                show=[
                    "2*rho^2/(1 + rho^2)*(sin(a)/abs(rho) - cos(a)) + cos(a) == -cos(a + beta)",
                    "-cos(pi - beta) == (rho^2 - 1)/(1 + rho^2)",
                    "-cos(beta) == (1 - rho^2)/(1 + rho^2)",
                ],
            ),
            Lemma(
                name="step-monotone",
                given=["0 <= a < b <= pi - beta"],
                show="-cos(a + beta) < -cos(b + beta) <= 1",
                script=[
                    use("delta"),
                    use("cosine-falls", x="a + beta", y="b + beta"),
                    use("cosine-falls-weakly", x="b + beta", y="pi"),
                ],
            ),
        ],
    ),
    Claim(
        id="eq-18",
        place="(18)",
        says="The step is `z(k + 1) - z(k) = 2*(abs(rho)*sqrt(1 - z(k)^2) - z(k))/(1 + rho^2)`.",
        lemmas=[
            Lemma(
                name="eq-18",
                given=UP_TO_KBAR,
                show="z(k + 1) - z(k) == 2/(1 + rho^2)*(abs(rho)*sqrt(1 - z(k)^2) - z(k))",
            ),
        ],
    ),
    Claim(
        id="eq-19",
        place="(19)",
        says="`sqrt(1 - z(k)^2) > 2*abs(rho)/(1 + rho^2)` for every `k < kbar`.",
        counterexample=Counterexample(
            given=[*BEFORE_KBAR, "abs(rho) > 1"],
            show="sqrt(1 - z(k)^2) > 2*abs(rho)/(1 + rho^2)",
            at={"rho": "2", "k": "0"},
        ),
        correction="It fails at `k = 0`, is an equality at `k = 1`, and is strict from `k = 2`.",
        lemmas=[
            Lemma(name="eq-19-equal", show="sqrt(1 - z(1)^2) == 2*abs(rho)/(1 + rho^2)"),
            Lemma(
                name="eq-19-strict",
                given=["2 <= k < kbar"],
                show="sqrt(1 - z(k)^2) > 2*abs(rho)/(1 + rho^2)",
                script=[use("sine-positive", n="k - 1"), use("cosine-positive", n="k + 1")],
            ),
        ],
    ),
    Claim(
        id="eq-20-first-step",
        place="(20), first step",
        says="`z(k + 1) - z(k) > 2*(2*rho^2/(1 + rho^2) - z(k))/(1 + rho^2)` for every `k < kbar`.",
        counterexample=Counterexample(
            given=[*BEFORE_KBAR, "abs(rho) > 1"],
            show="z(k + 1) - z(k) > 2/(1 + rho^2)*(2*rho^2/(1 + rho^2) - z(k))",
            at={"rho": "2", "k": "0"},
        ),
        correction="As with (19), it fails at `k = 0`, is an equality at `k = 1`, and is strict "
        "from `k = 2`.",
        lemmas=[
            Lemma(
                name="eq-20-first-equal",
                show="z(2) - z(1) == 2/(1 + rho^2)*(2*rho^2/(1 + rho^2) - z(1))",
            ),
            Lemma(
                name="eq-20-first-strict",
                given=["2 <= k < kbar"],
                show="z(k + 1) - z(k) > 2/(1 + rho^2)*(2*rho^2/(1 + rho^2) - z(k))",
                script=[
                    use("sine-positive", n="k - 1"),
                    use("cosine-positive", n="k + 1"),
                    have("sin((k - 1)*delta)*cos((k + 1)*delta) > 0"),
                ],
            ),
        ],
    ),
    Claim(
        id="eq-20",
        place="(20)",
        says="`z(k + 1) - z(k) > 2/(1 + rho^2)` for every `k < kbar`.",
        counterexample=Counterexample(
            given=[*BEFORE_KBAR, "abs(rho) > 1"],
            show="z(k + 1) - z(k) > 2/(1 + rho^2)",
            at={"rho": "2", "k": "0"},
        ),
        correction="It holds as a weak inequality, which is all that Lemma "
        "3.1 needs; `k = 0` is the only "
        "equality.",
        lemmas=[
            Lemma(name="eq-20", given=BEFORE_KBAR, show="z(k + 1) - z(k) >= 2/(1 + rho^2)"),
            Lemma(
                name="eq-20-strict", given=["1 <= k < kbar"], show="z(k + 1) - z(k) > 2/(1 + rho^2)"
            ),
        ],
    ),
    Claim(
        id="f-above-z",
        place="after (20)",
        says="`f(k) >= z(k)` for every `k`.",
        lemmas=[Lemma(name="f-above-z", given=UP_TO_KBAR, show="f(k) >= z(k)")],
    ),
    Claim(
        id="z-increases",
        place="after (21)",
        says="`z(k)` increases at each step.",
        counterexample=Counterexample(
            given=UP_TO_KBAR, show="z(k + 1) > z(k)", at={"rho": "2", "k": "3"}
        ),
        correction="It increases up to `kbar`, so the index in (21) is sought among 0 to `kbar`.",
        lemmas=[Lemma(name="z-increases", given=BEFORE_KBAR, show="z(k + 1) > z(k)")],
    ),
    Claim(
        id="identity-count",
        is_a_misprint=False,
        place="§3, `O(X)`",
        says="If `x33 = 1`, then `X` takes one factor.",
        counterexample=Counterexample(
            note="One factor would be needed only if the product of none differed from `X`.",
            show="exp(Z1*t) != I",
            at={"t": "0"},
        ),
        correction="The identity is the empty product, and takes none. Any other such `X` takes "
        "one.",
        lemmas=[
            Lemma(
                name="one-factor",
                given=["cos(t) != 1"],
                show=["exp(Z1*t) != I", "exp(Z1*t)*[0, 0, 1] == [0, 0, 1]"],
            ),
        ],
        relies_on=["isotropy"],
    ),
    Claim(
        id="isotropy",
        place="after (25)",
        says="A rotation that keeps the South Pole is of the form `exp(Z1*t)`.",
        lemmas=[
            Lemma(
                name="isotropy",
                where={"X": "[[a, b, 0], [c, d, 0], [g, h, 1]]"},
                given=["X*transpose(X) == I", "transpose(X)*X == I", "det(X) == 1"],
                show=["X == [[a, b, 0], [-b, a, 0], [0, 0, 1]]", "a^2 + b^2 == 1"],
                at={"a": "1", "b": "0", "c": "0", "d": "1", "g": "0", "h": "0"},
            ),
        ],
        trusts=[
            "A point of the unit circle has the coordinates `cos(t)` and `sin(t)` for some `t`."
        ],
    ),
    Claim(
        id="circles",
        place="after (25)",
        says="`exp(Z1*t)` keeps the height of a point; `exp(Z2*t)` keeps the axis `[1, 0, "
        "rho]`, and each plane across it.",
        lemmas=[
            Lemma(
                name="circles",
                show=[
                    "[[0, 0, 1]]*exp(Z1*t) == [[0, 0, 1]]",
                    "exp(Z2*t)*[1, 0, rho] == [1, 0, rho]",
                    "[[1, 0, rho]]*exp(Z2*t) == [[1, 0, rho]]",
                ],
            ),
            Lemma(name="tilt", show="tan(delta) == 1/abs(rho)"),
        ],
    ),
    Claim(
        id="half-turn",
        place="after (25)",
        says="`exp(Z2*t)` lifts the South Pole highest, to `z(1)`, at `t = pi`.",
        counterexample=Counterexample(
            show="[[0, 0, 1]]*exp(Z2*pi)*[0, 0, -1] == [[z(1)]]", at={"rho": "sqrt(3)"}
        ),
        correction="The half-turn takes the time `pi/sqrt(1 + rho^2)`.",
        lemmas=[
            Lemma(
                name="half-turn-height",
                where=HALF_TURN,
                show="[[0, 0, 1]]*H*[0, 0, -1] == [[z(1)]]",
            ),
            Lemma(name="highest-point", show="trace([[0, 0, 1]]*exp(Z2*t)*[0, 0, -1]) <= z(1)"),
        ],
    ),
    Claim(
        id="construction",
        place="§3, Figure 1",
        says="Two half-turns take the point at height `z(k)` to the one at `z(k + 1)`, in "
        "a plane that meets the `z` axis at `f(k)`.",
        lemmas=[
            Lemma(
                name="construction",
                where={"Q": "exp(Z1*pi)*[-sign(rho)*sin(k*beta), 0, z(k)]", **HALF_TURN},
                given=UP_TO_KBAR,
                show=[
                    "H*Q == [-sign(rho)*sin((k + 1)*beta), 0, z(k + 1)]",
                    "[[1, 0, rho]]*Q == [[rho*f(k)]]",
                ],
                script=[when("rho > 0")],
            ),
        ],
    ),
    Claim(
        id="second-height",
        place="§3, Figure 1",
        says="`z(2)` is the greatest height reached from `P1` with one more switch.",
        counterexample=Counterexample(
            note="The point `x, y, z(1)` is on the circle of `P1`, and the plane across the "
            "second axis through it holds a unit vector of height `h`.",
            given=["x^2 + y^2 + z(1)^2 == 1", "u^2 + v^2 + h^2 == 1", "u + rho*h == x + rho*z(1)"],
            show="h <= z(2)",
            at={"rho": "1/2", "x": "1/5", "y": "sqrt(15)/5", "u": "0", "v": "0", "h": "1"},
        ),
        correction="It needs `abs(rho) >= 1`. Below that, the North Pole itself is reached.",
        lemmas=[
            Lemma(
                name="second-height",
                note="By the lower bound, five factors reach no height above `-cos(4*delta) = "
                "z(2)`.",
                given=["rho^2 >= 1"],
                show=["4*delta <= pi", "z(2) == -cos(4*delta)"],
                script=[
                    use("delta"),
                    have("cos(2*delta) >= 0"),
                    when(
                        "2*delta > pi/2",
                        use("cosine-falls", x="pi/2", y="2*delta"),
                        have("cos(2*delta) < 0"),
                    ),
                ],
            ),
        ],
        relies_on=["lower-bound"],
    ),
    Claim(
        id="remark",
        place="Remark",
        says="`z(k) = -cos(k*beta)`, with `beta = acos(z(1))`.",
        counterexample=Counterexample(
            given=UP_TO_KBAR, show="z(k) == -cos(k*acos(z(1)))", at={"rho": "2", "k": "1"}
        ),
        correction="`beta` is `acos(-z(1))`, twice the angle `delta` between the axes, and the "
        "formula holds for `k <= kbar + 1`.",
        lemmas=[*CLOSED_FORMS, Lemma(name="beta-value", show="beta == acos(-z(1))")],
    ),
    Claim(
        id="remark-range",
        place="Remark",
        says="The formula for `z(k)` has no bound on `k`.",
        counterexample=Counterexample(
            given=["k >= 0"], show="z(k) == -cos(k*beta)", at={"rho": "2", "k": "5"}
        ),
        correction="It holds for `k <= kbar + 1`. After that the square root in (13) has the "
        "other sign.",
        lemmas=[CLOSED_FORMS[1]],
    ),
    Claim(
        id="eq-22",
        place="(21), (22), (23)",
        says="The inequalities of `O(X)`, with `f` taken at the index of (21), compare the "
        "angles from the axes to `X` times the first axis with multiples of `delta`.",
        lemmas=[
            Lemma(
                name="crossing",
                note="`cos21` is the cosine of the angle from the second axis to `X` times the "
                "first.",
                where=CROSSING,
                show="sign(rho)*(x13 + rho*x33)/sqrt(1 + rho^2) == cos21",
                script=[when("rho > 0")],
            ),
            Lemma(
                name="order-conditions",
                where=CROSSING,
                given=UP_TO_KBAR,
                show=[
                    "-x33 - z(k) == cos(2*k*delta) - x33",
                    "sin(delta)*(sign(rho)*x13 + abs(rho)*(x33 + f(k))) == "
                    "cos21 - cos((2*k + 1)*delta)",
                    "sin(delta)*sign(rho)*(x13 - rho*(1 - x33)) == cos21 - cos(delta)",
                ],
            ),
        ],
    ),
    Claim(
        id="lower-bound",
        place="proof of Lemma 3.2",
        says="Crossing the circle at height `z(k)` takes at least `2*k + 2` factors.",
        lemmas=LOWER_BOUND,
        trusts=[
            "The recurrence for the path `p(n)` describes every word, "
            "as {path-meaning} shows step by step."
        ],
    ),
    Claim(
        id="lemma-3.2",
        place="Lemma 3.2, (24)",
        says="If a shortest word for `X` ends on the right with `Z1`, then it has `O(X)` factors.",
        lemmas=[],
        relies_on=["eq-22", "lower-bound", "eq-31", "eq-32", "angles", "isotropy"],
        trusts=[
            "The case analysis: by {order-conditions}, `O(X)` is the least `s` whose word, ending "
            "with `Z1`, meets its bound on `theta`. Then {nothing-shorter} excludes every "
            "shorter word.",
            "At that least `s` the triangle of {angles-exist} is there, since otherwise `s - 1` or "
            "`s - 2` factors would meet their bound.",
        ],
    ),
    Claim(
        id="eq-26",
        place="(26)",
        says="`T_tilde` is a change of coordinates.",
        lemmas=[
            Lemma(
                name="swap-is-orthogonal",
                note="It is a reflection, not a rotation. Conjugating by it still keeps `SO(3)`.",
                show=["T_tilde*transpose(T_tilde) == I", "det(T_tilde) == -1"],
            ),
        ],
    ),
    Claim(
        id="eq-27",
        place="(27)",
        says="`T_tilde` takes `Z2` to `-sqrt(1 + rho^2)*Z1`.",
        lemmas=[Lemma(name="eq-27", show="T_tilde*Z2*transpose(T_tilde) == -sqrt(1 + rho^2)*Z1")],
    ),
    Claim(
        id="eq-28",
        place="(28)",
        says="`T_tilde` takes `Z1` to `-Z2/sqrt(1 + rho^2)`.",
        lemmas=[Lemma(name="eq-28", show="T_tilde*Z1*transpose(T_tilde) == -Z2/sqrt(1 + rho^2)")],
    ),
    Claim(
        id="eq-29",
        place="(29)",
        says="Conjugating by `T_tilde` turns a word that ends with `Z2` into one that ends "
        "with `Z1`.",
        lemmas=[
            Lemma(
                name="swap-factors",
                show=[
                    "T_tilde*exp(Z2*t)*transpose(T_tilde) == Rz(t*sqrt(1 + rho^2))",
                    "T_tilde*Rz(t*sqrt(1 + rho^2))*transpose(T_tilde) == exp(Z2*t)",
                    "Rz(t) == exp(Z1*(-t))",
                ],
            ),
        ],
        relies_on=["eq-26"],
    ),
    Claim(
        id="theorem-3.3",
        place="Theorem 3.3, (30)",
        says="`MIN(X)` is the lesser of `O(X)` and `O(T_tilde*X*transpose(T_tilde))`, for "
        "`X` other than `I`.",
        lemmas=[],
        relies_on=["lemma-3.2", "eq-29"],
        trusts=[
            "A shortest word ends with `Z1` or with `Z2`, and {eq-29} "
            "carries the second case to the first."
        ],
    ),
    Unchecked(
        "cosets",
        "after (25)",
        "The cosets of `H` in `SO(3)` form the sphere.",
        "A standard fact about group actions. The paper's `S^3` is a misprint for `S^2`.",
    ),
]
