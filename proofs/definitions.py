"""The sequences that the claims speak of, each defined by the kernel's rule for recurrences."""

from symeuler._kernel.axioms import inv, size, sqrt
from symeuler._kernel.recurrences import N, Recurrence
from symeuler._kernel.terms import ONE, RHO, apply
from symeuler._prover.scripts import Definition

z, f = apply("z", N), apply("f", N)

DEFINITIONS = [
    Definition(
        starts=("z-start", "`z(0) = -1`"),
        steps=("recurrences", "(13) and (14), for `n >= 0`"),
        system=[
            Recurrence("z", 0, (-ONE,), 2 * RHO * RHO * inv(1 + RHO * RHO) * f - z),  # (14)
            Recurrence("f", 0, (), inv(size(RHO)) * sqrt(1 - z * z) + z),  # (13)
        ],
    ),
]
