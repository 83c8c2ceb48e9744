"""The sequences that the claims speak of, with the name and the wording of their equations."""

from symeuler._prover.scripts import Definition
from symeuler._trusted.statements.standard_recurrences import PAPER, STANDARD

_STANDARD_WORDING = [
    ("power", "`x^0 = 1`", "`x^(n + 1) = x*x^n`, for `n >= 0`"),
    *(
        (
            name,
            f"`{name}(0, x) = 1` and `{name}(1, x) = {second}`",
            f"`{name}(n + 2, x) = 2*x*{name}(n + 1, x) - {name}(n, x)`, for `n >= 0`",
        )
        for name, second in (("chebyshevt", "x"), ("chebyshevu", "2*x"))
    ),
]

DEFINITIONS = [
    Definition(
        starts=("z-start", "`z(0) = -1`"),
        steps=("recurrences", "(13) and (14), for `n >= 0`"),
        system=PAPER,
    ),
    *(
        Definition(starts=(f"{name}-start", starts), steps=(f"{name}-step", step), system=system)
        for system, (name, starts, step) in zip(STANDARD, _STANDARD_WORDING, strict=True)
    ),
]
