"""Points in floats, which only steer the search: what fails at one is not worth trying to prove."""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterator, Mapping
from itertools import islice

from symeuler._trusted.kernel.logic import Clause, Literal, Statement
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.terms import Atom, Poly
from symeuler._trusted.statements.closed_forms import closed_f, closed_z

_FUNCTIONS: Mapping[str, Callable[[float], float]] = {
    **{name: getattr(math, name) for name in ("sqrt", "cbrt", "exp", "log", "sin", "cos", "acos")},
    "inv": lambda x: 1 / x,
    "abs": abs,
    "sign": lambda x: (x > 0) - (x < 0),
    "floor": lambda x: math.floor(x) if x == round(x) or abs(x - round(x)) > 1e-6 else math.nan,
}
_NOISE = 1e-6  # relative to the size of a polynomial's terms
_DRAWS, _KEPT, _LONGEST = 600, 40, 40


class Sample:
    """What has no value here is NaN, and so neither holds nor fails."""

    def __init__(self, values: Mapping[str, float], sequences: Mapping[str, Recurrence]) -> None:
        self.values, self._sequences = values, sequences
        self._atoms: dict[Atom, float] = {}
        self._terms: dict[tuple[object, ...], float] = {}

    def _parts(self, poly: Poly) -> list[float]:
        for atom in poly.atoms - self._atoms.keys():
            try:
                self._atoms[atom] = self._atom(atom)
            except (ArithmeticError, ValueError, KeyError):
                self._atoms[atom] = math.nan
        try:
            return [
                math.prod(map(self._atoms.__getitem__, m), start=float(c))
                for m, c in poly.terms.items()
            ]
        except OverflowError:
            return [math.nan]

    def value(self, poly: Poly) -> float:
        return sum(self._parts(poly))

    def _atom(self, atom: Atom) -> float:
        name, args = atom.name, list(map(self.value, atom.args))
        if atom.variable or name in ("rho", "pi"):
            return self.values[name] if atom.variable or name == "rho" else math.pi
        if name in _FUNCTIONS:
            return _FUNCTIONS[name](args[0])
        if name not in ("delta", "kbar", "z", "f"):
            return self._term(name, *args)
        delta = math.atan2(1, abs(self.values["rho"]))
        kbar = math.ceil(math.pi / (2 * delta) - 1e-9) - 1
        if not args:
            return delta if name == "delta" else kbar
        if not 0 <= args[0] <= kbar + (name == "z"):
            return math.nan
        if name == "z":
            return closed_z(args[0], 2 * delta, math.cos)
        return closed_f(args[0], delta, math.cos)

    def _term(self, name: str, index: float, *parameters: float) -> float:
        s, key = self._sequences[name], (name, index, *parameters)
        if key not in self._terms and 0 <= index - s.first <= _LONGEST:
            given = {p.name: x for p, x in zip(s.parameters, parameters, strict=True)}
            inner = Sample({**self.values, **given, "n": index - len(s.starts)}, self._sequences)
            inner._terms, place = self._terms, int(index) - s.first
            self._terms[key] = inner.value(s.starts[place] if place < len(s.starts) else s.step)
        return self._terms[key]

    def side(self, poly: Poly) -> int | None:
        """0 is anything near it."""
        parts = self._parts(poly)
        total, size = sum(parts), sum(map(abs, parts))
        if not math.isfinite(size):
            return None
        return 0 if abs(total) <= _NOISE * max(size, 1) else 1 if total > 0 else -1

    def breaks(self, literal: Literal) -> bool:
        side = self.side(literal.poly)
        return bool(side) and not literal.holds_for_sign(side or 0)

    def meets(self, literal: Literal) -> bool:
        side = self.side(literal.poly)
        if side == 0 and abs(self.value(literal.poly)) > 1e-13:
            return False
        return side is not None and literal.holds_for_sign(side)

    def breaks_all(self, clause: Clause) -> bool:
        return all(map(self.breaks, clause))


def _draws(variables: list[Atom]) -> Iterator[dict[str, float]]:
    rng = random.Random(0)
    for _ in range(_DRAWS):
        delta = rng.choice(
            [rng.uniform(0.1, 1.5), rng.uniform(0.1, 0.5), math.pi / rng.randint(3, 12)]
        )
        values = {"rho": rng.choice([1, -1]) / math.tan(delta)}
        for atom in variables:
            real = rng.uniform(*rng.choice([(0, 1), (-4, 4), (0, 10), (0, 2 * delta), (-1, 1)]))
            whole = rng.choice(
                [
                    rng.randint(0, 2),
                    rng.randint(-2, 9),
                    int(math.pi / 2 / delta) + rng.randint(-1, 1),
                ]
            )
            values[atom.name] = whole if atom.integer else real
        yield values


def samples_of(statement: Statement, sequences: Mapping[str, Recurrence]) -> list[Sample]:
    variables = sorted(atom for atom in statement.atoms() if atom.variable)
    points = (Sample(values, sequences) for values in _draws(variables))
    return list(islice((p for p in points if all(map(p.meets, statement.hypotheses))), _KEPT))
