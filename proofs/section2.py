"""These are the claims of §2, on the inner product and the canonical frame."""

from symeuler._prover.scripts import Claim, Counterexample, Lemma, Unchecked, use, when

# A frame has the rows v1 = p, v2 = q and v3 = r = p × q. Z generates a turn about v3.
FRAME = {
    "r1": "p2*q3 - p3*q2",
    "r2": "p3*q1 - p1*q3",
    "r3": "p1*q2 - p2*q1",
    "Z": "lambda1*(r3*S12 - r2*S13 + r1*S23)",
}
ORTHONORMAL = ["p1^2 + p2^2 + p3^2 == 1", "q1^2 + q2^2 + q3^2 == 1", "p1*q1 + p2*q2 + p3*q3 == 0"]
# The standard basis is a point that meets those assumptions.
UPRIGHT = {"p1": "1", "p2": "0", "p3": "0", "q1": "0", "q2": "1", "q3": "0", "lambda1": "1"}
# P and Q are the generators before they are scaled, and COSINE is their ψ, as (5) defines it.
PAIR = {"P": "lambda1*S12", "Q": "a*S12 + d*S23"}
COSINE = "trace(P*transpose(Q))/(sqrt(trace(P*transpose(P)))*sqrt(trace(Q*transpose(Q))))"

CLAIMS: list[Claim | Unchecked] = [
    Claim(
        id="eq-4",
        place="(4), (5)",
        says="The inner product is twice that of the axes, so `psi` is the cosine of their angle.",
        lemmas=[
            Lemma(
                name="inner-product",
                where={"A": "a1*S12 + a2*S13 + a3*S23", "B": "b1*S12 + b2*S13 + b3*S23"},
                show="trace(A*transpose(B)) == 2*(a1*b1 + a2*b2 + a3*b3)",
            ),
        ],
    ),
    Claim(
        id="euler",
        place="§2",
        says="For perpendicular axes three factors suffice, as in Euler's resolution, and some "
        "rotation needs three.",
        coq="euler_resolution",
    ),
    Claim(
        id="eq-6",
        place="(6)",
        says="Any orthonormal `v1`, `v2`, `v3` with `v3` on the axis of `Z1` gives a `T1` "
        "in `SO(3)` that takes `Z1` to a multiple of `S12`.",
        counterexample=Counterexample(
            where={**FRAME, "T": "[[p1, p2, p3], [q1, q2, q3], [-r1, -r2, -r3]]"},
            given=ORTHONORMAL,
            show="det(T) == 1",
            at=UPRIGHT,
        ),
        correction="The basis must be right-handed.",
        lemmas=[
            Lemma(
                name="first-frame",
                where={**FRAME, "T": "[[p1, p2, p3], [q1, q2, q3], [r1, r2, r3]]"},
                given=ORTHONORMAL,
                show=["T*transpose(T) == I", "det(T) == 1", "T*Z*transpose(T) == lambda1*S12"],
                at=UPRIGHT,
            ),
        ],
    ),
    Claim(
        id="eq-7",
        place="(7)",
        says="In the new frame `Z2` is still skew-symmetric, and so a combination of `S12`, `S13` "
        "and `S23`.",
        lemmas=[
            Lemma(
                name="still-skew",
                where={
                    "T": "[[t11, t12, t13], [t21, t22, t23], [t31, t32, t33]]",
                    "W": "T*(a*S12 + b*S13 + c*S23)*transpose(T)",
                },
                show="transpose(W) == -W",
            ),
        ],
    ),
    Claim(
        id="eq-8",
        place="(8)",
        says="`T2 = exp(S12*theta)` leaves `lambda1*S12` as it is.",
        lemmas=[
            Lemma(
                name="second-frame-keeps",
                where={"T": "exp(S12*theta)"},
                show="T*(lambda1*S12)*transpose(T) == lambda1*S12",
            ),
        ],
    ),
    Claim(
        id="eq-9",
        place="(9)",
        says="With `b*cos(theta) + c*sin(theta) = 0`, `T2` takes `Z2` to `a*S12 + d*S23`, where "
        "`d^2 = b^2 + c^2`. So `d` is not 0 unless `Z2` is a multiple of `Z1`.",
        lemmas=[
            Lemma(
                name="second-frame",
                note="`d^2 = b^2 + c^2`, which is 0 only if `Z2` is a multiple of `Z1`.",
                where={"T": "exp(S12*theta)", "d": "c*cos(theta) - b*sin(theta)"},
                given=["b*cos(theta) + c*sin(theta) == 0"],
                show=[
                    "T*(a*S12 + b*S13 + c*S23)*transpose(T) == a*S12 + d*S23",
                    "d^2 == b^2 + c^2",
                ],
                at={"a": "1", "b": "0", "c": "1", "theta": "0"},
            ),
        ],
    ),
    Claim(
        id="eq-11",
        place="(10), (11)",
        says="Dividing by `lambda1` and `d` gives `Z1` and `Z2`, with `rho = a/d`.",
        lemmas=[
            Lemma(
                name="scaling",
                where=PAIR,
                given=["lambda1 != 0", "d != 0", "rho == a/d"],
                show=["P/lambda1 == Z1", "Q/d == Z2"],
            ),
        ],
    ),
    Claim(
        id="psi-scaling",
        place="before (12)",
        says="The scaling does not change `psi`.",
        counterexample=Counterexample(
            where=PAIR,
            given=["lambda1 != 0", "d != 0", "rho == a/d"],
            show=f"{COSINE} == psi",
            at={"lambda1": "1", "a": "1", "d": "-1", "rho": "-1"},
        ),
        correction="It multiplies `psi` by the sign of `lambda1*d`.",
        lemmas=[
            Lemma(
                name="scaled-cosine",
                note="The cosine before the scaling has the size of `psi`, and the sign of "
                "`lambda1*d*rho`.",
                where={**PAIR, "G": "trace(P*transpose(Q))"},
                given=["a == rho*d"],
                show=[
                    "G^2*(1 + rho^2) == rho^2*trace(P*transpose(P))*trace(Q*transpose(Q))",
                    "G == 2*lambda1*d*rho",
                ],
            ),
        ],
    ),
    Claim(
        id="eq-12",
        place="(12)",
        says="For the canonical pair, `psi = rho/sqrt(1 + rho^2)`.",
        lemmas=[
            Lemma(
                name="psi-value",
                where={"P": "Z1", "Q": "Z2"},
                show=f"{COSINE} == rho/sqrt(1 + rho^2)",
                script=[
                    use("root-is", x="2 + 2*rho^2", y="sqrt(2)*sqrt(1 + rho^2)"),
                ],
            ),
            Lemma(
                name="psi-and-delta",
                show="abs(psi) == cos(delta)",
                script=[when("rho > 0")],
            ),
        ],
    ),
    Claim(
        id="canonical-pair",
        place="§2",
        says="Some rotation `T` takes any two independent generators to multiples of `Z1` and "
        "`Z2`. Then `X` has a word of `s` factors for the given pair just if `T*X*transpose(T)` "
        "has one for `Z1` and `Z2`.",
        coq="canonical_pair",
    ),
    Claim(
        id="acute-axes",
        place="§2",
        says="Two independent generators turn about two unit axes, at an angle whose cosine is "
        "`abs(psi)`.",
        coq="acute_axes",
    ),
    Claim(
        id="order-of-generation",
        place="§2",
        says="The order of generation of two independent generators depends on `psi` alone.",
        remark="The paper cites it from Lowenthal. It is `ceiling(pi/acos(abs(psi))) + 1`.",
        coq="order_of_generation",
    ),
]
