"""Stored results of the other commands: their fields stay, and their values still read."""

import json
import shlex

import pytest
import sympy
from places import STORED_FOLDER
from sympy import Rational, Rel, pi
from sympy.abc import a, c, d, s, t

from symeuler._commands.main import run

FOLDER = STORED_FOLDER / "analyses"
COMMANDS = {
    "formulas-count": 'formulas "Ry(t)" --angle d --assume "0 < t <= pi" --assume "0 < d <= pi/2"',
    "formulas-word": 'formulas "Ry(c)" --angle a --shape 121 --assume "0 < c < pi" --all',
    "formulas-general": 'formulas "Rx(t)" --angle d --factors s --assume "0 < d < pi/2"',
    "formulas-su2": 'formulas "P(t)*Ry(c)" --angle d --shape 121 --group su2 --speeds a,2 '
    '--assume "0 < c < pi"',
    "formulas-other-shape": 'formulas "Rx(t)" --angle 30deg --factors 3 --assume "pi/3 < t < 6/5"',
    "sweep-su2": 'sweep "Rx(t)" --angle 60deg --over t=0..2*pi --group su2',
    "regions": 'sweep "Ry(t)" --angle d --over t=0..pi --over d=pi/4..pi/2',
    "shape": 'sweep "Rx(atan(t))" --angle 30deg --over t=0..oo --shape 212',
    "lemmas": f"check @{shlex.quote(str(FOLDER / 'lemmas.txt'))}",
    "control": "control X --drift z --control x --bound 0..2 --quickest",
    "shares": "shares --angle 45deg",
    "series-word": 'series "Ry(t)" --angle d --at t=2*d --side below --all',
    "series-of": 'series --of "acos(f(1)/z(1))" --at rho=oo --order 4',
    "formulas-set": 'formulas "Rx(t)" --angle d --count 4 --assume "0 < d < pi/2"',
    "formulas-most": 'formulas "Ry(t)" --angle 60deg --count most',
    "shares-law": 'shares --angle d --assume "pi/3 <= d < pi/2"',
    "sequences-angle": "sequences --angle d",
    "sweep-endless": "sweep X --angle d --over d=0..pi/2 --degrees",
    "sweep-chain": 'sweep "Ry(t)" --axis z --axis [1,0,1] --axis [1,0,3] --shape 123 --over t=0..1',
    "classify-chain": "classify H --axis z --axis [1,0,1] --axis [1,1,0] --shape 123",
    "derive": 'derive "Sum(j^3, (j, 1, k))"',
}
FORMULAS = {"series", "limit", "margin", "survival", "mean", "share"}
CONSTANTS = {"start", "end", "duration", "total_time"}
# Values that meet the assumptions of each command. Some lie on a boundary, such as t = 2d.
EPSILON = sympy.Symbol("epsilon")
_SMALL = [pi / 7, pi / 4, pi / 3, 2 * pi / 5]
POINTS = [
    {d: small, a: small, t: large, c: large, s: length, EPSILON: Rational(1, 9)}
    for small in _SMALL
    for large, length in [(pi / 5, 3), (2 * small, 4), (Rational(2), 5), (Rational(3), 6)]
]


def number(text, point):
    return sympy.sympify(text).subs(point).evalf(40, chop=1e-30)


def holds(condition, point):
    """Tell whether a condition, or each of a list of them, holds at the point."""
    if isinstance(condition, list):
        return all(holds(part, point) for part in condition)
    condition = sympy.sympify(condition)
    sides = {
        part: part.func(number(part.lhs - part.rhs, point), 0) for part in condition.atoms(Rel)
    }
    return bool(condition.xreplace(sides))


def assert_kept(old, new, field=None, points=POINTS):
    """A formula may be spelled anew if it keeps its values, and a sample may move."""
    if field in ("condition", "conditions"):
        assert [holds(old, x) for x in points] == [holds(new, x) for x in points]
    elif isinstance(old, dict) and field != "sample":
        inside = [x for x in points if holds(old.get("conditions", []), x)]
        if old.get("conditions") == ["Eq(0, 1)"]:  # the word exists nowhere
            inside = points
        assert inside
        for key in old:
            assert_kept(old[key], new[key], key, points if key == "conditions" else inside)
    elif isinstance(old, list):
        for pair in zip(old, new, strict=True):
            assert_kept(*pair, field, points)
    elif field in ("angle", "time"):  # which count modulo a full turn, at speed 1
        for point in points:
            assert abs(number(f"sin((({old}) - ({new}))/2)", point)) < 1e-12
    elif field in FORMULAS and old != new:
        for point in points:
            assert abs(number(f"({old}) - ({new})", point)) < 1e-25
    elif field == "count_formula":
        assert [number(old, x) for x in points] == [number(new, x) for x in points]
    elif field in CONSTANTS:
        assert old == new or abs(number(f"({old}) - ({new})", {})) < 1e-25
    elif field != "sample":
        assert old == new


def stored(name):
    return json.loads((FOLDER / f"{name}.json").read_text())


@pytest.mark.parametrize("name", COMMANDS)
def test_a_stored_analysis_keeps_its_fields(name, capsys):
    assert run([*shlex.split(COMMANDS[name]), "--format", "json"]) == 0
    assert_kept(stored(name), json.loads(capsys.readouterr().out))


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("formulas-count", "(2*d)) + 1", "(2*d)) + 2"),
        ("formulas-word", "2*asin", "asin"),
        ("formulas-word", "<= 0", "< 0"),
        ("regions", "t > 2*d", "t >= 2*d"),
        ("shape", '"2*sqrt(2)"', '"2*sqrt(3)"'),
    ],
)
def test_a_formula_with_other_values_is_noticed(name, old, new):
    text = json.dumps(stored(name))
    assert old in text
    with pytest.raises(AssertionError):
        assert_kept(stored(name), json.loads(text.replace(old, new)))
