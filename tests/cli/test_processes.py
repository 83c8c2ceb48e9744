"""What only a real process shows: signals, pipes, memory, and what gets imported."""

import importlib.util
import json
import os
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(
    sys.platform != "linux", reason="uses Linux's process groups and limits"
)
SYMEULER = [sys.executable, "-m", "symeuler"]


def started_batch(tmp_path, *more):
    (tmp_path / "in.txt").write_text("".join(f"quat({k},1,2,3)\n" for k in range(100_000)))
    command = [*SYMEULER, "batch", "in.txt", "--angle", "60deg", "--jobs", "2", *more]
    return subprocess.Popen(
        command,
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
    )


def until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def living_members(group):
    found = []
    for path in Path("/proc").glob("[0-9]*/stat"):
        try:
            state, _, its_group = path.read_text().rpartition(")")[2].split()[:3]
        except OSError:
            continue
        found += [path] * (int(its_group) == group and state != "Z")
    return found


@pytest.mark.parametrize(("how", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, 143)])
def test_an_interrupt_is_quiet_and_leaves_no_file_and_no_worker(tmp_path, how, status):
    process = started_batch(tmp_path, "-o", "out.json")
    until(lambda: any(path.stat().st_size for path in tmp_path.glob(".out*")))
    (os.killpg if how == signal.SIGINT else os.kill)(process.pid, how)
    assert process.communicate(timeout=60) == (b"", b"") and process.returncode == status
    assert [path.name for path in tmp_path.iterdir()] == ["in.txt"]
    until(lambda: not living_members(process.pid))


def test_a_closed_pipe_is_quiet(tmp_path):
    with started_batch(tmp_path) as process:
        assert json.loads(process.stdout.readline())["line"] == 1
        process.stdout.close()
        assert process.stderr.read() == b"" and process.wait(60) == 141
    until(lambda: not living_members(process.pid))


def test_workers_do_not_outlive_a_killed_parent(tmp_path):
    with started_batch(tmp_path) as process:
        process.stdout.readline()
        process.kill()
        until(lambda: not living_members(process.pid))


def test_factor_does_not_wait_for_sympy():
    code = (
        "import sys; from symeuler._cli.main import run; run('factor H --angle 1 --format "
        "json'.split()); print('sympy' in sys.modules)"
    )
    assert subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout.endswith("False\n")


_HOSTILE = """
import contextlib, io, pathlib, resource, sys, time
resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))
import hostile
from symeuler._cli.main import run
for name, args in list(hostile.commands(pathlib.Path(sys.argv[1])))[int(sys.argv[2])::2]:
    start, errors = time.process_time(), io.StringIO()
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(errors):
        status = run(list(map(str, args)))
    message = errors.getvalue()
    assert len(message) < 1500 and "memory" not in message and (message or status != 2), name
    assert time.process_time() - start < 20, name  # far above the aim, so only a runaway fails
"""


@pytest.mark.slow
@pytest.mark.parametrize("half", ["0", "1"])
def test_input_past_the_limits_is_answered_or_refused_in_a_gigabyte(tmp_path, half):
    environment = os.environ | {
        "PYTHONPATH": str(Path(__file__).parents[1]),
        "OPENBLAS_NUM_THREADS": "1",
    }
    run = subprocess.run(
        [sys.executable, "-c", _HOSTILE, tmp_path, half],
        capture_output=True,
        text=True,
        env=environment,
        check=False,
    )
    assert run.returncode == 0, run.stderr[-2000:]


def test_a_checkout_finds_its_proofs_without_being_installed():
    root = Path(__file__).parents[2]
    code = (
        "import sys; sys.meta_path[:] = [f for f in sys.meta_path if 'editable' not in "
        "repr(f).lower()]; import symeuler.proofs as p; print(p.__file__)"
    )
    run = subprocess.run(
        [sys.executable, "-c", code], cwd=root, capture_output=True, text=True, check=True
    )
    assert Path(run.stdout.strip()).parent.samefile(root / "proofs")


@pytest.mark.parametrize("name", ["symeuler", "tests", "docs"])
def test_nothing_else_of_a_checkout_is_inside_the_package(name):
    assert importlib.util.find_spec(f"symeuler.{name}") is None


def test_a_killed_worker_is_reported_and_is_no_refutation(tmp_path):
    with started_batch(tmp_path, "-o", "out.json") as process:
        until(lambda: any(path.stat().st_size for path in tmp_path.glob(".out*")))
        members = (int(path.parent.name) for path in living_members(process.pid))
        os.kill(max(pid for pid in members if pid != process.pid), signal.SIGKILL)
        errors = process.communicate(timeout=60)[1].decode()
    assert process.returncode == 4 and "worker process was killed" in errors
    assert "Traceback" not in errors and [path.name for path in tmp_path.iterdir()] == ["in.txt"]


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("factor H --angle 1 >&-", 2, "standard output is closed"),
        ("sign 1 >&-", 2, "standard output is closed"),
        ("factor H --angle 1 -o out >&- <&- 2>&-", 0, ""),
        ("prove remark 2>&-", 0, ""),
        ("factor - --angle 1 <&-", 2, "standard input: it is closed"),
        ("batch - --angle 1 <&-", 2, "standard input: it is closed"),
        ("verify - <&-", 2, "standard input: it is closed"),
    ],
)
@pytest.mark.sampled
def test_a_closed_stream(tmp_path, line, status, message):
    command = f"{shlex.join(SYMEULER)} {line}"
    run = subprocess.run(command, shell=True, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == status and message in run.stderr and "Traceback" not in run.stderr


@pytest.mark.parametrize("method", ["spawn", "forkserver"])
@pytest.mark.parametrize("guard", ["True", '__name__ == "__main__"'])
@pytest.mark.sampled
def test_a_script_without_a_guard_is_told_so(tmp_path, method, guard):
    (tmp_path / "script.py").write_text(
        "import multiprocessing, symeuler\n"
        f"multiprocessing.set_start_method({method!r}, force=True)\n"
        f"if {guard}:\n"
        "    print(len(list(symeuler.batch(['H'] * 9, symeuler.Axes('z', 'x'), jobs=2))))\n"
    )
    run = subprocess.run(
        [sys.executable, "script.py"], cwd=tmp_path, capture_output=True, text=True
    )
    if guard == "True":
        assert 'only under `if __name__ == "__main__":`' in run.stderr
    else:
        assert run.stdout == "9\n"
