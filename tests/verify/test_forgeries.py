"""Each field of each stored result is altered in turn. Only what is still true may pass."""

import copy
import json
from decimal import Context, Decimal

import numpy as np
import pytest
from oracle import mp, value
from places import STORED_FOLDER

from symeuler import Axes, InputError, factor, verify

STORED = sorted((STORED_FOLDER).glob("*.json"))
SLOW = "boundary", "chain", "nearest", "tolerance", "measured", "many-axes", "quickest", "repeat"
GONE = object()
SIXTY = Axes.from_angle("60deg")


def leaves(data, path=()):
    if path:
        yield path, data
    if isinstance(data, dict | list):
        for key, inner in data.items() if isinstance(data, dict) else enumerate(data):
            yield from leaves(inner, (*path, key))


def alterations(name, old):
    yield GONE
    if isinstance(old, bool):
        yield not old
    elif isinstance(old, int):
        yield from (old + 1, old - 1)
    elif old is None:
        yield "H" if name == "target" else "3"
    elif isinstance(old, str) and str(name).endswith("_decimal"):
        number, exact = Decimal(old), Context(prec=99)
        unit = Decimal((0, (1,), number.as_tuple().exponent))
        yield from ("1e9", "1e-40", *(f"{exact.add(number, x):f}" for x in (unit, -unit)))
    elif name in ("target", "given"):
        yield f"{old}*R([1,2,3], 10^-40)"
    elif name in ("kind", "group", "shape"):
        yield from {"sweep", "so3", "su2", "121", "212", "1212", "2121", "12121"} - {old}
    elif isinstance(old, str):
        yield from (f"{old} + 10^-9", f"{old} - 10^-9")


def with_change(data, path, new):
    data = inner = copy.deepcopy(data)
    for key in path[:-1]:
        inner = inner[key]
    if new is GONE:
        del inner[path[-1]]
    else:
        inner[path[-1]] = new
    return data


def is_still_true(stem, data, path, new):
    """The alterations that only leave something out, or say something else that holds."""
    if (stem, path[0]) in [("quickest", "max_factors"), ("chain", "tolerance")]:
        return True  # the word is of the fewest factors, and has no error
    if (stem, path, new) in [
        ("chain", ("shape",), GONE),
        ("chain-out-of-reach", ("group",), "su2"),
    ]:
        return True
    if stem == "many-axes" and path[:2] == ("axes", 0):  # which it does not use
        return True
    if stem == "noise-removed" and path[:2] == ("axes", 2):  # which turns by 0
        return True
    if (stem, path, new) == ("noise-removed", ("gimbal_lock",), GONE):  # the lock is not exact
        return True
    if new is GONE:
        is_extra = path in [("tolerance_decimal",), ("measured",), ("solutions",), ("nearest",)]
        is_idle = path == ("error_decimal",) and data["error_decimal"] == "0"
        is_null = len(path) == 1 and data[path[0]] is None
        return is_extra or is_idle or is_null or (path[0] == "solutions" and len(path) == 2)
    if path == ("max_factors",):  # three factors come as near to X as four do
        return new == 3
    if path == ("tolerance",) and data["tolerance"] is None:  # shapes stay as they were asked for
        return stem == "identity" or stem == "shape-padded"
    if stem == "identity" and path[0] == "axes":  # the empty word needs no particular axes
        return True
    if stem == "shape-padded" and path[:2] == ("axes", 0):  # every turn about it is by 0
        return True
    if stem == "shape-out-of-reach" and new in ("su2", "212", "1212"):  # each is short by 1°
        return True
    # A state's length does not count, nor does an axis's where no time is given.
    vectors = {"from": data.get("from"), "to": data.get("to")}
    if stem == "shape-out-of-reach" and path[:2] == ("axes", 0):
        vectors["axes"] = data["axes"][0]
    vector = vectors.get(path[0])
    return bool(vector) and vector.count("0") == 2 and vector[path[-1]] != "0"


@pytest.mark.parametrize(
    "path",
    [pytest.param(p, id=p.stem, marks=[pytest.mark.slow] * (p.stem in SLOW)) for p in STORED],
)
@pytest.mark.sampled
def test_an_altered_field_is_refused_unless_the_record_is_still_true(path):
    data, passed, tried = json.loads(path.read_text()), [], 0
    for place, old in leaves(data):
        for new in alterations(place[-1], old):
            tried += 1
            try:
                accepted = verify(with_change(data, place, new)).passed
            except InputError:
                accepted = False
            if accepted and not is_still_true(path.stem, data, place, new):
                passed.append((place, new))
    assert tried > 50 and passed == []


def with_word(data, *turns, digits=15):
    """The record with another word, and every figure about that word true."""

    def both(name, text):
        return {name: text, f"{name}_decimal": mp.nstr(value(text), digits, strip_zeros=False)}

    factors = [{"axis": axis, **both("angle", t), **both("time", t)} for axis, t in turns]
    word = "*".join(f"R{axis}({t})" for axis, t in turns)
    rest = factor(
        f"({word})^-1*{data['target']}", Axes(*data["axes"]), max_factors=0, digits=digits
    )
    total = both("total_time", " + ".join(t for _, t in turns))
    error = {"error_decimal": rest.to_dict()["error_decimal"], "exact": False}
    return data | {"factors": factors, "count": len(turns), **total, **error}


def test_a_far_word_with_its_true_error_is_not_the_nearest():
    data = factor("H", Axes.from_angle("120deg")).to_dict() | {"max_factors": 3, "tolerance": "0"}
    result = verify(with_word(data, (1, "1"), (2, "1"), (1, "1")))
    assert (result.product, result.minimal, result.passed) == (True, False, False)


@pytest.mark.parametrize("digits", [1, 15])
@pytest.mark.parametrize("nudge", ["1/10", "10^-30"])
@pytest.mark.parametrize(
    "options",
    [{"max_factors": 1}, {"max_factors": 3}, {"tolerance": 1}, {"shape": 21, "tolerance": 3}],
)
def test_only_the_nearest_word_passes_however_coarse_its_error(options, nudge, digits):
    data = factor("quat(1,2,3,1)", Axes.from_angle("20deg"), **options).to_dict()
    (axis, first), *rest = [(f["axis"], f["angle"]) for f in data["factors"]]
    assert verify(with_word(data, (axis, first), *rest, digits=digits))
    result = verify(with_word(data, (axis, f"{first} + {nudge}"), *rest, digits=digits))
    assert result.product and "not the nearest" in " ".join(result.problems)


def test_a_shape_within_its_tolerance_is_not_out_of_reach():
    data = json.loads(STORED[0].with_name("shape-out-of-reach.json").read_text())
    assert verify(data | {"tolerance": "pi/181"}) and not verify(data | {"tolerance": "pi/180"})


@pytest.mark.parametrize("kind", [np.float16, np.float32, np.float64, np.longdouble])
def test_measured_floats_verify_and_forgeries_of_them_do_not(kind):
    turn = np.array([[2, -1, 2], [2, 2, -1], [-1, 2, 2.001]], kind) / kind(3)
    data = factor(turn, SIXTY).to_dict()
    assert verify(data)
    exact = {"given": data["target"], "distance_decimal": "0"}
    wide = {"given": "[[0.7,-0.71,0],[0.71,0.7,0],[0,0,1]]", "distance_decimal": "9"}
    for forged in ({"measured": exact}, {"measured": wide}, {"exact": True}, {"tolerance": None}):
        data.pop("tolerance_decimal", None)
        assert not verify(data | forged)
    with pytest.raises(InputError, match="not exactly a rotation"):
        verify(data | {"target": data["measured"]["given"], "measured": None})


def test_exact_is_false_only_for_a_reason():
    assert verify(rounded := factor(from_=[0.1, 0, 1], to="y", axes=SIXTY)) and not rounded.exact
    for options in ({}, {"tolerance": "1/100"}, {"max_factors": 5}):
        assert not verify(factor("H", SIXTY, **options).to_dict() | {"exact": False})


def test_a_field_given_twice_is_refused():
    text = factor("H", SIXTY).to_json()
    with pytest.raises(InputError, match="twice"):
        verify('{"count": 2, ' + text[1:])
