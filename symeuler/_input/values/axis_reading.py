"""Read the axes, in each of the ways that they can be given, and the shape of a word."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass

from symeuler._algebra.forms import shrunk
from symeuler._input.values.sources import Source
from symeuler._rotations.geometry.axes import AxisPair, AxisSet
from symeuler._rotations.geometry.many_axes import axes_of
from symeuler._rotations.geometry.shape import AnyShape, Shape, Spelled
from symeuler._rotations.geometry.vectors import cross, dot
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.exact import PI, Real, sign, sin, symbols
from symeuler._trusted.exact.signs import sign_if_constant
from symeuler._trusted.numbers.number_reader import NumberReader, UnknownName


@dataclass(frozen=True)
class AxesSource:
    """The axes as the user gave them, before they are read.

    If `form` is "vectors" or "generators", there is one source for each axis. If it is "angle" or
    "rho", the only source is that number.
    """

    form: str
    sources: tuple[Source, ...]
    speeds: Source | None

    @staticmethod
    def of(form: str, values: Iterable[object], speeds: object) -> AxesSource:
        """Return the source for texts or Python objects. `speeds` may be None."""
        sources = tuple(Source.of(value) for value in values)
        if speeds is None:
            return AxesSource(form, sources, None)
        return AxesSource(form, sources, Source.of(speeds))

    @property
    def all_sources(self) -> tuple[Source, ...]:
        """Return the sources of the axes, and that of the speeds if there is one."""
        if self.speeds is None:
            return self.sources
        return (*self.sources, self.speeds)

    def mentions(self, name: str) -> bool:
        """Say whether the name occurs in an axis or a speed."""
        for source in self.all_sources:
            if any(node.name == name for node in source.names()):
                return True
        return False

    def read(self, reader: NumberReader, speed_reader: NumberReader | None = None) -> AxisSet:
        """Return the axes, with any speeds. Those may hold names only if they have a reader."""
        axes = self._directions(reader)
        if self.speeds is None:
            return axes
        try:
            speeds = self.speeds.numbers(len(axes.units), "speeds", speed_reader)
        except UnknownName as error:
            if speed_reader is not None:
                raise
            raise InputError(
                f"each speed must be a number, and {error.name} is a name; "
                "formulas and sweep take names among the speeds"
            ) from None
        if any(sign_if_constant(speed) in (0, -1) for speed in speeds):
            raise InputError("each speed must be positive; to turn the other way, negate the axis")
        if speed_reader is not None:
            speed_reader.guard(*speeds, needs=">")
        return axes.with_speeds(*map(shrunk, speeds))

    def _directions(self, reader: NumberReader) -> AxisSet:
        """Return the axes without the given speeds."""
        if self.form == "generators":
            return axes_of([source.angular_velocity() for source in self.sources])
        if self.form == "vectors":
            return _axes_of_vectors(self.sources, reader)
        if self.form == "rho":
            return AxisPair.of_rho(reader.number(self.sources[0].node))
        return _axes_of_angle(self.sources[0], reader)


def _axes_of_vectors(sources: Iterable[Source], reader: NumberReader) -> AxisSet:
    """Return the axes along the vectors, and tell the reader where they would be degenerate."""
    vectors = [source.vector(reader) for source in sources]
    if len(vectors) == 2:
        normal = cross(*vectors)
        reader.guard(dot(normal, normal))
    else:
        for vector in vectors:
            reader.guard(dot(vector, vector))
    return axes_of(vectors)


def _axes_of_angle(source: Source, reader: NumberReader) -> AxisPair:
    """Return two axes at the given angle, which must lie strictly between 0 and π."""
    angle = reader.number(source.node)
    reader.guard(sin(angle))
    if symbols(angle):
        reader.needs.append((angle, ">"))
        reader.needs.append((PI - angle, ">"))
    else:
        _check_angle(angle, source.text)
    return AxisPair.of_angle(angle)


def _check_angle(angle: Real, text: str) -> None:
    """Raise an InputError unless 0 < angle < π. `text` is the angle as it was typed."""
    above_zero = sign(angle)
    below_pi = sign(PI - angle)
    if above_zero > 0 and below_pi > 0:
        return
    problem = f"the angle between the axes, {excerpt(text)}, does not lie strictly between 0 and pi"
    if above_zero == 0 or below_pi == 0:
        raise InputError(f"{problem}: the axes are parallel")
    is_plain_number = re.fullmatch(r"[\d.]+", text) is not None
    if is_plain_number and sign(angle - 180) < 0:
        raise InputError(f"{problem}; for degrees write {excerpt(text)}deg")
    raise InputError(problem)


def read_any_shape(shape: object, axes: AxisSet) -> AnyShape | None:
    """Return the shape that a family is asked about, if any. More than two axes need one."""
    if isinstance(axes, AxisPair):
        if shape is None:
            return None
        return Shape.of(checked_shape(shape, 2))
    if shape is None:
        raise InputError(
            f"with {len(axes.units)} axes, give their order as a fixed chain, as in --shape 123"
        )
    return Spelled(checked_shape(shape, len(axes.units)))


def checked_shape(shape: object, axes: int) -> str:
    """Return the shape as text, such as "121", if it is a valid one for so many axes."""
    text = str(shape).strip()
    if len(text) > limits.SHAPE:
        raise InputError(f"a shape may have at most {limits.SHAPE:,} factors")
    repeats_an_axis = re.search(r"(.)\1", text) is not None
    if repeats_an_axis or not re.fullmatch("[1-9]+", text):
        raise InputError(
            f"'{excerpt(text)}' is no shape: list axes, each unlike the last, as in 121 or 123"
        )
    highest_axis = int(max(text))
    if highest_axis > axes:
        raise InputError(f"the shape names axis {highest_axis}, and there are only {axes} axes")
    return text
