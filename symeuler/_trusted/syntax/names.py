"""This is the table of the language's names, which every reader follows.

It holds the functions, the constants and the paper's own names. The gates are in `gates`.

To add a function, give it a line in `FUNCTIONS`. If the line defines it by other functions, every
command then reads it. A function without a definition is primitive: `exact.functions` gives it a
value, and the kernel has axioms for it.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, counted
from symeuler._trusted.syntax.parser import parse, parse_statement
from symeuler._trusted.syntax.tree import (
    CONNECTIVES,
    Call,
    List,
    Name,
    Node,
    Relation,
    names_in,
    with_names,
)


class Condition(NamedTuple):
    """A function has a value only where `expression` stands in this relation to 0."""

    expression: Node
    relation: str
    complaint: str


class Function(NamedTuple):
    """A function of real numbers is given by its definition and its domain."""

    parameters: tuple[str, ...]
    definition: Node | None
    domain: tuple[Condition, ...]
    breaks: tuple[Node, ...]  # what is 0 where it may have a jump or a kink inside its domain
    at_zero: Node | None  # its value at 0, where the definition has none
    folds: bool  # whether it takes any number of arguments, two at a time
    whole: tuple[str, ...]  # the parameters that must be whole numbers


def _tree(text: str | None) -> Node | None:
    if text is None:
        return None
    return parse(text)


def function(
    definition: str | None = None,
    domain: Mapping[str, str] | None = None,
    *,
    of: str = "x",
    breaks: str = "",
    at_zero: str | None = None,
    folds: bool = False,
    whole: str = "",
) -> Function:
    """Build a line of the table. `domain` maps each condition to the complaint where it fails."""
    conditions = []
    for text, complaint in (domain or {}).items():
        relation = parse_statement(text)
        assert isinstance(relation, Relation)
        conditions.append(Condition(relation.operands[0], relation.operators[0], complaint))
    return Function(
        parameters=tuple(of.split()),
        definition=_tree(definition),
        domain=tuple(conditions),
        breaks=tuple(map(parse, breaks.split())),
        at_zero=_tree(at_zero),
        folds=folds,
        whole=tuple(whole.split()),
    )


_UNIT = {"1 - x^2 >= 0": "the argument is outside [-1, 1]"}
_COSINE = {"cos(x) != 0": "it has a pole here: the cosine is exactly 0"}
_SINE = {"sin(x) != 0": "it has a pole here: the sine is exactly 0"}

FUNCTIONS = {
    "sqrt": function(None, {"x >= 0": "a root of a negative number is not real"}),
    "cbrt": function(breaks="x"),
    "abs": function(breaks="x"),
    "sign": function(breaks="x"),
    "floor": function(),
    "ceiling": function("-floor(-x)"),
    "min": function("(x + y - abs(x - y))/2", of="x y", breaks="x-y", folds=True),
    "max": function("(x + y + abs(x - y))/2", of="x y", breaks="x-y", folds=True),
    "exp": function(),
    "log": function(None, {"x > 0": "the logarithm needs a positive number"}),
    "sin": function(),
    "cos": function(),
    "tan": function("sin(x)/cos(x)", _COSINE),
    "cot": function("cos(x)/sin(x)", _SINE),
    "sec": function("1/cos(x)", _COSINE),
    "csc": function("1/sin(x)", _SINE),
    "acos": function(None, _UNIT),
    "asin": function("pi/2 - acos(x)", _UNIT),
    "atan": function("pi/2 - acos(x/sqrt(1 + x^2))"),
    "acot": function("atan(1/x)", {"x != 0": "it jumps at 0"}, at_zero="pi/2"),  # as in SymPy
    "atan2": function(
        "acos(x/sqrt(x^2 + y^2))*(1 + sign(y) - sign(y)^2)",  # −1 only below the axis
        {"x^2 + y^2 != 0": "atan2(0, 0) has no value"},
        of="y x",
        breaks="y",
    ),
    "sinh": function("(exp(x) - 1/exp(x))/2"),
    "cosh": function("(exp(x) + 1/exp(x))/2"),
    "tanh": function("(exp(x)^2 - 1)/(exp(x)^2 + 1)"),
    "coth": function("(exp(x)^2 + 1)/(exp(x)^2 - 1)", {"x != 0": "it has a pole at 0"}),
    "asinh": function("log(x + sqrt(x^2 + 1))"),
    "acosh": function("log(x + sqrt(x^2 - 1))", {"x - 1 >= 0": "the argument is less than 1"}),
    "atanh": function(
        "log((1 + x)/(1 - x))/2",
        {"1 - x^2 > 0": "the argument is not strictly between -1 and 1"},
    ),
    "Integer": function("n", of="n", whole="n"),
    "Rational": function("p/q", {"q != 0": "division by zero"}, of="p q"),
}
SPELLINGS = {"Abs": "abs", "Min": "min", "Max": "max", "ln": "log"}
CONSTANTS = {"E": parse("exp(1)"), "e": parse("exp(1)"), "deg": parse("pi/180")}  # besides pi

# Results are printed in these forms. Each is listed with its number of arguments.
PRINTED_FORMS = {"CRootOf": 2, "Subs": 3, "RealRoot": 2, "polylog": 2}
# These are given by recurrences in a whole number. Only `check` lets that number be a variable.
RECURRENT = {
    "Sum": 2,
    "Product": 2,
    "factorial": 1,
    "binomial": 2,
    "chebyshevt": 2,
    "chebyshevu": 2,
}
FUNCTION_NAMES = (*FUNCTIONS, *SPELLINGS, *PRINTED_FORMS, *RECURRENT)
NUMBER_NAMES = ("pi", *CONSTANTS, *FUNCTION_NAMES)

# The paper's names, in terms of ρ, of δ and of one another. Each follows those that it needs.
PAPER_NUMBERS = {"beta": parse("2*delta"), "psi": parse("rho/sqrt(1 + rho^2)")}
# This is the T̃ of (26), by the cosine and the sine of the angle between the axes.
SWAP = parse("[[-psi, 0, sine], [0, 1, 0], [sine, 0, psi]]")
PAPER_MATRICES = {
    "S12": parse("[[0, 1, 0], [-1, 0, 0], [0, 0, 0]]"),
    "S13": parse("[[0, 0, 1], [0, 0, 0], [-1, 0, 0]]"),
    "S23": parse("[[0, 0, 0], [0, 0, 1], [0, -1, 0]]"),
    "Z1": parse("S12"),  # (10)
    "Z2": parse("rho*S12 + S23"),  # (11)
    "T_tilde": with_names(SWAP, {"sine": parse("1/sqrt(1 + rho^2)"), **PAPER_NUMBERS}),
}
PAPER_NAMES = ("rho", "delta", "kbar", *PAPER_NUMBERS, *PAPER_MATRICES)
PAPER_SEQUENCES = ("z", "f")
MATRIX_OPERATIONS = ("transpose", "inv", "conj", "adjoint")  # each gives a matrix again

# No variable or parameter may have one of these names. The list is closed: any other function
# leaves its name free for a variable, so that a new function breaks nobody's statement.
RESERVED_FUNCTIONS = (
    "sqrt", "cbrt", "abs", "sign", "floor", "ceiling", "min", "max", "exp", "log",
    "sin", "cos", "tan", "cot", "sec", "csc", "acos", "asin", "atan", "acot", "atan2",
    "sinh", "cosh", "tanh", "Abs", "Min", "Max", "ln", "CRootOf", "Subs", "RealRoot", "polylog",
)  # fmt: skip
RESERVED_IN_NUMBERS = {
    **dict.fromkeys(("pi", *CONSTANTS), "a constant"),
    **dict.fromkeys(RESERVED_FUNCTIONS, "a function"),
}

LONGEST_NAME = 31  # characters in the name of a statement's variable
PLAIN_NAME = rf"[A-Za-z][A-Za-z0-9_]{{0,{LONGEST_NAME - 1}}}"

# Each name that no variable of a statement may have, with what it already is. A variable may be
# called e, and then hides the constant.
RESERVED_IN_STATEMENTS = {
    **dict.fromkeys(("pi", "E", "deg"), "a constant"),
    "i": "the imaginary unit",
    **dict.fromkeys((*RESERVED_FUNCTIONS, "transpose", "det", "trace", "inv"), "a function"),
    **dict.fromkeys(PAPER_NAMES, "one of the paper's own names"),
    **dict.fromkeys(CONNECTIVES.values(), "a connective"),
}


def require_arguments(call: Call, *allowed: int) -> None:
    """Refuse a call whose number of arguments is none of those allowed."""
    if len(call.args) not in allowed:
        wanted = counted(allowed[0], "argument")
        raise call.span.error(f"{call.name} takes {wanted}, not {len(call.args)}")


def checked_name(call: Call) -> str:
    """Return the table's name for a function, and refuse a wrong number of arguments."""
    name = SPELLINGS.get(call.name, call.name)
    if name in PRINTED_FORMS:
        require_arguments(call, PRINTED_FORMS[name])
    elif name in RECURRENT:
        require_arguments(call, RECURRENT[name])
    elif not (FUNCTIONS[name].folds and call.args):
        require_arguments(call, len(FUNCTIONS[name].parameters))
    return name


def substitutions(call: Call) -> dict[str, Node]:
    """Return the names and the values of Subs(body, [names], [values])."""
    _, names, values = call.args
    if not (isinstance(names, List) and isinstance(values, List)):
        names = List((names,))
        values = List((values,))
    labels = [item.name for item in names.items if isinstance(item, Name)]
    if not len(set(labels)) == len(names.items) == len(values.items):
        raise call.span.error("Subs takes a value, a list of names and as many values for them")
    return dict(zip(labels, values.items, strict=True))


def index_and_bounds(call: Call) -> tuple[Node, Node, Node]:
    """Return j, a and b of Sum(term, (j, a, b)), or of such a Product."""
    bounds = call.args[1]
    if not isinstance(bounds, List) or len(bounds.items) != 3:
        raise bounds.span.error(f"write the index and its bounds as in {call.name}(x, (j, 0, k))")
    index, low, high = bounds.items
    return index, low, high


def index_name(index: Node) -> str:
    """Return the name of an index, which may hide the imaginary unit but no other reserved name."""
    if not isinstance(index, Name):
        raise index.span.error("the index needs a name of its own")
    if index.name != "i" and index.name in RESERVED_IN_STATEMENTS:
        meaning = RESERVED_IN_STATEMENTS[index.name]
        raise index.span.error(f"the index needs a name of its own, and {index.name} is {meaning}")
    return index.name


def unknown_of(call: Call) -> str:
    """Return the variable of CRootOf(polynomial, index)."""
    names = names_in(call.args[0])
    if len(names) != 1:
        raise no_polynomial(call)
    return names.pop()


def no_polynomial(call: Call) -> InputError:
    """Return the error for a CRootOf whose first argument cannot be used."""
    return call.span.error(
        "CRootOf needs a polynomial in one variable, with rational coefficients and a degree "
        f"from 1 to {limits.ROOT_DEGREE}"
    )
