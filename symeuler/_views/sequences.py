"""A `sequences` result as JSON and as a document."""

from __future__ import annotations

from symeuler._document import (
    Block,
    Document,
    Formulas,
    Line,
    Math,
    Paragraph,
    Table,
    digits_of,
    exact,
    integer,
    value,
)
from symeuler._document.blocks import SHORT_FORM
from symeuler._exact import Real, decimal
from symeuler._forms import to_text
from symeuler._paper.terms import Terms
from symeuler._views.common import (
    Json,
    Look,
    number_fields,
)

KBAR, BETA, RHO = Math("kbar", r"\bar k"), Math("beta", r"\beta"), Math("rho", r"\rho")


def fields(found: Terms, digits: int) -> Json:
    fields: Json = {"rho": to_text(found.rho), "kbar": found.kbar, "beta": to_text(found.beta)}
    fields |= {"z": list(map(to_text, found.z)), "f": list(map(to_text, found.f))}
    if found.kbar is not None:
        fields |= number_fields("beta", found.beta, digits)
        for name, terms in (("z_decimal", found.z), ("f_decimal", found.f)):
            fields[name] = [decimal(x, digits) for x in terms]
    return fields


def document(found: Terms, digits: int, look: Look) -> Document:
    if found.kbar is None:
        return _formula_document(found)

    def cells(terms: tuple[Real, ...], k: int) -> list[Line]:
        if k >= len(terms):
            return ["", ""]
        form = exact(terms[k])
        shown = look.long or len(form.text) <= SHORT_FORM
        return [form if shown else "(long)", digits_of(terms[k], digits)]

    header: list[Line] = [
        Math("k", "k"),
        Math("z(k)", "z_k"),
        "decimal",
        Math("f(k)", "f_k"),
        "decimal",
    ]
    rows = [[integer(k), *cells(found.z, k), *cells(found.f, k)] for k in range(len(found.z))]
    facts = [RHO + " = " + value(found.rho, digits), KBAR + " = " + integer(found.kbar)]
    blocks: list[Block] = [
        Formulas([*facts, BETA + " = " + value(found.beta, digits)]),
        Table(header, rows),
    ]
    if not found.f:
        blocks.append(
            Paragraph("The axes are perpendicular: f is undefined, and the problem is Euler's.")
        )
    return blocks


def _formula_document(found: Terms) -> Document:
    lines = [
        Math(f"{name}({k}) = ", f"{name}_{{{k}}} = ") + exact(x)
        for name, terms in (("z", found.z), ("f", found.f))
        for k, x in enumerate(terms)
    ]
    last = KBAR + Math(" = ceiling(pi/beta) - 1", r" = \lceil \pi/\beta \rceil - 1")
    ranges: Line = [
        "A formula for ",
        Math("z(k)", "z_k"),
        " holds for ",
        Math("k <= kbar + 1", r"k \le \bar k + 1"),
        ", and one for ",
        Math("f(k)", "f_k"),
        " for ",
        Math("k <= kbar", r"k \le \bar k"),
        ", where",
    ]
    return [
        Formulas(lines),
        Paragraph(ranges),
        Formulas([BETA + " = " + exact(found.beta), last]),
    ]
