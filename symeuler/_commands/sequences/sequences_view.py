"""This module gives a result of `sequences` as JSON and as a document."""

from __future__ import annotations

from symeuler._algebra.domains.conditions import Comparison
from symeuler._algebra.forms import to_text
from symeuler._commands.common.condition_views import condition_text, condition_trees
from symeuler._commands.common.form_views import AbbreviatedForms
from symeuler._commands.common.views import Json, Look, number_fields
from symeuler._document.blocks import Block, Document, Formulas, Line, Paragraph, Span, Table
from symeuler._document.layout import (
    chain,
    digits_of,
    exact,
    integer,
    is_brief,
    with_digits,
    written,
)
from symeuler._rotations.pair.named_steps import Form
from symeuler._rotations.paper.listed_terms import Terms
from symeuler._rotations.paper.z_and_f import closed_forms
from symeuler._trusted.exact import PI, ZERO, Real, decimal, symbol
from symeuler._trusted.syntax.tree import Call, Name

_LONGEST_IN_A_CELL = 20  # a longer term would widen the table, and is given in β


def fields(terms: Terms, digits: int) -> Json:
    """Return the JSON fields. They have decimals only if ρ is a number."""
    found: Json = {
        "rho": to_text(terms.rho),
        "kbar": terms.kbar,
        "beta": to_text(terms.beta),
        "z": [to_text(x) for x in terms.z],
        "f": [to_text(x) for x in terms.f],
    }
    if terms.angle is not None:
        found["conditions"] = [condition_text(each) for each in _being_acute(terms.angle)]
    if terms.kbar is not None:
        found |= number_fields("beta", terms.beta, digits)
        found["z_decimal"] = [decimal(x, digits) for x in terms.z]
        found["f_decimal"] = [decimal(x, digits) for x in terms.f]
    return found


def _being_acute(angle: Real) -> list[Comparison]:
    return [Comparison(angle, ">", ZERO), Comparison(angle, "<", PI / 2)]


def document(terms: Terms, digits: int, look: Look) -> Document:
    """Return a table of the terms if ρ is a number, and their formulas if it is not."""
    if terms.kbar is None:
        return _in_symbol(terms)
    return _in_numbers(terms, terms.kbar, digits, look)


def term_formulas(terms: Terms) -> Block:
    """Return an equation for each z(k), and then one for each f(k)."""
    equations = []
    for name, sequence in (("z", terms.z), ("f", terms.f)):
        for k, term in enumerate(sequence):
            equations.append(chain(Call(name, (integer(k),)), "=", exact(term)))
    return Formulas(equations)


def _in_symbol(terms: Terms) -> Document:
    """Return the formulas of the terms, with the range of k in which they hold."""
    for_z: list[Span] = [written("z(k)"), " holds for ", written("k <= kbar + 1")]
    for_f: list[Span] = [written("f(k)"), " for ", written("k <= kbar")]
    beta = chain(Name("beta"), "=", exact(terms.beta))
    kbar = chain(Name("kbar"), "=", written("ceiling(pi/beta) - 1"))
    blocks: list[Block] = [
        term_formulas(terms),
        Paragraph(["A formula for ", *for_z, ", and one for ", *for_f, ", where"]),
        Formulas([beta, kbar]),
    ]
    if terms.angle is not None:
        [acute] = condition_trees(_being_acute(terms.angle))
        supplement = chain(Name("beta"), "=", exact(2 * PI - terms.beta))
        note: list[Span] = ["That is for ", acute, ". Obtuse axes have the same terms, with "]
        blocks.append(Paragraph([*note, supplement, "."]))
    return blocks


def _in_numbers(terms: Terms, kbar: int, digits: int, look: Look) -> Document:
    """Return the constants, and then the table of the terms."""
    blocks = _constants(terms, kbar, digits, look)
    if look.typeset:
        blocks = [Paragraph("For"), *blocks, Paragraph("the terms are as follows.")]
    blocks.append(_table(terms, digits, look))
    if not terms.f:
        problem = " is undefined, and the problem is Euler's."
        blocks.append(Paragraph(["The axes are perpendicular: ", written("f(k)"), problem]))
    return blocks


def _constants(terms: Terms, kbar: int, digits: int, look: Look) -> list[Block]:
    """Return the values of ρ, k̄ and β, with the abbreviations that they use."""
    rho = Form.plain(terms.rho)
    beta = Form.plain(terms.beta)
    shown = AbbreviatedForms([rho, beta], look.long)
    equations = [
        chain(Name("rho"), "=", *with_digits(shown[rho], rho.whole, digits)),
        chain(Name("kbar"), "=", integer(kbar)),
        chain(Name("beta"), "=", *with_digits(shown[beta], beta.whole, digits)),
    ]
    return [Formulas(equations), *shown.where()]


def _table(terms: Terms, digits: int, look: Look) -> Table:
    """Return a row for each k. A term that is not brief is given by the Remark, in β."""

    def cells(term: Real, in_beta: Real) -> list[Line]:
        if look.long or is_brief(term, _LONGEST_IN_A_CELL):
            return [exact(term), digits_of(term, digits)]
        return [exact(in_beta), digits_of(term, digits)]

    header: list[Line] = [Name("k"), written("z(k)"), "decimal", written("f(k)"), "decimal"]
    rows = []
    for k, z in enumerate(terms.z):
        closed = closed_forms(symbol("beta"), k)
        row: list[Line] = [integer(k), *cells(z, closed.z)]
        if k < len(terms.f):
            row += cells(terms.f[k], closed.f)
        else:
            row += ["", ""]
        rows.append(row)
    return Table(header, rows, together=2)
