"""The paper's objects as SymPy expressions, to compute with, typeset, and put to `check`.

>>> from symeuler.paper import rho, z, f, kbar, beta
>>> z(2).doit()
(-rho**4 + 6*rho**2 - 1)/(rho**2 + 1)**2
>>> [x.subs(rho, 2) for x in (z(2), f(2), kbar, beta)]
[7/25, 19/25, 3, 2*atan(1/2)]

`z`, `f`, `kbar`, `beta` and `delta` carry ρ as a hidden last argument, so `subs` evaluates them,
exactly and without SymPy's heuristics. `z(k, 2)` gives ρ directly. `diff`, `limit`, `series` and
`lambdify` work on them in ρ, and `rewrite(cos)` gives the Remark's closed forms, each in its range.
"""

from __future__ import annotations

from typing import Any, NamedTuple, overload

import sympy

from symeuler._algebra.forms import tidy
from symeuler._commands.common.functions_of_rho import Beta, Delta, KBar, f, rho, z
from symeuler._commands.common.public_axes import Axes
from symeuler._commands.common.rotation import target_of
from symeuler._document import to_sympy
from symeuler._rotations.paper.canonical_frame import CanonicalFrame, conjugated
from symeuler._rotations.paper.order import PaperRoute
from symeuler._trusted.errors import InputError

__all__ = [
    "MIN", "S12", "S13", "S23", "Z1", "Z2", "Frame", "O", "T_tilde", "beta", "canonical_frame",
    "delta", "f", "k", "kbar", "psi", "rho", "z",
]  # fmt: skip

k = sympy.Symbol("k", integer=True)
delta = Delta()  # the acute angle between the axes
beta = Beta()  # 2δ = acos(−z₁): the Remark's angle, corrected
kbar = KBar()  # the first k with f(k) ≥ 1
_Delta, _Beta, _KBar = Delta, Beta, KBar  # the names that older pickles hold
psi = rho / sympy.sqrt(1 + rho**2)

S12 = sympy.ImmutableMatrix([[0, 1, 0], [-1, 0, 0], [0, 0, 0]])
S13 = sympy.ImmutableMatrix([[0, 0, 1], [0, 0, 0], [-1, 0, 0]])
S23 = sympy.ImmutableMatrix([[0, 0, 0], [0, 0, 1], [0, -1, 0]])
Z1 = S12
Z2 = rho * S12 + S23
T_tilde = sympy.ImmutableMatrix(
    [[-psi, 0, 1 / sympy.sqrt(1 + rho**2)], [0, 1, 0], [1 / sympy.sqrt(1 + rho**2), 0, psi]]
)


class Frame(NamedTuple):
    """T·Z₁·Tᵀ = lambda1·S₁₂ and T·Z₂·Tᵀ = d·(rho·S₁₂ + S₂₃), with T in SO(3) and lambda1, d > 0."""

    T: Any
    rho: Any
    lambda1: Any
    d: Any


def canonical_frame(Z1: object, Z2: object) -> Frame:
    """The reduction of §2, for two skew-symmetric matrices or angular velocities.

    >>> canonical_frame(3 * S23, S12 + S23)[1:]
    (1, 3, 1)
    """
    frame = CanonicalFrame.of(*Axes.from_generators(Z1, Z2)._pair.vectors)
    change = sympy.ImmutableMatrix([list(map(to_sympy, row)) for row in frame.change])
    return Frame(change, *(to_sympy(tidy(x)) for x in (frame.rho, frame.lambda1, frame.d)))


def _route(X: object, rho: object) -> tuple[PaperRoute, Any]:
    axes = rho if isinstance(rho, Axes) else Axes.from_rho(rho)
    return PaperRoute.of(axes._pair), target_of(X, axes).target.matrix


def O(X: object, rho: object) -> int:  # noqa: E743
    """The O(X) of §3, for an exact ρ or an `Axes`. As in the paper, O(I) = 1."""
    route, matrix = _route(X, rho)
    return route.order(conjugated(route.frame.change, matrix)).count


@overload
def MIN(X: object) -> Any: ...
@overload
def MIN(X: object, rho: object) -> int: ...
def MIN(X: object, rho: object = None) -> Any:
    """Theorem 3.3: the lesser of O(X) and O(T̃XT̃ᵀ). It is `min_factors`, but for the identity.

    With a SymPy matrix and no ρ it stays a symbol, to put to `check`.

    >>> MIN("X", 2), O("X", 2)
    (7, 8)
    """
    if rho is None:
        if not isinstance(X, sympy.MatrixBase | sympy.MatrixExpr):
            raise InputError("MIN needs a value of rho, or else a SymPy matrix")
        return sympy.Function("MIN", integer=True)(
            X.as_immutable() if isinstance(X, sympy.MatrixBase) else X
        )
    route, matrix = _route(X, rho)
    return min(order.count for order in route.both(matrix))
