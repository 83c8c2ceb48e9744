"""The sequences that the claims speak of, each defined by the kernel's rule for recurrences."""

from symeuler._kernel.axioms import inv, size, sqrt
from symeuler._kernel.recurrences import N, Recurrence
from symeuler._kernel.terms import ONE, RHO, apply
from symeuler._prover.scripts import Definition
from symeuler._statements.sequences import STANDARD

z, f = apply("z", N), apply("f", N)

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
        system=[
            Recurrence("z", 0, (-ONE,), 2 * RHO * RHO * inv(1 + RHO * RHO) * f - z),  # (14)
            Recurrence("f", 0, (), inv(size(RHO)) * sqrt(1 - z * z) + z),  # (13)
        ],
    ),
    *(
        Definition(starts=(f"{name}-start", starts), steps=(f"{name}-step", step), system=system)
        for system, (name, starts, step) in zip(STANDARD, _STANDARD_WORDING, strict=True)
    ),
]
