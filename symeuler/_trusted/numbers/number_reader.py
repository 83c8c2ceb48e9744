"""This module reads a tree as an exact number or a vector of them."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping

from symeuler._trusted import limits
from symeuler._trusted.errors import NESTED_TOO_DEEP, InputError, excerpt
from symeuler._trusted.exact import (
    HALF,
    ONE,
    PI,
    ZERO,
    DomainError,
    Real,
    all_zero,
    functions,
    rational,
    sign,
    symbol,
    symbols,
)
from symeuler._trusted.exact.enclose import HasParameter
from symeuler._trusted.exact.real import FOLD_BITS
from symeuler._trusted.exact.signs import sign_if_constant
from symeuler._trusted.numbers import powers
from symeuler._trusted.numbers.complex_numbers import Complex
from symeuler._trusted.numbers.recurrent_values import binomial, chebyshev_pair, require_few_terms
from symeuler._trusted.numbers.root_of import real_root_of, root_of
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.gates import DIRECTIONS, RESERVED_IN_TARGETS
from symeuler._trusted.syntax.names import (
    CONSTANTS,
    FUNCTION_NAMES,
    FUNCTIONS,
    NUMBER_NAMES,
    PAPER_MATRICES,
    PAPER_SEQUENCES,
    PRINTED_FORMS,
    RECURRENT,
    RESERVED_FUNCTIONS,
    checked_name,
    index_and_bounds,
    index_name,
    substitutions,
    unknown_of,
)
from symeuler._trusted.syntax.spelling import text_of
from symeuler._trusted.syntax.suggestions import suggestion
from symeuler._trusted.syntax.tree import Node, unbracketed

Triple = tuple[Real, Real, Real]
_IMAGINARY_UNITS = ("i", "j", "I")
_NOT_FINITE = ("nan", "inf", "infinity", "oo", "zoo")
_ONLY_IN_STATEMENTS = (*PAPER_SEQUENCES, "diff", "MIN", "det", "trace")
_SIGNS_ALLOWED = {"!=": (-1, 1), ">": (1,), ">=": (0, 1)}
_UNIT_VECTORS: dict[str, Triple] = {
    name: (rational(x), rational(y), rational(z)) for name, (x, y, z) in DIRECTIONS.items()
}


def _greater(x: Real, y: Real) -> Real:
    return -functions.lesser(-x, -y)


# The arithmetic has these functions itself, and checks their domains. The rest follow the table.
_NATIVE: dict[str, Callable[..., Real]] = {
    **functions.PRIMITIVES,
    "asin": functions.asin,
    "atan": functions.atan,
    "atan2": functions.atan2,
    "min": functions.lesser,
    "max": _greater,
}


class UnknownName(InputError):
    """A name stands where a number does, and so could be a parameter."""

    def __init__(self, message: str, name: str = "") -> None:
        super().__init__(message)
        self.name = name


class NumberReader:
    """A reader evaluates trees. `values` gives the parameters, as numbers or as symbols.

    A side condition on numbers is decided at once. One on symbols is noted in `guards` and `needs`.
    Throughout, `imaginary` says whether the imaginary unit may appear.
    """

    def __init__(self, values: Mapping[str, Real] | None = None) -> None:
        self.values = dict(values or {})
        self.guards: list[Real] = []  # what is 0 where the value may be undefined
        self.needs: list[tuple[Real, str]] = []  # the relations to 0 that make it defined
        self._shared: dict[tuple[str | int, bool], tuple[Node, Complex]] = {}
        self._terms_written_out = 0  # of all sums and products so far

    def guard(self, *numbers: Real, needs: str | None = "!=") -> None:
        """Note that each must stand in the relation `needs` to 0. With None, 0 is only a kink."""
        if not self.values:
            return
        for number in numbers:
            if not symbols(number):
                continue
            self.guards.append(number)
            if needs is not None:
                self.needs.append((number, needs))

    def number(self, node: Node) -> Real:
        if type(node) is tree.Number and not node.exponent:
            return rational(node.mantissa)
        return self._real(self._value(node, imaginary=False), node)

    def complex(self, node: Node) -> Complex:
        return self._value(node, imaginary=True)

    def integer(self, node: Node, what: str) -> int:
        """Return a whole number. `what` names it in the error, if it is none."""
        try:
            value = self.number(node)
        except UnknownName as error:
            raise _not_fixed(what, error.name, node) from None
        whole = powers.as_integer(value)
        if whole is None and symbols(value):
            raise _not_fixed(what, min(symbols(value)), node)
        if whole is None:
            raise node.span.error(f"{what} must be a whole number")
        if whole.bit_length() > FOLD_BITS:
            raise node.span.error(f"{what} must be a whole number of at most 4,000 digits")
        return whole

    def defined(self, definition: Node, arguments: dict[str, Real]) -> Real:
        """Return the value of a definition from the table of names, at these arguments."""
        return self._with(arguments, definition).re

    # Vectors

    def vector(self, node: Node) -> Triple:
        """Read a list of three numbers, one of x, y and z, or a linear combination of those."""
        match unbracketed(node):
            case tree.Name(name) if name in _UNIT_VECTORS:
                return _UNIT_VECTORS[name]
            case tree.Sum(terms) if all(self._is_vector(term) for _, term in terms):
                return self._vector_sum(terms)
            case tree.Product(factors) if self._is_vector(node):
                return self._vector_multiple(factors, node)
            case tree.List((x, y, z)):
                return self.number(x), self.number(y), self.number(z)
            case tree.List(items):
                raise node.span.error(f"a vector has 3 entries, but this has {len(items)}")
        raise node.span.error("expected a vector, such as [1, 0, sqrt(3)], 1,0,2 or -y")

    def _is_vector(self, node: Node) -> bool:
        """Say whether the form of the node shows it to be a vector."""
        match node:
            case tree.Sum(terms):
                _, first = terms[0]
                return self._is_vector(first)
            case tree.Product(factors):
                return any(side > 0 and self._is_vector(factor) for side, factor in factors)
            case tree.Name(name):
                return name in _UNIT_VECTORS and name not in self.values
        return isinstance(node, tree.List)

    def _vector_sum(self, terms: tree.Signed) -> Triple:
        total = [ZERO, ZERO, ZERO]
        for side, term in terms:
            for place, entry in enumerate(self.vector(term)):
                total[place] += entry * side
        x, y, z = total
        return x, y, z

    def _vector_multiple(self, factors: tree.Signed, node: Node) -> Triple:
        """Read a product in which one factor is a vector."""
        places = [k for k, (side, part) in enumerate(factors) if side > 0 and self._is_vector(part)]
        others = list(factors)
        _, vector = others.pop(places[0])
        x, y, z = self.vector(vector)
        scale = self.number(tree.Product(tuple(others), span=node.span))
        return x * scale, y * scale, z * scale

    # Arithmetic

    def _real(self, value: Complex, node: Node) -> Real:
        if value.im is not ZERO and sign_if_constant(value.im) != 0:
            raise node.span.error("this must be a real number")
        return value.re

    def _value(self, node: Node, imaginary: bool) -> Complex:
        """Return the value of any node."""
        try:
            match node:
                case tree.Number(mantissa, 0):
                    return Complex(rational(mantissa))
                case tree.Number(mantissa, exponent):
                    return Complex(rational(mantissa) * rational(10) ** exponent)
                case tree.Name():
                    return self._name(node, imaginary)
                case tree.Sum(((-1, term),)):
                    return -self._value(term, imaginary)
                case tree.Product():
                    return self._product(node, imaginary)
                case tree.Degrees(inner):
                    return self._value(inner, imaginary).scaled(PI / 180)
                case tree.Power():
                    base = self._value(node.base, imaginary)
                    power = self._power(
                        base, self._value(node.exponent, imaginary), node, imaginary
                    )
                    return powers.in_range(power, node)
                case tree.Known(value):
                    return Complex(value)
                case tree.Call() | tree.Sum():
                    return self._once(node, imaginary)
        except RecursionError:
            raise InputError(NESTED_TOO_DEEP) from None
        except DomainError as error:
            raise node.span.error(f"{excerpt(text_of(node))} is undefined: {error}") from None
        raise node.span.error("expected a number, but found a list")

    def _with(self, values: dict[str, Real], body: Node, imaginary: bool = False) -> Complex:
        """Return the value of a tree, with these names in place of the present ones."""
        outer_values = self.values
        outer_shared = self._shared
        self.values = values
        self._shared = {}
        try:
            return self._value(body, imaginary)
        finally:
            self.values = outer_values
            self._shared = outer_shared

    def _once(self, node: tree.Call | tree.Sum, imaginary: bool) -> Complex:
        """Read each part only once. Closed forms repeat theirs, and so share all later work."""
        key = (node.span.text or id(node), imaginary)
        if key not in self._shared:
            if isinstance(node, tree.Call):
                value = self._call(node, imaginary)
            else:
                value = self._sum(node, imaginary)
            self._shared[key] = (node, value)  # the node stays alive, so that its id is not reused
        return self._shared[key][1]

    def _sum(self, node: tree.Sum, imaginary: bool) -> Complex:
        result = Complex(ZERO)
        for side, term in node.terms:
            if side > 0:
                result += self._value(term, imaginary)
            else:
                result -= self._value(term, imaginary)
        return result

    def _product(self, node: tree.Product, imaginary: bool) -> Complex:
        result = Complex(ONE)
        for side, factor in node.factors:
            value = self._value(factor, imaginary)
            if side < 0:
                value = self._inverse(value, factor)
            result *= value
        if len(node.factors) == 1:
            return result
        return powers.in_range(result, node)

    def _inverse(self, value: Complex, node: Node) -> Complex:
        if not value.is_plainly_real:
            return value.conjugate().scaled(self._inverse(Complex(value.norm()), node).re)
        self.guard(value.re)
        if sign_if_constant(value.re) == 0:
            raise node.span.error("division by zero: this divisor is exactly 0")
        return Complex(1 / value.re)

    def _power(self, base: Complex, exponent: Complex, node: Node, imaginary: bool) -> Complex:
        """Return a power. Where i may appear, a negative base has its principal value."""
        exponent = Complex(powers.as_fraction(exponent.re), exponent.im)
        is_rational = exponent.is_plainly_real and exponent.re.is_rational
        if not base.is_plainly_real or (imaginary and not is_rational):
            return powers.complex_power(base, exponent, node)
        needs = powers.base_needs(exponent.re)
        if needs is not None:
            self.guard(base.re, needs=needs)
        if imaginary and not exponent.re.is_integer and sign_if_constant(base.re) == -1:
            return powers.complex_power(base, exponent, node)
        return Complex(powers.real_power(base.re, exponent.re))

    # Names

    def _name(self, node: tree.Name, imaginary: bool) -> Complex:
        """Return the value of a parameter or a constant, or say why the name has none."""
        name = node.name
        if name in self.values:
            return Complex(self.values[name])
        if name == "pi":
            return Complex(PI)
        if name in CONSTANTS:
            return self._with({}, CONSTANTS[name], imaginary)
        if name in _IMAGINARY_UNITS and imaginary:
            return Complex(ZERO, ONE)
        if name in _IMAGINARY_UNITS:
            raise node.span.error("this must be a real number; i belongs only inside a unitary")
        if name in RESERVED_FUNCTIONS:
            raise node.span.error(f"{name} is a function: write {name}(...)")
        if name.lower() in _NOT_FINITE:
            raise node.span.error(
                f"{name} is not a finite number (NaN and infinity cannot be used)"
            )
        raise UnknownName(str(node.span.error(self._why_no_number(name))), name)

    def _why_no_number(self, name: str) -> str:
        if name in FUNCTION_NAMES:
            return f"{name} is a function: write {name}(...)"
        if name in RESERVED_IN_TARGETS or name in PAPER_MATRICES:
            return f"a number is needed here, and {name} is a matrix"
        unknown = f"unknown name '{excerpt(name, 30)}'"
        hint = suggestion(name, NUMBER_NAMES, self.values)
        if hint:
            return unknown + hint
        if self.values:
            return f"{unknown}; the parameters are only: {', '.join(self.values)}"
        return f"{unknown}; to keep it as a symbol in a target or in the axes, use formulas"

    def _why_no_function(self, name: str) -> str:
        if name in self.values or name in NUMBER_NAMES:
            return f"{name} is not a function: write {name}*(...)"
        if name in RESERVED_IN_TARGETS:
            return f"a number is needed here, and {name} gives a matrix"
        if name in _ONLY_IN_STATEMENTS:
            return f"{name}(...) has a meaning only in a statement; use check"
        return f"unknown name '{excerpt(name, 30)}'{suggestion(name, NUMBER_NAMES)}"

    # Functions

    def _call(self, node: tree.Call, imaginary: bool) -> Complex:
        """Return the value of a function, whose arguments are still trees."""
        if node.name not in FUNCTION_NAMES:
            raise node.span.error(self._why_no_function(node.name))
        name = checked_name(node)
        if name in PRINTED_FORMS:
            return self._printed_form(node, imaginary)
        if name in RECURRENT:
            return powers.in_range(self._recurrent(node, imaginary), node)
        values = [self._value(arg, imaginary) for arg in node.args]
        if name == "exp":
            return powers.exponential(values[0], node)
        if name == "sqrt" and imaginary:
            return self._power(values[0], Complex(HALF), node, imaginary)
        if name == "abs" and not values[0].is_plainly_real:
            return Complex(functions.sqrt(values[0].norm()))
        if FUNCTIONS[name].whole:
            self._require_whole(name, node)
        reals = [self._real(value, arg) for value, arg in zip(values, node.args, strict=True)]
        try:
            return Complex(self._folded(name, reals))
        except HasParameter:
            raise node.span.error(
                f"{name} of a parameter is beyond what sweep and formulas handle"
            ) from None
        except InputError as error:  # its place is in a definition, which the user never saw
            raise node.span.error(str(error).partition("\n")[0]) from None

    def _require_whole(self, name: str, node: tree.Call) -> None:
        for parameter, arg in zip(FUNCTIONS[name].parameters, node.args, strict=True):
            if parameter in FUNCTIONS[name].whole:
                self.integer(arg, f"the argument of {name}")

    def _folded(self, name: str, args: list[Real]) -> Real:
        """Apply a function, two arguments at a time if it takes any number of them."""
        if not FUNCTIONS[name].folds:
            return self._applied(name, *args)
        result, *others = args
        for other in others:
            result = self._applied(name, result, other)
        return result

    def _applied(self, name: str, *args: Real) -> Real:
        """Apply a function of the table, and check or note its domain."""
        function = FUNCTIONS[name]
        varies = bool(self.values and symbols(*args))
        if name in _NATIVE and not varies:
            return _NATIVE[name](*args)
        if function.at_zero and not varies and all_zero(*args):
            return self.defined(function.at_zero, {})
        named = dict(zip(function.parameters, args, strict=True))
        for expression, relation, complaint in function.domain:
            value = self.defined(expression, named)
            self.guard(value, needs=relation)
            if not varies and sign(value) not in _SIGNS_ALLOWED[relation]:
                raise DomainError(complaint)
        for kink in function.breaks:
            self.guard(self.defined(kink, named), needs=None)
        if name in _NATIVE:
            return _NATIVE[name](*args)
        assert function.definition
        return self.defined(function.definition, named)

    def _printed_form(self, node: tree.Call, imaginary: bool) -> Complex:
        """Read a Subs, a CRootOf, a RealRoot or a polylog."""
        first, second = node.args[:2]
        if node.name == "Subs":
            named = {label: self.number(value) for label, value in substitutions(node).items()}
            return self._with(self.values | named, first, imaginary)
        if node.name == "CRootOf":
            unknown = symbol(unknown_of(node))
            polynomial = NumberReader({unknown.name: unknown}).number(first)
            index = self.integer(second, "the index of a root")
            return Complex(root_of(node, polynomial, unknown, index))
        if node.name == "RealRoot":
            polynomial = self._with(self.values | {"x": symbol("x")}, first).re
            index = self.integer(second, "the index of a root")
            return Complex(real_root_of(node, polynomial, index))
        order = self.integer(first, "the order of polylog")
        argument = self.number(second)
        if order != 2 or symbols(argument):
            raise node.span.error("only polylog(2, x) of a number x is known")
        return Complex(functions.dilogarithm(argument))

    def _recurrent(self, node: tree.Call, imaginary: bool) -> Complex:
        """Read a sum, a product, a factorial, a binomial coefficient or a Chebyshev polynomial."""
        if node.name in ("Sum", "Product"):
            return self._written_out(node, imaginary)
        if node.name == "factorial":
            count = self._count(node.args[0], "the argument of factorial")
            return Complex(rational(math.factorial(count)))
        if node.name == "binomial":
            top = self.number(node.args[0])
            what = "the second argument of binomial"
            if self.integer(node.args[1], what) < 0:
                return Complex(ZERO)
            bottom = self._count(node.args[1], what)
            if not top.is_integer:
                self._count_terms(bottom, node)
            return Complex(binomial(top, bottom, node))
        degree = self._count(node.args[0], f"the degree of {node.name}")
        x = self.number(node.args[1])
        if node.name == "chebyshevt":
            first_kind, _ = chebyshev_pair(degree, x)
            return Complex(first_kind)
        _, second_kind = chebyshev_pair(degree + 1, x)
        return Complex(second_kind)

    def _count(self, node: Node, what: str) -> int:
        count = self.integer(node, what)
        require_few_terms(count, what, node)
        return count

    def _count_terms(self, count: int, node: Node) -> None:
        self._terms_written_out += count
        if self._terms_written_out > limits.ALL_FIXED_TERMS:
            raise node.span.error(
                f"the sums and products of one value may have {limits.ALL_FIXED_TERMS:,} terms "
                "in all, which is the limit"
            )

    def _written_out(self, node: tree.Call, imaginary: bool) -> Complex:
        """Read a sum or a product term by term."""
        index, first, last = index_and_bounds(node)
        name = index_name(index)
        low = self.integer(first, f"a bound of {node.name}")
        high = self.integer(last, f"a bound of {node.name}")
        count = high - low + 1
        require_few_terms(count, "the number of terms", node.args[1])
        self._count_terms(count, node)
        result = Complex(ZERO)
        if node.name == "Product":
            result = Complex(ONE)
        for value in range(low, high + 1):
            term = self._with(self.values | {name: rational(value)}, node.args[0], imaginary)
            if node.name == "Product":
                result = powers.in_range(result * term, node)
            else:
                result += term
        return result


def _not_fixed(what: str, name: str, node: Node) -> InputError:
    return node.span.error(f"{what} must be a fixed whole number, and this depends on {name}")
