"""What a stored result says of measured input, checked by measuring it again."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal

from symeuler._input.values.measured import uncertainty_for_places
from symeuler._input.values.sources import Source, read_target
from symeuler._rotations.geometry.read_target import ReadTarget
from symeuler._rotations.geometry.target import Target
from symeuler._trusted.exact import all_zero, decimal
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.parser import parse
from symeuler._verify.record import Record


def _decimals(text: str) -> list[tree.Number]:
    nodes = tree.descendants(parse(text))
    return [node for node in nodes if isinstance(node, tree.Number) and node.decimal]


def may_be_rounded(record: Record) -> bool:
    """Whether the input can have held floats, which are written as decimals and get a tolerance."""
    return record.tolerance is not None and (
        not isinstance(record.goal, Target) or bool(_decimals(record.fields.get("target", str)))
    )


def _is_the_target(read: ReadTarget, record: Record) -> bool:
    goal = record.goal
    assert isinstance(goal, Target)
    if read.text == record.fields.get("target", str):
        return True
    if not record.su2:
        return (read.target.inverse() * goal).is_identity()
    ratio = read.target.with_principal_phase().inverse() * goal
    return ratio.signed and ratio.is_identity(signed=True) and all_zero(ratio.phase)


def measurement_problems(record: Record) -> Iterator[str]:
    if not record.fields.has("measured"):
        return
    fields = record.fields.inner(record.fields.get("measured", dict), 'the field "measured"')
    given, stated = fields.get("given", str), Decimal(fields.decimal("distance"))
    # Typed decimals show their own precision. Floats do not, but their replacement does.
    places = max((-n.exponent for n in _decimals(record.fields.get("target", str))), default=0)
    sources = Source(given), Source(given, uncertainty_for_places(places))
    readings = (read_target(source, record.axes) for source in sources)
    read = next((read for read in readings if _is_the_target(read, record)), None)
    if read is None:
        yield "the target is not the rotation nearest to the measured matrix"
    elif read.given is None:
        yield "what is given as measured is exactly a rotation"
    elif stated != Decimal(distance := decimal(read.distance, 3)):
        yield f"distance_decimal is wrong: the value is {distance}"
    if record.tolerance is None:
        yield "the input is measured, but no tolerance is stated"
