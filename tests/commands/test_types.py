"""A user's program passes mypy --strict, and a wrong option does not."""

import os
import subprocess
import sys

import pytest
from places import ROOT

CLIENT = """
from typing import assert_type

import numpy as np
from numpy.typing import NDArray

from symeuler import Axes, BatchError, Factorisation, batch, check, control, factor, factor_array

axes = Axes.from_angle("60deg")
word = factor("H", axes, quickest=True)
assert_type(word.pulses(), list[tuple[int, float, float]])
assert_type(word.factors[0].axis, int)
assert_type(factor_array(np.zeros((1, 3, 3)), axes).angle, NDArray[np.float64])
assert_type(control("X", drift="z", control="x", bound=1).csv(), str)
assert_type(check("z(k) <= 1").trusts, tuple[str, ...])
for result in batch(["H"], axes, digits=5, columns="target"):
    assert_type(result, Factorisation | BatchError)

batch(["H"], axes, digits="five")  # type: ignore[arg-type]
batch(["H"], axes, digit=5)  # type: ignore[call-arg]
"""


@pytest.mark.slow
def test_a_client_is_well_typed(tmp_path):
    (tmp_path / "client.py").write_text(CLIENT)
    done = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict", "--follow-imports=silent", "client.py"],
        cwd=tmp_path,
        env=os.environ | {"MYPYPATH": str(ROOT)},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout + done.stderr
