"""A `sequences` result as JSON and as a document."""

from __future__ import annotations

from symeuler._algebra.forms import to_text
from symeuler._commands.common.form_views import AbbreviatedForms
from symeuler._commands.common.views import (
    Json,
    Look,
    number_fields,
)
from symeuler._document.blocks import (
    Block,
    Document,
    Formulas,
    Line,
    Paragraph,
    Span,
    Table,
)
from symeuler._document.layout import (
    chain,
    digits_of,
    exact,
    integer,
    is_brief,
    with_digits,
    written,
)
from symeuler._rotations.pair.derivation import Form
from symeuler._rotations.paper.listed_terms import Terms
from symeuler._rotations.paper.z_and_f import closed_forms
from symeuler._trusted.exact import decimal, symbol
from symeuler._trusted.syntax.tree import Call, Name, Node


def fields(found: Terms, digits: int) -> Json:
    fields: Json = {"rho": to_text(found.rho), "kbar": found.kbar, "beta": to_text(found.beta)}
    fields |= {"z": list(map(to_text, found.z)), "f": list(map(to_text, found.f))}
    if found.kbar is not None:
        fields |= number_fields("beta", found.beta, digits)
        for name, terms in (("z_decimal", found.z), ("f_decimal", found.f)):
            fields[name] = [decimal(x, digits) for x in terms]
    return fields


def _term(name: str, k: int) -> Node:
    return Call(name, (integer(k),))


def _in_numbers(found: Terms, kbar: int, digits: int, look: Look) -> Document:
    def cells(place: int, k: int) -> list[Line]:
        """A term that is not brief is given by the Remark, in β."""
        terms = (found.z, found.f)[place]
        if k >= len(terms):
            return ["", ""]
        in_beta = closed_forms(symbol("beta"), k)[place]
        return [
            exact(terms[k] if look.long or is_brief(terms[k], 20) else in_beta),
            digits_of(terms[k], digits),
        ]

    header: list[Line] = [Name("k"), written("z(k)"), "decimal", written("f(k)"), "decimal"]
    rows = [[integer(k), *cells(0, k), *cells(1, k)] for k in range(len(found.z))]
    forms = {"rho": Form.plain(found.rho), "beta": Form.plain(found.beta)}
    shown = AbbreviatedForms(forms.values(), look.long)
    facts = [chain(Name(n), "=", *with_digits(shown[x], x.whole, digits)) for n, x in forms.items()]
    facts.insert(1, chain(Name("kbar"), "=", integer(kbar)))
    blocks: list[Block] = [Formulas(facts), *shown.where(), Table(header, rows, together=2)]
    if look.typeset:
        blocks = [
            Paragraph("For"),
            *blocks[:-1],
            Paragraph("the terms are as follows."),
            blocks[-1],
        ]
    if not found.f:
        problem = " is undefined, and the problem is Euler's."
        blocks.append(Paragraph(["The axes are perpendicular: ", written("f(k)"), problem]))
    return blocks


def term_formulas(found: Terms) -> Block:
    pairs = ("z", found.z), ("f", found.f)
    return Formulas(
        [chain(_term(n, k), "=", exact(x)) for n, terms in pairs for k, x in enumerate(terms)]
    )


def document(found: Terms, digits: int, look: Look) -> Document:
    if found.kbar is not None:
        return _in_numbers(found, found.kbar, digits, look)
    ranges: list[Span] = [
        "A formula for ",
        written("z(k)"),
        " holds for ",
        written("k <= kbar + 1"),
    ]
    ranges += [", and one for ", written("f(k)"), " for ", written("k <= kbar"), ", where"]
    last = chain(Name("kbar"), "=", written("ceiling(pi/beta) - 1"))
    return [
        term_formulas(found),
        Paragraph(ranges),
        Formulas([chain(Name("beta"), "=", exact(found.beta)), last]),
    ]
