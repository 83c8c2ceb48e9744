"""These are the claims of §4, on the angles of a shortest word."""

from symeuler._prover.scripts import Claim, Counterexample, Lemma, Unchecked

from .section3 import SECOND_HEIGHT_REACHED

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
        says="If a shortest word for `X` ends with `Z1` and has `2*n + 3` factors, then "
        "`X = exp(Z1*t1)*exp(Z2*t2)*(exp(Z1*pi)*exp(Z2*pi))^n*exp(Z1*t3)` for some times. The "
        "rightmost pair lifts the South Pole to `z(1)`.",
        counterexample=Counterexample(
            note=COLLAPSE,
            show="[[0, 0, 1]]*exp(Z1*pi)*exp(Z2*pi)*[0, 0, -1] == [[z(1)]]",
            at=DOUBLE_SPEED,
        ),
        correction="It holds with the half-turn `exp(Z2*pi/sqrt(1 + rho^2))` in the place of "
        "`exp(Z2*pi)`.",
        coq="odd_words",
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
        says="If a shortest word for `X` ends with `Z1` and has `2*n + 4` factors, then "
        "`X = exp(Z2*t1)*exp(Z1*t2)*exp(Z2*pi)*(exp(Z1*pi)*exp(Z2*pi))^n*exp(Z1*t3)` for some "
        "times. The rightmost three factors of such a run lift the South Pole to `z(2)`.",
        counterexample=Counterexample(
            note=COLLAPSE,
            show="[[0, 0, 1]]*exp(Z2*pi)*exp(Z1*pi)*exp(Z2*pi)*[0, 0, -1] == [[z(2)]]",
            at=DOUBLE_SPEED,
        ),
        correction="It holds with the half-turn `exp(Z2*pi/sqrt(1 + rho^2))` in the place of "
        "`exp(Z2*pi)`.",
        coq="even_words",
        lemmas=[SECOND_HEIGHT_REACHED],
    ),
    Claim(
        id="angles",
        place="§4",
        says="Let two axes be at an angle of at most `pi/2`. Suppose that `X` has a word of `s` "
        "factors and, if `s > 3`, none of the shape that is left without the leftmost factor. "
        "Then the formulas that {factor} runs give at least one word of that shape, with "
        "half-turns between its second factor and its last, and each word that they give equals "
        "`X`.",
        remark="The paper finds the three free angles one at a time. These closed formulas for "
        "them are not in it.",
        coq="computed_words",
    ),
]
