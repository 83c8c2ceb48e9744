"""This module writes the kernel's terms and literals as formulas for a reader.

The kernel keeps a term multiplied out. Here its parts are collected again: those over one
denominator, and those with one product of functions.

>>> from symeuler._trusted.kernel.axioms import cos, sin, x
>>> math_text(Notation().term(3 * sin(x) - 3 * x * cos(x) - x * x * x * cos(x)))
'3*sin(x) - (x**3 + 3*x)*cos(x)'
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import groupby

from symeuler._algebra.forms.tree_building import quotient, raised, signed_sum
from symeuler._document.layout import chain
from symeuler._document.plain_text import math_text
from symeuler._prover.narration.tidy_terms import put_in
from symeuler._prover.narration.usual_functions import REAL_POWER, SHOWN, with_usual_functions
from symeuler._prover.term_algebra import content, is_constant, multiples_of
from symeuler._trusted.kernel.axioms import inv
from symeuler._trusted.kernel.logic import MIRRORED, Literal
from symeuler._trusted.kernel.terms import ONE, PI, ROOT, Atom, Monomial, Poly, variable
from symeuler._trusted.statements.standard_recurrences import FIRST_KIND, POWER, SECOND_KIND
from symeuler._trusted.statements.term_values import positive_terms
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Name, Node, Number

LONGEST_FORM = 150  # characters of a form between two others that is still worth reading
_Signed = tuple[int, Node]  # a term of a sum, with its sign
_CONSTANTS = ("beta", "delta", "pi", "rho")


def _factor_order(atom: Atom) -> tuple[int, bool, str]:
    """Order factors as π, whole variables, real ones, other constants, and then functions."""
    if atom.name == "sqrt" and is_constant(Poly.of(atom)):
        return -1, False, atom
    if atom.args:
        return 4, atom.name == "cos", atom
    if atom.name == "pi":
        return 0, False, atom
    if atom.name in _CONSTANTS:
        return 3, False, atom
    if atom.integer:
        return 1, False, atom
    return 2, False, atom


def _term_order(monomial: Monomial) -> tuple[bool, int, bool, Monomial]:
    """Order terms with functions first, then by falling degree, and the constant last."""
    has_a_function = any(atom.args and atom.name != "inv" for atom in monomial)
    degree = sum(not atom.args and atom.name != "pi" for atom in monomial)
    if has_a_function:
        degree = 0
    return not has_a_function, -degree, not monomial, monomial


def _grouped(poly: Poly, is_shared: Callable[[Atom], bool]) -> dict[Monomial, Poly]:
    """Return the coefficient of each product of the shared atoms, in the order of reading."""
    groups: dict[Monomial, Poly] = {}
    for monomial in sorted(poly.terms, key=_term_order):
        shared = tuple(filter(is_shared, monomial))
        rest = tuple(atom for atom in monomial if not is_shared(atom))
        groups[shared] = Poly({rest: poly.terms[monomial]}) + groups.get(shared, 0)
    return groups


def _is_an_inverse(atom: Atom) -> bool:
    return atom.name == "inv" and bool(atom.args)


def _is_a_term_of_a_sequence(atom: Atom) -> bool:
    return atom.is_sequence and not atom.name.startswith(SHOWN)


def _is_negative(poly: Poly) -> bool:
    return max(poly.terms.values()) < 0


def varying_terms(poly: Poly) -> dict[Monomial, Fraction | int]:
    """Return the terms that hold an atom other than π."""
    return {monomial: c for monomial, c in poly.terms.items() if set(monomial) - PI.atoms}


def varies(poly: Poly) -> bool:
    """Say whether the polynomial holds an atom other than π."""
    return bool(poly.atoms - PI.atoms)


def compared(left: Node, relation: str, right: Node) -> Node:
    """Write a comparison, with a single equals sign for an equation."""
    if relation == "==":
        relation = "="
    return chain(left, relation, right)


def spelling_of(node: Node) -> str:
    """Return the text of a formula, whatever spaces and signs for powers were typed in it."""
    return math_text(tree.Sum(((1, node),)))


def equal_forms(*nodes: Node, sign: str | None = None) -> Node:
    """Return a chain of equal forms and their `sign`, without a form that only reorders one."""
    first, *inner, last = nodes
    distinct = [first]
    for node in inner:
        if all(sorted(spelling_of(node)) != sorted(spelling_of(x)) for x in (*distinct, last)):
            distinct.append(node)
    if spelling_of(last) != spelling_of(first):
        distinct.append(last)
    else:
        distinct = [first]
    parts: list[Node | str] = [distinct[0]]
    for node in distinct[1:]:
        parts += ["=", node]
    if sign is not None and distinct[-1] != Number(0):
        parts += [sign.replace("==", "="), Number(0)]
    if len(parts) == 1:
        parts += ["=", distinct[0]]
    return chain(*parts)


class Notation:
    """A notation writes terms. `called` has the names and functions that the statement uses."""

    def __init__(self, called: Iterable[str] = ()) -> None:
        self._called = frozenset(called)

    def _prepared(self, poly: Poly) -> Poly:
        """Return the term as it is to be read: tidy, and with the usual functions."""
        return with_usual_functions(put_in(poly, {}), self._called)

    # Atoms

    def _sequence(self, atom: Atom) -> Node:
        """Write a term of a sequence. Its arguments are its index and then its parameters."""
        index, *parameters = map(self.argument, atom.args)
        if atom.name == POWER:
            return tree.Power(parameters[0], index)
        if atom.name == SHOWN + REAL_POWER:
            return tree.Power(*parameters)
        if atom.name.startswith(SHOWN):
            return Call(atom.name.removeprefix(SHOWN), tuple(parameters))
        if atom.name in (FIRST_KIND, SECOND_KIND):
            return Call(atom.name, (index, *parameters))
        return Call(atom.name, (index,))

    def _atom(self, atom: Atom) -> Node:
        """Write a variable, a constant, or a function with its arguments."""
        if not atom.args:
            return Name(atom.name)
        if atom.name == ROOT:
            return self._root(atom)
        if atom.is_sequence:
            return self._sequence(atom)
        return Call(atom.name, tuple(map(self.argument, atom.args)))

    def _root(self, atom: Atom) -> Node:
        """Write a real root of a polynomial as a CRootOf."""
        index, *coefficients = atom.args
        [x] = variable("x").atoms
        polynomial = Poly({(x,) * degree: c.constant for degree, c in enumerate(coefficients)})
        return Call("CRootOf", (self.term(polynomial), self.term(index)))

    def argument(self, poly: Poly) -> Node:
        """Write a term with a name taken out that all its parts share, as in (2k + 1)δ."""
        poly = self._prepared(poly)
        for atom in sorted(poly.atoms, key=_factor_order, reverse=True):
            is_common = all(monomial.count(atom) == 1 for monomial in poly.terms)
            if is_common and len(poly.terms) > 1 and not atom.args:
                rest = multiples_of((atom,), poly)
                scale = abs(content(rest))
                above = [self._sum(rest * (1 / scale)), self._atom(atom)]
                return self._fraction(scale, above, [])
        return self._sum(poly)

    # Products and sums

    def _powers(self, atoms: Iterable[Atom]) -> tuple[list[Node], list[Node]]:
        """Write the factors that stand above the line, and those that stand below it."""
        above = []
        below = []
        for atom, run in groupby(sorted(atoms, key=_factor_order)):
            times = len(list(run))
            if _is_an_inverse(atom):
                below.append(raised(self.term(atom.args[0]), times))
            else:
                above.append(raised(self._atom(atom), times))
        return above, below

    def _fraction(self, magnitude: Fraction, above: list[Node], below: list[Node]) -> Node:
        if magnitude.numerator != 1:
            above = [Number(magnitude.numerator), *above]
        if magnitude.denominator != 1:
            below = [Number(magnitude.denominator), *below]
        return quotient(above, below)

    def _multiple(self, coefficient: Poly, atoms: Monomial) -> _Signed:
        """Write a coefficient times some atoms."""
        side = 1
        if _is_negative(coefficient):
            side = -1
            coefficient = -coefficient
        if len(coefficient.terms) == 1:
            [(monomial, magnitude)] = coefficient.terms.items()
            return side, self._fraction(Fraction(magnitude), *self._powers([*monomial, *atoms]))
        above, below = self._powers(atoms)
        scale = Fraction(1, content(coefficient).denominator)
        return side, self._fraction(scale, [self._sum(coefficient * (1 / scale)), *above], below)

    def _terms(self, poly: Poly) -> list[_Signed]:
        terms = []
        for sequences, coefficient in _grouped(poly, _is_a_term_of_a_sequence).items():
            has_a_function = any(atom.args for atom in coefficient.atoms)
            if sequences and len(coefficient.terms) > 1 and has_a_function:
                terms.append(self._multiple(coefficient, sequences))
                poly -= coefficient * Poly({sequences: 1})
        for inverses, numerator in _grouped(poly, _is_an_inverse).items():
            if inverses:
                terms.append(self._multiple(numerator, inverses))
                continue
            for functions, coefficient in _grouped(numerator, lambda a: bool(a.args)).items():
                if functions:
                    terms.append(self._multiple(coefficient, functions))
                    continue
                for monomial in sorted(coefficient.terms, key=_term_order):
                    terms.append(self._multiple(Poly.of(coefficient.terms[monomial]), monomial))
        return terms

    def _sum(self, poly: Poly) -> Node:
        """Write a term that is prepared. It starts with a positive part, if it has one."""
        terms = self._terms(poly)
        first = next((term for term in terms if term[0] > 0), None)
        if first is not None:
            terms.remove(first)
            terms.insert(0, first)
        return signed_sum(terms)

    def term(self, poly: Poly) -> Node:
        """Write a term of the kernel."""
        return self._sum(self._prepared(poly))

    def flat_sum(self, poly: Poly) -> Node:
        """Write a term with nothing collected, so that the sign of each of its parts shows."""
        monomials = sorted(poly.terms, key=_term_order)
        return signed_sum([self._multiple(Poly.of(poly.terms[m]), m) for m in monomials])

    def product(self, above: Sequence[Poly], below: Sequence[Poly] = ()) -> _Signed:
        """Write the product of some terms over that of others, and multiply out no sum."""
        front = ONE
        brackets: dict[int, list[Node]] = {1: [], -1: []}
        exponents = Counter(map(self._prepared, above))
        exponents.subtract(map(self._prepared, below))
        for factor, exponent in exponents.items():
            if len(factor.terms) > 1 and exponent != 0:
                side = exponent // abs(exponent)
                brackets[side].append(raised(self._sum(factor), abs(exponent)))
                continue
            if exponent < 0:
                factor = _inverted(factor)
            for _ in range(abs(exponent)):
                front *= factor
        if not front.terms:
            return 1, Number(0)
        front = self._prepared(front)
        if len(front.terms) > 1:  # a root has been squared
            brackets[1].append(self._sum(front))
            front = ONE
        [(monomial, coefficient)] = front.terms.items()
        names, names_below = self._powers(atom for atom in monomial if not atom.args)
        functions, inverses = self._powers(atom for atom in monomial if atom.args)
        top = [*names, *brackets[1], *functions]
        bottom = [*names_below, *brackets[-1], *inverses]
        node = self._fraction(abs(Fraction(coefficient)), top, bottom)
        if coefficient < 0:
            return -1, node
        return 1, node

    # Statements

    def relation(self, poly: Poly, relation: str) -> Node:
        """Write how poly compares with 0, with no negative term and no constant left side.

        >>> from symeuler._trusted.kernel.terms import DELTA
        >>> math_text(Notation().relation(PI - 2 * DELTA, ">"))
        'delta < pi/2'
        """
        poly = self._prepared(poly)
        magnitudes = {abs(Fraction(c)) for c in varying_terms(poly).values()}
        if len(magnitudes) == 1:
            poly *= 1 / magnitudes.pop()
        left = positive_terms(poly)
        right = positive_terms(-poly)
        if not varies(left):
            left, right = right, left
            relation = MIRRORED[relation]
        if varies(left) and not right.terms and len(varying_terms(left)) == 1:
            right = Poly(varying_terms(left)) - left
            left += right
        return compared(self.argument(left), relation, self.argument(right))

    def literal(self, literal: Literal) -> Node:
        return self.relation(literal.poly, literal.relation)

    def clause(self, clause: Iterable[Literal]) -> Node:
        """Write that one of the literals holds. The empty clause is the false equation 0 = 1."""
        parts = tuple(map(self.literal, sorted(clause, key=repr)))
        if not parts:
            return self.relation(ONE, "==")
        if len(parts) == 1:
            return parts[0]
        return Call(tree.OR, parts)


def _inverted(factor: Poly) -> Poly:
    """Return 1 over a single term, with an inverse for each of its atoms."""
    [(monomial, coefficient)] = factor.terms.items()
    result = Poly.of(1 / Fraction(coefficient))
    for atom in monomial:
        if _is_an_inverse(atom) and len(atom.args[0].terms) == 1:
            result *= atom.args[0]
        else:
            result *= inv(Poly.of(atom))
    return result
