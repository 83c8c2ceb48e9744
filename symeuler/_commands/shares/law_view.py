"""This module gives the shares for axes with parameters, as JSON and as a document."""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._algebra.forms import to_text
from symeuler._algebra.forms.printing import written_out
from symeuler._commands.common.views import Json, Look, axes_json
from symeuler._commands.formulas.family_view import assumption_blocks
from symeuler._commands.formulas.formulas_view import axis_vectors
from symeuler._commands.shares.shares_view import MOST_FORMULAS, closed_forms
from symeuler._document.blocks import Block, Document, Formulas, Paragraph, Span
from symeuler._document.layout import chain, exact, in_order, integer, with_order, written
from symeuler._document.plain_text import math_text
from symeuler._rotations.families.family import unused_name
from symeuler._rotations.families.share_law import CAPPED_SPAN, ShareLaw, mean_series
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.pair.distribution import Arguments, Distribution, share_beyond
from symeuler._trusted.exact import PI, Real, cos, sin, symbol, symbols
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Name, Node

_NOT_PROVED = "argued and checked numerically, not proved"


def fields(
    law: ShareLaw, axes: AxisPair, parameters: Sequence[str], assumptions: Sequence[Node]
) -> Json:
    """Return all the fields. Those of each count are there only if the order is settled."""
    found: Json = {
        "axes": axes_json(axes),
        "parameters": list(parameters),
        "assumptions": [math_text(relation) for relation in assumptions],
        "delta": to_text(law.delta),
        "count": law.count,
        "survival": _survival_text(law),
        "mean_series": math_text(in_order(map(exact, mean_series(law.small)))),
        "mean_series_status": _NOT_PROVED,
        "order": None,
    }
    if law.settled is not None:
        shares = law.settled.shares
        found["order"] = law.settled.order
        found["abridged"] = law.settled.is_abridged
        found["shares"] = [{"count": n, "share": to_text(share)} for n, share in shares.items()]
        found["mean"] = to_text(law.settled.mean)
    return found


def _survival_text(law: ShareLaw) -> str:
    """Return the law whole, with no `Subs`, so that values can be put straight into it."""
    capped = Call("Min", (exact(law.span), Name("pi")))
    [whole], _ = written_out([law.survival])
    return math_text(tree.with_names(whole, {CAPPED_SPAN: capped}))


def document(law: ShareLaw, axes: AxisPair, assumptions: Sequence[Node], look: Look) -> Document:
    """Return the law by its ranges, each share if the order is settled, and the small angles."""
    blocks = [*assumption_blocks(assumptions), *_by_ranges(law)]
    if law.settled is not None:
        blocks += _settled(law.settled, look)
    closing = ["The axes are ", *axis_vectors(axes), ". Counts below 3 have no volume."]
    return [*blocks, *_for_small_angles(law), Paragraph(closing)]


def _with_legendre(r: Real, delta: Real, side: int) -> Node:
    """Return S(r) on one side of π − δ, with χ₂ in place of its two dilogarithms."""
    calls: dict[str, Node] = {}

    def chi(x: Real) -> Real:
        name = f"chi{len(calls)}?"
        calls[name] = Call("chi2", (exact(x),))
        return symbol(name)

    arguments = Arguments.on_side(r, delta, side)
    return tree.with_names(exact(share_beyond(cos(r), arguments, chi, weight=2)), calls)


def _by_ranges(law: ShareLaw) -> list[Block]:
    """Return the share that needs more than s factors, in each range of r = (s − 1)δ."""
    count = Name(law.count)
    delta = law.small
    r = symbol(unused_name("r", symbols(delta, law.delta)))
    share = Call("S", (exact(r),))
    lead: list[Span] = ["The share of all rotations that needs more than "]
    lead += [chain(count, ">=", integer(3)), " factors is ", share, ", where "]
    lead += [chain(exact(r), "=", exact((symbol(law.count) - 1) * delta)), "."]
    if not law.delta.is_symbol:
        lead += _about_delta(law)
    up_to = chain(exact(r), "<=", exact(PI - delta))
    beyond = chain(exact(PI - delta), "<", exact(r), "<", Name("pi"))
    legendre = written("chi2(x) = (polylog(2, x) - polylog(2, -x))/2")
    return [
        Paragraph([*lead, " For ", up_to, ","]),
        Formulas([chain(share, "=", _with_legendre(r, delta, 1))]),
        Paragraph(["and for ", beyond, ","]),
        Formulas([chain(share, "=", _with_legendre(r, delta, -1))]),
        Paragraph(["From ", Name("pi"), " on it is 0. Legendre's function is ", legendre, "."]),
    ]


def _about_delta(law: ShareLaw) -> list[Span]:
    """Return the sentence that says what stands for the acute angle between the axes."""
    if law.small.name in symbols(law.delta):
        supplement = exact(PI - law.small)
        return [" For obtuse axes, put ", supplement, " in place of ", exact(law.small), "."]
    return [
        " The acute angle between the axes is ",
        chain(exact(law.small), "=", exact(law.delta)),
        ".",
    ]


def _settled(found: Distribution, look: Look) -> list[Block]:
    lead: list[Span] = ["Here a rotation takes at most ", integer(found.order), " factors."]
    mean = " The mean count is 3 plus the shares that need more than 3, 4 and so on."
    if len(found.shares) > MOST_FORMULAS and not look.long:
        return [Paragraph([*lead, mean])]
    return [Paragraph([*lead, mean, " The share of each count is"]), *closed_forms(found, look)]


def _for_small_angles(law: ShareLaw) -> list[Block]:
    """Return the law and the mean as δ tends to 0."""
    small = exact(law.small)
    x = symbol(unused_name("x", symbols(law.small, law.delta)))
    lead: list[Span] = ["As ", small, " tends to 0, the share that needs at most "]
    lead += [exact(x / law.small), " factors tends to ", exact(sin(x / 2) ** 2), ", for "]
    lead += [chain(integer(0), "<=", exact(x), "<=", Name("pi")), ". The mean count is"]
    series = with_order(map(exact, mean_series(law.small)), exact(law.small**2))
    return [
        Paragraph(lead),
        Formulas([chain(Name("mean"), "=", series)]),
        Paragraph(f"This expansion is {_NOT_PROVED}."),
    ]
