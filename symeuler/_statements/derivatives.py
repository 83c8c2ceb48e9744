"""Derivatives of the kernel's terms. Those of z and f come from the Remark's closed forms."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from fractions import Fraction

from symeuler import _limits
from symeuler._kernel.axioms import cos, inv, sin, size, sqrt
from symeuler._kernel.recurrences import N, Recurrence
from symeuler._kernel.terms import DELTA, ONE, RHO, ZERO, Atom, Poly, apply
from symeuler._statements.sequences import STANDARD, System

[_RHO] = RHO.atoms


class NoDerivative(Exception):
    """With the reason."""


def closed_form(atom: Atom) -> Poly:
    """Of z or f, in the range of Lemma 3.1."""
    angle = 2 * atom.args[0] * DELTA
    return -cos(angle) if atom.name == "z" else -cos(angle + DELTA) * inv(cos(DELTA))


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
    """`smooth` is told each term that must not be 0. `systems` gains those of derivatives."""

    def __init__(
        self, by: Atom, systems: dict[str, System], smooth: Callable[[Poly], None]
    ) -> None:
        self._by, self._systems, self._smooth = by, systems, smooth

    def of(self, poly: Poly) -> Poly:
        slopes = {atom: self._of_atom(atom) for atom in sorted(poly.atoms)}
        work = sum(len(slopes[atom].terms) for monomial in poly.terms for atom in monomial)
        if work > _limits.STATEMENT_TERMS:
            raise NoDerivative(f"it would pass the limit of {_limits.STATEMENT_TERMS:,} terms")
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
            return self.of(closed_form(atom))
        inner = list(map(self.of, atom.args))
        if atom.is_sequence:
            system = next(s for s in self._all() if any(x.name == atom.name for x in s))
            pairs = [*zip(system[0].parameters, inner[1:], strict=True), (_RHO, ONE * by_rho)]
            moving = (
                apply(self._partial(system, p)[atom.name], *atom.args) * slope
                for p, slope in pairs
                if slope.terms and (p != _RHO or is_about_rho(system, self._all()))
            )
            return sum(moving, ZERO)
        if not inner[0].terms:
            return ZERO
        slope, needed = _slope(atom.name, atom.args[0])
        if needed is not None:
            self._smooth(needed)
        return slope * inner[0]

    def _all(self) -> list[System]:
        return [*STANDARD, *self._systems.values()]

    def _partial(self, system: System, by: Atom) -> Mapping[str, str]:
        """The derivative of a recurrence is given by the derivative of its equations."""
        names = {s.name: f"d_{by.name.strip('_')}_{s.name}" for s in system}
        if (key := names[system[0].name]) not in self._systems:
            self._systems[key] = tuple(
                Recurrence(n, parameters=system[0].parameters) for n in names.values()
            )

            def smooth(x: Poly) -> None:
                if any(atom.variable for atom in x.all_atoms):
                    raise NoDerivative("a term of the sum or the sequence may have none")
                self._smooth(x)

            inner = Differentiator(by, self._systems, smooth).of
            derived = tuple(
                s._replace(
                    name=names[s.name], starts=tuple(map(inner, s.starts)), step=inner(s.step or N)
                )
                for s in system
            )
            del self._systems[key]  # so that it comes after those that it needs
            self._systems[key] = derived
        return names


def is_about_rho(system: System, systems: list[System]) -> bool:
    terms = (term for s in system for term in (*s.starts, s.step or N))
    names = {atom.name for term in terms for atom in term.all_atoms} - {s.name for s in system}
    others = (other for other in systems if names & {s.name for s in other})
    return bool(names & {"rho", "delta", "kbar", "z", "f"}) or any(
        is_about_rho(other, systems) for other in others
    )
