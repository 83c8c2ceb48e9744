"""This module sets the corrected paper: its results first, and their proofs in an appendix."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from symeuler._commands.common.views import Look
from symeuler._commands.formulas.formulas import formulas
from symeuler._commands.prove import proof_view
from symeuler._commands.report.appendix import appendix
from symeuler._commands.sequences import sequences_view
from symeuler._document.blocks import (
    Block,
    Document,
    Formulas,
    Heading,
    Items,
    Line,
    Paragraph,
    Strong,
    Table,
)
from symeuler._document.layout import (
    chain,
    exact,
    written,
)
from symeuler._document.prose import prose
from symeuler._prover.claims import Checked
from symeuler._rotations.pair import law_of_cosines
from symeuler._rotations.paper.listed_terms import in_symbol
from symeuler._trusted.exact import symbol
from symeuler._trusted.syntax.tree import Name
from symeuler.proofs import CLAIMS, LIBRARY

_LENGTHS = "One factor", "Two factors", "Three factors", "Four factors", "Five factors"
# The report's own formulas. The tests put the definitions to `check`, and try the rest exactly.
GENERATORS = ("Z1 == S12", "Z2 == rho*S12 + S23")
ANGLES = ("cot(delta) == abs(rho)", "beta == 2*delta", "psi == rho/sqrt(1 + rho^2)")
BASIS = (
    "S12 == [[0, 1, 0], [-1, 0, 0], [0, 0, 0]]",
    "S23 == [[0, 0, 0], [0, 0, 1], [0, -1, 0]]",
)
SWAP = "T_tilde == 1/sqrt(1 + rho^2)*[[-rho, 0, 1], [0, sqrt(1 + rho^2), 0], [1, 0, rho]]"
RECURRENCES = (
    "z(0) == -1",
    "f(k) == sqrt(1 - z(k)^2)/abs(rho) + z(k)",
    "z(k + 1) == 2*rho^2/(1 + rho^2)*f(k) - z(k)",
)
DEFINITIONS = (*GENERATORS, *ANGLES, *BASIS, SWAP)


class RegionRow(NamedTuple):
    """A row of the table of regions gives the test for the words of one length."""

    length: str
    test: str
    in_the_entries: str  # the same test, as the paper has it
    valid_while: str | None = None  # where the two agree, if they do not always


_ODD = RegionRow("2*k + 1", "theta <= k*beta", "-x33 <= z(k)", "k*beta <= pi")
_EVEN = RegionRow(
    "2*k + 2",
    "theta <= (2*k + 1)*delta",
    "sign(rho)*x13 >= -abs(rho)*(x33 + f(k))",
    "(2*k + 1)*delta <= pi",
)
REGIONS = (
    RegionRow("1", "theta == 0", "x33 == 1"),
    RegionRow("2", "theta == delta", "x13 == rho*(1 - x33)"),
    _ODD,
    _EVEN,
)


class Examples(NamedTuple):
    """These are the documents of other commands, which the report shows as its examples."""

    sequences: Document
    boundary: Document
    gate: Document
    half_turn: Document
    family: Document
    control: Document


def _said(text: str, lead: str = "") -> Paragraph:
    """Return a paragraph with formulas between backticks, after any lead in bold."""
    if lead:
        return Paragraph([Strong(lead), " ", *prose(text)])
    return Paragraph(prose(text))


def _stated(*texts: str) -> Formulas:
    return Formulas(list(map(written, texts)))


def _proved(*names: str) -> Formulas:
    """Return the conclusions of these lemmas, so that they are shown as the kernel took them."""
    conclusions: list[str] = []
    for name in names:
        conclusions += LIBRARY.lemmas[name].conclusions
    return _stated(*conclusions)


def _definitions() -> list[Block]:
    """Return the section that defines the generators, the angles and a word."""
    return [
        Heading("Definitions"),
        _said(
            "Two independent generators of `so(3)` can be brought, by a change of frame and of "
            "their scales, to the canonical pair"
        ),
        _stated(*GENERATORS),
        _said("for some real `rho`, where"),
        _stated(*BASIS),
        _said(
            "For `rho = 0` the axes are perpendicular, and three factors suffice, as in Euler's "
            "resolution. From here on `rho != 0`. The acute angle `delta` between the two axes, "
            "the angle `beta` and the cosine `psi` are given by"
        ),
        _stated(*ANGLES),
        _said(
            "A word of `s` factors is a product of `s` exponentials `exp(Z1*t)` and `exp(Z2*t)` in "
            "turn, each with a time of its own. Its last factor acts first. `R1(a)` and `R2(a)` "
            "are the turns by the angle `a` about the first and the second axis. For `X` in "
            "`SO(3)`, with the entries `x11` to `x33`, `MIN(X)` is the least length of a word "
            "whose product is `X`. Here, as in the paper, a word has one factor or more."
        ),
        _said("The two generators change places under conjugation by the reflection"),
        _stated(SWAP),
        _said("in the sense that"),
        _proved("eq-27", "eq-28"),
    ]


def _sequences(example: Document) -> list[Block]:
    """Return the section on z and f."""
    return [
        Heading("The recurrences and their closed forms"),
        _said(
            "Each pair of half-turns lifts the South Pole by one step. The heights `z(k)` that it "
            "reaches, and the heights `f(k)` at which the planes of its arcs meet the polar axis, "
            "follow from the paper's (13) and (14):"
        ),
        _stated(*RECURRENCES),
        _said(CLAIMS["lemma-3.1"].says, "Lemma 3.1."),
        _said("For `0 <= k <= kbar + 1` and `0 <= k <= kbar` respectively,", "Remark."),
        _proved("z-closed-form", "f-closed-form"),
        _said("where"),
        _proved("beta-value"),
        _said(
            "So `kbar = ceiling(pi/beta) - 1`. Beyond it, the root in (13) has the other sign, and "
            "the closed forms fail. Before it the heights rise by at least a fixed step:"
        ),
        _proved("eq-20"),
        _said("Within those ranges, the first terms are"),
        sequences_view.term_formulas(in_symbol("rho", 4)),
        _said("For", "Example."),
        *example[1:],  # without its opening, for which the line above stands
    ]


def _regions(example: Document) -> list[Block]:
    """Return the section that says which rotations have a word of each length."""
    rows = [
        [written(row.length), written(row.test), written(row.in_the_entries)] for row in REGIONS
    ]
    return [
        Heading("The regions"),
        _said(
            "Let `theta` be the angle from the leftmost axis of a word to the image of its "
            "rightmost under `X`. A word of `s` factors with the product `X` exists under the "
            "condition below, where `k >= 1`."
        ),
        Table([Name("s"), "condition", "in the entries"], rows),
        _said(
            "The last column is the same test in the paper's terms, for a word that ends with "
            f"`Z1`: in the fourth row while `{_ODD.valid_while}`, and in the fifth while "
            f"`{_EVEN.valid_while}`. Past those bounds every rotation has a word of that length, "
            "whatever the last column says. `O(X)` is the least `s >= 1` that passes."
        ),
        _said(CLAIMS["lemma-3.2"].says, "Lemma 3.2."),
        _said(CLAIMS["theorem-3.3"].says, "Theorem 3.3."),
        _said(
            "The greatest value of `MIN(X)`, Lowenthal's order of generation, is "
            "`ceiling(pi/delta) + 1`. The same count serves for `SU(2)`, where one angle fixes "
            "the sign."
        ),
        Heading("A rotation on a boundary", 2),
        *example,
    ]


def _angles() -> list[Block]:
    """Return the section on the angles: in general, and then for each short length."""
    theta = symbol("theta")
    delta = symbol("delta")
    side_of = law_of_cosines.side_of
    general = law_of_cosines.by_cosines(side_of(theta), side_of(delta), side_of(symbol("L")))
    three = law_of_cosines.in_angles(theta, delta, 3)
    a2 = Name("a2")
    alpha = Name("alpha")
    gamma = Name("gamma")
    blocks: list[Block] = [
        Heading("The angles"),
        _said(
            "From three factors on, a shortest word can be taken with half-turns in all places but "
            "the first, the second and the last. Between the frames of its end axes, write `X` as "
            "`Rz(phi1)*Ry(theta)*Rz(phi2)`. The two axes and the image of the rightmost make a "
            "spherical triangle with the sides `delta`, `theta` and `L = (s - 2)*delta`. By the "
            "law of cosines, the second angle `a2` and the triangle's other corners are"
        ),
        Formulas(
            [
                chain(a2, "=", exact(general.middle)),
                chain(alpha, "=", exact(general.alpha)),
                chain(gamma, "=", exact(general.gamma)),
            ]
        ),
        _said(
            "The first angle is then `phi1 + alpha`, and the last is `phi2 + gamma - pi`. Changing "
            "the signs of `a2`, `alpha` and `gamma` gives a second word. For three factors these "
            "are the formulas of the kappa goniometer:"
        ),
        Formulas(
            [
                chain(a2, "=", exact(three.middle)),
                chain(alpha, "=", gamma, "=", exact(three.alpha)),
            ]
        ),
        _said("The words that end with `Z1` follow, in the entries of `X`."),
    ]
    for count, title in enumerate(_LENGTHS, 1):
        blocks.append(Heading(title, 2))
        blocks += formulas(factors=count)._document(Look(typeset=True))
    return blocks


def _examples(examples: Examples) -> list[Block]:
    """Return the section of examples."""
    return [
        Heading("Examples"),
        Heading("The Hadamard gate on an exchange-only qubit", 2),
        *examples.gate,
        Heading("A half-turn on a kappa goniometer", 2),
        *examples.half_turn,
        Heading("A family of rotations", 2),
        *examples.family,
        Heading("A bang-bang control", 2),
        _said("Let the drift turn about `z`, and a control with `abs(u) <= 1/2` about `x`."),
        *examples.control,
    ]


def _corrections(claims: Sequence[Checked]) -> list[Block]:
    """Return the section that lists each misprint with its correction."""
    items: list[Line] = []
    for result in claims:
        if result.printed == "refuted":
            claim = CLAIMS[result.id]
            items.append([Strong(claim.place + "."), " ", *proof_view.correction(claim)])
    return [
        Heading("Misprints and their corrections"),
        _said(
            "Each statement in quotation marks is false as it stands. It is refuted at an exact "
            "point, and its correction is proved. None affects the main result."
        ),
        Items(items, numbered=True),
        _said(
            "Two more points are no misprints. The paper's words have one factor or more, so by "
            "its convention `I` takes one, where the program counts none. And for a control with "
            "`abs(u) <= M` it says that one can take the values `M` and `-M`, which is true; "
            "another pair often needs fewer switches."
        ),
    ]


def document(claims: Sequence[Checked], unchecked: Sequence[str], examples: Examples) -> Document:
    """Return the whole report."""
    return [
        Heading("Generalized Euler angles with the fewest factors", 0),
        _said(
            "Any rotation is a product of alternating turns about two given axes. This report "
            "gives the fewest turns and their angles, after D. D'Alessandro's paper “Optimal "
            "evaluation of generalized Euler angles with applications to classical and quantum "
            "control”, with its misprints corrected. The numbers of lemmas and equations are the "
            "paper's. The appendix proves the closed forms and the corrections, outlines the "
            "proofs of the main theorems, and says what checks each claim of the paper.",
            "Abstract.",
        ),
        *_definitions(),
        *_sequences(examples.sequences),
        *_regions(examples.boundary),
        *_angles(),
        *_examples(examples),
        *_corrections(claims),
        *appendix(claims, unchecked),
    ]
