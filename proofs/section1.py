"""These are the claims of §1, which poses the control problem."""

from symeuler._prover.scripts import Claim, Lemma, Unchecked

# A and B are any two skew-symmetric matrices.
SKEW = {"A": "a1*S12 + a2*S13 + a3*S23", "B": "b1*S12 + b2*S13 + b3*S23"}

CLAIMS: list[Claim | Unchecked] = [
    Claim(
        id="eq-1",
        place="(1), (2)",
        says="While the control is constant, the system keeps the length of a state. If "
        "`Z = A + B*u` is not 0, then `exp(Z*t)` solves (2), starts at `I` and stays in `SO(3)`.",
        lemmas=[
            Lemma(
                name="length-is-kept",
                note="The derivative of the squared length of `x` is 0.",
                where={**SKEW, "x": "[x1, x2, x3]"},
                show="transpose(x)*(A + B*u)*x == 0",
            ),
        ],
        coq="exponential",
    ),
    Claim(
        id="generation",
        place="§1",
        says="Independent `A` and `B` generate `so(3)`: their bracket is a third direction.",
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
                    "trace(C*transpose(C)) == "
                    "2*((a1*b2 - a2*b1)^2 + (a1*b3 - a3*b1)^2 + (a2*b3 - a3*b2)^2)",
                ],
            ),
        ],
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
        place="§1",
        says="If `abs(u) <= M`, with `M > 0`, one can choose `M` and `N = -M` as the two values "
        "of the control.",
        remark="The paper does not say that this pair is best, and often it is not: for "
        "`A = S12`, `B = S23` and `M >= 1`, `N = -1/M` makes the axes perpendicular.",
        lemmas=[
            Lemma(
                name="opposite-values",
                note="Both are allowed, and the two generators are independent if `A` and `B` are.",
                where={**SKEW, "P": "A + M*B", "Q": "A - M*B"},
                given=["M > 0"],
                show=["-M <= -M < M", "P*Q - Q*P == -2*M*(A*B - B*A)"],
                at={"M": "1"},
            ),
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
    Claim(
        id="controllability",
        place="§1",
        says="If `A` and `B` are independent, a piecewise constant control with any two values "
        "`M != N` steers (2) from `I` to every matrix of `SO(3)`.",
        coq="controllability",
    ),
    Claim(
        id="bang-bang",
        place="§1, §5",
        says="Let `A` and `B` be independent, and `M != N`. A control with these two values and "
        "`n` switches can steer (2) from `I` to `X` just if `X` is a product of `n + 1` "
        "alternating factors for `A + B*M` and `A + B*N`. So the least number of factors, less "
        "one, is the least number of switches.",
        coq="bang_bang",
    ),
]
