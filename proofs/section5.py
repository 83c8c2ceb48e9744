"""§5: two-level quantum systems."""

from symeuler._prover.scripts import Claim, Counterexample, Lemma, Unchecked

PAULI = {"Sx": "[[0, -i], [-i, 0]]", "Sy": "[[0, -1], [1, 0]]", "Sz": "[[-i, 0], [0, i]]"}
# U is exp(t*(a*Sx + b*Sy + c*Sz)) for a unit (a, b, c), and K the image of that generator.
TURN = {
    **PAULI,
    "J": "[[1, 0], [0, 1]]",
    "V": "a*Sx + b*Sy + c*Sz",
    "U": "cos(t)*J + sin(t)*V",
}
UNIT = ["a^2 + b^2 + c^2 == 1"]
NORTH = {"a": "0", "b": "0", "c": "1", "t": "1"}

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
        says="The isomorphism gives a homomorphism from `SU(2)` to `SO(3)`, with one image for "
        "`S` and `-S`.",
        lemmas=[
            Lemma(
                name="conjugation",
                note="Conjugation by `U = exp(t*V)` acts on the coordinates `[-y, x, w]` as "
                "`exp(2*t*K)`, and `-U` acts alike. The products of conjugations give the "
                "homomorphism.",
                where={
                    **TURN,
                    "K": "a*S13 + b*S23 - c*S12",
                    "v": "(I + sin(2*t)*K + (1 - cos(2*t))*K*K)*[-y, x, w]",
                },
                given=UNIT,
                show=[
                    "V*V == -J",
                    "U*(x*Sx + y*Sy + w*Sz)*(cos(t)*J - sin(t)*V) == trace([[0, 1, "
                    "0]]*v)*Sx - trace([[1, 0, 0]]*v)*Sy + trace([[0, 0, 1]]*v)*Sz",
                ],
                at={**NORTH, "x": "1", "y": "0", "w": "0"},
            ),
        ],
        trusts=[
            "`exp(t*V) = cos(t) + sin(t)*V` when `V*V = -1`.",
            "Only `S` and `-S` have the same image.",
        ],
    ),
    Claim(
        id="minus-one",
        place="§5",
        says="Each subgroup of `SU(2)` that holds `S` also holds `-S`, so one angle can fix "
        "the sign.",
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
        is_a_misprint=False,
        place="(34), (35)",
        says="An element of `SU(2)` takes as many factors as its image in `SO(3)`.",
        counterexample=Counterexample(
            note="If the image takes no factor, then the element would be the empty product.",
            where={**TURN, "K": "a*S13 + b*S23 - c*S12"},
            given=[*UNIT, "I + sin(2*t)*K + (1 - cos(2*t))*K*K == I"],
            show="U == J",
            at={**NORTH, "t": "pi"},
        ),
        correction="But for `-I`, which takes one factor, while its image takes none.",
        lemmas=[Lemma(name="minus-identity", where=TURN, show="cos(pi)*J + sin(pi)*V == -J")],
        relies_on=["double-cover", "minus-one"],
        trusts=[
            (
                "A word in `SU(2)` maps to one in `SO(3)`; a word in `SO(3)` "
                "with a factor lifts, by {minus-one}."
            )
        ],
    ),
    Unchecked(
        "isomorphic-algebras",
        "§5",
        "The result extends to any Lie algebra isomorphic to `su(2)`.",
        ("A statement about abstract Lie groups, outside the kernel's language."),
    ),
    Unchecked(
        "earlier-bound",
        "§5",
        ("An earlier factorisation exceeds the minimum by at most one."),
        "A claim about another paper.",
    ),
]
