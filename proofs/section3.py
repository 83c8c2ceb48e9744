"""These are the claims of §3, on the sequences, the geometry behind them, and the count."""

from symeuler._prover.scripts import (
    Claim,
    Counterexample,
    Lemma,
    Unchecked,
    have,
    rewrites,
    use,
    when,
)

BEFORE_KBAR = ["0 <= k < kbar"]
UP_TO_KBAR = ["0 <= k <= kbar"]
HALF_TURN = {"H": "exp(Z2*(pi/sqrt(1 + rho^2)))"}
# This is the cosine of the angle from the second axis to X times the first axis.
CROSSING = {"cos21": "sin(delta)*sign(rho)*x13 + cos(delta)*x33"}

NO_RANGE_GIVEN = (
    "The sentence gives no range. Elsewhere the paper stops the sequence at `kbar`, and that far "
    "the sentence is true."
)
A_LAW_OF_MIN = "This is not in the paper. It is a law that {check} uses."

RECURRENCE_STEP = Lemma(
    name="recurrence-step",
    note="The square root in (13) is `+sin(k*beta)`, because `k*beta <= pi`.",
    given=[*UP_TO_KBAR, "z(k) == -cos(k*beta)"],
    show=["f(k) == -cos((2*k + 1)*delta)/cos(delta)", "z(k + 1) == -cos((k + 1)*beta)"],
    script=[
        use("sine-not-negative", n="2*k"),
        use("root-is", x="1 - z(k)^2", y="sin(k*beta)"),
        use("recurrences", n="k"),
    ],
)
Z_CLOSED_FORM = Lemma(
    name="z-closed-form",
    calls=[rewrites("z(k)")],
    reason="the closed form",
    given=["0 <= k <= kbar + 1"],
    show="z(k) == -cos(k*beta)",
    induction="k",
    script=[
        when("k <= 0", use("z-start", n="k"), use("same-angle", x="k*beta", y="0")),
        use("induction", k="k - 1"),
        use("recurrence-step", k="k - 1"),
    ],
)
F_CLOSED_FORM = Lemma(
    name="f-closed-form",
    calls=[rewrites("f(k)")],
    reason="the closed form",
    given=UP_TO_KBAR,
    show="f(k) == -cos((2*k + 1)*delta)/cos(delta)",
    script=[use("z-closed-form", k="k"), use("recurrence-step", k="k")],
)
RADIUS = Lemma(
    name="radius",
    calls=[rewrites("sqrt(1 - z(k)^2)")],
    reason="the closed form, with `kbar*beta < pi` for the sign of the root",
    given=UP_TO_KBAR,
    show="sqrt(1 - z(k)^2) == sin(k*beta)",
    script=[use("sine-not-negative", n="2*k"), use("root-is", x="1 - z(k)^2", y="sin(k*beta)")],
)
CLOSED_FORMS = [RECURRENCE_STEP, Z_CLOSED_FORM, F_CLOSED_FORM, RADIUS]
SECOND_HEIGHT_REACHED = Lemma(
    name="second-height-reached",
    where=HALF_TURN,
    show="[[0, 0, 1]]*H*exp(Z1*pi)*H*[0, 0, -1] == [[z(2)]]",
)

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
        id="computed-sequences",
        place="(13), (14)",
        says="The recurrence that the program runs, which takes no root, gives `z(k)` for "
        "`k <= kbar + 1` and `f(k)` for `k <= kbar`.",
        coq="computed_sequences",
    ),
    Claim(
        id="lemma-3.1",
        place="Lemma 3.1",
        says="There is a `kbar >= 1` such that `f(k)` is defined up to `kbar`, is below 1 "
        "before it, and is at least 1 there.",
        coq="lemma_3_1",
        lemmas=[
            Lemma(
                name="lemma-3.1-index",
                note="It is `ceiling(pi/beta) - 1`.",
                show="kbar >= 1",
            ),
            Lemma(name="lemma-3.1-defined", given=UP_TO_KBAR, show="z(k)^2 <= 1"),
            Lemma(name="lemma-3.1-below", given=BEFORE_KBAR, show="f(k) < 1"),
            Lemma(name="lemma-3.1-reached", show="f(kbar) >= 1"),
        ],
    ),
    Claim(
        id="small-rho",
        place="proof of Lemma 3.1",
        says="If `abs(rho) <= 1`, then `0 <= z(1) < 1` and `f(1) >= 1`, so `kbar` is at most 1.",
        lemmas=[
            Lemma(name="small-rho", given=["rho^2 <= 1"], show=["0 <= z(1) < 1", "f(1) >= 1"]),
            Lemma(
                name="small-rho-index",
                given=["rho^2 <= 1"],
                show="kbar <= 1",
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
        says="For `k < kbar`, `f(k) < 1` gives `sqrt(1 - z(k)^2) < abs(rho)*(1 - z(k))`.",
        lemmas=[
            Lemma(name="eq-15", given=BEFORE_KBAR, show="sqrt(1 - z(k)^2) < abs(rho)*(1 - z(k))")
        ],
    ),
    Claim(
        id="eq-16",
        place="(16)",
        says="For `k < kbar`, `-1 <= z(k) < (rho^2 - 1)/(1 + rho^2)`.",
        lemmas=[
            Lemma(name="eq-16", given=BEFORE_KBAR, show="-1 <= z(k) < (rho^2 - 1)/(1 + rho^2)")
        ],
    ),
    Claim(
        id="eq-17",
        place="(17)",
        says="For `k <= kbar`, (13) and (14) combine into one recurrence for `z`.",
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
        says="On the interval (16), `z(k + 1)` rises with `z(k)`, from "
        "`(1 - rho^2)/(1 + rho^2)` to 1.",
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
        says="For `k <= kbar`, the step is "
        "`z(k + 1) - z(k) = 2*(abs(rho)*sqrt(1 - z(k)^2) - z(k))/(1 + rho^2)`.",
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
        says="If `abs(rho) > 1`, then `sqrt(1 - z(k)^2) > 2*abs(rho)/(1 + rho^2)` for every "
        "`k < kbar`.",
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
        says="If `abs(rho) > 1`, then "
        "`z(k + 1) - z(k) > 2*(2*rho^2/(1 + rho^2) - z(k))/(1 + rho^2)` for every `k < kbar`.",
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
        says="If `abs(rho) > 1`, then `z(k + 1) - z(k) > 2/(1 + rho^2)` for every `k < kbar`.",
        counterexample=Counterexample(
            given=[*BEFORE_KBAR, "abs(rho) > 1"],
            show="z(k + 1) - z(k) > 2/(1 + rho^2)",
            at={"rho": "2", "k": "0"},
        ),
        correction="It holds as a weak inequality, which is all that Lemma 3.1 needs, and is "
        "strict from `k = 1`.",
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
        says="`f(k) >= z(k)` for every `k` up to `kbar`, where the paper's sequences end.",
        lemmas=[Lemma(name="f-above-z", given=UP_TO_KBAR, show="f(k) >= z(k)")],
    ),
    Claim(
        id="z-increases",
        place="after (21)",
        says="`z(k)` increases at each step.",
        remark=NO_RANGE_GIVEN,
        counterexample=Counterexample(
            given=UP_TO_KBAR, show="z(k + 1) > z(k)", at={"rho": "2", "k": "3"}
        ),
        correction="It increases up to `kbar`, so the index in (21) is sought among 0 to `kbar`.",
        lemmas=[Lemma(name="z-increases", given=BEFORE_KBAR, show="z(k + 1) > z(k)")],
    ),
    Claim(
        id="identity-count",
        place="proof of Lemma 3.2",
        says="If `x33 = 1`, then `MIN(X) = 1`.",
        remark="The paper's words have one factor or more, so this holds for `I` too. That "
        "{factor} gives `I` the empty word is a convention of its own.",
        coq="one_factor",
    ),
    Claim(
        id="isotropy",
        place="after (25)",
        says="A rotation that keeps the South Pole is of the form `exp(Z1*t)`.",
        coq="isotropy",
    ),
    Claim(
        id="circles",
        place="after (25)",
        says="`exp(Z1*t)` keeps the height of a point; `exp(Z2*t)` keeps the axis `[1, 0, rho]`, "
        "and each plane across it. The tilt `delta` of those planes has `tan(delta) = 1/abs(rho)`.",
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
        says="For `k <= kbar`, a half-turn about each axis takes the point at height `z(k)` to "
        "the one at `z(k + 1)`. The second moves it in a plane that meets the `z` axis at `f(k)`.",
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
        correction="It holds if `abs(rho) >= 1`. At `rho = 1/2` the North Pole itself is reached.",
        coq="second_height",
        lemmas=[SECOND_HEIGHT_REACHED],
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
        coq="remark",
        lemmas=[
            RECURRENCE_STEP,
            Z_CLOSED_FORM,
            F_CLOSED_FORM,
            Lemma(
                name="beta-value",
                show="beta == acos(-z(1))",
                script=[use("acos-is", x="-z(1)", y="beta")],
            ),
        ],
    ),
    Claim(
        id="remark-range",
        place="Remark",
        says="The sequence of (13) and (14) is `z(k) = -cos(k*beta)`.",
        remark=NO_RANGE_GIVEN,
        counterexample=Counterexample(
            given=["k >= 0"], show="z(k) == -cos(k*beta)", at={"rho": "2", "k": "5"}
        ),
        correction="It holds for `k <= kbar + 1`. After that it can fail, because `sin(k*beta)` "
        "can be negative and the square root in (13) cannot.",
        lemmas=[RECURRENCE_STEP, Z_CLOSED_FORM],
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
        says="If `k*beta <= pi` and `X` takes the South Pole above the height `z(k)`, then a word "
        "for `X` that ends on the right with `Z1` has at least `2*k + 2` factors.",
        coq="crossing",
    ),
    Claim(
        id="reach",
        place="§3, without a frame",
        says="Let two axes be at the angle `delta`, with `0 < delta <= pi/2`. A word of `s` "
        "factors for `X` exists just if the angle `theta` from its leftmost axis to the image of "
        "its rightmost is 0 for `s = 1`, `delta` for `s = 2`, and otherwise at most "
        "`(s - 1)*delta`.",
        remark="This is not in the paper. It is the test that {factor} runs.",
        coq="reach",
    ),
    Claim(
        id="count-formula",
        place="§3, without a frame",
        says="With `theta` as in {reach}, `MIN(X)` is the least of `1 + 2*ceiling(theta/beta)` "
        "for equal end axes, and `2 + 2*ceiling(abs(theta - delta)/beta)` for different ones.",
        remark="This is not in the paper. It is the count that {formulas} gives.",
        coq="count_formula",
    ),
    Claim(
        id="paper-count",
        place="§3, without a frame",
        says="The formula of {count-formula} gives `MIN(X)` for `Z1` and `Z2`, with "
        "`cos(delta) = abs(psi)`.",
        remark="This is not in the paper. It is what `MIN(X)` unfolds to in {check}.",
        coq="paper_count",
    ),
    Claim(
        id="count-bounds",
        place="§3, without a frame",
        says="`1 <= MIN(X) <= ceiling(pi/delta) + 1`.",
        remark=A_LAW_OF_MIN,
        coq="count_bounds",
    ),
    Claim(
        id="count-transpose",
        place="§3, without a frame",
        says="`MIN(transpose(X)) = MIN(X)`.",
        remark=A_LAW_OF_MIN,
        coq="count_transpose",
    ),
    Claim(
        id="count-product",
        place="§3, without a frame",
        says="`MIN(X*Y) <= MIN(X) + MIN(Y)`.",
        remark=A_LAW_OF_MIN,
        coq="count_product",
    ),
    Claim(
        id="count-turn",
        place="§3, without a frame",
        says="A rotation that keeps one of the two axes has `MIN(X) = 1`.",
        remark=A_LAW_OF_MIN,
        coq="count_turn",
    ),
    Claim(
        id="count-y-turn",
        place="§3, without a frame",
        says="`MIN(Ry(t))` is 3 for `0 < t < beta`, and `2*ceiling(t/beta)` for `beta <= t <= pi`.",
        remark=A_LAW_OF_MIN,
        coq="count_y_turn",
    ),
    Claim(
        id="lemma-3.2",
        place="Lemma 3.2, (24)",
        says="If a shortest word for `X` ends on the right with `Z1`, then it has `O(X)` factors.",
        coq="lemma_3_2",
    ),
    Claim(
        id="eq-26",
        place="(26)",
        says="`T_tilde` is orthogonal, and so a change of coordinates.",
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
        says="`X` has a word of `s` factors that ends with `Z2` just if "
        "`T_tilde*X*transpose(T_tilde)` has one that ends with `Z1`.",
        coq="swapping",
    ),
    Claim(
        id="theorem-3.3",
        place="Theorem 3.3, (30)",
        says="`MIN(X)` is the lesser of `O(X)` and `O(T_tilde*X*transpose(T_tilde))`.",
        coq="theorem_3_3",
    ),
    Unchecked(
        "cosets",
        "after (25)",
        "The cosets of `H` in `SO(3)` form the sphere.",
        "A standard fact about group actions. The paper's `S^3` is a misprint for `S^2`.",
    ),
]
