"""What only a real process shows: signals, pipes, memory, and what gets imported."""

import importlib.util
import json
import os
import re
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from places import ROOT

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
    out, errors = process.communicate(timeout=60)
    # A file's buffer may take long enough to fill for the progress to be logged.
    assert out == b"" and re.fullmatch(rb"(factoring: \d+\n)*", errors)
    assert process.returncode == status
    assert [path.name for path in tmp_path.iterdir()] == ["in.txt"]
    until(lambda: not living_members(process.pid))


_STUCK_IN_Z3 = """
import sys, z3
from symeuler._commands.main import main
from symeuler._prover.cells.sign_search import SignSearch

SignSearch.cite = lambda *_: False

def endless(solver):
    x, y, z = (z3.Int(name, solver.ctx) for name in "xyz")
    hard = z3.Solver(ctx=solver.ctx)
    hard.set("ctrl_c", False)
    hard.add(x**3 + y**3 + z**3 == 114)
    print("in z3", flush=True)
    return ask(hard)

ask, z3.Solver.check = z3.Solver.check, endless
sys.argv[1:] = ["check", "rho^6 - 3*rho^3 + rho + 4 > 0"]
main()
"""


def test_an_interrupt_inside_z3_stops_the_command():
    command = [sys.executable, "-c", _STUCK_IN_Z3]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"in z3\n"
        time.sleep(0.3)
        process.send_signal(signal.SIGINT)
        try:
            assert process.communicate(timeout=20) == (b"", b"")
        finally:
            process.kill()
    assert process.returncode == 130


def in_encoding(encoding, *args, cwd=None):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    return subprocess.run([*SYMEULER, *args], env=environment, cwd=cwd, capture_output=True)


def test_data_that_the_encoding_cannot_hold_is_refused_and_prose_is_escaped(tmp_path):
    (tmp_path / "in.csv").write_text("name,target\nŁódź,H\n", encoding="utf-8")
    batch = "batch", "in.csv", "--angle", "1"
    refused = in_encoding("cp1252", *batch, "--format", "csv", cwd=tmp_path)
    assert (refused.returncode, refused.stdout) == (2, b"") and b"U+0141" in refused.stderr
    prose = in_encoding("ascii", *batch, "--format", "text", cwd=tmp_path)
    assert prose.returncode == 0 and b"escaped" in prose.stderr
    assert prose.stdout.decode("unicode_escape").startswith("Łódź, H: ")
    assert in_encoding("ascii", *batch, "-o", "out.csv", cwd=tmp_path).returncode == 0
    assert (tmp_path / "out.csv").read_text(encoding="utf-8").endswith(",Łódź\n")


_REPEATED = """
from symeuler._commands.main import run
import shlex, sys
for line in sys.argv[1:]:
    run(shlex.split(line))
"""


@pytest.mark.slow
def test_output_does_not_depend_on_the_seed_of_hashes():
    lines = [
        "check 'atan(x) < atan(y)' --real x,y --assume 'x < y' --proof",
        "check 'atan(x) + atan(y) + atan(t) < 5' --real x,y,t --proof --format latex",
        "check 'z(k+1) - z(k) <= beta' --proof",
        "check 'MIN(Ry(t)) <= 3' --real t --assume '0 < t <= beta' --proof",
        "check 'Sum(x^j, (j, 0, k))*(1 - x) == 1 - x^(k+1)' --real x --format coq",
        "check 'kbar^2*(1 + z(1)) < 5' --format json",
        "check 'F(n) == (((1 + sqrt(5))/2)^n - ((1 - sqrt(5))/2)^n)/sqrt(5)' --proof --integer n"
        " --define 'F(0) = 0' --define 'F(1) = 1' --define 'F(m+2) = F(m+1) + F(m)'",
        "prove eq-12 lemma-3.1",
        "formulas 'Rx(s)*Ry(t)' --angle d --factors 3",
        "sweep 'Ry(t)' --angle d --over t=0..pi --over d=pi/4..pi/2",
    ]
    outputs = set()
    for seed in "123":
        environment = os.environ | {"PYTHONHASHSEED": seed}
        command = [sys.executable, "-c", _REPEATED, *lines]
        run = subprocess.run(command, env=environment, capture_output=True, check=True)
        assert b"error" not in run.stderr
        outputs.add(run.stdout)
    assert len(outputs) == 1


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


def modules_loaded_by(line):
    """Run a command line in a fresh process, and return the names of all that it imported."""
    code = (
        "import sys; from symeuler._commands.main import run; status = run(sys.argv[1:]); "
        "print(*sys.modules, file=sys.stderr); sys.exit(status)"
    )
    command = [sys.executable, "-c", code, *shlex.split(line)]
    return set(subprocess.run(command, capture_output=True, text=True, check=True).stderr.split())


@pytest.mark.parametrize("line", ["--help", "factor --help", "check --help"])
def test_help_loads_no_solver(line):
    loaded = modules_loaded_by(line)
    ours = {name for name in loaded if name.startswith("symeuler.")}
    beyond_the_commands = {name for name in ours if not name.startswith("symeuler._commands")}
    assert beyond_the_commands == {
        "symeuler._trusted",
        "symeuler._trusted.errors",
        "symeuler._trusted.limits",
    }
    assert not loaded & {"sympy", "mpmath", "numpy", "matplotlib", "chardet"}


@pytest.mark.parametrize(
    "line",
    [
        "factor H --angle 1 --format json",
        "factor 'Rx(1/2)*T' --angle 60deg",
        "factor '[0 1; 1 0]' --rho 2 --format latex",
    ],
)
def test_factor_does_not_wait_for_sympy(line):
    loaded = modules_loaded_by(line)
    assert "symeuler._rotations.solving" in loaded
    assert not loaded & {"sympy", "numpy", "matplotlib", "chardet"}


_HOSTILE = """
import contextlib, io, pathlib, resource, sys, time
resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))
import hostile
from symeuler._commands.main import run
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
        "PYTHONPATH": str(ROOT / "tests"),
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
    root = ROOT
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
