"""This module proves an inequality by factoring its term, and finding the sign of each factor.

The factors are often sines and cosines, whose signs follow from their angles. For example,
cos x − cos y ≥ 0 becomes 2·sin((y + x)/2)·sin((y − x)/2) ≥ 0. The factoring is only a proposal: the
kernel multiplies the factors out again.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from math import prod

from symeuler._algebra.forms.factoring import Factorer, with_double_angles
from symeuler._algebra.forms.shrinking import GIVING_UP, TooLarge
from symeuler._prover.goal import Goal
from symeuler._prover.scripts import Tool
from symeuler._trusted import exact
from symeuler._trusted.exact import Real, rational, real, symbol
from symeuler._trusted.kernel.axioms import cos, inv, sin, size, sqrt
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.terms import DELTA, ONE, PI, RHO, Atom, Poly
from symeuler._trusted.statements.standard_recurrences import closed_form, is_z_or_f

[_RHO_ATOM] = RHO.atoms
_ABS_RHO = size(RHO)
_ABS_RHO_ATOM = min(_ABS_RHO.atoms)
_COSECANT = sqrt(1 + RHO * RHO)  # of δ, since |ρ| = cot δ
_SINE_SQUARED = inv(1 + RHO * RHO)  # of δ
_OPERATIONS: dict[str, Callable[..., Poly]] = {
    real.ADD: Poly.__add__,
    real.SUBTRACT: Poly.__sub__,
    real.MULTIPLY: Poly.__mul__,
    real.NEGATE: Poly.__neg__,
    real.COS: cos,
    real.SIN: sin,
}


class _Translation:
    """This translates the kernel's terms to exact numbers with symbols, and back."""

    def __init__(self, rho_sign: int, in_delta: bool) -> None:
        """`rho_sign` is 0 if it is not known. `in_delta` puts what depends on ρ in terms of δ."""
        self._rho_sign = rho_sign
        self._in_delta = in_delta
        self._names: dict[Poly, str] = {}
        self._terms: dict[str, Poly] = {}

    def number(self, poly: Poly) -> Real:
        """Return the term as a number."""
        result = exact.ZERO
        for monomial, coefficient in poly.terms.items():
            if self._in_delta:
                monomial = _with_abs_rho(monomial)
            result += prod(map(self._atom, monomial), start=rational(coefficient))
        return result

    def term(self, x: Real) -> Poly:
        """Return a number as a term, or raise TooLarge if it is not a polynomial in waves."""
        if x.is_symbol:
            return self._terms[x.name]
        if x.is_rational:
            return ONE * x.fraction
        if x.is_pi_multiple:
            return PI * x.fraction
        if x.is_integer_power and x.numerator > 0:
            return _power(self.term(x.args[0]), x.numerator)
        operation = x.entry_in(_OPERATIONS)
        if operation is None:
            raise TooLarge
        return operation(*map(self.term, x.args))

    def _symbol(self, poly: Poly) -> Real:
        """Return the symbol that stands for a term which is not looked into."""
        if poly not in self._names:
            name = f"s{len(self._names)}"
            self._names[poly] = name
            self._terms[name] = poly
        return symbol(self._names[poly])

    def _angle(self, angle: Poly) -> Real:
        """Return an angle as a number that is linear in π and in symbols."""
        result = exact.ZERO
        for monomial, coefficient in angle.terms.items():
            part = Poly({monomial: 1})
            if part == ONE:
                result += rational(coefficient)
            elif part == PI:
                result += rational(coefficient) * exact.PI
            else:
                result += rational(coefficient) * self._symbol(part)
        return result

    def _atom(self, atom: Atom) -> Real:
        """Return an atom as a number. One that is not understood becomes a symbol."""
        if is_z_or_f(atom):
            return self.number(closed_form(atom.name, atom.args[0], DELTA))
        if atom.name == "sin":
            return exact.sin(self._angle(atom.args[0]))
        if atom.name == "cos":
            return exact.cos(self._angle(atom.args[0]))
        term = Poly.of(atom)
        if self._in_delta:
            in_delta = self._function_of_rho(term)
            if in_delta is not None:
                return in_delta
        if atom.name == "inv":
            return 1 / self.number(atom.args[0])
        k = _index_of_radius(atom)
        if k is not None:
            return self.number(sin(2 * k * DELTA))
        return self._symbol(term)

    def _function_of_rho(self, term: Poly) -> Real | None:
        """Return the term in sines and cosines of δ, if it is one of the usual functions of ρ."""
        if term == _ABS_RHO:
            return self.number(cos(DELTA) * inv(sin(DELTA)))
        if term == RHO and self._rho_sign != 0:
            return self.number(cos(DELTA) * inv(sin(DELTA)) * self._rho_sign)
        if term == _COSECANT:
            return self.number(sin(DELTA)) ** -1
        if term == _SINE_SQUARED:
            return self.number(sin(DELTA)) ** 2
        return None


def _with_abs_rho(monomial: tuple[Atom, ...]) -> tuple[Atom, ...]:
    """Return the monomial with |ρ|² for each ρ², which needs no sign of ρ."""
    atoms = [atom for atom in monomial if atom != _RHO_ATOM]
    power = monomial.count(_RHO_ATOM)
    if power % 2 == 1:
        atoms.append(_RHO_ATOM)
        power -= 1
    return tuple(atoms + [_ABS_RHO_ATOM] * power)


def _index_of_radius(atom: Atom) -> Poly | None:
    """Return k if the atom is √(1 − z(k)²), the radius of the circle at the height z(k)."""
    if atom.name != "sqrt":
        return None
    [radicand] = atom.args
    for height in radicand.atoms:
        if (
            height.is_sequence
            and height.name == "z"
            and radicand == 1 - Poly({(height, height): 1})
        ):
            return height.args[0]
    return None


def _power(base: Poly, exponent: int) -> Poly:
    return prod([base] * exponent, start=ONE)


def _factors(poly: Poly, rho_sign: int, in_delta: bool) -> list[tuple[Poly, int]]:
    """Return the factors that are not constant, with their powers, or none if that fails."""
    translation = _Translation(rho_sign, in_delta)
    ring = Factorer()
    with suppress(*GIVING_UP, ZeroDivisionError):
        powers = with_double_angles(ring.factored(translation.number(poly))).powers
        if all(power.denominator == 1 for power in powers.values()):
            factors = []
            for base, power in powers.items():
                factor = translation.term(ring.value(base))
                if factor.atoms:
                    factors.append((factor, int(power)))
            return factors
    return []


def wave_sign(goal: Goal, atom: Atom) -> bool:
    """Try to give the goal the sign of a sine or a cosine, from the half-turn of its angle."""
    [angle] = atom.args
    goal.use("right-angle")
    if any(inner.name == "delta" for inner in angle.all_atoms):
        goal.use("delta")
        goal.use("kbar")
    if atom.name == "sin":
        return goal.use(Tool.SINE_RANGE, 2, x=angle)
    return goal.use(Tool.COSINE_RANGE, 2, x=angle)


def _proved_sign(goal: Goal, x: Poly, show: Callable[[Goal, Literal], bool]) -> Literal | None:
    """Return the strongest sign of x that is proved, of those that the samples allow."""
    strict = [compare(x, ">", 0), compare(x, "<", 0)]
    candidates = [*strict, compare(x, ">=", 0), compare(x, "<=", 0)]
    atom = min(x.atoms)
    is_wave = atom.name in ("sin", "cos") and x == Poly.of(atom)
    if is_wave and not any(goal.context.is_true(literal) for literal in strict):
        wave_sign(goal, atom)
    for literal in candidates:
        if goal.context.is_true(literal):
            return literal
    for literal in candidates:
        is_likely = all(sample.meets(literal) for sample in goal.samples)
        if is_likely and show(goal, literal):
            return literal
    return None


def _sign_of_rho(goal: Goal) -> int:
    """Return the sign of ρ if it is easily proved, and otherwise 0."""
    for side in (1, -1):
        if goal.show(compare(RHO * side, ">", 0), 1):
            return side
    return 0


def _is_progress(factors: list[tuple[Poly, int]]) -> bool:
    """Say whether the factors are simpler than their product, which a lone sum is not."""
    if len(factors) != 1:
        return len(factors) > 1
    [(factor, power)] = factors
    return power != 1 or len(factor.terms) == 1


def by_factors(
    goal: Goal, literal: Literal, unfold: Callable[..., None], show: Callable[[Goal, Literal], bool]
) -> bool:
    """Try to prove an inequality from the signs of its factors.

    `unfold` gives the goal the definitions of some terms, and `show` proves the sign of a factor.
    """
    if literal.relation not in (">", ">="):
        return False
    names = {atom.name for atom in literal.poly.all_atoms}
    rho_sign = 0
    if "rho" in names:
        rho_sign = _sign_of_rho(goal)
    in_delta = "delta" in names or any(map(is_z_or_f, literal.poly.all_atoms))
    factors = _factors(literal.poly, rho_sign, in_delta)
    if not _is_progress(factors):
        return False
    above: list[Literal] = []  # the signs of the numerator's factors
    below: list[Literal] = []  # and of the denominator's
    root = ONE  # its square is the rest of the numerator
    for factor, power in factors:
        is_even = power % 2 == 0
        if power > 0 and is_even and literal.relation == ">=":
            root *= _power(factor, power // 2)
            continue
        factor_sign = _proved_sign(goal, factor, show)
        not_zero = compare(factor, "!=", 0)
        if factor_sign is not None:
            facts = [factor_sign] * abs(power)
        elif is_even and goal.show(not_zero, 1):
            facts = [not_zero] * (abs(power) // 2)  # each stands for the factor's square
        else:
            return False
        if power > 0:
            above += facts
        else:
            below += facts
    unfold(literal.poly, *(factor for factor, _ in factors))
    return goal.show_by_product(literal, below, above, root)
