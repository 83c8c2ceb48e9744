"""The functions that have a domain. Each decides exactly whether its argument is in it.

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
    """An argument outside a function's real domain. The message says which rule it breaks."""


def divide(a: Real, b: Real) -> Real:
    if sign_if_constant(b) == 0:
        raise DomainError("the divisor is exactly 0")
    return a / b


def power(x: Real, exponent: Fraction) -> Real:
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
    """The real cube root."""
    return signum(x) * power(absolute(x), Fraction(1, 3))


def _without_factor(x: Real) -> tuple[Fraction, Real]:
    if x.op == real.NEGATE:
        return Fraction(-1), x.args[0]
    if x.op == real.MULTIPLY and x.args[0].op == real.RATIONAL:
        return x.args[0].fraction, x.args[1]
    return Fraction(1), x


def signum(x: Real) -> Real:
    if (side := sign_if_constant(x)) is not None:
        return real.rational(side)
    q, x = _without_factor(x)
    return Real(real.SIGN, (x,)) * (1 if q > 0 else -1)


def absolute(x: Real) -> Real:
    if (side := sign_if_constant(x)) is not None:
        return x * side
    q, x = _without_factor(x)
    return Real(real.POWER, (Real(real.POWER, (x,), 2),), 1, 2) * real.rational(abs(q))


def log(x: Real) -> Real:
    if sign_if_constant(x) in (0, -1):
        raise DomainError("the logarithm needs a positive number")
    if x.op == real.EXP:
        return x.args[0]
    return ZERO if x.is_literally(1) else Real(real.LOG, (x,))


def dilogarithm(x: Real) -> Real:
    """Li₂(x) = Σ xⁿ/n², for |x| ≤ 1."""
    below, above = sign_if_constant(1 - x), sign_if_constant(1 + x)
    if -1 in (below, above):
        raise DomainError("the argument is outside [-1, 1]")
    if 0 in (below, above):
        return PI**2 / (6 if below == 0 else -12)
    return ZERO if x.is_literally(0) else Real(real.DILOG, (x,))


def lesser(x: Real, y: Real) -> Real:
    side = sign_if_constant(x - y)
    return (x + y - absolute(x - y)) / 2 if side is None else y if side > 0 else x


def atan2(y: Real, x: Real) -> Real:
    """The angle of the point (x, y), in (−π, π]."""
    side = sign_if_constant(y)
    if side == 0 and (along := sign_if_constant(x)) is not None:
        if along == 0:
            raise DomainError("atan2(0, 0) has no value")
        return ZERO if along > 0 else PI
    if side and x.is_literally(0):
        return PI * side / 2
    return Real(real.ATAN2, (y, x), side or 0)


def atan(x: Real) -> Real:
    return atan2(x, ONE)


_ARC_COSINES = {(0, 1): PI / 2, (1, 2): PI / 3, (-1, 2): 2 * PI / 3}


def acos(x: Real) -> Real:
    below, above = sign_if_constant(1 - x), sign_if_constant(1 + x)
    if -1 in (below, above):
        raise DomainError("the argument is outside [-1, 1]")
    if 0 in (below, above):
        return ZERO if below == 0 else PI
    if x.op == real.RATIONAL and (x.numerator, x.denominator) in _ARC_COSINES:
        return _ARC_COSINES[x.numerator, x.denominator]
    return Real(real.ACOS, (x,))


def unchecked_acos(x: Real) -> Real:
    """For an x known to lie in [−1, 1]. It does not decide if x is ±1, as a zero test needs."""
    return Real(real.ACOS, (x,))


def asin(x: Real) -> Real:
    rest = acos(x)
    if rest.op != real.ACOS:
        return PI / 2 - rest
    angle = atan2(x, sqrt(1 - x**2))
    return Real(angle.op, angle.args, angle.numerator, data=real.AS_ASIN) if angle.args else angle


PRIMITIVES: dict[str, Callable[[Real], Real]] = {  # of the language, by its names for them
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
    """The node's operation on other arguments."""
    if all(new is old for new, old in zip(args, node.args, strict=True)):
        return node
    if node.data == real.AS_ASIN:
        return asin(args[0])
    return power(args[0], node.fraction) if node.op == real.POWER else _BUILDERS[node.op](*args)


def substitute(roots: Sequence[Real], values: Mapping[str, Real]) -> list[Real]:
    """The numbers with values in place of parameters."""
    done: dict[int, Real] = {}
    for node in walk(roots):
        if node.op == real.SYMBOL:
            done[id(node)] = values.get(node.data, node)
        else:
            done[id(node)] = rebuilt(node, [done[id(arg)] for arg in node.args])
    return [done[id(root)] for root in roots]


def without_signs(x: Real, replacement: Callable[[Real], Real]) -> Real:
    """x with replacement(y) for each sign(y)."""
    done: dict[int, Real] = {}
    for node in walk([x]):
        args = [done[id(arg)] for arg in node.args]
        done[id(node)] = replacement(args[0]) if node.op == real.SIGN else rebuilt(node, args)
    return done[id(x)]


def opaque(x: Real) -> Real:
    """The same number, for a zero test that holds whatever it is. It cannot be printed."""
    return Real(real.OPAQUE, data=x)


def replaced(roots: Sequence[Real], equal: Callable[[Real], Real | None]) -> list[Real]:
    """With equal(part) in place of each part that it gives a number for, which must equal it."""
    done: dict[int, Real] = {}
    for node in walk(roots):
        args = tuple(done[id(arg)] for arg in node.args)
        if (other := equal(node)) is None:
            is_same = all(new is old for new, old in zip(args, node.args, strict=True))
            other = (
                node
                if is_same
                else Real(node.op, args, node.numerator, node.denominator, node.data)
            )
        done[id(node)] = other
    return [done[id(root)] for root in roots]
