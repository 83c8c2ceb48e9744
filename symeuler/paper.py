"""This module has the paper's objects in SymPy, to compute with, typeset, and put to `check`.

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
from symeuler._input.values.arithmetic import evaluated
from symeuler._rotations.geometry.vectors import Matrix
from symeuler._rotations.paper.canonical_frame import CanonicalFrame, conjugated
from symeuler._rotations.paper.order import PaperRoute
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import symbol
from symeuler._trusted.numbers.number_reader import NumberReader
from symeuler._trusted.syntax.tree import Name

__all__ = [
    "MIN", "S12", "S13", "S23", "Z1", "Z2", "Frame", "O", "T_tilde", "beta", "canonical_frame",
    "delta", "f", "k", "kbar", "psi", "rho", "z",
]  # fmt: skip

k = sympy.Symbol("k", integer=True)
delta = Delta()  # the acute angle between the axes
beta = Beta()  # 2δ = acos(−z₁): the Remark's angle, corrected
kbar = KBar()  # the first k with f(k) ≥ 1
psi = rho / sympy.sqrt(1 + rho**2)  # the cosine of the angle between the axes

# Stored pickles refer to the classes by these names.
_Delta = Delta
_Beta = Beta
_KBar = KBar


def _from_the_table(name: str) -> Any:
    """Return one of the paper's matrices, as the language defines it."""
    entries = evaluated(Name(name), NumberReader(), symbol("rho")).rows
    rows = []
    for row in entries:
        rows.append([to_sympy(entry.re, {"rho": rho}) for entry in row])
    return sympy.ImmutableMatrix(rows)


S12 = _from_the_table("S12")
S13 = _from_the_table("S13")
S23 = _from_the_table("S23")
Z1 = _from_the_table("Z1")
Z2 = _from_the_table("Z2")
T_tilde = _from_the_table("T_tilde")


class Frame(NamedTuple):
    """In this frame T·Z₁·Tᵀ = lambda1·S₁₂ and T·Z₂·Tᵀ = d·(rho·S₁₂ + S₂₃).

    T is in SO(3), and both lambda1 and d are positive.
    """

    T: Any
    rho: Any
    lambda1: Any
    d: Any


def canonical_frame(Z1: object, Z2: object) -> Frame:
    """Return the reduction of §2, for two skew-symmetric matrices or angular velocities.

    >>> canonical_frame(3 * S23, S12 + S23)[1:]
    (1, 3, 1)
    """
    first, second = Axes.from_generators(Z1, Z2)._pair.vectors
    frame = CanonicalFrame.of(first, second)
    return Frame(
        T=sympy.ImmutableMatrix([list(map(to_sympy, row)) for row in frame.change]),
        rho=to_sympy(tidy(frame.rho)),
        lambda1=to_sympy(tidy(frame.lambda1)),
        d=to_sympy(tidy(frame.d)),
    )


def _route_and_matrix(X: object, rho: object) -> tuple[PaperRoute, Matrix]:
    """Return the paper's route for a ρ or an `Axes`, and X as an exact matrix."""
    if isinstance(rho, Axes):
        axes = rho
    else:
        axes = Axes.from_rho(rho)
    return PaperRoute.of(axes._pair), target_of(X, axes).target.matrix


def O(X: object, rho: object) -> int:  # noqa: E743
    """Return the O(X) of §3, for an exact ρ or an `Axes`. As in the paper, O(I) = 1."""
    route, matrix = _route_and_matrix(X, rho)
    return route.order(conjugated(route.frame.change, matrix)).count


@overload
def MIN(X: object) -> Any: ...
@overload
def MIN(X: object, rho: object) -> int: ...
def MIN(X: object, rho: object = None) -> Any:
    """Return the lesser of O(X) and O(T̃XT̃ᵀ), which is the count of Theorem 3.3.

    It equals `min_factors`, except at the identity. With a SymPy matrix and no ρ it stays a
    symbol, to put to `check`.

    >>> MIN("X", 2), O("X", 2)
    (7, 8)
    """
    if rho is None:
        if not isinstance(X, sympy.MatrixBase | sympy.MatrixExpr):
            raise InputError("MIN needs a value of rho, or else a SymPy matrix")
        if isinstance(X, sympy.MatrixBase):
            X = X.as_immutable()
        return sympy.Function("MIN", integer=True)(X)
    route, matrix = _route_and_matrix(X, rho)
    return min(order.count for order in route.both(matrix))
