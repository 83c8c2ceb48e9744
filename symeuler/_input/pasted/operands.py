"""The operands of an expression of Python, MATLAB, Julia, R, C++, Mathematica or LaTeX are read.

An operand is a number, a group in brackets, a call or a command of LaTeX, with all that follows it
and acts on it alone: transposes, methods, a superscript or a degree sign. One reader serves all the
languages. It lists the operands with the marks between them, and `operators` joins them.
"""

from __future__ import annotations

import re
from itertools import chain, pairwise

from symeuler._input.pasted.calls import OPERATIONS, TYPE, PastedCall, called, is_known
from symeuler._input.pasted.echo import check_nesting
from symeuler._input.pasted.entries import entries
from symeuler._input.pasted.operators import (
    PRODUCTS,
    check_factor,
    combined,
    fraction,
    in_degrees,
    mark,
    raised,
)
from symeuler._input.pasted.pasted_values import (
    NumberTooLong,
    Pasted,
    PastedKind,
    applied,
    as_unit,
    constant,
    filled,
    flat_list,
    matrix,
    number_or_matrix,
    numeral,
    of_kind,
    stacked,
)
from symeuler._input.pasted.places import fault, moved, not_understood, several_matrices
from symeuler._input.pasted.tokens import (
    CONSTANTS,
    LATEX_MATRIX,
    SIGNS,
    Token,
    Tokens,
    extent,
    has_mark,
    is_latex,
    nonempty_runs,
    split,
    tokenised,
    unbroken,
)
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.syntax.tree import Span

POSTFIXES = {"'": "adjoint", "†": "adjoint", ".'": "transpose", "ᵀ": "transpose", "⁻¹": "inv"}
_SUPERSCRIPTS = {"T": "transpose", "t": "transpose", "H": "adjoint", "†": "adjoint"}
_PROPERTIES = ("T", "H", "mT", "mH")  # These methods of NumPy and PyTorch take no brackets.
_NOT_FINITE = re.compile(r"nan|inf(inity)?", re.IGNORECASE)
_TWO_DIGITS = re.compile(r"[0-9]{2}")
_DECIMAL = re.compile(r"[-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?")


def read_expression(tokens: Tokens, around: Span, depth: int = 0) -> Pasted:
    """Return the value of all these tokens. `around` is shown if there are none.

    `depth` counts the commands of LaTeX that the tokens stand in.
    """
    tokens = unbroken(tokens)
    if not tokens:
        raise fault(around, "this holds an empty cell")
    match split(tokens, "<<"):
        case [(Token("name"), Token("group", "(")), cells]:  # (Matrix3d() << ...).finished()
            return comma_initialised(cells, around, depth)
    return _OperandReader(tokens, depth).whole()


def comma_initialised(cells: Tokens, span: Span, depth: int = 0) -> Pasted:
    """Return the matrix that Eigen fills by rows from m << a, b, c, d."""
    values = [read_expression(cell, span, depth) for cell in split(cells, ",")]
    return filled(values, (), span, by_columns=False)


def _number_or_none(text: str) -> Pasted | None:
    span = Span(text, 0, len(text))
    try:
        return of_kind(PastedKind.NUMBER, read_expression(tokenised(span), span))
    except NumberTooLong:
        raise
    except InputError:
        return None


def reads_as_number(text: str) -> bool:
    """Say whether the text is a number in any of the languages."""
    if _DECIMAL.fullmatch(text):
        return True  # Most cells are, and this is much quicker than to read one.
    try:
        return _number_or_none(text) is not None
    except NumberTooLong:
        return True


def read_number(text: str, span: Span) -> Pasted | None:
    """Return the number in some text that was taken from this span, or None if it is none."""
    number = _number_or_none(text)
    if number is None:
        return None
    check_nesting(number.node)
    return Pasted(PastedKind.NUMBER, moved(number.node, span), span)


def _read_group(group: Token, depth: int) -> Pasted:
    """Read brackets around one value, around a list, or around the rows of a matrix."""
    if has_mark(group.items, "<<"):
        return read_expression(group.items, group.span, depth)
    rows = []
    for row in entries(group):
        rows.append([read_expression(cell, group.span, depth) for cell in row])
    cells = list(chain.from_iterable(rows))
    if len(cells) == 1 and (group.text != "[" or cells[0].kind is PastedKind.MATRIX):
        inner = cells[0]._replace(span=group.span)
        if inner.kind is PastedKind.LIST or len(unbroken(group.items)) == 1:
            return inner
        return inner._replace(node=as_unit(inner.node))
    if all(cell.kind is PastedKind.NUMBER for cell in cells):
        value = _group_of_numbers(group, rows)
    else:
        value = _group_of_lists(group, rows)
    return value._replace(entrywise=group.text == "{")  # Mathematica has such lists.


def _group_of_numbers(group: Token, rows: list[list[Pasted]]) -> Pasted:
    """Return a matrix if the lines of the group are its rows, and else a flat list."""
    has_semicolons = has_mark(group.items, ";")
    if group.text == LATEX_MATRIX or (group.text == "[" and has_semicolons):
        return matrix(rows, group.span)
    if has_semicolons:
        raise not_understood(group.span)
    cells = tuple(chain.from_iterable(rows))
    is_square = len(rows) > 1 and all(len(row) == len(rows) for row in rows)
    if not is_square:
        return flat_list(cells, group.span)
    square = matrix(rows, group.span)._replace(items=cells)
    for token, following in pairwise(group.items):
        if token.text == "," and following.text == "\n":  # It may be one list on several lines.
            return square._replace(kind=PastedKind.LIST, has_rows=True)
    return square


def _group_of_lists(group: Token, rows: list[list[Pasted]]) -> Pasted:
    """Return the matrix whose rows are the lists in the group."""
    cells = list(chain.from_iterable(rows))
    if all(cell.kind is PastedKind.MATRIX and not cell.items for cell in cells):
        raise several_matrices([cell.span for cell in cells])
    if not has_mark(group.items, ","):
        for row in rows:
            if len(row) > 1 and "," in row[0].span.text:  # Julia takes these for columns.
                raise fault(group.span, "these may be rows or columns; put commas between rows")
    return stacked(cells, group.span)


class _OperandReader:
    """This reads one run of tokens from left to right."""

    def __init__(self, tokens: Tokens, depth: int) -> None:
        self._tokens = tokens
        self._position = 0
        self._depth = depth
        self._end = Token("end", "", tokens[-1].span)

    def _peek(self, skipped: int = 0) -> Token:
        position = self._position + skipped
        if position < len(self._tokens):
            return self._tokens[position]
        return self._end

    def _take(self) -> Token:
        token = self._peek()
        if token is self._end:
            raise fault(token.span, "expected a value after this")
        self._position += 1
        return token

    def _last_span(self) -> Span:
        return self._tokens[self._position - 1].span

    def _take_signs(self) -> list[Token]:
        signs = []
        while self._peek().text in SIGNS:
            signs.append(self._take())
        return signs

    def _take_function(self) -> Token:
        name = self._take()
        if not is_known(name.text):
            raise not_understood(name.span)
        return name

    # The list of operands

    def whole(self) -> Pasted:
        """Read every token, and return the value of them all."""
        items = self._term()
        while self._peek().text in SIGNS:
            items += self._term()
        span = extent(self._tokens)
        value = combined(items)._replace(span=span)
        while self._peek().text == "//":  # Mathematica writes f[x] as x // f.
            self._take()
            value = called(PastedCall(self._take_function(), [value], span))
        if self._peek() is not self._end:
            raise not_understood(extent(self._tokens[self._position :]))
        return value

    def _term(self) -> list[Pasted | Token]:
        """List the signs, operands and marks of one product, with each mark that is implied."""
        signs = self._take_signs()
        product = self._operand()
        items: list[Pasted | Token] = [*signs, product]
        is_after_divisor = False
        while True:
            token = self._peek()
            if self._is_at_product_mark(product):
                operator = self._take()
                signs = self._take_signs()
                factor = self._operand()
            elif self._is_at_implied_product(product):
                operator = mark("*", token.span)
                signs = []
                touches_divisor = is_after_divisor and self._last_span().end == token.span.start
                factor = number_or_matrix(self._operand())
                if touches_divisor and factor.kind is PastedKind.NUMBER:
                    raise fault(token.span, "this is ambiguous: put the divisor in brackets")
            else:
                return items
            items += [operator, *signs, factor]
            product = check_factor(product, operator, factor)
            is_after_divisor = PRODUCTS[operator.text] == "/"

    def _is_at_product_mark(self, product: Pasted) -> bool:
        text = self._peek().text
        if text == "//":  # Between numbers it is Julia's fraction.
            return product.kind is PastedKind.NUMBER and self._peek(1).kind == "number"
        return text in PRODUCTS

    def _is_at_implied_product(self, product: Pasted) -> bool:
        """Say whether a factor follows with no mark. After a matrix it would be an index."""
        token = self._peek()
        if token.kind not in ("name", "group"):
            return False
        return product.kind is PastedKind.NUMBER or is_latex(token)

    # One operand

    def _operand(self) -> Pasted:
        """Read an atom with all that follows it. Languages disagree on a^b^c, so it is not read."""
        value = self._atom()
        is_raised = False
        for _ in range(limits.NESTING):
            token = self._peek()
            if token.text in POSTFIXES:
                self._take()
                value = applied(POSTFIXES[token.text], value)
            elif self._is_at_method():
                self._take()
                value = self._method(value)
            elif token.text == "^" and not is_raised:
                value = self._superscript(value)
                is_raised = True
            elif token.text == "°":
                value = in_degrees(value, self._take().span)
            else:
                return value
        raise _too_deep(self._last_span())

    def _is_at_method(self) -> bool:
        """Say whether a point begins a method. In A.Transpose[B] it is Mathematica's product."""
        if self._peek().text != ".":
            return False
        return self._peek(1).kind == "name" and self._peek(2).text != "["

    def _method(self, value: Pasted) -> Pasted:
        """Read what follows a point, and apply it to the value."""
        if self._peek().span.text == "I":  # NumPy's inverse is spelled as the imaginary unit is.
            self._take()
            return applied("inv", value)
        name = self._take_function()
        if self._peek().text == "(":
            return self._call(name, self._take(), value)
        if name.text not in _PROPERTIES:
            raise not_understood(name.span)
        return applied(OPERATIONS[name.text.lower()], value)

    def _superscript(self, base: Pasted) -> Pasted:
        """Read ^ and what follows it, which is an exponent or a mark such as T."""
        caret = self._take()
        script = self._peek()
        while script.text == "{" and len(script.items) == 1:
            script = script.items[0]
        if script.text in _SUPERSCRIPTS:
            self._take()
            return applied(_SUPERSCRIPTS[script.text], base)
        if script.text == r"\circ":
            return in_degrees(base, self._take().span)
        signs = self._take_signs()
        return raised(base, caret, combined([*signs, self._atom()]))

    def _atom(self) -> Pasted:
        """Read a group, a number, a constant, a command or a call."""
        token = self._take()
        if token.kind == "group":
            return _read_group(token, self._depth)
        if token.kind == "number":
            return numeral(token.text, token.span)
        if token.text in CONSTANTS:
            return constant(token.text, token.span)
        if token.kind == "string":
            number = read_number(token.text[1:-1], token.span)
            if number is not None:
                return number._replace(node=as_unit(number.node))
        if _NOT_FINITE.fullmatch(token.text):
            raise fault(token.span, f"{token.text} is not a finite number (NaN or infinity)")
        if token.kind == "name" and is_latex(token):
            return self._command(token)
        if token.kind == "name" and is_known(token.text):
            bracket = self._peek().text
            if bracket == "[" and TYPE.fullmatch(token.text):  # Julia writes Float64[1 0; 0 1].
                return called(PastedCall(token, [self._atom()], token.span))
            if bracket in ("(", "["):
                return self._call(token, self._take())
        raise not_understood(token.span)

    def _call(self, name: Token, group: Token, owner: Pasted | None = None) -> Pasted:
        """Read the arguments of a function, or of a method of `owner`, and apply it."""
        span = name.span.to(group.span)
        call = PastedCall(name, [], span, is_method=owner is not None)
        if owner is not None:
            call.args.append(owner)
        for part in nonempty_runs(unbroken(group.items), ","):
            if len(part) > 2 and part[1].text == "=":
                call.options[part[0].text] = part
            elif call.args and len(part) == 1 and TYPE.fullmatch(part[0].text):
                call.options["dtype"] = part
            else:
                call.args.append(read_expression(part, group.span, self._depth))
        return called(call)._replace(span=span)

    # Commands of LaTeX

    def _command(self, name: Token) -> Pasted:
        """Read the arguments of a command of LaTeX, and apply it."""
        if self._peek().text == "[":  # An option, as in \sqrt[3], changes the meaning.
            raise not_understood(name.span)
        if self._depth == limits.NESTING:
            raise _too_deep(name.span)
        self._depth += 1
        if name.text == r"\frac":
            value = self._fraction(name)
        else:
            value = self._latex_function(name)
        self._depth -= 1
        return value

    def _fraction(self, name: Token) -> Pasted:
        if _TWO_DIGITS.fullmatch(self._peek().text):  # \frac12 is a half.
            digits = self._take()
            top = numeral(digits.text[0], digits.span)
            bottom = numeral(digits.text[1], digits.span)
        else:
            top = self._atom()
            bottom = self._atom()
        return fraction(top, bottom, name.span.to(self._last_span()))

    def _latex_function(self, name: Token) -> Pasted:
        """Read a function whose argument may have no brackets, if it is clear where that ends."""
        if not is_known(name.text):
            raise not_understood(name.span)
        if name.text == r"\sqrt" or self._peek().kind == "group":
            argument = self._atom()
        else:
            argument = self._operand()
            if self._peek().text not in ("", *SIGNS):
                raise fault(name.span, "this is ambiguous: put the argument in brackets")
        return called(PastedCall(name, [argument], name.span.to(self._last_span())))


def _too_deep(span: Span) -> InputError:
    return fault(span, f"this is nested deeper than the limit of {limits.NESTING} levels")
