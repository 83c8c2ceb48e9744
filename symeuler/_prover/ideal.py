"""This module reduces polynomials modulo the known equations, and certifies those that reduce to 0.

The equations are completed to a Gröbner basis by Buchberger's algorithm, with his criterion of
coprime leading monomials (Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms", chapter 2).
Each member of the basis remembers how it was made, so that the kernel can check it as an identity.

Take xy − 1 = 0 and y² − 1 = 0. Neither leading monomial divides a term of x − y. But both divide
xy², and their S-polynomial y·(xy − 1) − x·(y² − 1) is x − y, so that joins the basis:

>>> from symeuler._trusted.kernel.terms import variable
>>> x, y = variable("x"), variable("y")
>>> ideal = Ideal([compare(x * y, "==", 1), compare(y * y, "==", 1)], (), Budget(10**5))
>>> ideal.normal(x - y)
{}
>>> ideal.unpack(ideal.normal(x * y * y * y + 1)) == Poly.of(2)
True

A monomial is packed into one integer, with a field of bits for each atom's exponent. So adding
integers multiplies monomials, and comparing integers is a monomial order. The highest fields are
those of the atoms that some equation defines. Next comes the total degree of the other atoms, which
are called basic, and then come their own fields. The top bit of each field is a guard that stays 0.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.proof_steps import Cofactors, Identity
from symeuler._trusted.kernel.terms import Atom, Monomial, Poly

Sparse = dict[int, Fraction | int]  # a polynomial, as the coefficient of each packed monomial

_WIDTH = 12  # bits in the field of one exponent
_FIELD = (1 << _WIDTH) - 1
_GUARD = 1 << (_WIDTH - 1)
_HIGHEST_DEGREE = _FIELD // 4  # so that a product of two monomials stays below the guard
_COMPLETION_STEPS = 600_000  # an incomplete basis still gives sound, if fewer, reductions
_MOST_CANDIDATES = 2  # atoms of one equation that it is tried as a definition of

# An atom of a higher rank is better expressed by the others.
_CONSTANT_RANK = 0
_VARIABLE_RANK = 1
_FUNCTION_RANK = 2
_RANKS_BY_NAME = {"inv": 3, "sqrt": 4, "abs": 4, "acos": 5}
_SEQUENCE_RANK = 6


def _rank(atom: Atom) -> tuple[int, int, str]:
    """Return a key that sorts last the atoms that are better expressed by others."""
    if atom.variable:
        rank = _VARIABLE_RANK
    elif atom.name in _RANKS_BY_NAME:
        rank = _RANKS_BY_NAME[atom.name]
    elif atom.is_sequence:
        rank = _SEQUENCE_RANK
    elif atom.args:
        rank = _FUNCTION_RANK
    else:
        rank = _CONSTANT_RANK
    return rank, len(atom), atom


def _solvable_atoms(poly: Poly) -> list[Atom]:
    """Return the atoms that are a term of their own and in no other, the highest in rank first."""
    atoms = []
    for monomial in poly.terms:
        if len(monomial) == 1:
            [atom] = monomial
            terms_with_it = [other for other in poly.terms if atom in other]
            if len(terms_with_it) == 1:
                atoms.append(atom)
    return sorted(atoms, key=_rank, reverse=True)


def _defined_atoms(equations: Sequence[Literal]) -> list[Atom]:
    """Return the atoms that an equation gives outright, each after those that it is given by."""
    needs: dict[Atom, frozenset[Atom]] = {}

    def visit(atom: Atom, seen: dict[Atom, None]) -> None:
        """Add the atom to an ordered set, after all that its definition needs."""
        if atom not in seen:
            for inner in sorted(needs.get(atom, ())):
                visit(inner, seen)
            seen[atom] = None

    for equation in equations:
        for atom in _solvable_atoms(equation.poly)[:_MOST_CANDIDATES]:
            if atom in needs:
                continue
            others = equation.poly.atoms - {atom}
            below: dict[Atom, None] = {}
            for other in others:
                visit(other, below)
            is_circular = atom in below
            if not is_circular:
                needs[atom] = others
                break
    order: dict[Atom, None] = {}
    for atom in needs:
        visit(atom, order)
    return [atom for atom in order if atom in needs]


class _Multiple(NamedTuple):
    """A multiple is a known equation times a number."""

    scale: Fraction
    equation: Literal


@dataclass(eq=False)
class Rule:
    """A rule is a monic member of the ideal, which rewrites its leading monomial.

    It is the sum of `given`, if it has that, and of each earlier rule in `parts` times a cofactor.
    """

    terms: Sparse
    lead: int
    given: _Multiple | None
    parts: dict[Rule, Sparse]
    number: int  # rules are numbered as they are made


class _CriticalPair(NamedTuple):
    """A critical pair is two rules whose S-polynomial is still to be reduced.

    Pairs are taken in the order of these tuples. The numbers settle ties, as rules have no order.
    """

    lcm: int  # of the leading monomials
    newer_number: int
    older_number: int
    newer: Rule
    older: Rule


class Ideal:
    """An ideal holds a Gröbner basis of some equations, or as much of one as its budget allowed."""

    def __init__(self, equations: Sequence[Literal], atoms: Iterable[Atom], budget: Budget) -> None:
        """Complete the equations. Any polynomial in their atoms and in `atoms` can be reduced."""
        self.budget = budget
        defined = _defined_atoms(equations)
        self.atoms = frozenset(atoms).union(*(equation.poly.atoms for equation in equations))
        self.basic = sorted(self.atoms - set(defined), key=_rank)
        fields = [*self.basic, None, *defined]  # the lowest first; None is for the total degree
        degree_unit = 1 << (len(self.basic) * _WIDTH)
        self._field_count = len(fields)
        self._offsets: dict[Atom, int] = {}  # the lowest bit of each atom's field
        self._units: dict[Atom, int] = {}  # each atom as a packed monomial
        self._guards = 0
        for place, atom in enumerate(fields):
            offset = place * _WIDTH
            self._guards |= _GUARD << offset
            if atom is None:
                continue
            self._offsets[atom] = offset
            self._units[atom] = 1 << offset
            if place < len(self.basic):
                self._units[atom] += degree_unit
        self.rules: list[Rule] = []
        self._rules_made = 0
        self._reducers: dict[int, Rule | None] = {}  # the rule for each monomial that was met
        self._complete(equations)

    # Packed polynomials

    def pack(self, poly: Poly) -> Sparse:
        """Return the polynomial with packed monomials, or raise Exhausted if one does not fit."""
        terms: Sparse = {}
        for monomial, coefficient in poly.terms.items():
            if len(monomial) > _HIGHEST_DEGREE:
                raise Exhausted
            packed = sum(self._units[atom] for atom in monomial)
            terms[packed] = _plain(coefficient)
        return terms

    def unpack(self, terms: Sparse) -> Poly:
        """Return a packed polynomial as a term of the kernel."""
        return Poly({self._monomial(m): c for m, c in terms.items()})

    def _monomial(self, packed: int) -> Monomial:
        atoms = []
        for atom, offset in self._offsets.items():
            exponent = (packed >> offset) & _FIELD
            atoms += [atom] * exponent
        return tuple(sorted(atoms))

    def _divides(self, a: int, b: int) -> bool:
        """Say whether a divides b. If not, subtracting a borrows the guard bit of some field."""
        return ((b | self._guards) - a) & self._guards == self._guards

    def _lcm(self, a: int, b: int) -> int:
        lcm = 0
        for atom, offset in self._offsets.items():
            exponent = max((a >> offset) & _FIELD, (b >> offset) & _FIELD)
            lcm += exponent * self._units[atom]
        return lcm

    def times(self, a: Sparse, b: Sparse) -> Sparse:
        """Return the product, which is not reduced."""
        self.budget.spend(2 + len(a) * len(b))
        terms: Sparse = {}
        for m, c in a.items():
            for n, d in b.items():
                terms[m + n] = terms.get(m + n, 0) + c * d
        return terms

    # Division

    def normal(self, poly: Poly) -> Sparse:
        """Return the normal form of a term of the kernel. If that is empty, the term is 0."""
        return self.reduce(self.pack(poly))

    def reduce(self, terms: Sparse, quotients: dict[Rule, Sparse] | None = None) -> Sparse:
        """Return the normal form, which is the remainder on division by the rules.

        The multiple of each rule that was taken off is added to `quotients`, if that is given.
        """
        rest = dict(terms)
        remainder: Sparse = {}
        heap = [-m for m in rest]  # negated, so that the highest monomial comes off first
        heapify(heap)
        while heap:
            monomial = -heappop(heap)
            coefficient = rest.pop(monomial)
            if not coefficient:
                continue
            if monomial not in self._reducers:
                self._reducers[monomial] = self._reducer(monomial)
            rule = self._reducers[monomial]
            if rule is None:
                remainder[monomial] = coefficient
                continue
            if type(coefficient) is int:
                cost_of_a_term = 1
            else:
                cost_of_a_term = 4
            cost_of_length = coefficient.numerator.bit_length() // 128
            self.budget.spend(2 + len(rule.terms) * cost_of_a_term + cost_of_length)
            shift = monomial - rule.lead
            if quotients is not None:
                quotient = quotients.setdefault(rule, {})
                quotient[shift] = quotient.get(shift, 0) + coefficient
            for m, c in rule.terms.items():
                if m != rule.lead:
                    shifted = m + shift
                    if shifted not in rest:
                        heappush(heap, -shifted)
                    rest[shifted] = rest.get(shifted, 0) - coefficient * c
        return remainder

    def _reducer(self, monomial: int) -> Rule | None:
        """Return the first rule whose leading monomial divides this one, if there is any."""
        has_overflowed = monomial & self._guards != 0
        if has_overflowed:
            raise Exhausted
        self.budget.spend(1 + len(self.rules) // 4)
        for rule in self.rules:
            if self._divides(rule.lead, monomial):
                return rule
        return None

    # Buchberger's algorithm

    def _complete(self, equations: Sequence[Literal]) -> None:
        """Admit the equations and then the S-polynomials, as far as a part of the budget goes."""
        whole = self.budget
        granted = min(_COMPLETION_STEPS, whole.left // 2)
        self.budget = Budget(granted)
        pairs: list[_CriticalPair] = []  # a heap
        try:
            for equation in sorted(equations, key=lambda e: max(self.pack(e.poly))):
                self._admit(self.pack(equation.poly), equation, {}, pairs)
            while pairs:
                pair = heappop(pairs)
                if pair.newer in self.rules and pair.older in self.rules:
                    self._admit_s_polynomial(pair, pairs)
        except Exhausted:
            pass
        spent = granted - self.budget.left
        self.budget = whole
        whole.spend(spent)

    def _admit_s_polynomial(self, pair: _CriticalPair, pairs: list[_CriticalPair]) -> None:
        """Admit the difference of multiples of the two rules in which the leading terms cancel."""
        parts: dict[Rule, Sparse] = {
            pair.newer: {pair.lcm - pair.newer.lead: 1},
            pair.older: {pair.lcm - pair.older.lead: -1},
        }
        difference = self.times(pair.newer.terms, parts[pair.newer])
        for m, c in self.times(pair.older.terms, parts[pair.older]).items():
            difference[m] = difference.get(m, 0) + c
        self._admit(difference, None, parts, pairs)

    def _admit(
        self,
        terms: Sparse,
        equation: Literal | None,
        parts: dict[Rule, Sparse],
        pairs: list[_CriticalPair],
    ) -> None:
        """Add a member of the ideal to the basis, unless it reduces to 0.

        The member is a known equation, or the sum of the rules in `parts` times their cofactors.
        Each rule whose leading monomial it divides is taken out, and is admitted afresh.
        """
        new = self._reduced_rule(terms, equation, parts)
        if new is None:
            return
        outdated = [rule for rule in self.rules if self._divides(new.lead, rule.lead)]
        self.rules = [rule for rule in self.rules if rule not in outdated]
        self.budget.spend(len(self.rules) * self._field_count // 3)
        for rule in self.rules:
            lcm = self._lcm(new.lead, rule.lead)
            are_coprime = lcm == new.lead + rule.lead  # then the S-polynomial reduces to 0
            if not are_coprime:
                heappush(pairs, _CriticalPair(lcm, new.number, rule.number, new, rule))
        self.rules.append(new)
        self._reducers.clear()
        for rule in outdated:
            self._admit(rule.terms, None, {rule: {0: 1}}, pairs)

    def _reduced_rule(
        self, terms: Sparse, equation: Literal | None, parts: dict[Rule, Sparse]
    ) -> Rule | None:
        """Return the normal form of a member as a monic rule, or None if it is 0."""
        quotients: dict[Rule, Sparse] = {}
        remainder = self.reduce(terms, quotients)
        if not remainder:
            return None
        for rule, quotient in quotients.items():
            part = parts.setdefault(rule, {})
            for m, c in quotient.items():
                part[m] = part.get(m, 0) - c
        lead = max(remainder)
        scale = 1 / Fraction(remainder[lead])
        given = None
        if equation is not None:
            given = _Multiple(scale, equation)
        scaled_parts = {rule: _scaled(part, scale) for rule, part in parts.items()}
        self._rules_made += 1
        return Rule(_scaled(remainder, scale), lead, given, scaled_parts, self._rules_made)

    # Certificates

    def certify(self, poly: Poly) -> tuple[list[Identity], Cofactors]:
        """Return the equations to derive first, and the cofactors in them of a member."""
        quotients: dict[Rule, Sparse] = {}
        if self.reduce(self.pack(poly), quotients):
            raise Exhausted  # a basis that its budget cut short may not reduce every member to 0
        steps = []
        facts: dict[Rule, _Multiple] = {}  # each rule, by the equation that the kernel will know
        for rule in _with_ancestors(quotients):
            member = self.unpack(rule.terms)
            cofactors = self._cofactors(rule.parts, facts)
            if rule.given is not None:
                cofactors = ((Poly.of(rule.given.scale), rule.given.equation), *cofactors)
            is_already_known = rule.given is not None and not rule.parts
            if not is_already_known:
                steps.append(Identity(member, cofactors))
            fact = compare(member, "==", 0)
            # An equation such as 2n = 1 is rounded to 1 = 0, after which no step is checked.
            leading_coefficient = fact.poly.terms.get(self._monomial(rule.lead), 1)
            facts[rule] = _Multiple(1 / Fraction(leading_coefficient), fact)
        return steps, self._cofactors(quotients, facts)

    def _cofactors(self, parts: dict[Rule, Sparse], facts: Mapping[Rule, _Multiple]) -> Cofactors:
        """Return multiples of rules as multiples of the equations that the kernel knows."""
        cofactors = []
        for rule, part in parts.items():
            scale, equation = facts[rule]
            cofactors.append((self.unpack(part) * scale, equation))
        return tuple(cofactors)


def _with_ancestors(rules: Iterable[Rule]) -> list[Rule]:
    """Return the rules and all that they were made from, the oldest first."""
    found = set(rules)
    waiting = list(found)
    while waiting:
        for parent in waiting.pop().parts:
            if parent not in found:
                found.add(parent)
                waiting.append(parent)
    return sorted(found, key=lambda rule: rule.number)


def _plain(c: Fraction | int) -> Fraction | int:
    """Return a whole number as an `int`, whose arithmetic is much faster."""
    if c.denominator == 1:
        return c.numerator
    return c


def _scaled(terms: Sparse, factor: Fraction) -> Sparse:
    return {m: _plain(c * factor) for m, c in terms.items() if c}
