"""`formulas` gives the count, or the angles of a word, in terms of parameters."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.domains.conditions import Comparison, Condition
from symeuler._algebra.forms import to_text
from symeuler._commands.common.public_axes import axes_of_a_family
from symeuler._commands.common.result import Result
from symeuler._commands.common.rotation import source_of
from symeuler._commands.common.views import Json, Look, axes_json
from symeuler._commands.factor.factor import read_shape
from symeuler._commands.formulas import family_view, formulas_view
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._document.plain_text import math_text
from symeuler._input.values.assuming import assumed, declarations, facts_of, relations_of
from symeuler._input.values.axis_reading import AxesSource, checked_shape
from symeuler._input.values.family_reading import (
    ReadFamily,
    callers_symbols,
    checked_parameter,
    given_symbols,
)
from symeuler._input.values.sources import Source
from symeuler._rotations.families.chain_formulas import ChainDeriver
from symeuler._rotations.families.count_formula import CountFormula, FamilyCounter
from symeuler._rotations.families.family import Family
from symeuler._rotations.families.general_matrix import GeneralMatrixWord, general_matrix_word
from symeuler._rotations.families.timed_turns import TimedTurn
from symeuler._rotations.families.word_formulas import ParametricWord, WordDeriver
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.pair.named_steps import Form
from symeuler._trusted.errors import InputError, counted
from symeuler._trusted.exact import symbol
from symeuler._trusted.limits import whole_number, work_limit
from symeuler._trusted.syntax.tree import Node

if TYPE_CHECKING:
    from sympy import Expr
    from sympy.logic.boolalg import Boolean

_GENERAL_PARAMETERS = ("rho", "x11", "x12", "x13", "x21", "x22", "x23", "x31", "x32", "x33")
_LONGEST_WORD = 10**9  # factors; a word's half-turns are held as a repeat, so length costs nothing
_CONTRADICTORY = "the assumptions contradict each other"
_UNDEFINED = "under these assumptions the family is undefined, or its axes are parallel"


@dataclass(frozen=True, eq=False, repr=False)
class FormulaFactor:
    """A factor is one turn, whose `angle` and `time` are SymPy expressions in the parameters."""

    axis: int
    _angle: Form
    _time: Form
    _symbols: Mapping[str, Any] | None  # the caller's own SymPy symbols, by name

    @property
    def angle(self) -> Expr:
        return to_sympy(self._angle.whole, self._symbols)

    @property
    def time(self) -> Expr:
        return to_sympy(self._time.whole, self._symbols)

    def __repr__(self) -> str:
        return f"FormulaFactor(axis={self.axis}, angle={to_text(self._angle.whole)})"


def public_factors(turns: Run[TimedTurn], symbols: Mapping[str, Any]) -> Sequence[FormulaFactor]:
    """Return a word as a result hands it out, in the caller's own SymPy symbols."""
    factors = turns.mapped(lambda turn: FormulaFactor(turn.axis, turn.angle, turn.time, symbols))
    return factors.public()


def public_condition(condition: Condition, symbols: Mapping[str, Any]) -> Any:
    """Return a condition as a SymPy boolean, in the caller's own symbols."""
    import sympy

    if isinstance(condition, Comparison):
        left = to_sympy(condition.left, symbols)
        right = to_sympy(condition.right, symbols)
        return sympy.Rel(left, right, condition.relation, evaluate=False)
    parts = [public_condition(part, symbols) for part in condition.parts]
    if condition.is_all:
        return sympy.And(*parts)
    return sympy.Or(*parts)


@dataclass(frozen=True, eq=False, repr=False)
class AngleFormulas(Result):
    """The formulas are in your own SymPy symbols, or else in real ones.

    Angles count modulo 2π. What was not asked for is None.
    """

    _kind: ClassVar[str] = "formulas"
    parameters: tuple[str, ...]
    _all_branches: bool
    # For the general matrix about the paper's axes:
    _general_shape: Shape | None = None
    # For any other family, which has either words or a count:
    _target: Source | None = None
    _axes: AxisSet | None = None
    _assumptions: tuple[Node, ...] = ()
    _symbols: Mapping[str, Any] = field(default_factory=dict)  # the caller's own, by name
    _words: tuple[ParametricWord, ...] = ()  # two for a general length, one for each parity
    _count: CountFormula | None = None

    @cached_property
    def _word(self) -> GeneralMatrixWord | ParametricWord | None:
        """Return the word, if there is just one."""
        if self._general_shape is not None:
            return general_matrix_word(self._general_shape, named=False)
        if len(self._words) == 1:
            return self._words[0]
        return None

    @property
    def count(self) -> int | None:
        """Return the length of the word. For one of `cases` it is the shortest, which is 3 or 4."""
        if self._word is None:
            return None
        return self._word.shape.length

    @property
    def conditions(self) -> tuple[Boolean, ...] | None:
        """Return SymPy relations under which, with the assumptions, the factors give the target."""
        if self._word is None:
            return None
        return tuple(public_condition(each, self._symbols) for each in self._word.conditions)

    @property
    def solutions(self) -> tuple[Sequence[FormulaFactor], ...] | None:
        """Return the factors of each branch."""
        if self._word is None:
            return None
        return tuple(public_factors(branch, self._symbols) for branch in self._word.branches)

    @property
    def factors(self) -> Sequence[FormulaFactor] | None:
        """Return the factors of the first branch."""
        if self._word is None or not self._word.branches:
            return None
        return public_factors(self._word.branches[0], self._symbols)

    @property
    def cases(self) -> tuple[AngleFormulas, ...] | None:
        """Return, for a general length, the word for an odd length and that for an even one.

        Each has the `factors` of its shortest word. `repeats` more pairs of half-turns go after the
        second factor.
        """
        if len(self._words) < 2:
            return None
        return tuple(replace(self, _words=(word,)) for word in self._words)

    @property
    def repeats(self) -> Expr | None:
        """Return, for one of `cases`, how many pairs of half-turns its length adds."""
        word = self._word
        if not isinstance(word, ParametricWord) or word.length_name is None:
            return None
        return to_sympy((symbol(word.length_name) - word.shape.length) / 2, self._symbols)

    @property
    def symbols(self) -> tuple[Expr, ...]:
        """Return the SymPy symbols of the `parameters`."""
        return tuple(to_sympy(symbol(name), self._symbols) for name in self.parameters)

    @property
    def count_formula(self) -> Expr | None:
        """Return the fewest factors, as a SymPy expression that `subs` evaluates exactly."""
        if self._count is None:
            return None
        from symeuler._commands.formulas.count_functions import Min, ceiling

        def rounded_up(form: Form) -> Any:
            return ceiling(to_sympy(form.whole, self._symbols))

        terms = []
        for start, ratio in self._count.terms:
            if ratio is None:
                terms.append(start)
            else:
                terms.append(start + 2 * rounded_up(ratio))
        if self._count.off_identity is None:
            return Min(*terms)
        return rounded_up(self._count.off_identity) * Min(*terms)

    def _fields(self, degrees: bool) -> Json:
        """Return what was asked, and then the count or the words."""
        if isinstance(self._word, GeneralMatrixWord):
            word = formulas_view.word_json(self._word, self._all_branches)
            return {"parameters": list(self.parameters), **word}
        assert self._axes is not None
        target = None
        if self._target is not None:
            target = self._target.text
        fields: Json = {
            "target": target,
            "axes": axes_json(self._axes),
            "parameters": list(self.parameters),
            "assumptions": [math_text(relation) for relation in self._assumptions],
        }
        if self._count is not None:
            return fields | family_view.count_json(self._count)
        return fields | family_view.words_json(self._words, self._all_branches)

    def _document(self, look: Look) -> Document:
        if self._general_shape is not None:
            return formulas_view.document(self._general_shape)
        assert self._axes is not None
        writer = family_view.FamilyWriter(self._target, self._axes, self.parameters, look)
        blocks = family_view.assumption_blocks(self._assumptions)
        if self._count is not None:
            return blocks + writer.count(self._count)
        return blocks + writer.words(self._words, self._all_branches)

    def __repr__(self) -> str:
        if self.count is None:
            return "<AngleFormulas>"
        return f"<AngleFormulas for {counted(self.count, 'factor')}>"


def formulas(
    target: object = None,
    axes: object = None,
    *,
    factors: object = None,
    rightmost: int | None = None,
    shape: str | int | None = None,
    assume: object = (),
    all: bool = False,
    angle: object = None,
    rho: object = None,
    axis1: object = None,
    axis2: object = None,
    speeds: object = None,
    work: int | None = None,
) -> AngleFormulas:
    """Return the word of a length or a shape or, given neither, the count, as formulas.

    Any unknown name or SymPy symbol in the target or the axes is a real parameter. The axes are
    given as to `sweep` or, for a shape, as a list of up to nine vectors. The defaults are the
    general matrix of x11 to x33, and the paper's axes.

    `factors` is a length, or a name for a general length, and goes with the axis `rightmost`, which
    is 1 by default. `shape` lists the axes from left to right, as in "121". `assume` has relations
    among the parameters, which settle signs. With `all`, both branches are shown.

    >>> formulas(factors=1).conditions
    (Eq(x33, 1),)
    >>> word = formulas("Ry(c)", angle="a", shape="121", assume=["0 < c < 2*a", "a < pi/2"])
    >>> word.factors[1].angle
    2*asin(sin(c/2)/sin(a))
    """
    with work_limit(work):
        family_axes = axes_of_a_family(axes, speeds, angle=angle, rho=rho, axis1=axis1, axis2=axis2)
        request = _read_request(factors, rightmost, shape, _axis_count(family_axes))
        relations = relations_of(assume)
        is_general_matrix = target is None and family_axes is None and not relations
        if is_general_matrix and len(request.shapes) == 1:
            return AngleFormulas(_GENERAL_PARAMETERS, bool(all), _general_shape=request.shapes[0])

        source = None
        if target is not None:
            source = source_of(target)
        if family_axes is None:
            family_axes = AxesSource.of("rho", ["rho"], None)
        family = ReadFamily.found(source, family_axes)
        given_objects = given_symbols(source, family_axes, *map(Source, relations))
        own_symbols = callers_symbols([*given_objects, factors])
        parameters = _parameters(family, request.length_name)

        declared = [x for name, x in own_symbols.items() if name != request.length_name]
        relations += declarations(declared)
        facts = facts_of(relations, family.names)
        given = assumed(family.names, facts, _CONTRADICTORY)
        known = assumed(family.names, facts + family.needs, _UNDEFINED)
        words = _words(request, family, given, known)
        count = None
        if not words:
            count = FamilyCounter(family, known).formula()
        return AngleFormulas(
            parameters=parameters,
            _all_branches=bool(all),
            _target=source,
            _axes=family.all_axes,
            _assumptions=tuple(relations),
            _symbols=own_symbols,
            _words=words,
            _count=count,
        )


class _Request(NamedTuple):
    """A request says which words are asked for. One that names none asks for the count."""

    shapes: Sequence[Shape] = ()  # about two axes. A general length has one of each parity
    length_name: str | None = None  # of a general length
    chain: str | None = None  # a shape about three axes or more


def _axis_count(axes: AxesSource | AxisSet | None) -> int:
    if axes is None:
        return 2
    if isinstance(axes, AxesSource):
        return len(axes.sources)
    return len(axes.units)


def _read_request(
    factors: object, rightmost: int | None, shape: str | int | None, axis_count: int
) -> _Request:
    """Return what the arguments ask for, or raise InputError if they do not go together."""
    if factors is None:
        if rightmost is not None:
            raise InputError("rightmost goes with a number of factors")
        if shape is None:
            return _Request()
        if axis_count > 2:
            return _Request(chain=checked_shape(shape, axis_count))
        return _Request([read_shape(shape)])
    if shape is not None:
        raise InputError("give a number of factors or a shape, and not both")
    right = 1
    if rightmost is not None:
        right = whole_number(rightmost, "rightmost", 1, 2)
    name = getattr(factors, "name", factors)  # a SymPy symbol stands for its name
    if isinstance(name, str):
        return _Request([_ending_with(right, 3), _ending_with(right, 4)], checked_parameter(name))
    return _Request([_ending_with(right, whole_number(factors, "factors", 1, _LONGEST_WORD))])


def _ending_with(right: int, length: int) -> Shape:
    """Return the shape of this length whose rightmost axis is `right`."""
    if length % 2 == 1:
        return Shape(length, right)
    return Shape(length, 3 - right)


def _parameters(family: Family, length_name: str | None) -> tuple[str, ...]:
    """Return the names of the family's parameters and of any general length, in order."""
    names = list(family.names)
    if length_name in names:
        raise InputError(f"{length_name} is a parameter, so give the length another name")
    if length_name is not None:
        names.append(length_name)
    return tuple(sorted(names))


def _words(
    request: _Request, family: Family, given: Assumptions, known: Assumptions
) -> tuple[ParametricWord, ...]:
    """Return the words that are asked for."""
    if request.chain is not None:
        return (ChainDeriver(family, given, known).word(request.chain),)
    if request.length_name is None:
        return tuple(WordDeriver(family, given, known).word(shape) for shape in request.shapes)
    words = []
    for shape in request.shapes:
        # Each word excludes zeros of its own from what is known, so each starts afresh.
        afresh = assumed(family.names, known.facts, _UNDEFINED)
        words.append(WordDeriver(family, given, afresh).general_word(shape, request.length_name))
    return tuple(words)
