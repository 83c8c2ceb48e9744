"""This module has the results of `factor`: a word, or the report that a shape falls short."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, ClassVar

from symeuler._algebra.forms import tidy, to_text
from symeuler._commands.common.lazy import KeepsWork
from symeuler._commands.common.public_axes import Axes
from symeuler._commands.common.result import Result
from symeuler._commands.common.views import Json, Look
from symeuler._commands.factor import factor_view as view
from symeuler._commands.factor.pulses import in_time_order, word_csv
from symeuler._commands.factor.qasm import qasm_program
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._input.values.measured import unitary_entries
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.pair.answer import Answer, Pulse, Shortfall
from symeuler._rotations.placing import OutsideLimits
from symeuler._rotations.solving import nearest_of_shape
from symeuler._trusted.errors import counted, excerpt
from symeuler._trusted.exact import decimal, to_float, to_mpf
from symeuler._trusted.limits import checked_digits

if TYPE_CHECKING:
    from mpmath import mpf
    from sympy import Expr, ImmutableMatrix


@dataclass(frozen=True, eq=False, repr=False)
class Factor(KeepsWork):
    """A factor is one turn of a word. `axis` counts from 1, and the numbers are in SymPy."""

    axis: int
    _pulse: Pulse
    _digits: int | None = None  # to which its repr gives the angle, in place of the closed form

    @property
    def angle(self) -> Expr:
        """Return the angle in radians, right-handed about the axis as it was given."""
        return to_sympy(self._pulse.angle_form.whole)

    @property
    def time(self) -> Expr:
        """Return the angle divided by the length of the axis."""
        return to_sympy(self._pulse.time_form.whole)

    def _key(self) -> tuple[int, str, str]:
        return self.axis, to_text(self._pulse.angle_form.whole), to_text(self._pulse.speed)

    def __repr__(self) -> str:
        if self._digits is not None:
            return f"Factor(axis={self.axis}, angle~{decimal(self._pulse.angle, self._digits)})"
        return f"Factor(axis={self.axis}, angle={to_text(self._pulse.angle_form.whole)})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Factor) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())


@dataclass(frozen=True, eq=False, repr=False)
class Factorisation(Result):
    """A factorisation is a word of alternating turns, with the evidence about it."""

    _kind: ClassVar[str] = "factor"
    axes: Axes
    _answer: Answer
    _row: dict[str, str] | None = None

    @property
    def row(self) -> Mapping[str, str] | None:
        """Return the cells beside the target's in a table of `batch`, and otherwise None."""
        if self._row is None:
            return None
        return MappingProxyType(self._row)

    @cached_property
    def _factors(self) -> Run[Factor]:
        digits = None
        if self._answer.question.decimals:
            digits = self._answer.digits
        return self._answer.pulses.mapped(lambda pulse: Factor(pulse.axis, pulse, digits))

    @property
    def count(self) -> int:
        """Return the number of factors."""
        return self._answer.count

    @property
    def quickest(self) -> bool:
        """Say whether the word was searched for as the quickest of all, and so is."""
        return self._answer.question.quickest

    @property
    def fewest(self) -> int:
        """Return the length of the shortest words. Only a quickest word may be longer."""
        return self._answer.fewest

    @property
    def factors(self) -> Sequence[Factor]:
        """Return the product from left to right: a tuple or, for a long word, a lazy sequence."""
        return self._factors.public()

    @property
    def schedule(self) -> Sequence[Factor]:
        """Return the factors in time order, which is right to left."""
        return self._factors.backwards().public()

    @property
    def solutions(self) -> tuple[Factorisation, ...]:
        """Return the word of every optimal shape and branch, each as a result of its own."""
        return tuple(Factorisation(self.axes, one) for one in self._answer.each())

    @property
    def on_boundary(self) -> bool:
        """Say whether the count stands on an exact equality: no word of this length has slack."""
        return self._answer.on_boundary

    @property
    def exact(self) -> bool:
        """Say whether the product is exactly what was given."""
        return self._answer.exact

    @property
    def error(self) -> Expr:
        """Return the angle between the product and the target, as a SymPy expression."""
        return to_sympy(self._answer.error_form.whole)

    @property
    def tolerance(self) -> Expr | None:
        """Return the tolerance that applied, as a SymPy expression, or None."""
        tolerance = self._answer.question.tolerance
        if tolerance is None:
            return None
        return to_sympy(tolerance)

    @property
    def phase(self) -> Expr | None:
        """Return the φ in (−π/2, π/2] with target = e^{iφ} × product in SU(2), or else None."""
        if self._answer.phase_form is None:
            return None
        return to_sympy(self._answer.phase_form)

    @property
    def total_time(self) -> Expr:
        """Return the sum of the sizes of the times, as a SymPy expression."""
        return to_sympy(self._answer.total_time_form)

    def angles(self, digits: int | None = None) -> Sequence[mpf]:
        """Return the angles from left to right, as mpmath numbers with `digits` right digits."""
        return self._answer.angles(self._checked(digits)).public()

    def times(self, digits: int | None = None) -> Sequence[mpf]:
        """Return the times, as `angles` gives the angles."""
        digits = self._checked(digits)
        return self._answer.pulses.mapped(lambda pulse: to_mpf(pulse.time, digits)).public()

    def pulses(self) -> list[tuple[int, float, float]]:
        """Return the axis, angle and time of each factor, as plain numbers, in time order."""
        return in_time_order(
            self._answer.pulses, lambda p: (p.axis, to_float(p.angle), to_float(p.time))
        )

    def as_matrix(self) -> ImmutableMatrix:
        """Return the product: a 3×3 rotation or, in SU(2), a 2×2 unitary with its phase."""
        import sympy

        product = self._answer.product
        if not self._answer.question.su2:
            rows = []
            for row in product.matrix:
                rows.append([to_sympy(tidy(x)) for x in row])
            return sympy.ImmutableMatrix(rows)
        entries = []
        for entry in unitary_entries(product):
            entries.append(to_sympy(tidy(entry.re)) + sympy.I * to_sympy(tidy(entry.im)))
        return sympy.ImmutableMatrix(2, 2, entries)

    def qasm(self) -> str:
        """Return an OpenQASM 2 program, whose gate turn1 is a turn about axis 1, and so on."""
        return qasm_program(self._answer)

    def csv(self, *, degrees: bool = False) -> str:
        """Return a table with a row for each factor, in time order."""
        return word_csv(self._answer, degrees)

    def _checked(self, digits: int | None) -> int:
        if digits is None:
            return self._answer.digits
        return checked_digits(digits)

    @property
    def _note(self) -> str | None:
        return self._answer.question.read.note

    def _fields(self, degrees: bool) -> Json:
        found = view.fields(self._answer, degrees)
        if self._row is not None:
            found["row"] = dict(self._row)
        return found

    def _document(self, look: Look) -> Document:
        return view.document(self._answer, look)

    def __repr__(self) -> str:
        target = excerpt(self._answer.question.read.text)
        return f"<Factorisation of {target}: {counted(self.count, 'factor')}>"


@dataclass(frozen=True, eq=False, repr=False)
class ShortfallReport(Result):
    """This is what `OutOfReach` carries, and what the command prints in place of a word."""

    _kind: ClassVar[str] = "factor"
    _axes: Axes
    _shortfall: Shortfall

    @property
    def shortfall(self) -> Expr:
        return to_sympy(self._shortfall.angle_form.whole)

    @cached_property
    def _nearest(self) -> Answer:
        return nearest_of_shape(self._shortfall)

    @property
    def nearest(self) -> Factorisation:
        return Factorisation(self._axes, self._nearest)

    @property
    def _nearest_if_shown(self) -> Answer | None:
        """Return the nearest word about many axes. For two, max_factors is the way to ask."""
        if len(self._shortfall.question.axes.units) > 2:
            return self._nearest
        return None

    @property
    def _note(self) -> str | None:
        return self._shortfall.question.read.note

    def _fields(self, degrees: bool) -> Json:
        return view.shortfall_fields(self._shortfall, self._nearest_if_shown)

    def _document(self, look: Look) -> Document:
        return view.shortfall_document(self._shortfall, look, self._nearest_if_shown)


@dataclass(frozen=True, eq=False, repr=False)
class ExcessReport(Result):
    """This is the report of `OutOfReach` for a shape that reaches, but not within the limits."""

    _kind: ClassVar[str] = "factor"
    _axes: Axes
    _outside: OutsideLimits

    @property
    def shortfall(self) -> Expr:
        return to_sympy(self._outside.excess_form)

    @property
    def nearest(self) -> Factorisation:
        return Factorisation(self._axes, self._outside.nearest)

    @property
    def _note(self) -> str | None:
        return self._outside.nearest.question.read.note

    def _fields(self, degrees: bool) -> Json:
        return view.excess_fields(self._outside, degrees)

    def _document(self, look: Look) -> Document:
        return view.excess_document(self._outside, look)


class OutOfReach(ArithmeticError):
    """No word of the shape asked for reaches the target. `shortfall` is the angle that it lacks.

    If only the limits are in the way, `shortfall` is the `excess` of one `factor` over its limit.
    """

    __module__ = "symeuler"

    def __init__(self, report: ShortfallReport | ExcessReport) -> None:
        super().__init__(report)
        self._report = report

    @property
    def _shown(self) -> Result:
        """Return what the command prints in place of a word."""
        return self._report

    @property
    def shortfall(self) -> Expr:
        """Return the angle from the target to the nearest word, as a SymPy expression."""
        return self._report.shortfall

    @property
    def nearest(self) -> Factorisation:
        """Return the word of that shape that comes nearest."""
        return self._report.nearest

    @property
    def factor(self) -> int | None:
        """Return the factor that passes its limit, from 1 on the left, or None if none does."""
        if isinstance(self._report, ExcessReport):
            return self._report._outside.place + 1
        return None

    @property
    def excess(self) -> Expr | None:
        """Return the angle by which that factor passes its limit, or None if none does."""
        if isinstance(self._report, ExcessReport):
            return self._report.shortfall
        return None

    def __str__(self) -> str:
        return self._shown.text()
