"""The search for sign certificates: products of known signs that cancel modulo the equations."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import combinations

from symeuler._prover.ideal import Ideal, Sparse
from symeuler._prover.simplex import cancelling, whole
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.proof_steps import Identity, Signs, Step, Summand
from symeuler._trusted.kernel.terms import ONE, ZERO, Atom, Poly

_MOST_COLUMNS = 1_500
_PROGRAM_STEPS = 250_000  # for one linear program, so that a hard one leaves time for other ways
_THINNING_STEPS = 10_000


def _signed(fact: Literal) -> Poly:
    return fact.poly * fact.poly if fact.relation == "!=" else fact.poly


def connected(facts: Iterable[Literal], atoms: Iterable[Atom]) -> list[Literal]:
    """The facts that share an atom with these, directly or through one another."""
    facts, reached = list(facts), set(atoms)
    while fresh := {a for f in facts if f.poly.atoms & reached for a in f.poly.atoms} - reached:
        reached |= fresh
    return [fact for fact in facts if fact.poly.atoms & reached]


def direction(terms: Sparse) -> frozenset[tuple[int, int]]:
    """The same for all positive multiples."""
    return frozenset(whole(terms).items())


class Algebra:
    """The facts that bear on some atoms. Ideals are kept, as a proof asks of each many times."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self._ideals: dict[tuple[Literal, ...], Ideal] = {}

    def around(self, facts: Iterable[Literal], *polys: Poly) -> tuple[Ideal, list[Literal]]:
        atoms = frozenset[Atom]().union(*(p.atoms for p in polys))
        related = connected(facts, atoms)
        self.budget.spend(20 * len(related))
        equations = tuple(fact for fact in related if fact.relation == "==")
        atoms = atoms.union(*(fact.poly.atoms for fact in related))
        ideal = self._ideals.get(equations)
        if ideal is None or not atoms <= ideal.atoms:
            ideal = self._ideals[equations] = Ideal(equations, atoms, self.budget)
        ideal.budget = self.budget
        return ideal, [fact for fact in related if fact.relation != "=="]

    def identity(self, facts: Iterable[Literal], poly: Poly) -> list[Step] | None:
        """Steps that derive poly = 0 from the equations."""
        ideal, _ = self.around(facts, poly)
        if ideal.normal(poly):
            return None
        steps, cofactors = ideal.certify(poly)
        return [*steps, Identity(poly, cofactors)]

    def products(
        self, ideal: Ideal, facts: Sequence[Literal], degree: int
    ) -> Iterator[list[tuple[tuple[Literal, ...], Sparse]]]:
        """For each degree from 0, the products of so many facts that are new, in normal form."""
        strict_first = sorted(facts, key=lambda fact: fact.relation == ">=")
        seen: dict[object, bool] = {}

        def is_new(factors: tuple[Literal, ...], terms: Sparse) -> bool:
            self.budget.spend(3 * len(terms))
            key, strict = direction(terms), all(f.relation != ">=" for f in factors)
            if (key in seen and (seen[key] or not strict)) or not (terms or strict):
                return False
            seen[key] = strict
            return True

        layer: list[tuple[tuple[Literal, ...], Sparse, int]] = [((), ideal.reduce({0: 1}), 0)]
        is_new((), layer[0][1])
        yield [layer[0][:2]]
        singles = [(f, t) for f in strict_first if is_new((f,), t := ideal.normal(_signed(f)))]
        layer = [((fact,), terms, k) for k, (fact, terms) in enumerate(singles)]
        for done in range(1, degree + 1):
            yield [entry[:2] for entry in layer]
            if done == degree or len(layer) * len(singles) > 3 * _MOST_COLUMNS:
                return
            layer = [
                ((*factors, fact), product, k)
                for factors, terms, start in layer
                for k, (fact, single) in enumerate(singles)
                if k >= start
                and is_new((*factors, fact), product := ideal.reduce(ideal.times(terms, single)))
            ]

    def contradiction(
        self, facts: Iterable[Literal], focus: Literal, degree: int, roots: Sequence[Poly] = ()
    ) -> list[Step] | None:
        """Steps that show the facts to be impossible. `focus` is the one that is in doubt."""
        ideal, signs = self.around(facts, focus.poly, *roots)
        if focus.relation != "==" and focus not in signs:
            signs.append(focus)
        products: list[Summand] = []
        columns: list[Sparse] = []
        places: dict[object, int] = {}
        squares = (
            [(r, ideal.normal(r * r)) for r in self._roots(ideal, focus, roots)]
            if degree > 1
            else []
        )
        layers = []
        for layer in self.products(ideal, signs, degree):
            layers.append(layer)
            fresh = [(Summand(Fraction(1), factors), terms) for factors, terms in layer]
            if len(layers) > 2:  # a square counts as two factors
                fresh += [
                    (Summand(Fraction(1), factors, root), ideal.reduce(ideal.times(terms, square)))
                    for factors, terms in layers[-3]
                    for root, square in squares
                    if len(factors) < 2
                ]
            for product, terms in fresh:
                products.append(product)
                columns.append(terms)
                places.setdefault(direction(terms), len(columns) - 1)
            strict = list(map(_is_strict, products))
            weights = _matching_pair(columns, strict, places) or self._weights(columns, strict)
            if weights:
                return _certified(ideal, products, _thinned(products, columns, weights))
        return None

    def cancellation(self, facts: Iterable[Literal], products: list[Summand]) -> list[Step] | None:
        """Steps that show just these products to cancel."""
        expanded = list(map(_expanded, products))
        ideal, _ = self.around(facts, *expanded)
        weights = self._weights(list(map(ideal.normal, expanded)), list(map(_is_strict, products)))
        return _certified(ideal, products, weights) if weights else None

    def _weights(self, columns: list[Sparse], strict: list[bool]) -> dict[int, Fraction] | None:
        if len(columns) > _MOST_COLUMNS:
            return None
        own = Budget(granted := min(_PROGRAM_STEPS, self.budget.left))
        try:
            return cancelling(columns, strict, own)
        except Exhausted:
            return None
        finally:
            self.budget.spend(granted - own.left)

    @staticmethod
    def _roots(ideal: Ideal, focus: Literal, hinted: Sequence[Poly]) -> list[Poly]:
        """What to square: the hints, and atoms near the focus, alone and in pairs."""
        near = focus.poly.atoms | ideal.unpack(ideal.normal(focus.poly)).atoms
        basic = sorted(ideal.basic, key=lambda atom: (atom not in near, atom))
        plain = map(Poly.of, [*sorted(focus.poly.atoms)[:4], *basic[:7]])
        pairs = combinations([ONE, *map(Poly.of, sorted(focus.poly.atoms)[:3])], 2)
        mixed = [a + b * side for a, b in pairs for side in (1, -1)]
        return list(dict.fromkeys([*hinted, *plain, *mixed]))


def _is_strict(product: Summand) -> bool:
    return product.root == ONE and all(fact.relation != ">=" for fact in product.facts)


def _thinned(
    products: list[Summand], columns: list[Sparse], weights: dict[int, Fraction]
) -> dict[int, Fraction]:
    """With as few of the same facts as will do, and the longest left out, for a reader's sake."""

    def facts_of(found: dict[int, Fraction]) -> set[Literal]:
        return {fact for k, weight in found.items() if weight for fact in products[k].facts}

    doubtful = facts_of(weights) if len(weights) > 2 else set()
    for fact in sorted(doubtful, key=lambda x: (-len(x.poly.key), repr(x))):
        rest = facts_of(weights) - {fact}
        kept = [k for k, product in enumerate(products) if rest.issuperset(product.facts)]
        strict = [_is_strict(products[k]) for k in kept]
        with suppress(Exhausted):
            if found := cancelling([columns[k] for k in kept], strict, Budget(_THINNING_STEPS)):
                weights = {kept[k]: weight for k, weight in found.items()}
    return weights


def _certified(ideal: Ideal, products: list[Summand], weights: dict[int, Fraction]) -> list[Step]:
    chosen = tuple(Summand(w, products[k].facts, products[k].root) for k, w in weights.items() if w)
    steps, cofactors = ideal.certify(sum(map(_expanded, chosen), ZERO))
    return [*steps, Signs(chosen, cofactors)]


def _matching_pair(
    columns: list[Sparse], strict: list[bool], places: dict[object, int]
) -> dict[int, Fraction] | None:
    """The commonest certificate, found without a linear program: one product is minus another."""
    for k, terms in enumerate(columns):
        if strict[k]:
            if not terms:
                return {k: Fraction(1)}
            other = places.get(direction({m: -c for m, c in terms.items()}))
            if other is not None:
                return {
                    k: Fraction(1),
                    other: -Fraction(terms[max(terms)]) / columns[other][max(terms)],
                }
    return None


def _expanded(product: Summand) -> Poly:
    result = product.root * product.root * product.weight
    for fact in product.facts:
        result *= _signed(fact)
    return result
