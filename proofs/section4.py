"""§4: the angles. The formula proved here is the very function that `factor` runs."""

from symeuler._geometry.triangle import triangle
from symeuler._kernel.axioms import cos
from symeuler._kernel.terms import DELTA, variable
from symeuler._prover.scripts import Claim, Counterexample, Lemma, Unchecked

_L, _THETA = variable("L"), variable("theta")
_SIDES = triangle(cos(_THETA), cos(DELTA), cos(_L - DELTA), cos(_L), cos(_L + DELTA))
LEGS = {"Q": _SIDES.height_squared, "A": _SIDES.middle, "B": _SIDES.alpha, "C": _SIDES.gamma}
# In the frame of the leftmost axis, W(t) turns about the other one.
HALF_TURNS = {"W": "Ry(delta)*Rz(pi)*Ry(-delta)"}
PRINTED_POINT = {"rho": "sqrt(3)"}

CLAIMS: list[Claim | Unchecked] = [
    Claim(
        id="eq-31",
        place="(31)",
        says="An odd word has a run of pairs `exp(Z1*pi)*exp(Z2*pi)`, in which each pair lifts "
        "the South Pole by one step.",
        counterexample=Counterexample(
            note="At `rho = sqrt(3)`, `exp(Z2*pi)` is the identity.",
            show="[[0, 0, 1]]*exp(Z1*pi)*exp(Z2*pi)*[0, 0, -1] == [[z(1)]]",
            at=PRINTED_POINT,
        ),
        correction="The half-turn about the second axis is `exp(Z2*pi/sqrt(1 + rho^2))`.",
        lemmas=[
            Lemma(
                name="pair-of-half-turns",
                show="exp(Z1*pi)*exp(Z2*(pi/sqrt(1 + rho^2))) == "
                "[[cos(beta), 0, -sign(rho)*sin(beta)], [0, 1, 0], "
                "[sign(rho)*sin(beta), 0, cos(beta)]]",
            ),
            Lemma(
                name="odd-run",
                note="Each further pair of half-turns adds a turn by `2*delta` about the common "
                "normal.",
                where=HALF_TURNS,
                show="Rz(pi)*W*Ry(-n*beta) == Ry(-(n + 1)*beta)",
            ),
        ],
        relies_on=["angles"],
        trusts=["The run of `n` pairs is `Ry(-n*beta)`, by repeating {odd-run}."],
    ),
    Claim(
        id="eq-32",
        place="(32)",
        says="An even word has a run of those pairs after one `exp(Z2*pi)`.",
        counterexample=Counterexample(
            show="[[0, 0, 1]]*exp(Z2*pi)*exp(Z1*pi)*exp(Z2*pi)*[0, 0, -1] == [[z(2)]]",
            at=PRINTED_POINT,
        ),
        correction="Here too the half-turn about the second axis is `exp(Z2*pi/sqrt(1 + rho^2))`.",
        lemmas=[
            Lemma(
                name="even-run",
                note="With one more half-turn, and the frame of the other axis on the right.",
                show="Ry(-n*beta)*Rz(pi)*(Ry(delta)*Rz(pi)) == Ry(-(2*n + 1)*delta)",
            ),
        ],
        relies_on=["eq-31"],
    ),
    Claim(
        id="angles",
        place="§4",
        says="Each of the three free angles follows from one equation, and both signs of "
        "the second give a word.",
        lemmas=[
            Lemma(
                name="angles-exist",
                note="If `Q >= 0`, each of `A`, `B` and `C` makes, with an `S` for which "
                "`S^2 = Q`, a pair of the right length to be a cosine and a sine. "
                "`L` is `(s - 2)*delta`.",
                where=LEGS,
                show=[
                    "A^2 + Q == (sin(delta)*sin(L))^2",
                    "B^2 + Q == (sin(delta)*sin(theta))^2",
                    "C^2 + Q == (sin(L)*sin(theta))^2",
                ],
            ),
            Lemma(
                name="angles-multiply-back",
                note="With these angles the middle of the word is `Ry(theta)`, the middle of the "
                "target.",
                where={
                    **LEGS,
                    "Ra": "[[B, -S, 0], [S, B, 0], [0, 0, sin(delta)*sin(theta)]]",
                    "Rt": "[[A, -S, 0], [S, A, 0], [0, 0, sin(delta)*sin(L)]]",
                    "Rg": "[[-C, S, 0], [-S, -C, 0], [0, 0, sin(L)*sin(theta)]]",
                },
                given=["S^2 == Q"],
                show="Ra*Ry(delta)*Rt*Ry(-L)*Rg == (sin(delta)*sin(L)*sin(theta))^2*Ry(theta)",
                at={"rho": "1", "L": "pi/4", "theta": "pi/2", "S": "0"},
            ),
        ],
        trusts=["Every rotation is `Rz(a)*Ry(theta)*Rz(b)` for some angles, as {euler} shows."],
    ),
]
