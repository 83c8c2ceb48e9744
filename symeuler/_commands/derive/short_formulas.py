"""This module writes a term as a person might: factored, or collected by its powers and waves.

The work is done on exact numbers with parameters, which `_algebra.forms` factors and writes out.
Whatever those cannot hold, such as 2^k, is a parameter meanwhile, and gets its own tree afterwards.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from math import prod

from symeuler._algebra.forms import sums
from symeuler._algebra.forms.factoring import with_double_angles
from symeuler._algebra.forms.half_angles import HalfAngleFactorer
from symeuler._algebra.forms.printing import written_out
from symeuler._algebra.forms.shrinking import GIVING_UP
from symeuler._commands.derive.hyperbolic_forms import HYPERBOLIC
from symeuler._commands.derive.normal_terms import normal, whole_half_turns
from symeuler._commands.derive.reading_order import in_reading_order, weight_of
from symeuler._prover.proposals.function_field import BINOMIAL, FACTORIAL
from symeuler._prover.term_algebra import atom_of, content, multiples_of, power
from symeuler._trusted.exact import Real, elementary, functions, real
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.kernel.axioms import inv, sign
from symeuler._trusted.kernel.terms import PI, ROOT, Atom, Monomial, Poly, apply, variable
from symeuler._trusted.statements.standard_recurrences import POWER, atoms_in
from symeuler._trusted.statements.term_values import degree_of
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Name, Node, Number

_SMALLEST_FACTORED = 4  # nodes; a smaller number is one factor already
_STEPS_OF_FACTORING = 5_000  # which is what the factoring of a short term takes


def _place_in_a_sum(monomial: Monomial) -> tuple[int, int, Monomial]:
    """Order terms by falling degree, but with those that hold a function first."""
    return -sum(bool(atom.args) for atom in monomial), -len(monomial), monomial


def _has_an_index(atom: Atom) -> bool:
    """Say whether the atom is a function of a whole variable, such as 2^k or cos kt."""
    return any(inner.integer for inner in atoms_in(atom.args))


def _is_a_function_of_a_variable(atom: Atom) -> bool:
    return any(inner.variable for inner in atoms_in(atom.args))


def _is_whole_or_has_an_index(atom: Atom) -> bool:
    return atom.integer or _has_an_index(atom)


def _is_not_whole(atom: Atom) -> bool:
    return not atom.integer


# A sum may be collected by the atoms of any one of these kinds.
_KINDS = (_has_an_index, _is_a_function_of_a_variable, _is_whole_or_has_an_index, _is_not_whole)


class _NoTerm(Exception):
    """A number holds something that no term of ours stands for."""


class FormulaWriter:
    """A writer gives formulas for terms. It takes acos as π/2 − asin, if it `prefers_asin`."""

    def __init__(self, budget: Budget, prefers_asin: bool = False) -> None:
        self._budget = budget
        self._prefers_asin = prefers_asin
        self._trees: dict[str, Node] = {}  # by the name of the parameter that stands for each
        self._atoms: dict[Atom, Real] = {}
        self._shortest: dict[Poly, Real] = {}

    def formulas(self, term: Poly) -> list[Node]:
        """Return a few ways to write the term."""
        return [self._tree(form) for form in self._forms(term)]

    def _tree(self, x: Real) -> Node:
        [node] = written_out([x]).trees
        integers = [atom.name for atom in self._atoms if atom.integer]
        return in_reading_order(tree.with_names(node, self._trees), integers)

    def _least(self, forms: list[Real]) -> Real:
        return min(forms, key=lambda form: weight_of(self._tree(form)))

    def _short(self, term: Poly) -> Real:
        if term not in self._shortest:
            self._shortest[term] = self._least(self._forms(term))
        return self._shortest[term]

    def _short_tree(self, term: Poly) -> Node:
        return self._tree(self._short(term))

    # Ways to write a sum

    def _forms(self, term: Poly) -> list[Real]:
        if len(term.terms) < 2:
            return [*self._factored(self._plain(term)), self._plain(term)]
        common, rest = _with_common_factor(term)
        factored = self._factored(self._plain(common) * self._plain(rest))
        is_a_whole_polynomial = degree_of(term) > 1 and all(atom.integer for atom in term.atoms)
        if is_a_whole_polynomial and factored:  # a person factors that, even if it gets longer
            return factored
        return [*factored, *self._sums(term)]

    def _sums(self, term: Poly) -> list[Real]:
        """Return the forms of a sum that take out no more than a common factor."""
        common, rest = _with_common_factor(term)
        forms = []
        for is_apart in _KINDS:
            forms += self._collected(term, is_apart)
            if rest != term:
                forms += [self._plain(common) * x for x in self._collected(rest, is_apart)]
        return [self._plain(common) * self._plain(rest), *forms, self._plain(term)]

    def _plain(self, term: Poly) -> Real:
        parts = []
        for monomial in sorted(term.terms, key=_place_in_a_sum):
            coefficient = real.rational(Fraction(term.terms[monomial]))
            factors = map(self._atom, _with_sizes_cancelled(monomial))
            parts.append(prod(factors, start=real.ONE) * coefficient)
        return real.total(parts)

    def _factored(self, x: Real) -> list[Real]:
        """Return x as a product of short factors, unless it is too large for that."""
        if len(real.walk([x])) < _SMALLEST_FACTORED:
            return []
        self._budget.spend(_STEPS_OF_FACTORING)
        with suppress(*GIVING_UP):
            ring = HalfAngleFactorer()
            factored = with_double_angles(ring.factored(x))
            form = real.ONE
            for base, times in factored.powers.items():
                form *= elementary.radical(self._short_factor(ring.value(base)), times)
            return [form * real.rational(factored.coefficient)]
        return []

    def _short_factor(self, x: Real) -> Real:
        """Return a factor with its terms collected and its angles short, if that can be done."""
        try:
            term = self._term(x)
        except _NoTerm:
            return x
        if len(term.terms) < 2:
            return self._plain(term)
        return self._least([x, *self._sums(term)])

    def _term(self, x: Real) -> Poly:
        """Return the term that a polynomial in waves and parameters stands for."""
        if x.is_rational:
            return Poly.of(x.fraction)
        if x.is_pi_multiple:
            return PI * x.fraction
        if x.is_symbol:
            for atom, known in self._atoms.items():
                if known.is_symbol and known.name == x.name:
                    return Poly.of(atom)
            raise _NoTerm
        args = list(map(self._term, x.args))
        if x.is_sum:
            return args[0] + args[1]
        if x.is_sum_or_difference:
            return args[0] - args[1]
        if x.is_negation:
            return -args[0]
        if x.is_product:
            return args[0] * args[1]
        if x.is_integer_power and x.numerator > 0:
            return power(args[0], x.numerator)
        if x.is_sin_or_cos:
            return apply(x.function_name, *args)
        raise _NoTerm

    def _collected(self, term: Poly, is_apart: Callable[[Atom], bool]) -> list[Real]:
        """Return the term with one short coefficient for each product of these atoms."""
        groups: dict[Monomial, dict[Monomial, Fraction | int]] = {}
        for monomial, coefficient in term.terms.items():
            apart = tuple(filter(is_apart, monomial))
            rest = tuple(atom for atom in monomial if atom not in apart)
            groups.setdefault(apart, {})[rest] = coefficient
        if len(groups) in (1, len(term.terms)):
            return []
        parts = []
        for apart in sorted(groups, key=_place_in_a_sum):
            cofactor = Poly(groups[apart])
            short = self._least([self._short(cofactor), *self._normal_factored(cofactor)])
            number = real.ONE
            if short.is_scaled:  # its number stays outside, where `sums` sees it
                number, short = short.args
            parts.append(short * self._plain(Poly({apart: 1})) * number)
        collected = real.total(parts)
        if not sums.linear_terms(collected):
            return [real.ZERO]
        scale = real.rational(sums.content(collected))
        return [collected, sums.distributed(collected / scale) * scale]

    def _normal_factored(self, term: Poly) -> list[Real]:
        """Return the term over one denominator and factored, if its terms have several."""
        divisors = {tuple(a for a in monomial if a.name == "inv") for monomial in term.terms}
        if len(divisors) < 2:
            return []
        cancelled = normal(term, self._budget)
        if not cancelled.terms:
            return [real.ZERO]
        common, rest = _with_common_factor(cancelled)
        return self._factored(self._plain(common) * self._plain(rest))

    # Atoms

    def _parameter(self, node: Node) -> Real:
        """Return a parameter that stands for the tree."""
        for name, known in self._trees.items():
            if known == node:
                return real.symbol(name)
        name = f"p{len(self._trees):04}"
        self._trees[name] = node
        return real.symbol(name)

    def _atom(self, atom: Atom) -> Real:
        if atom not in self._atoms:
            self._atoms[atom] = self._new_atom(atom)
        return self._atoms[atom]

    def _new_atom(self, atom: Atom) -> Real:
        if Poly.of(atom) == PI:
            return real.PI
        if not atom.args:
            return self._parameter(Name(atom.name))
        x = atom.args[0]
        if atom.name == "inv":
            return self._short(x) ** -1
        if atom.name == "sqrt":
            return elementary.square_root(self._short(x))
        if atom.name == "abs":
            return functions.absolute(self._short(x))
        if atom.name in HYPERBOLIC:
            return self._parameter(Call(atom.name, (self._short_tree(atom.args[1]),)))
        if atom.name == "cos" and x.atoms and x == whole_half_turns(x) * PI:
            return self._power(Poly.of(-1), whole_half_turns(x))
        if atom.name == "cos":
            return elementary.cos(self._short(x))
        if atom.name == "sin":
            return elementary.sin(self._short(x))
        if atom.name == "acos":
            return self._arc(x)
        if atom.name == "exp":
            return self._exponential(x)
        if atom.name == POWER:
            return self._power(atom.args[1], x)
        if atom.name == ROOT:
            return self._parameter(self._root(atom))
        args = tuple(map(self._short_tree, atom.args))
        if atom.name == BINOMIAL:
            return self._parameter(Call("binomial", args[::-1]))
        if atom.name == FACTORIAL:
            return self._parameter(Call("factorial", args))
        return self._parameter(Call(atom.name, args))

    def _power(self, base: Poly, exponent: Poly) -> Real:
        """Return a power, with that of 1/q written below the line."""
        if not base.atoms and base.constant.numerator == 1:
            return self._power(Poly.of(base.constant.denominator), exponent) ** -1
        return self._parameter(tree.Power(self._short_tree(base), self._short_tree(exponent)))

    def _exponential(self, x: Poly) -> Real:
        """Return exp x, as a power of b if x is a multiple of log b."""
        for atom in sorted(x.atoms):
            exponent = multiples_of((atom,), x)
            if atom.name == "log" and exponent * Poly.of(atom) == x:
                return self._power(atom.args[0], exponent)
        if x == Poly.of(1):
            return self._parameter(Name("E"))
        return self._parameter(Call("exp", (self._short_tree(x),)))

    def _arc(self, x: Poly) -> Real:
        """Return acos x. The kernel holds atan u as π/2 − acos(u/√(1 + u²)), which is undone."""
        for atom in sorted(x.all_atoms):
            if atom.name != "sqrt":
                continue
            tangent = normal(x * Poly.of(atom), self._budget)
            if not normal(1 + tangent * tangent - atom.args[0], self._budget).terms:
                return real.PI / 2 - self._parameter(Call("atan", (self._short_tree(tangent),)))
        if self._prefers_asin:
            return real.PI / 2 - self._parameter(Call("asin", (self._short_tree(x),)))
        return self._parameter(Call("acos", (self._short_tree(x),)))

    def _root(self, atom: Atom) -> Node:
        index, *coefficients = atom.args
        x = atom_of(variable("x"))
        polynomial = Poly({(x,) * degree: c.constant for degree, c in enumerate(coefficients)})
        return Call("CRootOf", (self._tree(self._plain(polynomial)), Number(int(index.constant))))


def _with_sizes_cancelled(monomial: Monomial) -> list[Atom]:
    """Return the factors, with 1/|x| for |x|/x², and sign x for |x|/x."""
    factors = list(monomial)
    for atom in monomial:
        if atom.name != "abs":
            continue
        inverse = atom_of(inv(atom.args[0]))
        if inverse not in factors:
            continue
        factors.remove(atom)
        factors.remove(inverse)
        if inverse in factors:
            factors.remove(inverse)
            factors.append(atom_of(inv(Poly.of(atom))))
        else:
            factors.append(atom_of(sign(atom.args[0])))
    return factors


def _with_common_factor(term: Poly) -> tuple[Poly, Poly]:
    """Return the greatest single term that divides each term, and the quotient.

    It is negative if all the terms are.
    """
    common, *others = map(Counter, term.terms)
    for other in others:
        common &= other
    monomial = tuple(sorted(common.elements()))
    scale = abs(content(term))
    if max(term.terms.values()) < 0:
        scale = -scale
    return Poly({monomial: scale}), multiples_of(monomial, term) * (1 / scale)
