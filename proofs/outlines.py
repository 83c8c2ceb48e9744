"""These are the main theorems as a journal would print them, each with an outline of its proof.

An outline is a guide, and the proof is in Coq. Each step names the lemmas of `coq/` that check it.
In a text, a formula stands between backticks and an id between braces, as in a claim's sentences.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Display:
    """A display is formulas that stand apart from the text, each on its own line."""

    formulas: tuple[str, ...]


@dataclass(frozen=True)
class OutlineStep:
    """This is one step of a proof, with the names of the lemmas or theorems that check it."""

    text: str
    theorems: tuple[str, ...]


@dataclass(frozen=True)
class Outline:
    """An outline is a theorem with the steps of its proof.

    In the statement, a paragraph that starts in lower case continues the sentence before it.
    """

    title: str
    statement: Sequence[str | Display]
    steps: Sequence[OutlineStep]


_WORDS = (
    "A word is a product of one or more factors that are alternately of the forms `exp(Z1*t)` and "
    "`exp(Z2*t)`, with `t > 0`."
)
_MIN = "For `X` in `SO(3)`, let `MIN(X)` be the least number of factors in a word for `X`."

# These are the definitions of §3, up to that of O(X) in (21) to (23).
_SETTING: list[str | Display] = [
    f"Let `rho != 0`, `Z1 = S12` and `Z2 = rho*S12 + S23`. {_WORDS} {_MIN} Let `z(0) = -1` and",
    Display(
        (
            "f(k) = sqrt(1 - z(k)^2)/abs(rho) + z(k)",
            "z(k + 1) = 2*rho^2/(1 + rho^2)*f(k) - z(k)",
        )
    ),
    "up to the first index `kbar` with `f(kbar) >= 1`. Define `O(X)` by the entries `x13` and "
    "`x33` of `X`. It is 1 if `x33 = 1`. If `-1 < -x33 <= z(1)`, it is 2 if `x13 = rho*(1 - x33)`, "
    "and 3 if not. Otherwise take the highest `k <= kbar` with `z(k) < -x33`. Then `O(X)` is "
    "`2*k + 2` if `sign(rho)*x13 >= -abs(rho)*(x33 + f(k))`, and `2*k + 3` if not.",
]

_REACH = OutlineStep(
    "Let `theta` be the angle from a word's leftmost axis to the image of its rightmost under `X`. "
    "A word of `s` factors for `X` exists exactly when `theta = 0` for `s = 1`, `theta = delta` "
    "for `s = 2`, and `theta <= (s - 1)*delta` for `s >= 3`. Both directions are by induction: the "
    "leftmost factor keeps `theta`, and the triangle inequality allows a change of `delta` from "
    "one axis to the other.",
    ("nothing_shorter", "count_is_reached"),
)

_LEMMA_3_2 = Outline(
    title="Lemma 3.2",
    statement=[
        *_SETTING,
        "If some shortest word for `X` ends on the right with a factor `exp(Z1*t)`, then",
        Display(("MIN(X) = O(X)",)),
    ],
    steps=[
        OutlineStep(
            "The factors are the turns about the North Pole `a` and about a unit vector `b` at the "
            "acute angle `delta` from it, where `tan(delta) = 1/abs(rho)`.",
            ("Z1_turns", "Z2_turns", "paper_angle"),
        ),
        _REACH,
        OutlineStep(
            "Let `theta1` and `theta2` be the angles from `a` and `b` to `X*a`, and take only "
            "words that end with `Z1`. Then `X` has one of `2*k + 1` factors exactly when "
            "`theta1 <= 2*k*delta`, and one of `2*k + 2` exactly when "
            "`abs(theta2 - delta) <= 2*k*delta`.",
            ("ends_odd", "ends_even"),
        ),
        OutlineStep(
            "By induction, `z(k) = -cos(2*k*delta)` and `f(k) = -cos((2*k + 1)*delta)/cos(delta)` "
            "for `k <= kbar`. As `x33 = cos(theta1)`, either `theta1 = 0` and one factor does, or "
            "`2*k*delta < theta1 <= (2*k + 2)*delta` for the highest `k` with `z(k) < -x33`.",
            ("z_closed", "f_closed", "kbar_is_last", "above_circle"),
        ),
        OutlineStep(
            "Then `2*k + 3` factors suffice, and `2*k + 1` or fewer do not, since "
            "`theta1 <= theta2 + delta`.",
            ("beyond", "in_band"),
        ),
        OutlineStep(
            "As `cos(theta2) = sign(rho)*sin(delta)*x13 + cos(delta)*x33`, the test on `x13` says "
            "`theta2 = delta` for `k = 0`, and `cos(theta2) >= cos((2*k + 1)*delta)` for `k >= 1`. "
            "That is the condition for `2*k + 2` factors. If `(2*k + 1)*delta > pi`, both hold, "
            "since `theta1 + theta2 + delta <= 2*pi`.",
            ("two_factor_test", "plane_test"),
        ),
        OutlineStep(
            "So `O(X)` is the least length of a word for `X` that ends with `Z1`. By the "
            "hypothesis, that is `MIN(X)`.",
            ("order_is_least", "lemma_3_2_holds"),
        ),
    ],
)

_THEOREM_3_3 = Outline(
    title="Theorem 3.3",
    statement=[
        *_SETTING,
        "With `r = sqrt(1 + rho^2)` and",
        Display(("T_tilde = [[-rho/r, 0, 1/r], [0, 1, 0], [1/r, 0, rho/r]]",)),
        "every `X` in `SO(3)` has",
        Display(("MIN(X) = min(O(X), O(T_tilde*X*transpose(T_tilde)))",)),
    ],
    steps=[
        OutlineStep(
            "For every `X` in `SO(3)`, `O(X)` is the least length of a word for `X` that ends on "
            "the right with `Z1`. The proof of {lemma-3.2} shows this before it uses its "
            "hypothesis.",
            ("order_is_least",),
        ),
        OutlineStep(
            "The matrix `T_tilde` is orthogonal, so `Y = T_tilde*X*transpose(T_tilde)` is in "
            "`SO(3)`. Multiplying out gives `T_tilde*Z2*transpose(T_tilde) = -r*Z1` and "
            "`T_tilde*Z1*transpose(T_tilde) = -Z2/r`.",
            ("T_tilde_facts", "conjugate_rotation"),
        ),
        OutlineStep(
            "So conjugation by `T_tilde` takes each factor about one axis to a factor about the "
            "other. It scales the time by a negative number, but the subgroups are periodic, so a "
            "positive time gives the same factor.",
            ("conjugate_products", "same_turns_scaled"),
        ),
        OutlineStep(
            "Hence `X` has a word of `s` factors that ends with `Z2` exactly when `Y` has one that "
            "ends with `Z1`. By the first step, the least such `s` is `O(Y)`.",
            ("swapped",),
        ),
        OutlineStep(
            "Every word ends with `Z1` or with `Z2`, so `MIN(X)` is the lesser of `O(X)` and "
            "`O(Y)`.",
            ("either_end", "theorem_3_3_holds"),
        ),
    ],
)

_ORDER_OF_GENERATION = Outline(
    title="The order of generation",
    statement=[
        "Let `Z1` and `Z2` be linearly independent matrices in `so(3)`, and let `psi` be the "
        "cosine of their angle for the inner product `trace(Z1*transpose(Z2))`. "
        f"{_WORDS} Then every `X` in `SO(3)` has a word of at most",
        Display(("ceiling(pi/acos(abs(psi))) + 1",)),
        "factors, and some `X` has no shorter word.",
    ],
    steps=[
        OutlineStep(
            "The factors are the turns about two unit vectors `a` and `b`. Their senses can be "
            "chosen so that the angle between them is `delta = acos(abs(psi))`, and then "
            "`0 < delta <= pi/2`. Let `n = ceiling(pi/delta)`, so that `n >= 2`.",
            ("axes_of", "same_turns_expm", "acute_angle"),
        ),
        _REACH,
        OutlineStep(
            "Every `X` has `theta <= pi <= n*delta`, so `n + 1` factors suffice.",
            ("reach_holds", "ceiling_le"),
        ),
        OutlineStep(
            "If `n` is odd, let `X` be the half-turn about the normal to `a` and `b`. Then "
            "`theta = pi` for odd `s`, and `theta = pi - delta` for even `s`. If `n` is even, let "
            "`X` be the half-turn about `a - b`, for which the two values change places.",
            ("worst_rotation",),
        ),
        OutlineStep(
            "A word of `s` factors for this `X` has `theta <= (s - 1)*delta`. If `s` has the "
            "parity of `n`, then `theta = pi`, so `s - 1 >= n`. If not, then `theta = pi - delta`, "
            "so `s >= n`, and `s != n`. In both cases `s >= n + 1`.",
            ("odd_reach", "even_reach", "order_of_generation_holds"),
        ),
    ],
)

_BANG_BANG = Outline(
    title="The fewest switches",
    statement=[
        "Let `A` and `B` be linearly independent matrices in `so(3)`, let `M != N`, and let "
        f"`Z1 = A + B*M` and `Z2 = A + B*N`. {_WORDS} {_MIN}",
        "A bang-bang control `u` with `n` switches takes the values `M` and `N` alternately, on "
        "`n + 1` intervals of positive length that fill the time from 0 to `T`. It steers to `X` "
        "if a continuous `Y` with `Y(0) = I` and `Y(T) = X` satisfies",
        Display(("diff(Y(t), t) = (A + B*u(t))*Y(t)",)),
        "inside each interval. Then some control with `n` switches steers to `X` if and only if "
        "`X` has a word of `n + 1` factors. So the least number of switches that steers to `X` "
        "is `MIN(X) - 1`.",
    ],
    steps=[
        OutlineStep(
            "Since `M != N`, the matrices `Z1` and `Z2` are linearly independent too.",
            ("values_independent",),
        ),
        OutlineStep(
            "On an interval from `a` to `b`, the matrix `A + B*u(t)` is a constant `Z`, which is "
            "`Z1` or `Z2`. There `exp(Z*(t - a))*Y(a)` is a solution.",
            ("exponential_holds", "exponential_follows"),
        ),
        OutlineStep(
            "It is the only one. A column `d` of the difference of two solutions has the "
            "derivative `Z*d`, which is perpendicular to `d` because `Z` is skew-symmetric. By the "
            "mean value theorem the length of `d` is constant, and it is 0 at `a`.",
            ("constant_between", "only_solution"),
        ),
        OutlineStep(
            "So each interval multiplies `Y` on the left by the factor `exp(Z*(b - a))`. By "
            "induction, `Y(T)` is a word of `n + 1` factors.",
            ("solution_is_word",),
        ),
        OutlineStep(
            "Conversely, read a word from the right, and hold `M` or `N` for the time of each "
            "factor. The solutions on the intervals join to a continuous one, which ends at `X`.",
            ("one_more_piece", "word_is_solution"),
        ),
        OutlineStep(
            "Every `X` in `SO(3)` has a shortest word, and it gives the fewest switches.",
            ("count_formula_holds", "bang_bang_holds"),
        ),
    ],
)

# Each key is the id of a claim.
OUTLINES: dict[str, Outline] = {
    "bang-bang": _BANG_BANG,
    "order-of-generation": _ORDER_OF_GENERATION,
    "lemma-3.2": _LEMMA_3_2,
    "theorem-3.3": _THEOREM_3_3,
}
