"""A script that fails says which lemma it is for, and why it fails."""

import pytest

from symeuler._prover.library import Library, Stuck
from symeuler._prover.scripts import Lemma, use
from symeuler._trusted import limits


def test_a_script_that_runs_out_of_work_says_so(monkeypatch):
    monkeypatch.setattr(limits, "SCRIPT_WORK", 1)
    library = Library([], [Lemma("x^2 > x", ["x > 1"], name="square")])
    with pytest.raises(Stuck, match=r"^square: the work limit is spent$"):
        library.theorem("square")


def test_a_script_cannot_use_its_own_lemma():
    library = Library([], [Lemma("x^2 > x", ["x > 1"], name="square", script=[use("square")])])
    with pytest.raises(Stuck, match=r"^square: there is no earlier lemma square$"):
        library.theorem("square")
