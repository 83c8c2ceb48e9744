"""A Real as the tree that a person would write: like terms joined, and sin/cos as tan."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import product

from symeuler._trusted.exact import real
from symeuler._trusted.exact.real import Real, structure
from symeuler._trusted.exact.zero_test.normal_form import prime_powers
from symeuler._trusted.syntax.tree import Call, Name, Node, Number, Power, Product, Sum, children

_Rational = Fraction | int
_Powers = dict[Real, _Rational]  # of bases, which are equal only if they are one node
_Term = tuple[_Rational, _Powers]
_HALF = Fraction(1, 2)
_LARGEST_SURD = 1 << 40
_SUMS = (real.ADD, real.SUBTRACT, real.NEGATE)
_PRODUCTS = (real.MULTIPLY, real.NEGATE, real.RATIONAL, real.PI_MULTIPLE)


def shown_args(x: Real) -> tuple[Real, ...]:
    return x.args[:1] if x.data == real.AS_ASIN else x.args


def whole_number(n: int) -> Node:
    """For n ≥ 0. A digit with many zeros is a multiple of a power of ten."""
    if n and not n % 10**9:
        zeros = (n & -n).bit_length() - 1
        for places in range(zeros, zeros - 4, -1):
            head, rest = divmod(n, 10**places)
            if not rest and head < 10:
                power = Power(Number(10), Number(places))
                return power if head == 1 else Product(((1, Number(head)), (1, power)))
    return Number(n)


def quotient(above: Sequence[Node], below: Sequence[Node] = ()) -> Node:
    factors = [(1, node) for node in above or [Number(1)]]
    if below:
        factors.append((-1, quotient(below)))
    return factors[0][1] if len(factors) == 1 else Product(tuple(factors))


def own_tokens(node: Node) -> int:
    """Its numbers, names and operators, without its children's. A long number counts as several."""
    match node:
        case Number(n):
            return 1 + n.bit_length() // 14
        case Sum(terms):
            return len(terms) - (terms[0][0] > 0)
        case Product(factors):
            return len(factors) - 1
    return 1


class TreeBuilder:
    """Equal terms and factors are joined if they are one node. Parts in `names` appear by name."""

    def __init__(self, names: Mapping[Real, str]) -> None:
        self._names = names
        self._trees: dict[Real, Node] = {}
        self._mirrors: dict[Real, Real | None] = {}
        self._sums: dict[Real, list[_Term]] = {}

    def tree(self, x: Real) -> Node:
        return Name(self._names[x]) if x in self._names else self.definition(x)

    def definition(self, x: Real) -> Node:
        """x itself is written out, even if it has a name."""
        if x not in self._trees:
            is_atom = x.op not in (*_SUMS, *_PRODUCTS, real.POWER)
            self._trees[x] = self._atom(x) if is_atom else self._sum(self._terms(x))
        return self._trees[x]

    def _terms(self, x: Real) -> list[_Term]:
        if x not in self._sums:
            joined: dict[frozenset[tuple[int, _Rational]], _Term] = {}
            stack = [(1, x)]
            while stack:
                side, node = stack.pop()
                if node.op in _SUMS and (node is x or node not in self._names):
                    stack.append((side if node.op == real.ADD else -side, node.args[-1]))
                    stack += [(side, first) for first in node.args[:-1]]
                    continue
                q, powers = self._product(node, node is x)
                key = frozenset((id(base), power) for base, power in powers.items())
                joined[key] = q * side + (joined[key][0] if key in joined else 0), powers
            self._sums[x] = [term for term in joined.values() if term[0]]
        return self._sums[x]

    def _product(self, x: Real, opened: bool) -> _Term:
        q: _Rational = 1
        powers, stack = _Powers(), [(1, x)]

        def times(base: Real, power: _Rational) -> None:
            powers[base] = powers.get(base, 0) + power

        while stack:
            side, node = stack.pop()
            if node in self._names and not (opened and node is x):
                times(node, side)
            elif node.op in (real.RATIONAL, real.PI_MULTIPLE):
                q *= node.numerator if node.denominator == side == 1 else node.fraction**side
                if node.op == real.PI_MULTIPLE:
                    times(real.PI, side)
            elif node.op in _PRODUCTS:
                q *= -1 if node.op == real.NEGATE else 1
                stack += [(side, arg) for arg in reversed(node.args)]
            elif node.op == real.POWER and (node.numerator, node.denominator) == (-1, 1):
                stack.append((-side, node.args[0]))
            elif (
                node.op == real.POWER and node.denominator == 1 and self._is_one_term(node.args[0])
            ):
                [(factor, inside)] = self._terms(node.args[0])
                q *= Fraction(factor) ** (node.numerator * side)
                for base, power in inside.items():
                    times(base, power * node.numerator * side)
            elif (mirrored := self._mirrored(node)) is not None:
                q *= 1 if node.op == real.COS else -1
                times(mirrored, side)
            elif node.op == real.POWER:
                times(
                    node.args[0],
                    (node.numerator if node.denominator == 1 else node.fraction) * side,
                )
            elif node.op in _SUMS and len(inner := self._terms(node)) == 1:
                q *= Fraction(inner[0][0]) ** side
                for base, power in inner[0][1].items():
                    times(base, power * side)
            else:
                times(node, side)
        return q, {base: power for base, power in powers.items() if power}

    def _is_one_term(self, x: Real) -> bool:
        """With a sign or a number in front, which a power of it should not keep in its bracket."""
        if x in self._names or x.op not in (*_SUMS, *_PRODUCTS):
            return False
        terms = self._terms(x)
        return len(terms) == 1 and (terms[0][0] < 0 or abs(terms[0][0]) != 1)

    def _mirrored(self, x: Real) -> Real | None:
        """An odd or even function of one negative term, at the positive one."""
        is_plain_arc = x.op == real.ATAN2 and (x.data == real.AS_ASIN or x.args[1].is_literally(1))
        if not (is_plain_arc or x.op in (real.SIN, real.COS)) or x.args[0] in self._names:
            return None
        if x not in self._mirrors:
            terms = self._terms(x.args[0])
            is_negative = len(terms) == 1 and terms[0][0] < 0
            self._mirrors[x] = (
                Real(x.op, (-x.args[0], *x.args[1:]), -x.numerator, x.denominator, x.data)
                if is_negative
                else None
            )
        return self._mirrors[x]

    def _sum(self, terms: list[_Term]) -> Node:
        bases = {base for _, powers in terms for base in powers}
        if len(terms) < 3 or len(bases) > 1 or not next(iter(bases)).is_symbol:  # not a polynomial
            # A constant that is taken away comes last, and a positive term first.
            terms = sorted(terms, key=lambda t: t[0] < 0 and all(x is real.PI for x in t[1]))
            first = next((k for k, (q, _) in enumerate(terms) if q > 0), 0)
            terms = terms[first:] + terms[:first]
        signed = tuple(
            (1, self._term(q, p)) if q > 0 else (-1, self._term(-q, p)) for q, p in terms
        )
        if len(signed) == 1 and signed[0][0] > 0:
            return signed[0][1]
        return Sum(signed) if signed else Number(0)

    def _term(self, q: _Rational, powers: _Powers) -> Node:
        q, radicand, powers = _without_surds(q, powers)
        factors = sorted(self._factors(powers), key=lambda pair: _place(pair[0]))
        if radicand > 1:
            # q·√n, or qn/√n if that takes fewer numbers.
            has_more = any(power > 0 for _, power in factors)
            low = q * radicand
            below = (low.numerator > 1 or not has_more) + (low.denominator > 1)
            above_it = (q.numerator > 1) + (q.denominator > 1) + (radicand > 3) / 2
            is_below = below < above_it and low.numerator <= q.numerator
            q = low if is_below else q
            factors.insert(0, (Number(radicand), -_HALF if is_below else _HALF))
        above, below_line = (
            [
                *([whole_number(n)] if n > 1 else []),
                *(_raised(node, power * side) for node, power in factors if power * side > 0),
            ]
            for n, side in ((q.numerator, 1), (q.denominator, -1))
        )
        return quotient(above, below_line)

    def _factors(self, powers: _Powers) -> list[tuple[Node, _Rational]]:
        left, found = dict(powers), list[tuple[Node, _Rational]]()
        waves = [x for x in powers if x.op in (real.SIN, real.COS) and x not in self._names]
        for x, partner in product(waves, repeat=2):
            if (x.op, partner.op) == (real.SIN, real.COS) and _have_one_angle(x, partner):
                up, down = left[x], left[partner]
                if up * down < 0 and up.denominator == down.denominator == 1:
                    common = min(abs(int(up)), abs(int(down)))
                    found.append(
                        (Call("tan" if up > 0 else "cot", (self.tree(x.args[0]),)), common)
                    )
                    left[x] -= common if up > 0 else -common
                    left[partner] += common if up > 0 else -common
        return [self._factor(x, power) for x, power in left.items() if power] + found

    def _factor(self, x: Real, power: _Rational) -> tuple[Node, _Rational]:
        if power.denominator == 2 and (x.op, x.numerator, x.denominator) == (real.POWER, 2, 1):
            inner = self.tree(x.args[0])
            is_negated = isinstance(inner, Sum) and len(inner.terms) == 1
            return Call("Abs", children(inner) if is_negated else (inner,)), 2 * power
        if x.op == real.RATIONAL and x.numerator == 1:
            return whole_number(x.denominator), -power
        return Name("pi") if x is real.PI else self.tree(x), power

    def _atom(self, x: Real) -> Node:
        if x.op == real.SYMBOL:
            return Name(x.data)
        if x.op == real.ROOT:
            unknown = real.symbol("x")
            terms: list[_Term] = [
                (c, {unknown: k} if k else {}) for k, c in enumerate(x.data.coefficients) if c
            ]
            return Call("CRootOf", (self._sum(terms[::-1]), Number(x.data.index)))
        if x.op == real.REAL_ROOT:
            powers = (c * real.symbol("x") ** k for k, c in reversed(list(enumerate(x.args))))
            return Call(x.op, (self.tree(real.total(powers)), Number(x.numerator)))
        if x.op == real.DILOG:
            return Call(x.op, (Number(2), self.tree(x.args[0])))
        if x.op == real.EXP and x.args[0].is_literally(1):
            return Name("E")
        if x.op == real.ATAN2 and (x.data == real.AS_ASIN or x.args[1].is_literally(1)):
            return Call(x.data or "atan", (self.tree(x.args[0]),))
        return Call(x.op, tuple(map(self.tree, x.args)))


def _have_one_angle(a: Real, b: Real) -> bool:
    return a.args[0] is b.args[0] or structure(a.args[0]) == structure(b.args[0])


def _without_surds(q: _Rational, powers: _Powers) -> tuple[_Rational, int, _Powers]:
    """The term as q·√n times the rest."""
    if all(base.op != real.RATIONAL for base in powers):
        return q, 1, powers
    square, rest = Fraction(1), _Powers()
    for base, power in powers.items():
        small = base.op == real.RATIONAL and 0 < base.numerator * base.denominator < _LARGEST_SURD
        if small and power.denominator <= 2 and -2 <= power <= 2:
            square *= base.fraction ** int(2 * power)
        else:
            rest[base] = power
    radicand = 1
    for prime, times in prime_powers(square) if square != 1 else ():
        q, radicand = q * Fraction(prime) ** (times // 2), radicand * prime ** (times % 2)
    return q, radicand, rest


def _place(factor: Node) -> tuple[int, str]:
    """Numbers come first, then names, then brackets, and functions last."""
    if isinstance(factor, Name):
        return (1, "") if factor.name == "pi" else (2, factor.name)
    return 0 if isinstance(factor, Number) else 4 if isinstance(factor, Call) else 3, ""


def _raised(base: Node, power: _Rational) -> Node:
    if power in (1, _HALF):
        return base if power == 1 else Call("sqrt", (base,))
    below = [Number(power.denominator)] if power.denominator > 1 else []
    return Power(base, quotient([Number(power.numerator)], below))
