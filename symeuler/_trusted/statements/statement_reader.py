"""The first reader turns arithmetic, functions, matrices and comparisons into terms."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from itertools import pairwise

from symeuler._trusted import limits, matrices
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.kernel.axioms import cos, size
from symeuler._trusted.kernel.logic import Clause, compare
from symeuler._trusted.kernel.points import roots_of
from symeuler._trusted.kernel.terms import ONE, PI, RHO, ZERO, Atom, Poly, apply, variable
from symeuler._trusted.statements.term_values import (
    TermMatrix,
    Value,
    bits_of,
    conjugate,
    degree_of,
    entries_of,
    entrywise,
    has_shape,
    holds_i,
    identity,
    real_and_imaginary,
    reciprocal,
    with_i_reduced,
)
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import (
    CONSTANTS,
    FUNCTION_NAMES,
    FUNCTIONS,
    MATRIX_OPERATIONS,
    Function,
    checked_name,
    no_polynomial,
    require_arguments,
    unknown_of,
)
from symeuler._trusted.syntax.suggestions import suggestion
from symeuler._trusted.syntax.tree import Node

DECLARE_IT = "declare a variable of your own with --real or --integer"
MATRIX_FUNCTIONS = (*MATRIX_OPERATIONS, "det", "trace")
_MOST_DIGITS = limits.STATEMENT_BITS * 3 // 10  # a bit is about 3/10 of a digit
_LARGEST_MATRIX = 9  # rows or columns, so that a digit names each
_LARGEST_DETERMINANT = 4  # rows, since Laplace's expansion has n! terms


class StatementReader:
    """A reader gives terms for a tree, and collects what must hold for them to be defined.

    `names` has the value of each name that may stand alone.
    """

    def __init__(self, names: Mapping[str, Value]) -> None:
        self.names: dict[str, Value] = {"pi": PI, **names}
        self.functions = (*FUNCTION_NAMES, *MATRIX_FUNCTIONS)
        self.conditions: dict[Clause, Node] = {}  # such as that a divisor is not 0
        self.unless: Clause = frozenset()  # where the part that is being read needs no value
        self.narrowed: list[Node] = []  # parts with a value beyond where their terms give it
        self._defining: Node | None = None  # the call whose definition is being read

        # The verdict does not depend on these notes, which help the prover and the views.
        self.sides: list[Value] = []  # of the relation that was read last
        self.squared: list[Poly] = []  # what the statement raises to an even power
        self.numbers: list[Fraction] = []  # the numbers that it mentions
        self.met: set[Atom] = set()  # the atoms of any part, even if they cancel in the whole
        self.simplified: dict[tuple[str, Poly], Poly] = {}  # values of functions that are no atoms

    # Comparisons

    def clauses(self, node: Node) -> list[Clause]:
        """Return clauses that all hold exactly when the statement does."""
        if not isinstance(node, tree.Relation):
            raise node.span.error(
                "this is no relation: compare two sides with ==, !=, <, <=, > or >="
            )
        values = [self.value(operand) for operand in node.operands]
        self.sides = values
        found = []
        for relation, (left, right) in zip(node.operators, pairwise(values), strict=True):
            found += self._compared(left, relation, right, node)
        return found

    def _compared(self, left: Value, relation: str, right: Value, node: Node) -> list[Clause]:
        """Return the clauses of one comparison. Only == and != take matrices and i."""
        difference = self._sum(left, self._product(-ONE, right, node), node)
        if relation not in ("==", "!="):
            return [frozenset([compare(self._real(difference, node), relation, 0)])]
        parts: list[Poly] = []
        for entry in entries_of(difference):
            parts += real_and_imaginary(entry)
        literals = [compare(part, relation, 0) for part in dict.fromkeys(parts) if part != ZERO]
        if relation == "==":  # every part is 0
            return [frozenset([literal]) for literal in literals]
        if not literals:
            return [frozenset([compare(ZERO, relation, 0)])]
        return [frozenset(literals)]  # some part is not 0

    # Values

    def value(self, node: Node) -> Value:
        if isinstance(node, tree.Relation) or tree.is_logical(node):
            raise node.span.error("a value is needed here, and this is true or false")
        value = self._value(node)
        if has_shape(value, 1, 1):
            [value] = entries_of(value)
        for entry in entries_of(value):
            if max(map(len, entry.atoms), default=0) > limits.STATEMENT_LENGTH:
                raise self._as_typed(node).span.error(
                    "this is nested too deep to multiply out: the limit is "
                    f"{limits.STATEMENT_LENGTH:,} characters"
                )
            self.met |= entry.all_atoms
        return value

    def scalar(self, node: Node) -> Poly:
        """Return the value of a node that must be a real number."""
        return self._real(self.value(node), node)

    def _real(self, value: Value, node: Node) -> Poly:
        real, imaginary = real_and_imaginary(self._number(value, node))
        if imaginary != ZERO:
            raise node.span.error("a real number is needed here")
        return real

    def _number(self, value: Value, node: Node) -> Poly:
        if not isinstance(value, Poly):
            raise self._misfit(node, "a number is needed here, not a matrix")
        return value

    def _misfit(self, node: Node, message: str) -> InputError:
        """Return the error for a value of the wrong shape."""
        return node.span.error(message)

    def _value(self, node: Node) -> Value:
        """Read a node by its kind."""
        match node:
            case tree.Number(mantissa, exponent):
                return self._bounded(Poly.of(mantissa * Fraction(10) ** exponent), node)
            case tree.Name():
                return self._name(node)
            case tree.Sum():
                return self._terms(node)
            case tree.Product():
                return self._bounded(self._factors(node), node)
            case tree.Degrees(inner):
                return self.scalar(inner) * PI * Fraction(1, 180)
            case tree.Power():
                return self._power(node)
            case tree.List():
                return self._matrix(node)
            case tree.Call(name) if name in self.functions:
                return self._call(node)
        assert isinstance(node, tree.Call)
        if node.name in self.names:
            raise node.span.error(f"{node.name} is not a function: write {node.name}*(...)")
        hint = suggestion(node.name, self.functions)
        raise node.span.error(f"unknown name '{excerpt(node.name, 30)}'{hint}")

    def _name(self, node: tree.Name) -> Value:
        """Return the value of a name, or say why it has none."""
        name = node.name
        if name in self.names:
            return self.names[name]
        if name in CONSTANTS:
            return self._defined(CONSTANTS[name], {}, node)
        if name in self.functions:
            raise node.span.error(self._why_no_value(name))
        hint = suggestion(name, self.functions, self.names)
        if not hint:
            hint = f"; {DECLARE_IT}"
        raise node.span.error(f"unknown name '{excerpt(name, 30)}'{hint}")

    def _why_no_value(self, function: str) -> str:
        return f"{function} is a function: write {function}(...)"

    def _matrix(self, node: tree.List) -> TermMatrix:
        """Read a list of rows. A list of numbers is a column."""
        rows = tree.rows_of(node)
        widths = {len(row) for row in rows}
        if len(widths) != 1 or 0 in widths or max(len(rows), *widths) > _LARGEST_MATRIX:
            raise node.span.error(
                f"a matrix needs rows of one length, and at most {_LARGEST_MATRIX} rows and columns"
            )
        values = []
        for row in rows:
            values.append(tuple(self._number(self.value(entry), node) for entry in row))
        return tuple(values)

    # Arithmetic, within the limits of size

    def _bounded(self, value: Value, node: Node) -> Value:
        """Return the value, unless one of its numbers is too long."""
        if not isinstance(value, Poly):
            return value
        if not value.atoms and self._defining is None:
            self.numbers.append(value.constant)
        if bits_of(value) > limits.STATEMENT_BITS:
            raise node.span.error(
                f"a number in this statement is too long: the limit is {_MOST_DIGITS:,} digits"
            )
        return value

    def _terms(self, node: tree.Sum) -> Value:
        result: Value = ZERO
        for side, term in node.terms:
            signed = self._product(Poly.of(side), self.value(term), node)
            result = self._sum(result, signed, node)
        return result

    def _factors(self, node: tree.Product) -> Value:
        result: Value = ONE
        for side, factor in node.factors:
            value = self.value(factor)
            if side < 0:
                value = self._inverse(value, factor)
            result = self._product(result, value, node)
        return result

    def _sum(self, a: Value, b: Value, node: Node) -> Value:
        """Add two numbers or two matrices. Beside a matrix, the number 0 is a matrix too."""
        if isinstance(a, Poly) and isinstance(b, Poly):
            if len(a.terms) > limits.STATEMENT_SUM:
                raise node.span.error(f"a sum may have at most {limits.STATEMENT_SUM:,} terms")
            return a + b
        if a == ZERO:
            return b
        if b == ZERO:
            return a
        if isinstance(a, Poly) or isinstance(b, Poly) or matrices.shape(a) != matrices.shape(b):
            raise self._misfit(node, "the two sides here have different shapes")
        return matrices.added(a, b)

    def _product(self, a: Value, b: Value, node: Node) -> Value:
        """Multiply numbers or matrices."""
        self._require_small_product(entries_of(a), entries_of(b), node)
        product: Value
        if isinstance(a, Poly):
            product = entrywise(lambda entry: a * entry, b)
        elif isinstance(b, Poly):
            product = matrices.scaled(a, b)
        elif len(a[0]) == len(b):
            product = matrices.multiplied(a, b)
        else:
            raise self._misfit(node, "these matrices cannot be multiplied: their shapes do not fit")
        if holds_i(a) and holds_i(b):
            return entrywise(with_i_reduced, product)
        return product

    def _require_small_product(self, a: tuple[Poly, ...], b: tuple[Poly, ...], node: Node) -> None:
        """Refuse to multiply these entries, if the result could be too large to work with."""
        terms = max(len(x.terms) for x in a) * max(len(x.terms) for x in b)
        degree = max(map(degree_of, a)) + max(map(degree_of, b))
        bits = max(map(bits_of, a)) + max(map(bits_of, b))
        if (
            terms > limits.STATEMENT_TERMS
            or degree > limits.STATEMENT_DEGREE
            or bits > 2 * limits.STATEMENT_BITS
        ):
            raise self._as_typed(node).span.error(
                "this is too large to multiply out: the limits are "
                f"degree {limits.STATEMENT_DEGREE}, "
                f"{limits.STATEMENT_TERMS:,} terms and {_MOST_DIGITS:,} digits"
            )

    def _require(self, poly: Poly, relation: str, node: Node, complaint: str) -> None:
        """Note that the node has a value only where the term stands in this relation to 0."""
        if self._defining is not None:
            return  # the table gives a function's whole domain
        condition = compare(poly, relation, 0)
        if poly.atoms:
            self.conditions.setdefault(self.unless | {condition}, node)
        elif not condition.holds_for_sign(poly.constant.numerator):
            raise node.span.error(f"this is undefined: {complaint}")

    def _simplified(self, name: str, x: Poly, value: Poly) -> Poly:
        """Return the value of a function at x, and note it if it is not simply that atom."""
        is_a_plain_fraction = name == "inv" and not x.atoms
        if value != apply(name, x) and not is_a_plain_fraction:
            self.simplified[name, x] = value
        return value

    def _inverse(self, value: Value, node: Node) -> Value:
        """Return the inverse of the node's value, which is a number or a square matrix."""
        if isinstance(value, Poly):
            return self._reciprocal(value, node)
        return self._inverse_by_adjugate(value, node)

    def _inverse_by_adjugate(self, matrix: TermMatrix, node: Node) -> TermMatrix:
        self._require_small_square(matrix, "an inverse", node)
        scale = self._reciprocal(matrices.det(matrix), node)
        return matrices.scaled(matrices.adjugate(matrix, ONE), scale)

    def _require_small_square(self, matrix: TermMatrix, what: str, node: Node) -> None:
        rows, columns = matrices.shape(matrix)
        if rows != columns or rows > _LARGEST_DETERMINANT:
            most = _LARGEST_DETERMINANT
            raise node.span.error(f"{what} needs a square matrix, up to {most}x{most}")

    def _reciprocal(self, number: Poly, node: Node) -> Poly:
        """Return 1/number, and require that the number is not 0."""
        divisor, imaginary = real_and_imaginary(number)
        if imaginary != ZERO:
            norm = self._real(self._product(number, conjugate(number), node), node)
            return conjugate(number) * self._reciprocal(norm, node)
        self._require(divisor, "!=", node, "division by zero")
        return self._simplified("inv", divisor, reciprocal(divisor))

    def _power(self, node: tree.Power) -> Value:
        """Read a power. Unless it is whole or a half, it is exp(exponent·log(base))."""
        base = self.value(node.base)
        exponent = self.scalar(node.exponent)
        if base == -ONE and exponent.atoms and exponent.is_integer():
            return cos(exponent * PI)
        times = exponent.constant
        if exponent.atoms or times.denominator > 2:
            positive = self._real(base, node.base)
            if exponent.is_integer():
                self.narrowed.append(node)
            self._require(positive, ">", node, "with such an exponent the base must be positive")
            return self._applied("exp", node, exponent * apply("log", positive))
        if times.denominator == 2:
            base = self._applied("sqrt", node, self._real(base, node.base))
        if times < 0:
            base = self._inverse_of_base(base, node)
        is_even = times.numerator % 2 == 0
        if isinstance(base, Poly) and is_even and not holds_i(base) and self._defining is None:
            self.squared.append(base)
        return self._bounded(self._by_squaring(base, abs(times.numerator), node), node)

    def _inverse_of_base(self, base: Value, node: tree.Power) -> Value:
        """Return the inverse of the base of a negative power."""
        if isinstance(base, Poly):
            return self._reciprocal(base, node.base)
        return self._inverse_by_adjugate(base, node)

    def _by_squaring(self, base: Value, times: int, node: Node) -> Value:
        """Return a power whose exponent is 0 or more, going through its binary digits."""
        result: Value = ONE
        if not isinstance(base, Poly):
            result = identity(len(base))
        for digit in f"{times:b}":
            result = self._product(result, result, node)
            if digit == "1":
                result = self._product(result, base, node)
        return result

    # Functions

    def _call(self, node: tree.Call) -> Value:
        """Read a call of a function."""
        if node.name in MATRIX_FUNCTIONS:
            return self._matrix_function(node)
        name = checked_name(node)
        if name == "CRootOf":
            return self._root(node)
        if name not in FUNCTIONS:
            raise node.span.error(f"the kernel has no {name}; sign compares numbers that hold one")
        function = FUNCTIONS[name]
        args = [self.scalar(arg) for arg in node.args]
        if function.folds:
            result, *others = args
            for other in others:
                result = self._applied(name, node, result, other)
            return result
        for parameter, arg in zip(function.parameters, args, strict=True):
            if parameter in function.whole and not arg.is_integer():
                raise node.span.error(f"the argument of {name} must be a whole number")
        return self._applied(name, node, *args)

    def _matrix_function(self, node: tree.Call) -> Value:
        """Read one of `MATRIX_FUNCTIONS`. A number counts as a matrix of one entry."""
        require_arguments(node, 1)
        name = node.name
        [argument] = node.args
        value = self.value(argument)
        if name == "inv":
            return self._inverse(value, argument)
        if name in ("conj", "adjoint"):
            value = entrywise(conjugate, value)
        if isinstance(value, Poly) or name == "conj":
            return value
        if name in ("transpose", "adjoint"):
            return matrices.transpose(value)
        self._require_small_square(value, name, node)
        if name == "det":
            return matrices.det(value)
        return matrices.trace(value)

    def _applied(self, name: str, node: Node, *args: Poly) -> Poly:
        """Apply a function of the table."""
        function = FUNCTIONS[name]
        if function.at_zero and args[0] == ZERO:
            return self._defined(function.at_zero, {}, node)
        if function.at_zero:
            self.narrowed.append(node)
        named = self._in_domain(function, args, node)
        if function.definition:
            return self._defined(function.definition, named, node)
        [x] = args
        return self._simplified(name, x, self._primitive(name, x, node))

    def _in_domain(self, function: Function, args: tuple[Poly, ...], node: Node) -> dict[str, Poly]:
        """Require that the arguments are in the function's domain, and return them by name."""
        named = dict(zip(function.parameters, args, strict=True))
        for expression, relation, complaint in function.domain:
            self._require(self._defined(expression, named, node), relation, node, complaint)
        return named

    def _primitive(self, name: str, x: Poly, node: Node) -> Poly:
        """Return one of the kernel's own functions at x. A few plain values are worked out."""
        if name == "sqrt" and x in (ZERO, ONE):
            return x
        if name == "sign" and x == RHO:
            return x * self._reciprocal(size(x), node)
        if name == "sign" and not x.atoms:
            if x == ZERO:
                return ZERO
            return Poly.of(x.constant / abs(x.constant))
        return apply(name, x)

    def _root(self, node: tree.Call) -> Poly:
        """Read CRootOf(polynomial, index)."""
        body, index = node.args
        unknown = variable("x")
        polynomial = self._with(self.names | {unknown_of(node): unknown}, body)
        if not isinstance(polynomial, Poly) or polynomial.atoms != unknown.atoms:
            raise no_polynomial(node)
        roots = roots_of(polynomial)
        wanted = self.scalar(index)
        for place, root in enumerate(roots):
            if wanted == Poly.of(place):
                return root
        raise index.span.error(f"the polynomial has {len(roots)} real roots, numbered from 0")

    # Definitions from the table of names

    def _as_typed(self, node: Node) -> Node:
        """Return the part that the user typed, since a definition is nothing that they can see."""
        if self._defining is not None:
            return self._defining
        return node

    def _defined(self, definition: Node, args: Mapping[str, Poly], call: Node) -> Poly:
        return self._real(self._defined_value(definition, args, call), call)

    def _defined_value(self, definition: Node, args: Mapping[str, Poly], call: Node) -> Value:
        outer = self._defining
        self._defining = self._as_typed(call)
        try:
            return self._with({"pi": PI, **args}, definition)
        finally:
            self._defining = outer

    def _with(self, names: dict[str, Value], body: Node) -> Value:
        """Return the value of a tree, with these names in place of the present ones."""
        outer = self.names
        self.names = names
        try:
            return self.value(body)
        finally:
            self.names = outer
