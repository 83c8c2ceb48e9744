"""Whatever a user passes for a number, a vector or a target, read into exact values."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from symeuler._exact import ZERO, Real, rational
from symeuler._geometry.axes import AxisPair
from symeuler._geometry.target import Target
from symeuler._geometry.vectors import Vector
from symeuler._reading.numbers import NumberReader
from symeuler._reading.objects import Transcriber
from symeuler._reading.targets import TargetReader
from symeuler._syntax import tree
from symeuler._syntax.parser import parse


@dataclass(frozen=True, eq=False)
class Source:
    """A value as text in the language. `uncertainty` is set if it held floats."""

    text: str
    uncertainty: Fraction | None = None
    rounded: bool = False  # whether the text differs, by a rounding, from those floats
    signed: bool = True  # False for a quaternion that stands for a rotation alone
    symbols: tuple[Any, ...] = ()  # the SymPy symbols that it held

    @staticmethod
    def of(value: object) -> Source:
        transcriber = Transcriber()
        text = transcriber.text(value).strip()
        return Source(
            text, transcriber.uncertainty, transcriber.rounded, symbols=tuple(transcriber.symbols)
        )

    def within(self, text: str, *others: Source) -> Source:
        """A larger text, made of this one and the others."""
        parts = (self, *others)
        rounded, signed = any(p.rounded for p in parts), all(p.signed for p in parts)
        return Source(text, coarsest(*parts), rounded, signed)

    def number(self, values: Mapping[str, Real] | None = None) -> Real:
        return NumberReader(values).number(parse(self.text))

    def numbers(self, count: int, name: str) -> list[Real]:
        node = parse(self.text)
        if not isinstance(node, tree.List) or len(node.items) != count:
            raise node.span.error(f"{name} takes {count} numbers, separated by commas")
        return [NumberReader().number(item) for item in node.items]

    def vector(self, reader: NumberReader | None = None) -> Vector:
        node = parse(self.text)
        if isinstance(node, tree.List):  # a column or a row of a matrix serves too
            rows = [row.items for row in node.items if isinstance(row, tree.List)]
            if len(rows) == len(node.items) and (len(rows) == 1 or {len(r) for r in rows} == {1}):
                node = tree.List(sum(rows, ()), span=node.span)
        return (reader or NumberReader()).vector(node)


def coarsest(*sources: Source) -> Fraction | None:
    return max((s.uncertainty for s in sources if s.uncertainty is not None), default=None)


@dataclass(frozen=True, eq=False)
class ReadTarget:
    """A target with the text that gives it exactly, and what measuring it involved."""

    target: Target
    text: str
    given: str | None = None  # the text before measured matrices were replaced
    uncertainty: Fraction | None = None
    distance: Real = ZERO
    as_given: bool = False  # whether `target` is, to the last bit, what the user passed


def read_target(source: Source, axes: AxisPair | None) -> ReadTarget:
    floats = None if source.uncertainty is None else rational(source.uncertainty)
    reader = TargetReader(axes, uncertainty=floats)
    target = reader.target(parse(source.text))
    if not source.signed:
        target = replace(target, signed=False)
    if not reader.measurements:
        text = " ".join(source.text.split())
        return ReadTarget(target, text, uncertainty=source.uncertainty, as_given=not source.rounded)
    text = source.text
    for node, measurement in sorted(reader.measurements, key=lambda pair: -pair[0].span.start):
        form = measurement.text()
        alone = (node.span.start, node.span.end) == (0, len(source.text))
        text = text[: node.span.start] + (form if alone else f"({form})") + text[node.span.end :]
    return ReadTarget(
        target,
        " ".join(text.split()),
        " ".join(source.text.split()),
        sum((m.uncertainty.fraction for _, m in reader.measurements), Fraction(0)),
        sum((m.distance for _, m in reader.measurements), ZERO),
    )
