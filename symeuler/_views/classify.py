"""A `classify` result as JSON and as a document."""

from __future__ import annotations

from symeuler._document import (
    Block,
    Document,
    Items,
    Line,
    Math,
    Paragraph,
    Span,
    Table,
    counted,
    digits_of,
    exact,
    integer,
    is_short,
    value,
)
from symeuler._document.statements import written
from symeuler._exact import Real, decimal
from symeuler._forms import tidy, to_text
from symeuler._paper.order import Comparison, Order
from symeuler._solver.standing import Standing
from symeuler._views.common import (
    Json,
    Look,
    axes_sentence,
    in_degrees,
    measurement_notes,
    number_fields,
    question_fields,
    subject,
)

Orders = tuple[Order, Order]
_SIGNS = {-1: "<", 0: "==", 1: ">"}
_ORDER_NAMES = (
    Math("O(X)", r"\mathcal O(X)"),
    Math("O(T~ X T~^T)", r"\mathcal O(\tilde T X \tilde T^{\mathsf T})"),
)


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
        "margin", standing.margin, digits
    )
    fields |= (
        {"fewer": None, "fewer_decimal": None}
        if standing.fewer is None
        else number_fields("fewer", standing.fewer, digits)
    )
    fields["inequalities"] = [
        {"of": name, "left": c.left_name, "right": c.right_name, "sign": c.sign}
        | {"left_decimal": decimal(c.left, digits), "right_decimal": decimal(c.right, digits)}
        for name, order in zip(("O", "O_tilde"), orders, strict=True)
        for c in order.comparisons
    ]
    fields["shapes"] = [
        {"length": t.shape.length, "leftmost": t.shape.left, "rightmost": t.shape.right}
        | {"theta_decimal": decimal(t.theta, digits), "sign": t.sign, "reaches": t.reached}
        for t in standing.trials
    ]
    return fields


def document(
    standing: Standing, rho: Real, orders: Orders, all_digits: int, look: Look
) -> Document:
    digits, long, degrees = min(all_digits, 6), look.long, look.degrees

    def angle(x: Real, shown: int) -> Math:
        if degrees:
            return in_degrees(x, shown)
        return (
            exact(x) + Math(" ~ ", r" \approx ") + digits_of(x, shown)
            if long and not is_short(x)
            else value(x, shown)
        )

    headline: list[Span] = [
        *subject(standing.question),
        " takes ",
        *counted(standing.count, "factor"),
    ]
    headline += [
        ", and stands exactly on a boundary." if standing.on_boundary and standing.count else "."
    ]
    facts: list[Line] = [["Margin to the boundary: ", angle(standing.margin, all_digits)]]
    if standing.fewer is not None:
        facts += [["Distance to a lower count: ", angle(standing.fewer, all_digits)]]
    facts += [["Order of generation: ", integer(standing.question.problem.axes.order)]]
    blocks: list[Block] = [Paragraph(headline), Items(facts)]
    if standing.trials:
        theta, bound = Math("theta", r"\theta"), Math("(s-1)*delta", r"(s-1)\delta")
        rows: list[list[Line]] = [
            [
                integer(t.shape.length),
                f"{t.shape.left}, {t.shape.right}",
                angle(t.theta, digits) if degrees else _brief(t.theta, digits),
                Math(*[_SIGNS[t.sign][0]] * 2),
                angle(t.bound, digits) if degrees else _brief(t.bound, digits),
                "yes" if t.reached else "no",
            ]
            for t in standing.trials
        ]
        blocks += [
            Paragraph(
                [
                    "A word of ",
                    Math("s", "s"),
                    " factors reaches the target if ",
                    theta,
                    ", the angle from its leftmost axis to the image of its rightmost, is at most ",
                    bound,
                    " (for two factors, equal to it).",
                ]
            ),
            Table([Math("s", "s"), "ends", theta, "", bound, "reaches"], rows),
        ]
    blocks += [
        Paragraph(
            [
                "By the paper's route, with ",
                Math("rho = ", r"\rho = ") + value(rho, digits),
                ":",
            ]
        )
    ]
    for name, order in zip(_ORDER_NAMES, orders, strict=True):
        index: list[Span] = (
            [] if order.k is None else [", with ", Math("k~ = ", r"\tilde k = ") + integer(order.k)]
        )
        blocks += [Paragraph([name + " = " + integer(order.count), *index, ", because"])]
        blocks += [Items([_comparison(c, digits) for c in order.comparisons])]
    if not standing.count:
        blocks += [
            Paragraph("The paper gives the identity one factor; the empty product has none.")
        ]
    if standing.tolerated is not None:
        blocks += measurement_notes(standing.question, None, digits)
        blocks += [
            Paragraph(
                [
                    "The above takes the input literally. Within that tolerance it takes ",
                    *counted(standing.tolerated, "factor"),
                    ".",
                ]
            )
        ]
    return [*blocks, Paragraph(axes_sentence(standing.question.problem.axes, all_digits))]


def _brief(x: Real, digits: int) -> Math:
    return exact(x) if is_short(x, 24) else digits_of(x, digits)


def _comparison(c: Comparison, digits: int) -> list[Span]:
    left, right = (_brief(tidy(x), digits) for x in (c.left, c.right))
    relation = written(f"{c.left_name} {_SIGNS[c.sign]} {c.right_name}")
    return (
        [relation, ": both are ", left]
        if c.sign == 0
        else [relation, ": ", left, " against ", right]
    )
