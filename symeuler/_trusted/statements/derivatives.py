"""This module differentiates the kernel's terms, and z and f by the Remark's closed forms."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from fractions import Fraction

from symeuler._trusted import limits
from symeuler._trusted.kernel.axioms import inv, size
from symeuler._trusted.kernel.calculus import partial_derivative, slope_of
from symeuler._trusted.kernel.terms import DELTA, ONE, RHO, ROOT, ZERO, Atom, Poly, apply
from symeuler._trusted.statements.standard_recurrences import (
    STANDARD,
    DerivativeOf,
    Origin,
    System,
    atoms_in,
    closed_form,
    hashed_name,
    is_given_by_rho,
    is_z_or_f,
    terms_of,
)

[_RHO] = RHO.atoms


class NoDerivative(Exception):
    """A term cannot be differentiated, and the message says why."""


def _slope(name: str, x: Poly) -> tuple[Poly, Poly | None]:
    """Return the derivative of a function at x, and any term that must not be 0 for it to exist."""
    itself = apply(name, x)
    if name == "cbrt":
        return inv(itself) * inv(itself) * Fraction(1, 3), x
    if name == "sign":
        return ZERO, x
    if name == "floor":
        return ZERO, x - itself
    kinks = {"sqrt": x, "abs": x, "acos": 1 - x * x}
    return slope_of(name, x), kinks.get(name)


def _system_with(name: str, systems: list[System]) -> System | None:
    """Return the system that defines the sequence of this name."""
    for system in systems:
        if any(sequence.name == name for sequence in system):
            return system
    return None


class Differentiator:
    """A differentiator works in the variable `by`. It tells `smooth` each term that must not be 0.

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
        self._by = by
        self._systems = systems
        self._origins = origins
        self._taken = taken
        self._smooth = smooth

    def of(self, poly: Poly) -> Poly:
        """Return the derivative of a term, by the chain rule over its atoms."""
        slopes = {atom: self._of_atom(atom) for atom in sorted(poly.atoms)}
        work = 0
        for monomial in poly.terms:
            work += sum(len(slopes[atom].terms) for atom in monomial)
        if work > limits.STATEMENT_TERMS:
            raise NoDerivative(f"it would pass the limit of {limits.STATEMENT_TERMS:,} terms")
        result = ZERO
        for atom, slope in slopes.items():
            result += partial_derivative(poly, atom) * slope
        return result

    def _of_atom(self, atom: Atom) -> Poly:
        """Return the derivative of a variable, a constant, or a function of other terms."""
        by_rho = self._by == _RHO
        if atom.name == "kbar" and by_rho:
            raise NoDerivative("kbar jumps as rho moves")
        if atom.name == "delta" and by_rho:
            return -RHO * inv(size(RHO)) * inv(1 + RHO * RHO)
        if atom == self._by:
            return ONE
        if not atom.args or atom.name == ROOT:
            return ZERO
        if is_z_or_f(atom):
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
        system = _system_with(atom.name, systems)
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
        """Differentiate a system's equations, and return the name of each sequence's derivative.

        `parameter` is the place of the parameter in which it is taken, or None for ρ.
        """
        by = _RHO
        if parameter is not None:
            by = system[0].parameters[parameter]
        names = {s.name: hashed_name("diff", (s.name, parameter)) for s in system}
        for name in names.values():
            if name in self._taken:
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
    """Say whether the equations depend on ρ, themselves or through other sequences."""
    own_names = {sequence.name for sequence in system}
    atoms = atoms_in(terms_of(system))
    if _RHO in atoms or any(map(is_given_by_rho, atoms)):
        return True
    for name in {atom.name for atom in atoms if atom.is_sequence} - own_names:
        other = _system_with(name, systems)
        if other is not None and is_about_rho(other, systems):
            return True
    return False
