"""What a statement of `check` means, worked out in numbers. It shares no code with the package.

A statement is a tree. A leaf is an int or a text, such as "rho" or "60deg". Any other node is a
tuple of an operator or a function's name, and its arguments:

    z(k + 1) < 1         ("<", ("z", ("+", "k", 1)), 1)
    Sum(j, (j, 0, k))    ("Sum", "j", ("tuple", "j", 0, "k"))
    Subs(x, [x], [2])    ("Subs", "x", ("list", "x"), ("list", 2))
    diff(x, x, 2)        ("diff", "x", "x", 2)
    Z2[1, 2]             ("entry", "Z2", 1, 2)
    transpose(A)*B       ("dot", A, B), for two columns

`truth` says whether one holds at a point, and `read_domain` reads the domain that a verdict prints.
"""

import ast
import math
import re
from dataclasses import dataclass, field, replace

import mpmath

mp = mpmath.MPContext()

TRUE = "true"
FALSE = "false"
UNDEFINED = "undefined"
UNKNOWN = "unknown"

DIGITS = 60
MOST_DIGITS = 4000
LARGEST = 10**12
MOST_TERMS = 100

# For each relation, the signs of left - right that satisfy it.
RELATIONS = {"==": {0}, "!=": {-1, 1}, "<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}}


class Undefined(Exception):
    """The expression has no value at the point."""


class Unknown(Exception):
    """The value is too close to call, or too large to work out."""


@dataclass(frozen=True)
class Place:
    """The values of the names, and the equations that define the user's sequences.

    The index of a sum is kept in `indices`, apart from the `variables`. It hides a variable of the
    same name inside the sum, but not inside the definition of a sequence.
    """

    variables: dict
    definitions: tuple
    indices: dict = field(default_factory=dict)
    known_terms: dict = field(default_factory=dict)

    def with_index(self, name, number):
        return replace(self, indices=self.indices | {name: number})

    def with_value(self, name, number):
        if name in self.indices:
            return self.with_index(name, number)
        return replace(self, variables=self.variables | {name: number}, known_terms={})

    def look_up(self, name):
        if name in self.indices:
            return self.indices[name]
        return self.variables[name]


# Truth


def truth(statement, point, definitions=(), digits=DIGITS):
    """Return TRUE, FALSE, UNDEFINED or UNKNOWN. The point has a tree for each variable."""
    with mp.workdps(digits):
        variables = {}
        for name, tree in point.items():
            try:
                variables[name] = value(tree, Place({}, ()))
            except Unknown:
                return UNKNOWN
        return _truth(statement, Place(variables, tuple(definitions)))


def _truth(tree, place):
    """A part that settles a connective does so even if another part is undefined."""
    match tree:
        case ("not", inner):
            answer = _truth(inner, place)
            return {TRUE: FALSE, FALSE: TRUE}.get(answer, answer)
        case ("and" | "chain", *parts):
            return _joined(parts, place, settled_by=FALSE, otherwise=TRUE)
        case ("or", *parts):
            return _joined(parts, place, settled_by=TRUE, otherwise=FALSE)
        case ("implies", left, right):
            return _truth(("or", ("not", left), right), place)
        case ("iff", left, right):
            return _truth(("and", ("implies", left, right), ("implies", right, left)), place)
    return _truth_of_relation(tree, place)


def _joined(parts, place, settled_by, otherwise):
    answers = []
    for part in parts:
        answer = _truth(part, place)
        if answer == settled_by:
            return answer
        answers.append(answer)
    if UNKNOWN in answers:
        return UNKNOWN
    if UNDEFINED in answers:
        return UNDEFINED
    return otherwise


def _truth_of_relation(tree, place):
    relation, left, right = tree
    try:
        gap = value(left, place) - value(right, place)
        if isinstance(gap, mp.matrix):
            gap = mp.mnorm(gap, 1)
        if isinstance(gap, mp.mpc):
            gap = abs(gap)
        side = sign(gap)
    except Undefined:
        return UNDEFINED
    except Unknown:
        return UNKNOWN
    if side in RELATIONS[relation]:
        return TRUE
    return FALSE


def sign(number):
    """Take rounding noise for 0, and refuse to judge what is only a little larger."""
    size = mp.mag(number)
    if size < -0.7 * mp.prec:
        return 0
    if size < -0.45 * mp.prec:
        raise Unknown
    return int(mp.sign(number))


# Values


def value(tree, place):
    """Return the number or the matrix that a tree stands for."""
    result = _value(tree, place)
    if not isinstance(result, mp.matrix):
        if abs(result) > LARGEST:
            raise Unknown
        return result
    if (result.rows, result.cols) == (1, 1):
        return result[0, 0]
    return result


def _value(tree, place):
    match tree:
        case int():
            return mp.mpf(tree)
        case str():
            return _leaf(tree, place)
        case ("Sum", body, ("tuple", index, first, last)):
            return mp.fsum(_terms(body, index, first, last, place))
        case ("Product", body, ("tuple", index, first, last)):
            return mp.fprod(_terms(body, index, first, last, place))
        case ("Subs", body, ("list", *names), ("list", *values)):
            return _substituted(body, names, values, place)
        case ("Subs", body, name, new):
            return _substituted(body, [name], [new], place)
        case ("diff", body, name):
            return _derivative(body, name, 1, place)
        case ("diff", body, name, order):
            return _derivative(body, name, order, place)
        case ("CRootOf", polynomial, position):
            return _real_root(polynomial, position)
        case ("list", *items):
            return _matrix(items, place)
        case ("unknown",):
            raise Unknown
    name, *arguments = tree
    numbers = [value(argument, place) for argument in arguments]
    if name in FUNCTIONS:
        return FUNCTIONS[name](*numbers)
    if name in FUNCTIONS_OF_RHO:
        return FUNCTIONS_OF_RHO[name](place.variables["rho"], *numbers)
    return _term_of_sequence(name, _whole(numbers[0]), place)


def _leaf(text, place):
    if text in place.indices or text in place.variables:
        return place.look_up(text)
    if text in CONSTANTS:
        return CONSTANTS[text]()
    if text in NAMES_OF_RHO:
        return NAMES_OF_RHO[text](place.variables["rho"])
    if re.fullmatch(r"[\d.]+(e-?\d+)?", text):
        return mp.mpf(text)
    if text.isidentifier():
        raise NameError(f"nothing says what {text} is")
    return value(read(text), place)


def _whole(number):
    nearest = mp.nint(number)
    if sign(number - nearest) != 0:
        raise Undefined
    if abs(nearest) > MOST_TERMS:
        raise Unknown
    return int(nearest)


def _terms(body, index, first, last, place):
    first = _whole(value(first, place))
    last = _whole(value(last, place))
    if last < first - 1:
        raise Undefined
    terms = []
    for number in range(first, last + 1):
        terms.append(value(body, place.with_index(index, mp.mpf(number))))
    return terms


def _substituted(body, names, values, place):
    """All the values are worked out first, so the names are replaced at the same time."""
    inside = place
    for name, new in zip(names, values, strict=True):
        inside = inside.with_value(name, value(new, place))
    return value(body, inside)


def _derivative(body, name, order, place):
    """Take differences to the left of the point, across it and to its right. All must agree."""
    centre = place.look_up(name)
    step = mp.mpf(10) ** -mp.dps
    digits = mp.dps * (order + 4)
    if digits > MOST_DIGITS:
        raise Unknown
    estimates = []
    with mp.workdps(digits):
        samples = _samples(body, name, centre, step, order, place)
        for start in range(order + 1):
            total = samples[0] * 0
            for offset in range(order + 1):
                weight = (-1) ** (order - offset) * math.comb(order, offset)
                total = total + samples[start + offset] * weight
            estimates.append(total / step**order)
    for estimate in estimates[1:]:
        gap = estimate - estimates[0]
        if isinstance(gap, mp.matrix):
            gap = mp.mnorm(gap, 1)
        if sign(abs(gap)) != 0:
            raise Undefined
    return estimates[0]


def _samples(body, name, centre, step, reach, place):
    """At the edge of an expression's domain the docs do not say if it has a derivative."""
    value(body, place.with_value(name, centre))
    samples = []
    for offset in range(-reach, reach + 1):
        try:
            samples.append(value(body, place.with_value(name, centre + offset * step)))
        except Undefined:
            raise Unknown from None
    return samples


def _real_root(polynomial, position):
    """The roots that are drawn are irrational, and far enough apart for a grid to part them."""

    def height(x):
        return value(polynomial, Place({"x": x}, ()))

    brackets = []
    for quarter in range(-12, 12):
        ends = (mp.mpf(quarter) / 4, mp.mpf(quarter + 1) / 4)
        if height(ends[0]) * height(ends[1]) < 0:
            brackets.append(ends)
    return mp.findroot(height, brackets[position], solver="anderson", verify=False, maxsteps=99)


def _matrix(items, place):
    rows = []
    for item in items:
        if isinstance(item, tuple) and item[0] == "list":
            rows.append([value(entry, place) for entry in item[1:]])
        else:
            rows.append([value(item, place)])
    return mp.matrix(rows)


def _term_of_sequence(name, index, place):
    key = (name, index, mp.prec)
    if key not in place.known_terms:
        place.known_terms[key] = _new_term(name, index, replace(place, indices={}))
    return place.known_terms[key]


def _new_term(name, index, place):
    first_terms = {}
    rule = None
    for _, (defined, argument), right in place.definitions:
        if defined != name:
            continue
        if isinstance(argument, int):
            first_terms[argument] = right
        else:
            rule = (argument, right)
    if rule is None:
        raise NameError(f"nothing says what {name} is")
    if index in first_terms:
        return value(first_terms[index], place)
    if index < min(first_terms):
        raise Undefined
    argument, right = rule
    [letter] = re.findall(r"[A-Za-z]\w*", repr(argument))
    shift = value(argument, place.with_index(letter, mp.zero))
    return value(right, place.with_index(letter, index - shift))


# The functions of the language


def _divide(top, bottom):
    if sign(bottom) == 0:
        raise Undefined
    return top / bottom


def _floor(x):
    nearest = mp.nint(x)
    if sign(x - nearest) == 0:
        return nearest
    return mp.floor(x)


def _power(base, exponent):
    is_whole = sign(exponent - mp.nint(exponent)) == 0
    if isinstance(base, mp.matrix):
        return _matrix_power(base, _whole(exponent))
    if sign(abs(base)) == 0:
        if sign(exponent) < 0:
            raise Undefined
        if sign(exponent) == 0:
            return mp.one
        return mp.zero
    if is_whole:
        return base ** _whole(exponent)
    if base < 0:
        raise Undefined
    return _exp(exponent * mp.log(base))


def _matrix_power(matrix, exponent):
    if exponent < 0 and sign(mp.det(matrix)) == 0:
        raise Undefined
    return matrix**exponent


def _sqrt(x):
    if sign(x) < 0:
        raise Undefined
    if sign(x) == 0:
        return mp.zero
    return mp.sqrt(x)


def _cbrt(x):
    return sign(x) * mp.cbrt(abs(x))


def _moderate(x):
    """Far from 0, exp and tanh come so close to their limits that they would be taken for them."""
    if abs(x) > 25:
        raise Unknown
    return x


def _exp(x):
    if not isinstance(x, mp.matrix):
        return mp.exp(_moderate(x))
    angle = mp.norm(mp.matrix([x[0, 1], x[0, 2], x[1, 2]]))
    if sign(angle) == 0:
        return mp.eye(3)
    unit = x / angle
    return mp.eye(3) + unit * mp.sin(angle) + unit * unit * (1 - mp.cos(angle))


def _log(x):
    if sign(x) <= 0:
        raise Undefined
    return mp.log(x)


def _asin(x):
    return mp.atan2(x, _sqrt(1 - x * x))


def _atan2(y, x):
    if sign(y) != 0:
        return mp.atan2(y, x)
    if sign(x) == 0:
        raise Undefined
    return mp.atan2(0, x)


def _acot(x):
    if sign(x) == 0:
        return mp.pi / 2
    return mp.atan(1 / x)


def _chebyshev(degree, x, second_term):
    degree = _whole(degree)
    if degree < 0:
        raise Undefined
    term, following = mp.one, second_term
    for _ in range(degree):
        term, following = following, 2 * x * following - term
    return term


def _skew(row, column):
    matrix = mp.zeros(3)
    matrix[row - 1, column - 1] = 1
    matrix[column - 1, row - 1] = -1
    return matrix


def _trace(matrix):
    if not isinstance(matrix, mp.matrix):
        return matrix
    return mp.fsum(matrix[row, row] for row in range(matrix.rows))


def _det(matrix):
    """Expand along the first row, since elimination would take a tiny pivot for 0."""
    rows = matrix.tolist()
    if len(rows) == 1:
        return rows[0][0]
    total = mp.zero
    for column, entry in enumerate(rows[0]):
        minor = [row[:column] + row[column + 1 :] for row in rows[1:]]
        total += (-1) ** column * entry * _det(mp.matrix(minor))
    return total


FUNCTIONS = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": _divide,
    "^": _power,
    "**": _power,
    "negative": lambda x: -x,
    "sqrt": _sqrt,
    "cbrt": _cbrt,
    "abs": abs,
    "Abs": abs,
    "sign": lambda x: mp.mpf(sign(x)),
    "floor": _floor,
    "ceiling": lambda x: -_floor(-x),
    "min": lambda *numbers: min(numbers),
    "Min": lambda *numbers: min(numbers),
    "max": lambda *numbers: max(numbers),
    "Max": lambda *numbers: max(numbers),
    "exp": _exp,
    "log": _log,
    "ln": _log,
    "sin": mp.sin,
    "cos": mp.cos,
    "tan": lambda x: _divide(mp.sin(x), mp.cos(x)),
    "cot": lambda x: _divide(mp.cos(x), mp.sin(x)),
    "sec": lambda x: _divide(1, mp.cos(x)),
    "csc": lambda x: _divide(1, mp.sin(x)),
    "asin": _asin,
    "acos": lambda x: mp.pi / 2 - _asin(x),
    "atan": mp.atan,
    "acot": _acot,
    "atan2": _atan2,
    "sinh": lambda x: mp.sinh(_moderate(x)),
    "cosh": lambda x: mp.cosh(_moderate(x)),
    "tanh": lambda x: mp.tanh(_moderate(x)),
    "factorial": lambda n: mp.factorial(_whole(n)),
    "binomial": lambda top, bottom: mp.binomial(top, _whole(bottom)),
    "asinh": mp.asinh,
    "acosh": mp.acosh,
    "chebyshevt": lambda degree, x: _chebyshev(degree, x, x),
    "chebyshevu": lambda degree, x: _chebyshev(degree, x, 2 * x),
    "transpose": lambda matrix: matrix.T,
    "dot": lambda left, right: left.T * right,
    "det": _det,
    "trace": _trace,
    "entry": lambda matrix, row, column: matrix[int(row) - 1, int(column) - 1],
    "Rx": lambda angle: _exp(_skew(3, 2) * angle),
    "Ry": lambda angle: _exp(_skew(1, 3) * angle),
    "Rz": lambda angle: _exp(_skew(2, 1) * angle),
}

CONSTANTS = {
    "pi": lambda: +mp.pi,
    "π": lambda: +mp.pi,
    "E": lambda: +mp.e,
    "i": lambda: mp.mpc(0, 1),
    "I": lambda: mp.eye(3),
    "S12": lambda: _skew(1, 2),
    "S13": lambda: _skew(1, 3),
    "S23": lambda: _skew(2, 3),
    "Z1": lambda: _skew(1, 2),
}


# What depends on rho


def _psi(rho):
    return rho / mp.sqrt(1 + rho**2)


def _delta(rho):
    return mp.atan2(1, abs(rho))


def _kbar(rho):
    return -_floor(-mp.pi / (2 * _delta(rho))) - 1


def _t_tilde(rho):
    sine = 1 / mp.sqrt(1 + rho**2)
    return mp.matrix([[-_psi(rho), 0, sine], [0, 1, 0], [sine, 0, _psi(rho)]])


def _f_from_z(rho, height):
    """This is the paper's (13)."""
    return _divide(_sqrt(1 - height**2), abs(rho)) + height


def _z(rho, index):
    """This is the paper's (14)."""
    index = _whole(index)
    if not 0 <= index <= _kbar(rho) + 1:
        raise Undefined
    height = -mp.one
    for _ in range(index):
        height = 2 * _psi(rho) ** 2 * _f_from_z(rho, height) - height
    return height


def _f(rho, index):
    if _whole(index) > _kbar(rho):
        raise Undefined
    return _f_from_z(rho, _z(rho, index))


def _fewest_factors(rho, rotation):
    """Try each length with the test of docs/conventions.md."""
    if sign(rho) == 0:
        raise Undefined
    delta = _delta(rho)
    one = mp.matrix([0, 0, 1])
    other = mp.matrix([mp.sign(rho) * mp.sin(delta), 0, mp.cos(delta)])
    for length in range(1, MOST_TERMS):
        ends = [(one, other), (other, one)]
        if length % 2 == 1:
            ends = [(one, one), (other, other)]
        widest = min((length - 1) * delta, +mp.pi)
        for leftmost, rightmost in ends:
            cosine = (leftmost.T * rotation * rightmost)[0, 0]
            slack = sign(cosine - mp.cos(widest))
            if slack == 0 or (slack > 0 and length >= 3):
                return mp.mpf(length)
    raise Unknown


NAMES_OF_RHO = {
    "psi": _psi,
    "delta": _delta,
    "beta": lambda rho: 2 * _delta(rho),
    "kbar": _kbar,
    "Z2": lambda rho: _skew(1, 2) * rho + _skew(2, 3),
    "T_tilde": _t_tilde,
}

FUNCTIONS_OF_RHO = {"z": _z, "f": _f, "MIN": _fewest_factors}


# Reading what a verdict prints

PYTHON_OPERATORS = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.Pow: "^",
    ast.Eq: "==",
    ast.NotEq: "!=",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.And: "and",
    ast.Or: "or",
    ast.Not: "not",
    ast.USub: "negative",
}


def read_domain(text):
    """Return the conditions of a domain as one statement.

    One reads like "every real rho != 0 and every integer k with 0 <= k, k < 3, where w(0) = 1".
    Sentences may follow that explain its abbreviations.
    """
    main, *notes = re.split(r"\. (?=\w+\(n\) is )", text)
    without_definitions, _, _ = main.partition(", where ")
    variables, _, conditions = without_definitions.partition(" with ")
    parts = []
    if "rho != 0" in variables:
        parts.append(("!=", "rho", 0))
    if conditions:
        _, *listed = read(f"[{conditions}]")
        parts.extend(listed)
    domain = ("and", *parts)
    for note in notes:
        domain = _written_out(domain, note)
    return domain


def _written_out(tree, note):
    """Expand the abbreviation that a note explains, or mark it as unknown if the note is vague."""
    if not isinstance(tree, tuple):
        return tree
    name, *arguments = tree
    arguments = [_written_out(argument, note) for argument in arguments]
    if not note.startswith(f"{name}(n) is "):
        return (name, *arguments)
    _, _, series = note.partition(" of the first n terms of ")
    if not series:
        return ("unknown",)
    kind, body, (_, index, first, _) = read(series)
    last = ("+", first, ("-", arguments[0], 1))
    return (kind, body, ("tuple", index, first, last))


def read(text):
    """Turn text into a tree with Python's parser, after respelling what Python lacks."""
    text = text.replace("^", "**")
    text = re.sub(r"(\d+)(deg|°)", r"(\1*pi/180)", text)
    text = re.sub(r"(\d+)pi", r"(\1*pi)", text)
    # Python's `a if c else b` binds as loosely as these two connectives do.
    text = re.sub(r"\b(implies|iff)\b", r"if \1 else", text)
    return _tree(ast.parse(text, mode="eval").body)


def _tree(node):
    match node:
        case ast.Constant(int(number)):
            return number
        case ast.Constant(float(number)):
            return repr(number)
        case ast.Name(name):
            return name
        case ast.UnaryOp(operator, inner):
            return (PYTHON_OPERATORS[type(operator)], _tree(inner))
        case ast.BinOp(left, operator, right):
            return (PYTHON_OPERATORS[type(operator)], _tree(left), _tree(right))
        case ast.BoolOp(operator, parts):
            return (PYTHON_OPERATORS[type(operator)], *map(_tree, parts))
        case ast.IfExp(ast.Name(connective), left, right):
            return (connective, _tree(left), _tree(right))
        case ast.Compare():
            return _chain(node)
        case ast.Call(ast.Name(name), arguments):
            return (name, *map(_tree, arguments))
        case ast.List(items):
            return ("list", *map(_tree, items))
        case ast.Tuple(items):
            return ("tuple", *map(_tree, items))
        case ast.Subscript(matrix, ast.Tuple(position)):
            return ("entry", _tree(matrix), *map(_tree, position))
    raise SyntaxError(f"cannot read {ast.unparse(node)}")


def _chain(node):
    links = []
    left = _tree(node.left)
    for operator, following in zip(node.ops, node.comparators, strict=True):
        right = _tree(following)
        links.append((PYTHON_OPERATORS[type(operator)], left, right))
        left = right
    if len(links) == 1:
        return links[0]
    return ("chain", *links)
