"""The exact value of a term at a point. z and f come from the recurrences (13) and (14)."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from symeuler import _limits
from symeuler._exact import ONE, PI, ZERO, Real, elementary, functions, rational, sign
from symeuler._exact.decide import ceiling, floor, is_zero
from symeuler._exact.real import MULTIPLY, RATIONAL
from symeuler._forms import tidy
from symeuler._kernel.logic import Literal
from symeuler._kernel.terms import Atom, Poly

_LONGEST_EXACT = 60  # later terms are left to intervals, as their fractions grow long


class Undefined(Exception):
    """The term has no value here, or none that can be computed."""


class Recurrences:
    def __init__(self, rho: Real) -> None:
        if is_zero(rho):
            raise Undefined("f divides by rho")
        self._size = functions.absolute(rho)
        self._gain = tidy(2 * rho**2 / (1 + rho**2))
        self._z = [-ONE]
        self._roots: list[Real] = []  # √(1 − z²)/|ρ|

    def _root(self, index: int) -> Real:
        if not 0 <= index <= _limits.RECURRENCE:
            raise Undefined(f"the recurrences are run for the indices 0 to {_limits.RECURRENCE}")
        while len(self._roots) <= index:
            z, early = self._z[-1], len(self._z) < 8
            if len(self._z) == _LONGEST_EXACT:
                z = Real(MULTIPLY, (ONE, z))
            root = functions.sqrt(1 - z**2) / self._size
            self._roots.append(tidy(root) if early else root)
            # (14) with (13) put in, so that z occurs once and intervals stay narrow.
            following = self._gain * self._roots[-1] + (self._gain - 1) * z
            self._z.append(tidy(following) if early else following)
        return self._roots[index]

    def z(self, index: int) -> Real:
        if index:
            self._root(index - 1)
        return self._z[index]

    def f(self, index: int) -> Real:
        return self._root(index) + self._z[index]


_FUNCTIONS: dict[str, Callable[..., Real]] = {
    "pi": lambda: PI,
    "inv": lambda x: functions.divide(ONE, x),
    "abs": functions.absolute,
    "sign": lambda x: rational(sign(x)),
    "floor": lambda x: rational(floor(x)),
    **{name: getattr(functions, name) for name in ("sqrt", "cbrt", "acos", "log")},
    **{name: getattr(elementary, name) for name in ("cos", "sin", "exp")},
}


class Point:
    """Exact values for ρ and the variables, by name."""

    def __init__(self, values: Mapping[str, Real], recurrences: Recurrences | None = None) -> None:
        self.values = dict(values)
        self._recurrences = recurrences
        self._atoms: dict[Atom, Real] = {}

    def holds(self, literal: Literal) -> bool:
        return literal.holds_for_sign(sign(self.value(literal.poly)))

    def value(self, poly: Poly) -> Real:
        total = ZERO
        for monomial, coefficient in poly.terms.items():
            term = rational(coefficient)
            for atom in dict.fromkeys(monomial):
                if atom not in self._atoms:
                    try:
                        self._atoms[atom] = self._atom(atom)
                    except functions.DomainError as error:
                        raise Undefined(str(error)) from None
                term *= self._atoms[atom] ** monomial.count(atom)
            total += term
        return total

    def _named(self, name: str, integer: bool = False) -> Real:
        if name not in self.values:
            raise Undefined(f"{name} has no value")
        return _whole(self.values[name]) if integer else self.values[name]

    def delta(self) -> Real:
        return functions.atan2(ONE, functions.absolute(self._named("rho")))

    def sequence(self, name: str, index: int) -> Real:
        self._recurrences = self._recurrences or Recurrences(self._named("rho"))
        return self._recurrences.z(index) if name == "z" else self._recurrences.f(index)

    def _atom(self, atom: Atom) -> Real:
        name, args = atom.name, [self.value(arg) for arg in atom.args]
        if atom.variable or name == "rho":
            return self._named(name, atom.integer)
        if name == "delta":
            return self.delta()
        if name == "kbar":
            return rational(ceiling(PI / (2 * self.delta())) - 1)
        if name in ("z", "f"):
            return self.sequence(name, _whole(args[0]).n)
        if name == "turn" and self.values:  # any angles make a model, but none is a fact
            return PI / 2
        if name in ("px", "py", "pz"):
            return self._path(_whole(args[0]).n)["xyz".index(name[1])]
        if name not in _FUNCTIONS:
            raise Undefined(f"{name} has no value")
        return _FUNCTIONS[name](*args)

    def _path(self, index: int) -> tuple[Real, Real, Real]:
        if not 1 <= index <= _LONGEST_EXACT:
            raise Undefined("the path is not followed there")
        c, s, x, y, z = elementary.cos(self.delta()), elementary.sin(self.delta()), ZERO, ZERO, ONE
        for _ in range(index - 1):  # with turn(n) = π/2
            x, y, z = y, s * z - c * x, s * x + c * z
        return x, y, z


def _whole(x: Real) -> Real:
    if x.op != RATIONAL or x.d != 1:
        raise Undefined("an index is not a whole number")
    return x
