"""The sequences that the claims speak of, each defined by the kernel's rule for recurrences."""

from symeuler._kernel.axioms import cos, inv, sin, size, sqrt
from symeuler._kernel.recurrences import N, Recurrence
from symeuler._kernel.terms import DELTA, ONE, RHO, ZERO, apply
from symeuler._prover.scripts import Definition

z, f, px, py, pz, turn = (apply(name, N) for name in ("z", "f", "px", "py", "pz", "turn"))
_across = sin(DELTA) * pz - cos(DELTA) * px

DEFINITIONS = [
    Definition(
        starts=("z-start", "`z(0) = -1`"),
        steps=("recurrences", "(13) and (14), for `n >= 0`"),
        system=[
            Recurrence("z", 0, (-ONE,), 2 * RHO * RHO * inv(1 + RHO * RHO) * f - z),  # (14)
            Recurrence("f", 0, (), inv(size(RHO)) * sqrt(1 - z * z) + z),  # (13)
        ],
    ),
    Definition(
        starts=("path-start", "`px(1) = py(1) = 0` and `pz(1) = 1`"),
        steps=(
            "path-step",
            "`p(n + 1)` is `p(n)` in the other axis's frame, turned about that axis by an "
            "arbitrary angle `turn(n)`",
        ),
        system=[
            Recurrence("turn", 1),
            Recurrence("px", 1, (ZERO,), cos(turn) * _across + sin(turn) * py),
            Recurrence("py", 1, (ZERO,), sin(turn) * _across - cos(turn) * py),
            Recurrence("pz", 1, (ONE,), sin(DELTA) * px + cos(DELTA) * pz),
        ],
    ),
]
