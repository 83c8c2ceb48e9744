"""An expression of Python, MATLAB, Julia, R, C++, Mathematica or LaTeX, translated.

One grammar serves them all. Where they would disagree on a meaning, it refuses.
"""

from __future__ import annotations

import re
from itertools import chain, pairwise

from symeuler._input.pasted.calls import OPERATIONS, TYPE, called, is_known
from symeuler._input.pasted.pasted_values import (
    Pasted,
    applied,
    bracketed,
    combined,
    filled,
    matrix,
    of_kind,
    operand,
    stacked,
)
from symeuler._input.pasted.tokens import (
    Token,
    Tokens,
    entries,
    extent,
    fault,
    is_latex,
    not_understood,
    several,
    split,
    tokenised,
    unbroken,
)
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.syntax.tree import Span

CONSTANTS = ("pi", "i", "e", "E", "deg")
POSTFIXES = {"'": "adjoint", "†": "adjoint", ".'": "transpose", "ᵀ": "transpose", "⁻¹": "inv"}
_SUPERSCRIPTS = {"T": "transpose", "t": "transpose", "H": "adjoint", "†": "adjoint"}
_PRODUCTS = {"*": "*", "/": "/", "@": "@", ".*": ".*", "./": "./", ".": "@", "//": "/"}


def number_text(text: str) -> str | None:
    """The text in the language, if it is a number."""
    try:
        span = Span(text, 0, len(text))
        return of_kind("number", translated(tokenised(span), span)).text
    except InputError:
        return None


def translated(tokens: Tokens, around: Span) -> Pasted:
    tokens = unbroken(tokens)
    if not tokens:
        raise fault(around, "this holds an empty cell")
    match split(tokens, "<<"):
        case [(Token("name"), Token("group", "(")), cells]:  # (Matrix3d() << ...).finished()
            return comma_initialised(cells, around)
    reader = _Reader(tokens)
    value = reader.sum()._replace(span=extent(tokens))
    while reader.take("//"):  # Mathematica's x // f
        value = called(reader.function(), [value], {}, method=False)
    if reader.rest:
        raise not_understood(extent(tuple(reversed(reader.rest))))
    return value


def comma_initialised(cells: Tokens, span: Span) -> Pasted:
    return filled([translated(cell, span) for cell in split(cells, ",")], (), span, False)


def _group(group: Token) -> Pasted:
    """Brackets around one value, a list, or the rows of a matrix."""
    span, marks = group.span, {token.text for token in group.items}
    if "<<" in marks:
        return translated(group.items, span)
    rows = [[translated(cell, span) for cell in row] for row in entries(group)]
    cells = tuple(chain(*rows))
    if len(cells) == 1 and (group.text != "[" or cells[0].kind == "matrix"):
        (inner,) = cells
        is_whole = inner.kind == "list" or len(unbroken(group.items)) == 1
        return inner._replace(text=inner.text if is_whole else bracketed(inner.text), span=span)
    if len(cells) > 1 and all(cell.kind == "matrix" and not cell.items for cell in cells):
        raise several([cell.span for cell in cells])
    if any(cell.kind != "number" for cell in cells):
        if "," not in marks and any(len(row) > 1 and "," in row[0].span.text for row in rows):
            raise fault(span, "these may be rows or columns; put commas between rows")
        value = stacked(cells, span)
    elif group.text == "\\" or (group.text == "[" and ";" in marks):
        value = matrix(rows, span)
    elif ";" in marks:
        raise not_understood(span)
    elif len(rows) > 1 and all(len(row) == len(rows) for row in rows):
        is_flat = any((a.text, b.text) == (",", "\n") for a, b in pairwise(group.items))
        value = matrix(rows, span)._replace(kind="list" if is_flat else "matrix", items=cells)
    else:
        value = Pasted("list", "", span, cells)
    return value._replace(entrywise=group.text == "{")


def _call(name: Token, group: Token, first: Pasted | None = None) -> Pasted:
    args, options = [first] if first else [], {}
    for part in filter(None, split(unbroken(group.items), ",")):
        if len(part) > 2 and part[1].text == "=":
            options[part[0].text] = part
        elif args and len(part) == 1 and TYPE.fullmatch(part[0].text):
            options["dtype"] = part
        else:
            args.append(translated(part, group.span))
    value = called(name, args, options, method=first is not None)
    return value._replace(span=name.span.to(group.span))


class _Reader:
    def __init__(self, tokens: Tokens) -> None:
        self.rest = list(reversed(tokens))
        self.last = tokens[0]
        self.depth = 0

    def peek(self, ahead: int = 1) -> Token:
        return self.rest[-ahead] if len(self.rest) >= ahead else Token("end", "", self.last.span)

    def next(self) -> Token:
        if not self.rest:
            raise fault(self.last.span, "expected a value after this")
        self.last = self.rest.pop()
        return self.last

    def take(self, *texts: str) -> Token | None:
        return self.next() if self.peek().text in texts else None

    def function(self) -> Token:
        name = self.next()
        if not is_known(name.text):
            raise not_understood(name.span)
        return name

    def sum(self) -> Pasted:
        value = self.product()
        while sign := self.take("+", "-"):
            value = combined(value, sign.text, self.product(), sign.span)
        return value

    def product(self) -> Pasted:
        value, operator = self.signed(), ""
        while True:
            token = self.peek()
            if token.text in _PRODUCTS:
                if token.text == "//" and (value.kind, self.peek(2).kind) != ("number", "number"):
                    return value
                operator = _PRODUCTS[self.next().text]
                value = combined(value, operator, self.signed(), token.span)
            elif token.kind in ("name", "group") and (value.kind == "number" or is_latex(token)):
                is_tight = operator == "/" and self.last.span.end == token.span.start
                factor = operand(self.power())
                if is_tight and factor.kind == "number":
                    raise fault(token.span, "this is ambiguous: put the divisor in brackets")
                value, operator = combined(value, "*", factor, token.span), "*"
            else:
                return value

    def signed(self, exponent: bool = False) -> Pasted:
        negative = False
        while sign := self.take("+", "-"):
            negative ^= sign.text == "-"
        value = self.atom() if exponent else self.power()
        return (
            operand(value)._replace(text=f"-{operand(value).text}", items=()) if negative else value
        )

    def power(self) -> Pasted:
        value, is_raised = self.atom(), False
        while True:
            if mark := self.take(*POSTFIXES):
                value = applied(POSTFIXES[mark.text], value)
            elif self.peek().text == "." and self._is_method(self.peek(2)):
                self.next()
                value = self._method(value)
            elif not is_raised and (mark := self.take("^")):
                value, is_raised = self._raised(value, mark), True
            elif self.take("°"):
                value = value._replace(text=f"({of_kind('number', value).text}*deg)")
            else:
                return value

    def _is_method(self, name: Token) -> bool:
        """Otherwise the point is Mathematica's product, as in A.Transpose[B]."""
        return name.kind == "name" and self.peek(3).text != "["

    def _method(self, value: Pasted) -> Pasted:
        if self.peek().span.text == "I":
            self.next()
            return applied("inv", value)
        name = self.function()
        if group := self.take("("):
            return _call(name, group, value)
        if name.text not in ("T", "H", "mT", "mH"):
            raise not_understood(name.span)
        return applied(OPERATIONS[name.text.lower()], value)

    def _raised(self, base: Pasted, mark: Token) -> Pasted:
        script = self.peek()
        while script.text == "{" and len(script.items) == 1:
            script = script.items[0]
        if script.text in _SUPERSCRIPTS:
            self.next()
            return applied(_SUPERSCRIPTS[script.text], base)
        if script.text == r"\circ":
            self.next()
            return base._replace(text=f"({of_kind('number', base).text}*deg)")
        return combined(base, "^", self.signed(exponent=True), mark.span)

    def atom(self) -> Pasted:
        token = self.next()
        if token.kind == "group":
            return _group(token)
        if token.kind == "number" or token.text in CONSTANTS:
            return Pasted("number", token.text, token.span)
        if token.kind == "string" and (text := number_text(token.text[1:-1])):
            return Pasted("number", bracketed(text), token.span)
        if re.fullmatch(r"nan|inf(inity)?", token.text, re.IGNORECASE):
            raise fault(token.span, f"{token.text} is not a finite number (NaN or infinity)")
        if token.kind == "name" and is_latex(token):
            return self._command(token)
        if token.kind == "name" and is_known(token.text):
            if TYPE.fullmatch(token.text) and self.peek().text == "[":  # Julia's Float64[1 0; 0 1]
                return called(token, [self.atom()], {}, method=False)
            if self.peek().text in ("(", "["):
                return _call(token, self.next())
        raise not_understood(token.span)

    def _command(self, token: Token) -> Pasted:
        """LaTeX's fractions and functions."""
        self.depth += 1
        if self.depth > limits.PASTED_NESTING or self.peek().text == "[":
            raise not_understood(token.span)
        if token.text == r"\frac":
            if re.fullmatch(r"\d\d", self.peek().text):
                top, bottom = list(self.next().text)
            else:
                top, bottom = (bracketed(of_kind("number", self.atom()).text) for _ in range(2))
            value = Pasted("number", f"({top}/{bottom})", token.span)
        elif not is_known(token.text):
            raise not_understood(token.span)
        elif token.text == r"\sqrt" or self.peek().kind == "group":
            value = called(token, [self.atom()], {}, method=False)
        else:
            value = called(token, [self.power()], {}, method=False)
            if self.peek().text not in ("", "+", "-"):
                raise fault(token.span, "this is ambiguous: put the argument in brackets")
        self.depth -= 1
        return value
