"""§1: the control problem."""

from symeuler._prover.scripts import Claim, Counterexample, Lemma, Unchecked

SKEW = {"A": "a1*S12 + a2*S13 + a3*S23", "B": "b1*S12 + b2*S13 + b3*S23"}

CLAIMS: list[Claim | Unchecked] = [
    Claim(
        id="eq-1",
        place="(1), (2)",
        says="The system joins states of equal length, and its fundamental matrix "
        "stays in `SO(3)`.",
        lemmas=[
            Lemma(
                name="length-is-kept",
                note="The derivative of the squared length of `x` is 0.",
                where={**SKEW, "x": "[x1, x2, x3]"},
                show="transpose(x)*(A + B*u)*x == 0",
            ),
        ],
        trusts=["A function whose derivative is 0 is constant."],
    ),
    Claim(
        id="generation",
        place="§1",
        says="Independent `A` and `B` generate `so(3)`, which has no subalgebra of dimension 2.",
        lemmas=[
            Lemma(
                name="bracket-is-new",
                note=(
                    "The bracket is orthogonal to `A` and `B`, and is 0 only if they are dependent."
                ),
                where={**SKEW, "C": "A*B - B*A"},
                show=[
                    "trace(C*transpose(A)) == 0",
                    "trace(C*transpose(B)) == 0",
                    "2*trace(C*C) == trace(A*B)^2 - trace(A*A)*trace(B*B)",
                ],
            ),
        ],
        trusts=["Cauchy-Schwarz is an equality only for dependent vectors."],
    ),
    Claim(
        id="periodic",
        place="§1, footnote",
        says="The subgroups of `Z1` and `Z2` are periodic, so every time may be taken positive.",
        lemmas=[
            Lemma(
                name="periods",
                show=["exp(Z1*(t + 2*pi)) == exp(Z1*t)", "exp(Z2*(2*pi/sqrt(1 + rho^2))) == I"],
            ),
            Lemma(name="one-parameter", show="exp(Z2*s)*exp(Z2*t) == exp(Z2*(s + t))"),
        ],
    ),
    Claim(
        id="bounded-control",
        is_a_misprint=False,
        place="§1",
        says="If `abs(u) <= M`, take the values `M` and `N = -M` for the fewest switches.",
        counterexample=Counterexample(
            note="With `A = S12` and `B = S23`, no allowed `N` would bring the axes nearer to "
            "a right angle.",
            where={"P": "S12 + M*S23", "Q": "S12 - M*S23", "R": "S12 + N*S23"},
            given=["-M <= N < M"],
            show="trace(P*Q)^2/trace(Q*Q) >= trace(P*R)^2/trace(R*R)",
            at={"M": "10", "N": "-1/10"},
        ),
        correction="`N = -M` is allowed but often not best: for `A = S12`, `B = S23` and `M >= "
        "1`, `N = -1/M` makes the axes perpendicular. At `M = 10` the order falls "
        "from 17 to 3.",
        lemmas=[
            Lemma(
                name="perpendicular-values",
                where={"N": "-1/M"},
                given=["M >= 1"],
                show=["-M <= N < M", "trace((S12 + M*S23)*transpose(S12 + N*S23)) == 0"],
            ),
        ],
    ),
    Unchecked(
        "eq-3",
        "(3), (25), (29)",
        "`X` is a product of alternating factors.",
        "Notation; {lemma-3.2} builds the product.",
    ),
    Unchecked(
        "controllability",
        "§1",
        "A piecewise constant control reaches all of `SO(3)`.",
        "Cited from other work; {theorem-3.3} implies it.",
    ),
]
