"""A record is a stored result of `factor`, read and checked for its form but not for its truth."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from symeuler._input.values.axis_reading import checked_shape
from symeuler._input.values.sources import Source, read_target
from symeuler._input.values.states import read_state
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.joints import JointLimit
from symeuler._rotations.geometry.many_axes import axes_of
from symeuler._rotations.geometry.target import Goal, States
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.exact import Real
from symeuler._verify.json_fields import Fields, triple_in
from symeuler._verify.stored_word import read_word

FORMATS = (1,)
# No result lists more solutions. About many axes, each shape of three factors can have two.
_MOST_SOLUTIONS_OF_A_PAIR = 16
_MOST_SOLUTIONS = 2 * limits.AXES**3
_FIELDS_OF_A_WORD = (
    "count",
    "on_boundary",
    "exact",
    "error_decimal",
    "phase",
    "phase_decimal",
    "factors",
    "solutions",
    "total_time",
    "total_time_decimal",
    "quickest",
    "fewest",
    "gimbal_lock",
    "noise_removed",
    "multiplier_squared",
    "least_time",
)


def kind_of(data: object) -> str:
    """Return which command wrote a result, after checking that its format is known."""
    fields = Fields(data, "a result")
    version = fields.get("format", int)
    if version not in FORMATS:
        raise InputError(
            f"the format version {excerpt(str(version), 20)} is unknown; "
            "this release reads format 1, so a later one may be needed"
        )
    return fields.get("kind", str)


class Record:
    """A record holds the question of a stored result, and its words.

    `words` has the main word and then each of the "solutions". For a shape that is out of reach,
    it has the nearest word if that is given. `owners` has the object that lists each one, and
    `errors` the object that states its error.
    """

    def __init__(self, data: object, states_its_boundary: bool = True) -> None:
        self.fields = fields = Fields(data, "the result")
        self.states_its_boundary = states_its_boundary
        kind = kind_of(data)
        if kind != "factor":
            raise InputError(
                f"this is a result of {excerpt(kind, 20)}; "
                "verify checks those of factor and control, and certificates"
            )
        if fields.flag("decimals"):
            raise InputError(
                "this result holds decimals alone, so there is no exact word to check; "
                "factor the target again without --decimals"
            )
        self.su2 = self._read_group() == "su2"
        self.axes = self._read_axes()
        self.goal = self._read_goal()
        self.tolerance: Real | None = None
        if fields.has("tolerance"):
            self.tolerance = fields.number("tolerance")
        self.shape = self._read_shape()
        self.near = self._read_near()
        self.limits = self._read_limits()
        self.quickest = fields.flag("quickest")
        self.has_any_length = fields.has("least_time")
        self.is_denoised = fields.flag("noise_removed")
        self.reachable = not fields.has("reachable") or fields.get("reachable", bool)
        self.max_factors = fields.optional("max_factors", int)
        # These three claim nothing, so only their types are checked.
        fields.optional("line", int)
        fields.optional("row", dict)
        fields.optional("note", str)
        # Like the time itself, these two are not checked.
        fields.optional("least_time", bool)
        fields.optional("searched_switches", int)
        self._refuse_stray_fields()
        self.owners = self._owners_of_words()
        self.words = [read_word(owner, len(self.axes.units)) for owner in self.owners]
        if self.is_denoised or self.is_placed:  # only then has each word an error of its own
            self.errors = self.owners
        else:
            self.errors = [fields] * len(self.owners)

    @cached_property
    def counted_axes(self) -> AxisSet:
        """Return the axes about which the fewest factors are counted: all but a singular one."""
        if self.has_any_length and len(self.axes.units) == 3:
            return axes_of(self.axes.vectors[:2])
        return self.axes

    def _read_group(self) -> str:
        group = self.fields.get("group", str)
        if group not in ("so3", "su2"):
            raise InputError('the field "group" must be "so3" or "su2"')
        return group

    def _read_axes(self) -> AxisSet:
        vectors = self.fields.get("axes", list)
        if not 2 <= len(vectors) <= limits.AXES:
            raise InputError(f'the field "axes" must hold two vectors, or up to {limits.AXES}')
        return axes_of([triple_in("axes", entries).vector() for entries in vectors])

    def _read_goal(self) -> Goal:
        """Return the two states or the exact target, which must have a sign for SU(2)."""
        fields = self.fields
        if fields.has("from"):
            return States(read_state(fields.triple("from")), read_state(fields.triple("to")))
        read = read_target(Source(fields.get("target", str)), self.axes)
        if read.given is not None:
            raise InputError('the field "target" holds a matrix that is not exactly a rotation')
        if not self.su2:
            return read.target
        if not read.target.signed:
            raise InputError("the group is su2, but the target is a 3x3 matrix, which has no sign")
        return read.target.with_principal_phase()

    def _read_shape(self) -> str | None:
        shape = self.fields.optional("shape", str)
        if shape is not None and checked_shape(shape, len(self.axes.units)) != shape:
            raise InputError('the field "shape" must list axes, and nothing else')
        return shape

    def _for_each_factor(self, name: str) -> list[Any] | None:
        """Return a list that has an item for each factor of the shape, or None if it is absent."""
        items = self.fields.optional(name, list)
        if items is not None and (not self.shape or len(items) != len(self.shape)):
            raise InputError(f'the field "{name}" must have an item for each factor of a shape')
        return items

    def _read_near(self) -> list[Real] | None:
        texts = self._for_each_factor("near")
        if texts is None:
            return None
        return [self.fields.number_in("near", text) for text in texts]

    def _read_limits(self) -> list[JointLimit] | None:
        pairs = self._for_each_factor("limits")
        if pairs is None:
            return None
        if any(type(pair) is not list or len(pair) != 2 for pair in pairs):
            raise InputError('the field "limits" must hold pairs')
        found = []
        for pair in pairs:
            low, high = (self.fields.number_in("limits", end) for end in pair)
            found.append(JointLimit(low, high))
        return found

    @property
    def is_placed(self) -> bool:
        """Say whether its angles were chosen by "near" or "limits", and so may have any size."""
        return self.near is not None or self.limits is not None

    def _owners_of_words(self) -> list[Fields]:
        """Return each object that has a word in its field "factors"."""
        fields = self.fields
        solutions = []
        if fields.has("solutions"):
            solutions = fields.get("solutions", list)
        most = _MOST_SOLUTIONS
        if len(self.axes.units) == 2 and not self.quickest:
            most = _MOST_SOLUTIONS_OF_A_PAIR
        lacks_a_shape = not self.reachable and not self.shape
        if len(solutions) > most or lacks_a_shape:
            raise InputError(
                "the result lists too many solutions, or is out of reach without a shape"
            )
        if self.reachable:
            return [fields] + [fields.inner(solution, "a solution") for solution in solutions]
        if fields.has("nearest"):
            return [fields.inner(fields.get("nearest", dict), "the nearest word")]
        return []

    def _refuse_stray_fields(self) -> None:
        """Refuse each field that does not apply to this result, since it would go unchecked."""
        stray: dict[str, str] = {}

        def forbid(*names: str, beside: str) -> None:
            for name in names:
                stray[name] = beside

        if isinstance(self.goal, States):
            if self.su2:
                raise InputError("the group is su2, but states have no phase")
            forbid("target", "measured", "near", "limits", beside="two states")
        else:
            forbid("to", beside="a target")
        if not self.su2:
            forbid("phase", "phase_decimal", beside="the group so3")
        if self.shape:
            forbid("max_factors", beside="a shape")
        if not self.shape or self.tolerance is None:
            forbid("noise_removed", beside="a word that lacks a shape or a tolerance")
        if self.reachable:
            forbid("shortfall", "shortfall_decimal", "nearest", "excess", "factor", beside="a word")
        elif self.fields.has("excess"):
            forbid(*_FIELDS_OF_A_WORD, "shortfall", beside="an excess over a limit")
        else:
            forbid(*_FIELDS_OF_A_WORD, beside="a shape out of reach")
        if len(self.axes.units) > 2:
            forbid("multiplier_squared", beside="more than two axes")
        if len(self.counted_axes.units) > 2:
            forbid("from", "quickest", beside="more than two axes")
        else:
            forbid("gimbal_lock", beside="two axes")
        if self.quickest:
            forbid("shape", beside="a quickest word")
        else:
            names = ("fewest", "multiplier_squared", "least_time")
            forbid(*names, beside="a word that is not the quickest")
        if self.has_any_length:
            forbid("max_factors", "signed", beside="a schedule of any length")
        for name, other in stray.items():
            if self.fields.has(name):
                raise InputError(f'the field "{name}" does not go with {other}')
