"""This module gives a result of `classify` as JSON and as a document."""

from __future__ import annotations

from typing import NamedTuple

from symeuler._algebra.forms import tidy, to_text
from symeuler._commands.common.form_views import AbbreviatedForms
from symeuler._commands.common.target_views import measurement_notes, question_fields, subject
from symeuler._commands.common.views import Json, Look, axes_sentence, in_degrees, number_fields
from symeuler._document.blocks import Block, Document, Formulas, Items, Line, Paragraph, Span, Table
from symeuler._document.layout import brief, chain, integer, is_brief, value, with_digits, written
from symeuler._document.prose import counted
from symeuler._rotations.margins import Margins, ReachTest
from symeuler._rotations.pair.named_steps import Form
from symeuler._rotations.pair.question import Question
from symeuler._rotations.paper.order import Inequality, Order
from symeuler._trusted.exact import Real, decimal
from symeuler._trusted.syntax.tree import Name, Node, Relation

_RELATIONS = {-1: "<", 0: "=", 1: ">"}  # by the sign of left − right, as they are shown
_OPERATORS = {-1: "<", 0: "==", 1: ">"}  # the same, as the language spells them
_IN_A_ROW = 12  # tokens of a form that stands beside others
_ROW_DIGITS = 6  # the most that a decimal has there
_ASKED_FIELDS = ("target", "measured", "tolerance", "axes", "shape")  # those that apply here


class PaperCounts(NamedTuple):
    """The paper's route gives one count for X, and one for T̃XT̃ᵀ, which has the axes swapped."""

    rho: Real
    direct: Order
    swapped: Order


# JSON


def paper_fields(paper: PaperCounts) -> Json:
    return {
        "O": paper.direct.count,
        "O_tilde": paper.swapped.count,
        "k": paper.direct.k,
        "k_tilde": paper.swapped.k,
    }


def _inequality_fields(name: str, inequality: Inequality, digits: int) -> Json:
    """Return one of the comparisons that the paper's count of this name rests on."""
    return {
        "of": name,
        "left": inequality.left_name,
        "right": inequality.right_name,
        "sign": inequality.sign,
        "left_decimal": decimal(inequality.left, digits),
        "right_decimal": decimal(inequality.right, digits),
    }


def _test_fields(test: ReachTest, digits: int) -> Json:
    """Return the test of one shape."""
    return {
        "length": test.shape.length,
        "leftmost": test.shape.left,
        "rightmost": test.shape.right,
        "theta_decimal": decimal(test.theta.whole, digits),
        "sign": test.sign,
        "reaches": test.reached,
    }


def asked_fields(question: Question, digits: int) -> Json:
    asked = question_fields(question, digits)
    return {name: asked[name] for name in _ASKED_FIELDS if name in asked}


def fields(margins: Margins, paper: PaperCounts, digits: int) -> Json:
    """Return all the fields of a classification."""
    found = asked_fields(margins.question, digits)
    found["count"] = margins.count
    found["on_boundary"] = margins.on_boundary
    found["order"] = margins.order
    if margins.tolerated is not None:
        found["count_within_tolerance"] = margins.tolerated
    found["rho"] = to_text(paper.rho)
    found["paper"] = paper_fields(paper)
    found |= number_fields("margin", margins.margin.whole, digits)
    if margins.fewer is None:
        found |= {"fewer": None, "fewer_decimal": None}
    else:
        found |= number_fields("fewer", margins.fewer.whole, digits)
    found["inequalities"] = []
    for name, order in (("O", paper.direct), ("O_tilde", paper.swapped)):
        for inequality in order.comparisons:
            found["inequalities"].append(_inequality_fields(name, inequality, digits))
    found["shapes"] = [_test_fields(test, digits) for test in margins.tests]
    return found


# The document


def with_its_size(form: Form, shown: AbbreviatedForms, digits: int, look: Look) -> list[Node | str]:
    """Return the parts of a `chain`: the form of an angle, and its decimal or its degrees."""
    if look.degrees:
        return [shown[form], "~", in_degrees(form.whole, digits)]
    return with_digits(shown[form], form.whole, digits)


def _distances(margins: Margins, digits: int, look: Look, shown: AbbreviatedForms) -> list[Block]:
    """Return the order of generation, the margin, and the distance to a lower count."""
    order = integer(margins.order)
    margin = with_its_size(margins.margin, shown, digits, look)
    if not look.typeset:
        lines: list[Line] = [
            ["Order of generation: ", order],
            ["Margin to the boundary: ", chain(*margin)],
        ]
        if margins.fewer is not None:
            fewer = with_its_size(margins.fewer, shown, digits, look)
            lines.append(["Distance to a lower count: ", chain(*fewer)])
        return [Items(lines)]

    lead: list[Span] = ["The order of generation is ", order]
    lead += [". The margin ", Name("m"), " to the boundary"]
    equations = [chain(Name("m"), "=", *margin)]
    if margins.fewer is None:
        lead.append(" is")
    else:
        lead += [" and the distance ", Name("d"), " to a lower count are"]
        equations.append(chain(Name("d"), "=", *with_its_size(margins.fewer, shown, digits, look)))
    return [Paragraph(lead), Formulas(equations)]


def _test_row(test: ReachTest, digits: int, look: Look) -> list[Line]:
    """Return the row of the table for one shape."""

    def angle(x: Real) -> Node:
        if look.degrees:
            return in_degrees(x, digits)
        return brief(x, digits, _IN_A_ROW)

    ends = f"{test.shape.left}, {test.shape.right}"
    comparison = chain(angle(test.theta.whole), _RELATIONS[test.sign], angle(test.bound))
    verdict = "no"
    if test.reached:
        verdict = "yes"
    return [integer(test.shape.length), ends, comparison, verdict]


def _theta_formulas(margins: Margins, look: Look, shown: AbbreviatedForms) -> list[Node]:
    """Return the form of each θ that the table has only as a decimal, unless it is defined."""
    defined = [line.operands[0] for line in shown.definitions if isinstance(line, Relation)]
    thetas = {}
    for test in margins.tests:
        thetas[f"theta{test.shape.left}{test.shape.right}"] = test.theta
    formulas = []
    for name, theta in thetas.items():
        is_a_decimal = look.degrees or not is_brief(theta.whole, _IN_A_ROW)
        if is_a_decimal and Name(name) not in defined:
            formulas.append(chain(Name(name), "=", shown[theta]))
    return formulas


def _tests(margins: Margins, digits: int, look: Look, shown: AbbreviatedForms) -> list[Block]:
    """Return the rule for reaching a target, and a table of its outcome for each shape."""
    theta = Name("theta")
    bound = written("(s - 1)*delta")
    rule: list[Span] = ["A word of ", Name("s"), " factors reaches the target if ", theta]
    rule += [", the angle from its leftmost axis to the image of its rightmost, is at most ", bound]
    rule += [" (for two factors, equal to it)."]
    header: list[Line] = [Name("s"), "ends", [theta, " against ", bound], "reaches"]
    rows = [_test_row(test, digits, look) for test in margins.tests]
    formulas = _theta_formulas(margins, look, shown)
    return [Paragraph(rule), Table(header, rows, together=3), *shown.where(formulas)]


def _comparison(inequality: Inequality, digits: int) -> list[Span]:
    """Return one of the paper's comparisons, in its own names and then in numbers."""
    operator = _OPERATORS[inequality.sign]
    relation = written(f"{inequality.left_name} {operator} {inequality.right_name}")
    left = brief(tidy(inequality.left), digits, _IN_A_ROW)
    if inequality.sign == 0:
        return [relation, ", as both are ", left]
    right = brief(tidy(inequality.right), digits, _IN_A_ROW)
    return [relation, ", that is, ", chain(left, operator, right)]


def _paper_count(lead: list[Span], name: str, order: Order, digits: int) -> list[Block]:
    """Return one of the paper's two counts, with the comparisons that it rests on."""
    line = [*lead, chain(written(name), "=", integer(order.count))]
    if order.k is not None:
        line += [", with ", chain(Name("k_tilde"), "=", integer(order.k))]
    line.append(", because")
    reasons: list[Line] = [_comparison(inequality, digits) for inequality in order.comparisons]
    return [Paragraph(line), Items(reasons)]


def _paper_route(paper: PaperCounts, digits: int) -> list[Block]:
    rho = chain(Name("rho"), "=", value(paper.rho, digits))
    blocks = _paper_count(["By the paper's route, with ", rho, ": "], "O(X)", paper.direct, digits)
    swapped = "O(T_tilde*X*transpose(T_tilde))"
    return blocks + _paper_count(["With the axes swapped, "], swapped, paper.swapped, digits)


def document(margins: Margins, paper: PaperCounts, digits: int, look: Look) -> Document:
    """Return the count, its margins, and the reasons for it by both routes."""
    question = margins.question
    few_digits = min(digits, _ROW_DIGITS)
    headline = [*subject(question, look), " takes ", *counted(margins.count, "factor")]
    if margins.on_boundary and margins.count > 0:
        headline.append(", and stands exactly on a boundary")
    headline.append(".")

    forms = [margins.margin]
    if margins.fewer is not None:
        forms.append(margins.fewer)
    forms += [test.theta for test in margins.tests]
    shown = AbbreviatedForms(forms, look.long)

    blocks = [Paragraph(headline), *_distances(margins, digits, look, shown)]
    if margins.count > 0:
        blocks += _tests(margins, few_digits, look, shown)
    blocks += _paper_route(paper, few_digits)
    if margins.count == 0:
        note = "The paper gives the identity one factor; the empty product has none."
        blocks.append(Paragraph(note))
    if margins.tolerated is not None:
        literally = "The above takes the input literally. Within that tolerance it takes "
        blocks += measurement_notes(question, None, few_digits)
        blocks.append(Paragraph([literally, *counted(margins.tolerated, "factor"), "."]))
    blocks.append(Paragraph(axes_sentence(question.problem.axes, digits)))
    return blocks
