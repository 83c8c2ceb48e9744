"""These are the sequences that the lemmas use, with a name and a wording for each equation."""

from symeuler._prover.scripts import Definition
from symeuler._trusted.statements.standard_recurrences import PAPER, STANDARD

_POWER, _CHEBYSHEV_T, _CHEBYSHEV_U = STANDARD

DEFINITIONS = [
    Definition(
        starts=("z-start", "`z(0) = -1`"),
        steps=("recurrences", "(13) and (14), for `n >= 0`"),
        system=PAPER,
    ),
    Definition(
        starts=("power-start", "`x^0 = 1`"),
        steps=("power-step", "`x^(n + 1) = x*x^n`, for `n >= 0`"),
        system=_POWER,
    ),
    Definition(
        starts=("chebyshevt-start", "`chebyshevt(0, x) = 1` and `chebyshevt(1, x) = x`"),
        steps=(
            "chebyshevt-step",
            "`chebyshevt(n + 2, x) = 2*x*chebyshevt(n + 1, x) - chebyshevt(n, x)`, for `n >= 0`",
        ),
        system=_CHEBYSHEV_T,
    ),
    Definition(
        starts=("chebyshevu-start", "`chebyshevu(0, x) = 1` and `chebyshevu(1, x) = 2*x`"),
        steps=(
            "chebyshevu-step",
            "`chebyshevu(n + 2, x) = 2*x*chebyshevu(n + 1, x) - chebyshevu(n, x)`, for `n >= 0`",
        ),
        system=_CHEBYSHEV_U,
    ),
]
