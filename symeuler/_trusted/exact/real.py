"""A real number as a node of an expression graph.

Arithmetic folds rationals and multiples of π, and otherwise only records the operation. Nothing
here checks a domain: `functions` has the checked constructors.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Hashable, Iterable, Iterator, Sequence
from fractions import Fraction
from math import gcd
from typing import Any, NoReturn

from symeuler._trusted.exact.ball import Ball

# What a node is. `n` and `d` are a fraction in lowest terms, with d > 0.
RATIONAL = "rational"  # n/d
PI_MULTIPLE = "pi"  # π·n/d
ADD, SUBTRACT, NEGATE, MULTIPLY = "add", "subtract", "negate", "multiply"
POWER = "power"  # args[0]^(n/d); the base is positive unless d = 1, and not 0 if n < 0
COS, SIN, EXP, LOG, ACOS = "cos", "sin", "exp", "log", "acos"
ATAN2 = "atan2"  # the angle of (args[1], args[0]); n is the sign of args[0]
ARCS = (ATAN2, ACOS)
AS_ASIN = "asin"  # as `data` of an ATAN2 node: it is asin(args[0]), and is printed so
ROOT = "root"  # `data` is an IsolatedRoot
DILOG = "polylog"  # Li₂ of args[0], which is between −1 and 1
REAL_ROOT = "RealRoot"  # number n of Σ args[k]·x^k; `data` is a range on which that is monotone
SIGN = "sign"  # of args[0], which depends on a parameter
OPAQUE = "opaque"  # the number `data`, which the zero test takes as an unknown
SYMBOL = "symbol"  # `data` is the name of a parameter

# Longer fractions stay as nodes: intervals settle most of them far sooner than a gcd would.
FOLD_BITS = 1 << 14
_FOLD = 1 << FOLD_BITS
_Row = tuple[str, tuple[int, ...], int, int, Any]  # a node, with its arguments by their places


class Real:
    """An exact real number. `==`, `<` and `bool` raise: ask `sign`."""

    __slots__ = ("args", "ball", "bits", "data", "denominator", "numerator", "op")

    def __init__(
        self, op: str, args: tuple[Real, ...] = (), n: int = 0, d: int = 1, data: Any = None
    ) -> None:
        self.op = op
        self.args = args
        self.numerator = n
        self.denominator = d
        self.data = data
        # A cache. Any ball ever stored holds the number, so threads may race on it harmlessly.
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
        if self.op in (RATIONAL, PI_MULTIPLE):
            return Real(self.op, (), -self.numerator, self.denominator)
        return self.args[0] if self.op == NEGATE else Real(NEGATE, (self,))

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
        """The divisor must not be 0. If it is 0 in disguise, no sign is ever decided."""
        if isinstance(other, int):
            return _scaled(self, rational(1, other))
        if self.op == other.op == PI_MULTIPLE:
            return rational(self.numerator * other.denominator, self.denominator * other.numerator)
        return self * other**-1

    def __rtruediv__(self, other: int) -> Real:
        return self**-1 * other

    def __pow__(self, exponent: int) -> Real:
        if exponent in (0, 1):
            return self if exponent else ONE
        if self.op == RATIONAL:
            size = max(abs(self.numerator), self.denominator).bit_length() - 1
            if size * abs(exponent) <= FOLD_BITS or abs(exponent) == 1:
                n, d = self.numerator ** abs(exponent), self.denominator ** abs(exponent)
                if exponent > 0:
                    return Real(RATIONAL, (), n, d)
                if not n:
                    raise ZeroDivisionError
                return Real(RATIONAL, (), d if n > 0 else -d, abs(n))
        if self.op == POWER:
            total = Fraction(self.numerator * exponent, self.denominator)
            if total.denominator == 1:
                return self.args[0] ** total.numerator
            return Real(POWER, self.args, total.numerator, total.denominator)
        return Real(POWER, (self,), exponent)

    def _refuse(self, *_: object) -> NoReturn:
        raise TypeError("a Real has no truth value or order of its own: ask sign()")

    __bool__ = __eq__ = __ne__ = __lt__ = __le__ = __gt__ = __ge__ = _refuse
    __hash__ = object.__hash__

    def __reduce__(self) -> tuple[Callable[..., Real], tuple[object, ...]]:
        return _from_rows, (alike([self])[0],)

    def __repr__(self) -> str:
        return f"<Real {self.op}>"

    @property
    def fraction(self) -> Fraction:
        """n/d: the value, the multiple of π or the exponent."""
        return Fraction(self.numerator, self.denominator)

    @property
    def is_rational(self) -> bool:
        """Whether this node is a plain fraction. False says nothing about the value."""
        return self.op == RATIONAL

    @property
    def is_pi_multiple(self) -> bool:
        return self.op == PI_MULTIPLE

    @property
    def is_arc(self) -> bool:
        """Whether this node is an inverse trigonometric function."""
        return self.op in ARCS

    @property
    def is_symbol(self) -> bool:
        return self.op == SYMBOL

    @property
    def is_root(self) -> bool:
        """Whether this node is a CRootOf."""
        return self.op == ROOT

    def is_literally(self, value: int) -> bool:
        """Whether this node is that very integer. False says nothing about the value."""
        return self.op == RATIONAL and self.numerator == value and self.denominator == 1


def _nodes(rows: list[_Row]) -> list[Real]:
    nodes: list[Real] = []
    for op, places, n, d, data in rows:
        nodes.append(Real(op, tuple(nodes[i] for i in places), n, d, data))
    return nodes


def _from_rows(rows: list[_Row]) -> Real:
    return _nodes(rows)[-1]


def _reduced(op: str, n: int, d: int) -> Real:
    if not n:
        return ZERO
    if d != 1:
        common = gcd(n, d)
        n, d = n // common, d // common
    return Real(op, (), n, d)


def _sum(a: Real, b: Real, side: int) -> Real:
    op = b.op
    if op == RATIONAL and not b.numerator:
        return a
    if (
        a.op == op
        and op in (RATIONAL, PI_MULTIPLE)
        and a.denominator < _FOLD
        and b.denominator < _FOLD
    ):
        return _reduced(
            op,
            a.numerator * b.denominator + side * b.numerator * a.denominator,
            a.denominator * b.denominator,
        )
    if a.op == RATIONAL and not a.numerator:
        return b if side > 0 else -b
    if side > 0:
        return Real(ADD, (a, b))
    return ZERO if a is b else Real(SUBTRACT, (a, b))


def _scaled(x: Real, factor: Real) -> Real:
    n, d, op = factor.numerator, factor.denominator, x.op
    if d == 1 and -1 <= n <= 1:
        return x if n > 0 else -x if n else ZERO
    if op in (RATIONAL, PI_MULTIPLE):
        if (abs(x.numerator) | x.denominator | abs(n) | d) < _FOLD:
            return _reduced(op, x.numerator * n, x.denominator * d)
        if x.is_literally(0):
            return ZERO
    elif op == MULTIPLY and x.args[0].op == RATIONAL:
        inner = _scaled(x.args[0], factor)
        if inner.op == RATIONAL:
            return x.args[1] * inner
    return Real(MULTIPLY, (factor, x))


def rational(n: int | Fraction, d: int = 1) -> Real:
    if d == 1 and type(n) is int:
        return Real(RATIONAL, (), n) if n else ZERO
    if not d:
        raise ZeroDivisionError
    n, d = n.numerator, d * n.denominator
    return _reduced(RATIONAL, n, d) if d > 0 else _reduced(RATIONAL, -n, -d)


def symbol(name: str) -> Real:
    """A parameter. A graph that holds one can be printed and substituted into, but has no sign."""
    return Real(SYMBOL, data=name)


def unfolded(x: Real) -> Real:
    """The same number, as a node that later arithmetic does not fold into longer fractions."""
    return Real(MULTIPLY, (ONE, x))


def total(terms: Iterable[Real]) -> Real:
    return sum(terms, ZERO)


def walk(roots: Sequence[Real], known: Container[int] = ()) -> list[Real]:
    """Every node once, arguments first, without recursion. It skips the ids in `known`."""
    order: list[Real] = []
    seen: set[int] = set()
    stack: list[tuple[Real | None, Iterator[Real]]] = [(None, iter(roots))]
    while stack:
        for node in stack[-1][1]:
            key = id(node)
            if key not in seen and key not in known:
                seen.add(key)
                if node.args:
                    stack.append((node, iter(node.args)))
                    break
                order.append(node)
        else:
            done = stack.pop()[0]
            if done is not None:
                order.append(done)
    return order


def structure(x: Real) -> Hashable:
    """A key that is equal for numbers that are built alike, and only for equal numbers."""
    return tuple(alike([x])[0]) if x.args else (x.op, x.numerator, x.denominator, x.data)


def merged(roots: Sequence[Real]) -> list[Real]:
    """The same numbers, with the parts that are built alike made one node."""
    rows, places = alike(roots)
    nodes = _nodes(rows)
    return [nodes[places[id(root)]] for root in roots]


def alike(roots: Sequence[Real]) -> tuple[list[_Row], dict[int, int]]:
    """A row for each part that is built differently, and each node's row by its id."""
    rows: dict[_Row, int] = {}
    places: dict[int, int] = {}
    for node in walk(roots):
        row = (
            node.op,
            tuple(places[id(arg)] for arg in node.args),
            node.numerator,
            node.denominator,
            node.data,
        )
        places[id(node)] = rows.setdefault(row, len(rows))
    return list(rows), places


def symbols(*roots: Real) -> set[str]:
    return {node.data for node in walk(roots) if node.op == SYMBOL}


ZERO = Real(RATIONAL)
ONE = Real(RATIONAL, (), 1)
HALF = Real(RATIONAL, (), 1, 2)
PI = Real(PI_MULTIPLE, (), 1)
