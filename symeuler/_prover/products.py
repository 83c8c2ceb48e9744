"""An inequality by factoring: into sines and cosines, whose signs follow from their angles."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from math import prod

from symeuler._algebra.forms.factoring import Factorer, with_double_angles
from symeuler._algebra.forms.shrinking import GIVING_UP, TooLarge
from symeuler._prover.goal import Goal
from symeuler._prover.scripts import Tool
from symeuler._trusted import exact
from symeuler._trusted.exact import Real, rational, real, symbol, total
from symeuler._trusted.kernel.axioms import cos, inv, sin, size, sqrt
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.terms import DELTA, ONE, PI, RHO, Atom, Poly
from symeuler._trusted.statements.standard_recurrences import closed_form

[_RHO] = RHO.atoms
_SPEED = sqrt(1 + RHO * RHO)
_OPERATIONS: dict[str, Callable[..., Poly]] = {
    real.ADD: Poly.__add__,
    real.SUBTRACT: Poly.__sub__,
    real.MULTIPLY: Poly.__mul__,
    real.NEGATE: Poly.__neg__,
    real.COS: cos,
    real.SIN: sin,
}


class _Translation:
    """To numbers with symbols, in which all that depends on ρ is in terms of δ, and back."""

    def __init__(self, side: int, in_delta: bool) -> None:
        self._side, self._in_delta, self._symbols = side, in_delta, dict[str, Poly]()

    def _symbol(self, poly: Poly) -> Real:
        names = {x: name for name, x in self._symbols.items()}
        self._symbols.setdefault(name := names.get(poly, f"s{len(names)}"), poly)
        return symbol(name)

    def _angle(self, angle: Poly) -> Real:
        parts = ((Poly({m: 1}), rational(c)) for m, c in angle.terms.items())
        return total(
            c * (exact.PI if x == PI else 1 if x == ONE else self._symbol(x)) for x, c in parts
        )

    def _atom(self, atom: Atom) -> Real:
        itself = Poly.of(atom)
        if atom.name in ("z", "f"):
            return self.number(closed_form(atom.name, atom.args[0], DELTA))
        if atom.name in ("sin", "cos"):
            return getattr(exact, atom.name)(self._angle(atom.args[0]))  # type: ignore[no-any-return]
        if self._in_delta and (itself == size(RHO) or (itself == RHO and self._side)):
            return self.number(cos(DELTA) * inv(sin(DELTA)) * (self._side if itself == RHO else 1))
        if self._in_delta and itself in (_SPEED, inv(1 + RHO * RHO)):
            return self.number(sin(DELTA)) ** (-1 if itself == _SPEED else 2)
        if atom.name == "inv":
            return 1 / self.number(atom.args[0])
        heights = [a for a in atom.args[0].atoms if a.name == "z"] if atom.name == "sqrt" else []
        if heights and atom.args[0] == 1 - Poly({(heights[0], heights[0]): 1}):
            return self.number(sin(2 * heights[0].args[0] * DELTA))
        return self._symbol(itself)

    def number(self, poly: Poly) -> Real:
        def factors(monomial: tuple[Atom, ...]) -> list[Atom]:
            pairs, odd = divmod(monomial.count(_RHO), 2)
            return [
                *(a for a in monomial if a != _RHO),
                *[_RHO] * odd,
                *[min(size(RHO).atoms)] * 2 * pairs,
            ]

        return total(
            prod(map(self._atom, factors(m) if self._in_delta else m), start=rational(c))
            for m, c in poly.terms.items()
        )

    def term(self, x: Real) -> Poly:
        if x.is_symbol:
            return self._symbols[x.data]
        if x.op in (real.RATIONAL, real.PI_MULTIPLE):
            return (ONE if x.op == real.RATIONAL else PI) * x.fraction
        if x.op == real.POWER and x.denominator == 1 and x.numerator > 0:
            return prod([self.term(x.args[0])] * x.numerator, start=ONE)
        if x.op not in _OPERATIONS:
            raise TooLarge
        return _OPERATIONS[x.op](*map(self.term, x.args))


def factors_of_term(poly: Poly, side: int, in_delta: bool) -> list[tuple[Poly, int]]:
    """With their powers, up to a constant. `side` is the sign of ρ, if that is known."""
    translation, ring = _Translation(side, in_delta), Factorer()
    with suppress(*GIVING_UP, ZeroDivisionError):
        x = translation.number(poly)
        powers = with_double_angles(ring.factored(x)).powers
        if all(n.denominator == 1 for n in powers.values()):
            return [(translation.term(ring.value(base)), int(n)) for base, n in powers.items()]
    return []


def wave_sign(goal: Goal, atom: Atom) -> bool:
    """From the half-turn in which its angle lies."""
    names = {a.name for a in atom.args[0].all_atoms}
    for axiom in ("right-angle", *["delta", "kbar"] * ("delta" in names)):
        goal.use(axiom)
    return goal.use(Tool.SINE_RANGE if atom.name == "sin" else Tool.COSINE_RANGE, 2, x=atom.args[0])


def _sign(goal: Goal, x: Poly, show: Callable[[Goal, Literal], bool]) -> Literal | None:
    """The strongest that is proved, of those that the samples allow."""
    candidates = [compare(x, relation, 0) for relation in (">", "<", ">=", "<=")]
    atom = min(x.atoms)
    if (
        x == Poly.of(atom)
        and atom.name in ("sin", "cos")
        and not any(map(goal.context.is_true, candidates[:2]))
    ):
        wave_sign(goal, atom)
    if known := next(filter(goal.context.is_true, candidates), None):
        return known
    likely = (c for c in candidates if all(s.meets(c) for s in goal.samples))
    return next((c for c in likely if show(goal, c)), None)


def by_factors(
    goal: Goal, literal: Literal, unfold: Callable[..., None], show: Callable[[Goal, Literal], bool]
) -> bool:
    """`unfold` gives the goal what some terms are, and `show` proves the sign of a factor."""
    if literal.relation not in (">", ">="):
        return False
    names = {atom.name for atom in literal.poly.all_atoms}
    in_delta = bool(names & {"z", "f", "delta"})
    side = next(
        (s for s in (1, -1) if "rho" in names and goal.show(compare(RHO * s, ">", 0), 1)), 0
    )
    factors = [(x, n) for x, n in factors_of_term(literal.poly, side, in_delta) if x.atoms]
    if not factors or (len(factors) == 1 and factors[0][1] == 1 and len(factors[0][0].terms) > 1):
        return False
    above, below, root = list[Literal](), list[Literal](), ONE
    for x, n in factors:
        if n > 0 and n % 2 == 0 and literal.relation == ">=":
            root *= prod([x] * (n // 2), start=ONE)
            continue
        unequal = compare(x, "!=", 0)
        if (fact := _sign(goal, x, show)) is not None:
            (above if n > 0 else below).extend([fact] * abs(n))
        elif n % 2 == 0 and goal.show(unequal, 1):
            (above if n > 0 else below).extend([unequal] * (abs(n) // 2))
        else:
            return False
    unfold(literal.poly, *(x for x, _ in factors))
    return goal.show_by_product(literal, below, above, root)
