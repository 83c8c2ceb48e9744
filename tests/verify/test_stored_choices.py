"""Stored results of the searches for the least time, for near angles and within limits."""

import json

import pytest
from places import STORED_FOLDER

from symeuler import InputError, verify

FOLDER = STORED_FOLDER / "choices"


def stored(name):
    return json.loads((FOLDER / f"{name}.json").read_text())


@pytest.mark.parametrize("path", sorted(FOLDER.iterdir()), ids=lambda path: path.stem)
def test_a_stored_result_still_opens(path):
    """These files are what users have on disk. Never regenerate them."""
    found = verify(path)
    assert found.passed and found.product


@pytest.mark.parametrize(
    ("name", "change", "problem"),
    [
        ("quickest-signed", {"multiplier_squared": "2"}, "does not give the angles"),
        ("quickest-signed", {"target": "Ry(1 + 10^-40)"}, "does not multiply"),
        ("quickest-signed", {"signed": False}, "outside its range"),
        ("quickest-su2", {"target": "Ry(pi)"}, "does not multiply"),
        ("quickest-states", {"to": ["0", "10^-30", "-1"]}, "does not multiply"),
        ("least-time", {"to": ["-2", "10^-30", "-1"]}, "does not multiply"),
        ("least-time", {"bound": "1"}, "outside the bound"),
        ("least-time-rotation", {"target": "-H"}, "does not multiply"),
        ("near", {"near": ["0", "0", "0"]}, "a full turn would bring"),
        ("near", {"near": None}, "outside its range"),
        ("limits", {"limits": [["0", "9"], ["0", "4"], ["-4", "4"]]}, "factor 2 of the word"),
        ("outside-limits", {"factor": 2}, "by the excess"),
        ("outside-limits", {"limits": [["-2", "2"]] * 3}, "by the excess"),
        ("outside-limits", {"target": "H"}, "does not multiply"),
    ],
)
def test_an_altered_result_is_not_verified(name, change, problem):
    assert problem in " ".join(verify(stored(name) | change).problems)


def test_a_multiplier_that_is_only_near_proves_nothing():
    data = stored("quickest-signed")
    for error in ("10^-20", "10^-100"):
        wrong = f"{data['multiplier_squared']} + {error}"
        assert not verify(data | {"multiplier_squared": wrong}).passed


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("near", {"near": ["0"]}),
        ("limits", {"limits": ["0", "1", "2"]}),
        ("limits", {"multiplier_squared": "2"}),
        ("outside-limits", {"limits": None}),
        ("least-time", {"least_time": None}),
        ("least-time", {"max_factors": 3}),
    ],
)
def test_a_malformed_result_is_refused(name, change):
    with pytest.raises(InputError, match="field"):
        verify(stored(name) | change)
