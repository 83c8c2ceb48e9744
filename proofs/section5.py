"""These are the claims of §5, on two-level quantum systems."""

from symeuler._prover.scripts import Claim, Lemma, Unchecked

PAULI = {"Sx": "[[0, -i], [-i, 0]]", "Sy": "[[0, -1], [1, 0]]", "Sz": "[[-i, 0], [0, i]]"}
# U is exp(t*(a*Sx + b*Sy + c*Sz)) for a unit (a, b, c).
TURN = {
    **PAULI,
    "J": "[[1, 0], [0, 1]]",
    "V": "a*Sx + b*Sy + c*Sz",
    "U": "cos(t)*J + sin(t)*V",
}

CLAIMS: list[Claim | Unchecked] = [
    Claim(
        id="eq-33",
        place="(33)",
        says="The map of `Sx`, `Sy`, `Sz` to `2*S13`, `2*S23`, `-2*S12` is an isomorphism "
        "of Lie algebras.",
        lemmas=[
            Lemma(
                name="brackets-agree",
                note="It is not the Bloch map: its `Sx` turns about `y`, and its `Sy` about `-x`.",
                where={**PAULI, "Px": "2*S13", "Py": "2*S23", "Pz": "-2*S12"},
                show=[
                    "Sx*Sx == Sy*Sy == Sz*Sz == Sx*Sy*Sz == -[[1, 0], [0, 1]]",
                    "Sx*Sy - Sy*Sx == 2*Sz",
                    "Px*Py - Py*Px == 2*Pz",
                    "Sy*Sz - Sz*Sy == 2*Sx",
                    "Py*Pz - Pz*Py == 2*Px",
                    "Sz*Sx - Sx*Sz == 2*Sy",
                    "Pz*Px - Px*Pz == 2*Py",
                ],
            ),
        ],
    ),
    Claim(
        id="double-cover",
        place="§5",
        says="The isomorphism gives a homomorphism `phi` from `SU(2)` onto `SO(3)`, which takes "
        "exponentials to exponentials. Two elements have one image just if they are equal or "
        "opposite.",
        coq="double_cover",
    ),
    Claim(
        id="minus-one",
        place="§5",
        says="Each one-dimensional subgroup of `SU(2)` that holds `S` also holds `-S`, so one "
        "angle can fix the sign.",
        coq="minus_one",
        lemmas=[
            Lemma(
                name="other-sheet",
                where=TURN,
                show="cos(t + pi)*J + sin(t + pi)*V == -U",
            ),
        ],
    ),
    Claim(
        id="eq-34",
        place="(34), (35)",
        says="An element of `SU(2)` has a word of `s` factors just if its image in `SO(3)` has "
        "one for the images of the generators. So the two take equally many factors.",
        remark="The paper's words have one factor or more, so `I` and `-I` both take one.",
        coq="su2_count",
    ),
    Unchecked(
        "isomorphic-algebras",
        "§5",
        "The result extends to any Lie algebra isomorphic to `su(2)`.",
        "A statement about abstract Lie groups, outside the kernel's language.",
    ),
    Unchecked(
        "earlier-bound",
        "§5",
        "An earlier factorisation exceeds the minimum by at most one.",
        "A claim about another paper.",
    ),
]
