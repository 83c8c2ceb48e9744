"""A result computes its forms late, but under the work limit that it was asked for with."""

import pickle

import pytest

import symeuler
from symeuler import Axes, Undecided, work_limit
from symeuler._trusted.exact import signs

AXES = Axes.from_angle("50deg")
USES = {
    "factor": (
        lambda **work: symeuler.factor("Rx(1)*Ry(2)", AXES, **work),
        [
            str,
            lambda r: r.factors[0].angle,
            lambda r: r.solutions[1].times(40),
            lambda r: r.latex(),
        ],
    ),
    "control": (
        lambda **work: symeuler.control("Rx(1)", drift="z", control="x", bound=1, **work),
        [lambda r: r.to_json(), lambda r: r.schedule[0].duration, lambda r: r.durations(50)],
    ),
    "sweep": (
        lambda **work: symeuler.sweep("Rx(t)", AXES, over="t=0..pi", **work),
        [lambda r: r.to_dict(), lambda r: r.pieces[1].ends(50)],
    ),
    "classify": (lambda **work: symeuler.classify("H", AXES, **work), [str]),
    "batch": (lambda **work: next(symeuler.batch(["Rx(1)"], AXES, **work)), [hash]),
}


@pytest.mark.parametrize("kind", USES)
def test_the_limit_stays_with_a_result_through_pickling(kind, monkeypatch):
    make, uses = USES[kind]
    stored, limits, steps = pickle.dumps(make(work=7)), [], signs.default_steps

    def noted():
        limits.append(steps())
        return steps()

    monkeypatch.setattr(signs, "default_steps", noted)
    for use in uses:
        use(pickle.loads(stored))
    assert set(limits) == {7 * steps()}
    with work_limit(9):
        uses[0](pickle.loads(stored))
    assert limits[-1] == 9 * steps()


def test_the_advice_is_for_more_work_than_was_given():
    with pytest.raises(Undecided, match=r"--work 20\b"):
        symeuler.sign("(1 + 10^-90000)^(1/3) - (1 + 10^-90000)^(1/5)", work=2)
