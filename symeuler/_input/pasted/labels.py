"""Titles, labels, remarks and comments may stand around a matrix if they do not change it.

A title stands before the matrix, and a remark after it. Words such as "inverse" may name a matrix
in a title, but in a remark they may tell the reader to act on it, so remarks are held to more.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from symeuler._input.objects.label_order import disorder_of
from symeuler._input.pasted.operands import reads_as_number
from symeuler._input.pasted.places import fault, quoted
from symeuler._trusted.errors import InputError
from symeuler._trusted.syntax.tree import Span

_PADDING = ' \t\n,;|"'
_DATE = re.compile(r"\d{1,4}([-/.])\d\d?\1\d{2,4}\b")

# These are signs that some text acts on the matrix, wherever it stands.
_ACTIONS = (
    r"transp\w*|inv|inver[st]\w*|conj\w*|adjoint|dagger|negat\w*|minus|times|divid\w*|"
    r"multipl\w*|scal(?:e|ed|ing)|(?:pre)?factor|squared|power|phase|neg|sign|flip\w*|swap\w*"
)
_ACTION = re.compile(rf"(?<![a-z])(?:{_ACTIONS})(?![a-z])", re.IGNORECASE)
_BY_COLUMNS = re.compile(
    r"col(umn)?s?[-_ ]?(major|wise|first|order)|by[-_ ]?col|order\W+(F|col\w*)\b|\bglm\b|"
    r"\bd?mat[234] +\w|simd_|fortran[-_ ]order|row is a col",
    re.IGNORECASE,
)
_OPERATOR = re.compile(r"[\^†ᵀ⁻]|'(?![a-z])|\.m?[THI]\b|\.\w+\(|^[-*/@×·\\]\W*\w{,2}\b")
_MULTIPLIER = re.compile(r"\(?[x×] ?[-(]*[\d.][-\d.e/^()]*|[-(]*+[\d.][-\d.e/^()]*+ ?x")  # x 10


def is_number(text: str) -> bool:
    """Say whether the text is a number. A date would read as a subtraction, and is none."""
    return not _DATE.match(text) and reads_as_number(text)


def _may_change_matrix(span: Span) -> InputError:
    return fault(
        span,
        f"{quoted(span.text.strip(_PADDING))} is not understood, and may change the "
        "matrix; remove it, or write it in one expression with the matrix",
    )


# Titles

# R's header, a row of dashes for units, a size and a plain assignment are titles.
_HARMLESS_TITLE = re.compile(
    r"(\[,\d\]\s*)+|\[?-\]?([\s,;]+\[?-\]?)+|\d ?[x×] ?\d|(?!col)[a-z]\w* *="
)
_ASSIGNMENT = re.compile(r"(?P<name>.*)(?:<<|<-|=)", re.DOTALL)
_LATEX_DEGREES = re.compile(r"\^\{?\\circ")
_NOT_A_NAME = re.compile(r"^[\d.]|[-+*/@=]$|\binv\(")  # It is as in 2R =, R *= or inv(R) =.
_PART_OF_EXPRESSION = re.compile(r"(?<![-+*])[-+*/^@×·(\[{]$|^\.\w|^T$")
_ONLY_ACTIONS = re.compile(
    rf"(?:\b(?:{_ACTIONS}|columns|cols|take|the|of|by|np|linalg)\b|[\W\d])*+",
    re.IGNORECASE,
)
_INSTRUCTION = re.compile(
    rf"\b(?:{_ACTIONS})(?:(?: by)?[\s:=,;]+[-+]?[\d.]|\b.{{,20}}\b(?:following|below|this)\b)"
    rf"|{_BY_COLUMNS.pattern}",
    re.IGNORECASE,
)
_COLUMN_LABEL = re.compile(r"\W*col", re.IGNORECASE)
_HARMLESS_ROW_LABEL = re.compile(r"T|\[?\d+(,\]|[:.)])?|\|\w+[>⟩]")  # It is T, an index or a ket.


def is_title(text: str) -> bool:
    """Say whether text before a matrix only names or describes it."""
    text = text.strip(_PADDING)
    if not text or _DATE.match(text) or _HARMLESS_TITLE.fullmatch(text):
        return True
    assignment = _ASSIGNMENT.fullmatch(text)
    if assignment:
        name = _LATEX_DEGREES.sub("", assignment["name"].rstrip(": \t"))
        if _OPERATOR.search(name) or _NOT_A_NAME.search(name):
            return False
    elif is_number(text) or _PART_OF_EXPRESSION.search(text):
        return False
    if _ONLY_ACTIONS.fullmatch(text) or _MULTIPLIER.fullmatch(text):
        return False
    return not _INSTRUCTION.search(text)


def check_title(span: Span) -> None:
    """Refuse text before a matrix that may change it."""
    if not is_title(span.text):
        raise _may_change_matrix(span)


def check_row_label(span: Span) -> None:
    """Refuse text before a row that may change it, or that calls it a column."""
    if _COLUMN_LABEL.match(span.text):
        raise fault(span, "this line is labelled as a column; write the matrix row by row")
    if not _HARMLESS_ROW_LABEL.fullmatch(span.text):
        check_title(span)


# Remarks

_HARMLESS_REMARK = re.compile(r"(print|disp)\(\w+\)|\[\d rows x \d columns\]")
_CODE = re.compile(
    r"[*@\\×]|<-|\w\(|\s-[A-Za-z]|=(?!\s*[-+]?[\d.]++$)|(^\w{,2}|[^\w\s])\s*=|^[TH]$"
)
_PROSE = re.compile(r"\(?[^\W\d]|\d.*?[^\W\d]{2}")  # It begins with a letter, or has a word.


def check_remark(span: Span) -> None:
    """Refuse text after a matrix that is not plain words, since it may act on the matrix."""
    text = span.text.strip(_PADDING)
    if not text or _HARMLESS_REMARK.fullmatch(text):
        return
    may_act = any(sign.search(text) for sign in (_ACTION, _BY_COLUMNS, _OPERATOR, _CODE))
    is_prose = _PROSE.match(text) or _DATE.match(text)
    if may_act or not is_prose or is_number(text) or _MULTIPLIER.fullmatch(text):
        raise _may_change_matrix(span)


# The order of rows and columns

_LABEL = re.compile(r'[^\s,;|&"]+')


def check_order(labels: Sequence[str], span: Span) -> None:
    """Refuse labels that put the rows, or the columns, in another order than they stand in."""
    complaint = disorder_of(labels)
    if complaint:
        raise fault(span, complaint)


def check_heading(span: Span, width: int) -> None:
    """Refuse a line above a matrix of so many columns that labels them out of order."""
    labels = _LABEL.findall(span.text)
    if len(labels) == width + 1:
        labels.pop(0)  # It stands above the labels of the rows.
    if len(labels) == width:
        check_order(labels, span)


# Comments

_STATES_ITS_ORDER = re.compile(r"reshape|\bc\(|<<")  # Such code itself says how it is filled.
_NOT_ABOUT_THIS_MATRIX = re.compile(r"\b(not|(MATLAB|Julia|Eigen) is) col\w*", re.IGNORECASE)
_NOT_BY_ROWS = re.compile(
    r"\W*(((stored|saved) (as )?)?transposed|col(umn)? ?\d)\W*", re.IGNORECASE
)
_AXES = re.compile(r"\W*((col|row)\w*:)?(?P<labels>([\s,;]*\b[w-z]\b){3,4})\W*", re.IGNORECASE)
_ONE_AXIS = re.compile(r"\W*(row ?)?\w\W*", re.IGNORECASE)


def check_comments(comments: Sequence[Span], code: str) -> None:
    """Refuse comments that say that a matrix is not written row by row, in the usual order."""
    if _STATES_ITS_ORDER.search(code):
        return
    for span in comments:
        words = _NOT_ABOUT_THIS_MATRIX.sub("", span.text)
        if _BY_COLUMNS.search(words) or _NOT_BY_ROWS.fullmatch(words):
            raise _may_change_matrix(span)
        axes = _AXES.fullmatch(words)
        if axes:
            check_order(_LABEL.findall(axes["labels"]), span)
    if comments and all(_ONE_AXIS.fullmatch(span.text) for span in comments):
        check_order([span.text.strip(" \t#%/") for span in comments], comments[0])


# Fields of a JSON object

_CAMEL_CASE_BREAK = re.compile(r"(?<=[a-z])(?=[A-Z])")
_SWITCHED_OFF = re.compile(r':\s*(false|null)$|(scale|factor|sign)"\s*:\s*1(\.0)?$')
_NOT_ROW_MAJOR = re.compile(r"row.?major.*false")
_STRING = re.compile(r'"([^"]*)"')


def check_field(span: Span) -> None:
    """Refuse another field of the matrix's JSON object if it may change the matrix."""
    words = _CAMEL_CASE_BREAK.sub(" ", span.text).lower()
    if _SWITCHED_OFF.search(words):
        may_act = _NOT_ROW_MAJOR.search(words)
    else:
        may_act = _ACTION.search(words) or _BY_COLUMNS.search(words)
    if may_act:
        raise _may_change_matrix(span)
    labels = _STRING.findall(span.text)[1:]  # The first string is the field's own name.
    check_order(labels, span)
