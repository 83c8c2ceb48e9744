"""A stored schedule of `control`, restated as the word that it is."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from symeuler._algebra.forms import shrunk, to_text
from symeuler._algebra.forms.shrinking import distributed
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.many_axes import axes_of
from symeuler._rotations.geometry.vectors import added, scaled
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import Real, all_zero, decimal, is_zero, sign, substitute, symbol
from symeuler._trusted.exact.functions import replaced
from symeuler._verify.checks import wrong_decimal
from symeuler._verify.record import Fields, Record


def _times(duration: Real, speed: Real) -> Real:
    """The product, in which the speed cancels and each inverse function stays as it was spelled."""
    arcs: dict[str, Real] = {}

    def named(x: Real) -> Real | None:
        if not x.is_arc:
            return None
        arcs[name := f"arc{len(arcs)}"] = x
        return symbol(name)

    return distributed(substitute([shrunk(replaced([duration], named)[0] * speed)], arcs)[0])


class StoredSchedule:
    def __init__(self, data: Mapping[str, Any]) -> None:
        self._fields = fields = Fields(data, "the result")
        self._values = self._numbers("values")
        if not 2 <= len(self._values) <= limits.AXES:
            raise InputError(f'the field "values" must hold from 2 to {limits.AXES} numbers')
        drift, control = (fields.triple(name).vector() for name in ("drift", "control"))
        self._axes: AxisSet = axes_of([added(drift, scaled(control, u)) for u in self._values])
        self._steps: list[Fields] = []
        factors = self._factors(fields, "schedule")
        count = sum(2 * item["repeat"] if "repeat" in item else 1 for item in factors)
        self._switches = max(0, count - 1)
        word = {"kind": "factor", "factors": factors, "count": count, "on_boundary": None}
        self.record = Record({**data, **word}, states_its_boundary=False)

    def _numbers(self, name: str) -> list[Real]:
        texts = self._fields.get(name, list)[: limits.AXES + 1]
        return [self._fields.inner({name: text}, "the result").number(name) for text in texts]

    def _factors(self, owner: Fields, name: str) -> list[dict[str, Any]]:
        items, found = owner.get(name, list), list[dict[str, Any]]()
        if len(items) > limits.TURNS:
            raise InputError(f"a schedule may list at most {limits.TURNS:,} steps")
        for step in (owner.inner(item, "a step") for item in reversed(items)):
            if step.has("repeat") and name == "schedule":
                found.append(
                    {"repeat": step.get("repeat", int), "factors": self._factors(step, "factors")}
                )
                continue
            axis = next(
                (k for k, u in enumerate(self._values) if is_zero(u - step.number("u"))), None
            )
            if axis is None:
                raise InputError('the field "u" of a step is none of the values')
            angle = _times(step.number("duration"), self._axes.speeds[axis])
            turn = {"axis": axis + 1, "angle": to_text(angle), "angle_decimal": decimal(angle, 6)}
            turn |= {"time": step.get("duration", str), "time_decimal": step.decimal("duration")}
            found.append(turn | {"angle_degrees": step.optional("angle_degrees", str)})
            self._steps.append(step)
        return found

    def problems(self) -> Iterator[str]:
        """With what the word does not say."""
        fields, own, stated = self._fields, self._axes.vectors, self.record.axes.vectors
        pairs = zip(sum(own, ()), sum(stated, ()), strict=False)
        if len(own) != len(stated) or not all_zero(*(a - b for a, b in pairs)):
            yield "the axes are not the drift plus each value times the control"
        for step in self._steps:
            yield from wrong_decimal(step, "u", step.number("u"), " of a step")
        if fields.get("switches", int) != self._switches:
            yield f"the schedule has {self._switches} switches"
        if fields.has("max_switches") and fields.get("max_switches", int) + 1 != self.record.most:
            yield "max_switches is not one less than max_factors"
        if len(own) == 2:
            pair, tolerance = self._axes.pair, self.record.tolerance
            least = pair.order if tolerance is None else pair.order_within(tolerance)
            if not least <= fields.get("order", int) <= pair.order:
                yield f"the order is {pair.order}"
        ranges = [self._numbers("range")] if fields.has("range") else []
        ranges += [[-fields.number("bound"), fields.number("bound")]] if fields.has("bound") else []
        for ends in ranges:
            if len(ends) != 2 or any(
                sign(u - ends[0]) < 0 or sign(ends[1] - u) < 0 for u in self._values
            ):
                yield "a value is outside the bound"
