"""What each atom of a statement is: instances of the axioms and lemmas that define it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import reduce
from math import gcd, lcm

from symeuler._prover.angle_facts import cotangent_of, is_constant, wave_angles
from symeuler._prover.goal import Goal
from symeuler._prover.recurring import at_known_values, trace_back, with_equal_arguments
from symeuler._prover.scripts import Tool
from symeuler._prover.sign_certificates import direction
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact.digits import fixed_point
from symeuler._trusted.exact.elementary import integer_root
from symeuler._trusted.kernel.axioms import acos, cos
from symeuler._trusted.kernel.evaluation import Undefined
from symeuler._trusted.kernel.logic import Clause, Literal, compare
from symeuler._trusted.kernel.points import Point
from symeuler._trusted.kernel.proof_steps import Value
from symeuler._trusted.kernel.terms import DELTA, ONE, PI, RHO, ROOT, ZERO, Atom, Monomial, Poly
from symeuler._trusted.statements.standard_recurrences import is_given_by_rho, is_z_or_f

[_DELTA], [_PI] = DELTA.atoms, PI.atoms
_HALF = Fraction(1, 2)
_MOST_ANGLES, _ROUNDS = 14, 4
_CLOSED_FORMS = {"z": Tool.Z_CLOSED_FORM, "f": Tool.F_CLOSED_FORM}


def _atoms(polys: Iterable[Poly]) -> list[Atom]:
    """Inner atoms come before those that hold them."""
    return sorted(frozenset[Atom]().union(*(p.all_atoms for p in polys)), key=lambda a: (len(a), a))


def _multiple_of(unit: Atom, angle: Poly) -> Poly | None:
    """The whole n with angle = n·unit, if there is one."""
    if not all(unit in m for m in angle.terms):
        return None
    index = Poly({m[: m.index(unit)] + m[m.index(unit) + 1 :]: c for m, c in angle.terms.items()})
    return index if index.is_integer() else None


def _first_unit(monomial: Monomial, q: Fraction | int) -> Fraction:
    """π/2 and k·π have known sines, so angles are broken down as far as those."""
    if monomial == (_PI,):
        return _HALF
    return Fraction(1 if _multiple_of(_PI, Poly({monomial: 1})) else q)


class Unfolder:
    """Adds to a goal the definitions of the atoms in it."""

    def __init__(self, goal: Goal) -> None:
        self.goal = goal

    def _known_atoms(self, *more: Poly) -> list[Atom]:
        return _atoms([*more, *(fact.poly for fact in self.goal.context.facts)])

    def unfold(self, *polys: Poly) -> None:
        goal = self.goal
        for _ in range(_ROUNDS):
            is_new = at_known_values(goal, self._known_atoms(*polys))
            if not (trace_back(goal, self._known_atoms(*polys)) or is_new):
                break
        atoms = self._known_atoms(*polys)
        if any(map(is_given_by_rho, atoms)):
            goal.use(Tool.ABOUT_DELTA)
            if any(a.name == "kbar" or is_z_or_f(a) for a in atoms):
                goal.use(Tool.ABOUT_KBAR)
            if any(_DELTA in p.atoms or _PI in p.atoms for p in polys):
                goal.use("delta")
                goal.use("kbar")
        for atom in atoms:
            if is_z_or_f(atom):
                goal.use(_CLOSED_FORMS[atom.name], k=atom.args[0])
        self.angles(*polys)
        for atom in self._known_atoms(*polys):
            if atom not in goal.done and self._define(atom):
                goal.done.add(atom)
        self.angles(*polys)

    def angles(self, *polys: Poly) -> None:
        """Express every sine and cosine by those of a few basic angles."""
        waves = [atom.args[0] for atom in self._known_atoms(*polys) if atom.name in ("cos", "sin")]
        units: dict[Monomial, Fraction] = {}
        for angle in waves:
            for monomial, q in angle.terms.items():
                old = units.get(monomial, _first_unit(monomial, q))
                units[monomial] = Fraction(
                    gcd(old.numerator, q.numerator), lcm(old.denominator, q.denominator)
                )
        if (_PI,) in units or ZERO in waves:
            self.goal.use("right-angle")
            waves.append(PI * _HALF)
            units.setdefault((_PI,), _HALF)
        for angle in waves:
            self._expand(angle, units)

    def _expand(self, angle: Poly, units: dict[Monomial, Fraction]) -> None:
        goal, terms = self.goal, sorted(angle.terms.items())
        goal.algebra.budget.spend(30)
        if not terms:
            return
        monomial, q = terms[-1]
        count = q / units[monomial]
        if len(terms) == 1 and count == 1:
            goal.use("pythagoras", x=angle)
            if monomial == (_PI,) and q != _HALF and goal.first_time(("exact", angle)):
                goal.use(Tool.EXACT_VALUES, x=angle)
            if (half_turns := _multiple_of(_PI, angle)) is not None:
                goal.use(Tool.HALF_TURNS, n=half_turns)
        elif goal.first_time(("expanded", angle)):
            if len(terms) == 1 and count < 0:
                goal.use("parity", x=-angle)
                self._expand(-angle, units)
                return
            part = Poly({monomial: q if len(terms) > 1 else count // 2 * units[monomial]})
            goal.use("addition", x=part, y=angle - part)
            self._expand(part, units)
            self._expand(angle - part, units)

    def _define(self, atom: Atom) -> bool:
        goal, name, itself = self.goal, atom.name, Poly.of(atom)
        if name == "pi":
            goal.use("right-angle")
        if goal.may_evaluate and is_constant(itself):
            self._evaluate(itself)
        if name in ("abs", "cbrt", "floor", "sign", "exp"):
            return goal.use(name, x=atom.args[0])
        if name == "sqrt":
            goal.use(Tool.ROOT_POSITIVE, 2, x=atom.args[0])
        if name == "acos" and (cotangent := cotangent_of(itself)) is not None:
            goal.use(Tool.ARC_COTANGENT, x=cotangent)
        elif name == "acos" and goal.use(name, 2, x=atom.args[0]):
            return goal.use(Tool.ARC_SINE, x=atom.args[0]) or True
        if name in ("sqrt", "acos"):
            return goal.use(name, 2, x=atom.args[0])
        if name == "inv":
            if not goal.use(name, 2, x=atom.args[0]):
                return False
            if goal.show(compare(atom.args[0], ">", 0), 2):
                goal.use(Tool.INVERSE_POSITIVE, x=atom.args[0])
        return True

    def _evaluate(self, constant: Poly) -> None:
        """Bounds for a constant such as pi or cos(pi/5), and its square if that is rational."""
        try:
            value = Point({}).value(constant)
            if value.is_rational:
                facts = [compare(constant, "==", Poly.of(value.fraction))]
            else:
                near, unit = Fraction(fixed_point(value, 24), 2**24), Fraction(3, 2**24)
                facts = [
                    compare(constant, ">", Poly.of(near - unit)),
                    compare(constant, "<", Poly.of(near + unit)),
                ]
                square = (near * near).limit_denominator(64)
                facts.append(compare(constant * constant, "==", Poly.of(square)))
            [atom] = constant.atoms
            if atom.name == ROOT:
                horner = reduce(lambda p, c: p * constant + c, atom.args[:0:-1])
                facts.append(compare(horner, "==", 0))
            self.goal.record(Value(fact) for fact in facts if Point({}).holds(fact))
        except (Undefined, Undecided):
            pass

    def decide_constants(self, goals: Iterable[Clause], point: Point) -> bool:
        """Prove goals without variables, each by a literal that is true at the point."""
        try:
            true = [next(filter(point.holds, sorted(goal, key=repr)), None) for goal in goals]
        except Undefined:
            return False
        self.goal.record(Value(literal) for literal in true if literal)
        return None not in true

    def identify(self, *polys: Poly) -> None:
        """Find simpler names for roots, absolute values, inverse cosines and angles."""
        with_equal_arguments(self.goal, self._known_atoms(*polys))
        for atom in self._known_atoms(*polys):
            if ("identified", atom) in self.goal.done:
                continue
            if (
                (atom.name in ("sqrt", "abs") and self._identify_root(atom))
                or (atom.name == "acos" and self._identify_acos(atom, polys))
                or (atom.name == "chebyshevt" and self._identify_chebyshev(atom, polys))
                or (atom.name == "chebyshevu" and self._identify_chebyshev(atom, polys))
                or (atom.name == "cos" and self._identify_angle(atom.args[0]))
            ):
                self.goal.done.add(("identified", atom))
                self.unfold(*polys)

    def _identify_root(self, atom: Atom) -> bool:
        goal, inner = self.goal, atom.args[0]
        if atom.name == "abs":
            for side in (1, -1):
                if goal.use(Tool.ABS_IS, 1 if inner == RHO else 2, x=inner, y=inner * side):
                    return True
            if inner == RHO:
                return False
        square = inner * inner if atom.name == "abs" else inner
        tool = Tool.ABS_IS if atom.name == "abs" else Tool.ROOT_IS
        ideal, signs = goal.algebra.around(goal.context.facts, square)
        radicand = ideal.normal(square)
        if not radicand:
            return goal.use(tool, x=inner, y=ZERO)
        usable = [
            f
            for f in signs
            if f.relation != "!=" and len(f.poly.terms) == 1 and atom not in f.poly.all_atoms
        ]
        for layer in goal.algebra.products(ideal, usable, 2):
            for factors, terms in layer:
                found = ideal.reduce(ideal.times(terms, terms))
                if found and direction(found) == direction(radicand):
                    ratio = Fraction(radicand[max(radicand)]) / found[max(found)]
                    top, bottom = (
                        integer_root(ratio.numerator, 2),
                        integer_root(ratio.denominator, 2),
                    )
                    if top and bottom:
                        root = Poly.of(Fraction(top, bottom))
                        for fact in factors:
                            root *= fact.poly
                        return goal.use(tool, 2, x=inner, y=root)
        return False

    def _angles_with(self, cosine: Poly, polys: Iterable[Poly]) -> Iterator[Poly]:
        """Angles that are in play, and are proved to have this cosine."""
        goal, names = self.goal, {atom.name for atom in self._known_atoms(cosine, *polys)}
        angles = [angle for poly in (cosine, *polys) for angle in wave_angles(poly)]
        if names & {"rho", "delta", "kbar"}:
            angles += [DELTA * index for index in self._indices()]
        angles += [ZERO, *(PI * Fraction(1, n) for n in (2, 3, 4, 6) if is_constant(cosine))]
        arcs = (Poly.of(a) for poly in polys for a in sorted(poly.atoms) if a.name == "acos")
        angles += [arc for arc in arcs if cos(arc) != cosine and arc != acos(cosine)]
        others = ((start - angle) for angle in angles for start in (PI, PI * _HALF, ZERO, 2 * PI))
        for angle in dict.fromkeys([*angles, *others]):
            same = compare(cos(angle), "==", cosine)
            if not goal.is_doubtful(same) and (
                goal.samples or angle in angles or is_constant(cosine)
            ):
                self.unfold(cos(angle))
                if goal.show(same, 1):
                    yield angle

    def _identify_acos(self, atom: Atom, polys: Iterable[Poly]) -> bool:
        for angle in self._angles_with(atom.args[0], polys):
            for axiom in ("right-angle", *["delta", "kbar"] * (_DELTA in angle.atoms)):
                self.goal.use(axiom)
            if self.goal.use(Tool.ACOS_IS, 2, x=atom.args[0], y=angle):
                return True
        return False

    def _identify_chebyshev(self, atom: Atom, polys: Iterable[Poly]) -> bool:
        n, x = atom.args
        angles = self._angles_with(x, polys)
        return bool(n.atoms) and any(self.goal.use(Tool.CHEBYSHEV, n=n, x=x, t=t) for t in angles)

    def _identify_angle(self, angle: Poly) -> bool:
        """An angle that the equations shorten, as k·δ is when k = 0."""
        goal = self.goal
        if len(angle.terms) != 1 or (
            len(next(iter(angle.terms))) < 2 and not any(a.variable or a.args for a in angle.atoms)
        ):
            return False
        ideal, _ = goal.algebra.around(goal.context.facts, angle)
        shorter = ideal.unpack(ideal.normal(angle))
        if shorter == angle or any(a.args or a in (RHO.atoms) for a in shorter.atoms):
            return False
        return goal.use("same-angle", x=angle, y=shorter)

    def _indices(self) -> list[Poly]:
        """The whole n for which the sign of sin(nδ) or cos(nδ) is likely to matter."""
        found = [ONE, ONE * 2]
        for atom in self._known_atoms():
            if is_z_or_f(atom):
                i = atom.args[0]
                found += [i, i + 1, 2 * i, 2 * i + 1] if atom.name == "f" else [i, 2 * i]
        indices = [a.args[0] for a in self._known_atoms() if is_z_or_f(a)]
        found += [a + b for a in indices for b in indices] + [
            a - b for a in indices for b in indices if a.key > b.key
        ]
        waves = (
            _multiple_of(_DELTA, a.args[0]) for a in self._known_atoms() if a.name in ("cos", "sin")
        )
        found += [n for n in waves if n is not None]
        found += [i + step for i in indices for step in (1, -1) if i.atoms]
        return [n for n in dict.fromkeys(found) if n.terms][:_MOST_ANGLES]

    def signs(self) -> None:
        """The signs of sin(nδ) and cos(nδ) that follow from where n stands beside k̄."""
        goal = self.goal
        if not any(map(is_given_by_rho, self._known_atoms())):
            return
        goal.use(Tool.ABOUT_KBAR)
        for index in (
            self._indices() if goal.first_time(("signs", len(self._whole_facts()))) else ()
        ):
            goal.use(Tool.SINE_SIGN, n=index)
            goal.use(Tool.COSINE_SIGN, n=index)
        self.angles()

    def _whole_facts(self) -> list[Literal]:
        return [f for f in self.goal.context.facts if all(a.integer for a in f.poly.atoms)]
