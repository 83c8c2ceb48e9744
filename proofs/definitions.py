"""These are the sequences that the lemmas use, and the terms that call for each axiom."""

from symeuler._prover.scripts import Definition, bounds, defines, rewrites
from symeuler._trusted.statements.standard_recurrences import PAPER, STANDARD

_POWER, _CHEBYSHEV_T, _CHEBYSHEV_U = STANDARD

DEFINITIONS = [
    Definition(
        starts=("z-start", "`z(0) = -1`"),
        steps=("recurrences", "(13) and (14), for `n >= 0`"),
        system=PAPER,
        is_run=False,  # the Remark gives its terms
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
AXIOM_CALLS = {
    "right-angle": [defines("pi"), rewrites("cos(0)", "sin(0)", "cos(pi/2)", "sin(pi/2)")],
    "pythagoras": [defines("cos(x)", "sin(x)")],
    "acos": [defines("acos(x)"), rewrites("cos(acos(x))"), bounds("acos(x)")],
    "sqrt": [defines("sqrt(x)"), bounds("sqrt(x)")],
    "abs": [defines("abs(x)"), bounds("abs(x)")],
    "sign": [defines("sign(x)")],
    "cbrt": [defines("cbrt(x)")],
    "inv": [defines("1/x")],
    "floor": [defines("floor(x)")],
    "exp": [defines("exp(x)"), bounds("exp(x)")],
    "exp-log": [rewrites("exp(log(x))")],
    "kbar": [defines("kbar")],
}
