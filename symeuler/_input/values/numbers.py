"""A tree to an exact number, with every side condition decided on the way."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import partial, reduce

from symeuler._algebra.forms import shrunk
from symeuler._input.values.complex_numbers import Complex
from symeuler._input.values.root_of import real_root_of, root_of
from symeuler._rotations.geometry.vectors import Vector, X, Y, Z, scaled
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.exact import (
    ONE,
    PI,
    ZERO,
    DomainError,
    Real,
    all_zero,
    ball,
    elementary,
    functions,
    rational,
    sign,
    symbol,
    symbols,
)
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.exact.enclose import FIRST_BITS, HasParameter, enclose
from symeuler._trusted.exact.signs import default_steps, sign_if_constant
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import (
    CONSTANTS,
    FUNCTION_NAMES,
    FUNCTIONS,
    NUMBER_NAMES,
    checked_name,
    substitutions,
    unknown_of,
)
from symeuler._trusted.syntax.spelling import text_of
from symeuler._trusted.syntax.suggestions import suggestion
from symeuler._trusted.syntax.tree import Node, unbracketed

_LARGEST_BITS = limits.NUMBER_DIGITS * 10 // 3 + 64
_IMAGINARY_UNITS = ("i", "j", "I")
_SIGNS = {"!=": (-1, 1), ">": (1,), ">=": (0, 1)}
_DIRECTIONS = {"x": X, "y": Y, "z": Z}
# What the engine has of its own. It checks these domains itself, and the rest follow the table.
_NATIVE: dict[str, Callable[..., Real]] = {
    **functions.PRIMITIVES,
    **{name: getattr(functions, name) for name in ("asin", "atan", "atan2")},
    "min": functions.lesser,
    "max": lambda x, y: -functions.lesser(-x, -y),
}


class UnknownName(InputError):
    """A name that stands where a number does, and so could be a parameter."""

    def __init__(self, message: str, name: str = "") -> None:
        super().__init__(message)
        self.name = name


class NumberReader:
    """Evaluates trees. `values` gives the parameters, as numbers or as symbols."""

    def __init__(self, values: Mapping[str, Real] | None = None) -> None:
        self.values = dict(values or {})
        self._shared: dict[tuple[str | int, bool], tuple[Node, Complex]] = {}
        self.guards: list[Real] = []  # with symbols: what is 0 where the value may be undefined
        self.needs: list[tuple[Real, str]] = []  # the relations to 0 that make it defined

    def guard(self, *numbers: Real, needs: str | None = "!=") -> None:
        """Each must stand in the relation `needs` to 0. With None, 0 is only a kink or a jump."""
        if self.values:
            varying = [x for x in numbers if symbols(x)]
            self.guards += varying
            self.needs += [(x, needs) for x in varying if needs]

    def number(self, node: Node) -> Real:
        if type(node) is tree.Number and not node.exponent:
            return rational(node.mantissa)
        return self._real(self._value(node, imaginary=False), node)

    def complex(self, node: Node) -> Complex:
        return self._value(node, imaginary=True)

    def integer(self, node: Node, what: str) -> int:
        value = shrunk(self.number(node))
        if not value.is_rational or value.denominator != 1:
            raise node.span.error(f"{what} must be a whole number of at most 4,000 digits")
        return value.numerator

    def vector(self, node: Node) -> Vector:
        match unbracketed(node):
            case tree.Name(name) if name in _DIRECTIONS:
                return _DIRECTIONS[name]
            case tree.Sum(((side, inner),)) if self._is_vector(inner):
                return scaled(self.vector(inner), side)
            case tree.Sum(terms) if all(self._is_vector(term) for _, term in terms):
                parts = [scaled(self.vector(term), side) for side, term in terms]
                x, y, z = (sum(entries, ZERO) for entries in zip(*parts, strict=True))
                return x, y, z
            case tree.Product(factors) if self._is_vector(node):
                k = next(
                    k for k, (side, f) in enumerate(factors) if side > 0 and self._is_vector(f)
                )
                rest = tree.Product(factors[:k] + factors[k + 1 :], span=node.span)
                return scaled(self.vector(factors[k][1]), self.number(rest))
            case tree.List((x_node, y_node, z_node)):
                return self.number(x_node), self.number(y_node), self.number(z_node)
            case tree.List(items):
                raise node.span.error(f"a vector has 3 entries, but this has {len(items)}")
        raise node.span.error("expected a vector, such as [1, 0, sqrt(3)], 1,0,2 or -y")

    def _is_vector(self, node: Node) -> bool:
        match node:
            case tree.Sum(pairs):
                return self._is_vector(pairs[0][1])
            case tree.Product(pairs):
                return any(side > 0 and self._is_vector(part) for side, part in pairs)
            case tree.Name(name):
                return name in _DIRECTIONS and name not in self.values
        return isinstance(node, tree.List)

    def _real(self, value: Complex, node: Node) -> Real:
        if value.im is not ZERO and sign_if_constant(value.im) != 0:
            raise node.span.error("this must be a real number")
        return value.re

    def _value(self, node: Node, imaginary: bool) -> Complex:
        try:
            match node:
                case tree.Number(mantissa, exponent):
                    return Complex(
                        rational(mantissa) * rational(10) ** exponent
                        if exponent
                        else rational(mantissa)
                    )
                case tree.Name():
                    return self._name(node, imaginary)
                case tree.Sum(((-1, term),)):
                    value = self._value(term, imaginary)
                    return Complex(-value.re) if value.im is ZERO else value.scaled(-1)
                case tree.Product(factors):
                    result = Complex(ONE)
                    for side, factor in factors:
                        value = self._value(factor, imaginary)
                        result *= value if side > 0 else self._inverse(value, factor)
                    return self._in_range(result, node) if len(factors) > 1 else result
                case tree.Degrees(inner):
                    return self._value(inner, imaginary).scaled(PI / 180)
                case tree.Power(base, exponent_node):
                    pair = self._value(base, imaginary), self._value(exponent_node, imaginary)
                    return self._in_range(self._power(*pair, node, imaginary), node)
                case tree.Known(value):
                    return Complex(value)
                case tree.Call() | tree.Sum():
                    return self._once(node, imaginary)
        except DomainError as error:
            raise node.span.error(f"{excerpt(text_of(node))} is undefined: {error}") from None
        raise node.span.error("expected a number, but found a list")

    def _once(self, node: tree.Call | tree.Sum, imaginary: bool) -> Complex:
        """Closed forms repeat their parts; sharing them shares every later computation."""
        key = node.span.text or id(node), imaginary
        if key not in self._shared:
            if isinstance(node, tree.Call):
                self._shared[key] = node, self._call(node, imaginary)
            else:
                self._shared[key] = node, self._sum(node, imaginary)
        return self._shared[key][1]

    def _sum(self, node: tree.Sum, imaginary: bool) -> Complex:
        result = Complex(ZERO)
        for side, term in node.terms:
            value = self._value(term, imaginary)
            result = result + value if side > 0 else result - value
        return result

    def _name(self, node: tree.Name, imaginary: bool) -> Complex:
        name = node.name
        if name in self.values:
            return Complex(self.values[name])
        if name == "pi":
            return Complex(PI)
        if name in CONSTANTS:
            return self._with({}, CONSTANTS[name], imaginary)
        if name in _IMAGINARY_UNITS:
            if imaginary:
                return Complex(ZERO, ONE)
            raise node.span.error("this must be a real number; i belongs only inside a unitary")
        if name in FUNCTION_NAMES:
            raise node.span.error(f"{name} is a function: write {name}(...)")
        if name.lower() in ("nan", "inf", "infinity", "oo", "zoo"):
            raise node.span.error(
                f"{name} is not a finite number (NaN and infinity cannot be used)"
            )
        raise self._unknown(name, node)

    def _unknown(self, name: str, node: Node) -> Exception:
        hint = suggestion(name, NUMBER_NAMES, self.values if isinstance(node, tree.Name) else ())
        message = f"unknown name '{excerpt(name, 30)}'{hint}"
        if not isinstance(node, tree.Name):
            return node.span.error(message)
        if not hint and self.values:
            message += f"; the parameters are only: {', '.join(self.values)}"
        elif not hint:
            message += "; to keep it as a symbol in a target or in the axes, use formulas"
        return UnknownName(str(node.span.error(message)), name)

    def _inverse(self, value: Complex, node: Node) -> Complex:
        is_real = value.im.is_literally(0)
        divisor = value.re if is_real else value.norm()
        self.guard(divisor)
        if sign_if_constant(divisor) == 0:
            raise node.span.error("division by zero: this divisor is exactly 0")
        return Complex(1 / divisor) if is_real else value.conjugate().scaled(1 / divisor)

    def _power(self, base: Complex, exponent: Complex, node: Node, imaginary: bool) -> Complex:
        times = shrunk(exponent.re) if exponent.re.args else exponent.re
        is_rational = times.is_rational and exponent.im.is_literally(0)
        if is_rational and base.im.is_literally(0):
            if times.numerator < 0 or times.denominator > 1:
                self.guard(
                    base.re,
                    needs="!=" if times.denominator == 1 else ">" if times.numerator < 0 else ">=",
                )
            if not (imaginary and times.denominator > 1 and sign_if_constant(base.re) == -1):
                return Complex(
                    functions.power(base.re, Fraction(times.numerator, times.denominator))
                )
        if base.im.is_literally(0) and not imaginary:
            self.guard(base.re, needs=">")
            side = sign_if_constant(base.re)
            if side == 0 and sign_if_constant(times) == 1:
                return Complex(ZERO)
            if side in (0, -1):
                raise DomainError("with such an exponent the base must be positive")
            return Complex(elementary.exp(times * functions.log(base.re)))
        if is_rational and times.denominator == 1 and 0 <= times.numerator <= 8:
            result = Complex(ONE)
            for _ in range(times.numerator):
                result *= base
            return result
        if base.im.is_literally(0):
            size = functions.log(functions.absolute(base.re))
        else:
            size = functions.log(base.norm()) / 2
        logarithm = Complex(size, functions.atan2(base.im, base.re))
        return self._exponential(logarithm * exponent, node)

    def _exponential(self, value: Complex, node: Node) -> Complex:
        self._in_range(Complex(elementary.exp(value.re)), node)
        return value.exp()

    def _call(self, node: tree.Call, imaginary: bool) -> Complex:
        if node.name not in FUNCTION_NAMES:
            if node.name in (*self.values, *NUMBER_NAMES):
                raise node.span.error(f"{node.name} is not a function: write {node.name}*(...)")
            raise self._unknown(node.name, node)
        name, args = checked_name(node), node.args
        if name == "Subs":
            named = {label: self.number(value) for label, value in substitutions(node).items()}
            return self._with(self.values | named, args[0], imaginary)
        if name == "CRootOf":
            unknown = symbol(unknown_of(node))
            polynomial = NumberReader({unknown.name: unknown}).number(args[0])
            index = self.integer(args[1], "the index of a root")
            return Complex(root_of(node, polynomial, unknown, index))
        if name == "RealRoot":
            polynomial = self._with(self.values | {"x": symbol("x")}, args[0]).re
            return Complex(
                real_root_of(node, polynomial, self.integer(args[1], "the index of a root"))
            )
        if name == "polylog":
            if self.integer(args[0], "the order of polylog") != 2 or symbols(
                x := self.number(args[1])
            ):
                raise node.span.error("only polylog(2, x) of a number x is known")
            return Complex(functions.dilogarithm(x))
        values = [self._value(arg, imaginary) for arg in args]
        if name == "exp":
            return self._exponential(values[0], node)
        if imaginary and name == "sqrt":
            return self._power(values[0], Complex(rational(1, 2)), node, imaginary)
        if name == "abs" and not values[0].im.is_literally(0):
            return Complex(functions.sqrt(values[0].norm()))
        reals = [self._real(*pair) for pair in zip(values, args, strict=True)]
        try:
            if FUNCTIONS[name].folds:
                return Complex(reduce(partial(self._applied, name), reals))
            return Complex(self._applied(name, *reals))
        except HasParameter:
            raise node.span.error(
                f"{name} of a parameter is beyond what sweep and formulas handle"
            ) from None
        except InputError as error:  # its place is in a definition, which the user never saw
            raise node.span.error(str(error).partition("\n")[0]) from None

    def _applied(self, name: str, *args: Real) -> Real:
        function = FUNCTIONS[name]
        varies = bool(self.values and symbols(*args))
        if name in _NATIVE and not varies:
            return _NATIVE[name](*args)
        if function.at_zero and not varies and all_zero(*args):
            return self._with({}, function.at_zero).re
        named = dict(zip(function.parameters, args, strict=True))
        for expression, relation, complaint in function.domain:
            self.guard(value := self._with(named, expression).re, needs=relation)
            if not varies and sign(value) not in _SIGNS[relation]:
                raise DomainError(complaint)
        self.guard(*(self._with(named, node).re for node in function.breaks), needs=None)
        if name in _NATIVE:
            return _NATIVE[name](*args)
        assert function.definition
        return self._with(named, function.definition).re

    def _with(self, values: dict[str, Real], body: Node, imaginary: bool = False) -> Complex:
        """The value of a tree, with these names in place of the present ones."""
        outer = self.values, self._shared
        self.values, self._shared = values, {}
        try:
            return self._value(body, imaginary)
        finally:
            self.values, self._shared = outer

    def _in_range(self, value: Complex, node: Node) -> Complex:
        for x in (value.re, value.im):
            if x.args and not _is_in_range(x):
                raise node.span.error(
                    "this number is too large or too small: the limit is "
                    f"10^±{limits.NUMBER_DIGITS:,}"
                )
        return value


def _is_in_range(x: Real) -> bool:
    budget, bits = Budget(default_steps() // 10), FIRST_BITS
    with suppress(Exhausted):
        try:
            while (enclosure := enclose(x, bits, budget)) is None:
                bits *= 4
        except HasParameter:
            return True
        size = ball.magnitude(enclosure)
        if size < -_LARGEST_BITS:
            return not ball.sign(enclosure) and all_zero(x)
        if size <= _LARGEST_BITS:
            return True
        return not ball.sign(enclosure) and sign(1 - x**2) > 0
    return False
