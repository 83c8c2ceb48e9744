"""A result shows its target from the tree that was read, however the target was given."""

import pickle

import pytest
import sympy

from symeuler import Axes, Rotation, factor, formulas, sweep
from symeuler._trusted.syntax import parser

AXES = Axes.from_angle("60deg")
t = sympy.Symbol("t", real=True)


@pytest.mark.parametrize(
    "target",
    [
        "[0 1; 1 0]",
        "1/np.sqrt(2)*np.array([[1, 1], [1, -1]])",
        sympy.Matrix([[1, 0], [0, -sympy.I]]),
        Rotation("H*S").inv() * Rotation("T"),
    ],
)
def test_a_target_is_shown_as_its_stored_text_is(target):
    result = factor(target, AXES)
    retyped = factor(result.to_dict()["target"], AXES)
    assert (result.text(), result.latex()) == (retyped.text(), retyped.latex())


def test_a_number_of_our_own_is_typeset_in_a_target():
    from symeuler._document import to_sympy
    from symeuler._input.values.sources import Source

    root = to_sympy(Source("CRootOf(x^5 - x - 1, 0)").number())
    result = factor(Rotation.from_axis_angle("z", root), AXES)
    assert result.latex() == factor(result.to_dict()["target"], AXES).latex()


@pytest.mark.parametrize(
    "make",
    [
        lambda: factor("Rx(1/2)", AXES),
        lambda: sweep("Rx(t)", AXES, over="t=0..1", angles=True),
        lambda: sweep(sympy.rot_axis3(t), AXES, over="t=0..1"),
        lambda: formulas("Rx(t)", AXES, factors="n"),
    ],
)
def test_showing_a_result_parses_nothing(make, monkeypatch):
    result = pickle.loads(pickle.dumps(make()))
    [reader] = [x for name, x in vars(parser).items() if name.endswith("Parser")]
    monkeypatch.setattr(reader, "__init__", lambda *_: pytest.fail("a text was parsed"))
    assert result.text() and result.latex()
