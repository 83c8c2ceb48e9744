"""Settings shared by the tests and the doctests."""

from collections import Counter

import pytest
from hypothesis import HealthCheck, Phase, settings
from hypothesis.database import DirectoryBasedExampleDatabase

settings.register_profile(
    "seeded",
    phases=[Phase.generate],
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile(  # pytest --hypothesis-profile explore
    "explore",
    phases=list(Phase),
    derandomize=False,
    database=DirectoryBasedExampleDatabase(".hypothesis/examples"),
    deadline=None,
    suppress_health_check=list(HealthCheck),
    print_blob=True,
)
settings.load_profile("seeded")


@pytest.fixture
def cli(capsys):
    """Runs a command line in this process, and returns its status, output and error output."""
    from symeuler._commands.main import run

    def invoke(*args):
        status = run([str(arg) for arg in args])
        return (status, *capsys.readouterr())

    return invoke


def pytest_addoption(parser):
    parser.addoption("--coq", action="store_true", help="Run the tests that need coqc too.")
    parser.addoption("--slow", action="store_true", help="Run the slowest tests too.")


def pytest_runtest_setup(item):
    if item.get_closest_marker("coq") and not item.config.getoption("--coq"):
        pytest.skip("this needs Coq 8.16, and runs with --coq")
    if item.get_closest_marker("slow") and not item.config.getoption("--slow"):
        pytest.skip("this is slow, and runs with --slow")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    seen = Counter()
    for item in (item for item in items if item.get_closest_marker("sampled")):
        if seen[item.originalname] % 6:
            item.add_marker("slow")
        seen[item.originalname] += 1


@pytest.fixture
def without_signs_on_cells(monkeypatch):
    """Leave the search only algebra, so that a quick statement is undecided or is left to z3."""
    monkeypatch.setattr("symeuler._prover.cells.sign_search.SignSearch.cite", lambda *_: False)


@pytest.fixture
def without_z3(monkeypatch):
    monkeypatch.setattr("symeuler._prover.smt.is_installed", lambda: False)
