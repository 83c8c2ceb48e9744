"""These are the claims of §4, on the angles of a shortest word."""

from symeuler._prover.scripts import Claim, Counterexample, Lemma, Unchecked

# At this ρ the second axis has the speed 2, so the printed time π makes a full turn.
DOUBLE_SPEED = {"rho": "sqrt(3)"}
COLLAPSE = (
    "The run has to lift the South Pole. But at `rho = sqrt(3)`, `exp(Z2*pi)` is the identity, and "
    "the word collapses."
)

CLAIMS: list[Claim | Unchecked] = [
    Claim(
        id="eq-31",
        place="(31)",
        says="In an odd region, an optimal word has a run of pairs `exp(Z1*pi)*exp(Z2*pi)` between "
        "its second factor and its last.",
        counterexample=Counterexample(
            note=COLLAPSE,
            show="[[0, 0, 1]]*exp(Z1*pi)*exp(Z2*pi)*[0, 0, -1] == [[z(1)]]",
            at=DOUBLE_SPEED,
        ),
        correction="The half-turn about the second axis is `exp(Z2*pi/sqrt(1 + rho^2))`.",
        coq="corrected_words",
        lemmas=[
            Lemma(
                name="pair-of-half-turns",
                show="exp(Z1*pi)*exp(Z2*(pi/sqrt(1 + rho^2))) == "
                "[[cos(beta), 0, -sign(rho)*sin(beta)], [0, 1, 0], "
                "[sign(rho)*sin(beta), 0, cos(beta)]]",
            ),
        ],
    ),
    Claim(
        id="eq-32",
        place="(32)",
        says="In an even region, an optimal word has `exp(Z2*pi)` and then a run of those pairs "
        "between its second factor and its last.",
        counterexample=Counterexample(
            note=COLLAPSE,
            show="[[0, 0, 1]]*exp(Z2*pi)*exp(Z1*pi)*exp(Z2*pi)*[0, 0, -1] == [[z(2)]]",
            at=DOUBLE_SPEED,
        ),
        correction="Here too the half-turn about the second axis is `exp(Z2*pi/sqrt(1 + rho^2))`.",
        coq="corrected_words",
    ),
    Claim(
        id="angles",
        place="§4",
        says="The three free angles can be found one at a time. With those that {factor} computes, "
        "each branch of the word equals the target.",
        coq="computed_words",
    ),
]
