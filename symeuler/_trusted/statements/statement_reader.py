"""Statements in the value language, read into the kernel's terms."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from functools import partial, reduce

from symeuler._trusted import limits
from symeuler._trusted.errors import counted, excerpt
from symeuler._trusted.kernel.axioms import cos, inv, size, sqrt
from symeuler._trusted.kernel.logic import Clause, compare
from symeuler._trusted.kernel.points import roots_of
from symeuler._trusted.kernel.terms import (
    DELTA,
    KBAR,
    ONE,
    PI,
    RHO,
    ZERO,
    Atom,
    Poly,
    apply,
    variable,
)
from symeuler._trusted.statements import term_matrices
from symeuler._trusted.statements.term_matrices import Matrix
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import (
    CONSTANTS,
    FUNCTION_NAMES,
    FUNCTIONS,
    NUMBER_NAMES,
    checked_name,
    no_polynomial,
    unknown_of,
)
from symeuler._trusted.syntax.suggestions import suggestion
from symeuler._trusted.syntax.tree import Node, unbracketed

Value = Poly | Matrix
_HALF = Fraction(1, 2)
_DIGITS = limits.STATEMENT_BITS * 3 // 10
_I = Atom("i", variable=True)  # never reaches the kernel: an equation is split into two real ones


def names_of_rho(rho: Poly, delta: Poly, kbar: Poly) -> dict[str, Value]:
    """Return the paper's names that depend on ρ, given ρ with its δ and its k̄."""
    over_speed = inv(sqrt(1 + rho * rho))
    psi = rho * over_speed
    return {
        "rho": rho,
        "delta": delta,
        "beta": 2 * delta,
        "psi": psi,
        "kbar": kbar,
        "Z2": term_matrices.added(
            term_matrices.scaled(term_matrices.basis(0, 1), rho), term_matrices.basis(1, 2)
        ),
        "T_tilde": ((-psi, ZERO, over_speed), (ZERO, ONE, ZERO), (over_speed, ZERO, psi)),
    }


NAMES: Mapping[str, Value] = {
    **names_of_rho(RHO, DELTA, KBAR),
    "pi": PI,
    "i": Poly.of(_I),
    "I": term_matrices.identity(3),
    "S12": term_matrices.basis(0, 1),
    "S13": term_matrices.basis(0, 2),
    "S23": term_matrices.basis(1, 2),
    "Z1": term_matrices.basis(0, 1),
}
_MATRIX_FUNCTIONS = ("transpose", "det", "trace")
TURNS = {
    "Rx": term_matrices.basis(2, 1),
    "Ry": term_matrices.basis(0, 2),
    "Rz": term_matrices.basis(1, 0),
}
SEQUENCES = ("z", "f")
# A variable may be called e, and then hides the constant.
RESERVED = {*NAMES, *NUMBER_NAMES, *SEQUENCES, *_MATRIX_FUNCTIONS, *TURNS, "inv"} - {"e"}
RESERVED |= set(tree.CONNECTIVES.values())


class StatementReader:
    """Reads comparisons, and collects what must hold for their terms to be defined."""

    def __init__(
        self,
        reals: Iterable[str] = (),
        integers: Iterable[str] = ("k",),
    ) -> None:
        self.names: dict[str, Value] = dict(NAMES)
        self.names |= {name: variable(name) for name in reals}
        self.names |= {name: variable(name, integer=True) for name in integers}
        self.functions = (*FUNCTION_NAMES, *_MATRIX_FUNCTIONS, *TURNS)
        self.conditions: dict[Clause, Node] = {}  # a divisor is not 0, and so on
        self.unless: Clause = frozenset()  # where the part that is being read needs no value
        self.squared: list[Poly] = []
        self.numbers: list[Fraction] = []
        self.met: set[Atom] = set()  # in any part, even if they cancel in the whole
        self.simplified: dict[tuple[str, Poly], Poly] = {}  # values of functions that are no atoms
        self._defining: Node | None = None  # the call whose definition is being read

    def clauses(self, node: Node) -> list[Clause]:
        if not isinstance(node, tree.Relation):
            raise node.span.error(
                "this is no relation: compare two sides with ==, !=, <, <=, > or >="
            )
        values = list(map(self.value, node.operands))
        steps = zip(values, node.operators, values[1:], strict=False)
        return [clause for step in steps for clause in self._compared(*step, node)]

    def _compared(self, left: Value, relation: str, right: Value, node: Node) -> list[Clause]:
        difference = self._sum(left, self._product(-ONE, right, node), node)
        parts = [part for entry in entries_of(difference) for part in _real_and_imaginary(entry)]
        literals = [compare(p, relation, 0) for p in dict.fromkeys(parts) if p.terms]
        if relation == "==":
            return [frozenset([literal]) for literal in literals]
        if relation == "!=":
            return [frozenset(literals or [compare(ZERO, relation, 0)])]
        return [frozenset([compare(self._real(difference, node), relation, 0)])]

    def scalar(self, node: Node) -> Poly:
        return self._real(self.value(node), node)

    def _real(self, value: Value, node: Node) -> Poly:
        if not isinstance(value, Poly):
            raise node.span.error("a number is needed here, not a matrix")
        real, imaginary = _real_and_imaginary(value)
        if imaginary.terms:
            raise node.span.error("a real number is needed here")
        return real

    def value(self, node: Node) -> Value:
        if isinstance(node, tree.Relation) or tree.is_logical(node):
            raise node.span.error("a value is needed here, and this is true or false")
        value = self._value(node)
        if not isinstance(value, Poly) and term_matrices.shape(value) == (1, 1):
            value = value[0][0]
        for entry in entries_of(value):
            self.met |= entry.all_atoms
        return value

    def _simplified(self, name: str, x: Poly, value: Poly) -> Poly:
        if value != apply(name, x) and (x.atoms or name != "inv"):
            self.simplified[name, x] = value
        return value

    def _value(self, node: Node) -> Value:
        match node:
            case tree.Number(mantissa, exponent):
                return self._bounded(Poly.of(mantissa * Fraction(10) ** exponent), node)
            case tree.Name(name) if name in self.names:
                return self.names[name]
            case tree.Name(name) if name in CONSTANTS:
                return self._defined(CONSTANTS[name], {}, node)
            case tree.Sum(terms):
                first, *rest = (
                    self._product(Poly.of(s), self.value(term), node) for s, term in terms
                )
                for value in rest:
                    first = self._sum(first, value, node)
                return first
            case tree.Product(factors):
                result: Value = ONE
                for side, factor in factors:
                    value = self.value(factor)
                    result = self._product(
                        result, value if side > 0 else self._inverse(value, factor), node
                    )
                return self._bounded(result, node) if isinstance(result, Poly) else result
            case tree.Degrees(inner):
                return self.scalar(inner) * PI * Fraction(1, 180)
            case tree.Power():
                return self._power(node)
            case tree.List(items):
                return self._matrix(items, node)
            case tree.Call(name) if name in self.functions:
                return self._call(node)
        assert isinstance(node, tree.Name | tree.Call)
        if node.name in self.functions:
            raise node.span.error(f"{node.name} is a function: write {node.name}(...)")
        if node.name in self.names:
            raise node.span.error(f"{node.name} is not a function: write {node.name}*(...)")
        hint = suggestion(
            node.name, self.functions, self.names if isinstance(node, tree.Name) else ()
        )
        if not hint and isinstance(node, tree.Name):
            hint = "; declare a variable of your own with --real or --integer"
        raise node.span.error(f"unknown name '{excerpt(node.name, 30)}'{hint}")

    def _bounded(self, poly: Poly, node: Node) -> Poly:
        if not (poly.atoms or self._defining):
            self.numbers.append(poly.constant)
        if _bits(poly) > limits.STATEMENT_BITS:
            raise node.span.error(
                f"a number in this statement is too long: the limit is {_DIGITS:,} digits"
            )
        return poly

    def _matrix(self, items: tuple[Node, ...], node: Node) -> Matrix:
        """A list of numbers is a column."""
        rows = [item.items if isinstance(item, tree.List) else (item,) for item in items]
        if not 0 < len(rows) <= 9 or not 0 < len(rows[0]) <= 9 or len(set(map(len, rows))) > 1:
            raise node.span.error(
                "a matrix needs rows of one length, and at most 9 rows and columns"
            )
        values = [[self.value(entry) for entry in row] for row in rows]
        return tuple(
            tuple(v if isinstance(v, Poly) else self._real(v, node) for v in row) for row in values
        )

    def _sum(self, a: Value, b: Value, node: Node) -> Value:
        if isinstance(a, Poly) and isinstance(b, Poly):
            if len(a.terms) > limits.STATEMENT_SUM:
                raise node.span.error(f"a sum may have at most {limits.STATEMENT_SUM:,} terms")
            return a + b
        if a == ZERO or b == ZERO:
            return b if a == ZERO else a
        if (
            isinstance(a, Poly)
            or isinstance(b, Poly)
            or term_matrices.shape(a) != term_matrices.shape(b)
        ):
            raise node.span.error("the two sides here have different shapes")
        return term_matrices.added(a, b)

    def _product(self, a: Value, b: Value, node: Node) -> Value:
        polys = [entries_of(a), entries_of(b)]
        terms = [max(len(p.terms) for p in ps) for ps in polys]
        degree = sum(max((len(m) for p in ps for m in p.terms), default=0) for ps in polys)
        bits = sum(max(map(_bits, ps)) for ps in polys)
        if (
            terms[0] * terms[1] > limits.STATEMENT_TERMS
            or degree > limits.STATEMENT_DEGREE
            or bits > 2 * limits.STATEMENT_BITS
        ):
            raise (self._defining or node).span.error(
                "this is too large to multiply out: the limits are "
                f"degree {limits.STATEMENT_DEGREE}, "
                f"{limits.STATEMENT_TERMS:,} terms and {_DIGITS:,} digits"
            )
        if isinstance(a, Poly):
            return a * b if isinstance(b, Poly) else term_matrices.scaled(b, a)
        if isinstance(b, Poly):
            return term_matrices.scaled(a, b)
        if term_matrices.shape(a)[1] != len(b):
            raise node.span.error("these matrices cannot be multiplied: their shapes do not fit")
        return term_matrices.multiplied(a, b)

    def _require(self, poly: Poly, relation: str, node: Node, complaint: str) -> None:
        condition = compare(poly, relation, 0)
        if self._defining:
            return  # the table gives a function's whole domain
        if poly.atoms:
            self.conditions.setdefault(self.unless | {condition}, node)
        elif not condition.holds_for_sign(poly.constant.numerator):
            raise node.span.error(f"this is undefined: {complaint}")

    def _inverse(self, value: Value, node: Node) -> Poly:
        divisor = self._real(value, node)
        self._require(divisor, "!=", node, "division by zero")
        if len(divisor.terms) > 1:
            return inv(divisor)
        [(monomial, coefficient)] = divisor.terms.items()
        result = Poly.of(1 / Fraction(coefficient))
        for atom in monomial:
            result *= atom.args[0] if atom.name == "inv" else inv(Poly.of(atom))
        return self._simplified("inv", divisor, result)

    def _power(self, node: tree.Power) -> Value:
        base, exponent = self.value(node.base), self.scalar(node.exponent)
        q = exponent.constant
        if base == -ONE and exponent.atoms and exponent.is_integer():
            return cos(exponent * PI)
        if exponent.atoms or q.denominator > 2:
            positive = self._real(base, node.base)
            self._require(positive, ">", node, "with such an exponent the base must be positive")
            return self._applied("exp", node, exponent * apply("log", positive))
        if q.denominator == 2:
            base = self._applied("sqrt", node, self._real(base, node.base))
        if q < 0 and not isinstance(base, Poly) and 1 < len(base) == len(base[0]) <= 4:
            base = term_matrices.scaled(
                term_matrices.adjugate(base), self._inverse(term_matrices.det(base), node)
            )
        elif q < 0:
            base = self._inverse(base, node.base)
        if (
            isinstance(base, Poly)
            and q.numerator % 2 == 0
            and _I not in base.atoms
            and not self._defining
        ):
            self.squared.append(base)
        result: Value = ONE if isinstance(base, Poly) else term_matrices.identity(len(base))
        for digit in bin(abs(q.numerator))[2:]:
            result = self._product(result, result, node)
            result = self._product(result, base, node) if digit == "1" else result
        return self._bounded(result, node) if isinstance(result, Poly) else result

    def _call(self, node: tree.Call) -> Value:
        if node.name not in FUNCTION_NAMES:
            return self._own_call(node)
        name = checked_name(node)
        if name == "CRootOf":
            return self._root(node)
        if name == "exp":
            return self._exponential(node)
        if name not in FUNCTIONS:
            raise node.span.error(f"the kernel has no {name}; sign compares numbers that hold one")
        args = list(map(self.scalar, node.args))
        if FUNCTIONS[name].folds:
            return reduce(partial(self._applied, name, node), args)
        return self._applied(name, node, *args)

    def _applied(self, name: str, node: Node, *args: Poly) -> Poly:
        function, x = FUNCTIONS[name], args[0]
        named = dict(zip(function.parameters, args, strict=True))
        if function.at_zero and x == ZERO:
            return self._defined(function.at_zero, {}, node)
        for expression, relation, complaint in function.domain:
            self._require(self._defined(expression, named, node), relation, node, complaint)
        if function.definition:
            return self._defined(function.definition, named, node)
        if sum(len(arg.key) for arg in args) > limits.STATEMENT_LENGTH:
            raise (self._defining or node).span.error(
                "this is nested too deep to multiply out: the limit is "
                f"{limits.STATEMENT_LENGTH:,} characters"
            )
        if name == "sign" and not x.atoms:
            return self._simplified(name, x, Poly.of((x.constant > 0) - (x.constant < 0)))
        if name == "sign" and x == RHO:
            return self._simplified(name, x, x * self._inverse(size(x), node))
        return self._simplified(
            name, x, x if name == "sqrt" and x in (ZERO, ONE) else apply(name, x)
        )

    def _defined(self, definition: Node, args: Mapping[str, Poly], call: Node) -> Poly:
        outer, self._defining = self._defining, self._defining or call
        try:
            return self._real(self._with({"pi": PI, **args}, definition), call)
        finally:
            self._defining = outer

    def _with(self, names: dict[str, Value], body: Node) -> Value:
        outer, self.names = self.names, names
        try:
            return self.value(body)
        finally:
            self.names = outer

    def _root(self, node: tree.Call) -> Poly:
        unknown = variable("x")
        polynomial, index = self._with({unknown_of(node): unknown}, node.args[0]), node.args[1]
        if not isinstance(polynomial, Poly) or polynomial.atoms != unknown.atoms:
            raise no_polynomial(node)
        roots = {Poly.of(k): root for k, root in enumerate(roots_of(polynomial))}
        if (root := roots.get(self.scalar(index))) is None:
            raise index.span.error(f"the polynomial has {len(roots)} real roots, numbered from 0")
        return root

    def _own_call(self, node: tree.Call) -> Value:
        """A function that only statements have."""
        name = node.name
        require_arguments(node, 1)
        value = self.value(node.args[0])
        if name in _MATRIX_FUNCTIONS:
            if isinstance(value, Poly):
                return value
            if name != "transpose" and not len(value) == len(value[0]) <= 4:
                raise node.span.error(f"{name} needs a square matrix, up to 4x4")
            return getattr(term_matrices, name)(value)  # type: ignore[no-any-return]
        return term_matrices.rodrigues(TURNS[name], self._real(value, node.args[0]))

    def _exponential(self, node: tree.Call) -> Value:
        """Of a number or, by Rodrigues' formula, of K*t for a skew-symmetric 3×3 K."""
        inner = unbracketed(node.args[0])
        generator: Value = ONE
        time: Value = ONE
        for side, factor in inner.factors if isinstance(inner, tree.Product) else ((1, inner),):
            value = self.value(factor)
            if isinstance(value, Poly) or side < 0:
                time = self._product(
                    time, value if side > 0 else self._inverse(value, factor), node
                )
            else:
                generator = self._product(generator, value, node)
        if isinstance(generator, Poly):
            return self._applied("exp", node, self._real(time, inner))
        if term_matrices.shape(generator) != (3, 3) or term_matrices.transpose(
            generator
        ) != term_matrices.scaled(generator, -ONE):
            raise node.span.error("exp of a matrix needs a skew-symmetric 3x3 one, as in exp(Z2*t)")
        square = self._real(
            term_matrices.trace(term_matrices.multiplied(generator, generator)) * -_HALF, node
        )
        speed = self._simplified("sqrt", square, square if square in (ZERO, ONE) else sqrt(square))
        unit = term_matrices.scaled(generator, self._inverse(speed, node))
        return term_matrices.rodrigues(unit, self._real(time, node) * speed)


def require_arguments(call: tree.Call, *allowed: int) -> None:
    """Refuse a call whose number of arguments is none of those allowed."""
    if len(call.args) not in allowed:
        wanted = counted(allowed[0], "argument")
        raise call.span.error(f"{call.name} takes {wanted}, not {len(call.args)}")


def entries_of(value: Value) -> tuple[Poly, ...]:
    """Return the entries of a matrix, or a number by itself."""
    if isinstance(value, Poly):
        return (value,)
    return sum(value, ())


def entrywise(function: Callable[[Poly], Poly], value: Value) -> Value:
    """Apply the function to a number, or to each entry of a matrix."""
    if isinstance(value, Poly):
        return function(value)
    return tuple(tuple(map(function, row)) for row in value)


def _bits(poly: Poly) -> int:
    return max(
        ((abs(c.numerator) | c.denominator).bit_length() for c in poly.terms.values()), default=0
    )


def _real_and_imaginary(poly: Poly) -> tuple[Poly, Poly]:
    if _I not in poly.atoms:
        return poly, ZERO
    parts = [ZERO, ZERO]
    for monomial, coefficient in poly.terms.items():
        power = monomial.count(_I)
        rest = tuple(atom for atom in monomial if atom != _I)
        parts[power % 2] += Poly({rest: coefficient * (-1) ** (power // 2)})
    return parts[0], parts[1]
