"""What an order between angles says of their cosines, sines and cotangents, and their estimates."""

from __future__ import annotations

from contextlib import suppress
from fractions import Fraction
from itertools import combinations

from symeuler._prover.goal import Goal
from symeuler._prover.scripts import Tool
from symeuler._trusted.errors import Undecided
from symeuler._trusted.kernel.axioms import cos, inv, sin, size, sqrt
from symeuler._trusted.kernel.evaluation import Undefined
from symeuler._trusted.kernel.logic import Literal, Statement, compare
from symeuler._trusted.kernel.points import Point
from symeuler._trusted.kernel.proof_steps import Value
from symeuler._trusted.kernel.terms import DELTA, KBAR, PI, RHO, ZERO, Atom, Poly
from symeuler._trusted.statements.standard_recurrences import (
    closed_form,
    is_given_by_rho,
    is_z_or_f,
    may_depend_on_rho,
)

_RIGHT = PI * Fraction(1, 2)
_ANGLES = ("delta", "acos")
_MOST_WAVES = 4


def is_constant(poly: Poly) -> bool:
    return not any(a.variable or may_depend_on_rho(a) for a in poly.all_atoms)


def has_constants(statement: Statement) -> bool:
    """Whose numerical values could help: a bound on an angle, or a constant such as cos 1."""
    for x in statement.literals():
        names = {atom.name for atom in x.poly.atoms}
        if names & {*_ANGLES} or (names == {"kbar"} and abs(x.poly.constant) > 1):
            return True
    constants = (a for a in statement.atoms() if a.args and is_constant(Poly.of(a)))
    return any(a.name not in ("sin", "cos") or quarter_turns(a.args[0]) is None for a in constants)


def quarter_turns(angle: Poly) -> int | None:
    count = 2 * Fraction(angle.terms.get(tuple(PI.atoms), 0))
    return count.numerator if angle == _RIGHT * count.numerator and count.denominator == 1 else None


def cotangent_of(angle: Poly) -> Poly | None:
    """Of δ, and of the arc cosine by which an arc tangent is defined."""
    if angle == DELTA:
        return size(RHO)
    for atom in (a for a in angle.atoms if a.name == "acos" and angle == Poly.of(a)):
        for scale in (a for a in atom.args[0].atoms if a.name == "inv"):
            x = _without(scale, atom.args[0])
            if x * inv(sqrt(1 + x * x)) == atom.args[0]:
                return x
    return None


def _without(atom: Atom, poly: Poly) -> Poly:
    return Poly(
        {m[: m.index(atom)] + m[m.index(atom) + 1 :]: c for m, c in poly.terms.items() if atom in m}
    )


def _is_about_angles(poly: Poly) -> bool:
    return all(a.variable or a.name in ("pi", "kbar", *_ANGLES) for a in poly.atoms)


def _bound_delta(goal: Goal, fact: Literal) -> None:
    """From a bound on k̄."""
    if fact.relation != "!=" and len(fact.poly.terms.keys() - {()}) == 1:
        slope, bound = fact.poly.terms.get(tuple(KBAR.atoms)), Poly.of(fact.poly.constant)
        if slope == 1 and bound.constant < -1:
            goal.use(Tool.KBAR_AT_LEAST, n=-bound)
        if slope == -1 or (slope and fact.relation == "=="):
            goal.use(Tool.KBAR_AT_MOST, n=-bound * slope)


def _tight_values(goal: Goal, angle: Poly) -> None:
    """A constant that bounds ρ may be the very cotangent of this constant angle."""
    for fact in list(goal.context.facts):
        for unknown in (RHO, size(RHO)):
            slope = fact.poly.terms.get(tuple(unknown.atoms))
            if slope and is_constant(rest := unknown - fact.poly * (1 / Fraction(slope))):
                guesses = (compare(cos(angle), "==", rest * sin(angle) * side) for side in (1, -1))
                with suppress(Undefined, Undecided):
                    goal.record(map(Value, filter(Point({}).holds, guesses)))


def _compare_angles(goal: Goal, fact: Literal) -> None:
    terms = fact.poly.terms
    leads = [m[0] for m in terms if len(m) == 1 and m[0].name in _ANGLES]
    if not leads or fact.relation == "!=":
        return
    lead = min(leads)
    slope, own = Fraction(terms[lead,]), Poly.of(lead)
    other = own - fact.poly * (1 / slope)
    ends = (ZERO, _RIGHT) if own == DELTA else (ZERO, PI)
    cotangent = cotangent_of(own)
    is_its_range = other == ends[slope < 0] and (cotangent is not None or fact.relation == ">=")
    if lead in other.atoms or is_its_range:
        return
    if goal.may_evaluate and is_constant(other):
        _tight_values(goal, other)
    if fact.relation == "==":
        goal.use("same-angle", x=own, y=other)
        return
    low, high = (other, own) if slope > 0 else (own, other)
    goal.use(Tool.COSINE_ORDER, 2, x=low, y=high)
    if cotangent is not None:
        goal.use(Tool.SINE_ORDER, 2, x=low, y=high)
        goal.use(Tool.COTANGENT_ORDER, 2, x=low, y=high, p=cotangent)


def relate(goal: Goal) -> bool:
    """For each new fact about angles. Says whether anything was added."""
    before = len(goal.steps)
    for rule in (_bound_delta, _compare_angles):
        for fact in [fact for fact in goal.context.facts if _is_about_angles(fact.poly)]:
            if (
                fact.poly.atoms - PI.atoms
                and not goal.context.contradictory
                and goal.first_time((rule, fact))
            ):
                names = {atom.name for atom in fact.poly.atoms}
                if len(fact.poly.atoms - PI.atoms) == 1 or "acos" in names or "delta" in names:
                    goal.use("right-angle")
                    if names & {"delta", "kbar"}:
                        goal.use("delta")
                    rule(goal, fact)
    return len(goal.steps) > before


def wave_angles(poly: Poly) -> list[Poly]:
    """Those of its sines and cosines, with z and f in their closed forms."""
    forms = (
        closed_form(a.name, a.args[0], DELTA) if is_z_or_f(a) else Poly.of(a)
        for a in sorted(poly.all_atoms)
    )
    waves = (a for form in forms for a in sorted(form.atoms) if a.name in ("sin", "cos"))
    return list(dict.fromkeys(a.args[0] for a in waves))


def has_a_bare_angle(poly: Poly) -> bool:
    """Outside any function, so that algebra on sines and cosines will not do."""
    inner = frozenset[Atom]().union(*(angle.atoms for angle in wave_angles(poly)))
    tops = poly.atoms.union(*(a.args[0].atoms for a in poly.atoms if a.name in ("abs", "inv")))
    return any(a.name in ("pi", "kbar", *_ANGLES) or a in inner for a in tops)


def bound_waves(goal: Goal, poly: Poly) -> None:
    for angle in wave_angles(poly)[:_MOST_WAVES]:
        goal.use(Tool.WAVE_BOUNDS, x=angle)


def estimate(goal: Goal, poly: Poly) -> None:
    """sin x < x < tan x, for the angles in the term, and bounds on π."""
    names, angles = {atom.name for atom in poly.all_atoms}, wave_angles(poly)[:_MOST_WAVES]
    if names & {"pi", "kbar"}:
        goal.use(Tool.PI_ROUGHLY)
    if PI.atoms <= poly.atoms:
        goal.use("pi-bounds")
    if any(map(is_given_by_rho, poly.all_atoms)):
        goal.use("delta")
        goal.use(Tool.DELTA_ESTIMATES)
        if "kbar" in names:
            goal.use("kbar")
    arcs = [Poly.of(a) for a in sorted(poly.atoms) if a.name == "acos"]
    for atom in (min(arc.atoms) for arc in arcs):
        goal.use(Tool.ARC_SIDE, 2, x=atom.args[0])
    for angle in angles if any(len(m) > 1 for m in poly.terms) else ():
        goal.use(Tool.COSINE_ABOVE, x=angle)
    for angle in [*angles, *(_RIGHT - arc for arc in arcs), *arcs]:
        for x in (x for x in (angle, -angle) if x != DELTA):
            if goal.use("sine-below", 2, x=x):
                goal.use("tangent-above", 2, x=x)


def lipschitz(goal: Goal, poly: Poly) -> None:
    arcs = (_RIGHT - Poly.of(a) for a in sorted(poly.atoms) if a.name == "acos")
    angles = [*wave_angles(poly)[:_MOST_WAVES], *arcs]
    if any(DELTA.atoms <= angle.atoms for angle in angles):
        goal.use("delta")
    for x, y in combinations(angles if len(angles) > 1 else [*angles, ZERO], 2):
        if not goal.use(Tool.LIPSCHITZ, 2, x=x, y=y):
            goal.use(Tool.LIPSCHITZ, 2, x=y, y=x)
