"""This module reads a tree as a `Target`: products, powers and transposes of rotations."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from symeuler._algebra.roots.identities import vanishes
from symeuler._input.values import letters, matrix_targets
from symeuler._input.values.arithmetic import Rank, evaluated, rank
from symeuler._input.values.letters import Fixed, Letter
from symeuler._input.values.measured import Measurement, rounded
from symeuler._input.values.named_rotations import (
    NO_GENERATOR,
    NamedRotationReader,
    names_a_paper_matrix,
    phase_letter,
)
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.target import IDENTITY, Target
from symeuler._trusted import limits, matrices
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.exact import PI, Real, atan2, rational, total
from symeuler._trusted.exact.signs import sign_if_constant
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.gates import RESERVED_IN_TARGETS, ROTATION_NAMES
from symeuler._trusted.syntax.names import MATRIX_OPERATIONS, NUMBER_NAMES, PAPER_MATRICES
from symeuler._trusted.syntax.suggestions import suggestion
from symeuler._trusted.syntax.tree import Node, Signed, unbracketed

_EXPECTED = "expected a rotation, such as H, Rx(pi/3), quat(1,2,3,4) or a matrix"


class MeasuredPart(NamedTuple):
    """A part of the tree was not exactly a rotation, and the measurement has what replaces it."""

    node: Node
    measurement: Measurement


class TargetReader(NamedRotationReader):
    """`uncertainty` is set if the numbers in the tree were floats, and is their rounding error."""

    def __init__(
        self,
        axes: AxisSet | None,
        values: Mapping[str, Real] | None = None,
        uncertainty: Real | None = None,
    ) -> None:
        super().__init__(axes, values)
        self.uncertainty = uncertainty
        self.measurements: list[MeasuredPart] = []
        self._letters_read = 0

    def target(self, node: Node) -> Target:
        return letters.multiplied(self._letters(node))

    def unevaluated_target(self, node: Node) -> Target:
        """Return the target with no angle of a turn evaluated, for the search for short forms."""
        return letters.multiplied_unevaluated(self._letters(node))

    def _letters(self, node: Node) -> list[Letter]:
        """Return the factors of any target, from left to right."""
        node = unbracketed(node)
        if isinstance(node, tree.Product):
            return self._product_of_any(node)
        own_rank = rank(node, self.values)
        if own_rank is Rank.MATRIX:
            return self._of_matrices(node)
        match node:
            case tree.Sum(((-1, _),)) | tree.Power():
                return self._composed(node)
            case tree.Name(name) | tree.Call(name) if name in self.values:
                raise node.span.error(f"{_EXPECTED}; {name} is the parameter")
            case tree.Name(name) | tree.Call(name) if name in ROTATION_NAMES:
                return self._counted(self.named_rotation(node), node)
            case tree.Call("exp") if own_rank is Rank.OTHER:
                return self._counted(self.exponential(node), node)
            case tree.Call("exp"):
                raise node.span.error(f"{_EXPECTED}; {NO_GENERATOR}; write a gate out as a matrix")
            case tree.Call(name, (argument,)) if name in MATRIX_OPERATIONS:
                return self._operated(name, argument, node)
            case tree.Name(name) | tree.Call(name) if name not in NUMBER_NAMES:
                raise node.span.error(_why_no_target(name))
        raise node.span.error(_EXPECTED)

    def _counted(self, found: list[Letter], node: Node) -> list[Letter]:
        self._letters_read += len(found)
        if self._letters_read > limits.TURNS:
            raise node.span.error(f"a target may have at most {limits.TURNS:,} factors")
        return found

    # Rotations that are composed one by one

    def _composed(self, node: Node) -> list[Letter]:
        """Read a product, a power or a negative, each of whose parts is a target or a phase."""
        if isinstance(node, tree.Product):
            return self._factors(node.factors)
        if isinstance(node, tree.Power):
            times = self.integer(node.exponent, "the power of a rotation")
            found = letters.power(self._letters(node.base), times)
            if abs(times) <= 1:  # then it has no letter that was not counted already
                return found
            return self._counted(found, node)
        [negated] = tree.children(node)
        return [phase_letter(PI), *self._letters(negated)]

    def _factors(self, factors: Signed) -> list[Letter]:
        found = []
        for side, factor in factors:
            if side > 0:
                found += self._factor(factor)
            else:
                found += letters.inverse(self._factor(factor))
        return letters.cancelled(found)

    def _factor(self, node: Node) -> list[Letter]:
        """Read a rotation, or a number of modulus 1 that multiplies a unitary."""
        if rank(node, self.values) is not Rank.NUMBER:
            return self._letters(node)
        angle = self._phase_of(node)
        if angle is None:
            raise node.span.error(f"{_EXPECTED}; a number may multiply one only as a phase")
        return [phase_letter(angle)]

    def _phase_of(self, number: Node) -> Real | None:
        """Return the angle of a number of modulus 1, or None for any other number."""
        value = self.complex(number)
        if sign_if_constant(value.norm() - 1) != 0:
            return None
        return atan2(value.im, value.re)

    def _operated(self, name: str, argument: Node, node: Node) -> list[Letter]:
        """Read inv, adjoint, transpose or conj of a target.

        What holds a gate or a 2×2 matrix is transposed as a unitary, and the rest as a 3×3 matrix.
        """
        unitaries_before = self.unitaries
        measured_before = len(self.measurements)
        found = self._letters(argument)
        if name in ("inv", "adjoint"):
            return letters.inverse(found)
        if any(letter.target().only_matrix for letter in found):
            raise node.span.error(f"write out the {name} of a matrix with parameters")
        holds_a_unitary = self.unitaries > unitaries_before
        if holds_a_unitary and all(letter.target().signed for letter in found):
            found = letters.transposed(found)
        else:
            without_sign = Fixed(replace(IDENTITY, signed=False), object())
            found = [without_sign, *letters.inverse(found)]
        if name == "conj":
            found = letters.inverse(found)
        # The replacement of a measured matrix does not show its size, so the whole is replaced.
        return self._as_one_measurement(found, measured_before, node)

    # Matrices that are known by their entries

    def _product_of_any(self, node: tree.Product) -> list[Letter]:
        """Read a product whose factors may be numbers, matrices and named rotations."""
        ranks = {rank(factor, self.values) for _, factor in node.factors}
        if Rank.MATRIX not in ranks:
            return self._composed(node)
        if Rank.OTHER not in ranks:
            return self._of_matrices(node)
        measured_before = len(self.measurements)
        factors = self._with_mirrors_paired(self._regrouped(node))
        found = self._factors(factors)
        if len(factors) == len(node.factors):
            return found
        # A measured part may now be no node of the given tree, so the whole is replaced.
        return self._as_one_measurement(found, measured_before, node)

    def _regrouped(self, node: tree.Product) -> Signed:
        """Make one factor of each run of neighbouring matrices and numbers.

        A run of numbers that is no phase must be a scale, and joins the first run with a matrix.
        """
        runs: list[Signed] = []
        scales: Signed = ()
        for is_named, group in groupby(node.factors, self._is_named):
            run = tuple(group)
            if is_named:
                runs += [(factor,) for factor in run]
            elif self._is_a_scale(tree.Product(run, span=node.span)):
                scales += run
            else:
                runs.append(run)
        factors = []
        for run in runs:
            if rank(tree.Product(run), self.values) is Rank.MATRIX:
                factors.append(_as_one_factor(run, scales))
                scales = ()
            else:
                factors.append(_as_one_factor(run, ()))
        return tuple(factors)

    def _with_mirrors_paired(self, factors: Signed) -> Signed:
        """Negate each T̃ if there is an even number, as in T̃·A·T̃. Only −T̃ is a rotation."""
        mirrors = [factor for _, factor in factors if self._is_a_mirror(factor)]
        if len(mirrors) % 2 == 1:
            return factors
        paired: list[tuple[int, Node]] = []
        for side, factor in factors:
            if factor in mirrors:
                paired.append((side, tree.Sum(((-1, factor),), span=factor.span)))
            else:
                paired.append((side, factor))
        return tuple(paired)

    def _is_a_mirror(self, node: Node) -> bool:
        if not names_a_paper_matrix(node) or rank(node, self.values) is not Rank.MATRIX:
            return False
        rows = evaluated(node, self, self.paper_rho(node)).rows
        return vanishes(matrices.det(rows).re + 1)

    def _is_named(self, signed_factor: tuple[int, Node]) -> bool:
        _, factor = signed_factor
        return rank(factor, self.values) is Rank.OTHER

    def _is_a_scale(self, node: Node) -> bool:
        return rank(node, self.values) is Rank.NUMBER and self._phase_of(node) is None

    def _of_matrices(self, node: Node) -> list[Letter]:
        """Judge the matrices one by one if possible, so that they cancel and take any power."""
        if not self._may_compose(node):
            return self._multiplied_out(node)
        measured_before = len(self.measurements)
        try:
            return self._composed(node)
        except InputError:
            del self.measurements[measured_before:]
            with suppress(InputError):
                return self._multiplied_out(node)
            raise

    def _may_compose(self, node: Node) -> bool:
        """Say whether each number in it is a phase. A 3×3 matrix has none: its sign is its own."""
        match node:
            case tree.Power():
                return True
            case tree.Sum(((-1, _),)):
                return _has_only_unitaries(node)
            case tree.Product(factors):
                numbers = [x for _, x in factors if rank(x, self.values) is Rank.NUMBER]
                if not numbers:
                    return True
                return not any(map(self._is_a_scale, numbers)) and _has_only_unitaries(node)
        return False

    def _multiplied_out(self, node: Node) -> list[Letter]:
        """Work out the entries of the whole, and only then judge it as a rotation."""
        entries = evaluated(node, self, self.paper_rho(node))
        uncertainty = self.uncertainty
        if uncertainty is None and entries.uncertainty is not None:
            uncertainty = rational(entries.uncertainty)
        try:
            target, measurement = matrix_targets.read(entries.rows, uncertainty)
        except matrix_targets.NotARotation as error:
            raise node.span.error(str(error)) from None
        if measurement is not None:
            self.measurements.append(MeasuredPart(node, measurement))
        if target.signed:
            self.unitaries += 1
        return self._counted([Fixed(target, node)], node)

    def _as_one_measurement(self, found: list[Letter], kept: int, node: Node) -> list[Letter]:
        """Put one measurement of the node in place of all but the first `kept` of those made."""
        parts = [part.measurement for part in self.measurements[kept:]]
        if not parts:
            return found
        target = rounded(letters.multiplied(found), parts[0].uncertainty)
        uncertainty = total(part.uncertainty for part in parts)
        distance = total(part.distance for part in parts)
        self.measurements[kept:] = [MeasuredPart(node, Measurement(target, uncertainty, distance))]
        return [Fixed(target, node)]


def _why_no_target(name: str) -> str:
    """Return the complaint about a name that is no rotation."""
    if name in MATRIX_OPERATIONS:
        return f"{name} takes one argument, as in {name}(A)"
    if name in PAPER_MATRICES:
        return f"{name} is a matrix, and takes no arguments; for a turn write exp({name}*t)"
    unknown = f"unknown target '{excerpt(name, 30)}'"
    hint = suggestion(name, (*RESERVED_IN_TARGETS, *MATRIX_OPERATIONS, *PAPER_MATRICES))
    if hint:
        return unknown + hint
    return f"{unknown}; {_EXPECTED}"


def _has_only_unitaries(node: Node) -> bool:
    """Say whether every matrix in the node is 2×2."""
    lists = [part for part in tree.descendants(node) if isinstance(part, tree.List)]
    return all(len(part.items) == 2 for part in lists) and not names_a_paper_matrix(node)


def _as_one_factor(run: Signed, scales: Signed) -> tuple[int, Node]:
    """Return one factor that stands where the run does. So A/B*C becomes A/(1/C*B)."""
    factors = run + scales
    if len(factors) == 1:
        return run[0]
    side, first = run[0]
    _, last = run[-1]
    if side < 0:
        factors = tuple((-power, factor) for power, factor in reversed(factors))
    return side, tree.Product(factors, span=first.span.to(last.span))
