"""Settings shared by the tests and the doctests."""

import pytest
from hypothesis import HealthCheck, Phase, settings

settings.register_profile(
    "seeded",
    phases=[Phase.generate],
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def cli(capsys):
    """Runs a command line in this process, and returns its status, output and error output."""
    from symeuler._cli.main import run

    def invoke(*args):
        status = run([str(arg) for arg in args])
        return (status, *capsys.readouterr())

    return invoke
