"""This module reads what `formulas` is asked for, and hands that to the solvers."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.domains.conditions import Comparison
from symeuler._algebra.forms.domain import Fact
from symeuler._commands.factor.factor import read_shape
from symeuler._input.values.assuming import CONTRADICTORY, assumed, solved_equations, with_values
from symeuler._input.values.axis_reading import checked_shape
from symeuler._input.values.family_reading import ENTRIES, ReadFamily, checked_parameter
from symeuler._rotations.families.chain_formulas import ChainDeriver
from symeuler._rotations.families.count_sets import CountSet, set_of_count, set_of_the_most
from symeuler._rotations.families.family import Family, unused_name
from symeuler._rotations.families.word_formulas import GeneralLength, ParametricWord, WordDeriver
from symeuler._rotations.geometry.shape import Shape
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import Real, ceiling, sign, substitute, symbol, symbols
from symeuler._trusted.limits import whole_number
from symeuler._trusted.syntax.tree import Node

_LONGEST_WORD = 10**9  # factors; a word's half-turns are held as a repeat, so length costs nothing
_MOST = "most"  # as a count, this is the order of generation
_LENGTHS_TRIED = 4  # from a general length's lower bound on, for one that the assumptions allow
_NO_ROTATION = "the assumptions contradict that each entry of a rotation lies in [-1, 1]: {}"
_UNDEFINED = "the family is undefined, or its axes are parallel, wherever these hold: {}"


class WordRequest(NamedTuple):
    """A request says which words are asked for. One that names none asks for the count."""

    shapes: Sequence[Shape] = ()  # about two axes. A general length has one of each parity
    length_name: str | None = None  # of a general length
    chain: str | None = None  # a shape about three axes or more
    set_of: int | str | None = None  # the count whose set is asked for, in place of a word


class Assumed(NamedTuple):
    """This is a family with its equations put in, and what is assumed of its parameters."""

    family: Family
    given: Assumptions  # the user's assumptions
    known: Assumptions  # those, and what makes the family defined


class OtherShape(NamedTuple):
    """This is the other shape of a length at which the one that was asked for has no word."""

    shape: Shape
    exists: bool | None  # for some values. None says that this was not settled
    conditions: list[Comparison]


def read_request(
    factors: object, rightmost: int | None, shape: str | int | None, count: object, axis_count: int
) -> WordRequest:
    """Return what the arguments ask for, or raise InputError if they do not go together."""
    if count is not None:
        if factors is not None or rightmost is not None or shape is not None:
            raise InputError("a count is of all shapes, so give no factors, rightmost or shape")
        return _request_for_a_set(count)
    if factors is None:
        if rightmost is not None:
            raise InputError("rightmost goes with a number of factors")
        if shape is None:
            return WordRequest()
        if axis_count > 2:
            return WordRequest(chain=checked_shape(shape, axis_count))
        return WordRequest([read_shape(shape)])
    if shape is not None:
        raise InputError("give a number of factors or a shape, and not both")
    right = 1
    if rightmost is not None:
        right = whole_number(rightmost, "rightmost", 1, 2)
    name = getattr(factors, "name", factors)  # a SymPy symbol stands for its name
    if isinstance(name, str):
        return WordRequest(
            [_ending_with(right, 3), _ending_with(right, 4)], checked_parameter(name)
        )
    return WordRequest([_ending_with(right, whole_number(factors, "factors", 1, _LONGEST_WORD))])


def _request_for_a_set(count: object) -> WordRequest:
    name = getattr(count, "name", count)
    if name == _MOST:
        return WordRequest(set_of=_MOST)
    if isinstance(name, str):
        name = checked_parameter(name)
        return WordRequest(length_name=name, set_of=name)
    return WordRequest(set_of=whole_number(count, "count", 0, _LONGEST_WORD))


def _ending_with(right: int, length: int) -> Shape:
    """Return the shape of this length whose rightmost axis is `right`."""
    if length % 2 == 1:
        return Shape(length, right)
    return Shape(length, 3 - right)


def parameters_of(family: Family, length_name: str | None) -> list[str]:
    """Return the names of the family's parameters, and then that of any general length."""
    if length_name in family.names:
        raise InputError(f"{length_name} is a parameter, so give the length another name")
    if length_name is None:
        return list(family.names)
    return [*family.names, length_name]


def assumed_family(
    family: ReadFamily, relations: Sequence[Node], length_name: str | None
) -> tuple[Assumed, Real | None]:
    """Return the family under the relations, or raise InputError if those cannot all hold.

    The value that an equation gives to a general length is returned too, if there is one.
    """
    names = parameters_of(family, length_name)
    given = assumed(relations, names, [], CONTRADICTORY)
    in_range: list[Fact] = []
    if family.is_general_matrix:
        in_range = [(1 + symbol(name) * side, ">=") for name in ENTRIES for side in (1, -1)]
        given = assumed(relations, names, in_range, _NO_ROTATION)
    known = assumed(relations, names, in_range + family.needs, _UNDEFINED)
    fixed = solved_equations(known.facts, kept=[length_name])
    for x, relation in known.facts:
        if relation == "==" and symbols(x) == {length_name}:
            of_the_length = solved_equations([(x, relation)], kept=[])
            fixed = {name: substitute([y], of_the_length)[0] for name, y in fixed.items()}
            fixed |= of_the_length
    if not fixed:
        return Assumed(family, given, known), None
    family = family.with_values(fixed)
    given = with_values(given, fixed)
    known = Assumptions(given.names, given.facts + family.needs)
    length = None
    if length_name is not None:
        length = fixed.get(length_name)
    return Assumed(family, given, known), length


def with_length(request: WordRequest, length: Real | None) -> WordRequest:
    """Return the request for one word, if an equation has given a general length this value."""
    if length is None:
        return request
    if not length.is_integer or not 1 <= length.numerator <= _LONGEST_WORD:
        raise InputError(
            f"the assumptions contradict that {request.length_name} is a number of factors"
        )
    if request.set_of is not None:
        return WordRequest(set_of=length.numerator)
    return WordRequest([_ending_with(request.shapes[0].right, length.numerator)])


def words_of_request(request: WordRequest, setting: Assumed) -> list[ParametricWord]:
    """Return the words that are asked for. A general length has those of the parities it allows."""
    if request.chain is not None:
        return [ChainDeriver(*setting).word(request.chain)]
    name = request.length_name
    if name is None or request.set_of is not None:
        return [WordDeriver(*setting, shape).word() for shape in request.shapes]
    words = []
    for shape in request.shapes:
        length = _general_length(name, shape, setting.known)
        if length is not None:
            at_least = [(symbol(name) - length.least, ">=")]
            given, known = setting.given.given(at_least), setting.known.given(at_least)
            words.append(WordDeriver(setting.family, given, known, shape, length).word())
    if not words:
        raise InputError(f"the assumptions contradict that {name} is a whole number, 3 or more")
    return words


def set_of_request(count: int | str, setting: Assumed) -> CountSet:
    """Return the set on which a count is needed."""
    if count != _MOST:
        return set_of_count(setting.family, setting.known, count)
    name = unused_name("N", setting.known.names)
    return set_of_the_most(setting.family, setting.known, name)


def _general_length(name: str, shape: Shape, known: Assumptions) -> GeneralLength | None:
    """Return the lengths of a shape's parity that the assumptions allow, or None if none do."""
    length = symbol(name)
    low, high, _, _ = known.linear.span(length)
    least = shape.length
    if low is not None:
        least += 2 * max(0, ceiling((low - least) / 2))
    for _ in range(_LENGTHS_TRIED):
        if not known.given([(length - least, "==")]).are_contradictory(among_last=1):
            break
        least += 2
    if high is not None and sign(high - least) < 0:
        return None
    return GeneralLength(name, least)


def other_shape(words: Sequence[ParametricWord], setting: Assumed) -> OtherShape | None:
    """Return what holds of the other shape of a fixed length, if the one asked for has no word."""
    word = words[0]
    if word.branches or word.length is not None or not isinstance(word.shape, Shape):
        return None
    shape = Shape(word.shape.length, 3 - word.shape.left)
    deriver = WordDeriver(*setting, shape)
    return OtherShape(shape, deriver.exists(), deriver.conditions)
