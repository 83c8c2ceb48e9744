"""This module checks what a stored result says of measured input, by measuring it again."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal

from symeuler._input.values.measured import uncertainty_for_places
from symeuler._input.values.sources import Source, read_target
from symeuler._rotations.geometry.read_target import ReadTarget
from symeuler._rotations.geometry.target import States, Target
from symeuler._trusted.exact import all_zero, decimal
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.parser import parse
from symeuler._verify.record import Record

_DISTANCE_DIGITS = 3  # a result gives `distance_decimal` to so many


def _decimals_in_the_target(record: Record) -> list[tree.Number]:
    nodes = tree.descendants(parse(record.fields.get("target", str)))
    return [node for node in nodes if isinstance(node, tree.Number) and node.decimal]


def may_be_rounded(record: Record) -> bool:
    """Say whether the input can have held floats, which become decimals and get a tolerance."""
    if record.tolerance is None:
        return False
    return isinstance(record.goal, States) or bool(_decimals_in_the_target(record))


def _is_the_target(read: ReadTarget, record: Record) -> bool:
    goal = record.goal
    assert isinstance(goal, Target)
    if read.text == record.fields.get("target", str):
        return True
    if not record.su2:
        return (read.target.inverse() * goal).is_identity()
    ratio = read.target.with_principal_phase().inverse() * goal
    return ratio.signed and ratio.is_identity(signed=True) and all_zero(ratio.phase)


def _measured_again(given: str, record: Record) -> ReadTarget | None:
    """Return a reading of the measured matrix that gives the record's target, if there is one.

    Typed decimals show their own precision. Floats do not, but their replacement does.
    """
    places = max((-number.exponent for number in _decimals_in_the_target(record)), default=0)
    as_typed = Source(given)
    as_floats = Source(given, uncertainty_for_places(places))
    for source in (as_typed, as_floats):
        read = read_target(source, record.axes)
        if _is_the_target(read, record):
            return read
    return None


def measurement_problems(record: Record) -> Iterator[str]:
    """Check the field "measured", and yield what is wrong."""
    if not record.fields.has("measured"):
        return
    fields = record.fields.inner(record.fields.get("measured", dict), 'the field "measured"')
    given = fields.get("given", str)
    stated = Decimal(fields.decimal("distance"))
    read = _measured_again(given, record)
    if read is None:
        yield "the target is not the rotation nearest to the measured matrix"
    elif read.given is None:
        yield "what is given as measured is exactly a rotation"
    else:
        distance = decimal(read.distance, _DISTANCE_DIGITS)
        if Decimal(distance) != stated:
            yield f"distance_decimal is wrong: the value is {distance}"
    if record.tolerance is None:
        yield "the input is measured, but no tolerance is stated"
