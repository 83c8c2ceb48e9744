"""Write Code.v: the solver's own functions, run on terms of Coq in place of numbers.

Each test that a function makes is answered both ways, and becomes an `if`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace
from typing import Any, cast

from symeuler._rotations.geometry.euler_view import ViewOf
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.triangle import Triangle, triangle
from symeuler._rotations.pair.angles import words_of
from symeuler._rotations.paper.z_and_f import step

_ANY_LENGTH = 101  # stands for s, and is far from every constant of the code
_SUM, _PRODUCT, _CALL, _NAME = range(4)


@dataclass(frozen=True)
class Term:
    text: str
    level: int = _NAME

    def within(self, level: int) -> str:
        return self.text if self.level >= level else f"({self.text})"

    def __add__(self, other: Term) -> Term:
        return Term(f"{self.text} + {other.within(_PRODUCT)}", _SUM)

    def __sub__(self, other: Term) -> Term:
        return Term(f"{self.text} - {other.within(_PRODUCT)}", _SUM)

    def __neg__(self) -> Term:
        return Term(f"- {self.within(_CALL)}", _SUM)

    def __mul__(self, other: Term | int) -> Term:
        right = other if isinstance(other, Term) else Term(f"{other}", _NAME if other > 0 else _SUM)
        return Term(f"{self.within(_PRODUCT)} * {right.within(_CALL)}", _PRODUCT)

    def __rmul__(self, other: int) -> Term:
        return Term(f"{other}") * self


def _call(name: str, *args: Term) -> Term:
    return Term(" ".join([name, *(arg.within(_NAME) for arg in args)]), _CALL)


class _Asked(Exception):
    """A test that has no answer yet."""


class _Terms:
    """In the place of `Numbers`, for acute axes."""

    zero, pi, axes = Term("0"), Term("PI"), SimpleNamespace(flip=1)
    times = staticmethod(Term.__mul__)

    def __init__(self, zeros: dict[Term, bool]) -> None:
        self._zeros = zeros

    def cos_multiple(self, n: int) -> Term:
        times = Term(f"(INR s - {_ANY_LENGTH - n})")
        return _call("cos", Term("delta") if n == 1 else times * Term("delta"))

    def all_zero(self, *numbers: Term) -> bool:
        for x in numbers:
            if x not in self._zeros:
                raise _Asked(x)
            if not self._zeros[x]:
                return False
        return True

    def sign(self, x: Term) -> Term:
        return _call("sign", x)

    def sqrt(self, x: Term) -> Term | None:
        return None if self.all_zero(x) else _call("sqrt", x)

    def atan2(self, y: Term, x: Term) -> Term:
        return _call("atan2", y, x)


class _Entries(ViewOf[Any]):
    def __init__(self, numbers: _Terms) -> None:
        self.numbers = cast(Any, numbers)

    def entry(self, shape: Shape, row: int, column: int) -> Term:
        return Term(f"m {row + 1} {column + 1}", _CALL)


class _WithAzimuths(_Entries):
    def azimuths(self, shape: Shape) -> tuple[Term, Term]:
        return Term("phi1"), Term("phi2")


def _branches(run: Callable[[_Terms], str], zeros: dict[Term, bool], indent: str) -> str:
    try:
        return indent + run(_Terms(zeros)).replace("\n", "\n" + indent)
    except _Asked as asked:
        [x] = asked.args
        yes, no = (_branches(run, zeros | {x: a}, indent + "  ") for a in (True, False))
        return f"{indent}if Req_EM_T {x.within(_NAME)} 0 then\n{yes}\n{indent}else\n{no}"


def _pair(terms: Iterable[Term]) -> str:
    return f"({', '.join(term.text for term in terms)})"


def _words(length: int) -> str:
    def run(numbers: _Terms) -> str:
        words = words_of(_WithAzimuths(numbers), Shape(length, 1))
        lists = ("; ".join(t.text for t in (*word.head, *word.tail)) for word in words)
        return "[[" + "];\n [".join(lists) + "]]"

    return _branches(run, {}, "    ")


def _general_words() -> str:
    """With names for the fields of the triangle."""
    multiples = (1, _ANY_LENGTH - 3, _ANY_LENGTH - 2, _ANY_LENGTH - 1)
    c, near, arm, far = map(_Terms({}).cos_multiple, multiples)
    sides = triangle(Term("m 3 3", _CALL), c, near, arm, far)
    text, names = _words(_ANY_LENGTH), ""
    for name, side in zip(Triangle._fields, sides, strict=True):
        text = text.replace(f"({side.text})", name)
        names += f"    let {name} := {side.text} in\n"
    return names + text


def transcript() -> str:
    arguments = Term("z"), Term("root"), Term("above"), Term("below")
    azimuths = _branches(lambda n: _pair(_Entries(n).azimuths(Shape(3, 1))), {}, "  ")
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
