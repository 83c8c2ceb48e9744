"""Stored results of the other commands: their fields stay, and their values still read."""

import json
import shlex
from pathlib import Path

import pytest
import sympy

from symeuler._cli.main import run

FOLDER = Path(__file__).parent / "stored" / "analyses"
COMMANDS = {
    "formulas-count": 'formulas "Ry(t)" --angle d --assume "0 < t <= pi" --assume "0 < d <= pi/2"',
    "formulas-word": 'formulas "Ry(c)" --angle a --shape 121 --assume "0 < c < pi" --all',
    "formulas-general": 'formulas "Rx(t)" --angle d --factors s --assume "0 < d < pi/2"',
    "regions": 'sweep "Ry(t)" --angle d --over t=0..pi --over d=pi/4..pi/2',
    "shape": 'sweep "Rx(atan(t))" --angle 30deg --over t=0..oo --shape 212',
    "lemmas": f"check @{shlex.quote(str(FOLDER / 'lemmas.txt'))}",
    "control": "control X --drift z --control x --bound 0..2 --quickest",
    "shares": "shares --angle 45deg",
}
FORMULAS = {"angle", "time", "condition", "conditions", "count_formula", "share", "start", "end"}
FORMULAS |= {"duration", "total_time"}


def assert_kept(old, new, field=None):
    """A formula may be spelled anew, and a sample may move."""
    if isinstance(old, dict) and field != "sample":
        for key in old:
            assert_kept(old[key], new[key], key)
    elif isinstance(old, list):
        for pair in zip(old, new, strict=True):
            assert_kept(*pair, field)
    elif field in FORMULAS:
        assert sympy.sympify(old).free_symbols == sympy.sympify(new).free_symbols
    elif field != "sample":
        assert old == new


@pytest.mark.parametrize("name", COMMANDS)
def test_a_stored_analysis_keeps_its_fields(name, capsys):
    assert run([*shlex.split(COMMANDS[name]), "--format", "json"]) == 0
    stored = json.loads((FOLDER / f"{name}.json").read_text())
    assert_kept(stored, json.loads(capsys.readouterr().out))
