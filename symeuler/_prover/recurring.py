"""The terms of recurrences, and of any function at arguments that are known to be equal."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set
from itertools import combinations, islice
from math import prod

from symeuler._prover.goal import Goal
from symeuler._prover.scripts import Tool
from symeuler._trusted.kernel.logic import compare
from symeuler._trusted.kernel.proof_steps import Same
from symeuler._trusted.kernel.recurrences import N, Recurrence
from symeuler._trusted.kernel.terms import ONE, ROOT, ZERO, Atom, Poly, apply
from symeuler._trusted.statements.standard_recurrences import POWER

_FURTHEST = 40  # steps by which a term is traced back
_STEP_COST = 800  # of one of those, to the budget
_MOST_PAIRS = 12


def is_recurrent(atom: Atom) -> bool:
    """z and f have closed forms instead."""
    return atom.is_sequence and atom.name not in ("z", "f")


def order_of(name: str, named: Set[str], sequences: Mapping[str, Recurrence]) -> int:
    """How many earlier terms give the next, if only these of its system are known.

    A part of a linear system obeys a longer recurrence of its own, by Cayley and Hamilton.
    """
    step = sequences[name].step
    system = {
        a.name for a in step.all_atoms if is_recurrent(a) and name in _used(a.name, sequences)
    }
    return len(sequences[name].starts) * (1 if system <= named else len(system))


def _used(name: str, sequences: Mapping[str, Recurrence]) -> set[str]:
    return {atom.name for atom in sequences[name].step.all_atoms}


def trace_back(goal: Goal, atoms: Iterable[Atom]) -> bool:
    """Give each term by the earliest ones that are in play. Says whether anything was added."""
    families: dict[tuple[object, ...], list[Atom]] = {}
    for atom in filter(is_recurrent, atoms):
        index, *parameters = atom.args
        key = goal.lemmas.equations(atom.name), index - index.constant, *parameters
        families.setdefault(key, []).append(atom)
    before = len(goal.steps)
    for family in families.values():
        s, (index, *parameters) = goal.lemmas.sequences[family[0].name], family[0].args
        (starts, step), order = goal.lemmas.equations(s.name), len(s.starts)
        given = {p.name: x for p, x in zip(s.parameters, parameters, strict=True)}
        shifts, base = [int(atom.args[0].constant) for atom in family], index - index.constant
        lowest = min(shifts) if base.atoms else s.first
        if not base.atoms:
            goal.use(starts, 1, n=Poly.of(s.first), **given)
        between = range(lowest, max(shifts) - order + 1)
        for shift in between if not between[_FURTHEST:] else ():
            goal.algebra.budget.spend(_STEP_COST)
            goal.use(step, 1, n=base + shift, **given)
        for atom in family if s.name == POWER and base.atoms else ():
            for lemma in goal.lemmas.tools(Tool.POWER_FACTS) if goal.first_time(atom.args) else ():
                goal.use(lemma, 1, n=atom.args[0], x=parameters[0])
    return len(goal.steps) > before


def _same(goal: Goal, a: Atom, b: Atom) -> bool:
    pairs = zip(a.args, b.args, strict=True)
    if not all(goal.show(compare(x, "==", y), 1) for x, y in pairs):
        return False
    goal.record([Same(a, b)])
    return True


def at_known_values(goal: Goal, atoms: Iterable[Atom]) -> bool:
    """Put in each variable that an equation gives, as k = 0 does. Says whether there was one."""
    values: dict[Atom, Poly] = {}
    for fact in (fact for fact in goal.context.facts if fact.relation == "=="):
        poly = fact.poly.substituted(values)
        for atom in (a for a in sorted(poly.atoms) if a.variable or a.name == "kbar"):
            slope = poly.terms.get((atom,), 0)
            value = Poly.of(atom) - poly * slope
            if (
                abs(slope) == 1
                and not any(x == atom or x.args for x in value.all_atoms)
                and (value.is_integer() or not atom.integer)
            ):
                values = {a: x.substituted({atom: value}) for a, x in values.items()} | {
                    atom: value
                }
                break
    found = False
    for atom in (a for a in atoms if values and a.args and a.name != ROOT):
        [other] = apply(atom.name, *(arg.substituted(values) for arg in atom.args)).atoms
        if other != atom and goal.first_time((atom, other)):
            found |= _same(goal, atom, other)
    return found


def with_equal_arguments(goal: Goal, atoms: Iterable[Atom]) -> bool:
    """Of two values of one function. Sines and cosines are expanded instead."""
    own = [a for a in atoms if a.args and a.name not in ("sin", "cos", "z", "f", ROOT)]
    pairs = (
        (a, b)
        for a, b in combinations(own, 2)
        if a.name == b.name
        and all((x - y).atoms or x == y for x, y in zip(a.args, b.args, strict=True))
        and goal.samples
        and not goal.is_doubtful(compare(Poly.of(a), "==", Poly.of(b)))
    )
    fresh = (pair for pair in islice(pairs, _MOST_PAIRS) if goal.first_time(pair))
    return sum(_same(goal, *pair) for pair in fresh) > 0


def stepped(goal: Goal, poly: Poly) -> Poly:
    """With S(n + 1) − S(n) as the step of S gives it, wherever the term has both."""
    values = {}
    for atom in filter(is_recurrent, poly.atoms):
        s, (index, *parameters) = goal.lemmas.sequences[atom.name], atom.args
        if len(s.starts) == 1 and apply(s.name, index - 1, *parameters).atoms < poly.atoms:
            given = zip((*N.atoms, *s.parameters), (index - 1, *parameters), strict=True)
            values[atom] = s.step.substituted(dict(given))
    terms = (
        prod((values.get(a, Poly.of(a)) for a in m), start=ONE * c) for m, c in poly.terms.items()
    )
    return sum(terms, ZERO)
