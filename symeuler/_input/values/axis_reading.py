"""The axes, in each of the ways that they can be given."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass

from symeuler._algebra.forms import shrunk
from symeuler._input.values.generators import angular_velocity
from symeuler._input.values.numbers import NumberReader, UnknownName
from symeuler._input.values.sources import Source
from symeuler._rotations.geometry.axes import AxisPair, AxisSet
from symeuler._rotations.geometry.many_axes import axes_of
from symeuler._rotations.geometry.vectors import cross, dot
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.exact import PI, Real, sign, sin, symbols


@dataclass(frozen=True)
class AxesSource:
    """`form` is "vectors" or "generators", with a source an axis, or else "angle" or "rho"."""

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

    def read(self, reader: NumberReader) -> AxisSet:
        axes = self._directions(reader)
        if self.speeds is None:
            return axes
        try:
            speeds = self.speeds.numbers(len(axes.units), "speeds")
        except UnknownName as error:
            raise InputError(
                f"each speed must be a number, and {error.name} is a name; "
                "a time is the angle over the speed, so divide by it afterwards"
            ) from None
        if min(map(sign, speeds)) <= 0:
            raise InputError("each speed must be positive; to turn the other way, negate the axis")
        return axes.with_speeds(*map(shrunk, speeds))

    def _directions(self, reader: NumberReader) -> AxisSet:
        if self.form == "generators":
            return axes_of(list(map(angular_velocity, self.sources)))
        if self.form == "vectors":
            vectors = [source.vector(reader) for source in self.sources]
            for x in [cross(*vectors)] if len(vectors) == 2 else vectors:
                reader.guard(dot(x, x))
            return axes_of(vectors)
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


def checked_shape(shape: object, axes: int) -> str:
    text = str(shape).strip()
    if len(text) > limits.SHAPE:
        raise InputError(f"a shape may have at most {limits.SHAPE:,} factors")
    if not re.fullmatch("[1-9]+", text) or re.search(r"(.)\1", text):
        raise InputError(
            f"'{excerpt(text)}' is no shape: list axes, each unlike the last, as in 121 or 123"
        )
    if int(max(text)) > axes:
        raise InputError(f"the shape names axis {max(text)}, and there are only {axes} axes")
    return text
