"""This module restates a stored schedule of `control` as the word that it is.

Each value of the control gives an axis, and each step is a turn about one. A schedule lists its
steps in the order of time, and a word lists its factors the other way round.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from symeuler._algebra.forms import shrunk, to_text
from symeuler._algebra.forms.sums import distributed
from symeuler._rotations.geometry.many_axes import axes_of
from symeuler._rotations.geometry.vectors import added, scaled
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import Real, all_zero, decimal, is_zero, sign, substitute, symbol
from symeuler._trusted.exact.functions import replaced
from symeuler._verify.checks import wrong_decimal
from symeuler._verify.json_fields import Fields
from symeuler._verify.record import Record

_ANGLE_DIGITS = 6  # a factor must have a decimal, but this one is our own, so any length will do


def _angle_of(duration: Real, speed: Real) -> Real:
    """Return duration·speed, in which the speed cancels and each arc stays as it was spelled."""
    arcs: dict[str, Real] = {}

    def symbol_for_an_arc(node: Real) -> Real | None:
        if not node.is_arc:
            return None
        name = f"arc{len(arcs)}"
        arcs[name] = node
        return symbol(name)

    [in_symbols] = replaced([duration], symbol_for_an_arc)
    [angle] = substitute([shrunk(in_symbols * speed)], arcs)
    return distributed(angle)


class StoredSchedule:
    """A stored schedule has its word as a `record`, and checks the rest of its fields itself."""

    def __init__(self, data: Mapping[str, Any]) -> None:
        self._fields = Fields(data, "the result")
        self._values = self._numbers("values")
        if not 2 <= len(self._values) <= limits.AXES:
            raise InputError(f'the field "values" must hold from 2 to {limits.AXES} numbers')
        drift = self._fields.triple("drift").vector()
        control = self._fields.triple("control").vector()
        self._axes = axes_of([added(drift, scaled(control, u)) for u in self._values])
        self._steps: list[Fields] = []
        factors = []
        count = 0
        for item in self._items_backwards(self._fields, "schedule"):
            if item.has("repeat"):
                repeat = item.get("repeat", int)
                pair = [self._factor(step) for step in self._items_backwards(item, "factors")]
                factors.append({"repeat": repeat, "factors": pair})
                count += 2 * repeat
            else:
                factors.append(self._factor(item))
                count += 1
        self._switches = max(0, count - 1)
        word = {"kind": "factor", "factors": factors, "count": count, "on_boundary": None}
        self.record = Record({**data, **word}, states_its_boundary=False)

    def _numbers(self, name: str) -> list[Real]:
        """Return a list of numbers. One that is too long is read only far enough to show that."""
        texts = self._fields.get(name, list)[: limits.AXES + 1]
        return [self._fields.number_in(name, text) for text in texts]

    def _items_backwards(self, owner: Fields, name: str) -> Iterator[Fields]:
        items = owner.get(name, list)
        if len(items) > limits.TURNS:
            raise InputError(f"a schedule may list at most {limits.TURNS:,} steps")
        for item in reversed(items):
            yield owner.inner(item, "a step")

    def _axis_of(self, step: Fields) -> int:
        for axis, u in enumerate(self._values, 1):
            if is_zero(u - step.number("u")):
                return axis
        raise InputError('the field "u" of a step is none of the values')

    def _factor(self, step: Fields) -> dict[str, Any]:
        """Return the JSON of the factor that a step is, and keep the step for `problems`."""
        self._steps.append(step)
        axis = self._axis_of(step)
        angle = _angle_of(step.number("duration"), self._axes.speeds[axis - 1])
        return {
            "axis": axis,
            "angle": to_text(angle),
            "angle_decimal": decimal(angle, _ANGLE_DIGITS),
            "time": step.get("duration", str),
            "time_decimal": step.decimal("duration"),
            "angle_degrees": step.optional("angle_degrees", str),
        }

    def problems(self) -> Iterator[str]:
        """Yield what is wrong with the fields that a schedule has and a word has not."""
        fields = self._fields
        if not self._states_its_own_axes():
            yield "the axes are not the drift plus each value times the control"
        for step in self._steps:
            yield from wrong_decimal(step, "u", step.number("u"), " of a step")
        if fields.get("switches", int) != self._switches:
            yield f"the schedule has {self._switches} switches"
        max_switches = fields.optional("max_switches", int)
        if max_switches is not None and max_switches + 1 != self.record.max_factors:
            yield "max_switches is not one less than max_factors"
        fields.optional("quicker_ends", dict)  # like the choice of values, this is not checked
        if len(self._values) == 2 and not self._states_its_order():
            yield f"the order is {self._axes.pair.order}"
        ranges = []
        if fields.has("range"):
            ranges.append(self._numbers("range"))
        if fields.has("bound"):
            ranges.append([-fields.number("bound"), fields.number("bound")])
        for ends in ranges:
            if len(ends) != 2 or not self._has_its_values_between(*ends):
                yield "a value is outside the bound"

    def _states_its_own_axes(self) -> bool:
        own = self._axes.vectors
        stated = self.record.axes.vectors
        if len(own) != len(stated):
            return False
        differences: list[Real] = []
        for a, b in zip(own, stated, strict=True):
            differences += [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
        return all_zero(*differences)

    def _states_its_order(self) -> bool:
        """Say whether the order of generation is right, exactly or within the tolerance."""
        pair = self._axes.pair
        least = pair.order
        if self.record.tolerance is not None:
            least = pair.order_within(self.record.tolerance)
        return least <= self._fields.get("order", int) <= pair.order

    def _has_its_values_between(self, low: Real, high: Real) -> bool:
        return all(sign(u - low) >= 0 and sign(high - u) >= 0 for u in self._values)
