"""Write Code.v: the solver's own functions, run on terms of Coq in place of numbers.

This is symbolic execution. Each test that a function makes is answered both ways, and becomes an
`if`. For example, `azimuths` asks whether the entry `m 1 3` is 0, and so its definition in Coq
begins with `if Req_EM_T (m 1 3) 0`. Run this file after any change to those functions.
"""

from __future__ import annotations

import textwrap
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, cast

from symeuler._rotations.geometry.euler_view import ViewOf
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.triangle import Triangle, triangle
from symeuler._rotations.pair.angles import words_of
from symeuler._rotations.paper.z_and_f import step

_ANY_LENGTH = 101  # stands for s, and is far from every constant of the code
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

    def cos_multiple(self, n: int) -> Term:
        """Return cos(nδ), where any n but 1 is a little less than the length s."""
        if n == 1:
            return _call("cos", Term("delta"))
        multiple = Term(f"(INR s - {_ANY_LENGTH - n})")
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


def _azimuths(numbers: _Terms) -> str:
    return _pair(_Entries(numbers).azimuths(Shape(3, 1)))


def _words(length: int) -> str:
    """Return the list of the words of this length, each as the list of its free angles."""

    def run(numbers: _Terms) -> str:
        lists = []
        for word in words_of(_WithAzimuths(numbers), Shape(length, 1)):
            angles = "; ".join(angle.text for angle in word.head + word.tail)
            lists.append(f"[{angles}]")
        return "[" + ";\n ".join(lists) + "]"

    return _branches(run, {}, 2 * _INDENT)


def _general_words() -> str:
    """Return the words of three or more factors, with a name for each field of the triangle."""
    numbers = _Terms({})
    sides = triangle(
        cos_theta=Term("m 3 3", _CALL),
        cos_delta=numbers.cos_multiple(1),
        cos_near=numbers.cos_multiple(_ANY_LENGTH - 3),
        cos_arm=numbers.cos_multiple(_ANY_LENGTH - 2),
        cos_far=numbers.cos_multiple(_ANY_LENGTH - 1),
    )
    words = _words(_ANY_LENGTH)
    definitions = ""
    for name, side in zip(Triangle._fields, sides, strict=True):
        words = words.replace(f"({side.text})", name)
        definitions += f"    let {name} := {side.text} in\n"
    return definitions + words


def transcript() -> str:
    """Return the text of Code.v."""
    arguments = Term("z"), Term("root"), Term("above"), Term("below")
    azimuths = _branches(_azimuths, {}, _INDENT)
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
