"""The axes, in each of the ways that they can be given."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass

from symeuler._errors import InputError, excerpt
from symeuler._exact import PI, Real, sign, sin, symbols
from symeuler._forms import shrunk
from symeuler._geometry.axes import AxisPair
from symeuler._geometry.vectors import cross, dot
from symeuler._reading.generators import angular_velocity
from symeuler._reading.inputs import Source
from symeuler._reading.numbers import NumberReader


@dataclass(frozen=True)
class AxesSource:
    """`form` is "vectors" or "generators", with two sources, or "angle" or "rho", with one."""

    form: str
    sources: tuple[Source, ...]
    speeds: Source | None

    @staticmethod
    def of(form: str, values: Iterable[object], speeds: object) -> AxesSource:
        return AxesSource(
            form, tuple(map(Source.of, values)), None if speeds is None else Source.of(speeds)
        )

    def mentions(self, name: str) -> bool:
        return any(node.name == name for source in self.sources for node in source.names())

    def read(self, reader: NumberReader) -> AxisPair:
        pair = self._directions(reader)
        if self.speeds is None:
            return pair
        first, second = self.speeds.numbers(2, "speeds")
        if sign(first) <= 0 or sign(second) <= 0:
            raise InputError("each speed must be positive; to turn the other way, negate the axis")
        return pair.with_speeds(shrunk(first), shrunk(second))

    def _directions(self, reader: NumberReader) -> AxisPair:
        if self.form == "generators":
            return AxisPair.of_vectors(*map(angular_velocity, self.sources))
        if self.form == "vectors":
            first, second = (source.vector(reader) for source in self.sources)
            reader.guard(dot(cross(first, second), cross(first, second)))
            return AxisPair.of_vectors(first, second)
        number = reader.number(self.sources[0].node)
        if self.form == "rho":
            return AxisPair.of_rho(number)
        reader.guard(sin(number))
        reader.needs += [(x, ">") for x in (number, PI - number) if symbols(number)]
        if not symbols(number):
            _check_angle(number, self.sources[0].text)
        return AxisPair.of_angle(number)


def _check_angle(angle: Real, text: str) -> None:
    above, below = sign(angle), sign(PI - angle)
    if above > 0 and below > 0:
        return
    problem = f"the angle between the axes, {excerpt(text)}, does not lie strictly between 0 and pi"
    if 0 in (above, below):
        raise InputError(f"{problem}: the axes are parallel")
    if re.fullmatch(r"[\d.]+", text) and sign(angle - 180) < 0:
        raise InputError(f"{problem}; for degrees write {excerpt(text)}deg")
    raise InputError(problem)
