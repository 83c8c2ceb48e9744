"""A `classify` result as JSON and as a document."""

from __future__ import annotations

from collections.abc import Iterator

from symeuler._algebra.forms import tidy, to_text
from symeuler._commands.common.form_views import AbbreviatedForms
from symeuler._commands.common.views import (
    Json,
    Look,
    axes_sentence,
    in_degrees,
    measurement_notes,
    number_fields,
    question_fields,
    subject,
)
from symeuler._document.blocks import (
    Block,
    Document,
    Formulas,
    Items,
    Line,
    Paragraph,
    Span,
    Table,
)
from symeuler._document.layout import (
    brief,
    chain,
    integer,
    is_brief,
    value,
    with_digits,
    written,
)
from symeuler._document.plain_text import math_text
from symeuler._document.prose import counted
from symeuler._rotations.margins import Standing
from symeuler._rotations.paper.order import Inequality, Order
from symeuler._trusted.exact import Real, decimal
from symeuler._trusted.syntax.tree import Name, Node, Relation

Orders = tuple[Order, Order]
_SIGNS = {-1: "<", 0: "==", 1: ">"}
_IN_A_ROW = 12  # tokens of a form that stands beside others
_ORDER_NAMES = "O(X)", "O(T_tilde*X*transpose(T_tilde))"


def paper_fields(orders: Orders) -> Json:
    first, second = orders
    return {"O": first.count, "O_tilde": second.count, "k": first.k, "k_tilde": second.k}


def fields(standing: Standing, rho: Real, orders: Orders, digits: int) -> Json:
    asked = question_fields(standing.question, digits)
    fields: Json = {
        name: asked[name] for name in ("target", "measured", "tolerance", "axes") if name in asked
    }
    fields |= {
        "count": standing.count,
        "on_boundary": standing.on_boundary,
        "order": standing.question.problem.axes.order,
    }
    if standing.tolerated is not None:
        fields["count_within_tolerance"] = standing.tolerated
    fields |= {"rho": to_text(rho), "paper": paper_fields(orders)} | number_fields(
        "margin", standing.margin.whole, digits
    )
    fields |= (
        {"fewer": None, "fewer_decimal": None}
        if standing.fewer is None
        else number_fields("fewer", standing.fewer.whole, digits)
    )
    fields["inequalities"] = [
        {"of": name, "left": c.left_name, "right": c.right_name, "sign": c.sign}
        | {"left_decimal": decimal(c.left, digits), "right_decimal": decimal(c.right, digits)}
        for name, order in zip(("O", "O_tilde"), orders, strict=True)
        for c in order.comparisons
    ]
    fields["shapes"] = [
        {"length": t.shape.length, "leftmost": t.shape.left, "rightmost": t.shape.right}
        | {"theta_decimal": decimal(t.theta.whole, digits), "sign": t.sign, "reaches": t.reached}
        for t in standing.trials
    ]
    return fields


def _distances(standing: Standing, digits: int, look: Look, shown: AbbreviatedForms) -> list[Block]:
    forms = [form for form in (standing.margin, standing.fewer) if form]
    values = [
        [shown[form], "~", in_degrees(form.whole, digits)]
        if look.degrees
        else with_digits(shown[form], form.whole, digits)
        for form in forms
    ]
    if not look.typeset:
        leads = "Margin to the boundary: ", "Distance to a lower count: "
        lines: list[Line] = [[lead, chain(*x)] for lead, x in zip(leads, values, strict=False)]
        order: Line = ["Order of generation: ", integer(standing.question.problem.axes.order)]
        return [Items([order, *lines])]
    lead: list[Span] = [
        "The order of generation is ",
        integer(standing.question.problem.axes.order),
    ]
    lead += [". The margin ", Name("m"), " to the boundary"]
    lead += (
        [" and the distance ", Name("d"), " to a lower count are"] if standing.fewer else [" is"]
    )
    equations = [chain(Name(name), "=", *x) for name, x in zip("md", values, strict=False)]
    return [Paragraph(lead), Formulas(equations)]


def _trials(standing: Standing, digits: int, look: Look, shown: AbbreviatedForms) -> list[Block]:
    def angle(x: Real) -> Node:
        return in_degrees(x, digits) if look.degrees else brief(x, digits, _IN_A_ROW)

    theta, bound = Name("theta"), written("(s - 1)*delta")
    long = {f"theta{t.shape.left}{t.shape.right}": t.theta for t in standing.trials}
    defined = {
        math_text(line.operands[0]) for line in shown.definitions if isinstance(line, Relation)
    }
    formulas = [
        chain(Name(name), "=", shown[form])
        for name, form in long.items()
        if name not in defined and (look.degrees or not is_brief(form.whole, _IN_A_ROW))
    ]
    rows: list[list[Line]] = [
        [
            integer(t.shape.length),
            f"{t.shape.left}, {t.shape.right}",
            chain(angle(t.theta.whole), _SIGNS[t.sign][0], angle(t.bound)),
            "yes" if t.reached else "no",
        ]
        for t in standing.trials
    ]
    rule: list[Span] = ["A word of ", Name("s"), " factors reaches the target if ", theta]
    rule += [", the angle from its leftmost axis to the image of its rightmost, is at most ", bound]
    header: list[Line] = [Name("s"), "ends", [theta, " against ", bound], "reaches"]
    lead = Paragraph([*rule, " (for two factors, equal to it)."])
    return [lead, Table(header, rows, together=3), *shown.where(formulas)]


def _comparison(c: Inequality, digits: int) -> list[Span]:
    left, right = (brief(tidy(x), digits, _IN_A_ROW) for x in (c.left, c.right))
    relation = written(f"{c.left_name} {_SIGNS[c.sign]} {c.right_name}")
    if c.sign == 0:
        return [relation, ", as both are ", left]
    return [relation, ", that is, ", chain(left, _SIGNS[c.sign], right)]


def _route(rho: Real, orders: Orders, digits: int) -> Iterator[Block]:
    lead: list[Span] = [
        "By the paper's route, with ",
        chain(Name("rho"), "=", value(rho, digits)),
        ": ",
    ]
    for name, order in zip(_ORDER_NAMES, orders, strict=True):
        line = [*lead, chain(written(name), "=", integer(order.count))]
        if order.k is not None:
            line += [", with ", chain(Name("k_tilde"), "=", integer(order.k))]
        yield Paragraph([*line, ", because"])
        yield Items([_comparison(c, digits) for c in order.comparisons])
        lead = ["With the axes swapped, "]


def document(standing: Standing, rho: Real, orders: Orders, digits: int, look: Look) -> Document:
    question, count, few = standing.question, standing.count, min(digits, 6)
    headline = [*subject(question, look), " takes ", *counted(count, "factor")]
    headline += [", and stands exactly on a boundary." if standing.on_boundary and count else "."]
    forms = (standing.margin, standing.fewer, *(trial.theta for trial in standing.trials))
    shown = AbbreviatedForms(filter(None, forms), look.long)
    blocks = [Paragraph(headline), *_distances(standing, digits, look, shown)]
    blocks += _trials(standing, few, look, shown) if count else []
    blocks += _route(rho, orders, few)
    if not count:
        blocks += [
            Paragraph("The paper gives the identity one factor; the empty product has none.")
        ]
    if standing.tolerated is not None:
        literally = "The above takes the input literally. Within that tolerance it takes "
        blocks += measurement_notes(question, None, few)
        blocks += [Paragraph([literally, *counted(standing.tolerated, "factor"), "."])]
    return [*blocks, Paragraph(axes_sentence(question.problem.axes, digits))]
