"""The library's proofs are stored, and a script that fails says which lemma it is for, and why."""

import pytest
from symeuler.proofs import LIBRARY, STORED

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


def test_every_lemma_has_a_stored_proof_that_the_kernel_accepts(monkeypatch):
    monkeypatch.setattr(Library, "_search", lambda *_: pytest.fail("a stored proof is missing"))
    library = Library(LIBRARY.definitions, list(LIBRARY.lemmas.values()), stored=STORED)
    for name in library.lemmas:
        assert library.theorem(name).statement == library.statement(name)


@pytest.mark.slow
def test_every_script_still_finds_a_proof_that_the_kernel_accepts(tmp_path):
    file = tmp_path / "stored.txt"
    file.write_text(LIBRARY.found_afresh(), encoding="utf-8")
    library = Library(LIBRARY.definitions, list(LIBRARY.lemmas.values()), stored=file)
    for name in library.lemmas:
        assert library.theorem(name).statement == library.statement(name)
