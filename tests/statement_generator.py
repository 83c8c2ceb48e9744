"""Random statements for `check`, and their spellings as text and in SymPy.

The trees are those of `statement_oracle`. A statement drawn blindly is nearly always false, so most
of these compare an expression with its twin: the same expression with a substitution carried out, a
derivative taken, a sum unrolled, and so on. Some twins are then spoilt a little. Nothing relies on
a twin being right, because the oracle alone says what is true.
"""

import functools
import itertools
from dataclasses import dataclass

import sympy
from statement_oracle import RELATIONS, read
from sympy.matrices.expressions.matexpr import MatrixElement

from symeuler import paper

REALS = ["x", "y"]
INTEGERS = ["k", "m"]

LITERALS = {
    "0.25": sympy.Rational(1, 4),
    "1e-2": sympy.Rational(1, 100),
    "60deg": sympy.pi / 3,
    "45°": sympy.pi / 4,
    "2pi": 2 * sympy.pi,
    "pi": sympy.pi,
    "π": sympy.pi,
    "E": sympy.E,
}
NAMES_OF_RHO = ["psi", "delta", "beta", "kbar"]
MATRICES = ["Z1", "Z2", "T_tilde", "S12", "S13", "S23", "I"]
TURNS = ["Rx", "Ry", "Rz"]
ARITHMETIC = ["+", "-", "*", "/", "^", "**", "negative"]
FUNCTIONS = (
    "sqrt cbrt abs Abs sign floor ceiling exp log ln sin cos tan cot sec csc asin acos atan acot "
    "sinh cosh tanh"
).split()
EXTREMES = ["min", "max", "Min", "Max"]
BINDERS = ["Sum", "Product", "diff", "Subs"]
SPECIALS = "z f w chebyshevt chebyshevu atan2 CRootOf entry det trace dot MIN".split()
CONNECTIVES = ["and", "or", "not", "implies", "iff"]

# Each of these can be the top of an expression that stands for a real number.
TERMS = [*BINDERS, *SPECIALS, *ARITHMETIC, *FUNCTIONS, *EXTREMES]
LEAVES = [*REALS, *INTEGERS, "rho", *NAMES_OF_RHO, *LITERALS]
CONSTRUCTS = {*TERMS, *LEAVES, *MATRICES, *TURNS, *CONNECTIVES, *RELATIONS}
CONSTRUCTS |= {"chain", "transpose", "list", "i", "u"}

# The constructs that bind a name or carry a domain are the likeliest to go wrong together.
WEIGHTED_TERMS = [
    *TERMS,
    *["Subs", "Subs", "Sum", "diff"] * 8,
    *["z", "w", "+", "*", "^"] * 5,
    *["Product", "f", "chebyshevt", "entry", "-", "/"] * 2,
]

# Each is a binder, and something inside it.
NESTINGS = list(itertools.product(["Subs", "Sum", "diff"], [*BINDERS, "z", "f", "w", "psi", "^"]))

# These are the ways in which one name can be taken for another. `hazards` recognises them.
HAZARDS = [
    "Subs of rho in a name that depends on it",
    "Subs that shifts an index",
    "Subs that brings in the variable of a derivative",
    "Subs into the value of another",
    "an index named like a variable",
]

# The cases go through these in turn, so that a short run has each of them too.
GOALS = [*HAZARDS, *NESTINGS, *sorted(CONSTRUCTS)]


@dataclass(frozen=True)
class Case:
    """A statement, what is assumed for it, and the equations that define its sequences."""

    statement: tuple
    assumptions: tuple = ()
    definitions: tuple = ()


# Working with trees


def subtrees(tree):
    """Yield the tree and all that is in it."""
    yield tree
    if isinstance(tree, tuple):
        for part in tree[1:]:
            yield from subtrees(part)


def head(tree):
    """Return the operator of a node, or a leaf itself."""
    if isinstance(tree, tuple):
        return tree[0]
    return tree


def heads(*trees):
    """Return every operator and leaf in the trees."""
    found = set()
    for tree in trees:
        found.update(map(head, subtrees(tree)))
    return found


def features(statement):
    """Return the constructs, the nestings and the hazards that a statement has."""
    found = heads(statement)
    for tree in subtrees(statement):
        if head(tree) in BINDERS:
            for inner in heads(tree[1]):
                found.add((head(tree), inner))
            found.update(hazards(tree))
    return found


def hazards(binder):
    """Yield the hazards of one Sum, Product, diff or Subs."""
    kind, body, *details = binder
    if kind in ["Sum", "Product"] and details[0][1] in INTEGERS:
        yield "an index named like a variable"
    if kind != "Subs":
        return
    for name, new in substitutions(binder).items():
        if name == "rho" and heads(body) & {"z", "f", "psi", "delta"}:
            yield "Subs of rho in a name that depends on it"
        if name not in heads(body) or new == name:
            continue
        if head(body) in ["z", "f"] and name in heads(new):
            yield "Subs that shifts an index"
        if head(body) == "diff" and body[2] != name and body[2] in heads(new):
            yield "Subs that brings in the variable of a derivative"
        if head(body) == "Subs" and name in heads(*substitutions(body).values()):
            yield "Subs into the value of another"


def put(tree, values):
    """Replace names by trees, all at once, wherever no Sum, Product or Subs binds them."""
    match tree:
        case int() | ("CRootOf", _, _):
            return tree
        case str():
            return values.get(tree, tree)
        case ("Sum" | "Product" as kind, body, ("tuple", index, first, last)):
            fresh = _fresh_name(tree, *values.values())
            limits = ("tuple", fresh, put(first, values), put(last, values))
            return (kind, put(body, values | {index: fresh}), limits)
        case ("Subs" | "diff", *_):
            return ("Subs", tree, ("list", *values), ("list", *values.values()))
    return (tree[0], *[put(part, values) for part in tree[1:]])


def _fresh_name(*trees):
    taken = heads(*trees)
    number = 1
    while f"j{number}" in taken:
        number += 1
    return f"j{number}"


@functools.cache
def _template(text):
    return read(text)


def fill(text, **values):
    """Read a template, and put trees for its capital letters."""
    return _filled(_template(text), values)


def _filled(tree, values):
    if isinstance(tree, tuple):
        return (tree[0], *[_filled(part, values) for part in tree[1:]])
    return values.get(tree, tree)


def substitutions(tree):
    """Return the names of a Subs with their values, whichever way it is written."""
    _, _, names, values = tree
    if head(names) == "list":
        return dict(zip(names[1:], values[1:], strict=True))
    return {names: values}


# Twins

# Each is another way to write a name, or a function of the arguments A and B.
EQUAL_FORMS = {
    "psi": "rho/sqrt(1 + rho^2)",
    "delta": "atan(1/abs(rho))",
    "beta": "2*delta",
    "kbar": "ceiling(pi/beta) - 1",
    "Z1": "S12",
    "Z2": "rho*S12 + S23",
    "T_tilde": "[[-rho, 0, 1], [0, sqrt(1 + rho^2), 0], [1, 0, rho]]/sqrt(1 + rho^2)",
    "60deg": "pi/3",
    "45°": "pi/4",
    "2pi": "pi + pi",
    "0.25": "1/4",
    "1e-2": "1/100",
    "E": "exp(1)",
    "z": "-cos(A*beta)",
    "f": "-cos((2*A + 1)*delta)/cos(delta)",
    "+": "B + A",
    "-": "-(B - A)",
    "/": "A*(1/B)",
    "sqrt": "A^(1/2)",
    "cbrt": "-cbrt(-A)",
    "abs": "sign(A)*A",
    "Abs": "max(A, -A)",
    "sign": "-sign(-A)",
    "floor": "-ceiling(-A)",
    "ceiling": "ceiling(A + 1) - 1",
    "log": "ln(A)",
    "ln": "-log(1/A)",
    "sin": "cos(A - pi/2)",
    "cos": "1 - 2*sin(A/2)^2",
    "tan": "sin(A)/cos(A)",
    "cot": "cos(A)/sin(A)",
    "sec": "1/cos(A)",
    "csc": "1/sin(A)",
    "asin": "pi/2 - acos(A)",
    "acos": "pi/2 - asin(A)",
    "atan": "atan2(A, 1)",
    "acot": "atan(1/A)",
    "atan2": "atan2(2*A, 2*B)",
    "sinh": "(exp(A) - exp(-A))/2",
    "cosh": "(exp(A) + exp(-A))/2",
    "tanh": "sinh(A)/cosh(A)",
    "chebyshevt": "2*B*chebyshevt(A + 1, B) - chebyshevt(A + 2, B)",
    "chebyshevu": "2*B*chebyshevu(A + 1, B) - chebyshevu(A + 2, B)",
    "det": "det(transpose(A))",
    "trace": "A[1, 1] + A[2, 2] + A[3, 3]",
    "MIN": "MIN(transpose(A))",
    "Rx": "exp(-S23*A)",
    "Ry": "[[cos(A), 0, sin(A)], [0, 1, 0], [-sin(A), 0, cos(A)]]",
    "Rz": "transpose(exp(Z1*A))",
}

# Each is the derivative of a function of A and B, whose own derivatives are DA and DB.
SLOPES = {
    "+": "DA + DB",
    "-": "DA - DB",
    "*": "DA*B + A*DB",
    "/": "(DA*B - A*DB)/B^2",
    "negative": "-DA",
    "sqrt": "DA/(2*sqrt(A))",
    "cbrt": "DA/(3*cbrt(A)^2)",
    "abs": "sign(A)*DA",
    "Abs": "sign(A)*DA",
    "sign": "0",
    "floor": "0",
    "ceiling": "0",
    "log": "DA/A",
    "ln": "DA/A",
    "sin": "cos(A)*DA",
    "cos": "-sin(A)*DA",
    "tan": "DA/cos(A)^2",
    "cot": "-DA/sin(A)^2",
    "sec": "sec(A)*tan(A)*DA",
    "csc": "-csc(A)*cot(A)*DA",
    "asin": "DA/sqrt(1 - A^2)",
    "acos": "-DA/sqrt(1 - A^2)",
    "atan": "DA/(1 + A^2)",
    "acot": "-DA/(1 + A^2)",
    "atan2": "(B*DA - A*DB)/(A^2 + B^2)",
    "sinh": "cosh(A)*DA",
    "cosh": "sinh(A)*DA",
    "tanh": "DA/cosh(A)^2",
    "chebyshevt": "A*chebyshevu(A - 1, B)*DB",
}


def in_rho(tree):
    """Write out the names that depend on rho, so that rho can be replaced."""
    if head(tree) in [*NAMES_OF_RHO, "Z2", "T_tilde", "z", "f"]:
        return in_rho(_equal_form(tree))
    if isinstance(tree, tuple):
        return (tree[0], *map(in_rho, tree[1:]))
    return tree


def _equal_form(tree):
    arguments = {}
    if isinstance(tree, tuple):
        arguments = dict(zip("AB", tree[1:], strict=False))
    return fill(EQUAL_FORMS[head(tree)], **arguments)


def slope(tree, name):
    """Differentiate by the rules, and leave a `diff` where there is no rule."""
    if tree == name:
        return 1
    if name == "rho" and head(tree) in ["psi", "delta", "beta", "z", "f"]:
        return slope(in_rho(tree), name)
    match tree:
        case int() | str() if tree not in MATRICES:
            return 0
        case ("^" | "**", base, int(exponent)) if exponent > 0:
            return fill("N*A^M*DA", N=exponent, M=exponent - 1, A=base, DA=slope(base, name))
        case ("^" | "**", base, exponent) if name not in heads(exponent):
            return fill("B*A^(B - 1)*DA", A=base, B=exponent, DA=slope(base, name))
        case ("exp", inner):
            return ("*", tree, slope(inner, name))
        case ("Sum", body, limits) if limits[1] != name:
            return ("Sum", slope(body, name), limits)
    if head(tree) not in SLOPES or is_matrix(tree):
        return ("diff", tree, name)
    values = {}
    for letter, argument in zip("AB", tree[1:], strict=False):
        values[letter] = argument
        values["D" + letter] = slope(argument, name)
    return fill(SLOPES[head(tree)], **values)


def is_matrix(tree):
    if head(tree) in ["+", "-", "*", "/", "^", "**", "negative", "exp"]:
        return any(map(is_matrix, tree[1:]))
    if head(tree) in ["diff", "Subs"]:
        return is_matrix(tree[1])
    return head(tree) in [*MATRICES, *TURNS, "transpose", "list"]


def unrolled(tree):
    """Write out a short fixed sum or product, and take the last term out of any other."""
    kind, body, (_, index, first, last) = tree
    operator, total = {"Sum": ("+", 0), "Product": ("*", 1)}[kind]
    if isinstance(first, int) and isinstance(last, int):
        for number in range(first, last + 1):
            total = (operator, total, put(body, {index: number}))
        return total
    shorter = (kind, body, ("tuple", index, first, ("-", last, 1)))
    return (operator, shorter, put(body, {index: last}))


def by_definition(tree, definitions):
    """Replace a term of a sequence by its first value, or by the right side of its rule."""
    name, index = tree
    for _, left, right in definitions:
        if left == tree and isinstance(index, int):
            return right
    for _, (defined, argument), right in definitions:
        if defined != name or isinstance(argument, int):
            continue
        shift = 0
        if argument != "n":
            shift = argument[2]
        if isinstance(index, int):
            return put(right, {"n": index - shift})
        return put(right, {"n": ("-", index, shift)})
    return tree


# Drawing


def draw_case(rng, number):
    """Draw cases until one has the goal whose turn it is."""
    goal = GOALS[number % len(GOALS)]
    while True:
        case = Generator(rng).case()
        if goal in features(case.statement):
            return case


class Generator:
    """Draws one case from a `random.Random`.

    A `scope` lists the whole variables that an expression may use. An index is in it twice, so that
    it is used more often. `depth` is how many more constructs may lie inside one another.
    """

    def __init__(self, rng):
        self.rng = rng
        self.definitions = ()
        self.sequences = []
        self.start = 0

    def chance(self, probability):
        return self.rng.random() < probability

    def pick(self, *choices):
        return self.rng.choice(choices)

    def pick_text(self, *texts, **values):
        return fill(self.pick(*texts), **values)

    def case(self):
        top = self.pick(*WEIGHTED_TERMS)
        if self.chance(0.08):
            top = "matrix"
        if top == "w" or self.chance(0.25):
            self.define_sequences()
        statement = self.statement(top)
        assumptions = self.assumptions(statement)
        if not heads(statement) & {"w", "u"}:
            return Case(statement, assumptions)
        return Case(statement, assumptions, self.definitions)

    def define_sequences(self):
        """Define w, and sometimes a second sequence u. They may use rho, x and m."""
        start = self.pick(0, 0, 1, -1, -2)
        first = self.pick_text("1", "0", "2", "x", "psi", "z(1)", "m")
        step = self.pick_text(
            *["1", "n", "x", "rho", "m", "n*x", "delta", "z(2)", "sin(x)", "1/x", "2^n"],
            *["chebyshevt(n + m, 1)", "chebyshevu(n + m, x)", "Sum(j, (j, 1, n + m))"] * 2,
            *["Product(2, (j, m, n))", "diff(x^2*n, x)", "Subs(psi, rho, x)"],
        )
        rules = self.pick(
            ["w(n + 1) == w(n) + B"],
            ["w(n + 1) == w(n) + B"],
            ["w(n + 1) == B*w(n)"],
            ["w(n) == 2*w(n - 1) - B"],
            ["w(T) == 1", "w(n + 2) == w(n + 1) + B*w(n)"],
            ["u(S) == 1", "w(n + 1) == w(n) + u(n)", "u(n + 1) == u(n) + B"],
        )
        equations = []
        for text in ["w(S) == A", *rules]:
            equations.append(fill(text, A=first, B=step, S=start, T=start + 1))
        self.definitions = tuple(equations)
        self.sequences = sorted(heads(*equations) & {"w", "u"})
        self.start = start

    # Statements

    def statement(self, top):
        claim = self.claim(top)
        if self.chance(0.7):
            return claim
        other = self.condition()
        if self.chance(0.25):
            other = self.claim(self.pick(*WEIGHTED_TERMS))
        return self.pick_text(
            *["A and B", "A or B", "B implies A", "A implies B", "A iff B", "not A"],
            *["not (not A or B)", "B or not B and A", "(A iff B) iff B", "not (A implies B) or A"],
            A=claim,
            B=other,
        )

    def claim(self, top):
        """Draw a relation that is true or nearly so, more often than chance would have it."""
        if top == "matrix":
            return self.matrix_claim()
        left = self.term(self.pick(1, 1, 2, 2, 3), INTEGERS, top)
        if self.chance(0.05):
            return self.complex_claim(left)
        return self.real_claim(left)

    def real_claim(self, left):
        if self.chance(0.1):
            return (self.pick(*RELATIONS), left, self.pick(0, 0, 1, -1, 3))
        right = self.twin(left)
        if self.chance(0.2):
            right = self.spoilt(right)
        elif self.chance(0.1):
            right = self.spoilt(left)
        if self.chance(0.08):
            lower = (self.pick("<", "<=", "!="), ("-", right, self.pick(0, 1, 1)), left)
            upper = (self.pick("<", "<=", "=="), left, right)
            return ("chain", lower, upper)
        return (self.pick(*["=="] * 10, "<=", ">=", *RELATIONS), left, right)

    def matrix_claim(self):
        left = self.matrix(self.pick(1, 2), INTEGERS)
        right = self.twin(left)
        if self.chance(0.3):
            right = self.spoilt(right)
        return (self.pick("==", "==", "!="), left, right)

    def complex_claim(self, real_part):
        return self.pick_text(
            "(A + i*B)*(A - i*B) == A^2 + B^2",
            "(A + i*B)^2 == A^2 - B^2 + 2*i*A*B",
            "A + i*B != A - i*B",
            A=real_part,
            B=self.leaf(INTEGERS),
        )

    def condition(self):
        """Draw a simple relation. Its boundary lies at points that the test tries."""
        name = self.pick("x", "x", "y", "rho", "rho", "k", "k", "m", "kbar")
        relation = self.pick(*RELATIONS, "<=", ">=", ">=")
        if name == "kbar":
            return (relation, self.pick("k", 2), "kbar")
        if name == "rho" and self.chance(0.3):
            return self.pick_text("abs(rho) >= 1", "rho^2 == 3", "delta <= pi/4", "z(k) < 0")
        return (relation, name, self.pick(-1, 0, 0, 1, 2))

    def assumptions(self, statement):
        found = []
        for tree in subtrees(statement):
            if head(tree) in ["^", "**"] and head(tree[2]) in INTEGERS and self.chance(0.7):
                found.append((">=", tree[2], 0))
        if "y" in heads(statement) and self.chance(0.3):
            found.append((">", "y", 0))
        if self.chance(0.3):
            found.append(
                self.pick_text(
                    *["A", "A", "A", "A or B", "A or B", "A and B", "not A", "A implies B"],
                    *["A iff B", "0 <= k <= 2", "-1 < x <= 1", "Subs(z(k), k, k + 1) <= 1"],
                    A=self.condition(),
                    B=self.condition(),
                )
            )
        return tuple(dict.fromkeys(found))

    # Expressions

    def leaf(self, scope):
        if self.chance(0.12):
            return self.pick(*LITERALS)
        if self.chance(0.15):
            return self.pick(1, 2, 3, -1, 0, ("/", 1, 2))
        return self.pick(*["x", "x", "x", "y", "y", "rho", "rho", "psi"], *NAMES_OF_RHO, *scope)

    def whole(self, scope):
        """Draw an index, a bound, a degree or an exponent."""
        if self.chance(0.3):
            return self.pick(0, 1, 1, 2, 2, 3)
        name = self.pick("k", *scope)
        if self.chance(0.5):
            return name
        return self.pick_text(
            *["A + 1", "A - 1"] * 4,
            *["2*A", "2*A + 1", "A + B", "A - B", "2 - A", "kbar", "kbar - A", "floor(x)", "A^2"],
            A=name,
            B=self.pick(*scope),
        )

    def term(self, depth, scope, top=None):
        """Draw an expression that stands for a real number."""
        if depth <= 0:
            return self.leaf(scope)
        if top is None:
            top = self.pick(*WEIGHTED_TERMS)
        depth -= 1
        match top:
            case "Sum" | "Product":
                return self.sum(top, depth, scope)
            case "diff":
                return self.derivative(self.body(depth, scope))
            case "Subs" if self.chance(0.15):
                return self.tangled_substitution(depth, scope)
            case "Subs":
                return self.substitution(self.body(depth, scope), scope)
            case "z" | "f":
                return (top, self.whole(scope))
            case "w":
                return self.term_of_sequence(scope)
            case "chebyshevt" | "chebyshevu":
                return (top, self.whole(scope), self.term(depth, scope))
            case "CRootOf":
                return self.pick_text("CRootOf(x^3 - x - 1, 0)", "CRootOf(x^3 - 3*x + 1, 1)")
            case "entry":
                return ("entry", self.matrix(depth, scope), self.pick(1, 2, 3), self.pick(1, 2, 3))
            case "det" | "trace":
                return (top, self.matrix(depth, scope))
            case "MIN":
                return ("MIN", self.rotation(depth, scope))
            case "^" | "**":
                return self.power(top, depth, scope)
            case "negative":
                return (top, self.term(depth, scope))
            case "/":
                return (top, self.term(depth, scope), self.argument(top, depth - 1, scope))
            case "dot":
                return ("dot", self.column(scope), self.column(scope))
        if top in FUNCTIONS:
            return (top, self.argument(top, depth, scope))
        arguments = [self.term(depth, scope), self.term(depth - self.pick(0, 1), scope)]
        if top in EXTREMES and self.chance(0.3):
            arguments.append(self.leaf(scope))
        self.rng.shuffle(arguments)
        return (top, *arguments)

    def argument(self, function, depth, scope):
        """Draw an argument, which more often than not stays inside the function's domain."""
        inner = self.term(depth, scope)
        if self.chance(0.3):
            return inner
        if function in ["/", "sqrt", "log", "ln", "acot", "^", "**"]:
            return self.pick_text("1 + A^2", "abs(A) + 1", "exp(A)", A=inner)
        if function in ["asin", "acos"]:
            return self.pick_text("sin(A)", "1/(1 + A^2)", "psi", A=inner)
        if function in ["tan", "sec", "cot", "csc"]:
            return self.pick_text("delta", "delta/2", "1/(1 + A^2)", A=inner)
        return inner

    def power(self, operator, depth, scope):
        if self.chance(0.35):
            return (operator, self.term(depth, scope), self.pick(0, 2, 2, 3))
        if self.chance(0.65):
            base = self.pick(self.term(depth, scope), "x", "x", -1, 2)
            return (operator, base, self.pick("k", self.whole(scope)))
        exponent = self.pick_text("-1", "-2", "1/2", "1/3", "3/2", "-1/2", "x", "rho")
        return (operator, self.argument(operator, depth, scope), exponent)

    def term_of_sequence(self, scope):
        if not self.sequences:
            return ("z", self.whole(scope))
        index = self.whole(scope)
        if self.chance(0.4):
            index = self.start + self.pick(0, 0, 1, 2)
        return (self.pick(*self.sequences), index)

    def body(self, depth, scope):
        """Draw the inside of a binder. It is seldom a bare leaf, which would test little."""
        if depth > 0:
            return self.term(depth, scope)
        if self.chance(0.15):
            return self.pick("psi", "psi", "delta", "beta", "kbar")
        return self.term(1, scope, self.pick("*", "*", "+", "z", "z", "f", "w", "^", "sin"))

    def sum(self, kind, depth, scope):
        """The index often has the name of a variable, or of the index of an outer sum."""
        index = self.pick("j", "j", "j", "p", "k", "m")
        first = self.pick(0, 0, 1, 1, 1, -1, self.whole(scope))
        last = self.whole(scope)
        if isinstance(first, int) and self.chance(0.5):
            last = first + self.pick(-1, 0, 1, 1, 2, 2)
        body = self.body(depth, [*scope, index, index])
        if index not in heads(body):
            body = (self.pick("*", "+"), body, index)
        if self.chance(0.25):
            body = ("*", body, self.pick(*scope))
        return (kind, body, ("tuple", index, first, last))

    def names_in(self, body):
        """List the variables that the body depends on, openly or through a name."""
        used = heads(body)
        if used & {"w", "u"}:
            used |= heads(*self.definitions)
        if used & {*NAMES_OF_RHO, "z", "f", "Z2", "T_tilde", "MIN"}:
            used.add("rho")
        return [name for name in ["rho", *REALS, *INTEGERS, "j", "p"] if name in used]

    def derivative(self, body):
        names = [name for name in self.names_in(body) if name in ["rho", *REALS]]
        name = self.pick(*names * 5, "x", "rho")
        if self.chance(0.8):
            return ("diff", body, name)
        if heads(body) & {*BINDERS, *SPECIALS}:
            return ("diff", body, name, 2)
        return ("diff", body, name, self.pick(1, 2, 2, 3, 8))

    def substitution(self, body, scope):
        names = [name for name in self.names_in(body) if name in ["rho", *REALS, *scope]]
        names = [*names * 5, "x"]
        chosen = [self.pick(*names)]
        if self.chance(0.25):
            chosen = list(dict.fromkeys([*chosen, self.pick(*names)]))
        values = [self.new_value(name, scope) for name in chosen]
        if chosen[0] == "y" and "diff" not in heads(body) and self.chance(0.4):
            # The name a is declared nowhere, so it exists only inside this Subs.
            body = _filled(body, {"y": "a"})
            chosen[0] = "a"
        if len(chosen) == 1 and self.chance(0.7):
            return ("Subs", body, chosen[0], values[0])
        return ("Subs", body, ("list", *chosen), ("list", *values))

    def tangled_substitution(self, depth, scope):
        """Draw a Subs whose result depends on the order in which things are done."""
        return self.pick_text(
            "Subs(diff(A*y, x), y, B)",
            "diff(Subs(A*y, y, B), x)",
            "Subs(Subs(A*y, y, B), x, C)",
            "Subs(A*y, [x, y], [C, B])",
            A=(self.pick("*", "+"), "x", self.term(depth, scope)),
            B=self.pick_text("x", "x", "x + 1", "x*y"),
            C=self.new_value("x", scope),
        )

    def new_value(self, name, scope):
        if name not in ["rho", *REALS]:
            return self.pick(("-", name, 1), ("+", name, 1), self.whole(scope), self.whole(scope))
        if self.chance(0.15):
            return self.term(1, scope)
        if name == "rho":
            return self.pick_text("1", "1", "0", "2", "-rho", "1/rho", "2*rho", "x", "sqrt(3)")
        return self.pick_text("x", "x", "y", "0", "2", "x + 1", "x*y", "rho", "K", K=scope[-1])

    def column(self, scope):
        return ("list", self.leaf(scope), self.leaf(scope), self.leaf(scope))

    def rotation(self, depth, scope):
        angle = self.pick(self.term(depth, scope), "x", "pi", "beta")
        turn = self.pick_text(
            *["Rx(A)", "Ry(A)", "Rz(A)", "exp(Z1*A)", "exp(Z2*A)", "exp(A*S13)", "I"], A=angle
        )
        if self.chance(0.25):
            return ("*", turn, self.rotation(0, scope))
        return turn

    def matrix(self, depth, scope):
        """Draw an expression that stands for a 3×3 matrix."""
        if self.chance(0.25):
            return self.rotation(depth - 1, scope)
        if depth <= 0:
            return self.pick(*MATRICES, "Z2")
        inner = self.matrix(depth - 1, scope)
        if self.chance(0.2):
            return self.substitution(inner, scope)
        if self.chance(0.15):
            return self.derivative(inner)
        return self.pick_text(
            *["A*B", "A + B", "A - B", "-A", "X*A", "A/2", "transpose(A)", "transpose(A)"],
            *["A^2", "B^N", "B^N", "T_tilde^-1*A", "[[X, 1, 0], [0, Y, 2], [x, 0, 1]]"],
            A=inner,
            B=self.matrix(0, scope),
            X=self.term(depth - 1, scope),
            Y=self.leaf(scope),
            N=self.whole(scope),
        )

    # Twins, right and wrong

    def twin(self, tree):
        """Write the expression another way, from the inside out."""
        match tree:
            case ("Sum" | "Product" as kind, body, limits):
                tree = (kind, self.inner_twin(body), limits)
                if self.chance(0.85):
                    return unrolled(tree)
                return tree
            case ("Subs", body, _, _):
                values = substitutions(tree)
                body = self.twin(body)
                if "rho" in values:
                    body = in_rho(body)
                return put(body, values)
            case ("diff", body, name, *order):
                return self.derivative_twin(self.inner_twin(body), name, *order)
            case ("w" | "u", _):
                return by_definition(tree, self.definitions)
            case ("entry", matrix, row, column):
                return ("entry", ("transpose", self.inner_twin(matrix)), column, row)
            case ("^" | "**" as operator, base, exponent):
                lower = (operator, self.inner_twin(base), ("+", exponent, 1))
                if is_matrix(base) or self.chance(0.6):
                    return (operator, self.twin(base), exponent)
                return ("/", lower, base)
            case ("CRootOf", polynomial, _):
                return ("+", tree, put(polynomial, {"x": tree}))
            case ("z" | "f", _):
                return _equal_form(tree)
            case ("chebyshevt" | "chebyshevu" as kind, degree, inner):
                tree = (kind, degree, self.inner_twin(inner))
            case (operator, *arguments):
                tree = (operator, *map(self.inner_twin, arguments))
        if head(tree) in EXTREMES:
            opposite = {"min": "max", "max": "min"}[tree[0].lower()]
            return ("negative", (opposite, *[("negative", part) for part in tree[1:]]))
        if head(tree) in EQUAL_FORMS:
            return _equal_form(tree)
        return tree

    def inner_twin(self, tree):
        """Most inner parts are left alone, so that the search can still see the two are equal."""
        if heads(tree) & set(BINDERS) or self.chance(0.2):
            return self.twin(tree)
        return tree

    def derivative_twin(self, body, name, order=1):
        once = slope(body, name)
        if order == 1:
            return once
        return ("diff", once, name, order - 1)

    def spoilt(self, tree):
        """Make a near miss: drop a Subs, nudge the value, or confuse two things inside."""
        if is_matrix(tree):
            return self.pick_text("transpose(A)", "A + I/10^20", A=tree)
        if head(tree) == "Subs" and "a" not in substitutions(tree):
            return tree[1]
        if self.chance(0.4):
            return self.pick_text("A + 10^-20", "A - 10^-20", "-A", "abs(A)", A=tree)
        name, new = self.pick(
            ("y", "x"), ("k", "m"), ("m", "k"), ("k", "k + 1"), ("rho", "abs(rho)")
        )
        return put(tree, {name: fill(new)})


# Writing text

# A higher number binds more tightly.
PRECEDENCE = {"iff": 1, "implies": 1, "or": 2, "and": 3, "not": 4, "chain": 5}
PRECEDENCE |= dict.fromkeys(RELATIONS, 5)
PRECEDENCE |= {"+": 6, "-": 6, "*": 7, "/": 7, "negative": 8, "^": 9, "**": 9}
TIGHTEST = 10


def as_text(tree):
    """Write a tree in the language, with few more brackets than it needs."""
    match tree:
        case int() | str():
            return str(tree)
        case ("list", *items):
            return f"[{_listed(items)}]"
        case ("tuple", *items):
            return f"({_listed(items)})"
        case ("entry", matrix, row, column):
            return f"{_operand(matrix, TIGHTEST)}[{row},{column}]"
        case ("dot", left, right):
            return f"(transpose({as_text(left)})*{as_text(right)})"
        case ("negative", inner):
            return "-" + _operand(inner, PRECEDENCE["^"])
        case ("not", inner):
            return "not " + _operand(inner, PRECEDENCE["chain"])
        case ("chain", first, (relation, _, last)):
            return f"{as_text(first)} {relation} {as_text(last)}"
        case ("^" | "**" as operator, base, exponent):
            return _operand(base, TIGHTEST) + operator + _operand(exponent, TIGHTEST)
        case ("implies" | "iff" as operator, left, right):
            return f"{_operand(left, 2)} {operator} {_operand(right, 2)}"
        case (operator, left, right) if operator in PRECEDENCE:
            level = PRECEDENCE[operator]
            return f"{_operand(left, level)} {operator} {_operand(right, level + 1)}"
    return f"{tree[0]}({_listed(tree[1:])})"


def _listed(trees):
    return ", ".join(map(as_text, trees))


def _operand(tree, least):
    level = TIGHTEST
    if isinstance(tree, tuple):
        level = PRECEDENCE.get(tree[0], TIGHTEST)
    if isinstance(tree, int) and tree < 0:
        level = PRECEDENCE["negative"]
    if tree in ["2pi", "60deg", "45°"]:
        level = PRECEDENCE["*"]
    if level < least:
        return f"({as_text(tree)})"
    return as_text(tree)


def text_arguments(case):
    """Return the arguments of `check` for a case, as text."""
    definitions = []
    for _, left, right in case.definitions:
        definitions.append(f"{as_text(left)} = {as_text(right)}")
    return {
        "statement": as_text(case.statement),
        "assume": [as_text(tree) for tree in case.assumptions],
        "define": definitions,
        "real": REALS,
        "integer": ["m"],
    }


# Writing SymPy

SYMPY_NAMES = {
    "x": sympy.Symbol("x", real=True),
    "y": sympy.Symbol("y", real=True),
    "m": sympy.Symbol("m", integer=True),
    "n": sympy.Symbol("n", integer=True),
    "i": sympy.I,
    "I": sympy.ImmutableMatrix.eye(3),
    **LITERALS,
}
SYMPY_FUNCTIONS = {
    "+": sympy.Add,
    "*": sympy.Mul,
    "^": sympy.Pow,
    "**": sympy.Pow,
    "abs": sympy.Abs,
    "ln": sympy.log,
    "min": sympy.Min,
    "max": sympy.Max,
    "and": sympy.And,
    "chain": sympy.And,
    "or": sympy.Or,
    "not": sympy.Not,
    "implies": sympy.Implies,
    "iff": sympy.Equivalent,
    "z": paper.z,
    "f": paper.f,
    "w": sympy.Function("w"),
    "u": sympy.Function("u"),
}
SYMPY_MATRIX_OPERATIONS = {
    "+": sympy.MatAdd,
    "*": sympy.MatMul,
    "^": sympy.MatPow,
    "transpose": sympy.Transpose,
    "det": sympy.Determinant,
    "trace": sympy.Trace,
}


class NotInSympy(Exception):
    """SymPy has no way to say this tree."""


class SympyWriter:
    """Writes trees as SymPy objects.

    With `evaluate`, SymPy tidies each expression as it does for a user, so x/x becomes 1 and the
    domain may grow. Without it, the object says exactly what the tree does.
    """

    def __init__(self, rng, case, evaluate):
        self.rng = rng
        self.case = case
        self.evaluate = evaluate
        self.dummies = []

    def arguments(self):
        """Return the arguments of `check` for the case."""
        try:
            return self.written_case()
        except (ArithmeticError, TypeError, ValueError) as error:
            # SymPy itself objects to some undefined expressions, such as Max(1/0, x).
            raise NotInSympy from error

    def written_case(self):
        names = dict(SYMPY_NAMES)
        assumptions = list(self.case.assumptions)
        if (">", "y", 0) in assumptions and not self.evaluate:
            assumptions.remove((">", "y", 0))
            names["y"] = sympy.Symbol("y", positive=True)
        return {
            "statement": self.write(self.case.statement, names),
            "assume": [self.write(tree, names) for tree in assumptions],
            "define": [self.write(tree, names) for tree in self.case.definitions],
        }

    def write(self, tree, names):
        match tree:
            case int():
                return sympy.Integer(tree)
            case str() if tree in names:
                return names[tree]
            case str():
                return getattr(paper, tree)
            case ("Sum" | "Product" as kind, body, ("tuple", index, first, last)):
                symbol = self.bound_symbol(index, body, names, integer=True)
                limits = (symbol, self.write(first, names), self.write(last, names))
                return getattr(sympy, kind)(self.write(body, names | {index: symbol}), limits)
            case ("Subs", body, _, _):
                return self.substitution(body, substitutions(tree), names)
            case ("diff", body, name):
                return self.write(("diff", body, name, 1), names)
            case ("diff", body, name, order):
                return sympy.Derivative(self.write(body, names), (self.write(name, names), order))
            case ("CRootOf", polynomial, position):
                return sympy.CRootOf(self.write(polynomial, SYMPY_NAMES).doit(), position)
            case ("list", *items):
                return self.matrix(items, names)
            case ("-", left, right):
                return self.write(("+", left, ("negative", right)), names)
            case ("negative", inner):
                return self.write(("*", -1, inner), names)
            case ("/", top, bottom):
                return self.write(("*", top, ("^", bottom, -1)), names)
            case ("Rx" | "Ry" | "Rz" as turn, angle):
                return self.turn(turn, self.write(angle, names))
            case ("cbrt", inner):
                return self.write(fill("sign(A)*abs(A)^(1/3)", A=inner), names)
        arguments = [self.write(part, names) for part in tree[1:]]
        if tree[0] in RELATIONS:
            return sympy.Rel(*arguments, tree[0], evaluate=False)
        if any(map(is_matrix, tree[1:])):
            return self.matrix_operation(tree, arguments)
        return self.call(tree[0], arguments)

    def call(self, name, arguments):
        function = SYMPY_FUNCTIONS.get(name) or getattr(sympy, name)
        if name in [*CONNECTIVES, "chain"]:
            return function(*arguments, evaluate=False)
        return function(*arguments, evaluate=self.evaluate)

    def bound_symbol(self, name, body, names, **declared):
        """Return the symbol of that name, or a Dummy called like something else in the body."""
        if self.rng.random() < 0.5:
            if name in names:
                return names[name]
            return sympy.Symbol(name, **declared)
        if self.rng.random() < 0.5:
            declared = {}
        labels = ["k"]
        for other in [*REALS, *INTEGERS, "rho", "j", "p"]:
            if other == name or other not in heads(body):
                continue
            if other in names:
                other = names[other].name
            labels += [other] * 3
        if heads(body) & {*NAMES_OF_RHO, "z", "f"}:
            labels.append("rho")
        dummy = sympy.Dummy(self.rng.choice(labels), **declared)
        self.dummies.append(dummy)
        return dummy

    def substitution(self, body, values, names):
        hidden = {"rho"}
        if heads(body) & {"w", "u"}:
            hidden |= heads(*self.case.definitions)
        symbols = {}
        for name in values:
            if name in hidden:
                # Other things depend on this very symbol, so no Dummy can stand in for it.
                symbols[name] = self.write(name, names)
            elif name in [*REALS, "a"]:
                symbols[name] = self.bound_symbol(name, body, names, real=True)
            else:
                symbols[name] = self.bound_symbol(name, body, names, integer=True)
        points = [self.write(new, names) for new in values.values()]
        for position, point in enumerate(points):
            later = list(symbols.values())[position + 1 :]
            if later and point.has(*later, SYMPY_FUNCTIONS["w"], SYMPY_FUNCTIONS["u"]):
                # SymPy replaces the names one after another, and the text replaces them at once.
                raise NotInSympy
        return sympy.Subs(self.write(body, names | symbols), list(symbols.values()), points)

    def matrix(self, items, names):
        rows = []
        for item in items:
            entries = [item]
            if head(item) == "list":
                entries = item[1:]
            rows.append([self.write(entry, names) for entry in entries])
        return sympy.ImmutableMatrix(rows)

    def turn(self, name, angle):
        cos = self.call("cos", [angle])
        sin = self.call("sin", [angle])
        minus_sin = self.call("*", [-1, sin])
        rows = {
            "Rx": [[1, 0, 0], [0, cos, minus_sin], [0, sin, cos]],
            "Ry": [[cos, 0, sin], [0, 1, 0], [minus_sin, 0, cos]],
            "Rz": [[cos, minus_sin, 0], [sin, cos, 0], [0, 0, 1]],
        }
        return sympy.ImmutableMatrix(rows[name])

    def matrix_operation(self, tree, arguments):
        for part, argument in zip(tree[1:], arguments, strict=True):
            if is_matrix(part) and not isinstance(argument, sympy.MatrixExpr):
                # SymPy takes an unevaluated exp, Subs or derivative of a matrix for a number.
                raise NotInSympy
        first = arguments[0]
        match tree:
            case ("entry", _, row, column):
                return MatrixElement(first, row - 1, column - 1)
            case ("dot", _, _):
                return MatrixElement(sympy.MatMul(sympy.Transpose(first), arguments[1]), 0, 0)
            case ("exp", _):
                return sympy.exp(first, evaluate=False)
            case ("MIN", _):
                return paper.MIN(first.as_explicit())
        return SYMPY_MATRIX_OPERATIONS[tree[0]](*arguments)
