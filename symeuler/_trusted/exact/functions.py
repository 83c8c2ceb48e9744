"""These functions have a domain, and each decides exactly whether its argument is in it.

An argument that depends on a parameter is taken on trust, and checked by `substitute`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction

from symeuler._trusted.exact import real
from symeuler._trusted.exact.elementary import ONE_HALF, cos, exp, radical, sin
from symeuler._trusted.exact.real import ONE, PI, ZERO, Real, walk
from symeuler._trusted.exact.signs import floor, sign_if_constant


class DomainError(ArithmeticError):
    """An argument is outside a function's real domain. The message says which rule it breaks."""


def divide(a: Real, b: Real) -> Real:
    if sign_if_constant(b) == 0:
        raise DomainError("the divisor is exactly 0")
    return a / b


def power(x: Real, exponent: Fraction) -> Real:
    """Return x^exponent. A negative number has only whole powers, and 0 has no negative ones."""
    if exponent.denominator == 1 and exponent >= 0:
        return x**exponent.numerator
    side = sign_if_constant(x)
    if side == 0:
        if exponent < 0:
            raise DomainError("the base is exactly 0, and the exponent is negative")
        return ZERO
    if side == -1 and exponent.denominator > 1:
        raise DomainError("a root of a negative number is not real")
    return radical(x, exponent)


def sqrt(x: Real) -> Real:
    return power(x, ONE_HALF)


def cbrt(x: Real) -> Real:
    """Return the real cube root, which has the sign of x."""
    return signum(x) * power(absolute(x), Fraction(1, 3))


def _without_factor(x: Real) -> tuple[Fraction, Real]:
    """Return a rational q and a number y with x = q·y, as x is built."""
    if x.op == real.NEGATE:
        return Fraction(-1), x.args[0]
    if x.is_scaled:
        return x.args[0].fraction, x.args[1]
    return Fraction(1), x


def signum(x: Real) -> Real:
    """Return the sign of x as a number. It stays a node if x depends on a parameter."""
    side = sign_if_constant(x)
    if side is not None:
        return real.rational(side)
    factor, rest = _without_factor(x)
    if factor > 0:
        return Real(real.SIGN, (rest,))
    return -Real(real.SIGN, (rest,))


def absolute(x: Real) -> Real:
    """Return |x|. It is built as √(x²) if x depends on a parameter."""
    side = sign_if_constant(x)
    if side is not None:
        return x * side
    factor, rest = _without_factor(x)
    square = Real(real.POWER, (rest,), 2)
    return Real(real.POWER, (square,), 1, 2) * real.rational(abs(factor))


def log(x: Real) -> Real:
    if sign_if_constant(x) in (0, -1):
        raise DomainError("the logarithm needs a positive number")
    if x.op == real.EXP:
        return x.args[0]
    if x.is_literally(1):
        return ZERO
    return Real(real.LOG, (x,))


def _end_of_unit_range(x: Real) -> int | None:
    """Return 1 or −1 if x is that number, and None otherwise. Refuse an x outside [−1, 1]."""
    room_above = sign_if_constant(1 - x)
    room_below = sign_if_constant(1 + x)
    if room_above == -1 or room_below == -1:
        raise DomainError("the argument is outside [-1, 1]")
    if room_above == 0:
        return 1
    if room_below == 0:
        return -1
    return None


def dilogarithm(x: Real) -> Real:
    """Return Li₂(x) = Σ xⁿ/n², for |x| ≤ 1."""
    end = _end_of_unit_range(x)
    if end == 1:
        return PI**2 / 6
    if end == -1:
        return PI**2 / -12
    if x.is_literally(0):
        return ZERO
    return Real(real.DILOG, (x,))


def lesser(x: Real, y: Real) -> Real:
    """Return min(x, y)."""
    side = sign_if_constant(x - y)
    if side is None:
        return (x + y - absolute(x - y)) / 2
    if side > 0:
        return y
    return x


def atan2(y: Real, x: Real) -> Real:
    """Return the angle of the point (x, y), in (−π, π]."""
    side = sign_if_constant(y)
    if side is None:
        return Real(real.ATAN2, (y, x), 0)
    if side == 0:
        along = sign_if_constant(x)
        if along == 0:
            raise DomainError("atan2(0, 0) has no value")
        if along == 1:
            return ZERO
        if along == -1:
            return PI
    elif x.is_literally(0):
        return PI * side / 2
    return Real(real.ATAN2, (y, x), side)


def atan(x: Real) -> Real:
    return atan2(x, ONE)


_ARC_COSINES = {(0, 1): PI / 2, (1, 2): PI / 3, (-1, 2): 2 * PI / 3}  # acos(n/d), by (n, d)


def acos(x: Real) -> Real:
    """Return the arc cosine of x, in [0, π]."""
    end = _end_of_unit_range(x)
    if end == 1:
        return ZERO
    if end == -1:
        return PI
    if x.op == real.RATIONAL and (x.numerator, x.denominator) in _ARC_COSINES:
        return _ARC_COSINES[x.numerator, x.denominator]
    return Real(real.ACOS, (x,))


def unchecked_acos(x: Real) -> Real:
    """Return the arc cosine of an x that is known to lie in [−1, 1].

    It does not decide whether x is ±1, which would need a zero test.
    """
    return Real(real.ACOS, (x,))


def asin(x: Real) -> Real:
    """Return the arc sine of x, as an atan2 that is marked to be printed as asin."""
    complement = acos(x)
    if complement.op != real.ACOS:
        return PI / 2 - complement
    angle = atan2(x, sqrt(1 - x**2))
    if not angle.args:
        return angle
    return Real(angle.op, angle.args, angle.numerator, data=real.AS_ASIN)


# These are the functions that the language is built on, by its names for them.
PRIMITIVES: dict[str, Callable[[Real], Real]] = {
    "sqrt": sqrt,
    "cbrt": cbrt,
    "abs": absolute,
    "sign": signum,
    "floor": lambda x: real.rational(floor(x)),
    "exp": exp,
    "log": log,
    "sin": sin,
    "cos": cos,
    "acos": acos,
}
# Each of these builds a node of its kind, with the folding and the checks.
_BUILDERS: dict[str, Callable[..., Real]] = {
    real.ADD: Real.__add__,
    real.SUBTRACT: Real.__sub__,
    real.NEGATE: Real.__neg__,
    real.MULTIPLY: Real.__mul__,
    real.COS: cos,
    real.SIN: sin,
    real.EXP: exp,
    real.LOG: log,
    real.ACOS: acos,
    real.ATAN2: atan2,
    real.SIGN: signum,
    real.DILOG: dilogarithm,
}


def rebuilt(node: Real, args: Sequence[Real]) -> Real:
    """Return the node's operation on other arguments, which are checked against its domain."""
    if all(new is old for new, old in zip(args, node.args, strict=True)):
        return node
    if node.data == real.AS_ASIN:
        return asin(args[0])
    if node.op == real.POWER:
        return power(args[0], node.fraction)
    return _BUILDERS[node.op](*args)


def substitute(roots: Sequence[Real], values: Mapping[str, Real]) -> list[Real]:
    """Return the numbers with values in place of their parameters."""
    done: dict[int, Real] = {}
    for node in walk(roots):
        if node.op == real.SYMBOL:
            done[id(node)] = values.get(node.data, node)
        else:
            args = [done[id(arg)] for arg in node.args]
            done[id(node)] = rebuilt(node, args)
    return [done[id(root)] for root in roots]


def without_signs(x: Real, replacement: Callable[[Real], Real]) -> Real:
    """Return x with replacement(y) in place of each sign(y)."""
    done: dict[int, Real] = {}
    for node in walk([x]):
        args = [done[id(arg)] for arg in node.args]
        if node.op == real.SIGN:
            done[id(node)] = replacement(args[0])
        else:
            done[id(node)] = rebuilt(node, args)
    return done[id(x)]


def opaque(x: Real) -> Real:
    """Return x as an unknown, for a zero test that holds whatever x is. It cannot be printed."""
    return Real(real.OPAQUE, data=x)


def replaced(roots: Sequence[Real], equal: Callable[[Real], Real | None]) -> list[Real]:
    """Return the numbers with equal(part) in place of each part for which that is not None.

    What is put in must equal the part, since no domain is checked again.
    """
    done: dict[int, Real] = {}
    for node in walk(roots):
        replacement = equal(node)
        if replacement is not None:
            done[id(node)] = replacement
            continue
        args = tuple(done[id(arg)] for arg in node.args)
        if all(new is old for new, old in zip(args, node.args, strict=True)):
            done[id(node)] = node
        else:
            done[id(node)] = node.with_args(args)
    return [done[id(root)] for root in roots]
