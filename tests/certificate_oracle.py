"""An evaluator of certificates that shares no code with symeuler. It reads no step of any proof.

It looks for a point at which a lemma, or the statement itself, is false. A number is an exact
`Fraction` for as long as it can be, and otherwise an interval that holds the true value. A truth
value is True, False or None, which stands for "unknown". Only False is ever held against a claim.

A lemma must hold whatever value a function is given outside its domain, so it gets a stray one.
"""

import ast
import math
import re
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import mpmath

INTERVALS = mpmath.MPIntervalContext()
INTERVALS.dps = 40
FLOATS = mpmath.MPContext()
FLOATS.dps = 60

LONGEST_RUN = 40  # steps of a recurrence, terms of a sum, or factors of a power
LONGEST_FRACTION = 600  # bits
LARGEST_ARGUMENT = 10**6  # of a function that is slow for huge numbers
HIGHEST_DEGREE = 8  # of a polynomial whose roots are sought
GRID = 8  # equal parts of a variable's range, at whose ends a lemma is tried
STRAY_VALUES = (Fraction(-100), Fraction(100))  # far from what a function gives inside its domain

MARGIN = INTERVALS.mpf(["-1e-36", "1e-36"])
ZERO = Fraction(0)
ONE = Fraction(1)
RHO = ("rho", False)  # A variable is known by its name and by whether it is an integer.
SIGNS = {"==": {0}, "!=": {-1, 1}, ">": {1}, ">=": {0, 1}, "<": {-1}, "<=": {-1, 0}}


class Unknown(Exception):
    """The value is undefined, too close to a boundary to tell, or too costly to find."""


# Numbers


def is_exact(x):
    return isinstance(x, Fraction)


def interval(x):
    if is_exact(x):
        return INTERVALS.mpf(x.numerator) / x.denominator
    return x


def widened(x):
    """Add a margin, since mpmath's intervals for functions such as atan2 can miss by a last bit."""
    return x + x * MARGIN


def add(x, y):
    if is_exact(x) and is_exact(y):
        return x + y
    return interval(x) + interval(y)


def multiply(x, y):
    if is_exact(x) and is_exact(y):
        product = x * y
        if product.numerator.bit_length() + product.denominator.bit_length() > LONGEST_FRACTION:
            return interval(product)
        return product
    for factor in (x, y):
        if is_exact(factor) and factor == 0:
            return ZERO
    return interval(x) * interval(y)


def sign(x):
    if is_exact(x):
        return (x > 0) - (x < 0)
    if x.a > 0:
        return 1
    if x.b < 0:
        return -1
    raise Unknown


def whole(x):
    if not is_exact(x) or x.denominator != 1:
        raise Unknown
    return x.numerator


def moderate(x):
    """Return the number as an interval, unless it is huge."""
    x = interval(x)
    if abs(x).b > LARGEST_ARGUMENT:
        raise Unknown
    return x


def inverse(x):
    if sign(x) == 0:
        raise Unknown
    return 1 / x


def square_root(x):
    if sign(x) < 0:
        raise Unknown
    if is_exact(x):
        guess = Fraction(math.isqrt(x.numerator), math.isqrt(x.denominator))
        if guess * guess == x:
            return guess
    return INTERVALS.sqrt(interval(x))


def cube_root(x):
    if sign(x) == 0:
        return ZERO
    return sign(x) * INTERVALS.exp(INTERVALS.log(interval(abs(x))) / 3)


def floor(x):
    if is_exact(x):
        return Fraction(math.floor(x))
    x = moderate(x)
    guess = math.floor(float(x.a))
    if x.a >= guess and x.b < guess + 1:
        return Fraction(guess)
    raise Unknown


def logarithm(x):
    if sign(x) <= 0:
        raise Unknown
    return INTERVALS.log(interval(x))


def arc_cosine(x):
    sine = square_root(add(ONE, -multiply(x, x)))
    if sign(sine) == 0 and sign(x) < 0:
        return +INTERVALS.pi
    return INTERVALS.atan2(interval(sine), interval(x))


def power(x, exponent):
    if abs(exponent) > LONGEST_RUN:
        raise Unknown
    if exponent < 0:
        x = inverse(x)
    result = ONE
    for _ in range(abs(exponent)):
        result = multiply(result, x)
    return result


FUNCTIONS = {
    "inv": inverse,
    "sqrt": square_root,
    "cbrt": cube_root,
    "abs": abs,
    "sign": lambda x: Fraction(sign(x)),
    "floor": floor,
    "exp": lambda x: INTERVALS.exp(moderate(x)),
    "log": logarithm,
    "sin": lambda x: INTERVALS.sin(moderate(x)),
    "cos": lambda x: INTERVALS.cos(moderate(x)),
    "acos": arc_cosine,
}
EXACT_VALUES = {
    ("exp", 0): ONE,
    ("log", 1): ZERO,
    ("sin", 0): ZERO,
    ("cos", 0): ONE,
    ("acos", 1): ZERO,
}


def function_value(name, x):
    if is_exact(x) and (name, x) in EXACT_VALUES:
        return EXACT_VALUES[name, x]
    value = FUNCTIONS[name](x)
    return value if is_exact(value) else widened(value)


def is_outside_domain(name, x):
    if name == "inv":
        return sign(x) == 0
    if name == "log":
        return sign(x) <= 0
    if name == "sqrt":
        return sign(x) < 0
    return name == "acos" and sign(add(ONE, -multiply(x, x))) < 0


def delta(rho):
    """Return the angle in (0, π/2] whose cotangent is |ρ|."""
    return widened(INTERVALS.atan2(interval(ONE), interval(abs(rho))))


def kbar(rho):
    """Return the whole number k with kδ < π/2 ≤ (k + 1)δ."""
    if is_exact(rho) and abs(rho) in (0, 1):  # Here π/2 is exactly δ or 2δ.
        return abs(rho)
    return -floor(-INTERVALS.pi / (2 * delta(rho))) - 1


# Roots of polynomials, which are lists of fractions with the constant term first


def trimmed(polynomial):
    polynomial = list(polynomial)
    while polynomial and polynomial[-1] == 0:
        polynomial.pop()
    return polynomial


def divided(dividend, divisor):
    """Return the quotient and the remainder."""
    remainder = list(dividend)
    quotient = []
    while len(remainder) >= len(divisor):
        factor = remainder[-1] / divisor[-1]
        shift = len(remainder) - len(divisor)
        for place, coefficient in enumerate(divisor):
            remainder[shift + place] -= factor * coefficient
        remainder.pop()
        quotient.insert(0, factor)
    return quotient, trimmed(remainder)


def repeated_part(polynomial):
    """Return the greatest common divisor of the polynomial and its derivative."""
    first = polynomial
    second = [k * polynomial[k] for k in range(1, len(polynomial))]
    while second:
        _, remainder = divided(first, second)
        first, second = second, remainder
    return first


def height(polynomial, x):
    return sum(coefficient * x**k for k, coefficient in enumerate(polynomial))


def simple_roots(polynomial):
    """Return the real roots of a polynomial that has no repeated root."""
    coefficients = [FLOATS.mpf(c.numerator) / c.denominator for c in reversed(polynomial)]
    try:
        estimates = FLOATS.polyroots(coefficients, maxsteps=200, extraprec=200)
    except FLOATS.NoConvergence:
        raise Unknown from None
    margin = Fraction(1, 10**35)
    roots = []
    for estimate in estimates:
        if estimate.imag != 0:
            continue
        near = Fraction(int(estimate.real * 10**50), 10**50)
        guess = near.limit_denominator(10**9)
        if abs(guess - near) < margin and height(polynomial, guess) == 0:
            roots.append(guess)
        elif height(polynomial, near - margin) * height(polynomial, near + margin) < 0:
            roots.append(interval(near) + interval(margin) * INTERVALS.mpf([-1, 1]))
        else:
            raise Unknown
    return roots


@cache
def real_roots(*coefficients):
    """Return the real roots in rising order, each as often as it is a root."""
    polynomial = trimmed(coefficients)
    if len(polynomial) > HIGHEST_DEGREE + 1:
        raise Unknown
    roots = []
    while len(polynomial) > 1:
        repeated = repeated_part(polynomial)
        simple, _ = divided(polynomial, repeated)
        roots += simple_roots(simple)
        polynomial = repeated
    return sorted(roots, key=lambda root: float(interval(root).a))


# The sequences that every certificate may use


def z_term(index, rho):
    """Return z(index), by the recurrences (13) and (14) of the paper."""
    z = -ONE
    for _ in range(index):
        square = multiply(rho, rho)
        factor = multiply(2 * square, inverse(1 + square))
        z = add(multiply(factor, f_from_z(z, rho)), -z)
    return z


def f_from_z(z, rho):
    root = square_root(add(ONE, -multiply(z, z)))
    return add(multiply(root, inverse(abs(rho))), z)


def chebyshev(index, x, second):
    current, following = ONE, second
    for _ in range(index):
        current, following = following, add(multiply(2 * x, following), -current)
    return current


def standard_term(name, index, parameters, rho):
    if not 0 <= index <= LONGEST_RUN:
        raise Unknown
    match name, parameters:
        case "z", []:
            return z_term(index, rho)
        case "f", []:
            return f_from_z(z_term(index, rho), rho)
        case "power", [x]:
            return power(x, index)
        case "chebyshevt", [x]:
            return chebyshev(index, x, x)
        case "chebyshevu", [x]:
            return chebyshev(index, x, 2 * x)
    raise Unknown


# Lemmas, which are stored as JSON terms


class Atom(NamedTuple):
    name: str
    arguments: tuple
    integer: bool
    variable: bool


class Sequence(NamedTuple):
    first: int
    starts: list
    step: tuple
    parameters: list


class Terms:
    """The atoms and the stored sequences of one certificate.

    A term is read into pairs of a monomial and a coefficient. A monomial is a tuple of places in
    `atoms`, and equal atoms are given the same place.
    """

    def __init__(self, certificate):
        self.atoms = []
        self.places = []
        for name, arguments, integer, variable in certificate["atoms"]:
            atom = Atom(name, tuple(map(self.term, arguments)), integer, variable)
            self.atoms.append(atom)
            self.places.append(self.atoms.index(atom))
        self.sequences = {}
        for system in certificate.get("sequences", []):
            for name, first, terms, parameters in system:
                *starts, step = map(self.term, terms)
                variables = [self.variable(place) for place in parameters]
                self.sequences[name] = Sequence(first, starts, step, variables)

    def term(self, data):
        """Read a term. If a monomial is listed twice, its last coefficient is the one meant."""
        coefficients = {}
        for text, *places in data:
            monomial = tuple(sorted(self.places[place] for place in places))
            numerator, _, denominator = text.partition("/")
            coefficients[monomial] = Fraction(int(numerator, 16), int(denominator or "1", 16))
        return tuple(sorted(pair for pair in coefficients.items() if pair[1] != 0))

    def literal(self, data):
        term, relation = data
        return self.term(term), relation

    def variable(self, place):
        atom = self.atoms[place]
        return atom.name, atom.integer

    def is_free(self, place):
        return self.atoms[place].variable or self.atoms[place].name == "rho"

    def variables_of_atom(self, place):
        """Return the variables on which the value of an atom may depend."""
        atom = self.atoms[place]
        if self.is_free(place):
            return {self.variable(place)}
        found = set()
        if atom.name not in (*FUNCTIONS, "pi", "root"):
            found.add(RHO)
        for argument in atom.arguments:
            found |= self.variables_of(argument)
        return found

    def variables_of(self, term):
        found = set()
        for monomial, _ in term:
            for place in monomial:
                found |= self.variables_of_atom(place)
        return found


class Point:
    """Values for ρ and the variables, at which terms are evaluated."""

    def __init__(self, terms, values, zeros=(), runs=None, stray=None):
        self.terms = terms
        self.values = values
        self.zeros = zeros  # These terms are exactly 0, since the point was made by solving them.
        self.runs = {} if runs is None else runs  # These are the terms of sequences found so far.
        self.stray = stray  # If it is given, it is the value of a function outside its domain.
        self.known = {}

    def holds(self, literal):
        term, relation = literal
        if term in self.zeros:
            return 0 in SIGNS[relation]
        try:
            return sign(self.value(term)) in SIGNS[relation]
        except Unknown:
            return None

    def value(self, term):
        total = ZERO
        for monomial, coefficient in term:
            product = coefficient
            for place in monomial:
                if place not in self.known:
                    self.known[place] = self.atom_value(self.terms.atoms[place])
                product = multiply(product, self.known[place])
            total = add(total, product)
        return total

    def variable_value(self, variable):
        if variable not in self.values:
            raise Unknown
        return self.values[variable]

    def atom_value(self, atom):
        if atom.variable or atom.name == "rho":
            return self.variable_value((atom.name, atom.integer))
        if atom.name == "pi":
            return +INTERVALS.pi
        if atom.name == "delta":
            return delta(self.variable_value(RHO))
        if atom.name == "kbar":
            return kbar(self.variable_value(RHO))
        first, *others = map(self.value, atom.arguments)
        if atom.name in FUNCTIONS:
            if self.stray is not None and is_outside_domain(atom.name, first):
                return self.stray
            return function_value(atom.name, first)
        if atom.name == "root":
            roots = real_roots(*others)
            if not 0 <= first < len(roots):
                raise Unknown
            return roots[whole(first)]
        if atom.name in self.terms.sequences:
            return self.stored_term(atom.name, whole(first), others)
        return standard_term(atom.name, whole(first), others, self.variable_value(RHO))

    def stored_term(self, name, index, parameters):
        key = (name, index, *parameters)
        if key not in self.runs:
            self.runs[key] = None  # A term that needs itself finds this, and is unknown.
            self.runs[key] = self.run_recurrence(self.terms.sequences[name], index, parameters)
        if self.runs[key] is None:
            raise Unknown
        return self.runs[key]

    def run_recurrence(self, sequence, index, parameters):
        position = index - sequence.first
        if not 0 <= position <= LONGEST_RUN or len(parameters) != len(sequence.parameters):
            raise Unknown
        values = {RHO: self.variable_value(RHO)}
        for (name, integer), value in zip(sequence.parameters, parameters, strict=True):
            if integer:
                value = Fraction(whole(value))
            values[name, integer] = value
        if position < len(sequence.starts):
            term = sequence.starts[position]
        else:
            term = sequence.step
            values["n", True] = Fraction(index - len(sequence.starts))
        return Point(self.terms, values, runs=self.runs).value(term)


def random_value(rng, integer):
    """Return a small number. Whole ones are common, since boundaries tend to lie at them."""
    if integer or rng.random() < 0.4:
        return Fraction(rng.choice([-3, -2, -1, -1, 0, 0, 0, 1, 1, 1, 2, 2, 3, 4, 5, 7]))
    return Fraction(rng.randint(-12, 12), rng.choice([2, 3, 4, 7]))


def random_values(rng, variables):
    values = {}
    for name, integer in sorted(variables):
        values[name, integer] = random_value(rng, integer)
    return values


def solutions(terms, term, unknown, values):
    """Return values of the variable at the place `unknown` that make the term exactly 0."""
    variable = terms.variable(unknown)
    point = Point(terms, values)
    coefficients = [ZERO]
    for monomial, coefficient in term:
        others = tuple(place for place in monomial if place != unknown)
        cofactor = ((others, coefficient),)
        if variable in terms.variables_of(cofactor):
            raise Unknown
        degree = monomial.count(unknown)
        while len(coefficients) <= degree:
            coefficients.append(ZERO)
        coefficients[degree] = add(coefficients[degree], point.value(cofactor))
    if len(coefficients) == 2:
        found = [multiply(-coefficients[0], inverse(coefficients[1]))]
    elif all(map(is_exact, coefficients)):
        found = real_roots(*coefficients)
    else:
        raise Unknown
    if terms.atoms[unknown].integer:
        return [x for x in found if is_exact(x) and x.denominator == 1]
    return found


def point_on(terms, boundaries, values, rng):
    """Return a point at which as many of these terms as possible are exactly 0."""
    values = dict(values)
    zeros = []
    fixed = set()
    for term in boundaries:
        unknowns = []
        for monomial, _ in term:
            for place in monomial:
                if terms.is_free(place) and terms.variable(place) not in fixed:
                    unknowns.append(place)
        if not unknowns:
            continue
        unknown = rng.choice(unknowns)
        try:
            found = solutions(terms, term, unknown, values)
        except Unknown:
            continue
        if found:
            values[terms.variable(unknown)] = rng.choice(found)
            zeros.append(term)
            fixed |= terms.variables_of(term)
    return Point(terms, values, zeros, stray=rng.choice(STRAY_VALUES))


def values_between_bounds(terms, literals, rng):
    """Return a value on a grid for each real variable that is compared with two numbers."""
    bounds = {}
    for term, _ in literals:
        coefficients = dict(term)
        constant = coefficients.pop((), ZERO)
        match list(coefficients.items()):
            case [((place,), slope)] if terms.is_free(place) and not terms.atoms[place].integer:
                bounds.setdefault(terms.variable(place), []).append(-constant / slope)
    values = {}
    for variable, numbers in bounds.items():
        if len(numbers) > 1:
            share = Fraction(rng.choice([0, 0, GRID, GRID, *range(GRID + 1)]), GRID)
            values[variable] = min(numbers) + share * (max(numbers) - min(numbers))
    return values


def all_of(truths):
    truths = list(truths)
    if False in truths:
        return False
    if None in truths:
        return None
    return True


def any_of(truths):
    truths = list(truths)
    if True in truths:
        return True
    if None in truths:
        return None
    return False


def lemma_truths(terms, lemma, rng, points):
    """Yield the values and the truth of the goals, at random points that meet the hypotheses."""
    hypotheses = [terms.literal(literal) for literal in lemma["if"]]
    goals = [list(map(terms.literal, clause)) for clause in lemma["then"]]
    variables = {RHO}
    for clause in [hypotheses, *goals]:
        for term, _ in clause:
            variables |= terms.variables_of(term)
    for _ in range(points):
        # A counterexample often needs an equation to hold, or a goal p != 0 to fail.
        boundaries = []
        for term, relation in hypotheses:
            if relation == "==" or rng.random() < 0.2:
                boundaries.append(term)
        values = random_values(rng, variables)
        if goals:
            goal = rng.choice(goals)
            if rng.random() < 0.8:  # What is said of a box can fail only inside it.
                values |= values_between_bounds(terms, goal, rng)
            for term, relation in goal:
                if rng.random() < (0.8 if relation == "!=" else 0.2):
                    boundaries.append(term)
        rng.shuffle(boundaries)
        point = point_on(terms, boundaries, values, rng)
        if all_of(map(point.holds, hypotheses)):
            yield point.values, all_of(any_of(map(point.holds, goal)) for goal in goals)


# Clauses that are claimed for some value of a variable

SPACING = Fraction(1, 12)  # of the points tried, which so include each half, third and quarter
HALVINGS = 24  # of a part, in the search for a zero
NEARLY_ZERO = 1e-3  # A term that is larger after those halvings has a jump there, and no zero.


def crosses_zero(term, point_at, low, high):
    """Tell whether the term changes sign from low to high, by a zero and not a jump or a pole."""
    try:
        first_sign = sign(point_at(low).value(term))
        if first_sign == sign(point_at(high).value(term)):
            return False
        for _ in range(HALVINGS):
            middle = (low + high) / 2
            if sign(point_at(middle).value(term)) == first_sign:
                low = middle
            else:
                high = middle
        return abs(interval(point_at(high).value(term))).b < NEARLY_ZERO
    except Unknown:
        return True


def may_hold_between(terms, clauses, variable, low, high, stray):
    """Tell whether the clauses may all hold for one value of the variable between the two ends."""

    def point_at(x):
        return Point(terms, {variable: x}, stray=stray)

    grid = [low + SPACING * part for part in range(1, math.ceil((high - low) / SPACING))]
    grid = [low + SPACING / 1000, *grid, high - SPACING / 1000]
    for left, right in pairwise(grid):
        point = point_at(right)
        failing = [clause for clause in clauses if any_of(map(point.holds, clause)) is False]
        if not failing:
            return True
        if len(failing) == 1:
            for term, relation in failing[0]:
                if relation == "==" and crosses_zero(term, point_at, left, right):
                    return True
    return False


# The statement, which is stored as text

COMPARISONS = {
    ast.Eq: "==",
    ast.NotEq: "!=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Lt: "<",
    ast.LtE: "<=",
}


@cache
def parsed(text):
    """Parse the part of the language that Python's grammar shares. The rest is unknown."""
    if re.search(r"[^\w\s()+\-*/^<>=!,]|\d[A-Za-z_]", text):
        raise Unknown
    text = text.replace("^", "**").replace(" = ", " == ")
    try:
        return ast.parse(text.strip(), mode="eval").body
    except SyntaxError:
        raise Unknown from None


class TextPoint:
    """Values by name, at which text is evaluated.

    A statement is claimed only where all its parts are defined. So one undefined part makes the
    whole of it unknown, whatever the other parts say.
    """

    def __init__(self, values, definitions=()):
        self.values = values
        self.definitions = definitions
        self.runs = {}

    def holds(self, texts):
        try:
            return all_of(self.truth(parsed(text)) for text in texts)
        except Unknown:
            return None

    def truth(self, node):
        match node:
            case ast.BoolOp(ast.And(), parts):
                return all_of(map(self.truth, parts))
            case ast.BoolOp(ast.Or(), parts):
                return any_of(map(self.truth, parts))
            case ast.UnaryOp(ast.Not(), part):
                truth = self.truth(part)
                return None if truth is None else not truth
            case ast.Compare(left, operators, rights):
                sides = [self.value(side) for side in (left, *rights)]
                return all_of(map(self.compared, sides, operators, sides[1:]))
        raise Unknown

    def compared(self, left, operator, right):
        if type(operator) not in COMPARISONS:
            raise Unknown
        try:
            return sign(add(left, -right)) in SIGNS[COMPARISONS[type(operator)]]
        except Unknown:
            return None

    def value(self, node):
        match node:
            case ast.Constant(int(number)):
                return Fraction(number)
            case ast.Name(name):
                return self.named(name)
            case ast.UnaryOp(ast.USub(), operand):
                return -self.value(operand)
            case ast.BinOp(left, ast.Add(), right):
                return add(self.value(left), self.value(right))
            case ast.BinOp(left, ast.Sub(), right):
                return add(self.value(left), -self.value(right))
            case ast.BinOp(left, ast.Mult(), right):
                return multiply(self.value(left), self.value(right))
            case ast.BinOp(left, ast.Div(), right):
                return multiply(self.value(left), inverse(self.value(right)))
            case ast.BinOp(left, ast.Pow(), right):
                return power(self.value(left), whole(self.value(right)))
            case ast.Call(ast.Name("Sum"), [body, ast.Tuple([ast.Name(letter), low, high])]):
                return self.summed(body, letter, whole(self.value(low)), whole(self.value(high)))
            case ast.Call(ast.Name(name), [argument]):
                return self.called(name, self.value(argument))
        raise Unknown

    def value_with(self, letter, number, node):
        point = TextPoint(self.values | {letter: Fraction(number)}, self.definitions)
        point.runs = self.runs
        return point.value(node)

    def named(self, name):
        if name in self.values:
            return self.values[name]
        if name == "pi":
            return +INTERVALS.pi
        if name == "delta":
            return delta(self.named("rho"))
        if name == "kbar":
            return kbar(self.named("rho"))
        raise Unknown

    def summed(self, body, letter, low, high):
        if not 0 <= high - low + 1 <= LONGEST_RUN:
            raise Unknown
        total = ZERO
        for index in range(low, high + 1):
            total = add(total, self.value_with(letter, index, body))
        return total

    def called(self, name, x):
        if name in FUNCTIONS:
            return function_value(name, x)
        index = whole(x)
        if name in ("z", "f"):
            last = self.named("kbar") + (1 if name == "z" else 0)
            if index > last:
                raise Unknown
            return standard_term(name, index, [], self.named("rho"))
        if (name, index) not in self.runs:
            self.runs[name, index] = None  # A term that needs itself finds this, and is unknown.
            self.runs[name, index] = self.defined_term(name, index)
        if self.runs[name, index] is None:
            raise Unknown
        return self.runs[name, index]

    def defined_term(self, name, index):
        """Return a term of a sequence that is given as in w(0) = 1 and w(n+1) = 2*w(n)."""
        starts = {}
        rule = None
        for definition in self.definitions:
            match parsed(definition):
                case ast.Compare(ast.Call(ast.Name(own), [place]), _, [right]) if own == name:
                    letters = [part.id for part in ast.walk(place) if isinstance(part, ast.Name)]
                    if letters:
                        shift = whole(self.value_with(letters[0], 0, place))
                        rule = (letters[0], index - shift, right)
                    else:
                        starts[whole(self.value(place))] = right
        if index in starts:
            return self.value(starts[index])
        if rule is None or not 0 <= index - min(starts, default=0) <= LONGEST_RUN:
            raise Unknown
        return self.value_with(*rule)


def declared(certificate):
    """Return whether each variable of the statement is an integer, by its name."""
    kinds = {"rho": False, "k": True}
    kinds |= dict.fromkeys(certificate["real"], False)
    kinds |= dict.fromkeys(certificate["integer"], True)
    return kinds


def witness_values(certificate):
    kinds = declared(certificate)
    values = {}
    for name, text in certificate["proof"]["witness"].items():
        if name not in kinds:
            continue
        try:
            value = TextPoint({}).value(parsed(str(text)))
            values[name] = Fraction(whole(value)) if kinds[name] else value
        except Unknown:
            continue
    return values


def witness_truth(certificate):
    """Return whether the witness meets the assumptions, and so shows the domain not to be empty."""
    point = TextPoint(witness_values(certificate), certificate.get("define", []))
    return all_of(point.holds([text]) for text in certificate["assume"])


def statement_truths(certificate, rng, points):
    """Yield the values and the truth of the statement, at random points of its domain."""
    witness = witness_values(certificate)
    for _ in range(points):
        values = {}
        for name, integer in declared(certificate).items():
            values[name] = random_value(rng, integer)
            if name in witness and rng.random() < 0.4:  # The witness meets any equations.
                values[name] = witness[name]
        if is_exact(values["rho"]) and values["rho"] == 0:
            continue
        point = TextPoint(values, certificate.get("define", []))
        if point.holds(certificate["assume"]):
            yield values, point.holds(certificate["statement"])


# The whole certificate


def examine(certificate, rng, points=12):
    """Return what is false in the certificate, and counts of what was evaluated."""
    faults = []
    counts = Counter()
    terms = Terms(certificate)
    claims = [("the statement", statement_truths(certificate, rng, points))]
    for lemma in certificate["lemmas"]:
        claims.append((f"lemma {lemma['name']}", lemma_truths(terms, lemma, rng, points)))
        counts["lemmas"] += 1
    for label, truths in claims:
        for values, truth in truths:
            counts["points"] += 1
            if truth is None:
                counts["unknown points"] += 1
            if truth is False:
                faults.append(f"{label} is false at {values}")
                break
    if witness_truth(certificate) is False:
        faults.append("the witness is outside the domain, which may be empty")
    return faults, counts
