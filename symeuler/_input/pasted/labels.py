"""What may stand around a matrix without changing it: titles, labels and remarks."""

from __future__ import annotations

import re
from collections.abc import Sequence

from symeuler._input.objects.label_order import disorder_of
from symeuler._input.pasted.expressions import number_text
from symeuler._input.pasted.tokens import fault
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.syntax.tree import Span

_ACTS = (
    r"transp\w*|inv|inver[st]\w*|conj\w*|adjoint|dagger|negat\w*|minus|times|divid\w*|"
    r"multipl\w*|scal(?:e|ed|ing)|(?:pre)?factor|squared|power|phase|neg|sign|flip\w*|swap\w*"
)
_ACT = re.compile(rf"(?<![a-z])(?:{_ACTS})(?![a-z])", re.IGNORECASE)
_ONLY_ACTS = re.compile(
    rf"(?:\b(?:{_ACTS}|columns|cols|take|the|of|by|np|linalg)\b|[\W\d])*+",
    re.IGNORECASE,
)
_BY_COLUMNS = re.compile(
    r"col(umn)?s?[-_ ]?(major|wise|first|order)|by[-_ ]?col|order\W+(F|col\w*)\b|\bglm\b|"
    r"\bd?mat[234] +\w|simd_|fortran[-_ ]order|row is a col",
    re.IGNORECASE,
)
_INSTRUCTION = re.compile(
    rf"\b(?:{_ACTS})(?:(?: by)?[\s:=,;]+[-+]?[\d.]|\b.{{,20}}\b(?:following|below|this)\b)"
    rf"|{_BY_COLUMNS.pattern}",
    re.IGNORECASE,
)
_HARMLESS_TITLE = re.compile(
    r"(\[,\d\]\s*)+|\[?-\]?([\s,;]+\[?-\]?)+|\d ?[x×] ?\d|(?!col)[a-z]\w* *="
)
_HARMLESS_REMARK = re.compile(r"|(print|disp)\(\w+\)|\[\d rows x \d columns\]")
_OPERATOR = re.compile(r"[\^†ᵀ⁻]|'(?![a-z])|\.m?[THI]\b|\.\w+\(|^[-*/@×·\\]\W*\w{,2}\b")
_CODE = re.compile(
    r"[*@\\×]|<-|\w\(|\s-[A-Za-z]|=(?!\s*[-+]?[\d.]++$)|(^\w{,2}|[^\w\s])\s*=|^[TH]$"
)
_TIMES = re.compile(r"\(?[x×] ?[-(]*[\d.][-\d.e/^()]*|[-(]*+[\d.][-\d.e/^()]*+ ?x")
_NOT_BY_ROWS = re.compile(r"\W*(((stored|saved) (as )?)?transposed|col(umn)? ?\d)\W*", re.I)
_NO_CLAIM = re.compile(r"\b(not|(MATLAB|Julia|Eigen) is) col\w*", re.I)  # about this matrix
_AXES = re.compile(r"\W*((col|row)\w*:)?(?P<labels>([\s,;]*\b[w-z]\b){3,4})\W*", re.I)
_ONE_AXIS = re.compile(r"\W*(row ?)?\w\W*", re.I)
_STATES_ITS_ORDER = re.compile(r"reshape|\bc\(|<<")  # code that itself says how it is filled
_LABEL = re.compile(r'[^\s,;|&"]+')
_DATE = re.compile(r"\d{1,4}([-/.])\d\d?\1\d{2,4}\b")
_PADDING = ' \t\n,;|"'


def is_number(text: str) -> bool:
    return not _DATE.match(text) and number_text(text) is not None


def _changes(span: Span) -> InputError:
    return fault(
        span,
        f"'{excerpt(span.text.strip(_PADDING), 30)}' is not understood, and may change the "
        "matrix; remove it, or write it in one expression with the matrix",
    )


def is_title(text: str) -> bool:
    """Whether text before a matrix only names or describes it."""
    text = text.strip(_PADDING)
    if not text or _DATE.match(text) or _HARMLESS_TITLE.fullmatch(text):
        return True
    if label := re.fullmatch(r"(.*)(?:<<|<-|=)", text, re.DOTALL):
        name = re.sub(r"\^\{?\\circ", "", label[1].rstrip(": \t"))
        if _OPERATOR.search(name) or re.search(r"^[\d.]|[-+*/@=]$|\binv\(", name):
            return False
    elif is_number(text) or re.search(r"(?<![-+*])[-+*/^@×·(\[{]$|^\.\w|^T$", text):
        return False
    return not (_ONLY_ACTS.fullmatch(text) or _TIMES.fullmatch(text) or _INSTRUCTION.search(text))


def check_title(span: Span) -> None:
    if not is_title(span.text):
        raise _changes(span)


def check_row_label(span: Span) -> None:
    if re.match(r"\W*col", span.text, re.IGNORECASE):
        raise fault(span, "this line is labelled as a column; write the matrix row by row")
    if not re.fullmatch(r"T|\[?\d+(,\]|[:.)])?|\|\w+[>⟩]", span.text):
        check_title(span)


def check_remark(span: Span) -> None:
    """Text after a matrix can act on it, so it must be plain words."""
    text = span.text.strip(_PADDING)
    if _HARMLESS_REMARK.fullmatch(text):
        return
    acts = any(sign.search(text) for sign in (_ACT, _BY_COLUMNS, _OPERATOR, _CODE))
    is_prose = re.match(r"\(?[^\W\d]|\d.*?[^\W\d]{2}", text) or _DATE.match(text)
    if acts or not is_prose or is_number(text) or _TIMES.fullmatch(text):
        raise _changes(span)


def check_order(labels: Sequence[str], span: Span) -> None:
    """Refuse labels that put the rows, or the columns, in another order than they stand in."""
    if complaint := disorder_of(labels):
        raise fault(span, complaint)


def check_heading(span: Span, width: int) -> None:
    """Refuse a line above a matrix of so many columns that labels them out of order."""
    labels = _LABEL.findall(span.text)
    if len(labels) in (width, width + 1):  # the first may stand above the labels of the rows
        check_order(labels[-width:], span)


def check_comments(comments: Sequence[Span], code: str) -> None:
    """Refuse comments that say that a matrix is not written row by row, in the usual order."""
    if _STATES_ITS_ORDER.search(code):
        return
    for span in comments:
        words = _NO_CLAIM.sub("", span.text)
        if _BY_COLUMNS.search(words) or _NOT_BY_ROWS.fullmatch(words):
            raise _changes(span)
        if axes := _AXES.fullmatch(words):
            check_order(_LABEL.findall(axes["labels"]), span)
    if comments and all(_ONE_AXIS.fullmatch(span.text) for span in comments):
        check_order([span.text.strip(" \t#%/") for span in comments], comments[0])


def check_field(span: Span) -> None:
    """Another field of the JSON object that holds the matrix."""
    words = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", span.text).lower()
    if re.search(r':\s*(false|null)$|(scale|factor|sign)"\s*:\s*1(\.0)?$', words):
        acts = re.search(r"row.?major.*false", words)
    else:
        acts = _ACT.search(words) or _BY_COLUMNS.search(words)
    if acts:
        raise _changes(span)
    check_order(re.findall(r'"([^"]*)"', span.text)[1:], span)  # the labels after its own name
