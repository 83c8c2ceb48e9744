"""This module writes a Real as the tree that a person would write.

A number is collected as a sum of terms, each a rational coefficient times powers of bases. Like
terms and like factors are joined, square roots of rationals are gathered, and sin/cos becomes tan.

>>> from symeuler._trusted.exact import cos, sin, symbol
>>> from symeuler._trusted.syntax.spelling import spelled
>>> t = symbol("t")
>>> spelled(TreeBuilder({}).tree(-t + sin(t) / (2 * cos(t)) - t))
'tan(t)/2 - 2*t'
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction

from symeuler._trusted.exact.real import PI, Real, structure, symbol, total
from symeuler._trusted.exact.zero_test.normal_form import prime_powers
from symeuler._trusted.syntax.tree import Call, Name, Node, Number, Power, Product, Sum, children

_Rational = Fraction | int
_Powers = dict[Real, _Rational]  # of bases, which are equal only if they are one node
_Factor = tuple[Node, _Rational]  # a base that is written out, and its power
_HALF = Fraction(1, 2)
_LARGEST_SURD = 1 << 40  # beyond this, the search for square factors would be slow
SMALLEST_ROUND = 10**9  # a multiple of this has too many zeros for a reader to count
_BITS_IN_A_TOKEN = 14  # so that about four digits count as one more token


class _Term:
    """A term is coefficient × Π base^power."""

    __slots__ = ("coefficient", "powers")

    def __init__(self, coefficient: _Rational, powers: _Powers) -> None:
        self.coefficient = coefficient
        self.powers = powers

    def multiply(self, base: Real, power: _Rational) -> None:
        self.powers[base] = self.powers.get(base, 0) + power

    def multiply_by_term(self, other: _Term, power: int) -> None:
        self.coefficient *= Fraction(other.coefficient) ** power
        for base, own_power in other.powers.items():
            self.multiply(base, own_power * power)

    def is_a_negative_constant(self) -> bool:
        """Say whether the term is negative, and has no base but π."""
        return self.coefficient < 0 and all(base is PI for base in self.powers)


def shown_args(x: Real) -> tuple[Real, ...]:
    """Return the arguments of a node, without the cosine that an asin holds but does not show."""
    if x.is_asin:
        return x.args[:1]
    return x.args


def whole_number(n: int) -> Node:
    """Write n ≥ 0. A digit with many zeros after it is written with a power of ten."""
    if n == 0 or n % SMALLEST_ROUND:
        return Number(n)
    # If n is digit × 10^places, its factors 2 number `places`, and up to three from the digit.
    lowest_bit = n & -n
    twos = lowest_bit.bit_length() - 1
    for twos_in_the_digit in range(4):
        places = twos - twos_in_the_digit
        digit, rest = divmod(n, 10**places)
        if rest == 0 and digit < 10:
            power = Power(Number(10), Number(places))
            if digit == 1:
                return power
            return Product(((1, Number(digit)), (1, power)))
    return Number(n)


def quotient(above: Sequence[Node], below: Sequence[Node] = ()) -> Node:
    """Write the product of `above` over the product of `below`. An empty product is 1."""
    if not above:
        above = [Number(1)]
    if len(above) == 1 and not below:
        return above[0]
    factors = [(1, node) for node in above]
    if below:
        factors.append((-1, quotient(below)))
    return Product(tuple(factors))


def signed_sum(terms: Sequence[tuple[int, Node]]) -> Node:
    """Write a sum of terms, each after its sign. An empty sum is 0."""
    if not terms:
        return Number(0)
    side, first = terms[0]
    if len(terms) == 1 and side > 0:
        return first
    return Sum(tuple(terms))


def raised(base: Node, power: _Rational) -> Node:
    """Write a positive power of the base."""
    if power == 1:
        return base
    if power.denominator == 1:
        return Power(base, Number(power.numerator))
    if power == _HALF:
        return Call("sqrt", (base,))
    return Power(base, quotient([Number(power.numerator)], [Number(power.denominator)]))


def own_tokens(node: Node) -> int:
    """Count a node's numbers, names and operators, without those of its children.

    A long number counts as several.
    """
    match node:
        case Number(n):
            return 1 + n.bit_length() // _BITS_IN_A_TOKEN
        case Sum(terms):
            first_side, _ = terms[0]
            if first_side > 0:
                return len(terms) - 1
            return len(terms)
        case Product(factors):
            return len(factors) - 1
    return 1


class TreeBuilder:
    """A builder writes numbers, and remembers their parts. Parts in `names` appear by name.

    Equal terms and factors are joined if they are one node.
    """

    def __init__(self, names: Mapping[Real, str]) -> None:
        self._names = names
        self._trees: dict[Real, Node] = {}
        self._mirrors: dict[Real, Real | None] = {}
        self._sums: dict[Real, list[_Term]] = {}

    def tree(self, x: Real) -> Node:
        if x in self._names:
            return Name(self._names[x])
        return self.definition(x)

    def definition(self, x: Real) -> Node:
        """Write x itself out, even if it has a name."""
        if x not in self._trees:
            if x.is_arithmetic or x.is_rational_or_pi_multiple or x.is_power:
                self._trees[x] = self._written_sum(self._terms(x))
            else:
                self._trees[x] = self._written_atom(x)
        return self._trees[x]

    # Collecting terms and factors.

    def _terms(self, x: Real) -> list[_Term]:
        """Return the terms of x, with like ones joined. No term is 0."""
        if x in self._sums:
            return self._sums[x]
        joined: dict[frozenset[tuple[int, _Rational]], _Term] = {}
        stack = [(1, x)]
        while stack:
            side, node = stack.pop()
            if node is not x and node in self._names:
                term = _Term(1, {node: 1})
            elif node.is_sum_or_difference:
                if node.is_sum:
                    stack.append((side, node.args[1]))
                else:
                    stack.append((-side, node.args[1]))
                stack.append((side, node.args[0]))
                continue
            elif node.is_negation:
                stack.append((-side, node.args[0]))
                continue
            else:
                term = self._product(node)
            if side < 0:
                term.coefficient = -term.coefficient
            key = frozenset((id(base), power) for base, power in term.powers.items())
            if key in joined:
                term.coefficient += joined[key].coefficient
            joined[key] = term
        self._sums[x] = [term for term in joined.values() if term.coefficient]
        return self._sums[x]

    def _product(self, x: Real) -> _Term:
        """Return x as one new term, with like factors joined."""
        term = _Term(1, {})
        stack = [(1, x)]  # each factor with its power, which is 1 or −1
        while stack:
            power, node = stack.pop()
            if node is not x and node in self._names:
                term.multiply(node, power)
            elif node.is_rational_or_pi_multiple:
                if power == 1 and node.denominator == 1:  # an int is much faster than a Fraction
                    term.coefficient *= node.numerator
                else:
                    term.coefficient *= node.fraction**power
                if node.is_pi_multiple:
                    term.multiply(PI, power)
            elif node.is_product:
                stack.append((power, node.args[1]))
                stack.append((power, node.args[0]))
            elif node.is_power:
                if node.is_reciprocal:
                    stack.append((-power, node.args[0]))
                else:
                    self._multiply_by_power(term, node, power)
            elif node.is_negation:
                term.coefficient = -term.coefficient
                stack.append((power, node.args[0]))
            elif node.is_sum_or_difference:
                inner = self._terms(node)
                if len(inner) == 1:
                    term.multiply_by_term(inner[0], power)
                else:
                    term.multiply(node, power)
            else:
                self._multiply_by_atom(term, node, power)
        if not all(term.powers.values()):
            term.powers = {base: power for base, power in term.powers.items() if power}
        return term

    def _multiply_by_power(self, term: _Term, x: Real, power: int) -> None:
        """Multiply the term by x^power, where x is itself a power."""
        base = x.args[0]
        if x.denominator > 1:
            term.multiply(base, x.fraction * power)
        elif self._has_a_coefficient(base):
            [inner] = self._terms(base)
            term.multiply_by_term(inner, x.numerator * power)
        else:
            term.multiply(base, x.numerator * power)

    def _has_a_coefficient(self, x: Real) -> bool:
        """Say whether x is one term with a sign or a number, which should leave a power of it."""
        if x in self._names or not (x.is_arithmetic or x.is_rational_or_pi_multiple):
            return False
        terms = self._terms(x)
        return len(terms) == 1 and terms[0].coefficient != 1

    def _multiply_by_atom(self, term: _Term, x: Real, power: int) -> None:
        """Multiply the term by x^power, with sin(−y) as −sin y and cos(−y) as cos y."""
        if x not in self._mirrors:
            self._mirrors[x] = self._mirrored(x)
        mirrored = self._mirrors[x]
        if mirrored is None:
            term.multiply(x, power)
            return
        if not x.is_cos:
            term.coefficient = -term.coefficient
        term.multiply(mirrored, power)

    def _mirrored(self, x: Real) -> Real | None:
        """Return f(y), if x is f(−y) for an odd or even f, and −y is one negative term."""
        if not x.args or x.args[0] in self._names:
            return None
        if not (x.is_sin_or_cos or x.is_asin or x.is_atan):
            return None
        terms = self._terms(x.args[0])
        if len(terms) == 1 and terms[0].coefficient < 0:
            return x.with_first_arg_negated()
        return None

    # Writing them.

    def _written_sum(self, terms: list[_Term]) -> Node:
        signed = []
        for term in _in_reading_order(terms):
            if term.coefficient > 0:
                signed.append((1, self._written_term(term.coefficient, term.powers)))
            else:
                signed.append((-1, self._written_term(-term.coefficient, term.powers)))
        return signed_sum(signed)

    def _written_term(self, coefficient: _Rational, powers: _Powers) -> Node:
        """Write a term with a positive coefficient, as one product over another."""
        radicand = 1
        if any(base.is_rational for base in powers):
            square, powers = _split_off_surds(powers)
            outside, radicand = square_free_parts(square)
            coefficient *= outside
        factors = sorted(self._written_factors(powers), key=_factor_order)
        if radicand > 1:
            if _root_goes_below(coefficient, radicand, factors):
                coefficient *= radicand
                factors.insert(0, (Number(radicand), -_HALF))
            else:
                factors.insert(0, (Number(radicand), _HALF))
        above = []
        below = []
        if coefficient.numerator > 1:
            above.append(whole_number(coefficient.numerator))
        if coefficient.denominator > 1:
            below.append(whole_number(coefficient.denominator))
        for base, power in factors:
            if power > 0:
                above.append(raised(base, power))
            else:
                below.append(raised(base, -power))
        return quotient(above, below)

    def _written_factors(self, powers: _Powers) -> list[_Factor]:
        """Write each base. A sine and a cosine on opposite sides of the line make a tangent."""
        waves = [x for x in powers if x.is_sin_or_cos and x not in self._names]
        tangents = []
        if len(waves) > 1:
            powers = dict(powers)
            tangents = self._take_tangents(powers, waves)
        factors = [self._written_factor(base, power) for base, power in powers.items() if power]
        return factors + tangents

    def _take_tangents(self, powers: _Powers, waves: Sequence[Real]) -> list[_Factor]:
        """Take sin/cos and cos/sin out of the powers, and return them as tan and cot."""
        tangents: list[_Factor] = []
        sines = [x for x in waves if x.is_sin]
        cosines = [x for x in waves if x.is_cos]
        for sine in sines:
            for cosine in cosines:
                are_opposite = powers[sine] * powers[cosine] < 0
                are_whole = powers[sine].denominator == powers[cosine].denominator == 1
                if not (are_opposite and are_whole and _have_one_angle(sine, cosine)):
                    continue
                common = min(abs(int(powers[sine])), abs(int(powers[cosine])))
                angle = self.tree(sine.args[0])
                if powers[sine] > 0:
                    tangents.append((Call("tan", (angle,)), common))
                    powers[sine] -= common
                    powers[cosine] += common
                else:
                    tangents.append((Call("cot", (angle,)), common))
                    powers[sine] += common
                    powers[cosine] -= common
        return tangents

    def _written_factor(self, base: Real, power: _Rational) -> _Factor:
        """Write one base. The root of a square is an absolute value, and 1/n goes below as n."""
        if base is PI:
            return Name("pi"), power
        if power.denominator == 2 and base.is_square:
            inner = self.tree(base.args[0])
            if isinstance(inner, Sum) and len(inner.terms) == 1:
                [inner] = children(inner)  # |−y| is |y|
            return Call("Abs", (inner,)), 2 * power
        if base.numerator == 1 and base.is_rational:
            return whole_number(base.denominator), -power
        return self.tree(base), power

    def _written_atom(self, x: Real) -> Node:
        """Write a parameter, a root of a polynomial, or a function with its arguments."""
        if x.is_symbol:
            return Name(x.name)
        if x.is_sin_or_cos or x.is_asin or x.is_atan:
            return Call(x.function_name, (self.tree(x.args[0]),))
        if x.is_root:
            root = x.isolated_root
            return Call("CRootOf", (self._polynomial(root.coefficients), Number(root.index)))
        if x.is_real_root:
            terms = [c * symbol("x") ** degree for degree, c in enumerate(x.args)]
            return Call(x.function_name, (self.tree(total(reversed(terms))), Number(x.numerator)))
        if x.is_dilogarithm:
            return Call(x.function_name, (Number(2), self.tree(x.args[0])))
        if x.is_exp and x.args[0].is_literally(1):
            return Name("E")
        return Call(x.function_name, tuple(map(self.tree, x.args)))

    def _polynomial(self, coefficients: Sequence[int]) -> Node:
        """Write a polynomial in x by falling degree. The coefficients come by rising degree."""
        unknown = symbol("x")
        terms = []
        for degree, coefficient in enumerate(coefficients):
            if coefficient == 0:
                continue
            term = _Term(coefficient, {})
            if degree > 0:
                term.multiply(unknown, degree)
            terms.append(term)
        terms.reverse()
        return self._written_sum(terms)


def _is_a_polynomial(terms: Sequence[_Term]) -> bool:
    """Say whether there are three terms or more, in powers of one parameter."""
    if len(terms) < 3:
        return False
    bases: set[Real] = set()
    for term in terms:
        bases.update(term.powers)
    return len(bases) == 1 and bases.pop().is_symbol


def _in_reading_order(terms: list[_Term]) -> list[_Term]:
    """Put a constant that is taken away last, and a positive term first, but in a polynomial."""
    if len(terms) < 2 or _is_a_polynomial(terms):
        return terms
    terms = sorted(terms, key=_Term.is_a_negative_constant)
    for place, term in enumerate(terms):
        if term.coefficient > 0:
            return terms[place:] + terms[:place]
    return terms


def _factor_order(factor: _Factor) -> tuple[int, str]:
    """Order factors as numbers, π, names, brackets, and then functions."""
    base, _ = factor
    if isinstance(base, Number):
        return 0, ""
    if isinstance(base, Name):
        if base.name == "pi":
            return 1, ""
        return 2, base.name
    if isinstance(base, Call):
        return 4, ""
    return 3, ""


def _have_one_angle(a: Real, b: Real) -> bool:
    return a.args[0] is b.args[0] or structure(a.args[0]) == structure(b.args[0])


def _split_off_surds(powers: _Powers) -> tuple[Fraction, _Powers]:
    """Return the square of the product of the small square roots, and the other powers."""
    square = Fraction(1)
    rest: _Powers = {}
    for base, power in powers.items():
        is_small = base.is_rational and 0 < base.numerator * base.denominator < _LARGEST_SURD
        if is_small and power.denominator <= 2 and -2 <= power <= 2:
            square *= base.fraction ** int(2 * power)
        else:
            rest[base] = power
    return square, rest


def square_free_parts(square: Fraction) -> tuple[Fraction, int]:
    """Return q and n such that √square is q·√n, where the square is positive.

    >>> square_free_parts(Fraction(8, 3))
    (Fraction(2, 3), 6)
    """
    outside = Fraction(1)
    inside = 1
    if square == 1:
        return outside, inside
    for prime, times in prime_powers(square):
        outside *= Fraction(prime) ** (times // 2)
        inside *= prime ** (times % 2)
    return outside, inside


def _root_goes_below(coefficient: _Rational, radicand: int, factors: Sequence[_Factor]) -> bool:
    """Say whether q·√n is better written as qn/√n, because that takes fewer numbers.

    On a tie √2 and √3 stay above the line, as in √2/2, and other roots go below, as in 1/√5.
    """
    moved = coefficient * radicand
    if moved.numerator > coefficient.numerator:
        return False
    numbers_if_above = _numbers_in(coefficient)
    numbers_if_below = _numbers_in(moved)
    if moved.numerator == 1 and not any(power > 0 for _, power in factors):
        numbers_if_below += 1  # a lone 1 has to stand above the line
    if numbers_if_below == numbers_if_above:
        return radicand > 3
    return numbers_if_below < numbers_if_above


def _numbers_in(coefficient: _Rational) -> int:
    """Count the numerator and the denominator, each unless it is 1."""
    return len([n for n in (coefficient.numerator, coefficient.denominator) if n > 1])
