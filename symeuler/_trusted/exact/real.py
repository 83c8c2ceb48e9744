"""A real number is a node of an expression graph.

Arithmetic folds rationals and multiples of π, and otherwise only records the operation. Nothing
here checks a domain: `functions` has the checked constructors.

>>> (PI / 2 + PI / 3).fraction
Fraction(5, 6)
>>> (PI + 1).is_sum
True

The fields `op` and `data` belong to this package. Code outside it asks a node what it is by name,
as in `x.is_sum` and `x.isolated_root`.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Hashable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from math import gcd
from typing import Any, NoReturn, Protocol, TypeVar

from symeuler._trusted.exact.ball import Ball
from symeuler._trusted.exact.budget import Budget

# These are the kinds of node. n/d is the node's `numerator` over its `denominator`, which are in
# lowest terms, with d > 0.
RATIONAL = "rational"  # n/d
PI_MULTIPLE = "pi"  # π·n/d
ADD = "add"
SUBTRACT = "subtract"
NEGATE = "negate"
MULTIPLY = "multiply"
POWER = "power"  # args[0]^(n/d); the base is positive unless d = 1, and not 0 if n < 0
COS = "cos"
SIN = "sin"
EXP = "exp"
LOG = "log"
ACOS = "acos"
ATAN2 = "atan2"  # the angle of (args[1], args[0]); n is the sign of args[0]
ROOT = "root"  # `data` is an IsolatedRoot
DILOG = "polylog"  # Li₂ of args[0], which is between −1 and 1
REAL_ROOT = "RealRoot"  # number n of Σ args[k]·x^k; `data` is a range on which that is monotone
SIGN = "sign"  # of args[0], which depends on a parameter
OPAQUE = "opaque"  # the number `data`, which the zero test takes as an unknown
SYMBOL = "symbol"  # `data` is the name of a parameter

AS_ASIN = "asin"  # as `data` of an ATAN2 node: it is asin(args[0]), and is printed so

ARCS = (ATAN2, ACOS)
_FOLDED = (RATIONAL, PI_MULTIPLE)
_SUM_OR_DIFFERENCE = (ADD, SUBTRACT)
_ARITHMETIC = (ADD, SUBTRACT, NEGATE, MULTIPLY)
_SIN_OR_COS = (SIN, COS)
_POLYNOMIAL_ROOTS = (ROOT, REAL_ROOT)
_Entry = TypeVar("_Entry")

# Longer fractions stay as nodes: intervals settle most of them far sooner than a gcd would.
FOLD_BITS = 1 << 14
_FOLD_LIMIT = 1 << FOLD_BITS

# A row is a node written flat: its op, the places of its arguments among the rows, its numerator,
# its denominator and its data. It is a plain tuple, because pickles hold it and keys hash it.
_Row = tuple[str, tuple[int, ...], int, int, Any]


class RootOfIntegers(Protocol):
    """A CRootOf holds one of these. `integer_roots.IsolatedRoot` is the class that makes them."""

    @property
    def coefficients(self) -> tuple[int, ...]:
        """Return the coefficients of the polynomial, with the constant term first."""

    @property
    def index(self) -> int:
        """Return the root's place among the real roots, in rising order."""

    @property
    def low(self) -> Fraction:
        """Return the lower end of an interval that holds no other root."""

    @property
    def high(self) -> Fraction:
        """Return the upper end of that interval."""

    def enclose(self, bits: int, budget: Budget) -> Ball:
        """Return a ball around the root."""


class Real:
    """A Real is an exact real number. `==`, `<` and `bool` raise an error: ask `sign` instead."""

    __slots__ = ("args", "ball", "bits", "data", "denominator", "numerator", "op")

    def __init__(
        self,
        op: str,
        args: tuple[Real, ...] = (),
        numerator: int = 0,
        denominator: int = 1,
        data: Any = None,
    ) -> None:
        self.op = op
        self.args = args
        self.numerator = numerator
        self.denominator = denominator
        self.data = data
        # `enclose` caches a ball here, with the precision that it was computed at. Any ball ever
        # stored holds the number, so threads may race on it harmlessly.
        self.ball: Ball = (0, 0, 0)
        self.bits = 0

    def __add__(self, other: Real | int) -> Real:
        if isinstance(other, int):
            other = Real(RATIONAL, (), other)
        return _sum(self, other, 1)

    def __radd__(self, other: int) -> Real:
        return _sum(Real(RATIONAL, (), other), self, 1)

    def __sub__(self, other: Real | int) -> Real:
        if isinstance(other, int):
            other = Real(RATIONAL, (), other)
        return _sum(self, other, -1)

    def __rsub__(self, other: int) -> Real:
        return _sum(Real(RATIONAL, (), other), self, -1)

    def __neg__(self) -> Real:
        if self.op in _FOLDED:
            return Real(self.op, (), -self.numerator, self.denominator)
        if self.op == NEGATE:
            return self.args[0]
        return Real(NEGATE, (self,))

    def __mul__(self, other: Real | int) -> Real:
        if isinstance(other, int):
            return _scaled(self, Real(RATIONAL, (), other))
        if other.op == RATIONAL:
            return _scaled(self, other)
        if self.op == RATIONAL:
            return _scaled(other, self)
        if self is other:
            return self**2
        return Real(MULTIPLY, (self, other))

    __rmul__ = __mul__

    def __truediv__(self, other: Real | int) -> Real:
        """Divide by a number that is not 0. If it is 0 in disguise, no sign is ever decided."""
        if isinstance(other, int):
            return _scaled(self, rational(1, other))
        if self.op == other.op == PI_MULTIPLE:
            return rational(self.numerator * other.denominator, self.denominator * other.numerator)
        return self * other**-1

    def __rtruediv__(self, other: int) -> Real:
        return self**-1 * other

    def __pow__(self, exponent: int) -> Real:
        if exponent == 0:
            return ONE
        if exponent == 1:
            return self
        if self.op == RATIONAL:
            base_bits = max(abs(self.numerator), self.denominator).bit_length() - 1
            if base_bits * abs(exponent) <= FOLD_BITS or exponent == -1:
                n = self.numerator ** abs(exponent)
                d = self.denominator ** abs(exponent)
                if exponent > 0:
                    return Real(RATIONAL, (), n, d)
                if n > 0:
                    return Real(RATIONAL, (), d, n)
                if n < 0:
                    return Real(RATIONAL, (), -d, -n)
                raise ZeroDivisionError
        if self.op == POWER:
            combined = Fraction(self.numerator * exponent, self.denominator)
            if combined.denominator == 1:
                return self.args[0] ** combined.numerator
            return Real(POWER, self.args, combined.numerator, combined.denominator)
        return Real(POWER, (self,), exponent)

    def _refuse(self, *_: object) -> NoReturn:
        raise TypeError("a Real has no truth value or order of its own: ask sign()")

    __bool__ = __eq__ = __ne__ = __lt__ = __le__ = __gt__ = __ge__ = _refuse
    __hash__ = object.__hash__

    def __reduce__(self) -> tuple[Callable[..., Real], tuple[object, ...]]:
        rows, _ = alike([self])
        return _from_rows, (rows,)

    def __repr__(self) -> str:
        return f"<Real {self.op}>"

    @property
    def fraction(self) -> Fraction:
        """Return the value of a rational, the multiple of π, or the exponent of a power."""
        return Fraction(self.numerator, self.denominator)

    # How the node is built. Each of these looks at the node alone, so False says nothing about
    # the value: √2·√8 is 4, but it is a product and not a rational.

    @property
    def is_rational(self) -> bool:
        """Say whether this node is a plain fraction."""
        return self.op == RATIONAL

    @property
    def is_integer(self) -> bool:
        """Say whether this node is a plain integer."""
        return self.op == RATIONAL and self.denominator == 1

    @property
    def is_pi_multiple(self) -> bool:
        """Say whether this node is π times `fraction`."""
        return self.op == PI_MULTIPLE

    @property
    def is_rational_or_pi_multiple(self) -> bool:
        return self.op in _FOLDED

    @property
    def is_symbol(self) -> bool:
        """Say whether this node is a parameter, which has a `name`."""
        return self.op == SYMBOL

    @property
    def is_sum(self) -> bool:
        """Say whether this node is args[0] + args[1]."""
        return self.op == ADD

    @property
    def is_sum_or_difference(self) -> bool:
        """Say whether this node is args[0] ± args[1]."""
        return self.op in _SUM_OR_DIFFERENCE

    @property
    def is_negation(self) -> bool:
        """Say whether this node is −args[0]."""
        return self.op == NEGATE

    @property
    def is_product(self) -> bool:
        """Say whether this node is args[0]·args[1]."""
        return self.op == MULTIPLY

    @property
    def is_scaled(self) -> bool:
        """Say whether this node is a product whose first factor is a plain fraction."""
        return self.op == MULTIPLY and self.args[0].op == RATIONAL

    @property
    def is_arithmetic(self) -> bool:
        """Say whether this node is a sum, a difference, a negation or a product."""
        return self.op in _ARITHMETIC

    @property
    def is_power(self) -> bool:
        """Say whether this node is args[0] to the power `fraction`."""
        return self.op == POWER

    @property
    def is_integer_power(self) -> bool:
        return self.op == POWER and self.denominator == 1

    @property
    def is_negative_power(self) -> bool:
        return self.op == POWER and self.numerator < 0

    @property
    def is_radical(self) -> bool:
        """Say whether this node is a power whose exponent is not whole."""
        return self.op == POWER and self.denominator > 1

    @property
    def is_square(self) -> bool:
        return self.op == POWER and self.numerator == 2 and self.denominator == 1

    @property
    def is_square_root(self) -> bool:
        return self.op == POWER and self.numerator == 1 and self.denominator == 2

    @property
    def is_reciprocal(self) -> bool:
        return self.op == POWER and self.numerator == -1 and self.denominator == 1

    @property
    def is_cos(self) -> bool:
        return self.op == COS

    @property
    def is_sin(self) -> bool:
        return self.op == SIN

    @property
    def is_sin_or_cos(self) -> bool:
        return self.op in _SIN_OR_COS

    @property
    def is_exp(self) -> bool:
        return self.op == EXP

    @property
    def is_log(self) -> bool:
        return self.op == LOG

    @property
    def is_arc(self) -> bool:
        """Say whether this node is an inverse trigonometric function."""
        return self.op in ARCS

    @property
    def is_acos(self) -> bool:
        return self.op == ACOS

    @property
    def is_atan2(self) -> bool:
        """Say whether this node is the angle of the point (args[1], args[0]), however written."""
        return self.op == ATAN2

    @property
    def is_asin(self) -> bool:
        """Say whether this node is an atan2 that is written as asin(args[0])."""
        return self.op == ATAN2 and self.data == AS_ASIN

    @property
    def is_atan(self) -> bool:
        """Say whether this node is an atan2 that is written as atan(args[0])."""
        return self.op == ATAN2 and self.data is None and self.args[1].is_literally(1)

    @property
    def is_written_as_atan2(self) -> bool:
        """Say whether this node is an atan2 that is written with both of its arguments."""
        return self.op == ATAN2 and self.data is None and not self.args[1].is_literally(1)

    @property
    def is_sign(self) -> bool:
        """Say whether this node is sign(args[0]), where that depends on a parameter."""
        return self.op == SIGN

    @property
    def is_dilogarithm(self) -> bool:
        return self.op == DILOG

    @property
    def is_root(self) -> bool:
        """Say whether this node is a CRootOf: the `isolated_root` of an integer polynomial."""
        return self.op == ROOT

    @property
    def is_real_root(self) -> bool:
        """Say whether this node is a RealRoot: root number `numerator` of Σ args[k]·x^k."""
        return self.op == REAL_ROOT

    @property
    def is_polynomial_root(self) -> bool:
        """Say whether this node is a CRootOf or a RealRoot."""
        return self.op in _POLYNOMIAL_ROOTS

    def is_literally(self, value: int) -> bool:
        """Say whether this node is that very integer."""
        return self.op == RATIONAL and self.numerator == value and self.denominator == 1

    # What the node holds.

    @property
    def name(self) -> str:
        """Return the name of a parameter."""
        if self.op != SYMBOL:
            raise TypeError("only a parameter has a name")
        name: str = self.data
        return name

    @property
    def isolated_root(self) -> RootOfIntegers:
        """Return the polynomial, the index and the interval of a CRootOf."""
        if self.op != ROOT:
            raise TypeError("only a CRootOf has an isolated root")
        root: RootOfIntegers = self.data
        return root

    @property
    def function_name(self) -> str:
        """Return the name that a function's node is written with, such as "cos" or "atan"."""
        if self.is_asin:
            return "asin"
        if self.is_atan:
            return "atan"
        return self.op

    def entry_in(self, table: Mapping[str, _Entry]) -> _Entry | None:
        """Return what a table, keyed by `ADD`, `COS` and the rest, has for this kind of node."""
        return table.get(self.op)

    def with_args(self, args: tuple[Real, ...]) -> Real:
        """Return a new node like this one, on other arguments. Nothing is folded or checked.

        An atan2 keeps the sign that it records for args[0], so the new one must have that sign.
        """
        return Real(self.op, args, self.numerator, self.denominator, self.data)

    def with_first_arg_negated(self) -> Real:
        """Return f(−y, …), for a node f(y, …) that is a sine, a cosine or an atan2."""
        args = (-self.args[0], *self.args[1:])
        return Real(self.op, args, -self.numerator, self.denominator, self.data)


# Arithmetic


def _reduced(op: str, n: int, d: int) -> Real:
    """Return the rational or the multiple of π with n/d in lowest terms. d must be positive."""
    if not n:
        return ZERO
    if d != 1:
        common = gcd(n, d)
        n //= common
        d //= common
    return Real(op, (), n, d)


def _sum(a: Real, b: Real, side: int) -> Real:
    """Return a + side·b, where the side is 1 or −1."""
    op = b.op
    if op == RATIONAL and not b.numerator:
        return a
    if a.op == op and op in _FOLDED:
        if a.denominator < _FOLD_LIMIT and b.denominator < _FOLD_LIMIT:
            numerator = a.numerator * b.denominator + side * b.numerator * a.denominator
            return _reduced(op, numerator, a.denominator * b.denominator)
    if a.op == RATIONAL and not a.numerator:
        if side > 0:
            return b
        return -b
    if side > 0:
        return Real(ADD, (a, b))
    if a is b:
        return ZERO
    return Real(SUBTRACT, (a, b))


def _scaled(x: Real, factor: Real) -> Real:
    """Return x times a rational factor, which is joined with any that x already has."""
    n = factor.numerator
    d = factor.denominator
    if d == 1:
        if n == 1:
            return x
        if n == -1:
            return -x
        if n == 0:
            return ZERO
    op = x.op
    if op in _FOLDED:
        longest = abs(x.numerator) | x.denominator | abs(n) | d  # as long as the longest of them
        if longest < _FOLD_LIMIT:
            return _reduced(op, x.numerator * n, x.denominator * d)
        if x.is_literally(0):
            return ZERO
    elif op == MULTIPLY and x.args[0].op == RATIONAL:
        joined_factor = _scaled(x.args[0], factor)
        if joined_factor.op == RATIONAL:
            return x.args[1] * joined_factor
    return Real(MULTIPLY, (factor, x))


# Constructors


def rational(n: int | Fraction, d: int = 1) -> Real:
    """Return the number n/d."""
    if d == 1 and type(n) is int:
        if n == 0:
            return ZERO
        return Real(RATIONAL, (), n)
    if d == 0:
        raise ZeroDivisionError
    denominator = d * n.denominator
    if denominator > 0:
        return _reduced(RATIONAL, n.numerator, denominator)
    return _reduced(RATIONAL, -n.numerator, -denominator)


def symbol(name: str) -> Real:
    """Return a parameter. A graph with one can be printed and substituted into, but has no sign."""
    return Real(SYMBOL, data=name)


def real_root(coefficients: Sequence[Real], index: int, low: Fraction, high: Fraction) -> Real:
    """Return the real root of Σ coefficients[k]·x^k that has this index, in rising order.

    The caller must have shown that the polynomial is monotone from low to high, and is 0 there.
    """
    return Real(REAL_ROOT, tuple(coefficients), index, data=(low, high))


def unfolded(x: Real) -> Real:
    """Return x as a node that later arithmetic does not fold into longer fractions."""
    return Real(MULTIPLY, (ONE, x))


def total(terms: Iterable[Real]) -> Real:
    return sum(terms, ZERO)


# Whole graphs


def walk(roots: Sequence[Real], known: Container[int] = ()) -> list[Real]:
    """Return every node once, with arguments first. A node whose id is in `known` is not entered.

    This is a depth-first search with a stack of its own, so a deep graph needs no recursion.
    """
    order: list[Real] = []
    seen: set[int] = set()
    # Each entry is a node that has been entered, with those of its arguments that are still to do.
    stack: list[tuple[Real | None, Iterator[Real]]] = [(None, iter(roots))]
    while stack:
        parent, arguments_left = stack[-1]
        for node in arguments_left:
            key = id(node)
            if key not in seen and key not in known:
                seen.add(key)
                if node.args:
                    stack.append((node, iter(node.args)))
                    break
                order.append(node)
        else:  # all of the parent's arguments are done
            stack.pop()
            if parent is not None:
                order.append(parent)
    return order


def symbols(*roots: Real) -> set[str]:
    """Return the names of the parameters that the numbers depend on."""
    return {node.data for node in walk(roots) if node.op == SYMBOL}


def structure(x: Real) -> Hashable:
    """Return a key that is equal for numbers that are built alike, and only for equal numbers."""
    if not x.args:
        return x.op, x.numerator, x.denominator, x.data
    rows, _ = alike([x])
    return tuple(rows)


def merged(roots: Sequence[Real]) -> list[Real]:
    """Return the same numbers, with the parts that are built alike made one node."""
    rows, places = alike(roots)
    nodes = _nodes(rows)
    return [nodes[places[id(root)]] for root in roots]


def alike(roots: Sequence[Real]) -> tuple[list[_Row], dict[int, int]]:
    """Return a row for each part that is built differently, and each node's place by its id."""
    rows: dict[_Row, int] = {}
    places: dict[int, int] = {}
    for node in walk(roots):
        argument_places = tuple(places[id(arg)] for arg in node.args)
        row = (node.op, argument_places, node.numerator, node.denominator, node.data)
        places[id(node)] = rows.setdefault(row, len(rows))
    return list(rows), places


def _nodes(rows: list[_Row]) -> list[Real]:
    """Return a new node for each row."""
    nodes: list[Real] = []
    for op, places, numerator, denominator, data in rows:
        args = tuple(nodes[place] for place in places)
        nodes.append(Real(op, args, numerator, denominator, data))
    return nodes


def _from_rows(rows: list[_Row]) -> Real:
    """Return the number that was pickled as these rows. Pickles refer to this function by name."""
    return _nodes(rows)[-1]


ZERO = Real(RATIONAL)
ONE = Real(RATIONAL, (), 1)
HALF = Real(RATIONAL, (), 1, 2)
PI = Real(PI_MULTIPLE, (), 1)
