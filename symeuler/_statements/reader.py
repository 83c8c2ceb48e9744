"""Statements in the value language, read into the kernel's terms."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction

from symeuler import _limits
from symeuler._errors import excerpt
from symeuler._kernel.axioms import acos, cos, floor, inv, sin, size, sqrt
from symeuler._kernel.logic import Clause, Literal, compare
from symeuler._kernel.terms import DELTA, KBAR, ONE, PI, RHO, ZERO, Atom, Poly, apply, variable
from symeuler._statements import matrices
from symeuler._statements.matrices import Matrix
from symeuler._syntax import tree
from symeuler._syntax.parser import parse_statement
from symeuler._syntax.tree import Node, suggestion, unbracketed

Value = Poly | Matrix
_HALF = Fraction(1, 2)
_I = Atom("i")  # never reaches the kernel: an equation is split into its real and imaginary parts
_SPEED = sqrt(1 + RHO * RHO)
CONSTANTS: Mapping[str, Value] = {
    "rho": RHO,
    "delta": DELTA,
    "beta": 2 * DELTA,
    "psi": RHO * inv(_SPEED),
    "kbar": KBAR,
    "pi": PI,
    "E": apply("exp", ONE),
    "i": Poly.of(_I),
    "I": matrices.identity(3),
    "S12": matrices.basis(0, 1),
    "S13": matrices.basis(0, 2),
    "S23": matrices.basis(1, 2),
    "Z1": matrices.basis(0, 1),
    "Z2": matrices.added(matrices.scaled(matrices.basis(0, 1), RHO), matrices.basis(1, 2)),
    "T_tilde": (
        (-RHO * inv(_SPEED), ZERO, inv(_SPEED)),
        (ZERO, ONE, ZERO),
        (inv(_SPEED), ZERO, RHO * inv(_SPEED)),
    ),
}
_SCALAR_FUNCTIONS = (
    "z f cos sin tan cot sqrt cbrt abs Abs sign acos asin atan acot atan2 exp log floor ceiling"
).split()
_MATRIX_FUNCTIONS = ("transpose", "det", "trace")
_TURNS = {"Rx": matrices.basis(2, 1), "Ry": matrices.basis(0, 2), "Rz": matrices.basis(1, 0)}
PATH = ("px", "py", "pz", "turn")
RESERVED = (*CONSTANTS, *_SCALAR_FUNCTIONS, *_MATRIX_FUNCTIONS, *_TURNS, *PATH, "inv", "deg")


class StatementReader:
    """Reads comparisons, and collects what must hold for their terms to be defined."""

    def __init__(self, reals: Iterable[str] = (), integers: Iterable[str] = ("k",)) -> None:
        self.names: dict[str, Value] = dict(CONSTANTS)
        self.names |= {name: variable(name) for name in reals}
        self.names |= {name: variable(name, integer=True) for name in integers}
        self.functions = [*_SCALAR_FUNCTIONS, *_MATRIX_FUNCTIONS, *_TURNS]
        self.conditions: dict[Literal, Node] = {}  # a divisor is not 0, and so on
        self.indices: dict[tuple[str, Poly], Node] = {}  # of z and f
        self.squared: list[Poly] = []
        self.numbers: list[Fraction] = []

    def clauses(self, text: str) -> list[Clause]:
        node = parse_statement(text)
        if not isinstance(node, tree.Relation):
            raise node.span.error(
                "this is no relation: compare two sides with ==, !=, <, <=, > or >="
            )
        values = list(map(self.value, node.operands))
        steps = zip(values, node.operators, values[1:], strict=False)
        return [clause for step in steps for clause in self._compared(*step, node)]

    def _compared(self, left: Value, relation: str, right: Value, node: Node) -> list[Clause]:
        difference = self._sum(left, self._product(-ONE, right, node), node)
        entries = [difference] if isinstance(difference, Poly) else sum(difference, ())
        parts = [part for entry in entries for part in _real_and_imaginary(entry)]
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
        match node:
            case tree.Number(mantissa, exponent):
                return self._bounded(Poly.of(mantissa * Fraction(10) ** exponent), node)
            case tree.Name(name) if name in self.names:
                return self.names[name]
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
        hint = suggestion(node.name, (*self.names, *self.functions))
        declare = "; declare a variable of your own with --real or --integer" * isinstance(
            node, tree.Name
        )
        raise node.span.error(f"unknown name '{excerpt(node.name, 30)}'{hint or declare}")

    def _bounded(self, poly: Poly, node: Node) -> Poly:
        if not poly.atoms:
            self.numbers.append(poly.constant)
        if _bits(poly) > _limits.STATEMENT_BITS:
            raise node.span.error(
                "a number in this statement is too long: the limit is 6,000 digits"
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
            if len(a.terms) > _limits.STATEMENT_SUM:
                raise node.span.error(f"a sum may have at most {_limits.STATEMENT_SUM:,} terms")
            return a + b
        if a == ZERO or b == ZERO:
            return b if a == ZERO else a
        if isinstance(a, Poly) or isinstance(b, Poly) or matrices.shape(a) != matrices.shape(b):
            raise node.span.error("the two sides here have different shapes")
        return matrices.added(a, b)

    def _product(self, a: Value, b: Value, node: Node) -> Value:
        polys = [[v] if isinstance(v, Poly) else sum(v, ()) for v in (a, b)]
        terms = [max(len(p.terms) for p in ps) for ps in polys]
        degree = sum(max((len(m) for p in ps for m in p.terms), default=0) for ps in polys)
        bits = sum(max(map(_bits, ps)) for ps in polys)
        if (
            terms[0] * terms[1] > _limits.STATEMENT_TERMS
            or degree > _limits.STATEMENT_DEGREE
            or bits > 2 * _limits.STATEMENT_BITS
        ):
            raise node.span.error(
                "this is too large to multiply out: the limits are "
                f"degree {_limits.STATEMENT_DEGREE}, "
                f"{_limits.STATEMENT_TERMS:,} terms and 6,000 digits"
            )
        if isinstance(a, Poly):
            return a * b if isinstance(b, Poly) else matrices.scaled(b, a)
        if isinstance(b, Poly):
            return matrices.scaled(a, b)
        if matrices.shape(a)[1] != len(b):
            raise node.span.error("these matrices cannot be multiplied: their shapes do not fit")
        return matrices.multiplied(a, b)

    def _require(self, poly: Poly, relation: str, node: Node) -> None:
        condition = compare(poly, relation, 0)
        if poly.atoms:
            self.conditions.setdefault(condition, node)
        elif not condition.holds_for_sign(poly.constant.numerator):
            cause = "division by zero" if relation == "!=" else "the argument is outside its domain"
            raise node.span.error(f"this is undefined: {cause}")

    def _inverse(self, value: Value, node: Node) -> Poly:
        divisor = self._real(value, node)
        self._require(divisor, "!=", node)
        if len(divisor.terms) > 1:
            return inv(divisor)
        [(monomial, coefficient)] = divisor.terms.items()
        result = Poly.of(1 / Fraction(coefficient))
        for atom in monomial:
            result *= atom.args[0] if atom.name == "inv" else inv(Poly.of(atom))
        return result

    def _root(self, x: Poly, node: Node) -> Poly:
        self._require(x, ">=", node)
        return x if x in (ZERO, ONE) else sqrt(x)

    def _power(self, node: tree.Power) -> Value:
        base, exponent = self.value(node.base), self.scalar(node.exponent)
        q = exponent.constant
        if base == -ONE and exponent.atoms and exponent.is_integer():
            return cos(exponent * PI)
        if exponent.atoms or q.denominator > 2:
            self._require(positive := self._real(base, node.base), ">", node)
            return apply("exp", exponent * apply("log", positive))
        if q.denominator == 2:
            base = self._root(self._real(base, node.base), node)
        if q < 0 and not isinstance(base, Poly) and 1 < len(base) == len(base[0]) <= 4:
            base = matrices.scaled(matrices.adjugate(base), self._inverse(matrices.det(base), node))
        elif q < 0:
            base = self._inverse(base, node.base)
        if isinstance(base, Poly) and q.numerator % 2 == 0 and _I not in base.atoms:
            self.squared.append(base)
        result: Value = ONE if isinstance(base, Poly) else matrices.identity(len(base))
        for digit in bin(abs(q.numerator))[2:]:
            result = self._product(result, result, node)
            result = self._product(result, base, node) if digit == "1" else result
        return self._bounded(result, node) if isinstance(result, Poly) else result

    def _call(self, node: tree.Call) -> Value:
        name = node.name
        if name == "atan2" and len(node.args) == 2:
            return self._atan2(self.scalar(node.args[0]), self.scalar(node.args[1]), node)
        if len(node.args) != 1 or name == "atan2":
            raise node.span.error(f"{name} has the wrong number of arguments")
        if name == "exp" and (turned := self._matrix_exponential(node)):
            return turned
        value = self.value(node.args[0])
        if name in _MATRIX_FUNCTIONS:
            if isinstance(value, Poly) or (
                name != "transpose" and not len(value) == len(value[0]) <= 4
            ):
                raise node.span.error(
                    f"{name} needs a matrix; det and trace, a square one up to 4x4"
                )
            return getattr(matrices, name)(value)  # type: ignore[no-any-return]
        x = self._real(value, node.args[0])
        if name in _TURNS:
            return matrices.rodrigues(_TURNS[name], x)
        if name in ("z", "f"):
            if not x.is_integer():
                raise node.args[0].span.error("an index must be a whole number, such as 2*k + 1")
            self.indices.setdefault((name, x), node)
        if name in ("acos", "asin"):
            self._require(1 - x * x, ">=", node)
        if name == "log":
            self._require(x, ">", node)

        def atan(x: Poly) -> Poly:
            return PI * _HALF - acos(x * inv(sqrt(1 + x * x)))

        derived: dict[str, Callable[[], Poly]] = {
            "tan": lambda: sin(x) * self._inverse(cos(x), node),
            "cot": lambda: cos(x) * self._inverse(sin(x), node),
            "sqrt": lambda: self._root(x, node),
            "Abs": lambda: size(x),
            "sign": lambda: x * self._inverse(size(x), node) if x == RHO else apply("sign", x),
            "asin": lambda: PI * _HALF - acos(x),
            "atan": lambda: atan(x),
            "acot": lambda: atan(self._inverse(x, node)),
            "ceiling": lambda: -floor(-x),
        }
        return derived[name]() if name in derived else apply(name, x)

    def _atan2(self, y: Poly, x: Poly, node: Node) -> Poly:
        size_of_angle = acos(x * self._inverse(sqrt(x * x + y * y), node))
        if not y.atoms:
            return size_of_angle * (-1 if y.constant < 0 else 1)
        side = apply("sign", y)
        return size_of_angle * (1 + side - side * side)  # −1 only below the axis

    def _matrix_exponential(self, node: tree.Call) -> Matrix | None:
        """exp(K*t) for a skew-symmetric 3×3 K, by Rodrigues' formula."""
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
            return None
        if matrices.shape(generator) != (3, 3) or matrices.transpose(generator) != matrices.scaled(
            generator, -ONE
        ):
            raise node.span.error("exp of a matrix needs a skew-symmetric 3x3 one, as in exp(Z2*t)")
        square = self._real(
            matrices.trace(matrices.multiplied(generator, generator)) * -_HALF, node
        )
        speed = square if square in (ZERO, ONE) else sqrt(square)
        unit = matrices.scaled(generator, self._inverse(speed, node))
        return matrices.rodrigues(unit, self._real(time, node) * speed)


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
