"""Normal forms modulo the known equations, with the certificates for them.

A monomial is one integer, laid out so that comparing integers is a monomial order: first the atoms
that some equation defines, then the total degree of the rest, then the rest.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from heapq import heapify, heappop, heappush

from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.proof_steps import Cofactors, Identity
from symeuler._trusted.kernel.terms import Atom, Monomial, Poly

Sparse = dict[int, Fraction | int]
_WIDTH = 12
_FIELD = (1 << _WIDTH) - 1
_COMPLETION_STEPS = 600_000  # an incomplete basis still gives sound, if fewer, reductions
_RANKS = {"z": 6, "f": 7, "acos": 5, "sqrt": 4, "abs": 4, "inv": 3}


def _rank(atom: Atom) -> tuple[int, int, str]:
    """Higher for the atoms that are better expressed by others."""
    if atom.variable:
        return 1, len(atom), atom
    usual = 8 if atom.is_sequence else 2 if atom.args else 0
    return _RANKS.get(atom.name, usual), len(atom), atom


def _defined_atoms(equations: Sequence[Literal]) -> list[Atom]:
    """Atoms that an equation gives outright, each after those that it is given by."""
    needs: dict[Atom, frozenset[Atom]] = {}
    order: dict[Atom, None] = {}

    def visit(atom: Atom, seen: dict[Atom, None]) -> dict[Atom, None]:
        if atom not in seen:
            for inner in sorted(needs.get(atom, ())):
                visit(inner, seen)
            seen[atom] = None
        return seen

    for equation in equations:
        terms = equation.poly.terms
        linear = [m[0] for m in terms if len(m) == 1 and sum(m[0] in n for n in terms) == 1]
        for atom in sorted(linear, key=_rank, reverse=True)[:2]:
            others, below = equation.poly.atoms - {atom}, dict[Atom, None]()
            if atom not in needs and not any(atom in visit(other, below) for other in others):
                needs[atom] = others
                break
    for atom in needs:
        visit(atom, order)
    return [atom for atom in order if atom in needs]


@dataclass(eq=False)
class Rule:
    """A monic member of the ideal, and how it follows from what came before it."""

    terms: Sparse
    lead: int
    given: tuple[Fraction, Literal] | None
    parts: dict[Rule, Sparse]
    number: int


class Ideal:
    """A Gröbner basis by Buchberger's algorithm, with his criterion of coprime leading terms.

    >>> from symeuler._trusted.kernel.terms import variable
    >>> x, y = variable("x"), variable("y")
    >>> ideal = Ideal([compare(x * y, "==", 1), compare(y * y, "==", 1)], (), Budget(10**5))
    >>> not ideal.normal(x - y), not ideal.normal(x - 1)
    (True, False)
    """

    def __init__(self, equations: Sequence[Literal], atoms: Iterable[Atom], budget: Budget) -> None:
        self.budget = budget
        defined = _defined_atoms(equations)
        self.atoms = frozenset(atoms).union(*(e.poly.atoms for e in equations))
        self.basic = plain = sorted(self.atoms - set(defined), key=_rank)
        self._fields: list[Atom | None] = [*plain, None, *defined]
        degree = 1 << (len(plain) * _WIDTH)
        self._units = {
            a: (1 << k * _WIDTH) + degree * (k < len(plain))
            for k, a in enumerate(self._fields)
            if a
        }
        self._guards = sum(1 << (k * _WIDTH + _WIDTH - 1) for k in range(len(self._fields)))
        self.rules: list[Rule] = []
        self._made = 0
        self._reducers: dict[int, Rule | None] = {}
        self._complete(equations)

    def pack(self, poly: Poly) -> Sparse:
        if any(len(m) > _FIELD // 4 for m in poly.terms):
            raise Exhausted
        return {sum(self._units[a] for a in m): _plain(c) for m, c in poly.terms.items()}

    def _monomial(self, packed: int) -> Monomial:
        fields = enumerate(self._fields)
        return tuple(
            sorted(a for k, a in fields if a for _ in range(packed >> k * _WIDTH & _FIELD))
        )

    def unpack(self, terms: Sparse) -> Poly:
        return Poly({self._monomial(m): c for m, c in terms.items()})

    def _divides(self, a: int, b: int) -> bool:
        return ((b | self._guards) - a) & self._guards == self._guards

    def _lcm(self, a: int, b: int) -> int:
        return sum(
            max(a >> k * _WIDTH & _FIELD, b >> k * _WIDTH & _FIELD) * self._units[atom]
            for k, atom in enumerate(self._fields)
            if atom
        )

    def times(self, a: Sparse, b: Sparse) -> Sparse:
        self.budget.spend(2 + len(a) * len(b))
        terms: Sparse = {}
        for m, c in a.items():
            for n, d in b.items():
                terms[m + n] = terms.get(m + n, 0) + c * d
        return terms

    def reduce(self, terms: Sparse, quotients: dict[Rule, Sparse] | None = None) -> Sparse:
        """The normal form. If asked, also the multiple of each rule that was taken off."""
        rest, result = dict(terms), Sparse()
        heap = [-m for m in rest]
        heapify(heap)
        while heap:
            monomial = -heappop(heap)
            coefficient = rest.pop(monomial)
            if not coefficient:
                continue
            if monomial not in self._reducers:
                if monomial & self._guards:
                    raise Exhausted
                self.budget.spend(1 + len(self.rules) // 4)
                found = (r for r in self.rules if self._divides(r.lead, monomial))
                self._reducers[monomial] = next(found, None)
            rule = self._reducers[monomial]
            if rule is None:
                result[monomial] = coefficient
                continue
            weight = 1 if type(coefficient) is int else 4
            self.budget.spend(
                2 + len(rule.terms) * weight + (coefficient.numerator.bit_length() >> 7)
            )
            shift = monomial - rule.lead
            if quotients is not None:
                quotient = quotients.setdefault(rule, {})
                quotient[shift] = quotient.get(shift, 0) + coefficient
            for m, c in rule.terms.items():
                if m != rule.lead:
                    if m + shift not in rest:
                        heappush(heap, -(m + shift))
                    rest[m + shift] = rest.get(m + shift, 0) - coefficient * c
        return result

    def normal(self, poly: Poly) -> Sparse:
        return self.reduce(self.pack(poly))

    def _complete(self, equations: Sequence[Literal]) -> None:
        """Buchberger's algorithm, as far as its own budget goes."""
        whole, granted = self.budget, min(_COMPLETION_STEPS, self.budget.left // 2)
        self.budget = Budget(granted)
        pairs: list[tuple[int, int, int, Rule, Rule]] = []
        try:
            for equation in sorted(equations, key=lambda e: max(self.pack(e.poly))):
                self._admit(self.pack(equation.poly), equation, {}, pairs)
            while pairs:
                common, _, _, a, b = heappop(pairs)
                if a in self.rules and b in self.rules:
                    parts: dict[Rule, Sparse] = {a: {common - a.lead: 1}, b: {common - b.lead: -1}}
                    difference = self.times(a.terms, parts[a])
                    for m, c in self.times(b.terms, parts[b]).items():
                        difference[m] = difference.get(m, 0) + c
                    self._admit(difference, None, parts, pairs)
        except Exhausted:
            pass
        spent, self.budget = granted - self.budget.left, whole
        whole.spend(spent)

    def _admit(
        self,
        terms: Sparse,
        given: Literal | None,
        parts: dict[Rule, Sparse],
        pairs: list[tuple[int, int, int, Rule, Rule]],
    ) -> None:
        quotients: dict[Rule, Sparse] = {}
        terms = self.reduce(terms, quotients)
        if not terms:
            return
        lead = max(terms)
        scale = 1 / Fraction(terms[lead])
        for rule, quotient in quotients.items():
            part = parts.setdefault(rule, {})
            for m, c in quotient.items():
                part[m] = part.get(m, 0) - c
        scaled = {rule: _scaled(part, scale) for rule, part in parts.items()}
        self._made += 1
        new = Rule(
            _scaled(terms, scale), lead, (scale, given) if given else None, scaled, self._made
        )
        outdated = [rule for rule in self.rules if self._divides(lead, rule.lead)]
        self.rules = [rule for rule in self.rules if rule not in outdated]
        self.budget.spend(len(self.rules) * len(self._fields) // 3)
        for rule in self.rules:
            if (common := self._lcm(lead, rule.lead)) != lead + rule.lead:
                heappush(pairs, (common, new.number, rule.number, new, rule))
        self.rules.append(new)
        self._reducers.clear()
        for rule in outdated:
            self._admit(rule.terms, None, {rule: {0: 1}}, pairs)

    def certify(self, poly: Poly) -> tuple[list[Identity], Cofactors]:
        """For a member of the ideal: the equations to derive first, and its cofactors in them."""
        quotients: dict[Rule, Sparse] = {}
        if self.reduce(self.pack(poly), quotients):
            raise Exhausted  # a basis that its budget cut short may not reduce every member to 0
        needed, waiting = set(quotients), list(quotients)
        while waiting:
            waiting += (fresh := [r for r in waiting.pop().parts if r not in needed])
            needed.update(fresh)
        facts: dict[Rule, tuple[Fraction, Literal]] = {}

        def cofactors(parts: dict[Rule, Sparse]) -> Cofactors:
            return tuple(
                (self.unpack(part) * facts[r][0], facts[r][1]) for r, part in parts.items()
            )

        steps = []
        for rule in sorted(needed, key=lambda r: r.number):
            member = self.unpack(rule.terms)
            given = ((Poly.of(rule.given[0]), rule.given[1]),) if rule.given else ()
            fact = compare(member, "==", 0)
            if rule.parts or not given:
                steps.append(Identity(member, given + cofactors(rule.parts)))
            facts[rule] = 1 / Fraction(fact.poly.terms[self._monomial(rule.lead)]), fact
        return steps, cofactors(quotients)


def _plain(c: Fraction | int) -> Fraction | int:
    return c.numerator if c.denominator == 1 else c


def _scaled(terms: Sparse, factor: Fraction) -> Sparse:
    return {m: _plain(c * factor) for m, c in terms.items() if c}
