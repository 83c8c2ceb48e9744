"""This module looks for products of known signs that cancel modulo the known equations.

A product of facts p > 0 and p ≥ 0 is not negative, and neither is a square. A fact p ≠ 0 counts as
p² > 0. If such products add up to 0 with positive weights, and one of them is strictly positive,
the facts contradict each other. That is a certificate of the Positivstellensatz of Krivine and
Stengle. As in Handelman's theorem, the products of up to some number of facts are listed, and only
their weights are unknown. So `ideal` puts each product in normal form, and `simplex` finds the
weights. Only a few guessed squares are tried, so a certificate may exist and not be found.

For example, x > 1 contradicts x² ≤ x. No weights make the facts themselves cancel, but with a
product of two, (x − 1)·(x − 1) + (x − 1) + (x − x²) = 0:

>>> from symeuler._trusted.kernel.logic import compare
>>> from symeuler._trusted.kernel.terms import variable
>>> x = variable("x")
>>> above, denial = compare(x, ">", 1), compare(x * x, "<=", x)
>>> algebra = Algebra(Budget(10**5))
>>> algebra.contradiction([above, denial], denial, degree=1) is None
True
>>> [step] = algebra.contradiction([above, denial], denial, degree=2)
>>> {product.facts for product in step.products} == {(above, above), (above,), (denial,)}
True
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple

from symeuler._prover.ideal import Ideal, Sparse
from symeuler._prover.simplex import cancelling, whole
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.proof_steps import Identity, Signs, Step, Summand
from symeuler._trusted.kernel.terms import ONE, ZERO, Atom, Poly

_Direction = frozenset[tuple[int, int]]
_Weights = dict[int, Fraction]  # by the number of each product

_MOST_COLUMNS = 1_500  # a larger linear program is not begun
_MOST_PRODUCTS = 3 * _MOST_COLUMNS  # to try for one degree, since many of them are not new
_PROGRAM_STEPS = 250_000  # for one linear program, so that a hard one leaves time for other ways
_THINNING_STEPS = 10_000  # for one try at a shorter certificate, which is only a courtesy

# Each square is multiplied by every fact, so only so many atoms are squared.
_MOST_FOCUS_ATOMS = 4
_MOST_BASIC_ATOMS = 7
_MOST_PAIRED_ATOMS = 3


class ReducedProduct(NamedTuple):
    """A reduced product is some facts, with the normal form of their product."""

    factors: tuple[Literal, ...]
    terms: Sparse


def connected(facts: Iterable[Literal], atoms: Iterable[Atom]) -> list[Literal]:
    """Return the facts that hold one of the atoms, or are linked to one through other facts."""
    facts = list(facts)
    reached = set(atoms)
    while True:
        related = [fact for fact in facts if fact.poly.atoms & reached]
        count = len(reached)
        for fact in related:
            reached |= fact.poly.atoms
        if len(reached) == count:
            return related


def direction(terms: Sparse) -> _Direction:
    """Return a key that is the same for all positive multiples of a polynomial."""
    return frozenset(whole(terms).items())


def is_strict(product: Summand) -> bool:
    """Say whether the product is known to be positive, and not merely never negative."""
    return product.root == ONE and all(fact.relation != ">=" for fact in product.facts)


class Algebra:
    """The algebra finds the certificates of one proof, within that proof's budget.

    It keeps each ideal that it makes, because a proof asks about each many times.
    """

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self._ideals: dict[tuple[Literal, ...], Ideal] = {}

    def around(self, facts: Iterable[Literal], *polys: Poly) -> tuple[Ideal, list[Literal]]:
        """Return the ideal of the equations that bear on the terms, and the inequalities too."""
        atoms = frozenset[Atom]().union(*(poly.atoms for poly in polys))
        related = connected(facts, atoms)
        self.budget.spend(20 * len(related))
        equations = tuple(fact for fact in related if fact.relation == "==")
        atoms = atoms.union(*(fact.poly.atoms for fact in related))
        ideal = self._ideals.get(equations)
        if ideal is None or not atoms <= ideal.atoms:
            ideal = Ideal(equations, atoms, self.budget)
            self._ideals[equations] = ideal
        ideal.budget = self.budget
        return ideal, [fact for fact in related if fact.relation != "=="]

    def identity(self, facts: Iterable[Literal], poly: Poly) -> list[Step] | None:
        """Return steps that derive poly = 0 from the equations, or None if none are found."""
        ideal, _ = self.around(facts, poly)
        if ideal.normal(poly):
            return None
        steps, cofactors = ideal.certify(poly)
        return [*steps, Identity(poly, cofactors)]

    def products(
        self, ideal: Ideal, facts: Sequence[Literal], degree: int
    ) -> Iterator[list[ReducedProduct]]:
        """Yield the products of no fact, of one, and so on up to `degree`, as a list for each.

        A product that says nothing new is left out. The lists end early if they grow too long.
        """
        seen = _SeenProducts(self)
        one = ideal.reduce({0: 1})
        seen.add((), one)
        yield [ReducedProduct((), one)]

        singles = []
        for fact in sorted(facts, key=lambda fact: fact.relation == ">="):  # the strict ones first
            terms = ideal.normal(_signed(fact))
            if seen.add((fact,), terms):
                singles.append(ReducedProduct((fact,), terms))
        layer = singles
        for done in range(1, degree + 1):
            yield layer
            if done == degree or len(layer) * len(singles) > _MOST_PRODUCTS:
                return
            layer = _next_layer(ideal, layer, singles, seen)

    def contradiction(
        self, facts: Iterable[Literal], focus: Literal, degree: int, roots: Sequence[Poly] = ()
    ) -> list[Step] | None:
        """Return steps that show the facts to be impossible, or None if none are found.

        `focus` is the fact that is in doubt. Products of up to `degree` facts are tried, the fewest
        first, and `roots` are terms that may be worth squaring.
        """
        ideal, signs = self.around(facts, focus.poly, *roots)
        if focus.relation != "==" and focus not in signs:
            signs.append(focus)
        squares = {}
        if degree > 1:
            for root in _roots(ideal, focus, roots):
                squares[root] = ideal.normal(root * root)
        table = _Table()
        layers = []
        for count, layer in enumerate(self.products(ideal, signs, degree)):
            layers.append(layer)
            for factors, terms in layer:
                table.add(Summand(Fraction(1), factors), terms)
            if count in (2, 3):  # a square counts as two factors, and takes at most one more
                for factors, terms in layers[count - 2]:
                    for root, square in squares.items():
                        column = ideal.reduce(ideal.times(terms, square))
                        table.add(Summand(Fraction(1), factors, root), column)
            weights = table.matching_pair()
            if not weights:
                weights = self._weights(table.columns, table.strict)
            if weights:
                return _certified(ideal, table.products, table.thinned(weights))
        return None

    def _weights(self, columns: list[Sparse], strict: list[bool]) -> _Weights | None:
        """Return weights that make the columns cancel, if a part of the budget finds some."""
        if len(columns) > _MOST_COLUMNS:
            return None
        granted = min(_PROGRAM_STEPS, self.budget.left)
        own = Budget(granted)
        try:
            return cancelling(columns, strict, own)
        except Exhausted:
            return None
        finally:
            self.budget.spend(granted - own.left)


class _SeenProducts:
    """This remembers the products that were listed, up to a positive multiple."""

    def __init__(self, algebra: Algebra) -> None:
        self._algebra = algebra
        self._is_strict: dict[_Direction, bool] = {}

    def add(self, factors: tuple[Literal, ...], terms: Sparse) -> bool:
        """Note a product, and say whether it tells more than those before it."""
        self._algebra.budget.spend(3 * len(terms))
        key = direction(terms)
        strict = all(fact.relation != ">=" for fact in factors)
        if not terms and not strict:  # it says that 0 ≥ 0
            return False
        if key in self._is_strict:
            is_stronger = strict and not self._is_strict[key]
            if not is_stronger:
                return False
        self._is_strict[key] = strict
        return True


def _next_layer(
    ideal: Ideal, layer: list[ReducedProduct], singles: list[ReducedProduct], seen: _SeenProducts
) -> list[ReducedProduct]:
    """Return the new products that have one more factor than those of the layer.

    Factors stay in the order of `singles`, so that no product is made twice.
    """
    places = {single.factors[0]: place for place, single in enumerate(singles)}
    longer = []
    for product in layer:
        start = places[product.factors[-1]]
        for single in singles[start:]:
            factors = product.factors + single.factors
            terms = ideal.reduce(ideal.times(product.terms, single.terms))
            if seen.add(factors, terms):
                longer.append(ReducedProduct(factors, terms))
    return longer


def _roots(ideal: Ideal, focus: Literal, hinted: Sequence[Poly]) -> list[Poly]:
    """Return what to square: the hints, and the atoms near the focus, alone and in pairs."""
    own = sorted(focus.poly.atoms)
    near = focus.poly.atoms | ideal.unpack(ideal.normal(focus.poly)).atoms
    near_first = sorted(ideal.basic, key=lambda atom: (atom not in near, atom))
    roots = list(hinted)
    roots += [Poly.of(atom) for atom in own[:_MOST_FOCUS_ATOMS]]
    roots += [Poly.of(atom) for atom in near_first[:_MOST_BASIC_ATOMS]]
    paired = [Poly.of(atom) for atom in own[:_MOST_PAIRED_ATOMS]]
    for a, b in combinations([ONE, *paired], 2):
        roots += [a + b, a - b]
    return list(dict.fromkeys(roots))


class _Table:
    """The table holds the products that a certificate may use, each with its normal form."""

    def __init__(self) -> None:
        self.products: list[Summand] = []
        self.columns: list[Sparse] = []
        self.strict: list[bool] = []
        self._places: dict[_Direction, int] = {}  # the first column in each direction

    def add(self, product: Summand, column: Sparse) -> None:
        self._places.setdefault(direction(column), len(self.columns))
        self.products.append(product)
        self.columns.append(column)
        self.strict.append(is_strict(product))

    def matching_pair(self) -> _Weights | None:
        """Return the weights if a strict product is 0, or a negative multiple of another one.

        This is the commonest certificate, and it needs no linear program.
        """
        for k, terms in enumerate(self.columns):
            if not self.strict[k]:
                continue
            if not terms:
                return {k: Fraction(1)}
            opposite = direction({m: -c for m, c in terms.items()})
            other = self._places.get(opposite)
            if other is not None:
                lead = max(terms)
                ratio = Fraction(terms[lead]) / self.columns[other][lead]
                return {k: Fraction(1), other: -ratio}
        return None

    def thinned(self, weights: _Weights) -> _Weights:
        """Return weights that use as few of the same facts as will do, for a reader's sake.

        The longest fact is the first to be left out.
        """
        if len(weights) <= 2:
            return weights
        longest_first = sorted(self._facts_used(weights), key=lambda x: (-len(x.poly.key), repr(x)))
        for fact in longest_first:
            rest = self._facts_used(weights) - {fact}
            kept = [k for k, product in enumerate(self.products) if rest.issuperset(product.facts)]
            columns = [self.columns[k] for k in kept]
            strict = [self.strict[k] for k in kept]
            try:
                found = cancelling(columns, strict, Budget(_THINNING_STEPS))
            except Exhausted:
                continue
            if found:
                weights = {kept[k]: weight for k, weight in found.items()}
        return weights

    def _facts_used(self, weights: _Weights) -> set[Literal]:
        facts: set[Literal] = set()
        for k, weight in weights.items():
            if weight:
                facts.update(self.products[k].facts)
        return facts


def _certified(ideal: Ideal, products: list[Summand], weights: _Weights) -> list[Step]:
    """Return the steps by which the kernel sees that the weighted products add up to 0."""
    chosen = []
    total = ZERO
    for k, weight in weights.items():
        if weight:
            summand = Summand(weight, products[k].facts, products[k].root)
            chosen.append(summand)
            total += expanded(summand)
    steps, cofactors = ideal.certify(total)
    return [*steps, Signs(tuple(chosen), cofactors)]


def _signed(fact: Literal) -> Poly:
    """Return the term that the fact says is not negative. For p ≠ 0 that is p²."""
    if fact.relation == "!=":
        return fact.poly * fact.poly
    return fact.poly


def expanded(product: Summand) -> Poly:
    """Return the product multiplied out."""
    result = product.root * product.root * product.weight
    for fact in product.facts:
        result *= _signed(fact)
    return result
