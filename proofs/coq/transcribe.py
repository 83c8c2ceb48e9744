"""Write Code.v: the solver's own functions, run on terms of Coq in place of numbers.

This is symbolic execution. Each test that a function makes is answered both ways, and becomes an
`if`. For example, `azimuths` asks whether the entry `m 1 3` is 0, and so its definition in Coq
begins with `if Req_EM_T (m 1 3) 0`. Run this file after any change to those functions.

The lengths 1 and 2 are run as they are. Every other is run at once, as a `Length`, which answers
only what holds for all s ≥ 3 of one parity. The text must be the same for both parities, and for
both leftmost axes.
"""

from __future__ import annotations

import textwrap
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, cast

from symeuler._rotations.geometry.euler_view import ViewOf
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.triangle import Triangle, triangle
from symeuler._rotations.pair.angles import words_of
from symeuler._rotations.paper.z_and_f import step

_INDENT = "  "

# These say how tightly a term binds, from the loosest to the tightest.
_SUM = 0
_PRODUCT = 1
_CALL = 2
_NAME = 3


@dataclass(frozen=True)
class Term:
    """A term is a real number in the syntax of Coq. Arithmetic on it builds longer text."""

    text: str
    level: int = _NAME

    def within(self, level: int) -> str:
        """Return the text, in brackets if it binds less tightly than this level."""
        if self.level >= level:
            return self.text
        return f"({self.text})"

    def __add__(self, other: Term) -> Term:
        return Term(f"{self.text} + {other.within(_PRODUCT)}", _SUM)

    def __sub__(self, other: Term) -> Term:
        return Term(f"{self.text} - {other.within(_PRODUCT)}", _SUM)

    def __neg__(self) -> Term:
        return Term(f"- {self.within(_CALL)}", _SUM)

    def __mul__(self, other: Term | int) -> Term:
        if isinstance(other, int):
            other = _integer(other)
        return Term(f"{self.within(_PRODUCT)} * {other.within(_CALL)}", _PRODUCT)

    def __rmul__(self, other: int) -> Term:
        return _integer(other) * self


def _integer(n: int) -> Term:
    if n < 0:
        return Term(str(n), _SUM)
    return Term(str(n))


def _call(name: str, *args: Term) -> Term:
    arguments = [arg.within(_NAME) for arg in args]
    return Term(" ".join([name, *arguments]), _CALL)


class NotUniform(Exception):
    """The code may not take the same path for all the shapes that one text stands for."""


class Length:
    """A length stands for s − less, where s is any one of `least`, `least` + 2, `least` + 4, ….

    It is no int, so Python refuses each operation that is not defined here. Those that are defined
    raise NotUniform if the answer depends on s.
    """

    def __init__(self, least: int, less: int = 0) -> None:
        self._least = least
        self.less = less

    def __sub__(self, n: int) -> Length:
        return Length(self._least, self.less + n)

    def __add__(self, n: int) -> Length:
        return self - (-n)

    def __mod__(self, n: int) -> int:
        if n != 2:
            raise NotUniform(f"the code asks for the length modulo {n}")
        return (self._least - self.less) % 2

    def __lt__(self, n: int) -> bool:
        if self._least - self.less < n:
            raise NotUniform(f"the code compares s - {self.less} with {n}")
        return False

    def __le__(self, n: int) -> bool:
        return self < n + 1

    def __gt__(self, n: int) -> bool:
        return not self <= n

    def __ge__(self, n: int) -> bool:
        return not self < n

    def __eq__(self, n: object) -> bool:
        if not isinstance(n, int):
            raise NotUniform(f"the code compares the length with {n!r}")
        can_be_equal = n >= self._least - self.less and n % 2 == self % 2
        if can_be_equal:
            raise NotUniform(f"the code asks whether s - {self.less} is {n}")
        return False

    def __bool__(self) -> bool:
        return self != 0

    def __repr__(self) -> str:
        raise NotUniform("the code asks for the digits of the length")


# These stand for 3, 5, 7, … and for 4, 6, 8, ….
_ODD = Length(3)
_EVEN = Length(4)


class _Unanswered(Exception):
    """The code has asked whether this term is 0, and no answer has been chosen yet."""

    def __init__(self, term: Term) -> None:
        super().__init__(term)
        self.term = term


class _AcuteAxes:
    """This is all that the code asks of its axes: that the second one is not negated."""

    flip = 1


class _Terms:
    """This stands in for `Numbers`. `zeros` has the answer to each test that has been met."""

    zero = Term("0")
    pi = Term("PI")
    axes = _AcuteAxes()

    def __init__(self, zeros: dict[Term, bool]) -> None:
        self._zeros = zeros

    def cos_multiple(self, n: int | Length) -> Term:
        """Return cos(nδ)."""
        if isinstance(n, Length):
            multiple = Term("INR s", _CALL) - _integer(n.less)
        elif n == 1:
            return _call("cos", Term("delta"))
        else:
            multiple = _integer(n)
        return _call("cos", multiple * Term("delta"))

    def times(self, a: Term, b: Term) -> Term:
        return a * b

    def all_zero(self, *numbers: Term) -> bool:
        for x in numbers:
            if x not in self._zeros:
                raise _Unanswered(x)
            if not self._zeros[x]:
                return False
        return True

    def sign(self, x: Term) -> Term:
        return _call("sign", x)

    def sqrt(self, x: Term) -> Term | None:
        if self.all_zero(x):
            return None
        return _call("sqrt", x)

    def atan2(self, y: Term, x: Term) -> Term:
        return _call("atan2", y, x)


class _Entries(ViewOf[Any]):
    """This is the view of any matrix m, whose rows and columns Coq counts from 1."""

    def __init__(self, numbers: _Terms) -> None:
        self.numbers = cast(Any, numbers)

    def entry(self, shape: Shape, row: int, column: int) -> Term:
        return Term(f"m {row + 1} {column + 1}", _CALL)


class _WithAzimuths(_Entries):
    """This view has its azimuths by name, since they are defined apart."""

    def azimuths(self, shape: Shape) -> tuple[Term, Term]:
        return Term("phi1"), Term("phi2")


def _branches(run: Callable[[_Terms], str], zeros: dict[Term, bool], indent: str) -> str:
    """Return what `run` gives with these answers, with an `if` for each further test it makes."""
    try:
        return textwrap.indent(run(_Terms(zeros)), indent)
    except _Unanswered as question:
        term = question.term
    if_zero = _branches(run, zeros | {term: True}, indent + _INDENT)
    otherwise = _branches(run, zeros | {term: False}, indent + _INDENT)
    test = f"{indent}if Req_EM_T {term.within(_NAME)} 0 then"
    return "\n".join([test, if_zero, f"{indent}else", otherwise])


def _pair(terms: Iterable[Term]) -> str:
    first, second = terms
    return f"({first.text}, {second.text})"


def _for_all_shapes(run: Callable[..., str], lengths: Iterable[int | Length], indent: str) -> str:
    """Return the one text that `run` gives for each of these lengths, with either leftmost axis."""
    texts = set()
    for length in lengths:
        for left in (1, 2):
            shape = Shape(cast(int, length), left)
            texts.add(_branches(partial(run, shape=shape), {}, indent))
    if len(texts) > 1:
        raise NotUniform("the formulas depend on the leftmost axis or on the length's parity")
    return texts.pop()


def _azimuths(numbers: _Terms, shape: Shape) -> str:
    return _pair(_Entries(numbers).azimuths(shape))


def _word_list(numbers: _Terms, shape: Shape) -> str:
    """Return the list of the words of this shape, each as the list of its free angles."""
    lists = []
    for word in words_of(_WithAzimuths(numbers), shape):
        angles = "; ".join(angle.text for angle in word.head + word.tail)
        lists.append(f"[{angles}]")
    return "[" + ";\n ".join(lists) + "]"


def _words(*lengths: int | Length) -> str:
    return _for_all_shapes(_word_list, lengths, 2 * _INDENT)


def _general_words() -> str:
    """Return the words of three or more factors, with a name for each field of the triangle."""
    numbers = _Terms({})
    sides = triangle(
        cos_theta=Term("m 3 3", _CALL),
        cos_delta=numbers.cos_multiple(1),
        cos_near=numbers.cos_multiple(_ODD - 3),
        cos_arm=numbers.cos_multiple(_ODD - 2),
        cos_far=numbers.cos_multiple(_ODD - 1),
    )
    words = _words(_ODD, _EVEN)
    definitions = ""
    for name, side in zip(Triangle._fields, sides, strict=True):
        words = words.replace(f"({side.text})", name)
        definitions += f"    let {name} := {side.text} in\n"
    return definitions + words


def transcript() -> str:
    """Return the text of Code.v."""
    arguments = Term("z"), Term("root"), Term("above"), Term("below")
    azimuths = _for_all_shapes(_azimuths, (1, 2, _ODD, _EVEN), _INDENT)
    return f"""(** The formulas that symeuler runs, written out by transcribe.py. *)

Require Import Reals List.
Import ListNotations.
Local Open Scope R_scope.

(** symeuler/_rotations/paper/z_and_f.py *)
Definition step (z root above below : R) : R * R :=
  {_pair(step(*arguments))}.

Section Angles.
Variables (sign : R -> R) (atan2 : R -> R -> R) (m : nat -> nat -> R).

(** symeuler/_rotations/geometry/euler_view.py *)
Definition azimuths : R * R :=
{azimuths}.

(** symeuler/_rotations/pair/angles.py, with symeuler/_rotations/geometry/triangle.py *)
Definition words (delta : R) (s : nat) : list (list R) :=
  let (phi1, phi2) := azimuths in
  match s with
  | 1%nat =>
{_words(1)}
  | 2%nat =>
{_words(2)}
  | _ =>
{_general_words()}
  end.

End Angles.
"""


if __name__ == "__main__":
    Path(__file__).with_name("Code.v").write_text(transcript())
