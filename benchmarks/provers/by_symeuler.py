"""Run `symeuler check` as a whole process, with z3 hidden from it."""

from __future__ import annotations

import json
import subprocess
import sys
import time

from benchmarks.provers.outcomes import Outcome
from benchmarks.provers.statements import Statement
from benchmarks.timing import as_installed, require

PATIENCE = 60  # seconds; this is twice the target for any verdict, so that a miss is measured
_ANSWERS = {"proved": True, "refuted": False, "undecided": None}

# This is `python -m symeuler`, in which importing z3 fails as if it were not installed.
_WITHOUT_Z3 = """
import runpy, sys
sys.modules["z3"] = None
runpy.run_module("symeuler", run_name="__main__")
"""


def arguments(statement: Statement) -> list[str]:
    """Return the arguments that follow `symeuler check`."""
    words = [statement.claim]
    for variable in statement.variables:
        if variable.is_integer:
            words += ["--integer", variable.name]
        else:
            words += ["--real", variable.name]
        if variable.bounds:
            words += ["--assume", variable.text]
    for definition in statement.definitions:
        words += ["--define", definition]
    return words


def run(statement: Statement) -> Outcome:
    """Return the verdict, with a time that includes start-up."""
    words = ["check", *arguments(statement), "--format", "json"]
    command = [sys.executable, "-c", _WITHOUT_Z3, *words]
    start = time.perf_counter()
    try:
        done = subprocess.run(
            command, capture_output=True, text=True, env=as_installed(), timeout=PATIENCE
        )
    except subprocess.TimeoutExpired:
        return Outcome(None, PATIENCE)
    seconds = time.perf_counter() - start
    if not done.stdout:
        raise RuntimeError(f"check gave no verdict on {statement.claim}:\n{done.stderr}")
    result = json.loads(done.stdout)
    require("z3" not in result["trusts"], statement.claim)
    return Outcome(_ANSWERS[result["verdict"]], seconds)
