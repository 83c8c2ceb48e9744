"""The paper's objects as SymPy expressions, to compute with, typeset, and put to `check`.

>>> from symeuler.paper import rho, z, f, kbar, beta
>>> z(2).doit()
(-rho**4 + 6*rho**2 - 1)/(rho**2 + 1)**2
>>> [x.subs(rho, 2) for x in (z(2), f(2), kbar, beta)]
[7/25, 19/25, 3, 2*atan(1/2)]

`z`, `f`, `kbar`, `beta` and `delta` carry ρ as a hidden last argument, so `subs` evaluates them,
exactly and without SymPy's heuristics. `z(k, 2)` gives ρ directly.
"""

from __future__ import annotations

from itertools import islice
from typing import Any, NamedTuple

import sympy

from symeuler._api.values import Axes, target_of
from symeuler._errors import InputError
from symeuler._exact import ONE, Real, absolute, atan2, symbol, tidy, tidy_angle, to_sympy
from symeuler._exact import is_zero as _is_zero
from symeuler._kernel.points import Recurrences, Undefined
from symeuler._paper.frame import CanonicalFrame, conjugated
from symeuler._paper.order import PaperRoute
from symeuler._paper.sequences import Sequences, formulas
from symeuler._reading.inputs import Source

__all__ = [
    "MIN", "S12", "S13", "S23", "Z1", "Z2", "Frame", "O", "T_tilde", "beta", "canonical_frame",
    "delta", "f", "k", "kbar", "psi", "rho", "z",
]  # fmt: skip

rho = sympy.Symbol("rho", real=True)
k = sympy.Symbol("k", integer=True)
_LONGEST_EXPANSION = 8


def _exact(value: Any) -> Real | None:
    return None if value.free_symbols or value.has(sympy.Float) else Source.of(value).number()


class _OfRho(sympy.Function):  # type: ignore[misc]
    """A function whose last argument is ρ, left unsaid when it is the symbol `rho`."""

    is_real = True
    _name: str
    _latex_name: str
    _indices = 0

    def __new__(cls, *args: Any, **options: Any) -> Any:
        args = tuple(to_sympy(Source.of(a).number()) if isinstance(a, str) else a for a in args)
        return super().__new__(cls, *args, *[rho] * (len(args) == cls._indices), **options)

    def _shown_args(self) -> tuple[Any, ...]:
        return tuple(self.args[:-1] if self.args[-1] == rho else self.args)

    def _sympystr(self, printer: Any) -> str:
        args = ", ".join(map(printer._print, self._shown_args()))
        return f"{self._name}({args})" if args else self._name

    def _latex(self, printer: Any, exp: str | None = None) -> str:
        text = self._latex_name + "".join(f"_{{{printer._print(i)}}}" for i in self.args[:-1])
        text += f"^{{{exp}}}" if exp else ""
        return (
            text if self.args[-1] == rho else rf"{text}\left({printer._print(self.args[-1])}\right)"
        )

    def _formula(self) -> Any:
        raise NotImplementedError

    def doit(self, **hints: Any) -> Any:
        return self._formula()

    def _eval_expand_func(self, **hints: Any) -> Any:
        return self._formula()

    def _eval_simplify(self, **options: Any) -> Any:
        return self._formula()

    def _eval_evalf(self, prec: int) -> Any:
        formula = self._formula()
        return None if formula == self else formula._eval_evalf(prec)


class _Sequence(_OfRho):
    _indices = 1
    _place: int  # in the pairs (z, f)

    @classmethod
    def eval(cls, index: Any, value: Any) -> Any:
        if index.is_number and not (index.is_Integer and index >= 0):
            raise InputError(f"the index of {cls._name} must be a whole number, 0 or more")
        if not index.is_Integer or (number := _exact(value)) is None:
            return None
        try:
            recurrences = Recurrences(number)
            return to_sympy(tidy((recurrences.z, recurrences.f)[cls._place](int(index))))
        except Undefined as error:
            raise InputError(f"{cls._name}({index}) is undefined here: {error}") from None

    def _formula(self) -> Any:
        """A formula that holds for every ρ ≠ 0. Past z₂ and f₁ that needs absolute values."""
        index, value = self.args
        if not index.is_Integer or index > _LONGEST_EXPANSION:
            return self
        if index + self._place <= 2:
            pair = next(islice(formulas(symbol("rho")), int(index), None))
            return to_sympy(pair[self._place]).subs(rho, value)
        weight, height, root = 1 / (1 + value**2), sympy.Integer(-1), sympy.Integer(0)
        for step in range(int(index)):
            height, root = (
                (1 - 2 * weight) * height + (2 - 2 * weight) * root,
                (1 - 2 * weight) * root - 2 * weight * height,
            )
            root = sympy.Abs(root, evaluate=False) if step else root
        return height + root * self._place


class z(_Sequence):
    """z(k): the greatest height of the South Pole after k turns about the second axis, by (14)."""

    _name, _latex_name, _place = "z", "z", 0


class f(_Sequence):
    """f(k) = sqrt(1 − z(k)²)/|ρ| + z(k), which is (13)."""

    _name, _latex_name, _place = "f", "f", 1


class _Delta(_OfRho):
    _name, _latex_name, _multiple = "delta", r"\delta", 1
    is_positive = True

    @classmethod
    def eval(cls, value: Any) -> Any:
        number = _exact(value)
        return (
            None
            if number is None
            else cls._multiple * to_sympy(tidy_angle(atan2(ONE, absolute(number))))
        )

    def _formula(self) -> Any:
        return sympy.acot(abs(self.args[0]))


class _Beta(_Delta):
    _name, _latex_name, _multiple = "beta", r"\beta", 2

    def _formula(self) -> Any:
        return sympy.acos((self.args[0] ** 2 - 1) / (self.args[0] ** 2 + 1))


class _KBar(_OfRho):
    _name, _latex_name = "kbar", r"\bar{k}"
    is_integer = True

    @classmethod
    def eval(cls, value: Any) -> Any:
        number = _exact(value)
        return (
            None
            if number is None
            else sympy.Integer(0 if _is_zero(number) else Sequences(number).kbar)
        )

    def _formula(self) -> Any:
        return sympy.ceiling(sympy.pi / _Beta(self.args[0])._formula()) - 1


delta = _Delta()  # the acute angle between the axes
beta = _Beta()  # 2δ = acos(−z₁): the Remark's angle, corrected
kbar = _KBar()  # the first k with f(k) ≥ 1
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
    return PaperRoute(CanonicalFrame.of(*axes._pair.vectors)), target_of(X, axes).target.matrix


def O(X: object, rho: object) -> int:  # noqa: E743
    """The O(X) of §3, for an exact ρ or an `Axes`. As in the paper, O(I) = 1."""
    route, matrix = _route(X, rho)
    return route.order(conjugated(route.frame.change, matrix)).count


def MIN(X: object, rho: object) -> int:
    """Theorem 3.3: the lesser of O(X) and O(T̃XT̃ᵀ). It is `min_factors`, but for the identity.

    >>> MIN("X", 2), O("X", 2)
    (7, 8)
    """
    route, matrix = _route(X, rho)
    return min(order.count for order in route.both(matrix))
