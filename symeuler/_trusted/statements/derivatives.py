"""Derivatives of the kernel's terms. Those of z and f come from the Remark's closed forms."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from fractions import Fraction

from symeuler._trusted import limits
from symeuler._trusted.kernel.axioms import cos, inv, sin, size, sqrt
from symeuler._trusted.kernel.terms import DELTA, ONE, RHO, ZERO, Atom, Poly, apply
from symeuler._trusted.statements.standard_recurrences import (
    STANDARD,
    DerivativeOf,
    Origin,
    System,
    atoms_of,
    closed_form,
    hashed_name,
)

[_RHO] = RHO.atoms


class NoDerivative(Exception):
    """With the reason."""


def _slope(name: str, x: Poly) -> tuple[Poly, Poly | None]:
    """With what must not be 0 for the function to have it, where it has a value."""
    itself, rest = apply(name, x), 1 - x * x
    slopes = {
        "sin": (cos(x), None),
        "cos": (-sin(x), None),
        "exp": (itself, None),
        "log": (inv(x), None),
        "inv": (-itself * itself, None),
        "sqrt": (inv(itself) * Fraction(1, 2), x),
        "cbrt": (inv(itself) * inv(itself) * Fraction(1, 3), x),
        "abs": (x * inv(itself), x),
        "acos": (-inv(sqrt(rest)), rest),
        "sign": (ZERO, x),
        "floor": (ZERO, x - itself),
    }
    return slopes[name]


class Differentiator:
    """`smooth` is told each term that must not be 0.

    `systems` and `origins` gain the derivatives of sequences, whose names may not be `taken`.
    """

    def __init__(
        self,
        by: Atom,
        systems: dict[str, System],
        origins: dict[str, Origin],
        taken: Collection[str],
        smooth: Callable[[Poly], None],
    ) -> None:
        self._by, self._smooth = by, smooth
        self._systems, self._origins, self._taken = systems, origins, taken

    def of(self, poly: Poly) -> Poly:
        slopes = {atom: self._of_atom(atom) for atom in sorted(poly.atoms)}
        work = sum(len(slopes[atom].terms) for monomial in poly.terms for atom in monomial)
        if work > limits.STATEMENT_TERMS:
            raise NoDerivative(f"it would pass the limit of {limits.STATEMENT_TERMS:,} terms")
        result = ZERO
        for atom, slope in slopes.items():
            lowered = {
                m[: m.index(atom)] + m[m.index(atom) + 1 :]: coefficient * m.count(atom)
                for m, coefficient in poly.terms.items()
                if atom in m
            }
            result += Poly(lowered) * slope
        return result

    def _of_atom(self, atom: Atom) -> Poly:
        by_rho = self._by == _RHO
        if atom.name == "kbar" and by_rho:
            raise NoDerivative("kbar jumps as rho moves")
        if atom.name == "delta" and by_rho:
            return -RHO * inv(size(RHO)) * inv(1 + RHO * RHO)
        if not atom.args or atom.name == "root":
            return ONE if atom == self._by else ZERO
        if atom.name in ("z", "f"):
            return self.of(closed_form(atom.name, atom.args[0], DELTA))
        inner = list(map(self.of, atom.args))
        if atom.is_sequence:
            return self._of_term(atom, inner[1:])
        if not inner[0].terms:
            return ZERO
        slope, needed = _slope(atom.name, atom.args[0])
        if needed is not None:
            self._smooth(needed)
        return slope * inner[0]

    def _of_term(self, atom: Atom, slopes: list[Poly]) -> Poly:
        """Apply the chain rule to a term of a sequence, given the slopes of its parameters."""
        systems = [*STANDARD, *self._systems.values()]
        system = next((s for s in systems if any(x.name == atom.name for x in s)), None)
        if system is None:
            raise NoDerivative("a rule cannot hold a derivative of its own sequence")
        moving: dict[int | None, Poly] = dict(enumerate(slopes))
        if self._by == _RHO and is_about_rho(system, systems):
            moving[None] = ONE
        result = ZERO
        for parameter, slope in moving.items():
            if slope.terms:
                result += apply(self._partial(system, parameter)[atom.name], *atom.args) * slope
        return result

    def _partial(self, system: System, parameter: int | None) -> Mapping[str, str]:
        """The derivative of a recurrence is given by the derivative of its equations."""
        by = _RHO if parameter is None else system[0].parameters[parameter]
        names = {s.name: hashed_name("diff", (s.name, parameter)) for s in system}
        for name in set(names.values()).intersection(self._taken):
            raise NoDerivative(f"the name {name} is taken; give the sequence another")
        if names[system[0].name] in self._origins:
            return names
        self._origins |= {names[s.name]: DerivativeOf(s.name, parameter) for s in system}

        def smooth(x: Poly) -> None:
            if any(atom.variable for atom in x.all_atoms):
                raise NoDerivative("a term of the sum or the sequence may have none")
            self._smooth(x)

        of = Differentiator(by, self._systems, self._origins, self._taken, smooth).of
        derived = tuple(
            s._replace(name=names[s.name], starts=tuple(map(of, s.starts)), step=of(s.step))
            for s in system
        )
        self._systems[derived[0].name] = derived
        return names


def is_about_rho(system: System, systems: list[System]) -> bool:
    """Tell whether the equations depend on ρ, themselves or through other sequences."""
    names = {atom.name for atom in atoms_of(system)} - {s.name for s in system}
    others = (other for other in systems if names & {s.name for s in other})
    return bool(names & {"rho", "delta", "kbar", "z", "f"}) or any(
        is_about_rho(other, systems) for other in others
    )
