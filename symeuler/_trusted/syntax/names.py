"""The one table of the language's functions, which every reader follows.

A function without a definition is primitive: the number engine and the kernel each have their own.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, counted
from symeuler._trusted.syntax.parser import parse, parse_statement
from symeuler._trusted.syntax.tree import Call, List, Name, Node, Relation, descendants


class Condition(NamedTuple):
    """`expression` must stand in this relation to 0."""

    expression: Node
    relation: str
    complaint: str


class Function(NamedTuple):
    parameters: tuple[str, ...]
    definition: Node | None
    domain: tuple[Condition, ...]
    breaks: tuple[Node, ...]  # what is 0 where it may have a jump or a kink inside its domain
    at_zero: Node | None  # its value at 0, where the definition has none
    folds: bool  # whether it takes any number of arguments, two at a time


def _function(
    definition: str | None = None,
    domain: Mapping[str, str] | None = None,
    *,
    of: str = "x",
    breaks: str = "",
    at_zero: str | None = None,
    folds: bool = False,
) -> Function:
    conditions = []
    for text, complaint in (domain or {}).items():
        relation = parse_statement(text)
        assert isinstance(relation, Relation)
        conditions.append(Condition(relation.operands[0], relation.operators[0], complaint))
    return Function(
        tuple(of.split()),
        None if definition is None else parse(definition),
        tuple(conditions),
        tuple(map(parse, breaks.split())),
        None if at_zero is None else parse(at_zero),
        folds,
    )


_UNIT = {"1 - x^2 >= 0": "the argument is outside [-1, 1]"}
_COSINE = {"cos(x) != 0": "it has a pole here: the cosine is exactly 0"}
_SINE = {"sin(x) != 0": "it has a pole here: the sine is exactly 0"}

FUNCTIONS = {
    "sqrt": _function(None, {"x >= 0": "a root of a negative number is not real"}),
    "cbrt": _function(breaks="x"),
    "abs": _function(breaks="x"),
    "sign": _function(breaks="x"),
    "floor": _function(),
    "ceiling": _function("-floor(-x)"),
    "min": _function("(x + y - abs(x - y))/2", of="x y", breaks="x-y", folds=True),
    "max": _function("(x + y + abs(x - y))/2", of="x y", breaks="x-y", folds=True),
    "exp": _function(),
    "log": _function(None, {"x > 0": "the logarithm needs a positive number"}),
    "sin": _function(),
    "cos": _function(),
    "tan": _function("sin(x)/cos(x)", _COSINE),
    "cot": _function("cos(x)/sin(x)", _SINE),
    "sec": _function("1/cos(x)", _COSINE),
    "csc": _function("1/sin(x)", _SINE),
    "acos": _function(None, _UNIT),
    "asin": _function("pi/2 - acos(x)", _UNIT),
    "atan": _function("pi/2 - acos(x/sqrt(1 + x^2))"),
    "acot": _function("atan(1/x)", {"x != 0": "it jumps at 0"}, at_zero="pi/2"),  # as in SymPy
    "atan2": _function(
        "acos(x/sqrt(x^2 + y^2))*(1 + sign(y) - sign(y)^2)",  # −1 only below the axis
        {"x^2 + y^2 != 0": "atan2(0, 0) has no value"},
        of="y x",
        breaks="y",
    ),
    "sinh": _function("(exp(x) - 1/exp(x))/2"),
    "cosh": _function("(exp(x) + 1/exp(x))/2"),
    "tanh": _function("(exp(x)^2 - 1)/(exp(x)^2 + 1)"),
}
SPELLINGS = {"Abs": "abs", "Min": "min", "Max": "max", "ln": "log"}
CONSTANTS = {"E": parse("exp(1)"), "e": parse("exp(1)"), "deg": parse("pi/180")}  # besides pi
# Forms that results are printed in, with their arities. Most name variables of their own.
BINDERS = {"CRootOf": 2, "Subs": 3, "RealRoot": 2, "polylog": 2}
FUNCTION_NAMES = (*FUNCTIONS, *SPELLINGS, *BINDERS)
NUMBER_NAMES = ("pi", *CONSTANTS, *FUNCTION_NAMES)


def checked_name(call: Call) -> str:
    """The table's name for a function of the language, if it has the right number of arguments."""
    name, given = SPELLINGS.get(call.name, call.name), len(call.args)
    wanted = BINDERS.get(name) or len(FUNCTIONS[name].parameters)
    if given and name in FUNCTIONS and FUNCTIONS[name].folds:
        return name
    if given != wanted:
        raise call.span.error(f"{call.name} takes {counted(wanted, 'argument')}, not {given}")
    return name


def substitutions(call: Call) -> dict[str, Node]:
    """The names and values of Subs(body, [names], [values]), in which long forms are printed."""
    _, names, values = call.args
    if not (isinstance(names, List) and isinstance(values, List)):
        names, values = List((names,)), List((values,))
    labels = [item.name for item in names.items if isinstance(item, Name)]
    if not len(set(labels)) == len(names.items) == len(values.items):
        raise call.span.error("Subs takes a value, a list of names and as many values for them")
    return dict(zip(labels, values.items, strict=True))


def unknown_of(call: Call) -> str:
    """The variable of CRootOf(polynomial, index)."""
    names = {node.name for node in descendants(call.args[0]) if isinstance(node, Name)}
    if len(names) != 1:
        raise no_polynomial(call)
    return names.pop()


def no_polynomial(call: Call) -> InputError:
    return call.span.error(
        "CRootOf needs a polynomial in one variable, with rational coefficients and a degree "
        f"from 1 to {limits.ROOT_DEGREE}"
    )
